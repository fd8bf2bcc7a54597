"""The bar above the canvas: the three modes, and the commands that are used most."""

from collections.abc import Mapping

from PySide6.QtGui import QAction, QResizeEvent
from PySide6.QtWidgets import QFrame, QSizePolicy

from bdmmn_gui.panels.parts import row, tool_button

_MODES = ("Watch", "Learn", "Build")
_COMMANDS = ("Fit", "Even spacing", "Compare", "Present", "Export")
_NARROWEST_WITH_COMMANDS = 640


class TopBar(QFrame):
    def __init__(self, actions: Mapping[str, QAction]) -> None:
        super().__init__()
        self.setObjectName("top")
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        modes = [tool_button(actions[name]) for name in _MODES]
        for button in modes:
            button.setObjectName("mode")
        self._commands = [tool_button(actions[name]) for name in _COMMANDS]
        self.setLayout(layout := row(*modes, None, *self._commands, spacing=2))
        layout.setContentsMargins(8, 0, 6, 4)

    def resizeEvent(self, event: QResizeEvent) -> None:
        for button in self._commands:  # the menus hold them too
            button.setVisible(self.width() >= _NARROWEST_WITH_COMMANDS)
