"""Builds a large drawing's steps on another thread, so that the window goes on answering.

A thread will do here, unlike for a Job: the work is numpy's, which releases the interpreter's
lock, it is over within a second, and it shares the arrays that the story has cached.
"""

import threading
from contextlib import suppress

from PySide6.QtCore import QObject, Qt, Signal

from bdmmn_gui.story.step import Step
from bdmmn_gui.story.story import Story

BUILT_IN_PLACE = 50_000  # terminals


class StepBuilder(QObject):
    built = Signal()  # the step that was last asked for
    _ended = Signal(object, object)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._wanted: tuple[Story, int] | None = None
        self._step: Step | None = None
        self.running = False
        self._ended.connect(self._take, Qt.ConnectionType.QueuedConnection)

    def step(self, story: Story, index: int) -> Step | None:
        """None until it is built. Steps that were passed over meanwhile never are."""
        if len(story.solution.terminals) <= BUILT_IN_PLACE:
            return story.step(index)
        if self._wanted != (story, index):
            self._wanted, self._step = (story, index), None
            self._start()
        return self._step

    def forget(self) -> None:
        self._wanted = self._step = None

    def _start(self) -> None:
        if self._wanted and not self.running:
            self.running = True
            threading.Thread(target=self._build, args=self._wanted, daemon=True).start()

    def _build(self, story: Story, index: int) -> None:
        outcome: Step | Exception
        try:
            outcome = story.step(index)
        except Exception as error:
            outcome = error
        with suppress(RuntimeError):  # the window may have been closed meanwhile
            self._ended.emit((story, index), outcome)

    def _take(self, asked: tuple[Story, int], outcome: Step | Exception) -> None:
        self.running = False
        if asked != self._wanted:
            self._start()
        elif isinstance(outcome, Exception):
            raise outcome
        else:
            self._step = outcome
            self.built.emit()
