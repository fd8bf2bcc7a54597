"""From clicks, drags and keys to edits of the document."""

from dataclasses import dataclass

import numpy as np
from PySide6.QtCore import QObject, QPointF
from PySide6.QtGui import QCursor

from bdmmn_gui.canvas.pointer import Pointer
from bdmmn_gui.dialogs.common import attempting
from bdmmn_gui.dialogs.waiting import wait_for
from bdmmn_gui.model import tasks
from bdmmn_gui.model.placement import FreeSpace, round_step
from bdmmn_gui.model.state import State
from bdmmn_gui.panels.drawing_area import DrawingArea
from bdmmn_gui.story.scene import Axes
from solver.arrays import Floats, Ints

_NUDGE_PIXELS = 6
_SEPARATED_IN_PLACE = 50_000


@dataclass(frozen=True, eq=False)
class _Plane:
    """The way from the picture back to true coordinates, which even spacing bends."""

    drawn: Axes
    true: Axes

    def at(self, pointer: Pointer) -> Floats:
        position = pointer.position
        if self.drawn is not self.true and len(self.true.xs):
            for axis, value in enumerate(position):
                lines = self.drawn[axis]
                beyond = value - np.clip(value, lines[0], lines[-1])
                position[axis] = np.interp(value, lines, self.true[axis]) + beyond
        return position

    def pixel(self, pointer: Pointer) -> float:
        """The least true length that a pixel stands for here."""
        beside = Pointer(
            pointer.projection, pointer.terminals, pointer.across + 1, pointer.down + 1
        )
        least = float(np.abs(self.at(beside) - self.at(pointer)).min())
        return least or 1 / pointer.projection.viewport.scale


@dataclass(frozen=True, eq=False)
class _Drag:
    """Fixed at the press, so that the terminals follow the mouse while the grid changes."""

    terminals: Ints  # the one under the mouse first
    start: Floats
    space: FreeSpace
    plane: _Plane


class Editing(QObject):
    def __init__(self, state: State, area: DrawingArea) -> None:
        super().__init__(area)
        self._state, self._area, self._document = state, area, state.document
        self._drag: _Drag | None = None
        self._expected: Floats | None = None  # the points that the drag last saw
        for canvas in area.canvases:
            canvas.dragged.connect(self._follow_drag)
            canvas.dropped.connect(self._end_drag)
            canvas.enclosed.connect(self._document.select)

    def click(self, pointer: Pointer, extending: bool) -> None:
        """Select the terminal there, or else add one."""
        selection, terminal = self._document.selection.tolist(), pointer.terminal
        if terminal is None:
            self._document.select(selection if extending else [])
            if len(selection) < 2 and not extending:
                self.add(pointer)
        elif terminal in selection and (extending or len(selection) == 1):
            self._document.select([each for each in selection if each != terminal])
        else:
            self._document.select(
                [*selection, terminal] if extending or len(selection) == 1 else [terminal]
            )

    def add(self, pointer: Pointer) -> None:
        plane, space = self._plane(), FreeSpace(self._document.points)
        snap = self._state.preferences.snap
        with attempting(self._area, "No terminal was added."):
            point = space.nearest(plane.at(pointer)[None], np.zeros(2), plane.pixel(pointer), snap)
            self._document.add(point)

    def add_by_key(self) -> None:
        """Beside the selected terminal, or else mid-view. It is selected, ready to be nudged."""
        canvas, before = self._area.canvas, len(self._document.points)
        at = QPointF(canvas.rect().center())
        if len(chosen := self._document.selection):
            page = canvas.pointer(at).projection.place(canvas.shown.terminals[chosen[-1:]])
            beside = QPointF(*(page[0] + (48, -48)))
            at = beside if canvas.rect().contains(beside.toPoint()) else at
        self.add(canvas.pointer(at))
        self._document.select(np.arange(before, len(self._document.points)))

    def remove(self) -> None:
        """The selection, or else the terminal under the mouse."""
        canvas, chosen = self._area.canvas, self._document.selection
        if not len(chosen) and canvas.underMouse():
            terminal = canvas.pointer(QPointF(canvas.mapFromGlobal(QCursor.pos()))).terminal
            chosen = chosen if terminal is None else np.array([terminal])
        self._document.remove(chosen)

    def clear(self) -> None:
        if len(self._document.points):
            self._document.replace(np.empty((0, 2)), "Clear")

    def select_all(self) -> None:
        self._document.select(np.arange(len(self._document.points)))

    def select_next(self, direction: int) -> None:
        size, chosen = len(self._document.points), self._document.selection
        if size:
            start = chosen[-1] if len(chosen) else min(-direction, 0)
            self._document.select([(start + direction) % size])

    def nudge(self, axis: int, direction: int) -> None:
        points, chosen = self._document.points, self._document.selection
        if not len(chosen):
            self._area.toast.announce("Select a terminal to nudge: click it, or press N.")
            return
        step = round_step(_NUDGE_PIXELS / self._area.camera.viewport.scale)
        step = max(step, 1) if self._state.preferences.snap else step
        space = FreeSpace(np.delete(points, chosen, axis=0))
        self._document.move(chosen, space.nudged(points[chosen], axis, direction * step))

    def separate_ties(self) -> None:
        points = self._document.points
        with attempting(self._area, "The ties could not be separated."):
            brief = len(points) <= _SEPARATED_IN_PLACE
            done = wait_for(self._area, "Separating ties", tasks.separate, points, brief=brief)
            if done.moved or done.merged:
                self._document.replace(done.points, "Separate ties")
            self._area.toast.announce(done.summary)

    def _plane(self) -> _Plane:
        drawn, board = self._area.canvas.shown.axes, self._state.playback.board
        if board and self._state.view.options.evenness:
            return _Plane(drawn, Axes(board.context.grid.xs, board.context.grid.ys))
        return _Plane(drawn, drawn)

    def _follow_drag(self, press: Pointer, now: Pointer) -> None:
        document = self._document
        if self._drag is None:
            if press.terminals is not self._area.canvas.shown.terminals or press.terminal is None:
                return
            others = document.selection[document.selection != press.terminal]
            together = len(others) < len(document.selection)
            terminals = np.append(press.terminal, others if together else others[:0])
            space = FreeSpace(np.delete(document.points, terminals, axis=0))
            self._drag = _Drag(terminals, document.points[terminals], space, self._plane())
        elif document.points is not self._expected:
            return  # an undo or a deletion came between, and the indices may mean others now
        drag, snap = self._drag, self._state.preferences.snap
        shift = drag.plane.at(now) - drag.plane.at(press)
        to = drag.space.nearest(drag.start, shift, drag.plane.pixel(now), snap)
        document.move(drag.terminals, to, gesture=drag)
        self._expected = document.points

    def _end_drag(self) -> None:
        self._drag = self._expected = None
