"""The network's length, how good that is, and the verifier's word."""

import html
from functools import cached_property

from PySide6.QtGui import QFont, QFontMetrics, QResizeEvent, QShowEvent
from PySide6.QtWidgets import QProgressBar, QWidget

from bdmmn_gui.model.analysis import Analysis
from bdmmn_gui.model.view import View
from bdmmn_gui.panels.chart import Chart
from bdmmn_gui.panels.parts import button, choice, column, label, named, resize_font, row, yielding
from bdmmn_gui.story.words import METHOD_NAMES, METHODS_EXPLAINED, method_name, number, quality

_LARGEST_TEXT = 18


class Lengths(QWidget):
    def __init__(self, analysis: Analysis, view: View) -> None:
        super().__init__()
        self._analysis, self._view = analysis, view
        self.length, self.quality = yielding(label()), yielding(label(name="muted"))
        self.verdict = yielding(label())
        resize_font(self.length, _LARGEST_TEXT, bold=True)
        self.method = choice("Method", {name: method for method, name in METHOD_NAMES.items()})
        self.method.setToolTip(METHODS_EXPLAINED)
        self.method.activated.connect(lambda: analysis.choose(self.method.currentData()))
        self.search = button("", self._start_or_stop)
        self._progress = named(QProgressBar(maximum=100), "Search for the optimum")
        heading = row(self.length, self.method)
        heading.setStretch(0, 1)
        words = column(self.quality, self.verdict, spacing=2)
        self._parts = column(heading, words, row(self._progress, self.search), spacing=4)
        self.setLayout(self._parts)
        analysis.changed.connect(self._refresh)
        analysis.progressed.connect(self._show_verdict)
        self.hide()

    @cached_property
    def chart(self) -> Chart:
        """Made once it is needed, for a quicker start."""
        chart = Chart(self._analysis, self._view)
        chart.setToolTip(METHODS_EXPLAINED)
        self._parts.insertWidget(2, chart)
        return chart

    def showEvent(self, event: QShowEvent) -> None:
        self.chart.update()

    def _start_or_stop(self) -> None:
        if self._analysis.search:
            self._analysis.stop_search()
        else:
            self._analysis.find_optimum()

    def _refresh(self) -> None:
        analysis = self._analysis
        shown, exact = analysis.shown, analysis.solution("exact")
        self.method.setCurrentIndex(self.method.findData(analysis.method))
        self._show_search(offered=bool(shown) and not (exact and exact.optimal))
        self.setVisible(not shown or len(shown.terminals) > 1)
        self._show_verdict()
        failed = analysis.has_failed(shown)
        for text in (self.length, self.verdict):
            if bool(text.property("failed")) != failed:
                text.setProperty("failed", failed)
                text.style().polish(text)
        if shown is None:
            self.length.setText("Solving…" if analysis.solving else "No network")
            self.quality.clear()
        elif failed:
            self.length.setText("Not valid")
            self.quality.setText("Its length would mean nothing")
        else:
            # While the chosen method is still at work, say whose length this is.
            name = "Length" if shown.method == analysis.method else method_name(shown)
            self.length.setText(f"{name} {number(shown.length)}")
            self.quality.setText(quality(shown, analysis.optimum))
        self._fit_length()

    def _show_verdict(self) -> None:
        analysis, verdict = self._analysis, self._analysis.verdict
        if verdict:
            text = f"✓ Verified: {verdict.check}" if verdict.valid else "✗ Failed the verifier"
        elif analysis.verifying:
            text = "Verifying…" + (f" {analysis.fraction:.0%}" if analysis.fraction else "")
        else:
            text = "Not verified" if analysis.shown else ""
        self.verdict.setText(text)
        self.verdict.setToolTip(f"<p>{html.escape(verdict.message)}</p>" if verdict else "")

    def _fit_length(self) -> None:
        """A number that was cut off would read as another."""
        font = QFont(self.length.font())
        for size in range(_LARGEST_TEXT, 8, -1):
            font.setPixelSize(size)
            if QFontMetrics(font).horizontalAdvance(self.length.text()) <= self.length.width():
                break
        self.length.setFont(font)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit_length()

    def _show_search(self, offered: bool) -> None:
        search = self._analysis.search
        # A search that ends in a blink should not make the panel jump.
        visible = bool(search and search[1]) or (offered and not self._analysis.search_is_due)
        self._progress.setVisible(visible and search is not None)
        self.search.setVisible(visible)
        self.search.setText("Cancel" if search else "Find the optimum")
        self.search.setToolTip("Stop, and keep the best network so far" if search else "")
        if search:
            self._progress.setValue(round(100 * search[0]))
            self._progress.setToolTip(search[1])
