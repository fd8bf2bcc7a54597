"""Section 4, first paragraph: a strip's two paths fit only around its boundary."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from solver.arrays import Ints
from solver.grid import Grid
from solver.lemmas.choosing import roominess, some_terminals, wanted_among
from solver.reach import legs
from solver.streets import outlines


class Strip(NamedTuple):
    first: int  # the terminal to the left, or below
    second: int
    axis: int  # along which the two are neighbours


def strips_at(grid: Grid, terminals: Ints) -> Ints:
    """The strips of these terminals, as rows like Strip. A single cell is listed for each axis."""
    rows = []
    for axis, order in enumerate((grid.in_column, grid.in_row)):
        places = grid.ranks[terminals, axis]
        cells = np.union1d(places[places > 0] - 1, places[places < len(grid) - 1])
        rows.append(np.column_stack((order[cells], order[cells + 1], np.full_like(cells, axis))))
    return np.vstack(rows)


def find_strip(grid: Grid, wanted: Sequence[int] = ()) -> Strip:
    """By preference a long one, which a path could cross in the middle."""
    strips = strips_at(grid, some_terminals(grid, wanted))
    pairs = strips[:, :2]
    cells = np.abs(grid.ranks[pairs[:, 0]] - grid.ranks[pairs[:, 1]]).max(axis=1)
    score = 4 * wanted_among(pairs, wanted) + 2 * (cells > 1) + roominess(grid, *pairs.T)
    return Strip(*strips[score.argmax()].tolist())


def crossing_over(start: Ints, goal: Ints, axis: int, line: int) -> Ints:
    """The path through a strip that changes sides on this line. It has no other kind."""
    leaving, arriving = start.copy(), goal.copy()
    leaving[1 - axis] = arriving[1 - axis] = line
    return legs(start, leaving, arriving, goal)


def middle_line(grid: Grid, strip: Strip) -> int | None:
    """The line across the strip that is nearest to its middle. None for a single cell."""
    lines = grid.xs if strip.axis else grid.ys
    low, high = sorted(grid.ranks[[strip.first, strip.second], 1 - strip.axis].tolist())
    if high - low < 2:
        return None
    return int(low + 1 + np.abs(lines[low + 1 : high] - (lines[low] + lines[high]) / 2).argmin())


def boundaries(grid: Grid, pairs: Ints) -> Ints:
    """Once around each pair's rectangle in the default orientation, from its first terminal."""
    return outlines(grid.ranks[pairs].reshape(-1, 4))
