"""Section 2: empty rectangles, and how far N∅ falls behind the optimum on fans."""

from collections.abc import Sequence
from functools import cache

import numpy as np

from solver.arrays import Bools, Ints
from solver.empty_rectangles import empty_rectangles_solution
from solver.generators import generate
from solver.grid import Grid
from solver.methods import solve
from solver.solution import Solution


def inside(grid: Grid, first: int, second: int) -> Bools:
    """Which terminals lie inside the rectangle of two others."""
    low, high = np.sort(grid.ranks[[first, second]], axis=0)
    found: Bools = ((grid.ranks > low) & (grid.ranks < high)).all(axis=1)
    return found


def partners(grid: Grid, terminal: int, heading: Sequence[int]) -> Ints:
    """The terminals in one of its quadrants that span an empty rectangle with it."""
    column, row = grid.ranks[terminal]
    beyond = grid.in_column[column :: heading[0]][1:]
    heights = (grid.ranks[beyond, 1] - row) * heading[1]
    beyond, heights = beyond[heights > 0], heights[heights > 0]
    found: Ints = beyond[heights == np.minimum.accumulate(heights)]
    return found


def empty_pairs(grid: Grid) -> Ints:
    """F∅, shaped (k, 2), the left terminal first. O(n²)."""
    pairs = [
        (terminal, other)
        for terminal in grid.in_column.tolist()
        for heading in ((1, 1), (1, -1))
        for other in partners(grid, terminal, heading).tolist()
    ]
    return np.array(pairs, dtype=np.int32).reshape(-1, 2)


@cache
def fan(count: int) -> tuple[Solution, Solution]:
    """N∅ and the optimum of the paper's counterexample with `count` terminals."""
    optimum = solve(generate("fan", count), "exact")
    assert optimum.optimal, "a small fan takes milliseconds"
    return empty_rectangles_solution(optimum), optimum
