"""Places labels where they cover no other label or terminal, and few lines."""

from bisect import bisect
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from bdmmn_gui.page.marks import Texts
from bdmmn_gui.page.painting import text_width
from bdmmn_gui.page.projection import Projection
from bdmmn_gui.story.roles import Role
from bdmmn_gui.story.scene import Coordinates, Dots, Labels, Scene, Shape
from bdmmn_gui.theme import Style, Theme
from solver.arrays import Floats, Ints
from solver.wording import terminal_name

_MOST_NAMES = 64  # with more terminals in view, only the marked ones are named
_FIRST_FEW = 20_000
_DIAGONALS = np.array(((1, -1), (-1, -1), (1, 1), (-1, 1)))
_ALONG = np.repeat((0.5, 0.25, 0.75, 0.05, 0.95), 2)
_SIDES = np.tile((1, -1), 5)
_OVERLAP, _STREET = 1000.0, 4.0  # what covering costs, in grid lines
_TOO_CLOSE = np.array((-7, -7, 7, 7))
_NAME_WIDTHS = (14, 8, 4.5, 2.5)  # in heights of the text: the widest that are tried, in turn
_FEWEST_LETTERS, _MOST_LETTERS = 2, 200  # of a shortened text

_Label = tuple[str, Floats]  # as it is shown, and its box


def place_labels(
    shapes: Sequence[Shape],
    projection: Projection,
    theme: Theme,
    weight: float,
    scene: Scene,
    taken: Floats | None = None,
) -> list[Texts]:
    """Earlier labels get the better places. None covers the boxes that are `taken` already.

    Where a name finds no place, the long names are shortened until it does. Only one that fits
    nowhere even then is left out.
    """
    dots = [shape for shape in shapes if isinstance(shape, Dots)]
    labels = [(s, *_chosen(s, projection, dots)) for s in shapes if isinstance(s, Labels)]
    if not any(len(chosen) for _, chosen, _ in labels):
        return []
    page, placed = _Page(projection, dots, scene.streets, taken), []
    for shape, chosen, marked in labels:
        style = theme.style(shape.role)
        size = style.size * (1 if shape.texts else min(max(weight, 0.85), 1))
        texts = [
            shape.texts[i] if shape.texts else terminal_name(i, scene.names)
            for i in chosen.tolist()
        ]
        anchors = projection.place(shape.at[chosen])
        type_ = _Type(style, size, padding=3.5 if shape.texts else 1.0)
        if shape.anchor is not None:
            room = shape.room * projection.viewport.scale
            found = [
                type_.anchored(text, anchor, shape.anchor, room, projection.size[0])
                for text, anchor in zip(texts, anchors, strict=True)
            ]
            if shape.role is Role.STOP:
                found = _without_overlaps(found)
            page.reserve([box for _, box in found])
        else:
            clearances = [10 if index in marked else 6 for index in chosen.tolist()]
            # A shortened number would read as another, so notes are only kept to the page.
            widths = [projection.size[0] / 2] if shape.texts else [size * w for w in _NAME_WIDTHS]
            found = page.claim_all(
                type_, list(zip(texts, anchors, clearances, strict=True)), widths
            )
        if found:
            shown, boxes = zip(*found, strict=True)
            placed.append(Texts(style, np.array(boxes), shown, size))
    return placed


@dataclass(frozen=True)
class _Type:
    """How one shape's labels are set."""

    style: Style
    size: float
    padding: float

    def width(self, text: str) -> float:
        return text_width(text, self.size, self.style.bold)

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

    def anchored(self, text: str, at: Floats, anchor: float, room: float, page: float) -> _Label:
        text = self.shortened(text, min(room, page) - 2 * self.padding)
        half = self.half(text)
        centre = at + half * (1 - 2 * anchor, 0)
        return text, np.concatenate((centre - half, centre + half))


def _overlaps(boxes: Floats, others: Floats) -> Ints:
    """How many of the others each box covers a part of."""
    low, high = boxes[:, None, :2], boxes[:, None, 2:]
    counts: Ints = ((low < others[:, 2:]) & (high > others[:, :2])).all(axis=2).sum(axis=1)
    return counts


def _upright(lines: Floats) -> Floats:
    """As boxes: left, top, right, bottom."""
    return np.sort(lines.reshape(-1, 2, 2), axis=1).reshape(-1, 4)


def _without_overlaps(labels: list[_Label]) -> list[_Label]:
    """Of signs that say the same and would cover each other, the first stands for all."""
    boxes = np.array([box for _, box in labels]).reshape(-1, 4)
    kept: list[int] = []
    for index in range(len(boxes)):
        if not _overlaps(boxes[[index]], boxes[kept]).any():
            kept.append(index)
    return [labels[index] for index in kept]


