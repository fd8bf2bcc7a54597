"""Long work, off the window's process: a thread would share its lock and could not be stopped."""

import multiprocessing
import threading
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from typing import Any

from PySide6.QtCore import QObject, Qt, Signal

from bdmmn_gui.model import worker
from solver.errors import InputError

_QUIT_SECONDS = 1.5


class Interrupted(InputError):
    """The work ended with no answer, and might give one another time."""


class Job(QObject):
    """Runs one task at a time. Starting another abandons it, and its answer never arrives."""

    progressed = Signal(float, object)  # a fraction, and a line of text or what else the task sends
    failed = Signal(object)  # with an InputError
    _received = Signal(object, str, object)

    def __init__(self, on_finished: Callable[[Any], None], parent: QObject | None = None) -> None:
        super().__init__(parent)
        self._on_finished = on_finished
        self._control: Any = None  # the pipe to the running task, which also identifies it
        self._received.connect(self._deliver, Qt.ConnectionType.QueuedConnection)

    @property
    def running(self) -> bool:
        return self._control is not None

    def start(self, task: worker.Task, *arguments: object, in_place: bool = False) -> None:
        """`in_place` is for work that is known to be brief: it is done before this returns."""
        self.abandon()
        if in_place:
            try:
                result = task(worker.Channel(), *arguments)
            except InputError as error:
                self.failed.emit(error)
            else:
                self._on_finished(result)
            return
        orders, self._control = _context().Pipe(duplex=False)
        work = (self._control, orders, (task, arguments))
        threading.Thread(target=self._supervise, args=work, daemon=True).start()

    def stop(self) -> None:
        """Ask for the best result so far."""
        self._order(worker.STOP)

    def abandon(self) -> None:
        self._order(worker.ABANDON)
        self._control = None

    def _order(self, order: bytes) -> None:
        if self._control:
            with suppress(OSError):
                self._control.send_bytes(order)

    def _supervise(self, control: Any, orders: Any, work: object) -> None:
        ours, theirs = _context().Pipe()
        process = _context().Process(target=worker.serve, args=(theirs, orders), daemon=True)
        try:
            with theirs, orders:
                process.start()
            worker.send(ours, work)
            while (message := worker.receive(ours))[0] == "progress":
                self._tell(control, *message)
        except (EOFError, OSError):
            message = "failed", Interrupted("the work ended early, perhaps for lack of memory")
        self._tell(control, *message)
        ours.close()

    def _tell(self, control: Any, kind: str, content: object) -> None:
        if control is self._control:
            with suppress(RuntimeError):  # the job may have been deleted meanwhile
                self._received.emit(control, kind, content)

    def _deliver(self, control: Any, kind: str, content: Any) -> None:
        if control is not self._control:
            return
        if kind == "progress":
            self.progressed.emit(*content)
            return
        self._control = None
        if kind == "finished":
            self._on_finished(content)
        elif isinstance(content, InputError):
            self.failed.emit(content)
        else:
            self.failed.emit(InputError("an unexpected error ended the work"))
            raise content


def end_all() -> None:
    """Before the program quits. Workers get a moment to remove their temporary files."""
    for process in multiprocessing.active_children():
        process.terminate()
        process.join(_QUIT_SECONDS)
        process.kill()


@cache
def _context() -> Any:
    if "forkserver" not in multiprocessing.get_all_start_methods():
        return multiprocessing.get_context("spawn")
    context = multiprocessing.get_context("forkserver")
    context.set_forkserver_preload(["bdmmn_gui.model.tasks"])
    return context
