"""A step of a story, and its entry in the story's table of contents."""

from collections.abc import Callable
from dataclasses import dataclass

from bdmmn_gui.story.motion import Animation, Span
from bdmmn_gui.story.scene import Box, Dots, Labels, Shape

MOTION_SECONDS = 1.3


@dataclass(frozen=True)
class Chapter:
    heading: str
    pseudocode: tuple[str, ...] = ()


@dataclass(frozen=True)
class Fact:
    label: str
    value: str
    marked: bool = False
    picture: Callable[[], "Step"] | None = None  # shown while the user points at the fact
    span: Span | None = None  # the part of the step that shows it


@dataclass(frozen=True)
class Table:
    """The dynamic program's table: the cost of the corners from a row's to a column's."""

    title: str
    names: tuple[str, ...]
    cell: Callable[[int, int], str]
    current: tuple[int, int]


@dataclass(frozen=True, eq=False)
class Panel:
    """A second picture, to the right of the step's own."""

    animations: tuple[Animation, ...]
    title: str = ""
    # A chart's width and height. Its coordinates run from 0 to 1, and it has no terminals.
    # Without it the panel shows the same terminals, in the same view.
    chart: tuple[float, float] | None = None


@dataclass(frozen=True, eq=False)
class Step:
    caption: str
    animations: tuple[Animation, ...]  # bottom to top, all under the terminals
    annotations: tuple[Dots | Labels, ...] = ()  # with the terminals, from `annotated_from` on
    focus: Box | None = None
    line: int | None = None  # of the chapter's pseudocode
    facts: tuple[Fact, ...] = ()
    table: Table | None = None
    title: str = ""  # above the picture, where there is a panel beside it
    beside: Panel | None = None
    annotated_from: float = 0.3
    notes: tuple[Labels, ...] = ()  # placed among the names, near the end of the motion
    example: str | None = None  # one to offer, where this drawing has nothing to show


@dataclass(frozen=True, eq=False)
class Answer:
    shape: Shape  # what to click; it is drawn while the user points at it
    is_right: bool
    verdict: Callable[[], Step]  # shows why it is right, or how it fails
    mark: tuple[float, float] | None = None  # where its number stands, which is also its key
    seconds: float = MOTION_SECONDS  # of the verdict's motion


@dataclass(frozen=True, eq=False)
class Question:
    """What Ask me puts before a step. Its picture must not give the answer away."""

    step: Step  # the caption asks
    answers: tuple[Answer, ...]
    needs_all: bool = False  # each right answer must be clicked, and not just one of them
    is_beside: bool = False  # the answers are in the step's second panel
    seconds: float = MOTION_SECONDS


@dataclass(frozen=True)
class Entry:
    chapter: str
    kind: str
    build: Callable[[], Step]
    staircase: int | None = None  # where the step is about just one
    subject: tuple[int, ...] = ()  # the terminals of its strip, or its side and corner
    seconds: float = MOTION_SECONDS
    question: Callable[[], Question | None] | None = None  # None where there is nothing to ask
