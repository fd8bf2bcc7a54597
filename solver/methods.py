"""The one entry point, which runs the chosen method."""

import time
from collections.abc import Callable, Iterable
from numbers import Real

from numpy.typing import ArrayLike

from solver.empty_rectangles import empty_rectangles_solution
from solver.errors import InputError
from solver.paper import paper_solution
from solver.progress import Progress as Progress
from solver.progress import within
from solver.solution import METHODS, Method, Solution
from solver.terminals import as_names, as_terminals

DEFAULT_TIME_LIMIT = 60.0


def solve(
    points: ArrayLike,
    method: Method = "paper",
    *,
    time_limit: float = DEFAULT_TIME_LIMIT,
    progress: Progress | None = None,
    cancelled: Callable[[], bool] | None = None,
    names: Iterable[str] | None = None,
) -> Solution:
    """Find a bidirected Manhattan network.

    Parameters
    ----------
    points : array_like, shape (n, 2)
        The terminals. No two may share an x or a y; `separate_ties` parts those that do.
    method : {"paper", "exact", "empty-rectangles"}
        "paper" is the algorithm of [1]_, at most twice as long as the optimum. It takes
        O(n log n) time, plus O(k³) for each staircase of k corners. "exact" is the optimum.
        "empty-rectangles" is N∅ of [1]_, which has no constant factor.
    time_limit : float
        Seconds after which "exact" gives its best network so far, with `optimal` false.
    progress : callable, optional
        Called with the fraction done, which never falls, and a line of text.
    cancelled : callable, optional
        Once it returns true, "exact" stops as it does at the time limit.
    names : iterable of str, optional
        One for each terminal, for messages, labels and exports. An empty one stands for none.

    Returns
    -------
    Solution

    Raises
    ------
    InputError
        If two terminals share an x or a y, or a coordinate is not finite.

    Examples
    --------
    >>> points = [(0, 0), (1, 4), (2, 3), (3, 2), (4, 1)]
    >>> solver.solve(points).length
    32.0
    >>> solver.solve(points, "empty-rectangles").length
    34.0

    References
    ----------
    .. [1] N. Catusse, V. Chepoi, K. Nouioua and Y. Vaxès, "Bidirected minimum Manhattan network
       problem", arXiv:1107.1359.
    """
    if method not in METHODS:
        raise InputError(f"unknown method {method!r}: choose from {', '.join(METHODS)}")
    check_time_limit(time_limit)
    started = time.monotonic()
    terminals = as_terminals(points)
    names = as_names(names, len(terminals))
    # Beside a search, the paper's stages take no time to speak of.
    share = {"paper": 1.0, "empty-rectangles": 0.5, "exact": 0.0}[method]
    solution = paper_solution(terminals, within(progress, 0, share), names=names)
    if method == "empty-rectangles":
        solution = empty_rectangles_solution(solution)
    elif method == "exact":
        from solver.exact import exact_solution  # HiGHS is slow to load

        left = max(0.0, time_limit - (time.monotonic() - started))
        solution = exact_solution(solution, time_limit=left, progress=progress, cancelled=cancelled)
    return solution.with_names(names)


def check_time_limit(seconds: object) -> None:
    if not (isinstance(seconds, Real) and float(seconds) >= 0):
        raise InputError(f"the time limit must be 0 or more seconds, not {seconds!r:.60}")
