"""Searches only the pairs of the paper's generating set (Lemma 4.2), for large inputs.

Those are the two terminals of each strip, and each staircase corner with the far terminal of
its horizontal base, in both directions.
"""

from itertools import product

import numpy as np

from solver.arrays import Bools, Ints
from solver.verifier.network import IndexedNetwork, NoPath, X, Y

_BATCH = 20_000  # searches at a time, to bound memory


def search(network: IndexedNetwork) -> int:
    """The number of ordered pairs searched. Raises NoPath at the first without a path."""
    if network.size < 2:
        return 0
    pairs = 0
    for axis in (X, Y):
        order = network.terminal[axis]
        _check_strips(network, axis, order[:-1], order[1:])
        _check_strips(network, axis, order[1:], order[:-1])
        # A pair that is a strip both ways counts once.
        both_ways = np.abs(np.diff(network.rank[1 - axis][order])) == 1
        pairs += 2 * (network.size - 1) - int(both_ways.sum())
    nearest = {key: _nearest_behind(network, *key) for key in product((X, Y), (1, -1))}
    for sign_x, sign_y in product((1, -1), repeat=2):
        bases = nearest[X, sign_y][sign_x], nearest[Y, sign_x][sign_y]
        pairs += _check_corners(network, sign_x, sign_y, *bases)
    return pairs


def _reach(
    network: IndexedNetwork, axis: int, sign: Ints, line: Ints, position: Ints, flow: int
) -> Ints:
    """How far one gets from each point along `sign`: with the traffic (flow 1) or against it."""
    points = line * network.size + position
    farthest = np.empty_like(points)
    for heading in (1, -1):
        chosen = sign == heading
        ends = network.runs[axis, heading * flow].around(points[chosen])
        farthest[chosen] = ends[heading > 0]
    return farthest - line * network.size


def _check_strips(network: IndexedNetwork, axis: int, source: Ints, target: Ints) -> None:
    """The pairs are neighbours along `axis`, so a path crosses over exactly once."""
    near, far = network.rank[axis][source], network.rank[axis][target]
    start, end = network.rank[1 - axis][source], network.rank[1 - axis][target]
    sign = np.sign(end - start)
    latest = sign * np.minimum(sign * _reach(network, 1 - axis, sign, near, start, 1), sign * end)
    earliest = sign * np.maximum(
        sign * _reach(network, 1 - axis, -sign, far, end, -1), sign * start
    )
    pair, crossing = _spread(earliest, sign, sign * (latest - earliest) + 1)
    across = _reach(network, axis, (far - near)[pair], crossing, near[pair], 1) != near[pair]
    joined = np.bincount(pair[across], minlength=len(source)) > 0
    if not joined.all():
        raise NoPath(source[joined.argmin()], target[joined.argmin()])


def _check_corners(
    network: IndexedNetwork, sign_x: int, sign_y: int, base_x: Ints, base_y: Ints
) -> int:
    column, row = network.rank
    corners = np.flatnonzero((base_x >= 0) & (abs(base_x - column) > 1) & (abs(base_y - row) > 1))
    x, y = base_x[corners], base_y[corners]
    base = network.terminal[Y][y]
    # The base is already checked, so one of its sides runs from its terminal to the corner's
    # side, and the other back. Searching as far as those is enough, and stays local.
    near_side_leads_in = _reach(network, X, np.full_like(x, sign_x), y + sign_y, x, 1) != x
    start = np.array((column[corners], row[corners]))
    for flow in (-1, 1):
        goal = np.where(near_side_leads_in == (flow < 0), (x, y + sign_y), (x + sign_x, y))
        # Most paths turn only where they must, so few pairs need the search of every turn.
        left = np.flatnonzero(~_connects(network, start, goal, flow, every_turn=False))
        for begin in range(0, len(left), _BATCH):
            pairs = left[begin : begin + _BATCH]
            found = _connects(network, start[:, pairs], goal[:, pairs], flow, every_turn=True)
            if not found.all():
                pair = pairs[found.argmin()]
                raise NoPath(*(corners[pair], base[pair])[::flow])
    return 2 * len(corners)


def _nearest_behind(network: IndexedNetwork, axis: int, sign_across: int) -> dict[int, Ints]:
    """By sign along `axis`, then by terminal: the nearest rank of one behind it, or -1.

    Behind means against the sign on both axes.
    """
    heights = (sign_across * network.rank[1 - axis][network.terminal[axis]]).tolist()
    before, after = [-1] * network.size, [-1] * network.size
    lower: list[int] = []
    for place, height in enumerate(heights):
        while lower and heights[lower[-1]] > height:
            after[lower.pop()] = place
        if lower:
            before[place] = lower[-1]
        lower.append(place)
    return {1: np.array(before)[network.rank[axis]], -1: np.array(after)[network.rank[axis]]}


def _connects(
    network: IndexedNetwork, start: Ints, goal: Ints, flow: int, *, every_turn: bool
) -> Bools:
    """Breadth-first search for monotone paths, for all pairs at once, a straight run at a time.

    Without `every_turn` it turns only at the end of a run or level with the goal, and can miss.
    """
    n = network.size
    sign = np.sign(goal - start)
    found = np.zeros(len(start[X]), dtype=np.bool_)
    for axis in (X, Y):
        pair = np.flatnonzero(~found)
        line, position = start[1 - axis][pair], start[axis][pair]
        while len(pair):
            heading, wanted = sign[axis][pair], goal[axis][pair]
            end = _reach(network, axis, heading, line, position, flow)
            end = heading * np.minimum(heading * end, heading * wanted)
            found[pair[(end == wanted) & (line == goal[1 - axis][pair])]] = True
            steps = np.where(found[pair], 0, heading * (end - position))
            moving = np.flatnonzero(steps)
            turns = end[moving]
            if every_turn:
                # Of the searches on one run, the one that came onto it first covers the others.
                moving = moving[np.argsort(-steps[moving])]
                run = (pair[moving] * n + line[moving]) * n + end[moving]
                moving = moving[np.unique(run, return_index=True)[1]]
                which, turns = _spread((position + heading)[moving], heading[moving], steps[moving])
                moving = moving[which]
            pair, line, position = pair[moving], turns, line[moving]
            axis = 1 - axis
    return found


def _spread(start: Ints, step: Ints, count: Ints) -> tuple[Ints, Ints]:
    """The progressions start, start + step, … of `count` terms, and which one each term is in."""
    count = np.maximum(count, 0)
    which = np.repeat(np.arange(len(count)), count)
    term = np.arange(len(which)) - (np.cumsum(count) - count)[which]
    return which, start[which] + step[which] * term
