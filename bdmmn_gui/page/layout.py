"""Turns a Scene's shapes into marks, as bold as the view has room for."""

import math
from collections.abc import Iterator, Sequence
from functools import cached_property

import numpy as np

from bdmmn_gui.page.arrows import place_arrows
from bdmmn_gui.page.crowding import dot_weight, line_weight, street_gap
from bdmmn_gui.page.density import density
from bdmmn_gui.page.labels import place_labels, terminal_boxes
from bdmmn_gui.page.marks import Fills, Mark, Markers, Strokes, Texts
from bdmmn_gui.page.projection import Projection
from bdmmn_gui.page.viewport import Viewport
from bdmmn_gui.story.roles import Layer, Role
from bdmmn_gui.story.scene import Box, Boxes, Dots, Group, Labels, Lines, Scene, Shape
from bdmmn_gui.theme import Style, Theme
from solver.arrays import Floats

_MOST_DRAWN = 2_500  # of one shape in view; more become a density picture
_ENOUGH_FOR_DENSITY = 8_000  # a sample with this many in view gives a fair picture
_FEW = 60  # lines or dots; so few are drawn to stand out in any crowd
_ON_EVERY_LINE = (Role.GRID, Role.BACKDROP, Role.EVEN, Role.ODD, Role.LANE_A, Role.LANE_B)
_LEAST_GAP_FOR_ARROWS = 2.2
_LEAST_GAP_FOR_BACKDROP = 7.0


class Layout:
    """One view of one drawing. A vector page holds every shape in view, however many."""

    def __init__(self, scene: Scene, viewport: Viewport, theme: Theme, raster: bool) -> None:
        self.projection = Projection(scene.axes, viewport)
        self.scene = scene  # may be swapped for another moment of the same view
        self._theme, self._raster = theme, raster
        self._top_labels: dict[tuple[Shape, ...], list[Texts]] = {}
        self._gap = street_gap(scene.streets, self.projection)
        self._weight = line_weight(self._gap)

    @cached_property
    def _grid_lines(self) -> tuple[Floats, Floats] | None:
        """On the page, where there is room for an arrowhead between them."""
        roomy = self.projection.gap >= _LEAST_GAP_FOR_BACKDROP
        return (self.projection.lines(0), self.projection.lines(1)) if roomy else None

    def marks(self, shapes: Sequence[Shape]) -> list[Mark]:
        """Those of a group, with its labels on top."""
        drawn = (shape for shape in shapes if isinstance(shape, Lines | Boxes | Dots))
        return [*(mark for shape in drawn for mark in self.marks_of(shape)), *self.labels(shapes)]

    def marks_of(self, shape: Shape) -> list[Mark]:
        return list(self._marks_of(shape, self._theme.style(shape.role, shape.quiet)))

    def labels(self, shapes: Sequence[Shape]) -> list[Texts]:
        """Those of a group. Lower groups' labels keep off the terminals and their names."""
        top = self.scene.groups[-1].shapes
        if shapes == top:
            if top not in self._top_labels:
                self._top_labels = {top: self._place(top, None)}
            return self._top_labels[top]
        taken = None
        if any(isinstance(s, Labels) and s.anchor is None for s in shapes):
            names = (mark.at for mark in self.labels(top) if mark.style.role is Role.NAME)
            taken = np.vstack((terminal_boxes(top, self.projection), *names))
        return self._place(shapes, taken)

    def _place(self, shapes: Sequence[Shape], taken: Floats | None) -> list[Texts]:
        return place_labels(shapes, self.projection, self._theme, self._weight, self.scene, taken)

    def uncovered(self, group: Group) -> Box:
        """The part of the page that a sweeping group has reached: left, top, right, bottom."""
        projection = self.projection
        box = [0.0, 0.0, *projection.size]
        if group.wipe:
            axis, fraction = group.wipe
            ends = projection.viewport.to_page(axis, projection.axes[axis][[0, -1]])
            start, end = ends.clip(0, projection.size[axis])
            box[1 if axis else 2] = start + fraction * (end - start)
        return box[0], box[1], box[2], box[3]

    def _marks_of(self, shape: Shape, style: Style) -> Iterator[Mark]:
        is_faint = shape.role is Role.BACKDROP or (shape.quiet and shape.role in _ON_EVERY_LINE)
        if is_faint and self.projection.gap < _LEAST_GAP_FOR_BACKDROP:
            return
        at = self.projection.in_view(shape.at, _ENOUGH_FOR_DENSITY if self._raster else None)
        if not len(at):
            return
        if self._raster and len(at) > _MOST_DRAWN:
            yield _density(shape, style, self.projection.place(at))
            return
        placed = self.projection.place(at)
        if isinstance(shape, Lines):
            grown = None if shape.grown is None else shape.grown[self.projection.visible(shape.at)]
            yield from self._lines(shape, style, placed, grown)
        elif isinstance(shape, Boxes):
            corners = placed[:, :2], placed[:, 2:]
            yield Fills(style, np.hstack((np.minimum(*corners), np.maximum(*corners))))
        else:
            weight = max(self._weight, dot_weight(len(at), self.projection))
            if shape.role is not Role.TERMINAL and len(at) <= _FEW:
                weight = max(weight, 0.6)
            yield Markers(style, placed, style.radius * weight**0.7)

    def _lines(
        self, shape: Lines, style: Style, lines: Floats, grown: Floats | None
    ) -> Iterator[Mark]:
        gap = self.projection.gap if shape.role in _ON_EVERY_LINE else self._gap
        weight = line_weight(gap)
        if style.arrow:
            weight = max(weight, 0.8)
        elif len(lines) <= _FEW and shape.role not in _ON_EVERY_LINE:
            gap, weight = math.inf, max(weight, 0.6)
        elif shape.role.layer is not Layer.STRIPS and shape.role not in _ON_EVERY_LINE:
            weight = max(weight, 0.45)  # these are short, and what the eye looks for
        lines = lines + style.offset * weight
        drawn = lines
        if grown is not None:
            drawn = lines.copy()
            drawn[:, 2:] = lines[:, :2] + grown[:, None] * (lines[:, 2:] - lines[:, :2])
        drawn = drawn[(drawn[:, :2] != drawn[:, 2:]).any(axis=1)]
        if len(drawn):
            yield Strokes(style, drawn, style.width * weight)
        if shape.directed and (gap >= _LEAST_GAP_FOR_ARROWS or shape.flow is not None):
            arrows = place_arrows(style, lines, weight, grown, shape.flow, self._grid_lines)
            if len(arrows.at):
                yield arrows


def _density(shape: Shape, style: Style, placed: Floats) -> Mark:
    if isinstance(shape, Boxes):
        return density(style, placed, 2, 0.6 * style.fill, 1.8 * style.fill)
    if isinstance(shape, Dots):
        reach = 1.0 if len(placed) < 30_000 else 0.0
        return density(style, np.hstack((placed, placed + reach)), 1, 0.85, 1)
    if shape.role.layer in (Layer.GRID, Layer.STRIPS):
        return density(style, placed, 1, 0.1, 0.55)
    return density(style, placed, 1, 0.8 * style.opacity, style.opacity)
