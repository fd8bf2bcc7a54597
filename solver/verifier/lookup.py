"""Three look-ups for millions of queries at once, each in about linear time."""

from typing import NamedTuple

import numpy as np

from solver.arrays import Floats, Ints, offsets

ABSENT = -1

_GOLDEN = np.uint64(0x9E3779B97F4A7C15)  # Fibonacci hashing: 2⁶⁴ over the golden ratio


class Ranks:
    """A hash table from distinct coordinates to their places. Bisection would miss the cache."""

    def __init__(self, coordinates: Floats) -> None:
        self._bits = len(coordinates).bit_length() + 1
        buckets = self._bucket(coordinates)
        order = np.argsort(buckets)
        self._first = offsets(np.bincount(buckets, minlength=1 << self._bits)).astype(np.int32)
        # An empty bucket at the end points past the entries, at one that matches nothing.
        self._coordinates = np.append(coordinates[order], np.nan)
        self._places = np.append(order, ABSENT).astype(np.int32)

    def of(self, values: Floats) -> Ints:
        """Each value's place among the coordinates, or ABSENT."""
        buckets = self._bucket(values)
        entry = self._first.take(buckets)
        left = np.flatnonzero(self._coordinates.take(entry) != values)
        while len(left):
            entry[left] += 1
            ended = entry[left] >= self._first.take(buckets[left] + 1)
            entry[left[ended]] = len(self._places) - 1
            left = left[~ended & (self._coordinates.take(entry[left]) != values[left])]
        return self._places.take(entry)

    def _bucket(self, values: Floats) -> Ints:
        bits = (values + 0.0).view(np.uint64)  # adding makes -0.0 into 0.0
        bits ^= bits >> np.uint64(32)  # whole numbers differ only in their high bits
        bits *= _GOLDEN
        bits >>= np.uint64(64 - self._bits)
        return bits.view(np.int64)


class Runs(NamedTuple):
    """Maximal runs in one direction, by line and then by position."""

    line: Ints
    low: Ints
    high: Ints
    first: Ints  # line i has the runs first[i]:first[i + 1]

    def around(self, line: Ints, position: Ints) -> tuple[Ints, Ints]:
        """The ends of the run through each point; the point itself where there is none."""
        if not len(self.line):
            return position, position
        run, stop = self.first.take(line), self.first.take(line + 1)
        has_runs = run < stop
        # Bisect for the last run that starts no later. Most lines have just one.
        left = np.flatnonzero(stop - run > 1)
        while len(left):
            middle = (run[left] + stop[left]) >> 1
            starts_by = self.low.take(middle) <= position[left]
            run[left] += starts_by * (middle - run[left])
            stop[left] -= ~starts_by * (stop[left] - middle)
            left = left[stop[left] - run[left] > 1]
        low, high = self.low.take(run, mode="clip"), self.high.take(run, mode="clip")
        on = has_runs & (low <= position) & (position <= high)
        return position + on * (low - position), position + on * (high - position)


def previous_lower(heights: Ints) -> Ints:
    """For each of distinct heights from 0: the place of the last lower one before it, or ABSENT."""
    walled = np.append(np.int32(-1), heights)
    return _skip_higher(walled, 1, np.arange(len(heights), dtype=np.int32), heights) - 1


def _skip_higher(lowest: Ints, width: int, place: Ints, height: Ints) -> Ints:
    """Move each place left, past higher entries only, until a lower one is within `width`.

    lowest[p] is the least of the `width` entries that end at p. Far ones go in doubled strides.
    """
    far = np.flatnonzero(lowest.take(place) > height)
    if len(far):
        wider = lowest.copy()
        np.minimum(lowest[width:], lowest[:-width], out=wider[width:])
        near = _skip_higher(wider, 2 * width, place[far] - width, height[far])
        place[far] = near - width * (lowest.take(near) > height[far])
    return place
