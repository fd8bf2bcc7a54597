"""What the lessons have in common."""

from abc import abstractmethod
from collections.abc import Callable, Mapping, Sequence
from typing import ClassVar

import numpy as np

from bdmmn_gui.story.algorithm.marks import stop_signs
from bdmmn_gui.story.algorithm.trees import leads_inwards
from bdmmn_gui.story.motion import Animation, Span, fade, still, trace
from bdmmn_gui.story.roles import Role
from bdmmn_gui.story.scene import Box, Boxes, Coordinates, Dots, Lines, bounds
from bdmmn_gui.story.step import Chapter, Entry, Question, Step
from bdmmn_gui.story.story import Reading, Story
from bdmmn_gui.story.words import number
from solver.arrays import Ints
from solver.lemmas.clashing import clashes_in
from solver.lemmas.routes import backwards
from solver.reach import until_blocked
from solver.solution import Solution

EXAMPLE = "course"
STEP_SECONDS = 3.6
_SECONDS_A_WORD = 0.33
# Up to here the optimum takes a few milliseconds, so it can follow a drag.
_OPTIMUM_AT_ONCE_TERMINALS, _OPTIMUM_AT_ONCE_CORNERS = 30, 6

Script = Sequence[Callable[[], Step]]
Questions = Mapping[Callable[[], Step], Callable[[], Question | None]]


class Lesson(Story):
    """Its `script` lists methods, each of which builds one step."""

    example = EXAMPLE
    reads: ClassVar[frozenset[Reading]] = frozenset({"selection"})
    slow_steps: ClassVar[frozenset[str]] = frozenset()  # those that go through several pictures

    def __init_subclass__(cls) -> None:
        cls.chapters = {cls.name: Chapter(cls.question)}

    @abstractmethod
    def script(self) -> Script: ...

    def plan(self) -> list[Entry]:
        self.grid, self.stages = self.context.grid, self.context.stages
        self.wanted = self.context.selection
        script = self.script() if len(self.grid) > 1 else [self._too_few]
        asked = self.questions()
        return [
            Entry(
                self.name,
                step.__name__,
                step,
                seconds=STEP_SECONDS * (2 if step.__name__ in self.slow_steps else 1),
                question=asked.get(step),
            )
            for step in script
        ]

    def questions(self) -> Questions:
        """What Ask me puts before some of the steps."""
        return {}

    def step_for_pair(self, index: int) -> int | None:
        return index

    def hold_seconds(self, index: int) -> float:
        return reading_seconds(self.step(index))

    def _too_few(self) -> Step:
        return self.lacking("This lesson needs at least two terminals.")

    def lacking(self, caption: str) -> Step:
        """For a drawing with no instance of what the step is about."""
        return Step(caption, (self.ground(),), example=EXAMPLE)

    def ground(self) -> Animation:
        return still(*self.context.ground())

    def optimum(self) -> Solution | None:
        if self.context.optimum or len(self.grid) > _OPTIMUM_AT_ONCE_TERMINALS:
            return self.context.optimum
        if self.context.stairs.sizes.max(initial=0) > _OPTIMUM_AT_ONCE_CORNERS:
            return None
        from solver.exact import exact_solution  # HiGHS is slow to load

        found = exact_solution(self.solution, time_limit=5)
        return found if found.optimal else None

    def length(self, streets: Ints) -> str:
        return number(self.grid.length(streets))

    def oriented(self, route: Ints) -> Ints:
        """A route of the default orientation within one block, the way that block runs now."""
        return route if np.array_equal(self.solution.orient(route), route) else backwards(route)

    def rectangle(self, first: int, second: int, role: Role = Role.RECTANGLE) -> Boxes:
        return Boxes(role, self.grid.ranks[[first, second]].reshape(1, 4))

    def way(self, staircase: int, side: int) -> int:
        """0 if this side's paths lead to the corners, 1 if they lead back. A flip swaps them."""
        return int(not leads_inwards(self.context, staircase, side))

    def leads(self, side: int, corners: slice) -> Lines:
        """The strip edges that take A, or B, the rest of the way for free."""
        streets = self.stages.networks[side].approaches(np.arange(corners.start, corners.stop))
        return arrows(Role.BOUNDARY, self.solution.orient(streets))

    def clashes(self, staircase: int) -> Ints:
        """Where A and B run against each other, or against a strip."""
        return self.solution.orient(np.vstack(clashes_in(self.stages, staircase)))

    def bases(self, staircase: int) -> Boxes:
        ends = self.context.stairs.bases(self.grid, staircase)
        return Boxes(Role.BASE, self.grid.ranks[ends].reshape(2, 4), quiet=True)

    def subjects(self, *terminals: int) -> Dots:
        return self.context.dots(Role.SUBJECT, list(terminals))

    def close_on(self, *parts: Coordinates) -> Box:
        points = np.vstack([np.reshape(part, (-1, 2)) for part in parts])
        return bounds(points)


def reading_seconds(step: Step) -> float:
    return _SECONDS_A_WORD * len(step.caption.split())


def arrows(role: Role, streets: Coordinates, quiet: bool = False) -> Lines:
    return Lines(role, streets, quiet, directed=True)


def walk(role: Role, route: Ints, span: Span, leave: Span | None = None) -> Animation:
    return trace(arrows(role, route), span, leave)


def attempt(route: Ints, against: Ints, span: Span) -> tuple[Animation, Animation, Animation]:
    """A route that sets out and meets a street head-on.

    The first animation goes under that street, and the other two over it.
    """
    free, clash = until_blocked(route, against)
    start, end = span
    met = start + 0.75 * (end - start), end
    return (
        fade(Lines(Role.HEAD_ON, clash), span=met),
        walk(Role.ATTEMPT, np.vstack((free, clash)), (start, met[0])),
        fade(stop_signs(clash, 0.22 if len(free) else 0.85), span=met),
    )


def intended(route: Ints, span: Span) -> Animation:
    """The whole of a route, faint, under an attempt that stops short."""
    return trace(arrows(Role.ATTEMPT, route, quiet=True), span)


def in_turn(count: int, span: Span = (0.05, 1.0)) -> list[Span]:
    """Equal parts of a span."""
    marks = np.linspace(*span, count + 1).tolist()
    return [(marks[part], marks[part + 1]) for part in range(count)]
