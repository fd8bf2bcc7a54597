"""The claims of docs/proofs.md, by number. Those on rounding hold for any trees, cheap or not."""

from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import solver
from solver.paper import rounded_completion
from solver.quadrants import SIGNS
from solver.rounding import Link
from solver.solution import Solution
from solver.streets import reverse
from tests.cases import BY_NAME, runs, several_runs, staircase_rich, unit_edges, validate
from tests.exhaustive import checks
from tests.exhaustive.batches import Batch
from tests.exhaustive.trees import every_tree, stages_with_random_trees, stages_with_trees
from tests.flow_models import cheapest_side

inputs = staircase_rich(most_corners=10, most_parts=2) | several_runs
any_trees = st.builds(
    stages_with_random_trees, inputs, st.integers(0, 2**32).map(np.random.default_rng)
)


def in_frame(streets, frame, staircase):
    """As edges in the coordinates of A or of B, where that network's paths run right and up."""
    stairs = frame.staircases
    sign = SIGNS[stairs.quadrant[staircase] - 1]
    local = (streets - np.tile(stairs.anchor[staircase], 2)) * np.tile(sign, 2)
    return unit_edges(local[:, ::-1] if frame.transposed else local)


def rectangles(corners, bottom=0):
    """The edges, right and up, between column 0, row `bottom` and any of these points."""
    rows = [(0, row, x, row) for x, y in corners for row in range(bottom, y + 1)]
    columns = [(column, bottom, column, y) for x, y in corners for column in range(x + 1)]
    return unit_edges(np.reshape(rows + columns, (-1, 4)))


def backwards(edges):
    return {(x2, y2, x1, y1) for x1, y1, x2, y2 in edges}


def each_side(stages):
    """For A and B of each staircase: the side, its frame, the staircase, and its corners."""
    for side, networks in enumerate(stages.networks):
        frame = networks.frame
        for staircase in range(len(stages.staircases)):
            own = stages.staircases.corners(staircase)
            yield side, frame, staircase, np.column_stack((frame.x[own], frame.y[own])).tolist()


def after_step_2(stages, side, staircase):
    rounded = stages.rounded[side]
    kept, moved = rounded.rows(stages.staircases.corners(staircase))
    streets = rounded.pruned[rounded.kept_corner[kept]], rounded.inner[moved], rounded.outer[moved]
    return np.vstack(streets)


@settings(max_examples=40)
@given(inputs)
def test_1_the_strips_in_a_staircase_are_its_bases_and_its_corners_runs(points):
    stages = solver.solve(points).stages
    stairs, frame = stages.staircases, stages.networks[0].frame
    for staircase in range(len(stairs)):
        own = stairs.corners(staircase)
        (x, y), (r, d) = stairs.position[own].T, stairs.run[own].T
        assert (np.append(0, x[:-1]) <= r).all() and (r < x).all()
        assert (np.append(y[1:], 0) <= d).all() and (d < y).all()
        bases = [(0, 0, 0, y[0]), (1, y[0], 1, 0), (0, 1, x[-1], 1), (x[-1], 0, 0, 0)]
        runs = [*zip(r, y, x, y, strict=True), *zip(x, y, x, d, strict=True)]
        inside = rectangles(stairs.position[own].tolist())
        strips = in_frame(stages.strips.streets, frame, staircase)
        assert strips & (inside | backwards(inside)) == unit_edges(bases + runs)


def undirected(stairs, staircase, edges):
    placed = stairs.to_grid(staircase, np.reshape(list(edges), (-1, 4)))
    return unit_edges(placed) | unit_edges(reverse(placed))


def shared_edges(stages):
    stairs = stages.staircases
    regions = [
        undirected(stairs, staircase, rectangles(stairs.position[stairs.corners(staircase)]))
        for staircase in range(len(stairs))
    ]
    return set().union(*(first & second for first, second in combinations(regions, 2)))


