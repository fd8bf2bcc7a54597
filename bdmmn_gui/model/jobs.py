"""Long work, off the window's process: a thread would share its lock and could not be stopped."""

import sys
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from PySide6.QtCore import QObject, Qt, Signal

from bdmmn_gui.model import pool
from bdmmn_gui.model.worker import Channel, InternalError, Task, failure
from bdmmn_gui.model.worker import Interrupted as Interrupted
from solver.errors import InputError


class Job(QObject):
    """Runs one task at a time. Starting another abandons it, and its answer never arrives.

    Large arrays reach the task, and come back from it, read-only.
    """

    progressed = Signal(float, object)  # a fraction, and a line of text or what else the task sends
    failed = Signal(object)  # with an InputError
    _received = Signal(object, str, object)

    def __init__(self, on_finished: Callable[[Any], None], parent: QObject | None = None) -> None:
        super().__init__(parent)
        self._on_finished = on_finished
        self._listener: pool.Listener | None = None  # of the running task, which it identifies
        self._received.connect(self._deliver, Qt.ConnectionType.QueuedConnection)

    @property
    def running(self) -> bool:
        return self._listener is not None

    def start(self, task: Task, *arguments: object, in_place: bool = False) -> None:
        """`in_place` is for work that is known to be brief: it is done before this returns."""
        self.abandon()
        if in_place:
            try:
                result = task(Channel(), *arguments)
            except Exception as error:
                self._fail(failure(error))
            else:
                self._on_finished(result)
            return

        def listener(kind: str, content: object) -> None:
            with suppress(RuntimeError):  # the job may have been deleted meanwhile
                self._received.emit(listener, kind, content)

        self._listener = listener
        pool.start(listener, task, arguments)

    def stop(self) -> None:
        """Ask for the best result so far."""
        if self._listener:
            pool.stop(self._listener)

    def abandon(self) -> None:
        if self._listener:
            pool.abandon(self._listener)
            self._listener = None

    def _deliver(self, listener: pool.Listener, kind: str, content: Any) -> None:
        if listener is not self._listener:
            return
        if kind == "progress":
            self.progressed.emit(*content)
            return
        self._listener = None
        if kind == "finished":
            self._on_finished(content)
        else:
            self._fail(content)

    def _fail(self, error: InputError) -> None:
        self.failed.emit(error)
        if isinstance(error, InternalError):
            sys.excepthook(RuntimeError, RuntimeError(error.trace), None)
