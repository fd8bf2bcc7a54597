"""Tells clicks from drags on a canvas, and hands them to the tools."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

from PySide6.QtCore import QEvent, QObject, QPointF, Qt
from PySide6.QtGui import QMouseEvent, QNativeGestureEvent, QWheelEvent
from PySide6.QtWidgets import QApplication

from bdmmn_gui.canvas.canvas import Canvas
from bdmmn_gui.canvas.pointer import Pointer
from bdmmn_gui.canvas.tool import Gesture, Tool

_ZOOM_A_NOTCH = 1.25
_EXTENDING = Qt.KeyboardModifier.ShiftModifier | Qt.KeyboardModifier.ControlModifier


class Mouse(QObject):
    def __init__(self, canvas: Canvas, tools: Sequence[Tool]) -> None:
        super().__init__(canvas)
        self._canvas, self._tools = canvas, tools
        self._press: Pointer | None = None
        self._pressed_at = QPointF()
        self._gesture: Gesture | None = None
        self._is_repeat = False
        self._handlers: dict[QEvent.Type, Callable[[QMouseEvent], None]] = {
            QEvent.Type.MouseButtonPress: self._begin,
            QEvent.Type.MouseButtonDblClick: self._begin,
            QEvent.Type.MouseMove: self._move,
            QEvent.Type.MouseButtonRelease: self._end,
        }
        canvas.viewport().installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if isinstance(event, QMouseEvent) and event.type() in self._handlers:
            self._handlers[event.type()](event)
            self._canvas.show_position(event.position())
        elif isinstance(event, QWheelEvent):
            self._zoom(_ZOOM_A_NOTCH ** (event.angleDelta().y() / 120), event.position())
        elif isinstance(event, QNativeGestureEvent):
            if event.gestureType() == Qt.NativeGestureType.ZoomNativeGesture:
                self._zoom(1 + event.value(), event.position())
        else:
            if event.type() == QEvent.Type.Leave:
                self._canvas.show_position(None)
                self._leave()
            return False
        return True

    def _active(self) -> Iterator[Tool]:
        return (tool for tool in self._tools if tool.active)

    def _pointer(self, event: QMouseEvent) -> Pointer:
        pointer = self._canvas.pointer(event.position())
        return replace(pointer, extending=bool(event.modifiers() & _EXTENDING))

    def _leave(self) -> None:
        for tool in self._tools:
            tool.leave()

    def _begin(self, event: QMouseEvent) -> None:
        if event.buttons() == event.button():  # a second button changes nothing
            self._press, self._pressed_at = self._pointer(event), event.position()
            self._is_repeat = event.type() == QEvent.Type.MouseButtonDblClick
            self._leave()

    def _move(self, event: QMouseEvent) -> None:
        press, now = self._press, self._pointer(event)
        if press is None or not event.buttons():
            self._leave()
            any(tool.hover(now) for tool in self._active())
            return
        if self._gesture is None:
            slip = (event.position() - self._pressed_at).manhattanLength()
            if slip < QApplication.startDragDistance():
                return
            tools = self._active() if event.buttons() == Qt.MouseButton.LeftButton else ()
            offers = (tool.drag(press) for tool in tools)
            self._gesture = next(filter(None, offers), None) or self._pan(press)
            self._send(None)
        self._send(now)

    def _end(self, event: QMouseEvent) -> None:
        press = self._press
        if press is None or event.buttons():
            return
        self._press = None
        if self._gesture:
            self._send(None)
            self._gesture = None
            self._canvas.viewport().unsetCursor()
        elif event.button() == Qt.MouseButton.RightButton:
            any(tool.right_click(press) for tool in self._active())
        elif event.button() == Qt.MouseButton.LeftButton and not (
            self._is_repeat and any(tool.double_click(press) for tool in self._active())
        ):
            any(tool.click(press) for tool in self._active())

    def _send(self, pointer: Pointer | None) -> None:
        assert self._gesture is not None
        with suppress(StopIteration):
            self._gesture.send(pointer)

    def _pan(self, last: Pointer) -> Gesture:
        if not self._canvas.shown.is_chart:
            self._canvas.viewport().setCursor(Qt.CursorShape.ClosedHandCursor)
            while now := (yield):
                self._canvas.camera.pan(now.across - last.across, now.down - last.down)
                last = now

    def _zoom(self, factor: float, position: QPointF) -> None:
        if not self._canvas.shown.is_chart:
            self._leave()
            at = self._canvas.pointer(position)
            self._canvas.camera.zoom(factor, (at.across, at.down))
