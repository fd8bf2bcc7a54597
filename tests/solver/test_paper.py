import threading
from dataclasses import replace
from itertools import permutations, product

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import solver
from solver.errors import BoundError
from solver.paper import solution_with_bound
from tests.cases import (
    BY_NAME,
    along_diagonal,
    file_cases,
    ranked,
    reference_cases,
    runs,
    staircase_rich,
    unit_edges,
    validate,
)


def check_against(case, points):
    solution = solver.solve(points)
    validate(solution)
    assert solution.stages.strips.length == pytest.approx(case["strips"])
    assert len(solution.stages.staircases) == case["staircases"]
    assert solution.lower_bound == pytest.approx(case["lower_bound"])
    assert case["optimum"] * (1 - 1e-9) <= solution.length <= 2 * case["optimum"]
    assert not solution.optimal or solution.length == pytest.approx(case["optimum"])
    empty = solver.solve(points, "empty-rectangles")
    validate(empty)
    assert empty.length == pytest.approx(case["empty_rectangles"])


@reference_cases
def test_reference_case(case):
    check_against(case, case["points"])


def test_reference_cases_that_name_a_file():
    for case, points in file_cases():
        check_against(case, points)


@pytest.mark.parametrize("count", range(7))
def test_every_order_is_valid(count):
    for rows in permutations(range(count)):
        solution = solver.solve(list(enumerate(rows)))
        verdict = solver.verify(solution.terminals, solution.segments, length=solution.length)
        assert verdict.valid, (rows, verdict.message)


@settings(max_examples=400)
@given(staircase_rich(most_corners=30), st.data())
def test_large_staircases_are_valid_with_any_blocks_flipped(points, data):
    solution = solver.solve(points)
    blocks = st.sets(st.integers(0, len(solution.stages.blocks) - 1))
    flipped = solution.with_flipped(data.draw(blocks))
    validate(flipped)
    assert solution.length <= 2 * solution.lower_bound
    # Measured on the segments: the attribute `length` knows nothing of flips.
    ends = flipped.segments.reshape(-1, 2, 2)
    assert np.abs(ends[:, 1] - ends[:, 0]).sum() == solution.length
    turned = np.zeros(len(ends), dtype=bool)
    for block in flipped.flipped:
        inside = points[solution.stages.blocks.terminals(solution.stages.grid, block)]
        turned |= ((inside.min(axis=0) <= ends) & (ends <= inside.max(axis=0))).all(axis=(1, 2))
    before = solution.segments.reshape(-1, 2, 2)
    assert np.array_equal(ends, np.where(turned[:, None, None], before[:, ::-1], before))


@pytest.mark.parametrize("method", ["paper", "exact"])
@pytest.mark.parametrize("sign", list(product([1, -1], repeat=2)))
@pytest.mark.parametrize("axes", [[0, 1], [1, 0]])
def test_pieces_of_two_staircases_on_one_line_count_once(method, sign, axes):
    points = [(10, 56), (11, 70), (12, 66), (14, 67), (24, 46), (25, 43), (65, 40), (68, 71)]
    solution = solver.solve(np.multiply(points, sign)[:, axes], method)
    validate(solution)
    assert solution.length == 507


@pytest.mark.parametrize("seed", range(4))
def test_runs_of_terminals_that_share_bases_and_lines(seed):
    # A fault of this kind shows in one input of thousands, so they are solved 1,000 at a time.
    random = np.random.default_rng(seed)
    points, _ = along_diagonal([runs(count, random) for count in random.integers(8, 30, 1000)])
    validate(solver.solve(points))
    validate(solver.solve(points, "exact", time_limit=0))


@pytest.mark.parametrize("method", ["paper", "empty-rectangles"])
def test_a_bound_above_the_length_is_an_error(method):
    solution = solver.solve(BY_NAME["connector on a base"]["points"], method)
    a, b = solution.stages.networks
    stages = replace(solution.stages, networks=(replace(a, cost=a.cost + 1e-6), b))
    with pytest.raises(BoundError, match=r"lower bound 2\.000001 exceeds .* length 2;"):
        solution_with_bound(solution.terminals, method, stages, solution.completion)


