"""Draws grid lines side by side where they would fall on one pixel, as separated ties do.

Otherwise two one-way streets would look like one that runs both ways.
"""

import numpy as np

from bdmmn_gui.page.viewport import Viewport
from bdmmn_gui.story.scene import Axes
from solver.arrays import Floats

_APART = 7.0  # points: room for an arrowhead beside a line, but not for one on the way across
_WIDEST = 49.0  # for one bundle of lines
_SHARE = 0.4  # of the way to the nearest line outside the bundle
_MOST_LINES = 3_000  # in view
# Lines are tied if they are this close. It does not depend on the zoom, so nothing jumps.
_OF_THE_EXTENT, _OF_THE_MEAN_GAP = 1e-3, 0.02


def side_by_side(axes: Axes, viewport: Viewport) -> Axes:
    """Keeps the order of all lines, and moves none that is not tied."""
    xs, ys = (_spread(axes, axis, viewport) for axis in (0, 1))
    return axes if xs is axes.xs and ys is axes.ys else Axes(xs, ys)


def _spread(axes: Axes, axis: int, viewport: Viewport) -> Floats:
    lines, scale, (low, high) = axes[axis], viewport.scale, viewport.box[axis::2]
    beyond = 2 * _WIDEST / _SHARE / scale  # lines further out change nothing in view
    first, end = lines.searchsorted((low - beyond, high + beyond)).tolist()
    if not 1 < end - first <= _MOST_LINES:
        return lines
    extent = max(axes.xs[-1] - axes.xs[0], axes.ys[-1] - axes.ys[0])
    near = lines[first:end]
    gaps = np.diff(near)
    is_tied = gaps < extent * min(_OF_THE_EXTENT, _OF_THE_MEAN_GAP / len(lines))
    if not is_tied.any():
        return lines
    starts = np.flatnonzero(np.append(True, ~is_tied))
    sizes = np.diff(starts, append=len(near))
    between = np.concatenate(([np.inf], gaps[~is_tied], [np.inf]))
    widths = np.minimum(_SHARE * np.minimum(between[:-1], between[1:]), _WIDEST / scale)
    apart = np.minimum(widths / np.maximum(sizes - 1, 1), _APART / scale)
    added = np.append(0, np.where(is_tied, np.maximum(apart.repeat(sizes)[1:] - gaps, 0), 0))
    shifts = added.cumsum()
    spread = lines.copy()
    spread[first:end] += shifts - ((shifts[starts] + shifts[starts + sizes - 1]) / 2).repeat(sizes)
    return spread
