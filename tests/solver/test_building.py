from itertools import permutations

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import solver
from solver.building.corners import unneeded
from solver.building.edits import erase, lay_route, settle, street_at
from solver.building.hints import next_hint
from solver.building.survey import Survey
from solver.streets import NO_STREETS, union
from tests.cases import BY_NAME, ranked, runs, staircase_rich, unit_edges
from tests.solver.test_verifier import has_path

seeds = st.integers(0, 2**32).map(np.random.default_rng)
small = st.one_of(
    staircase_rich(most_corners=4, most_parts=2), st.builds(runs, st.integers(2, 11), seeds)
)


def turned(edges):
    return {edge[2:] + edge[:2] for edge in edges}


def scribble(size, count, random):
    """Straight streets anywhere, which may overlap and run against each other."""
    streets = random.integers(size, size=(count, 4)).astype(np.int32)
    axis, rows = random.integers(2, size=count), np.arange(count)
    streets[rows, axis + 2] = streets[rows, axis]
    return streets


def is_valid(edges, points):
    pairs = permutations(ranked(points).tolist(), 2)
    return not edges & turned(edges) and all(has_path(edges, *pair) for pair in pairs)


def any_way_round(solution, random):
    blocks = len(solution.stages.blocks)
    return solution.with_flipped(np.flatnonzero(random.random(blocks) < 0.5).tolist())


@given(seeds)
def test_laying_and_erasing_agree_with_sets_of_edges(random):
    streets, edges = NO_STREETS, set()
    for _ in range(6):
        route = scribble(6, 3, random)
        if random.random() < 0.3:
            streets = erase(streets, route)
            edges -= unit_edges(route) | turned(unit_edges(route))
        else:
            streets = lay_route(streets, route)
            for leg in route:
                edges = edges - turned(unit_edges([leg])) | unit_edges([leg])
        assert unit_edges(streets) == edges


def test_a_street_ends_at_a_terminal_or_a_junction_but_not_at_a_crossing():
    grid = solver.solve([(x, y) for x, y in enumerate((0, 1, 2, 6, 4, 5, 3))][::-1]).stages.grid
    streets = np.array([(6, 1, 0, 1), (2, 0, 2, 3), (4, 1, 4, 3)])

    def at(*edge):
        return street_at(grid, streets, np.array(edge)).tolist()

    assert at(0, 1, 1, 1) == [[1, 1, 0, 1]]
    assert at(1, 1, 2, 1) == at(4, 1, 3, 1) == [[4, 1, 1, 1]]
    assert at(4, 1, 5, 1) == [[6, 1, 4, 1]]
    assert at(2, 0, 2, 1) == [[2, 0, 2, 2]]
    assert at(3, 0, 3, 1) == []


@given(seeds)
def test_settling_keeps_every_edge_one_way(random):
    streets, yields = scribble(5, 8, random), random.random(8) < 0.5
    settled, count = settle(np.vstack((streets, (0, 0, 1, 1))) + 0.0, np.append(yields, True))
    assert settled[-1].tolist() == [0, 0, 1, 1]
    before, after, firm = map(unit_edges, (streets, settled[:-1], streets[~yields]))
    assert not after & turned(after) and bool(count) == bool(before & turned(before))
    assert firm - turned(firm) <= after <= before
    assert after | turned(after) == before | turned(before)


def test_a_survey_sets_faults_apart():
    paper = solver.solve([(0, 0), (2, 1), (5, 7)])
    strays = [[0, 0, 2, 1], [0, 0.5, 2, 0.5], [5, 0, 9, 0], [-1, 0, 0, 0]]
    survey = Survey.of(paper, np.array([[0, 0, 5, 0], *strays, [5, 0, 2, 0], [2, 0, 5, 0]]))
    assert survey.strays.tolist() == strays
    assert survey.two_way.tolist() == [[1, 0, 2, 0]]
    assert survey.length == 8 and not survey.is_valid


@settings(max_examples=25)
@given(small, seeds)
def test_the_unneeded_can_all_go_and_then_every_edge_is_needed(points, random):
    solution = any_way_round(solver.solve(points, "empty-rectangles"), random)
    clutter = union(scribble(len(points), 30, random))
    streets = lay_route(lay_route(NO_STREETS, clutter), solution.streets())
    spare = unit_edges(unneeded(Survey.of(solution, solution.stages.grid.place(streets))))
    assert spare <= unit_edges(streets)
    left = unit_edges(streets) - spare
    assert is_valid(left, points)
    for edge in left - unit_edges(solution.orient(solution.stages.strips.streets)):
        assert not solver.verify(ranked(points), sorted(left - {edge})).valid


@settings(max_examples=30)
@given(small, seeds, st.sampled_from([0, 3, 40]), st.booleans())
def test_following_the_hints_from_any_state_ends_at_the_optimum(points, random, count, on_network):
    paper, best = solver.solve(points), solver.solve(points, "exact")
    grid = paper.stages.grid
    segments = grid.place(scribble(len(points), count, random))
    if on_network:
        other = any_way_round(solver.solve(points, "empty-rectangles"), random).segments
        segments = np.vstack((segments, other[random.random(len(other)) < 0.8], (0.5, 0, 3, 7)))
    first = survey = Survey.of(paper, segments)
    for _ in range(4 * len(points) ** 2):
        if not (hint := next_hint(survey, best)):
            break
        before, survey = survey, Survey.of(paper, hint.followed(survey))
        assert survey.flipped == first.flipped
        assert before.is_valid == (hint.reason in ("unneeded", "shorter"))
        if before.is_valid:
            assert survey.is_valid and survey.length < before.length
        elif hint.reason == "corner":
            assert not has_path(unit_edges(before.streets), *grid.ranks[list(hint.pair)].tolist())
            assert has_path(unit_edges(survey.streets), *grid.ranks[list(hint.pair)].tolist())
        elif hint.pair:
            is_turned = bool(turned(unit_edges(hint.lay)) & unit_edges(before.streets))
            assert is_turned == (hint.reason == "wrong way")
            assert abs(np.diff(grid.ranks[list(hint.pair)], axis=0)).min() == 1
    assert hint is None and is_valid(unit_edges(survey.streets), points)
    assert survey.length == pytest.approx(best.length)


def test_hints_go_on_the_way_round_that_each_block_was_begun():
    paper = solver.solve([(0, 0), (1, 1), (2, 2)])
    begun = np.array([(0, 0, 0, 1), (1, 1, 2, 1)], dtype=float)  # clockwise, then anticlockwise
    survey = Survey.of(paper, begun)
    while hint := next_hint(survey, paper):
        assert hint.reason == "strip"
        survey = Survey.of(paper, hint.followed(survey))
    assert unit_edges(begun) <= unit_edges(survey.streets) and survey.is_valid


def test_a_hint_finishes_the_users_own_route():
    paper = solver.solve(BY_NAME["counterexample"]["points"])
    own = unit_edges(solver.solve(paper.terminals, "empty-rectangles").segments)
    for edge in own:
        survey = Survey.of(paper, np.array(sorted(own - {edge}), dtype=float))
        if not survey.is_valid:
            after = Survey.of(paper, next_hint(survey, paper).followed(survey))
            assert after.is_valid and after.length <= survey.length + 1
