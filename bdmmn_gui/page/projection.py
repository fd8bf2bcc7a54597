"""From grid coordinates to the page, for only what is in view."""

import math
from functools import cached_property

import numpy as np

from bdmmn_gui.page.ties import side_by_side
from bdmmn_gui.page.viewport import Viewport
from bdmmn_gui.story.scene import OUTSIDE, Axes, Coordinates
from solver.arrays import Floats, Ints

BLEED = 16.0  # how far off the page a shape can be and still show
_WORTH_REMEMBERING = 5_000
_SAMPLE, _GLANCE = 50_000, 2_000
_CHUNK = 16_384
_BOTH = 0x0101  # two True bytes


class Projection:
    def __init__(self, axes: Axes, viewport: Viewport) -> None:
        self.axes, self.viewport = axes, viewport
        self.size = viewport.width, viewport.height
        self._visible: dict[int, tuple[Coordinates, Ints]] = {}

    @cached_property
    def drawn(self) -> Axes:
        """The axes, with lines that would share a pixel moved apart."""
        return side_by_side(self.axes, self.viewport)

    @cached_property
    def sees_all(self) -> bool:
        ranges = enumerate(self._in_view)
        return all(low < 0 and high > len(self.axes[axis]) - 1 for axis, (low, high) in ranges)

    @cached_property
    def _in_view(self) -> list[tuple[float, float]]:
        return self._range(-BLEED, -BLEED, self.size[0] + BLEED, self.size[1] + BLEED)

    @cached_property
    def gap(self) -> float:
        """The mean distance between the grid lines in view, on the more crowded axis."""
        gaps = [math.inf]
        for axis, (low, high) in enumerate(self._in_view):
            lines = self.axes[axis]
            if len(lines) > 1 and high - low > 1:
                span = min((lines[-1] - lines[0]) * self.viewport.scale, self.size[axis])
                gaps.append(span / (min(high, len(lines) - 1) - max(low, 0)))
        return min(gaps)

    def visible(self, at: Coordinates) -> Ints | slice:
        """Which of these points, lines or boxes touch the page."""
        if self.sees_all:
            return slice(None)
        if len(at) < _WORTH_REMEMBERING:
            return _touching(at, self._in_view)
        if id(at) not in self._visible:
            self._visible[id(at)] = at, _touching(at, self._in_view)  # holding `at` keeps its id
        return self._visible[id(at)][1]

    def in_view(self, at: Coordinates, enough: int | None = None) -> Coordinates:
        """With `enough`, a sample may stand for them all if it has more than that in view."""
        if enough is not None and len(at) > 2 * _SAMPLE:
            # A glance tells whether a sample is worth gathering.
            for size, needed in ((_GLANCE, enough * _GLANCE / _SAMPLE / 2), (_SAMPLE, enough)):
                # An odd stride, because shapes come in pairs and fours.
                sample = self.in_view(at.take(np.arange(0, len(at), len(at) // size | 1), axis=0))
                if len(sample) <= needed:
                    break
            else:
                return sample
        visible = self.visible(at)
        return at if isinstance(visible, slice) else at.take(visible, axis=0)

    def within(self, at: Coordinates, left: float, top: float, right: float, bottom: float) -> Ints:
        """Which of them touch a box of the page."""
        return _touching(at, self._range(left, top, right, bottom))

    def place(self, at: Coordinates) -> Floats:
        """On the page, and cut off just beyond its edges."""
        placed = np.empty(at.shape[::-1])
        for index, values in enumerate(at.T):
            axis = index % 2
            page = self.viewport.to_page(axis, self.drawn.place(axis, values))
            far = np.flatnonzero(np.abs(values) >= OUTSIDE)
            page[far] = values[far] * (-1 if axis else 1)
            np.clip(page, -BLEED, self.size[axis] + BLEED, out=placed[index])
        return placed.T

    def lines(self, axis: int) -> Floats:
        """Where the grid lines in view cross the page, ascending."""
        low, high = self._in_view[axis]
        page = self.viewport.to_page(axis, self.drawn[axis][max(int(low), 0) : int(high) + 1])
        return page[::-1] if axis else page

    def _range(
        self, left: float, top: float, right: float, bottom: float
    ) -> list[tuple[float, float]]:
        low, high = self.viewport.to_plane(left, bottom), self.viewport.to_plane(right, top)
        return [(self.drawn.locate(a, low[a]), self.drawn.locate(a, high[a])) for a in (0, 1)]


def _touching(at: Coordinates, ranges: list[tuple[float, float]]) -> Ints:
    """Compares whole rows at once, a cache's worth at a time: columns are several times slower."""
    lows, highs = np.array(ranges).T
    if at.dtype.kind == "i":  # whole bounds keep the comparison in integers
        lows, highs = np.ceil(lows).astype(at.dtype), np.floor(highs).astype(at.dtype)
    ends = at.shape[1] // 2
    lows, highs = (np.tile(each, ends * min(len(at), _CHUNK)) for each in (lows, highs))

    def in_chunk(start: int) -> Ints:
        flat = at[start : start + _CHUNK].reshape(-1)
        # A point's two answers, for x and for y, are read as one number.
        above = (flat >= lows[: len(flat)]).view(np.uint16)
        below = (flat <= highs[: len(flat)]).view(np.uint16)
        if ends == 2:  # either end will do
            above, below = above[::2] | above[1::2], below[::2] | below[1::2]
        return start + np.flatnonzero((above & below) == _BOTH)

    return np.concatenate([in_chunk(start) for start in range(0, max(len(at), 1), _CHUNK)])
