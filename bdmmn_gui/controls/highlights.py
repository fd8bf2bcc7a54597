"""What is drawn over the Scene: the selection, the paths between a pair, the hovered item."""

import numpy as np
from PySide6.QtCore import QObject, QRect, QTimer

from bdmmn_gui.model import tasks
from bdmmn_gui.model.jobs import Job
from bdmmn_gui.model.state import State
from bdmmn_gui.panels.drawing_area import DrawingArea
from bdmmn_gui.story.roles import Role
from bdmmn_gui.story.scene import Dots, Group, Lines, Shape, legend_of
from bdmmn_gui.story.words import number
from solver.arrays import Ints

_FOUND_IN_PLACE = 2_000  # terminals
_MOST_TO_SPARE = 100  # terminals; among more, no corner is likely to be free
_FLOW_MS, _FLOW_A_FRAME = 33, 0.05
_PATH_ROLES = (Role.PATH_THERE, Role.PATH_BACK)
_INVITATIONS = "Click two terminals to see their paths", "Now click a second terminal"


class Highlights(QObject):
    def __init__(self, state: State, area: DrawingArea) -> None:
        super().__init__(area)
        self._state, self._area = state, area
        self.paths: tuple[Ints, ...] = ()
        self._hovered: Shape | None = None
        self._pointed: tuple[Shape, ...] = ()
        self._selected: tuple[Group, ...] = ()
        self._flow = 0.5
        self._has_tried = False
        self._finding = Job(self._show_paths, self)
        self._flowing = QTimer(self, interval=_FLOW_MS)
        self._flowing.timeout.connect(self._advance)
        state.document.selection_changed.connect(self.refresh)
        state.document.opened.connect(self._forget_trying)
        state.preferences.changed.connect(self._set_flowing)
        area.camera.moved.connect(area.invitation.keep_clear)

    def hover(self, shape: Shape | None) -> None:
        if shape is not self._hovered:
            self._hovered = shape
            self._draw()

    def point(self, shapes: tuple[Shape, ...]) -> None:
        """A tool's own marks on the first canvas. They stay until it takes them away."""
        if shapes or self._pointed:
            self._pointed = shapes
            self._draw()

    def refresh(self) -> None:
        """Also for a new Scene, in which everything has new grid coordinates."""
        state, chosen = self._state, self._state.document.selection
        at = self._area.canvas.shown.terminals.take(chosen, axis=0)
        self._selected = (Group((Dots(Role.SELECTED, at),)),) if len(at) else ()
        self._hovered = None
        self._finding.abandon()
        self._show_paths(())
        solution, story = state.analysis.shown, state.playback.story
        # Paths belong to the finished network, so they would mislead in an earlier step.
        index = state.playback.index
        is_result = story and story.step_with_paths(index) == index and not state.analysis.compared
        is_result = is_result and not state.playback.interlude
        self._invite(len(chosen) if is_result and state.playback.kind.mode == "watch" else None)
        if solution and is_result and len(chosen) == 2:
            brief = len(solution.terminals) <= _FOUND_IN_PLACE
            self._finding.start(tasks.paths, solution, *chosen.tolist(), in_place=brief)

    def _invite(self, selected: int | None) -> None:
        """Until the user has tried it on this drawing."""
        self._has_tried |= selected == 2
        if self._has_tried or selected not in (0, 1):
            self._area.invitation.hide()
        else:
            self._area.invitation.offer(_INVITATIONS[selected], self._hides_no_terminal)

    def _hides_no_terminal(self, card: QRect) -> bool:
        canvas, reach = self._area.canvas, card.toRectF().adjusted(-8, -8, 8, 8)
        if len(canvas.shown.terminals) > _MOST_TO_SPARE:
            return True
        first, last = map(canvas.pointer, (reach.topLeft(), reach.bottomRight()))
        return not len(first.enclosed(last))

    def _forget_trying(self) -> None:
        self._has_tried = False
        self.refresh()

    def _show_paths(self, paths: tuple[Ints, ...]) -> None:
        self.paths, solution = paths, self._state.analysis.shown
        self._area.explain(None)
        if paths and solution:
            first, second = map(self._state.document.terminal_name, self._state.document.selection)
            there, back = (number(solution.stages.grid.length(path)) for path in paths)
            width, height = np.ptp(solution.terminals[self._state.document.selection], axis=0)
            caption = (
                f"The path from {first} to {second} is {there} long, and the path back {back}. "
                f"Neither makes a detour: the two lie {number(width)} + {number(height)} apart."
            )
            self._area.explain((caption, legend_of(self._path_lines())))
        self._set_flowing()
        self._draw()

    def _path_lines(self) -> tuple[Lines, ...]:
        return tuple(
            Lines(role, path, directed=True, flow=self._flow)
            for role, path in zip(_PATH_ROLES, self.paths, strict=False)
        )

    def _set_flowing(self) -> None:
        if self.paths and not self._state.preferences.reduce_motion:
            self._flowing.start()
        else:
            self._flowing.stop()

    def _advance(self) -> None:
        self._flow = (self._flow + _FLOW_A_FRAME) % 1
        self._draw()

    def _draw(self) -> None:
        shapes = (*self._path_lines(), *([self._hovered] if self._hovered else []))
        for canvas in self._area.canvases:
            groups = () if canvas.shown.is_chart else (Group(shapes), *self._selected)
            if self._pointed and canvas is self._area.canvas:
                groups = (*groups, Group(self._pointed))
            canvas.show_overlay(groups, dimmed=bool(self.paths))
