"""All the models of one window, in the order in which data flows through them."""

from pathlib import Path

from PySide6.QtCore import QSettings

from bdmmn_gui.model.analysis import Analysis
from bdmmn_gui.model.document import Document
from bdmmn_gui.model.narration import Narration
from bdmmn_gui.model.playback import Playback
from bdmmn_gui.model.preferences import Preferences
from bdmmn_gui.model.puzzles import Puzzling
from bdmmn_gui.model.quiz import Quiz
from bdmmn_gui.model.recovery import Recovery
from bdmmn_gui.model.view import View
from bdmmn_gui.model.workbench import Workbench
from bdmmn_gui.story.algorithm.story import Algorithm


class State:
    def __init__(self, settings: QSettings, recovery_folder: Path) -> None:
        self.preferences = Preferences(settings)
        self.document = Document()
        self.analysis = Analysis(self.document, self.preferences)
        self.workbench = Workbench(self.document, self.analysis)
        self.narration = Narration(self.document, self.analysis, self.workbench, Algorithm)
        self.playback = Playback(self.narration, self.preferences)
        self.quiz = Quiz(self.document, self.playback)
        self.puzzling = Puzzling(self.document, self.playback, self.preferences)
        self.view = View(self.preferences)
        self.recovery = Recovery(self.document, recovery_folder)
        self.document.opened.connect(self._show_opened)

    def _show_opened(self) -> None:
        if self.playback.kind.mode == "watch":
            self.playback.show_end()

    def close(self) -> None:
        self.playback.close()
        self.analysis.abandon()
        self.narration.abandon()
        self.workbench.abandon()
        self.recovery.close()
        self.preferences.settings.sync()
