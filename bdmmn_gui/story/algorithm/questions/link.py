"""Connector or replacement path?"""

from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np

from bdmmn_gui.story.algorithm.marks import head_on, of_side, spot_along
from bdmmn_gui.story.algorithm.rounding_captions import obstacle_to
from bdmmn_gui.story.algorithm.rounding_schedule import Schedule
from bdmmn_gui.story.algorithm.rounding_setting import corner_of, focus, glow, setting
from bdmmn_gui.story.context import StoryContext
from bdmmn_gui.story.motion import Animation, fade, grow, still, trace
from bdmmn_gui.story.roles import Role
from bdmmn_gui.story.scene import Lines
from bdmmn_gui.story.step import Answer, Question, Step
from bdmmn_gui.story.words import SIDE_NAMES, number
from solver.arrays import Ints
from solver.lemmas.routes import strips_around
from solver.reach import clashes
from solver.rounding import Link
from solver.streets import difference, has_length


@dataclass(frozen=True, eq=False)
class _Gap:
    """Between an inner copy and its corner. The letters are those of solver/rounding.py."""

    schedule: Schedule
    index: int
    staircase: int
    side: int
    item: int

    @property
    def context(self) -> StoryContext:
        return self.schedule.context

    @property
    def link(self) -> Link:
        return Link(self.schedule.rounded[self.side].link[self.item])

    @property
    def connector(self) -> Ints:
        return self.schedule.rounded[self.side].connector[[self.item]]

    @cached_property
    def _cell(self) -> Ints:
        """c′, b and b′: with c, the sides of one cell."""
        tree = self.context.stages.networks[self.side]
        at = self.schedule.rounded[self.side].moved_corner[[self.item] * 3]
        line, head = tree.line[at[0]], tree.head[at[0]]
        sides = np.array(
            [(head - 1, line - 1, line), (line, head - 1, head), (line - 1, head - 1, head)]
        )
        return tree.frame.streets(at, tree.vertical[at] ^ np.array([True, False, False]), *sides.T)

    @property
    def replacement(self) -> Ints:
        return self._cell[:2]

    @cached_property
    def against_replacement(self) -> tuple[str, Ints] | None:
        """What runs the other way on it in the finished network, and where."""
        for name, streets in (
            ("a strip", strips_around(self.context.stages, self.staircase)),
            (SIDE_NAMES[1 - self.side], self.finished(1 - self.side)[0]),
        ):
            if len(found := clashes(self.replacement, streets)):
                return name, found
        return None

    @cached_property
    def excess(self) -> float:
        """How much longer the network gets if the replacement path stands in for a connector."""
        rounded, (streets, corners) = self.schedule.rounded[self.side], self.finished(self.side)
        instead = (
            streets[corners != rounded.moved_corner[self.item]],
            rounded.outer[[self.item]],
            difference(rounded.inner[[self.item]], self._cell[2:]),
            self.replacement,
        )
        strips = strips_around(self.context.stages, self.staircase)
        added = (difference(each, strips) for each in (np.vstack(instead), streets))
        return self.context.grid.excess(*added)

    def finished(self, side: int) -> tuple[Ints, Ints]:
        return self.schedule.rounded[side].pieces(self.context.stairs.corners(self.staircase))

    def is_right(self, replaced: bool) -> bool:
        if self.link is not Link.CONNECTOR:
            return replaced
        return not replaced or (self.against_replacement is None and self.excess <= 0)

    def step(self, caption: str, *over: Animation, under: tuple[Animation, ...] = ()) -> Step:
        context, move = self.context, self.schedule.moves[self.index]
        rounded, (ground, networks) = (
            self.schedule.rounded[self.side],
            setting(self.schedule, self.index),
        )
        inner = of_side(context, self.side, rounded.inner[[self.item]])
        approach = context.approaches(self.side, rounded.moved_corner[[self.item]])
        way = still(*glow(inner, approach, span=(0, 1)).shapes)
        return Step(
            caption,
            (ground, way, *under, networks, still(approach, inner), *over),
            annotations=(context.dots(Role.SUBJECT, [corner_of(self.schedule, move)]),),
            focus=focus(self.schedule, move),
            annotated_from=0,
        )


def which_link(schedule: Schedule, index: int) -> Question | None:
    """Nothing is asked where the copy has no length, and so no cell to go round."""
    context, move = schedule.context, schedule.moves[index]
    side, item = move.only
    if move.staircase is None or not has_length(schedule.rounded[side].inner[[item]])[0]:
        return None
    gap = _Gap(schedule, index, move.staircase, side, item)
    ways = [Lines(Role.OPTION, streets) for streets in (gap.connector, gap.replacement)]
    answers = tuple(
        Answer(way, gap.is_right(replaced), partial(_verdict, gap, replaced), spot_along(way.at[0]))
        for replaced, way in zip((False, True), ways, strict=True)
    )
    caption = (
        f"{SIDE_NAMES[side]}’s copy is one line short of the strip edge at "
        f"{context.name(corner_of(schedule, move))}. Which closes the gap: the connector (1), or "
        "the replacement path round the cell (2)?"
    )
    return Question(gap.step(caption, grow(*ways)), answers)


def _verdict(gap: _Gap, replaced: bool) -> Step:
    context, side = gap.context, gap.side
    streets = gap.replacement if replaced else gap.connector
    laid = trace(of_side(context, side, streets[:: -1 if side else 1]), (0, 0.6))
    lit = fade(Lines(Role.GLOW, streets), span=(0, 0.6))
    if gap.link is not Link.CONNECTOR:
        band, signs = head_on(gap.connector, (0.5, 0.9))
        caption = f"The connector would run against {obstacle_to(side, gap.link)}. "
        if replaced:
            return gap.step(
                f"{caption}The replacement path is free.", laid, signs, under=(band, lit)
            )
        return gap.step(f"{caption}The path must go round the cell.", laid, signs, under=(band,))
    if not replaced:
        return gap.step("Nothing runs against the connector, so it is taken.", laid, under=(lit,))
    if gap.against_replacement:
        name, found = gap.against_replacement
        band, signs = head_on(found, (0.5, 0.9))
        # The other network may not have laid that street yet.
        other = still(of_side(context, 1 - side, gap.finished(1 - side)[0]))
        caption = (
            f"The replacement path would run against {name}. Nothing runs against the connector."
        )
        return gap.step(caption, other, laid, signs, under=(band,))
    connector = fade(Lines(Role.OPTION, gap.connector), span=(0.6, 1))
    if gap.excess > 0:
        caption = (
            f"The replacement path would make the network {number(gap.excess)} longer. "
            "Nothing runs against the connector."
        )
        return gap.step(caption, trace(Lines(Role.EXCESS, streets), (0, 0.6)), connector)
    caption = "That works too, and is no longer. The algorithm takes the connector whenever it can."
    return gap.step(caption, laid, connector, under=(lit,))
