"""Finds one directed Manhattan path between two terminals of a network, to show it."""

import numpy as np

from solver.arrays import Ints
from solver.reach import clipped, path
from solver.solution import Solution
from solver.streets import union

# A rectangle with more terminals than this is crossed by way of one of them.
_CROWD = 200


def find_path(solution: Solution, source: int, target: int) -> Ints:
    """The path's streets in order, with few turns."""
    ranks = solution.stages.grid.ranks
    found = union(_route(solution.streets(), ranks, ranks[source], ranks[target]))
    ordered: Ints = found[np.argsort(found[:, :2] @ np.sign(ranks[target] - ranks[source]))]
    return ordered


def _route(streets: Ints, terminals: Ints, start: Ints, goal: Ints) -> Ints:
    streets, low, high = clipped(streets, start, goal), *np.sort((start, goal), axis=0)
    inside = terminals[((terminals > low) & (terminals < high)).all(axis=1)]
    if len(inside) <= _CROWD:
        found = path(streets, start, goal)
        assert found is not None, "a solution has a path for every pair"
        return found
    via = inside[np.abs(2 * inside - start - goal).sum(axis=1).argmin()]
    return np.vstack((_route(streets, inside, start, via), _route(streets, inside, via, goal)))
