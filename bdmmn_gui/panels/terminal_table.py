"""The coordinates and names, to read and to type over."""

from functools import partial

import numpy as np
from PySide6.QtCore import QEvent, QItemSelection, QItemSelectionModel, Qt, Signal
from PySide6.QtGui import QKeyEvent, QShowEvent
from PySide6.QtWidgets import QStyle, QStyledItemDelegate, QStyleOptionViewItem

from bdmmn_gui.model.document import Document
from bdmmn_gui.model.drawing import Drawing
from bdmmn_gui.panels.table import Cells, Index, TableView
from solver.limits import MAX_COORDINATE
from solver.wording import clean_name, shortest, terminal_name

_NAME = 2
_MOST_RUNS_SHOWN = 500  # Qt takes quadratic time over a scattered selection


class TerminalTable(TableView):
    refused = Signal(str)
    typed = Signal(int)  # a terminal has new coordinates

    def __init__(self, document: Document) -> None:
        super().__init__("Coordinates of the terminals", row_names=True)
        self._document, self._following = document, False
        self.setSelectionMode(self.SelectionMode.ExtendedSelection)
        for column in range(_NAME):
            self.setItemDelegateForColumn(column, _Rounding(self))
        document.edited.connect(self._refresh)
        document.selection_changed.connect(self._refresh)
        self.selectionModel().selectionChanged.connect(self._select)

    def showEvent(self, event: QShowEvent) -> None:
        self._refresh()

    def event(self, event: QEvent) -> bool:
        is_shortcut = event.type() == QEvent.Type.ShortcutOverride
        if is_shortcut and isinstance(event, QKeyEvent) and event.text() == "-":
            event.accept()  # here it starts a number instead of zooming out
            return True
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        is_enter = event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter)
        if is_enter and self.state() != self.State.EditingState:
            self.edit(self.currentIndex())
        else:
            super().keyPressEvent(event)

    def _refresh(self) -> None:
        if not self.isVisible() or self._following:
            return
        points, chosen = self._document.points, np.sort(self._document.selection)
        self._following = True
        self.show_cells(
            Cells(
                len(points),
                ("x", "y", "name"),
                partial(_cell, self._document.drawing),
                terminal_name,
                edit=self._edit,
            )
        )
        selection, index = QItemSelection(), self.model().index
        starts = chosen[np.diff(chosen, prepend=-2) > 1][:_MOST_RUNS_SHOWN]
        ends = chosen[np.diff(chosen, append=len(points) + 1) > 1][:_MOST_RUNS_SHOWN]
        for start, end in zip(starts.tolist(), ends.tolist(), strict=True):
            selection.select(index(start, 0), index(end, _NAME))
        self.selectionModel().select(selection, QItemSelectionModel.SelectionFlag.ClearAndSelect)
        if len(chosen) and self.currentIndex().row() not in chosen:
            first = index(int(chosen[0]), 0)
            self.selectionModel().setCurrentIndex(first, QItemSelectionModel.SelectionFlag.NoUpdate)
        self._following = False

    def _select(self) -> None:
        if self._following:
            return
        selection = self.selectionModel().selection()
        runs = [selection.at(place) for place in range(selection.count())]
        rows = [np.arange(run.top(), run.bottom() + 1) for run in runs]
        self._following = True
        self._document.select(np.unique(np.concatenate(rows)) if rows else [])
        self._following = False

    def _edit(self, row: int, column: int, text: str) -> bool:
        if column == _NAME:
            self._document.name_terminal(row, clean_name(text))
            return True
        try:
            value = float(text.replace("−", "-"))
        except ValueError:
            value = float("nan")
        if not abs(value) <= MAX_COORDINATE:
            self.refused.emit(
                f"“{text[:40]}” is not a coordinate, so {self._document.terminal_name(row)} stays "
                f"where it is. Type a number such as -2.5 or 1e6, within ±{MAX_COORDINATE:g}."
            )
            return False
        moved = self._document.points[[row]]
        moved[0, column] = value
        self._document.move(np.array([row]), moved)
        self.typed.emit(row)
        return True


class _Rounding(QStyledItemDelegate):
    """Rounds a number that is too wide, where Qt would cut off its exponent or its last digits."""

    def initStyleOption(self, option: QStyleOptionViewItem, index: Index) -> None:
        super().initStyleOption(option, index)
        margin = option.widget.style().pixelMetric(QStyle.PixelMetric.PM_FocusFrameHMargin) + 1
        room, value = option.rect.width() - 2 * margin, float(option.text)
        shorter = (f"{value:.{digits}g}" for digits in range(16, 0, -1))
        # The sign keeps 5.000000001 from reading as a tie with 5.
        texts = option.text, *(each if float(each) == value else f"≈{each}" for each in shorter)
        fitting = (each for each in texts if option.fontMetrics.horizontalAdvance(each) < room)
        option.text = next(fitting, "…")


def _cell(drawing: Drawing, row: int, column: int) -> str:
    if column == _NAME:
        return drawing.names[row] if drawing.names else ""
    return shortest(drawing.points[row, column])
