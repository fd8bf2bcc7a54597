"""Searches only the pairs of the paper's generating set (Lemma 4.2), for large inputs.

Those are the two terminals of each strip, and each staircase corner with the far terminal of
its horizontal base, in both directions.
"""

from itertools import product

import numpy as np

from solver.arrays import Ints, chunks
from solver.progress import Progress
from solver.verifier.lookup import ABSENT, previous_lower
from solver.verifier.network import IndexedNetwork, NoPath, X, Y
from solver.verifier.walks import connects, drive, progressions, turn_at_the_end, turn_everywhere


def search(network: IndexedNetwork, progress: Progress) -> int:
    """The number of ordered pairs searched. Raises NoPath at the first without a path."""
    if network.size < 2:
        return 0
    # By axis, then rank along it: the terminal's rank across.
    across = [network.rank[1 - axis].take(network.terminal[axis]) for axis in (X, Y)]
    pairs = 0
    for axis in (X, Y):
        lines = np.arange(network.size, dtype=np.int32)
        for part in chunks(network.size - 1):
            progress((axis + part.start / network.size) / 4, "Checking the strips' paths")
            for near, far in ((lines[:-1], lines[1:]), (lines[1:], lines[:-1])):
                _check_strips(network, axis, near[part], far[part], across[axis])
        # A pair that is a strip both ways counts once.
        pairs += 2 * (network.size - 1) - int((abs(np.diff(across[axis])) == 1).sum())
    for done, signs in enumerate(product((1, -1), repeat=2)):
        progress((4 + done) / 8, "Checking the corners' paths")
        corners, bases = _corners(across, signs)
        for part in chunks(corners.shape[1]):
            _check_corners(network, signs, corners[:, part], bases[:, part])
        pairs += 2 * corners.shape[1]
    return pairs


def _check_strips(network: IndexedNetwork, axis: int, near: Ints, far: Ints, across: Ints) -> None:
    """From the terminal of each near line to that of the next. A path crosses over just once."""
    start, end = across.take(near), across.take(far)
    sign = np.sign(end - start)
    latest = drive(network, 1 - axis, near, start, end)
    earliest = drive(network, 1 - axis, far, end, start, flow=-1)
    pair, crossing = progressions(earliest, sign, sign * (latest - earliest) + 1)
    crosses = drive(network, axis, crossing, near[pair], far[pair]) == far[pair]
    joined = np.bincount(pair[crosses], minlength=len(near)) > 0
    if not joined.all():
        raise NoPath(*network.terminal[axis][[near[joined.argmin()], far[joined.argmin()]]])


def _corners(across: list[Ints], signs: tuple[int, ...]) -> tuple[Ints, Ints]:
    """The columns and rows, shaped (2, k), of the corners and of the far sides of their bases.

    Those sides are the nearest lines of terminals behind it: against the signs on both axes.
    A terminal is a corner if they exist and neither is next to its own.
    """
    last, nearest = len(across[X]) - 1, []
    for axis in (X, Y):
        along = signs[axis]
        heights = across[axis] if signs[1 - axis] > 0 else last - across[axis]
        behind = previous_lower(heights[::along])[::along]
        nearest.append(behind if along > 0 else np.where(behind == ABSENT, ABSENT, last - behind))
    columns = np.flatnonzero((nearest[X] != ABSENT) & (abs(nearest[X] - np.arange(last + 1)) > 1))
    rows = across[X][columns]
    corners, bases = np.array((columns, rows)), np.array((nearest[X][columns], nearest[Y][rows]))
    real = abs(bases[Y] - rows) > 1
    return corners[:, real], bases[:, real]


def _check_corners(
    network: IndexedNetwork, signs: tuple[int, ...], corners: Ints, bases: Ints
) -> None:
    (x, y), (sign_x, sign_y) = bases, signs
    # The base is already checked, so one of its sides runs from its terminal to the corner's
    # side, and the other back. Searching as far as those is enough, and stays local.
    near_side_leads_in = drive(network, X, y + sign_y, x, x + sign_x) != x
    for flow in (-1, 1):
        goal = np.where(near_side_leads_in == (flow < 0), (x, y + sign_y), (x + sign_x, y))
        left = np.arange(len(x))
        for turn in (turn_at_the_end, turn_everywhere):
            left = left[~connects(network, corners[:, left], goal[:, left], flow, turn)]
        if len(left):
            corner, base = network.terminal[X][corners[X, left[0]]], network.terminal[Y][y[left[0]]]
            raise NoPath(*(corner, base)[::flow])