def _chosen(shape: Labels, projection: Projection, dots: list[Dots]) -> tuple[Ints, set[int]]:
    """Which labels to place, in order, and which of them name a marked terminal."""
    page = 0, 0, *projection.size
    if shape.texts is not None:
        return projection.within(shape.at, *page), set()
    marks = [d.at for d in dots if d.role is not Role.TERMINAL and 0 < len(d.at) <= _MOST_NAMES]
    # Of very many terminals, the first few usually show that too many are in view.
    visible = projection.within(shape.at[:_FIRST_FEW], *page)
    if len(visible) <= _MOST_NAMES and len(shape.at) > _FIRST_FEW:
        visible = projection.within(shape.at, *page)
    rest = visible if len(visible) <= _MOST_NAMES else visible[:0]
    if not marks:
        return rest, set()
    marked = np.vstack(marks)
    first = rest
    if len(rest) < len(visible):
        first = np.flatnonzero(np.isin(shape.at[:, 0].copy(), marked[:, 0], kind="sort"))
        first = first[projection.within(shape.at[first], *page)]
    first = first[(shape.at[first, None] == marked).all(axis=2).any(axis=1)]
    rest = np.setdiff1d(rest, first)
    return np.concatenate((first, rest)), set(first.tolist())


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


def terminal_boxes(shapes: Sequence[Shape], projection: Projection) -> Floats:
    """Those in view, unless they are too many to avoid."""
    for shape in shapes:
        is_terminals = isinstance(shape, Dots) and shape.role is Role.TERMINAL
        if is_terminals and max(len(projection.lines(axis)) for axis in (0, 1)) <= 4 * _MOST_NAMES:
            centres = projection.place(shape.at[projection.visible(shape.at)][: 4 * _MOST_NAMES])
            return np.hstack((centres - 5, centres + 5))
    return np.empty((0, 4))


class _Page:
    """What is taken so far."""

    def __init__(
        self,
        projection: Projection,
        dots: list[Dots],
        streets: Coordinates | None,
        taken: Floats | None,
    ) -> None:
        self._size = projection.size
        self._lines = projection.lines(0), projection.lines(1)
        last = len(projection.axes.xs) - 1
        self._outline = _upright(projection.place(np.array([(0, 0, last, last)])))
        self._streets = np.empty((0, 4))
        if streets is not None and len(streets) <= 4 * _MOST_NAMES:
            self._streets = _upright(projection.place(streets))
        self._taken = terminal_boxes(dots, projection) if taken is None else taken

    def reserve(self, boxes: list[Floats]) -> None:
        """For labels that have only one place. Later ones avoid them."""
        self._taken = np.vstack((self._taken, *boxes))

    def claim_all(
        self, type_: _Type, wanted: list[tuple[str, Floats, int]], widths: list[float]
    ) -> list[_Label]:
        """For texts with their anchors and clearances: the most labels, and then the longest."""
        before = after = self._taken
        best: list[_Label] = []
        longest = max((type_.width(text) for text, _, _ in wanted), default=0)
        for first in range(len(widths)):
            if first and longest <= widths[first]:
                continue
            self._taken, found = before, []
            for text, anchor, clearance in wanted:
                for shown in dict.fromkeys(type_.shortened(text, w) for w in widths[first:]):
                    box = self.claim(_candidates(anchor, type_.half(shown), clearance))
                    if box is not None:
                        found.append((shown, box))
                        break
            if len(found) > len(best):
                best, after = found, self._taken
            if len(best) == len(wanted):
                break
        self._taken = after
        return best

    def claim(self, boxes: Floats) -> Floats | None:
        overlaps = _overlaps(boxes, self._taken)
        overlaps += ((boxes[:, :2] < 0) | (boxes[:, 2:] > self._size)).any(axis=1)
        costs = _OVERLAP * overlaps + _STREET * _overlaps(boxes, self._streets)
        costs += _STREET * _overlaps(boxes + _TOO_CLOSE, self._taken)  # or it reads as theirs
        is_on_the_grid = _overlaps(boxes, self._outline)
        for axis, lines in enumerate(self._lines):
            crossed = lines.searchsorted(boxes[:, axis + 2]) - lines.searchsorted(boxes[:, axis])
            costs += is_on_the_grid * (0.25 + np.minimum(crossed, 3))
        costs[len(_ALONG) :] += _OVERLAP / 2
        best = int(costs.argmin())
        if overlaps[best]:
            return None
        self._taken = np.vstack((self._taken, boxes[best]))
        box: Floats = boxes[best]
        return box
