"""Which way must this strip run? A block's first strip is free, so that one is given."""

from dataclasses import dataclass
from functools import partial
from itertools import product

import numpy as np

from bdmmn_gui.story.algorithm.marks import head_on, spot_along
from bdmmn_gui.story.algorithm.strips import ROLES, pairs
from bdmmn_gui.story.context import StoryContext
from bdmmn_gui.story.motion import Animation, fade, grow, still, trace
from bdmmn_gui.story.roles import Role
from bdmmn_gui.story.scene import Boxes, Lines, bounds
from bdmmn_gui.story.step import Answer, Question, Step
from solver.arrays import Ints
from solver.reach import clashes, legs, shared
from solver.streets import NO_STREETS

_MOST_CONSIDERED = 20  # terminals of a block
_LINES = ("column", "row")

Pair = tuple[int, int]


@dataclass(frozen=True)
class _Strips:
    context: StoryContext
    block: int
    asked: Pair  # the paths are followed from the first
    given: Pair | None  # shares an edge with it; None if the block has no other strip

    @property
    def right_line(self) -> int:
        return int(self.block in self.context.solution.flipped)

    @property
    def given_loop(self) -> Ints:
        return _loop(self.context, self.given, self.right_line) if self.given else NO_STREETS

    def step(self, caption: str, *animations: Animation, under: tuple[Animation, ...] = ()) -> Step:
        context = self.context
        box = context.grid.ranks[list(self.asked)].reshape(1, 4)
        return Step(
            caption,
            (
                still(context.backdrop, Boxes(ROLES[int(abs(box[0, 0] - box[0, 2]) > 1)], box)),
                *under,
                still(Lines(Role.BOUNDARY, context.strip_streets, quiet=True)),
                still(Lines(Role.BOUNDARY, self.given_loop, directed=True)),
                *animations,
            ),
            annotations=(context.dots(Role.SUBJECT, [self.asked[0]]),),
            focus=bounds(np.vstack((box, self.given_loop))),
            annotated_from=0,
        )


def which_way(context: StoryContext, block: int) -> Question:
    strips = _clearest(context, block)
    sides = [
        Lines(Role.OPTION, _loop(context, strips.asked, line)[:1], directed=True) for line in (0, 1)
    ]
    answers = tuple(
        Answer(
            side,
            is_right=strips.given is None or line == strips.right_line,
            verdict=partial(_verdict, strips, line),
            mark=spot_along(side.at[0], 0.75),
            seconds=2.0,
        )
        for line, side in enumerate(sides)
    )
    given = (
        f"The strip of {context.names(sorted(strips.given))} runs as shown. "
        if strips.given
        else ""
    )
    caption = (
        f"{given}Which way must the shaded strip of {context.names(sorted(strips.asked))} run: "
        f"does it leave {context.name(strips.asked[0])} along its column (1) or its row (2)?"
    )
    return Question(strips.step(caption, grow(*sides)), answers)


def _verdict(strips: _Strips, line: int) -> Step:
    context = strips.context
    loop = _loop(context, strips.asked, line)
    running = trace(Lines(Role.STREET, loop, directed=True), (0, 0.75))
    if strips.given is None:
        caption = "Either way will do: no other strip shares an edge with this one."
        return strips.step(caption, running)
    leaving = f"Leaving {context.name(strips.asked[0])} along its {_LINES[line]}, it runs"
    other = f"the strip of {context.names(sorted(strips.given))} where the two share a side"
    if line == strips.right_line:
        agreed = fade(Lines(Role.GLOW, shared(loop, strips.given_loop)), span=(0.7, 1))
        return strips.step(f"{leaving} with {other}.", running, under=(agreed,))
    band, signs = head_on(clashes(loop, strips.given_loop), (0.7, 1))
    running = trace(Lines(Role.WRONG_WAY, loop, directed=True), (0, 0.75))
    return strips.step(f"{leaving} against {other}.", running, signs, under=(band,))


def _loop(context: StoryContext, pair: Pair, line: int) -> Ints:
    """Once round a strip, leaving its first terminal along its column (0) or its row (1)."""
    start, end = context.grid.ranks[list(pair)]
    turns = np.array([(start[0], end[1]), (end[0], start[1])])
    return legs(start, turns[line], end, turns[1 - line], start)


def _clearest(context: StoryContext, block: int) -> _Strips:
    """Two strips with a side in common, such that the shortest side that matters is longest."""
    terminals = context.stages.blocks.terminals(context.grid, block).tolist()
    if len(terminals) == 2:
        return _Strips(context, block, (terminals[0], terminals[1]), None)
    found: dict[_Strips, float] = {}
    for terminal in terminals[1:-1][:_MOST_CONSIDERED]:
        for ends in product(*(_neighbours(context, terminal, axis) for axis in (0, 1))):
            for far, other in (ends, ends[::-1]):
                strips = _Strips(context, block, (far, terminal), (other, terminal))
                loop = _loop(context, strips.asked, strips.right_line)
                common = shared(loop, strips.given_loop)
                if far != other and len(common):
                    found[strips] = context.grid.lengths(np.vstack((loop, common))).min()
    return max(found, key=found.__getitem__)


def _neighbours(context: StoryContext, terminal: int, axis: int) -> list[int]:
    rank = int(context.grid.ranks[terminal, axis])
    ends = pairs(context, axis)[max(rank - 1, 0) : rank + 1].ravel().tolist()
    return [end for end in ends if end != terminal]
