"""The cheapest A, or B, when every edge has a cost of its own.

The paper's dynamic program relies on plain lengths to know where a tree forks. With tolls it may
fork anywhere, so a subproblem here is a point together with the corners first…stop-1 that it
must reach. Branches never cross, so some split sends the earlier corners up, the others right:

      ▲ first…split-1
      │
    (x, y)──▶ split…stop-1

O(k³) at each point that has k corners beyond it.
"""

from collections.abc import Callable, Iterable
from functools import cache

import numpy as np

from solver.arrays import Floats, Ints
from solver.exact.region import RIGHT, UP, B, Region
from solver.exact.stopping import Limits

Subproblem = tuple[int, int, int, int]  # x, y, first, stop
# An edge, and what remains to be done at its end: None at a corner.
Branch = tuple[int, Subproblem | None]
# One way to start on a subproblem: up, right, or both.
Expansion = tuple[Subproblem, tuple[Branch, ...]]
# The expansions of A and of B.
Pair = list[list[Expansion]]


class Trees:
    """One side of a region, in the frame of frame.py."""

    def __init__(self, region: Region, side: int, limits: Limits) -> None:
        corners, edges = region.corners, np.arange(np.prod(region.shape)).reshape(region.shape)
        if side == B:
            corners, edges = corners[::-1, ::-1], edges[::-1].transpose(0, 2, 1)
        self.root: Subproblem = (0, 1, 0, len(corners))
        self._edges, self._limits = edges, limits
        self._corners = {(x, y) for x, y in corners.tolist()}
        first, stop = _beyond(corners)
        self._first: list[int] = first.tolist()
        self._stop: list[int] = stop.tolist()
        self._top: list[int] = corners[first, 1].tolist()
        self._splits: dict[tuple[int, int], Ints] = {}

    def fill(self, costs: Floats) -> float:
        """Solve every subproblem for these costs by edge. Returns the cost of the whole tree."""
        right_costs, up_costs = costs[self._edges].tolist()
        # By row, for the column in hand or the one after it. Cell (i, j) is the cost of the
        # corners i…j-1, counted from the first that lies beyond the point.
        tables: dict[int, Floats] = {}
        for x in reversed(range(len(self._first))):
            for y in range(self._top[x], 0, -1):
                self._limits.check()
                if (x, y) in self._corners:
                    tables[y] = np.zeros((2, 2))
                    continue
                size = self._stop[y] - self._first[x] + 1
                up, right = np.full((2, size, size), np.inf)
                if (cost := up_costs[x][y]) < np.inf:
                    known = len(tables[y + 1])
                    np.add(tables[y + 1], cost, out=up[:known, :known])
                if (cost := right_costs[x][y]) < np.inf:
                    known = len(tables[y])
                    np.add(tables[y].T, cost, out=right[-known:, -known:])
                tables[y], self._splits[x, y] = _best_splits(up, right)
        return float(tables[1][0, -1])

    def cheapest(self, starts: Iterable[Subproblem] = ()) -> list[Expansion]:
        """The tree that `fill` found, if its cost was finite, and its answers to `starts`."""
        return unfold([*starts, self.root], self._expansion)

    def _expansion(self, subproblem: Subproblem) -> tuple[Branch, ...]:
        x, y, first, stop = subproblem
        skipped = self._first[x]
        split = skipped + self._splits[x, y].item(first - skipped, stop - skipped)
        ways = ((UP, (x, y + 1, first, split)), (RIGHT, (x + 1, y, split, stop)))
        return tuple(
            (self._edges.item(direction, x, y), None if rest[:2] in self._corners else rest)
            for direction, rest in ways
            if rest[2] < rest[3]
        )


def unfold(
    starts: Iterable[Subproblem], choose: Callable[[Subproblem], tuple[Branch, ...]]
) -> list[Expansion]:
    """The chosen expansions from `starts` all the way to the corners."""
    expansions: dict[Subproblem, tuple[Branch, ...]] = {}
    waiting = list(starts)
    while waiting:
        if (subproblem := waiting.pop()) not in expansions:
            expansions[subproblem] = branches = choose(subproblem)
            waiting += [rest for _, rest in branches if rest]
    return list(expansions.items())


def bytes_needed(region: Region) -> int:
    """The peak memory of both sides' tables, worked out without building any."""
    first, stop = _beyond(region.corners)
    sizes = (stop[stop > skipped] - skipped + 1 for skipped in first)
    splits = sum(int((2 * size**2 + 400).sum()) for size in sizes)
    return 2 * splits + 24 * len(region.corners) ** 3


def _beyond(corners: Ints) -> tuple[Ints, Ints]:
    """The corners beyond (x, y) are first[x]…stop[y]-1."""
    x, y = corners.T
    return np.searchsorted(x, np.arange(x[-1] + 1)), np.searchsorted(-y, 1 - np.arange(y[0] + 1))


def _best_splits(up: Floats, right: Floats) -> tuple[Floats, Ints]:
    """For all i < j: the least up[i, s] + right[j, s], and the s that gives it."""
    size = len(up)
    up.ravel()[:: size + 1] = right.ravel()[:: size + 1] = 0  # an empty branch needs no edge
    first, stop, cells, rows = _pairs(size)
    options = up.take(first, axis=0)
    options += right.take(stop, axis=0)
    best = options.argmin(axis=1)
    table, splits = np.full((size, size), np.inf), np.zeros((size, size), dtype=np.int16)
    table.put(cells, options.take(rows + best))
    splits.put(cells, best)
    return table, splits


@cache
def _pairs(size: int) -> tuple[Ints, Ints, Ints, Ints]:
    first, stop = np.triu_indices(size, 1)
    return first, stop, first * size + stop, np.arange(len(first)) * size
