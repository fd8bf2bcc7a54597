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
    pages = [figure.cut_to(page) for page in range(len(figure.selection))]
    with _buffer(file) as buffer:
        writer = QPdfWriter(buffer)
        writer.setTitle(figure.title)
        writer.setCreator("bdmmn")
        writer.setResolution(_PDF_RESOLUTION)
        _set_paper(writer, pages[0])
        with QPainter(writer) as painter:
            for page in figure.each_page():
                own = pages[page]
                if page:
                    _set_paper(writer, own)
                    writer.newPage()
                painter.resetTransform()
                painter.scale(_PDF_RESOLUTION / 72, _PDF_RESOLUTION / 72)
                painter.translate(0, -own.paper[1] % 1)
                painter.scale(own.unit, own.unit)
                if own.ground:
                    painter.fillRect(QRectF(0, 0, own.width, own.height), QColor(own.ground))
                for each in own.sheets(page, raster=False):
                    paint(painter, each.marks)
        buffer.close()
        buffer.setData(_cut(bytes(buffer.data().data()), [each.paper for each in pages]))


def _set_paper(writer: QPdfWriter, figure: Figure) -> None:
    whole, exactly = QSizeF(*map(math.ceil, figure.paper)), QPageSize.SizeMatchPolicy.ExactMatch
    writer.setPageSize(QPageSize(whole, QPageSize.Unit.Point, "", exactly))
    writer.setPageMargins(QMarginsF())


def _cut(pdf: bytes, papers: list[tuple[float, float]]) -> bytes:
    """In as many bytes as before, since a PDF lists where each of its objects starts."""
    boxes = (b"0 0 %.3f %.3f" % paper for paper in papers)
    box = b""

    def cut(old: re.Match[bytes]) -> bytes:
        nonlocal box
        if old[1].startswith(b"/Media"):  # a page's first
            box = next(boxes)
        return old[1] + box.ljust(len(old[2])) + b"]" if len(box) <= len(old[2]) else old[0]

    return _PAGE_BOX.sub(cut, pdf)


@contextmanager
def _buffer(file: BinaryIO) -> Iterator[QBuffer]:
    """Qt's writers keep quiet about a full disk, so they write to memory first."""
    buffer = QBuffer()
    buffer.open(QBuffer.OpenModeFlag.WriteOnly)
    yield buffer
    file.write(buffer.data().data())
