"""For a window that a script has opened, and whose terminals go back to it."""

from PySide6.QtCore import QEvent, QObject

from bdmmn_gui.model.drawing import Drawing
from bdmmn_gui.window import Window
from solver.arrays import Floats


class Borrowing(QObject):
    """Closing asks about saving only if more than terminals would be lost."""

    def __init__(self, window: Window) -> None:
        super().__init__()
        self._document = window.state.document
        self._opened = _extras(Drawing())
        self._document.opened.connect(self._remember)
        window.installEventFilter(self)

    @property
    def terminals(self) -> Floats:
        return self._document.own.drawing.points

    def _remember(self) -> None:
        if not self._document.own.modified:
            self._opened = _extras(self._document.own.drawing)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Close:
            own = self._document.own
            if own.modified and not own.path and _extras(own.drawing) <= self._opened:
                self._document.end_visit()
                self._document.history.setClean()
        return False


def _extras(drawing: Drawing) -> set[object]:
    """Its names, flips and streets."""
    streets = [drawing.segments.tobytes()] if len(drawing.segments) else []
    return {*filter(None, drawing.names or ()), *drawing.flipped, *streets}
