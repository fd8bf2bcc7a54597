"""The pyqtgraph item for each kind of mark. Each takes a whole batch, and is used again and again.

Symbols snap to whole pixels, of which `pixels` make a point.
"""

import math
from functools import lru_cache
from typing import Any

import numpy as np
import pyqtgraph as pg
from numpy.typing import NDArray
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QBrush, QPainter, QPainterPath, QPen, QPolygonF

from bdmmn_gui.page.marks import HEADINGS, Arrows, Density, Fills, Mark, Markers, Strokes, Texts
from bdmmn_gui.page.painting import colour, paint
from bdmmn_gui.theme import Style, channels
from solver.arrays import Floats

_UNITS = pg.Point(1, 0), pg.Point(0, 1)
_KEPT_PICTURES = 16  # pyqtgraph would keep 1,000 in each item, and every zoom makes new ones

# Symbols, the side of their square in pixels, and the options for ScatterPlotItem.setData.
# pyqtgraph knows a picture again by the identity of its symbol, pen and brush, so these are kept.
_Look = tuple[list[QPainterPath], int, dict[str, object]]


class _InPoints:
    """pyqtgraph works out an item's scale and bounds several times a frame. Here both are known."""

    _bounds = QRectF()

    def boundingRect(self) -> QRectF:
        return self._bounds

    def pixelVectors(self) -> tuple[pg.Point, pg.Point]:
        return _UNITS

    def _set_bounds(self, at: Floats, margin: float) -> None:
        """Of points or boxes."""
        self.prepareGeometryChange()  # type: ignore[attr-defined]
        x, y = at[:, 0::2], at[:, 1::2]
        self._bounds = QRectF(
            QPointF(x.min() - margin, y.min() - margin), QPointF(x.max() + margin, y.max() + margin)
        )


class Rectangles(_InPoints, pg.BarGraphItem):  # type: ignore[misc]
    """Boxes, and solid lines too."""

    def __init__(self) -> None:
        super().__init__(x0=[], x1=[], y0=[], y1=[], pen=QPen(Qt.PenStyle.NoPen))

    def show_mark(self, mark: Fills, pixels: float) -> None:
        x0, y0, x1, y1 = mark.at.T
        self._set_bounds(mark.at, 1)
        self.setOpts(x0=x0, y0=y0, x1=x1, y1=y1, brush=colour(mark.colour, mark.style.fill))


class Dashes(_InPoints, pg.PlotCurveItem):  # type: ignore[misc]
    def __init__(self) -> None:
        super().__init__(connect="pairs", antialias=True, skipFiniteCheck=True)
        self.setSegmentedLineMode("on")

    def show_mark(self, mark: Strokes, pixels: float) -> None:
        pen = QPen(colour(mark.colour, mark.style.opacity), mark.width, c=Qt.PenCapStyle.FlatCap)
        pen.setDashPattern([length / mark.width for length in mark.dash])
        self._set_bounds(mark.at, mark.width)
        self.setData(*mark.at.reshape(-1, 2).T, pen=pen)


class Symbols(_InPoints, pg.ScatterPlotItem):  # type: ignore[misc]
    """Markers, or arrowheads.

    `setData` makes new records and looks up each spot's picture in Python. So it gets one spot of
    each symbol, and the others are copies, in records that are kept.
    """

    data: NDArray[Any]

    def __init__(self) -> None:
        super().__init__()
        self._look: _Look | None = None
        self._samples = self._records = self.data

    def show_mark(self, mark: Markers | Arrows, pixels: float) -> None:
        if isinstance(mark, Arrows):
            kinds, odd = mark.headings, max(round(mark.stem * pixels), 1) % 2
            look = _arrow_look(mark.style, round(mark.size * pixels, 1), odd, pixels)
        else:
            kinds = np.zeros(len(mark.at), dtype=np.int64)
            look = _marker_look(mark.style, round(mark.radius * pixels, 1), pixels)
        symbols, side, options = look
        if look is not self._look:
            atlas = self.fragmentAtlas
            if atlas.devicePixelRatio() != pixels or len(atlas) > _KEPT_PICTURES:
                atlas.setDevicePixelRatio(pixels)
                atlas.clear()
            self.setData(pos=np.zeros((len(symbols), 2)), symbol=symbols, **options)
            self._look, self._samples = look, self.data
        if len(kinds) > len(self._records):
            self._records = self._samples[:1].repeat(2 * len(kinds))
        self._set_bounds(mark.at, side / pixels)
        self.data = spots = self._records[: len(kinds)]
        spots["x"], spots["y"] = ((np.rint(mark.at * pixels - side / 2) + side / 2) / pixels).T
        for field in ("symbol", "sourceRect"):
            spots[field] = self._samples[field].take(kinds)
        self.invalidate()


