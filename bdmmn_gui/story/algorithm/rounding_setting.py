"""What every step of the rounding shows around its own work."""

from collections.abc import Iterable

import numpy as np

from bdmmn_gui.story.algorithm.marks import directed, of_side
from bdmmn_gui.story.algorithm.rounding_schedule import Move, Schedule
from bdmmn_gui.story.context import StoryContext
from bdmmn_gui.story.motion import Animation, fade, still
from bdmmn_gui.story.roles import Role
from bdmmn_gui.story.scene import Box, Lines
from solver.rounding import own_lines

PARITIES = ("even", "odd")  # of A’s streets, and of B’s


def one_way_streets(context: StoryContext, staircase: int, side: int) -> Lines:
    streets = own_lines(context.stages.networks[side].frame, staircase)
    return directed(context, (Role.EVEN, Role.ODD)[side], streets)


def setting(
    schedule: Schedule, index: int, streets_of: Iterable[int] = ()
) -> tuple[Animation, Animation]:
    """What lies under a move's highlights, and what lies over them.

    What is rounded is bright. What is not yet, or lies in another featured staircase, is pale.
    """
    context, staircase = schedule.context, schedule.moves[index].staircase
    sides = () if staircase is None else streets_of
    streets = [one_way_streets(context, staircase or 0, side) for side in sides]
    own = schedule.corners_of(staircase)
    other = [schedule.corners_of(each) for each in context.featured if each != staircase]
    elsewhere = np.concatenate((own[:0], *other))
    pale, bright = [], []
    for side in (0, 1):
        waiting = schedule.waiting(side, index, np.concatenate((own, elsewhere)))
        earlier = schedule.finished(side, index, elsewhere)
        pale.append(of_side(context, side, np.vstack((waiting, earlier)), quiet=True))
        bright.append(of_side(context, side, schedule.finished(side, index, own)))
    return still(*streets, *context.ground()), still(*pale, *bright)


def corner_of(schedule: Schedule, move: Move) -> int:
    """The terminal that a move of just one copy is about."""
    side, item = move.only
    frame = schedule.context.stages.networks[side].frame
    return int(frame.terminal[schedule.rounded[side].moved_corner[item]])


def focus(schedule: Schedule, move: Move) -> Box | None:
    context = schedule.context
    if move.staircase is None:
        return None
    if move.size != 1 or move.work == "keep":
        return context.around(move.staircase)
    side, item = move.only
    rounded = schedule.rounded[side]
    slid = np.array((rounded.inner[item], rounded.full_outer[item]))
    part = slid if move.work == "slide" else rounded.connector[[item]]
    return context.close_up(move.staircase, part)


def glow(*lines: Lines, span: tuple[float, float]) -> Animation:
    return fade(Lines(Role.GLOW, np.vstack([each.at for each in lines])), span=span)
