"""Terminals that share an x or a y, for which no network exists, and how to part them."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from solver.arrays import Bools, Floats, Ints
from solver.limits import MAX_COORDINATE
from solver.terminals import as_terminals
from solver.wording import Names, counted, shortest, terminal_name

# How far a terminal may move along one axis, as a part of the drawing's extent
# and of the gap to the next distinct value.
EXTENT_PART = 5e-7
GAP_PART = 0.01


@dataclass(frozen=True, eq=False)
class Separation:
    """Terminals that are free of ties, and what it took."""

    points: Floats
    merged: int
    moved: int
    # In the Manhattan metric.
    largest_move: float
    # Each point's index before duplicates were merged.
    kept: Ints

    @property
    def summary(self) -> str:
        done = []
        if self.merged:
            done.append(f"merged {counted(self.merged, 'duplicate')}")
        if self.moved:
            done.append(
                f"moved {counted(self.moved, 'terminal')} by at most {self.largest_move:.3g}"
            )
        return (" and ".join(done) or "there were no ties to separate").capitalize() + "."


def tied(points: Floats) -> Bools:
    """Which terminals share an x or a y with another."""
    marked = np.zeros(len(points), dtype=bool)
    for values in np.reshape(points, (-1, 2)).T:
        order = np.argsort(values)
        ordered = values[order]
        repeats = np.flatnonzero(ordered[1:] == ordered[:-1])
        marked[order[repeats]] = marked[order[repeats + 1]] = True
    return marked


def describe_tie(points: Floats, lines: Ints | None = None, names: Names = None) -> str | None:
    """The first tied terminal and its first partner, in words."""
    marked = tied(points)
    if not marked.any():
        return None
    points = np.asarray(points)
    first = int(marked.argmax())
    shared = points == points[first]
    second = int(np.flatnonzero(shared.any(axis=1))[1])
    x, y = map(shortest, points[first])
    if shared[second].all():
        tie = f"are both at ({x}, {y})"
    else:
        tie = f"share x = {x}" if shared[second, 0] else f"share y = {y}"
    if lines is not None:
        one, other = lines[first], lines[second]
        tie += f" (line {one})" if one == other else f" (lines {one} and {other})"
    return f"terminals {terminal_name(first, names)} and {terminal_name(second, names)} {tie}"


def separate_ties(points: ArrayLike) -> Separation:
    """Part terminals that share an x or a y, for which no network exists.

    Duplicates merge into the first of them, and each tie is spread in the order of the other
    coordinate. Every strict order is kept, and no terminal moves by more than a millionth of the
    extent. Where floats are too coarse for that, terminals move by single floats, and push on any
    neighbours that are in the way. Takes O(n log n) time.

    Parameters
    ----------
    points : array-like, shaped (n, 2)
        Left unchanged.

    Returns
    -------
    Separation
        The new `points`; `kept`, the index that each had before; how many terminals `merged` and
        `moved`; the `largest_move`; and a `summary` in one sentence.

    Raises
    ------
    InputError
        If `points` is not shaped (n, 2), or holds anything but finite numbers.

    Examples
    --------
    >>> import solver
    >>> separation = solver.separate_ties([(0, 0), (0, 0), (0, 4), (3, 1)])
    >>> separation.kept.tolist(), separation.summary
    ([0, 2, 3], 'Merged 1 duplicate and moved 1 terminal by at most 1e-06.')
    >>> solver.solve(separation.points).optimal
    True
    """
    points = as_terminals(points)
    if len(points) < 2:
        return Separation(points, 0, 0, 0.0, np.arange(len(points)))
    x_rank, y_rank = (np.unique(values, return_inverse=True)[1] for values in points.T)
    kept = np.sort(np.unique(x_rank * len(points) + y_rank, return_index=True)[1])
    distinct, x_rank, y_rank = points[kept], x_rank[kept], y_rank[kept]

    reach = EXTENT_PART * float(np.ptp(distinct, axis=0).max())
    separated = distinct.copy()
    for axis, (rank, other_rank) in enumerate(((x_rank, y_rank), (y_rank, x_rank))):
        order = np.argsort(rank * len(points) + other_rank)
        separated[order, axis] = _spread(distinct[order, axis], reach)
    moves = np.abs(separated - distinct).sum(axis=1)
    merged = len(points) - len(kept)
    return Separation(separated, merged, int(np.count_nonzero(moves)), float(moves.max()), kept)


def _spread(values: Floats, reach: float) -> Floats:
    """Make sorted values strictly increasing. One of each run of equal values stays."""
    levels, starts, sizes = np.unique(values, return_index=True, return_counts=True)
    gaps = np.diff(levels, prepend=-MAX_COORDINATE, append=MAX_COORDINATE)
    room = np.minimum(reach, GAP_PART * gaps)
    below, above = room[:-1], room[1:]
    steps = np.maximum(np.maximum(below, above) / sizes, np.spacing(np.abs(levels)))
    # A run grows upwards from its first value, unless there is more room below it.
    anchors = np.where(above >= below, starts, starts + sizes - 1)
    places = np.arange(len(values)) - np.repeat(anchors, sizes)
    spread = _strictly_increasing(values + places * np.repeat(steps, sizes))
    # A value that stays keeps even the sign of its zero.
    return np.where(spread == values, values, spread)


def _strictly_increasing(values: Floats) -> Floats:
    """Push each value to the next float above its predecessor, where it is not above it yet."""
    # A float's bits count the floats between it and zero.
    counts = np.abs(values).view(np.int64) * np.where(values < 0, -1, 1)
    limit = np.float64(MAX_COORDINATE).view(np.int64)
    places = np.arange(len(values))
    slack = np.clip(np.maximum.accumulate(counts - places), -limit, limit - places[-1])
    counts = slack + places
    return np.asarray(np.copysign(np.abs(counts).view(np.float64), counts))
