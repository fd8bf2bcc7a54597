"""The ordinary minimum Manhattan network (the paper's Figure 1), whose streets run both ways.

That problem is NP-hard. This is a plain flow model, for a few dozen terminals.
"""

import numpy as np

from solver.arrays import Ints
from solver.grid import Grid
from solver.lemmas.rectangles import empty_pairs
from solver.streets import union

MOST_TERMINALS = 25
_TOTAL_COST = 1e7  # HiGHS's tolerances are absolute


def two_way_network(grid: Grid, time_limit: float = 60.0) -> Ints | None:
    """The shortest one, as streets that point right or up. None if it is not proven in time.

    Each edge has a binary, and each empty rectangle a unit of flow that may use only those edges.
    """
    import highspy  # slow to load

    size = len(grid)
    columns, rows = np.indices((size, size)).reshape(2, -1)
    edges = np.vstack(
        [
            np.column_stack((columns, rows, columns + across, rows + up)).clip(max=size - 1)
            for across, up in ((1, 0), (0, 1))
        ]
    )
    costs = grid.lengths(edges)
    highs = highspy.Highs()  # type: ignore[no-untyped-call]
    for option, value in (("output_flag", False), ("mip_rel_gap", 0.0), ("time_limit", time_limit)):
        highs.setOptionValue(option, value)

    def add_variables(objective: np.ndarray) -> Ints:
        indices = highs.getNumCol() + np.arange(len(objective))
        highs.addVars(len(objective), np.zeros(len(objective)), np.ones(len(objective)))
        highs.changeColsCost(len(objective), indices, objective)
        return indices

    built = add_variables(costs / costs.sum() * _TOTAL_COST)
    highs.changeColsIntegrality(len(built), built.tolist(), np.ones(len(built), dtype=np.uint8))
    for start, goal in grid.ranks[empty_pairs(grid)]:
        low, high = np.sort((start, goal), axis=0)
        inside = ((edges[:, :2] >= low) & (edges[:, 2:] <= high)).all(axis=1) & (costs > 0)
        flows, arcs = add_variables(np.zeros(inside.sum())), edges[inside]
        if goal[1] < start[1]:
            arcs = arcs[:, [0, 3, 2, 1]]
        for flow, edge in zip(flows, built[inside], strict=True):
            highs.addRow(-np.inf, 0, 2, np.array((flow, edge)), np.array((1.0, -1.0)))
        for point in np.unique(arcs[:, :2], axis=0):
            net = (arcs[:, :2] == point).all(axis=1) * 1.0 - (arcs[:, 2:] == point).all(axis=1)
            supply, used = float((point == start).all()), net != 0
            highs.addRow(supply, supply, int(used.sum()), flows[used], net[used])
    highs.run()
    if highs.getModelStatus() != highspy.HighsModelStatus.kOptimal:
        return None
    return union(edges[np.array(highs.getSolution().col_value)[built] > 0.5])
