"""The formats that Qt paints: PNG, SVG and PDF."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from html import escape
from typing import BinaryIO

from PySide6.QtCore import QBuffer, QMarginsF, QPointF, QRectF, QSize, QSizeF
from PySide6.QtGui import QColor, QFont, QFontInfo, QImage, QPageSize, QPainter, QPdfWriter
from PySide6.QtSvg import QSvgGenerator

from bdmmn_gui.export.figure import Figure, Sheet
from bdmmn_gui.page.painting import blank_image, paint
from bdmmn_gui.page.viewport import Viewport

_PDF_RESOLUTION = 960


def render(figure: Figure, page: int, t: float = 1.0, viewport: Viewport | None = None) -> QImage:
    image = blank_image(*figure.settings.size)
    if figure.ground:
        image.fill(QColor(figure.ground))
    with QPainter(image) as painter:
        painter.scale(figure.scale, figure.scale)
        for sheet in figure.sheets(page, True, t, viewport):
            painter.setClipRect(QRectF(QPointF(*sheet.clip[:2]), QPointF(*sheet.clip[2:])))
            painter.setOpacity(sheet.opacity)
            paint(painter, sheet.marks, figure.scale)
    return image


def write_png(figure: Figure, page: int, file: BinaryIO) -> None:
    image = render(figure, page)
    image.setText("Title", figure.title)
    with _buffer(file) as buffer:
        # PySide's type hints ask for bytes here, but it accepts only a str.
        image.save(buffer, "PNG")  # type: ignore[call-overload]


def write_svg(figure: Figure, page: int, file: BinaryIO) -> None:
    with _buffer(file) as buffer:
        generator = QSvgGenerator()
        generator.setOutputDevice(buffer)
        generator.setResolution(96)
        generator.setSize(QSize(*figure.settings.size))
        generator.setViewBox(QRectF(0, 0, figure.width, figure.height))
        generator.setTitle(figure.title)
        generator.setDescription(figure.selection.scenes(page)[0].caption)
        with QPainter(generator) as painter:
            _paint_vectors(painter, figure, figure.sheets(page, raster=False))
        buffer.close()
        buffer.setData(_portable(bytes(buffer.data().data()), figure.settings.size))


def _portable(svg: bytes, size: tuple[int, int]) -> bytes:
    """Qt gives the size in rounded millimetres, and names one font with no fallback."""
    svg = re.sub(rb'width="[^"]*" height="[^"]*"', b'width="%d" height="%d"' % size, svg, count=1)
    family = f"font-family=\"'{escape(QFontInfo(QFont()).family())}', sans-serif\"".encode()
    return re.sub(rb'font-family="[^"]*"', lambda _: family, svg)


def write_pdf(figure: Figure, file: BinaryIO) -> None:
    with _buffer(file) as buffer:
        writer = QPdfWriter(buffer)
        writer.setTitle(figure.title)
        writer.setCreator("bdmmn")
        writer.setResolution(_PDF_RESOLUTION)
        inches, exactly = QSizeF(*figure.settings.size) / 96, QPageSize.SizeMatchPolicy.ExactMatch
        writer.setPageSize(QPageSize(inches, QPageSize.Unit.Inch, "", exactly))
        writer.setPageMargins(QMarginsF())
        with QPainter(writer) as painter:
            dots = figure.scale * _PDF_RESOLUTION / 96
            painter.scale(dots, dots)
            for page in figure.each_page():
                if page:
                    writer.newPage()
                _paint_vectors(painter, figure, figure.sheets(page, raster=False))


def _paint_vectors(painter: QPainter, figure: Figure, sheets: list[Sheet]) -> None:
    if figure.ground:
        painter.fillRect(QRectF(0, 0, figure.width, figure.height), QColor(figure.ground))
    for sheet in sheets:
        paint(painter, sheet.marks)


@contextmanager
def _buffer(file: BinaryIO) -> Iterator[QBuffer]:
    """Qt's writers keep quiet about a full disk, so they write to memory first."""
    buffer = QBuffer()
    buffer.open(QBuffer.OpenModeFlag.WriteOnly)
    yield buffer
    file.write(buffer.data().data())
