"""Upright bars of lengths, stacked from their parts, as a chart."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from bdmmn_gui.story.lessons.lesson import in_turn
from bdmmn_gui.story.motion import Animation, Span, fade, slide, still
from bdmmn_gui.story.roles import Role
from bdmmn_gui.story.scene import Boxes, Labels, Lines
from bdmmn_gui.story.words import brief_number
from solver.arrays import Floats
from solver.solution import PaperRecord
from solver.streets import outlines

SIZE = (1.0, 1.15)
_FLOOR, _HEIGHT = 0.07, 0.87
_LOWEST_NAMED = 0.036


class Piece(NamedTuple):
    role: Role
    length: float
    name: str


def bound_parts(stages: PaperRecord) -> tuple[float, float, float]:
    """The lengths of the strips, of A and of B."""
    a, b = (float(tree.cost.sum()) for tree in stages.networks)
    return stages.strips.length, a, b


def bound_pieces(stages: PaperRecord) -> list[Piece]:
    roles = Role.CELL_STRIP, Role.BAR_A, Role.BAR_B
    return list(map(Piece, roles, bound_parts(stages), ("strips", "A", "B")))


def boxes(
    column: int, columns: int, lengths: Sequence[float], scale: float, start: float = 0
) -> Floats:
    """A box for each length, one on top of the other. `scale` is the length of the full height."""
    levels = _FLOOR + _HEIGHT * (start + np.cumsum([0, *lengths])) / scale
    left, right = (np.full(len(lengths), (column + side) / columns) for side in (0.09, 0.91))
    return np.column_stack((left, levels[:-1], right, levels[1:]))


def names(at: Floats, texts: Sequence[str], role: Role = Role.CHART_TEXT) -> Labels:
    """Inside those boxes that are tall enough."""
    fits = np.flatnonzero((at[:, 3] - at[:, 1] >= _LOWEST_NAMED) & [bool(text) for text in texts])
    middles = (at[fits, :2] + at[fits, 2:]) / 2
    return Labels(role, middles, texts=[texts[each] for each in fits.tolist()], anchor=0.5)


def frames(at: Floats) -> Lines:
    return Lines(Role.CHART_LINE, outlines(at), quiet=True)


def name_below(at: Floats, name: str) -> Labels:
    place = np.array([((at[0, 0] + at[0, 2]) / 2, _FLOOR - 0.035)])
    return Labels(Role.CHART_TEXT, place, texts=[name], anchor=0.5)


def headings(at: Floats, name: str, total: float) -> Labels:
    """The bar's name below it, and its length above."""
    middle = (at[0, 0] + at[0, 2]) / 2
    places = np.array([(middle, _FLOOR - 0.035), (middle, at[-1, 3] + 0.03)])
    return Labels(Role.CHART_TEXT, places, texts=[name, brief_number(total, 8)], anchor=0.5)


def stack(
    column: int,
    columns: int,
    name: str,
    pieces: Sequence[Piece],
    scale: float,
    span: Span | None = None,
) -> list[Animation]:
    """A bar. With a span, its pieces rise one after another."""
    lengths = [piece.length for piece in pieces]
    at = boxes(column, columns, lengths, scale)
    fills = [Boxes(piece.role, box[None]) for piece, box in zip(pieces, at, strict=True)]
    words = names(at, [piece.name for piece in pieces]), headings(at, name, sum(lengths))
    if span is None:
        return [still(*fills, *words)]
    turns = zip(fills, in_turn(len(fills), span), strict=True)
    rising = [slide(fill, fill.at[:, [0, 1, 2, 1]], turn)[1] for fill, turn in turns]
    return [*rising, fade(*words, span=(span[1] - 0.1, span[1]))]
