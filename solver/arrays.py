"""Array types, and helpers for data held in flat arrays."""

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.integer]
Bools = NDArray[np.bool_]

_CHUNK = 65_536


def offsets(counts: Ints) -> Ints:
    """Where each group starts in a flat array, then where the last one ends."""
    return np.concatenate(([0], np.cumsum(counts, dtype=np.int64)))


def chunks(count: int) -> list[slice]:
    """Pieces of a long array, small enough for their temporaries to stay in the cache."""
    return [slice(start, min(start + _CHUNK, count)) for start in range(0, count, _CHUNK)]


def select(condition: Bools, where_true: Ints | int, where_false: Ints) -> Ints:
    """Like np.where, whose branches a random condition makes several times slower."""
    chosen: Ints = where_false + condition * (where_true - where_false)
    return chosen


def last_up_to(ascending: Floats | Ints, values: Floats | Ints) -> Ints:
    """For each value, the index of the last entry that is no greater, or -1."""
    # Searches in sorted order stay in the cache, which saves several times the cost of sorting.
    packed = np.ascontiguousarray(values)
    order = np.argsort(packed)
    found = np.empty_like(order)
    found[order] = np.searchsorted(ascending, packed[order], side="right") - 1
    return found


class Record:
    """Base of the frozen dataclasses that hold a stage's output. Locks their arrays too."""

    def __post_init__(self) -> None:
        for value in vars(self).values():
            if isinstance(value, np.ndarray):
                value.flags.writeable = False
