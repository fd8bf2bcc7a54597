"""The bar along the bottom: the player's buttons, the timeline and the speed."""

from collections.abc import Mapping

from PySide6.QtCore import QPointF, QSize, Qt
from PySide6.QtGui import QAction, QColor, QIcon, QPainter, QPixmap
from PySide6.QtWidgets import QFrame

from bdmmn_gui.model.playback import SPEEDS
from bdmmn_gui.model.state import State
from bdmmn_gui.page.painting import blank_image
from bdmmn_gui.panels.parts import choice, row, tool_button
from bdmmn_gui.panels.timeline import Timeline

_Polygon = tuple[tuple[float, float], ...]


def _bar(left: float, right: float) -> _Polygon:
    return (left, 3), (right, 3), (right, 13), (left, 13)


def _mirrored(glyph: tuple[_Polygon, ...]) -> tuple[_Polygon, ...]:
    return tuple(tuple((16 - x, y) for x, y in polygon) for polygon in glyph)


_PLAY = "Play or pause"
# On a square of 16. Fonts cannot be relied on for these signs.
_FORWARD = (((6, 2.5), (11.5, 8), (6, 13.5), (4.5, 12), (8.5, 8), (4.5, 4)),)
_END = (((3, 3), (10.5, 8), (3, 13)), _bar(11, 13))
_GLYPHS: dict[str, tuple[_Polygon, ...]] = {
    "First step": _mirrored(_END),
    "Previous step": _mirrored(_FORWARD),
    _PLAY: (((4.5, 2), (14, 8), (4.5, 14)),),
    "Next step": _FORWARD,
    "Last step": _END,
}
_PAUSE = (_bar(3.5, 6.5), _bar(9.5, 12.5))


class Transport(QFrame):
    def __init__(self, state: State, actions: Mapping[str, QAction]) -> None:
        super().__init__()
        self.setObjectName("transport")
        self._state, self._actions = state, actions
        buttons = [tool_button(actions[name]) for name in _GLYPHS]
        for name, made in zip(_GLYPHS, buttons, strict=True):
            made.setObjectName("play" if name == _PLAY else "")
            made.setFixedSize(34, 34)
            made.setIconSize(QSize(16, 16))
            actions[name].setIconVisibleInMenu(False)
        self.timeline = Timeline(state.playback, state.view)
        self.speed = choice("Speed", {f"{speed:g}×": speed for speed in SPEEDS})
        self.speed.setToolTip("Speed ([ and ])")
        self.speed.activated.connect(self._set_speed)
        self.setLayout(row(row(*buttons, spacing=0), self.timeline, self.speed, margin=6))
        state.playback.playing_changed.connect(self._draw_icons)
        state.view.theme_changed.connect(self._draw_icons)
        state.preferences.changed.connect(self._show_speed)
        self._draw_icons()
        self._show_speed()

    def _set_speed(self) -> None:
        self._state.preferences.speed = self.speed.currentData()

    def _show_speed(self) -> None:
        self.speed.setCurrentIndex(self.speed.findData(self._state.preferences.speed))

    def _draw_icons(self) -> None:
        theme, playing = self._state.view.theme, self._state.playback.playing
        for name, glyph in _GLYPHS.items():
            is_play = name == _PLAY
            icon = _icon(
                _PAUSE if is_play and playing else glyph, theme.ground if is_play else theme.ink
            )
            self._actions[name].setIcon(icon)


def _icon(glyph: tuple[_Polygon, ...], colour: str) -> QIcon:
    image = blank_image(64, 64, pixels=4)
    with QPainter(image) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(QColor(colour))
        for polygon in glyph:
            painter.drawPolygon([QPointF(*point) for point in polygon])
    image.setDevicePixelRatio(1)
    return QIcon(QPixmap.fromImage(image))
