"""The terminals, which of them are selected, and the undo stack through which all edits go."""

from collections.abc import Callable
from pathlib import Path

import numpy as np
from numpy.typing import ArrayLike
from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from solver.arrays import Floats, Ints
from solver.errors import InputError
from solver.limits import MAX_TERMINALS
from solver.wording import counted

_UNDO_LIMIT = 500

Change = Callable[[Floats], Floats]


class Document(QObject):
    changed = Signal()  # the terminals
    opened = Signal()  # after `changed`, for a different drawing
    selection_changed = Signal()
    renamed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.points: Floats = np.empty((0, 2))  # replaced by each edit, never written to
        self.selection: Ints = np.empty(0, dtype=np.int64)
        self.name = "Untitled"
        self.path: Path | None = None  # where Save writes
        self.history = QUndoStack(self, undoLimit=_UNDO_LIMIT)

    @property
    def modified(self) -> bool:
        return not self.history.isClean()

    def open(self, points: Floats, name: str, path: Path | None = None) -> None:
        self.history.clear()
        self.rename(name, path)
        self.select([])
        self.apply(lambda _: points)
        self.opened.emit()

    def rename(self, name: str, path: Path | None) -> None:
        self.name, self.path = name, path
        self.renamed.emit()

    def select(self, terminals: ArrayLike) -> None:
        chosen = np.asarray(terminals, dtype=np.int64)
        if not np.array_equal(chosen, self.selection):
            self.selection = chosen
            self.selection_changed.emit()

    def add(self, points: Floats) -> None:
        size = len(self.points)
        if size + len(points) > MAX_TERMINALS:
            raise InputError(f"a drawing holds at most {MAX_TERMINALS:,} terminals")
        text = f"Add {counted(len(points), 'terminal')}"
        self._push(text, lambda old: np.vstack((old, points)), lambda new: new[:size])

    def remove(self, terminals: ArrayLike) -> None:
        indices = np.unique(np.asarray(terminals, dtype=np.int64))
        if not len(indices):
            return
        removed, gaps = self.points[indices], indices - np.arange(len(indices))
        self._push(
            f"Remove {counted(len(indices), 'terminal')}",
            lambda old: np.delete(old, indices, axis=0),
            lambda new: np.insert(new, gaps, removed, axis=0),
        )

    def move(self, terminals: Ints, to: Floats, gesture: object = None) -> None:
        """Moves that share a `gesture` are undone as one."""
        if not np.array_equal(self.points[terminals], to):
            self.history.push(_Move(self, terminals, to, gesture))

    def replace(self, points: Floats, text: str) -> None:
        before = self.points
        self._push(text, lambda _: points, lambda _: before)

    def apply(self, change: Change) -> None:
        """For the undo stack's commands."""
        points = change(self.points)
        if len(points) != len(self.points):
            self.select([])
        self.points = points
        self.changed.emit()

    def _push(self, text: str, redo: Change, undo: Change) -> None:
        self.history.push(_Edit(self, text, redo, undo))


class _Edit(QUndoCommand):
    """Holds only what changed, so that editing a large drawing costs little memory."""

    def __init__(self, document: Document, text: str, redo: Change, undo: Change) -> None:
        super().__init__(text)
        self._document, self._redo, self._undo = document, redo, undo

    def redo(self) -> None:
        self._document.apply(self._redo)

    def undo(self) -> None:
        self._document.apply(self._undo)


class _Move(_Edit):
    def __init__(self, document: Document, terminals: Ints, to: Floats, gesture: object) -> None:
        def placing(places: Floats) -> Change:
            def change(points: Floats) -> Floats:
                moved = points.copy()
                moved[terminals] = places
                return moved

            return change

        text = f"Move {counted(len(terminals), 'terminal')}"
        super().__init__(document, text, placing(to), placing(document.points[terminals]))
        self._gesture = gesture

    def id(self) -> int:
        return -1 if self._gesture is None else 1

    def mergeWith(self, other: QUndoCommand) -> bool:
        if not isinstance(other, _Move) or other._gesture is not self._gesture:
            return False
        self._redo = other._redo
        return True
