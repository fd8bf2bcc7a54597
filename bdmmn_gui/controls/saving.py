"""Saving, and the question about unsaved work."""

from dataclasses import replace
from pathlib import Path

from PySide6.QtCore import QMimeData
from PySide6.QtGui import QGuiApplication

from bdmmn_gui.dialogs.common import Button, Cancelled, ask, attempting, file_to_write
from bdmmn_gui.dialogs.waiting import wait_for
from bdmmn_gui.model import tasks
from bdmmn_gui.model.drawing import Drawing
from bdmmn_gui.model.state import State
from bdmmn_gui.panels.drawing_area import DrawingArea
from solver.arrays import Floats
from solver.formats import drawing_text
from solver.report import text_cell
from solver.wording import Names, counted

_SAVED_IN_PLACE = 20_000
_MOST_COPIED = 100_000
# Beside the text goes a drawing, because a table's reader takes names such as 1, 2, 3 for a count.
DRAWING_TYPE = "application/x-bdmmn+json"


class Saving:
    def __init__(self, state: State, area: DrawingArea) -> None:
        self._state, self._area, self._document = state, area, state.document

    def save(self, choose_name: bool = False) -> None:
        """Only a drawing is saved over. Any other file that was opened stays as it is."""
        document, points = self._document, self._document.points
        with attempting(self._area, "The drawing was not saved."):
            path = document.path
            if choose_name or path is None:
                path = file_to_write(self._area, "Save", self.suggestion(".json"), "Drawing")
            brief = len(points) <= _SAVED_IN_PLACE
            wait_for(self._area, "Saving", tasks.save, path, self._drawing(), brief=brief)
            document.rename(path.name, path)
            document.history.setClean()
            self._state.preferences.remember_file(path)

    def _drawing(self) -> Drawing:
        """Less the flips of blocks that an edit has merged away."""
        drawing, shown = self._document.drawing, self._state.analysis.shown
        return replace(drawing, flipped=shown.flipped) if shown else drawing

    def settle_unsaved(self) -> None:
        """Raises Cancelled unless the work is saved or the user gives it up."""
        document = self._document
        if document.own.modified:
            document.end_visit()  # so that the question is about what is on screen
        if not document.modified or not (len(document.points) or document.path):
            return
        self._state.playback.pause()
        what = f"the changes to {document.name}" if document.path else "this drawing"
        question, buttons = f"Save {what}?", Button.Save | Button.Discard
        answer = ask(
            self._area, question, "Otherwise your edits are lost.", buttons | Button.Cancel
        )
        if answer == Button.Save:
            self.save()
        if answer != Button.Discard and document.modified:
            raise Cancelled

    def suggestion(self, suffix: str) -> Path:
        stem = Path(self._document.name).stem.lower().replace(" ", "-")
        return Path(self._state.preferences.folder or ".").absolute() / f"{stem}{suffix}"

    def copy_terminals(self) -> None:
        """The selection, or all, as lines that a spreadsheet takes."""
        points, names = self._document.points, self._document.drawing.names
        if len(chosen := self._document.selection):
            points, names = points[chosen], names and tuple(names[each] for each in chosen)
        if len(points) > _MOST_COPIED:
            self._area.toast.announce("These are too many to copy. Export them as CSV instead.")
        elif len(points):
            QGuiApplication.clipboard().setMimeData(_clipping(points, names))
            self._area.toast.announce(f"Copied {counted(len(points), 'terminal')}.")


def _clipping(points: Floats, names: Names) -> QMimeData:
    data, lines = QMimeData(), [f"{x!r}\t{y!r}" for x, y in points.tolist()]
    if names and any(names):
        named = (f"{line}\t{text_cell(name)}" for line, name in zip(lines, names, strict=True))
        lines = ["x\ty\tname", *named]
        data.setData(DRAWING_TYPE, drawing_text(points, names).encode())
    data.setText("\n".join(lines) + "\n")
    return data
