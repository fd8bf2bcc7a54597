"""Answering a question of Ask me, by a click on the picture or by keys."""

from collections.abc import Callable
from functools import partial

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtGui import QKeySequence, QShortcut

from bdmmn_gui.canvas.pointer import Pointer
from bdmmn_gui.canvas.tool import Tool
from bdmmn_gui.model.state import State
from bdmmn_gui.panels.drawing_area import DrawingArea
from bdmmn_gui.story.scene import Coordinates
from bdmmn_gui.story.step import Question

_REACH = 28.0  # pixels
_MARK_RADIUS = 12.0


class Answering(Tool):
    """It takes every hover and click, since the other tools would give the answer away."""

    def __init__(self, state: State, area: DrawingArea) -> None:
        self._quiz, self._playback, self._area = state.quiz, state.playback, area
        self._while_open = [
            self._key("Down", partial(self._quiz.point_onwards, 1)),
            self._key("Up", partial(self._quiz.point_onwards, -1)),
        ]
        self._numbers = [self._key(str(n + 1), partial(self._quiz.give, n)) for n in range(9)]
        self._confirming = [self._key(key, self._confirm) for key in ("Return", "Enter")]
        self._quiz.changed.connect(self._enable_keys)
        self._enable_keys()

    @property
    def active(self) -> bool:
        return self._quiz.question is not None

    def hover(self, pointer: Pointer) -> bool:
        answer, shapes = self._answer_at(pointer), Qt.CursorShape
        self._quiz.point_at(answer)
        cursor = shapes.ArrowCursor if answer is None else shapes.PointingHandCursor
        self._area.canvases[pointer.panel].viewport().setCursor(cursor)
        return True

    def click(self, pointer: Pointer) -> bool:
        if not self._quiz.is_open:
            self._playback.forward()
        elif (answer := self._answer_at(pointer)) is not None:
            self._quiz.give(answer)
        else:
            self._area.toast.announce("Click one of the answers, or press → to skip the question.")
        return True

    def double_click(self, pointer: Pointer) -> bool:
        """Its first click has answered, and the second must not dismiss the verdict."""
        return True

    def right_click(self, pointer: Pointer) -> bool:
        return True

    def _answer_at(self, pointer: Pointer) -> int | None:
        question = self._quiz.question
        if not (question and self._quiz.is_open and pointer.panel == question.is_beside):
            return None
        return _nearest(question, pointer)

    def _key(self, key: str, act: Callable[[], object]) -> QShortcut:
        shortcut = QShortcut(QKeySequence(key), self._area)
        shortcut.activated.connect(act)
        return shortcut

    def _confirm(self) -> None:
        if self._quiz.pointed is not None:
            self._quiz.give(self._quiz.pointed)

    def _enable_keys(self) -> None:
        quiz = self._quiz
        answers = quiz.question.answers if quiz.question and quiz.is_open else ()
        for shortcut in self._while_open:
            shortcut.setEnabled(bool(answers))
        for place, shortcut in enumerate(self._numbers):
            shortcut.setEnabled(place < len(answers) and answers[place].mark is not None)
        for shortcut in self._confirming:
            shortcut.setEnabled(bool(answers) and quiz.pointed is not None)


def _nearest(question: Question, pointer: Pointer) -> int | None:
    """A number wins over any shape that passes under it."""
    answers = question.answers
    marks = [_distance(np.array([a.mark]), pointer) if a.mark else np.inf for a in answers]
    if min(marks) <= _MARK_RADIUS:
        return int(np.argmin(marks))
    distances = np.minimum(marks, [_distance(each.shape.at, pointer) for each in answers])
    return int(distances.argmin()) if distances.min() <= _REACH else None


def _distance(at: Coordinates, pointer: Pointer) -> float:
    """In pixels, to the nearest of these points, lines or boxes."""
    placed, here = pointer.projection.place(at), np.array((pointer.across, pointer.down))
    first, last = placed[:, :2], placed[:, -2:]
    nearest = np.clip(here, np.minimum(first, last), np.maximum(first, last))
    return float(np.hypot(*(nearest - here).T).min(initial=np.inf))
