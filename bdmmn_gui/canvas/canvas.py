"""The view. Its signals say what the mouse meant; what that does is decided elsewhere."""

from collections.abc import Sequence
from dataclasses import replace
from enum import Enum, auto

import pyqtgraph as pg
from PySide6.QtCore import QEvent, QPointF, QRect, Qt, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent, QNativeGestureEvent, QResizeEvent, QWheelEvent
from PySide6.QtWidgets import QRubberBand

from bdmmn_gui.canvas.camera import Camera
from bdmmn_gui.canvas.picture import Picture
from bdmmn_gui.canvas.pointer import Pointer
from bdmmn_gui.page.projection import Projection
from bdmmn_gui.story.scene import Group, Scene
from bdmmn_gui.theme import Theme

_ZOOM_A_NOTCH = 1.25
_DRAG_THRESHOLD = 5
_DIMMED = 0.35
_EXTENDING = Qt.KeyboardModifier.ShiftModifier | Qt.KeyboardModifier.ControlModifier


class _Drag(Enum):
    TERMINAL = auto()
    VIEW = auto()
    BAND = auto()


class Canvas(pg.GraphicsView):  # type: ignore[misc]
    """pyqtgraph's own ViewBox is left out: it maps through Qt's transforms, which are too coarse
    for terminals that are far from the origin and close together."""

    clicked = Signal(Pointer, bool)  # and whether Shift or Ctrl was held
    right_clicked = Signal(Pointer)
    hovered = Signal(object)  # a Pointer, or None
    dragged = Signal(Pointer, Pointer)  # from the press on a terminal, to now
    dropped = Signal()
    enclosed = Signal(object)  # terminals

    def __init__(self, camera: Camera, scene: Scene, theme: Theme, leads: bool) -> None:
        """Of two canvases with one camera, the one that `leads` gives it its size."""
        self.camera, self.shown, self._theme, self._leads = camera, scene, theme, leads
        self._picture = Picture()
        self._overlay: Sequence[Group] = ()
        self._dimmed = False
        self._press: Pointer | None = None
        self._drag: _Drag | None = None
        self._last = QPointF()
        self._is_repeat = False
        super().__init__(background=theme.ground)
        self.setAccessibleName("Canvas")
        self.setAcceptDrops(False)
        self.setCacheMode(self.CacheModeFlag.CacheNone)
        self.setViewportUpdateMode(self.ViewportUpdateMode.FullViewportUpdate)
        self.setMinimumSize(80, 60)
        self.addItem(self._picture)
        self._band = QRubberBand(QRubberBand.Shape.Rectangle, self)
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
        projection = Projection(self.shown.axes, self.camera.viewport)
        return Pointer(projection, self.shown.terminals, position.x(), position.y())

    def _refresh(self) -> None:
        *under, top = self.shown.groups
        if self._dimmed:
            under = [replace(group, opacity=group.opacity * _DIMMED) for group in under]
        groups = (*under, *self._overlay, top)
        self._picture.show_groups(groups, self.shown, self.camera.viewport, self._theme)

    def resizeEvent(self, event: QResizeEvent | None) -> None:
        super().resizeEvent(event)
        if event and self._leads:
            self.camera.resize(self.width(), self.height())

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.buttons() == event.button():  # a second button changes nothing
            self._press, self._last = self.pointer(event.position()), event.position()
            self._is_repeat = False
            self.hovered.emit(None)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        """The second click would otherwise select the terminal that the first one added."""
        self.mousePressEvent(event)
        self._is_repeat = event.button() == Qt.MouseButton.LeftButton

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        position, press = event.position(), self._press
        if press is None or not event.buttons():
            self.hovered.emit(self.pointer(position))
            return
        if self._drag is None:
            if (position - self._last).manhattanLength() < _DRAG_THRESHOLD:
                return
            self._drag = self._kind_of_drag(press, event)
        if self._drag is _Drag.TERMINAL:
            self.dragged.emit(press, self.pointer(position))
        elif self._drag is _Drag.VIEW:
            self.viewport().setCursor(Qt.CursorShape.ClosedHandCursor)
            self.camera.pan(position.x() - self._last.x(), position.y() - self._last.y())
            self._last = position
        else:
            self._band.setGeometry(QRect.span(self._last.toPoint(), position.toPoint()))
            self._band.show()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        press, drag = self._press, self._drag
        if press is None or event.buttons():
            return
        self._press = self._drag = None
        self._band.hide()
        if drag is _Drag.TERMINAL:
            self.dropped.emit()
        elif drag is _Drag.BAND:
            self.enclosed.emit(press.enclosed(self.pointer(event.position())))
        elif drag is None and event.button() == Qt.MouseButton.LeftButton:
            if not (self._is_repeat and press.terminal is not None):
                self.clicked.emit(press, bool(event.modifiers() & _EXTENDING))
        elif drag is None and event.button() == Qt.MouseButton.RightButton:
            self.right_clicked.emit(press)
        self.viewport().unsetCursor()

    def _kind_of_drag(self, press: Pointer, event: QMouseEvent) -> _Drag:
        if event.buttons() != Qt.MouseButton.LeftButton:
            return _Drag.VIEW
        if event.modifiers() & _EXTENDING:
            return _Drag.BAND
        return _Drag.VIEW if press.terminal is None else _Drag.TERMINAL

    def wheelEvent(self, event: QWheelEvent) -> None:
        self._zoom(_ZOOM_A_NOTCH ** (event.angleDelta().y() / 120), event.position())

    def viewportEvent(self, event: QEvent) -> bool:
        if isinstance(event, QNativeGestureEvent):
            if event.gestureType() == Qt.NativeGestureType.ZoomNativeGesture:
                self._zoom(1 + event.value(), event.position())
            return True
        return bool(super().viewportEvent(event))

    def _zoom(self, factor: float, at: QPointF) -> None:
        self.hovered.emit(None)
        self.camera.zoom(factor, (at.x(), at.y()))

    def leaveEvent(self, event: QEvent) -> None:
        self.hovered.emit(None)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        event.ignore()  # keys are the window's shortcuts
