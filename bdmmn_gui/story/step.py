"""A step of the explanation, and its entry in the storyboard's table of contents."""

from collections.abc import Callable
from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property

from bdmmn_gui.story.motion import Animation
from bdmmn_gui.story.scene import Box, Dots, Labels


class Stage(StrEnum):
    GRID = "grid"
    STRIPS = "strips"
    BLOCKS = "blocks"
    STAIRCASES = "staircases"
    NETWORKS = "networks"
    ROUNDING = "rounding"
    RESULT = "result"

    @property
    def heading(self) -> str:
        return "A/B networks" if self is Stage.NETWORKS else self.value.capitalize()

    @cached_property
    def position(self) -> int:
        return list(Stage).index(self)


@dataclass(frozen=True)
class Fact:
    label: str
    value: str
    marked: bool = False


@dataclass(frozen=True)
class Table:
    """The dynamic program's table: the cost of the corners from a row's to a column's."""

    title: str
    names: tuple[str, ...]
    cell: Callable[[int, int], str]
    current: tuple[int, int]


@dataclass(frozen=True, eq=False)
class Step:
    caption: str
    line: int  # of the stage's pseudocode
    animations: tuple[Animation, ...]  # bottom to top, all under the terminals
    annotations: tuple[Dots | Labels, ...] = ()  # with the terminals, once the motion is under way
    focus: Box | None = None
    facts: tuple[Fact, ...] = ()
    table: Table | None = None


@dataclass(frozen=True)
class Entry:
    stage: Stage
    kind: str
    build: Callable[[], Step]
    staircase: int | None = None  # where the step is about just one
    subject: tuple[int, ...] = ()  # the terminals of its strip, or its side and corner
