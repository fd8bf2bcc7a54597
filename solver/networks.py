"""The optimal undirected networks A and B of every staircase (section 5), as trees of segments.

Each corner has one segment: along its row, or up the column just before its own. It starts on
its parent's segment, or on a base. dynamic_program.py makes the choices.
"""

from dataclasses import dataclass

import numpy as np

from solver.arrays import Bools, Floats, Ints, Record, select
from solver.dynamic_program import Tables, fill_tables, trace_back
from solver.frame import Frame
from solver.grid import Grid
from solver.progress import Progress, unreported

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
    streets: Ints  # the segment on the grid
    # By staircase:
    cost: Floats
    table_start: Ints
    table: Floats  # the cells of dynamic_program.Tables

    @property
    def wall(self) -> Ints:
        return self.frame.wall

    @property
    def floor(self) -> Ints:
        return self.frame.floor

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


def optimal_networks(grid: Grid, frame: Frame, progress: Progress = unreported) -> SideTrees:
    """O(k³) for each staircase of k corners."""
    return grow_trees(frame, fill_tables(grid, frame, progress))


def grow_trees(frame: Frame, tables: Tables) -> SideTrees:
    """The segments that the tables' splits choose."""
    vertical, first, stop = trace_back(frame, tables)
    wall, floor = frame.wall.take(first), frame.floor.take(stop - 1)
    line = select(vertical, frame.x - 1, frame.y)
    tail = select(vertical, floor, wall)
    head = select(vertical, frame.y, frame.run)
    # The floor is the segment of the corner after the subproblem, the wall of the one before it.
    start, owner = frame.staircases.start, frame.staircases.owner
    on_base = select(vertical, stop - start.take(owner + 1), first - start.take(owner)) == 0
    return SideTrees(
        frame,
        vertical=vertical,
        line=line,
        tail=tail,
        head=head,
        parent=select(on_base, ON_BASE, select(vertical, stop, first - 1)),
        first=first,
        stop=stop,
        streets=frame.streets(np.arange(len(line)), vertical, line, tail, head),
        cost=tables.cost,
        table_start=tables.start,
        table=tables.cells,
    )
