"""The optimal undirected networks A and B of every staircase (section 5).

A subproblem is the corners i…j-1 with a wall on their left and a floor below. Some split s
divides them: corner s-1 joins the wall along its row, corner s joins the floor up the column
just before its own, and those two segments are the floor and the wall of what remains.

    wall│ i…s-2
        ├────────▶ s-1
        │           ▲s
        │           │  s+1…j-1
        └───────────┴─────────── floor

Strip edges are free, so a row is paid only as far as the corner's run. Read this way,
strips + ΣA + ΣB is a lower bound on the optimum. O(k³) for a staircase of k corners.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import as_strided

from solver.arrays import Bools, Floats, Ints, Record, offsets
from solver.frame import BOTTOM_BASE, LEFT_BASE, Frame
from solver.grid import Grid
from solver.progress import Progress, unreported, within

ON_BASE = -1


@dataclass(frozen=True, eq=False)
class SideTrees(Record):
    """A, or B, for all staircases. Every corner has one segment, which may have no length."""

    frame: Frame
    # By corner, in the frame's order and coordinates:
    vertical: Bools
    line: Ints
    tail: Ints
    head: Ints
    parent: Ints  # the corner on whose segment this one starts, or ON_BASE
    first: Ints  # the subproblem that placed the segment: corners first…stop-1
    stop: Ints
    wall: Ints  # of a subproblem that begins with this corner
    floor: Ints  # of one that ends with it
    streets: Ints  # the segment on the grid
    # By staircase:
    cost: Floats
    table_start: Ints
    # (k + 1)² cells a staircase. Cell (i, s) above the diagonal is the cost of i…s-1 with s-1
    # on its row; cell (j, s) below it is the cost of s…j-1 with s on its column.
    table: Floats

    def options(self, first: int, stop: int) -> Floats:
        """What the subproblem first…stop-1 costs at each split, from first to stop."""
        stairs = self.frame.staircases
        staircase = int(stairs.owner[first])
        corners = stairs.corners(staircase)
        side = corners.stop - corners.start + 1
        table = self.table[self.table_start[staircase] :][: side * side].reshape(side, side)
        i, j = first - corners.start, stop - corners.start
        return table[i, i : j + 1] + table[j, i : j + 1]

    def order(self, staircase: int) -> Ints:
        """A staircase's corners in the order in which their segments are added."""
        corners = self.frame.staircases.corners(staircase)
        order: Ints = corners.start + np.lexsort((-self.stop[corners], self.first[corners]))
        return order

    def candidates(self, first: int, stop: int) -> tuple[Ints, Ints]:
        """For the corners first…stop-1: their segments from the wall, and from the floor."""
        frame, corners = self.frame, np.arange(first, stop)
        x, y, run = frame.x[corners], frame.y[corners], frame.run[corners]
        wall, floor = np.full_like(x, self.wall[first]), np.full_like(x, self.floor[stop - 1])
        upright = np.ones(len(corners), dtype=np.bool_)
        return (
            frame.streets(corners, ~upright, y, wall, run),
            frame.streets(corners, upright, x - 1, floor, y),
        )

    def approaches(self, corners: Ints) -> Ints:
        """The strip edges that lead from the end of each corner's segment to the corner."""
        frame, along_row = self.frame, np.zeros(len(corners), dtype=np.bool_)
        start = np.where(self.vertical[corners], self.line[corners], self.head[corners])
        return frame.streets(corners, along_row, frame.y[corners], start, frame.x[corners])

    def region(self, first: int, stop: int) -> Ints:
        """The subproblem first…stop-1 as disjoint boxes of the grid."""
        x, y = self.frame.x[first:stop], self.frame.y[first:stop]
        left = np.append(self.wall[first], x[:-1])
        boxes = np.column_stack((left, np.full_like(x, self.floor[stop - 1]), x, y))
        stairs = self.frame.staircases
        local = boxes[:, [1, 0, 3, 2]] if self.frame.transposed else boxes
        return stairs.to_grid(stairs.owner[first:stop], local)


class _Lines(NamedTuple):
    """By corner: the true coordinates that costs are made of."""

    run: Floats  # where its row stops being paid for
    row: Floats
    wall: Floats
    floor: Floats


