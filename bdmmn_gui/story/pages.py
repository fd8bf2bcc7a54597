"""A choice of pictures to export. Plain data, so that another process can draw it."""

from dataclasses import dataclass, field, fields
from functools import cached_property
from typing import Any

from bdmmn_gui.story.comparison import Comparison
from bdmmn_gui.story.context import StoryContext
from bdmmn_gui.story.scene import Scene
from bdmmn_gui.story.staging import ViewOptions
from bdmmn_gui.story.story import Story
from solver.solution import Solution


@dataclass(frozen=True, eq=False)
class PageSelection:
    kind: type[Story]
    context: StoryContext
    steps: tuple[int, ...] = (0,)  # a page each
    options: ViewOptions = field(default_factory=ViewOptions)
    beside: Solution | None = None  # makes the one page a comparison

    @classmethod
    def of(
        cls, story: Story, steps: tuple[int, ...], options: ViewOptions | None = None
    ) -> "PageSelection":
        return cls(type(story), story.context, steps, options or ViewOptions())

    def __len__(self) -> int:
        return len(self.steps)

    def __getstate__(self) -> dict[str, Any]:
        return {each.name: getattr(self, each.name) for each in fields(self)}

    @cached_property
    def story(self) -> Story:
        return self.kind(self.context)

    @cached_property
    def _comparison(self) -> Comparison | None:
        return Comparison.of(self.context.solution, self.beside) if self.beside else None

    def scenes(self, page: int, t: float = 1.0) -> tuple[Scene, ...]:
        """The panels of a page, from left to right."""
        if self._comparison:
            return self._comparison.scenes(self.story.axes(self.options.evenness), self.options)
        return self.story.scenes(self.steps[page], t, self.options)
