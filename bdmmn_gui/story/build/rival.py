"""The user's network beside a method's, which is turned to run the same way round."""

import numpy as np

from bdmmn_gui.story.build import faults
from bdmmn_gui.story.build.aids import Rival
from bdmmn_gui.story.comparison import Differences
from bdmmn_gui.story.context import StoryContext
from bdmmn_gui.story.motion import Animation, still
from bdmmn_gui.story.roles import Role
from bdmmn_gui.story.scene import Lines
from bdmmn_gui.story.step import Panel, Step
from bdmmn_gui.story.words import number
from solver.building.survey import Survey


def step(context: StoryContext, survey: Survey, rival: Rival, is_valid: bool, grid: Lines) -> Step:
    theirs = np.vstack((survey.strips, survey.orient(rival.completion.streets)))
    length = number(context.stages.strips.length + rival.completion.length)
    own, other = Differences.of(survey.streets, theirs), Differences.of(theirs, survey.streets)
    yours = number(survey.length)
    caption = f"{rival.name} is {length} long, and yours is the very same."
    if own.exist or other.exist:
        caption = (
            f"{rival.name} is {length} long, and yours {yours}{'' if is_valid else ' so far'}. "
            f"Yours {own.described(other)}"
        )
    return Step(
        caption,
        (still(grid, *faults.marks(survey)), _marked(own)),
        title=f"Yours: {yours}",
        beside=Panel((still(grid), _marked(other)), f"{rival.title}: {length}"),
    )


def _marked(different: Differences) -> Animation:
    return still(*different.marks(), Lines(Role.STREET, different.pieces, directed=True))
