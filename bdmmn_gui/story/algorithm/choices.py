"""One choice of the dynamic program: each split in turn, then the cheapest."""

from dataclasses import replace
from functools import partial

import numpy as np

from bdmmn_gui.story.algorithm.marks import halfway, notes, of_side
from bdmmn_gui.story.algorithm.subproblem import Split, Subproblem
from bdmmn_gui.story.algorithm.trees import free_ways, leads_inwards, tree_so_far
from bdmmn_gui.story.context import StoryContext
from bdmmn_gui.story.motion import Animation, Effect, Span, fade, grow, still
from bdmmn_gui.story.roles import Role
from bdmmn_gui.story.scene import Boxes, Labels, Lines
from bdmmn_gui.story.step import Fact, Step, Table
from bdmmn_gui.story.words import SIDE_NAMES, number, staircase_name, summed
from solver.lemmas.splicing import far_terminal

_MOST_TRIED, _MOST_TRIED_IN_SHORT = 16, 6  # splits that the step goes through; the list has all
_SHORTEST_TRY_SECONDS, _LONGEST_TRY_SECONDS, _WINNER_SECONDS = 0.55, 1.3, 0.9
_LONGEST_LISTED_SUM = 23  # characters
# What the frame's rows and columns are on the grid, for A and for B.
_LINES = (("row", "column"), ("column", "row"))


def seconds(problem: Subproblem) -> float:
    longest = _most_tried(problem) * _SHORTEST_TRY_SECONDS
    splits = problem.stop - problem.first + 1
    return min(splits * _LONGEST_TRY_SECONDS, longest) + _WINNER_SECONDS


def _most_tried(problem: Subproblem) -> int:
    in_full = problem.context.detailed or problem.staircase == problem.context.studied
    return _MOST_TRIED if in_full else _MOST_TRIED_IN_SHORT


def choice(problem: Subproblem) -> Step:
    count, decided = len(problem.costs), 1 - _WINNER_SECONDS / seconds(problem)
    shown = np.linspace(0, count - 1, min(count, _most_tried(problem))).round().astype(int).tolist()
    ends = np.linspace(0, decided, len(shown) + 1).tolist()
    spans = {split: (ends[place], ends[place + 1]) for place, split in enumerate(shown)}
    tries = [tried(problem, problem.split(split), span) for split, span in spans.items()]
    best = _with_split(problem, problem.split(problem.winner), (decided, 1))
    rest, *over = best.animations
    return replace(
        best,
        caption=f"{_opening(problem)} {_outcome(problem)}",
        line=1 if count == 2 else 2,
        animations=(*(under for under, _ in tries), rest, *over, *(lines for _, lines in tries)),
        annotated_from=decided,
        facts=_listed(problem, spans),
        table=table(problem.context, problem.side, problem.first, problem.stop),
    )


def setting(problem: Subproblem, caption: str) -> Step:
    """The subproblem before any split is tried."""
    context, region = problem.context, problem.tree.region(problem.first, problem.stop)
    far = context.dots(Role.SUBJECT, [far_terminal(context.stages, problem.staircase)])
    corners = context.dots(Role.CORNER, problem.terminals)
    so_far = tree_so_far(context, problem.side, problem.placed)
    return Step(
        caption,
        (still(*context.ground(), *so_far, far, corners),),
        annotations=(corners,),
        focus=context.close_up(problem.staircase, region),
    )


def option(problem: Subproblem, index: int) -> Step:
    """One split by itself, with its sum."""
    split, least = problem.split(index), problem.costs[problem.winner]
    leaves = ", and leaves the shaded rest" if split.rest else ""
    verdict = f"which is {number(split.cost - least)} more than the cheapest"
    if problem.is_cheapest(index):
        verdict = "and no split is cheaper"
    caption = f"This joins {_joins(problem, split)}{leaves}. It costs {sum_of(split)}, {verdict}."
    return replace(_with_split(problem, split, (0, 1)), caption=caption)


def table(context: StoryContext, side: int, first: int, stop: int) -> Table:
    tree = context.stages.networks[side]
    corners = context.stairs.corners(int(context.stairs.owner[first]))

    def cell(row: int, column: int) -> str:
        if column < row:
            return ""
        return number(tree.options(corners.start + row, corners.start + column + 1).min())

    return Table(
        f"Least cost of {SIDE_NAMES[side]} for each group of corners",
        tuple(context.name(terminal) for terminal in tree.frame.terminal[corners]),
        cell,
        (first - corners.start, stop - 1 - corners.start),
    )


