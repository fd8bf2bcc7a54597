"""Which ordered pairs have a path in the user's streets, as a table to click on."""

from dataclasses import replace
from html import escape

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QImage, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QSizePolicy, QWidget

from bdmmn_gui.model.view import View
from bdmmn_gui.page.layout import Layout
from bdmmn_gui.page.marks import Mark, Texts
from bdmmn_gui.page.painting import colour, paint
from bdmmn_gui.page.viewport import Viewport, fitted
from bdmmn_gui.story.build.story import Build
from bdmmn_gui.story.pair_table import SIZE, PairTable
from bdmmn_gui.story.roles import Role
from bdmmn_gui.story.scene import Axes, Box, Group, Scene, Shape, bounds
from solver.arrays import Ints

_MOST_DRAWN_SINGLY = 30  # terminals; a larger table is an image with a pixel for each pair
_LARGEST_CELL, _ROOM_FOR_NAMES = 36, 40
_MOST_ENLARGED = 200  # missing pairs; so few tiny cells would be lost among the rest
_REACH = 6  # pixels; among tiny cells, a click takes a missing pair that is this near
_LINE = 16  # pixels, for a line of text
_MARGINS = 36, 2 * _LINE + 4, 4, 4  # left, top, right and bottom of the cells
_AXES = Axes(np.array((0, SIZE[0])), np.array((0, SIZE[1])))
_CHART = Scene(_AXES, (Group(()),), np.empty((0, 2)), is_chart=True)


class PairsView(QWidget):
    chosen = Signal(int, int)

    def __init__(self, view: View) -> None:
        super().__init__(accessibleName="Table of pairs")
        self._view = view
        self._table = PairTable((), ())
        self._cells: Box = (0, 0, 1, 1)  # around them all, in the chart
        self._missing = np.zeros((0, 0), dtype=np.bool_)
        self._selection: tuple[int, ...] = ()
        self.setMouseTracking(True)
        self.setMinimumHeight(130)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)

    def show_story(self, story: Build) -> None:
        size = len(story.context.grid)
        self._table = PairTable(range(size), [story.context.name(each) for each in range(size)])
        self._cells = bounds(self._table.cells(Role.CELL, np.eye(size, dtype=np.bool_)).at)
        self._missing = np.zeros((size, size), dtype=np.bool_)
        self._missing[tuple(story.survey.missing.T)] = True
        self._selection = story.context.selection
        self.setMaximumHeight(int(np.clip(size * _LARGEST_CELL + _ROOM_FOR_NAMES, 150, 320)))
        self.update()

    def position_of(self, source: int, target: int) -> QPointF:
        left, bottom, right, top = bounds(self._table.outline(source, target).at)
        return self._on_page((left + right) / 2, (bottom + top) / 2)

    def paintEvent(self, event: QPaintEvent) -> None:
        table, missing = self._table, self._missing
        joined = ~missing & ~np.eye(len(missing), dtype=np.bool_)
        shapes: list[Shape] = [table.outline(*self._selection)] if len(self._selection) == 2 else []
        with QPainter(self) as painter:
            if len(missing) <= _MOST_DRAWN_SINGLY:
                cells = (
                    table.cells(Role.CELL_JOINED, joined),
                    table.cells(Role.CELL_MISSING, missing),
                )
                shapes = [*cells, table.crosses(missing), *shapes]
            else:
                self._paint_image(painter, joined + 2 * missing)
            layout = Layout(_CHART, self._viewport(), self._view.theme, raster=False)
            marks = self._in_lines(layout.marks((*shapes, *table.frame()[1:])))
            paint(painter, marks, self.devicePixelRatioF())

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        pair, names, shapes = self._pair_at(event.position()), self._table.names, Qt.CursorShape
        self.setCursor(shapes.PointingHandCursor if pair else shapes.ArrowCursor)
        # The tag makes it rich text, in which the escaped names stay text.
        self.setToolTip(f"<qt>{escape(' → '.join(names[each] for each in pair))}" if pair else "")

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if pair := self._pair_at(event.position()):
            self.chosen.emit(*pair)

    def _in_lines(self, marks: list[Mark]) -> list[Mark]:
        """The headings above the cells go into lines of text, however small the table is."""
        top = self._square().top()
        levels = [mark.at[0, 1::2].mean() if isinstance(mark, Texts) else top for mark in marks]
        above = sorted({round(level) for level in levels if level < top}, reverse=True)
        middles = {level: top - (line + 0.6) * _LINE for line, level in enumerate(above)}
        return [
            replace(mark, at=mark.at + np.multiply((0, 1, 0, 1), middles[round(level)] - level))
            if level < top
            else mark
            for mark, level in zip(marks, levels, strict=True)
        ]

    def _paint_image(self, painter: QPainter, kinds: Ints) -> None:
        size, theme = len(kinds), self._view.theme
        pixels = np.ascontiguousarray(kinds, dtype=np.uint8)
        image = QImage(pixels.data, size, size, size, QImage.Format.Format_Indexed8)
        joined = theme.style(Role.CELL_JOINED)
        fills = (
            colour(joined.colour, joined.fill),
            colour(theme.style(Role.CELL_MISSING).colour, 0.7),
        )
        image.setColorTable([0, *(each.rgba() for each in fills)])
        square = self._square()
        painter.drawImage(square, image)
        if self._missing.sum() <= _MOST_ENLARGED:
            for source, target in np.argwhere(self._missing).tolist():
                cell = QRectF(0, 0, *(max(square.width() / size, _REACH),) * 2)
                cell.moveCenter(
                    square.topLeft() + QPointF(target + 0.5, source + 0.5) * square.width() / size
                )
                painter.fillRect(cell, fills[1])

    def _square(self) -> QRectF:
        left, bottom, right, top = self._cells
        return QRectF(self._on_page(left, top), self._on_page(right, bottom))

    def _pair_at(self, position: QPointF) -> tuple[int, int] | None:
        x, y = self._viewport().to_plane(position.x(), position.y())
        pair = self._table.pair_at((x / SIZE[0], y / SIZE[1]))
        if pair and len(self._missing) > _MOST_DRAWN_SINGLY and self._missing.any():
            missing = np.argwhere(self._missing)
            cells = np.abs(missing - pair).max(axis=1)
            if cells.min() * self._square().width() / len(self._missing) <= _REACH:
                source, target = missing[cells.argmin()].tolist()
                return source, target
        return pair

    def _viewport(self) -> Viewport:
        left, top, right, bottom = _MARGINS
        cells = _AXES.extent(self._cells)
        inner = fitted(cells, self.width() - left - right, self.height() - top - bottom, margin=0)
        whole = replace(inner, width=self.width(), height=self.height())
        return whole.panned((left - right) / 2, (top - bottom) / 2)

    def _on_page(self, x: float, y: float) -> QPointF:
        viewport, spot = self._viewport(), np.multiply((x, y), SIZE)
        return QPointF(*(viewport.to_page(axis, spot[[axis]])[0] for axis in (0, 1)))
