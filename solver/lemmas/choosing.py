"""Which instances of an argument are tried, and which of them is easiest to see."""

from collections.abc import Sequence

import numpy as np

from solver.arrays import Floats, Ints
from solver.grid import Grid
from solver.solution import PaperRecord

_MOST_TERMINALS = 60
_MOST_STAIRCASES = 12


def some_terminals(grid: Grid, wanted: Sequence[int]) -> Ints:
    """All of a small drawing. Of a large one, the wanted and an even sample."""
    sample = grid.in_column[:: -(-len(grid) // _MOST_TERMINALS)]
    # np.union1d would load numpy.ma, and the start screen would wait for that.
    return np.array(sorted({*sample.tolist(), *wanted}), dtype=sample.dtype)


def some_staircases(stages: PaperRecord, wanted: Sequence[int]) -> list[int]:
    """Those with a wanted corner, if any has one. Otherwise the largest, in falling order."""
    stairs = stages.staircases
    among = np.unique(stairs.owner[np.isin(stairs.terminal, np.array(wanted, dtype=int))])
    if not len(among):
        among = np.arange(len(stairs))
    costs = stages.staircase_bounds[among]
    weight = stairs.sizes[among] + costs / (2 * costs.max(initial=0) or 1)
    best = np.argpartition(-weight, min(_MOST_STAIRCASES, len(among)) - 1)[:_MOST_STAIRCASES]
    chosen: list[int] = among[best[np.argsort(-weight[best], kind="stable")]].tolist()
    return chosen


def sides(grid: Grid, first: Ints, second: Ints) -> Floats:
    """The width and the height of the rectangles between terminals, shaped (…, 2)."""
    one, other = grid.ranks[first], grid.ranks[second]
    lines = enumerate((grid.xs, grid.ys))
    return np.stack([np.abs(at[one[..., a]] - at[other[..., a]]) for a, at in lines], axis=-1)


def roominess(grid: Grid, first: Ints, second: Ints) -> Floats:
    """From 0 to 1. It grows with a rectangle's shorter side, and a little with its longer one."""
    spans = sides(grid, first, second) / max(grid.xs[-1] - grid.xs[0], grid.ys[-1] - grid.ys[0])
    room: Floats = spans.min(axis=-1) ** 0.75 * spans.max(axis=-1) ** 0.25
    return room


def wanted_among(terminals: Ints, wanted: Sequence[int]) -> Ints:
    """How many of the wanted terminals each row holds."""
    count: Ints = (terminals[..., None] == np.array(wanted, dtype=int)).any(axis=-2).sum(axis=-1)
    return count
