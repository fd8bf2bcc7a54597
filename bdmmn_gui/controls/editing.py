"""From clicks, drags and keys to edits of the document."""

from dataclasses import replace

import numpy as np
from PySide6.QtCore import QPointF, QRect
from PySide6.QtGui import QCursor
from PySide6.QtWidgets import QRubberBand

from bdmmn_gui.canvas.pointer import Pointer
from bdmmn_gui.canvas.tool import Gesture, Tool
from bdmmn_gui.controls.naming import NameEditor
from bdmmn_gui.dialogs.common import attempting
from bdmmn_gui.dialogs.waiting import wait_for
from bdmmn_gui.model import tasks
from bdmmn_gui.model.drawing import Drawing
from bdmmn_gui.model.placement import FreeSpace, round_step
from bdmmn_gui.model.state import State
from bdmmn_gui.page.projection import Projection
from bdmmn_gui.panels.drawing_area import DrawingArea
from solver.arrays import Ints

_NUDGE_PIXELS = 6
_SEPARATED_IN_PLACE = 50_000
_SIDE_BY_SIDE = (
    "Tied streets now lie a hair apart, and are drawn side by side where there is room. "
    "Even spacing shows them all clearly."
)


class Editing(Tool):
    """Places, selects, moves, names and removes terminals."""

    def __init__(self, state: State, area: DrawingArea) -> None:
        self._state, self._area, self._document = state, area, state.document
        self.name_editor = NameEditor(state.document, area.canvas)
        self._just_added = False
        self._pair: Ints | None = None  # a selection that asks for paths, and is no group to move
        state.view.mode_changed.connect(self._check_offer)
        state.analysis.changed.connect(self._check_offer)
        state.document.opened.connect(lambda: area.banners.withdraw("spacing"))

    def click(self, pointer: Pointer) -> bool:
        """Select the terminal there, or else add one."""
        selection, terminal = self._document.selection.tolist(), pointer.terminal
        extending, self._just_added = pointer.extending, False
        if terminal is None:
            self._document.select(selection if extending else [])
            # In a lesson, a click beside the second terminal of a pair is most likely a miss.
            is_learning = self._state.playback.kind.mode == "learn"
            if len(selection) < (1 if is_learning else 2) and not extending:
                self._just_added = True
                self.add(pointer)
                if is_learning:
                    self._area.toast.announce("That added a terminal. Edit ▸ Undo takes it back.")
        elif terminal in selection and (extending or len(selection) == 1):
            self._document.select([each for each in selection if each != terminal])
        elif len(selection) == 1 and not extending:
            self.select_pair(selection[0], terminal)
        else:
            self._document.select([*selection, terminal] if extending else [terminal])
        return True

    def select_pair(self, first: int, second: int) -> None:
        self._document.select([first, second])
        self._pair = self._document.selection

    def double_click(self, pointer: Pointer) -> bool:
        if pointer.terminal is not None and not self._just_added:
            self._document.select([])
            self.name_editor.open(pointer.terminal)
        return pointer.terminal is not None

    def right_click(self, pointer: Pointer) -> bool:
        if pointer.terminal is not None:
            self._document.remove([pointer.terminal])
        return pointer.terminal is not None

    def drag(self, press: Pointer) -> Gesture | None:
        if press.extending:
            return self._enclose(press)
        return None if press.terminal is None else self._move(press, press.terminal)

    def name_by_key(self) -> None:
        if len(chosen := self._document.selection):
            self.name_editor.open(int(chosen[-1]))
        else:
            self._area.toast.announce("Select a terminal to name: click it, or press N.")

    def add(self, pointer: Pointer) -> None:
        space, pixel = FreeSpace(self._document.points), float(pointer.true_pixel.min())
        position, snap = pointer.true_position, self._state.preferences.snap
        with attempting(self._area, "No terminal was added."):
            point = space.nearest(position[None], np.zeros(2), pixel, snap)
            self._document.add(point)

    def add_by_key(self) -> None:
        """Beside the selected terminal, or else mid-view. It is selected, ready to be nudged."""
        canvas, before = self._area.canvas, len(self._document.points)
        at = QPointF(canvas.rect().center())
        if len(chosen := self._document.selection):
            beside = canvas.position_of(canvas.shown.terminals[chosen[-1]]) + QPointF(48, -48)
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
            self._document.edit(Drawing(), "Clear")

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
                drawing = self._document.drawing
                distinct = drawing.with_only(done.kept) if done.merged else drawing
                self._document.edit(distinct.with_points(done.points), "Separate ties")
            self._area.toast.announce(done.summary)
            if done.moved:
                self._offer_even_spacing()

    def _offer_even_spacing(self) -> None:
        """Until it is taken, or the separation is undone, or another drawing is opened."""
        view, banners = self._state.view, self._area.banners
        if not view.even:
            choices = {
                "Space evenly": lambda: view.set_even(True),
                "Keep as it is": lambda: banners.withdraw("spacing"),
            }
            banners.post("spacing", _SIDE_BY_SIDE, choices)

    def _check_offer(self) -> None:
        if self._state.view.even or self._state.analysis.ties:
            self._area.banners.withdraw("spacing")

    def _move(self, press: Pointer, grabbed: int) -> Gesture:
        """All is fixed at the press, so the terminals follow the mouse while the grid changes."""
        document, axes = self._document, press.projection.axes
        if press.terminals is not self._area.canvas.shown.terminals:
            return
        others = document.selection[document.selection != grabbed]
        together = len(others) < len(document.selection) and document.selection is not self._pair
        terminals = np.append(grabbed, others if together else others[:0])
        space = FreeSpace(np.delete(document.points, terminals, axis=0))
        start, seen = document.points[terminals], document.points
        gesture = object()  # not the press, which would keep its whole grid in the undo history
        # After an undo or a deletion in between, the indices may mean other terminals.
        while (now := (yield)) and document.points is seen:
            now = replace(now, projection=Projection(axes, now.projection.viewport))
            shift, pixel = now.true_position - press.true_position, float(now.true_pixel.min())
            to = space.nearest(start, shift, pixel, self._state.preferences.snap)
            document.move(terminals, to, gesture)
            seen = document.points

    def _enclose(self, press: Pointer) -> Gesture:
        canvas, last = self._area.canvases[press.panel], press
        band = QRubberBand(QRubberBand.Shape.Rectangle, canvas)
        while now := (yield):
            corners = (canvas.position_under(each).toPoint() for each in (press, now))
            band.setGeometry(QRect.span(*corners))
            band.show()
            last = now
        band.deleteLater()
        self._document.select(replace(press, terminals=canvas.shown.terminals).enclosed(last))
