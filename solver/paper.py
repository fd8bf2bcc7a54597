"""The factor 2 approximation of Catusse, Chepoi, Nouioua and Vaxès, stage by stage.

Reference: *Bidirected minimum Manhattan network problem*, arXiv:1107.1359.
"""

from collections.abc import Iterable

import numpy as np

from solver.arrays import Floats, Ints
from solver.blocks import find_blocks
from solver.errors import BoundError
from solver.frame import frames
from solver.grid import build_grid
from solver.networks import optimal_networks
from solver.progress import Progress, unreported, within
from solver.rounding import round_networks
from solver.solution import Completion, Method, PaperRecord, Solution
from solver.staircases import find_staircases
from solver.streets import has_length, labelled_union
from solver.strips import find_strips
from solver.wording import Names, shortest

# Sums of the same lengths in another order differ by far less than this part.
_SUMMING_ERROR = 1e-9


def run_stages(
    terminals: Floats, progress: Progress | None = None, *, names: Names = None
) -> PaperRecord:
    """O(n log n), plus O(k³) for each staircase of k corners. `names` are for error messages."""
    report = progress or unreported
    report(0.0, "Sorting the terminals")
    grid = build_grid(terminals, names)
    report(0.1, "Finding strips and staircases")
    strips = find_strips(grid)
    staircases = find_staircases(grid, strips, names)
    frame_a, frame_b = frames(staircases)
    a = optimal_networks(grid, frame_a, within(progress, 0.4, 0.6))
    b = optimal_networks(grid, frame_b, within(progress, 0.6, 0.8))
    report(0.8, "Rounding")
    return PaperRecord(grid, strips, find_blocks(grid), staircases, (a, b), round_networks(a, b))


def complete(stages: PaperRecord, streets: Ints, owner: Ints) -> Completion:
    """Drop what the strips already have of pieces that lie in the given staircases, and merge."""
    # In this order, because two staircases can share strip edges, though no others.
    trimmed = stages.strips.arms.trim(stages.grid, streets)
    real = has_length(trimmed)
    merged, owner = labelled_union(trimmed.compress(real, axis=0), owner.compress(real))
    return Completion(merged, stages.grid.length(merged), owner)


def rounded_completion(stages: PaperRecord, sides: Iterable[int] = (0, 1)) -> Completion:
    """What rounding adds to the strips, from A (side 0) and B (side 1)."""
    streets, corners = zip(*(stages.rounded[side].pieces() for side in sides), strict=True)
    owner = stages.staircases.owner[np.concatenate(corners)]
    return complete(stages, np.concatenate(streets), owner)


def paper_solution(
    terminals: Floats, progress: Progress | None = None, *, names: Names = None
) -> Solution:
    """The paper's network. `progress` is told the fraction done, which never falls."""
    stages = run_stages(terminals, within(progress, 0, 0.9), names=names)
    (progress or unreported)(0.9, "Joining the streets")
    return solution_with_bound(terminals, "paper", stages, rounded_completion(stages))


def solution_with_bound(
    terminals: Floats, method: Method, stages: PaperRecord, completion: Completion
) -> Solution:
    """A network with the bound strips + ΣA + ΣB, which proves it optimal if it is no longer."""
    bounds, length = stages.staircase_bounds, completion.length
    bound = float(bounds.sum())
    if completion.owner is None:
        check_bounds(np.array([bound]), np.array([length]))
    else:
        check_bounds(bounds, completion.lengths(stages))
    optimal = False
    if bound >= length * (1 - _SUMMING_ERROR):
        # Rounded sums can hide a tiny excess or invent one, so a close call is settled exactly.
        paid = np.concatenate([networks.streets for networks in stages.networks])
        excess = max(stages.grid.excess(completion.streets, paid), 0)
        optimal, bound = excess == 0, length - excess
    return Solution(terminals, method, stages.strips.length + bound, optimal, stages, completion)


def check_bounds(bounds: Floats, lengths: Floats) -> None:
    """Raises BoundError if a completion is shorter than its bound, beyond rounding error."""
    too_high = bounds > lengths * (1 + _SUMMING_ERROR)
    if too_high.any():
        worst = too_high.argmax()
        raise BoundError(
            f"the lower bound {shortest(bounds[worst])} exceeds a completion of length "
            f"{shortest(lengths[worst])}; this is a fault in bdmmn"
        )
