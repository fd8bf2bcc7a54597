"""A choice of pictures to export. Plain data, so that another process can draw it."""

from dataclasses import dataclass, field, fields
from functools import cached_property
from typing import Any

from bdmmn_gui.story.comparison import Comparison
from bdmmn_gui.story.scene import Scene
from bdmmn_gui.story.storyboard import Storyboard, ViewOptions
from solver.solution import Solution


@dataclass(frozen=True, eq=False)
class PageSelection:
    solution: Solution
    steps: tuple[int, ...] = (0,)  # a page each
    studied: int | None = None
    options: ViewOptions = field(default_factory=ViewOptions)
    beside: Solution | None = None  # makes the one page a comparison

    def __len__(self) -> int:
        return len(self.steps)

    def __getstate__(self) -> dict[str, Any]:
        return {each.name: getattr(self, each.name) for each in fields(self)}

    @cached_property
    def _board(self) -> Storyboard:
        return Storyboard(self.solution, self.studied)

    @cached_property
    def _comparison(self) -> Comparison | None:
        return Comparison.of(self.solution, self.beside) if self.beside else None

    def scenes(self, page: int, t: float = 1.0) -> tuple[Scene, ...]:
        """The panels of a page, from left to right."""
        if self._comparison:
            return self._comparison.scenes(self._board.axes(self.options.evenness), self.options)
        return (self._board.scene(self.steps[page], t, self.options),)

    def hold_seconds(self, page: int) -> float:
        return self._board.hold_seconds(self.steps[page])
