"""The drawing, which terminals are selected, and the undo stack through which all edits go."""

from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
from numpy.typing import ArrayLike
from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoGroup, QUndoStack

from bdmmn_gui.model.drawing import Drawing
from solver.arrays import Floats, Ints
from solver.errors import InputError
from solver.limits import MAX_TERMINALS
from solver.wording import counted, terminal_name

_UNDO_LIMIT = 500


@dataclass(frozen=True)
class OwnWork:
    drawing: Drawing
    name: str
    path: Path | None
    modified: bool


class Document(QObject):
    changed = Signal()  # the terminals
    restyled = Signal()  # their names or the flipped blocks, while the terminals stayed
    streets_changed = Signal()  # the segments, while the terminals stayed
    edited = Signal()  # after any of those
    opened = Signal()  # after `changed`, for a different drawing
    selection_changed = Signal()
    renamed = Signal()  # the file
    noted = Signal(str)  # why an edit was refused, or what it cost; empty to take that back

    def __init__(self) -> None:
        super().__init__()
        self.drawing = Drawing()
        self.selection: Ints = np.empty(0, dtype=np.int64)
        self.name = "Untitled"
        self.path: Path | None = None  # where Save writes
        self.histories = QUndoGroup(self)
        self._own_history = QUndoStack(self.histories, undoLimit=_UNDO_LIMIT)
        self._visit_history = QUndoStack(self.histories, undoLimit=_UNDO_LIMIT)
        self.histories.setActiveStack(self._own_history)
        self._set_aside: OwnWork | None = None
        self._drag: tuple[object, Drawing] | None = None  # a gesture, and the drawing before it
        self._loss = ""

    @property
    def history(self) -> QUndoStack:
        return self._visit_history if self.visiting else self._own_history

    @property
    def visiting(self) -> bool:
        """Whether a puzzle is shown in place of the user's own drawing."""
        return self._set_aside is not None

    @property
    def own(self) -> OwnWork:
        return self._set_aside or OwnWork(self.drawing, self.name, self.path, self.modified)

    @property
    def points(self) -> Floats:
        return self.drawing.points

    @property
    def modified(self) -> bool:
        return not (self.visiting or self.history.isClean())

    def terminal_name(self, terminal: int) -> str:
        return terminal_name(terminal, self.drawing.names)

    def open(self, drawing: Drawing, name: str, path: Path | None = None) -> None:
        self._set_aside = None
        self.history.clear()
        self._switch_to(drawing, name, path)

    def visit(self, drawing: Drawing, name: str) -> None:
        """Show a puzzle, whose terminals are fixed. The user's drawing waits, with its history."""
        self._set_aside = self.own
        self.history.clear()
        self._switch_to(drawing, name, None)

    def end_visit(self) -> None:
        if own := self._set_aside:
            self._set_aside = None
            self._switch_to(own.drawing, own.name, own.path)

    def _switch_to(self, drawing: Drawing, name: str, path: Path | None) -> None:
        self._drag = None
        self.histories.setActiveStack(self.history)
        self.rename(name, path)
        self.select([])
        self.show(replace(drawing, points=drawing.points.view()))
        self.opened.emit()

    def rename(self, name: str, path: Path | None) -> None:
        self.name, self.path = name, path
        self.renamed.emit()

    def select(self, terminals: ArrayLike) -> None:
        chosen = np.asarray(terminals, dtype=np.int64)
        if not np.array_equal(chosen, self.selection):
            self.selection = chosen
            self.selection_changed.emit()

    def add(self, points: Floats, names: tuple[str, ...] | None = None) -> None:
        if len(self.points) + len(points) > MAX_TERMINALS:
            raise InputError(f"a drawing holds at most {MAX_TERMINALS:,} terminals")
        self.edit(self.drawing.with_added(points, names), f"Add {counted(len(points), 'terminal')}")

    def remove(self, terminals: ArrayLike) -> None:
        kept = np.delete(np.arange(len(self.points)), np.asarray(terminals, dtype=np.int64))
        if removed := len(self.points) - len(kept):
            self.edit(self.drawing.with_only(kept), f"Remove {counted(removed, 'terminal')}")

    def move(self, terminals: Ints, to: Floats, gesture: object = None) -> None:
        if not np.array_equal(self.points[terminals], to):
            points = self.points.copy()
            points[terminals] = to
            text = f"Move {counted(len(terminals), 'terminal')}"
            # Streets follow from where the drag began, so that dragging back restores them.
            if not (self._drag and gesture is not None and self._drag[0] is gesture):
                self._drag = (gesture, self.drawing) if len(self.drawing.segments) else None
            start = self._drag[1] if self._drag else self.drawing
            self.edit(start.with_points(points), text, gesture)

    def name_terminal(self, terminal: int, name: str) -> None:
        """An empty name, or the usual one, takes the terminal's own name away."""
        usual = terminal_name(terminal)
        if (name or usual) != self.terminal_name(terminal):
            named = self.drawing.with_name(terminal, "" if name == usual else name)
            self.edit(named, "Name a terminal")

    def flip(self, block: int) -> None:
        self.edit(replace(self.drawing, flipped=self.drawing.flipped ^ {block}), "Flip a block")

    def edit(self, drawing: Drawing, text: str, gesture: object = None) -> None:
        """Edits that share a `gesture` are undone as one."""
        if self.visiting and drawing.points is not self.points:
            self.noted.emit("A puzzle’s terminals stay as they are.")
            return
        if self._drag and self._drag[0] is not gesture:
            self._drag = None
        self.history.push(_Edit(self, text, replace(drawing, loss=""), gesture))
        if drawing.loss or self._loss:
            self._loss = drawing.loss
            self.noted.emit(drawing.loss and f"{drawing.loss} Undo brings them back.")

    def show(self, drawing: Drawing) -> None:
        """For the undo stack's commands."""
        old = self.drawing
        if len(drawing.points) != len(old.points):
            self.select([])
        self.drawing = drawing
        if drawing.points is not old.points:
            self.changed.emit()
        elif drawing.segments is not old.segments:
            self.streets_changed.emit()
        else:
            self.restyled.emit()
        self.edited.emit()


