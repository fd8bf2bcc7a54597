"""A Scene: plain shapes with roles, which the canvas and every figure writer draw.

Shapes are in grid coordinates: column 3, or halfway from row 4 to row 5. `Axes` places the
lines, so the solver's arrays are drawn as they are, and even spacing only swaps the axes.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from bdmmn_gui.story.roles import Layer, Role
from solver.arrays import Floats, chunks
from solver.wording import Names

Coordinates = NDArray[Any]  # whole or fractional columns and rows
Box = tuple[float, float, float, float]  # left, bottom, right, top

CHART_SHARE = 0.4  # of the width, beside the drawing
OUTSIDE = 2**30  # a column or row beyond any view


@dataclass(frozen=True, eq=False)
class Axes:
    xs: Floats
    ys: Floats
    true: "Axes | None" = None  # where the lines really are, if they are drawn elsewhere

    def __getitem__(self, axis: int) -> Floats:
        return self.ys if axis else self.xs

    def place(self, axis: int, coordinates: Coordinates) -> Floats:
        lines = self[axis]
        if coordinates.dtype.kind == "i":
            return lines.take(coordinates, mode="clip")
        below = coordinates.astype(np.int64)
        low, high = lines.take(below, mode="clip"), lines.take(below + 1, mode="clip")
        placed: Floats = low + (coordinates - below) * (high - low)
        return placed

    def locate(self, axis: int, position: float) -> float:
        """The inverse of `place`. Beyond the outermost lines it is -1, or their count."""
        lines = self[axis]
        above = int(np.searchsorted(lines, position, side="right"))
        if above == 0:
            return -1.0
        if above == len(lines):
            return float(above - (position == lines[-1]))
        return above - 1 + float((position - lines[above - 1]) / (lines[above] - lines[above - 1]))

    def to_true(self, axis: int, position: float) -> float:
        """The way from the picture back to true coordinates, which even spacing bends."""
        return _carried(position, self[axis], self.true[axis]) if self.true else float(position)

    def from_true(self, axis: int, position: float) -> float:
        return _carried(position, self.true[axis], self[axis]) if self.true else position

    def extent(self, box: Box | None = None) -> Box | None:
        """Where a box of the grid lies, by default all of it. None if there are no lines."""
        if not len(self.xs):
            return None
        corners = np.array(box or (0, 0, len(self.xs) - 1, len(self.ys) - 1))
        (left, right), (bottom, top) = self.place(0, corners[::2]), self.place(1, corners[1::2])
        return float(left), float(bottom), float(right), float(top)


def _carried(position: float, lines: Floats, to: Floats) -> float:
    """Beyond the outermost lines, distances stay as they are."""
    if not len(lines):
        return float(position)
    above = int(lines.searchsorted(position))
    near = slice(max(above - 1, 0), above + 1)
    beyond = position - min(max(position, lines[0]), lines[-1])
    return float(np.interp(position, lines[near], to[near]) + beyond)


@dataclass(frozen=True, eq=False)
class Shape:
    role: Role
    at: Coordinates
    quiet: bool = False  # earlier work


@dataclass(frozen=True, eq=False)
class Lines(Shape):
    """`at` is (m, 4), each axis-parallel."""

    directed: bool = False
    grown: Floats | None = None  # how much of each is drawn, from its first point
    flow: float | None = None  # 0…1: how far the arrowheads have travelled towards the next


@dataclass(frozen=True, eq=False)
class Boxes(Shape):
    """`at` is (m, 4): two opposite corners."""


@dataclass(frozen=True, eq=False)
class Dots(Shape):
    """`at` is (m, 2)."""


@dataclass(frozen=True, eq=False)
class Labels(Shape):
    """`at` is (m, 2), or (m, 4) to label lines. Without `texts` they name the terminals."""

    texts: Sequence[str] | None = None
    # For charts: exactly at its point, which is its left end (0), middle (0.5) or right end (1).
    anchor: float | None = None
    room: float = np.inf  # with an anchor: a wider text is shortened. In the axes' units


@dataclass(frozen=True, eq=False)
class Group:
    """Shapes that fade or sweep in as one."""

    shapes: tuple[Shape, ...]
    opacity: float = 1.0
    wipe: tuple[int, float] | None = None  # an axis, and the fraction of the drawing uncovered


@dataclass(frozen=True)
class LegendEntry:
    role: Role
    quiet: bool
    directed: bool


@dataclass(frozen=True, eq=False)
class Scene:
    axes: Axes
    groups: tuple[Group, ...]  # bottom to top
    terminals: Coordinates
    caption: str = ""
    legend: tuple[LegendEntry, ...] = ()
    focus: Box | None = None  # the subject, in grid coordinates; None for the whole drawing
    title: str = ""
    streets: Coordinates | None = None  # the strips’, by which a view tells how crowded it is
    names: Names = None
    is_chart: bool = False  # it keeps a view of its own, fitted to its axes


def legend_of(shapes: Sequence[Shape], focus: Box | None = None) -> tuple[LegendEntry, ...]:
    """One entry a role, as it looks where it is brightest."""
    entries = {
        shape.role: LegendEntry(shape.role, shape.quiet, getattr(shape, "directed", False))
        for shape in sorted(shapes, key=lambda shape: not shape.quiet)
        if shape.role.legend and _is_seen(shape, focus)
    }
    if len(entries) > 4:
        entries.pop(Role.TERMINAL, None)
    return tuple(entries[role] for role in Role if role in entries)


def _is_seen(shape: Shape, focus: Box | None) -> bool:
    """Lines with no length do not count, nor does earlier work in other staircases."""
    if not isinstance(shape, Lines) or shape.role.layer is Layer.STRIPS:
        return len(shape.at) > 0
    for part in chunks(len(shape.at)):
        at = shape.at[part]
        if focus and shape.quiet:
            for axis in (0, 1):
                at = at[(at[:, axis] >= focus[axis]) & (at[:, axis] <= focus[axis + 2])]
        if (at[:, :2] != at[:, 2:]).any():
            return True
    return False


def bounds(points: Coordinates) -> Box:
    """The box around points (m, 2) or lines (m, 4)."""
    x, y = points[:, 0::2], points[:, 1::2]
    return float(x.min()), float(y.min()), float(x.max()), float(y.max())
