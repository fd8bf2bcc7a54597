"""From a step to its Scenes at a moment."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

import numpy as np

from bdmmn_gui.story.context import StoryContext
from bdmmn_gui.story.gaps import gap_marks
from bdmmn_gui.story.motion import Animation
from bdmmn_gui.story.roles import Layer, Role
from bdmmn_gui.story.scene import Axes, Dots, Group, Labels, Scene, Shape, legend_of
from bdmmn_gui.story.step import Step

_NOTED_FROM = 0.8
_NO_TERMINALS = np.empty((0, 2))


@dataclass(frozen=True)
class ViewOptions:
    evenness: float = 0.0  # 0 draws true coordinates, 1 draws by rank
    hidden: frozenset[Layer] = frozenset()

    def visible(self, shapes: Iterable[Shape]) -> tuple[Shape, ...]:
        return tuple(s for s in shapes if len(s.at) and s.role.layer not in self.hidden)


class Staging:
    """A step with the hidden layers taken out and the terminals put on top."""

    def __init__(self, step: Step, context: StoryContext, options: ViewOptions) -> None:
        self._step, self._context, self._options = step, context, options
        ranks, beside = context.grid.ranks, step.beside
        terminals = Dots(Role.TERMINAL, ranks), Labels(Role.NAME, ranks)
        self._plain = options.visible(terminals)
        self._annotated = (
            options.visible((*step.annotations, *terminals)) if step.annotations else self._plain
        )
        self._noted = options.visible((*step.notes, *self._annotated)) if step.notes else None
        marks = [each for each in step.annotations if isinstance(each, Dots)]
        self._marked = options.visible((*marks, *terminals))
        self._animations = _visible(step.animations, options)
        self._chart: Axes | None = None
        self._beside: list[Animation] = []
        if beside and beside.chart:
            width, height = beside.chart
            self._chart = Axes(np.array((0.0, width)), np.array((0.0, height)))
            self._beside = _visible(beside.animations, ViewOptions())
        elif beside:
            self._beside = _visible(beside.animations, options)
        explained = self._animations + ([] if self._chart else self._beside)
        lasting = [shape for each in explained if not each.leave for shape in each.shapes]
        self._legend = legend_of([*lasting, *self._annotated], step.focus)

    def scenes(self, t: float, axes: Axes) -> tuple[Scene, ...]:
        step, context = self._step, self._context
        top = self._annotated if t >= step.annotated_from else self._plain
        if self._noted and t >= _NOTED_FROM:
            top = self._noted
        gaps = self._options.visible(gap_marks(axes))
        own = Scene(
            axes,
            _groups(self._animations, t, gaps + top),
            context.grid.ranks,
            step.caption,
            self._legend,
            step.focus,
            step.title,
            context.strip_streets,
            context.solution.names,
        )
        if not step.beside:
            return (own,)
        title = step.beside.title
        if self._chart:
            groups = _groups(self._beside, t, ())
            return own, Scene(self._chart, groups, _NO_TERMINALS, title=title, is_chart=True)
        return own, replace(own, groups=_groups(self._beside, t, gaps + self._marked), title=title)


def _visible(animations: Iterable[Animation], options: ViewOptions) -> list[Animation]:
    shown = (replace(each, shapes=options.visible(each.shapes)) for each in animations)
    return [each for each in shown if each.shapes]


def _groups(animations: list[Animation], t: float, top: tuple[Shape, ...]) -> tuple[Group, ...]:
    return (*filter(None, (each.at(t) for each in animations)), Group(top))
