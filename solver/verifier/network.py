"""A claimed network, with its edges checked and indexed for the searches."""

from typing import NamedTuple

import numpy as np

from solver.arrays import Floats, Ints, last_up_to
from solver.ties import describe_tie

X, Y = 0, 1


class Fault(Exception):
    def __init__(self, message: str, pair: tuple[int, int] | None = None) -> None:
        super().__init__(message)
        self.message = message
        self.pair = pair


def no_path(source: int, target: int) -> Fault:
    message = f"no directed Manhattan path from t{source} to t{target}"
    return Fault(message, (int(source), int(target)))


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
    """Raises Fault unless the segments lie on the grid and no edge runs both ways."""

    def __init__(self, terminals: Floats, segments: Floats) -> None:
        self.size = len(terminals)
        xs, columns = np.unique(terminals[:, X], return_inverse=True)
        ys, rows = np.unique(terminals[:, Y], return_inverse=True)
        if min(len(xs), len(ys)) < self.size:
            raise Fault(f"{describe_tie(terminals)}, so no network exists")
        self.lines = (xs, ys)
        self.rank = (columns, rows)  # by axis, then terminal
        self.terminal = (np.argsort(columns), np.argsort(rows))  # by axis, then rank

        ends = self._on_grid(segments)
        self.runs: dict[tuple[int, int], Runs] = {}  # by axis of travel and sign
        for axis in (X, Y):
            tail, head, line = ends[axis], ends[axis + 2], ends[1 - axis] * self.size
            for sign, low, high in ((1, tail, head), (-1, head, tail)):
                chosen = low < high
                self.runs[axis, sign] = _merge((line + low)[chosen], (line + high)[chosen])
            self._check_one_way(axis)

    def length(self) -> float:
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

    def _check_one_way(self, axis: int) -> None:
        forward, backward = self.runs[axis, 1], self.runs[axis, -1]
        for own, other in ((forward, backward), (backward, forward)):
            # Where two runs overlap, one of them starts on an edge of the other.
            clash = own.low[other.around(own.low)[1] > own.low]
            if len(clash):
                line, position = divmod(int(clash[0]), self.size)
                edge = np.full(4, self.lines[1 - axis][line])
                edge[axis::2] = self.lines[axis][position : position + 2]
                raise Fault(f"the edge {_name_edge(edge)} runs both ways")


def _merge(low: Ints, high: Ints) -> Runs:
    order = np.argsort(low)
    low, reach = low[order], np.maximum.accumulate(high[order])
    starts = np.flatnonzero(low > np.append(-1, reach[:-1]))
    return Runs(low[starts], reach[np.append(starts, len(low))[1:] - 1])


def _name_edge(edge: Floats) -> str:
    x1, y1, x2, y2 = (repr(value).removesuffix(".0") for value in edge.tolist())
    return f"from ({x1}, {y1}) to ({x2}, {y2})"
