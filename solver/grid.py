"""The grid Γ(T) of section 1, held as ranks. Its n² edges are never built."""

import math
from dataclasses import dataclass
from itertools import accumulate

import numpy as np

from solver.arrays import Floats, Ints, Record, chunks
from solver.errors import InputError
from solver.threads import in_parallel
from solver.ties import describe_tie
from solver.wording import Names


@dataclass(frozen=True, eq=False)
class Grid(Record):
    """Every decision but a length depends on ranks alone, so no stage needs an epsilon."""

    xs: Floats  # by column, ascending
    ys: Floats  # by row, ascending
    ranks: Ints  # (n, 2): each terminal's column and row
    in_column: Ints  # the terminal of each column
    in_row: Ints

    def __len__(self) -> int:
        return len(self.xs)

    def place(self, *streets: Ints) -> Floats:
        """Streets in true coordinates, as one array."""
        placed = np.empty((sum(map(len, streets)), *streets[0].shape[1:]))
        starts = accumulate(map(len, streets), initial=0)
        parts = [
            (some[part], placed[start:][part])
            for some, start in zip(streets, starts, strict=False)
            for part in chunks(len(some))
        ]

        def look_up(part: tuple[Ints, Floats]) -> None:
            ranks, coordinates = part[0].reshape(-1), part[1].reshape(-1)
            coordinates[::2] = self.xs.take(ranks[::2])
            coordinates[1::2] = self.ys.take(ranks[1::2])

        in_parallel(look_up, parts, len(placed))
        return placed

    def lengths(self, streets: Ints) -> Floats:
        lengths = np.empty(len(streets))

        def measure(part: slice) -> None:
            x1, y1, x2, y2 = self.place(streets[part]).T
            lengths[part] = np.abs(x2 - x1) + np.abs(y2 - y1)

        in_parallel(measure, chunks(len(streets)), len(streets))
        return lengths

    def length(self, streets: Ints) -> float:
        return float(self.lengths(streets).sum())

    def excess(self, streets: Ints, others: Ints) -> float:
        """How much longer `streets` are than `others`, with no rounding before the last step."""
        placed = self.place(np.concatenate((streets, others)))
        signs = np.sign(placed[:, 2:] - placed[:, :2])
        signs[len(streets) :] *= -1
        return math.fsum((placed * np.hstack((-signs, signs))).ravel().tolist())


def build_grid(terminals: Floats, names: Names = None) -> Grid:
    """Rank the terminals. Raises InputError if two share a line: then no network exists."""

    def rank(axis: int) -> tuple[Ints, Floats, Ints]:
        values = np.ascontiguousarray(terminals[:, axis])
        order, ranks = values.argsort(), np.empty(len(values), dtype=np.int32)
        ranks[order] = np.arange(len(values), dtype=np.int32)
        return order.astype(np.int32), values.take(order), ranks

    (in_column, xs, columns), (in_row, ys, rows) = in_parallel(rank, (0, 1), len(terminals))
    if (xs[1:] == xs[:-1]).any() or (ys[1:] == ys[:-1]).any():
        raise InputError(f"{describe_tie(terminals, names=names)}, so no network exists")
    return Grid(xs, ys, np.column_stack((columns, rows)), in_column, in_row)
