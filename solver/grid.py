"""The grid Γ(T), held as ranks. Its n² edges are never built."""

import math
from dataclasses import dataclass

import numpy as np

from solver.arrays import Floats, Ints, Record, chunks
from solver.errors import InputError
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

    def place(self, streets: Ints) -> Floats:
        """Streets in true coordinates."""
        placed = np.empty(streets.shape)
        for part in chunks(len(streets)):
            for field, ranks in enumerate(streets[part].T):
                placed[part, field] = (self.ys if field % 2 else self.xs).take(ranks)
        return placed

    def lengths(self, streets: Ints) -> Floats:
        across = self.xs.take(streets[:, 2]) - self.xs.take(streets[:, 0])
        along = self.ys.take(streets[:, 3]) - self.ys.take(streets[:, 1])
        return np.abs(across) + np.abs(along)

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
    in_column = np.argsort(terminals[:, 0]).astype(np.int32)
    in_row = np.argsort(terminals[:, 1]).astype(np.int32)
    xs, ys = terminals[in_column, 0], terminals[in_row, 1]
    if (xs[1:] == xs[:-1]).any() or (ys[1:] == ys[:-1]).any():
        raise InputError(f"{describe_tie(terminals, names=names)}, so no network exists")
    ranks = np.empty((len(terminals), 2), dtype=np.int32)
    ranks[in_column, 0] = ranks[in_row, 1] = np.arange(len(terminals))
    return Grid(xs, ys, ranks, in_column, in_row)
