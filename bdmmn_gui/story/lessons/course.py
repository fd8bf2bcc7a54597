"""The lessons and the algorithm's stages, in the order of a lecture."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from bdmmn_gui.story.algorithm.stages import Stage
from bdmmn_gui.story.algorithm.story import Algorithm
from bdmmn_gui.story.finding import Spot
from bdmmn_gui.story.lessons.blocks import Blocks
from bdmmn_gui.story.lessons.bound import Bound
from bdmmn_gui.story.lessons.crossing import Crossing
from bdmmn_gui.story.lessons.empty_rectangles import EmptyRectangles
from bdmmn_gui.story.lessons.factor_two import FactorTwo
from bdmmn_gui.story.lessons.lesson import EXAMPLE, Lesson, reading_seconds
from bdmmn_gui.story.lessons.pairs import Pairs
from bdmmn_gui.story.lessons.problem import Problem
from bdmmn_gui.story.lessons.rounding import Rounding
from bdmmn_gui.story.lessons.strips import Strips
from bdmmn_gui.story.step import Chapter, Entry, Step
from bdmmn_gui.story.story import Story

LESSONS: tuple[type[Lesson], ...] = (
    Problem,
    Strips,
    Blocks,
    Crossing,
    Pairs,
    Bound,
    Rounding,
    FactorTwo,
    EmptyRectangles,
)
# After a lesson, the algorithm does what it explained: the first step of each of these kinds.
_PRACTICE: dict[type[Lesson], tuple[tuple[Stage, str], ...]] = {
    Problem: ((Stage.GRID, "grid"),),
    Strips: ((Stage.STRIPS, "all strips"),),
    Blocks: ((Stage.BLOCKS, "block"), (Stage.BLOCKS, "all blocks")),
    Pairs: (
        (Stage.STAIRCASES, "bases"),
        (Stage.STAIRCASES, "corners"),
        (Stage.STAIRCASES, "all staircases"),
    ),
    Bound: ((Stage.NETWORKS, "choice"), (Stage.NETWORKS, "all networks")),
    Rounding: (
        *((Stage.ROUNDING, kind) for kind in ("keep", "slide", "connector", "replacement path")),
        (Stage.RESULT, "network"),
    ),
}


class Course(Story):
    name = "course"
    title = "The course"
    question = "All of the lessons, in about 15 minutes"
    chapters = {lesson.name: Chapter(lesson.title) for lesson in LESSONS}  # noqa: RUF012
    reads = frozenset().union(*(lesson.reads for lesson in LESSONS))
    example = EXAMPLE
    prepare = staticmethod(Problem.prepare)

    def plan(self) -> list[Entry]:
        self._sources: list[tuple[Story, int]] = []
        entries = []
        for chapter, story, index in self._in_order():
            self._sources.append((story, index))
            entry, build = story.entries[index], partial(_without_pseudocode, story, index)
            entries.append(replace(entry, chapter=chapter, build=build, staircase=None, subject=()))
        return entries

    def _in_order(self) -> Iterator[tuple[str, Story, int]]:
        algorithm = Algorithm(self.context)
        kinds = [(entry.chapter, entry.kind) for entry in algorithm.entries]
        for kind in LESSONS:
            lesson = kind(self.context)
            yield from ((kind.name, lesson, index) for index in range(len(lesson)))
            practice = (each for each in _PRACTICE.get(kind, ()) if each in kinds)
            yield from ((kind.name, algorithm, kinds.index(each)) for each in practice)

    def hold_seconds(self, index: int) -> float:
        story, step = self._sources[index]
        return reading_seconds(story.step(step))

    def pair_in_chart(self, index: int, spot: Spot) -> tuple[int, int] | None:
        story, step = self._sources[index]
        return story.pair_in_chart(step, spot)

    def step_with_paths(self, index: int) -> int | None:
        story, step = self._sources[index]
        return index if story.step_with_paths(step) == step else None

    def step_for_pair(self, index: int) -> int | None:
        story, step = self._sources[index]
        goal = story.step_for_pair(step) if isinstance(story, Lesson) else None
        return None if goal is None else index + goal - step


def _without_pseudocode(story: Story, index: int) -> Step:
    return replace(story.step(index), line=None)
