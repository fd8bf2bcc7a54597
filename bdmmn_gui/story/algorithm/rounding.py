"""The rounding's steps: the even and odd streets, what Step 1 keeps, and the outcome."""

from dataclasses import replace
from functools import partial

import numpy as np

from bdmmn_gui.story.algorithm import rounding_captions as captions
from bdmmn_gui.story.algorithm.marks import directed, of_side
from bdmmn_gui.story.algorithm.questions.link import which_link
from bdmmn_gui.story.algorithm.questions.segment import kept_or_moved
from bdmmn_gui.story.algorithm.rounding_moves import link, slide
from bdmmn_gui.story.algorithm.rounding_schedule import Schedule
from bdmmn_gui.story.algorithm.rounding_setting import (
    PARITIES,
    focus,
    glow,
    one_way_streets,
    setting,
)
from bdmmn_gui.story.algorithm.stages import Stage
from bdmmn_gui.story.algorithm.trees import leads_inwards
from bdmmn_gui.story.context import StoryContext
from bdmmn_gui.story.motion import Animation, Effect, grow, still
from bdmmn_gui.story.roles import ROUNDED_ROLES, Role
from bdmmn_gui.story.scene import Lines
from bdmmn_gui.story.step import MOTION_SECONDS, Entry, Fact, Step
from bdmmn_gui.story.words import SIDE_NAMES, number, staircase_name
from solver.paper import rounded_completion
from solver.rounding import Link
from solver.wording import counted

_SLIDE_SECONDS = 2.2


def plan(context: StoryContext) -> list[Entry]:
    schedule = Schedule(context)
    entries = [_entry(schedule, index) for index in range(len(schedule.moves))]
    if entries:
        entries.append(Entry(Stage.ROUNDING, "all rounded", partial(_all, schedule)))
    return entries


def _entry(schedule: Schedule, index: int) -> Entry:
    move = schedule.moves[index]
    subject = move.only if move.size == 1 and move.work != "keep" else ()
    kind: str = move.work
    question = None
    if subject and move.work == "link":
        side, item = move.only
        kind = captions.LINK_KINDS[Link(schedule.rounded[side].link[item])]
        question = partial(which_link, schedule, index)
    # Any later, and only segments that move would be left to ask about.
    if move.size and schedule.moves[index - 1].work == "streets":
        question = partial(kept_or_moved, schedule, index - 1)
    build = partial(_BUILDERS[move.work], schedule, index)
    seconds = _SLIDE_SECONDS if move.work == "slide" else MOTION_SECONDS
    return Entry(Stage.ROUNDING, kind, build, move.staircase, subject, seconds, question)


def _streets(schedule: Schedule, index: int) -> Step:
    context, staircase = schedule.context, schedule.moves[index].staircase
    assert staircase is not None
    even, odd = (one_way_streets(context, staircase, side) for side in (0, 1))
    inwards, outwards = PARITIES[:: 1 if leads_inwards(context, staircase, 0) else -1]
    return Step(
        f"To keep A and B apart, the lines of {staircase_name(staircase)} become one-way streets "
        f"by turns: {inwards} ones lead towards the corners, {outwards} ones back. "
        "A may use only the even streets, and B only the odd ones.",
        line=0,
        animations=(grow(even, span=(0, 0.6)), grow(odd, span=(0.4, 1)), *setting(schedule, index)),
        focus=context.around(staircase),
        facts=tuple(
            Fact(f"Number of {parity} streets", f"{len(streets.at):,}")
            for parity, streets in zip(PARITIES, (even, odd), strict=True)
        ),
    )


def _keep(schedule: Schedule, index: int) -> Step:
    context, move = schedule.context, schedule.moves[index]
    under, over = setting(schedule, index, streets_of=(0, 1))
    corners = [each.kept_corner[at] for each, at in zip(schedule.rounded, move.items, strict=True)]
    streets = [context.stages.networks[side].streets[corners[side]] for side in (0, 1)]
    kept = [of_side(context, side, streets[side]) for side in (0, 1)]
    before = Animation(tuple(replace(lines, quiet=True) for lines in kept), leave=(0.9, 1))
    return Step(
        captions.keep(context, move, corners),
        line=1,
        animations=(under, glow(*kept, span=(0, 0.4)), over, before, grow(*kept)),
        focus=focus(schedule, move),
        facts=tuple(
            Fact(f"Length kept of {name}", number(context.grid.length(lines.at)))
            for name, lines in zip(SIDE_NAMES, kept, strict=True)
        ),
    )


def _completion(schedule: Schedule, index: int) -> Step:
    context, staircase = schedule.context, schedule.moves[index].staircase
    assert staircase is not None
    parts = [schedule.finished(side, index, schedule.corners_of(staircase)) for side in (0, 1)]
    streets = np.vstack(parts)
    added, least = context.grid.length(streets), context.stages.staircase_bounds[staircase]
    length, bound = number(added), number(least)
    excuse = ", but the factor 2 is for the whole network" if added > 2 * least else ""
    corners = context.corner_terminals(staircase)
    its = "corner" if len(corners) == 1 else counted(len(corners), "corner")
    return Step(
        f"{staircase_name(staircase)} is complete, with a path each way for its {its}. "
        f"That adds {length} to the strips; A + B was {bound}{excuse}.",
        line=5,
        animations=(
            still(context.regions(context.only(staircase)), *context.ground()),
            Animation((Lines(Role.GLOW, streets),), Effect.GROW, (0, 0.6), (0.7, 1)),
            still(*map(partial(directed, context), ROUNDED_ROLES, parts)),
        ),
        annotations=(context.dots(Role.CORNER, corners),),
        focus=context.around(staircase),
        facts=(Fact("A + B before rounding", bound), Fact("Length of the completion", length)),
    )


def _all(schedule: Schedule) -> Step:
    context = schedule.context
    a, b = (rounded_completion(context.stages, [side]) for side in (0, 1))
    total, bound = number(a.length + b.length), number(context.stages.staircase_bounds.sum())
    return Step(
        f"Rounding has turned A and B ({bound} together) into one-way streets ({total}) that "
        "share no edge.",
        line=5,
        animations=(
            still(context.regions(quiet=True), *context.ground()),
            grow(directed(context, Role.ROUNDED_A, a.streets), span=(0, 0.6)),
            grow(directed(context, Role.ROUNDED_B, b.streets), span=(0.4, 1)),
        ),
        facts=(
            Fact("Length of rounded A", number(a.length)),
            Fact("Length of rounded B", number(b.length)),
            Fact("A + B before rounding", bound),
        ),
    )


_BUILDERS = {
    "streets": _streets,
    "keep": _keep,
    "slide": slide,
    "link": link,
    "completion": _completion,
}
