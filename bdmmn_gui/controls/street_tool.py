"""Laying, turning and erasing streets, with the mouse or with a cursor that the keys move."""

from dataclasses import replace

import numpy as np
from PySide6.QtCore import Qt, QTimer

from bdmmn_gui.canvas.pointer import Pointer
from bdmmn_gui.canvas.tool import Gesture, Tool
from bdmmn_gui.controls.editing import Editing
from bdmmn_gui.controls.highlights import Highlights
from bdmmn_gui.controls.route import Route, crossing, edges_near, is_on_grid
from bdmmn_gui.model.state import State
from bdmmn_gui.panels.drawing_area import DrawingArea
from bdmmn_gui.story.roles import Role
from bdmmn_gui.story.scene import Dots, Lines, Shape
from solver.arrays import Ints
from solver.building.edits import erase, lay, lay_route, street_at
from solver.building.survey import Survey
from solver.reach import legs
from solver.streets import NO_STREETS, reverse

_REST_MS = 700
_CURSOR_MARGIN = 30  # pixels


class StreetTool(Tool):
    """A drag from a terminal lays a street. Shift, or the pen for terminals, moves the terminal."""

    def __init__(
        self, state: State, area: DrawingArea, editing: Editing, highlights: Highlights
    ) -> None:
        self._state, self._area, self._bench = state, area, state.workbench
        self._editing, self._highlights = editing, highlights
        self._pointer: Pointer | None = None
        self._route: Route | None = None
        self._cursor: Ints | None = None  # the edge that it last went along, ending where it is
        self._rested = QTimer(area, singleShot=True, interval=_REST_MS)
        self._rested.timeout.connect(self._describe)
        state.document.changed.connect(self._put_away)
        state.playback.story_changed.connect(self._put_away)
        state.document.selection_changed.connect(self._jump_to_selection)
        state.document.streets_changed.connect(self._draw)
        state.workbench.changed.connect(self._draw)
        area.camera.moved.connect(self.leave)

    @property
    def active(self) -> bool:
        return self._bench.pen != "terminals" and self._survey is not None

    @property
    def _survey(self) -> Survey | None:
        return self._bench.survey if self._state.playback.kind.mode == "build" else None

    def hover(self, pointer: Pointer) -> bool:
        lays = not pointer.panel and not pointer.extending and is_on_grid(pointer)
        shape = Qt.CursorShape.CrossCursor if lays else Qt.CursorShape.OpenHandCursor
        self._area.canvases[pointer.panel].viewport().setCursor(shape)
        if lays:
            self._pointer, self._cursor = pointer, None
            self._rested.start()
            self._draw()
        return True

    def leave(self) -> None:
        if self._pointer:
            self._pointer = None
            self._draw()

    def click(self, pointer: Pointer) -> bool:
        if pointer.terminal is not None:
            self._editing.click(pointer)
            self._cursor = None
        elif len(street := self._street_under(pointer)):
            (self._remove if self._bench.pen == "erase" else self._turn)(street)
        elif len(self._state.document.selection):
            self._state.document.select([])
        elif not pointer.panel:
            self._area.toast.announce("Drag along the grid to lay a street.")
        return self.hover(pointer)

    def right_click(self, pointer: Pointer) -> bool:
        self._remove(self._street_under(pointer))
        return self.hover(pointer)

    def drag(self, press: Pointer) -> Gesture | None:
        if press.extending and press.terminal is not None:
            return self._editing.drag(replace(press, extending=False))
        if press.extending or press.panel or not is_on_grid(press):
            return None
        return self._follow(press)

    def move_cursor(self, axis: int, sign: int, drawing: bool) -> None:
        """By one edge, along which it can use the pen. The first press only shows the cursor."""
        if not (survey := self._survey):
            return
        self._pointer = None
        if self._cursor is None:
            chosen = self._state.document.selection
            self._cursor = np.tile(survey.grid.ranks[chosen[-1] if len(chosen) else 0], 2)
            if not drawing:
                self._show_cursor()
                return
        here = self._cursor[2:]
        there = here.copy()
        there[axis] = np.clip(here[axis] + sign, 0, len(survey.grid) - 1)
        if len(edge := legs(here, there)):
            self._cursor = edge[0]
            if drawing:
                self._apply_pen(edge)
        self._show_cursor()

    def turn_by_key(self) -> None:
        self._turn(self._street_for_key())

    def remove_by_key(self) -> None:
        self._remove(self._street_for_key())

    def _street_for_key(self) -> Ints:
        street = self._street_under(self._pointer) if self._pointer else self._street_at_cursor()
        if not len(street):
            self._area.toast.announce("Point at a street, or go along one with the arrow keys.")
        return street

    def _follow(self, press: Pointer) -> Gesture:
        self._route, self._cursor = Route(press), None
        # An undo in between can change the grid, and then puts the route away.
        while (now := (yield)) and self._route:
            self._route.follow(now)
            self._draw()
        route, self._route = self._route, None
        if route:
            self._apply_pen(route.legs)
        self._draw()

    def _apply_pen(self, route: Ints) -> None:
        if self._bench.pen == "erase":
            self._remove(route)
        elif survey := self._survey:
            self._bench.set_streets(lay_route(survey.streets, route), "Lay a street")

    def _turn(self, street: Ints) -> None:
        if survey := self._survey:
            self._bench.set_streets(lay(survey.streets, reverse(street)), "Reverse a street")

    def _remove(self, street: Ints) -> None:
        if survey := self._survey:
            self._bench.set_streets(erase(survey.streets, street), "Remove a street")

    def _street_under(self, pointer: Pointer) -> Ints:
        return self._first_street([] if pointer.panel else edges_near(pointer))

    def _street_at_cursor(self) -> Ints:
        cursor = self._cursor
        return self._first_street([] if cursor is None else list(legs(cursor[:2], cursor[2:])))

    def _first_street(self, edges: list[Ints]) -> Ints:
        survey = self._survey
        found = [street_at(survey.grid, survey.streets, edge) for edge in edges] if survey else []
        return next(filter(len, found), NO_STREETS)

    def _jump_to_selection(self) -> None:
        chosen, survey = self._state.document.selection, self._survey
        if survey and self._cursor is not None and len(chosen) == 1:
            self._cursor = np.tile(survey.grid.ranks[chosen[0]], 2)
            self._show_cursor()

    def _show_cursor(self) -> None:
        assert self._cursor is not None
        canvas, camera = self._area.canvas, self._area.camera
        size = np.array((camera.viewport.width, camera.viewport.height))
        for _ in range(2):  # a point far out of view is placed at the view's edge
            at = canvas.pointer(canvas.position_of(self._cursor[2:]))
            place = np.array((at.across, at.down))
            if (shift := place.clip(_CURSOR_MARGIN, size - _CURSOR_MARGIN) - place).any():
                camera.pan(*shift.tolist())
        self._draw()

    def _put_away(self) -> None:
        self._pointer = self._route = self._cursor = None
        self._draw()

    def _draw(self) -> None:
        shapes: tuple[Shape, ...] = ()
        if self._route:
            is_laying = self._bench.pen == "lay"
            role = Role.TO_LAY if is_laying else Role.UNNEEDED
            shapes = Lines(role, self._route.legs, directed=is_laying), _pen_at(self._route.tip)
        elif self._cursor is not None:
            shapes = Lines(Role.HOVER, self._street_at_cursor()), _pen_at(self._cursor[2:])
        elif (pointer := self._pointer) and self.active:
            street = self._street_under(pointer) if pointer.terminal is None else NO_STREETS
            shapes = (Lines(Role.HOVER, street),) if len(street) else (_pen_at(crossing(pointer)),)
        self._highlights.point(shapes)

    def _describe(self) -> None:
        pointer, document = self._pointer, self._state.document
        if pointer and pointer.terminal is not None:
            canvas, name = self._area.canvas, document.terminal_name(pointer.terminal)
            lines = [f"Drag to {self._bench.pen} a street from here."]
            lines += [] if document.visiting else ["Shift + drag moves the terminal."]
            where = canvas.pos() + canvas.position_under(pointer).toPoint()
            self._area.card.show_near(where, f"Terminal {name}", *lines)


def _pen_at(point: Ints) -> Dots:
    return Dots(Role.PEN, point[None])
