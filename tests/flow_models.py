"""Plain mixed-integer flow models, to check and to time the exact method against.

Both have a binary for each arc, a unit flow for each path that is asked for, and no edge running
both ways. HiGHS's tolerances are absolute, so coordinates should be of ordinary size.
"""

from collections import defaultdict
from itertools import pairwise, permutations

import highspy
import numpy as np

import solver
from tests.cases import ranked


def whole_grid_optimum(points):
    """From the problem's definition alone. Knows nothing of strips, blocks or staircases.

    Only pairs with an empty rectangle get a flow: any other path can go by a terminal inside.
    """
    points = np.asarray(points, dtype=float)
    ranks = ranked(points)
    pairs = [
        (p, q)
        for p, q in permutations(map(tuple, ranks.tolist()), 2)
        if ((ranks >= np.minimum(p, q)) & (ranks <= np.maximum(p, q))).all(axis=1).sum() == 2
    ]
    return _cheapest_arcs(np.sort(points, axis=0).T, pairs, lambda arc: False)


def per_staircase_optimum(points):
    """The strips, plus a model for each staircase in which they are free and one-way."""
    stages = solver.solve(points).stages
    staircases = range(len(stages.staircases))
    return stages.strips.length + sum(cheapest_side(stages, each, 0, 1) for each in staircases)


def cheapest_side(stages, staircase, *sides):
    """The least length to add for a staircase's paths to its corners (0), back (1), or both."""
    grid, staircases = stages.grid, stages.staircases
    # The bases lead from the terminals behind to (0, 1), and from (1, 0) back to them.
    local = np.vstack(([(0, 1), (1, 0)], staircases.position[staircases.corners(staircase)]))
    entrance, way_out, *corners = map(tuple, staircases.to_grid(staircase, local).tolist())
    pairs = [((entrance, at), (at, way_out))[side] for at in corners for side in sides]
    strips = {arc for street in stages.strips.streets.tolist() for arc in _arcs_of(street)}
    return _cheapest_arcs((grid.xs, grid.ys), pairs, strips.__contains__)


def _cheapest_arcs(lines, pairs, is_built):
    """The least length to add to the built arcs so that each pair has a Manhattan path."""
    if not pairs:
        return 0.0
    costs, rows, binaries = [], [], {}
    for source, target in pairs:
        balance = defaultdict(dict)
        for arc in _arcs_towards(source, target):
            if is_built(arc[::-1]):
                continue
            flow = len(costs)
            costs.append(0.0)
            balance[arc[0]][flow], balance[arc[1]][flow] = 1, -1
            if is_built(arc):
                continue
            if arc not in binaries:
                binaries[arc] = len(costs)
                costs.append(sum(abs(at[a] - at[b]) for at, a, b in zip(lines, *arc, strict=True)))
            rows.append((-np.inf, 0, {flow: 1, binaries[arc]: -1}))
        for point, terms in balance.items():
            supply = (point == source) - (point == target)
            rows.append((supply, supply, terms))
    for (tail, head), column in binaries.items():
        if tail < head and (head, tail) in binaries:
            rows.append((-np.inf, 1, {column: 1, binaries[head, tail]: 1}))
    return _minimum(np.array(costs), rows, list(binaries.values()))


def _arcs_towards(source, target):
    columns, rows = (_span(start, end) for start, end in zip(source, target, strict=True))
    yield from (((a, y), (b, y)) for a, b in pairwise(columns) for y in rows)
    yield from (((x, a), (x, b)) for a, b in pairwise(rows) for x in columns)


def _arcs_of(street):
    return _arcs_towards(street[:2], street[2:])


def _span(start, end):
    step = 1 if start <= end else -1
    return range(start, end + step, step)


def _minimum(costs, rows, binaries):
    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("mip_rel_gap", 0.0)
    highs.addVars(len(costs), np.zeros(len(costs)), np.ones(len(costs)))
    highs.changeColsCost(len(costs), np.arange(len(costs)), costs)
    highs.changeColsIntegrality(len(binaries), binaries, [1] * len(binaries))
    lower, upper, terms = zip(*rows, strict=True)
    starts = np.cumsum([0, *map(len, terms)])
    columns = [column for row in terms for column in row]
    values = [value for row in terms for value in row.values()]
    highs.addRows(len(rows), lower, upper, len(columns), starts[:-1], columns, values)
    highs.run()
    assert highs.getModelStatus() == highspy.HighsModelStatus.kOptimal
    return float(costs @ np.round(highs.getSolution().col_value))
