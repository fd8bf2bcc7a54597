"""Naming a terminal in place, after a double-click or from the keyboard."""

from PySide6.QtCore import QEvent, QPoint, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QLineEdit

from bdmmn_gui.canvas.canvas import Canvas
from bdmmn_gui.model.document import Document
from solver.wording import clean_name


class NameEditor(QLineEdit):
    """Enter or a click elsewhere keeps the name, and Esc drops it."""

    def __init__(self, document: Document, canvas: Canvas) -> None:
        super().__init__(canvas)
        self.setAccessibleName("Name of the terminal")
        self._document, self._canvas = document, canvas
        self._terminal: int | None = None
        self.resize(130, self.sizeHint().height())
        self.editingFinished.connect(self._keep)
        document.changed.connect(self._close)
        canvas.camera.moved.connect(self._keep)
        self.hide()

    def open(self, terminal: int) -> None:
        canvas, self._terminal = self._canvas, terminal
        at = canvas.position_of(canvas.shown.terminals[terminal]).toPoint() + QPoint(10, -30)
        room = canvas.size() - self.size()
        self.move(min(max(at.x(), 0), room.width()), min(max(at.y(), 0), room.height()))
        self.setText(self._document.terminal_name(terminal))
        self.selectAll()
        self.show()
        self.setFocus()

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QKeyEvent) and event.key() == Qt.Key.Key_Escape:
            event.accept()  # not the window's shortcut
            if event.type() == QEvent.Type.KeyPress:
                self._close()
            return True
        return super().event(event)

    def _keep(self) -> None:
        if (terminal := self._terminal) is not None:
            self._close()
            self._document.name_terminal(terminal, clean_name(self.text()))

    def _close(self) -> None:
        if self._terminal is not None:
            self._terminal = None
            self.hide()
            self._canvas.setFocus()
