"""One picture: the user's streets, with whatever they have asked about them."""

from functools import cached_property

import numpy as np

from bdmmn_gui.story.build import advice, faults, paths, rival
from bdmmn_gui.story.build.aids import MOST_TABULATED
from bdmmn_gui.story.motion import Animation, still
from bdmmn_gui.story.roles import Role
from bdmmn_gui.story.scene import Lines
from bdmmn_gui.story.step import Chapter, Entry, Step
from bdmmn_gui.story.story import Story
from bdmmn_gui.story.words import number, percent, sentence
from solver.arrays import Floats
from solver.building.corners import unneeded
from solver.building.hints import Hint, next_hint
from solver.building.survey import Survey
from solver.verifier import verify

_INVITATION = (
    "Drag along the grid to lay a one-way street. "
    "Each terminal needs a path to every other, with no detour."
)


def all_of(count: int) -> str:
    return "Both" if count == 2 else f"All {count:,}"


class Build(Story):
    name = "build"
    title = "Your network"
    mode = "build"
    chapters = {"build": Chapter("Your network")}  # noqa: RUF012
    reads = frozenset({"segments", "selection", "optimum", "aids"})

    def plan(self) -> list[Entry]:
        return [Entry("build", "network", self._step, seconds=0.7)]

    def lesson_behind(self, index: int) -> str | None:
        return advice.LESSONS[self.hint.reason] if self.hint else None

    @property
    def segments(self) -> Floats:
        return np.empty((0, 4)) if self.context.segments is None else self.context.segments

    @cached_property
    def survey(self) -> Survey:
        return self.context.aids.survey or Survey.of(self.solution, self.segments)

    @property
    def is_tabulated(self) -> bool:
        return len(self.context.grid) <= MOST_TABULATED

    @property
    def is_valid(self) -> bool:
        """False too while that is not known."""
        verdict = self.context.aids.verdict
        return self.survey.is_valid if self.is_tabulated else bool(verdict and verdict.valid)

    @property
    def is_optimal(self) -> bool:
        optimum = self.context.optimum
        return bool(optimum and self.is_valid and self.survey.excess_over(optimum) <= 0)

    @property
    def pairs(self) -> tuple[int, int]:
        """How many ordered pairs have a path, of how many. Only if `is_tabulated`."""
        total = len(self.context.grid) * (len(self.context.grid) - 1)
        return total - len(self.survey.missing), total

    @cached_property
    def hint(self) -> Hint | None:
        if self.context.aids.hinting and self.is_tabulated:
            return next_hint(self.survey, self.context.optimum or self.solution)
        return None

    def _step(self) -> Step:
        context, aids, survey = self.context, self.context.aids, self.survey
        if len(context.grid) < 2:
            return Step("Streets need at least two terminals.", ())
        # Unlike the backdrop, the guide is drawn however crowded the view is.
        grid = Lines(Role.GUIDE, context.backdrop.at) if self.is_tabulated else context.backdrop
        under = still(grid, *faults.marks(survey))
        streets = still(Lines(Role.STREET, survey.streets, directed=True))
        if aids.rival:
            return rival.step(context, survey, aids.rival, self.is_valid, grid)
        if self.hint:
            return advice.step(context, survey, self.hint, under, streets)
        if len(context.selection) == 2:
            return paths.step(context, survey, under, streets)
        if aids.shows_unneeded and self.is_tabulated and self.is_valid:
            return self._unneeded(under, streets)
        return Step(self._caption(), (under, streets))

    def _unneeded(self, under: Animation, streets: Animation) -> Step:
        if not len(spare := unneeded(self.survey)):
            return Step(f"Every edge is needed by some pair. {self._standing()}", (under, streets))
        hint = Hint("unneeded", remove=spare)
        return advice.step(self.context, self.survey, hint, under, streets)

    def _caption(self) -> str:
        survey, aids = self.survey, self.context.aids
        if not len(self.segments):
            return _INVITATION
        if survey.is_faulty:
            verdict = verify(self.solution.terminals, self.segments, names=self.solution.names)
            return f"{sentence(verdict.message)} {faults.tally(survey)}".strip()
        second = faults.wrong_length(survey, aids.claimed_length) or self._standing()
        if not self.is_tabulated:
            return f"{sentence(aids.verdict.message) if aids.verdict else ''} {second}".strip()
        joined, total = self.pairs
        if joined < total:
            verb = "has" if joined == 1 else "have"
            return f"{joined:,} of the {total:,} ordered pairs {verb} a path. {second}"
        if aids.hinting and not self.is_optimal:
            return f"No better move is known until the optimum is found. {second}"
        return f"{all_of(total)} ordered pairs have a path. {second}"

    def _standing(self) -> str:
        length, optimum = self.survey.length, self.context.optimum
        if not self.is_valid:
            return f"The streets are {number(length)} long."
        start = f"The network is {number(length)} long"
        if self.is_optimal:
            return f"{start}, and none is shorter."
        if optimum:
            excess = percent(length / optimum.length - 1)
            return f"{start}, {excess} above the optimum of {number(optimum.length)}."
        return f"{start}, against the algorithm’s {number(self.solution.length)}."
