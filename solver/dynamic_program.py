"""The dynamic program behind A and B (section 5), in the frame of frame.py.

A subproblem is the corners i…j-1 with a wall on their left and a floor below. Some split s
divides them: corner s-1 joins the wall along its row, corner s joins the floor up the column
just before its own, and those two segments are the floor and the wall of what remains.

    wall│ i…s-2
        ├────────▶ s-1
        │           ▲s
        │           │  s+1…j-1
        └───────────┴─────────── floor

The wall depends on i alone and the floor on j alone. Strip edges are free, so a row is paid only
as far as the corner's run. In true coordinates:

    best(i, j)      = the least by_row(i, s) + by_column(s, j) for i ≤ s ≤ j
    by_row(i, s)    = run[s-1] − wall[i] + best(i, s-1),    or 0 if s = i
    by_column(s, j) = row[s] − floor[j-1] + best(s+1, j),   or 0 if s = j

O(k³) for a staircase of k corners. docs/proofs.md shows that no network undercuts best(0, k).
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.arrays import Bools, Floats, Ints, offsets
from solver.frame import Frame
from solver.grid import Grid
from solver.progress import Progress, unreported, within


class Tables(NamedTuple):
    """A square of (k + 1)² cells for each staircase of k corners, all in one flat array."""

    start: Ints  # by staircase: its first cell
    cost: Floats  # by staircase: best(0, k)
    cells: Floats  # by_row(i, s) in cell (i, s), above the diagonal; by_column(s, j) in cell (j, s)
    splits: Ints  # in cell (i, j): s − i, for the first s that gives best(i, j)


class _Lines(NamedTuple):
    """By corner: the true coordinates that costs are made of."""

    run: Floats
    wall: Floats
    row: Floats
    floor: Floats


def fill_tables(grid: Grid, frame: Frame, progress: Progress = unreported) -> Tables:
    """Staircases of one size are filled together, so a million small ones take few array calls."""
    stairs = frame.staircases
    lines = _Lines(
        *frame.coordinates(grid, 0, frame.run, frame.wall),
        *frame.coordinates(grid, 1, frame.y, frame.floor),
    )
    sizes = stairs.sizes
    counts = np.bincount(sizes)
    areas = (np.arange(len(counts)) + 1) ** 2
    first_cell, work = offsets(counts * areas), offsets(counts * areas * np.arange(len(counts)))
    tables = Tables(
        start=np.empty(len(stairs), dtype=np.int64),
        cost=np.empty(len(stairs)),
        cells=np.zeros(first_cell[-1]),
        splits=np.zeros(first_cell[-1], dtype=np.int16),
    )
    for size in counts.nonzero()[0].tolist():
        batch = (sizes == size).nonzero()[0]
        begin, end = first_cell[size : size + 2]
        tables.start[batch] = np.arange(begin, end, areas[size])
        squares = (len(batch), size + 1, size + 1)
        corners = stairs.start.take(batch)[:, None] + np.arange(size)
        tables.cost[batch] = _fill(
            _Lines(*(values.take(corners) for values in lines)),
            tables.cells[begin:end].reshape(squares),
            tables.splits[begin:end].reshape(squares),
            within(progress, *(work[size : size + 2] / work[-1]).tolist()),
        )
    return tables


def _fill(lines: _Lines, cells: Floats, splits: Ints, progress: Progress) -> Floats:
    """The recurrence for equally large staircases, and all subproblems of one span at a time.

    Arrays are indexed by staircase, then by i, then by s − i. Returns best(0, k) by staircase.
    """
    run, wall, row, floor = lines
    staircases, size = run.shape
    best = np.zeros((staircases, size + 1))  # best(i, i + span − 1)
    for span in range(1, size + 1):
        progress((span - 1) / size, "Finding the networks A and B")
        firsts, lasts = slice(size + 1 - span), slice(span - 1, size)  # i, and j − 1
        by_row, by_column = _band(cells, 0, span), _band(cells, span, span)
        # All but one split of each were filled in for shorter spans.
        by_row[..., span] = run[:, lasts] - wall[:, firsts] + best[:, :-1]
        by_column[..., 0] = row[:, firsts] - floor[:, lasts] + best[:, 1:]
        options = by_row + by_column
        _band(splits, 0, span)[..., span] = split = options.argmin(axis=2)
        best = options.take(split + np.arange(0, options.size, span + 1).reshape(split.shape))
    return best[:, 0]


def _band(squares: NDArray[Any], down: int, span: int) -> NDArray[Any]:
    """A view whose [:, i, d] is cell (i + down, i + d) of each square, for d up to `span`."""
    square, row, cell = squares.strides
    shape = (len(squares), squares.shape[1] - span, span + 1)
    return np.ndarray(shape, squares.dtype, squares, down * row, (square, row + cell, cell))


def trace_back(frame: Frame, tables: Tables) -> tuple[Bools, Ints, Ints]:
    """Follow the splits down from every whole staircase, one level at a time.

    Returns, by corner: whether it joins up a column, and the i and j of its subproblem.
    """
    stairs = frame.staircases
    vertical = np.zeros(len(frame.x), dtype=np.bool_)
    first, stop = np.empty_like(frame.x), np.empty_like(frame.x)
    i, j = stairs.start[:-1], stairs.start[1:]
    # Corners are numbered across all staircases, so each square is shifted to match.
    side = stairs.sizes + 1
    origin = tables.start - i.astype(np.int64) * (side + 1)
    while len(i):
        owner = stairs.owner.take(i)
        s = i + tables.splits.take(origin.take(owner) + i.astype(np.int64) * side.take(owner) + j)
        for corner, upright in ((s - 1, False), (s, True)):
            placed = ((i <= corner) & (corner < j)).nonzero()[0]
            at = corner.take(placed).astype(np.intp)
            vertical[at], first[at], stop[at] = upright, i.take(placed), j.take(placed)
        i, j = np.concatenate((i, s + 1)), np.concatenate((s - 1, j))
        i, j = i.compress(i < j), j.compress(i < j)
    return vertical, first, stop
