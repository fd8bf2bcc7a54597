"""Why paths for the strips and the corners give paths for all pairs."""

from dataclasses import replace
from functools import cached_property
from itertools import product

import numpy as np

from bdmmn_gui.story.algorithm.marks import stop_signs
from bdmmn_gui.story.finding import Spot
from bdmmn_gui.story.lessons.lesson import Lesson, Script, arrows, in_turn, walk
from bdmmn_gui.story.lessons.pairs_chart import MOST_TERMINALS, Filled, PairsChart
from bdmmn_gui.story.motion import Animation, Effect, fade, grow, still
from bdmmn_gui.story.roles import Role
from bdmmn_gui.story.scene import OUTSIDE, Box, Boxes, Coordinates, Dots
from bdmmn_gui.story.step import Panel, Step
from solver.arrays import Ints
from solver.lemmas import splicing
from solver.lemmas.choosing import roominess, some_staircases
from solver.lemmas.forced_strips import find_strip
from solver.lemmas.rectangles import inside
from solver.lemmas.routes import added
from solver.quadrants import SIGNS
from solver.reach import dead_ends, onwards, reach
from solver.streets import NO_STREETS
from solver.wording import counted

_CARRIERS = (Role.VERTICAL_PATH, Role.HORIZONTAL_PATH, Role.CORNER_PATH)
_MOST_CORNERS_TRACED = 6


