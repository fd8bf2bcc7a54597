"""The factor 2 approximation of Catusse, Chepoi, Nouioua and Vaxès, stage by stage.

docs/algorithm.md names the module of each section and lemma, and docs/proofs.md proves our repairs.

Reference: *Bidirected minimum Manhattan network problem*, arXiv:1107.1359.
"""

from collections.abc import Iterable

import numpy as np

from solver.arrays import Floats, Ints, chunks
from solver.blocks import find_blocks
from solver.errors import BoundError
from solver.frame import frame_of
from solver.grid import build_grid
from solver.networks import SideTrees, optimal_networks
from solver.progress import Progress, unreported, within
from solver.rounding import round_networks
from solver.solution import Completion, Method, PaperRecord, Solution
from solver.staircases import find_staircases
from solver.streets import has_length, labelled_union
from solver.strips import find_strips
from solver.threads import in_parallel
from solver.wording import Names, shortest

# Sums of the same lengths in another order differ by far less than this part.
_SUMMING_ERROR = 1e-9


class TooSlow(Exception):
    """The dynamic program has more work than the caller allowed."""


def run_stages(
    terminals: Floats,
    progress: Progress | None = None,
    *,
    names: Names = None,
    most_work: int | None = None,
) -> PaperRecord:
    """O(n log n), plus O(k³) for each staircase of k corners. `names` are for error messages.

    Raises TooSlow, before that work is begun, if the sum of those cubes exceeds `most_work`.
    """
    report = progress or unreported
    report(0.0, "Sorting the terminals")
    grid = build_grid(terminals, names)
    report(0.1, "Finding strips and staircases")
    strips = find_strips(grid)
    staircases = find_staircases(grid, strips, names)
    if most_work is not None and (staircases.sizes.astype(float) ** 3).sum() > most_work:
        raise TooSlow

    def trees(side: int) -> SideTrees:
        # Only A reports, since B may be found on another thread.
        own_progress = within(progress, 0.4, 0.8) if side == 0 else unreported
        return optimal_networks(grid, frame_of(staircases, side), own_progress)

    a, b = in_parallel(trees, (0, 1), len(staircases.owner))
    report(0.8, "Rounding")
    return PaperRecord(grid, strips, find_blocks(grid), staircases, (a, b), round_networks(a, b))


def complete(stages: PaperRecord, streets: Ints, owner: Ints) -> Completion:
    """Drop what the strips already have of pieces that lie in the given staircases, and merge."""
    streets, owner = _beyond_strips(stages, streets, owner)
    return Completion(streets, stages.grid.length(streets), owner)


def _beyond_strips(stages: PaperRecord, streets: Ints, owner: Ints) -> tuple[Ints, Ints]:
    # Merging comes last, because two staircases can share strip edges, though no others.
    trimmed = stages.strips.arms.trim(stages.grid, streets)
    real = has_length(trimmed)
    return labelled_union(trimmed.compress(real, axis=0), owner.compress(real))


def rounded_completion(stages: PaperRecord, sides: Iterable[int] = (0, 1)) -> Completion:
    """What rounding adds to the strips, from A (side 0) and B (side 1)."""
    stairs = stages.staircases
    rounded = [stages.rounded[side] for side in sides]

    def of_staircases(part: slice) -> tuple[Ints, Ints]:
        corners = slice(stairs.start[part.start], stairs.start[part.stop])
        streets, corner = zip(*(side.pieces(corners) for side in rounded), strict=True)
        return _beyond_strips(stages, np.concatenate(streets), stairs.owner[np.concatenate(corner)])

    parts = in_parallel(of_staircases, chunks(len(stairs)) or [slice(0, 0)], len(stairs))
    streets, owner = (np.concatenate(field) for field in zip(*parts, strict=True))
    return Completion(streets, stages.grid.length(streets), owner)


def paper_solution(
    terminals: Floats,
    progress: Progress | None = None,
    *,
    names: Names = None,
    most_work: int | None = None,
) -> Solution:
    """The paper's network. `progress` is told the fraction done, which never falls."""
    stages = run_stages(terminals, within(progress, 0, 0.9), names=names, most_work=most_work)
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
