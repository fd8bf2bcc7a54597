"""Section 5: the segments that rounding moves, and their corners' paths afterwards."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from solver.arrays import Ints
from solver.lemmas import routes
from solver.lemmas.bound import parted
from solver.reach import clashes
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
    return stages.rounded[side].rows(stages.staircases.corners(staircase))[1]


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
            merits = terminal in wanted, is_plain, length > 0, has_branches, is_clashing, length
            options.append((merits, Moved(side, item, corner, terminal)))
    return max(options)[1] if options else None


def find_taken(stages: PaperRecord, staircase: int, wanted: Sequence[int] = ()) -> Moved | None:
    """A segment whose connector is not free, by preference because the other network has it."""
    options = []
    for side, rounded in enumerate(stages.rounded):
        rows = moved_rows(stages, staircase, side)
        for item in (rows.start + np.flatnonzero(rounded.link[rows] != Link.CONNECTOR)).tolist():
            corner = int(rounded.moved_corner[item])
            terminal = int(stages.networks[side].frame.terminal[corner])
            merits = terminal in wanted, rounded.link[item] == Link.AROUND_NETWORK
            options.append((merits, Moved(side, item, corner, terminal)))
    return max(options)[1] if options else None


class Shift(NamedTuple):
    """A network after Step 2."""

    kept: Ints
    copies: Ints
    sources: Ints  # where each copy lay before it moved
    gaps: Ints  # the edges that connectors would fill

    @property
    def streets(self) -> Ints:
        return np.vstack((self.kept, self.copies))


def shift(stages: PaperRecord, staircase: int, side: int) -> Shift:
    rounded = stages.rounded[side]
    kept_rows, rows = rounded.rows(stages.staircases.corners(staircase))
    kept = rounded.pruned[rounded.kept_corner[kept_rows]]
    copies = np.vstack((rounded.inner[rows], rounded.outer[rows]))
    segments = np.tile(misplaced(stages, staircase, side), (2, 1))
    sources = np.where(np.tile(segments[:, :2] == segments[:, 2:], 2), segments, copies)
    real = has_length(copies)
    return Shift(kept[has_length(kept)], copies[real], sources[real], rounded.connector[rows])


def links(stages: PaperRecord, staircase: int, side: int) -> Ints:
    """The edges of Step 3 that were no street before."""
    rounded, rows = stages.rounded[side], moved_rows(stages, staircase, side)
    edges = np.vstack((rounded.joining(rows), rounded.rejoin[rows]))
    built = shift(stages, staircase, side).streets, routes.strips_around(stages, staircase)
    return difference(edges.compress(has_length(edges), axis=0), np.vstack(built))


def bands(stages: PaperRecord, staircase: int, side: int, axis: int) -> Ints:
    """Boxes across the staircase, each from one of a network's own lines to the next line."""
    stairs = stages.staircases
    size = stairs.position[stairs.corners(staircase)].max(axis=0)
    starts = np.arange((axis + side) % 2, size[axis], 2)
    low, high = np.zeros((len(starts), 2), size.dtype), np.tile(size, (len(starts), 1))
    low[:, axis], high[:, axis] = starts, starts + 1
    return np.hstack([stairs.to_grid(staircase, corner) for corner in (low, high)])


def rerouted(solution: Solution, staircase: int, side: int, terminal: int, via: Ints) -> Ints:
    stages = solution.stages
    streets = routes.strips_around(stages, staircase), parted(solution, staircase)[side]
    return routes.corner_route(stages, np.vstack(streets), staircase, terminal, side, via)
