"""The rounding's steps: the even and odd streets, what Step 1 keeps, and the outcome."""

from functools import partial

import numpy as np

from bdmmn_gui.story.algorithm import rounding_captions as captions
from bdmmn_gui.story.algorithm.rounding_moves import link, slide
from bdmmn_gui.story.algorithm.rounding_schedule import Schedule
from bdmmn_gui.story.algorithm.rounding_setting import focus, glow, one_way_streets, setting
from bdmmn_gui.story.algorithm.stages import Stage
from bdmmn_gui.story.context import StoryContext
from bdmmn_gui.story.motion import Animation, Effect, grow, still
from bdmmn_gui.story.roles import Role
from bdmmn_gui.story.scene import Lines
from bdmmn_gui.story.step import Entry, Fact, Step
from bdmmn_gui.story.words import SIDE_NAMES, number, staircase_name
from solver.paper import rounded_completion
from solver.rounding import Link
from solver.wording import counted


def plan(context: StoryContext) -> list[Entry]:
    schedule = Schedule(context)
    entries = []
    for index, move in enumerate(schedule.moves):
        kind: str = move.work
        subject: tuple[int, ...] = ()
        if move.size == 1 and move.work != "keep":
            subject = side, item = move.only
            if move.work == "link":
                kind = captions.LINK_KINDS[Link(schedule.rounded[side].link[item])]
        build = partial(_BUILDERS[move.work], schedule, index)
        entries.append(Entry(Stage.ROUNDING, kind, build, move.staircase, subject))
    if entries:
        entries.append(Entry(Stage.ROUNDING, "all rounded", partial(_all, schedule)))
    return entries


def _streets(schedule: Schedule, index: int) -> Step:
    context, staircase = schedule.context, schedule.moves[index].staircase
    assert staircase is not None
    under, over = setting(schedule, index)
    even, odd = one_way_streets(context, staircase, quiet=False)
    keeps = schedule.moves[index + 1].work == "keep"
    kept = "" if keeps else "; no segment lies on its own network’s, so Step 1 keeps nothing"
    inwards, outwards = ("odd", "even") if context.is_flipped(staircase) else ("even", "odd")
    return Step(
        f"To keep A and B apart, the lines of {staircase_name(staircase)} become alternating "
        f"one-way streets: {inwards} ones lead towards the corners, {outwards} ones back. "
        f"A gets the even streets and B the odd ones{kept}.",
        line=0,
        animations=(under, over, grow(even, span=(0, 0.6)), grow(odd, span=(0.4, 1))),
        focus=context.around(staircase),
        facts=(Fact("Even streets", f"{len(even.at):,}"), Fact("Odd streets", f"{len(odd.at):,}")),
    )


def _keep(schedule: Schedule, index: int) -> Step:
    context, move = schedule.context, schedule.moves[index]
    under, over = setting(schedule, index)
    corners = [each.kept_corner[at] for each, at in zip(schedule.rounded, move.items, strict=True)]
    kept = [schedule.directed(s, context.stages.networks[s].streets[corners[s]]) for s in (0, 1)]
    before = Animation(
        tuple(context.network(s, corners[s], quiet=True) for s in (0, 1)), leave=(0.5, 1)
    )
    return Step(
        captions.keep(context, move, corners),
        line=1,
        animations=(under, glow(*kept, span=(0, 0.4)), over, before, grow(*kept)),
        focus=focus(schedule, move),
        facts=tuple(
            Fact(f"Kept of {name}", number(context.grid.length(lines.at)))
            for name, lines in zip(SIDE_NAMES, kept, strict=True)
        ),
    )


def _completion(schedule: Schedule, index: int) -> Step:
    context, staircase = schedule.context, schedule.moves[index].staircase
    assert staircase is not None
    under, over = setting(schedule, index)
    lines = [schedule.finished(side, index, context.only(staircase), False) for side in (0, 1)]
    streets = np.vstack([each.at for each in lines])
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
            under,
            Animation((Lines(Role.GLOW, streets),), Effect.GROW, (0, 0.6), (0.7, 1)),
            over,
        ),
        annotations=(context.dots(Role.CORNER, corners),),
        focus=context.around(staircase),
        facts=(Fact("A + B", bound), Fact("Completion", length)),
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
            grow(schedule.directed(0, a.streets), span=(0, 0.6)),
            grow(schedule.directed(1, b.streets), span=(0.4, 1)),
        ),
        facts=(
            Fact("Rounded A", number(a.length)),
            Fact("Rounded B", number(b.length)),
            Fact("ΣA + ΣB", bound),
        ),
    )


_BUILDERS = {
    "streets": _streets,
    "keep": _keep,
    "slide": slide,
    "link": link,
    "completion": _completion,
}
