"""Set operations on streets.

A street is a straight run of grid edges, `[column, row, column, row]`, directed from the first
point to the second. A lane is one grid line in one direction. Numbering the points of all lanes
in sequence turns a street into an interval, and set operations into sorting.
"""

from typing import TypeVar

import numpy as np

from solver.arrays import Bools, Floats, Ints, chunks, last_up_to, select

_POSITION_BITS = 24  # more than MAX_TERMINALS needs
_POSITION_MASK = (1 << _POSITION_BITS) - 1

Rows = TypeVar("Rows", Ints, Floats)

NO_STREETS: Ints = np.empty((0, 4), dtype=np.int32)


def reverse(streets: Ints) -> Ints:
    return streets[:, [2, 3, 0, 1]]


def outlines(boxes: Rows) -> Rows:
    """Four streets once around each box, from its first corner along the column."""
    sides: Rows = boxes[:, [0, 1, 0, 3, 0, 3, 2, 3, 2, 3, 2, 1, 2, 1, 0, 1]].reshape(-1, 4)
    return sides


def has_length(streets: Ints) -> Bools:
    result: Bools = (streets[:, 0] != streets[:, 2]) | (streets[:, 1] != streets[:, 3])
    return result


def union(*parts: Ints) -> Ints:
    """Maximal streets: those that overlap or touch in one lane become one."""
    return _streets(*_merged(np.concatenate(parts)))


def labelled_union(streets: Ints, labels: Ints) -> tuple[Ints, Ints]:
    """The union of streets that have length. Where labels differ they may touch, not overlap."""
    low, high = _intervals(streets)
    order = np.argsort(low)
    low, high, labels = low[order], np.maximum.accumulate(high[order]), labels[order]
    gap = np.ones(len(low) + 1, dtype=np.bool_)
    gap[1:-1] = (low[1:] > high[:-1]) | (labels[1:] != labels[:-1])
    return _streets(low[gap[:-1]], high[gap[1:]]), labels[gap[:-1]]


def without_overlaps(streets: Ints) -> Ints:
    """Each street less what others cover, maybe nothing, so that every edge is left in just one.

    An edge stays with the street that starts lowest; then with the longest; then with the first.
    """
    low, high = _intervals(streets)
    order = np.lexsort((-high, low))
    reached = np.maximum.accumulate(high[order])[:-1]
    low[order[1:]] = np.clip(reached, low[order[1:]], high[order[1:]])
    return _streets(low, high)


def covers(streets: Ints, wanted: Ints) -> Bools:
    """Which of `wanted` lie wholly on `streets`, running the same way."""
    low, high = _merged(streets)
    wanted_low, wanted_high = _intervals(wanted)
    reach = np.append(high, -1)[last_up_to(low, wanted_low)]
    result: Bools = reach >= wanted_high
    return result


def difference(streets: Ints, others: Ints) -> Ints:
    """The parts of `streets` along which `others` do not run the same way."""
    low, high = _merged(streets)
    other_low, other_high = _merged(others)
    cuts = np.sort(np.concatenate((low, high, other_low, other_high)))
    start, end = cuts[:-1], cuts[1:]

    def inside(lows: Ints, highs: Ints) -> Bools:
        return np.searchsorted(lows, start, "right") > np.searchsorted(highs, start, "right")

    kept = (start < end) & inside(low, high) & ~inside(other_low, other_high)
    return _streets(start[kept], end[kept])


def _intervals(streets: Ints) -> tuple[Ints, Ints]:
    low, high = np.empty((2, len(streets)), dtype=np.int64)
    for part in chunks(len(streets)):
        vertical, line, tail, head = along_lines(streets[part])
        lane = (line * 4 + vertical * 2 + (head < tail)).astype(np.int64) << _POSITION_BITS
        low[part], high[part] = lane + np.minimum(tail, head), lane + np.maximum(tail, head)
    return low, high


def _merged(streets: Ints) -> tuple[Ints, Ints]:
    low, high = _intervals(streets)
    real = low < high
    # Starts and ends sort apart: a gap is an i-th end before the (i + 1)-th start.
    low, high = np.sort(low[real]), np.sort(high[real])
    gap = np.ones(len(low) + 1, dtype=np.bool_)
    gap[1:-1] = low[1:] > high[:-1]
    return low[gap[:-1]], high[gap[1:]]


def _streets(low: Ints, high: Ints) -> Ints:
    streets = np.empty((len(low), 4), dtype=np.int32)
    for part in chunks(len(low)):
        lane = (low[part] >> _POSITION_BITS).astype(np.int32)
        first, last = ((ends[part] & _POSITION_MASK).astype(np.int32) for ends in (low, high))
        backward = (lane & 1) * (last - first)
        streets[part] = on_lines((lane & 2) > 0, lane >> 2, first + backward, last - backward)
    return streets


def along_lines(streets: Ints) -> tuple[Bools, Ints, Ints, Ints]:
    """The arguments from which `on_lines` makes these streets."""
    x1, y1, x2, y2 = np.ascontiguousarray(streets.T)
    vertical = x1 == x2
    line = select(vertical, x1, y1)
    return vertical, line, x1 + y1 - line, x2 + y2 - line


def on_lines(vertical: Bools, line: Ints, tail: Ints, head: Ints) -> Ints:
    """Streets from `tail` to `head` along the given columns (where `vertical`) and rows."""
    streets = np.empty((len(line), 4), dtype=np.int32)
    for field, position in ((0, tail), (2, head)):
        swap = vertical * (line - position)  # arithmetic, for the reason that `select` gives
        streets[:, field], streets[:, field + 1] = position + swap, line - swap
    return streets
