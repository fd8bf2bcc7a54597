"""Section 1: shortest paths between two terminals, and a path that is not one."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from solver.arrays import Ints
from solver.grid import Grid
from solver.lemmas.choosing import roominess, some_terminals, wanted_among
from solver.reach import legs


class Detour(NamedTuple):
    route: Ints
    excess: Ints  # the parts of it that lead away from the goal, and that undo those


def find_pair(grid: Grid, wanted: Sequence[int] = ()) -> tuple[int, int]:
    """One with grid lines through its rectangle, and a line outside for a detour."""
    if len(wanted) == 2:
        return wanted[0], wanted[1]
    among = some_terminals(grid, wanted)
    pairs = among[np.column_stack(np.triu_indices(len(among), 1))]
    spans = np.abs(grid.ranks[pairs[:, 0]] - grid.ranks[pairs[:, 1]])
    is_telling = (spans.min(axis=1) > 1).astype(int) + (spans.max(axis=1) < len(grid) - 1)
    # A rectangle of half the drawing's size leaves the most room around it.
    fit = 1 - np.abs(roominess(grid, *pairs.T) - 0.55)
    best = pairs[(4 * wanted_among(pairs, wanted) + is_telling + fit).argmax()]
    first, second = sorted(best.tolist(), key=lambda terminal: grid.ranks[terminal, 0])
    return first, second


def along_sides(start: Ints, goal: Ints, first_axis: int) -> Ints:
    """The Manhattan path on two sides of the rectangle. It sets out along x (0) or y (1)."""
    return legs(start, (start[0], goal[1]) if first_axis else (goal[0], start[1]), goal)


def by_stairs(start: Ints, goal: Ints) -> Ints:
    """A Manhattan path through the rectangle, with up to three steps."""
    steps = int(min(np.abs(goal - start).min(), 3))
    turns = start + np.arange(steps + 1)[:, None] * (goal - start) // steps
    return np.vstack([along_sides(turns[step], turns[step + 1], 0) for step in range(steps)])


def find_detour(grid: Grid, start: Ints, goal: Ints) -> Detour | None:
    """Beyond the rectangle if the grid goes on there, or else to and fro inside it."""
    options = []
    size = grid.length(legs(start, (start[0], goal[1]), goal))
    for axis, lines in enumerate((grid.xs, grid.ys)):
        for end, other in ((start, goal), (goal, start)):
            outwards = 1 if end[axis] > other[axis] else -1
            liked = lines.searchsorted(lines[end[axis]] + outwards * size / 8)
            line = end[axis] + outwards * max(
                outwards * (min(liked, len(lines) - 1) - end[axis]), 1
            )
            if 0 <= line < len(lines):
                far = abs(lines[line] - lines[end[axis]])
                options.append((abs(far - size / 8), axis, int(line), int(end[axis])))
    if options:
        _, axis, line, side = min(options)
        out, back, leaving, returning = (point.copy() for point in (start, goal, start, goal))
        out[axis] = back[axis] = line
        leaving[axis] = returning[axis] = side
        excess = np.vstack((legs(leaving, out), legs(back, returning)))
        return Detour(legs(start, out, back, goal), excess)
    if abs(goal[1] - start[1]) < 2:
        return None
    middle = (start[1] + goal[1]) // 2
    turns = (goal[0], start[1]), (goal[0], middle), (start[0], middle), (start[0], goal[1])
    route = legs(start, *turns, goal)
    return Detour(route, route[[2, 4]])
