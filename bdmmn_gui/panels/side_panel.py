"""The column to the right of the canvas."""

from PySide6.QtWidgets import QFrame, QScrollArea, QTabWidget, QWidget

from bdmmn_gui.model.state import State
from bdmmn_gui.panels.lengths import Lengths
from bdmmn_gui.panels.parts import column, named
from bdmmn_gui.panels.staircase_list import StaircaseList
from bdmmn_gui.panels.status_line import AskMeSwitch
from bdmmn_gui.panels.step_panel import Details, Pseudocode
from bdmmn_gui.panels.terminal_table import TerminalTable
from bdmmn_gui.story.story import Mode

WIDTH = 340


class SidePanel(QScrollArea):
    """It scrolls only in a very small window."""

    def __init__(self, state: State) -> None:
        super().__init__(widgetResizable=True)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self._preferences = state.preferences
        self.details = Details(state.playback)
        self.terminals = TerminalTable(state.document)
        self.staircases = StaircaseList(state.analysis)
        self.lengths = Lengths(state.analysis, state.view)
        self.tabs = named(QTabWidget(), "Details")
        self.tabs.tabBar().setAccessibleName("Details")
        self.tabs.addTab(self.details, "This step")
        self.tabs.addTab(self.terminals, "Terminals")
        self.tabs.addTab(self.staircases, "Staircases")
        self.tabs.setCurrentIndex(state.preferences.tab)
        self.tabs.currentChanged.connect(self._remember_tab)

        self.ask_me = AskMeSwitch(state.quiz)
        watch, steps = QWidget(), Pseudocode(state.playback, self.ask_me)
        layout = column(steps, self.tabs, self.lengths, margin=10, spacing=8)
        layout.setStretch(1, 1)
        watch.setLayout(layout)
        self._playback, self.pages = state.playback, {"watch": watch}
        self._stack = column(*self.pages.values())
        self.setWidget(content := QWidget())
        content.setLayout(self._stack)
        self.setFocusPolicy(content.focusPolicy())
        state.playback.story_changed.connect(self._show_page)
        state.playback.step_changed.connect(self._make_room)
        self.setMinimumWidth(WIDTH // 2)

    def add_page(self, mode: Mode, page: QWidget) -> None:
        """What the panel shows in that mode."""
        self.pages[mode] = page
        self._stack.addWidget(page)
        self._show_page()

    def _make_room(self) -> None:
        """A step with a table has more to say than the chart of lengths."""
        step = self._playback.step
        self.lengths.chart.setVisible(not (step and step.table))

    def _show_page(self) -> None:
        for mode, page in self.pages.items():
            page.setVisible(mode == self._playback.kind.mode)

    def show_tab(self, index: int) -> None:
        """From the keyboard, where ← and → belong to the steps."""
        self.tabs.setCurrentIndex(index)
        (self.details, self.terminals, self.staircases.table)[index].setFocus()

    def _remember_tab(self, index: int) -> None:
        self._preferences.tab = index
