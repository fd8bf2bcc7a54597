"""A slider through all the steps, divided into the story's chapters."""

import math
from dataclasses import dataclass

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetrics, QMouseEvent, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QSizePolicy, QSlider

from bdmmn_gui.model.playback import Playback
from bdmmn_gui.model.view import View
from bdmmn_gui.panels.parts import resize_font

_INSET, _GAP = 8.0, 4.0
_TRACK_TOP, _TRACK_HEIGHT = 25.0, 6.0


@dataclass(frozen=True)
class _Segment:
    chapter: str
    first: int
    steps: int
    left: float
    width: float

    def x(self, position: float) -> float:
        done = (position - self.first) / self.steps if self.steps else 0
        return self.left + self.width * min(max(done, 0), 1)


class Timeline(QSlider):
    """A click on a chapter's name goes to its start; the track below scrubs."""

    def __init__(self, playback: Playback, view: View) -> None:
        super().__init__(Qt.Orientation.Horizontal)
        self.setAccessibleName("Steps")
        self.setPageStep(1)
        self._playback, self._view = playback, view
        self._counts = dict.fromkeys(self._playback.kind.chapters, 0)
        self._pressed_at: QPointF | None = None  # on the track
        self._shown: object = None
        self.setFixedHeight(40)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        resize_font(self, 12)
        # For the wheel and for screen readers.
        self.actionTriggered.connect(lambda: playback.go_to(self.sliderPosition() - 1, False))
        playback.step_changed.connect(self._refresh)
        playback.moved.connect(self._update_if_changed)
        self._refresh()

    def segments(self) -> list[_Segment]:
        weights = [3.5 + math.sqrt(steps) for steps in self._counts.values()]
        unit = max(self.width() - 2 * _INSET - _GAP * (len(weights) - 1), 1) / sum(weights)
        segments, first, left = [], 0, _INSET
        for (chapter, steps), weight in zip(self._counts.items(), weights, strict=True):
            segments.append(_Segment(chapter, first, steps, left, weight * unit))
            first, left = first + steps, left + weight * unit + _GAP
        return segments

    def _refresh(self) -> None:
        story = self._playback.story
        entries = story.entries if story else []
        self._counts = dict.fromkeys(self._playback.kind.chapters, 0)
        for entry in entries:
            self._counts[entry.chapter] += 1
        self.setEnabled(bool(entries))
        self.setRange(1, max(len(entries), 1))
        self.setValue(self._playback.index + 1)

    def _update_if_changed(self) -> None:
        """Most frames of a drag leave the steps as they were."""
        playback = self._playback
        now = playback.kind, self._counts, playback.index, playback.position
        if now != self._shown:
            self._shown = now
            self.update()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.position().y() > _TRACK_TOP - 7:
            self.mouseMoveEvent(event)
            self._pressed_at = event.position()
        elif (segment := self._segment_at(event.position().x())).steps:
            self._playback.go_to(segment.first)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if event.buttons():
            segment = self._segment_at(x := event.position().x())
            done = min(max((x - segment.left) / segment.width, 0), 1)
            self._playback.scrub(segment.first + done * segment.steps)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        """A click plays the step that it lands on, where a drag holds it still."""
        pressed_at, self._pressed_at = self._pressed_at, None
        if pressed_at is not None and (event.position() - pressed_at).manhattanLength() < 3:
            self._playback.go_to(self._playback.index)

    def _segment_at(self, x: float) -> _Segment:
        segments = self.segments()
        return next((each for each in reversed(segments) if each.left <= x), segments[0])

    def paintEvent(self, event: QPaintEvent) -> None:
        entry, position = self._playback.entry, self._playback.position
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            knob = None
            for segment in self.segments():
                is_current = bool(entry and segment.steps and entry.chapter == segment.chapter)
                self._paint_segment(painter, segment, position, is_current)
                knob = segment.x(position) if is_current else knob
            if knob is not None:
                painter.setPen(QPen(QColor(self._view.theme.panel), 2))
                painter.setBrush(QColor(self._view.theme.blue))
                painter.drawEllipse(QPointF(knob, _TRACK_TOP + _TRACK_HEIGHT / 2), 7, 7)

    def _paint_segment(
        self, painter: QPainter, segment: _Segment, position: float, is_current: bool
    ) -> None:
        theme, font = self._view.theme, QFont(self.font())
        name = self._playback.kind.chapters[segment.chapter].heading
        font.setBold(is_current)
        if QFontMetrics(font).horizontalAdvance(name) > segment.width:
            font.setBold(False)
        painter.setFont(font)
        name = painter.fontMetrics().elidedText(
            name, Qt.TextElideMode.ElideRight, int(segment.width)
        )
        usual = theme.muted if segment.steps else theme.tint(theme.muted, 0.55)
        painter.setPen(QColor(theme.ink if is_current else usual))
        painter.drawText(QPointF(segment.left, _TRACK_TOP - 9), name)

        painter.setPen(Qt.PenStyle.NoPen)
        done = theme.blue if is_current else theme.tint(theme.blue, 0.5)
        for colour, width in (
            (theme.rule, segment.width),
            (done, segment.x(position) - segment.left),
        ):
            painter.setBrush(QColor(colour))
            painter.drawRoundedRect(QRectF(segment.left, _TRACK_TOP, width, _TRACK_HEIGHT), 3, 3)
        if segment.width > 4 * segment.steps:
            xs = (round(segment.x(segment.first + step)) for step in range(1, segment.steps))
            painter.setBrush(QColor(theme.panel))
            painter.drawRects([QRectF(x, _TRACK_TOP, 1, _TRACK_HEIGHT) for x in xs])
