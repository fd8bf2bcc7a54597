from itertools import permutations, product

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import solver
from solver.verifier.lookup import Ranks, previous_lower
from solver.verifier.network import IndexedNetwork
from solver.verifier.walks import connects, turn_at_the_end, turn_everywhere
from tests.cases import BY_NAME, ranked, staircase_rich, unit_edges

POINTS = BY_NAME["counterexample"]["points"]
both_checks = pytest.mark.parametrize("check", ["all pairs", "generating set"])


def has_path(edges, source, target):
    dx, dy = np.sign(np.subtract(target, source)).tolist()
    reached = {tuple(source)}
    for x in range(source[0], target[0] + dx, dx):
        for y in range(source[1], target[1] + dy, dy):
            if any(p in reached and (*p, x, y) in edges for p in ((x - dx, y), (x, y - dy))):
                reached.add((x, y))
    return tuple(target) in reached


@both_checks
@pytest.mark.parametrize("damage", ["removed", "reversed"])
def test_every_edge_of_an_optimum_is_needed(check, damage):
    edges = unit_edges(solver.solve(POINTS).segments)
    assert len(edges) == 32
    for edge in edges:
        damaged = edges - {edge} | ({edge[2:] + edge[:2]} if damage == "reversed" else set())
        verdict = solver.verify(POINTS, sorted(damaged), check=check)
        assert not verdict.valid
        source, target = verdict.pair
        assert f"from t{source} to t{target}" in verdict.message
        assert not has_path(damaged, POINTS[source], POINTS[target])


@settings(max_examples=300)
@given(staircase_rich(most_corners=6, most_parts=2), st.integers(0, 2**32), st.booleans())
def test_both_checks_agree_with_a_plain_search_on_altered_networks(points, seed, flip):
    points = ranked(points).tolist()
    random = np.random.default_rng(seed)
    solution = solver.solve(points, random.choice(["paper", "empty-rectangles"]))
    solution = solution.with_flipped([0] if flip else [])
    edges = unit_edges(solution.segments)
    # Mostly damage the completion: a missing strip edge is the easy case.
    spare = sorted(unit_edges(solution.orient(solution.completion.streets)))
    pool = spare if spare and random.random() < 0.8 else sorted(edges)
    edges -= {pool[i] for i in random.integers(len(pool), size=random.integers(3))}
    for x, y, vertical in random.integers(0, [len(points) - 1] * 2 + [2], (60, 3)).tolist():
        ends = [(x, y), (x + 1 - vertical, y + vertical)][:: random.choice([1, -1])]
        if ends[1] + ends[0] not in edges:
            edges.add(ends[0] + ends[1])
    expected = all(has_path(edges, p, q) for p, q in permutations(points, 2))
    for check in ("all pairs", "generating set"):
        assert solver.verify(points, sorted(edges), check=check).valid == expected


@pytest.mark.parametrize(
    ("extra", "message"),
    [
        ((0, 3, 0, 2), "the edge from (0, 2) to (0, 3) runs both ways"),
        ((0, 0, 1, 1), "from (0, 0) to (1, 1), is not axis-parallel"),
        ((0, 0.5, 1, 0.5), "from (0, 0.5) to (1, 0.5), is off the grid"),
        ((0, 0, 0, 9), "is off the grid"),
        ((0, 0, 0, np.nan), "is off the grid"),
    ],
)
def test_a_bad_edge_is_named(extra, message):
    verdict = solver.verify(POINTS, [*solver.solve(POINTS).segments, extra])
    assert not verdict.valid
    assert message in verdict.message


def test_a_detour_is_no_manhattan_path():
    # A ring through three terminals connects every pair, some of them the long way round.
    ring = [(0, 0, 0, 1), (0, 1, 1, 1), (1, 1, 1, 2), (1, 2, 2, 2), (2, 2, 2, 0), (2, 0, 0, 0)]
    assert solver.verify([(0, 0), (1, 1), (2, 2)], ring).pair in {(1, 0), (2, 1)}


def test_a_wrong_length_is_named():
    verdict = solver.verify(POINTS, solver.solve(POINTS).segments, length=31)
    assert (verdict.valid, verdict.message) == (False, "the length is given as 31, but is 32")


@pytest.mark.parametrize(("count", "check"), [(300, "all pairs"), (3000, "generating set")])
def test_the_verdict_says_which_check_ran(count, check):
    solution = solver.solve(solver.generate("clustered", count))
    verdict = solver.verify(solution.terminals, solution.segments)
    assert (verdict.valid, verdict.check) == (True, check)
    assert not solver.verify(solution.terminals, solution.segments[1:]).valid


