"""The lower bound, then the network beside it."""

from functools import partial

from bdmmn_gui.story.algorithm.stages import Stage
from bdmmn_gui.story.context import StoryContext
from bdmmn_gui.story.motion import fade, grow, still
from bdmmn_gui.story.roles import Role
from bdmmn_gui.story.scene import Lines
from bdmmn_gui.story.step import Entry, Fact, Step
from bdmmn_gui.story.words import network_name, number, quality
from solver.solution import Solution


def plan(context: StoryContext) -> list[Entry]:
    return [
        Entry(Stage.RESULT, "bound", partial(_bound, context)),
        Entry(Stage.RESULT, "network", partial(_network, context)),
    ]


def _bound(context: StoryContext) -> Step:
    strips = context.stages.strips.length
    a, b = (float(networks.cost.sum()) for networks in context.stages.networks)
    bound = strips + a + b
    return Step(
        f"No network can be shorter than strips + A + B = {number(strips)} + {number(a)} + "
        f"{number(b)} = {number(bound)}. The algorithm promises at most twice that: "
        f"{number(2 * bound)}.",
        line=0,
        animations=(
            still(context.backdrop),
            fade(Lines(Role.BOUNDARY, context.strip_streets)),
            grow(*(context.network(side, slice(None)) for side in (0, 1)), span=(0.4, 1)),
        ),
        facts=(
            Fact("Length of the strips", number(strips)),
            Fact("Length of A", number(a)),
            Fact("Length of B", number(b)),
            Fact("Lower bound", number(bound), marked=True),
            Fact("Twice the bound", number(2 * bound)),
        ),
    )


def _network(context: StoryContext) -> Step:
    solution = context.solution
    strips = Lines(Role.BOUNDARY, context.strip_streets, directed=True)
    completion = Lines(Role.COMPLETION, solution.orient(solution.completion.streets), directed=True)
    facts = [
        Fact("Length of the strips", number(context.stages.strips.length)),
        Fact("Length of the completions", number(solution.completion.length)),
        Fact("Whole length", number(solution.length), marked=True),
        Fact("Lower bound", number(solution.lower_bound)),
    ]
    if context.optimum:
        facts.insert(3, Fact("Optimum", number(context.optimum.length)))
    if solution.method == "paper":
        facts.append(Fact("Twice the bound", number(2 * solution.lower_bound)))
    return Step(
        _caption(solution, context.optimum),
        line=1,
        animations=(
            still(context.backdrop),
            grow(strips, span=(0, 0.7)),
            grow(completion, span=(0.5, 1)),
        ),
        facts=tuple(facts),
    )


def _caption(solution: Solution, optimum: Solution | None) -> str:
    name = "The network" if solution.method == "paper" else network_name(solution)
    standing = quality(solution, optimum)
    parts = "Strips force all of it."
    if solution.completion.length:
        strips = number(solution.stages.strips.length)
        parts = f"Strips make up {strips}, and completions {number(solution.completion.length)}."
    return f"{name} is {number(solution.length)} long: {standing[0].lower()}{standing[1:]}. {parts}"