def test_slack_in_one_staircase_does_not_hide_a_bound_too_high_in_another():
    parts = [BY_NAME[name]["points"] for name in ("counterexample", "ragged 4")]
    solution = solver.solve(along_diagonal(parts)[0])
    a, b = solution.stages.networks
    slack = solution.staircase_lengths() - solution.stages.staircase_bounds
    assert slack.sum() > 1 and slack.min() == 0
    raised = replace(a, cost=a.cost + (np.arange(len(slack)) == slack.argmin()))
    stages = replace(solution.stages, networks=(raised, b))
    with pytest.raises(BoundError):
        solution_with_bound(solution.terminals, "paper", stages, solution.completion)


def test_an_excess_too_small_for_the_sums_is_not_called_optimal():
    # Rounding loses a little in the first part. The second is tight, and far larger.
    small, tight = (np.array(BY_NAME[name]["points"]) for name in ("ragged 4", "counterexample"))
    solution = solver.solve(np.vstack((np.vstack((small, (999, 999))) * 2.0**-70, tight + 1)))
    assert solution.stages.staircase_bounds.sum() == solution.completion.length
    assert not solution.optimal


@pytest.mark.parametrize("method", ["paper", "empty-rectangles", "exact"])
def test_progress_rises_inside_a_long_dynamic_program(method):
    reports = []
    points = solver.generate("fan", 200)
    solver.solve(points, method, time_limit=0.2, progress=lambda *said: reports.append(said))
    fractions = [fraction for fraction, _ in reports]
    assert fractions == sorted(fractions) and fractions[0] >= 0 and fractions[-1] <= 1
    inside = {fraction for fraction, text in reports if "A and B" in text}
    assert len(inside) > (0 if method == "exact" else 20)


@given(staircase_rich(most_corners=6))
def test_empty_rectangles_match_their_definition(points):
    points = ranked(points)
    sides = []
    for p, q in permutations(points.tolist(), 2):
        if ((points >= np.minimum(p, q)) & (points <= np.maximum(p, q))).all(axis=1).sum() == 2:
            sides += [(*p, p[0], q[1]), (p[0], q[1], *q)]
    solution = solver.solve(points, "empty-rectangles")
    assert unit_edges(solution.segments) == unit_edges(sides)
    validate(solution.with_flipped([0]))


@given(staircase_rich())
def test_cut_terminals_have_two_opposite_quadrants_empty(points):
    expected = []
    for index, point in enumerate(points):
        occupied = {tuple(sign) for sign in np.sign(points - point).tolist()} - {(0, 0)}
        if occupied in ({(1, 1), (-1, -1)}, {(1, -1), (-1, 1)}):
            expected.append(index)
    blocks = solver.solve(points).stages.blocks
    assert sorted(blocks.cuts) == expected
    assert len(blocks) == len(expected) + 1


@given(staircase_rich(most_corners=6))
def test_staircases_match_the_papers_definition(points):
    points = ranked(points)
    expected = set()
    for quadrant, sign in enumerate([(1, 1), (-1, 1), (-1, -1), (1, -1)], start=1):
        x, y = ranked(points * sign).T
        row_at, column_at = y[np.argsort(x)], x[np.argsort(y)]
        for ox, oy in product(range(1, len(x)), repeat=2):
            crossing = row_at[ox - 1] < oy < row_at[ox] and column_at[oy - 1] < ox < column_at[oy]
            corners = frozenset(
                t
                for t in np.flatnonzero((x > ox) & (y > oy) & crossing).tolist()
                if ((x <= x[t]) & (y <= y[t]) & ((x >= ox) | (y >= oy))).sum() == 1
            )
            if corners:
                expected.add((quadrant, corners))
    stairs = solver.solve(points).stages.staircases
    found = [
        (stairs.quadrant[s], frozenset(stairs.terminal[stairs.corners(s)].tolist()))
        for s in range(len(stairs))
    ]
    assert len(found) == len(expected)
    assert set(found) == expected


