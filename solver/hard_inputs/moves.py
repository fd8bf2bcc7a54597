"""Small random changes to a set of terminals."""

import numpy as np

from solver.arrays import Floats
from solver.generators import Random
from solver.hard_inputs.gaps import LEAST_GAP, SPAN


def moved(points: Floats, random: Random) -> Floats:
    """A neighbour of `points`, on whole numbers and free of ties. Terminals keep their indices."""
    changed = points.copy()
    moves, weights = zip(*_MOVES.items(), strict=True)
    moves[random.choice(len(moves), p=weights)](changed, random)
    return spaced(changed)


def scaled(points: Floats) -> Floats:
    """At the size that the search works at."""
    shifted = points - points.min(axis=0)
    ranks = points.argsort(axis=0).argsort(axis=0)
    return spaced(shifted / shifted.max() * (SPAN / 10) + ranks)


def spaced(points: Floats) -> Floats:
    """In the same order, with every gap whole and at least LEAST_GAP."""
    order = points.argsort(axis=0, kind="stable")
    ascending = np.take_along_axis(points, order, axis=0)
    gaps = np.rint(np.diff(ascending, axis=0)).clip(LEAST_GAP)
    result = np.zeros_like(points)
    np.put_along_axis(result, order[1:], gaps.cumsum(axis=0), axis=0)
    return result


def _put_beside(values: Floats, terminal: int, other: int, random: Random) -> None:
    """Along one axis. Hard inputs are tight clusters, so it mostly lands right beside `other`."""
    offset = 0.5 if random.random() < 0.7 else np.ptp(values) * random.random() ** 3 / 2
    values[terminal] = values[other] + random.choice((-offset, offset))


def _join(points: Floats, random: Random) -> None:
    terminal, other = random.choice(len(points), 2, replace=False)
    for values in points.T:
        _put_beside(values, terminal, other, random)


def _join_twice(points: Floats, random: Random) -> None:
    """Rounding depends on which lines are even, and a second move can restore that."""
    _join(points, random)
    _join(points, random)


def _slide(points: Floats, random: Random) -> None:
    terminal, other = random.choice(len(points), 2, replace=False)
    _put_beside(points[:, random.integers(2)], terminal, other, random)


def _swap_lines(points: Floats, random: Random) -> None:
    values, place = points[:, random.integers(2)], random.integers(len(points) - 1)
    pair = values.argsort()[place : place + 2]
    values[pair] = values[pair[::-1]]


def _open_gap(points: Floats, random: Random) -> None:
    values = points[:, random.integers(2)]
    values[values > random.choice(values)] += np.ptp(points) * np.exp(random.uniform(-4, 0))


def _jiggle(points: Floats, random: Random) -> None:
    for values in points.T:
        order = values.argsort()
        gaps = np.diff(values[order]) * random.lognormal(0, 0.7, len(values) - 1)
        values[order] = np.append(0, gaps.cumsum())


_MOVES = {_join: 0.3, _join_twice: 0.1, _slide: 0.2, _swap_lines: 0.2, _open_gap: 0.1, _jiggle: 0.1}
