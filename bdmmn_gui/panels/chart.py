"""Bars that set the lower bound and the three methods against each other."""

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QFont, QPen

from bdmmn_gui.model.analysis import Analysis
from bdmmn_gui.model.view import View
from bdmmn_gui.story.words import METHOD_NAMES, brief_number, method_name, number
from solver.solution import Method

_ROW = 18
_NAMES_WIDTH = 102
_LONGEST_BAR = 0.95  # of its column
_REST_MS = 200
_TITLES = ("Whole length", "Completions")
_METHODS: tuple[Method, ...] = ("exact", "paper", "empty-rectangles")

# A name, the whole length and the completions' share (None until known), and if it is shown.
Row = tuple[str, tuple[float, float] | None, bool]


class Chart(pg.PlotWidget):  # type: ignore[misc]
    """Completions have bars of their own, because the strips would hide their differences.

    Its x counts columns, and its y rows from the titles down.
    """

    def __init__(self, analysis: Analysis, view: View) -> None:
        super().__init__(background=None, enableMenu=False)
        self._analysis, self._view = analysis, view
        self._names: list[str] = []
        self._font, count = QFont(), 1 + len(_METHODS)
        self._font.setPixelSize(11)
        self.setAccessibleName("Chart of lengths")
        self.setFixedHeight((1 + count) * _ROW)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setInteractive(False)
        self.setAcceptDrops(False)
        self.setViewportUpdateMode(self.ViewportUpdateMode.FullViewportUpdate)
        self._arrange(count)
        places = np.arange(1, 1 + count).repeat(2)
        self.bars = pg.BarGraphItem(
            x0=np.tile((0, 1), count), y=places, width=0, height=0.84, pen=QPen(Qt.PenStyle.NoPen)
        )
        self.addItem(self.bars)
        self._titles = [self._text(title, side, 0) for side, title in enumerate(_TITLES)]
        self.numbers = [self._text("", cell % 2, 1 + cell // 2) for cell in range(2 * count)]
        # While a terminal is dragged, the time of most frames is better spent on the canvas.
        self._resting = QTimer(self, singleShot=True, interval=_REST_MS)
        self._resting.timeout.connect(self._draw)
        self._drawn: list[Row] = []
        self._apply_theme()
        analysis.changed.connect(self._refresh)
        view.theme_changed.connect(self._apply_theme)
        self._refresh()

    def rows(self) -> list[Row]:
        shown, solutions = self._analysis.shown, list(map(self._analysis.solution, _METHODS))
        paper, bound = self._analysis.solution("paper"), None
        if paper:
            bound = paper.lower_bound, float(paper.stages.staircase_bounds.sum())
        return [
            ("Bound", bound, False),
            *(
                (
                    method_name(each) if each else METHOD_NAMES[method],
                    (each.length, each.completion.length)
                    if each and not self._analysis.has_failed(each)
                    else None,
                    shown is not None and shown.method == method,
                )
                for method, each in zip(_METHODS, solutions, strict=True)
            ),
        ]

    def _arrange(self, count: int) -> None:
        plot = self.getPlotItem()
        plot.hideButtons()
        plot.hideAxis("bottom")
        plot.invertY()
        plot.setRange(xRange=(0, 2), yRange=(-0.5, count + 0.5), padding=0)
        plot.layout.setContentsMargins(0, 0, 0, 0)
        names = plot.getAxis("left")
        names.setWidth(_NAMES_WIDTH)
        names.setPen(None)
        names.setStyle(tickFont=self._font, tickLength=0, tickAlpha=0)

    def _text(self, text: str, side: int, place: int) -> pg.TextItem:
        item = pg.TextItem(text, anchor=(0, 0.5))
        item.setFont(self._font)
        item.setPos(side, place)
        self.addItem(item)
        return item

    def _apply_theme(self) -> None:
        theme = self._view.theme
        self.setBackground(theme.panel)
        self.getAxis("left").setTextPen(theme.muted)
        for title in self._titles:
            title.setColor(theme.muted)
        self._drawn = []
        self._draw()

    def _refresh(self) -> None:
        known = (f"{name} {number(values[0])}" for name, values, _ in self.rows() if values)
        self.setAccessibleDescription(", ".join(known))
        if not self._resting.isActive():
            self._draw()

    def _draw(self) -> None:
        theme, rows = self._view.theme, self.rows()
        if rows == self._drawn:
            return
        self._drawn = rows
        self._resting.start()
        if (names := [name for name, _, _ in rows]) != self._names:
            self._names = names
            self.getAxis("left").setTicks([list(enumerate(names, 1))])
        lengths = np.array([values or (0, 0) for _, values, _ in rows], dtype=float)
        longest = lengths.max(axis=0)
        fills = pg.mkBrush(theme.tint(theme.muted, 0.3)), pg.mkBrush(theme.tint(theme.blue, 0.42))
        self.bars.setOpts(
            width=_LONGEST_BAR * (lengths / np.where(longest, longest, 1)).ravel(),
            brushes=[fills[is_shown] for _, _, is_shown in rows for _ in _TITLES],
        )
        for cell, item in enumerate(self.numbers):
            values = rows[cell // 2][1]
            item.setText(brief_number(values[cell % 2], 15) if values else "–")
            if item.color.name() != (ink := theme.ink if values else theme.muted):
                item.setColor(ink)
