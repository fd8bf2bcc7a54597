"""The legend as marks: a sample of each role, and its name."""

from collections.abc import Callable, Sequence

import numpy as np

from bdmmn_gui.page.arrows import arrow_size
from bdmmn_gui.page.marks import Arrows, Fills, Mark, Markers, Strokes, Texts
from bdmmn_gui.page.painting import text_width
from bdmmn_gui.story.roles import Role
from bdmmn_gui.story.scene import LegendEntry
from bdmmn_gui.theme import Theme

ROW_HEIGHT = 20.0
TEXT_SIZE = 12.0
_SPACE = 15.0


def legend_marks(
    entries: Sequence[LegendEntry],
    theme: Theme,
    width: float,
    size: float = TEXT_SIZE,
    name_of: Callable[[Role], str] = lambda role: role.legend,
) -> tuple[list[Mark], float]:
    """In rows from the top left, with text of this size. Also returns the height that they take."""
    marks: list[Mark] = []
    words, zoom = theme.style(Role.CAPTION), size / TEXT_SIZE
    boxes, x, top, row = [], 0.0, 0.0, ROW_HEIGHT + 1.1 * (size - TEXT_SIZE)
    for entry in entries:
        sample = zoom * (24 if theme.style(entry.role).width else 15)
        needed = sample + 6 + text_width(name_of(entry.role), size, serif=words.serif)
        if x and x + needed > width:
            x, top = 0.0, top + row
        marks += _sample(entry, theme, (x, x + sample), top + row / 2, size)
        boxes.append((x + sample + 6, top, x + needed, top + row))
        x += needed + _SPACE
    if not boxes:
        return [], 0.0
    names = tuple(name_of(entry.role) for entry in entries)
    marks.append(Texts(words, np.array(boxes), names, size, False))
    return marks, top + row


def _sample(
    entry: LegendEntry, theme: Theme, span: tuple[float, float], y: float, height: float
) -> list[Mark]:
    left, right = span
    style, centre = theme.style(entry.role, entry.quiet), np.array([((left + right) / 2, y)])
    if style.radius:
        return [Markers(style, centre, min(style.radius, 7))]
    if not style.width:
        return [Fills(style, np.array([(left, y - height / 2, right, y + height / 2)]))]
    width = min(style.width, 8)
    inset = 0 if style.dashed else width / 2
    line = Strokes(style, np.array([(left + inset, y, right - inset, y)]), width)
    arrow = Arrows(style, centre, np.array([0]), arrow_size(style, 0.9), width)
    return [line, arrow] if entry.directed else [line]
