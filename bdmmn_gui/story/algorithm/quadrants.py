"""Quadrants, and the bases and origin from which a staircase opens into one."""

import numpy as np

from bdmmn_gui.story.context import StoryContext
from bdmmn_gui.story.roles import Role
from bdmmn_gui.story.scene import OUTSIDE, Boxes, Dots, Labels
from solver.arrays import Ints

_NAMES = ("upper right", "upper left", "lower left", "lower right")


def facing(context: StoryContext, staircase: int) -> tuple[str, str]:
    """Where the corners lie as seen from the origin, and the origin as seen from them."""
    quadrant = int(context.stairs.quadrant[staircase]) - 1
    return _NAMES[quadrant], _NAMES[quadrant - 2]


def quadrant_box(point: Ints, sign: Ints) -> Ints:
    return np.array([(*point, *(sign.astype(np.int32) * OUTSIDE))])


def in_quadrant(context: StoryContext, point: Ints, sign: Ints) -> Ints:
    """The terminals strictly inside."""
    x, y = (sign[axis] * (context.grid.ranks[:, axis] - point[axis]) for axis in (0, 1))
    return np.flatnonzero((x > 0) & (y > 0))


def nearest(context: StoryContext, point: Ints, terminals: Ints, most: int) -> Ints:
    """So many of the terminals, by the grid lines between, the nearest first."""
    x, y = np.abs(context.grid.ranks.take(terminals, axis=0) - point).T
    steps = x + y
    few = np.argpartition(steps, min(most, len(steps)) - 1)[:most]
    chosen: Ints = terminals[few[np.lexsort((few, steps[few]))]]
    return chosen


def base_boxes(context: StoryContext, staircase: int) -> Boxes:
    ends = context.stairs.bases(context.grid, staircase)
    return Boxes(Role.BASE, context.grid.ranks[ends].reshape(2, 4))


def origin(context: StoryContext, staircase: int) -> tuple[Dots, Labels]:
    at = context.stairs.to_grid(staircase, np.array([[1, 1]]))
    return Dots(Role.ORIGIN, at), Labels(Role.NOTE, at, texts=["o"])
