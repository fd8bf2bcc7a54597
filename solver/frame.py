"""One frame for both networks of every staircase, so that section 5 is written once.

In the default orientation, A carries paths from the bases (column 0 upwards, row 1 rightwards)
to the corners. B carries them back, and is A with x and y swapped and every arc reversed.
"""

from dataclasses import dataclass

import numpy as np

from solver.arrays import Bools, Floats, Ints, Record, chunks
from solver.grid import Grid
from solver.staircases import Staircases
from solver.streets import on_lines

LEFT_BASE = 0
BOTTOM_BASE = 1


@dataclass(frozen=True, eq=False)
class Frame(Record):
    """The corners as one network sees them: within a staircase x rises and y falls."""

    staircases: Staircases
    transposed: bool  # true for B
    terminal: Ints
    x: Ints
    y: Ints
    run: Ints  # from this x on, the corner's row is made of strip edges
    wall: Ints  # the column left of a subproblem that begins with this corner
    floor: Ints  # the row below one that ends with it

    def streets(self, corner: Ints, vertical: Bools, line: Ints, tail: Ints, head: Ints) -> Ints:
        """Segments of this frame, in the given corners' staircases, as streets of the grid."""
        streets = np.empty((len(corner), 4), dtype=np.int32)
        for part in chunks(len(corner)):
            ends = (head[part], tail[part]) if self.transposed else (tail[part], head[part])
            local = on_lines(vertical[part] ^ self.transposed, line[part], *ends)
            streets[part] = self.staircases.to_grid(self.staircases.owner.take(corner[part]), local)
        return streets

    def coordinates(self, grid: Grid, axis: int, *lines: Ints) -> list[Floats]:
        """By corner: the true coordinates of lines of this frame, signed to grow with them."""
        axis ^= self.transposed
        anchor, sign = self.staircases.axis(axis)
        return [sign * (grid.xs, grid.ys)[axis].take(anchor + sign * line) for line in lines]


def frames(staircases: Staircases) -> tuple[Frame, Frame]:
    """The frames of A and of B."""
    return frame_of(staircases, 0), frame_of(staircases, 1)


def frame_of(staircases: Staircases, side: int) -> Frame:
    """The frame of A (side 0) or of B (side 1)."""
    start, owner = staircases.start, staircases.owner
    by_corner = (
        staircases.terminal,
        staircases.position[:, side],
        staircases.position[:, 1 - side],
        staircases.run[:, side],
    )
    order = np.arange(len(owner))
    if side:
        order = (start[:-1] + start[1:] - 1).take(owner) - order
    terminal, x, y, run = (values[order] for values in by_corner)
    wall, floor = np.empty_like(x), np.empty_like(y)
    wall[1:], floor[:-1] = x[:-1] - 1, y[1:]
    wall[start[:-1]], floor[start[1:] - 1] = LEFT_BASE, BOTTOM_BASE
    return Frame(staircases, bool(side), terminal, x, y, run, wall, floor)
