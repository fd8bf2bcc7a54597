"""Section 5: a completion parts into two halves, which are no shorter than A and B."""

from typing import NamedTuple

import numpy as np

from solver.arrays import Ints
from solver.lemmas.routes import added
from solver.networks import SideTrees
from solver.quadrants import SIGNS
from solver.reach import legs
from solver.solution import Solution
from solver.streets import NO_STREETS


class Split(NamedTuple):
    """One of a subproblem's options."""

    segments: Ints  # one or two
    remaining: list[tuple[int, int]]  # the subproblems on either side that have corners


def parted(solution: Solution, staircase: int) -> tuple[Ints, Ints]:
    """The completion's streets that lead towards the corners, and those that lead back."""
    streets = added(solution, staircase)
    outwards = SIGNS[solution.stages.staircases.quadrant[staircase] - 1]
    is_there = (streets[:, 2:] - streets[:, :2]) @ outwards > 0
    return streets[is_there], streets[~is_there]


def best_split(tree: SideTrees, first: int, stop: int) -> Split:
    return split_at(tree, first, stop, int(tree.options(first, stop).argmin()))


def split_at(tree: SideTrees, first: int, stop: int, split: int) -> Split:
    """With this many of the corners joined to the wall."""
    from_wall, from_floor = tree.candidates(first, stop)
    segments = np.vstack((from_wall[max(split - 1, 0) : split], from_floor[split : split + 1]))
    return Split(segments, remaining(first, stop, split))


def remaining(first: int, stop: int, split: int) -> list[tuple[int, int]]:
    sides = (first, first + split - 1), (first + split + 1, stop)
    return [(begin, end) for begin, end in sides if begin < end]


def walls(tree: SideTrees, first: int, stop: int) -> Ints:
    """The two streets of A that a subproblem may start from: bases, or its neighbours' segments."""
    from_wall, from_floor = tree.candidates(first, stop)
    return legs(from_wall[0, :2], tree.region(first, stop)[0, :2], from_floor[-1, :2])


def subtree(tree: SideTrees, first: int, stop: int) -> Ints:
    """The cheapest network for the corners first…stop-1 alone: what one cell of the table costs."""
    found, waiting = [NO_STREETS], [(first, stop)]
    while waiting:
        split = best_split(tree, *waiting.pop())
        found.append(split.segments)
        waiting += split.remaining
    return np.vstack(found)
