"""A claimed network, with its edges checked and indexed for the searches."""

from typing import NamedTuple

import numpy as np

from solver.arrays import Floats, Ints, last_up_to
from solver.ties import describe_tie
from solver.wording import Names, shortest

X, Y = 0, 1


class Fault(Exception):
    """Why the segments are no network. The message names the terminals or the edge."""


class NoPath(Exception):
    def __init__(self, source: int, target: int) -> None:
        self.pair = int(source), int(target)


class Runs(NamedTuple):
    """Maximal runs in one direction, sorted. A point is `line * n + position`."""

    low: Ints
    high: Ints

    def around(self, points: Ints) -> tuple[Ints, Ints]:
        """The ends of the run through each point; the point itself where there is none."""
        if not len(self.low):
            return points, points
        run = last_up_to(self.low, points)
        low, high = self.low[run], self.high[run]
        on = (run >= 0) & (high >= points)
        return np.where(on, low, points), np.where(on, high, points)


class IndexedNetwork:
    """Raises Fault unless the terminals are free of ties and the segments lie on their grid."""

    def __init__(self, terminals: Floats, segments: Floats, names: Names = None) -> None:
        self.size = len(terminals)
        xs, columns = np.unique(terminals[:, X], return_inverse=True)
        ys, rows = np.unique(terminals[:, Y], return_inverse=True)
        if min(len(xs), len(ys)) < self.size:
            raise Fault(f"{describe_tie(terminals, names=names)}, so no network exists")
        self.lines = (xs, ys)
        self.rank = (columns, rows)  # by axis, then terminal
        self.terminal = (np.argsort(columns), np.argsort(rows))  # by axis, then rank

        ends = self._on_grid(segments)
        self.runs: dict[tuple[int, int], Runs] = {}  # by axis of travel and sign
        self._repeated: dict[int, int] = {}  # by axis: where an edge that is listed twice starts
        for axis in (X, Y):
            tail, head, line = ends[axis], ends[axis + 2], ends[1 - axis] * self.size
            for sign, low, high in ((1, tail, head), (-1, head, tail)):
                chosen = low < high
                self.runs[axis, sign], again = _merge((line + low)[chosen], (line + high)[chosen])
                if len(again):
                    self._repeated[axis] = int(again[0])

    def length(self) -> float:
        """Each edge counts once, however often it is listed."""
        total = 0.0
        for (axis, _), runs in self.runs.items():
            lines = self.lines[axis]
            total += float((lines[runs.high % self.size] - lines[runs.low % self.size]).sum())
        return total

    def _on_grid(self, segments: Floats) -> list[Ints]:
        ends = []
        on_grid = np.ones(len(segments), dtype=np.bool_)
        for field, values in enumerate(segments.T):
            lines = self.lines[field % 2]
            ends.append(last_up_to(lines, values))
            on_grid &= np.append(lines, np.nan)[ends[-1]] == values
        straight = (ends[0] == ends[2]) | (ends[1] == ends[3])
        for fine, fault in ((on_grid, "is off the grid"), (straight, "is not axis-parallel")):
            if not fine.all():
                index = int(fine.argmin())
                raise Fault(f"segment {index}, {_name_edge(segments[index])}, {fault}")
        return ends

    def check_one_way(self) -> None:
        for axis, sign in self.runs:
            own, other = self.runs[axis, sign], self.runs[axis, -sign]
            # Where two runs overlap, one of them starts on an edge of the other.
            clash = own.low[other.around(own.low)[1] > own.low]
            if len(clash):
                raise Fault(f"the edge {self._edge_from(axis, int(clash[0]))} runs both ways")

    def repeated_edge(self) -> str | None:
        """An edge that two segments cover in the same direction, in words."""
        return next((self._edge_from(*place) for place in self._repeated.items()), None)

    def _edge_from(self, axis: int, point: int) -> str:
        line, position = divmod(point, self.size)
        edge = np.full(4, self.lines[1 - axis][line])
        edge[axis::2] = self.lines[axis][position : position + 2]
        return _name_edge(edge)


def _merge(low: Ints, high: Ints) -> tuple[Runs, Ints]:
    """The union of the intervals, and the starts of those that overlap an earlier one."""
    order = np.argsort(low)
    low, reach = low[order], np.maximum.accumulate(high[order])
    before = np.append(-1, reach[:-1])
    starts = np.flatnonzero(low > before)
    return Runs(low[starts], reach[np.append(starts, len(low))[1:] - 1]), low[low < before]


def _name_edge(edge: Floats) -> str:
    x1, y1, x2, y2 = map(shortest, edge.tolist())
    return f"from ({x1}, {y1}) to ({x2}, {y2})"
