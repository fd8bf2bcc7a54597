"""What lies under a point of the canvas."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from bdmmn_gui.page.projection import Projection
from bdmmn_gui.story.scene import Coordinates
from solver.arrays import Floats, Ints

_TERMINAL_REACH = 10.0
_LEAST_TERMINAL_REACH = 4.0
_STREET_REACH = 5.0
_MOST_TO_GRAB = 4  # where more terminals than this are in reach, a drag pans


@dataclass(frozen=True, eq=False)
class Pointer:
    projection: Projection
    terminals: Coordinates
    across: float
    down: float
    panel: int = 0  # 1 on the right-hand canvas
    extending: bool = False  # Shift or Ctrl is held

    @property
    def position(self) -> Floats:
        """In the plane as drawn, which under even spacing is not the true one."""
        return np.array(self.projection.viewport.to_plane(self.across, self.down))

    @property
    def true_position(self) -> Floats:
        """In the terminals' own coordinates."""
        axes = self.projection.axes
        return np.array([axes.to_true(axis, value) for axis, value in enumerate(self.position)])

    @property
    def true_pixel(self) -> Floats:
        """The true width and height that a pixel stands for here."""
        beside = replace(self, across=self.across + 1, down=self.down + 1)
        sides = np.abs(beside.true_position - self.true_position)
        return np.where(sides > 0, sides, 1 / self.projection.viewport.scale)

    @cached_property
    def spot(self) -> tuple[float, float]:
        """In grid coordinates."""
        x, y = self.position.tolist()
        return self.projection.drawn.locate(0, x), self.projection.drawn.locate(1, y)

    @cached_property
    def terminal(self) -> int | None:
        if not len(self.terminals):
            return None
        # In a crowd a wide reach would leave nowhere to click or to pan from.
        reach = float(np.clip(2 * self.projection.gap, _LEAST_TERMINAL_REACH, _TERMINAL_REACH))
        x, y = self.across, self.down
        found = self.projection.within(self.terminals, x - reach, y - reach, x + reach, y + reach)
        if not len(found) or (len(found) > _MOST_TO_GRAB and reach < _TERMINAL_REACH):
            return None
        distances = np.hypot(*(self.projection.place(self.terminals[found]) - (x, y)).T)
        return int(found[distances.argmin()])

    def on_lines(self) -> list[tuple[float, float]]:
        """The points of grid lines that are within reach, nearest first."""
        found = []
        for axis, here in enumerate((self.across, self.down)):
            lines, spot = self.projection.drawn[axis], self.spot
            for line in {int(np.floor(spot[axis])), int(np.ceil(spot[axis]))}:
                if 0 <= line < len(lines):
                    distance = abs(self.projection.viewport.to_page(axis, lines[line]) - here)
                    point = (spot[0], float(line)) if axis else (float(line), spot[1])
                    found.append((float(distance), point))
        return [point for distance, point in sorted(found) if distance <= _STREET_REACH]

    def enclosed(self, other: "Pointer") -> Ints:
        """The terminals in the rectangle between two pointers."""
        left, right = sorted((self.across, other.across))
        top, bottom = sorted((self.down, other.down))
        return self.projection.within(self.terminals, left, top, right, bottom)
