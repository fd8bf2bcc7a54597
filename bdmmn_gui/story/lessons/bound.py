"""What A and B are, and why no network is shorter than the strips plus the two."""

from dataclasses import replace
from functools import cached_property

import numpy as np

from bdmmn_gui.story.algorithm.marks import head_on
from bdmmn_gui.story.lessons import bars
from bdmmn_gui.story.lessons.cost_table import CostTable
from bdmmn_gui.story.lessons.lesson import Lesson, Script, arrows, in_turn, walk
from bdmmn_gui.story.motion import Animation, Effect, Span, fade, grow, still
from bdmmn_gui.story.roles import NETWORK_ROLES, Role
from bdmmn_gui.story.scene import Boxes, Labels, Lines
from bdmmn_gui.story.step import Panel, Step
from bdmmn_gui.story.words import SIDE_NAMES, number, summed
from solver.arrays import Ints
from solver.lemmas import bound, routes
from solver.lemmas.choosing import some_staircases
from solver.solution import Solution
from solver.streets import difference, has_length

_HALVES = (Role.INWARDS, Role.OUTWARDS)
_PATHS = (Role.PATH_THERE, Role.PATH_BACK)
_WAYS = ("towards the corners", "back to the bases")
_MOST_CORNERS = 6  # that are traced, or in the table


