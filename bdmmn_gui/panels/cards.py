"""Text that floats over the canvas and lets the mouse through."""

from collections.abc import Callable
from html import escape

from PySide6.QtCore import QEvent, QObject, QPoint, QRect, Qt, QTimer
from PySide6.QtWidgets import QLabel, QWidget

_WIDEST = 330
_TOAST_MS = 5000
_PAST_RULER = 26


class Card(QLabel):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent, textFormat=Qt.TextFormat.RichText)
        self.setObjectName("card")
        self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self._area = parent
        self._is_free: Callable[[QRect], bool] | None = None  # for an offer
        self._expiry = QTimer(self, singleShot=True, interval=_TOAST_MS)
        self._expiry.timeout.connect(self.hide)
        parent.installEventFilter(self)
        self.hide()

    def show_near(self, point: QPoint, title: str, *lines: str) -> None:
        """To the lower right of a point, or on whichever side has room."""
        self._fill("<br>".join((f"<b>{escape(title)}</b>", *map(escape, lines))), _WIDEST)
        x, y = point.x() + 18, point.y() + 18
        if x + self.width() > self._area.width():
            x = point.x() - 18 - self.width()
        if y + self.height() > self._area.height():
            y = point.y() - 18 - self.height()
        self.move(max(x, 0), max(y, 0))

    def announce(self, text: str) -> None:
        """At the bottom, for a few seconds."""
        self._fill(escape(text), self._area.width() - 20)
        self._move_to_bottom()
        self._expiry.start()

    def offer(self, text: str, is_free: Callable[[QRect], bool]) -> None:
        """In a corner that is free, if there is one, until it is hidden."""
        self._is_free = is_free
        self._fill(escape(text), self._area.width() - 20)
        self.keep_clear()

    def keep_clear(self) -> None:
        if self._is_free and not self.isHidden():
            right = max(self._area.width() - self.width() - 8, 0)
            bottom = self._area.height() - self.height() - 8
            corners = (right, _PAST_RULER), (_PAST_RULER, _PAST_RULER), (_PAST_RULER, bottom)
            places = [QRect(QPoint(*corner), self.size()) for corner in corners]
            self.setGeometry(next(filter(self._is_free, places), places[0]))

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Resize and self._expiry.isActive():
            self._move_to_bottom()
        elif event.type() == QEvent.Type.Resize:
            self.keep_clear()
        return False

    def _move_to_bottom(self) -> None:
        area = self._area.rect()
        self.move(area.center().x() - self.width() // 2, area.bottom() - self.height() - 4)

    def _fill(self, markup: str, widest: int) -> None:
        self.setWordWrap(False)
        self.setText(markup)
        self.ensurePolished()
        size = self.sizeHint()
        if size.width() > widest:
            self.setWordWrap(True)
            size.setWidth(widest)
            size.setHeight(self.heightForWidth(widest))
        self.resize(size)
        self.show()
        self.raise_()