class _Edit(QUndoCommand):
    """Holds the drawing that is not shown, and swaps the two."""

    def __init__(self, document: Document, text: str, drawing: Drawing, gesture: object) -> None:
        super().__init__(text)
        self._document, self._gesture = document, gesture
        self._other = _Patch(document.drawing, drawing)

    def redo(self) -> None:
        shown = self._document.drawing
        other = self._other.applied_to(shown)
        self._other = _Patch(other, shown)
        self._document.show(other)

    undo = redo

    def id(self) -> int:
        return -1 if self._gesture is None else 1

    def mergeWith(self, other: QUndoCommand) -> bool:
        if not isinstance(other, _Edit) or other._gesture is not self._gesture:
            return False
        shown = self._document.drawing
        self._other = _Patch(shown, self._other.applied_to(other._other.applied_to(shown)))
        return True


class _Patch:
    """From one drawing to another. It holds few points, so large drawings cost little memory."""

    def __init__(self, source: Drawing, target: Drawing) -> None:
        self._rest = replace(target, points=Drawing().points)
        self._same_points = source.points is target.points
        old, new = (np.ascontiguousarray(each.points).view(np.int64) for each in (source, target))
        shared = 0 if self._same_points else min(len(old), len(new))
        self._head = _alike_at_start(old[:shared], new[:shared])
        self._tail = _alike_at_start(*(each[::-1][: shared - self._head] for each in (old, new)))
        end = 0 if self._same_points else len(new) - self._tail
        self._middle = target.points[self._head : end].copy()

    def applied_to(self, source: Drawing) -> Drawing:
        points = source.points
        if not self._same_points:
            tail = points[len(points) - self._tail :]
            points = np.concatenate((points[: self._head], self._middle, tail))
        return replace(self._rest, points=points)


def _alike_at_start(old: Ints, new: Ints) -> int:
    """How many rows."""
    differs = (old != new).ravel()
    return int(differs.argmax()) // 2 if differs.any() else len(old)
