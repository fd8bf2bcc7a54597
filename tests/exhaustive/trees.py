"""Rounding on trees of our choice, in place of those that the gaps make cheapest."""

from functools import cache
from itertools import product

import numpy as np

from solver.blocks import find_blocks
from solver.dynamic_program import fill_tables
from solver.frame import frames
from solver.grid import build_grid
from solver.networks import grow_trees
from solver.rounding import round_networks
from solver.solution import PaperRecord
from solver.staircases import find_staircases
from solver.strips import find_strips


@cache
def every_tree(corners):
    """A flat table of splits for each tree that the dynamic program can return."""

    def tables(i, j):
        if i >= j:
            yield np.zeros((corners + 1, corners + 1), dtype=np.int16)
            return
        for s in range(i, j + 1):
            for above, beside in product(tables(i, s - 1), tables(s + 1, j)):
                table = above + beside
                table[i, j] = s - i
                yield table

    return np.array([table.ravel() for table in tables(0, corners)])


def stages_with_trees(points, choose):
    """`choose(staircases, side, batch)` gives a table of splits for each of a batch of one size."""
    grid = build_grid(points)
    strips = find_strips(grid)
    staircases = find_staircases(grid, strips)
    trees = []
    for side, frame in enumerate(frames(staircases)):
        tables = fill_tables(grid, frame)
        for size in np.unique(staircases.sizes).tolist():
            batch = np.flatnonzero(staircases.sizes == size)
            cells = tables.start[batch, None] + np.arange((size + 1) ** 2)
            tables.splits[cells] = choose(staircases, side, batch)
        trees.append(grow_trees(frame, tables))
    rounded = round_networks(*trees)
    return PaperRecord(grid, strips, find_blocks(grid), staircases, tuple(trees), rounded)


def stages_with_random_trees(points, random):
    def choose(staircases, _, batch):
        i, j = np.indices([staircases.sizes[batch[0]] + 1] * 2).reshape(2, -1)
        return random.integers(np.maximum(j - i, 0) + 1, size=(len(batch), len(i)))

    return stages_with_trees(points, choose)
