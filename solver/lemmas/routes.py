"""A corner's paths inside its staircase, in the default orientation.

Side 0 leads from the bases to the corner, as A does. Side 1 leads back, as B does.
"""

from itertools import pairwise

import numpy as np

from solver.arrays import Ints
from solver.networks import ON_BASE
from solver.reach import clipped, legs, path
from solver.solution import PaperRecord, Solution
from solver.streets import reverse

# Where the paths to the corners enter a staircase, and where those back leave it.
_GATES = np.array(((0, 1), (1, 0)))


def backwards(route: Ints) -> Ints:
    return reverse(route)[::-1]


def gate(stages: PaperRecord, staircase: int, side: int) -> Ints:
    point: Ints = stages.staircases.to_grid(staircase, _GATES)[side]
    return point


def strips_around(stages: PaperRecord, staircase: int) -> Ints:
    """The strip edges in the staircase's bounding box. They come from terminals on its lines."""
    stairs, grid = stages.staircases, stages.grid
    reach = stairs.position[stairs.corners(staircase)].max(axis=0)
    low, high = np.sort(stairs.to_grid(staircase, np.array(((0, 0), reach))), axis=0)
    arms, near = stages.strips.arms, []
    for axis, terminals in enumerate((grid.in_row, grid.in_column)):
        on_lines = terminals[low[1 - axis] : high[1 - axis] + 1]
        first, last = arms.low[on_lines, axis], arms.high[on_lines, axis]
        near.append(on_lines[(first < high[axis]) & (last > low[axis])])
    (x, y), (u, v) = (grid.ranks[each].T for each in near)
    streets = [(end[near[0], 0], y, x, y) for end in (arms.low, arms.high)]
    streets += [(u, v, u, end[near[1], 1]) for end in (arms.low, arms.high)]
    return clipped(np.vstack([np.column_stack(each) for each in streets]), low, high)


def added(solution: Solution, staircase: int) -> Ints:
    """The staircase's completion, for a method that works by staircase."""
    streets: Ints = solution.completion.streets[solution.completion.owner == staircase]
    return streets


def corner_route(
    stages: PaperRecord, streets: Ints, staircase: int, corner: int, side: int, *via: Ints
) -> Ints:
    """A path between a gate and a corner terminal, in streets that have one."""
    stops = [gate(stages, staircase, side), *via, stages.grid.ranks[corner]][:: -1 if side else 1]
    parts = []
    for start, goal in pairwise(stops):
        if (start != goal).any():
            found = path(streets, start, goal)
            assert found is not None, "a completion serves every corner"
            parts.append(found)
    return straightened(np.vstack(parts))


def tree_route(stages: PaperRecord, side: int, corner: int) -> Ints:
    """A corner's path in A or in B, before rounding. `corner` counts as that tree does."""
    tree = stages.networks[side]
    base_end, corner_end = (slice(2, 4), slice(0, 2)) if side else (slice(0, 2), slice(2, 4))
    points = [stages.grid.ranks[tree.frame.terminal[corner]], tree.streets[corner, corner_end]]
    staircase = int(stages.staircases.owner[corner])
    while corner != ON_BASE:
        points.append(tree.streets[corner, base_end])
        corner = int(tree.parent[corner])
    route = straightened(legs(*points, gate(stages, staircase, side)))
    return route if side else backwards(route)


def straightened(route: Ints) -> Ints:
    """With legs that go on in one line made one."""
    is_upright = route[:, 0] == route[:, 2]
    turns = np.flatnonzero(is_upright[1:] != is_upright[:-1]) + 1
    return legs(route[0, :2], *route[turns, :2], route[-1, 2:])
