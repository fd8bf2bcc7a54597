"""Why A and B must be rounded, and how that keeps them apart."""

from dataclasses import replace
from functools import cached_property

import numpy as np

from bdmmn_gui.story.algorithm.marks import stop_signs
from bdmmn_gui.story.lessons.lesson import Lesson, Script, arrows, attempt, walk
from bdmmn_gui.story.motion import Animation, fade, grow, slide, still
from bdmmn_gui.story.roles import NETWORK_ROLES, Role
from bdmmn_gui.story.scene import Labels, Lines
from bdmmn_gui.story.step import Panel, Step
from bdmmn_gui.story.words import SIDE_NAMES, number
from solver.arrays import Ints
from solver.lemmas import clashing, moving, routes
from solver.lemmas.bound import parted
from solver.reach import clashes
from solver.rounding import Link
from solver.streets import difference, has_length
from solver.wording import counted

_LANES = (Role.LANE_A, Role.LANE_B)
_MOST_CORNERS = 40  # whose routes are tried


class Rounding(Lesson):
    name = "rounding"
    title = "Rounding"
    question = "Why round?"

    def script(self) -> Script:
        if not len(self.context.stairs):
            return [self.none]
        return [
            *(self.directed, self.clash, self.cut_off, self.lanes, self.misplaced),
            *(self.before, self.shifted, self.after, self.branches, self.apart),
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
        return self._of_side(side, self._streets(side), quiet)

    @cached_property
    def _lanes(self) -> list[Lines]:
        lanes = (moving.lanes(self.stages, self._staircase, side) for side in (0, 1))
        return list(map(arrows, _LANES, map(self.solution.orient, lanes)))

    def _of_side(self, side: int, streets: Ints, quiet: bool = False) -> Lines:
        return arrows(NETWORK_ROLES[side], self.solution.orient(streets), quiet)

    def _on_lanes(self, caption: str, *animations: Animation, corner: int | None = None) -> Step:
        """Without the strips, so that what lies on which line is plain."""
        return Step(
            caption,
            (still(self.context.backdrop, *self._lanes), *animations),
            () if corner is None else (self.subjects(corner),),
            self.context.around(self._staircase),
            annotated_from=0,
        )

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
        step = self._in_staircase(
            "The cure is to give every second line to A, and the lines in between to B. Each line "
            "has one direction, the same as the strips on it, so nothing on them can clash."
        )
        lanes = grow(self._lanes[0], span=(0.05, 0.5)), grow(self._lanes[1], span=(0.5, 1))
        return replace(step, animations=(*lanes, *step.animations), annotations=())

    def misplaced(self) -> Step:
        wrong = np.vstack([moving.misplaced(self.stages, self._staircase, s) for s in (0, 1)])
        if not len(wrong):
            return self.lacking("Here every segment already lies on one of its own lines.")
        lie = "lies" if len(wrong) == 1 else "lie"
        return self._on_lanes(
            f"A segment on its own line stays. But {counted(len(wrong), 'segment')} {lie} on a "
            "line of the other’s, and must move.",
            fade(self._tree(0), self._tree(1), span=(0, 0.35)),
            fade(stop_signs(wrong), span=(0.5, 1)),
        )

    @cached_property
    def _moved(self) -> moving.Moved | None:
        return moving.find_moved(self.stages, self._staircase, self.wanted)

    def _path(self, moved: moving.Moved) -> str:
        way = ("to", "from")[self.way(self._staircase, moved.side)]
        return f"path {way} {self.context.name(moved.terminal)}"

    def before(self) -> Step:
        if (moved := self._moved) is None:
            return self.lacking("So every path already runs the way of its lines.")
        side, _, corner, terminal = moved
        return self._on_lanes(
            f"Take {SIDE_NAMES[side]}’s {self._path(moved)}. It runs along one of "
            f"{SIDE_NAMES[1 - side]}’s lines, against that line’s direction.",
            walk(NETWORK_ROLES[side], self.oriented(self._route(side, corner)), (0.05, 0.6)),
            fade(stop_signs(self.stages.networks[side].streets[[corner]]), span=(0.6, 0.9)),
            corner=terminal,
        )

    def _copying(self, side: int, copy: Ints, segment: Ints) -> tuple[Animation, ...]:
        """The copy slides off the segment, which leaves a trace."""
        source = np.where(np.tile(segment[:, :2] == segment[:, 2:], 2), segment, copy)
        return (
            still(Lines(Role.PRUNED, segment, quiet=True)),
            *slide(self._of_side(side, copy), self.solution.orient(source), (0.1, 0.5)),
        )

    def shifted(self) -> Step:
        if (moved := self._moved) is None:
            return self.lacking("No segment has to move to another line.")
        side, item, corner, terminal = moved
        rounded = self.stages.rounded[side]
        step = self._on_lanes(
            f"The next line is {SIDE_NAMES[side]}’s own, so the segment moves there. That leaves "
            f"a gap of one edge in the {self._path(moved)}.",
            fade(Lines(Role.GLOW, gap := rounded.connector[[item]]), span=(0.6, 0.9)),
            still(self._of_side(side, moving.stub(self.stages, moved))),
            *self._copying(side, rounded.inner[[item]], rounded.pruned[[corner]]),
            corner=terminal,
        )
        return replace(step, notes=(Labels(Role.NOTE, gap, texts=["gap"]),))

    def after(self) -> Step:
        if (moved := self._moved) is None:
            return self.lacking("With no gap to close, rounding adds nothing.")
        side, item, corner, terminal = moved
        rounded = self.stages.rounded[side]
        link = rounded.joining(np.array([item]))
        via = link[0, 2:] if side else link[0, :2]
        route = moving.rerouted(self.solution, self._staircase, side, terminal, via)
        closing = f"A connector closes the gap, as the rounded {SIDE_NAMES[1 - side]} leaves that "
        closing += "edge free."
        if rounded.link[item] != Link.CONNECTOR:
            closing = "That edge is taken, so the path goes round the other side of one cell."
        others = parted(self.solution, self._staircase)[1 - side]
        return self._on_lanes(
            f"{closing} The new path is as short as the old: {self.length(route)} against "
            f"{self.length(self._route(side, corner))}.",
            fade(self._of_side(1 - side, others, quiet=True), span=(0, 0.2)),
            still(self._of_side(side, moving.stub(self.stages, moved))),
            still(self._of_side(side, rounded.shortened[[item]])),
            walk(NETWORK_ROLES[side], self.oriented(route), (0.5, 1)),
            grow(arrows(Role.CONNECTOR, self.solution.orient(link)), span=(0.25, 0.5)),
            corner=terminal,
        )

    def branches(self) -> Step:
        side, item, corner, _ = self._moved or (0, 0, 0, 0)
        rounded, tree = self.stages.rounded[side], self.stages.networks[side]
        if self._moved is None or not has_length(outer := rounded.outer[[item]])[0]:
            return self.lacking("No other corner needs a copy of this segment on its far side.")
        children = self._corners.start + np.flatnonzero(tree.parent[self._corners] == corner)
        terminal = self._terminal(side, int(children[tree.line[children].argmax()]))
        via = outer.reshape(2, 2)[side]
        route = moving.rerouted(self.solution, self._staircase, side, terminal, via)
        return self._on_lanes(
            f"The path of {self.context.name(terminal)} joined that segment from its other side. "
            "So a second copy goes to the next line there, and a segment can end up doubled.",
            *self._copying(side, outer, rounded.pruned[[corner]]),
            still(self._of_side(side, rounded.shortened[[item]])),
            walk(NETWORK_ROLES[side], self.oriented(route), (0.55, 1)),
            corner=terminal,
        )

    def apart(self) -> Step:
        a, b = map(self._of_side, (0, 1), parted(self.solution, self._staircase))
        both = np.vstack((a.at, b.at))
        astray = difference(both, np.vstack([lanes.at for lanes in self._lanes]))
        before, after = number(self.stages.staircase_bounds[self._staircase]), self.length(both)
        but = " except on the lit edges, which the other leaves free" if len(astray) else ""
        step = self._on_lanes(
            f"Now each network keeps to its own lines{but}. So nothing clashes, and the added "
            f"length goes from {before} to {after}.",
            still(self._tree(0), self._tree(1), stop_signs(self._all_clashes)),
        )
        rounded = (
            still(self.context.backdrop, *self._lanes),
            fade(Lines(Role.GLOW, astray), span=(0.8, 1)),
            grow(a, span=(0.05, 0.4)),
            grow(b, span=(0.4, 0.8)),
        )
        return replace(step, title=f"A and B: {before}", beside=Panel(rounded, f"Rounded: {after}"))
