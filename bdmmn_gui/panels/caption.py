"""The caption and the legend, under the canvas."""

from PySide6.QtCore import QRect, Qt
from PySide6.QtGui import QFont, QFontMetrics, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QFrame, QSizePolicy, QWidget

from bdmmn_gui.model.view import View
from bdmmn_gui.page.legend import ROW_HEIGHT, legend_marks
from bdmmn_gui.page.painting import paint
from bdmmn_gui.panels.parts import column, label, resize_font, row
from bdmmn_gui.story.scene import LegendEntry
from bdmmn_gui.story.words import unbreakable

_SMALLEST_TEXT = 10


class Caption(QFrame):
    """Its height depends on its width alone, so that the canvas holds still from step to step."""

    def __init__(self, view: View, links: QWidget) -> None:
        super().__init__()
        self.setObjectName("caption")
        self._view = view
        self.label, self._legend = label(wrap=True), _Legend(view)
        self.label.setAlignment(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter)
        self.label.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self._text_size = 15
        self._links, footer = links, row(self._legend, links)
        footer.setStretch(0, 1)
        layout = column(self.label, footer, spacing=2)
        layout.setContentsMargins(16, 6, 16, 6)
        self.setLayout(layout)
        view.mode_changed.connect(self._arrange)
        self._arrange()

    def show_text(self, caption: str, legend: tuple[LegendEntry, ...]) -> None:
        if (caption := unbreakable(caption)) != self.label.text():
            self.label.setText(caption)
            self._fit_text()
        if legend != self._legend.entries:
            self._legend.entries = legend
            self._legend.setAccessibleDescription(", ".join(each.role.legend for each in legend))
            self._legend.update()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._arrange()

    def _arrange(self) -> None:
        presenting = self._view.presenting
        self._text_size = min(max(self.width() // 56, 16), 34) if presenting else 15
        lines = 3 if self.width() < 57 * self._text_size else 2
        self.label.setFixedHeight(round(lines * 1.32 * self._text_size))
        self._legend.setFixedHeight(round(ROW_HEIGHT * (1.2 if presenting else 1)))
        self._links.setFixedHeight(self._legend.height())
        self.setFixedHeight(self.label.height() + self._legend.height() + 15)
        self._fit_text()

    def _fit_text(self) -> None:
        """A long caption in a narrow window is set smaller, not cut off."""
        font, space = QFont(self.label.font()), QRect(0, 0, self.width() - 34, 0)
        for size in range(self._text_size, _SMALLEST_TEXT - 1, -1):
            font.setPixelSize(size)
            needed = QFontMetrics(font).boundingRect(
                space, Qt.TextFlag.TextWordWrap, self.label.text()
            )
            if needed.height() <= self.label.height():
                break
        if size != self.label.font().pixelSize():
            resize_font(self.label, size)


class _Legend(QWidget):
    """One row, scaled down where it would not fit."""

    def __init__(self, view: View) -> None:
        super().__init__(accessibleName="Legend")
        self._view = view
        self.entries: tuple[LegendEntry, ...] = ()

    def paintEvent(self, event: QPaintEvent) -> None:
        marks, _ = legend_marks(self.entries, self._view.theme, float("inf"))
        if marks:
            scale = min(self.height() / ROW_HEIGHT, self.width() / marks[-1].at[-1, 2])
            with QPainter(self) as painter:
                painter.scale(scale, scale)
                paint(painter, marks)
