"""Each strip, and why its boundary is forced."""

from functools import partial

import numpy as np

from bdmmn_gui.story.algorithm.stages import Stage
from bdmmn_gui.story.context import StoryContext
from bdmmn_gui.story.motion import Animation, Effect, fade, still
from bdmmn_gui.story.roles import Role
from bdmmn_gui.story.scene import Boxes, Lines, Shape, bounds
from bdmmn_gui.story.step import Entry, Fact, Step
from bdmmn_gui.story.words import number
from solver.arrays import Ints
from solver.streets import outlines

ROLES = (Role.VERTICAL_STRIP, Role.HORIZONTAL_STRIP)
_SWEEPS = (Effect.SWEEP_RIGHT, Effect.SWEEP_UP)


def plan(context: StoryContext) -> list[Entry]:
    entries = []
    for axis in (0, 1):
        for batch in context.batches(np.arange(len(context.grid) - 1)):
            first = int(batch[0])
            if len(batch) == 1:
                build, pair = (
                    partial(_strip, context, axis, first),
                    pairs(context, axis)[first].tolist(),
                )
                entries.append(Entry(Stage.STRIPS, "strip", build, subject=tuple(pair)))
            else:
                entries.append(Entry(Stage.STRIPS, "strips", partial(_rest, context, axis, first)))
    return [*entries, Entry(Stage.STRIPS, "all strips", partial(_all, context))]


def pairs(context: StoryContext, axis: int) -> Ints:
    return context.stages.strips.horizontal if axis else context.stages.strips.vertical


def boxes(context: StoryContext, axis: int, which: slice) -> Ints:
    return context.grid.ranks.take(pairs(context, axis)[which], axis=0).reshape(-1, 4)


def _earlier(context: StoryContext, axis: int, stop: int) -> list[Shape]:
    done = [boxes(context, 0, slice(None if axis else stop)), boxes(context, 1, slice(stop * axis))]
    fills = [Boxes(role, strips, quiet=True) for role, strips in zip(ROLES, done, strict=True)]
    return [context.backdrop, *fills, Lines(Role.BOUNDARY, outlines(np.vstack(done)), quiet=True)]


def _strip(context: StoryContext, axis: int, index: int) -> Step:
    pair, box = pairs(context, axis)[index], boxes(context, axis, slice(index, index + 1))
    width, height = np.abs(np.diff(context.solution.terminals[pair], axis=0))[0]
    boundary = number(2 * (width + height))
    if axis == 1 and abs(box[0, 2] - box[0, 0]) == 1:
        caption = (
            f"{context.names(pair)} are neighbours in y as well as in x. Their horizontal strip is "
            f"the same single cell, and its boundary of {boundary} counts once."
        )
    else:
        caption = (
            f"{context.names(pair)} are neighbours in {'xy'[axis]}, so their rectangle is a "
            f"{ROLES[axis].legend}, one cell {('wide', 'high')[axis]}. A path each way fits only "
            "around its whole boundary: "
            f"2 × ({number(width)} + {number(height)}) = {boundary}."
        )
    return Step(
        caption,
        line=axis,
        animations=(
            still(*_earlier(context, axis, index)),
            fade(Boxes(ROLES[axis], box), span=(0, 0.35)),
            Animation((Lines(Role.BOUNDARY, outlines(box)),), Effect.TRACE, (0.15, 1)),
        ),
        annotations=(context.dots(Role.SUBJECT, pair),),
        focus=None if context.detailed else bounds(box),
        facts=(
            Fact(ROLES[axis].legend.capitalize(), f"{index + 1} of {len(context.grid) - 1:,}"),
            Fact("Width × height", f"{number(width)} × {number(height)}"),
            Fact("Length of its boundary", boundary),
        ),
    )


def _rest(context: StoryContext, axis: int, first: int) -> Step:
    strips = boxes(context, axis, slice(first, None))
    arriving = (Boxes(ROLES[axis], strips), Lines(Role.BOUNDARY, outlines(strips)))
    return Step(
        f"The other {len(strips):,} pairs of neighbours in {'xy'[axis]} give "
        f"{ROLES[axis].legend}s too, and force their boundaries in the same way.",
        line=axis,
        animations=(still(*_earlier(context, axis, first)), Animation(arriving, _SWEEPS[axis])),
        facts=(Fact(f"{ROLES[axis].legend.capitalize()}s", f"{len(context.grid) - 1:,}"),),
    )


def _all(context: StoryContext) -> Step:
    strips = context.stages.strips
    fills = [Boxes(role, boxes(context, axis, slice(None))) for axis, role in enumerate(ROLES)]
    return Step(
        "Every valid network, even the optimum, contains all these boundaries. With shared edges "
        f"counted once, they are {number(strips.length)} long.",
        line=2,
        animations=(
            still(context.backdrop),
            fade(*fills, span=(0, 0.6)),
            Animation((Lines(Role.BOUNDARY, strips.streets, quiet=True),), leave=(0.9, 1)),
            fade(Lines(Role.BOUNDARY, strips.streets), span=(0.2, 0.9)),
        ),
        facts=(
            Fact("Vertical strips", f"{len(strips.vertical):,}"),
            Fact("Horizontal strips", f"{len(strips.horizontal):,}"),
            Fact("Forced length", number(strips.length)),
        ),
    )
