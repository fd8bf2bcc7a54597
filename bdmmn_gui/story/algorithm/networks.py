"""Each choice of the dynamic program, for A and for B."""

from collections.abc import Sequence
from functools import partial
from itertools import groupby

import numpy as np

from bdmmn_gui.story.algorithm.stages import Stage
from bdmmn_gui.story.context import StoryContext
from bdmmn_gui.story.motion import Animation, Effect, fade, grow, still
from bdmmn_gui.story.roles import Role
from bdmmn_gui.story.scene import Boxes, Labels, Lines
from bdmmn_gui.story.step import Entry, Fact, Step, Table
from bdmmn_gui.story.words import SIDE_NAMES, number, staircase_name
from solver.arrays import Bools, Floats, Ints
from solver.frame import LEFT_BASE
from solver.networks import SideTrees
from solver.wording import counted

_MOST_LABELLED = 9  # options with a cost on the canvas
# What the frame's rows and columns are on the grid, for A and for B.
_WAYS = (("row", "column"), ("column", "row"))


def plan(context: StoryContext) -> list[Entry]:
    entries = []
    for staircase in context.featured:
        for side, networks in enumerate(context.stages.networks):
            order = networks.order(staircase)
            subproblems = groupby(zip(networks.first[order], networks.stop[order], strict=True))
            ends = np.cumsum([0, *(len(list(corners)) for _, corners in subproblems)])
            for batch in context.batches(np.arange(len(ends) - 1), staircase):
                begin, end = ends[batch[0]], ends[batch[-1] + 1]
                kind, build = ("choice", _choice) if len(batch) == 1 else ("choices", _choices)
                step = partial(build, context, staircase, side, order[:begin], order[begin:end])
                entries.append(Entry(Stage.NETWORKS, kind, step, staircase))
    if context.others.any():
        entries += [
            Entry(Stage.NETWORKS, "group", partial(_group, context, side)) for side in (0, 1)
        ]
    if entries:
        entries.append(Entry(Stage.NETWORKS, "all networks", partial(_all, context)))
    return entries


def _earlier(
    context: StoryContext, current: Bools, done: Bools, side: int, placed: Ints
) -> Animation:
    """The lines that lie over the step's fills."""
    owner = context.stairs.owner
    lines = [context.network(each, done[owner], quiet=True) for each in (0, 1)]
    if side == 1:
        lines.append(context.network(0, current[owner], quiet=True))
    return still(*context.ground(), *lines, context.network(side, placed))


def _before(context: StoryContext, staircase: int, side: int, placed: Ints) -> Animation:
    return _earlier(
        context, context.only(staircase), context.turn < context.turn[staircase], side, placed
    )


def _choice(context: StoryContext, staircase: int, side: int, placed: Ints, chosen: Ints) -> Step:
    networks = context.stages.networks[side]
    first, stop = int(networks.first[chosen[0]]), int(networks.stop[chosen[0]])
    terminals, costs = networks.frame.terminal[first:stop], networks.options(first, stop)
    winner = int(chosen[0] - first + (not networks.vertical[chosen[0]]))
    options = [_option(context, terminals, split, _WAYS[side]) for split in range(len(costs))]
    from_wall, from_floor = networks.candidates(first, stop)

    on_base = bool(networks.vertical[chosen[0]] and networks.line[chosen[0]] == LEFT_BASE + 1)
    region = networks.region(first, stop)
    segments = context.network(side, chosen)
    labelled = _near_corners(np.vstack((from_floor, from_wall[-1:])), side)
    losers = [s for s in np.argsort(costs, kind="stable")[:_MOST_LABELLED] if s != winner]
    return Step(
        _opening(context, staircase, side, len(placed))
        + _outcome(context, terminals, costs, winner, side, on_base),
        line=1 if len(terminals) == 1 else 2,
        animations=(
            still(context.regions(quiet=True)),
            fade(Boxes(Role.SUBPROBLEM, region), span=(0, 0.25)),
            _before(context, staircase, side, placed),
            grow(Lines(Role.OPTION, np.vstack((from_wall, from_floor))), span=(0.1, 0.55)),
            grow(Lines(Role.GLOW, segments.at), segments, span=(0.55, 0.9)),
            fade(context.approaches(side, chosen), span=(0.8, 1)),
        ),
        annotations=(
            context.dots(Role.CORNER, terminals),
            Labels(Role.WINNER, labelled[[winner]], texts=[number(costs[winner])]),
            Labels(Role.NOTE, labelled[losers], texts=[number(costs[s]) for s in losers]),
        ),
        focus=context.close_up(staircase, region),
        facts=tuple(
            Fact(option, number(cost), marked=split == winner)
            for split, (option, cost) in enumerate(zip(options, costs, strict=True))
        ),
        table=_table(context, networks, staircase, side, first, stop),
    )


