"""Checks a network against the problem's definition. It shares no logic with the stages."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal, SupportsFloat

import numpy as np
from numpy.typing import ArrayLike

from solver.arrays import Floats, Ints
from solver.errors import InputError
from solver.progress import Progress, within
from solver.terminals import as_names, as_terminals
from solver.verifier import all_pairs, generating_set
from solver.verifier.network import Fault, IndexedNetwork, NoPath
from solver.wording import terminal_name

Check = Literal["all pairs", "generating set"]

ALL_PAIRS_LIMIT = 2_500
# The list of pairs can take 16 n² bytes.
MISSING_PAIRS_LIMIT = 5_000


@dataclass(frozen=True)
class Verdict:
    """What `verify` found.

    Attributes
    ----------
    valid : bool
    check : {"all pairs", "generating set"}
        Which pairs were searched.
    message : str
        Says what was checked or, for a network that fails, names the edge or the pair.
    pair : tuple of two ints, or None
        Terminals with no directed Manhattan path from the first to the second.
    """

    valid: bool
    check: Check
    message: str
    pair: tuple[int, int] | None = None


def verify(
    points: ArrayLike,
    segments: ArrayLike,
    *,
    length: float | None = None,
    check: Check | None = None,
    names: Iterable[str] | None = None,
    progress: Progress | None = None,
) -> Verdict:
    """Check that the segments are a bidirected Manhattan network for the terminals.

    Segments must lie on the grid, no edge may run both ways, and every ordered pair needs a
    directed Manhattan path.

    Parameters
    ----------
    points : array_like, shape (n, 2)
        The terminals.
    segments : array_like, shape (m, 4)
        Each is x1, y1, x2, y2, directed from the first point to the second.
    length : float, optional
        The length that is claimed for the network, checked to one part in 10⁹. An edge counts
        once, however many segments cover it.
    check : {"all pairs", "generating set"}, optional
        Which pairs to search. By default all, up to 2,500 terminals. Beyond that, those of the
        paper's generating set, which by its Lemma 4.2 imply the rest.
    names : iterable of str, optional
        What the message calls each terminal.
    progress : callable, optional
        Called with the fraction done and a line of text.

    Returns
    -------
    Verdict

    Raises
    ------
    InputError
        If an argument has the wrong shape or is not numbers. A bad network raises nothing.

    Examples
    --------
    >>> ring = [(0, 0, 0, 1), (0, 1, 2, 1), (2, 1, 2, 0), (2, 0, 0, 0)]
    >>> solver.verify([(0, 0), (2, 1)], ring, length=6).valid
    True
    >>> solver.verify([(0, 0), (2, 1)], ring[:3], names=["home", "work"]).message
    'no directed Manhattan path from work to home'
    """
    terminals = as_terminals(points)
    names = as_names(names, len(terminals))
    if check not in (None, "all pairs", "generating set"):
        raise InputError(f"unknown check {check!r}: choose 'all pairs' or 'generating set'")
    check = check or ("all pairs" if len(terminals) <= ALL_PAIRS_LIMIT else "generating set")
    try:
        network = IndexedNetwork(terminals, _as_segments(segments), names, within(progress, 0, 0.4))
        network.check_one_way()
        search = all_pairs.search if check == "all pairs" else generating_set.search
        pairs = search(network, within(progress, 0.5, 1))
        if length is not None:
            _check_length(network, length)
    except Fault as fault:
        return Verdict(False, check, str(fault))
    except NoPath as fault:
        source, target = (terminal_name(terminal, names) for terminal in fault.pair)
        message = f"no directed Manhattan path from {source} to {target}"
        return Verdict(False, check, message, fault.pair)
    scope = "ordered pairs" if check == "all pairs" else "ordered pairs of the generating set"
    return Verdict(True, check, f"all {pairs:,} {scope} have a directed Manhattan path")


def missing_pairs(points: ArrayLike, segments: ArrayLike) -> Ints:
    """The ordered pairs of terminals that the segments give no directed Manhattan path.

    An edge that runs both ways serves both ways here, so only `verify` says that a network
    is valid.

    Parameters
    ----------
    points : array_like, shape (n, 2)
        At most 5,000 terminals.
    segments : array_like, shape (m, 4)
        Each is x1, y1, x2, y2, directed from the first point to the second.

    Returns
    -------
    ndarray of int, shape (k, 2)
        Each pair's source and target, as indices into `points`, in ascending order.

    Raises
    ------
    InputError
        If two terminals share an x or a y, or a segment does not lie on their grid.

    Examples
    --------
    >>> solver.missing_pairs([(0, 0), (2, 1)], [(0, 0, 0, 1), (0, 1, 2, 1)]).tolist()
    [[1, 0]]
    """
    terminals = as_terminals(points)
    if len(terminals) > MISSING_PAIRS_LIMIT:
        raise InputError(
            f"pairs are listed for at most {MISSING_PAIRS_LIMIT:,} terminals, not "
            f"{len(terminals):,}; verify names one missing pair at any size"
        )
    try:
        return all_pairs.missing_pairs(IndexedNetwork(terminals, _as_segments(segments)))
    except Fault as fault:
        raise InputError(str(fault)) from None


def _check_length(network: IndexedNetwork, claimed: float) -> None:
    if not isinstance(claimed, SupportsFloat):
        raise InputError(f"the length must be a number, not {claimed!r:.60}")
    if not math.isclose(claimed, length := network.length(), rel_tol=1e-9):
        edge = network.repeated_edge
        cause = f"; the edge {edge} is listed twice, and counts once" if edge else ""
        raise Fault(f"the length is given as {float(claimed):.12g}, but is {length:.12g}{cause}")


def _as_segments(segments: ArrayLike) -> Floats:
    try:
        array = np.asarray(segments, dtype=np.float64)
    except (TypeError, ValueError, OverflowError):
        raise InputError("segments must be numbers shaped (m, 4)") from None
    if array.shape == (0,):
        return np.empty((0, 4))
    if array.ndim != 2 or array.shape[1] != 4:
        raise InputError(f"segments must be shaped (m, 4), not {array.shape}")
    return array
