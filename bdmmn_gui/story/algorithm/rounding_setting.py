"""What every step of the rounding shows around its own work."""

import numpy as np

from bdmmn_gui.story.algorithm.rounding_schedule import Move, Schedule
from bdmmn_gui.story.context import StoryContext
from bdmmn_gui.story.motion import Animation, fade, still
from bdmmn_gui.story.roles import Role
from bdmmn_gui.story.scene import Box, Lines
from solver.rounding import own_lines


def one_way_streets(context: StoryContext, staircase: int, quiet: bool) -> list[Lines]:
    return [
        Lines(role, context.solution.orient(own_lines(networks.frame, staircase)), quiet, True)
        for role, networks in zip((Role.EVEN, Role.ODD), context.stages.networks, strict=True)
    ]


def setting(schedule: Schedule, index: int) -> tuple[Animation, Animation]:
    """What lies under a move's highlights, and what lies over them."""
    context, move = schedule.context, schedule.moves[index]
    current = context.others if move.staircase is None else context.only(move.staircase)
    under = [*context.spotlight(current), *context.ground()]
    if move.staircase is not None and move.work not in ("streets", "completion"):
        under += one_way_streets(context, move.staircase, quiet=True)
    over = [schedule.waiting(side, index) for side in (0, 1)]
    over += [schedule.finished(side, index, ~current, quiet=True) for side in (0, 1)]
    over += [schedule.finished(side, index, current, quiet=False) for side in (0, 1)]
    return still(*under), still(*over)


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
