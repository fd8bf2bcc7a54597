"""The side panel in Learn: the course and the lessons."""

from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtWidgets import QListWidget, QListWidgetItem, QWidget

from bdmmn_gui.model.state import State
from bdmmn_gui.panels.parts import column, label, named, resize_font, row
from bdmmn_gui.panels.status_line import AskMeSwitch
from bdmmn_gui.story.registry import STORIES

_NAME = Qt.ItemDataRole.UserRole
_HINT = "Every picture is worked out from your terminals. Drag one, or click two to choose them."


class LearnPage(QWidget):
    chosen = Signal(str)  # a story's name

    def __init__(self, state: State) -> None:
        super().__init__()
        self._playback = state.playback
        self.list = named(QListWidget(), "Lessons")
        self.list.setObjectName("lessons")
        self.list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.list.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.list.setCursor(Qt.CursorShape.PointingHandCursor)
        self._items: dict[str, QListWidgetItem] = {}
        for story in (each for each in STORIES.values() if each.mode == "learn"):
            item = self._items[story.name] = QListWidgetItem(f"{story.title}\n{story.question}")
            item.setData(_NAME, story.name)
            item.setSizeHint(QSize(0, 42))
            self.list.addItem(item)
        for signal in (self.list.itemClicked, self.list.itemActivated):
            signal.connect(lambda item: self.chosen.emit(item.data(_NAME)))
        heading, self._count = label("Why it works"), label(name="muted")
        resize_font(heading, 15, bold=True)
        top = row(heading, None, self._count, AskMeSwitch(state.quiz), spacing=10)
        self.setLayout(column(top, self.list, label(_HINT, "muted", wrap=True), margin=10))
        state.playback.step_changed.connect(self._refresh)

    def _refresh(self) -> None:
        playback = self._playback
        if playback.story and (item := self._items.get(playback.kind.name)):
            self.list.setCurrentItem(item)
            self._count.setText(f"step {playback.index + 1} of {len(playback.story)}")
            chapter = playback.entry and playback.entry.chapter
            for name, each in self._items.items():  # the course points at its lesson
                is_reached = name == chapter and each is not item
                each.setText(f"{'▸ ' * is_reached}{STORIES[name].title}\n{STORIES[name].question}")
