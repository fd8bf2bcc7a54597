"""Each staircase: its crossing bases and origin, then its corners and region."""

from dataclasses import replace
from functools import partial

import numpy as np

from bdmmn_gui.story.algorithm.stages import Stage
from bdmmn_gui.story.context import StoryContext
from bdmmn_gui.story.motion import Animation, Effect, fade, grow, still
from bdmmn_gui.story.roles import Role
from bdmmn_gui.story.scene import Boxes, Dots, Labels, Lines, bounds
from bdmmn_gui.story.step import Entry, Fact, Step
from bdmmn_gui.story.words import number, staircase_name
from solver.arrays import Bools
from solver.wording import counted

_QUADRANTS = {1: "upper right", 2: "upper left", 3: "lower left", 4: "lower right"}


def plan(context: StoryContext) -> list[Entry]:
    if not len(context.stairs):
        return [Entry(Stage.STAIRCASES, "no staircase", partial(_none, context))]
    entries = [
        Entry(Stage.STAIRCASES, kind, partial(build, context, staircase), staircase)
        for staircase in context.featured
        for kind, build in (("bases", _bases), ("corners", _corners))
    ]
    small = context.others & (context.stairs.sizes == 1)
    larger = context.others & ~small
    for group, done in ((larger, ~context.others), (small, ~small)):
        if group.any():
            entries.append(Entry(Stage.STAIRCASES, "group", partial(_group, context, group, done)))
    return [*entries, Entry(Stage.STAIRCASES, "all staircases", partial(_all, context))]


def _base_boxes(context: StoryContext, staircase: int) -> Boxes:
    ends = context.stairs.bases(context.grid, staircase)
    return Boxes(Role.BASE, context.grid.ranks[ends].reshape(2, 4))


def _origin(context: StoryContext, staircase: int) -> tuple[Dots, Labels]:
    at = context.stairs.to_grid(staircase, np.array([[1, 1]]))
    return Dots(Role.ORIGIN, at), Labels(Role.NOTE, at, texts=["o"])


def _earlier(context: StoryContext, staircase: int) -> Animation:
    return still(
        context.regions(context.turn < context.turn[staircase], quiet=True), *context.ground()
    )


def _facts(context: StoryContext, staircase: int) -> tuple[Fact, ...]:
    vertical, horizontal = context.stairs.bases(context.grid, staircase)
    quadrant = int(context.stairs.quadrant[staircase])
    return (
        Fact("Staircase", f"{staircase_name(staircase)} of {len(context.stairs):,}"),
        Fact("Vertical base", context.names(vertical)),
        Fact("Horizontal base", context.names(horizontal)),
        Fact("Quadrant", f"{quadrant}, {_QUADRANTS[quadrant]}"),
        Fact("Corners", context.names(context.corner_terminals(staircase))),
    )


def _bases(context: StoryContext, staircase: int) -> Step:
    vertical, horizontal = ends = context.stairs.bases(context.grid, staircase)
    bases = _base_boxes(context, staircase)
    slope = "rise" if context.stairs.quadrant[staircase] % 2 else "fall"
    return Step(
        f"The vertical strip of {context.names(vertical)} crosses the horizontal strip of "
        f"{context.names(horizontal)}, and both pairs {slope} to the right. They are the bases of "
        f"staircase {staircase_name(staircase)}, whose origin o is a corner of their shared cell.",
        line=0,
        animations=(
            fade(Boxes(Role.BASE, bases.at[:1]), span=(0, 0.5)),
            fade(Boxes(Role.BASE, bases.at[1:]), span=(0.3, 0.8)),
            _earlier(context, staircase),
        ),
        annotations=(context.dots(Role.SUBJECT, np.unique(ends)), *_origin(context, staircase)),
        focus=bounds(bases.at),
        facts=_facts(context, staircase),
    )


def _corners(context: StoryContext, staircase: int) -> Step:
    corners = context.corner_terminals(staircase)
    far = int(context.stairs.bases(context.grid, staircase)[1, 0])
    side = _QUADRANTS[int(context.stairs.quadrant[staircase])]
    lie, they_are = (
        ("lies", "It is the corner") if len(corners) == 1 else ("lie", "Each is a corner")
    )
    return Step(
        f"{context.names(corners)} {lie} to the {side} of o, with no terminal in between. "
        f"{they_are} of {staircase_name(staircase)}, and needs a path to and from "
        f"{context.name(far)} through this region.",
        line=1,
        animations=(
            still(replace(_base_boxes(context, staircase), quiet=True)),
            fade(context.regions(context.only(staircase)), span=(0.1, 0.9)),
            _earlier(context, staircase),
        ),
        annotations=(
            context.dots(Role.SUBJECT, [far]),
            context.dots(Role.CORNER, corners),
            *_origin(context, staircase),
        ),
        focus=context.around(staircase),
        facts=_facts(context, staircase),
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
        facts=(Fact("Staircases", "0"), Fact("Length", number(context.stages.strips.length))),
    )
