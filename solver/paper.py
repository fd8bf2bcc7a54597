"""The factor 2 approximation of Catusse, Chepoi, Nouioua and Vaxès, stage by stage.

Reference: *Bidirected minimum Manhattan network problem*, arXiv:1107.1359.
"""

import math
from collections.abc import Iterable

import numpy as np

from solver.arrays import Floats, Ints
from solver.blocks import find_blocks
from solver.frame import frames
from solver.grid import build_grid
from solver.networks import optimal_networks
from solver.rounding import round_networks
from solver.solution import Completion, Method, PaperRecord, Solution
from solver.staircases import find_staircases
from solver.streets import has_length, labelled_union
from solver.strips import find_strips


def run_stages(terminals: Floats) -> PaperRecord:
    """O(n log n), plus O(k³) for each staircase of k corners."""
    grid = build_grid(terminals)
    strips = find_strips(grid)
    staircases = find_staircases(grid, strips)
    a, b = (optimal_networks(grid, frame) for frame in frames(staircases))
    return PaperRecord(grid, strips, find_blocks(grid), staircases, (a, b), round_networks(a, b))


def complete(stages: PaperRecord, streets: Ints, owner: Ints) -> Completion:
    """Merge pieces that lie in the given staircases, and drop what the strips already have."""
    merged, owner = labelled_union(streets, owner)
    trimmed = stages.strips.arms.trim(stages.grid, merged)
    real = has_length(trimmed)
    trimmed = trimmed.compress(real, axis=0)
    return Completion(trimmed, stages.grid.length(trimmed), owner.compress(real))


def rounded_completion(stages: PaperRecord, sides: Iterable[int] = (0, 1)) -> Completion:
    """What rounding adds to the strips, from A (side 0) and B (side 1)."""
    streets, corners = zip(*(stages.rounded[side].pieces() for side in sides), strict=True)
    owner = stages.staircases.owner[np.concatenate(corners)]
    return complete(stages, np.concatenate(streets), owner)


def paper_solution(terminals: Floats) -> Solution:
    stages = run_stages(terminals)
    return bounded(terminals, "paper", stages, rounded_completion(stages))


def bounded(
    terminals: Floats, method: Method, stages: PaperRecord, completion: Completion
) -> Solution:
    """A network with the bound strips + ΣA + ΣB, which proves it optimal if it is no longer."""
    grid = stages.grid
    paid = np.concatenate([networks.streets for networks in stages.networks])
    bound = min(float(stages.staircase_bounds.sum()), completion.length)
    # Rounded sums can hide a tiny excess or invent one, so a close call is settled exactly.
    optimal = math.isclose(bound, completion.length, rel_tol=1e-9) and (
        grid.excess(completion.streets, paid) <= 0
    )
    lower_bound = stages.strips.length + (completion.length if optimal else bound)
    return Solution(terminals, method, lower_bound, optimal, stages, completion)
