"""Blocks (section 4, Lemmas 4.1 and 4.3): the parts whose strips must all turn the same way.

Blocks meet at cut terminals, which have two opposite quadrants empty. They lie along one
diagonal and share no edge, so each can be reversed by itself at no cost.
"""

from collections.abc import Collection
from dataclasses import dataclass

import numpy as np

from solver.arrays import Ints, Record
from solver.grid import Grid
from solver.streets import reverse


@dataclass(frozen=True, eq=False)
class Blocks(Record):
    cuts: Ints  # the terminals where two blocks meet, left to right
    rising: bool  # whether the blocks climb to the right, leaving quadrants 2 and 4 empty
    boxes: Ints  # (k, 4): first column, first row, last column, last row

    def __len__(self) -> int:
        return len(self.boxes)

    def terminals(self, grid: Grid, block: int) -> Ints:
        return grid.in_column[self.boxes[block, 0] : self.boxes[block, 2] + 1]

    def of(self, streets: Ints) -> Ints:
        """The block that holds each street."""
        x1, y1, x2, y2 = streets.T
        rows = np.minimum(y1, y2) if self.rising else self.boxes[0, 3] - np.maximum(y1, y2)
        place = np.where(x1 == x2, rows, np.minimum(x1, x2))
        blocks: Ints = np.searchsorted(self.boxes[1:, 0], place, side="right")
        return blocks

    def orient(self, streets: Ints, flipped: Collection[int]) -> Ints:
        """Turn streets from the default orientation to the one with these blocks reversed."""
        if not flipped:
            return streets
        turned = np.isin(self.of(streets), list(flipped))
        return np.where(turned[:, None], reverse(streets), streets)


def find_blocks(grid: Grid) -> Blocks:
    """Linear time. A lone terminal is no block."""
    last = len(grid) - 1
    if last < 1:
        return Blocks(np.empty(0, np.int32), True, np.empty((0, 4), np.int32))
    rows = grid.ranks[grid.in_column, 1]
    # With a cut terminal, the first terminal and the last lie in its two occupied quadrants.
    rising = bool(rows[0] < rows[last])
    height = rows if rising else last - rows
    columns = np.arange(last + 1)
    is_cut = (height == columns) & (np.maximum.accumulate(height) == columns)
    inner = np.flatnonzero(is_cut[1:-1]) + 1
    start, end = np.append(0, inner), np.append(inner, last)
    bottom, top = (start, end) if rising else (last - end, last - start)
    boxes = np.column_stack((start, bottom, end, top)).astype(np.int32)
    return Blocks(grid.in_column[inner], rising, boxes)
