from itertools import permutations

import numpy as np
from hypothesis import given, settings
from hypothesis import strategies as st

import solver
from solver import reach
from solver.lemmas import bound, splicing
from solver.streets import reverse
from tests.cases import staircase_rich, unit_edges
from tests.lesson_checks import has_path, joins, reached


@settings(max_examples=30)
@given(staircase_rich(most_corners=5, most_parts=2), st.randoms(use_true_random=False))
def test_any_pair_is_spliced_from_generating_paths_of_the_network(points, random):
    solution = solver.solve(points)
    blocks = range(len(solution.stages.blocks))
    solution = solution.with_flipped(block for block in blocks if random.random() < 0.5)
    network, ranks = unit_edges(solution.streets()), solution.stages.grid.ranks
    generating = np.logical_or(*splicing.generating_pairs(solution.stages, np.arange(len(points))))
    for pair in random.sample(list(permutations(range(len(points)), 2)), len(points)):
        pieces = splicing.splice(solution, *pair)
        route = np.vstack([part for _, part in pieces])
        assert joins(route, *ranks[list(pair)])
        assert len(unit_edges(route)) == np.ptp(ranks[list(pair)], axis=0).sum()
        for carrier, part in pieces:
            ends = ranks[list(carrier.pair)]
            assert generating[carrier.pair] and joins(carrier.route, *ends)
            assert len(unit_edges(carrier.route)) == np.ptp(ends, axis=0).sum()
            assert unit_edges(part) <= unit_edges(carrier.route) <= network


@settings(max_examples=150)
@given(st.integers(0, 2**32))
def test_reach_and_path_agree_with_a_flood(seed):
    random = np.random.default_rng(seed)
    streets = random.integers(0, 6, (40, 4)).astype(np.int32)
    streets[:20, 2], streets[20:, 3] = streets[:20, 0], streets[20:, 1]
    start, goal = np.column_stack([random.choice(6, 2, replace=False) for _ in "xy"])
    edges, found = unit_edges(streets), reach.reach(streets, start, goal)
    flood = reached(edges, start, goal)
    assert unit_edges(found) == flood
    stuck = {edge[2:] for edge in flood} - {edge[:2] for edge in flood}
    assert set(map(tuple, reach.dead_ends(found).tolist())) == stuck
    route = reach.path(streets, start, goal)
    assert (route is not None) == has_path(edges, start, goal)
    assert route is None or (joins(route, start, goal) and unit_edges(route) <= flood)
    assert unit_edges(reach.clashes(streets, streets)) == edges & unit_edges(reverse(streets))


@settings(max_examples=25)
@given(staircase_rich(most_corners=6, most_parts=1))
def test_each_cell_of_the_table_is_the_length_of_its_subtree(points):
    stages = solver.solve(points).stages
    for tree in stages.networks:
        for staircase in range(len(stages.staircases)):
            corners = stages.staircases.corners(staircase)
            for first in range(corners.start, corners.stop):
                for stop in range(first + 1, corners.stop + 1):
                    cost = tree.options(first, stop).min()
                    assert stages.grid.length(bound.subtree(tree, first, stop)) == cost
