"""Cut terminals with their empty quadrants, then each block taking its direction."""

from functools import partial

import numpy as np

from bdmmn_gui.story.algorithm.quadrants import in_quadrant, nearest, quadrant_box
from bdmmn_gui.story.algorithm.questions.direction import which_way
from bdmmn_gui.story.algorithm.stages import Stage
from bdmmn_gui.story.context import StoryContext
from bdmmn_gui.story.motion import Animation, Effect, fade, grow, still
from bdmmn_gui.story.roles import Role
from bdmmn_gui.story.scene import OUTSIDE, Boxes, Lines, bounds
from bdmmn_gui.story.step import MOTION_SECONDS, Entry, Fact, Step
from bdmmn_gui.story.words import number
from solver.arrays import Ints
from solver.wording import counted

_MOST_TRIED, _TRY_SECONDS = 5, 0.9
_MOST_IN_THE_WAY = 5


def plan(context: StoryContext) -> list[Entry]:
    blocks = context.stages.blocks
    cuts = [
        Entry(Stage.BLOCKS, "cut", partial(_cuts, context, batch))
        for batch in context.batches(np.arange(len(blocks.cuts)))
    ]
    directions = [
        Entry(
            Stage.BLOCKS,
            "block",
            partial(_direction, context, batch),
            question=partial(which_way, context, int(batch[0])) if len(batch) == 1 else None,
        )
        for batch in context.batches(np.arange(len(blocks)))
    ]
    if not cuts:
        tries = min(len(context.grid) - 2, _MOST_TRIED) if context.detailed else 1
        build, seconds = partial(_one_block, context), max(tries * _TRY_SECONDS, MOTION_SECONDS)
        return [Entry(Stage.BLOCKS, "one block", build, seconds=seconds), *directions]
    return [*cuts, *directions, Entry(Stage.BLOCKS, "all blocks", partial(_all, context))]


def _undirected(context: StoryContext) -> Animation:
    return still(context.backdrop, Lines(Role.BOUNDARY, context.strip_streets, quiet=True))


