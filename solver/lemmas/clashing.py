"""Section 5: why A and B cannot be used as they are."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from solver.arrays import Ints
from solver.lemmas.choosing import some_staircases
from solver.lemmas.routes import strips_around
from solver.reach import clashes
from solver.solution import PaperRecord


class Clashes(NamedTuple):
    between: Ints  # the edges of A along which B runs back
    with_strips: Ints  # the edges of A or B along which a strip does


def clashes_in(stages: PaperRecord, staircase: int) -> Clashes:
    a, b = (tree.streets[stages.staircases.corners(staircase)] for tree in stages.networks)
    return Clashes(clashes(a, b), clashes(np.vstack((a, b)), strips_around(stages, staircase)))


def find_clashing(stages: PaperRecord, wanted: Sequence[int] = ()) -> int:
    """A staircase in which A and B clash, or else one where they clash with a strip, or any."""
    among = some_staircases(stages, wanted)
    fallback = None
    for staircase in among:
        found = clashes_in(stages, staircase)
        if len(found.between):
            return staircase
        if fallback is None and len(found.with_strips):
            fallback = staircase
    return among[0] if fallback is None else fallback
