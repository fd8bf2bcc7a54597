"""Why the result is at most twice the optimum: each added street slides onto what pays for it."""

from dataclasses import replace
from functools import cached_property, partial

import numpy as np

from bdmmn_gui.story.lessons import bars
from bdmmn_gui.story.lessons.budget_chart import MOVE, BudgetChart, Part, fitting_twice
from bdmmn_gui.story.lessons.lesson import STEP_SECONDS, Lesson, Questions, Script
from bdmmn_gui.story.motion import Animation, fade, grow, slide, still
from bdmmn_gui.story.roles import NETWORK_ROLES, Role
from bdmmn_gui.story.scene import Box, Boxes, Lines
from bdmmn_gui.story.step import Answer, Question, Step
from bdmmn_gui.story.words import number, percent
from solver.arrays import Bools, Ints
from solver.charges import Charges, Kind, find_charges
from solver.lemmas.choosing import some_staircases

_SHORT_OF_ITS_SEGMENT = 0.1  # of a cell
_ADDED = Part.A, Part.B, Part.CONNECTORS


class FactorTwo(Lesson):
    name = "factor-2"
    title = "Factor 2"
    question = "Why at most twice the optimum?"
    reads = frozenset({"selection", "optimum"})

    def script(self) -> Script:
        return [
            *(self.lower_bound, self.network, self.budget, self.strips_pay),
            *(self.one_segment, self.segments_of_a, self.segments_of_b, self.all_connectors),
            *(self.within_budget, self.within_twice),
        ]

    def questions(self) -> Questions:
        return {self.budget: self._where_is_the_optimum}

    def _where_is_the_optimum(self) -> Question:
        length = self.solution.length
        verdicts = (
            "Below the bound there is no network: each holds the strips, and at least A and B.",
            f"The optimum lies from {number(self._bound)} to {number(length)}, between the bound "
            "and this network.",
            f"This network is valid and {number(length)} long, so the shortest cannot be longer.",
        )

        def verdict(band: int) -> Step:
            step = self.lower_bound() if band == 0 else self.network()
            return replace(step, caption=verdicts[band], beside=self._chart.guessing(band))

        answers = (
            Answer(
                Boxes(Role.HOVER, band[None]),
                place == 1,
                partial(verdict, place),
                (band[::2].mean(), band[1::2].mean()),
            )
            for place, band in enumerate(self._chart.bands())
        )
        asking = Step(
            "How long is the shortest network: below the bound, between the two bars, or above?",
            (self._strips(quiet=False), still(*self._added())),
            beside=self._chart.guessing(),
        )
        return Question(asking, tuple(answers), is_beside=True, seconds=STEP_SECONDS)

    @cached_property
    def _charges(self) -> Charges:
        return find_charges(self.stages)

    def _part(self, part: int) -> Bools:
        """Which of the charged pieces belong to it."""
        charges = self._charges
        if part == Part.CONNECTORS:
            return charges.on_strips
        chosen: Bools = ~charges.on_strips & (charges.side == part - Part.A)
        return chosen

    def _length_of(self, part: Part) -> float:
        return self.grid.length(self._charges.pieces[self._part(part)])

    @cached_property
    def _chart(self) -> BudgetChart:
        return BudgetChart(self.stages, [self.stages.strips.length, *map(self._length_of, _ADDED)])

    @cached_property
    def _bound(self) -> float:
        return sum(bars.bound_parts(self.stages))

    def _strips(self, quiet: bool = True) -> Animation:
        return still(self.context.backdrop, Lines(Role.BOUNDARY, self.context.strip_streets, quiet))

    def _lines(self, part: int, streets: Ints, quiet: bool = False) -> Lines:
        role = Role.CONNECTOR if part == Part.CONNECTORS else NETWORK_ROLES[part - Part.A]
        return Lines(role, streets, quiet)

    def _added(self, quiet: bool = False) -> list[Lines]:
        return [self._lines(p, self._charges.pieces[self._part(p)], quiet) for p in _ADDED]

    def _paying(self, part: int, chosen: Bools, payers: Ints) -> list[Animation]:
        """The payers light up, and the chosen pieces slide onto them, leaving their trace."""
        pieces, to = self._charges.pieces[chosen], self._charges.payers[chosen]
        # Each leaves a band behind, and two copies on one segment stay side by side.
        bands = Boxes(Role.RECTANGLE, np.hstack((pieces[:, :2], to[:, 2:])))
        to = to + _SHORT_OF_ITS_SEGMENT * (pieces - to) * (part != Part.CONNECTORS)
        return [
            slide(bands, pieces, MOVE)[1],
            fade(Lines(Role.PAYER, payers), span=(0, 0.2)),
            still(self._lines(part, pieces, quiet=True)),
            *slide(self._lines(part, to), pieces, MOVE),
        ]

    @cached_property
    def _staircase(self) -> int | None:
        return some_staircases(self.stages, self.wanted)[0] if len(self.context.stairs) else None

    def _near(self, staircase: int | None) -> Box | None:
        return None if staircase is None else self.context.around(staircase)

    def _clearest(self, among: Bools, weight: Ints | float = 1) -> int:
        """The longest of these pieces, by preference for a wanted corner or in the staircase."""
        charges, (a, b) = self._charges, self.stages.networks
        terminals = np.where(
            charges.side, b.frame.terminal[charges.corner], a.frame.terminal[charges.corner]
        )
        lengths = self.grid.lengths(charges.pieces) * weight
        score = 2 * np.isin(terminals, self.wanted) + (charges.staircase == self._staircase)
        return int(np.where(among, score + lengths / (2 * lengths.max()), -1).argmax())

    def lower_bound(self) -> Step:
        strips, a, b = bars.bound_parts(self.stages)
        trees = [self.context.network(side, slice(None)) for side in (0, 1)]
        return Step(
            f"No network is shorter than strips + A + B = {number(strips)} + {number(a)} + "
            f"{number(b)} = {number(self._bound)}. So it is enough to stay within twice this "
            "bound.",
            (
                self._strips(quiet=False),
                grow(trees[0], span=(0.33, 0.62)),
                grow(trees[1], span=(0.62, 0.9)),
            ),
            beside=self._chart.rising(0),
            example=None if len(self.context.stairs) else self.example,
        )

    def network(self) -> Step:
        spans = (0.26, 0.47), (0.47, 0.68), (0.68, 0.9)
        return Step(
            f"The algorithm’s network is {number(self.solution.length)} long. It has the strips, "
            "A and B as rounding left them, and connectors that join those to their corners.",
            (
                self._strips(quiet=False),
                *(grow(lines, span=s) for lines, s in zip(self._added(), spans, strict=True)),
            ),
            beside=self._chart.rising(1),
        )

    def budget(self) -> Step:
        trees = [self.context.network(side, slice(None)) for side in (0, 1)]
        payers = np.vstack([self.context.strip_streets, *(tree.at for tree in trees)])
        return Step(
            f"Let every street of the bound pay twice its length, {number(2 * self._bound)} in "
            "all. Each street of the network must now find one that pays for it.",
            (
                fade(Lines(Role.PAYER, payers), span=(0.1, 0.9)),
                self._strips(quiet=False),
                still(*trees),
            ),
            beside=self._chart.rising(2),
        )

    def strips_pay(self) -> Step:
        streets = self.context.strip_streets
        return Step(
            f"The strips pay for themselves, {number(self.stages.strips.length)}. That leaves each "
            "of their edges able to pay once more.",
            (
                still(Lines(Role.PAYER, streets)),
                self._strips(),
                grow(Lines(Role.BOUNDARY, streets), span=MOVE),
            ),
            beside=self._chart.paying(moving=(Part.STRIPS,)),
        )

    def _segments_pay(self, side: int, chosen: Bools, corners: Ints | slice, caption: str) -> Step:
        """The copies slide back onto their segments, and their bars into twice the segments'."""
        charges, part = self._charges, Part(Part.A + side)
        segments = self.stages.networks[side].streets[corners]
        is_outer = charges.kind == Kind.OUTER
        own, *copies = map(
            self.grid.length,
            (segments, charges.pieces[chosen & ~is_outer], charges.pieces[chosen & is_outer]),
        )
        is_one = not isinstance(corners, slice)
        names = ("segment", "its copies") if is_one else (part.name, "rounded")
        return Step(
            caption.format(side=part.name, own=number(own), copies=number(sum(copies))),
            (self._strips(), *self._paying(part, chosen, segments)),
            focus=self._near(self._staircase),
            beside=fitting_twice(part, names, own, copies) if own else self._chart.paying(),
        )

    def one_segment(self) -> Step:
        charges = self._charges
        copies = ~charges.on_strips & (charges.kind != Kind.KEPT)
        if not copies.any():
            step = self.lacking("Rounding left no copy of a segment in this drawing.")
            return replace(step, beside=self._chart.paying(paid=(Part.STRIPS,)))
        # A segment with copies on both sides shows why it pays twice.
        piece = self._clearest(copies, 1 + 100 * (charges.kind == Kind.OUTER))
        side, corner = int(charges.side[piece]), charges.corner[[piece]]
        step = self._segments_pay(
            side,
            copies & (charges.side == side) & (charges.corner == corner),
            corner,
            "Rounding replaced this segment of {side} by at most one copy on each side. Slid back, "
            "they cover it at most twice: {copies} ≤ 2 × {own}.",
        )
        return replace(step, focus=self._near(int(charges.staircase[piece])))

    def segments_of_a(self) -> Step:
        caption = (
            "Every segment of A pays like that, or for itself if it stayed; a bare one "
            "needed no new street. So rounding at most doubles A: {copies} ≤ 2 × {own}."
        )
        return self._segments_pay(0, self._part(Part.A), slice(None), caption)

    def segments_of_b(self) -> Step:
        caption = "The segments of B pay for theirs in the same way: {copies} ≤ 2 × {own}."
        return self._segments_pay(1, self._part(Part.B), slice(None), caption)

    def all_connectors(self) -> Step:
        chosen, paid = self._charges.on_strips, (Part.STRIPS, Part.A, Part.B)
        chart = self._chart.paying(moving=(Part.CONNECTORS,), paid=paid)
        if not chosen.any():
            step = self.lacking("Rounding added no connector in this drawing.")
            return replace(step, beside=chart)
        return Step(
            "Each connector slides along a band of its own onto an equally long strip edge, so no "
            "edge gets two. Paying once more, the strips cover them: "
            f"{number(self._length_of(Part.CONNECTORS))} ≤ {number(self.stages.strips.length)}.",
            (
                self._strips(),
                *self._paying(Part.CONNECTORS, chosen, self._charges.payers[chosen]),
            ),
            focus=self._near(int(self._charges.staircase[self._clearest(chosen)])),
            beside=chart,
        )

    def within_budget(self) -> Step:
        strips, a, b = map(number, bars.bound_parts(self.stages))
        return Step(
            f"Every street is paid for, so the network fits into twice strips + A + B. Here "
            f"{number(self.solution.length)} ≤ 2 × ({strips} + {a} + {b}) = "
            f"{number(2 * self._bound)}.",
            (self._strips(quiet=False), grow(*self._added(), span=MOVE)),
            beside=self._chart.paying(moving=(Part.STRIPS, Part.A, Part.B, Part.CONNECTORS)),
        )

    def within_twice(self) -> Step:
        optimum, length = self.optimum(), self.solution.length
        chain = f"{number(length)} ≤ {number(2 * self._bound)}"
        outcome = "That holds although the optimum is not known here."
        if optimum:
            chain += f" ≤ {number(2 * optimum.length)}"
            excess = length / optimum.length - 1
            above = f"only {percent(excess)} above the optimum" if excess > 1e-11 else "optimal"
            outcome = f"In fact this network is {above}."
        return Step(
            f"The bound is at most the optimum, so length ≤ 2 × bound ≤ 2 × optimum: {chain}. "
            f"{outcome}",
            (self._strips(quiet=False), still(*self._added())),
            beside=self._chart.doubled(optimum.length if optimum else None),
        )
