import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QProgressBar

import solver
from bdmmn_gui.dialogs.common import Cancelled
from bdmmn_gui.dialogs.waiting import wait_for
from bdmmn_gui.model.drawing import Drawing
from tests.driver import LEFT, PLAIN, wait_until
from tests.remote import write_for_ever

CONTROL = Qt.KeyboardModifier.ControlModifier
# Sent to the window's handle, these take the way of real input.
ENDINGS = {
    "close": (lambda handle: handle.close(), True),
    "quit": (lambda handle: QTest.keyClick(handle, Qt.Key.Key_Q, CONTROL), True),
    "escape": (lambda handle: QTest.keyClick(handle, Qt.Key.Key_Escape), False),
}


@pytest.mark.parametrize(("end", "closes"), ENDINGS.values(), ids=list(ENDINGS))
def test_a_waiting_window_takes_no_edit_but_can_be_closed(app, dialogs, tmp_path, end, closes):
    (folder := tmp_path / "out").mkdir()
    app.press("Esc")  # makes the window active
    handle, spot = app.window.windowHandle(), app.canvas.mapTo(app.window, QPoint(30, 30))

    def meddle():
        QTest.keyClick(handle, Qt.Key.Key_T)
        QTest.mouseClick(handle, LEFT, PLAIN, spot)

    dialogs.on_progress = lambda _: list(folder.iterdir()) and (meddle(), end(handle))
    with pytest.raises(Cancelled):
        wait_for(app.area, "Exporting", write_for_ever, folder / "figure.pdf", brief=False)
    assert not len(app.document.points)
    wait_until(lambda: not list(folder.iterdir()) and app.window.isHidden() == closes)
    if not closes:
        app.press("Esc")
        meddle()
        assert len(app.document.points) == 2


def test_a_long_solve_shows_the_terminals_and_a_rising_fraction(app):
    app.document.edit(Drawing(solver.generate("fan", 2500)), "Slow")
    assert len(app.canvas.shown.terminals) == 2500 and app.analysis.solving
    wait_until(lambda: app.area.banners.findChild(QProgressBar))
    bar = app.area.banners.findChild(QProgressBar)
    wait_until(lambda: bar.value() > 0)
    first = bar.value()
    wait_until(lambda: bar.value() > first)
    assert bar.maximum() == 100 and app.analysis.solving
