"""One staircase as a small grid, in the coordinates of staircases.py.

A completion is two trees with no edge in common. A grows right and up from (0, 1). B is the same
from (1, 0) with every arc reversed. Both begin along the bases, which like all strips are free.

Any number of lines can cross a staircase, but only those near a corner are kept. That loses
nothing if the two lines beside each omitted band count as two-way: take any completion, stretch
its cheapest cross-section over the whole band, and push the rest onto those two lines. So a bound
found here holds for the whole staircase, and trees that share no edge at all are a completion.
"""

from functools import cached_property

import numpy as np

from solver.arrays import Bools, Floats, Ints
from solver.solution import PaperRecord
from solver.streets import reverse

A, B = SIDES = (0, 1)
RIGHT, UP = 0, 1


class Region:
    """Edges are numbered as in a flat array shaped (RIGHT or UP, x, y), by their first point."""

    def __init__(self, stages: PaperRecord, staircase: int, margin: int) -> None:
        self._stages, self._staircase = stages, staircase
        corners = stages.staircases.corners(staircase)
        marks = np.array((stages.staircases.position[corners], stages.staircases.run[corners]))
        self._lines = [_lines_near(marks[..., axis], margin) for axis in (0, 1)]
        self.corners, self._runs = np.stack(
            [np.searchsorted(self._lines[axis], marks[..., axis]) for axis in (0, 1)], axis=-1
        )
        self.shape = (2, len(self._lines[0]), len(self._lines[1]))

    @cached_property
    def lengths(self) -> Floats:
        """By side and edge: what it adds to the strips, or infinity where it may not be used."""
        grid, staircases = self._stages.grid, self._stages.staircases
        columns, rows = (
            staircases.to_grid(self._staircase, np.column_stack((lines, lines)))[:, axis]
            for axis, lines in enumerate(self._lines)
        )
        across, along = np.abs(np.diff(grid.xs[columns])), np.abs(np.diff(grid.ys[rows]))
        lengths = np.full((2, *self.shape), np.inf)
        for x, y in self.corners.tolist():
            lengths[:, RIGHT, :x, 2 : y + 1] = across[:x, None]
            lengths[:, UP, 2 : x + 1, :y] = along[:y]
        lengths[A, UP, 0, 1:-1] = lengths[A, RIGHT, :-1, 1] = 0
        lengths[B, UP, 1, :-1] = lengths[B, RIGHT, 1:-1, 0] = 0
        lengths[A, UP, :, 0] = lengths[B, RIGHT, 0, :] = np.inf
        for (x, y), (run_x, run_y) in zip(self.corners.tolist(), self._runs.tolist(), strict=True):
            lengths[A, RIGHT, run_x:x, y] = lengths[B, UP, x, run_y:y] = 0
            lengths[B, RIGHT, run_x:x, y] = lengths[A, UP, x, run_y:y] = np.inf
        return lengths.reshape(2, -1)

    @cached_property
    def contested(self) -> Bools:
        """By edge: both sides may use it, but only one at a time."""
        contested: Bools = np.isfinite(self.lengths.max(axis=0)).reshape(self.shape)
        for lines, by_line in zip(self._lines, (contested[UP], contested[RIGHT].T), strict=True):
            band = np.flatnonzero(np.diff(lines) > 1)
            by_line[band] = by_line[band + 1] = False
        return contested.ravel()

    def streets(self, used: Bools) -> Ints:
        """The edges that each side uses, as streets of the grid, without those of the strips."""
        side, edge = np.nonzero(used & (self.lengths > 0))
        direction, x, y = np.unravel_index(edge, self.shape)
        columns, rows = self._lines
        local = np.column_stack(
            (columns[x], rows[y], columns[x + (direction == RIGHT)], rows[y + (direction == UP)])
        )
        directed = np.where(side[:, None] == A, local, reverse(local))
        return self._stages.staircases.to_grid(self._staircase, directed).astype(np.int32)


def _lines_near(marks: Ints, margin: int) -> Ints:
    """Trees crowd up to a corner from behind, so more lines are kept on that side."""
    near = np.append(marks, 1)[:, None] + np.arange(-2 * margin, margin + 1)
    return np.unique(near.clip(0, marks.max()))
