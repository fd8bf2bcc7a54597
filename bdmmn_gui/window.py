"""The main window. It only wires the parts together."""

from PySide6.QtCore import QEvent, QMargins, QMimeData, QSize, Qt, QTimer
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent, QIcon, QResizeEvent
from PySide6.QtWidgets import QApplication, QMainWindow, QSplitter, QWidget

from bdmmn_gui import widget_style
from bdmmn_gui.controls.commands import Commands
from bdmmn_gui.dialogs.common import Cancelled
from bdmmn_gui.examples import ICON
from bdmmn_gui.menus import Menus
from bdmmn_gui.model.state import State
from bdmmn_gui.panels import side_panel
from bdmmn_gui.panels.build_page import BuildPage
from bdmmn_gui.panels.drawing_area import DrawingArea
from bdmmn_gui.panels.learn_page import LearnPage
from bdmmn_gui.panels.parts import column
from bdmmn_gui.panels.top_bar import TopBar
from bdmmn_gui.panels.transport import Transport

_SIZE = QSize(1360, 860)
_SMALLEST = QSize(420, 320)
_NARROWEST_WITH_PANEL = 700


class Window(QMainWindow):
    def __init__(self, state: State) -> None:
        super().__init__()
        self.state = state
        self._apply_theme()
        self.area, self.side = DrawingArea(state), side_panel.SidePanel(state)
        self.commands = Commands(state, self.area)
        self.menus = Menus(self, state, self.area, self.side, self.commands)
        self.top_bar = TopBar(self.menus.actions)
        self.transport = Transport(state, self.menus.actions)
        self.build_page = BuildPage(state, self.menus.actions, self.menus.build.starts)
        self.side.add_page("build", self.build_page)
        self.learn_page = LearnPage(state)
        self.side.add_page("learn", self.learn_page)
        self._splitter = QSplitter(handleWidth=1, childrenCollapsible=False)
        self._arrange()

        self.side.staircases.chosen.connect(self.commands.display.go_to_staircase)
        self.learn_page.chosen.connect(self.commands.modes.tell)
        self.build_page.puzzle_chosen.connect(self.commands.building.open_puzzle)
        self.build_page.pairs.chosen.connect(self.commands.building.show_pair)
        self.side.terminals.refused.connect(self.area.toast.announce)
        self.side.terminals.typed.connect(self.commands.display.reveal)
        state.document.changed.connect(self._make_room)
        state.playback.story_changed.connect(self._show_side)
        state.view.theme_changed.connect(self._apply_theme)
        state.view.mode_changed.connect(self._apply_mode)
        state.document.renamed.connect(self._show_title)
        state.document.history.cleanChanged.connect(self._show_title)
        self._show_title()

    def _arrange(self) -> None:
        self._splitter.addWidget(self.area)
        self._splitter.addWidget(self.side)
        self._splitter.setStretchFactor(0, 1)
        central = QWidget()
        central.setLayout(layout := column(self.top_bar, self._splitter, self.transport, spacing=0))
        layout.setStretch(1, 1)
        self.setCentralWidget(central)
        self.setWindowIcon(QIcon(str(ICON)))
        self.setAcceptDrops(True)
        self.setMinimumSize(_SMALLEST)
        if not self.restoreGeometry(self.state.preferences.geometry):
            room = self.screen().availableSize().shrunkBy(QMargins(20, 30, 20, 30))
            self.resize(_SIZE.boundedTo(room))
            if self.size() != _SIZE:
                self.setWindowState(Qt.WindowState.WindowMaximized)
        if not self._splitter.restoreState(self.state.preferences.splitter):
            self._splitter.setSizes([1, side_panel.WIDTH])
        self.area.canvas.setFocus()

    def _apply_theme(self) -> None:
        QApplication.setPalette(widget_style.palette(self.state.view.theme))
        self.setStyleSheet(widget_style.style_sheet(self.state.view.theme))

    def _apply_mode(self) -> None:
        presenting = self.state.view.presenting
        if presenting == self.top_bar.isHidden():
            return
        for part in (self.menuBar(), self.top_bar):
            part.setVisible(not presenting)
        self._show_side()
        full = Qt.WindowState.WindowFullScreen
        self.setWindowState(self.windowState() | full if presenting else self.windowState() & ~full)
        self.commands.display.reframe()
        if presenting:
            self.area.toast.announce("A click or → steps, Space plays, C compares, Esc leaves.")
        else:
            self.area.toast.hide()

    def _make_room(self) -> None:
        """The first terminal brings the panels, and must stay under the mouse all the same."""
        if self.area.caption.isHidden() and len(self.state.document.points) == 1:
            with self.commands.display.keeping_in_place(0):
                self._show_side()
                QApplication.sendPostedEvents(None, QEvent.Type.LayoutRequest)
        else:
            self._show_side()

    def _show_side(self) -> None:
        """A panel with nothing to say takes no room."""
        mode, presenting = self.state.playback.kind.mode, self.state.view.presenting
        has_terminals = len(self.state.document.points) > 0
        has_room = not presenting and self.width() >= _NARROWEST_WITH_PANEL
        self.side.setVisible(has_room and (has_terminals or mode != "watch"))
        self.transport.setVisible(has_terminals and not presenting and mode != "build")
        self.area.caption.setVisible(has_terminals)

    def _show_title(self) -> None:
        self.setWindowTitle(f"{self.state.document.name.replace('[*]', '[*][*]')}[*] – bdmmn")
        self.setWindowModified(self.state.document.modified)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._show_side()

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if event.mimeData().hasUrls() or event.mimeData().hasText():
            event.setDropAction(Qt.DropAction.CopyAction)
            event.accept()

    def dropEvent(self, event: QDropEvent) -> None:
        # A dialog opened inside the drop would freeze the program that the file came from.
        data = QMimeData()
        data.setUrls(event.mimeData().urls())
        data.setText(event.mimeData().text())
        QTimer.singleShot(0, self, lambda: self.commands.opening.receive(data, "The drop"))
        event.setDropAction(Qt.DropAction.CopyAction)
        event.accept()

    def closeEvent(self, event: QCloseEvent) -> None:
        try:
            self.commands.saving.settle_unsaved()
        except Cancelled:
            event.ignore()
            return
        if not self.state.view.presenting:
            self.state.preferences.geometry = self.saveGeometry()
            self.state.preferences.splitter = self._splitter.saveState()
        self.commands.searching.close()
        self.state.close()