def _near_corners(streets: Ints, side: int) -> Floats:
    """The last third of each, where its cost cannot be taken for another's."""
    base, corner = (streets[:, 2:], streets[:, :2]) if side else (streets[:, :2], streets[:, 2:])
    return np.hstack(((base + 2 * corner) / 3, corner))


def _option(
    context: StoryContext, terminals: Ints, split: int, ways: Sequence[str], comma: str = ", "
) -> str:
    joined = zip((split - 1, split), ways, strict=True)
    return comma.join(
        f"{context.name(terminals[i])} by {way}" for i, way in joined if 0 <= i < len(terminals)
    )


def _opening(context: StoryContext, staircase: int, side: int, placed: int) -> str:
    name = f"Network {SIDE_NAMES[side]} in {staircase_name(staircase)}"
    if placed:
        return f"{name} goes on in the shaded part, where it may branch off its own segments. "
    inwards = (side == 0) != context.is_flipped(staircase)
    route = "from the bases to all corners" if inwards else "from all corners to the bases"
    return f"{name} is the cheapest way {route}, if streets ran both ways. "


def _outcome(
    context: StoryContext, terminals: Ints, costs: Floats, winner: int, side: int, on_base: bool
) -> str:
    best, own, beside = number(costs[winner]), *_WAYS[side]
    ways = f"its {own}", f"the {beside} next to it"
    if len(terminals) > 1:
        return (
            f"Of {len(costs)} ways to share {context.names(terminals)} between the two sides, the "
            f"cheapest ({best}) joins {_option(context, terminals, winner, ways, ' and ')}."
        )
    way, other = ways[::-1] if winner == 0 else ways
    if costs[winner] == 0:
        return f"{context.name(terminals[0])} is free: strip edges already join it along {way}."
    paid = " (a base, but one that runs the wrong way)" if on_base else ""
    return (
        f"{context.name(terminals[0])} costs {best} by {way}{paid}, and "
        f"{number(costs[1 - winner])} by {other}."
    )


def _table(
    context: StoryContext, networks: SideTrees, staircase: int, side: int, first: int, stop: int
) -> Table:
    corners = networks.frame.staircases.corners(staircase)

    def cell(row: int, column: int) -> str:
        if column < row:
            return ""
        return number(networks.options(corners.start + row, corners.start + column + 1).min())

    return Table(
        f"Least cost in {SIDE_NAMES[side]}, from corner to corner",
        tuple(context.name(terminal) for terminal in networks.frame.terminal[corners]),
        cell,
        (first - corners.start, stop - 1 - corners.start),
    )


def _choices(context: StoryContext, staircase: int, side: int, placed: Ints, chosen: Ints) -> Step:
    networks = context.stages.networks[side]
    cost = number(networks.cost[staircase])
    return Step(
        f"The other {counted(len(chosen), 'corner')} of {staircase_name(staircase)} are joined in "
        f"the same way, split by split. {SIDE_NAMES[side]} costs {cost} in all.",
        line=2,
        animations=(
            still(*context.spotlight(context.only(staircase))),
            _before(context, staircase, side, placed),
            Animation((context.network(side, chosen),), Effect.TRACE),
        ),
        annotations=(context.dots(Role.CORNER, networks.frame.terminal[chosen]),),
        focus=context.around(staircase),
        facts=(Fact(f"Length of {SIDE_NAMES[side]}", cost),),
        table=_table(
            context, networks, staircase, side, *context.stairs.start[staircase : staircase + 2]
        ),
    )


def _group(context: StoryContext, side: int) -> Step:
    others = context.others
    cost = number(context.stages.networks[side].cost[others].sum())
    return Step(
        f"The same program gives {SIDE_NAMES[side]} for {counted(others.sum(), 'more staircase')}, "
        f"at a cost of {cost}.",
        line=0,
        animations=(
            still(*context.spotlight(others)),
            _earlier(context, others, ~others, side, np.empty(0, dtype=np.int32)),
            grow(context.network(side, others[context.stairs.owner])),
        ),
        facts=(Fact(f"Their {SIDE_NAMES[side]}", cost),),
    )


def _all(context: StoryContext) -> Step:
    a, b = (number(networks.cost.sum()) for networks in context.stages.networks)
    return Step(
        f"No completion can be cheaper than A ({a}) plus B ({b}). But they may share edges or run "
        "against a strip, so they are not one-way streets yet.",
        line=3,
        animations=(
            still(context.regions(), *context.ground()),
            grow(context.network(0, slice(None)), span=(0, 0.6)),
            grow(context.network(1, slice(None)), span=(0.4, 1)),
        ),
        facts=(Fact("ΣA", a), Fact("ΣB", b), Fact("Strips", number(context.stages.strips.length))),
    )
