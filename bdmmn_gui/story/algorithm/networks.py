"""The dynamic program's steps, for A and for B."""

from functools import partial
from itertools import combinations, groupby

import numpy as np

from bdmmn_gui.story.algorithm import choices
from bdmmn_gui.story.algorithm.marks import halfway, of_side, stop_signs
from bdmmn_gui.story.algorithm.questions.split import which_split
from bdmmn_gui.story.algorithm.stages import Stage
from bdmmn_gui.story.algorithm.subproblem import Subproblem
from bdmmn_gui.story.algorithm.trees import tree_so_far
from bdmmn_gui.story.context import StoryContext
from bdmmn_gui.story.motion import fade, grow, still, trace
from bdmmn_gui.story.roles import Role
from bdmmn_gui.story.scene import Lines
from bdmmn_gui.story.step import Entry, Fact, Step
from bdmmn_gui.story.words import SIDE_NAMES, number, staircase_name
from solver.arrays import Ints
from solver.building.edits import edge_count
from solver.lemmas.clashing import clashes_in
from solver.lemmas.splicing import far_terminal
from solver.reach import clashes
from solver.wording import counted

MOST_CORNERS_SEARCHED = 5_000  # for clashes
_CLASH_SECONDS = 3.0
_MOST_SIGNS = 5  # more would hide the streets
_SIGN_SHARE = 0.06  # of the drawing's size, that a sign covers


def plan(context: StoryContext) -> list[Entry]:
    entries = []
    for staircase in context.featured:
        for side, tree in enumerate(context.stages.networks):
            order = tree.order(staircase)
            subproblems = groupby(zip(tree.first[order], tree.stop[order], strict=True))
            ends = np.cumsum([0, *(len(list(corners)) for _, corners in subproblems)])
            for batch in context.batches(np.arange(len(ends) - 1), staircase):
                begin, end = ends[batch[0]], ends[batch[-1] + 1]
                problem = Subproblem(context, staircase, side, order[:begin], order[begin:end])
                entries.append(_entry(problem, is_single=len(batch) == 1))
    if context.others.any():
        entries += [
            Entry(Stage.NETWORKS, "group", partial(_group, context, side)) for side in (0, 1)
        ]
    if entries:
        build = partial(_all, context)
        entries.append(Entry(Stage.NETWORKS, "all networks", build, seconds=_CLASH_SECONDS))
    return entries


def _entry(problem: Subproblem, is_single: bool) -> Entry:
    if not is_single:
        return Entry(Stage.NETWORKS, "choices", partial(_choices, problem), problem.staircase)
    return Entry(
        Stage.NETWORKS,
        "choice",
        partial(choices.choice, problem),
        problem.staircase,
        seconds=choices.seconds(problem),
        question=partial(which_split, problem),
    )


def _choices(problem: Subproblem) -> Step:
    context, staircase, side = problem.context, problem.staircase, problem.side
    cost, corners = number(problem.tree.cost[staircase]), context.stairs.corners(staircase)
    free, segments = tree_so_far(context, side, problem.chosen)
    return Step(
        f"The other {counted(len(problem.chosen), 'corner')} of {staircase_name(staircase)} are "
        f"joined in the same way, split by split. {SIDE_NAMES[side]} costs {cost} in all.",
        line=2,
        animations=(
            still(
                context.regions(context.only(staircase), quiet=True),
                *context.ground(),
                *tree_so_far(context, side, problem.placed),
            ),
            fade(free, span=(0, 1)),
            trace(segments, (0, 1)),
        ),
        annotations=(context.dots(Role.CORNER, problem.tree.frame.terminal[problem.chosen]),),
        focus=context.around(staircase),
        facts=(Fact(f"Length of {SIDE_NAMES[side]}", cost),),
        table=choices.table(context, side, corners.start, corners.stop),
    )


def _group(context: StoryContext, side: int) -> Step:
    others, tree = context.others, context.stages.networks[side]
    cost = number(tree.cost[others].sum())
    segments = tree.streets.compress(others[context.stairs.owner], axis=0)
    return Step(
        f"The same program gives {SIDE_NAMES[side]} for {counted(others.sum(), 'more staircase')}, "
        f"at a cost of {cost}.",
        line=0,
        animations=(
            still(*context.spotlight(others), *context.ground()),
            grow(of_side(context, side, segments)),
        ),
        facts=(Fact(f"Length of their {SIDE_NAMES[side]}", cost),),
    )


def _all(context: StoryContext) -> Step:
    trees, featured = context.stages.networks, context.featured
    a, b = (number(tree.cost.sum()) for tree in trees)
    corners = [np.arange(*context.stairs.start[each : each + 2]) for each in featured]
    between, with_strips = _clashes(context)
    both = np.vstack((between, with_strips))
    corner_marks = context.dots(Role.CORNER, context.stairs.terminal[np.concatenate(corners)])
    far = context.dots(Role.SUBJECT, [far_terminal(context.stages, each) for each in featured])
    animations = [
        grow(Lines(Role.HEAD_ON, both), span=(0.75, 0.95)),
        still(*context.ground(), far, corner_marks),
    ]
    for side, span in enumerate(((0, 0.35), (0.35, 0.7))):
        animations.append(fade(*(tree_so_far(context, side, c)[0] for c in corners), span=span))
        animations.append(grow(of_side(context, side, trees[side].streets), span=span))
    return Step(
        f"A ({a}) and B ({b}) give every corner its two paths, and no completion is cheaper. "
        + _clashing(context, between, with_strips),
        line=3,
        animations=tuple(animations),
        annotations=(corner_marks, stop_signs(_apart(context, both))),
        annotated_from=0.85,
        facts=(
            Fact("Length of A", a),
            Fact("Length of B", b),
            Fact("Length of the strips", number(context.stages.strips.length)),
        ),
    )


def _clashes(context: StoryContext) -> tuple[Ints, Ints]:
    """Of A with B, and of either with the strips. In a huge drawing, only the featured ones."""
    if len(context.stairs.owner) > MOST_CORNERS_SEARCHED:
        between, with_strips = zip(
            *(clashes_in(context.stages, s) for s in context.featured), strict=True
        )
        return np.vstack(between), np.vstack(with_strips)
    a, b = (tree.streets for tree in context.stages.networks)
    return clashes(a, b), clashes(np.vstack((a, b)), context.stages.strips.streets)


def _apart(context: StoryContext, found: Ints) -> Ints:
    """All of them if their signs would stand clear of each other, or else none."""
    if len(found) > _MOST_SIGNS:
        return found[:0]
    grid, middles = context.grid, halfway(context.grid.place(found))
    room = _SIGN_SHARE * max(grid.xs[-1] - grid.xs[0], grid.ys[-1] - grid.ys[0])
    is_clear = all(np.abs(one - other).max() > room for one, other in combinations(middles, 2))
    return found if is_clear else found[:0]


def _clashing(context: StoryContext, between: Ints, with_strips: Ints) -> str:
    kinds = (("each other", between), ("a strip", with_strips))
    counts = [f"{what} on {counted(edge_count(at), 'edge')}" for what, at in kinds if len(at)]
    where = ""
    if len(context.stairs.owner) > MOST_CORNERS_SEARCHED and context.others.any():
        where = f"in the {len(context.featured)} staircases that were shown "
    if counts:
        return f"But {where}they run against {' and against '.join(counts)}."
    if where:
        return "But they may run against each other or a strip, so they are not streets yet."
    return "Here they happen not to clash, but the algorithm rounds them all the same."
