"""The order in which rounding is shown, and how far it has come at each point."""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np

from bdmmn_gui.story.context import StoryContext
from solver.arrays import Ints
from solver.networks import ON_BASE
from solver.streets import difference, has_length, union

Work = Literal["streets", "keep", "slide", "link", "completion"]
_NONE: Ints = np.empty(0, dtype=np.int64)
_KEPT = -1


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


class _Turns(NamedTuple):
    """By corner."""

    placed: Ints  # the move that keeps or slides its segment
    linked: Ints  # the move that links its copy
    row: Ints  # its place in `moved_corner`, or _KEPT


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
    def _when(self) -> list[_Turns]:
        """For A and for B."""
        when = []
        for side, rounded in enumerate(self.rounded):
            placed, linked = np.full((2, len(rounded.pruned)), len(self.moves), dtype=np.int32)
            for index, move in enumerate(self.moves):
                corners = rounded.kept_corner if move.work == "keep" else rounded.moved_corner
                (linked if move.work == "link" else placed)[corners[move.items[side]]] = index
            row = np.full_like(placed, _KEPT)
            row[rounded.moved_corner] = np.arange(len(rounded.moved_corner))
            when.append(_Turns(placed, linked, row))
        return when

    def _segments(self, side: int, index: int, corners: Ints) -> Ints:
        """What the moves up to and including `index` have left of these corners' segments."""
        networks, rounded = self.context.stages.networks[side], self.rounded[side]
        streets = networks.streets.take(corners, axis=0)
        parents = networks.parent[corners]
        cut = np.flatnonzero((parents != ON_BASE) & (self._when[side].placed[parents] <= index))
        streets[cut] = rounded.pruned[corners[cut]]
        return streets

    def stubs(self, side: int, index: int) -> Ints:
        """The first edges that move `index` prunes from what started on its segments."""
        networks, rounded = self.context.stages.networks[side], self.rounded[side]
        moved = rounded.moved_corner[self.moves[index].items[side]]
        children = np.flatnonzero(np.isin(networks.parent, moved))
        return difference(networks.streets[children], rounded.pruned[children])

    def corners_of(self, staircase: int | None) -> Ints:
        """None stands for all the staircases that are not featured."""
        stairs = self.context.stairs
        if staircase is None:
            return np.flatnonzero(self.context.others[stairs.owner])
        return np.arange(*stairs.start[staircase : staircase + 2])

    def waiting(self, side: int, index: int, corners: Ints) -> Ints:
        """These corners' segments whose turn comes after move `index`."""
        return self._segments(side, index, corners[self._when[side].placed[corners] > index])

    def finished(self, side: int, index: int, corners: Ints) -> Ints:
        """What stands of these corners' streets, off the strips, while move `index` is shown.

        That is what earlier moves built, less what this one takes away:

            a kept segment, after "keep"     s
            a moved one, after "slide"       s″, s′
                during its "link"            s″, s′ without any b′
                after it                     s″, s′ without any b′, and c or else c′ and b
        """
        rounded, when = self.rounded[side], self._when[side]
        done = corners[when.placed[corners] < index]
        kept, slid = done[when.row[done] == _KEPT], done[when.row[done] != _KEPT]
        rows, linked = when.row[slid], when.linked[slid]
        streets = union(
            self._segments(side, index, kept),
            rounded.outer[rows],
            rounded.inner[rows[linked > index]],
            rounded.shortened[rows[linked <= index]],
            rounded.joining(rows[linked < index]),
            rounded.rejoin[rows[linked < index]],
        )
        streets = self.context.stages.strips.arms.trim(self.context.grid, streets)
        return streets.compress(has_length(streets), axis=0)
