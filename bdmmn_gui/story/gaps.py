"""Even spacing hides how wide a gap is, so the few that are far wider than the rest are marked."""

from functools import lru_cache

import numpy as np

from bdmmn_gui.story.roles import Role
from bdmmn_gui.story.scene import Axes, Labels, Lines, Shape
from bdmmn_gui.story.words import brief_number
from solver.arrays import Floats, Ints

_TIMES_THE_MEDIAN = 20
_MOST_MARKED, _MOST_LINES = 6, 64


def wide_gaps(xs: Floats, ys: Floats) -> Ints:
    """The axis of each, and the line before it."""
    if not 3 <= len(xs) <= _MOST_LINES:
        return np.empty((0, 2), dtype=np.int64)
    gaps = np.diff((xs, ys))
    found = np.argwhere(gaps >= _TIMES_THE_MEDIAN * np.median(gaps))
    return found if len(found) <= _MOST_MARKED else found[:0]


def gap_marks(axes: Axes) -> tuple[Shape, ...]:
    """A broken line down the middle of each wide gap, and its width at the drawing's edge."""
    return _marks(axes.true) if axes.true and len(axes.xs) <= _MOST_LINES else ()


@lru_cache(maxsize=1)  # the canvas redraws a shape unless it is the same object
def _marks(true: Axes) -> tuple[Shape, ...]:
    if not len(found := wide_gaps(true.xs, true.ys)):
        return ()
    lines, edges, texts = [], [], []
    for axis, before in found.tolist():
        order = [1, 0, 3, 2] if axis else [0, 1, 2, 3]
        lines.append(np.array((before + 0.5, 0, before + 0.5, len(true.xs) - 1))[order])
        edges.append(np.array((before, 0, before + 1, 0))[order])
        width = true[axis][before + 1] - true[axis][before]
        texts.append(f"gap {brief_number(width)}")
    return Lines(Role.WIDE_GAP, np.array(lines)), Labels(Role.NOTE, np.array(edges), texts=texts)
