"""A hint, drawn on the user's streets."""

import numpy as np

from bdmmn_gui.story.context import StoryContext
from bdmmn_gui.story.motion import Animation, Effect, fade, still
from bdmmn_gui.story.roles import Role
from bdmmn_gui.story.scene import Boxes, Lines, bounds
from bdmmn_gui.story.step import Step
from bdmmn_gui.story.words import number
from solver.building.edits import erase, lay
from solver.building.hints import Hint, Reason
from solver.building.survey import Survey
from solver.streets import difference
from solver.wording import counted

LESSONS: dict[Reason, str] = {
    "stray": "problem",
    "two-way": "problem",
    "wrong way": "blocks",
    "strip": "strips",
    "corner": "pairs",
    "unneeded": "pairs",
    "shorter": "bound",
}


def step(
    context: StoryContext, survey: Survey, hint: Hint, under: Animation, streets: Animation
) -> Step:
    new = difference(hint.lay, survey.streets) if hint.reason != "two-way" else hint.lay
    area = Boxes(Role.RECTANGLE, np.empty((0, 4)))
    if hint.staircase is not None:
        area = context.regions(context.only(hint.staircase))
    elif hint.pair:
        area = Boxes(Role.RECTANGLE, context.grid.ranks[list(hint.pair)].reshape(1, 4))
    subject = np.vstack((area.at, new, hint.remove))
    return Step(
        _caption(context, survey, hint),
        (
            still(area),
            under,
            fade(Lines(Role.UNNEEDED, hint.remove)),
            streets,
            Animation((Lines(Role.TO_LAY, new, directed=True),), Effect.GROW),
        ),
        annotations=(context.dots(Role.SUBJECT, list(hint.pair)),) if hint.pair else (),
        annotated_from=0,
        focus=bounds(subject) if len(subject) and not context.detailed else None,
    )


def _caption(context: StoryContext, survey: Survey, hint: Hint) -> str:
    if hint.reason == "stray":
        strays = counted(len(survey.strays), "dotted segment")
        return f"Remove the {strays}. A street must follow a grid line, from crossing to crossing."
    if hint.reason == "two-way":
        return "Lay this street again, one way. No edge may run both ways."
    if hint.pair is None:
        after = lay(erase(survey.streets, hint.remove), hint.lay)
        saving = number(survey.grid.excess(survey.streets, after))
        if hint.reason == "unneeded":
            return f"No pair needs the marked streets. Removing them all saves {saving}."
        return f"This staircase’s corners can be served by another route. It saves {saving}."
    first, second = map(context.name, hint.pair)
    if hint.reason == "corner":
        return (
            f"Lay this to give {first} a path to {second}. "
            "The strips alone do not serve a staircase’s corner."
        )
    if hint.reason == "wrong way":
        return (
            f"Run the strip of {first} and {second} this way round. "
            "All the strips of a block must agree, and most of your streets here say so."
        )
    gaps = np.abs(np.diff(context.grid.ranks[list(hint.pair)], axis=0))[0]
    return (
        f"Go all the way round {first} and {second}. They are neighbours in "
        f"{'x' if gaps[0] == 1 else 'y'}, so every network has this whole outline."
    )
