"""Which steps of which story `export`'s flags mean. Free of Qt."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from typing import TypeVar

from bdmmn_gui.story.algorithm.stages import Stage
from bdmmn_gui.story.algorithm.story import Algorithm
from bdmmn_gui.story.build.aids import Aids
from bdmmn_gui.story.context import StoryContext
from bdmmn_gui.story.pages import PageSelection
from bdmmn_gui.story.registry import STORIES
from bdmmn_gui.story.roles import Layer
from bdmmn_gui.story.staging import ViewOptions
from bdmmn_gui.story.story import Story
from solver.errors import InputError
from solver.formats import PointFile
from solver.solution import METHODS, Method, Solution
from solver.verifier import verify
from solver.wording import counted

Option = TypeVar("Option", bound=str)


@dataclass(frozen=True)
class Choice:
    """Checked before the solve, which may take long. Steps and staircases count from 1."""

    story: str
    method: Method
    stage: str | None = None
    step: int | None = None
    steps: tuple[int, int] | None = None
    all_steps: bool = False
    only: str | None = None
    staircase: int | None = None
    compare: Method | None = None

    def __post_init__(self) -> None:
        one_of("story", self.story, STORIES)
        for name, value, known in (
            ("method", self.method, METHODS),
            ("method", self.compare, METHODS),
            ("stage", self.stage, Stage),
            ("stage", self.only, Stage),
        ):
            if value is not None:
                one_of(name, value, known)
        chosen = self.stage, self.step, self.steps, self.all_steps or None, self.compare
        if sum(each is not None for each in chosen) > 1:
            raise InputError(
                "choose only one of --stage, --step, --steps, --all-steps and --compare"
            )
        if self.only and not self.all_steps:
            raise InputError("--only narrows --all-steps; for one picture use --stage")
        if self.compare and self.staircase is not None:
            raise InputError("--staircase does not apply to --compare")
        own = self.stage, self.only, self.compare, self.staircase
        if self.kind is not Algorithm and any(each is not None for each in own):
            raise InputError(
                "--stage, --only, --compare and --staircase apply only to --story algorithm"
            )

    @property
    def kind(self) -> type[Story]:
        return STORIES[self.story]

    @property
    def is_series(self) -> bool:
        return self.all_steps or self.steps is not None

    def selection(
        self, solve: Callable[[Method], Solution], drawing: PointFile, options: ViewOptions
    ) -> PageSelection:
        kind, segments = self.kind, drawing.segments
        if "segments" in kind.reads and (segments is None or not len(segments)):
            raise InputError(f"--story {self.story} needs a drawing that has segments")
        # Only the algorithm's own run ends in another method's network.
        solution = solve(self.method if kind.mode == "watch" else "paper")
        context = StoryContext(solution, self._studied(solution))
        if self.compare:
            return PageSelection(kind, context, options=options, beside=solve(self.compare))
        if kind is not Algorithm and len(solution.terminals) < 2:
            raise InputError(f"--story {self.story} needs at least two terminals")
        if needs_optimum(kind) and (exact := solve("exact")).optimal:
            context = replace(context, optimum=exact)
        if "prepared" in kind.reads:
            context = replace(context, prepared=kind.prepare(solution))
        if "segments" in kind.reads and segments is not None:
            verdict = verify(drawing.points, segments, length=drawing.length, names=drawing.names)
            aids = Aids(claimed_length=drawing.length, verdict=verdict)
            context = replace(context, segments=segments, aids=aids)
        story = kind(context)
        return PageSelection.of(story, self._steps(story), options)

    def _studied(self, solution: Solution) -> int | None:
        if (number := self.staircase) is None:
            return None
        if not 1 <= number <= (total := len(solution.stages.staircases)):
            there_are = counted(total, "staircase")
            raise InputError(f"--staircase {number} is out of range: this drawing has {there_are}")
        return number - 1

    def _steps(self, story: Story) -> tuple[int, ...]:
        if numbers := self.steps or (self.step is not None and (self.step, self.step)):
            first, last = numbers
            if not 1 <= first <= last <= len(story):
                flag = f"--steps {first}-{last}" if self.steps else f"--step {first}"
                has = counted(len(story), "step")
                raise InputError(f"{flag} is out of range: this drawing has {has}")
            return tuple(range(first - 1, last))
        stage, studied = self.only or self.stage, story.context.studied
        if not self.all_steps and studied is None:
            return (story.end_of(stage) if stage else len(story) - 1,)
        if not (steps := story.steps_of(stage, studied)):
            where = "this drawing" if studied is None else f"staircase S{studied + 1}"
            raise InputError(f"{where} has no step in the {stage} stage")
        return tuple(steps if self.all_steps else steps[-1:])


def needs_optimum(kind: type[Story]) -> bool:
    return "optimum" in kind.reads and kind.mode == "learn"


def one_of(name: str, value: object, known: Iterable[Option]) -> Option:
    for each in known:
        if isinstance(value, str) and each == value:
            return each
    raise InputError(f"unknown {name} {value!r:.40}: choose from {', '.join(known)}")


def parse_pair(value: object, between: str, example: str) -> tuple[int, int]:
    """From (5, 9), or from a text such as "5-9" with one of the characters `between`."""
    text = between[0].join(map(str, value)) if isinstance(value, tuple | list) else str(value)
    if not (match := re.fullmatch(rf"(\d{{1,9}})[{between}](\d{{1,9}})", text)):
        raise InputError(f"expected {example}, not {value!r:.40}")
    return int(match[1]), int(match[2])


def parse_layers(value: str | Iterable[str]) -> frozenset[Layer]:
    if isinstance(value, str) or not isinstance(value, Iterable):
        value = filter(None, map(str.strip, str(value).split(",")))
    return frozenset(one_of("layer", each, Layer) for each in value)
