"""Checks a network against the problem's definition. It shares no logic with the stages."""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from solver.arrays import Floats
from solver.errors import InputError
from solver.terminals import as_terminals
from solver.verifier import all_pairs, generating_set
from solver.verifier.network import Fault, IndexedNetwork

Check = Literal["all pairs", "generating set"]

ALL_PAIRS_LIMIT = 2_500


@dataclass(frozen=True)
class Verdict:
    """`message` says what was checked or, for a network that fails, names the edge or the pair."""

    valid: bool
    check: Check
    message: str
    pair: tuple[int, int] | None = None  # no directed Manhattan path from the first to the second


def verify(
    points: ArrayLike,
    segments: ArrayLike,
    *,
    length: float | None = None,
    check: Check | None = None,
) -> Verdict:
    """Is this a bidirected Manhattan network for these terminals (and of this length, if given)?

    Segments must lie on the grid, no edge may run both ways, and every ordered pair needs a
    directed Manhattan path. Above 2,500 terminals only the pairs of the paper's generating set
    are searched, which by its Lemma 4.2 implies the rest; `check` forces either way.
    """
    terminals = as_terminals(points)
    if check not in (None, "all pairs", "generating set"):
        raise InputError(f"unknown check {check!r}: choose 'all pairs' or 'generating set'")
    check = check or ("all pairs" if len(terminals) <= ALL_PAIRS_LIMIT else "generating set")
    try:
        network = IndexedNetwork(terminals, _as_segments(segments))
        pairs = (all_pairs if check == "all pairs" else generating_set).search(network)
    except Fault as fault:
        return Verdict(False, check, fault.message, fault.pair)
    if length is not None and not math.isclose(length, network.length(), rel_tol=1e-9):
        message = f"the length is given as {length:.12g}, but is {network.length():.12g}"
        return Verdict(False, check, message)
    scope = "ordered pairs" if check == "all pairs" else "ordered pairs of the generating set"
    return Verdict(True, check, f"all {pairs:,} {scope} have a directed Manhattan path")


def _as_segments(segments: ArrayLike) -> Floats:
    try:
        array = np.asarray(segments, dtype=np.float64)
    except (TypeError, ValueError):
        raise InputError("segments must be numbers shaped (m, 4)") from None
    if array.shape == (0,):
        return np.empty((0, 4))
    if array.ndim != 2 or array.shape[1] != 4:
        raise InputError(f"segments must be shaped (m, 4), not {array.shape}")
    return array
