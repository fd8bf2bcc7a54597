"""Each staircase: its crossing bases and origin, then its corners and region."""

from functools import partial

import numpy as np

from bdmmn_gui.story.algorithm.quadrants import base_boxes, facing, origin
from bdmmn_gui.story.algorithm.questions.corners import which_corners
from bdmmn_gui.story.algorithm.stages import Stage
from bdmmn_gui.story.context import StoryContext
from bdmmn_gui.story.motion import Animation, Effect, fade, grow, still
from bdmmn_gui.story.roles import Role
from bdmmn_gui.story.scene import Boxes, Lines, bounds
from bdmmn_gui.story.step import Entry, Fact, Step
from bdmmn_gui.story.words import number, staircase_name
from solver.arrays import Bools
from solver.lemmas.splicing import far_terminal
from solver.wording import counted


def plan(context: StoryContext) -> list[Entry]:
    if not len(context.stairs):
        return [Entry(Stage.STAIRCASES, "no staircase", partial(_none, context))]
    entries = []
    for each in context.featured:
        ask = partial(which_corners, context, each)
        entries += [
            Entry(Stage.STAIRCASES, "bases", partial(_bases, context, each), each),
            Entry(
                Stage.STAIRCASES, "corners", partial(_corners, context, each), each, question=ask
            ),
        ]
    small = context.others & (context.stairs.sizes == 1)
    larger = context.others & ~small
    for group, done in ((larger, ~context.others), (small, ~small)):
        if group.any():
            entries.append(Entry(Stage.STAIRCASES, "group", partial(_group, context, group, done)))
    return [*entries, Entry(Stage.STAIRCASES, "all staircases", partial(_all, context))]


def _earlier(context: StoryContext, staircase: int) -> Animation:
    return still(
        context.regions(context.turn < context.turn[staircase], quiet=True), *context.ground()
    )


def _facts(context: StoryContext, staircase: int) -> tuple[Fact, ...]:
    vertical, horizontal = context.stairs.bases(context.grid, staircase)
    return (
        Fact("Staircase", f"{staircase_name(staircase)} of {len(context.stairs):,}"),
        Fact("Vertical base", context.names(vertical)),
        Fact("Horizontal base", context.names(horizontal)),
        Fact("Opens to the", facing(context, staircase)[0]),
    )


def _bases(context: StoryContext, staircase: int) -> Step:
    vertical, horizontal = ends = context.stairs.bases(context.grid, staircase)
    bases = base_boxes(context, staircase)
    slope = "rise" if context.stairs.quadrant[staircase] % 2 else "fall"
    return Step(
        f"The vertical strip of {context.names(vertical)} crosses the horizontal strip of "
        f"{context.names(horizontal)}, and both {slope} to the right. They are the bases of "
        f"staircase {staircase_name(staircase)}, which opens to the "
        f"{facing(context, staircase)[0]} of its origin o, where they part.",
        line=0,
        animations=(
            fade(Boxes(Role.VERTICAL_STRIP, bases.at[:1]), span=(0, 0.5)),
            fade(Boxes(Role.HORIZONTAL_STRIP, bases.at[1:]), span=(0.3, 0.8)),
            _earlier(context, staircase),
        ),
        annotations=(context.dots(Role.SUBJECT, np.unique(ends)), *origin(context, staircase)),
        focus=bounds(bases.at),
        facts=_facts(context, staircase),
    )


def _corners(context: StoryContext, staircase: int) -> Step:
    corners, far = context.corner_terminals(staircase), far_terminal(context.stages, staircase)
    are, their, each = (
        ("is the corner", "its", "It")
        if len(corners) == 1
        else ("are the corners", "their", "Each")
    )
    return Step(
        f"{context.names(corners)} {are} of {staircase_name(staircase)}: every terminal to {their} "
        f"{facing(context, staircase)[1]} lies behind o. {each} needs a path to and from "
        f"{context.name(far)} through the shaded staircase.",
        line=1,
        animations=(
            still(base_boxes(context, staircase)),
            fade(context.regions(context.only(staircase)), span=(0.1, 0.9)),
            _earlier(context, staircase),
        ),
        annotations=(
            context.dots(Role.SUBJECT, [far]),
            context.dots(Role.CORNER, corners),
            *origin(context, staircase),
        ),
        focus=context.around(staircase),
        facts=(*_facts(context, staircase), Fact("Corners", context.names(corners))),
    )


def _group(context: StoryContext, group: Bools, done: Bools) -> Step:
    sizes = context.stairs.sizes[group]
    low, high = int(sizes.min()), int(sizes.max())
    corners = counted(high, "corner") if low == high else f"{low} to {high} corners"
    return Step(
        f"The same test finds {counted(len(sizes), 'more staircase')} with {corners}.",
        line=1,
        animations=(
            Animation((context.regions(group),), Effect.SWEEP_RIGHT),
            still(context.regions(done, quiet=True), *context.ground()),
        ),
        annotations=(
            context.dots(Role.CORNER, context.stairs.terminal[group[context.stairs.owner]]),
        ),
        facts=(Fact("In this group", f"{len(sizes):,} of {len(context.stairs):,}"),),
    )


def _all(context: StoryContext) -> Step:
    sizes = context.stairs.sizes
    these = "this one staircase" if len(sizes) == 1 else f"these {len(sizes):,} staircases"
    apart = " The streets that are added for this are its completion."
    if len(sizes) > 1:
        apart = " They do not overlap, so each gets its own added streets, its completion."
    return Step(
        f"Once the corners of {these} have their paths, every pair of terminals has one.{apart}",
        line=2,
        animations=(Animation((context.regions(),), Effect.SWEEP_RIGHT), still(*context.ground())),
        annotations=(context.dots(Role.CORNER, context.stairs.terminal),),
        facts=(
            Fact("Staircases", f"{len(sizes):,}"),
            Fact("With one corner", f"{np.count_nonzero(sizes == 1):,}"),
            Fact("Most corners", f"{sizes.max():,}"),
        ),
    )


def _none(context: StoryContext) -> Step:
    return Step(
        "No terminal faces two crossing strips, so there is no staircase. The strips already join "
        "every pair, and the A/B networks and rounding have nothing to do.",
        line=2,
        animations=(
            still(*context.ground()),
            grow(Lines(Role.BOUNDARY, context.strip_streets, directed=True)),
        ),
        facts=(
            Fact("Staircases", "0"),
            Fact("Length of the strips", number(context.stages.strips.length)),
        ),
    )
