"""The steps that explain one Solution. A Scene depends only on the step, t and the options."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from bdmmn_gui.story.context import StoryContext
from bdmmn_gui.story.roles import Layer, Role
from bdmmn_gui.story.scene import Axes, Dots, Group, Labels, Scene, Shape, legend_of
from bdmmn_gui.story.stages import blocks, grid, networks, result, rounding, staircases, strips
from bdmmn_gui.story.step import Entry, Stage, Step
from solver.arrays import Floats, Ints
from solver.solution import Solution

_STAGES = (grid, strips, blocks, staircases, networks, rounding, result)
_MARKS_APPEAR = 0.3
_FEWER_THAN_TWO = ("There are no terminals.", "A lone terminal needs no street.")

MOTION_SECONDS = 1.3


@dataclass(frozen=True)
class ViewOptions:
    evenness: float = 0.0  # 0 draws true coordinates, 1 draws by rank
    hidden: frozenset[Layer] = frozenset()

    def visible(self, shapes: Iterable[Shape]) -> tuple[Shape, ...]:
        return tuple(s for s in shapes if len(s.at) and s.role.layer not in self.hidden)


@dataclass(frozen=True)
class Place:
    """A step, in terms that carry over to another drawing: the third strip, say."""

    stage: Stage
    kind: str | None = None  # None for the stage's end
    ordinal: int = 0


class Storyboard:
    def __init__(self, solution: Solution, studied: int | None = None) -> None:
        self.solution = solution
        self.context = StoryContext(solution, studied)
        if len(solution.terminals) < 2:
            caption = _FEWER_THAN_TWO[len(solution.terminals)]
            self.entries = [Entry(Stage.RESULT, "network", lambda: Step(caption, 1, ()))]
        else:
            self.entries = [entry for stage in _STAGES for entry in stage.plan(self.context)]
        # Only the latest of each is kept: a step of a large drawing holds large arrays.
        self._built: tuple[int, Step] | None = None
        self._staged: tuple[tuple[int, frozenset[Layer]], _Staging] | None = None
        self._spaced: tuple[float, Axes] | None = None

    def __len__(self) -> int:
        return len(self.entries)

    def step(self, index: int) -> Step:
        if self._built is None or self._built[0] != index:
            self._built = index, self.entries[index].build()
        return self._built[1]

    def steps_of(self, stage: Stage | None = None, staircase: int | None = None) -> list[int]:
        return [
            index
            for index, entry in enumerate(self.entries)
            if stage in (None, entry.stage) and staircase in (None, entry.staircase)
        ]

    def end_of(self, stage: Stage) -> int:
        """The step that shows a stage complete. A stage with nothing to do has the one before."""
        reached = [i for i, e in enumerate(self.entries) if e.stage.position <= stage.position]
        return max(reached, default=0)

    def place_of(self, index: int) -> Place:
        entry = self.entries[index]
        if index == self.end_of(entry.stage):
            return Place(entry.stage)
        return Place(entry.stage, entry.kind, self._alike(entry.stage, entry.kind).index(index))

    def step_at(self, place: Place) -> int:
        alike = self._alike(place.stage, place.kind)
        return alike[place.ordinal] if place.ordinal < len(alike) else self.end_of(place.stage)

    def _alike(self, stage: Stage, kind: str | None) -> list[int]:
        return [index for index in self.steps_of(stage) if self.entries[index].kind == kind]

    def hold_seconds(self, index: int) -> float:
        """Time to read the caption: most for the first step of its kind."""
        return 3.2 if index in self._first_of_kind else 0.9

    @cached_property
    def _first_of_kind(self) -> set[int]:
        backwards = reversed(list(enumerate(self.entries)))
        return set({(entry.stage, entry.kind): index for index, entry in backwards}.values())

    def axes(self, evenness: float) -> Axes:
        if self._spaced is None or self._spaced[0] != evenness:
            lines = self.context.grid.xs, self.context.grid.ys
            self._spaced = evenness, Axes(*(_evened(lines, evenness) if evenness else lines))
        return self._spaced[1]

    def scene(self, index: int, t: float = 1.0, options: ViewOptions | None = None) -> Scene:
        options = options or ViewOptions()
        step, ranks = self.step(index), self.context.grid.ranks
        if self._staged is None or self._staged[0] != (index, options.hidden):
            self._staged = (index, options.hidden), _Staging(step, ranks, options)
        staging = self._staged[1]
        return Scene(
            self.axes(options.evenness),
            staging.groups(t),
            ranks,
            step.caption,
            staging.legend,
            step.focus,
            streets=self.context.strip_streets,
        )


class _Staging:
    """A step with the hidden layers taken out and the terminals put on top."""

    def __init__(self, step: Step, ranks: Ints, options: ViewOptions) -> None:
        animations = (
            replace(animation, shapes=options.visible(animation.shapes))
            for animation in step.animations
        )
        self._animations = [animation for animation in animations if animation.shapes]
        terminals, names = Dots(Role.TERMINAL, ranks), Labels(Role.NAME, ranks)
        self._unmarked = options.visible((terminals, names))
        self._marked = (
            options.visible((*step.annotations, terminals, names)) if step.annotations else None
        )
        lasting = [
            shape
            for animation in self._animations
            if not animation.leave
            for shape in animation.shapes
        ]
        self.legend = legend_of([*lasting, *(self._marked or self._unmarked)], step.focus)

    def groups(self, t: float) -> tuple[Group, ...]:
        top = self._marked if self._marked and t >= _MARKS_APPEAR else self._unmarked
        return (*filter(None, (animation.at(t) for animation in self._animations)), Group(top))


def _evened(lines: tuple[Floats, Floats], evenness: float) -> list[Floats]:
    """Towards square cells, in a square about the same centre."""
    if len(lines[0]) < 2:
        return list(lines)
    side = sum(true[-1] - true[0] for true in lines) / 2
    offsets = np.linspace(-side / 2, side / 2, len(lines[0]))
    return [true + evenness * ((true[0] + true[-1]) / 2 + offsets - true) for true in lines]
