"""Places labels where they cover no other label or terminal, and few lines."""

from collections.abc import Sequence

import numpy as np

from bdmmn_gui.page.marks import Texts
from bdmmn_gui.page.painting import text_width
from bdmmn_gui.page.projection import Projection
from bdmmn_gui.story.roles import Role
from bdmmn_gui.story.scene import Dots, Labels, Shape
from bdmmn_gui.theme import Theme
from solver.arrays import Floats, Ints
from solver.wording import Names, terminal_name

_MOST_NAMES = 64  # with more terminals in view, only the marked ones are named
_FIRST_FEW = 20_000
_DIAGONALS = np.array(((1, -1), (-1, -1), (1, 1), (-1, 1)))
_ALONG = np.repeat((0.5, 0.25, 0.75, 0.05, 0.95), 2)
_SIDES = np.tile((1, -1), 5)
_OVERLAP = 1000.0


def place_labels(
    shapes: Sequence[Shape], projection: Projection, theme: Theme, weight: float, names: Names
) -> list[Texts]:
    """Earlier labels get the better places. One that fits nowhere is left out."""
    dots = [shape for shape in shapes if isinstance(shape, Dots)]
    labels = [(s, *_chosen(s, projection, dots)) for s in shapes if isinstance(s, Labels)]
    if not any(len(chosen) for _, chosen, _ in labels):
        return []
    page = _Page(projection, dots)
    placed = []
    for shape, chosen, marked in labels:
        style = theme.style(shape.role)
        size = style.size * (1 if shape.texts else min(max(weight, 0.85), 1))
        boxes, texts = [], []
        for index, anchor in zip(chosen.tolist(), projection.place(shape.at[chosen]), strict=True):
            text = shape.texts[index] if shape.texts else terminal_name(index, names)
            padding = 3.5 if shape.texts else 1.0
            half = np.array((text_width(text, size, style.bold) / 2 + padding, size * 0.62))
            if shape.anchor is None:
                box = page.claim(_candidates(anchor, half, 10 if index in marked else 6))
            else:
                centre = anchor + half * (1 - 2 * shape.anchor, 0)
                box = np.concatenate((centre - half, centre + half))
            if box is not None:
                boxes.append(box)
                texts.append(text)
        if texts:
            placed.append(Texts(style, np.array(boxes), tuple(texts), size))
    return placed


def _chosen(shape: Labels, projection: Projection, dots: list[Dots]) -> tuple[Ints, set[int]]:
    """Which labels to place, in order, and which of them name a marked terminal."""
    page = 0, 0, *projection.size
    if shape.texts is not None:
        return projection.within(shape.at, *page), set()
    marks = [d.at for d in dots if d.role is not Role.TERMINAL and 0 < len(d.at) <= _MOST_NAMES]
    if not marks:
        # Of very many terminals, the first few usually show that too many are in view.
        visible = projection.within(shape.at[:_FIRST_FEW], *page)
        if len(visible) <= _MOST_NAMES and len(shape.at) > _FIRST_FEW:
            visible = projection.within(shape.at, *page)
        return visible if len(visible) <= _MOST_NAMES else visible[:0], set()
    visible = projection.within(shape.at, *page)
    at, marked = shape.at.take(visible, axis=0), np.vstack(marks)
    same_column = np.flatnonzero(np.isin(at[:, 0], marked[:, 0]))
    first = visible[same_column[(at[same_column, None] == marked).all(axis=2).any(axis=1)]]
    rest = np.setdiff1d(visible, first) if len(visible) <= _MOST_NAMES else first[:0]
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


class _Page:
    """What is taken so far."""

    def __init__(self, projection: Projection, dots: list[Dots]) -> None:
        self._size = projection.size
        self._lines = projection.lines(0), projection.lines(1)
        self._taken = np.empty((0, 4))
        for shape in dots:
            if shape.role is Role.TERMINAL and max(map(len, self._lines)) <= 4 * _MOST_NAMES:
                centres = projection.place(
                    shape.at[projection.visible(shape.at)][: 4 * _MOST_NAMES]
                )
                self._taken = np.hstack((centres - 5, centres + 5))

    def claim(self, boxes: Floats) -> Floats | None:
        low, high, taken = boxes[:, None, :2], boxes[:, None, 2:], self._taken
        overlaps = ((low < taken[:, 2:]) & (high > taken[:, :2])).all(axis=2).sum(axis=1)
        overlaps += ((boxes[:, :2] < 0) | (boxes[:, 2:] > self._size)).any(axis=1)
        costs = _OVERLAP * overlaps
        for axis, lines in enumerate(self._lines):
            crossed = lines.searchsorted(boxes[:, axis + 2]) - lines.searchsorted(boxes[:, axis])
            costs += np.minimum(crossed, 3)
        costs[len(_ALONG) :] += _OVERLAP / 2
        best = int(costs.argmin())
        if overlaps[best]:
            return None
        self._taken = np.vstack((taken, boxes[best]))
        box: Floats = boxes[best]
        return box
