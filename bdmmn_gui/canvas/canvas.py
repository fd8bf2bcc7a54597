"""The view of a Scene."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import pyqtgraph as pg
from numpy.typing import ArrayLike
from PySide6.QtCore import QPointF
from PySide6.QtGui import QKeyEvent, QResizeEvent

from bdmmn_gui.canvas.camera import Camera
from bdmmn_gui.canvas.picture import Picture
from bdmmn_gui.canvas.pointer import Pointer
from bdmmn_gui.page.projection import Projection
from bdmmn_gui.page.viewport import Viewport, fitted
from bdmmn_gui.story.scene import Group, Scene
from bdmmn_gui.theme import Theme

_DIMMED = 0.35


class Canvas(pg.GraphicsView):  # type: ignore[misc]
    """pyqtgraph's own ViewBox is left out: it maps through Qt's transforms, which are too coarse
    for terminals that are far from the origin and close together."""

    def __init__(self, camera: Camera, scene: Scene, theme: Theme, leads: bool) -> None:
        """Of two canvases with one camera, the one that `leads` gives it its size."""
        self.camera, self.shown, self._theme, self._leads = camera, scene, theme, leads
        self._picture = Picture()
        self._overlay: Sequence[Group] = ()
        self._dimmed = False
        super().__init__(background=theme.ground)
        self.setAccessibleName("Canvas")
        self.setAcceptDrops(False)
        self.setCacheMode(self.CacheModeFlag.CacheNone)
        self.setViewportUpdateMode(self.ViewportUpdateMode.FullViewportUpdate)
        self.setMinimumSize(80, 60)
        self.addItem(self._picture)
        camera.moved.connect(self._refresh)

    def show_scene(self, scene: Scene) -> None:
        self.shown = scene
        self._refresh()

    def show_overlay(self, groups: Sequence[Group], dimmed: bool) -> None:
        """Between the scene and its terminals."""
        self._overlay, self._dimmed = groups, dimmed
        self._refresh()

    def set_theme(self, theme: Theme) -> None:
        self._theme = theme
        self.setBackground(theme.ground)
        self._refresh()

    def pointer(self, position: QPointF) -> Pointer:
        projection = Projection(self.shown.axes, self._view())
        return Pointer(
            projection, self.shown.terminals, position.x(), position.y(), int(not self._leads)
        )

    def position_of(self, spot: ArrayLike) -> QPointF:
        """Where a point in grid coordinates lies in this widget."""
        return QPointF(*self.pointer(QPointF()).projection.place(np.array([spot], float))[0])

    def position_under(self, pointer: Pointer) -> QPointF:
        """The inverse of `pointer`."""
        return QPointF(pointer.across, pointer.down)

    def _view(self) -> Viewport:
        if self.shown.is_chart:
            return fitted(self.shown.axes.extent(), self.width(), self.height(), margin=14)
        return self.camera.viewport

    def _refresh(self) -> None:
        *under, top = self.shown.groups
        if self._dimmed:
            under = [replace(group, opacity=group.opacity * _DIMMED) for group in under]
        groups = (*under, *self._overlay, top)
        self._picture.show_groups(groups, self.shown, self._view(), self._theme)

    def resizeEvent(self, event: QResizeEvent | None) -> None:
        super().resizeEvent(event)
        if event and self._leads:
            self.camera.resize(self.width(), self.height())
        elif event:
            self._refresh()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        event.ignore()  # keys are the window's shortcuts
