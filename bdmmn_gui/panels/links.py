"""Beside the legend: where this step leads."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QToolButton, QWidget

from bdmmn_gui.model.state import State
from bdmmn_gui.panels.parts import row
from bdmmn_gui.story.registry import STORIES


class Links(QWidget):
    why_asked = Signal()  # also to come back
    example_asked = Signal(str)
    story_asked = Signal(str)

    def __init__(self, state: State) -> None:
        super().__init__()
        self._state = state
        self._example = self._sequel = ""
        self.example, self.sequel, self.why = links = [QToolButton() for _ in range(3)]
        for link in links:
            link.setObjectName("link")
            link.setFocusPolicy(Qt.FocusPolicy.TabFocus)
            link.setCursor(Qt.CursorShape.PointingHandCursor)
            link.hide()
        self.example.setText("Open an example that shows it")
        self.example.clicked.connect(lambda: self.example_asked.emit(self._example))
        self.sequel.clicked.connect(lambda: self.story_asked.emit(self._sequel))
        self.why.clicked.connect(self.why_asked)
        self.setLayout(row(*links, spacing=4))
        playback = state.playback
        for signal in (playback.step_changed, playback.story_changed, state.analysis.changed):
            signal.connect(self._refresh)

    def _refresh(self) -> None:
        playback = self._state.playback
        story = None if self._state.analysis.compared else playback.story
        is_lesson = story is not None and story.mode == "learn"
        if story is None:
            self._example = playback.kind.example or ""
        else:
            self._example = (playback.step.example or "") if is_lesson and playback.step else ""
        is_over = story is not None and playback.index == len(story) - 1 and not playback.came_from
        self._sequel = _after(playback.kind.name) if is_lesson and is_over else ""
        lesson = story.lesson_behind(playback.index) if story else None
        self.example.setVisible(bool(self._example))
        self.sequel.setVisible(bool(self._sequel))
        if self._sequel:
            title = "Puzzles" if self._sequel == "build" else STORIES[self._sequel].title
            self.sequel.setText(f"Next: {title} →")
        self.why.setVisible(bool(playback.came_from or lesson))
        if playback.came_from:
            self.why.setText(f"← Back to {playback.came_from.mode.capitalize()} (Esc)")
            self.why.setToolTip("")
        elif lesson:
            self.why.setText("Why?")
            self.why.setToolTip(f"{STORIES[lesson].question} (W)")


def _after(name: str) -> str:
    """The next lesson. After the last one, and after the whole course, comes practice."""
    names = list(STORIES)
    has_chapters = len(STORIES[name].chapters) > 1
    return "build" if has_chapters else names[(names.index(name) + 1) % len(names)]
