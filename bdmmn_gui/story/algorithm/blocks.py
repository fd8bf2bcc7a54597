"""Cut terminals with their empty quadrants, then each block taking its direction."""

from functools import partial

import numpy as np

from bdmmn_gui.story.algorithm.stages import Stage
from bdmmn_gui.story.context import StoryContext
from bdmmn_gui.story.motion import Animation, Effect, fade, grow, still
from bdmmn_gui.story.roles import Role
from bdmmn_gui.story.scene import OUTSIDE, Boxes, Lines, bounds
from bdmmn_gui.story.step import Entry, Fact, Step
from bdmmn_gui.story.words import number
from solver.arrays import Ints
from solver.wording import counted


def plan(context: StoryContext) -> list[Entry]:
    blocks = context.stages.blocks
    cuts = [
        Entry(Stage.BLOCKS, "cut", partial(_cuts, context, batch))
        for batch in context.batches(np.arange(len(blocks.cuts)))
    ]
    directions = [
        Entry(Stage.BLOCKS, "block", partial(_direction, context, batch))
        for batch in context.batches(np.arange(len(blocks)))
    ]
    if not cuts:
        return [Entry(Stage.BLOCKS, "one block", partial(_one_block, context)), *directions]
    return [*cuts, *directions, Entry(Stage.BLOCKS, "all blocks", partial(_all, context))]


def _undirected(context: StoryContext) -> Animation:
    return still(context.backdrop, Lines(Role.BOUNDARY, context.strip_streets, quiet=True))


def _one_block(context: StoryContext) -> Step:
    return Step(
        "A terminal with two opposite quadrants empty could cut the drawing into independent "
        f"blocks. None does here, so all {len(context.grid):,} terminals form one block.",
        line=0,
        animations=(
            _undirected(context),
            Animation((Boxes(Role.BLOCK, context.stages.blocks.boxes),), Effect.SWEEP_RIGHT),
        ),
        facts=(Fact("Cut terminals", "0"), Fact("Blocks", "1")),
    )


def _cuts(context: StoryContext, batch: Ints) -> Step:
    blocks = context.stages.blocks
    terminals = blocks.cuts[batch]
    points = context.grid.ranks[terminals]
    away = np.array((-1, 1) if blocks.rising else (1, 1), dtype=np.int32) * OUTSIDE
    # Neighbouring quadrants overlap, so each stops at the column of the next cut on its side.
    above, below = (np.hstack((points, np.tile(end, (len(points), 1)))) for end in (away, -away))
    leftwards, rightwards = (above, below) if blocks.rising else (below, above)
    leftwards[1:, 2], rightwards[:-1, 2] = points[:-1, 0], points[1:, 0]
    empty = "upper left or lower right" if blocks.rising else "upper right or lower left"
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
            Fact("Reversed", f"{len(context.solution.flipped):,}"),
        ),
    )
