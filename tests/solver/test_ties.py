from itertools import permutations, product

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from solver.errors import InputError
from solver.limits import MAX_COORDINATE
from solver.ties import describe_tie, separate_ties, tied

seeded = settings(derandomize=True, deadline=None, database=None)
grid_points = st.lists(st.tuples(st.integers(-3, 3), st.integers(-3, 3)), max_size=12)


def checked_separation(points):
    """Separate, and compare every pair of terminals before and after."""
    points = np.array(points, dtype=float).reshape(-1, 2)
    given_bytes = points.tobytes()
    separation = separate_ties(points)
    before = list(dict.fromkeys(map(tuple, points.tolist())))
    pairs = list(zip(before, separation.points.tolist(), strict=True))
    for (p, new_p), (q, new_q) in permutations(pairs, 2):
        assert (new_p[0] < new_q[0]) == (p < q)
        assert (new_p[1] < new_q[1]) == (p[::-1] < q[::-1])
    moves = [abs(p[0] - new[0]) + abs(p[1] - new[1]) for p, new in pairs]
    assert separation.merged == len(points) - len(before)
    assert separation.moved == sum(move > 0 for move in moves)
    assert separation.largest_move == max(moves, default=0)
    assert (np.abs(separation.points) <= MAX_COORDINATE).all()
    assert points.tobytes() == given_bytes
    assert separate_ties(separation.points).points.tobytes() == separation.points.tobytes()
    return separation


@seeded
@given(grid_points)
def test_tied_agrees_with_comparing_all_pairs(points):
    expected = [sum(p[0] == q[0] or p[1] == q[1] for q in points) > 1 for p in points]
    assert tied(np.array(points, dtype=float).reshape(-1, 2)).tolist() == expected


@pytest.mark.parametrize(
    ("points", "lines", "words"),
    [
        ([[0, 1], [565, 2], [3, 4], [565, 5]], None, "terminals t1 and t3 share x = 565"),
        ([[1, -0.0], [2, 0]], [4, 9], "terminals t0 and t1 share y = 0 (lines 4 and 9)"),
        ([[2, 0.1], [2, 0.1]], [1, 1], "terminals t0 and t1 are both at (2, 0.1) (line 1)"),
        ([[1, 2], [2, 1]], None, None),
    ],
)
def test_describe_tie(points, lines, words):
    assert describe_tie(np.array(points), lines) == words


@seeded
@given(grid_points, st.sampled_from([1e-9, 1, 1e12]))
def test_moves_are_negligible_at_every_scale(points, scale):
    assert checked_separation(np.array(points) * scale).largest_move <= 6e-6 * scale


@seeded
@given(grid_points, st.sampled_from([0, 1, -1, 1e12, MAX_COORDINATE, -MAX_COORDINATE]))
def test_neighbouring_floats_move_by_single_floats(points, centre):
    step = np.spacing(abs(float(centre)))
    crowded = np.clip(centre + step * np.array(points), -MAX_COORDINATE, MAX_COORDINATE)
    assert checked_separation(crowded).largest_move <= 2 * len(points) * step


def test_a_move_is_a_small_part_of_a_narrow_gap():
    points = list(product([0, 1e-9, 2e-9], [0, 1, 2]))
    moves = checked_separation(points).points - points
    assert np.abs(moves[:, 0]).max() <= 1e-6
    assert np.abs(moves[3:6, 0]).max() <= 1e-11


def test_a_tie_gives_way_to_a_close_neighbour():
    neighbour = [np.nextafter(1, 2), 7]
    assert checked_separation([[1, 0], [1, 3], neighbour]).points[2].tolist() == neighbour


def test_a_long_vertical_line():
    points = np.column_stack((np.full(50_000, 5.0), np.arange(50_000)[::-1]))
    separation = separate_ties(points)
    assert (np.diff(separation.points[:, 0]) < 0).all()
    assert separation.largest_move <= 0.05


def test_summary():
    summary = checked_separation([[0.0, 0], [-0.0, 0], [-0.0, 4]]).summary
    assert summary == "Merged 1 duplicate and moved 1 terminal by at most 1e-06."
    assert checked_separation([[1, 2]]).summary == "There were no ties to separate."


def test_nan_is_refused():
    with pytest.raises(InputError):
        separate_ties(np.array([[np.nan, 1], [2, 1]]))


@pytest.mark.parametrize(
    "points", [[1, 2, 3, 4], [[1, 2, 3], [4, 5, 6]], [[1, "a"]], None, [[1j, 2]]]
)
def test_anything_not_shaped_as_points_is_refused(points):
    with pytest.raises(InputError):
        separate_ties(points)
