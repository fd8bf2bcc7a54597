"""The formats that Qt paints: PNG and PDF."""

import math
import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import BinaryIO

from PySide6.QtCore import QBuffer, QMarginsF, QPointF, QRectF, QSizeF
from PySide6.QtGui import QColor, QImage, QPageSize, QPainter, QPdfWriter

from bdmmn_gui.export.figure import Figure
from bdmmn_gui.export.settings import UNITS
from bdmmn_gui.page.painting import blank_image, paint
from bdmmn_gui.page.viewport import Viewport

_PDF_RESOLUTION = 720
_PAGE_BOX = re.compile(rb"(/(?:Media|Crop|Bleed|Trim|Art)Box \[)(0 0 [\d. ]+)\]")


def render(
    figure: Figure,
    page: int,
    t: float = 1.0,
    viewport: Viewport | None = None,
    zoom: float = 1.0,
) -> QImage:
    image = blank_image(*(max(round(zoom * side), 1) for side in figure.pixels))
    if figure.ground:
        image.fill(QColor(figure.ground))
    with QPainter(image) as painter:
        painter.scale(scale := zoom * figure.scale, scale)
        for sheet in figure.sheets(page, True, t, viewport):
            painter.setClipRect(QRectF(QPointF(*sheet.clip[:2]), QPointF(*sheet.clip[2:])))
            painter.setOpacity(sheet.opacity)
            paint(painter, sheet.marks, scale)
    dots = round(image.width() / figure.paper[0] * 100 * UNITS["cm"])
    image.setDotsPerMeterX(dots)
    image.setDotsPerMeterY(dots)
    return image


def write_png(figure: Figure, page: int, file: BinaryIO) -> None:
    image = render(figure, page)
    image.setText("Title", figure.title)
    with _buffer(file) as buffer:
        # PySide's type hints ask for bytes here, but it accepts only a str.
        image.save(buffer, "PNG")  # type: ignore[call-overload]


def write_pdf(figure: Figure, file: BinaryIO) -> None:
    """Qt's pages are whole points, so the figure goes in the corner of one that is then cut."""
    width, height = figure.paper
    whole, exactly = (
        QSizeF(math.ceil(width), math.ceil(height)),
        QPageSize.SizeMatchPolicy.ExactMatch,
    )
    with _buffer(file) as buffer:
        writer = QPdfWriter(buffer)
        writer.setTitle(figure.title)
        writer.setCreator("bdmmn")
        writer.setResolution(_PDF_RESOLUTION)
        writer.setPageSize(QPageSize(whole, QPageSize.Unit.Point, "", exactly))
        writer.setPageMargins(QMarginsF())
        with QPainter(writer) as painter:
            painter.scale(_PDF_RESOLUTION / 72, _PDF_RESOLUTION / 72)
            painter.translate(0, whole.height() - height)
            painter.scale(figure.unit, figure.unit)
            for page in figure.each_page():
                if page:
                    writer.newPage()
                if figure.ground:
                    sheet = QRectF(0, 0, figure.width, figure.height)
                    painter.fillRect(sheet, QColor(figure.ground))
                for each in figure.sheets(page, raster=False):
                    paint(painter, each.marks)
        buffer.close()
        buffer.setData(_cut(bytes(buffer.data().data()), width, height))


def _cut(pdf: bytes, width: float, height: float) -> bytes:
    """In as many bytes as before, since a PDF lists where each of its objects starts."""
    box = b"0 0 %.3f %.3f" % (width, height)
    return _PAGE_BOX.sub(
        lambda old: old[1] + box.ljust(len(old[2])) + b"]" if len(box) <= len(old[2]) else old[0],
        pdf,
    )


@contextmanager
def _buffer(file: BinaryIO) -> Iterator[QBuffer]:
    """Qt's writers keep quiet about a full disk, so they write to memory first."""
    buffer = QBuffer()
    buffer.open(QBuffer.OpenModeFlag.WriteOnly)
    yield buffer
    file.write(buffer.data().data())
