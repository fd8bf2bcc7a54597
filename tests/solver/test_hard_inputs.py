import re
from functools import cache
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import solver
from bdmmn_gui.examples import examples
from solver.hard_inputs.gaps import GapProgram, crossings, gaps_of
from solver.hard_inputs.moves import moved, scaled
from solver.ties import tied
from tests.benchmarks.hard_inputs import recorded
from tests.cases import ranked, staircase_rich, with_gaps
from tests.flow_models import whole_grid_optimum


@cache
def found(against="paper"):
    return solver.search(8, against=against, seed=0, trials=120 if against == "paper" else 30)


@pytest.mark.parametrize(("against", "least"), [("paper", 1.15), ("empty-rectangles", 1.5)])
def test_the_ratio_is_to_the_true_optimum_on_small_whole_numbers(against, least):
    points = found(against).points
    ratio = solver.solve(points, against).length / whole_grid_optimum(points)
    assert found(against).ratio == pytest.approx(ratio) and ratio > least
    assert (points == points.round()).all() and points.min() == 0 and points.max() < 3000
    assert (np.diff(points[:, 0]) > 0).all()


def test_a_search_that_is_cancelled_has_followed_the_seeds_course():
    lines = []
    cut = solver.search(
        8, progress=lambda _, text: lines.append(text), cancelled=lambda: len(lines) >= 20
    )
    assert cut.trials == 20 and lines[-1] == f"Ratio {cut.ratio:.4f} after 20 trials"
    assert np.array_equal(cut.points, solver.search(8, trials=20).points)
    assert not np.array_equal(cut.points, solver.search(8, trials=20, seed=1).points)


@pytest.mark.parametrize("scale", [1e-30, 0.1, 1e90])
def test_a_start_comes_back_unless_there_is_worse(scale):
    start = (solver.generate("ragged", 8)[::-1] - 7) * scale
    unchanged = solver.search(8, start=start, time_limit=0)
    assert np.array_equal(unchanged.points, start)
    assert solver.search(8, start=start, trials=10).ratio > unchanged.ratio


@given(st.integers(4, 12), st.integers(0, 2**32))
@settings(max_examples=30)
def test_moves_leave_whole_numbers_without_ties(count, seed):
    random = np.random.default_rng(seed)
    start = random.normal(size=(count, 2)) ** 9
    points = scaled(start)
    assert np.array_equal(ranked(points), ranked(start))
    for _ in range(20):
        points = moved(points, random)
        assert (points == points.round()).all() and not tied(points).any()


@given(staircase_rich(most_corners=5, most_parts=1), st.integers(0, 2**32))
@settings(max_examples=15)
def test_no_gaps_that_keep_the_network_beat_the_programs(points, seed):
    own = solver.solve(scaled(np.array(points, dtype=float)))
    rival = solver.solve(own.terminals, "exact").streets()
    grid = own.stages.grid
    assert crossings(own.streets(), len(grid)) @ gaps_of(grid) == own.length

    def ratio_if_same_trees(terminals):
        other = solver.solve(terminals)
        sides = zip(own.stages.networks, other.stages.networks, strict=True)
        same = all(np.array_equal(a.streets, b.streets) for a, b in sides)
        return other.length / other.stages.grid.length(rival) if same else 0

    best = ratio_if_same_trees(GapProgram(own).widest(rival))
    random = np.random.default_rng(seed)
    for spread in (0, 0.3, 0.3, 1, 1, 1, 3, 3):
        gaps = (gaps_of(grid) * random.lognormal(0, spread, 2 * len(grid) - 2)).round() + 1
        other = with_gaps(own.terminals, np.vstack(([0, 0], gaps.reshape(2, -1).T)))
        assert ratio_if_same_trees(other) <= best + 1e-3


def test_the_example_is_as_described():
    points = examples()["hard-input"].points
    gaps = np.diff(np.sort(points, axis=0), axis=0).T.tolist()
    assert gaps == [[1] * 7, [1, 1, 1, 1398, 1, 1, 1]]
    for method, crossing in (("paper", 8), ("exact", 6)):
        above = solver.solve(points, method).segments[:, 1::2] > 700
        assert (above[:, 0] != above[:, 1]).sum() == crossing


def test_the_manual_has_the_ratios_of_the_recorded_inputs():
    manual = (Path(__file__).parents[2] / "docs/algorithm.md").read_text()
    lines = re.findall(r"^\| (?:Terminals|Worst found) \|(.*)\|$", manual, re.MULTILINE)
    sizes, ratios = ([cell.strip() for cell in line.split("|")] for line in lines)
    assert sizes == [str(len(points)) for points in recorded()]
    for points, ratio in zip(recorded(), ratios, strict=True):
        optimum = solver.solve(points, "exact")
        assert optimum.optimal and solver.verify(points, optimum.segments).valid
        assert f"{solver.solve(points).length / optimum.length:.3f}" == ratio


@pytest.mark.parametrize("count", range(1, 9))
def test_twins_come_in_any_number(count):
    points = solver.generate("twins", count)
    assert points.shape == (count, 2) and not tied(points).any()
