"""Goes through the staircases and assembles the Solution."""

from collections.abc import Callable

import numpy as np

from solver.arrays import Bools, Floats, Ints
from solver.exact.first_guess import comb_completion
from solver.exact.search import MAX_BYTES, PROOF_TOLERANCE, TIE_TOLERANCE, Best, TooLarge, improve
from solver.exact.stopping import Limits, Stopped
from solver.paper import check_bounds, complete
from solver.progress import Progress
from solver.solution import Completion, PaperRecord, Solution


def exact_solution(
    paper: Solution,
    *,
    time_limit: float,
    progress: Progress | None = None,
    cancelled: Callable[[], bool] | None = None,
) -> Solution:
    """The shortest network on the paper's terminals, or the best one found before stopping.

    That is never longer than the paper's network or N∅. A staircase keeps the paper's
    completion unless another is shorter.
    """
    limits = Limits(time_limit, progress, cancelled)
    stages = paper.stages
    start = _shorter_by_staircase(stages, paper.completion, comb_completion(stages))
    lengths = start.lengths(stages)
    bounds = stages.staircase_bounds
    proven = (stages.staircases.sizes == 1) | (bounds >= lengths * (1 - PROOF_TOLERANCE))

    searched, notes = _search(stages, np.flatnonzero(~proven), lengths, bounds, limits)
    for staircase, best in searched.items():
        lengths[staircase], bounds[staircase] = best.length, best.bound
        proven[staircase] = best.proven
    found = {index: best.streets for index, best in searched.items() if best.streets is not None}
    completion = _with_found(stages, start, found)
    check_bounds(bounds, completion.lengths(stages))

    length = stages.strips.length + completion.length
    gap = float((lengths - bounds)[~proven].sum())
    lower_bound = max(length - gap, paper.lower_bound) if gap else length
    optimal = bool(proven.all())
    return Solution(
        paper.terminals, "exact", lower_bound, optimal, stages, completion, notes, paper.flipped
    )


def _search(
    stages: PaperRecord, unproven: Ints, lengths: Floats, bounds: Floats, limits: Limits
) -> tuple[dict[int, Best], tuple[str, ...]]:
    """Small staircases go first, so that a hard one cannot use up their time."""
    sizes = stages.staircases.sizes[unproven]
    order = np.argsort(sizes, kind="stable")
    # The fraction done counts a staircase by its rough share of the time.
    work = sizes[order].astype(np.float64) ** 3
    shares = work / work.sum()
    searched: dict[int, Best] = {}
    too_large: list[int] = []
    notes = []
    done = 0.0

    def status() -> tuple[float, str]:
        closed = 1 - (best.length - best.bound) / (lengths[staircase] - bounds[staircase])
        return (
            float(np.clip(done + share * closed, 0, 1)),
            f"Staircase {len(searched):,} of {len(order):,}, with {size:,} corners",
        )

    limits.status = status
    try:
        for index, share in zip(order.tolist(), shares.tolist(), strict=True):
            staircase, size = int(unproven[index]), int(sizes[index])
            searched[staircase] = best = Best(float(lengths[staircase]), float(bounds[staircase]))
            limits.check()
            try:
                improve(stages, staircase, best, limits)
            except TooLarge:
                too_large.append(size)
            done += share
    except Stopped as reason:
        if left := len(order) - sum(best.proven for best in searched.values()):
            count = "1 staircase is" if left == 1 else f"{left:,} staircases are"
            notes.append(f"{reason}, so {count} not proven optimal.")
    if too_large:
        notes.append(_too_large_note(too_large))
    return searched, tuple(notes)


def _too_large_note(sizes: list[int]) -> str:
    subject = (
        f"A staircase of {sizes[0]:,} corners is"
        if len(sizes) == 1
        else f"{len(sizes):,} staircases of up to {max(sizes):,} corners are"
    )
    return (
        f"{subject} too large to model within {MAX_BYTES / 1e9:g} GB, "
        "so the network keeps the best completion known there."
    )


def _owner(completion: Completion) -> Ints:
    assert completion.owner is not None
    return completion.owner


def _shorter_by_staircase(stages: PaperRecord, first: Completion, second: Completion) -> Completion:
    """Ties go to the first."""
    shorter = second.lengths(stages) < first.lengths(stages) * (1 - TIE_TOLERANCE)
    return _exchange(stages, first, second, shorter)


def _with_found(stages: PaperRecord, start: Completion, found: dict[int, Ints]) -> Completion:
    if not found:
        return start
    owner = np.repeat(np.array(list(found), np.int32), [len(part) for part in found.values()])
    changed = np.zeros(len(stages.staircases), dtype=np.bool_)
    changed[list(found)] = True
    new = complete(stages, np.concatenate(list(found.values())), owner)
    return _exchange(stages, start, new, changed)


def _exchange(stages: PaperRecord, old: Completion, new: Completion, where: Bools) -> Completion:
    """`new` in the marked staircases, `old` in the others."""
    kept, taken = ~where[_owner(old)], where[_owner(new)]
    streets = np.concatenate((old.streets[kept], new.streets[taken]))
    owner = np.concatenate((_owner(old)[kept], _owner(new)[taken]))
    return Completion(streets, stages.grid.length(streets), owner)
