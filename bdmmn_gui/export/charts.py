"""What a chart needs in black and white: frames, clear ground under its words, and a key."""

from dataclasses import replace
from itertools import compress

import numpy as np

from bdmmn_gui.export.looks import Look
from bdmmn_gui.page.marks import Fills, Mark, Strokes, Texts
from bdmmn_gui.page.room import overlaps
from bdmmn_gui.story.roles import Role
from bdmmn_gui.story.scene import LegendEntry, Scene
from solver.arrays import Floats
from solver.streets import outlines

# On screen a bar has the hue of its streets. Its parts can be too low to hold their names.
_PARTS = {Role.BAR_A: "A", Role.BAR_B: "B", Role.BAR_CONNECTORS: "connectors"}
_DARK = 0.5  # black text is hard to read on a darker grey


def key_of(chart: Scene) -> tuple[LegendEntry, ...]:
    shapes = [shape for group in chart.groups for shape in group.shapes if not shape.quiet]
    shown = {shape.role for shape in shapes if shape.role in _PARTS and np.ptp(shape.at[:, 1::2])}
    # A lone part is named by its bar.
    return tuple(
        LegendEntry(role, False, False) for role in _PARTS if role in shown and len(shown) > 1
    )


def name_in_key(role: Role) -> str:
    return _PARTS.get(role, role.legend)


def in_print(groups: list[list[Mark]], look: Look) -> list[list[Mark]]:
    fills = [mark for marks in groups for mark in marks if isinstance(mark, Fills)]
    is_table = any(mark.style.role is Role.CELL for mark in fills)
    busy = [mark.at for mark in fills if mark.style.hatch or mark.style.fill >= _DARK]
    if not is_table:  # whose crosses are marks, and read on hatching
        plates = np.vstack((np.empty((0, 4)), *busy))
        groups = [
            [new for mark in marks for new in _plated(mark, plates, look)] for marks in groups
        ]
    return [framed(marks, look, every=not is_table) for marks in groups]


def framed(marks: list[Mark], look: Look, every: bool = False) -> list[Mark]:
    """Hatching has no edge of its own. With `every`, grey boxes get one too."""
    style = look.style(Role.CHART_LINE, quiet=True)
    found: list[Mark] = []
    for mark in marks:
        found.append(mark)
        if isinstance(mark, Fills) and (every or mark.style.hatch):
            found.append(Strokes(style, outlines(mark.at), style.width))
    return found


def _plated(mark: Mark, busy: Floats, look: Look) -> list[Mark]:
    if not isinstance(mark, Texts):
        return [mark]
    middles = (mark.at[:, :2] + mark.at[:, 2:]) / 2
    needs_plate = overlaps(np.tile(middles, 2), busy) > 0
    parts = (mark.style, ~needs_plate), (look.style(Role.NOTE), needs_plate)
    return [
        replace(mark, style=style, at=mark.at[chosen], texts=tuple(compress(mark.texts, chosen)))
        for style, chosen in parts
        if chosen.any()
    ]