@settings(max_examples=40)
@given(inputs)
def test_2_staircases_share_only_strip_edges_and_never_a_near_side(points):
    stages = solver.solve(points).stages
    stairs, strips = stages.staircases, unit_edges(stages.strips.streets)
    assert shared_edges(stages) <= strips | backwards(strips)
    near_sides = []
    for staircase in range(len(stairs)):
        x, y = stairs.position[stairs.corners(staircase)].max(axis=0)
        near_sides += undirected(stairs, staircase, unit_edges([(0, 1, x, 1), (1, 0, 1, y)]))
    assert len(near_sides) == len(set(near_sides))


def test_2_they_do_share_strip_edges():
    stages = solver.solve([(0, 0), (1, 3), (2, 4), (3, 5), (4, 2), (5, 1)]).stages
    assert (2, 2, 3, 2) in shared_edges(stages)


@settings(max_examples=20)
@given(staircase_rich(most_corners=6, most_parts=1))
def test_3_no_paths_one_way_are_cheaper_than_the_dynamic_program(points):
    stages = solver.solve(points).stages
    for side, _, staircase, corners in each_side(stages):
        cost, cheapest = (
            stages.networks[side].cost[staircase],
            cheapest_side(stages, staircase, side),
        )
        # It can be lower only by going up column 1, against the base.
        assert cost <= cheapest if corners[0][0] == 2 else cost == cheapest


@settings(max_examples=60)
@given(any_trees)
def test_4_after_step_2_a_network_is_on_its_own_lines_and_leads_to_every_inner_copy(stages):
    for side, frame, staircase, corners in each_side(stages):
        edges = in_frame(after_step_2(stages, side, staircase), frame, staircase)
        assert edges <= rectangles([(x - 1, y) for x, y in corners], bottom=1)
        assert all(x1 % 2 == 0 if x1 == x2 else y1 % 2 == 1 for x1, y1, x2, _ in edges)
        reached = {(x2, y2) for _, _, x2, y2 in edges}
        rounded = stages.rounded[side]
        connectors = rounded.connector[rounded.rows(stages.staircases.corners(staircase))[1]]
        for x, y, _, _ in edges | in_frame(connectors, frame, staircase):
            assert x == 0 or y == 1 or (x, y) in reached


@settings(max_examples=60)
@given(any_trees)
def test_5_step_3_crosses_from_own_lines_to_the_others_and_connectors_never_twice(stages):
    for side, frame, staircase, _ in each_side(stages):
        rounded = stages.rounded[side]
        moved = rounded.rows(stages.staircases.corners(staircase))[1]
        joining = in_frame(rounded.joining(moved), frame, staircase)
        others = in_frame(
            np.vstack((rounded.connector[moved], rounded.rejoin[moved])), frame, staircase
        )
        assert all(y1 % 2 == 1 if x1 == x2 else x1 % 2 == 0 for x1, y1, x2, _ in joining | others)
        gaps = {("rows", y1) if x1 == x2 else ("columns", x1) for x1, y1, x2, _ in joining}
        assert len(gaps) == moved.stop - moved.start


@settings(max_examples=60)
@given(any_trees)
def test_6_no_point_below_a_corner_is_reached_from_both_sides(stages):
    for side, frame, staircase, corners in each_side(stages):
        edges = in_frame(after_step_2(stages, side, staircase), frame, staircase)
        for (x, top), (_, bottom) in zip(corners, [*corners[1:], (0, 0)], strict=True):
            for y in range(bottom, top):
                assert not {(x - 1, y, x, y), (x, y - 1, x, y)} <= edges


@given(any_trees)
def test_7_any_trees_round_to_a_valid_network(stages):
    completion = rounded_completion(stages)
    points = stages.grid.place(stages.grid.ranks)
    validate(Solution(points, "paper", 0, False, stages, completion))
    # Claim 8, for which tests/solver/test_charges.py checks each charge.
    trees = sum(stages.grid.length(side.streets) for side in stages.networks)
    assert completion.length <= stages.strips.length + 2 * trees


