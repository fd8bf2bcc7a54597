"""A choice of pictures to export. Plain data, so that another process can draw it."""

from dataclasses import dataclass, field, fields, replace
from functools import cached_property
from typing import Any

from bdmmn_gui.story.comparison import Comparison
from bdmmn_gui.story.context import StoryContext
from bdmmn_gui.story.scene import Scene
from bdmmn_gui.story.staging import ViewOptions
from bdmmn_gui.story.story import Story
from solver.errors import InputError
from solver.solution import Solution
from solver.verifier import verify


class InvalidNetwork(InputError):
    """A method's network failed the verifier, so no figure is made of it."""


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

    def heading(self, page: int) -> tuple[str, str]:
        """The page's chapter, and its step as the window counts them."""
        story, step = self.story, self.steps[page]
        return story.chapters[story.entries[step].chapter].heading, f"{step + 1} / {len(story)}"

    def verify(self) -> None:
        """Raises InvalidNetwork if a network that a method found fails the verifier."""
        if self._failure:
            raise InvalidNetwork(self._failure)

    @cached_property
    def _failure(self) -> str | None:
        for found in filter(None, (self.context.solution, self.beside, self.context.optimum)):
            verdict = verify(
                found.terminals, found.segments, length=found.length, names=found.names
            )
            if not verdict.valid:
                return f"the network of method {found.method} is not valid: {verdict.message}"
        return None

    @cached_property
    def flaw(self) -> str | None:
        """Why the user's own network is not valid. It is drawn all the same, and says so."""
        solution, segments = self.context.solution, self.context.segments
        if segments is None:
            return None
        aids = self.context.aids
        verdict = aids.verdict or verify(
            solution.terminals, segments, length=aids.claimed_length, names=solution.names
        )
        return None if verdict.valid else verdict.message

    def with_names(self, names: tuple[str, ...] | None) -> "PageSelection":
        context, beside = self.context, self.beside and self.beside.with_names(names)
        solution = context.solution.with_names(names)
        optimum = context.optimum and context.optimum.with_names(names)
        context = replace(context, solution=solution, optimum=optimum)
        return replace(self, context=context, beside=beside)

    def scenes(self, page: int, t: float = 1.0) -> tuple[Scene, ...]:
        """The panels of a page, from left to right."""
        if self._comparison:
            return self._comparison.scenes(self.story.axes(self.options.evenness), self.options)
        return self.story.scenes(self.steps[page], t, self.options)
