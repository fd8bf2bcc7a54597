"""Above the canvas while a worse input is sought: the ratio so far, and its course in a plot."""

import pyqtgraph as pg
from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QFrame, QToolButton

from bdmmn_gui.model.searching import SECONDS, News
from bdmmn_gui.model.view import View
from bdmmn_gui.panels.parts import button, column, label, named, resize_font, row, yielding

_HEIGHT = 104
_TEXT_WIDTH = 210
_FIRST_SECONDS = 10  # the time axis starts so long, and then grows


class SearchBar(QFrame):
    pressed = Signal()  # Stop, or Search longer
    dismissed = Signal()

    def __init__(self, view: View) -> None:
        super().__init__()
        self.setAccessibleName("Search for a worse input")
        self.setObjectName("banner")
        self.setFixedHeight(_HEIGHT)
        self._view = view
        self._news: list[News] = []
        self.status, self.ratio, self.meaning = label(), label(), label(name="muted")
        resize_font(self.ratio, 24, bold=True)
        self.button = button("Stop", self.pressed.emit)
        close = named(QToolButton(), "Close the search")
        close.setText("×")
        close.clicked.connect(self.dismissed)

        self._plot = named(pg.PlotWidget(background=None, enableMenu=False), "Ratio over time")
        self._plot.setStyleSheet("background: transparent")
        self._plot.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self._plot.setMouseEnabled(x=False, y=False)
        self._plot.hideButtons()
        self._plot.setMinimumWidth(60)
        resize_font(self._plot, 11)
        self._plot.getAxis("left").setWidth(34)
        self._plot.getAxis("bottom").tickStrings = lambda ticks, *_: [f"{s:g} s" for s in ticks]
        self.tried = self._plot.plot(stepMode="right", antialias=True)
        self.worst = self._plot.plot(stepMode="right", antialias=True)
        keys = label("━ worst so far"), label("─ being tried", "muted")

        texts = column(
            None, *map(yielding, (self.status, self.ratio, self.meaning)), None, spacing=1
        )
        texts.addStrut(_TEXT_WIDTH)
        beside = column(row(self.button, close), None, *keys, None, spacing=2)
        self.setLayout(layout := row(texts, self._plot, beside, spacing=10))
        layout.setContentsMargins(16, 6, 6, 2)
        layout.setStretch(1, 1)
        view.theme_changed.connect(self._apply_theme)
        self._apply_theme()

    def begin(self, method: str) -> None:
        self._news = []
        self.meaning.setText(f"{method} ÷ optimum")
        self.ratio.setText("–")
        self.status.setText("Looking for a worse input…")
        self.button.setText("Stop")
        self._draw()

    def record(self, news: News) -> None:
        self._news.append(news)
        if len(self._news) == 1:
            self.show_ratio(news.ratio)
        self._draw()

    def show_ratio(self, ratio: float) -> None:
        """That of the terminals on the canvas."""
        first = self._news[0].ratio
        self.ratio.setText(f"{first:.3f}" + (f" → {ratio:.3f}" if ratio > first else ""))

    def end(self, status: str) -> None:
        self.status.setText(status)
        self.button.setText("Search longer")

    def _draw(self) -> None:
        seconds = [news.seconds for news in self._news]
        self.tried.setData(seconds, tried := [news.current for news in self._news])
        self.worst.setData(seconds, worst := [news.ratio for news in self._news])
        longest = min(max([_FIRST_SECONDS, *seconds]), SECONDS)
        self._plot.setXRange(0, longest, padding=0.02)
        self._plot.setYRange(1, max([1.1, *tried, *worst]), padding=0.15)

    def _apply_theme(self) -> None:
        theme = self._view.theme
        for side in ("left", "bottom"):
            axis = self._plot.getAxis(side)
            axis.setPen(theme.tint(theme.muted, 0.6))
            axis.setTextPen(theme.muted)
            axis.setStyle(maxTickLevel=0, tickLength=3, tickFont=self._plot.font())
        self.tried.setPen(pg.mkPen(theme.tint(theme.muted, 0.7), width=1))
        self.worst.setPen(pg.mkPen(theme.ink, width=2.2))
