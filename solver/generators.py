"""Seeded families of terminals, on whole numbers and free of ties."""

from collections.abc import Callable
from typing import TypeAlias

import numpy as np

from solver.arrays import Floats, Ints
from solver.errors import InputError
from solver.limits import MAX_TERMINALS

Random: TypeAlias = "np.random.Generator"  # in quotes, so that numpy.random loads on first use


def generate(family: str, count: int, seed: int = 0) -> Floats:
    """Make terminals of a family, on whole numbers and free of ties.

    Parameters
    ----------
    family : {"uniform", "clustered", "fan", "twins", "ragged", "blocks"}
        On "fan" the ratio of N∅ to the optimum grows without bound, and on "twins" that of the
        paper's network tends to 2. "ragged" is one large staircase, "blocks" a chain of blocks.
    count : int
        How many terminals.
    seed : int
        Fixes them. "fan" and "twins" are the same for every seed.

    Returns
    -------
    ndarray, shape (count, 2)

    Raises
    ------
    InputError
        If the family is unknown, or a number is negative, too large or not whole.

    Examples
    --------
    >>> solver.generate("fan", 4).tolist()
    [[0.0, 0.0], [1.0, 3.0], [2.0, 2.0], [3.0, 1.0]]
    """
    if family not in FAMILIES:
        raise InputError(f"unknown family {family!r}: choose from {', '.join(FAMILIES)}")
    if not (isinstance(count, int | np.integer) and 0 <= count <= MAX_TERMINALS):
        raise InputError(f"the number of terminals must be whole, from 0 to {MAX_TERMINALS:,}")
    if not (isinstance(seed, int | np.integer) and seed >= 0):
        raise InputError("the seed must be whole, and not negative")
    if count == 0:
        return np.empty((0, 2))
    return FAMILIES[family](count, np.random.default_rng(seed)).astype(np.float64)


def _uniform(count: int, random: Random) -> Ints:
    side = max(100, 10 * count)
    return np.column_stack([random.choice(side, count, replace=False) for _ in "xy"])


def _clustered(count: int, random: Random) -> Ints:
    clusters = max(2, round(count ** (1 / 3)))
    side = max(100, 30 * count)
    centres = random.uniform(0, side, (clusters, 2))
    points = random.normal(centres[random.integers(clusters, size=count)], side / clusters / 4)
    # Adding the rank keeps the order and makes the whole numbers distinct.
    spread: Ints = (points - points.min(axis=0)).astype(np.int64) + _ranks(points)
    return spread


def _fan(count: int, _: Random) -> Ints:
    """The paper's counterexample, at any size: one terminal below a falling diagonal."""
    steps = np.arange(count)
    return np.column_stack((steps, (count - steps) % count))


def _twins(count: int, random: Random) -> Ints:
    """A fan whose corners each have a twin above and to the right, so that rounding moves them all.

    docs/proofs.md proves that the paper's ratio tends to 2.
    """
    if count % 2 == 0:
        # The odd one out is a block of its own.
        return np.vstack(([(0, 0)], _twins(count - 1, random) + 1))
    points = _fan(count, random)
    points[2:-1, 1] = points[2:-1, 1].reshape(-1, 2)[:, ::-1].ravel()
    return points


def _ragged(count: int, random: Random) -> Ints:
    """One large staircase with uneven gaps. A quarter of the terminals lie beyond its corners."""
    beyond = count // 4
    along = np.linspace(0, 1, count - beyond - 1)
    spot = random.uniform(0.05, 0.95, beyond)
    outside = np.column_stack((spot, 1 - spot)) + random.uniform(0.02, 0.3, (beyond, 2))
    shape = np.vstack(([(-1, -1)], np.column_stack((along, 1 - along)), outside))
    return _with_uneven_gaps(_ranks(shape), random)


def _blocks(count: int, random: Random) -> Ints:
    """Small random blocks along the rising diagonal, with a cut terminal between each two."""
    rows = np.arange(count)
    start, longest = 0, max(3, min(count // 3, 8))
    while start < count:
        stop = min(start + int(random.integers(max(2, longest - 2), longest + 1)), count)
        inside = random.permutation(rows[start:stop])
        # A block that starts above its end has no cut terminal inside.
        rows[start:stop] = inside if inside[0] > inside[-1] else inside[::-1]
        start = stop + 1
    return _with_uneven_gaps(np.column_stack((np.arange(count), rows)), random)


def _ranks(points: Floats) -> Ints:
    return np.argsort(np.argsort(points, axis=0, kind="stable"), axis=0)


def _with_uneven_gaps(ranks: Ints, random: Random) -> Ints:
    gaps = random.choice([2, 3, 4, 6, 9], size=ranks.shape)
    return np.take_along_axis(np.cumsum(gaps, axis=0) - gaps[0], ranks, axis=0)


FAMILIES: dict[str, Callable[[int, Random], Ints]] = {
    "uniform": _uniform,
    "clustered": _clustered,
    "fan": _fan,
    "twins": _twins,
    "ragged": _ragged,
    "blocks": _blocks,
}
