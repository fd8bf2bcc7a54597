"""Fonts need a Qt application. A process can have only one, and cannot change its platform."""

import locale
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager

from PySide6.QtCore import QLoggingCategory
from PySide6.QtGui import QFont, QFontMetricsF, QGuiApplication

from solver.errors import InputError

_ONE_AT_A_TIME = threading.RLock()


@contextmanager
def fonts() -> Iterator[None]:
    """Uses the process's application, or else has one meanwhile, so that a window can follow."""
    with _ONE_AT_A_TIME, _application():
        # With none installed, Qt still lists three families, and draws boxes.
        if not QFontMetricsF(QFont()).inFont("t"):
            raise InputError(
                "there is no font to set a figure's text in: install one, such as DejaVu Sans "
                "(fonts-dejavu-core on Debian or Ubuntu)"
            )
        yield


def without_font(text: str) -> set[str]:
    """The characters that no installed font has."""
    metrics = QFontMetricsF(QFont())
    # Joiners and the selectors of emoji have no shape of their own.
    seen = {c for c in text if c.isprintable() and not "\ufe00" <= c <= "\ufe0f"}
    return {c for c in seen if not metrics.inFontUcs4(ord(c))}


def application_arguments(platform: str) -> list[str]:
    """Only Linux can lack a display. On Windows, Qt's offscreen platform finds no fonts."""
    return ["bdmmn"] if platform in ("win32", "darwin") else ["bdmmn", "-platform", "offscreen"]


@contextmanager
def _application() -> Iterator[None]:
    if present := QGuiApplication.instance():
        if not isinstance(present, QGuiApplication):
            raise InputError("figures need fonts, which this process's QCoreApplication lacks")
        yield
        return
    before = locale.setlocale(locale.LC_ALL)  # Qt sets it
    # For a script that no font has, Qt would log a line for every font that it tries.
    QLoggingCategory.setFilterRules("qt.text.font.db=false")
    application = QGuiApplication(application_arguments(sys.platform))
    try:
        yield
    finally:
        application.shutdown()
        locale.setlocale(locale.LC_ALL, before)
