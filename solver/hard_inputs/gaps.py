"""The best gaps between the grid's lines, for one order of the terminals.

A network's length is linear in the gaps: each counts once for every street that crosses it.
The paper's network stays the same while its trees A and B do, and they stay while no other tree
is cheaper, which is linear too. So a linear program finds the gaps at which that network is
longest beside a given rival. Its rows are added as they are needed: whenever the dynamic program
prefers another tree at the gaps found, that tree must cost more from then on.
"""

from collections.abc import Callable, Iterator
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

_MOST_ROUNDS = 2_000
_OPTIONS: dict[str, bool | int | float | str] = {
    "output_flag": False,
    "presolve": "off",
    # Whole numbers need only be nearly the smallest. A limit in time would make seeds differ.
    "mip_rel_gap": 0.02,
    "mip_max_nodes": 200,
}
_FEASIBLE = highspy.SolutionStatus.kSolutionStatusFeasible


def gaps_of(grid: Grid) -> Floats:
    """Between columns, then between rows."""
    return np.concatenate((np.diff(grid.xs), np.diff(grid.ys)))


def with_gaps(grid: Grid, gaps: Floats) -> Grid:
    xs, ys = (np.append(0, np.cumsum(half)) for half in np.reshape(gaps, (2, -1)))
    return replace(grid, xs=xs, ys=ys)


def crossings(streets: Ints, lines: int) -> Floats:
    """By gap: how many of the streets cross it."""
    ends = streets + np.array((0, lines, 0, lines))
    low, high = np.minimum(ends[:, :2], ends[:, 2:]), np.maximum(ends[:, :2], ends[:, 2:])
    starting, ending = (np.bincount(each.ravel(), minlength=2 * lines) for each in (low, high))
    return np.cumsum(starting - ending, dtype=np.float64).reshape(2, -1)[:, :-1].ravel()


class GapProgram:
    """Chooses among the gaps that leave a solution's streets as they are.

    `check` is called in each round, and may raise to end the work.
    """

    def __init__(self, solution: Solution, check: Callable[[], None] = lambda: None) -> None:
        self._grid, self._check = solution.stages.grid, check
        self._gaps = gaps_of(self._grid)
        self._own = self._crossings(solution.streets())
        # N∅ depends on the order alone.
        self._trees = solution.stages.networks if solution.method == "paper" else ()
        self._dearer: dict[bytes, Floats] = {}  # each other tree's crossings, less those of ours

    def widest(self, rival: Ints, enough: float = 0) -> Floats | None:
        """Terminals that maximize our length over the rival's. None if that is under `enough`."""
        theirs = self._crossings(rival)
        highs = _program(-self._own, LEAST_GAP)
        _add_row(highs, theirs, -np.inf, SPAN)
        for gaps in self._rounds(highs, LEAST_GAP, SPAN / float(theirs @ self._gaps)):
            if self._own @ gaps < enough * (theirs @ gaps):
                break
            # On whole numbers all sums are exact, so ties fall the same way at every scale.
            if self._keeps_trees(whole := np.rint(gaps)):
                return self._terminals(whole)
        return None

    def smallest(self, rival: Ints, ratio: float) -> Floats | None:
        """Terminals on small whole numbers that keep our length `ratio` × the rival's."""
        highs = _program(np.ones_like(self._own), 1)
        _add_row(highs, self._own - ratio * self._crossings(rival), 0)
        rounds, count = self._rounds(highs, 1, 1), len(self._own)
        # Most trees are met sooner with fractions allowed.
        if any(map(self._keeps_trees, rounds)):
            highs.changeColsIntegrality(count, np.arange(count), np.ones(count, dtype=np.uint8))
            for gaps in map(np.rint, rounds):
                if self._keeps_trees(gaps):
                    return self._terminals(gaps)
        return None

    def _rounds(self, highs: highspy.Highs, margin: float, scale: float) -> Iterator[Floats]:
        """The program's optimum, each time with the trees that have been noted since.

        Each must be dearer by `margin`, or by as much as it is on our own gaps times `scale`.
        """
        known = 0
        for _ in range(_MOST_ROUNDS):
            self._check()
            for row in list(self._dearer.values())[known:]:
                _add_row(highs, row, min(margin, scale * float(row @ self._gaps)))
            known = len(self._dearer)
            highs.run()
            if highs.getInfo().primal_solution_status != _FEASIBLE:
                return
            yield np.array(highs.getSolution().col_value)

    def _keeps_trees(self, gaps: Floats) -> bool:
        """Notes each new tree that the dynamic program prefers on these gaps."""
        grid, known = with_gaps(self._grid, gaps), len(self._dearer)
        for ours in self._trees:
            other, stairs = optimal_networks(grid, ours.frame).streets, ours.frame.staircases
            for staircase in np.unique(stairs.owner[(other != ours.streets).any(axis=1)]):
                corners = stairs.corners(staircase)
                row = self._crossings(other[corners]) - self._crossings(ours.streets[corners])
                self._dearer[row.tobytes()] = row
        return len(self._dearer) == known

    def _crossings(self, streets: Ints) -> Floats:
        return crossings(streets, len(self._grid))

    def _terminals(self, gaps: Floats) -> Floats:
        grid = with_gaps(self._grid, gaps)
        return np.column_stack((grid.xs[grid.ranks[:, 0]], grid.ys[grid.ranks[:, 1]]))


def _program(costs: Floats, least: float) -> highspy.Highs:
    highs = highspy.Highs()  # type: ignore[no-untyped-call]
    for option, value in _OPTIONS.items():
        highs.setOptionValue(option, value)
    highs.addVars(len(costs), np.full(len(costs), least), np.full(len(costs), np.inf))
    highs.changeColsCost(len(costs), np.arange(len(costs), dtype=np.int32), costs)
    return highs


def _add_row(highs: highspy.Highs, row: Floats, lower: float, upper: float = np.inf) -> None:
    highs.addRow(lower, upper, len(row), np.arange(len(row), dtype=np.int32), row)
