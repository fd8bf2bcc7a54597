"""The result of a run: the network, and what every stage computed on the way."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal, get_args

import numpy as np

from solver.arrays import Floats, Ints, Record
from solver.blocks import Blocks
from solver.errors import InputError
from solver.grid import Grid
from solver.networks import SideTrees
from solver.rounding import Rounded
from solver.staircases import Staircases
from solver.strips import Strips

Method = Literal["paper", "exact", "empty-rectangles"]
METHODS: tuple[Method, ...] = get_args(Method)


@dataclass(frozen=True, eq=False)
class PaperRecord:
    """The paper's algorithm on one set of terminals, in the default orientation."""

    grid: Grid
    strips: Strips
    blocks: Blocks
    staircases: Staircases
    networks: tuple[SideTrees, SideTrees]  # A and B
    rounded: tuple[Rounded, Rounded]

    @property
    def staircase_bounds(self) -> Floats:
        """By staircase: A + B, which no completion can undercut."""
        return self.networks[0].cost + self.networks[1].cost


@dataclass(frozen=True, eq=False)
class Completion(Record):
    """What a method adds to the strips: streets in the default orientation, none overlapping."""

    streets: Ints
    length: float
    owner: Ints | None = None  # each street's staircase, for the methods that work by staircase

    def lengths(self, stages: PaperRecord) -> Floats:
        """By staircase. Only for a completion that has owners."""
        assert self.owner is not None
        totals = np.bincount(self.owner, stages.grid.lengths(self.streets), len(stages.staircases))
        return totals.astype(np.float64)


@dataclass(frozen=True, eq=False, repr=False)
class Solution(Record):
    """A bidirected Manhattan network. Immutable.

    The supported attributes are `terminals`, `method`, `length`, `lower_bound`, `optimal`,
    `segments` and `notes`. The others are the visualizer's record and may change.
    """

    terminals: Floats
    method: Method
    lower_bound: float  # proven: no network on these terminals is shorter
    optimal: bool  # true only when proven
    stages: PaperRecord
    completion: Completion
    notes: tuple[str, ...] = ()  # why an exact run stopped short of a proof
    flipped: frozenset[int] = frozenset()
    names: tuple[str, ...] | None = None

    def __repr__(self) -> str:
        return (
            f"<Solution of {len(self.terminals)} terminals by {self.method}: "
            f"length {self.length:g}, lower bound {self.lower_bound:g}>"
        )

    @property
    def length(self) -> float:
        return self.stages.strips.length + self.completion.length

    @cached_property
    def segments(self) -> Floats:
        """(m, 4): x1, y1, x2, y2, directed from the first point to the second. No two overlap."""
        segments = self.stages.grid.place(self.streets())
        segments.flags.writeable = False
        return segments

    def streets(self) -> Ints:
        """The segments in columns and rows: the strips, then the completion."""
        return self.orient(np.concatenate((self.stages.strips.streets, self.completion.streets)))

    def orient(self, streets: Ints) -> Ints:
        """Turn streets of the record the way their blocks run in this network."""
        return self.stages.blocks.orient(streets, self.flipped)

    def with_flipped(self, blocks: Iterable[int]) -> "Solution":
        """The same network with exactly these blocks reversed: as valid, and as long."""
        flipped = frozenset(blocks)
        if unknown := [block for block in flipped if not 0 <= block < len(self.stages.blocks)]:
            raise InputError(f"there is no block {unknown[0]}")
        return self if flipped == self.flipped else replace(self, flipped=flipped)

    def with_names(self, names: tuple[str, ...] | None) -> "Solution":
        return self if names is self.names else replace(self, names=names)

    def staircase_lengths(self) -> Floats | None:
        """By staircase: the length of its completion. None for a method that has no staircases."""
        return None if self.completion.owner is None else self.completion.lengths(self.stages)
