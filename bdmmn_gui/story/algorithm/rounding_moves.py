"""Steps 2 and 3 of the rounding: a segment slides apart, and its copy is linked."""

from dataclasses import replace

import numpy as np

from bdmmn_gui.story.algorithm import rounding_captions as captions
from bdmmn_gui.story.algorithm.marks import of_side, stop_signs
from bdmmn_gui.story.algorithm.rounding_schedule import Schedule
from bdmmn_gui.story.algorithm.rounding_setting import corner_of, focus, glow, setting
from bdmmn_gui.story.motion import Animation, Effect, fade, still
from bdmmn_gui.story.roles import Role
from bdmmn_gui.story.scene import Labels, Lines
from bdmmn_gui.story.step import Fact, Step
from bdmmn_gui.story.words import number
from solver.arrays import Ints
from solver.rounding import Link
from solver.streets import NO_STREETS, covers, difference, has_length


def slide(schedule: Schedule, index: int) -> Step:
    context, move = schedule.context, schedule.moves[index]
    orient = context.solution.orient
    under, over = setting(schedule, index, (side for side in (0, 1) if len(move.items[side])))
    animations, copies, originals, prunings, stubs_of = [], [], [], [], []
    for side, (rounded, items) in enumerate(zip(schedule.rounded, move.items, strict=True)):
        s, inner = rounded.pruned[rounded.moved_corner[items]], rounded.inner[items]
        full, outer = rounded.full_outer[items], rounded.outer[items]
        stubs = schedule.stubs(side, index)
        copies.append(of_side(context, side, np.vstack((inner, outer))))
        originals.append(s)
        stubs_of.append(stubs)
        prunings += [difference(full, outer), stubs]
        sliding = (of_side(context, side, np.vstack((inner, full))),)
        animations += [
            Animation((of_side(context, side, s),), leave=(0.2, 0.21)),
            Animation(sliding, Effect.SLIDE, (0.2, 0.6), (0.7, 0.95), orient(np.vstack((s, s)))),
            Animation((copies[-1],), Effect.FADE, (0.6, 0.65)),
        ]
    original, pruned = np.vstack(originals), np.vstack(prunings)
    step = Step(
        captions.slides(move),
        line=2,
        animations=(
            under,
            glow(*copies, span=(0.5, 0.9)),
            over,
            still(Lines(Role.PRUNED, original)),
            fade(Lines(Role.PRUNED, pruned), span=(0.65, 0.9)),
            *animations,
        ),
        focus=focus(schedule, move),
        facts=(
            Fact("Length that moves", number(context.grid.length(original))),
            Fact(
                "Length of the copies",
                number(sum(context.grid.length(lines.at) for lines in copies)),
            ),
            Fact("Length pruned", number(context.grid.length(pruned))),
        ),
    )
    if move.size > 1:
        return step
    side, item = move.only
    rounded, corner = schedule.rounded[side], corner_of(schedule, move)
    outer = rounded.outer[[item]]
    labels = _labels(
        inner=rounded.inner[[item]],
        outer=outer if has_length(outer)[0] else rounded.full_outer[[item]],
        s=original,
    )
    annotations = context.dots(Role.SUBJECT, [corner]), labels
    if not has_length(original)[0]:
        # Where it was before the pruning.
        whole = context.stages.networks[side].streets[rounded.moved_corner[[item]]]
        gone = fade(Lines(Role.GLOW, whole), Lines(Role.PRUNED, whole), span=(0, 0.6))
        step = replace(step, animations=(under, gone, over))
        annotations = annotations[0], _labels(s=whole)
    caption = captions.slide(context, side, item, corner, prunes_others=len(stubs_of[side]) > 0)
    return replace(step, caption=caption, annotations=annotations)


def link(schedule: Schedule, index: int) -> Step:
    context, move = schedule.context, schedule.moves[index]
    under, over = setting(schedule, index)
    joins, blocked, dropped = [], [], []
    for side, (rounded, items) in enumerate(zip(schedule.rounded, move.items, strict=True)):
        path = np.vstack((rounded.joining(items), rounded.rejoin[items]))
        joins.append(of_side(context, side, path[has_length(path)]))
        replaced = items[rounded.link[items] != Link.CONNECTOR]
        blocked.append(rounded.connector[replaced])
        dropped.append(difference(rounded.inner[replaced], rounded.shortened[replaced]))
    c, b_prime = np.vstack(blocked), np.vstack(dropped)
    removed = b_prime[has_length(context.stages.strips.arms.trim(context.grid, b_prime))]
    if len(removed):
        removed = removed[~covers(np.vstack([r.pieces()[0] for r in schedule.rounded]), removed)]
    step = Step(
        captions.links(move, len(c)),
        line=4 if len(c) == move.size else 3,
        animations=(
            under,
            glow(*joins, span=(0.4, 0.9)),
            fade(Lines(Role.HEAD_ON, c), span=(0, 0.3)),
            over,
            fade(Lines(Role.PRUNED, removed), span=(0, 0.3)),
            Animation(tuple(joins), Effect.TRACE if move.size == 1 else Effect.GROW, (0.3, 1)),
        ),
        focus=focus(schedule, move),
        facts=(
            Fact("Connectors", f"{move.size - len(c):,}"),
            Fact("Replacement paths", f"{len(c):,}"),
            Fact("Their length", number(sum(context.grid.length(lines.at) for lines in joins))),
        ),
    )
    if move.size > 1:
        return step
    side, item = move.only
    rounded, corner = schedule.rounded[side], corner_of(schedule, move)
    labels = _labels(
        c=rounded.connector[[item]],
        detour=rounded.detour[[item]],
        b=rounded.rejoin[[item]],
        dropped=b_prime,
        inner=rounded.shortened[[item]],
    )
    caption = captions.link(context, side, item, corner, drops=len(removed) > 0)
    # The whole way to the corner, some of which may be strip edges.
    approach = context.approaches(side, rounded.moved_corner[[item]])
    way = glow(of_side(context, side, rounded.shortened[[item]]), approach, span=(0, 0.3))
    animations = (under, way, still(approach), *step.animations[1:])
    return replace(
        step,
        caption=caption,
        animations=animations,
        annotations=(context.dots(Role.SUBJECT, [corner]), stop_signs(c), labels),
    )


def _labels(**streets: Ints) -> Labels:
    """Names for those of the given streets that exist."""
    names = {"inner": "s′", "outer": "s″", "detour": "c′", "dropped": "b′"}
    shown = {names.get(key, key): at[:1] for key, at in streets.items() if has_length(at).any()}
    return Labels(Role.NOTE, np.vstack((NO_STREETS, *shown.values())), texts=list(shown))
