"""A table whose cells are worked out as they come into view."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from html import escape
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt
from PySide6.QtGui import QFont, QPalette, QResizeEvent
from PySide6.QtWidgets import QHeaderView, QTableView

Index = QModelIndex | QPersistentModelIndex
_Role = Qt.ItemDataRole
_ROW_HEIGHT = 21


@dataclass(frozen=True)
class Cells:
    rows: int = 0
    headers: Sequence[str] = ()
    text: Callable[[int, int], str] = lambda row, column: ""
    row_name: Callable[[int], str] = str
    marked: Callable[[int, int], bool] = lambda row, column: False
    text_columns: int = 0  # the first few are aligned left; the rest hold numbers
    edit: Callable[[int, int, str], bool] | None = None


class _Model(QAbstractTableModel):
    def __init__(self, view: QTableView) -> None:
        super().__init__(view)
        self.cells = Cells()

    def rowCount(self, parent: Index | None = None) -> int:
        return self.cells.rows

    def columnCount(self, parent: Index | None = None) -> int:
        return len(self.cells.headers)

    def data(self, index: Index, role: int = _Role.DisplayRole) -> Any:
        if role in (_Role.DisplayRole, _Role.EditRole):
            return self.cells.text(index.row(), index.column())
        if role == _Role.ToolTipRole and (text := self.cells.text(index.row(), index.column())):
            return f"<nobr>{escape(text)}</nobr>"  # Qt would take a name for markup
        if role == _Role.TextAlignmentRole:
            return self._alignment(index.column())
        if role == _Role.BackgroundRole and self.cells.marked(index.row(), index.column()):
            return QPalette().highlight()
        if role == _Role.FontRole and self.cells.marked(index.row(), index.column()):
            font = QFont()
            font.setBold(True)
            return font
        return None

    def headerData(
        self, section: int, orientation: Qt.Orientation, role: int = _Role.DisplayRole
    ) -> Any:
        across = orientation is Qt.Orientation.Horizontal
        if role == _Role.DisplayRole:
            return self.cells.headers[section] if across else self.cells.row_name(section)
        return self._alignment(section) if across and role == _Role.TextAlignmentRole else None

    def flags(self, index: Index) -> Qt.ItemFlag:
        flags = super().flags(index)
        return flags | Qt.ItemFlag.ItemIsEditable if self.cells.edit else flags

    def setData(self, index: Index, value: Any, role: int = _Role.EditRole) -> bool:
        return bool(self.cells.edit and self.cells.edit(index.row(), index.column(), str(value)))

    def _alignment(self, column: int) -> Qt.AlignmentFlag:
        left = column < self.cells.text_columns
        side = Qt.AlignmentFlag.AlignLeft if left else Qt.AlignmentFlag.AlignRight
        return side | Qt.AlignmentFlag.AlignVCenter


class TableView(QTableView):
    def __init__(self, name: str, column_names: bool = True, row_names: bool = False) -> None:
        super().__init__(showGrid=False, wordWrap=False)
        self.setTabKeyNavigation(False)
        self._model = _Model(self)
        self.setModel(self._model)
        self.setAccessibleName(name)
        self.setCornerButtonEnabled(False)
        self.setSelectionMode(QTableView.SelectionMode.NoSelection)
        self.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        self.setMinimumHeight(2 * _ROW_HEIGHT)
        across, down = self.horizontalHeader(), self.verticalHeader()
        across.setVisible(column_names)
        across.setHighlightSections(False)
        across.setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        down.setVisible(row_names)
        down.setHighlightSections(False)
        down.setMinimumSectionSize(_ROW_HEIGHT)
        down.setDefaultSectionSize(_ROW_HEIGHT)
        down.setSectionResizeMode(QHeaderView.ResizeMode.Fixed)

    def show_cells(self, cells: Cells) -> None:
        """A table of the same shape keeps its selection, its scrolling and any open editor."""
        old = self._model.cells
        if (cells.rows, cells.headers) == (old.rows, old.headers):
            self._model.cells = cells
            self.viewport().update()
            return
        self._model.beginResetModel()
        self._model.cells = cells
        self._model.endResetModel()

    def height_for(self, rows: int) -> int:
        return rows * _ROW_HEIGHT + 2 * self.frameWidth()


class MatrixView(TableView):
    """Shows only whole columns, because a number that is cut off reads as another."""

    def __init__(self, name: str) -> None:
        super().__init__(name, row_names=True)
        self._cell, self._least_width = (0, 0), 1
        self.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        self.setHorizontalScrollMode(self.ScrollMode.ScrollPerItem)

    def centre_on(self, cell: tuple[int, int], least_width: int) -> None:
        self._cell, self._least_width = cell, least_width
        room, columns = self.viewport().width(), self._model.columnCount()
        shown = max(room // least_width, 1)
        if columns <= shown:
            room = shown * least_width
        for column in range(columns):
            # Any `shown` neighbours fill the room to the pixel.
            self.setColumnWidth(column, (column + 1) * room // shown - column * room // shown)
        self.updateGeometries()
        self.scrollTo(self._model.index(*cell), self.ScrollHint.PositionAtCenter)
        # If the scroll bar has not moved, Qt keeps the offset that the old widths gave.
        self.horizontalHeader().setOffsetToSectionPosition(self.horizontalScrollBar().value())

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self.centre_on(self._cell, self._least_width)
