"""Which terminals are this staircase's corners?"""

from functools import partial

import numpy as np

from bdmmn_gui.story.algorithm.quadrants import (
    base_boxes,
    facing,
    in_quadrant,
    nearest,
    origin,
    quadrant_box,
)
from bdmmn_gui.story.context import StoryContext
from bdmmn_gui.story.motion import Animation, fade, still
from bdmmn_gui.story.roles import Role
from bdmmn_gui.story.scene import Box, Boxes, Dots, bounds
from bdmmn_gui.story.step import Answer, Question, Step
from bdmmn_gui.story.words import staircase_name
from solver.quadrants import SIGNS

_MOST_CORNERS = 20
_MOST_ANSWERS = 150  # the terminals nearest to the origin, in a large drawing
_MOST_IN_THE_WAY = 3


def which_corners(context: StoryContext, staircase: int) -> Question | None:
    corners = context.corner_terminals(staircase)
    if len(corners) > _MOST_CORNERS:
        return None
    (x, y), grid = origin(context, staircase)[0].at[0], context.grid
    distances = np.abs(context.solution.terminals - (grid.xs[x], grid.ys[y])).sum(axis=1)
    near = np.argpartition(distances, min(_MOST_ANSWERS, len(grid)) - 1)[:_MOST_ANSWERS]
    offered = sorted({*near.tolist(), *corners.tolist()}, key=lambda each: grid.ranks[each, 0])
    answers = tuple(
        Answer(
            context.dots(Role.CORNER, [terminal]),
            is_right=terminal in corners,
            verdict=partial(_verdict, context, staircase, terminal),
        )
        for terminal in offered
    )
    ahead, behind = facing(context, staircase)
    caption = (
        f"Click the corners of this staircase. A corner lies to the {ahead} of o, and has just "
        f"the same terminals to its {behind} as o has."
    )
    return Question(_step(context, staircase, caption), answers, needs_all=True)


def _verdict(context: StoryContext, staircase: int, terminal: int) -> Step:
    corners, name = context.corner_terminals(staircase), context.name(terminal)
    step, (ahead, behind) = partial(_step, context, staircase), facing(context, staircase)
    if terminal in corners:
        caption = (
            f"{staircase_name(staircase)} has no corner but {context.names(corners)}. The "
            "staircase between them and the bases holds no terminal."
        )
        region = fade(context.regions(context.only(staircase)))
        return step(caption, region, marks=(context.dots(Role.CORNER, corners),))
    sign, o = SIGNS[context.stairs.quadrant[staircase] - 1], origin(context, staircase)[0].at[0]
    if terminal not in in_quadrant(context, o, sign):
        caption = f"{name} does not lie inside the shaded quadrant, to the {ahead} of o."
        quadrant = fade(Boxes(Role.RECTANGLE, quadrant_box(o, sign)))
        return step(caption, quadrant, marks=(context.dots(Role.IN_THE_WAY, [terminal]),))
    at = context.grid.ranks[terminal]
    seen = np.setdiff1d(in_quadrant(context, at, -sign), in_quadrant(context, o, -sign))
    in_the_way = nearest(context, at, seen, _MOST_IN_THE_WAY)
    lie = "lies" if len(in_the_way) == 1 else "lie"
    caption = (
        f"{name} is no corner: {context.names(in_the_way)} {lie} to its {behind}, but not to o’s."
    )
    marks = context.dots(Role.SUBJECT, [terminal]), context.dots(Role.IN_THE_WAY, in_the_way)
    return step(caption, fade(Boxes(Role.RECTANGLE, quadrant_box(at, -sign))), marks=marks)


def _step(
    context: StoryContext,
    staircase: int,
    caption: str,
    *animations: Animation,
    marks: tuple[Dots, ...] = (),
) -> Step:
    return Step(
        caption,
        (*animations, still(base_boxes(context, staircase), *context.ground())),
        annotations=(*marks, *origin(context, staircase)),
        focus=_view(context, staircase),
        annotated_from=0,
    )


def _view(context: StoryContext, staircase: int) -> Box | None:
    """As wide on all sides of the origin, so that its frame does not point at the corners."""
    if context.detailed:
        return None
    o, grid = origin(context, staircase)[0].at[0], context.grid
    reach = np.abs(grid.ranks[context.corner_terminals(staircase)] - o).max() * 3 // 2
    return bounds(np.clip([o - reach, o + reach], 0, len(grid) - 1))
