"""The dynamic program's table for A, as a chart that fills in."""

from collections.abc import Sequence

import numpy as np

from bdmmn_gui.story.context import StoryContext
from bdmmn_gui.story.motion import Animation, Effect, Span, fade, still
from bdmmn_gui.story.roles import Role
from bdmmn_gui.story.scene import Boxes, Labels
from bdmmn_gui.story.step import Panel
from bdmmn_gui.story.words import brief_number, number

Run = tuple[int, int]  # the corners first…stop-1

_SIZE = (1.0, 0.8)
_LEFT, _TOP = 0.16, 0.8
_WIDEST_CELL = 0.21


class CostTable:
    """A row for a run's first corner, and a column for its last."""

    def __init__(self, context: StoryContext, first: int, stop: int) -> None:
        self._tree, self._first = context.stages.networks[0], first
        self.size = stop - first
        self._names = [context.name(each) for each in self._tree.frame.terminal[first:stop]]
        self._side = min(_TOP / self.size, _WIDEST_CELL)

    def runs(self, corners: int) -> list[Run]:
        starts = range(self._first, self._first + self.size - corners + 1)
        return [(start, start + corners) for start in starts]

    def cost(self, first: int, stop: int) -> str:
        return number(self._tree.options(first, stop).min())

    def panel(self, runs: Sequence[Run], spans: Sequence[Span], used: Sequence[Run] = ()) -> Panel:
        """The shorter runs are known, these come in, and the `used` ones light up."""
        every = [run for size in range(1, self.size + 1) for run in self.runs(size)]
        known = every[: min(map(every.index, runs))]
        animations = [
            still(self._cells(Role.CELL, every), *self._headings(), self._costs(known)),
            fade(self._cells(Role.BAR_CONNECTORS, used, quiet=True), span=(0.45, 0.6)),
        ]
        for run, (begin, end) in zip(runs, spans, strict=True):
            leave = None if run == runs[-1] else (end - 0.01, end + 0.01)
            lit, halfway = self._cells(Role.BAR_A, [run], quiet=True), (begin + end) / 2
            animations.append(Animation((lit,), Effect.FADE, (begin, halfway), leave))
            animations.append(fade(self._costs([run]), span=(halfway, end)))
        return Panel(tuple(animations), "Cost of A for a run of corners", _SIZE)

    def _cells(self, role: Role, runs: Sequence[Run], quiet: bool = False) -> Boxes:
        first, last = (np.array(runs).reshape(-1, 2) - (self._first, self._first + 1)).T
        left, top = _LEFT + (last + 0.04) * self._side, _TOP - (first + 0.04) * self._side
        side = 0.92 * self._side
        return Boxes(role, np.column_stack((left, top - side, left + side, top)), quiet)

    def _costs(self, runs: Sequence[Run]) -> Labels:
        boxes = self._cells(Role.CELL, runs).at
        texts = [brief_number(self._tree.options(*run).min(), 5) for run in runs]
        return Labels(Role.CHART_TEXT, (boxes[:, :2] + boxes[:, 2:]) / 2, texts=texts, anchor=0.5)

    def _headings(self) -> tuple[Labels, ...]:
        middles = (np.arange(self.size) + 0.5) * self._side
        across = np.column_stack((_LEFT + middles, np.full_like(middles, _TOP + 0.05)))
        down = np.column_stack((np.full_like(middles, _LEFT - 0.01), _TOP - middles))
        over = np.array([(_LEFT + self.size * self._side / 2, _TOP + 0.14)])
        return (
            Labels(Role.CHART_TEXT, across, texts=self._names, anchor=0.5, room=self._side),
            Labels(Role.CHART_TEXT, down, texts=self._names, anchor=1, room=_LEFT),
            Labels(Role.CHART_NOTE, over, texts=["last corner"], anchor=0.5),
            Labels(Role.CHART_NOTE, np.array([(_LEFT, _TOP + 0.05)]), texts=["first"], anchor=1),
        )
