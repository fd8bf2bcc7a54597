"""How far paths without a detour get in any set of streets. Points are columns and rows."""

from collections import deque

import numpy as np
from numpy.typing import ArrayLike

from solver.arrays import Ints
from solver.streets import NO_STREETS, difference, has_length, reverse, union

_STEPS = np.array(((1, 0), (0, 1), (-1, 0), (0, -1)))
_NEVER = np.iinfo(np.int64).max


def legs(*points: ArrayLike) -> Ints:
    """The streets from each point to the next."""
    at = np.array(points, dtype=np.int32)
    streets = np.hstack((at[:-1], at[1:]))
    return streets.compress(has_length(streets), axis=0)


def clipped(streets: Ints, corner: ArrayLike, opposite: ArrayLike) -> Ints:
    """The parts of the streets that lie in a rectangle, its sides included."""
    low, high = np.minimum(corner, opposite), np.maximum(corner, opposite)
    for axis in (0, 1):
        tail, head = streets[:, axis], streets[:, axis + 2]
        touching = (np.maximum(tail, head) >= low[axis]) & (np.minimum(tail, head) <= high[axis])
        streets = streets.compress(touching, axis=0)
    inside = np.clip(streets, np.tile(low, 2), np.tile(high, 2)).astype(np.int32)
    return inside.compress(has_length(inside), axis=0)


def shared(streets: Ints, others: Ints) -> Ints:
    """The parts of `streets` along which `others` run the same way."""
    return difference(streets, difference(streets, others))


def clashes(streets: Ints, others: Ints) -> Ints:
    """The parts of `streets` along which `others` run the opposite way."""
    return shared(streets, reverse(others))


def until_blocked(route: Ints, others: Ints) -> tuple[Ints, Ints]:
    """A route's legs up to where `others` first run against it, and the street that does."""
    for index, leg in enumerate(route):
        if len(against := clashes(leg[None], others)):
            first = against[np.abs(against[:, :2] - leg[:2]).sum(axis=1).argmin()]
            return np.vstack((route[:index], legs(leg[:2], first[:2]))), first[None]
    return route, NO_STREETS


def path(streets: Ints, start: ArrayLike, goal: ArrayLike) -> Ints | None:
    """A Manhattan path's legs in order, with the fewest turns. None if there is none."""
    search = _Search(streets, start, goal)
    turns = search.run(stop_at_goal=True)
    return None if turns is None else legs(*(turn * search.sign for turn in turns))


def reach(streets: Ints, start: ArrayLike, goal: ArrayLike) -> Ints:
    """The streets that paths from `start` can use while each step brings them nearer to `goal`."""
    search = _Search(streets, start, goal)
    search.run(stop_at_goal=False)
    found = search.streets[search.entered < _NEVER]
    along = found[:, :2] != found[:, 2:]
    skipped = search.entered[search.entered < _NEVER] - found[:, :2].sum(axis=1)
    found[:, :2] += along * skipped[:, None]
    mirrored: Ints = (found * np.tile(search.sign, 2)).astype(np.int32)
    return mirrored.compress(has_length(mirrored), axis=0)


def dead_ends(reached: Ints) -> Ints:
    """The points of `reach`'s answer from which no street leads on."""
    ends = np.unique(reached[:, 2:], axis=0)[:, None]
    tails, heads = reached[:, :2], reached[:, 2:]
    is_on = ((ends >= np.minimum(tails, heads)) & (ends <= np.maximum(tails, heads))).all(axis=2)
    stuck: Ints = ends[~(is_on & (ends != heads).any(axis=2)).any(axis=1), 0]
    return stuck


def onwards(streets: Ints, points: Ints) -> Ints:
    """The edges that lead away from these points."""
    edges = [legs(point, point + step) for point in points for step in _STEPS]
    return shared(np.vstack((NO_STREETS, *edges)).clip(0), streets)


class _Search:
    """Breadth first, a street at a time, mirrored so that paths go right and up."""

    def __init__(self, streets: Ints, start: ArrayLike, goal: ArrayLike) -> None:
        self.sign = np.where(np.subtract(goal, start) < 0, -1, 1)
        self._start: Ints = self.sign * np.asarray(start)
        self._goal: Ints = self.sign * np.asarray(goal)
        mirrored = union(clipped(streets, start, goal)) * np.tile(self.sign, 2)
        self.streets = mirrored[(mirrored[:, :2] <= mirrored[:, 2:]).all(axis=1)]
        self.entered = np.full(len(self.streets), _NEVER)  # the least x + y reached on each

    def run(self, stop_at_goal: bool) -> list[Ints] | None:
        x1, y1, x2, y2 = np.ascontiguousarray(self.streets.T)
        final = (x2 == self._goal[0]) & (y2 == self._goal[1]) & stop_at_goal
        # The turns so far, and the end of the street after them.
        queue = deque([([self._start], self._start)])
        while queue:
            turns, end = queue.popleft()
            x, y = np.maximum(x1, turns[-1][0]), np.maximum(y1, turns[-1][1])
            met = (x <= np.minimum(x2, end[0])) & (y <= np.minimum(y2, end[1]))
            met &= x + y < self.entered
            self.entered[met] = (x + y)[met]
            for street in np.flatnonzero(met & final)[:1]:
                return [*turns, np.array((x[street], y[street])), self._goal]
            queue.extend(
                ([*turns, np.array((x[street], y[street]))], self.streets[street, 2:])
                for street in np.flatnonzero(met)
            )
        return None