class Bound(Lesson):
    name = "bound"
    title = "A and B"
    question = "What are A and B?"
    reads = frozenset({"selection", "optimum"})
    slow_steps = frozenset({"each_split"})

    def script(self) -> Script:
        if not len(self.context.stairs):
            return [self.none]
        program = [self.one_corner, self.more_corners, self.each_split, self.all_corners]
        if self._corners.stop - self._corners.start == 1:
            program = program[:1]
        halves = self.needs, self.parting, self.network_a, self.network_b, self.together
        return [*halves, *program, self.total]

    @cached_property
    def _staircase(self) -> int:
        return some_staircases(self.stages, self.wanted)[0]

    @cached_property
    def _corners(self) -> slice:
        return self.context.stairs.corners(self._staircase)

    @cached_property
    def _network(self) -> Solution:
        """The argument holds for any network. The optimum makes it plainest."""
        return self.optimum() or self.solution

    def _half(self, side: int) -> Lines:
        streets = bound.parted(self._network, self._staircase)[side]
        return arrows(_HALVES[self.way(self._staircase, side)], self.solution.orient(streets))

    def _tree(self, side: int, streets: Ints | None = None) -> Lines:
        streets = self.stages.networks[side].streets[self._corners] if streets is None else streets
        return arrows(NETWORK_ROLES[side], self.solution.orient(streets[has_length(streets)]))

    def _setting(self) -> Animation:
        return still(self.bases(self._staircase), *self.context.ground())

    def _in_staircase(self, caption: str, *animations: Animation, plain: bool = False) -> Step:
        return Step(
            caption,
            (self.ground() if plain else self._setting(), *animations),
            (self.context.dots(Role.CORNER, self.context.corner_terminals(self._staircase)),),
            self.context.around(self._staircase),
            annotated_from=0,
        )

    def none(self) -> Step:
        return self.lacking("This drawing has no staircase, so it needs neither A nor B.")

    def needs(self) -> Step:
        staircase, added = self._staircase, routes.added(self._network, self._staircase)
        streets = np.vstack((routes.strips_around(self.stages, staircase), added))
        corners = self.context.corner_terminals(staircase)[:_MOST_CORNERS].tolist()
        paths = [
            walk(
                _PATHS[self.way(self._staircase, side)],
                self.oriented(routes.corner_route(self.stages, streets, staircase, corner, side)),
                (begin, end - 0.03),
                None if corner == corners[-1] else (end - 0.02, end + 0.02),
            )
            for corner, (begin, end) in zip(corners, in_turn(len(corners), (0.15, 1)), strict=True)
            for side in (0, 1)
        ]
        whose = "The shortest network" if self._network.optimal else "The algorithm’s network"
        return self._in_staircase(
            f"{whose} adds {self.length(added)} to the strips in this staircase. Those streets "
            "give each corner a path there from the bases, and a path back.",
            grow(arrows(Role.COMPLETION, self.solution.orient(added)), span=(0, 0.15)),
            *paths,
            plain=True,
        )

    def parting(self) -> Step:
        there, back = (self._half(self.way(self._staircase, way)) for way in (0, 1))
        lengths = self.length(there.at), self.length(back.at)
        step = self._in_staircase(
            "A one-way street serves only paths there, or only paths back. So the added streets "
            f"part into two halves: {lengths[0]} + {lengths[1]} = "
            f"{self.length(np.vstack((there.at, back.at)))}.",
            still(there),
            Animation((back,), leave=(0.35, 0.75)),
        )
        beside = Panel((self._setting(), fade(back, span=(0.35, 0.75))), f"Back: {lengths[1]}")
        return replace(step, title=f"There: {lengths[0]}", beside=beside)

    def _beside_its_half(self, side: int, caption: str) -> Step:
        half, tree, way = self._half(side), self._tree(side), self.way(self._staircase, side)
        cost, length = (
            number(self.stages.networks[side].cost[self._staircase]),
            self.length(half.at),
        )
        dearer = difference(half.at, tree.at)
        lit = ", and this one differs where it is lit" if len(dearer) else ""
        step = self._in_staircase(
            caption.format(way=_WAYS[way], cost=cost, length=length, lit=lit),
            fade(Lines(Role.GLOW, dearer), span=(0.8, 1)),
            still(half, self.leads(side, self._corners)),
        )
        beside = Panel(
            (
                self._setting(),
                fade(Lines(Role.GLOW, difference(tree.at, half.at)), span=(0.8, 1)),
                grow(tree, span=(0.1, 0.8)),
                fade(self.leads(side, self._corners), span=(0.7, 1)),
            ),
            f"{SIDE_NAMES[side]}: {cost}",
        )
        return replace(step, title=f"{('There', 'Back')[way]}: {length}", beside=beside)

    def network_a(self) -> Step:
        return self._beside_its_half(
            0,
            "A is the cheapest set of streets {way}, even if they run against the other half or "
            "a strip. So no network’s half can cost less{lit}: {cost} ≤ {length}.",
        )

    def network_b(self) -> Step:
        return self._beside_its_half(
            1,
            "B is the same for the other half: the cheapest streets {way}, ignoring A. "
            "Again {cost} ≤ {length}.",
        )

    def together(self) -> Step:
        added = self.solution.orient(routes.added(self._network, self._staircase))
        cost, length = number(self.stages.staircase_bounds[self._staircase]), self.length(added)
        clashes = self.clashes(self._staircase)
        band, signs = head_on(clashes, (0.6, 1))
        outcome = "Here they clash, so they" if len(clashes) else "In general they clash, and"
        step = self._in_staircase(
            "That is why there are two: each is easy to find if it ignores the other. "
            f"{outcome} give only a lower bound: {cost} ≤ {length}.",
            still(arrows(Role.COMPLETION, added)),
            plain=True,
        )
        trees = fade(self._tree(0), span=(0, 0.3)), fade(self._tree(1), span=(0.3, 0.6))
        whose = "Optimum adds" if self._network.optimal else "Network adds"
        beside = Panel((self.ground(), band, *trees, signs), f"A and B add: {cost}")
        return replace(step, title=f"{whose}: {length}", beside=beside, annotations=())

    @cached_property
    def _table(self) -> CostTable:
        first, stop = (
            self._corners.start,
            min(self._corners.stop, self._corners.start + _MOST_CORNERS),
        )
        return CostTable(self.context, first, stop)

    def _solving(self, first: int, stop: int, span: Span, lasting: bool) -> list[Animation]:
        """One subproblem, and its cheapest network."""
        tree, (begin, end) = self.stages.networks[0], span
        leave, halfway = None if lasting else (end - 0.01, end + 0.01), (2 * begin + end) / 3
        network = self._tree(0, bound.subtree(tree, first, stop))
        walls = Lines(Role.A, bound.walls(tree, first, stop), quiet=True)
        return [
            Animation(
                (Boxes(Role.SUBPROBLEM, tree.region(first, stop)), walls),
                Effect.FADE,
                (begin, halfway),
                leave,
            ),
            Animation((network,), Effect.GROW, (begin, (begin + 2 * end) / 3), leave),
        ]

    def _filling(self, caption: str, runs: list[tuple[int, int]], *more: Animation) -> Step:
        """These subproblems in turn, each as its cell comes into the table."""
        spans = in_turn(len(runs), (0.02, 0.8 if more else 0.98))
        animations = [
            animation
            for run, span in zip(runs, spans, strict=True)
            for animation in self._solving(*run, span, run == runs[-1])
        ]
        step = self._in_staircase(caption, *animations, *more, plain=True)
        return replace(step, beside=self._table.panel(runs, spans))

    def one_corner(self) -> Step:
        tree, runs = self.stages.networks[0], self._table.runs(1)

        def clarity(run: tuple[int, int]) -> tuple[bool, bool, float]:
            """Best is a real choice, which the finished A makes too."""
            is_in_a = (tree.first[run[0]], tree.stop[run[0]]) == run
            return tree.options(*run).min() > 0, is_in_a, np.ptp(tree.options(*run))

        runs.append(runs.pop(runs.index(max(runs, key=clarity))))  # the last stays in the picture
        corner = runs[-1][0]
        from_wall, from_floor = tree.candidates(corner, corner + 1)
        options = np.vstack((from_wall, from_floor))
        costs = [self.length(option[None]) for option in options]
        step = self._filling(
            "A dynamic program finds A from single corners up, supposing that the faint streets "
            f"around each are built. {self.context.name(tree.frame.terminal[corner])} can then "
            f"join one for {costs[0]} or the other for {costs[1]}, and takes the cheaper.",
            runs,
            fade(Lines(Role.OPTION, options), span=(0.8, 1)),
        )
        return replace(step, notes=(Labels(Role.NOTE, options, texts=costs),))

    def more_corners(self) -> Step:
        runs = [
            run for size in range(2, max(self._table.size, 3)) for run in self._table.runs(size)
        ]
        return self._filling(
            "Then it solves each run of neighbouring corners, the short runs first. Every cell of "
            "the table is one such network.",
            runs,
        )

    def _sum_of(self, segments: Ints, remaining: list[tuple[int, int]], total: float) -> str:
        rest = (self.stages.networks[0].options(*run).min() for run in remaining)
        return summed([*self.grid.lengths(segments), *rest], total)

    def each_split(self) -> Step:
        tree, (whole,) = self.stages.networks[0], self._table.runs(self._table.size)
        costs, animations = tree.options(*whole), []
        ends = self.grid.ranks[tree.frame.terminal[[whole[0], whole[1] - 1]]]
        beyond = np.array([(ends[1, 0], ends[0, 1])])
        shown = [*range(len(costs)), int(costs.argmin())]  # the winner comes again, and stays
        for place, (begin, end) in zip(shown, in_turn(len(shown), (0, 1)), strict=True):
            segments, remaining = bound.split_at(tree, *whole, place)
            rest = np.vstack([segments[:0], *(tree.region(*run) for run in remaining)])
            text = self._sum_of(segments, remaining, costs[place])
            shapes = (
                Boxes(Role.SUBPROBLEM, rest),
                self._tree(0, segments),
                Labels(Role.NOTE, beyond, texts=[text], anchor=0.5),
            )
            leave = None if end == 1 else (end - 0.02, end)
            animations.append(Animation(shapes, Effect.FADE, (begin, begin + 0.02), leave))
        step = self._in_staircase(
            "A run is solved by trying each place to split it, with the corners on each side "
            "joined to their own base. With the shaded rest from the table, the splits here cost "
            f"{', '.join(map(number, costs[:-1]))} and {number(costs[-1])}.",
            *animations,
            plain=True,
        )
        return replace(step, beside=self._table.panel([whole], [(0.92, 1)]))

    def all_corners(self) -> Step:
        tree, (whole,) = self.stages.networks[0], self._table.runs(self._table.size)
        segments, remaining = bound.best_split(tree, *whole)
        laid = [self.length(segment[None]) for segment in segments]
        first, second = (0.05, 0.4), (0.45, 0.85)
        rest = [a for run in remaining for a in self._solving(*run, second, lasting=True)]
        streets = "one street" if len(segments) == 1 else "two streets"
        rest_is = ", and the table has the rest" if remaining else " and leaves nothing"
        total = self._sum_of(segments, remaining, tree.options(*whole).min())
        step = self._in_staircase(
            f"The cheapest split lays {streets}{rest_is}: {total}.",
            grow(Lines(Role.GLOW, segments), self._tree(0, segments), span=first),
            *rest,
            plain=True,
        )
        costs = [self._table.cost(*run) for run in remaining]
        middles = np.reshape(
            [np.median(tree.region(*run).reshape(-1, 2), axis=0) for run in remaining], (-1, 2)
        )
        notes = (
            Labels(Role.NOTE, segments, texts=laid),
            Labels(Role.NOTE, middles, texts=[f"rest {cost}" for cost in costs]),
        )
        return replace(step, beside=self._table.panel([whole], [(0.7, 1)], remaining), notes=notes)

    def total(self) -> Step:
        strips, a, b = bars.bound_parts(self.stages)
        network, scale = self._network, self._network.length
        name = "optimum" if network.optimal else "network"
        chart = (
            *bars.stack(0, 2, "bound", bars.bound_pieces(self.stages), scale, (0, 0.7)),
            *bars.stack(
                1, 2, name, [bars.Piece(Role.CELL_STRIP, network.length, "")], scale, (0.7, 1)
            ),
        )
        trees = [self.context.network(side, slice(None)) for side in (0, 1)]
        return Step(
            "Every network has the strips, and in each staircase at least A and B. So none is "
            f"shorter than the lower bound, {number(strips)} + {number(a)} + {number(b)} = "
            f"{number(strips + a + b)}.",
            (
                still(self.context.backdrop),
                fade(Lines(Role.BOUNDARY, self.context.strip_streets), span=(0, 0.23)),
                grow(trees[0], span=(0.23, 0.47)),
                grow(trees[1], span=(0.47, 0.7)),
            ),
            beside=Panel(chart, "Lengths", bars.SIZE),
        )
