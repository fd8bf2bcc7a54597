"""Bars that set the lower bound and the three methods against each other."""

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from bdmmn_gui.model.analysis import Analysis
from bdmmn_gui.model.view import View
from bdmmn_gui.panels.parts import resize_font
from bdmmn_gui.story.words import METHOD_NAMES, brief_number, method_name, number
from solver.solution import Method

_ROW = 18
_NAMES_WIDTH = 102
_METHODS: tuple[Method, ...] = ("exact", "paper", "empty-rectangles")
_LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter

# A name, the whole length and the completions' share (None until known), and if it is shown.
Row = tuple[str, tuple[float, float] | None, bool]


class Chart(QWidget):
    """Completions have bars of their own, because the strips would hide their differences."""

    def __init__(self, analysis: Analysis, view: View) -> None:
        super().__init__(accessibleName="Chart of lengths")
        self._analysis, self._view = analysis, view
        self.setFixedHeight(5 * _ROW)
        resize_font(self, 11)
        analysis.changed.connect(self._refresh)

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

    def _refresh(self) -> None:
        known = (f"{name} {number(values[0])}" for name, values, _ in self.rows() if values)
        self.setAccessibleDescription(", ".join(known))
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        theme, rows = self._view.theme, self.rows()
        width = (self.width() - _NAMES_WIDTH) / 2
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(QColor(theme.muted))
            for place, (name, _, _) in enumerate(rows, 1):
                painter.drawText(QRectF(0, place * _ROW, _NAMES_WIDTH, _ROW), _LEFT, name)
            for side, title in enumerate(("Whole length", "Completions")):
                left = _NAMES_WIDTH + side * width
                painter.setPen(QColor(theme.muted))
                painter.drawText(QRectF(left, 0, width, _ROW), _LEFT, title)
                longest = max((values[side] for _, values, _ in rows if values), default=0) or 1
                for place, (_, values, is_shown) in enumerate(rows, 1):
                    cell = QRectF(left, place * _ROW + 1.5, width - 6, _ROW - 3)
                    if values:
                        bar = QRectF(cell)
                        bar.setWidth(cell.width() * values[side] / longest)
                        fill = theme.tint(*((theme.blue, 0.42) if is_shown else (theme.muted, 0.3)))
                        painter.setPen(Qt.PenStyle.NoPen)
                        painter.setBrush(QColor(fill))
                        painter.drawRoundedRect(bar, 2, 2)
                    painter.setPen(QColor(theme.ink if values else theme.muted))
                    text = brief_number(values[side], 15) if values else "–"
                    painter.drawText(cell.adjusted(4, 0, 0, 0), _LEFT, text)
