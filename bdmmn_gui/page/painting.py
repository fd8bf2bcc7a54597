"""Draws marks with a QPainter, using ordinary pens in the page's own points.

Cosmetic pens would not scale with an export, and other programs misread them in SVG and PDF.
"""

import math
from collections.abc import Iterable
from functools import lru_cache
from itertools import starmap

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRect, QRectF, Qt
from PySide6.QtGui import (
    QColor,
    QFont,
    QFontInfo,
    QFontMetricsF,
    QImage,
    QPainter,
    QPainterPath,
    QPen,
)

from bdmmn_gui.page.marks import (
    HATCH_WIDTH,
    Arrows,
    Density,
    Fills,
    Mark,
    Markers,
    Strokes,
    Texts,
    box_corners,
)
from bdmmn_gui.page.notation import in_notation
from bdmmn_gui.page.snapping import snapped
from bdmmn_gui.theme import Style
from solver.arrays import Floats

_FONT_SIZE = 64  # Qt's pixel sizes are whole, so text is set large and scaled down
_MOST_IN_A_PATH = 500


def paint(painter: QPainter, marks: Iterable[Mark], pixels: float | None = None) -> None:
    """`pixels` is how many make a point, on a raster device. Straight edges snap to them."""
    painter.save()
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    for mark in marks:
        painter.setPen(Qt.PenStyle.NoPen)
        if isinstance(mark, Texts):
            _texts(painter, mark)
        elif isinstance(mark, Density):
            _density(painter, mark)
        elif pixels is None or (isinstance(mark, Fills) and mark.style.hatch):
            _outlined(painter, mark)
        else:
            _snapped(painter, mark, pixels)
    painter.restore()


@lru_cache(maxsize=4096)
def text_width(text: str, size: float, bold: bool = False, serif: bool = False) -> float:
    runs = _runs(text, bold, serif)
    return sum(QFontMetricsF(font).horizontalAdvance(run) for run, font in runs) * size / _FONT_SIZE


def font_family(serif: bool) -> str:
    """The installed one that text is measured and painted in."""
    return QFontInfo(_font(False, serif, False)).family()


def colour(name: str, opacity: float = 1.0) -> QColor:
    made = QColor(name)
    made.setAlphaF(min(opacity, 1))
    return made


def blank_image(width: int, height: int, pixels: float = 1.0) -> QImage:
    image = QImage(width, height, QImage.Format.Format_ARGB32_Premultiplied)
    image.setDevicePixelRatio(pixels)
    image.fill(0)
    return image


def _outlined(painter: QPainter, mark: Mark) -> None:
    style = mark.style
    if isinstance(mark, Strokes):
        pen = QPen(colour(style.colour, style.opacity), mark.width)
        if style.dashed:
            pen.setCapStyle(Qt.PenCapStyle.FlatCap)
            pen.setDashPattern([length / mark.width for length in mark.dash])
        painter.setPen(pen)
        painter.drawLines(list(starmap(QLineF, mark.at.tolist())))
    elif isinstance(mark, Fills) and style.hatch:
        painter.setPen(QPen(colour(style.edge_colour or style.colour), HATCH_WIDTH))
        painter.drawLines(list(starmap(QLineF, mark.hatching().tolist())))
    elif isinstance(mark, Fills):
        painter.setBrush(colour(style.colour, style.fill))
        _polygons(painter, box_corners(mark.at))
    elif isinstance(mark, Arrows):
        painter.setBrush(colour(mark.colour))
        _polygons(painter, mark.polygons())
    elif isinstance(mark, Markers):
        painter.setBrush(colour(style.colour, style.fill) if style.fill else Qt.BrushStyle.NoBrush)
        if style.edge:
            painter.setPen(QPen(colour(style.edge_colour or style.colour), mark.edge))
        if (polygons := mark.polygons()) is not None:
            _polygons(painter, polygons)
        else:
            for centre in starmap(QPointF, mark.at.tolist()):
                painter.drawEllipse(centre, mark.radius, mark.radius)


def _polygons(painter: QPainter, polygons: Floats) -> None:
    """Many to a path, so that neighbouring fills show no seam."""
    for start in range(0, len(polygons), _MOST_IN_A_PATH):
        path = QPainterPath()
        path.setFillRule(Qt.FillRule.WindingFill)
        for first, *others in polygons[start : start + _MOST_IN_A_PATH].tolist():
            path.moveTo(*first)
            for point in others:
                path.lineTo(*point)
            path.closeSubpath()
        painter.drawPath(path)


