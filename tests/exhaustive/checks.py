"""The three checks. Each fails on the first fault, naming the input, or returns its counts."""

from functools import partial
from itertools import permutations

import numpy as np

import solver
from solver.generators import FAMILIES
from solver.paper import rounded_completion
from tests.cases import runs, validate, with_gaps
from tests.exhaustive.batches import MAX_TERMINALS, Batch
from tests.exhaustive.trees import every_tree, stages_with_trees

GAPS = [1, 1, 2, 3, 10, 40]
_CELLS = 1_000_000  # of all grids in a batch


def orders(size):
    rows = np.array(list(permutations(range(size))))
    return np.stack(np.broadcast_arrays(np.arange(size), rows), axis=2)


def every_order(size):
    """Each with seeded gaps. Returns the number of orders, and the worst length over bound."""
    ranks = orders(size)
    gaps = np.random.default_rng(size).choice(GAPS, ranks.shape)
    return len(ranks), _solve_together(np.take_along_axis(gaps.cumsum(axis=1), ranks, axis=1))


def every_pair_of_trees(size):
    """Every A with every B, in each staircase of each order. Returns staircases and pairs.

    An order is repeated as often as its largest staircase has pairs, and the others cycle through
    theirs meanwhile.
    """
    ranks = orders(size)
    batch = Batch(ranks)
    staircases = solver.solve(batch.points).stages.staircases
    order = batch.inputs_of(staircases)
    pairs = np.array([len(every_tree(k)) ** 2 for k in staircases.sizes[order >= 0]], dtype=int)
    repeats = np.ones(len(ranks), dtype=int)
    np.maximum.at(repeats, order[order >= 0], pairs)
    copies = np.repeat(ranks, repeats, axis=0)
    turns = np.concatenate([np.arange(count) for count in repeats])
    for part in _parts(copies):
        batch = Batch(copies[part])
        stages = stages_with_trees(batch.points, partial(_pair_in_turn, batch, turns[part]))
        batch.check(stages, rounded_completion(stages))
    return len(pairs), int(pairs.sum())


def _pair_in_turn(batch, turns, staircases, side, which):
    trees = every_tree(staircases.sizes[which[0]])
    turn = turns[batch.inputs_of(staircases)[which]]
    return trees[turn // len(trees) ** side % len(trees)]


def seeded_inputs(count, most=1000):
    """From 10 terminals to `most`. Returns the number of terminals, and the worst ratio."""
    # The share of inputs above a size falls as 1 / size.
    sizes = np.rint(1 / np.linspace(1 / 10, 1 / most, count)).astype(int)
    worst = 1.0
    for size in np.unique(sizes).tolist():
        inputs = np.array([_seeded(size, seed) for seed in np.flatnonzero(sizes == size).tolist()])
        worst = max(worst, (_solve_together if size <= MAX_TERMINALS else _solve_alone)(inputs))
    return int(sizes.sum()), worst


def _seeded(size, seed):
    """Half are runs of terminals. The others are of the generators' families, mirrored."""
    random = np.random.default_rng(seed)
    if seed % 2:
        return runs(size, random)
    family = list(FAMILIES.values())[seed // 2 % len(FAMILIES)]
    points = family(size, random) * random.choice([-1, 1], 2)
    return with_gaps(points, random.choice(GAPS, points.shape))


def _solve_together(inputs):
    worst = 1.0
    for part in _parts(inputs):
        batch = Batch(inputs[part])
        solution = solver.solve(batch.points)
        length, bound = batch.check_solution(solution)
        # The check above builds its own strips, so the verifier sees to the solver's.
        validate(solution)
        worst = max(worst, (length / bound).max())
    return worst


def _solve_alone(inputs):
    worst = 1.0
    for points in inputs:
        try:
            solution = solver.solve(points)
            validate(solution)
            assert solution.length <= 2 * solution.lower_bound
        except Exception as fault:
            fault.add_note(f"on {points.tolist()}")
            raise
        worst = max(worst, solution.length / solution.lower_bound)
    return worst


def _parts(inputs):
    step = _CELLS // inputs.shape[1] ** 2
    return [slice(start, start + step) for start in range(0, len(inputs), step)]
