"""Lemma 3.1: two paths that cross can swap their ends.

The lemma asks only that two rectangles of like slope intersect. Their paths must meet only if one
passes right through the other, as a vertical and a horizontal strip do.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from solver.arrays import Ints
from solver.grid import Grid
from solver.lemmas.choosing import roominess, some_terminals, wanted_among
from solver.lemmas.forced_strips import strips_at
from solver.reach import legs


class Crossing(NamedTuple):
    """Two strips with four different terminals, the left one of each first."""

    vertical: tuple[int, int]
    horizontal: tuple[int, int]


def find_crossing(
    grid: Grid, wanted: Sequence[int] = (), like_slope: bool = True
) -> Crossing | None:
    strips = strips_at(grid, some_terminals(grid, wanted))
    upright, flat = (strips[strips[:, 2] == axis, :2] for axis in (0, 1))
    flat = np.take_along_axis(flat, grid.ranks[flat, 0].argsort(axis=1), axis=1)
    ends = np.hstack((np.repeat(upright, len(flat), axis=0), np.tile(flat, (len(upright), 1))))
    x, y = grid.ranks[ends].T
    crosses = (x[2] < x[0]) & (x[1] < x[3])
    crosses &= (y[:2].min(axis=0) < y[2:].min(axis=0)) & (y[2:].max(axis=0) < y[:2].max(axis=0))
    ends = ends[crosses & (((y[1] > y[0]) == (y[3] > y[2])) == like_slope)]
    if not len(ends):
        return None
    # All four arms of the cross should be long, and neither strip thin.
    room = roominess(grid, ends[:, [0, 2, 0, 1, 0, 1]], ends[:, [1, 3, 2, 3, 3, 2]])
    a, b, c, d = ends[(wanted_among(ends, wanted) + room.prod(axis=1) ** (1 / 6)).argmax()].tolist()
    return Crossing((a, b), (c, d))


def meeting_point(first: Ints, second: Ints) -> Ints:
    """The first point of a route that lies on another."""
    for leg in first:
        low = np.maximum(np.minimum(leg[:2], leg[2:]), np.minimum(second[:, :2], second[:, 2:]))
        high = np.minimum(np.maximum(leg[:2], leg[2:]), np.maximum(second[:, :2], second[:, 2:]))
        if (met := (low <= high).all(axis=1)).any():
            points = np.clip(leg[:2], low[met], high[met])
            nearest: Ints = points[np.abs(points - leg[:2]).sum(axis=1).argmin()]
            return nearest
    raise ValueError("the routes do not meet")


def split(route: Ints, point: Ints) -> tuple[Ints, Ints]:
    """A route's legs before one of its points, and after it."""
    tails, heads = route[:, :2], route[:, 2:]
    on = ((np.minimum(tails, heads) <= point) & (point <= np.maximum(tails, heads))).all(axis=1)
    leg = int(on.argmax())
    return legs(*tails[: leg + 1], point), legs(point, *heads[leg:])
