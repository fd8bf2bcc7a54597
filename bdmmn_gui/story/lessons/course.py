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
# The algorithm's own steps, each by the lesson's step that it follows.
_PRACTICE: dict[str, tuple[tuple[Stage, str], ...]] = {
    "price": ((Stage.GRID, "grid"),),
    "two_choices": ((Stage.STRIPS, "all strips"),),
    "through_the_cut": ((Stage.BLOCKS, "all blocks"),),
    "spliced": ((Stage.STAIRCASES, "all staircases"),),
    "all_corners": ((Stage.NETWORKS, "all networks"),),
    "apart": ((Stage.RESULT, "network"),),
}
_SAID_BY_THE_ALGORITHM = ("all_forced",)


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
            for index, entry in enumerate(lesson.entries):
                if entry.kind not in _SAID_BY_THE_ALGORITHM:
                    yield kind.name, lesson, index
                practice = (each for each in _PRACTICE.get(entry.kind, ()) if each in kinds)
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
