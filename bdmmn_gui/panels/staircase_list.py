"""Every staircase, and how much the approximation lost in it."""

import numpy as np
from PySide6.QtCore import QModelIndex, Qt, Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QWidget

from bdmmn_gui.model.analysis import Analysis
from bdmmn_gui.panels.parts import column, label, yielding
from bdmmn_gui.panels.table import Cells, TableView
from bdmmn_gui.story.words import brief_number, staircase_name
from solver.arrays import Ints
from solver.solution import Solution

_LOSS = 4


class StaircaseList(QWidget):
    chosen = Signal(int)

    def __init__(self, analysis: Analysis) -> None:
        super().__init__()
        self._analysis = analysis
        self._order: Ints = np.empty(0, dtype=np.int64)
        self._listed: tuple[object, ...] = ()
        self._note = yielding(label(name="muted"))
        self.table = TableView("Staircases")
        self.table.setSelectionMode(self.table.SelectionMode.SingleSelection)
        self.table.clicked.connect(self._choose)
        self.table.activated.connect(self._choose)
        header = self.table.horizontalHeader()
        header.setSectionsClickable(True)
        header.setSortIndicator(_LOSS, Qt.SortOrder.DescendingOrder)
        header.sortIndicatorChanged.connect(self._refresh)
        self.setLayout(column(self.table, self._note, spacing=4))
        analysis.changed.connect(self._refresh)

    def showEvent(self, event: QShowEvent) -> None:
        self._refresh()

    def _choose(self, index: QModelIndex) -> None:
        self.chosen.emit(int(self._order[index.row()]))

    def _refresh(self) -> None:
        paper, exact = self._analysis.solution("paper"), self._analysis.solution("exact")
        header = self.table.horizontalHeader()
        sorting = header.sortIndicatorSection(), header.sortIndicatorOrder()
        listed = (paper and paper.completion, exact and exact.completion, sorting)
        if not self.isVisible() or listed == self._listed:
            return
        self._listed = listed
        self.table.clearSelection()
        if paper is None or not len(paper.stages.staircases):
            self.table.show_cells(Cells())
            self._note.setText("There are no staircases." if paper else "")
        else:
            self._list(paper, exact, *sorting)

    def _list(self, paper: Solution, exact: Solution | None, key: int, order: Qt.SortOrder) -> None:
        lengths = paper.staircase_lengths()
        least = exact.staircase_lengths() if exact else paper.stages.staircase_bounds
        assert lengths is not None and least is not None
        # Equal lengths that were summed in different orders are no loss.
        loss = np.where(np.isclose(lengths, least, rtol=1e-9, atol=0), 0, lengths - least)
        values = (np.arange(len(loss)), paper.stages.staircases.sizes, lengths, least, loss)
        sign = -1 if order is Qt.SortOrder.DescendingOrder else 1
        self._order = rows = np.argsort(sign * values[key], kind="stable")

        def text(row: int, column: int) -> str:
            value = values[column][rows[row]]
            return brief_number(value, 6) if column else staircase_name(value)

        against = ("Opt." if exact.optimal else "Best") if exact else "Bound"
        headers = ["Name", "Corners", "Added", against, "Loss"]
        headers[key] += "▾" if sign < 0 else "▴"  # Qt's own indicator would cover the name
        self.table.show_cells(Cells(len(rows), headers, text, text_columns=1))
        self._note.setText("What the algorithm adds in each. Click to go there.")