def optimal_networks(grid: Grid, frame: Frame, progress: Progress = unreported) -> SideTrees:
    stairs = frame.staircases
    wall = np.roll(frame.x - 1, 1)
    wall[stairs.start[:-1]] = LEFT_BASE
    floor = np.roll(frame.y, -1)
    floor[stairs.start[1:] - 1] = BOTTOM_BASE
    lines = _Lines(
        run=frame.coordinate(grid, 0, frame.run),
        row=frame.coordinate(grid, 1, frame.y),
        wall=frame.coordinate(grid, 0, wall),
        floor=frame.coordinate(grid, 1, floor),
    )

    sizes = stairs.sizes
    table = np.zeros(int(((sizes + 1) ** 2).sum()))
    splits = np.zeros(len(table), dtype=np.int16)
    table_start = np.empty(len(stairs), dtype=np.int64)
    cost = np.empty(len(stairs))
    # Staircases of one size are filled together, so a million small ones cost a few array calls.
    distinct, counts = np.unique(sizes, return_counts=True)
    bounds = offsets(counts * (distinct + 1) ** 2)
    work = offsets(counts * (distinct.astype(np.int64) + 1) ** 3).tolist()
    for index, size in enumerate(distinct.tolist()):
        begin, end = bounds[index : index + 2]
        batch = np.flatnonzero(sizes == size)
        corners = stairs.start[batch, None] + np.arange(size)
        table_start[batch] = np.arange(begin, end, (size + 1) ** 2)
        cost[batch] = _fill(
            _Lines(*(values.take(corners) for values in lines)),
            table[begin:end].reshape(len(batch), -1),
            splits[begin:end].reshape(len(batch), -1),
            within(progress, work[index] / work[-1], work[index + 1] / work[-1]),
        )

    vertical, first, stop = _trace_back(frame, table_start, splits)
    begins, ends = stairs.start[stairs.owner], stairs.start[stairs.owner + 1]
    on_base = np.where(vertical, stop == ends, first == begins)
    parent = np.where(on_base, ON_BASE, np.where(vertical, stop, first - 1))
    line = np.where(vertical, frame.x - 1, frame.y)
    tail = np.where(vertical, floor[stop - 1], wall[first])
    head = np.where(vertical, frame.y, frame.run)
    streets = frame.streets(np.arange(len(line)), vertical, line, tail, head)
    return SideTrees(
        frame,
        vertical=vertical,
        line=line,
        tail=tail,
        head=head,
        parent=parent,
        first=first,
        stop=stop,
        wall=wall,
        floor=floor,
        streets=streets,
        cost=cost,
        table_start=table_start,
        table=table,
    )


def _fill(lines: _Lines, table: Floats, splits: Ints, progress: Progress) -> Floats:
    """Fill the flat tables of equally large staircases, a diagonal at a time."""
    batch, size = lines.run.shape
    side, diagonal = size + 1, size + 2
    cell = table.itemsize
    strides = (table.strides[0], diagonal * cell, cell)
    best = np.zeros((batch, side))
    for span in range(1, side):
        progress((span - 1) / size, "Finding the networks A and B")
        count = side - span
        above, below = table[:, span::diagonal], table[:, span * side :: diagonal]
        above[:, :count] = lines.run[:, span - 1 :] - lines.wall[:, :count] + best[:, :count]
        below[:, :count] = lines.row[:, :count] - lines.floor[:, span - 1 :] + best[:, 1:]
        shape = (batch, count, span + 1)
        options = as_strided(table, shape, strides) + as_strided(below, shape, strides)
        split = options.argmin(axis=2)
        splits[:, span::diagonal][:, :count] = split
        best = np.take_along_axis(options, split[:, :, None], axis=2)[:, :, 0]
    return best[:, 0]


def _trace_back(frame: Frame, table_start: Ints, splits: Ints) -> tuple[Bools, Ints, Ints]:
    """Follow the winning splits down from every whole staircase, one level at a time."""
    stairs = frame.staircases
    vertical = np.zeros(len(frame.x), dtype=np.bool_)
    first, stop = np.empty_like(frame.x), np.empty_like(frame.x)
    side = stairs.sizes + 1
    i, j = stairs.start[:-1], stairs.start[1:]
    while len(i):
        owner = stairs.owner[i]
        begin = stairs.start[owner]
        split = i + splits[table_start[owner] + (i - begin) * side[owner] + (j - begin)]
        by_row, by_column = np.flatnonzero(split > i), np.flatnonzero(split < j)
        for placed, corner in ((by_row, split[by_row] - 1), (by_column, split[by_column])):
            first[corner], stop[corner] = i[placed], j[placed]
        vertical[split[by_column]] = True
        i, j = np.concatenate((i, split + 1)), np.concatenate((split - 1, j))
        remaining = np.flatnonzero(i < j)
        i, j = i[remaining], j[remaining]
    return vertical, first, stop