class Shading(pg.ImageItem):  # type: ignore[misc]
    def __init__(self) -> None:
        super().__init__(axisOrder="row-major")

    def show_mark(self, mark: Density, pixels: float) -> None:
        colours = np.empty((256, 4), dtype=np.uint8)
        colours[:, :3], colours[:, 3] = channels(mark.colour), 255 * mark.opacities.clip(0, 1)
        left, top, right, bottom = mark.at.tolist()
        place = left, top, right - left, bottom - top
        self.setImage(mark.counts, levels=None, lut=colours, rect=place)


class Lettering(_InPoints, pg.GraphicsObject):  # type: ignore[misc]
    """Plain texts, set exactly as in exports. docs/architecture.md says why not by TextItems."""

    def __init__(self) -> None:
        super().__init__()
        self.mark: Texts | None = None

    def show_mark(self, mark: Texts, pixels: float) -> None:
        self._set_bounds(mark.at, mark.size)  # accents may reach beyond a text's box
        self.mark = mark
        self.update()

    def paint(self, painter: QPainter, *_: object) -> None:
        paint(painter, [self.mark] if self.mark else [])


Item = Rectangles | Dashes | Symbols | Shading | Lettering
ITEMS: dict[type[Mark], type[Item]] = {
    Fills: Rectangles,
    Strokes: Dashes,  # solid ones have become Fills, by snapping
    Arrows: Symbols,
    Markers: Symbols,
    Density: Shading,
    Texts: Lettering,
}


@lru_cache(maxsize=256)
def _arrow_look(style: Style, size: float, odd: int, pixels: float) -> _Look:
    """An odd side centres it on a line of odd width."""
    side = 2 * math.ceil(0.6 * size + pixels) + odd
    unit = _unit(side, pixels)
    arrows = Arrows(style, np.zeros((4, 2)), np.arange(len(HEADINGS)), size / pixels / unit, 0)
    options = {"size": unit, "pen": QPen(Qt.PenStyle.NoPen), "brush": QBrush(colour(arrows.colour))}
    return [_path(polygon) for polygon in arrows.polygons()], side, options


@lru_cache(maxsize=256)
def _marker_look(style: Style, radius: float, pixels: float) -> _Look:
    side = 2 * math.ceil(1.3 * radius + pixels)
    unit = _unit(side, pixels)
    marker = Markers(style, np.zeros((1, 2)), radius / pixels / unit)
    if (polygons := marker.polygons()) is None:
        path = QPainterPath()
        path.addEllipse(QPointF(), marker.radius, marker.radius)
    else:
        path = _path(polygons[0])
    edge = colour(style.edge_colour or style.colour)
    pen = QPen(edge, marker.edge) if style.edge else QPen(Qt.PenStyle.NoPen)
    brush = QBrush(colour(style.colour, style.fill))
    return [path], side, {"size": unit, "pen": pen, "brush": brush}


def _unit(side: int, pixels: float) -> float:
    """The size, which scales symbol and pen, for which pyqtgraph draws a square of this side."""
    return (side - 0.01) / pixels - 1


def _path(polygon: Floats) -> QPainterPath:
    path = QPainterPath()
    path.addPolygon(QPolygonF([QPointF(*point) for point in polygon.tolist()]))
    path.closeSubpath()
    return path
