"""Where A and B lead: from a staircase's far terminal to its corners, and back."""

import numpy as np

from bdmmn_gui.story.algorithm.marks import of_side
from bdmmn_gui.story.context import StoryContext
from bdmmn_gui.story.scene import Lines
from solver.arrays import Ints
from solver.lemmas.routes import gate
from solver.lemmas.splicing import far_terminal
from solver.streets import reverse, union


def leads_inwards(context: StoryContext, staircase: int, side: int) -> bool:
    return (side == 0) != context.is_flipped(staircase)


def free_ways(context: StoryContext, side: int, corners: Ints, segments: Ints) -> Lines:
    """The strip edges that carry these corners' paths before and after their segments.

    The corners are in one staircase, and counted as that side's tree counts them.
    """
    if not len(corners):
        return of_side(context, side, segments, quiet=True)
    staircase, ranks = int(context.stairs.owner[corners[0]]), context.grid.ranks
    outwards = reverse(segments) if side else segments
    far, entry = (
        ranks[far_terminal(context.stages, staircase)],
        gate(context.stages, staircase, side),
    )
    turn = far[0], entry[1]
    starts = outwards[(outwards[:, :2] == entry).any(axis=1), :2]
    ways = union(
        np.array([(*far, *turn), (*turn, *entry)]),
        np.hstack((np.broadcast_to(entry, starts.shape), starts)),
        np.hstack((outwards[:, 2:], ranks[context.stages.networks[side].frame.terminal[corners]])),
    )
    return of_side(context, side, reverse(ways) if side else ways, quiet=True)


def tree_so_far(context: StoryContext, side: int, corners: Ints) -> tuple[Lines, Lines]:
    """The free ways and the segments of some corners of one staircase."""
    segments = context.stages.networks[side].streets[corners]
    return free_ways(context, side, corners, segments), of_side(context, side, segments)
