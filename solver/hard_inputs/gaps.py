"""The best gaps between the grid's lines, for one order of the terminals.

A network's length is linear in the gaps: each counts once for every street that crosses it.
The paper's network stays the same while its trees A and B do, and they stay while no other tree
is cheaper, which is linear too. So a linear program finds the gaps at which that network is
longest beside a given rival. Its rows are added as they are needed: whenever the dynamic program
prefers another tree at the gaps found, that tree must cost more from then on.
"""

from dataclasses import replace

import highspy
import numpy as np

from solver.arrays import Floats, Ints
from solver.grid import Grid
from solver.networks import optimal_networks
from solver.solution import Solution

# The rival's length while searching, and the least gap: large enough to survive being rounded.
SPAN = 1e7
LEAST_GAP = 20

_MOST_ROUNDS = 40


def gaps_of(grid: Grid) -> Floats:
    """Between columns, then between rows."""
    return np.concatenate((np.diff(grid.xs), np.diff(grid.ys)))


def with_gaps(grid: Grid, gaps: Floats) -> Grid:
    xs, ys = (np.append(0, np.cumsum(half)) for half in np.reshape(gaps, (2, -1)))
    return replace(grid, xs=xs, ys=ys)


def terminals_of(grid: Grid) -> Floats:
    return np.column_stack((grid.xs[grid.ranks[:, 0]], grid.ys[grid.ranks[:, 1]]))


def crossings(streets: Ints, lines: int) -> Floats:
    """By gap: how many of the streets cross it."""
    ends = streets + np.array((0, lines, 0, lines))
    low, high = np.minimum(ends[:, :2], ends[:, 2:]), np.maximum(ends[:, :2], ends[:, 2:])
    starting, ending = (np.bincount(each.ravel(), minlength=2 * lines) for each in (low, high))
    return np.cumsum(starting - ending, dtype=np.float64).reshape(2, -1)[:, :-1].ravel()


class GapProgram:
    """Chooses among the gaps that leave a solution's streets as they are."""

    def __init__(self, solution: Solution) -> None:
        self._stages = stages = solution.stages
        self._lines = len(stages.grid)
        self._gaps = gaps_of(stages.grid)
        self._own = self._crossings(solution.streets())
        # N∅ depends on the order alone.
        sides = stages.networks if solution.method == "paper" else ()
        self._trees = [(side.frame, self._crossings(side.streets)) for side in sides]
        self._dearer: list[Floats] = []  # each other tree's crossings, less those of ours

    def widest(self, rival: Ints, enough: float = 0) -> Floats | None:
        """Terminals that maximize our length over the rival's. None if that is under `enough`."""
        theirs = self._crossings(rival)
        scale = SPAN / (theirs @ self._gaps)
        highs = self._model(-self._own, LEAST_GAP)
        _add_row(highs, theirs, -np.inf, SPAN)
        found, known = None, 0
        for _ in range(_MOST_ROUNDS):
            for row in self._dearer[known:]:
                _add_row(highs, row, min(LEAST_GAP, float(scale * row @ self._gaps)))
            known = len(self._dearer)
            if (gaps := _solve(highs)) is None or self._own @ gaps < enough * (theirs @ gaps):
                return None
            found = with_gaps(self._stages.grid, gaps)
            if self._keeps_trees(found):
                break
        return None if found is None else terminals_of(found)

    def smallest(self, rival: Ints, ratio: float) -> Floats | None:
        """Terminals on the smallest whole numbers that keep our length `ratio` × the rival's."""
        highs = self._model(np.ones_like(self._own), 1, whole=True)
        _add_row(highs, self._own - ratio * self._crossings(rival), 0)
        known = 0
        for _ in range(_MOST_ROUNDS):
            for row in self._dearer[known:]:
                _add_row(highs, row, float(row @ self._gaps > 0))
            known = len(self._dearer)
            if (gaps := _solve(highs)) is None:
                break
            if self._keeps_trees(found := with_gaps(self._stages.grid, gaps)):
                return terminals_of(found)
        return None

    def _keeps_trees(self, grid: Grid) -> bool:
        """Notes each tree that the dynamic program prefers on this grid."""
        rows = [
            self._crossings(optimal_networks(grid, frame).streets) - ours
            for frame, ours in self._trees
        ]
        new = [r for r in rows if r.any() and not any((r == old).all() for old in self._dearer)]
        self._dearer += new
        return not new

    def _crossings(self, streets: Ints) -> Floats:
        return crossings(streets, self._lines)

    def _model(self, costs: Floats, least: float, whole: bool = False) -> highspy.Highs:
        highs = highspy.Highs()  # type: ignore[no-untyped-call]
        highs.setOptionValue("output_flag", False)
        count, columns = len(costs), np.arange(len(costs), dtype=np.int32)
        highs.addVars(count, np.full(count, least), np.full(count, np.inf))
        highs.changeColsCost(count, columns, costs)
        if whole:
            highs.changeColsIntegrality(count, columns, np.ones(count, dtype=np.uint8))
            highs.setOptionValue("mip_max_nodes", 200)
        else:
            highs.setOptionValue("presolve", "off")
        return highs


def _add_row(highs: highspy.Highs, row: Floats, lower: float, upper: float = np.inf) -> None:
    highs.addRow(lower, upper, len(row), np.arange(len(row), dtype=np.int32), row)


def _solve(highs: highspy.Highs) -> Floats | None:
    """Whole gaps, so that all sums are exact and ties fall the same way at every scale."""
    highs.run()
    if highs.getInfo().primal_solution_status != highspy.SolutionStatus.kSolutionStatusFeasible:
        return None
    return np.rint(highs.getSolution().col_value)
