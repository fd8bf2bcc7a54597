"""The pyqtgraph item that paints a Scene, in the canvas's own pixels."""

from collections.abc import Sequence

import pyqtgraph as pg
from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QImage, QPainter

from bdmmn_gui.page.layout import Layout
from bdmmn_gui.page.painting import blank_image, paint
from bdmmn_gui.page.viewport import Viewport
from bdmmn_gui.story.scene import Group, Labels, Scene, Shape
from bdmmn_gui.theme import Theme

_WORTH_CACHING = 300  # shapes
# During a drag or a pan each view is painted once, and a window-sized image would be wasted.
_WORTH_CACHING_AT_ONCE = 5_000


class Picture(pg.GraphicsObject):  # type: ignore[misc]
    """Keeps an image of each large group while the view stays, so a frame costs what moves."""

    def __init__(self) -> None:
        super().__init__()
        self._view: tuple[Scene, Viewport, Theme] | None = None
        self._layout: Layout | None = None
        self._groups: Sequence[Group] = ()
        self._images: dict[tuple[Shape, ...], QImage] = {}
        self._pixels = 1.0

    def show_groups(
        self, groups: Sequence[Group], scene: Scene, viewport: Viewport, theme: Theme
    ) -> None:
        old = self._view
        if not old or (scene.axes, viewport, theme) != (old[0].axes, old[1], old[2]):
            self.prepareGeometryChange()
            self._layout, self._images = None, {}
        self._view = scene, viewport, theme
        self._groups = groups
        self.update()

    def boundingRect(self) -> QRectF:
        return QRectF(0, 0, self._view[1].width, self._view[1].height) if self._view else QRectF()

    def paint(self, painter: QPainter, *_: object) -> None:
        if self._view is None:
            return
        least = _WORTH_CACHING if self._layout else _WORTH_CACHING_AT_ONCE
        layout = self._layout = self._layout or Layout(*self._view, raster=True)
        pixels = painter.device().devicePixelRatioF()
        earlier = self._images if pixels == self._pixels else {}
        self._images, self._pixels = {}, pixels
        for group in self._groups:
            left, top, right, bottom = layout.uncovered(group)
            painter.setClipRect(QRectF(QPointF(left, top), QPointF(right, bottom)))
            painter.setOpacity(group.opacity)
            # A faded group's shapes would show through each other if drawn one by one.
            if _is_worth_caching(group, least if group.opacity == 1 else _WORTH_CACHING):
                image = earlier.get(group.shapes) or self._rendered(layout, group)
                self._images[group.shapes] = image
                painter.drawImage(0, 0, image)
            else:
                paint(painter, layout.marks(group.shapes), pixels)

    def _rendered(self, layout: Layout, group: Group) -> QImage:
        width, height = (round(side * self._pixels) for side in layout.projection.size)
        image = blank_image(width, height, self._pixels)
        with QPainter(image) as painter:
            paint(painter, layout.marks(group.shapes), self._pixels)
        return image


def _is_worth_caching(group: Group, least: int) -> bool:
    if any(getattr(shape, "grown", None) is not None for shape in group.shapes):
        return False
    has_labels = any(isinstance(shape, Labels) for shape in group.shapes)
    return has_labels or sum(len(shape.at) for shape in group.shapes) > least
