"""Completions that need no search."""

import numpy as np

from solver.frame import LEFT_BASE
from solver.paper import complete
from solver.solution import Completion, PaperRecord
from solver.streets import has_length


def comb_completion(stages: PaperRecord) -> Completion:
    """No longer than N∅ in any staircase, and optimal in those of one corner.

    N∅ joins each corner to the bases along its own row and column, like the teeth of two combs.
    A lone corner's segments in A and B never share an edge, so it takes those instead, unless
    one runs against the near side of a base. Then the tooth is the only way in.
    """
    staircases = stages.staircases
    corners = np.arange(len(staircases.owner))
    lone = (staircases.sizes == 1)[staircases.owner]
    sides = []
    for networks in stages.networks:
        frame = networks.frame
        wall = np.full_like(frame.run, LEFT_BASE)
        teeth = frame.streets(corners, np.zeros_like(lone), frame.y, wall, frame.run)
        usable = lone & (networks.line > LEFT_BASE + 1)
        sides.append(np.where(usable[:, None], networks.streets, teeth))
    streets, owner = np.concatenate(sides), np.tile(staircases.owner, 2)
    real = has_length(streets)
    return complete(stages, streets.compress(real, axis=0), owner.compress(real))
