"""Why the plain network N∅ will not do."""

from functools import cached_property

import numpy as np

from bdmmn_gui.story.lessons.lesson import Lesson, Script, arrows, in_turn, walk
from bdmmn_gui.story.motion import Animation, Effect, fade, grow, still
from bdmmn_gui.story.roles import Role
from bdmmn_gui.story.scene import Boxes, Dots, Labels, Lines
from bdmmn_gui.story.step import Panel, Step
from bdmmn_gui.story.words import number, percent
from solver.arrays import Ints
from solver.empty_rectangles import empty_rectangles_solution
from solver.lemmas import rectangles
from solver.lemmas.choosing import some_staircases
from solver.lemmas.forced_strips import boundaries, find_strip
from solver.lemmas.splicing import far_terminal
from solver.solution import Solution
from solver.streets import NO_STREETS, difference, reverse

_MOST_WITH_ALL_RECTANGLES = 40  # terminals
_MOST_TURNS = 24
_DRAWN_FANS = (5, 8, 12, 16)
_PLOTTED_FANS = (5, 10, 15, 20, 25, 30, 35)
_FAN_CHART, _PLOT = (1.0, 1.1), (1.0, 1.0)


class EmptyRectangles(Lesson):
    name = "empty-rectangles"
    title = "A simpler way?"
    question = "Why not outline all empty rectangles?"
    reads = frozenset({"selection", "optimum"})

    def script(self) -> Script:
        return [self.one_rectangle, self.growing, self.waste, self.fans, self.ratios]

    @cached_property
    def _plain(self) -> Solution:
        return empty_rectangles_solution(self.solution).with_flipped(self.solution.flipped)

    @cached_property
    def _better(self) -> Solution:
        return self.optimum() or self.solution

    @cached_property
    def _pair(self) -> tuple[int, int]:
        """With an empty rectangle: the wanted pair, or a corner's, or a strip's."""
        if len(self.wanted) == 2 and not rectangles.inside(self.grid, *self.wanted).any():
            return self.wanted[0], self.wanted[1]
        if not len(self.context.stairs):
            return find_strip(self.grid, self.wanted)[:2]
        staircase = some_staircases(self.stages, self.wanted)[0]
        corners = self.context.corner_terminals(staircase)
        return far_terminal(self.stages, staircase), int(corners[len(corners) // 2])

    def one_rectangle(self) -> Step:
        loop = self.oriented(boundaries(self.grid, np.array(self._pair)))
        return Step(
            f"The rectangle of {self.context.names(self._pair)} holds no other terminal. Once "
            "round it gives both their paths, with no staircases and no rounding.",
            (
                still(self.context.backdrop),
                fade(self.rectangle(*self._pair), span=(0, 0.25)),
                walk(Role.PATH_THERE, loop[:2], (0.25, 0.6)),
                walk(Role.PATH_BACK, loop[2:], (0.6, 1)),
            ),
            (self.subjects(*self._pair),),
            self.close_on(loop),
            annotated_from=0,
        )

    def growing(self) -> Step:
        streets, orient = self._plain.streets(), self.solution.orient
        animations, which = [grow(arrows(Role.STREET, streets))], "all"
        if len(self.grid) <= _MOST_WITH_ALL_RECTANGLES:
            pairs = rectangles.empty_pairs(self.grid)
            turns = np.array_split(pairs, min(len(pairs), _MOST_TURNS))
            animations, which, done = [], f"all {len(pairs):,}", NO_STREETS
            for turn, (begin, end) in zip(turns, in_turn(len(turns), (0, 0.9)), strict=True):
                fill = Boxes(Role.RECTANGLE, self.grid.ranks[turn].reshape(-1, 4))
                new = difference(boundaries(self.grid, turn), done)
                done = np.vstack((done, new))
                animations.append(
                    Animation((fill,), Effect.FADE, (begin, (begin + end) / 2), (end, end + 0.04))
                )
                animations.append(grow(Lines(Role.STREET, orient(new)), span=(begin, end)))
            animations.append(fade(arrows(Role.STREET, streets), span=(0.9, 1)))
        return Step(
            f"The network N∅ does that for {which} empty rectangles, and is "
            f"{number(self._plain.length)} long. It is valid, as any other pair can go by way of a "
            "terminal in its rectangle.",
            (still(self.context.backdrop), *animations),
        )

    def _wasted(self, plain: Solution, better: Solution) -> Ints:
        """N∅'s streets where the other network has none."""
        others = better.completion.streets
        return difference(plain.completion.streets, np.vstack((others, reverse(others))))

    @cached_property
    def _marked(self) -> tuple[Animation, Animation]:
        waste = Lines(Role.EXTRA, self._wasted(self._plain, self._better))
        return still(self.context.backdrop, waste), still(
            arrows(Role.STREET, self._plain.streets())
        )

    def waste(self) -> Step:
        plain, better = self._plain, self._better
        name = "the optimum" if better.optimal else "the algorithm’s network"
        excess = plain.length / better.length - 1
        caption = (
            f"Here N∅ is no longer than {name}: {number(plain.length)} against "
            f"{number(better.length)}."
        )
        if excess > 1e-11:
            caption = (
                f"But it shares too little: N∅ is {number(plain.length)} long against "
                f"{number(better.length)} for {name}. That is {percent(excess)} more."
            )
        backdrop, waste = self._marked[0].shapes
        return Step(
            caption,
            (still(backdrop), Animation((waste,), Effect.GROW, (0.2, 1)), self._marked[1]),
            title=f"Empty rectangles, N∅: {number(plain.length)}",
            beside=Panel(
                (still(backdrop, arrows(Role.STREET, better.streets())),),
                f"{'Optimum' if better.optimal else 'Algorithm'}: {number(better.length)}",
            ),
            example=None if excess > 1e-11 else "counterexample",
        )

    def fans(self) -> Step:
        animations = []
        for count, (begin, end) in zip(_DRAWN_FANS, in_turn(len(_DRAWN_FANS), (0, 1)), strict=True):
            plain, optimum = rectangles.fan(count)
            to_chart = np.array((1, 0.9)) / (count - 1)
            ratio = (
                f"{count} terminals: N∅ {number(plain.length)}, optimum {number(optimum.length)}"
            )
            shapes = (
                Lines(Role.EXTRA, self._wasted(plain, optimum) * np.tile(to_chart, 2), quiet=True),
                Lines(Role.CHART_LINE, plain.streets() * np.tile(to_chart, 2)),
                Dots(Role.TERMINAL, plain.stages.grid.ranks * to_chart),
                Labels(Role.CHART_TEXT, np.array([(0.5, 0.97)]), texts=[ratio], anchor=0.5),
            )
            leave = None if end == 1 else (end, end + 0.04)
            animations.append(Animation(shapes, Effect.FADE, (begin, begin + 0.06), leave))
        return Step(
            "A fan makes it worse. N∅ gives each corner two long streets of its own, where the "
            "optimum lets many corners share a few.",
            self._marked,
            beside=Panel(tuple(animations), "N∅ on ever longer fans", _FAN_CHART),
        )

    def ratios(self) -> Step:
        ratios = np.array(
            [plain.length / best.length for plain, best in map(rectangles.fan, _PLOTTED_FANS)]
        )
        x = 0.04 + 0.92 * (np.arange(len(ratios)) + 0.5) / len(ratios)
        floor, unit = 0.14, 0.78 / ratios.max()
        animations = [
            still(
                Labels(
                    Role.CHART_TEXT,
                    np.column_stack((x, 0 * x + floor - 0.04)),
                    texts=list(map(str, _PLOTTED_FANS)),
                    anchor=0.5,
                ),
                Labels(
                    Role.CHART_NOTE,
                    np.array([(0.5, 0.03)]),
                    texts=["terminals in the fan"],
                    anchor=0.5,
                ),
            )
        ]
        for middle, ratio, span in zip(x, ratios, in_turn(len(ratios), (0, 0.9)), strict=True):
            top = floor + unit * ratio
            bar = Boxes(Role.CELL_MISSING, np.array([(middle - 0.058, floor, middle + 0.058, top)]))
            label = Labels(
                Role.CHART_TEXT,
                np.array([(middle, floor + 0.04)]),
                texts=[f"{ratio:.2f}"],
                anchor=0.5,
            )
            animations += [
                Animation((bar,), Effect.SLIDE, span, source=bar.at[:, [0, 1, 2, 1]]),
                fade(label, span=span),
            ]
        ceiling = floor + 2 * unit
        animations.append(
            still(
                Lines(Role.OPTION, np.array([(0, ceiling, 1, ceiling)])),
                Labels(
                    Role.CHART_NOTE,
                    np.array([(0, ceiling + 0.035)]),
                    texts=["the algorithm’s limit"],
                    anchor=0,
                ),
            )
        )
        return Step(
            f"Its ratio to the optimum keeps growing with the fan, to {ratios[-1]:.2f} at "
            f"{_PLOTTED_FANS[-1]} terminals. The algorithm’s ratio is never above 2.",
            self._marked,
            beside=Panel(tuple(animations), "N∅ / optimum", _PLOT),
        )
