"""The view of a Scene."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import pyqtgraph as pg
from numpy.typing import ArrayLike
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QHideEvent, QKeyEvent, QPaintEvent, QPixmapCache, QResizeEvent
from PySide6.QtWidgets import QGraphicsScene

from bdmmn_gui.canvas.camera import Camera
from bdmmn_gui.canvas.overlays import Overlays, Page
from bdmmn_gui.canvas.pointer import Pointer
from bdmmn_gui.canvas.rulers import THICKNESS, Readout, Ruler
from bdmmn_gui.page.layout import Layout
from bdmmn_gui.page.projection import Projection
from bdmmn_gui.page.viewport import Viewport, fitted
from bdmmn_gui.story.scene import Group, Scene
from bdmmn_gui.theme import Theme

_DIMMED = 0.35
_CACHE_KILOBYTES = 300_000  # Qt's default holds two pictures of a window's size


class Canvas(pg.GraphicsView):  # type: ignore[misc]
    """A ViewBox between two rulers.

    The ViewBox counts in points from the camera's local origin, since Qt's transforms are too
    coarse for terminals that are far from the true origin and close together.
    """

    def __init__(
        self, camera: Camera, scene: Scene, theme: Theme, leader: "Canvas | None" = None
    ) -> None:
        """A canvas with a `leader` has its view linked to that one's, except to show a chart."""
        self.camera, self.shown, self._theme, self._leader = camera, scene, theme, leader
        self._overlay: Sequence[Group] = ()
        self._dimmed = self._has_rulers = False
        self._page: Page | None = None
        self._page_of: tuple[object, ...] = ()
        self._pointed_at: QPointF | None = None
        self._is_stale = True
        super().__init__()
        self.setAccessibleName("Canvas")
        self.setAcceptDrops(False)
        self.setMinimumSize(80, 60)
        # It paints its own ground, so the widgets under it need not paint theirs.
        self.viewport().setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.viewport().setAutoFillBackground(False)
        self.setCacheMode(self.CacheModeFlag.CacheNone)
        # The items get their data just before a paint, which must not ask for another.
        self.setViewportUpdateMode(self.ViewportUpdateMode.NoViewportUpdate)
        self.scene().setItemIndexMethod(QGraphicsScene.ItemIndexMethod.NoIndex)
        QPixmapCache.setCacheLimit(max(QPixmapCache.cacheLimit(), _CACHE_KILOBYTES))

        self.box = pg.ViewBox(enableMouse=False, enableMenu=False, invertY=True)
        self.box.disableAutoRange()
        self.overlays, self.rulers = Overlays(self.box), (Ruler(0), Ruler(1))
        self.readout = Readout(self)
        for item in (self.box, *(ruler.holder for ruler in self.rulers)):
            self.addItem(item)
        self.set_theme(theme)
        camera.moved.connect(self._follow_view)

    def show_scene(self, scene: Scene) -> None:
        before, self.shown = self._reading(), scene
        self._refresh()
        if self._reading() != before:
            self.show_position(self._pointed_at)

    def show_overlay(self, groups: Sequence[Group], dimmed: bool) -> None:
        """Between the scene and its terminals."""
        self._overlay, self._dimmed = groups, dimmed
        self._refresh()

    def show_rulers(self, shown: bool) -> None:
        """An empty canvas only keeps their room, so that its first terminal stays in place."""
        if shown != self._has_rulers:
            self._has_rulers = shown
            self._resize_view()

    def show_position(self, position: QPointF | None) -> None:
        """Reads out the coordinates under the mouse, or under nothing."""
        self._pointed_at = position
        is_read = position is not None and self._is_measured()
        self.readout.show_position(self.pointer(position or QPointF()) if is_read else None)

    def set_theme(self, theme: Theme) -> None:
        self._theme = theme
        self.setBackground(theme.ground)
        for part in (*self.rulers, self.readout):
            part.set_theme(theme)
        self._refresh()

    def pointer(self, position: QPointF) -> Pointer:
        projection, inset = self._projection(), self._inset()
        across, down = position.x() - inset, position.y() - inset
        return Pointer(projection, self.shown.terminals, across, down, int(bool(self._leader)))

    def position_of(self, spot: ArrayLike) -> QPointF:
        """Where a point in grid coordinates lies in this widget."""
        return QPointF(*self._projection().place(np.array([spot], float))[0] + self._inset())

    def position_under(self, pointer: Pointer) -> QPointF:
        """The inverse of `pointer`."""
        return QPointF(pointer.across + self._inset(), pointer.down + self._inset())

    def _inset(self) -> int:
        return THICKNESS if self._has_rulers and not self.shown.is_chart else 0

    def _is_measured(self) -> bool:
        return self._inset() > 0 and len(self.shown.terminals) > 0

    def _reading(self) -> object:
        """What the read-out depends on, in the scene."""
        return self._is_measured(), self.shown.axes.true and self.shown.axes

    def _view(self) -> Viewport:
        if self.shown.is_chart:
            return fitted(self.shown.axes.extent(), self.width(), self.height(), margin=14)
        return self.camera.viewport

    def _projection(self) -> Projection:
        return Projection(self.shown.axes, self._view())

    def _refresh(self) -> None:
        self._is_stale = True
        self.viewport().update()

    def _follow_view(self) -> None:
        self._refresh()
        self.show_position(self._pointed_at)

    def _resize_view(self) -> None:
        if not self._leader:
            self.camera.resize(self.width() - self._inset(), self.height() - self._inset())
        self._follow_view()

    def _update_items(self) -> None:
        self._is_stale = False
        *under, top = self.shown.groups
        if self._dimmed:
            under = [replace(group, opacity=group.opacity * _DIMMED) for group in under]
        self.overlays.show_groups((*under, *self._overlay, top), self._current_page())

    def _current_page(self) -> Page:
        scene, view, pixels = self.shown, self._view(), self.devicePixelRatioF()
        origin = view if scene.is_chart else self.camera.origin
        # Arrays are compared by their ids, which last while the old page holds its scene.
        apart_from_pan = scene.axes, id(scene.streets), id(scene.names), self._theme, pixels, origin
        page_of = apart_from_pan, view, self._inset(), self._is_measured()
        if self._page and page_of == self._page_of:
            self._page.layout.scene = scene
            return self._page
        epoch = self._page.epoch if self._page and apart_from_pan == self._page_of[0] else object()
        corner = QPointF(*(round(shift * pixels) / pixels for shift in view.shift_from(origin)))
        self._page = Page(Layout(scene, view, self._theme, raster=True), corner, pixels, epoch)
        self._page_of = page_of
        self._aim(corner, view)
        for ruler in self.rulers:
            ruler.setVisible(self._is_measured())
            if self._is_measured():
                ruler.measure(scene.axes, view)
        return self._page

    def _aim(self, corner: QPointF, view: Viewport) -> None:
        self._link(None if self.shown.is_chart else self._leader)
        self.box.setGeometry(self._inset(), self._inset(), view.width, view.height)
        x, y = corner.x(), corner.y()
        self.box.setRange(xRange=(x, x + view.width), yRange=(y, y + view.height), padding=0)

    def _link(self, leader: "Canvas | None") -> None:
        linked = leader.box if leader else None
        if self.box.linkedView(0) is not linked:
            self.box.setXLink(linked)
            self.box.setYLink(linked)

    def hideEvent(self, event: QHideEvent) -> None:
        self._link(None)
        self._page, self._is_stale = None, True

    def paintEvent(self, event: QPaintEvent) -> None:
        if self._is_stale or (self._page and self._page.pixels != self.devicePixelRatioF()):
            self._update_items()
        super().paintEvent(event)

    def resizeEvent(self, event: QResizeEvent | None) -> None:
        super().resizeEvent(event)
        if event:
            self._resize_view()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        event.ignore()  # keys are the window's shortcuts
