"""Which of a group's labels are shown, in what order they choose a place, and how long they are."""

from collections.abc import Callable, Sequence

import numpy as np

from bdmmn_gui.page.marks import Texts
from bdmmn_gui.page.projection import Projection
from bdmmn_gui.page.room import Label, Room, Setting, overlaps
from bdmmn_gui.story.roles import Role
from bdmmn_gui.story.scene import Coordinates, Dots, Labels, Scene, Shape
from bdmmn_gui.theme import Theme
from solver.arrays import Floats, Ints
from solver.wording import terminal_name

_MOST_NAMES = 64  # with more terminals in view, only the marked ones are named
_FIRST_FEW = 20_000
_NAME_WIDTHS = (14, 8, 4.5, 2.5)  # in heights of the text: the widest that are tried, in turn


def place_labels(
    shapes: Sequence[Shape],
    projection: Projection,
    theme: Theme,
    weight: float,
    scene: Scene,
    taken: Floats | None = None,
    new_room: Callable[[Projection, Coordinates | None, Floats], Room] = Room,
) -> list[Texts]:
    """Earlier labels get the better places. None covers the boxes that are `taken` already.

    Where a name finds no place, the long names are shortened until it does. Only one that fits
    nowhere even then is left out.
    """
    dots = [shape for shape in shapes if isinstance(shape, Dots)]
    labels = [(s, *_chosen(s, projection, dots)) for s in shapes if isinstance(s, Labels)]
    if not any(len(chosen) for _, chosen, _ in labels):
        return []
    taken = terminal_boxes(dots, projection) if taken is None else taken
    page, placed = new_room(projection, scene.streets, taken), []
    for shape, chosen, marked in labels:
        style = theme.style(shape.role)
        size = style.size * (1 if shape.texts else min(max(weight, 0.85), 1))
        texts = [
            shape.texts[i] if shape.texts else terminal_name(i, scene.names)
            for i in chosen.tolist()
        ]
        anchors = projection.place(shape.at[chosen])
        setting = Setting(style, size, padding=3.5 if shape.texts else 1.0)
        if shape.anchor is not None:
            room = shape.room * projection.viewport.scale
            found = [
                setting.anchored(text, anchor, shape.anchor, room, projection.size[0])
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
                setting, list(zip(texts, anchors, clearances, strict=True)), widths
            )
        if found:
            shown, boxes = zip(*found, strict=True)
            placed.append(Texts(style, np.array(boxes), shown, size))
    return placed


def _without_overlaps(labels: list[Label]) -> list[Label]:
    """Of signs that say the same and would cover each other, the first stands for all."""
    boxes = np.array([box for _, box in labels]).reshape(-1, 4)
    kept: list[int] = []
    for index in range(len(boxes)):
        if not overlaps(boxes[[index]], boxes[kept]).any():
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


def terminal_boxes(shapes: Sequence[Shape], projection: Projection) -> Floats:
    """Those in view, unless they are too many to avoid."""
    for shape in shapes:
        is_terminals = isinstance(shape, Dots) and shape.role is Role.TERMINAL
        if is_terminals and max(len(projection.lines(axis)) for axis in (0, 1)) <= 4 * _MOST_NAMES:
            centres = projection.place(shape.at[projection.visible(shape.at)][: 4 * _MOST_NAMES])
            return np.hstack((centres - 5, centres + 5))
    return np.empty((0, 4))