@given(staircase_rich(most_corners=6, most_parts=1), st.integers(0, 2**32))
def test_the_quick_search_finds_only_real_paths_and_the_full_one_finds_all(points, seed):
    points = ranked(points)
    random = np.random.default_rng(seed)
    edges = set()
    for x, y, vertical in product(range(len(points) - 1), range(len(points) - 1), (0, 1)):
        if random.random() < 0.9:
            ends = [(x, y), (x + 1 - vertical, y + vertical)][:: random.choice([1, 1, 1, -1])]
            edges.add(ends[0] + ends[1])
    network = IndexedNetwork(points.astype(float), np.array(sorted(edges), dtype=float))
    pairs = [(p, q) for p, q in random.choice(points, (20, 2)).tolist() if p != q]
    expected = np.array([has_path(edges, p, q) for p, q in pairs])
    source, target = np.transpose(pairs, (1, 2, 0))
    for search in ((source, target, 1), (target, source, -1)):
        assert np.array_equal(connects(network, *search, turn_everywhere), expected)
        assert (connects(network, *search, turn_at_the_end) <= expected).all()


@given(st.integers(0, 9), st.integers(0, 2**32), st.floats(0, 1))
def test_missing_pairs_are_those_that_a_plain_search_misses(count, seed, density):
    random = np.random.default_rng(seed)
    points = np.column_stack([random.permutation(count) for _ in "xy"]).tolist()
    steps = product(range(count), range(count), ((1, 0), (0, 1), (-1, 0), (0, -1)))
    grid = [(x, y, x + dx, y + dy) for x, y, (dx, dy) in steps]
    # Each direction is drawn apart, so that many edges run both ways.
    edges = {e for e in grid if min(e) >= 0 and max(e) < count and random.random() < density}
    pairs = permutations(range(count), 2)
    expected = [[p, q] for p, q in pairs if not has_path(edges, points[p], points[q])]
    found = solver.missing_pairs(points, sorted(edges))
    assert found.tolist() == expected and found.shape == (len(expected), 2)


@pytest.mark.parametrize(
    ("points", "segments", "cause"),
    [
        ([(0, 0), (0, 1)], [], "share x = 0"),
        (POINTS, [(0, 0, 0, 9)], "off the grid"),
        (POINTS, [(0, 0, 1, 1)], "not axis-parallel"),
        (POINTS, [(0, 0, 1)], "shaped"),
        (np.arange(10_002).reshape(-1, 2), [], "at most 5,000"),
    ],
)
def test_missing_pairs_refuses_bad_input(points, segments, cause):
    with pytest.raises(solver.InputError, match=cause):
        solver.missing_pairs(points, segments)


def test_a_street_that_is_listed_twice_counts_once():
    twice = [*solver.solve(POINTS).segments, (0, 1, 0, 3)]
    assert solver.verify(POINTS, twice, length=32).valid
    verdict = solver.verify(POINTS, twice, length=34)
    assert not verdict.valid
    assert "but is 32; the edge from (0, 1) to (0, 2) is listed twice" in verdict.message


@both_checks
def test_messages_use_the_names(check):
    there = [(0, 0, 0, 1), (0, 1, 1, 1)]
    verdict = solver.verify([(0, 0), (1, 1)], there, check=check, names=["", "mill"])
    assert verdict.message.endswith("from mill to t0") and verdict.pair == (1, 0)
    assert "A and B share" in solver.verify([(0, 0), (0, 1)], [], names=["A", "B"]).message


@given(st.lists(st.floats(-1e100, 1e100), unique=True), st.lists(st.floats()))
def test_the_hash_table_agrees_with_a_dict(coordinates, others):
    places = {value: place for place, value in enumerate(coordinates)}
    values = [*coordinates, *others, 0.0, -0.0]
    found = Ranks(np.array(coordinates)).of(np.array(values))
    assert found.tolist() == [places.get(value, -1) for value in values]


@given(st.integers(1, 70).flatmap(lambda count: st.permutations(range(count))))
def test_previous_lower_agrees_with_a_plain_search(heights):
    expected = [
        max((before for before in range(place) if heights[before] < height), default=-1)
        for place, height in enumerate(heights)
    ]
    assert previous_lower(np.array(heights)).tolist() == expected


def test_a_long_check_reports_progress_and_finds_faults_in_its_last_piece():
    solution = solver.solve(solver.generate("uniform", 20_000))
    points, segments, fractions = solution.terminals, solution.segments, []
    verdict = solver.verify(points, segments, progress=lambda done, _: fractions.append(done))
    assert verdict.valid and fractions == sorted(fractions) and 0.9 < fractions[-1] < 1
    off_grid = solver.verify(points, np.vstack((segments, (0, 0, 0, 0.5))))
    assert off_grid.message.startswith(f"segment {len(segments)}, ")
    last_column = (segments[:, ::2] == points[:, 0].max()).all(axis=1)
    assert points[:, 0].argmax() in solver.verify(points, segments[~last_column]).pair