@given(staircase_rich())
def test_networks_cost_what_their_segments_measure(points):
    stages = solver.solve(points).stages
    stairs = stages.staircases
    for networks in stages.networks:
        paid = np.bincount(stairs.owner, stages.grid.lengths(networks.streets), len(stairs))
        assert paid.tolist() == networks.cost.tolist()
        for s in range(len(stairs)):
            assert networks.options(*stairs.start[s : s + 2]).min() == networks.cost[s]


@pytest.mark.parametrize(("points", "length"), [([], 0), ([(3, 4)], 0), ([(0, 0), (2, 3)], 10)])
@pytest.mark.parametrize("method", ["paper", "exact", "empty-rectangles"])
def test_tiny_inputs(points, length, method):
    solution = solver.solve(points, method)
    assert (solution.length, solution.lower_bound, solution.optimal) == (length, length, True)
    assert solution.segments.shape == (4 if length else 0, 4)


@pytest.mark.parametrize(
    ("points", "message"),
    [
        ([(0, 0), (1, 1), (0, 2)], "t0 and t2 share x"),
        ([(0, 5), (1, 5)], "t0 and t1 share y"),
        ([(0.0, 1), (-0.0, 2)], "t0 and t1 share x"),
        ([(1, 2), (1, 2)], "t0 and t1"),
        ([(0, 0), (1, np.nan)], "t1 .* finite"),
        ([(np.inf, 0)], "t0 .* finite"),
        ([(1, 2, 3)], r"\(n, 2\), not \(1, 3\)"),
        ([(1, 2), (3,)], "t1 is not a pair"),
        ([(1, 2), (3, "four")], "t1 is not a pair"),
        ([(1, 2j)], "t0 is not a pair"),
    ],
)
def test_bad_input_is_named(points, message):
    with pytest.raises(solver.InputError, match=message):
        solver.solve(points)


def test_too_large_a_staircase_is_refused():
    with pytest.raises(solver.InputError, match="4,997 corners, over the limit"):
        solver.solve(solver.generate("fan", 5000))


def test_a_solution_is_immutable_and_leaves_the_input_alone():
    points = solver.generate("ragged", 12)
    solution = solver.solve(points)
    points[0] = 99
    assert solution.terminals[0].tolist() == [0, 0]
    for array in (solution.terminals, solution.segments, solution.stages.networks[0].table):
        with pytest.raises(ValueError, match="read-only"):
            array[0] = 0


@pytest.mark.parametrize("scale", [1e-9, 0.1, 1e9])
def test_optimal_does_not_depend_on_scale(scale):
    assert solver.solve(np.array(BY_NAME["counterexample"]["points"]) * scale).optimal
    assert not solver.solve(np.array(BY_NAME["ragged 4"]["points"]) * scale).optimal


def test_a_large_input_is_valid():
    validate(solver.solve(solver.generate("clustered", 40_000)))


@pytest.mark.parametrize("method", ["paper", "empty-rectangles"])
def test_chunks_and_threads_change_nothing(method, monkeypatch):
    points = solver.generate("clustered", 1000)
    whole = solver.solve(points, method)
    segments, callers = whole.segments.tolist(), set()
    monkeypatch.setattr("solver.arrays._CHUNK", 37)
    monkeypatch.setattr("solver.threads._THREADS_FROM", 0)
    parted = solver.solve(points, method, progress=lambda *_: callers.add(threading.get_ident()))
    assert sorted(parted.segments.tolist()) == sorted(segments)
    assert (parted.length, parted.lower_bound) == (whole.length, whole.lower_bound)
    assert callers == {threading.get_ident()}