def _with_split(problem: Subproblem, split: Split, span: Span) -> Step:
    step, (rest, free, segments) = setting(problem, ""), _shapes(problem, split)
    return replace(
        step,
        animations=(
            fade(rest, Lines(Role.GLOW, segments.at), span=span),
            *step.animations,
            fade(free, span=span),
            grow(segments, span=span),
        ),
        annotations=(*step.annotations, *_numbers(problem, split)),
    )


def tried(
    problem: Subproblem, split: Split, span: Span, with_numbers: bool = True
) -> tuple[Animation, Animation]:
    """What lies under the setting while a split is tried, and what lies over it."""
    (start, end), (rest, free, segments) = span, _shapes(problem, split)
    blink = 0.08 * (end - start)
    timing = Effect.FADE, (start, start + blink), (end - blink, end)
    over = free, segments, *(_numbers(problem, split) if with_numbers else ())
    return Animation((rest, Lines(Role.GLOW, segments.at)), *timing), Animation(over, *timing)


def _shapes(problem: Subproblem, split: Split) -> tuple[Boxes, Lines, Lines]:
    context, side = problem.context, problem.side
    rest = np.vstack([split.segments[:0], *(problem.tree.region(*part) for part in split.rest)])
    free = free_ways(context, side, split.corners, split.segments)
    return Boxes(Role.SUBPROBLEM, rest), free, of_side(context, side, split.segments)


def _numbers(problem: Subproblem, split: Split) -> tuple[Labels, ...]:
    """Each term of the sum on what it measures, and the sum itself beyond the corners."""
    context, lengths = problem.context, notes(split.segments, list(map(number, split.lengths)))
    if len(problem.terminals) == 1:
        return (lengths,)
    regions = [problem.tree.region(*part) for part in split.rest]
    middles = np.reshape([halfway(boxes)[len(boxes) // 2 - 1] for boxes in regions], (-1, 2))
    costs = Labels(
        Role.NOTE, middles, texts=[f"rest {number(cost)}" for cost in split.rest_costs], anchor=0.5
    )
    ends = context.grid.ranks[problem.terminals[[0, -1]]][:: -1 if problem.side else 1]
    beyond = np.array([(ends[1, 0], ends[0, 1])])
    return costs, Labels(Role.WINNER, beyond, texts=[sum_of(split)]), lengths


def sum_of(split: Split) -> str:
    return summed([*split.lengths, *split.rest_costs], split.cost)


def _joins(problem: Subproblem, split: Split, briefly: bool = False) -> str:
    own, beside = _LINES[problem.side]
    ways = (own[:3], beside[:3]) if briefly else (f"by its {own}", f"by the {beside} next to it")
    names = map(problem.context.name, problem.tree.frame.terminal[split.corners])
    joined = zip(names, split.upright, strict=True)
    return (", " if briefly else " and ").join(f"{name} {ways[way]}" for name, way in joined)


def _listed(problem: Subproblem, spans: dict[int, Span]) -> tuple[Fact, ...]:
    """With whole sums if they all fit."""
    count = len(problem.costs)
    splits = [problem.split(index) for index in range(count)]
    sums = [sum_of(split) for split in splits]
    if max(map(len, sums)) > _LONGEST_LISTED_SUM:
        sums = [number(split.cost) for split in splits]
    return tuple(
        Fact(
            _joins(problem, split, briefly=True),
            sums[index],
            marked=index == problem.winner,
            picture=partial(option, problem, index),
            span=spans.get(index),
        )
        for index, split in enumerate(splits)
    )


def _opening(problem: Subproblem) -> str:
    context, name = problem.context, SIDE_NAMES[problem.side]
    if len(problem.placed):
        return f"{name} goes on with {context.names(problem.terminals)}, and may branch off itself."
    far = context.name(far_terminal(context.stages, problem.staircase))
    corners = f"{'each' if len(problem.terminals) > 1 else 'the'} corner of "
    corners += staircase_name(problem.staircase)
    is_inwards = leads_inwards(context, problem.staircase, problem.side)
    start, goal = (far, corners) if is_inwards else (corners, far)
    return f"{name} must lead from {start} to {goal}; its faint parts are strips, and free."


def _outcome(problem: Subproblem) -> str:
    best = problem.split(problem.winner)
    if len(problem.terminals) > 1:
        return (
            f"The cheapest of {len(problem.costs):,} splits joins {_joins(problem, best)}: "
            f"{sum_of(best)}."
        )
    if best.cost == 0:
        return f"Strip edges already join {_joins(problem, best)}, for free."
    other = problem.split(1 - problem.winner)
    instead = _joins(problem, other).removeprefix(problem.context.name(problem.terminals[0]))
    return (
        f"Joining {_joins(problem, best)} costs {sum_of(best)}, against {sum_of(other)}{instead}."
    )
