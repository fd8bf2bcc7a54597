"""Why A and B must be rounded, and how that keeps them apart."""

from dataclasses import replace
from functools import cached_property

import numpy as np

from bdmmn_gui.story.algorithm.marks import directed, halfway, of_side, stop_signs
from bdmmn_gui.story.lessons.lesson import Lesson, Script, arrows, attempt, in_turn
from bdmmn_gui.story.motion import Animation, fade, grow, slide, still, trace
from bdmmn_gui.story.roles import Role
from bdmmn_gui.story.scene import Box, Boxes, Dots, Labels, Lines
from bdmmn_gui.story.step import Panel, Step
from bdmmn_gui.story.words import SIDE_NAMES, number
from solver.arrays import Ints
from solver.lemmas import clashing, moving, routes
from solver.lemmas.bound import parted
from solver.reach import clashes
from solver.rounding import Link
from solver.streets import has_length
from solver.wording import counted

_LANES = (Role.LANE_A, Role.LANE_B)
_BANDS = (Role.BAR_A, Role.BAR_B)
_MOST_SEEN_WHOLE, _LINES_NEARBY = 10, 6
_MOST_CORNERS = 40  # whose routes are tried


class Rounding(Lesson):
    name = "rounding"
    title = "Rounding"
    question = "Why round?"
    slow_steps = frozenset({"rerouted"})

    def script(self) -> Script:
        if not len(self.context.stairs):
            return [self.none]
        return [
            *(self.directed, self.clash, self.cut_off, self.lanes, self.misplaced),
            *(self.shifted, self.rerouted, self.taken, self.alternating, self.apart),
        ]

    @cached_property
    def _staircase(self) -> int:
        return clashing.find_clashing(self.stages, self.wanted)

    @cached_property
    def _corners(self) -> slice:
        return self.context.stairs.corners(self._staircase)

    @cached_property
    def _strips(self) -> Ints:
        return routes.strips_around(self.stages, self._staircase)

    def _streets(self, side: int) -> Ints:
        streets = self.stages.networks[side].streets[self._corners]
        return streets.compress(has_length(streets), axis=0)

    def _tree(self, side: int, quiet: bool = False) -> Lines:
        return of_side(self.context, side, self._streets(side), quiet)

    @cached_property
    def _lanes(self) -> list[Lines]:
        lanes = (moving.lanes(self.stages, self._staircase, side) for side in (0, 1))
        return list(map(arrows, _LANES, map(self.solution.orient, lanes)))

    def _on_lanes(self, caption: str, *animations: Animation) -> Step:
        setting = still(*self._lanes, *self.context.ground())
        return Step(caption, (setting, *animations), focus=self._close_up)

    @cached_property
    def _close_up(self) -> Box:
        """The lines of a large staircase can be told apart only near one corner."""
        if self._moved is None or self._corners.stop - self._corners.start <= _MOST_SEEN_WHOLE:
            return self.context.around(self._staircase)
        corner = self.grid.ranks[self._moved.terminal]
        return self.close_on(np.add.outer((-_LINES_NEARBY, _LINES_NEARBY), corner).clip(0))

    def _route(self, side: int, corner: int) -> Ints:
        return routes.tree_route(self.stages, side, corner)

    def _terminal(self, side: int, corner: int) -> int:
        return int(self.stages.networks[side].frame.terminal[corner])

    def _some_corners(self, side: int) -> list[int]:
        """The wanted ones first."""
        corners = range(self._corners.start, self._corners.stop)
        return sorted(corners, key=lambda c: self._terminal(side, c) not in self.wanted)[
            :_MOST_CORNERS
        ]

    def _in_staircase(
        self, caption: str, *animations: Animation, corner: int | None = None
    ) -> Step:
        corners = self.context.corner_terminals(self._staircase)
        marks = self.context.dots(Role.CORNER, corners) if corner is None else self.subjects(corner)
        focus = self.context.around(self._staircase)
        return Step(caption, (self.ground(), *animations), (marks,), focus, annotated_from=0)

    def none(self) -> Step:
        return self.lacking("This drawing has no staircase, so there is nothing to round.")

    def directed(self) -> Step:
        ways = "from the bases to the corners", "from the corners to the bases"
        a, b = (ways[self.way(self._staircase, side)] for side in (0, 1))
        return self._in_staircase(
            f"A leads {a}, and B {b}. Each was made as cheap as "
            "possible with no regard for the other.",
            still(self.bases(self._staircase)),
            grow(self._tree(0), span=(0.05, 0.4)),
            grow(self.leads(0, self._corners), span=(0.35, 0.5)),
            grow(self.leads(1, self._corners), span=(0.5, 0.65)),
            grow(self._tree(1), span=(0.6, 1)),
        )

    def clash(self) -> Step:
        found, trees = self.clashes(self._staircase), still(self._tree(0), self._tree(1))
        if not len(found):
            caption = "Here they happen not to run against each other, or against a strip."
            return replace(self._in_staircase(caption, trees), example=self.example)
        kinds = zip(
            ("each other", "a strip"),
            clashing.clashes_in(self.stages, self._staircase),
            strict=True,
        )
        against = " or ".join(name for name, streets in kinds if len(streets))
        return self._in_staircase(
            f"In {counted(len(found), 'place')} they run against {against}. A street is one-way, "
            "so together they are no network.",
            grow(Lines(Role.HEAD_ON, found), span=(0.1, 0.6)),
            trees,
        )

    def cut_off(self) -> Step:
        for side, winner, against in (
            (1, "A", self._streets(0)),
            (0, "the strip", self._strips),
            (1, "the strip", self._strips),
        ):
            for corner in self._some_corners(side):
                if len(clashes(route := self._route(side, corner), against)):
                    under, *over = attempt(
                        self.oriented(route), self.solution.orient(against), (0.05, 1)
                    )
                    terminal = self._terminal(side, corner)
                    way = ("to", "from")[self.way(self._staircase, side)]
                    return self._in_staircase(
                        f"If {winner} keeps its direction, {SIDE_NAMES[side]}’s path {way} "
                        f"{self.context.name(terminal)} meets it head-on. Some streets have to "
                        "move.",
                        under,
                        still(self._tree(0, quiet=winner != "A"), self._tree(1, quiet=True)),
                        *over,
                        corner=terminal,
                    )
        caption = "With no clash, no path is cut off. The algorithm rounds all the same."
        return replace(
            self._in_staircase(caption, still(self._tree(0), self._tree(1))), example=self.example
        )

    def lanes(self) -> Step:
        step = self._in_staircase(
            "The cure is to give every second line to A, and the lines in between to B. Each line "
            "has one direction, the same as the strips on it, so nothing on them can clash."
        )
        lanes = grow(self._lanes[0], span=(0.05, 0.5)), grow(self._lanes[1], span=(0.5, 1))
        return replace(
            step, animations=(*lanes, *step.animations), annotations=(), focus=self._close_up
        )

    @cached_property
    def _moved(self) -> moving.Moved | None:
        return moving.find_moved(self.stages, self._staircase, self.wanted)

    @cached_property
    def _shifts(self) -> list[moving.Shift]:
        return [moving.shift(self.stages, self._staircase, side) for side in (0, 1)]

    def _after_the_move(self) -> Animation:
        return still(*(of_side(self.context, side, self._shifts[side].streets) for side in (0, 1)))

    def _path(self, moved: moving.Moved) -> str:
        way = ("to", "from")[self.way(self._staircase, moved.side)]
        return f"{SIDE_NAMES[moved.side]}’s path {way} {self.context.name(moved.terminal)}"

    def misplaced(self) -> Step:
        if self._moved is None:
            return self.lacking("Here every segment already lies on one of its own lines.")
        wrong = np.vstack([moving.misplaced(self.stages, self._staircase, s) for s in (0, 1)])
        return self._on_lanes(
            f"A segment on its own line stays. But {counted(len(wrong), 'segment')} "
            f"{'lies' if len(wrong) == 1 else 'lie'} on a line of the other’s.",
            fade(self._tree(0), self._tree(1), span=(0, 0.35)),
            fade(stop_signs(wrong), span=(0.5, 1)),
        )

    def shifted(self) -> Step:
        if self._moved is None:
            return self.lacking("So no segment has to move to another line.")
        animations, orient = [], self.solution.orient
        for side, span in enumerate(in_turn(2, (0.05, 0.8))):
            kept, copies, sources, _ = self._shifts[side]
            animations.append(still(of_side(self.context, side, kept)))
            animations += slide(of_side(self.context, side, copies), orient(sources), span)
        gaps = np.vstack([shift.gaps for shift in self._shifts])
        is_doubled = sum(len(shift.copies) for shift in self._shifts) > len(gaps)
        return self._on_lanes(
            "Each moves to the next line, which is its own"
            f"{', and to both sides if other paths branch off it' if is_doubled else ''}. Nothing "
            f"clashes now, but {counted(len(gaps), 'gap')} of one edge (ringed) must be closed.",
            *animations,
            fade(Dots(Role.MEETING, halfway(gaps)), span=(0.8, 1)),
        )

    def _link(self, moved: moving.Moved) -> Ints:
        """Its connector, or the two edges round a cell."""
        rounded = self.stages.rounded[moved.side]
        link = np.vstack((rounded.joining(np.array([moved.item])), rounded.rejoin[[moved.item]]))
        return link.compress(has_length(link), axis=0)

    def rerouted(self) -> Step:
        if (moved := self._moved) is None:
            return self.lacking("With no gap to close, rounding adds nothing.")
        link = self._link(moved)
        via = link[0, 2:] if moved.side else link[0, :2]
        route = self.oriented(
            moving.rerouted(self.solution, self._staircase, moved.side, moved.terminal, via)
        )
        old = self.oriented(self._route(moved.side, moved.corner))
        segment = self.stages.networks[moved.side].streets[[moved.corner]]
        closing = "a connector may close a gap on any edge that is still free"
        if len(link) > 1:
            closing = "a way round one cell may close a gap"
        step = self._in_staircase(
            f"The lines have done their job, and {closing}. {self._path(moved)} is as short as "
            f"before: {self.length(route)} against {self.length(old)}.",
            Animation(tuple(self._lanes), leave=(0, 0.15)),
            trace(Lines(Role.GLOW, old), (0.05, 0.3), leave=(0.35, 0.45)),
            trace(Lines(Role.GLOW, route), (0.65, 1)),
            still(Lines(Role.PRUNED, segment, quiet=True)),
            self._after_the_move(),
            grow(directed(self.context, Role.CONNECTOR, link), span=(0.45, 0.65)),
            corner=moved.terminal,
        )
        return replace(step, focus=self._close_up)

    def taken(self) -> Step:
        if (moved := moving.find_taken(self.stages, self._staircase, self.wanted)) is None:
            step = self.lacking("Here no connector finds its edge taken.")
            return replace(step, example="replacement-path")
        rounded, other = self.stages.rounded[moved.side], SIDE_NAMES[1 - moved.side]
        link = self._link(moved)
        wanted = rounded.connector[[moved.item]]
        ring = wanted[:, :2] if moved.side else wanted[:, 2:]
        who, why = other, f"{other} never has both of the cell’s edges at the ring"
        if rounded.link[moved.item] == Link.AROUND_BASE:
            who, why = "a base", f"{other} never has the cell’s other edge at the ring"
        cell = self.close_on(link)
        step = self._in_staircase(
            f"Here {who} has the gap’s edge, so {self._path(moved)} goes the other way round the "
            f"cell. That always works: one edge is on its own line, and {why}.",
            fade(Boxes(Role.RECTANGLE, np.array([cell])), span=(0.3, 0.5)),
            fade(Lines(Role.HEAD_ON, wanted), span=(0.05, 0.3)),
            self._after_the_move(),
            fade(stop_signs(wanted, 0.5), span=(0.05, 0.3)),
            grow(directed(self.context, Role.CONNECTOR, link), span=(0.5, 1)),
            still(Dots(Role.MEETING, ring)),
            corner=moved.terminal,
        )
        edges = np.vstack((wanted, rounded.rejoin[[moved.item]], rounded.detour[[moved.item]]))
        texts = ["taken", "free", f"{SIDE_NAMES[moved.side]}’s line"]
        focus = self.close_on(np.add(cell, (-1, -1, 1, 1)).clip(0))
        return replace(step, focus=focus, notes=(Labels(Role.NOTE, edges, texts=texts),))

    def alternating(self) -> Step:
        links = [moving.links(self.stages, self._staircase, side) for side in (0, 1)]
        if not sum(map(len, links)):
            return self.lacking("There are no connectors that could meet each other.")
        panels = []
        for axis in (0, 1):
            under, over = [], []
            for side, (begin, end) in enumerate(in_turn(2)):
                edges = links[side][links[side][:, axis] != links[side][:, axis + 2]]
                bands = moving.bands(self.stages, self._staircase, side, axis)
                under.append(
                    fade(Boxes(_BANDS[side], bands, quiet=True), span=(begin, (begin + end) / 2))
                )
                over.append(grow(of_side(self.context, side, edges), span=(begin, end)))
            panels.append((*under, self.ground(), *over))
        return Step(
            "Nor can the new edges that close the gaps clash with each other. A’s cross only every "
            "second band of the grid, and B’s only the bands in between.",
            panels[0],
            focus=self._close_up,
            title="Horizontal new edges",
            beside=Panel(panels[1], "Vertical new edges"),
        )

    def apart(self) -> Step:
        halves = parted(self.solution, self._staircase)
        a, b = (of_side(self.context, side, halves[side]) for side in (0, 1))
        before = number(self.stages.staircase_bounds[self._staircase])
        after = self.length(np.vstack((a.at, b.at)))
        step = self._in_staircase(
            "So nothing clashes, and every corner keeps both its paths. The added length goes "
            f"from {before} to {after}.",
            still(Lines(Role.HEAD_ON, self.clashes(self._staircase)), self._tree(0), self._tree(1)),
        )
        rounded = self.ground(), grow(a, span=(0.05, 0.5)), grow(b, span=(0.5, 1))
        beside = Panel(rounded, f"Rounded: {after}")
        return replace(step, annotations=(), title=f"A and B: {before}", beside=beside)
