"""A subproblem of the dynamic program, and what each way to split it is made of."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from bdmmn_gui.story.context import StoryContext
from solver.arrays import Floats, Ints
from solver.lemmas.bound import remaining
from solver.networks import SideTrees

# Sums of the same lengths in another order differ by far less than this part.
_TIE_TOLERANCE = 1e-12


@dataclass(frozen=True, eq=False)
class Split:
    """Along the frame's row of the corner before it, and up to the corner after it."""

    corners: Ints  # those two, or the one that there is at either end
    upright: tuple[bool, ...]  # by corner: whether it is joined by the line beside its own
    segments: Ints
    lengths: list[float]
    rest: list[tuple[int, int]]  # first and stop of each subproblem that remains
    rest_costs: list[float]
    cost: float


@dataclass(frozen=True, eq=False)
class Subproblem:
    context: StoryContext
    staircase: int
    side: int
    placed: Ints  # the corners that earlier steps joined
    chosen: Ints  # those that this one joins

    @property
    def tree(self) -> SideTrees:
        return self.context.stages.networks[self.side]

    @cached_property
    def first(self) -> int:
        return int(self.tree.first[self.chosen[0]])

    @cached_property
    def stop(self) -> int:
        return int(self.tree.stop[self.chosen[0]])

    @property
    def terminals(self) -> Ints:
        return self.tree.frame.terminal[self.first : self.stop]

    @cached_property
    def costs(self) -> Floats:
        """By split, which is the number of corners before it."""
        return self.tree.options(self.first, self.stop)

    @property
    def winner(self) -> int:
        return int(self.chosen[0]) - self.first + (not self.tree.vertical[self.chosen[0]])

    def is_cheapest(self, split: int) -> bool:
        return bool(self.costs[split] <= self.costs[self.winner] * (1 + _TIE_TOLERANCE))

    def split(self, split: int) -> Split:
        at = self.first + split
        joined = [(c, c == at) for c in (at - 1, at) if self.first <= c < self.stop]
        segments = np.array([self._candidates[upright][c - self.first] for c, upright in joined])
        rest = remaining(self.first, self.stop, split)
        return Split(
            np.array([corner for corner, _ in joined]),
            tuple(upright for _, upright in joined),
            segments,
            self.context.grid.lengths(segments).tolist(),
            rest,
            [float(self.tree.options(*part).min()) for part in rest],
            float(self.costs[split]),
        )

    @cached_property
    def _candidates(self) -> tuple[Ints, Ints]:
        return self.tree.candidates(self.first, self.stop)
