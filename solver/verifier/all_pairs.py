"""Searches for every ordered pair's path at once, by sweeping sets of sources over the grid."""

from bisect import bisect_left, bisect_right
from itertools import accumulate, product
from operator import or_

import numpy as np

from solver.arrays import Bools, Ints
from solver.progress import Progress, unreported
from solver.verifier.network import IndexedNetwork, NoPath, X, Y


def search(network: IndexedNetwork, progress: Progress) -> int:
    """The number of ordered pairs. Raises NoPath if one has no path."""
    if len(missing := missing_pairs(network, progress)):
        raise NoPath(*missing[0])
    return network.size * (network.size - 1)


def missing_pairs(network: IndexedNetwork, progress: Progress = unreported) -> Ints:
    """(k, 2): the source and the target of each pair without a path, sorted. O(n³)."""
    joined = np.eye(network.size, dtype=np.bool_)
    if network.size > 1:
        for done, (sign_x, sign_y) in enumerate(product((1, -1), repeat=2)):
            progress(done / 4, "Checking all pairs")
            joined |= _sweep(network, sign_x, sign_y)
    return np.argwhere(~joined.T)


def _sweep(network: IndexedNetwork, sign_x: int, sign_y: int) -> Bools:
    """[target, source]: a path joins them along these signs. Mirrored, it goes right and up."""
    n = network.size
    starting: list[list[tuple[int, int]]] = [[] for _ in range(n)]  # by column: row, last column
    for row, low, high in _mirrored_runs(network, X, sign_x, sign_y):
        starting[low].append((row, high))
    rising: list[list[tuple[int, int]]] = [[] for _ in range(n)]
    for column, low, high in _mirrored_runs(network, Y, sign_y, sign_x):
        rising[column].append((low, high))

    terminals = network.terminal[X][::sign_x]
    own_rows = network.rank[Y][terminals] if sign_y > 0 else n - 1 - network.rank[Y][terminals]
    # A set of terminals is an integer, with a bit for each.
    rows: list[int] = []  # ascending: those with a run, or the terminal, in the current column
    sources: list[int] = []  # for each of them: the terminals that reach it there
    arrived = [0] * n  # by terminal: those that reach it
    ending: list[list[int]] = [[] for _ in range(n)]
    for column, (terminal, own) in enumerate(
        zip(terminals.tolist(), own_rows.tolist(), strict=True)
    ):
        for row, last in (*starting[column], (own, column)):
            place = bisect_left(rows, row)
            if rows[place : place + 1] != [row]:
                rows.insert(place, row)
                sources.insert(place, 0)
                ending[last].append(row)
        sources[place] |= 1 << terminal
        for low, high in rising[column]:
            crossed = slice(bisect_left(rows, low), bisect_right(rows, high))
            sources[crossed] = accumulate(sources[crossed], or_)
        arrived[terminal] = sources[place]
        for row in ending[column]:
            place = bisect_left(rows, row)
            del rows[place], sources[place]
    packed = b"".join(each.to_bytes(-(-n // 8), "little") for each in arrived)
    table = np.frombuffer(packed, np.uint8).reshape(n, -1)
    return np.unpackbits(table, axis=1, count=n, bitorder="little").view(np.bool_)


def _mirrored_runs(
    network: IndexedNetwork, axis: int, sign: int, sign_across: int
) -> list[tuple[int, int, int]]:
    """The line and the two ends of each run that travels along `axis` with `sign`."""
    n, (line, low, high, _) = network.size, network.runs[axis, sign]
    if sign < 0:
        low, high = n - 1 - high, n - 1 - low
    if sign_across < 0:
        line = n - 1 - line
    return list(zip(line.tolist(), low.tolist(), high.tolist(), strict=True))
