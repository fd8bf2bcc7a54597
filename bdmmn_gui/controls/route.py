"""From a pointer to the grid: the nearest crossing, the edge under it, and a dragged route."""

import numpy as np

from bdmmn_gui.canvas.pointer import Pointer
from solver.arrays import Floats, Ints
from solver.reach import legs

# In pixels.
_SLACK = 14.0  # a drag that strays less than this keeps to its line
_LAYING_REACH = 26.0
_PICKING_REACH = 9.0


def crossing(pointer: Pointer) -> Ints:
    """The nearest point of the grid, or the terminal under the pointer."""
    if pointer.terminal is not None:
        return np.array(pointer.terminals[pointer.terminal], dtype=np.int32)
    return _nearest(pointer)


def is_on_grid(pointer: Pointer) -> bool:
    """Near enough to a grid line for a drag to lay a street."""
    return bool(edges_near(pointer, _LAYING_REACH))


def edges_near(pointer: Pointer, reach: float = _PICKING_REACH) -> list[Ints]:
    """The nearest edge of a row and of a column, if they are in reach. The nearer comes first."""
    last, found = len(pointer.terminals) - 1, []
    for axis in (0, 1):
        foot = _nearest(pointer).astype(np.float64)
        foot[axis] = np.clip(pointer.spot[axis], 0, last)
        edge = np.tile(_nearest(pointer), 2)
        edge[axis::2] = min(int(foot[axis]), last - 1) + np.arange(2)
        found.append((float(np.hypot(*_offset(pointer, foot))), edge))
    return [edge for distance, edge in sorted(found, key=lambda f: f[0]) if distance <= reach]


class Route:
    """Follows a drag round corners. Going back along it takes it up again."""

    def __init__(self, press: Pointer) -> None:
        self._press, self._turns = press, [crossing(press)]

    @property
    def legs(self) -> Ints:
        return legs(*self._turns)

    @property
    def tip(self) -> Ints:
        return self._turns[-1]

    def follow(self, pointer: Pointer) -> None:
        axis = self._axis()
        if axis is None:
            press = self._press
            axis = int(abs(pointer.down - press.down) > abs(pointer.across - press.across))
        goal, sideways = _nearest(pointer), 1 - axis
        if abs(_offset(pointer, self.tip)[sideways]) <= _SLACK:
            goal[sideways] = self.tip[sideways]
        if (snapped := crossing(pointer))[sideways] == goal[sideways]:
            goal = snapped
        self._extend(axis, goal[axis])
        self._extend(sideways, goal[sideways])

    def _axis(self) -> int | None:
        """Of the last leg."""
        return int(self._turns[-2][0] == self.tip[0]) if len(self._turns) > 1 else None

    def _extend(self, axis: int, line: int) -> None:
        end = self.tip.copy()
        end[axis] = line
        if self._axis() == axis:
            self._turns.pop()
        if (end != self.tip).any():
            self._turns.append(end)


def _nearest(pointer: Pointer) -> Ints:
    return np.rint(pointer.spot).clip(0, len(pointer.terminals) - 1).astype(np.int32)


def _offset(pointer: Pointer, spot: Ints | Floats) -> Floats:
    """From the pointer to a point of the grid, in pixels."""
    offset: Floats = pointer.projection.place(spot[None])[0] - (pointer.across, pointer.down)
    return offset
