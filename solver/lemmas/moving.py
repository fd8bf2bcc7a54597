"""Section 5: the segments that rounding moves, and their corners' paths afterwards."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from solver.arrays import Ints
from solver.lemmas import routes
from solver.lemmas.bound import parted
from solver.reach import clashes, legs
from solver.rounding import Link, own_lines
from solver.solution import PaperRecord, Solution
from solver.streets import difference, has_length, reverse, union

_MOST_TRIED = 40  # segments of each network


class Moved(NamedTuple):
    side: int
    item: int  # its place in that side's `moved_corner`
    corner: int  # as that side's tree counts
    terminal: int


def moved_rows(stages: PaperRecord, staircase: int, side: int) -> slice:
    rounded, corners = stages.rounded[side], stages.staircases.corners(staircase)
    ends = np.array((corners.start, corners.stop), rounded.moved_corner.dtype)
    return slice(*rounded.moved_corner.searchsorted(ends).tolist())


def misplaced(stages: PaperRecord, staircase: int, side: int) -> Ints:
    """The segments that lie on the other network's lines."""
    corners = stages.rounded[side].moved_corner[moved_rows(stages, staircase, side)]
    segments: Ints = stages.networks[side].streets[corners]
    return segments


def lanes(stages: PaperRecord, staircase: int, side: int) -> Ints:
    """A network's own lines, drawn on into a base where the other's segments lie on them."""
    strips = routes.strips_around(stages, staircase)
    further = reverse(difference(misplaced(stages, staircase, 1 - side), strips))
    return union(own_lines(stages.networks[side].frame, staircase), further)


def find_moved(stages: PaperRecord, staircase: int, wanted: Sequence[int] = ()) -> Moved | None:
    """The segment whose move shows the most."""
    corners, strips = stages.staircases.corners(staircase), routes.strips_around(stages, staircase)
    options = []
    for side, rounded in enumerate(stages.rounded):
        others = np.vstack((stages.networks[1 - side].streets[corners], strips))
        others, rows = others[has_length(others)], moved_rows(stages, staircase, side)
        for item in range(rows.start, rows.stop)[:_MOST_TRIED]:
            corner = int(rounded.moved_corner[item])
            terminal = int(stages.networks[side].frame.terminal[corner])
            if not has_length(rounded.inner[[item]])[0]:
                continue  # its parent's move has left nothing of it, so the parent shows more
            length = stages.grid.length(rounded.shortened[[item]])
            is_plain = rounded.link[item] == Link.CONNECTOR
            has_branches = has_length(rounded.outer[[item]])[0]
            is_clashing = len(clashes(rounded.pruned[[corner]], others)) > 0
            merits = terminal in wanted, length > 0, is_plain, has_branches, is_clashing, length
            options.append((merits, Moved(side, item, corner, terminal)))
    return max(options)[1] if options else None


def stub(stages: PaperRecord, moved: Moved) -> Ints:
    """What stays of a corner's path: the part between the corner and its segment."""
    segment = stages.networks[moved.side].streets[moved.corner]
    corner = stages.grid.ranks[moved.terminal]
    return legs(corner, segment[:2]) if moved.side else legs(segment[2:], corner)


def rerouted(solution: Solution, staircase: int, side: int, terminal: int, via: Ints) -> Ints:
    stages = solution.stages
    streets = routes.strips_around(stages, staircase), parted(solution, staircase)[side]
    return routes.corner_route(stages, np.vstack(streets), staircase, terminal, side, via)
