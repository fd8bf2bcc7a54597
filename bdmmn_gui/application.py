"""Starts and ends the program around the window."""

import gc
import re
import signal
import sys
import traceback
from collections.abc import Callable
from pathlib import Path
from types import TracebackType

from pyqtgraph.util.garbage_collector import GarbageCollector
from PySide6.QtCore import QSettings, QStandardPaths, QTimer
from PySide6.QtWidgets import QApplication

from bdmmn_gui.dialogs.common import Button, ask
from bdmmn_gui.model import pool
from bdmmn_gui.model.loading import Request
from bdmmn_gui.model.state import State
from bdmmn_gui.window import Window

# Workers that started sooner would hold up the first paint.
_WARM_AFTER_MS = 200


def run(request: Request | None, adopt: Callable[[Window], None] | None = None) -> int:
    if request and not request.is_small:
        pool.keep_warm()  # they load while the window is built
    application = QApplication(["bdmmn"])
    application.setApplicationName("bdmmn")
    QApplication.setStyle("Fusion")
    # A collection that a job's thread set off could destroy Qt objects there.
    collector = GarbageCollector()
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # Ctrl+C ends it; the next start recovers
    data = Path(QStandardPaths.writableLocation(QStandardPaths.StandardLocation.AppDataLocation))
    window = Window(State(QSettings("bdmmn", "bdmmn"), data / "recovery"))
    sys.excepthook = ErrorReporter(window)
    if adopt:
        adopt(window)
    gc.freeze()  # all this lasts to the end, so no collection need pause to look at it
    window.show()
    window.commands.opening.offer_recovery()
    QTimer.singleShot(_WARM_AFTER_MS, window, pool.keep_warm)
    if request:
        QTimer.singleShot(0, window, lambda: window.commands.opening.open(request))
    status = application.exec()
    collector.timer.stop()
    pool.end_all()
    return status


class ErrorReporter:
    """Shows an unexpected error once, and keeps the program and the drawing alive."""

    def __init__(self, window: Window) -> None:
        self._window = window
        self._seen: set[str] = set()

    def __call__(
        self, kind: type[BaseException], error: BaseException, trace: TracebackType | None
    ) -> None:
        report = "".join(traceback.format_exception(kind, error, trace))
        # An error in painting or in a timer would come back without end.
        if (place := "".join(re.findall(r'File ".*', report))) not in self._seen:
            self._seen.add(place)
            sys.stderr.write(report)
            QTimer.singleShot(0, self._window, lambda: self._show(report))

    def _show(self, report: str) -> None:
        self._window.state.playback.pause()
        self._window.state.recovery.write()
        advice = "Your drawing is still here, and can be saved. The details help a bug report."
        ask(self._window, "Something went wrong in bdmmn.", advice, Button.Ok, report)
