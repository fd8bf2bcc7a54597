"""Acts: shapes with the way they enter. An act at a moment is a Group."""

from dataclasses import dataclass, replace
from enum import Enum, auto

import numpy as np

from bdmmn_gui.story.scene import Coordinates, Group, Lines, Shape

# More lines than this sweep in as one cached picture, instead of each moving by itself.
_MOST_MOVING = 1500

Span = tuple[float, float]  # a part of a step, within 0…1


class Effect(Enum):
    STILL = auto()
    FADE = auto()
    SWEEP_RIGHT = auto()
    SWEEP_UP = auto()
    GROW = auto()  # lines lengthen, each a little after the one before
    TRACE = auto()  # lines lengthen one after another
    SLIDE = auto()  # shapes move in from `source`


@dataclass(frozen=True, eq=False)
class Animation:
    shapes: tuple[Shape, ...]
    effect: Effect = Effect.STILL
    span: Span = (0.0, 1.0)  # the part of the step in which it enters
    leave: Span | None = None  # the part in which it fades away
    source: Coordinates | None = None

    def at(self, t: float) -> Group | None:
        entered = 1.0 if self.effect is Effect.STILL else _within(self.span, t)
        opacity = 1 - ease(_within(self.leave, t)) if self.leave else 1.0
        if entered == 0 or opacity == 0:
            return None
        if entered == 1:
            return Group(self.shapes, opacity)
        if self.effect is Effect.FADE:
            return Group(self.shapes, opacity * ease(entered))
        crowded = sum(len(shape.at) for shape in self.shapes) > _MOST_MOVING
        if crowded or self.effect in (Effect.SWEEP_RIGHT, Effect.SWEEP_UP):
            return Group(self.shapes, opacity, (int(self.effect is Effect.SWEEP_UP), ease(entered)))
        return Group(tuple(self._moved(shape, entered) for shape in self.shapes), opacity)

    def _moved(self, shape: Shape, entered: float) -> Shape:
        if self.effect is Effect.SLIDE:
            assert self.source is not None
            return replace(shape, at=self.source + ease(entered) * (shape.at - self.source))
        assert isinstance(shape, Lines)
        count = len(shape.at)
        lag = np.arange(count) if self.effect is Effect.TRACE else np.linspace(0, 0.8, count)
        return replace(shape, grown=np.clip(ease(entered) * (1 + lag.max(initial=0)) - lag, 0, 1))


def still(*shapes: Shape) -> Animation:
    return Animation(shapes)


def fade(*shapes: Shape, span: Span = (0.0, 0.5)) -> Animation:
    return Animation(shapes, Effect.FADE, span)


def grow(*lines: Lines, span: Span = (0.1, 1.0)) -> Animation:
    return Animation(lines, Effect.GROW, span)


def trace(lines: Lines, span: Span, leave: Span | None = None) -> Animation:
    return Animation((lines,), Effect.TRACE, span, leave)


def slide(
    shape: Shape, source: Coordinates, span: Span, leave: Span | None = None
) -> tuple[Animation, Animation]:
    """It waits at `source`, then moves to its own place."""
    waiting = Animation((replace(shape, at=source),), leave=(span[0], span[0] + 1e-9))
    return waiting, Animation((shape,), Effect.SLIDE, span, leave, source)


def ease(t: float) -> float:
    return t * t * (3 - 2 * t)


def _within(span: Span, t: float) -> float:
    return min(max((t - span[0]) / (span[1] - span[0]), 0.0), 1.0)
