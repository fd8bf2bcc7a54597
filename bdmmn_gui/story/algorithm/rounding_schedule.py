"""The order in which rounding is shown, and how far it has come at each point."""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from bdmmn_gui.story.context import StoryContext
from bdmmn_gui.story.roles import NETWORK_ROLES, ROUNDED_ROLES
from bdmmn_gui.story.scene import Lines
from solver.arrays import Bools, Ints
from solver.networks import ON_BASE
from solver.streets import difference, has_length, union

Work = Literal["streets", "keep", "slide", "link", "completion"]
_NONE: Ints = np.empty(0, dtype=np.int64)


@dataclass(frozen=True, eq=False)
class Move:
    work: Work
    staircase: int | None  # None for all those that are not featured
    # For A and for B: places in `kept_corner` for "keep", otherwise in `moved_corner`.
    items: tuple[Ints, Ints] = (_NONE, _NONE)

    @property
    def size(self) -> int:
        return len(self.items[0]) + len(self.items[1])

    @property
    def only(self) -> tuple[int, int]:
        """The side and the item of a move that has just one."""
        side = int(len(self.items[1]) > 0)
        return side, int(self.items[side][0])


class Schedule:
    def __init__(self, context: StoryContext) -> None:
        self.context = context
        self.rounded = context.stages.rounded
        self.moves = [move for s in context.featured for move in self._of_staircase(s)]
        if context.others.any():
            chosen = context.others[context.stairs.owner]
            kept = [np.flatnonzero(chosen[each.kept_corner]) for each in self.rounded]
            moved = [np.flatnonzero(chosen[each.moved_corner]) for each in self.rounded]
            rest = (
                Move("keep", None, (kept[0], kept[1])),
                Move("slide", None, (moved[0], moved[1])),
                Move("link", None, (moved[0], moved[1])),
            )
            self.moves += [move for move in rest if move.size]

    def _of_staircase(self, staircase: int) -> list[Move]:
        span = self.context.stairs.start[staircase : staircase + 2]
        a, b = (np.arange(*np.searchsorted(each.kept_corner, span)) for each in self.rounded)
        moves = [Move("streets", staircase)]
        if len(a) + len(b):
            moves.append(Move("keep", staircase, (a, b)))
        batches = []
        for side, rounded in enumerate(self.rounded):
            items = np.arange(*np.searchsorted(rounded.moved_corner, span))
            turn = np.argsort(self.context.stages.networks[side].order(staircase))
            items = items[np.argsort(turn[rounded.moved_corner[items] - span[0]])]
            for batch in self.context.batches(items, staircase):
                batches.append((_NONE, batch) if side else (batch, _NONE))
        moves += [Move("slide", staircase, batch) for batch in batches]
        moves += [Move("link", staircase, batch) for batch in batches]
        return [*moves, Move("completion", staircase)]

    @cached_property
    def _when(self) -> list[tuple[Ints, Ints]]:
        """For A and for B, by corner: the move that keeps or slides it, and the one that links."""
        when: list[tuple[Ints, Ints]] = []
        for side, rounded in enumerate(self.rounded):
            placed, linked = np.full((2, len(rounded.pruned)), len(self.moves), dtype=np.int32)
            for index, move in enumerate(self.moves):
                corners = rounded.kept_corner if move.work == "keep" else rounded.moved_corner
                (linked if move.work == "link" else placed)[corners[move.items[side]]] = index
            when.append((placed, linked))
        return when

    def _segments(self, side: int, index: int, corners: Ints) -> Ints:
        """What the moves up to and including `index` have left of these corners' segments."""
        networks, rounded = self.context.stages.networks[side], self.rounded[side]
        streets = networks.streets.take(corners, axis=0)
        parents = networks.parent[corners]
        cut = np.flatnonzero((parents != ON_BASE) & (self._when[side][0][parents] <= index))
        streets[cut] = rounded.pruned[corners[cut]]
        return streets

    def stubs(self, side: int, index: int) -> Ints:
        """The first edges that move `index` prunes from what started on its segments."""
        networks, rounded = self.context.stages.networks[side], self.rounded[side]
        moved = rounded.moved_corner[self.moves[index].items[side]]
        children = np.flatnonzero(np.isin(networks.parent, moved))
        return difference(networks.streets[children], rounded.pruned[children])

    def waiting(self, side: int, index: int) -> Lines:
        """The undirected segments that come after move `index`."""
        streets = self._segments(side, index, np.flatnonzero(self._when[side][0] > index))
        return Lines(NETWORK_ROLES[side], streets, quiet=True)

    def finished(self, side: int, index: int, staircases: Bools, quiet: bool) -> Lines:
        """What the moves before `index` have built in these staircases, less what it takes away."""
        rounded, (placed, linked) = self.rounded[side], self._when[side]
        done = np.flatnonzero(placed < index)
        done = done[staircases[self.context.stairs.owner[done]]]
        is_done = np.zeros(len(placed), dtype=np.bool_)
        is_done[done] = True
        slid = np.flatnonzero(is_done[rounded.moved_corner])
        link = linked[rounded.moved_corner[slid]]
        joined = slid[link < index]
        streets = union(
            self._segments(side, index, rounded.kept_corner[is_done[rounded.kept_corner]]),
            rounded.outer[slid],
            rounded.inner[slid[link > index]],
            rounded.shortened[slid[link <= index]],
            rounded.joining(joined),
            rounded.rejoin[joined],
        )
        streets = self.context.stages.strips.arms.trim(self.context.grid, streets)
        return self.directed(side, streets[has_length(streets)], quiet)

    def directed(self, side: int, streets: Ints, quiet: bool = False) -> Lines:
        return Lines(
            ROUNDED_ROLES[side], self.context.solution.orient(streets), quiet, directed=True
        )
