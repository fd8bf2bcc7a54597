"""Segments from anywhere, sorted into streets of the grid and faults."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from solver.arrays import Floats, Ints
from solver.building.edits import two_way
from solver.grid import Grid
from solver.reach import shared
from solver.solution import Solution
from solver.streets import reverse, union
from solver.verifier import missing_pairs


@dataclass(frozen=True, eq=False)
class Survey:
    paper: Solution  # on the same terminals
    streets: Ints  # maximal
    strays: Floats  # segments that are off the grid, or diagonal

    @classmethod
    def of(cls, paper: Solution, segments: Floats) -> "Survey":
        grid = paper.stages.grid
        ranks = np.empty(segments.shape, dtype=np.int32)
        for axis, lines in enumerate((grid.xs, grid.ys)):
            ranks[:, axis::2] = lines.searchsorted(segments[:, axis::2]).clip(max=len(grid) - 1)
        straight = (ranks[:, :2] == ranks[:, 2:]).any(axis=1)
        fits = straight & (grid.place(ranks) == segments).all(axis=1)
        return cls(paper, union(ranks[fits]), segments[~fits])

    @property
    def grid(self) -> Grid:
        return self.paper.stages.grid

    @cached_property
    def length(self) -> float:
        """Of the streets on the grid."""
        return self.grid.length(self.streets)

    @cached_property
    def two_way(self) -> Ints:
        return two_way(self.streets)

    @property
    def is_faulty(self) -> bool:
        return bool(len(self.strays) or len(self.two_way))

    @cached_property
    def missing(self) -> Ints:
        """The ordered pairs with no path, by the verifier. Cubic in the number of terminals."""
        return missing_pairs(self.paper.terminals, self.grid.place(self.streets))

    @property
    def is_valid(self) -> bool:
        return not (self.is_faulty or len(self.missing))

    @cached_property
    def flipped(self) -> frozenset[int]:
        """The blocks whose strips mostly run against the default. The paper's decide a tie."""
        blocks, strips = self.paper.stages.blocks, self.paper.stages.strips.streets
        votes = np.zeros(len(blocks))
        votes[list(self.paper.flipped)] = 0.5
        for sign, way in ((-1, strips), (1, reverse(strips))):
            laid = shared(way, self.streets)
            edges = abs(laid[:, 2:] - laid[:, :2]).sum(axis=1)
            votes += sign * np.bincount(blocks.of(laid), edges, len(blocks))
        return frozenset(np.flatnonzero(votes > 0).tolist())

    def orient(self, streets: Ints) -> Ints:
        """Turn streets of the solver's record the way that their blocks run here."""
        return self.paper.stages.blocks.orient(streets, self.flipped)

    @cached_property
    def strips(self) -> Ints:
        return self.orient(self.paper.stages.strips.streets)

    def excess_over(self, other: Solution) -> float:
        """Exactly 0 if the two are equally long."""
        return self.grid.excess(self.streets, other.streets())

    def segments(self, streets: Ints) -> Floats:
        """Edited streets in true coordinates, with the strays as they were."""
        return np.vstack((self.grid.place(streets), self.strays))
