"""Networks made of rectangles between terminals, merged into four arms a terminal.

                 ▲ high[t, 1]
                 │
    low[t, 0] ──▶t◀── high[t, 0]
                 │
                 ▼ low[t, 1]

In the default orientation a rectangle of positive slope runs clockwise and one of negative
slope anticlockwise. Either way, it leaves each terminal along its column and arrives along its row.
"""

from dataclasses import dataclass

import numpy as np

from solver.arrays import Ints, Record, select
from solver.grid import Grid
from solver.streets import along_lines, has_length, on_lines


@dataclass(frozen=True, eq=False)
class Arms(Record):
    low: Ints  # (n, 2): the column where the left arm ends, and the row where the lower one does
    high: Ints

    def streets(self, grid: Grid) -> Ints:
        streets = np.empty((4, len(grid), 4), dtype=np.int32)
        streets[:] = np.hstack((grid.ranks, grid.ranks))
        streets[0, :, 0], streets[1, :, 0] = self.low[:, 0], self.high[:, 0]
        streets[2, :, 3], streets[3, :, 3] = self.low[:, 1], self.high[:, 1]
        flat = streets.reshape(-1, 4)
        return flat.compress(has_length(flat), axis=0)

    def length(self, grid: Grid) -> float:
        """That of the streets, from a third as many coordinates."""
        return sum(
            float((lines.take(self.high[:, axis]) - lines.take(self.low[:, axis])).sum())
            for axis, lines in enumerate((grid.xs, grid.ys))
        )

    def trim(self, grid: Grid, streets: Ints) -> Ints:
        """Each street less what the arms cover, maybe nothing. None may pass a terminal."""
        vertical, line, tail, head = along_lines(streets)
        terminal = select(vertical, grid.in_column.take(line), grid.in_row.take(line))
        arm = 2 * terminal.astype(np.intp) + vertical
        low, high = self.low.take(arm), self.high.take(arm)
        below = np.minimum(tail, head) < low
        tail, head = (
            select(below, np.minimum(end, low), np.maximum(end, high)) for end in (tail, head)
        )
        return on_lines(vertical, line, tail, head)
