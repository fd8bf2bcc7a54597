"""Finds labels places where they cover no other label or terminal, and few lines."""

from bisect import bisect
from dataclasses import dataclass

import numpy as np

from bdmmn_gui.page.painting import text_width
from bdmmn_gui.page.projection import Projection
from bdmmn_gui.story.scene import Coordinates
from bdmmn_gui.theme import Style
from solver.arrays import Floats, Ints

MOST_AVOIDED = 256  # lines
STREET = 4.0  # what covering one costs, in grid lines
_LAST_RESORT = 500.0
_DIAGONALS = np.array(((1, -1), (-1, -1), (1, 1), (-1, 1)))
_ALONG = np.repeat((0.5, 0.25, 0.75, 0.05, 0.95), 2)
_SIDES = np.tile((1, -1), 5)
_TOO_CLOSE = np.array((-7, -7, 7, 7))
_FEWEST_LETTERS, _MOST_LETTERS = 2, 200  # of a shortened text

Label = tuple[str, Floats]  # as it is shown, and its box
Wanted = tuple[str, Floats, int]  # a text, its point or line, and how far it keeps from a point


@dataclass(frozen=True)
class Setting:
    """How one shape's labels are set."""

    style: Style
    size: float
    padding: float

    def width(self, text: str) -> float:
        return text_width(text, self.size, self.style.bold, self.style.serif)

    def half(self, text: str) -> Floats:
        return np.array((self.width(text) / 2 + self.padding, self.size * 0.62))

    def shortened(self, text: str, room: float) -> str:
        """Keeps both ends, since names often differ only in their last letters."""
        if self.width(text) <= room or len(text) <= _FEWEST_LETTERS + 1:
            return text

        def keeping(count: int) -> str:
            return f"{text[: (count + 1) // 2].rstrip()}…{text[-(count // 2) :].lstrip()}"

        counts = range(_FEWEST_LETTERS, min(len(text) - 1, _MOST_LETTERS))
        fitting = bisect(counts, room, key=lambda count: self.width(keeping(count)))
        return keeping(counts[max(fitting - 1, 0)])

    def anchored(self, text: str, at: Floats, anchor: float, room: float, page: float) -> Label:
        text = self.shortened(text, min(room, page) - 2 * self.padding)
        half = self.half(text)
        centre = at + half * (1 - 2 * anchor, 0)
        return text, np.concatenate((centre - half, centre + half))


class Room:
    """What is taken so far."""

    def __init__(self, projection: Projection, streets: Coordinates | None, taken: Floats) -> None:
        self._size = projection.size
        self._lines = projection.lines(0), projection.lines(1)
        last = len(projection.axes.xs) - 1
        self._outline = upright(projection.place(np.array([(0, 0, last, last)])))
        self._streets = np.empty((0, 4))
        if streets is not None and len(streets) <= MOST_AVOIDED:
            self._streets = upright(projection.place(streets))
        self._taken = taken

    def reserve(self, boxes: list[Floats]) -> None:
        """For labels that have only one place. Later ones avoid them."""
        self._taken = np.vstack((self._taken, *boxes))

    def claim_all(self, setting: Setting, wanted: list[Wanted], widths: list[float]) -> list[Label]:
        """The most labels, and then the longest."""
        before = after = self._taken
        best: list[Label] = []
        longest = max((setting.width(text) for text, _, _ in wanted), default=0)
        for first in range(len(widths)):
            if first and longest <= widths[first]:
                continue
            self._taken = before
            found = list(filter(None, self._claim_each(setting, wanted, widths[first:])))
            if len(found) > len(best):
                best, after = found, self._taken
            if len(best) == len(wanted):
                break
        self._taken = after
        return best

    def _claim_each(
        self, setting: Setting, wanted: list[Wanted], widths: list[float]
    ) -> list[Label | None]:
        return [self._claim(setting, each, widths) for each in wanted]

    def _claim(self, setting: Setting, wanted: Wanted, widths: list[float]) -> Label | None:
        text, anchor, clearance = wanted
        for shown in dict.fromkeys(setting.shortened(text, width) for width in widths):
            boxes, costs = self._offers(anchor, setting.half(shown), clearance)
            if costs[best := int(costs.argmin())] < np.inf:
                self.reserve([boxes[best]])
                return shown, boxes[best]
        return None

    def _offers(self, anchor: Floats, half: Floats, clearance: float) -> tuple[Floats, Floats]:
        """Boxes, and what each costs."""
        costs = self._costs(boxes := _candidates(anchor, half, clearance))
        costs[len(_ALONG) :] += _LAST_RESORT
        return boxes, costs

    def _costs(self, boxes: Floats) -> Floats:
        """Infinite for a box that is not free."""
        costs: Floats = STREET * overlaps(boxes, self._streets).astype(np.float64)
        costs += STREET * overlaps(boxes + _TOO_CLOSE, self._taken)  # or it reads as theirs
        is_on_the_grid = overlaps(boxes, self._outline)
        for axis, lines in enumerate(self._lines):
            crossed = lines.searchsorted(boxes[:, axis + 2]) - lines.searchsorted(boxes[:, axis])
            costs += is_on_the_grid * (0.25 + np.minimum(crossed, 3))
        is_off_the_page = ((boxes[:, :2] < 0) | (boxes[:, 2:] > self._size)).any(axis=1)
        costs[is_off_the_page | (overlaps(boxes, self._taken) > 0)] = np.inf
        return costs


def overlaps(boxes: Floats, others: Floats) -> Ints:
    """How many of the others each box covers a part of."""
    low, high = boxes[:, None, :2], boxes[:, None, 2:]
    counts: Ints = ((low < others[:, 2:]) & (high > others[:, :2])).all(axis=2).sum(axis=1)
    return counts


def upright(lines: Floats) -> Floats:
    """As boxes: left, top, right, bottom."""
    return np.sort(lines.reshape(-1, 2, 2), axis=1).reshape(-1, 4)


def _candidates(anchor: Floats, half: Floats, clearance: float) -> Floats:
    """Diagonally off a point, where its own streets never run, or beside a line."""
    if len(anchor) == 2:
        centres = anchor + _DIAGONALS * (half + clearance)
    else:
        start, span = anchor[:2], anchor[2:] - anchor[:2]
        across = np.array((1, 0) if abs(span[1]) > abs(span[0]) else (0, -1))
        centres = start + _ALONG[:, None] * span + _SIDES[:, None] * across * (half + 7)
        # A short line can be hemmed in on both sides.
        centres = np.vstack((centres, start + span / 2 + _DIAGONALS * (half + 7)))
    return np.hstack((centres - half, centres + half))
