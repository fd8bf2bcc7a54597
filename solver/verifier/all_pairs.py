"""Searches for every ordered pair's path at once, by sweeping sets of sources over the grid."""

from itertools import product

import numpy as np

from solver.verifier.network import IndexedNetwork, X, Y, no_path


def search(network: IndexedNetwork) -> int:
    """The number of ordered pairs. Raises Fault at the first without a path. O(n³ / 64)."""
    if network.size > 1:
        for sign_x, sign_y in product((1, -1), repeat=2):
            _sweep(network, sign_x, sign_y)
    return network.size * (network.size - 1)


def _sweep(network: IndexedNetwork, sign_x: int, sign_y: int) -> None:
    """Check the paths that move only along these signs. Mirrored, they go right and up."""
    n = network.size
    present = np.zeros((n, n), dtype=np.bool_)  # [column, row]: an edge leaves it rightwards
    for row, runs in enumerate(_by_line(network, X, sign_x, sign_y)):
        for low, high in runs:
            present[low:high, row] = True
    rising = _by_line(network, Y, sign_y, sign_x)

    terminals = network.terminal[X][::sign_x]
    rows = network.rank[Y][terminals] if sign_y > 0 else n - 1 - network.rank[Y][terminals]
    # By row: the set of columns whose terminals reach that row in the current column.
    sources = np.zeros((n, -(-n // 64)), dtype="<u8")
    for column, row in enumerate(rows.tolist()):
        word, bit = divmod(column, 64)
        sources[row, word] |= np.uint64(1 << bit)
        for low, high in rising[column]:
            run = sources[low : high + 1, : word + 1]
            np.bitwise_or.accumulate(run, axis=0, out=run)
        arrived = np.unpackbits(sources[row].view(np.uint8), count=column, bitorder="little")
        missing = (rows[:column] < row) > arrived
        if missing.any():
            raise no_path(terminals[missing.argmax()], terminals[column])
        sources[~present[column], : word + 1] = 0


def _by_line(
    network: IndexedNetwork, axis: int, sign: int, sign_across: int
) -> list[list[tuple[int, int]]]:
    """The mirrored runs that travel along `axis` with `sign`, for each mirrored line."""
    n = network.size
    lines: list[list[tuple[int, int]]] = [[] for _ in range(n)]
    runs = network.runs[axis, sign]
    for start, end in zip(runs.low.tolist(), runs.high.tolist(), strict=True):
        (line, low), high = divmod(start, n), end % n
        lines[line].append((low, high) if sign > 0 else (n - 1 - high, n - 1 - low))
    return lines[::sign_across]