def _one_block(context: StoryContext) -> Step:
    """Tries terminals as cuts. The last stays in the picture."""
    size, blocks = len(context.grid), context.stages.blocks
    facts = Fact("Cut terminals", "0"), Fact("Blocks", "1")
    if size == 2:
        box = Animation((Boxes(Role.BLOCK, blocks.boxes),), Effect.SWEEP_RIGHT)
        caption = "Two terminals have just one strip, which is a block by itself."
        return Step(caption, (_undirected(context), box), line=0, facts=facts)
    columns = np.linspace(1, size - 2, min(size - 2, _MOST_TRIED)).round().astype(int)
    tried = context.grid.in_column[columns if context.detailed else [size // 2]]
    (away, sides), ends = _empty_sides(context), np.linspace(0, 1, len(tried) + 1)
    animations = []
    for place, terminal in enumerate(tried):
        at, (start, end) = context.grid.ranks[terminal], ends[place : place + 2]
        inside = np.concatenate([in_quadrant(context, at, sign) for sign in (away, -away)])
        inside = nearest(context, at, inside, _MOST_IN_THE_WAY)
        marks = context.dots(Role.SUBJECT, [terminal]), context.dots(Role.IN_THE_WAY, inside)
        quadrants = np.vstack((quadrant_box(at, away), quadrant_box(at, -away)))
        shapes = Boxes(Role.RECTANGLE, quadrants), *(marks if end < 1 else ())
        leave = (end - 0.02, end) if end < 1 else None
        animations.append(Animation(shapes, Effect.FADE, (start, start + 0.04), leave))
    return Step(
        f"An inner terminal would cut the drawing into blocks if nothing lay to its {sides}. "
        f"None does ({context.name(terminal)} has {context.name(inside[0])} there), so all "
        f"{size:,} terminals form one block.",
        line=0,
        animations=(_undirected(context), *animations),
        annotations=marks,
        annotated_from=start + 0.02,
        facts=facts,
    )


def _empty_sides(context: StoryContext) -> tuple[Ints, str]:
    """The way into the upper of a cut terminal's empty quadrants, and the names of both."""
    if context.stages.blocks.rising:
        return np.array((-1, 1), dtype=np.int32), "upper left or lower right"
    return np.array((1, 1), dtype=np.int32), "upper right or lower left"


def _cuts(context: StoryContext, batch: Ints) -> Step:
    blocks = context.stages.blocks
    terminals = blocks.cuts[batch]
    points = context.grid.ranks[terminals]
    upwards, empty = _empty_sides(context)
    away = upwards * OUTSIDE
    # Neighbouring quadrants overlap, so each stops at the column of the next cut on its side.
    above, below = (np.hstack((points, np.tile(end, (len(points), 1)))) for end in (away, -away))
    leftwards, rightwards = (above, below) if blocks.rising else (below, above)
    leftwards[1:, 2], rightwards[:-1, 2] = points[:-1, 0], points[1:, 0]
    if len(batch) == 1:
        caption = (
            f"No terminal lies to the {empty} of {context.names(terminals)}. So no strip reaches "
            "across it, and the blocks on its two sides are independent."
        )
    else:
        caption = f"{len(batch):,} more terminals have nothing to their {empty}, and cut likewise."
    return Step(
        caption,
        line=0,
        animations=(
            fade(Boxes(Role.QUADRANT, above), span=(0, 0.6)),
            fade(Boxes(Role.QUADRANT, below), span=(0.4, 1)),
            _undirected(context),
            still(context.dots(Role.CUT, blocks.cuts[: batch[0]], quiet=True)),
        ),
        annotations=(context.dots(Role.CUT, terminals),),
        facts=(Fact("Cut terminals so far", f"{batch[-1] + 1:,} of {len(blocks.cuts):,}"),),
    )


def _direction(context: StoryContext, batch: Ints) -> Step:
    blocks, streets = context.stages.blocks, context.strip_streets
    first, last = int(batch[0]), int(batch[-1])
    owner = blocks.of(streets)
    current = streets.compress((owner >= first) & (owner <= last), axis=0)
    facts = [Fact("Length of its strips", number(context.grid.length(current)))]
    if len(batch) == 1:
        leave, arrive = (
            ("row", "column") if first in context.solution.flipped else ("column", "row")
        )
        size = len(blocks.terminals(context.grid, first))
        caption = (
            f"The strips of block {first + 1} ({counted(size, 'terminal')}) must agree where they "
            f"touch, so one choice directs them all: leave each terminal along its {leave}, "
            f"arrive along its {arrive}."
        )
        facts.insert(0, Fact("Block", f"{first + 1} of {len(blocks):,}"))
    else:
        caption = f"The other {len(batch):,} blocks take their directions in the same way."
    return Step(
        caption,
        line=1,
        animations=(
            still(
                context.backdrop,
                Boxes(Role.BLOCK, blocks.boxes[:first], quiet=True),
                Lines(Role.BOUNDARY, streets.compress(owner >= first, axis=0), quiet=True),
                Lines(Role.BOUNDARY, streets.compress(owner < first, axis=0), True, directed=True),
            ),
            fade(Boxes(Role.BLOCK, blocks.boxes[batch]), span=(0, 0.3)),
            grow(Lines(Role.BOUNDARY, current, directed=True)),
        ),
        annotations=(context.dots(Role.CUT, blocks.cuts),),
        focus=bounds(blocks.boxes[batch]),
        facts=tuple(facts),
    )


def _all(context: StoryContext) -> Step:
    blocks = context.stages.blocks
    return Step(
        f"The {len(blocks):,} blocks share no edge. Reversing any of them gives a network just as "
        "valid and just as long.",
        line=2,
        animations=(
            Animation((Boxes(Role.BLOCK, blocks.boxes),), Effect.SWEEP_RIGHT),
            still(context.backdrop, Lines(Role.BOUNDARY, context.strip_streets, directed=True)),
        ),
        annotations=(context.dots(Role.CUT, blocks.cuts),),
        facts=(
            Fact("Blocks", f"{len(blocks):,}"),
            Fact("Reversed blocks", f"{len(context.solution.flipped):,}"),
        ),
    )
