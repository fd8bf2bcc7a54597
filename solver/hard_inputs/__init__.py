"""The search for terminals on which a method is far above the optimum.

annealing    walks over the orders of the terminals
moves        its random steps
judge        measures, stretches and tidies one set of terminals
gaps         the linear program that finds the best gaps for an order
result       what the search returns
"""

import time
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import islice
from numbers import Integral
from typing import Literal, get_args

import numpy as np
from numpy.typing import ArrayLike

from solver.errors import InputError
from solver.generators import generate
from solver.hard_inputs.result import HardInput as HardInput
from solver.methods import DEFAULT_TIME_LIMIT, Progress, check_time_limit
from solver.terminals import as_terminals
from solver.verifier import verify
from solver.wording import counted

Against = Literal["paper", "empty-rectangles"]
AGAINST: tuple[Against, ...] = get_args(Against)

# On fewer terminals both methods are optimal. On more, a trial takes too long to get anywhere.
FEWEST, MOST = 4, 30


def search(
    count: int,
    *,
    against: Against = "paper",
    seed: int = 0,
    time_limit: float = DEFAULT_TIME_LIMIT,
    trials: int | None = None,
    start: ArrayLike | None = None,
    progress: Progress | None = None,
    cancelled: Callable[[], bool] | None = None,
) -> HardInput:
    """Look for terminals on which a method's network is as far above the optimum as possible.

    Simulated annealing changes the terminals' order, and a linear program finds the best gaps for
    each. The answer lies on small whole numbers, for which its ratio gives up at most 1% of its
    excess over 1. Both networks are verified and the optimum is proven, but a worse input may
    exist.

    Parameters
    ----------
    count : int
        How many terminals, from 4 to 30.
    against : {"paper", "empty-rectangles"}
        The method.
    seed : int
        Fixes the course of the search. The limits only say where on that course it ends.
    time_limit : float
        In seconds.
    trials : int, optional
        Ends the search after so many changes.
    start : array_like, shape (count, 2), optional
        The terminals to begin with. They keep their indices, and come back as they are if
        nothing worse is found. Without it, the answer is numbered from left to right.
    progress : callable, optional
        Called after each trial with the fraction done and a line of text.
    cancelled : callable, optional
        Once it returns true, the search gives its best so far.

    Returns
    -------
    HardInput

    Raises
    ------
    InputError
        If an argument is out of range, or two terminals of `start` share an x or a y.

    Examples
    --------
    >>> found = solver.search(7, seed=1, trials=40)
    >>> solver.solve(found.points).length > 1.1 * solver.solve(found.points, "exact").length
    True
    """
    check_time_limit(time_limit)
    if trials is not None and not (isinstance(trials, Integral) and trials >= 0):
        raise InputError(f"the number of trials must be a whole number from 0, not {trials!r:.60}")
    began = time.monotonic()

    def stopped() -> bool:
        return time.monotonic() - began >= time_limit or bool(cancelled and cancelled())

    steps = course(count, against, seed, start, stopped)
    _, worst = next(steps)
    for _, worst in islice(steps, trials):
        if progress:
            elapsed = (time.monotonic() - began) / time_limit if time_limit else 1
            fraction = min(1, max(elapsed, worst.trials / trials if trials else 0))
            progress(fraction, f"Ratio {worst.ratio:.4f} after {counted(worst.trials, 'trial')}")
    return worst


def course(
    count: int, against: Against, seed: int, start: ArrayLike | None, stopped: Callable[[], bool]
) -> Iterator[tuple[float, HardInput]]:
    """The ratio that the search stands on and the worst input so far: first, then by trial."""
    # HiGHS is slow to load.
    from solver.hard_inputs.annealing import anneal
    from solver.hard_inputs.judge import Judge

    check_size(count)
    if against not in AGAINST:
        raise InputError(f"cannot search against {against!r}: choose from {', '.join(AGAINST)}")
    seeded = generate("ragged", count, seed)
    points = seeded if start is None else as_terminals(start)
    if len(points) != count:
        raise InputError(f"start has {counted(len(points), 'terminal')}, not {count}")
    steps = anneal(points, against, np.random.default_rng(seed), stopped)
    latest = None
    for trials, (ratio, worst) in enumerate(steps):
        if worst is not latest:
            latest = worst
            if start is None:
                worst = Judge(against).measure(worst.points[worst.points[:, 0].argsort()])
            verified = _verified(worst)
        yield ratio, replace(verified, trials=trials)


def _verified(found: HardInput) -> HardInput:
    for solution in (found.network, found.optimum):
        verdict = verify(found.points, solution.segments, length=solution.length)
        if not verdict.valid:
            points = found.points.tolist()
            raise RuntimeError(f"{solution.method} is not valid on {points}: {verdict.message}")
    return found


def check_size(count: int) -> None:
    if not (isinstance(count, Integral) and FEWEST <= count <= MOST):
        raise InputError(f"the search takes from {FEWEST} to {MOST} terminals, not {count!r:.60}")
