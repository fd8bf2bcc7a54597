"""The result of a run: the network, and what every stage computed on the way."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Literal, get_args

import numpy as np

from solver.arrays import Floats, Ints, Record
from solver.blocks import Blocks
from solver.errors import InputError
from solver.grid import Grid
from solver.networks import SideTrees
from solver.rounding import Rounded
from solver.staircases import Staircases
from solver.strips import Strips
from solver.wording import counted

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

    Attributes
    ----------
    terminals : ndarray, shape (n, 2)
        In the order given.
    names : tuple of str, or None
    method : {"paper", "exact", "empty-rectangles"}
    length : float
    lower_bound : float
        Proven: no network on these terminals is shorter.
    optimal : bool
        True only when proven.
    segments : ndarray, shape (m, 4)
        Each is x1, y1, x2, y2, directed from the first point to the second. No two overlap.
    notes : tuple of str
        Why the exact method stopped short of a proof.

    Notes
    -----
    Those and `to_dict` are supported. The rest is the visualizer's record, and may change.

    Examples
    --------
    >>> points = [(0, 0), (1, 4), (2, 3), (3, 2), (4, 1)]
    >>> solver.solve(points)
    <Solution of 5 terminals by paper: length 32, optimal>
    >>> solver.solve(points, "empty-rectangles")
    <Solution of 5 terminals by empty-rectangles: length 34, lower bound 32>
    """

    terminals: Floats
    method: Method
    lower_bound: float
    optimal: bool
    stages: PaperRecord
    completion: Completion
    notes: tuple[str, ...] = ()
    flipped: frozenset[int] = frozenset()
    names: tuple[str, ...] | None = None

    def __repr__(self) -> str:
        terminals = counted(len(self.terminals), "terminal")
        quality = "optimal" if self.optimal else f"lower bound {self.lower_bound:.9g}"
        return f"<Solution of {terminals} by {self.method}: length {self.length:.9g}, {quality}>"

    def to_dict(self, stages: bool = False) -> dict[str, Any]:
        """What `bdmmn solve --json` prints, in plain lists and numbers.

        Parameters
        ----------
        stages : bool
            Adds "stages": the strips, blocks and staircases of the paper's algorithm.

        Examples
        --------
        >>> result = solver.solve([(0, 0), (1, 4), (2, 3), (3, 2), (4, 1)]).to_dict(stages=True)
        >>> result["length"], result["stages"]["staircases"][0]["corners"]
        (32.0, [2, 3])
        """
        from solver.report import result_fields  # which imports this module

        return result_fields(self, stages)

    @property
    def length(self) -> float:
        return self.stages.strips.length + self.completion.length

    @cached_property
    def segments(self) -> Floats:
        """(m, 4): x1, y1, x2, y2, directed from the first point to the second. No two overlap."""
        parts = self.stages.strips.streets, self.completion.streets
        segments = self.stages.grid.place(*map(self.orient, parts))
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
