"""Works the window with mouse and key events, for the tests, the soak and the benchmarks."""

import time

import numpy as np
from PySide6.QtCore import QPoint, QPointF, QSettings, Qt
from PySide6.QtGui import QKeySequence, QMouseEvent, QWheelEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from bdmmn_gui.examples import examples
from bdmmn_gui.model.drawing import Drawing
from bdmmn_gui.model.state import State
from bdmmn_gui.window import Window

LEFT, RIGHT = Qt.MouseButton.LeftButton, Qt.MouseButton.RightButton
PLAIN, SHIFT = Qt.KeyboardModifier.NoModifier, Qt.KeyboardModifier.ShiftModifier


def wait_until(condition, seconds=120):
    """The limit only keeps a broken test from hanging."""
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline, "the awaited state never came"
        QApplication.processEvents()
        time.sleep(0.002)


class Driver:
    def __init__(self, folder):
        settings = QSettings(str(folder / "settings.ini"), QSettings.Format.IniFormat)
        self.state = State(settings, folder / "recovery")
        self.window = Window(self.state)
        self.document, self.analysis = self.state.document, self.state.analysis
        self.playback, self.area = self.state.playback, self.window.area
        self.canvas, self.camera = self.area.canvas, self.area.camera
        self.surface = self.canvas.viewport()
        self.window.showNormal()
        self.window.resize(1280, 720)
        QApplication.processEvents()

    def close(self):
        self.document.end_visit()
        self.document.history.setClean()
        self.window.close()
        self.window.deleteLater()

    @property
    def caption(self):
        return self.area.caption.label.text().replace("\N{NO-BREAK SPACE}", " ")

    def settle(self):
        parts = self.analysis, self.state.narration, self.state.workbench
        wait_until(lambda: not any(part.busy for part in parts))
        wait_until(lambda: not self.playback.is_building)
        QApplication.processEvents()

    def open(self, points):
        self.document.open(Drawing(np.array(points, dtype=float)), "test")
        wait_until(lambda: not self.analysis.solving)
        QApplication.processEvents()

    def open_example(self, name):
        """At its result, or at its comparison if it has one."""
        self.command(examples()[name].title)
        if examples()[name].compare:
            self.command("Compare")
        else:
            self.playback.to_end()
        QApplication.processEvents()

    def command(self, name):
        action = self.window.menus.actions[name]
        assert action.isEnabled()
        action.trigger()

    def press(self, *keys):
        for key in keys:
            if not self.window.isActiveWindow():
                self.window.activateWindow()
                wait_until(self.window.isActiveWindow)
            chord = QKeySequence(key)[0]
            target = QApplication.focusWidget() or self.window
            QTest.keyClick(target, chord.key(), chord.keyboardModifiers())

    def at(self, column, row):
        """The pixel of a point in grid coordinates."""
        return self.canvas.position_of((column, row)).toPoint()

    def terminal(self, index):
        return self.at(*self.canvas.shown.terminals[index])

    def click(self, point, button=LEFT, modifier=PLAIN):
        QTest.mouseClick(self.surface, button, modifier, _point(point))

    def drag(self, start, *path, modifier=PLAIN, release=True):
        QTest.mousePress(self.surface, LEFT, modifier, _point(start))
        for point in path:
            self.move(point, LEFT, modifier)
        if release:
            QTest.mouseRelease(self.surface, LEFT, modifier, _point(path[-1]))

    def move(self, point, buttons=Qt.MouseButton.NoButton, modifier=PLAIN):
        # QTest.mouseMove cannot hold a modifier, and needs a real cursor to hover.
        at, none = QPointF(_point(point)), Qt.MouseButton.NoButton
        event = QMouseEvent(QMouseEvent.Type.MouseMove, at, at, none, buttons, modifier)
        QApplication.sendEvent(self.surface, event)

    def wheel(self, point, notches):
        at, turn = QPointF(_point(point)), QPoint(0, 120 * notches)
        still = Qt.MouseButton.NoButton, PLAIN, Qt.ScrollPhase.NoScrollPhase, False
        QApplication.sendEvent(self.surface, QWheelEvent(at, at, QPoint(), turn, *still))

    def picture(self):
        image = self.canvas.grab().toImage()
        pixels = np.frombuffer(image.constBits(), np.uint8).reshape(image.height(), -1, 4)
        return pixels[..., 2::-1].copy()


def _point(point):
    return point if isinstance(point, QPoint) else QPoint(*map(int, point))
