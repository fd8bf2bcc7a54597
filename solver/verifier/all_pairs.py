"""Searches for every ordered pair's path at once, by sweeping sets of sources over the grid."""

from itertools import accumulate, product
from operator import mul, or_

import numpy as np

from solver.arrays import Bools, Ints
from solver.verifier.network import IndexedNetwork, NoPath, X, Y


def search(network: IndexedNetwork) -> int:
    """The number of ordered pairs. Raises NoPath if one has no path."""
    if len(missing := missing_pairs(network)):
        raise NoPath(*missing[0])
    return network.size * (network.size - 1)


def missing_pairs(network: IndexedNetwork) -> Ints:
    """(k, 2): the source and the target of each pair without a path, sorted. O(n³ / 30)."""
    joined = np.eye(network.size, dtype=np.bool_)
    if network.size > 1:
        for sign_x, sign_y in product((1, -1), repeat=2):
            joined |= _sweep(network, sign_x, sign_y)
    return np.argwhere(~joined.T)


def _sweep(network: IndexedNetwork, sign_x: int, sign_y: int) -> Bools:
    """[target, source]: a path joins them along these signs. Mirrored, it goes right and up."""
    n = network.size
    toggled: list[list[int]] = [[] for _ in range(n)]  # by column: rows whose run starts or ends
    for row, low, high in _mirrored_runs(network, X, sign_x, sign_y):
        toggled[low].append(row)
        toggled[high].append(row)
    rising: list[list[slice]] = [[] for _ in range(n)]
    for column, low, high in _mirrored_runs(network, Y, sign_y, sign_x):
        rising[column].append(slice(low, high + 1))

    terminals = network.terminal[X][::sign_x]
    rows = network.rank[Y][terminals] if sign_y > 0 else n - 1 - network.rank[Y][terminals]
    # A set of terminals is an integer, with a bit for each.
    sources = [0] * n  # by row: the terminals that reach it in the current column
    arrived = [0] * n  # by terminal: those that reach it
    leads_right = [False] * n
    for column, (terminal, own) in enumerate(zip(terminals.tolist(), rows.tolist(), strict=True)):
        sources[own] |= 1 << terminal
        for run in rising[column]:
            sources[run] = accumulate(sources[run], or_)
        arrived[terminal] = sources[own]
        for row in toggled[column]:
            leads_right[row] ^= True
        for row in (own, *toggled[column]):
            sources[row] *= leads_right[row]
        for run in rising[column]:
            sources[run] = map(mul, sources[run], leads_right[run])
    packed = b"".join(each.to_bytes(-(-n // 8), "little") for each in arrived)
    table = np.frombuffer(packed, np.uint8).reshape(n, -1)
    return np.unpackbits(table, axis=1, count=n, bitorder="little").view(np.bool_)


def _mirrored_runs(
    network: IndexedNetwork, axis: int, sign: int, sign_across: int
) -> list[tuple[int, int, int]]:
    """The line and the two ends of each run that travels along `axis` with `sign`."""
    n, runs = network.size, network.runs[axis, sign]
    (line, low), high = np.divmod(runs.low, n), runs.high % n
    if sign < 0:
        low, high = n - 1 - high, n - 1 - low
    if sign_across < 0:
        line = n - 1 - line
    return list(zip(line.tolist(), low.tolist(), high.tolist(), strict=True))
