"""Messages, questions and the frame that the dialogs share."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QFileDialog,
    QLayout,
    QMessageBox,
    QWidget,
)

from bdmmn_gui.panels.parts import column
from solver.errors import InputError

Button = QMessageBox.StandardButton


class Cancelled(Exception):
    """The user backed out of a dialog, which ends the whole command."""


@contextmanager
def attempting(parent: QWidget, failure: str) -> Iterator[None]:
    """Runs a command. Bad input ends it with a message, and Cancel ends it quietly."""
    try:
        yield
    except Cancelled:
        pass
    except InputError as error:
        ask(parent, failure, str(error), Button.Ok)


def ask(parent: QWidget, question: str, detail: str, buttons: Button, trace: str = "") -> Button:
    """Plain text throughout, whatever a file's name holds."""
    box = QMessageBox(QMessageBox.Icon.Warning, "bdmmn", f"{question}\n\n{detail}", buttons, parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setDetailedText(trace)
    # Some styles would call it "Close without Saving", also where nothing closes.
    if discard := box.button(Button.Discard):
        discard.setText("&Discard")
    answer = Button(box.exec())
    box.deleteLater()
    return answer


def fill(dialog: QDialog, accept: str | None, *parts: QWidget | QLayout) -> QDialogButtonBox:
    """Stacks the parts above the buttons. With no `accept`, there is only Close."""
    kinds = QDialogButtonBox.StandardButton
    buttons = QDialogButtonBox(kinds.Ok | kinds.Cancel if accept else kinds.Close)
    if accept:
        buttons.button(kinds.Ok).setText(accept)
    dialog.setMinimumWidth(340)
    buttons.accepted.connect(dialog.accept)
    buttons.rejected.connect(dialog.reject)
    dialog.setLayout(column(*parts, buttons, margin=14, spacing=10))
    return buttons


def run(dialog: QDialog) -> None:
    """Raises Cancelled unless the user accepts. Read the dialog's values at once."""
    accepted = dialog.exec()
    dialog.deleteLater()
    if not accepted:
        raise Cancelled


def file_to_open(parent: QWidget, folder: str) -> Path:
    kinds = (
        "Point files (*.json *.geojson *.csv *.tsv *.txt *.dat *.xlsx *.xls *.npy *.npz *.ggb "
        "*.tsp *.stp *.node *.poly *.off *.wkt *.ipe *.tex *.tikz *.gz *.zip)"
    )
    dialog = QFileDialog(parent, "Open", folder, f"All files (*);;{kinds}")
    dialog.setFileMode(QFileDialog.FileMode.ExistingFile)
    run(dialog)
    return Path(dialog.selectedFiles()[0])


def file_to_write(parent: QWidget, title: str, suggestion: Path, kind: str) -> Path:
    """The answer has the suggestion's extension, and replacing it has been confirmed."""
    suffix = suggestion.suffix
    dialog = QFileDialog(parent, title, str(suggestion.parent), f"{kind} (*{suffix})")
    dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
    dialog.setDefaultSuffix(suffix)
    dialog.selectFile(suggestion.name)
    run(dialog)
    path = Path(dialog.selectedFiles()[0])
    if path.suffix.lower() != suffix:
        path = path.with_name(path.name + suffix)
        confirm_replacing(parent, [path])
    return path


def confirm_replacing(parent: QWidget, paths: list[Path]) -> None:
    if existing := [path for path in paths if path.exists()]:
        which = existing[0].name + (f" and {len(existing) - 1} more" if existing[1:] else "")
        buttons = Button.Yes | Button.Cancel
        if ask(parent, f"Replace {which}?", "The old content will be lost.", buttons) != Button.Yes:
            raise Cancelled