@pytest.mark.parametrize("k", [2, 3, 8, 21, 100, 333])
def test_9_rounding_doubles_the_optimal_completion_of_twins(k):
    points = solver.generate("twins", 2 * k + 3)
    solution = solver.solve(points)
    stages = solution.stages
    assert stages.staircases.sizes.tolist() == [k] and stages.strips.length == 24 * k + 10
    unrounded = np.concatenate([part.streets for part in (stages.strips, *stages.networks)])
    assert solver.verify(points, stages.grid.place(unrounded), length=solution.lower_bound).valid
    trees = solution.lower_bound - stages.strips.length
    assert trees >= 4 * k * np.log(k) - 4 * k
    for side, rounded in zip(stages.networks, stages.rounded, strict=True):
        lengths = side.head - side.tail
        parallel = side.vertical[1:] == side.vertical[:-1]
        assert (np.minimum(lengths[1:], lengths[:-1])[parallel] <= 6).all()
        assert not len(rounded.kept_corner)
        assert (np.abs(rounded.full_outer - rounded.outer) <= 9).all()
    assert solution.completion.length >= 2 * trees - 6 * k


def test_a_connector_gives_way_exactly_where_the_other_finished_network_runs_against_it():
    stages = stages_with_random_trees(solver.generate("ragged", 300), np.random.default_rng(0))
    for rounded, other in (stages.rounded, stages.rounded[::-1]):
        against = unit_edges(reverse(np.vstack((other.pieces()[0], stages.strips.streets))))
        blocked = [tuple(edge) in against for edge in rounded.connector.tolist()]
        assert blocked == (rounded.link != Link.CONNECTOR).tolist()
        assert any(blocked)


# `make exhaustive`, on a small scale.


@pytest.mark.parametrize("size", range(2, 8))
def test_every_order(size):
    checks.every_order(size)


def test_every_pair_of_trees():
    assert checks.every_pair_of_trees(6) == (552, 4320)


def test_seeded_inputs():
    checks.seeded_inputs(60, most=80)


def test_the_listed_trees_are_distinct_and_hold_the_cheapest():
    points, trees = solver.generate("fan", 7), every_tree(4)
    found = {
        stages_with_trees(points, lambda *_, tree=tree: tree).networks[0].streets.tobytes()
        for tree in trees
    }
    assert len(found) == len(trees) == 42  # a Catalan number
    assert solver.solve(points).stages.networks[0].streets.tobytes() in found


def test_an_input_in_a_batch_gets_the_network_that_it_gets_alone():
    random = np.random.default_rng(0)
    batch = Batch([runs(9, random) for _ in range(200)])
    together = solver.solve(batch.points)
    lengths, bounds = batch.check_solution(together)
    inputs = batch.inputs_of(together.stages.staircases)[together.completion.owner]
    for index, points in enumerate(batch.inputs):
        alone = solver.solve(points)
        assert (alone.length, alone.lower_bound) == (lengths[index], bounds[index])
        streets = together.completion.streets[inputs == index] - index * (batch.size + 1)
        assert unit_edges(streets) == unit_edges(alone.completion.streets)


@pytest.mark.parametrize(
    ("spoil", "fault"),
    [
        (lambda streets: streets[1:], "a path is missing"),
        (lambda streets: streets[[0, *range(len(streets))]], "used twice"),
        (lambda streets: np.vstack((streets, reverse(streets[:1]))), "used twice"),
    ],
)
def test_the_batch_check_finds_faults(spoil, fault):
    batch = Batch([BY_NAME["counterexample"]["points"]])
    solution = solver.solve(batch.points)
    own = batch.inputs_of(solution.stages.staircases).argmax()
    streets = spoil(solution.completion.streets[solution.completion.owner == own])
    spoilt = replace(solution.completion, streets=streets, owner=np.full(len(streets), own))
    with pytest.raises(AssertionError, match=fault):
        batch.check(solution.stages, spoilt)