def _snapped(painter: QPainter, mark: Mark, pixels: float) -> None:
    """Whole-pixel rectangles and stamps."""
    if isinstance(mark, Fills | Strokes):
        mark = snapped(mark, pixels)
    if isinstance(mark, Strokes):
        _outlined(painter, mark)
        return
    style, at = mark.style, mark.at * pixels
    painter.save()
    painter.scale(1 / pixels, 1 / pixels)
    if isinstance(mark, Fills):
        _rectangles(painter, np.rint(at), colour(style.colour, style.fill))
    elif isinstance(mark, Arrows):
        odd = max(round(mark.stem * pixels), 1) % 2
        for heading in range(4):
            stamp = _stamp(style, round(mark.size * pixels, 1), heading, odd)
            _stamp_all(painter, stamp, at[mark.headings == heading])
    elif isinstance(mark, Markers):
        _stamp_all(painter, _stamp(style, round(mark.radius * pixels, 1), None, 0), at)
    painter.restore()


def _rectangles(painter: QPainter, boxes: Floats, fill: QColor) -> None:
    boxes[:, 2:] -= boxes[:, :2]
    painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
    painter.setBrush(fill)
    painter.drawRects(list(starmap(QRect, boxes.astype(np.int32).tolist())))


def _stamp_all(painter: QPainter, stamp: QImage, centres: Floats) -> None:
    for x, y in np.rint(centres - stamp.width() / 2).astype(np.int32).tolist():
        painter.drawImage(x, y, stamp)


@lru_cache(maxsize=256)
def _stamp(style: Style, size: float, heading: int | None, odd: int) -> QImage:
    """An arrowhead or a marker. An odd side centres it on a line of odd width."""
    side = 2 * math.ceil(size * (1.3 if heading is None else 0.6) + 1) + odd
    image, centre = blank_image(side, side), np.full((1, 2), side / 2)
    with QPainter(image) as painter:
        if heading is None:
            paint(painter, [Markers(style, centre, size)])
        else:
            paint(painter, [Arrows(style, centre, np.array([heading]), size, 0)])
    return image


def _density(painter: QPainter, mark: Density) -> None:
    rows, columns = mark.counts.shape
    image = QImage(mark.counts.data, columns, rows, columns, QImage.Format.Format_Indexed8)
    alphas = (255 * mark.opacities.clip(0, 1)).astype(np.uint32)
    image.setColorTable((alphas << 24 | QColor(mark.style.colour).rgb() & 0xFFFFFF).tolist())
    painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
    painter.drawImage(_rectangle(*mark.at), image)
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)


def _texts(painter: QPainter, mark: Texts) -> None:
    style, scale = mark.style, mark.size / _FONT_SIZE
    if style.plate:
        painter.setBrush(colour(style.plate, style.fill))
        for box in mark.at.tolist():
            painter.drawRoundedRect(_rectangle(*box), 3, 3)
    painter.save()
    painter.scale(scale, scale)
    painter.setPen(colour(style.colour))
    for (x, y), text in zip(mark.anchors().tolist(), mark.texts, strict=True):
        start = (
            x - mark.centred * text_width(text, mark.size, style.bold, style.serif) / 2
        ) / scale
        for run, font in _runs(text, style.bold, style.serif):
            painter.setFont(font)
            painter.drawText(QPointF(start, y / scale), run)
            if style.serif:
                start += QFontMetricsF(font).horizontalAdvance(run)
    painter.restore()


def _rectangle(left: float, top: float, right: float, bottom: float) -> QRectF:
    return QRectF(left, top, right - left, bottom - top)


def _runs(text: str, bold: bool, serif: bool) -> list[tuple[str, QFont]]:
    runs = in_notation(text) if serif else [(text, False)]
    return [(run, _font(bold, serif, italic)) for run, italic in runs]


def _font(bold: bool, serif: bool, italic: bool) -> QFont:
    font = QFont()
    if serif:
        font.setFamily("Times New Roman")
        font.setStyleHint(QFont.StyleHint.Serif)
        font.setItalic(italic)
    font.setPixelSize(_FONT_SIZE)
    font.setBold(bold)
    font.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
    return font
