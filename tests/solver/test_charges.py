import doctest
from collections import Counter

import numpy as np
from hypothesis import given

import solver
from solver import charges as charges_module
from solver.charges import Kind, find_charges
from solver.streets import reverse
from tests.cases import several_runs, staircase_rich, unit_edges

inputs = staircase_rich() | several_runs


def undirected(streets):
    return {min(edge, edge[2:] + edge[:2]) for edge in unit_edges(streets)}


def uses(streets, edges=undirected):
    """How many of the streets run along each edge."""
    return Counter(edge for street in streets for edge in edges([street]))


@given(inputs)
def test_the_pieces_are_the_completion_and_each_slides_sideways(points):
    solution = solver.solve(points)
    charges, grid = find_charges(solution.stages), solution.stages.grid
    assert uses(charges.pieces, unit_edges) == uses(solution.completion.streets, unit_edges)
    lengths = grid.lengths(charges.pieces)
    assert (lengths > 0).all() and np.array_equal(grid.lengths(charges.payers), lengths)
    by_staircase = np.bincount(charges.staircase, lengths, len(solution.stages.staircases))
    assert np.array_equal(by_staircase, solution.staircase_lengths())
    slide = charges.payers - charges.pieces
    assert np.array_equal(slide[:, :2], slide[:, 2:])
    assert not (slide[:, :2] * (charges.pieces[:, 2:] - charges.pieces[:, :2])).any()
    lines_crossed = np.abs(slide[:, :2]).sum(axis=1)
    assert (lines_crossed[np.isin(charges.kind, [Kind.KEPT, Kind.REJOIN])] == 0).all()
    assert (lines_crossed[np.isin(charges.kind, [Kind.INNER, Kind.OUTER])] == 1).all()


@given(inputs)
def test_a_segment_pays_at_most_twice_and_a_strip_edge_once(points):
    stages = solver.solve(points).stages
    charges = find_charges(stages)
    paying = uses(charges.payers[charges.on_strips])
    assert set(paying) <= undirected(stages.strips.streets) and set(paying.values()) <= {1}
    assert len(paying) == charges.on_strips.sum()
    for side, networks in enumerate(stages.networks):
        for corner, segment in enumerate(networks.streets):
            own = ~charges.on_strips & (charges.side == side) & (charges.corner == corner)
            paying = uses(charges.payers[own])
            assert set(paying) <= undirected([segment]) and set(paying.values()) <= {1, 2}


@given(inputs)
def test_one_staircase_alone_has_the_same_charges(points):
    stages = solver.solve(points).stages
    whole = find_charges(stages)
    for staircase in range(len(stages.staircases)):
        for field, values in vars(find_charges(stages, staircase)).items():
            assert np.array_equal(values, getattr(whole, field)[whole.staircase == staircase])


def test_each_kind_is_the_piece_that_rounding_calls_so():
    stages = solver.solve(solver.generate("ragged", 60)).stages
    charges = find_charges(stages)
    assert set(charges.kind) == set(Kind)
    for side, rounded in enumerate(stages.rounded):
        for kind, name in zip(
            Kind, ["pruned", "shortened", "outer", "rejoin", "connector", "detour"], strict=True
        ):
            pieces = charges.pieces[(charges.side == side) & (charges.kind == kind)]
            assert unit_edges(pieces) <= unit_edges(getattr(rounded, name))
    assert not unit_edges(reverse(charges.pieces)) & unit_edges(stages.strips.streets)


def test_the_example():
    result = doctest.testmod(charges_module, extraglobs={"solver": solver})
    assert result.attempted and not result.failed
