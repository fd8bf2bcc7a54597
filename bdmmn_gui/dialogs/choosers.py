"""What the reader cannot decide by itself: which columns, and which instance."""

from PySide6.QtWidgets import QDialog, QDialogButtonBox, QListWidget, QWidget

from bdmmn_gui.dialogs.common import fill, run
from bdmmn_gui.panels.parts import choice, label, named, row
from bdmmn_gui.panels.table import Cells, TableView
from solver.formats import AmbiguousColumns, SeveralInstances
from solver.formats.model import Columns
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
        self._preview.horizontalHeader().setMinimumSectionSize(80)
        pickers = row(label("x"), self.pickers[0], label("   y"), self.pickers[1], None)
        prompt = label("More than one pair of columns could be the coordinates. Which are x and y?")
        self._buttons = fill(self, "Open", prompt, self._preview, pickers)
        self.resize(560, 360)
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
        self._buttons.button(QDialogButtonBox.StandardButton.Ok).setEnabled(len(set(chosen)) == 2)


def choose_columns(parent: QWidget, question: AmbiguousColumns) -> Columns:
    run(dialog := ColumnDialog(parent, question))
    x, y = (str(picker.currentData()) for picker in dialog.pickers)
    return x, y


def choose_instance(parent: QWidget, question: SeveralInstances) -> int:
    """Counted from 1."""
    dialog, listed = QDialog(parent), named(QListWidget(), "Instances")
    dialog.setWindowTitle("Choose an instance")
    listed.addItems([f"{name}  ({counted(size, 'terminal')})" for name, size in question.instances])
    listed.setCurrentRow(0)
    listed.itemDoubleClicked.connect(dialog.accept)
    fill(dialog, "Open", label(f"This file holds {len(question.instances):,} point sets."), listed)
    run(dialog)
    return listed.currentRow() + 1
