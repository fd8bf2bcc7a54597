"""The linear program: the cheapest mixture of the expansions found so far.

Each expansion has a share. A subproblem is started as often as other expansions leave it to be
done, each root once, and the shares on a contested edge add up to at most 1. The duals of those
last rows are the tolls. Nothing that HiGHS returns is trusted: any tolls give a valid bound.
"""

from dataclasses import dataclass

import highspy
import numpy as np

from solver.arrays import Bools, Floats, offsets
from solver.exact.region import SIDES, Region
from solver.exact.stopping import Limits
from solver.exact.trees import Branch, Expansion, Pair, Subproblem, unfold

# HiGHS's tolerances are absolute, so the best known length is always given this cost.
_SCALE = 1e5
_OPTIONS: dict[str, bool | int | float | str] = {
    "output_flag": False,
    "threads": 1,
    "simplex_iteration_limit": 500,  # between two looks at the limits
    "presolve": "off",
    "simplex_strategy": 4,  # primal, since new expansions leave the last basis feasible
    "dual_feasibility_tolerance": 1e-9,
}
_NO_SHARE = 1e-6


@dataclass(frozen=True)
class Relaxed:
    """An optimum of the linear program."""

    tolls: Floats  # by edge
    usage: Floats  # by side and edge
    started: list[set[Subproblem]]  # by side
    trees: Pair  # those that follow the largest shares


class LinearProgram:
    def __init__(
        self, region: Region, root: Subproblem, best_length: float, limits: Limits
    ) -> None:
        self.unit = best_length
        self._region, self._root, self._limits = region, root, limits
        self._expansions: dict[tuple[int, Expansion], None] = {}
        self._uses = np.empty((0, 3), dtype=np.int64)  # expansion, side, edge
        self._subproblem_rows = {(side, root): side for side in SIDES}
        self._edge_rows: dict[int, int] = {}
        self._highs = highs = highspy.Highs()  # type: ignore[no-untyped-call]
        for option, value in _OPTIONS.items():
            highs.setOptionValue(option, value)
        # Column 0 stands for giving up, so that no ban makes the program infeasible.
        highs.addCol(2 * _SCALE, 0, np.inf, 0, np.empty(0, dtype=np.int32), np.empty(0))
        for _ in SIDES:
            self._add_row(1, 1)

    def add(self, pair: Pair) -> bool:
        """Returns whether any expansion of either side was new."""
        return sum(self._add(side, expansions) for side, expansions in enumerate(pair)) > 0

    def _add(self, side: int, expansions: list[Expansion]) -> bool:
        new = [expansion for expansion in expansions if (side, expansion) not in self._expansions]
        if not new:
            return False
        columns, uses = [], []
        for index, (subproblem, branches) in enumerate(new):
            self._expansions[side, (subproblem, branches)] = None
            column = [(self._subproblem_row(side, subproblem), 1)]
            for edge, rest in branches:
                uses.append((index, side, edge))
                if rest:
                    column.append((self._subproblem_row(side, rest), -1))
                if self._region.contested[edge]:
                    column.append((self._edge_row(edge), 1))
            columns.append(column)
        used = np.array(uses)
        costs = np.bincount(used[:, 0], self._region.lengths[side, used[:, 2]]) / self.unit
        used[:, 0] += len(self._expansions) - len(new)
        self._uses = np.concatenate((self._uses, used))
        rows, values = np.array([entry for column in columns for entry in column]).T
        starts = offsets(np.array([len(column) for column in columns]))[:-1].astype(np.int32)
        bounds = np.zeros(len(new)), np.full(len(new), np.inf)
        self._highs.addCols(len(new), costs * _SCALE, *bounds, len(rows), starts, rows, values)
        return True

    def ban(self, banned: Bools) -> None:
        """Shut out the expansions on these edges, given by side, and let all others back in."""
        expansion, side, edge = self._uses.T
        upper = np.full(len(self._expansions), np.inf)
        upper[expansion[banned[side, edge]]] = 0
        columns = np.arange(1, len(upper) + 1, dtype=np.int32)
        self._highs.changeColsBounds(len(upper), columns, np.zeros(len(upper)), upper)

    def solve(self) -> Relaxed:
        shares, duals = self._run()
        tolls, usage = np.zeros(len(self._region.contested)), np.zeros_like(self._region.lengths)
        tolls[list(self._edge_rows)] = np.maximum(-duals[list(self._edge_rows.values())], 0)
        expansion, side, edge = self._uses.T
        np.add.at(usage, (side, edge), np.where(shares > _NO_SHARE, shares, 0)[expansion])

        expansions = list(self._expansions)
        largest: list[dict[Subproblem, tuple[Branch, ...]]] = [{}, {}]
        started: list[set[Subproblem]] = [set(), set()]
        for index in np.argsort(shares).tolist():
            owner, (subproblem, branches) = expansions[index]
            largest[owner][subproblem] = branches
            if shares[index] > _NO_SHARE:
                started[owner].add(subproblem)
        trees = [unfold([self._root], choice.__getitem__) for choice in largest]
        return Relaxed(tolls / _SCALE * self.unit, usage, started, trees)

    def _run(self) -> tuple[Floats, Floats]:
        """The expansions' shares and the rows' duals: all zero if HiGHS fails."""
        highs = self._highs
        if highs.run() == highspy.HighsStatus.kError:
            # HiGHS refuses one thread if the calling program has already started its pool.
            highs.setOptionValue("threads", 0)
            highs.run()
        while highs.getModelStatus() == highspy.HighsModelStatus.kIterationLimit:
            self._limits.check()
            highs.run()
        solution = highs.getSolution()
        if not (solution.value_valid and solution.dual_valid):
            return np.zeros(len(self._expansions)), np.zeros(highs.getNumRow())
        return np.array(solution.col_value[1:]), np.array(solution.row_dual)

    def _subproblem_row(self, side: int, subproblem: Subproblem) -> int:
        if (side, subproblem) not in self._subproblem_rows:
            self._subproblem_rows[side, subproblem] = self._add_row(0, 0)
        return self._subproblem_rows[side, subproblem]

    def _edge_row(self, edge: int) -> int:
        if edge not in self._edge_rows:
            self._edge_rows[edge] = self._add_row(-np.inf, 1)
        return self._edge_rows[edge]

    def _add_row(self, lower: float, upper: float) -> int:
        """Giving up fills the row to its upper bound, so that doing it by halves gains nothing."""
        self._highs.addRow(lower, upper, int(upper), np.zeros(1, dtype=np.int32), np.ones(1))
        return self._highs.getNumRow() - 1
