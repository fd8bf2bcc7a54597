import math
from itertools import count

import highspy
import numpy as np
import pytest
from hypothesis import given, settings

import solver
from solver.errors import BoundError
from solver.exact import exact_solution, region, search
from tests.cases import (
    BY_NAME,
    file_cases,
    reference_cases,
    staircase_rich,
    unit_edges,
    validate,
    with_gaps,
)
from tests.flow_models import per_staircase_optimum, whole_grid_optimum

# The best tolls prove only 110.5 for its large staircase, whose optimum is 111.
FRACTIONAL = [
    (0, 0), (6, 38), (15, 27), (24, 25), (31, 21), (38, 18),
    (42, 12), (46, 9), (55, 6), (27, 41), (61, 15), (35, 29),
]  # fmt: skip


def solve_exactly(points, **options):
    """The exact method, with the checks that hold whether or not it finishes."""
    exact = solver.solve(points, "exact", **options)
    validate(exact)
    paper, empty = solver.solve(points), solver.solve(points, "empty-rectangles")
    assert exact.method == "exact"
    assert exact.length <= min(paper.length, empty.length) * (1 + 1e-12)
    assert exact.lower_bound >= paper.lower_bound * (1 - 1e-15)
    assert exact.optimal == (not exact.notes)
    assert not exact.optimal or exact.lower_bound == exact.length
    return exact


def proven_length(points):
    exact = solve_exactly(points)
    assert exact.optimal
    return exact.length


def record_calls(monkeypatch, owner, name):
    calls, original = [], getattr(owner, name)

    def recorded(*arguments):
        calls.append(arguments)
        return original(*arguments)

    monkeypatch.setattr(owner, name, recorded)
    return calls


def crossed_staircase(seed):
    """A few corners, and many lines through them from terminals that lie far outside."""
    random = np.random.default_rng(seed)
    along, crossing = random.random(6), random.random((36, 2))
    crossing[::2, 0] += 2
    crossing[1::2, 1] += 2
    points = np.vstack(([(-1, -1)], np.column_stack((along, 1 - along)), crossing))
    return with_gaps(points * random.choice([-1, 1], 2), random.choice([1, 2, 30], points.shape))


@reference_cases
def test_reference_case(case):
    assert proven_length(case["points"]) == case["optimum"]


def test_reference_cases_that_name_a_file():
    for case, points in file_cases():
        assert proven_length(points) == pytest.approx(case["optimum"], rel=1e-9), case["name"]


def test_empty_rectangles_have_two_extra_edges_in_the_counterexample():
    points = BY_NAME["counterexample"]["points"]
    exact, empty = solve_exactly(points), solver.solve(points, "empty-rectangles")
    assert (exact.length, empty.length) == (32, 34)
    ours, theirs = unit_edges(exact.segments), unit_edges(empty.segments)
    opposite = {(x2, y2, x1, y1) for x1, y1, x2, y2 in ours} & theirs
    assert len(opposite) == 2
    assert len(theirs - ours - opposite) == len(ours - theirs) == 2


@settings(max_examples=50)
@given(staircase_rich(most_corners=6, most_parts=1))
def test_agrees_with_the_whole_grid_model(points):
    assert proven_length(points) == whole_grid_optimum(points)


@settings(max_examples=30)
@given(staircase_rich(most_corners=9, most_parts=2))
def test_agrees_with_the_per_staircase_model(points):
    assert proven_length(points) == per_staircase_optimum(points)


@pytest.mark.parametrize("seed", range(6))
def test_leaving_out_lines_far_from_the_corners_loses_nothing(seed, monkeypatch):
    points = crossed_staircase(seed)
    length = proven_length(points)
    monkeypatch.setattr(region, "_lines_near", lambda marks, _: np.arange(marks.max() + 1))
    assert length == proven_length(points)


def test_a_region_is_widened_if_its_trees_share_a_two_way_line(monkeypatch):
    margins = []

    def all_two_way_at_first(stages, staircase, margin):
        margins.append(margin)
        relaxed = region.Region(stages, staircase, margin)
        if margin == 1:
            relaxed.contested[:] = False
        return relaxed

    monkeypatch.setattr(search, "Region", all_two_way_at_first)
    assert proven_length(FRACTIONAL) == 710
    assert max(margins) == 2


def test_branches_where_the_relaxation_is_fractional(monkeypatch):
    explored = record_calls(monkeypatch, search.Search, "_explore")
    assert proven_length(FRACTIONAL) == whole_grid_optimum(FRACTIONAL) == 710
    assert any(node.bans for _, node in explored)
    assert any(node.bound == pytest.approx(110.5) for _, node in explored if not node.bans)


@pytest.mark.parametrize("name", ["ragged 0", "ragged 1", "ragged 4", "ragged 10"])
def test_branching_alone_finds_the_optimum_when_highs_fails(name, monkeypatch):
    monkeypatch.setattr(highspy.Highs, "run", lambda _: highspy.HighsStatus.kError)
    explored = record_calls(monkeypatch, search.Search, "_explore")
    assert proven_length(BY_NAME[name]["points"]) == BY_NAME[name]["optimum"]
    assert any(node.bans for _, node in explored)


def test_highs_works_beside_a_thread_pool_of_another_size(monkeypatch):
    highspy.Highs.resetGlobalScheduler(True)
    other = highspy.Highs()
    other.setOptionValue("output_flag", False)
    other.setOptionValue("threads", 2)
    other.run()
    explored = record_calls(monkeypatch, search.Search, "_explore")
    assert proven_length(BY_NAME["ragged 0"]["points"]) == BY_NAME["ragged 0"]["optimum"]
    assert not any(node.bans for _, node in explored)
    highspy.Highs.resetGlobalScheduler(True)


