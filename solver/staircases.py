"""Staircases (section 3): the regions where the strips leave pairs unconnected.

By Lemma 4.2, paths between their corners and their bases are all that the strips lack.
Mirrored into the first quadrant and counted from the anchor (the paper's o′), each looks like:

    y    ▲ │
         │ ├───t          t: the corners, by rising x and falling y
         │ │   └──t
         │ ▼      └───t
    1 ───┼─o──────────┼──▶   o: the origin
    0 ◀──┴─┴──────────┴───   the horizontal base, between rows 0 and 1
         0 1             x   the vertical base, between columns 0 and 1
"""

from dataclasses import dataclass

import numpy as np

from solver.arrays import Ints, Record
from solver.errors import InputError
from solver.grid import Grid
from solver.limits import MAX_CORNERS, MAX_TABLE_CELLS
from solver.quadrants import SIGNS, look_back
from solver.strips import Strips
from solver.wording import Names, terminal_name

_STREET_SIGNS = np.tile(SIGNS, 2)


@dataclass(frozen=True, eq=False)
class Staircases(Record):
    """All staircases, left to right. Staircase s has the corners `start[s]:start[s + 1]`."""

    start: Ints
    quadrant: Ints  # 1 to 4: where the corners lie, seen from the origin
    anchor: Ints  # (k, 2): the grid point that is (0, 0) above
    # By corner:
    owner: Ints  # its staircase
    terminal: Ints
    position: Ints  # (c, 2): x and y as above, both 2 or more
    run: Ints  # (c, 2): the x where the strip edges left of it begin, the y where those below end

    def __len__(self) -> int:
        return len(self.quadrant)

    @property
    def sizes(self) -> Ints:
        return np.diff(self.start)

    def corners(self, staircase: int) -> slice:
        return slice(int(self.start[staircase]), int(self.start[staircase + 1]))

    def to_grid(self, owner: Ints | int, local: Ints) -> Ints:
        """Points (m, 2) or streets (m, 4), from their staircases' coordinates to the grid's."""
        anchor = self.anchor.take(owner, axis=0)
        signs = SIGNS
        if local.shape[-1] == 4:
            # Copying a point as one 64-bit number is much quicker than as a row of two.
            anchor, signs = anchor.view(np.int64).repeat(2, axis=-1).view(np.int32), _STREET_SIGNS
        placed: Ints = signs.take(self.quadrant.take(owner) - 1, axis=0) * local
        placed += anchor
        return placed

    def axis(self, axis: int) -> tuple[Ints, Ints]:
        """By corner: its staircase's anchor and sign along x (0) or y (1)."""
        sign = SIGNS[:, axis].take(self.quadrant - 1)
        return self.anchor[:, axis].take(self.owner), sign.take(self.owner)

    def regions(self) -> tuple[Ints, Ints]:
        """All regions as disjoint boxes of the grid, and each box's staircase."""
        first = self.start[:-1]
        local = np.zeros((len(self.owner) + len(self), 4), dtype=np.int32)
        under_corners, in_base = local[: len(self.owner)], local[len(self.owner) :]
        under_corners[:, 0], under_corners[:, 2:] = np.roll(self.position[:, 0], 1), self.position
        under_corners[first, 0] = 1
        in_base[:, 1:3], in_base[:, 3] = 1, self.position[first, 1]
        owner = np.concatenate((self.owner, np.arange(len(self), dtype=np.int32)))
        return self.to_grid(owner, local), owner

    def bases(self, grid: Grid, staircase: int) -> Ints:
        """The terminals of the vertical base, then of the horizontal one, far end first."""
        lines = self.to_grid(staircase, np.array([(0, 0), (1, 1)]))
        return np.array((grid.in_column[lines[:, 0]], grid.in_row[lines[:, 1]]))


def find_staircases(grid: Grid, strips: Strips, names: Names = None) -> Staircases:
    """A terminal is a corner when the quadrant behind it is occupied, but not in the next line.

    The nearest occupied column and row there start its bases. O(n log n).
    """
    found = []
    for quadrant, terminals, distance in look_back(grid):
        corner = np.flatnonzero((distance[:, 0] > 1) & (distance[:, 1] > 1))
        quadrants = np.full(len(corner), quadrant, dtype=np.int8)
        found.append((quadrants, terminals[corner], distance.take(corner, axis=0)))
    quadrant_of, terminal, position = (np.concatenate(part) for part in zip(*found, strict=True))

    sign, ranks = SIGNS.take(quadrant_of - 1, axis=0), grid.ranks.take(terminal, axis=0)
    anchor = ranks - sign * position
    low, high = strips.arms.low.take(terminal, axis=0), strips.arms.high.take(terminal, axis=0)
    run = np.maximum(sign * (np.where(sign > 0, low, high) - anchor), 0)

    identity = (anchor[:, 0].astype(np.int64) * len(grid) + anchor[:, 1]) * 4 + quadrant_of
    order = np.argsort(identity, kind="stable")
    is_first = np.diff(identity[order], prepend=-1) != 0
    first = np.flatnonzero(is_first)
    staircases = Staircases(
        start=np.append(first, len(order)).astype(np.int32),
        quadrant=quadrant_of[order[first]],
        anchor=anchor.take(order[first], axis=0),
        owner=np.cumsum(is_first, dtype=np.int32) - 1,
        terminal=terminal[order],
        position=position.take(order, axis=0),
        run=run.take(order, axis=0),
    )
    _check_size(staircases, names)
    return staircases


def _check_size(staircases: Staircases, names: Names) -> None:
    sizes = staircases.sizes.astype(np.int64)
    if sizes.max(initial=0) > MAX_CORNERS:
        terminal = int(staircases.terminal[staircases.start[sizes.argmax()]])
        raise InputError(
            f"the staircase at terminal {terminal_name(terminal, names)} "
            f"has {sizes.max():,} corners, "
            f"over the limit of {MAX_CORNERS:,}"
        )
    if (cells := int(((sizes + 1) ** 2).sum())) > MAX_TABLE_CELLS:
        raise InputError(
            f"the staircases need tables of {cells:,} cells, over the limit of {MAX_TABLE_CELLS:,}"
        )
