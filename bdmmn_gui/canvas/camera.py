"""The viewport that one or two canvases share, and its flights."""

from collections.abc import Callable
from dataclasses import replace

from PySide6.QtCore import QEasingCurve, QObject, QVariantAnimation, Signal

from bdmmn_gui.page.viewport import Viewport, fitted

Framing = Callable[[float, float], Viewport]  # the view to take, given a width and a height

_FARTHEST = 100_000  # points from the local origin


class Camera(QObject):
    moved = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.viewport = fitted(None, 800, 600)
        # The view from whose upper left corner the canvases count. Only a pan leaves it behind.
        self.origin = self.viewport
        self.yielded = False  # the user has panned or zoomed, so steps leave the view alone
        self._framing: Framing | None = lambda width, height: fitted(None, width, height)
        self._start = self._held = self.goal = self.viewport
        self._flight = QVariantAnimation(self, startValue=0.0, endValue=1.0)
        self._flight.setEasingCurve(QEasingCurve.Type.InOutQuad)
        self._flight.valueChanged.connect(self._fly)

    def frame(self, framing: Framing, seconds: float = 0) -> bool:
        """Take a view, and keep to it through resizes. Returns whether that means moving."""
        goal = framing(self.viewport.width, self.viewport.height)
        self._framing, self.yielded = framing, False
        if goal == self.goal and seconds:
            return False
        self._flight.stop()
        self._start, self.goal = self.viewport, goal
        if seconds:
            self._flight.setDuration(round(1000 * seconds))
            self._flight.start()
        else:
            self._show(goal)
        return True

    def hold(self) -> None:
        """Stay exactly here, as the user is editing."""
        self._flight.stop()
        self._framing, self.goal, self._held = None, self.viewport, self.viewport

    def pan(self, across: float, down: float) -> None:
        self._yield_to(self.viewport.panned(across, down))

    def zoom(self, factor: float, at: tuple[float, float] | None = None) -> None:
        centre = self.viewport.width / 2, self.viewport.height / 2
        self._yield_to(self.viewport.zoomed(factor, *(at or centre)))

    def resize(self, width: float, height: float) -> None:
        old, width, height = self.viewport, max(width, 10), max(height, 10)
        if (width, height) == (old.width, old.height):
            return
        self._flight.stop()
        if self._framing:
            self.goal = self._framing(width, height)
        else:
            # Shrinking by much scales down, so that nothing drops out of view. Growing undoes it.
            held = self._held
            shrink = min(width / held.width, height / held.height)
            scale = held.scale * (shrink if shrink < 0.8 else 1)
            self.goal = replace(held, scale=scale, width=width, height=height)
        self._show(self.goal)

    def _yield_to(self, viewport: Viewport) -> None:
        self.yielded = True
        self._show(viewport)
        self.hold()

    def _fly(self, t: float) -> None:
        self._show(self._start.towards(self.goal, t))

    def _show(self, viewport: Viewport) -> None:
        is_pan = replace(self.origin, x=viewport.x, y=viewport.y) == viewport
        if not is_pan or max(map(abs, viewport.shift_from(self.origin))) > _FARTHEST:
            self.origin = viewport
        self.viewport = viewport
        self.moved.emit()
