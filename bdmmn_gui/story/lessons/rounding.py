"""Why A and B must be rounded, and how that keeps them apart."""

from dataclasses import replace
from functools import cached_property

import numpy as np

from bdmmn_gui.story.lessons.lesson import Lesson, Script, arrows, attempt, walk
from bdmmn_gui.story.motion import Animation, grow, slide, still, trace
from bdmmn_gui.story.roles import NETWORK_ROLES, Role
from bdmmn_gui.story.scene import Labels, Lines
from bdmmn_gui.story.step import Panel, Step
from bdmmn_gui.story.words import SIDE_NAMES, number
from solver.arrays import Ints
from solver.lemmas import clashing, routes
from solver.lemmas.bound import parted
from solver.reach import clashes
from solver.rounding import Link, own_lines
from solver.streets import has_length
from solver.wording import counted

_PATHS = (Role.PATH_THERE, Role.PATH_BACK)
_LANES = (Role.EVEN, Role.ODD)
_MOST_CORNERS = 40  # whose routes are tried


class Rounding(Lesson):
    name = "rounding"
    title = "Rounding"
    question = "Why round?"

    def script(self) -> Script:
        if not len(self.context.stairs):
            return [self.none]
        return [
            self.directed,
            self.clash,
            self.cut_off,
            self.lanes,
            self.before,
            self.after,
            self.branches,
            self.apart,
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

    @cached_property
    def _all_clashes(self) -> Ints:
        return self.solution.orient(np.vstack(clashing.clashes_in(self.stages, self._staircase)))

    def _streets(self, side: int) -> Ints:
        streets = self.stages.networks[side].streets[self._corners]
        return streets.compress(has_length(streets), axis=0)

    def _tree(self, side: int, quiet: bool = False) -> Lines:
        return arrows(NETWORK_ROLES[side], self.solution.orient(self._streets(side)), quiet)

    @cached_property
    def _lanes(self) -> list[Ints]:
        return [own_lines(tree.frame, self._staircase) for tree in self.stages.networks]

    def _lane_lines(self, side: int) -> Lines:
        return arrows(_LANES[side], self.solution.orient(self._lanes[side]))

    def _on_lanes(self, caption: str, *animations: Animation, corner: int) -> Step:
        step = self._in_staircase(caption, *animations, corner=corner)
        return replace(step, animations=(still(*map(self._lane_lines, (0, 1))), *step.animations))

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
        found, trees = self._all_clashes, still(self._tree(0), self._tree(1))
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
        even, odd = map(self._lane_lines, (0, 1))
        owners = [
            arrows(role, lanes.at, quiet=True)
            for role, lanes in zip(NETWORK_ROLES, (even, odd), strict=True)
        ]
        step = self._in_staircase(
            "The cure is to give every second line to A, and the lines in between to B. Each line "
            "then has one direction, so nothing on them can clash.",
            grow(even, owners[0], span=(0.05, 0.5)),
            grow(odd, owners[1], span=(0.5, 1)),
        )
        return replace(step, annotations=())

    @cached_property
    def _moved(self) -> tuple[int, int] | None:
        """A side, and a place in its `moved_corner`: the one that shows the most."""
        options = []
        for side, rounded in enumerate(self.stages.rounded):
            span = np.array((self._corners.start, self._corners.stop), rounded.moved_corner.dtype)
            for item in range(*rounded.moved_corner.searchsorted(span))[:_MOST_CORNERS]:
                corner = rounded.moved_corner[item]
                segment, others = (
                    rounded.pruned[[corner]],
                    np.vstack((self._streets(1 - side), self._strips)),
                )
                is_wanted = self._terminal(side, corner) in self.wanted
                length = self.grid.length(rounded.shortened[[item]])
                is_plain = rounded.link[item] == Link.CONNECTOR
                has_branches = has_length(rounded.outer[[item]])[0]
                is_clashing = len(clashes(segment, others)) > 0
                merits = is_wanted, length > 0, is_plain, has_branches, is_clashing, length
                options.append((*merits, side, item))
        return max(options)[-2:] if options else None

    def before(self) -> Step:
        if self._moved is None:
            return self.lacking("Here every segment already lies on one of its own lines.")
        side, item = self._moved
        corner = int(self.stages.rounded[side].moved_corner[item])
        terminal, way = self._terminal(side, corner), self.way(self._staircase, side)
        segment = self.solution.orient(self.stages.networks[side].streets[[corner]])
        return self._on_lanes(
            f"{SIDE_NAMES[side]}’s path {('to', 'from')[way]} {self.context.name(terminal)} runs "
            f"along one of {SIDE_NAMES[1 - side]}’s lines, the wrong way. That segment cannot "
            "stay.",
            grow(Lines(Role.HEAD_ON, segment), span=(0.6, 0.9)),
            walk(_PATHS[way], self.oriented(self._route(side, corner)), (0.05, 0.6)),
            corner=terminal,
        )

    def _rerouted(self, side: int, terminal: int, via: Ints) -> Ints:
        streets = np.vstack((self._strips, parted(self.solution, self._staircase)[side]))
        return routes.corner_route(self.stages, streets, self._staircase, terminal, side, via)

    def _copying(self, side: int, copy: Ints, segment: Ints) -> tuple[Animation, ...]:
        """The copy slides off the segment, which leaves a trace."""
        source = np.where(np.tile(segment[:, :2] == segment[:, 2:], 2), segment, copy)
        orient = self.solution.orient
        return (
            still(Lines(NETWORK_ROLES[side], segment, quiet=True)),
            *slide(arrows(NETWORK_ROLES[side], orient(copy)), orient(source), (0.05, 0.35)),
        )

    def after(self) -> Step:
        if self._moved is None:
            return self.lacking("So no segment has to move, and rounding adds nothing.")
        side, item = self._moved
        rounded = self.stages.rounded[side]
        corner = int(rounded.moved_corner[item])
        terminal, link = self._terminal(side, corner), rounded.joining(np.array([item]))
        route = self._rerouted(side, terminal, link[0, 2:] if side else link[0, :2])
        links = self.solution.orient(np.vstack((link, rounded.rejoin[[item]])))
        own, other = SIDE_NAMES[side], SIDE_NAMES[1 - side]
        way = "a connector" if rounded.link[item] == Link.CONNECTOR else "a way round one cell"
        others = self.solution.orient(parted(self.solution, self._staircase)[1 - side])
        step = self._on_lanes(
            f"So it moves to the next line of {own}’s, and {way} that {other} does not use joins "
            f"that copy to {self.context.name(terminal)}. The new path is as short as the old: "
            f"{self.length(route)} against {self.length(self._route(side, corner))}.",
            trace(Lines(Role.GLOW, self.oriented(route)), (0.6, 1)),
            still(arrows(NETWORK_ROLES[1 - side], others, quiet=True)),
            *self._copying(side, rounded.shortened[[item]], rounded.pruned[[corner]]),
            grow(arrows(NETWORK_ROLES[side], links), span=(0.4, 0.6)),
            corner=terminal,
        )
        return replace(step, notes=(Labels(Role.NOTE, link, texts=["connector"]),))

    def branches(self) -> Step:
        side, item = self._moved or (0, 0)
        rounded, tree = self.stages.rounded[side], self.stages.networks[side]
        if self._moved is None or not has_length(outer := rounded.outer[[item]])[0]:
            return self.lacking("No other corner needs a copy of this segment on its far side.")
        corner = int(rounded.moved_corner[item])
        children = self._corners.start + np.flatnonzero(tree.parent[self._corners] == corner)
        terminal = self._terminal(side, int(children[tree.line[children].argmax()]))
        ends = outer.reshape(2, 2)
        route = self._rerouted(side, terminal, ends[side])
        return self._on_lanes(
            f"The path of {self.context.name(terminal)} used that segment too, from its other "
            "side. So a second copy goes there, and a segment can end up doubled.",
            trace(Lines(Role.GLOW, self.oriented(route)), (0.5, 1)),
            *self._copying(side, outer, rounded.pruned[[corner]]),
            still(arrows(NETWORK_ROLES[side], self.solution.orient(rounded.shortened[[item]]))),
            corner=terminal,
        )

    def apart(self) -> Step:
        halves = parted(self.solution, self._staircase)
        before, after = (
            number(self.stages.staircase_bounds[self._staircase]),
            self.length(np.vstack(halves)),
        )
        rounded = [
            arrows(role, self.solution.orient(half))
            for role, half in zip(NETWORK_ROLES, halves, strict=True)
        ]
        step = Step(
            "Once that is done for each segment, nothing clashes and every corner keeps both "
            f"paths. The added length goes from {before} to {after}.",
            (
                self.ground(),
                still(Lines(Role.HEAD_ON, self._all_clashes), self._tree(0), self._tree(1)),
            ),
            focus=self.context.around(self._staircase),
        )
        growing = grow(rounded[0], span=(0.05, 0.5)), grow(rounded[1], span=(0.5, 1))
        return replace(
            step,
            title=f"A and B: {before}",
            beside=Panel((self.ground(), *growing), f"Rounded: {after}"),
        )
