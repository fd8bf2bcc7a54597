import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import solver
from solver.generators import FAMILIES
from solver.paths import find_path
from solver.streets import covers, difference, on_lines, union, without_overlaps
from tests.cases import staircase_rich, unit_edges, validate

street_lists = st.lists(st.tuples(*[st.integers(0, high) for high in (1, 2, 7, 7)])).map(
    lambda rows: on_lines(*np.array(rows, dtype=int).reshape(-1, 4).T)
)


@given(street_lists, street_lists)
def test_set_operations_match_sets_of_edges(first, second):
    assert unit_edges(union(first, second)) == unit_edges(first) | unit_edges(second)
    assert unit_edges(difference(first, second)) == unit_edges(first) - unit_edges(second)
    parts = [unit_edges([street]) for street in without_overlaps(first)]
    assert sorted(edge for part in parts for edge in part) == sorted(unit_edges(first))
    assert all(part <= unit_edges([street]) for part, street in zip(parts, first, strict=True))
    for street, covered in zip(second, covers(first, second), strict=True):
        if edges := unit_edges([street]):
            assert covered == (edges <= unit_edges(first))


def check_path(solution, source, target):
    path = find_path(solution, source, target)
    ranks = solution.stages.grid.ranks
    assert np.array_equal([ranks[source], *path[:, 2:]], [*path[:, :2], ranks[target]])
    assert len(unit_edges(path)) == np.abs(ranks[source] - ranks[target]).sum()
    assert covers(solution.streets(), path).all()


@given(staircase_rich(), st.randoms())
def test_a_path_follows_the_network_and_is_shortest(points, random):
    solution = solver.solve(points).with_flipped(random.choice([[], [0]]))
    check_path(solution, *random.sample(range(len(points)), 2))


def test_a_path_across_a_crowd():
    solution = solver.solve(solver.generate("uniform", 3000))
    sums = solution.terminals.sum(axis=1)
    check_path(solution, sums.argmin(), sums.argmax())


@pytest.mark.parametrize("family", FAMILIES)
@pytest.mark.parametrize("count", [0, 1, 2, 3, 5, 40])
def test_generators_are_seeded_and_free_of_ties(family, count):
    points = solver.generate(family, count, seed=3)
    assert points.shape == (count, 2)
    assert np.array_equal(points, solver.generate(family, count, seed=3))
    validate(solver.solve(points))


def test_families_have_their_shape():
    def stages(family):
        return solver.solve(solver.generate(family, 40)).stages

    assert stages("fan").staircases.sizes.tolist() == [37]
    assert stages("ragged").staircases.sizes.max() >= 27
    assert len(stages("blocks").blocks) >= 4
