"""Checks what callers pass as terminals and as their names."""

from collections.abc import Iterable

import numpy as np
from numpy.typing import ArrayLike

from solver.arrays import Floats
from solver.errors import InputError
from solver.limits import MAX_COORDINATE, MAX_TERMINALS
from solver.wording import counted, terminal_name


def as_terminals(points: ArrayLike) -> Floats:
    """A private (n, 2) float copy of `points`. Ties are left for the grid to find."""
    try:
        given = np.asarray(points)
        if given.dtype.kind == "c":
            raise TypeError
        terminals = np.array(given, dtype=np.float64)
    except (TypeError, ValueError, OverflowError):
        raise InputError(_name_bad_terminal(points)) from None
    if terminals.shape == (0,):
        return np.empty((0, 2))
    if terminals.ndim != 2 or terminals.shape[1] != 2:
        raise InputError(f"terminals must be shaped (n, 2), not {terminals.shape}")
    if len(terminals) > MAX_TERMINALS:
        raise InputError(f"{len(terminals):,} terminals are over the limit of {MAX_TERMINALS:,}")
    usable = np.abs(terminals) <= MAX_COORDINATE
    if not usable.all():
        index = int(np.argmin(usable.all(axis=1)))
        x, y = terminals[index]
        raise InputError(
            f"terminal {terminal_name(index)} is at ({x:g}, {y:g}): "
            f"coordinates must be finite and within ±{MAX_COORDINATE:g}"
        )
    return terminals


def as_names(names: Iterable[str] | None, count: int) -> tuple[str, ...] | None:
    """A string for each of `count` terminals, or None if none has a name."""
    if names is None:
        return None
    if isinstance(names, str) or not isinstance(names, Iterable):
        raise InputError(f"names must be a string for each terminal, not {names!r:.60}")
    listed = tuple(names)
    if len(listed) != count:
        raise InputError(f"{counted(len(listed), 'name')} cannot name {counted(count, 'terminal')}")
    if set(map(type, listed)) - {str}:
        for index, name in enumerate(listed):
            if not isinstance(name, str):
                raise InputError(f"the name of {terminal_name(index)} is no string: {name!r:.60}")
        listed = tuple(map(str, listed))  # numpy has strings of its own
    return listed if any(listed) else None


def _name_bad_terminal(points: object) -> str:
    if isinstance(points, list | tuple):
        for index, point in enumerate(points):
            try:
                x, y = point
                float(x), float(y)
            except (TypeError, ValueError, OverflowError):
                name = terminal_name(index)
                return f"terminal {name} is not a pair of real numbers: {point!r:.60}"
    return "terminals must be real numbers shaped (n, 2)"