@pytest.mark.parametrize("name", ["counterexample", "rounding can lose to empty rectangles"])
def test_what_is_already_proven_is_not_searched(name, monkeypatch):
    monkeypatch.delattr(search, "Region")
    assert solve_exactly(BY_NAME[name]["points"], time_limit=0).optimal


@settings(max_examples=40)
@given(staircase_rich(most_corners=8))
def test_the_papers_completion_stays_where_it_is_optimal(points):
    paper, exact = solver.solve(points), solve_exactly(points)
    assert (exact.staircase_lengths() <= paper.staircase_lengths()).all()
    for staircase in np.flatnonzero(exact.staircase_lengths() == paper.staircase_lengths()):
        ours, theirs = (
            unit_edges(completion.streets[completion.owner == staircase])
            for completion in (exact.completion, paper.completion)
        )
        assert ours == theirs


def test_flipped_blocks_stay_flipped():
    paper = solver.solve(FRACTIONAL).with_flipped([0])
    exact = exact_solution(paper, time_limit=math.inf, progress=None, cancelled=None)
    validate(exact)
    assert exact.flipped == {0}


@pytest.mark.parametrize("scale", [1e-200, 1e-9, 0.1, 1e9, 1e90])
@pytest.mark.parametrize("name", ["ragged 6", "ragged 9", "uniform 4"])
def test_scale_does_not_matter(name, scale):
    length = proven_length(np.array(BY_NAME[name]["points"]) * scale)
    assert length / scale == pytest.approx(BY_NAME[name]["optimum"], rel=1e-12)


@pytest.mark.parametrize("seed", range(6))
def test_small_gaps_count_beside_huge_ones(seed):
    """Once the large gaps outweigh all others, the optimum is linear in their size."""
    points = solver.generate("ragged", 12, seed)
    random = np.random.default_rng(seed)
    small, is_large = random.integers(1, 4, points.shape), random.random(points.shape) < 0.3
    inputs = [with_gaps(points, np.where(is_large, size, small)) for size in (1000, 2000, 10**9)]
    first, second = map(per_staircase_optimum, inputs[:2])
    assert proven_length(inputs[2]) == first + (second - first) * (10**6 - 1)


def test_a_tiny_staircase_is_solved_beside_a_huge_one():
    points = np.array(BY_NAME["ragged 6"]["points"], dtype=float)
    both = solve_exactly(np.vstack((points * 1e-9, (1, 1), points * 1e9))).staircase_lengths()
    for length in solve_exactly(points).staircase_lengths():
        assert pytest.approx(length * 1e-9, rel=1e-12, abs=0) in both.tolist()


@given(staircase_rich())
def test_no_time_still_beats_the_other_methods(points):
    solve_exactly(points, time_limit=0)


def test_a_bound_above_what_the_search_built_is_an_error(monkeypatch):
    monkeypatch.setattr(search.Search, "run", lambda self: setattr(self._best, "bound", 1e6))
    with pytest.raises(BoundError, match="lower bound 1000000 exceeds"):
        solver.solve(FRACTIONAL, "exact")


def test_the_time_limit_is_reported():
    case = BY_NAME["large ragged"]
    exact = solve_exactly(case["points"], time_limit=0)
    assert not exact.optimal
    assert exact.lower_bound < case["optimum"] < exact.length
    assert exact.notes[0].startswith("The time limit was reached")


@pytest.mark.parametrize("points", [FRACTIONAL, crossed_staircase(0)], ids=["branches", "crossed"])
def test_cancelling_at_any_moment_leaves_true_bounds(points, monkeypatch):
    monkeypatch.setattr("solver.exact.stopping._POLL_SECONDS", 0)
    polls = count()
    optimum = solve_exactly(points, cancelled=lambda: next(polls) < 0).length
    bounds = []
    for moment in np.linspace(0, next(polls) - 1, 12, dtype=int).tolist():
        answers = iter([False] * moment + [True])  # asking again would raise
        exact = solve_exactly(points, cancelled=answers.__next__)
        assert exact.lower_bound <= optimum * (1 + 1e-12)
        assert optimum <= exact.length
        assert exact.optimal or exact.notes[0].startswith("The search was cancelled")
        bounds.append(exact.lower_bound)
    assert bounds == sorted(bounds)
    assert bounds[0] < bounds[-1]


def test_progress_never_goes_back(monkeypatch):
    monkeypatch.setattr("solver.exact.stopping._POLL_SECONDS", 0)
    reports = []
    solve_exactly(BY_NAME["ragged 9"]["points"], progress=lambda *report: reports.append(report))
    fractions, lines = zip(*reports, strict=True)
    assert list(fractions) == sorted(fractions)
    assert 0 <= fractions[0] < fractions[-1] <= 1
    assert lines[-1].startswith("Staircase ")


def test_too_large_a_staircase_is_left_and_the_others_are_solved():
    small = np.array(BY_NAME["ragged 6"]["points"])
    exact = solve_exactly(np.vstack((small - 1000, solver.generate("ragged", 400))))
    sizes = exact.stages.staircases.sizes
    # Only the large staircase lies between the length and the bound.
    gaps = exact.staircase_lengths() - exact.stages.staircase_bounds
    assert exact.length - exact.lower_bound == gaps[sizes.argmax()] < gaps.sum()
    assert exact.notes == (
        f"A staircase of {sizes.max()} corners is too large to model within 2 GB, "
        "so the network keeps the best completion known there.",
    )
