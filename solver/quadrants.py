"""For each terminal and quadrant, the nearest occupied column and row: what section 3 builds on."""

from typing import NamedTuple

import numpy as np

from solver.arrays import Ints, chunks
from solver.grid import Grid
from solver.threads import in_parallel

# Quadrants 1 to 4, as the signs of x and y in them.
SIGNS = np.array([(1, 1), (-1, 1), (-1, -1), (1, -1)], dtype=np.int32)


class Lookback(NamedTuple):
    """What each terminal sees in the quadrant opposite to `quadrant`."""

    quadrant: int  # 1 to 4
    terminals: Ints  # those that see anything there, in the order of x along the quadrant's sign
    distance: Ints  # (k, 2): columns and rows back to the nearest terminals there


def look_back(grid: Grid) -> list[Lookback]:
    """Quadrants 1 to 4, in O(n log n)."""
    last = len(grid) - 1
    across = grid.ranks[:, 1][grid.in_column], grid.ranks[:, 0][grid.in_row]

    def scan(axis: int) -> tuple[Ints, Ints]:
        """By quadrant and line, mirrored: the line across of its terminal, and the distance."""
        mirrored = np.array(
            [
                (across[axis] if signs[1 - axis] > 0 else last - across[axis])[:: signs[axis]]
                for signs in SIGNS.tolist()
            ]
        )
        return mirrored, _back_to_smaller(mirrored)

    (row_at, back_x), (_, back_y) = in_parallel(scan, (0, 1), len(grid))

    def seen(index: int) -> Lookback:
        seeing = back_x[index].nonzero()[0]
        rows = row_at[index].take(seeing)
        distance = np.column_stack((back_x[index].take(seeing), back_y[index].take(rows)))
        return Lookback(index + 1, grid.in_column[:: SIGNS[index, 0]][seeing], distance)

    return in_parallel(seen, range(len(SIGNS)), len(grid))


def _back_to_smaller(sequences: Ints) -> Ints:
    """For rows of ranks: how far back the nearest smaller one lies, or 0 where there is none."""
    count, length = sequences.shape
    # As one sequence, in which no row sees anything smaller in those before it.
    values = (sequences - length * np.arange(count, dtype=np.int32)[:, None]).ravel()
    distance = np.zeros(len(values), dtype=np.int32)
    distance[1:] = values[:-1] < values[1:]
    further = (np.minimum.accumulate(values) < values) & (distance == 0)
    minima = [values]
    while len(level := minima[-1]) > 1:
        minima.append(np.minimum(level[0:-1:2], level[1::2]))
    for part in chunks(len(values)):
        position, smaller = _search(minima, part.start + further[part].nonzero()[0])
        distance[position] = position - smaller
    return distance.reshape(sequences.shape)


def _search(minima: list[Ints], position: Ints) -> tuple[Ints, Ints]:
    """The positions in another order, and for each the nearest before it with a smaller value.

    The usual stack scan is sequential. This one searches a tree of minima for all positions at
    once: up until the subtree on the left holds a smaller value, then down into that subtree.
    """
    values, height = minima[0], 0
    turned = [position[:0]]  # by height: the positions that turn down there
    own = values.take(position)
    while len(position):
        # The position's own subtree has nothing smaller before it, so its neighbour is next.
        height += 1
        found = minima[height].take((position >> height) - 1) < own
        turned.append(position.compress(found))
        position, own = position.compress(~found), own.compress(~found)

    position = np.concatenate(turned)
    node = np.concatenate([(some >> height) - 1 for height, some in enumerate(turned)])
    own, descending = values.take(position), len(position)
    for height in range(len(turned) - 1, 0, -1):
        descending -= len(turned[height])
        left = 2 * node[descending:]
        node[descending:] = left + (minima[height - 1].take(left + 1) < own[descending:])
    return position, node
