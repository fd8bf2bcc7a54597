"""A pair's path in the user's streets, or how far its paths get."""

import numpy as np

from bdmmn_gui.story.context import StoryContext
from bdmmn_gui.story.motion import Animation, Effect, grow, still
from bdmmn_gui.story.roles import Role
from bdmmn_gui.story.scene import Boxes, Labels, Lines, bounds
from bdmmn_gui.story.step import Step
from bdmmn_gui.story.words import number
from solver.building.survey import Survey
from solver.reach import clipped, dead_ends, path, reach

_MOST_SEARCHED = 2_000  # streets between the two
_MOST_STOPS = 12


def step(context: StoryContext, survey: Survey, under: Animation, streets: Animation) -> Step:
    source, target = map(context.name, context.selection)
    start, goal = ends = context.grid.ranks[list(context.selection)]
    ground = still(Boxes(Role.RECTANGLE, ends.reshape(1, 4))), under, streets
    focus = None if context.detailed else bounds(ends)
    between = clipped(survey.streets, start, goal)
    if len(between) > _MOST_SEARCHED:
        return Step(f"Too many streets lie between {source} and {target} to trace them.", ground)
    if (found := path(between, start, goal)) is not None:
        length = number(context.grid.length(found))
        return Step(
            f"{source} has a path to {target}. It is {length} long, and makes no detour.",
            (*ground, Animation((Lines(Role.PATH_THERE, found, directed=True),), Effect.TRACE)),
            focus=focus,
        )
    reached = reach(between, start, goal)
    stops, cause = start[None], f"No street leaves {source} towards {target}."
    if len(reached):
        stops = dead_ends(reached)
        cause = (
            f"At {'each' if len(stops) > 1 else 'the'} cross, no street leads nearer to {target}."
        )
        stops = stops[np.abs(stops - goal).sum(axis=1).argsort()[:_MOST_STOPS]]
    return Step(
        f"{source} has no path to {target}. {cause}",
        (*ground, grow(Lines(Role.REACHED, reached, directed=True))),
        annotations=(Labels(Role.STOP, stops, texts=["×"] * len(stops), anchor=0.5),),
        annotated_from=0.9,
        focus=focus,
    )
