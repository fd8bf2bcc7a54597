"""Why a strip's boundary is forced."""

from dataclasses import replace
from functools import cached_property, partial

import numpy as np

from bdmmn_gui.story.lessons.lesson import (
    STEP_SECONDS,
    Lesson,
    Questions,
    Script,
    arrows,
    attempt,
    in_turn,
    intended,
    walk,
)
from bdmmn_gui.story.motion import Animation, Effect, grow, slide, still
from bdmmn_gui.story.roles import Role
from bdmmn_gui.story.scene import Boxes, Lines
from bdmmn_gui.story.step import Answer, Panel, Question, Step
from bdmmn_gui.story.words import number
from solver.arrays import Ints
from solver.lemmas.forced_strips import Strip, crossing_over, find_strip, middle_line

_FILLS = (Role.VERTICAL_STRIP, Role.HORIZONTAL_STRIP)
_MOST_TRIED = 3


class Strips(Lesson):
    name = "strips"
    title = "Strips"
    question = "Why are strips forced?"

    def script(self) -> Script:
        failures = [self.middle, self.back_along_a_side, self.back_across_first]
        middle = [self.single_cell] if self._middle is None else failures
        return [self.neighbours, *middle, self.at_the_end, self.two_choices, self.all_forced]

    def questions(self) -> Questions:
        return {self.middle: self._which_rung}

    def _which_rung(self) -> Question:
        first, last = self._level(0), self._level(1)
        assert self._middle is not None
        answers = []
        for level in dict.fromkeys((first, self._middle, last)):
            rung = self._there(self._middle)[1:2].copy()
            rung[:, 1 - self._strip.axis :: 2] = level
            x, y = rung.reshape(2, 2).mean(axis=0)
            verdict = partial(self._crossing_on, level)
            answers.append(Answer(Lines(Role.HOVER, rung), level != self._middle, verdict, (x, y)))
        caption = (
            "On which rung can the path from {first} to {second} cross, and leave room for a path "
            "back?"
        )
        rungs = Lines(Role.STREET, np.vstack([answer.shape.at for answer in answers]))
        return Question(self._on_strip(caption, grow(rungs)), tuple(answers), seconds=STEP_SECONDS)

    def _crossing_on(self, level: int) -> Step:
        there, ends = self._there(level), (self._level(0), self._level(1))
        if level in ends:
            return self._on_strip(
                "At an end, the path leaves one long side free for the path back.",
                walk(Role.PATH_THERE, there, (0, 0.45)),
                walk(Role.PATH_BACK, self._back(sum(ends) - level), (0.5, 1)),
            )
        tries = [
            attempt(self._back(end), there, span)
            for end, span in zip(ends, in_turn(2, (0.3, 1)), strict=True)
        ]
        return self._on_strip(
            "In the middle, the path takes a part of both long sides, and each way back meets it.",
            *(under for under, _, _ in tries),
            walk(Role.PATH_THERE, there, (0, 0.3)),
            *(animation for _, *over in tries for animation in over),
        )

    @cached_property
    def _strip(self) -> Strip:
        return find_strip(self.grid, self.wanted)

    @cached_property
    def _middle(self) -> int | None:
        return middle_line(self.grid, self._strip)

    @cached_property
    def _ends(self) -> Ints:
        return self.grid.ranks[list(self._strip[:2])]

    def _level(self, end: int) -> int:
        """The line across the strip through its first terminal (0) or its second (1)."""
        return int(self._ends[end, 1 - self._strip.axis])

    def _there(self, line: int) -> Ints:
        return crossing_over(self._ends[0], self._ends[1], self._strip.axis, line)

    def _back(self, line: int) -> Ints:
        return crossing_over(self._ends[1], self._ends[0], self._strip.axis, line)

    def _setting(self) -> Animation:
        first, second, axis = self._strip
        return still(self.context.backdrop, self.rectangle(first, second, _FILLS[axis]))

    def _on_strip(self, caption: str, *animations: Animation) -> Step:
        first, second = map(self.context.name, self._strip[:2])
        return Step(
            caption.format(first=first, second=second),
            (self._setting(), *animations),
            (self.subjects(*self._strip[:2]),),
            self.close_on(self._ends),
            annotated_from=0,
        )

    def neighbours(self) -> Step:
        axis, (low, high) = self._strip.axis, np.sort(self._ends, axis=0)
        levels = np.arange(low[1 - axis], high[1 - axis] + 1)
        rungs = np.tile(self._ends.ravel(), (len(levels), 1))
        rungs[:, 1 - axis :: 2] = levels[:, None]
        long_sides = np.tile(self._ends.ravel(), (2, 1))
        long_sides[:, axis::2] = self._ends[:, axis, None]
        is_other = len(self.wanted) == 2 and set(self.wanted) != set(self._strip[:2])
        return self._on_strip(
            "Unlike the two that you clicked, "
            * is_other
            + f"{{first}} and {{second}} are neighbours in {'xy'[axis]}: no "
            f"{('column', 'row')[axis]} lies between them. Their rectangle is a strip, and a "
            "shortest path crosses it once, on one of these rungs.",
            grow(Lines(Role.STREET, long_sides, quiet=True), span=(0, 0.4)),
            grow(Lines(Role.STREET, rungs, quiet=True), span=(0.4, 1)),
        )

    def single_cell(self) -> Step:
        step = self._on_strip("This strip is a single cell, so it has no middle to cross in.")
        return replace(step, example=self.example)

    def middle(self) -> Step:
        assert self._middle is not None
        return self._on_strip(
            "Suppose that the path from {first} to {second} crosses over in the middle. It then "
            "uses a part of both long sides.",
            walk(Role.PATH_THERE, self._there(self._middle), (0.1, 1)),
        )

    def back_along_a_side(self) -> Step:
        assert self._middle is not None
        there, heading = self._there(self._middle), np.sign(self._level(0) - self._level(1))
        levels = np.linspace(self._level(1) + heading, self._level(0), _MOST_TRIED)
        routes = [self._back(level) for level in dict.fromkeys(levels.astype(int).tolist())]
        under, *over = attempt(routes[0], there, (0, 0.4))
        tries = map(intended, routes, in_turn(len(routes)))
        return self._on_strip(
            "A path back that leaves {second} along the strip meets it head-on, whichever rung "
            "it would take.",
            under,
            still(arrows(Role.PATH_THERE, there)),
            *tries,
            *over,
        )

    def back_across_first(self) -> Step:
        assert self._middle is not None
        there = self._there(self._middle)
        under, *over = attempt(self._back(self._level(1)), there, (0.05, 1))
        return self._on_strip(
            "The only other path back crosses first, and meets it head-on before {first}. "
            "So no path may cross in the middle.",
            under,
            still(arrows(Role.PATH_THERE, there)),
            *over,
        )

    def at_the_end(self) -> Step:
        end = self._level(1)
        there = [still(arrows(Role.PATH_THERE, self._there(end)))]
        if self._middle is not None:
            source = self._there(self._middle)
            moved = source.copy()
            across = moved[:, 1 - self._strip.axis :: 2]
            across[across == self._middle] = end
            there = list(slide(arrows(Role.PATH_THERE, moved), source, (0.05, 0.45)))
        return self._on_strip(
            "Only a path that crosses at an end leaves one long side free. The path back takes "
            "that side, and crosses at the other end.",
            *there,
            walk(Role.PATH_BACK, self._back(self._level(0)), (0.5, 1)),
        )

    def two_choices(self) -> Step:
        def around(end: int) -> tuple[Animation, Animation]:
            return (
                walk(Role.PATH_THERE, self._there(self._level(end)), (0.05, 0.5)),
                walk(Role.PATH_BACK, self._back(self._level(1 - end)), (0.5, 1)),
            )

        (x1, y1, x2, y2), (*_, x3, y3) = self._there(self._level(1)).tolist()
        senses = ["Clockwise", "Anticlockwise"]
        if (x2 - x1) * (y3 - y2) > (y2 - y1) * (x3 - x2):
            senses.reverse()
        step = self._on_strip(
            "Two choices remain: round the strip one way, or the other. Both use its whole "
            f"boundary, {number(2 * self.grid.length(self._ends.reshape(1, 4)))} long.",
            *around(1),
        )
        return replace(
            step, title=senses[0], beside=Panel((self._setting(), *around(0)), senses[1])
        )

    def all_forced(self) -> Step:
        strips = self.stages.strips
        fills = [
            Boxes(role, self.grid.ranks.take(pairs, axis=0).reshape(-1, 4), quiet=True)
            for role, pairs in zip(_FILLS, (strips.vertical, strips.horizontal), strict=True)
        ]
        return Step(
            "The same holds for all neighbours in x and in y. So every valid network, even the "
            f"shortest, has all these streets: {number(strips.length)} in all.",
            (
                still(self.context.backdrop),
                Animation((fills[0],), Effect.SWEEP_RIGHT, (0, 0.35)),
                Animation((fills[1],), Effect.SWEEP_UP, (0.3, 0.65)),
                grow(Lines(Role.BOUNDARY, strips.streets), span=(0.55, 1)),
            ),
        )
