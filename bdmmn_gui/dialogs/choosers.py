"""What the reader cannot decide by itself: which columns, and which instance."""

from PySide6.QtWidgets import QBoxLayout, QDialog, QDialogButtonBox, QListWidget, QWidget

from bdmmn_gui.dialogs.common import fill, run
from bdmmn_gui.dialogs.point_preview import PointPreview
from bdmmn_gui.panels.parts import choice, label, named, row
from bdmmn_gui.panels.table import Cells, TableView
from solver.formats import AmbiguousColumns, SeveralInstances
from solver.formats.model import Columns
from solver.formats.numerals import preview
from solver.wording import counted


class ColumnDialog(QDialog):
    def __init__(self, parent: QWidget, question: AmbiguousColumns) -> None:
        super().__init__(parent)
        self.setWindowTitle("Choose the columns")
        self._question = question
        self._headers = [
            f"{number}: {header}" if header else f"Column {number}"
            for number, header in enumerate(question.headers, 1)
        ]
        options: dict[str, object] = {name: place + 1 for place, name in enumerate(self._headers)}
        self.pickers = [
            choice(f"Column for {axis}", options, suggested)
            for axis, suggested in zip("xy", question.suggestion, strict=True)
        ]
        self._preview = TableView("The file’s first rows")
        widest = max(map(self.fontMetrics().horizontalAdvance, self._headers))
        self._preview.horizontalHeader().setMinimumSectionSize(min(widest + 40, 180))
        self.plot, self._plotted = PointPreview(), label()
        x, y = self.pickers
        pickers = row(label("x"), x, label("   y"), y, None, self._plotted)
        prompt = label(
            "The file does not say which columns are the coordinates. Which are x and y?"
        )
        self._buttons = fill(self, "Open", prompt, _beside(self._preview, self.plot, 3, 2), pickers)
        self.resize(820, 420)
        for picker in self.pickers:
            picker.currentIndexChanged.connect(self._refresh)
        self.pickers[0].setFocus()
        self._refresh()

    def _refresh(self) -> None:
        rows, chosen = self._question.rows, [picker.currentIndex() for picker in self.pickers]
        roles = dict(zip(chosen, (" = x", " = y"), strict=True))
        self._preview.show_cells(
            Cells(
                len(rows),
                [name + roles.get(place, "") for place, name in enumerate(self._headers)],
                lambda at, column: rows[at][column] if column < len(rows[at]) else "",
                marked=lambda _, column: column in chosen,
            )
        )
        points = preview(rows, *chosen)
        self.plot.show_points(points)
        self._plotted.setText(_plotted(len(points), len(rows)))
        is_usable = len(set(chosen)) == 2 and len(points) > 0
        self._buttons.button(QDialogButtonBox.StandardButton.Ok).setEnabled(is_usable)


def _beside(left: QWidget, right: QWidget, *shares: int) -> QBoxLayout:
    views = row(left, right, spacing=10)
    for place, share in enumerate(shares):
        views.setStretch(place, share)
    return views


def _plotted(points: int, rows: int) -> str:
    if points < rows:
        return f"No two numbers in {rows - points} of {counted(rows, 'row')}"
    return f"{counted(rows, 'row')} shown"


class InstanceDialog(QDialog):
    def __init__(self, parent: QWidget, question: SeveralInstances) -> None:
        super().__init__(parent)
        self.setWindowTitle("Choose an instance")
        self.listed, self.plot = named(QListWidget(), "Instances"), PointPreview()
        self.listed.addItems(
            [
                f"{name}  ({counted(size, 'terminal') if size else 'no preview'})"
                for name, size in question.instances
            ]
        )
        self.listed.currentRowChanged.connect(lambda k: self.plot.show_points(question.previews[k]))
        self.listed.setCurrentRow(next((k for k, (_, n) in enumerate(question.instances) if n), 0))
        self.listed.itemDoubleClicked.connect(self.accept)
        prompt = label("The file offers more than one set of points. Which are the terminals?")
        fill(self, "Open", prompt, _beside(self.listed, self.plot, 1, 1))
        self.resize(760, 420)


def choose_columns(parent: QWidget, question: AmbiguousColumns) -> Columns:
    run(dialog := ColumnDialog(parent, question))
    x, y = (str(picker.currentData()) for picker in dialog.pickers)
    return x, y


def choose_instance(parent: QWidget, question: SeveralInstances) -> int:
    """Counted from 1."""
    run(dialog := InstanceDialog(parent, question))
    return dialog.listed.currentRow() + 1
