"""What playback, the timeline, the panels, Present and export know of any story."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import takewhile
from typing import ClassVar, Literal

import numpy as np

from bdmmn_gui.story.context import StoryContext
from bdmmn_gui.story.finding import Finding, Spot
from bdmmn_gui.story.roles import Layer
from bdmmn_gui.story.scene import Axes, Scene
from bdmmn_gui.story.staging import Staging, ViewOptions
from bdmmn_gui.story.step import MOTION_SECONDS, Chapter, Entry, Step
from solver.arrays import Floats
from solver.solution import Solution

Mode = Literal["watch", "learn", "build"]
Reading = Literal["selection", "optimum", "segments", "aids", "prepared", "failed"]


@dataclass(frozen=True)
class Place:
    """A step, in terms that carry over to another drawing: the third strip, say."""

    chapter: str
    kind: str | None = None  # None for the chapter's end
    ordinal: int = 0


class Story(ABC):
    """A Scene depends only on the context, the step, t and the view options.

    A story needs a name, chapters and `plan`. All else has a default.
    """

    name: ClassVar[str]
    title: ClassVar[str]
    question: ClassVar[str] = ""  # that it answers, for the list of lessons
    mode: ClassVar[Mode] = "learn"
    chapters: ClassVar[Mapping[str, Chapter]]
    # The context's optional fields that it shows. It is told anew when one of them changes.
    reads: ClassVar[frozenset[Reading]] = frozenset()
    # Opened in place of an empty drawing.
    example: ClassVar[str | None] = None

    def __init__(self, context: StoryContext) -> None:
        self.context, self.solution = context, context.solution
        self.entries = self.plan()
        # Only the latest of each is kept: a step of a large drawing holds large arrays.
        self._built: tuple[int, Step] | None = None
        self._staged: tuple[tuple[Step, frozenset[Layer]], Staging] | None = None
        self._spaced: tuple[float, Axes] | None = None

    @abstractmethod
    def plan(self) -> list[Entry]:
        """The steps in order, none of them built yet."""

    @staticmethod
    def prepare(solution: Solution) -> object:
        """Work that is too slow for a frame. Its result becomes `context.prepared`."""
        return None

    def probe(self, index: int, spot: Spot, near: list[Spot]) -> Finding | None:
        """What a step shows at `spot`. `near` holds the closest points on grid lines."""
        return None

    def terminal_facts(self, terminal: int) -> list[str]:
        return []

    def staircase_under(self, index: int, spot: Spot) -> int | None:
        """The staircase that a click there opens in full."""
        return None

    def pair_in_chart(self, index: int, spot: Spot) -> tuple[int, int] | None:
        """The terminals that a click on the step's chart selects."""
        return None

    def step_with_paths(self, index: int) -> int | None:
        """The step that shows the finished network, on which a clicked pair's paths are drawn."""
        return None

    def step_for_pair(self, index: int) -> int | None:
        """Where a click on a second terminal leads."""
        return self.step_with_paths(index)

    def lesson_behind(self, index: int) -> str | None:
        """The story that says why a step is right."""
        return None

    def hold_seconds(self, index: int) -> float:
        """Time to read the caption: most for the first step of its kind."""
        return 3.2 if index in self._first_of_kind else 0.9

    def pace(self, index: int) -> float:
        """Play speeds up along a run of like steps, but less in those that asked for more time."""
        entry, earlier = self.entries[index], self.entries[max(index - 5, 0) : index]
        like = entry.chapter, entry.kind, entry.staircase
        run = takewhile(lambda e: (e.chapter, e.kind, e.staircase) == like, reversed(earlier))
        return min(1 + 0.5 * len(list(run)), 3.5 if entry.seconds <= MOTION_SECONDS else 1.5)

    def __len__(self) -> int:
        return len(self.entries)

    def step(self, index: int) -> Step:
        built = self._built  # read once, since another thread may build a step too
        if built is None or built[0] != index:
            self._built = built = index, self.entries[index].build()
        return built[1]

    def scenes(
        self, index: int, t: float = 1.0, options: ViewOptions | None = None
    ) -> tuple[Scene, ...]:
        """The step's picture, and the one beside it if there is one."""
        return self.scenes_of(self.step(index), t, options)

    def scenes_of(
        self, step: Step, t: float = 1.0, options: ViewOptions | None = None
    ) -> tuple[Scene, ...]:
        """Also for a step that has no number, such as a question."""
        options = options or ViewOptions()
        if self._staged is None or self._staged[0] != (step, options.hidden):
            self._staged = (step, options.hidden), Staging(step, self.context, options)
        return self._staged[1].scenes(t, self.axes(options.evenness))

    def axes(self, evenness: float) -> Axes:
        if self._spaced is None or self._spaced[0] != evenness:
            lines = self.context.grid.xs, self.context.grid.ys
            true = Axes(*lines)
            self._spaced = evenness, Axes(*_evened(lines, evenness), true) if evenness else true
        return self._spaced[1]

    def steps_of(self, chapter: str | None = None, staircase: int | None = None) -> list[int]:
        return [
            index
            for index, entry in enumerate(self.entries)
            if chapter in (None, entry.chapter) and staircase in (None, entry.staircase)
        ]

    def end_of(self, chapter: str) -> int:
        """The step that shows a chapter complete. One with nothing to do has the step before."""
        keys = list(self.chapters)
        so_far = keys[: keys.index(chapter) + 1]
        return max((i for i, e in enumerate(self.entries) if e.chapter in so_far), default=0)

    def step_that_made(self, finding: Finding) -> int:
        """Its own step, or else the end of its chapter."""
        own = [index for index, entry in enumerate(self.entries) if finding.made_by(entry)]
        return own[0] if own else self.end_of(finding.chapter or self.entries[-1].chapter)

    def place_of(self, index: int) -> Place:
        entry = self.entries[index]
        if index == self.end_of(entry.chapter):
            return Place(entry.chapter)
        return Place(entry.chapter, entry.kind, self._alike(entry.chapter, entry.kind).index(index))

    def step_at(self, place: Place) -> int:
        alike = self._alike(place.chapter, place.kind)
        return alike[place.ordinal] if place.ordinal < len(alike) else self.end_of(place.chapter)

    def _alike(self, chapter: str, kind: str | None) -> list[int]:
        return [index for index in self.steps_of(chapter) if self.entries[index].kind == kind]

    @cached_property
    def _first_of_kind(self) -> set[int]:
        backwards = reversed(list(enumerate(self.entries)))
        return set({(entry.chapter, entry.kind): index for index, entry in backwards}.values())


def _evened(lines: tuple[Floats, Floats], evenness: float) -> tuple[Floats, Floats]:
    """Towards square cells, in a square about the same centre."""
    if len(lines[0]) < 2:
        return lines
    side = sum(true[-1] - true[0] for true in lines) / 2
    offsets = np.linspace(-side / 2, side / 2, len(lines[0]))
    xs, ys = (true + evenness * ((true[0] + true[-1]) / 2 + offsets - true) for true in lines)
    return xs, ys
