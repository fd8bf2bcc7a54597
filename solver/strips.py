"""Strips (section 3): the rectangles between terminals that are neighbours in x or in y.

A strip is one cell wide, so its two terminals reach each other only along its whole boundary.
Every network therefore contains N′(T), the union of those boundaries.
"""

from dataclasses import dataclass

import numpy as np

from solver.arms import Arms
from solver.arrays import Ints, Record
from solver.grid import Grid
from solver.threads import in_parallel


@dataclass(frozen=True, eq=False)
class Strips(Record):
    vertical: Ints  # (n - 1, 2) terminals, left to right
    horizontal: Ints  # bottom to top; a pair can be in both lists
    arms: Arms
    streets: Ints  # N′(T) in the default orientation
    length: float


def find_strips(grid: Grid) -> Strips:
    """Linear time."""

    def reach(axis: int) -> tuple[Ints, Ints]:
        """An arm spans the next line, and the terminals of the two lines beside its own."""
        own, place = grid.ranks[:, axis], grid.ranks[:, 1 - axis]
        in_order = own[(grid.in_row, grid.in_column)[axis]]
        low, high = np.maximum(in_order - 1, 0), np.minimum(in_order + 1, len(grid) - 1)
        for extreme, ends in ((np.minimum, low), (np.maximum, high)):
            extreme(ends[1:], in_order[:-1], out=ends[1:])
            extreme(ends[:-1], in_order[1:], out=ends[:-1])
        return low.take(place), high.take(place)

    lows, highs = zip(*in_parallel(reach, (0, 1), len(grid)), strict=True)
    arms = Arms(np.column_stack(lows), np.column_stack(highs))
    streets, length = arms.streets(grid), arms.length(grid)
    return Strips(
        vertical=np.column_stack((grid.in_column[:-1], grid.in_column[1:])),
        horizontal=np.column_stack((grid.in_row[:-1], grid.in_row[1:])),
        arms=arms,
        streets=streets,
        length=length,
    )
