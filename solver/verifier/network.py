"""A claimed network, with its edges checked and indexed for the searches."""

from itertools import product

import numpy as np

from solver.arrays import Floats, Ints, chunks, offsets
from solver.progress import Progress, unreported
from solver.ties import describe_tie
from solver.verifier.lookup import ABSENT, Ranks, Runs
from solver.wording import Names, shortest

X, Y = 0, 1

# To be sorted, a grid point is one number: its line, and then its position in these low bits.
_BITS = 32

Direction = tuple[int, int]  # the axis of travel, and the sign


class Fault(Exception):
    """Why the segments are no network. The message names the terminals or the edge."""


class NoPath(Exception):
    def __init__(self, source: int, target: int) -> None:
        self.pair = int(source), int(target)


class IndexedNetwork:
    """Raises Fault unless the terminals are free of ties and the segments lie on their grid."""

    def __init__(
        self,
        terminals: Floats,
        segments: Floats,
        names: Names = None,
        progress: Progress = unreported,
    ) -> None:
        self.size = len(terminals)
        self.terminal = np.argsort(terminals.T).astype(np.int32)  # by axis, then rank
        self.lines = np.take_along_axis(terminals.T, self.terminal, axis=1)
        if (self.lines[:, 1:] == self.lines[:, :-1]).any():
            raise Fault(f"{describe_tie(terminals, names=names)}, so no network exists")
        self.rank = np.empty_like(self.terminal)  # by axis, then terminal
        for axis in (X, Y):
            self.rank[axis][self.terminal[axis]] = np.arange(self.size)

        self.runs: dict[Direction, Runs] = {}
        self.repeated_edge: str | None = None  # one that two segments cover in the same direction
        for direction, pieces in self._intervals(segments, progress).items():
            self.runs[direction] = self._merge(direction, np.concatenate(pieces, axis=1))

    def length(self) -> float:
        """Each edge counts once, however often it is listed."""
        return sum(
            float((self.lines[axis].take(runs.high) - self.lines[axis].take(runs.low)).sum())
            for (axis, _), runs in self.runs.items()
        )

    def reach(self, axis: int, sign: Ints, line: Ints, position: Ints, flow: int = 1) -> Ints:
        """How far one gets from each point along `sign`: with the traffic, or against it (-1)."""
        farthest = position.copy()
        for heading in (1, -1):
            chosen = np.flatnonzero(sign == heading)
            ends = self.runs[axis, heading * flow].around(line[chosen], position[chosen])
            farthest[chosen] = ends[heading > 0]
        return farthest

    def check_one_way(self) -> None:
        for (axis, sign), own in self.runs.items():
            for part in chunks(len(own.line)):
                # Where two runs overlap, one of them starts on an edge of the other.
                line, low = own.line[part], own.low[part]
                clash = self.runs[axis, -sign].around(line, low)[1] > low
                if clash.any():
                    edge = self._name_edge(axis, line[clash][0], low[clash][0])
                    raise Fault(f"the edge {edge} runs both ways")

    def _intervals(self, segments: Floats, progress: Progress) -> dict[Direction, list[Ints]]:
        """By direction, in pieces shaped (2, k): each segment's lower and higher grid point."""
        ranks = [Ranks(lines) for lines in self.lines]
        found: dict[Direction, list[Ints]] = {
            direction: [np.empty((2, 0), np.int64)] for direction in product((X, Y), (1, -1))
        }
        for part in chunks(len(segments)):
            progress(part.start / len(segments), "Checking the edges")
            ends = [ranks[axis].of(segments[part, axis::2].ravel()) for axis in (X, Y)]
            (x1, x2), (y1, y2) = tails_and_heads = [each.reshape(-1, 2).T for each in ends]
            for faulty, fault in (
                ((x1 | x2 | y1 | y2) == ABSENT, "is off the grid"),
                ((x1 != x2) & (y1 != y2), "is not axis-parallel"),
            ):
                if faulty.any():
                    index = part.start + int(faulty.argmax())
                    raise Fault(f"segment {index}, {_name_segment(segments[index])}, {fault}")
            for (axis, sign), pieces in found.items():
                low, high = tails_and_heads[axis][::sign]
                chosen = np.flatnonzero(low < high)
                line = tails_and_heads[1 - axis][0][chosen].astype(np.int64) << _BITS
                pieces.append(np.array((line + low[chosen], line + high[chosen])))
        return found

    def _merge(self, direction: Direction, intervals: Ints) -> Runs:
        # Starts and ends may sort apart: a gap is an i-th end before the (i + 1)-th start.
        intervals.sort()
        low, high = intervals
        if (overlaps := low[1:] < high[:-1]).any():
            point = int(low[1:][overlaps.argmax()])
            self.repeated_edge = self._name_edge(direction[0], *divmod(point, 1 << _BITS))
        gap = np.ones(len(low) + 1, dtype=np.bool_)
        gap[1:-1] = low[1:] > high[:-1]
        low, high = low.compress(gap[:-1]), high.compress(gap[1:])
        line = (low >> _BITS).astype(np.int32)
        first = offsets(np.bincount(line, minlength=self.size)).astype(np.int32)
        return Runs(line, low.astype(np.int32), high.astype(np.int32), first)

    def _name_edge(self, axis: int, line: int, position: int) -> str:
        edge = np.full(4, self.lines[1 - axis][line])
        edge[axis::2] = self.lines[axis][position : position + 2]
        return _name_segment(edge)


def _name_segment(segment: Floats) -> str:
    x1, y1, x2, y2 = map(shortest, segment.tolist())
    return f"from ({x1}, {y1}) to ({x2}, {y2})"
