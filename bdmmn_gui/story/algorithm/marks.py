"""Shapes that steps of several stages draw alike. Streets come in the default orientation."""

import numpy as np

from bdmmn_gui.story.context import StoryContext
from bdmmn_gui.story.motion import Animation, Span, fade, grow
from bdmmn_gui.story.roles import NETWORK_ROLES, Role
from bdmmn_gui.story.scene import Coordinates, Labels, Lines
from solver.arrays import Ints
from solver.streets import has_length


def directed(context: StoryContext, role: Role, streets: Ints, quiet: bool = False) -> Lines:
    return Lines(role, context.solution.orient(streets), quiet, directed=True)


def of_side(context: StoryContext, side: int, streets: Ints, quiet: bool = False) -> Lines:
    return directed(context, NETWORK_ROLES[side], streets, quiet)


def head_on(streets: Ints, span: Span) -> tuple[Animation, Animation]:
    """A clash: the band goes under the streets that meet there, and the signs over them."""
    return grow(Lines(Role.HEAD_ON, streets), span=span), fade(stop_signs(streets), span=span)


def stop_signs(at: Coordinates, along: float = 0.22) -> Labels:
    """On points, or on streets, clear of the arrowhead in the middle."""
    middles = at[:, :2] + along * (at[:, -2:] - at[:, :2])
    return Labels(Role.STOP, middles, texts=["×"] * len(at), anchor=0.5)


def notes(streets: Ints, texts: list[str]) -> Labels:
    """Beside those of the streets that have length."""
    real = has_length(streets)
    return Labels(Role.NOTE, streets[real], texts=[texts[i] for i in np.flatnonzero(real)])


def halfway(streets: Coordinates) -> Coordinates:
    middles: Coordinates = (streets[:, :2] + streets[:, -2:]) / 2
    return middles


def spot_along(street: Coordinates, part: float = 0.5) -> tuple[float, float]:
    x, y = street[:2] + part * (street[2:] - street[:2])
    return float(x), float(y)
