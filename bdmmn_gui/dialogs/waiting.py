"""Runs a task behind a progress dialog, with the window still painting."""

from typing import Any

from PySide6.QtCore import QEvent, QEventLoop, QObject, Qt, QTimer
from PySide6.QtGui import QKeyEvent, QKeySequence, QShortcut
from PySide6.QtWidgets import (
    QApplication,
    QDialog,
    QDialogButtonBox,
    QMenuBar,
    QProgressBar,
    QWidget,
)

from bdmmn_gui.dialogs.common import Cancelled
from bdmmn_gui.model.jobs import Job
from bdmmn_gui.model.worker import Channel, Task
from bdmmn_gui.panels.banners import show_fraction
from bdmmn_gui.panels.parts import column, label, named
from solver.errors import InputError

_UNSEEN_MS = 300  # work that ends sooner flashes no dialog
_QUIT = "Ctrl+Q"
_Type = QEvent.Type
_PRESSES = (_Type.MouseButtonPress, _Type.MouseButtonDblClick, _Type.TouchBegin, _Type.TabletPress)
_OTHER_INPUT = (
    *(_Type.MouseMove, _Type.Wheel, _Type.NativeGesture, _Type.ContextMenu),
    *(_Type.DragEnter, _Type.DragMove, _Type.Drop, _Type.KeyPress),
)


def wait_for(parent: QWidget, title: str, task: Task, *arguments: object, brief: bool) -> Any:
    """The task's result. Raises Cancelled, or the task's InputError. Brief work needs no dialog."""
    if brief:
        return task(Channel(), *arguments)
    # Anywhere else it would lie out of reach, behind that one.
    dialog = ProgressDialog(QApplication.activeModalWidget() or parent, title)
    dialog.job.start(task, *arguments)
    try:
        dialog.hold_window()
    finally:
        dialog.job.abandon()
        dialog.deleteLater()
    if isinstance(dialog.outcome, Cancelled | InputError):
        raise dialog.outcome
    return dialog.outcome


class ProgressDialog(QDialog):
    """QProgressDialog would process events inside each update, and so re-enter its caller.

    It keeps input from the window by itself: behind a modal dialog, Qt drops a request to close.
    """

    def __init__(self, parent: QWidget, title: str) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.setMinimumWidth(340)
        self.outcome: Any = Cancelled()
        self.job = Job(self._end, self)
        self.job.failed.connect(self._end)
        self.job.progressed.connect(self._show)
        self._text = label(f"{title}…")
        self._bar = named(QProgressBar(maximum=0), title)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        buttons.rejected.connect(self.reject)
        QShortcut(QKeySequence(_QUIT), self).activated.connect(self._quit)
        self._window, self._loop, self._is_quitting = parent.window(), QEventLoop(self), False
        self.setLayout(column(self._text, self._bar, buttons, margin=14, spacing=10))

    def hold_window(self) -> None:
        """Returns when the work has ended or been cancelled."""
        handle, patience = self._window.windowHandle(), QTimer(self, singleShot=True)
        patience.timeout.connect(self.show)
        patience.start(_UNSEEN_MS)
        # A native menu bar lies outside the window, where the filter does not reach.
        bars = [bar for bar in self._window.findChildren(QMenuBar) if bar.isNativeMenuBar()]
        for bar in bars:
            bar.setEnabled(False)
        if handle:
            handle.installEventFilter(self)
        self._loop.exec()
        patience.stop()
        if handle:
            handle.removeEventFilter(self)
        for bar in bars:
            bar.setEnabled(True)
        if self._is_quitting:
            QTimer.singleShot(0, self._window, self._window.close)

    def done(self, result: int) -> None:
        self.job.abandon()
        super().done(result)
        self._loop.quit()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        kind = event.type()
        if kind == _Type.Close:
            event.ignore()
            self._quit()
        elif kind == _Type.ShortcutOverride:
            event.accept()  # so the key comes as a press, and sets off no command
        elif kind == _Type.KeyPress and isinstance(event, QKeyEvent):
            if event.key() == Qt.Key.Key_Escape:
                self.reject()
            elif QKeySequence(event.keyCombination()) == QKeySequence(_QUIT):
                self._quit()
        elif kind in _PRESSES and self.isVisible():
            self.activateWindow()
        return kind in (_Type.Close, _Type.ShortcutOverride, *_PRESSES, *_OTHER_INPUT)

    def _show(self, fraction: float, text: str) -> None:
        self._text.setText(text)
        show_fraction(self._bar, fraction)

    def _quit(self) -> None:
        self._is_quitting = True
        self.reject()

    def _end(self, outcome: object) -> None:
        self.outcome = outcome
        self.accept()
