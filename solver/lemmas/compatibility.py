"""Lemma 4.1: the strips of a block cannot be turned one by one.

Two strips at a terminal share an edge, unless they lie in opposite quadrants:

        │ kept            With one of them reversed, both edges into the upper left quadrant
    ◀───t◀───             lead out of t, and both into the lower right one lead in. That is
  turned▲                 harmless only if those two quadrants are empty, at a cut terminal.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from solver.arrays import Ints
from solver.grid import Grid
from solver.lemmas.choosing import roominess, some_terminals, wanted_among
from solver.lemmas.forced_strips import boundaries, strips_at
from solver.solution import PaperRecord
from solver.streets import union

_MOST_WAVES = 9


class Neighbours(NamedTuple):
    """Two strips at one terminal, each given by its other terminal."""

    terminal: int
    kept: int
    turned: int


def find_sharing_an_edge(stages: PaperRecord, wanted: Sequence[int] = ()) -> Neighbours | None:
    triples, agree = _neighbours(stages.grid, wanted)
    triples, agree = triples[agree > 0], agree[agree > 0]
    offsets = stages.grid.ranks[triples[:, 1:]] - stages.grid.ranks[triples[:, :1]]
    shared = (np.abs(offsets).min(axis=1) * (offsets.prod(axis=1, dtype=np.int64) > 0)).sum(axis=1)
    # Strips on different sides of their shared edges do not cover each other.
    return _clearest(stages.grid, triples, wanted, (agree == 1) * np.minimum(shared, 4) / 4)


def find_touching(stages: PaperRecord, wanted: Sequence[int] = ()) -> Neighbours | None:
    """Two that share only a terminal, which is no cut terminal."""
    triples, agree = _neighbours(stages.grid, wanted)
    has_others = np.isin(triples[:, 0], triples[agree == 1, 0])
    usable = (agree == 0) & ~np.isin(triples[:, 0], stages.blocks.cuts)
    return _clearest(stages.grid, triples[usable], wanted, ~has_others[usable])


def stranded(grid: Grid, touching: Neighbours) -> int:
    """The nearest terminal in the two quadrants that lie between two touching strips."""
    offsets = grid.ranks - grid.ranks[touching.terminal]
    slopes = np.sign(offsets).prod(axis=1)
    beside = np.flatnonzero(slopes == -slopes[touching.kept])
    # One that is off both neighbouring lines has a rectangle that can be seen.
    spans = np.abs(offsets[beside])
    return int(beside[(spans.sum(axis=1) + 2 * (spans.min(axis=1) == 1)).argmin()])


def waves(stages: PaperRecord, first: int, second: int) -> list[Ints]:
    """The boundaries of the strips of a block, by how many terminals they are from this strip.

    After a few waves, the last holds all the block's streets.
    """
    grid, blocks = stages.grid, stages.blocks
    done, front = {frozenset((first, second))}, np.array((first, second))
    found = [boundaries(grid, front)]
    while len(front := front[~np.isin(front, blocks.cuts)]) and len(found) < _MOST_WAVES:
        pairs = {frozenset(pair) for pair in strips_at(grid, front)[:, :2].tolist()} - done
        if not pairs:
            return found
        done |= pairs
        listed = np.array(sorted(map(sorted, pairs)))
        found.append(union(boundaries(grid, listed)))
        front = np.unique(listed)
    if len(front):
        streets = stages.strips.streets
        found.append(streets[blocks.of(streets) == blocks.of(found[0][:1])[0]])
    return found


def _neighbours(grid: Grid, wanted: Sequence[int]) -> tuple[Ints, Ints]:
    """Rows like Neighbours, and on how many axes the two strips lie to the same side."""
    terminals = some_terminals(grid, wanted)
    places = (grid.ranks[terminals][:, [0, 0, 1, 1]] + (-1, 1, -1, 1)).clip(0, len(grid) - 1)
    others = np.hstack((grid.in_column[places[:, :2]], grid.in_row[places[:, 2:]]))
    first, second = (others[:, which].ravel() for which in np.triu_indices(4, 1))
    triples = np.column_stack((np.repeat(terminals, 6), first, second))
    triples = triples[(triples != np.roll(triples, 1, axis=1)).all(axis=1)]
    sides = np.sign(grid.ranks[triples[:, 1:]] - grid.ranks[triples[:, :1]])
    return triples, (sides[:, 0] == sides[:, 1]).sum(axis=1)


def _clearest(
    grid: Grid, triples: Ints, wanted: Sequence[int], is_plain: np.ndarray
) -> Neighbours | None:
    if not len(triples):
        return None
    room = roominess(grid, triples[:, :1], triples[:, 1:]).min(axis=1)
    chosen = wanted_among(triples, wanted) + wanted_among(triples[:, :1], wanted)
    return Neighbours(*triples[(2 * chosen + is_plain + room).argmax()].tolist())
