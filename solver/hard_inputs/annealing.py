"""Simulated annealing over the terminals' order. Its course depends on the seed, not the clock."""

from collections.abc import Callable, Iterator
from itertools import count
from typing import NamedTuple

import numpy as np

from solver.arrays import Floats
from solver.generators import Random, generate
from solver.hard_inputs.judge import Judge, Stopped
from solver.hard_inputs.moves import moved, scaled
from solver.hard_inputs.result import HardInput
from solver.solution import Method

# A round cools between these two, over n². The ratios that few terminals allow lie far apart.
_HOT, _COLD = 2.5, 0.7
_ROUND = 60  # trials for each terminal
_AFRESH = 3  # every third round starts from new terminals


class Trial(NamedTuple):
    ratio: float  # of the terminals that the search stands on
    worst: HardInput  # so far, tidied


def anneal(
    start: Floats, against: Method, random: Random, stopped: Callable[[], bool]
) -> Iterator[Trial]:
    """The start as it is, and then each trial until `stopped()`."""
    first = worst = Judge(against).measure(start)
    yield Trial(first.ratio, worst)
    judge, record = Judge(against, stopped), first.ratio
    try:
        for current in _walk(judge, start, random):
            if current.ratio > record:
                record, tidied = current.ratio, judge.tidy(current)
                if tidied.ratio > first.ratio and _merit(tidied) > _merit(worst):
                    worst = tidied
            yield Trial(current.ratio, worst)
    except Stopped:
        return


def _merit(candidate: HardInput) -> tuple[float, float]:
    """Of two ratios that print alike, the one on smaller numbers is better."""
    return round(candidate.ratio, 3), -float(np.ptp(candidate.points, axis=0).sum())


def _walk(judge: Judge, start: Floats, random: Random) -> Iterator[HardInput]:
    """Where the search stands after each trial. Most rounds start from the best so far."""
    best = current = judge.measure(scaled(start))
    for number in count(1):
        for temperature in np.geomspace(_HOT, _COLD, _ROUND * len(start)) / len(start) ** 2:
            # Metropolis's rule, with the dice thrown first so that a poor move can end early.
            enough = current.ratio - random.exponential(temperature)
            current = judge.stretch(moved(current.points, random), enough) or current
            if current.ratio >= best.ratio - 1e-4:
                best = current
            yield current
        if number % _AFRESH:
            current = best
        else:
            fresh = generate("ragged", len(start), int(random.integers(2**31)))
            current = judge.measure(scaled(fresh))
