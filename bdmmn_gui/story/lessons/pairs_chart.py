"""The table of pairs, filling in as the lesson on corners gives them paths."""

from collections.abc import Sequence
from enum import IntEnum
from functools import cached_property

import numpy as np

import solver
from bdmmn_gui.story import pair_table
from bdmmn_gui.story.context import StoryContext
from bdmmn_gui.story.motion import Animation, Effect, still
from bdmmn_gui.story.roles import Role
from bdmmn_gui.story.step import Panel
from solver.arrays import Bools, Ints
from solver.lemmas.splicing import generating_pairs

MOST_TERMINALS = 300
_WHOLE_UP_TO, _PART = 20, 12


class Filled(IntEnum):
    """How far the table has come."""

    STRIPS = 0
    SWAPPED = 1
    MISSING = 2
    STILL_MISSING = 3
    CORNERS = 4
    GATE_IN = 5
    GATE_OUT = 6
    ALL = 7


Pairs = Sequence[tuple[int, int]]

_KEY = {
    Role.CELL_STRIP: "strip",
    Role.CELL_JOINED: "spliced",
    Role.CELL_MISSING: "no path",
    Role.CELL_CORNER: "corner",
}


class PairsChart:
    def __init__(self, context: StoryContext, around: list[int]) -> None:
        """A larger drawing's table has the terminals `around`, and the nearest to the first."""
        self._context, ranks = context, context.grid.ranks
        self.terminals = np.arange(len(ranks))
        if len(ranks) > _WHOLE_UP_TO:
            distance = np.abs(ranks - ranks[around[0]]).sum(axis=1)
            distance[around] = 0
            self.terminals = np.sort(np.argsort(distance, kind="stable")[:_PART])
        names = [context.name(each) for each in self.terminals]
        self.table = pair_table.PairTable(self.terminals.tolist(), names)
        self._shown = np.ix_(self.terminals, self.terminals)
        self._of_strips, self._of_corners = generating_pairs(context.stages, self.terminals)

    @cached_property
    def by_strips(self) -> Bools:
        """Of all pairs, those that the strips alone join."""
        return self._joined_by(self._context.strip_streets)

    @property
    def swapped(self) -> Bools:
        """Of the table's pairs, those that the strips join besides their own."""
        return self.by_strips[self._shown] & ~self._of_strips

    def panel(self, filled: Filled, outlined: Pairs, gated: Sequence[Pairs] = ((), ())) -> Panel:
        """`gated` are the pairs that the gates join, inwards and outwards."""
        table, size = self.table, len(self.terminals)
        lacking = ~self.by_strips[self._shown] & ~np.eye(size, dtype=np.bool_)
        rest = lacking & ~self._of_corners
        inwards, outwards = (rest & self._marked(pairs) for pairs in gated)
        rest &= ~(inwards | outwards)
        if filled is Filled.ALL:
            spliced = rest & self._joined_by(self._context.solution.streets())[self._shown]
        else:
            spliced = rest
        animations, lasting = [], set()
        for since, until, role, cells in (
            (Filled.STRIPS, None, Role.CELL_STRIP, self._of_strips),
            (Filled.SWAPPED, None, Role.CELL_JOINED, self.swapped),
            (Filled.MISSING, Filled.CORNERS, Role.CELL_MISSING, lacking & self._of_corners),
            (Filled.MISSING, Filled.ALL, Role.CELL_MISSING, rest),
            (Filled.MISSING, Filled.GATE_IN, Role.CELL_MISSING, inwards),
            (Filled.MISSING, Filled.GATE_OUT, Role.CELL_MISSING, outwards),
            (Filled.GATE_IN, None, Role.CELL_JOINED, inwards),
            (Filled.GATE_OUT, None, Role.CELL_JOINED, outwards),
            (Filled.CORNERS, None, Role.CELL_CORNER, lacking & self._of_corners),
            (Filled.ALL, None, Role.CELL_JOINED, spliced),
        ):
            if since <= filled <= (until or Filled.ALL):
                shapes = table.cells(role, cells), table.crosses(cells & (until is not None))
                effect = Effect.SWEEP_RIGHT if since == filled else Effect.STILL
                leave = (0.6, 0.9) if until == filled else None
                animations.append(Animation(shapes, effect, (0.6, 1), leave))
                lasting |= set() if leave or not cells.any() else {role}
        key = pair_table.key([entry for entry in _KEY.items() if entry[0] in lasting])
        outlines = still(*(table.outline(*pair) for pair in outlined))
        title = "Some of the pairs" if size < len(self._context.grid) else "All pairs"
        return Panel((still(*table.frame(), *key), *animations, outlines), title, pair_table.SIZE)

    def _marked(self, pairs: Pairs) -> Bools:
        marked = np.zeros_like(self.by_strips)
        for pair in pairs:
            marked[pair] = True
        return marked[self._shown]

    def _joined_by(self, streets: Ints) -> Bools:
        """By the verifier."""
        context = self._context
        joined = ~np.eye(len(context.grid), dtype=np.bool_)
        missing = solver.missing_pairs(context.solution.terminals, context.grid.place(streets))
        joined[missing[:, 0], missing[:, 1]] = False
        return joined
