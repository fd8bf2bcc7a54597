"""The table of ordered pairs, as a chart: a row for each start, a column for each goal."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from bdmmn_gui.story.finding import Spot
from bdmmn_gui.story.roles import Role
from bdmmn_gui.story.scene import Boxes, Labels, Lines, Shape
from solver.arrays import Bools
from solver.streets import outlines

SIZE = (1.0, 1.1)  # for `Panel.chart`
_MOST_NAMED = 14
_LEFT, _TOP = 0.13, 0.88
_WIDTH = 0.87
_HEIGHT = _WIDTH * SIZE[0] / SIZE[1]


def key(entries: Sequence[tuple[Role, str]]) -> list[Shape]:
    """Below the table: what up to four kinds of cell mean."""
    shapes: list[Shape] = []
    for place, (role, meaning) in enumerate(entries):
        left = 0.02 + 0.25 * place
        shapes.append(Boxes(role, np.array([(left, 0.012, left + 0.04, 0.048)])))
        shapes.append(
            Labels(Role.CHART_NOTE, np.array([(left + 0.04, 0.03)]), texts=[meaning], anchor=0)
        )
    return shapes


@dataclass(frozen=True, eq=False)
class PairTable:
    terminals: Sequence[int]
    names: Sequence[str]  # of those terminals

    def cells(self, role: Role, marked: Bools) -> Boxes:
        """`marked[i, j]` is about the pair from the i-th of the terminals to the j-th."""
        rows, columns = np.nonzero(marked)
        inset = 0.06 if len(self.terminals) <= 30 else 0
        (across, down), share = self._cell, 1 - 2 * inset
        left, top = _LEFT + (columns + inset) * across, _TOP - (rows + inset) * down
        return Boxes(role, np.column_stack((left, top - share * down, left + share * across, top)))

    def crosses(self, marked: Bools) -> Labels:
        """So that a missing pair does not differ by its colour alone."""
        boxes = self.cells(Role.CELL_MISSING, marked & (len(self.terminals) <= _MOST_NAMED)).at
        centres = (boxes[:, :2] + boxes[:, 2:]) / 2
        return Labels(Role.CHART_TEXT, centres, texts=["×"] * len(centres), anchor=0.5)

    def outline(self, source: int, target: int) -> Lines:
        """Around one pair's cell, if the table has it."""
        marked = np.outer(np.equal(self.terminals, source), np.equal(self.terminals, target))
        boxes = self.cells(Role.CELL, marked).at
        return Lines(Role.CHART_LINE, outlines(boxes))

    def frame(self) -> tuple[Shape, ...]:
        """The empty cells and the names."""
        size = len(self.terminals)
        middles = np.arange(size) + 0.5
        if size > _MOST_NAMED:
            middles = middles[:0]
        across = np.column_stack(
            (_LEFT + middles * self._cell[0], np.full_like(middles, _TOP + 0.035))
        )
        down = np.column_stack(
            (np.full_like(middles, _LEFT - 0.005), _TOP - middles * self._cell[1])
        )
        # Where t10 and t11 would touch, their numbers do.
        heads = [re.sub(r"^t(?=\d+$)", "", name) if size > 10 else name for name in self.names]
        return (
            self.cells(Role.CELL, ~np.eye(size, dtype=np.bool_)),
            Labels(Role.CHART_TEXT, across, texts=heads, anchor=0.5, room=self._cell[0]),
            Labels(Role.CHART_TEXT, down, texts=self.names, anchor=1, room=_LEFT),
            Labels(
                Role.CHART_NOTE, np.array([(_LEFT + _WIDTH / 2, 0.97)]), texts=["to"], anchor=0.5
            ),
            Labels(Role.CHART_NOTE, np.array([(_LEFT, _TOP + 0.035)]), texts=["from"], anchor=1),
        )

    def pair_at(self, spot: Spot) -> tuple[int, int] | None:
        column, row = map(int, np.floor_divide((spot[0] - _LEFT, _TOP - spot[1]), self._cell))
        if row != column and min(row, column) >= 0 and max(row, column) < len(self.terminals):
            return self.terminals[row], self.terminals[column]
        return None

    @property
    def _cell(self) -> tuple[float, float]:
        return _WIDTH / len(self.terminals), _HEIGHT / len(self.terminals)
