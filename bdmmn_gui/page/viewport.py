"""Which part of the plane a page shows. x and y share one scale, and y points up."""

import math
from dataclasses import dataclass, replace

import numpy as np

from bdmmn_gui.story.scene import Box, Scene
from solver.arrays import Floats
from solver.limits import MAX_COORDINATE

FLIGHT_SECONDS = 0.6

_EMPTY: Box = (0.0, 0.0, 100.0, 60.0)
_MARGIN = 38.0  # room for the outermost terminals' names
_COMFORTABLE_CELL = 85.0
_SUBJECT_SHARE = 0.8
_FEW_LINES = 40


@dataclass(frozen=True)
class Viewport:
    """All in float64, and relative to the centre: Qt's transforms lose far-off coordinates."""

    x: float
    y: float
    scale: float  # points of the page to a unit
    width: float
    height: float

    def to_page(self, axis: int, values: Floats) -> Floats:
        if axis:
            return (self.y - values) * self.scale + self.height / 2
        return (values - self.x) * self.scale + self.width / 2

    def to_plane(self, across: float, down: float) -> tuple[float, float]:
        return (
            self.x + (across - self.width / 2) / self.scale,
            self.y - (down - self.height / 2) / self.scale,
        )

    @property
    def box(self) -> Box:
        return *self.to_plane(0, self.height), *self.to_plane(self.width, 0)

    def shift_from(self, other: "Viewport") -> tuple[float, float]:
        """How far this page lies to the right of and below another of its scale, in points."""
        return (self.x - other.x) * self.scale, (other.y - self.y) * self.scale

    def panned(self, across: float, down: float) -> "Viewport":
        return replace(self, x=self.x - across / self.scale, y=self.y + down / self.scale)

    def zoomed(self, factor: float, across: float, down: float) -> "Viewport":
        """The point at (across, down) stays where it is."""
        x, y = self.to_plane(across, down)
        scale = _usable(self.scale * factor, x, y)
        shrink = self.scale / scale
        return replace(self, x=x + (self.x - x) * shrink, y=y + (self.y - y) * shrink, scale=scale)

    def towards(self, goal: "Viewport", t: float) -> "Viewport":
        """Part of a flight that rises to keep both ends in mind.

        Van Wijk and Nuij, *Smooth and efficient zooming and panning* (2003), with ρ² = 2.
        """
        if t >= 1:
            return goal
        # In units of the first view's width.
        end = self.scale / goal.scale
        distance = math.hypot(goal.x - self.x, goal.y - self.y) * self.scale / goal.width
        if distance < 1e-6 * max(1, end) or not 1e-30 < end < 1e30 or distance > 1e30:
            along, width = t, end**t
        else:
            first = -math.asinh((end**2 - 1 + 4 * distance**2) / (4 * distance))
            last = -math.asinh((end**2 - 1 - 4 * distance**2) / (4 * end * distance))
            now = first + t * (last - first)
            along = math.sinh(now - first) / math.cosh(now) / (2 * distance)
            width = math.cosh(first) / math.cosh(now)
        x, y = self.x + along * (goal.x - self.x), self.y + along * (goal.y - self.y)
        return replace(goal, x=x, y=y, scale=self.scale / width)


def fitted(box: Box | None, width: float, height: float, margin: float = _MARGIN) -> Viewport:
    left, bottom, right, top = box or _EMPTY
    x, y = (left + right) / 2, (bottom + top) / 2
    margin = min(margin, width / 5, height / 5)
    unit = max((right - left) / (width - 2 * margin), (top - bottom) / (height - 2 * margin))
    return Viewport(x, y, _usable(1 / unit if unit else 10.0, x, y), width, height)


def framing(scene: Scene, width: float, height: float) -> Viewport:
    """The whole drawing, unless the step's subject would be too small there."""
    whole = fitted(scene.axes.extent(), width, height)
    subject = scene.axes.extent(scene.focus)
    if scene.focus is None or subject is None:
        return whole
    close = fitted(subject, width, height)
    spans, cells = (np.diff(np.reshape(box, (2, 2)), axis=0) for box in (subject, scene.focus))
    cell = float((spans / np.maximum(cells, 1)).min())
    scale = min(close.scale * _SUBJECT_SHARE, _COMFORTABLE_CELL / cell if cell else math.inf)
    return whole if scale < 1.25 * whole.scale else replace(close, scale=scale)


def hides_detail(scene: Scene, viewport: Viewport) -> bool:
    """Whether a small subject has grid lines that this view cannot tell apart."""
    if scene.focus is None:
        return False
    spans = (scene.axes[a][int(scene.focus[a]) : int(scene.focus[a + 2]) + 1] for a in (0, 1))
    return any(
        1 < len(lines) <= _FEW_LINES and np.diff(lines).min() * viewport.scale < 3
        for lines in spans
    )


def _usable(scale: float, x: float, y: float) -> float:
    """Zoom stops where neighbouring floats come two points apart."""
    finest = max(math.ulp(max(abs(x), abs(y))), 1e-200)
    return min(max(scale, 10 / MAX_COORDINATE), 2 / finest)
