"""What the editable formats recover from marks: each street's arrows, and the terminals."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from bdmmn_gui.export.figure import Panel
from bdmmn_gui.page.marks import HEADINGS, Arrows, Mark, Strokes
from solver.arrays import Floats, Ints

_SAME = 1e-7  # of the page's points


def with_arrows(marks: list[Mark]) -> Iterator[tuple[Mark, Arrows | None]]:
    """Arrowheads follow the lines that they sit on."""
    for mark, after in zip(marks, [*marks[1:], None], strict=False):
        if not isinstance(mark, Arrows):
            yield mark, after if isinstance(after, Arrows) else None


def arrow_places(lines: Strokes, arrows: Arrows | None) -> list[list[float]]:
    """For each line, how far along it its arrowheads are, from 0 to 1."""
    if arrows is None:
        return [[] for _ in lines.at]
    lanes: dict[tuple[int, float], list[float]] = defaultdict(list)
    for point, heading in zip(arrows.at.tolist(), arrows.headings.tolist(), strict=True):
        lanes[heading, round(point[1 - heading % 2], 4)].append(point[heading % 2])
    for lane in lanes.values():
        lane.sort()
    places = []
    headings = ((lines.at[:, 2:] - lines.at[:, :2]) @ HEADINGS.T).argmax(axis=1)
    for line, heading in zip(lines.at.tolist(), headings.tolist(), strict=True):
        axis = heading % 2
        lane, (start, end) = lanes[heading, round(line[1 - axis], 4)], line[axis::2]
        on_it = lane[bisect_right(lane, min(start, end)) : bisect_left(lane, max(start, end))]
        places.append(sorted({(each - start) / (end - start) for each in on_it}))
    return places


class Terminals:
    """Where a panel has them on the page. Those out of view lie just beyond its edges."""

    def __init__(self, panel: Panel) -> None:
        placed = panel.projection.place(panel.scene.terminals)
        self.at: Floats = placed + np.array((panel.frame.left, panel.frame.top))
        # By axis: whether the terminal's column, or row, crosses the panel.
        self.in_view = (placed > 0) & (placed < panel.projection.size)
        self._orders = [
            (shown := np.flatnonzero(self.in_view[:, axis]))[self.at[shown, axis].argsort()]
            for axis in (0, 1)
        ]

    def through(self, points: Floats) -> Ints:
        """For each point, the terminals in whose column and in whose row it lies, or -1."""
        found = np.full(points.shape, -1)
        for axis, order in enumerate(self._orders):
            if len(order):
                lines = self.at[order, axis]
                nearest = lines.searchsorted(points[:, axis] - _SAME).clip(max=len(order) - 1)
                is_on = np.abs(lines[nearest] - points[:, axis]) <= _SAME
                found[is_on, axis] = order[nearest[is_on]]
        return found

    def on(self, points: Floats) -> Ints:
        """For each point, the terminal that is there, or -1."""
        columns, rows = self.through(points).T
        return np.where(columns == rows, columns, -1)
