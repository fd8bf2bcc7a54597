import gc

import pytest
from PySide6.QtCore import QEvent, QTimer
from PySide6.QtWidgets import QApplication, QLineEdit, QMessageBox

from bdmmn_gui.dialogs.waiting import ProgressDialog
from tests.driver import Driver


class Dialogs:
    """Answers modal dialogs in turn. One that nobody expects is cancelled, and fails the test."""

    def __init__(self):
        self.waiting, self.unexpected, self.messages = [], [], []
        self.on_progress = lambda dialog: None
        self.timer = QTimer(interval=5)
        self.timer.timeout.connect(self._answer)
        self.timer.start()

    def expect(self, *answers):
        self.waiting += answers

    def button(self, name):
        def answer(box):
            self.messages.append(box.text())
            box.button(getattr(QMessageBox.StandardButton, name)).click()

        return answer

    @staticmethod
    def file(path):
        def answer(dialog):
            dialog.findChild(QLineEdit, "fileNameEdit").setText(str(path))
            dialog.accept()

        return answer

    @staticmethod
    def cancel(dialog):
        dialog.reject()

    def _answer(self):
        for each in QApplication.topLevelWidgets():
            if isinstance(each, ProgressDialog) and each.job.running:
                self.on_progress(each)
        dialog = QApplication.activeModalWidget()
        if dialog and self.waiting:
            try:
                self.waiting.pop(0)(dialog)
            except BaseException:
                dialog.reject()
                raise
        elif dialog:
            self.unexpected.append(dialog.text() if isinstance(dialog, QMessageBox) else dialog)
            dialog.reject()


@pytest.fixture
def dialogs(qtbot):
    made = Dialogs()
    yield made
    made.timer.stop()
    assert not made.unexpected
    assert not made.waiting


@pytest.fixture
def launch(dialogs, tmp_path):
    """Opens windows that share one user's folder."""
    started = []

    def start():
        started.append(Driver(tmp_path))
        started[-1].state.preferences.reduce_motion = True
        return started[-1]

    gc.disable()  # as in the program: a job's thread must not collect Qt objects
    yield start
    for driver in started:
        driver.close()
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    gc.collect(1)
    gc.enable()


@pytest.fixture
def app(launch):
    return launch()