class Pairs(Lesson):
    name = "pairs"
    title = "Corners"
    question = "Why do the corners suffice?"

    def script(self) -> Script:
        if not len(self.context.stairs):
            return [self.of_strips, self.swapped, self.no_corner, self.spliced]
        return [
            self.of_strips,
            self.swapped,
            self.dead_end,
            self.staircase,
            self.served,
            self.gate_in,
            self.gate_out,
            self.spliced,
        ]

    def pair_in_chart(self, index: int, spot: Spot) -> tuple[int, int] | None:
        return self._pairs.table.pair_at(spot) if self._pairs else None

    def step_for_pair(self, index: int) -> int | None:
        return len(self) - 1

    def close_on(self, *parts: Coordinates) -> Box:
        """A small drawing stays calm, with its staircase and the bases in view."""
        context = self.context
        if context.detailed and len(context.stairs):
            bases = context.stairs.bases(self.grid, self._staircase).ravel()
            parts += (
                self.grid.ranks[bases],
                self.grid.ranks[context.corner_terminals(self._staircase)],
            )
        return super().close_on(*parts)

    @cached_property
    def _staircase(self) -> int:
        return some_staircases(self.stages, self.wanted)[0]

    @cached_property
    def _corner(self) -> int:
        """The wanted one, or else the one that lies furthest from the bases."""
        corners = self.context.corner_terminals(self._staircase)
        position = self.context.stairs.position[self.context.stairs.corners(self._staircase)]
        score = np.isin(corners, self.wanted) * len(self.grid) + position.min(axis=1)
        return int(corners[score.argmax()])

    @cached_property
    def _pairs(self) -> PairsChart | None:
        if len(self.grid) > MOST_TERMINALS:
            return None
        if not len(self.context.stairs):
            return PairsChart(self.context, [0])
        far_ends = self.context.stairs.bases(self.grid, self._staircase)[:, 0]
        return PairsChart(self.context, [self._corner, *far_ends.tolist()])

    def _chart(self, filled: Filled, *outlined: tuple[int, int]) -> Panel | None:
        if not self._pairs:
            return None
        if filled < Filled.GATE_IN or not len(self.context.stairs):
            return self._pairs.panel(filled, outlined)
        (sources, corners), (goals, _) = self._gates
        gated = list(product(sources, corners)), list(product(corners, goals))
        return self._pairs.panel(filled, outlined, gated)

    @cached_property
    def _gates(self) -> list[tuple[dict[int, Ints], dict[int, Ints]]]:
        """Inwards, and outwards."""
        corners = self.context.corner_terminals(self._staircase)[:_MOST_CORNERS_TRACED].tolist()
        return [
            splicing.through_the_gate(
                self.solution, self._staircase, corners, inwards, _MOST_CORNERS_TRACED
            )
            for inwards in (True, False)
        ]

    def _pieces(self, pieces: list[tuple[splicing.Carrier, Ints]]) -> list[Animation]:
        """Each carrier comes in whole and faint, and the path follows it for a while."""
        whole, parts = [], []
        for (carrier, part), (begin, end) in zip(
            pieces, in_turn(len(pieces), (0, 0.8)), strict=True
        ):
            role, halfway = _CARRIERS[carrier.kind], (2 * begin + end) / 3
            whole.append(fade(arrows(role, carrier.route, quiet=True), span=(begin, halfway)))
            parts.append(walk(role, part, (halfway, end)))
        turns = [
            fade(
                Dots(Role.MEETING, part[:1, :2]),
                span=(parts[place].span[0] - 0.05, parts[place].span[0]),
            )
            for place, (_, part) in enumerate(pieces)
            if place
        ]
        return whole + parts + turns

    def of_strips(self) -> Step:
        size, (first, second, axis) = len(self.grid), find_strip(self.grid, self.wanted)
        strips = self.stages.strips
        cells = np.count_nonzero(np.abs(np.diff(self.grid.ranks[strips.vertical, 1])) == 1)
        pieces = splicing.splice(self.solution, first, second, False) if self._pairs else None
        return Step(
            f"Each of the {size * (size - 1):,} ordered pairs needs a path. The strips were built "
            f"for {2 * (2 * (size - 1) - cells):,} of them, the neighbours.",
            (
                self.ground(),
                *(walk(_CARRIERS[axis], part, (0.05, 0.6)) for _, part in pieces or ()),
            ),
            (self.subjects(first, second),) if pieces else (),
            beside=self._chart(Filled.STRIPS, (first, second)),
            annotated_from=0,
        )

    def swapped(self) -> Step:
        if not (chart := self._pairs):
            caption = "Strips’ paths that meet can swap their ends, which joins many more pairs."
            return Step(caption, (self.ground(),))
        if not chart.swapped.any():
            caption = "Here the strips join no pair but their own."
            return Step(caption, (self.ground(),), beside=self._chart(Filled.SWAPPED))
        pairs = chart.terminals[np.argwhere(chart.swapped)]
        # With nobody in between, the path must change strips where they cross.
        is_empty = [not inside(self.grid, *pair).any() for pair in pairs]
        first, second = pairs[(is_empty + roominess(self.grid, *pairs.T)).argmax()].tolist()
        pieces = splicing.splice(self.solution, first, second, with_corners=False)
        assert pieces is not None, "the verifier found a path on the strips"
        return Step(
            f"Spliced together, pieces of the strips’ paths join other pairs for free, such as "
            f"{self.context.name(first)} to {self.context.name(second)}. That makes "
            f"{chart.by_strips.sum():,} pairs in all.",
            (self.ground(), *self._pieces(pieces)),
            (self.subjects(first, second),),
            self.close_on(self.grid.ranks[[first, second]]),
            beside=self._chart(Filled.SWAPPED, (first, second)),
            annotated_from=0,
        )

    def no_corner(self) -> Step:
        return self.lacking("The strips alone join every pair here, so no terminal is a corner.")

    def dead_end(self) -> Step:
        ranks, far = self.grid.ranks, splicing.far_terminal(self.stages, self._staircase)
        corners = self.context.corner_terminals(self._staircase).tolist()
        for corner in (self._corner, *corners[:_MOST_CORNERS_TRACED]):
            # From the far terminal, a large drawing has very many routes to follow.
            pairs = ((far, corner), (corner, far))[self._pairs is None :]
            for pair in pairs:
                reached = reach(self.context.strip_streets, ranks[pair[0]], ranks[pair[1]])
                if not (reached[:, 2:] == ranks[pair[1]]).all(axis=1).any():
                    return self._dead_end(pair, corner, reached)
        caption = "The strips alone may happen to serve a staircase, as they do here."
        return replace(self.lacking(caption), beside=self._chart(Filled.MISSING))

    def _dead_end(self, pair: tuple[int, int], corner: int, reached: Ints) -> Step:
        ranks = self.grid.ranks
        reached = reached[np.abs(reached[:, :2] - ranks[pair[0]]).sum(axis=1).argsort()]
        start, goal = map(self.context.name, pair)
        ends = dead_ends(reached)
        return Step(
            f"But on the strips alone, every route from {start} towards {goal} ends, or goes on "
            "only by a detour. New streets are needed.",
            (
                still(self.rectangle(*pair)),
                self.ground(),
                walk(Role.PATH_THERE, reached, (0.05, 0.6)),
                grow(
                    arrows(Role.EXCESS, onwards(self.context.strip_streets, ends)), span=(0.7, 0.9)
                ),
                fade(stop_signs(ends), span=(0.6, 0.75)),
            ),
            (self.subjects(*pair),),
            self.close_on(ranks[corner], self.context.stairs.anchor[self._staircase]),
            beside=self._chart(Filled.MISSING, pair),
            annotated_from=0,
        )

    def staircase(self) -> Step:
        context, staircase = self.context, self._staircase
        corners, far = (
            context.corner_terminals(staircase),
            splicing.far_terminal(self.stages, staircase),
        )
        bases = [
            self.rectangle(end, other, Role.BASE)
            for end, other in context.stairs.bases(self.grid, staircase)
        ]
        are = "is its corner" if len(corners) == 1 else "are its corners"
        chart = self._chart(
            Filled.STILL_MISSING, *((far, corner) for corner in corners[:_MOST_CORNERS_TRACED])
        )
        return Step(
            "The gap is a staircase: an empty region in the angle of two crossing strips, its "
            f"bases. {context.names(corners)} {are}.",
            (
                fade(bases[0], span=(0, 0.25)),
                fade(bases[1], span=(0.2, 0.45)),
                Animation(
                    (context.regions(context.only(staircase)),), Effect.SWEEP_RIGHT, (0.45, 0.9)
                ),
                self.ground(),
            ),
            (context.dots(Role.CORNER, corners),),
            self.close_on(np.array(context.around(staircase))),
            beside=chart,
            annotated_from=0.85,
        )

    def served(self) -> Step:
        context, staircase = self.context, self._staircase
        corners, far = (
            context.corner_terminals(staircase),
            splicing.far_terminal(self.stages, staircase),
        )
        traced = [
            *corners[corners != self._corner][: _MOST_CORNERS_TRACED - 1].tolist(),
            self._corner,
        ]
        paths = [
            walk(
                role,
                splicing.corner_path(self.solution, staircase, corner, inwards).route,
                half,
                leave,
            )
            for corner, (begin, end) in zip(traced, in_turn(len(traced), (0.15, 1)), strict=True)
            for leave in [None if corner == self._corner else (end - 0.01, end + 0.03)]
            for role, inwards, half in zip(
                (Role.PATH_THERE, Role.PATH_BACK),
                (True, False),
                in_turn(2, (begin, end - 0.02)),
                strict=True,
            )
        ]
        completion = self.solution.orient(
            self.solution.completion.streets
            if context.detailed
            else added(self.solution, staircase)
        )
        return Step(
            f"Add streets, the completion, so that each corner has a path from {context.name(far)} "
            "and one back. The next steps show why that serves all the other terminals too.",
            (
                still(context.regions(quiet=True)),
                self.ground(),
                grow(arrows(Role.COMPLETION, completion), span=(0, 0.15)),
                *paths,
            ),
            (self.subjects(far, *corners.tolist()),),
            self.close_on(np.array(context.around(staircase))),
            beside=self._chart(Filled.CORNERS, (far, self._corner), (self._corner, far)),
            annotated_from=0,
        )

    def _through_the_gate(self, caption: str, inwards: bool) -> Step:
        outside, inside = self._gates[not inwards]
        stairs, role = self.context.stairs, Role.PATH_THERE if inwards else Role.PATH_BACK
        route = next(iter(inside.values()))
        gate = route[:1, :2] if inwards else route[-1:, 2:]
        away = -SIGNS[stairs.quadrant[self._staircase] - 1] * OUTSIDE
        halves = zip(
            (outside, inside)[:: 1 if inwards else -1], ((0.1, 0.4), (0.45, 0.8)), strict=True
        )
        return Step(
            caption,
            (
                fade(Boxes(Role.RECTANGLE, np.array([(*gate[0], *away)])), span=(0, 0.1)),
                still(self.context.backdrop, arrows(Role.STREET, self.solution.streets(), True)),
                *(walk(role, each, span) for routes, span in halves for each in routes.values()),
                still(Dots(Role.MEETING, gate)),
            ),
            (self.subjects(*outside), self.context.dots(Role.CORNER, list(inside))),
            self.close_on(np.vstack((NO_STREETS, *outside.values(), *inside.values()))),
            beside=self._chart(Filled.GATE_IN if inwards else Filled.GATE_OUT),
            annotated_from=0,
        )

    def gate_in(self) -> Step:
        return self._through_the_gate(
            "All those paths pass the ring, where the bases cross. Every terminal in the shaded "
            "part can get there too, and so goes on to every corner with no new street.",
            inwards=True,
        )

    def gate_out(self) -> Step:
        return self._through_the_gate(
            "The paths back all pass a second ring. From there the bases lead on to every "
            "terminal in the shaded part.",
            inwards=False,
        )

    def spliced(self) -> Step:
        network = still(self.context.backdrop, arrows(Role.STREET, self.solution.streets(), True))
        pair = self._pair_to_splice()
        edges = np.ptp(self.grid.ranks[list(pair)], axis=0).sum() if pair else 0
        if pair is None or edges > splicing.MOST_EDGES:
            caption = (
                "Now every pair has a path, spliced from those of strips and corners. Click two "
                f"terminals at most {splicing.MOST_EDGES} grid edges apart to see theirs."
            )
            return Step(caption, (network,), beside=self._chart(Filled.ALL))
        pieces = splicing.splice(self.solution, *pair)
        assert pieces is not None, "Lemma 4.2"
        of_corners = sum(carrier.kind is splicing.Kind.CORNER for carrier, _ in pieces)
        sources = (len(pieces) - of_corners, "strip"), (of_corners, "corner")
        origin = " and ".join(counted(*source) for source in sources if source[0])
        start, goal = map(self.context.name, pair)
        return Step(
            "So serving the corners gives every pair a path: click any two terminals"
            f"{', or a cell' if self._pairs else ''}. "
            f"From {start} to {goal} it is spliced from the "
            f"{'path' if len(pieces) == 1 else 'paths'} of {origin}.",
            (still(self.rectangle(*pair)), network, *self._pieces(pieces)),
            (self.subjects(*pair),),
            self.close_on(self.grid.ranks[list(pair)]),
            beside=self._chart(Filled.ALL, pair),
            annotated_from=0,
        )

    def _pair_to_splice(self) -> tuple[int, int] | None:
        if len(self.wanted) == 2:
            return self.wanted[0], self.wanted[1]
        found = (
            splicing.find_spliced_pair(self.stages, self.wanted)
            if len(self.context.stairs)
            else None
        )
        if found or not self.context.detailed:
            return found
        return int(self.grid.in_column[0]), int(self.grid.in_column[-1])
