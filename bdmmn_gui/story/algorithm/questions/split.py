"""Which split is cheapest?"""

import math
from dataclasses import replace
from functools import partial
from itertools import pairwise

import numpy as np

from bdmmn_gui.story.algorithm import choices
from bdmmn_gui.story.algorithm.marks import of_side, spot_along
from bdmmn_gui.story.algorithm.subproblem import Subproblem
from bdmmn_gui.story.motion import fade, still
from bdmmn_gui.story.roles import Role
from bdmmn_gui.story.scene import Dots, Labels, Lines
from bdmmn_gui.story.step import Answer, Panel, Question, Step
from bdmmn_gui.story.words import SIDE_NAMES
from solver.arrays import Ints
from solver.building.edits import edge_count

_MOST_ANSWERS = 5
_SECONDS_AN_ANSWER = 1.0


def which_split(problem: Subproblem) -> Question | None:
    """Of many splits, every so-manyth is offered. A corner that is free is not asked about."""
    context, count = problem.context, len(problem.costs)
    if count == 2 and not problem.costs.min():
        return None
    stride = math.ceil(count / _MOST_ANSWERS)
    splits = {
        index: problem.split(index) for index in range(problem.winner % stride, count, stride)
    }
    answers = tuple(
        Answer(
            of_side(context, problem.side, split.segments),
            is_right=problem.is_cheapest(index),
            verdict=partial(_verdict, problem, index),
            mark=_off_the_crossings(split.segments[-1]),
        )
        for index, split in splits.items()
    )
    side, names = SIDE_NAMES[problem.side], context.names(problem.terminals)
    caption = (
        f"Which of these splits lets {side} join {names} most cheaply, counting the rest that it "
        "leaves? Point at a number to see its segments."
    )
    if count == 2:
        caption = f"Which is the cheaper way for {side} to join {names}?"
    step = choices.setting(problem, caption)
    spans = pairwise(np.linspace(0, 1, len(splits) + 1).tolist())
    tries = [
        choices.tried(problem, split, span, with_numbers=False)
        for split, span in zip(splits.values(), spans, strict=True)
    ]
    under, over = zip(*tries, strict=True)
    ways = still(Lines(Role.OPTION, np.vstack([split.segments for split in splits.values()])))
    step = replace(step, animations=(*under, *step.animations, ways, *over), annotated_from=0)
    return Question(step, answers, seconds=_SECONDS_AN_ANSWER * len(answers))


def _off_the_crossings(street: Ints) -> tuple[float, float]:
    """Halfway along its middle edge, where no other split's segment passes."""
    edges = max(edge_count(street[None]), 1)
    return spot_along(street, (edges // 2 + 0.5) / edges)


def _verdict(problem: Subproblem, index: int) -> Step:
    """A wrong split stands beside the cheapest, and their sums move to the titles."""
    own = choices.option(problem, index)
    if problem.is_cheapest(index):
        return own
    best = choices.option(problem, problem.winner)
    yours, least = (choices.sum_of(problem.split(each)) for each in (index, problem.winner))
    labels = fade(*_terms(best), span=(0.3, 1))
    beside = Panel((*best.animations, labels), f"Cheapest: {least}")
    return replace(own, annotations=_terms(own), title=f"Yours: {yours}", beside=beside)


def _terms(step: Step) -> tuple[Dots | Labels, ...]:
    return tuple(shape for shape in step.annotations if shape.role is not Role.WINNER)
