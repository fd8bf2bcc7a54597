"""The lower bound, then the network beside it."""

from functools import partial

from bdmmn_gui.story.algorithm.stages import Stage
from bdmmn_gui.story.context import StoryContext
from bdmmn_gui.story.motion import fade, grow, still
from bdmmn_gui.story.roles import Role
from bdmmn_gui.story.scene import Lines
from bdmmn_gui.story.step import Entry, Fact, Step
from bdmmn_gui.story.words import number, percent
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
            Fact("Strips", number(strips)),
            Fact("ΣA", number(a)),
            Fact("ΣB", number(b)),
            Fact("Lower bound", number(bound), marked=True),
            Fact("Factor 2 ceiling", number(2 * bound)),
        ),
    )


def _network(context: StoryContext) -> Step:
    solution = context.solution
    strips = Lines(Role.BOUNDARY, context.strip_streets, directed=True)
    completion = Lines(Role.COMPLETION, solution.orient(solution.completion.streets), directed=True)
    facts = [
        Fact("Strips", number(context.stages.strips.length)),
        Fact("Completions", number(solution.completion.length)),
        Fact("Length", number(solution.length), marked=True),
        Fact("Lower bound", number(solution.lower_bound)),
    ]
    if solution.method == "paper":
        facts.append(Fact("Factor 2 ceiling", number(2 * solution.lower_bound)))
    return Step(
        _caption(solution),
        line=1,
        animations=(
            still(context.backdrop),
            grow(strips, span=(0, 0.7)),
            grow(completion, span=(0.5, 1)),
        ),
        facts=tuple(facts),
    )


def _caption(solution: Solution) -> str:
    name = {
        "paper": "The network",
        "exact": "The shortest network" + ("" if solution.optimal else " found"),
        "empty-rectangles": "The empty-rectangle network N∅",
    }[solution.method]
    parts = "all of it forced by strips"
    if solution.completion.length:
        strips = number(solution.stages.strips.length)
        parts = f"{strips} of strips and {number(solution.completion.length)} of completions"
    if solution.optimal:
        quality = "It is proven optimal."
    else:
        excess = percent(solution.length / solution.lower_bound - 1)
        quality = f"That is {excess} above the lower bound of {number(solution.lower_bound)}."
    return f"{name} is {number(solution.length)} long: {parts}. {quality}"
