"""What is asked: shortest paths, one-way streets, and what they cost."""

from dataclasses import replace
from functools import cached_property

import numpy as np

from bdmmn_gui.story.algorithm.marks import stop_signs
from bdmmn_gui.story.lessons.lesson import (
    Lesson,
    Script,
    arrows,
    attempt,
    in_turn,
    walk,
)
from bdmmn_gui.story.motion import Animation, fade, grow, slide, still
from bdmmn_gui.story.roles import Role
from bdmmn_gui.story.scene import Dots, Labels, Lines
from bdmmn_gui.story.step import Panel, Step
from bdmmn_gui.story.words import number
from solver.arrays import Ints
from solver.lemmas import two_way
from solver.lemmas.choosing import sides, some_terminals
from solver.lemmas.problem import along_sides, by_stairs, find_detour, find_pair
from solver.lemmas.routes import backwards
from solver.paths import find_path
from solver.solution import Solution

_MOST_WITH_PATHS = 2_000  # terminals


class Problem(Lesson):
    name = "problem"
    title = "The problem"
    question = "What is asked?"
    reads = frozenset({"selection", "optimum", "prepared"})

    def script(self) -> Script:
        steps = [self.distance, self.equally_short, self.detour, self.one_way, self.way_back]
        steps += [self.tie, self.valid]
        return steps + [self.price] * (len(self.grid) <= two_way.MOST_TERMINALS)

    @staticmethod
    def prepare(solution: Solution) -> tuple[Ints | None]:
        is_small = 1 < len(solution.terminals) <= two_way.MOST_TERMINALS
        return (two_way.two_way_network(solution.stages.grid) if is_small else None,)

    @cached_property
    def _pair(self) -> tuple[int, int]:
        return find_pair(self.grid, self.wanted)

    @cached_property
    def _ends(self) -> Ints:
        return self.grid.ranks[list(self._pair)]

    @cached_property
    def _there(self) -> Ints:
        return along_sides(self._ends[0], self._ends[1], 1)

    @cached_property
    def _back(self) -> Ints:
        return along_sides(self._ends[1], self._ends[0], 1)

    def _on_pair(self, caption: str, *animations: Animation) -> Step:
        first, second = map(self.context.name, self._pair)
        return Step(
            caption.format(first=first, second=second),
            (still(self.context.backdrop, self.rectangle(*self._pair)), *animations),
            (self.subjects(*self._pair),),
            None if self.context.detailed else self.close_on(self._ends),
            annotated_from=0,
        )

    def distance(self) -> Step:
        width, height = map(number, sides(self.grid, *np.array(self._pair)))
        step = self._on_pair(
            "The dots are terminals, and streets run only across or up and down. So a path from "
            "{first} to {second} covers their rectangle’s height and width: "
            f"{height} + {width} = "
            f"{self.length(self._there)}.",
            walk(Role.PATH_THERE, self._there, (0.1, 0.8)),
        )
        return replace(step, notes=(Labels(Role.NOTE, self._there, texts=[height, width]),))

    def equally_short(self) -> Step:
        start, goal = self._ends
        stairs, lower = by_stairs(start, goal), along_sides(start, goal, 0)
        is_upright = stairs[:, 0] == stairs[:, 2]
        flattened = stairs.copy()
        flattened[is_upright, 0::2], flattened[~is_upright, 1::2] = start[0], goal[1]
        return self._on_pair(
            "Every path that only heads towards {second} is exactly as long, "
            f"{self.length(stairs)}: its pieces slide onto the same two sides. These are the "
            "shortest paths.",
            still(arrows(Role.PATH_THERE, self._there, quiet=True)),
            walk(Role.PATH_THERE, lower, (0, 0.2), leave=(0.2, 0.3)),
            fade(arrows(Role.PATH_THERE, lower, quiet=True), span=(0.2, 0.3)),
            fade(arrows(Role.PATH_THERE, stairs, quiet=True), span=(0.5, 0.6)),
            walk(Role.PATH_THERE, stairs, (0.25, 0.55), leave=(0.65, 0.66)),
            slide(arrows(Role.PATH_THERE, flattened), stairs, (0.65, 1))[1],
        )

    def detour(self) -> Step:
        found = find_detour(self.grid, *self._ends)
        if found is None:
            return self.lacking("Two terminals leave no room for a detour. Add a third.")
        route, excess = found
        texts = [f"+{self.length(leg[None])}" for leg in excess]
        step = self._on_pair(
            "This path heads away from {second} and has to undo that: "
            f"{self.length(self._there)} + {self.length(excess)} = {self.length(route)}. "
            "A detour is not allowed, however small.",
            walk(Role.PATH_THERE, route, (0, 0.65)),
            fade(arrows(Role.EXCESS, excess), span=(0.65, 0.9)),
        )
        return replace(
            step,
            focus=step.focus and self.close_on(route),
            notes=(Labels(Role.NOTE, excess, texts=texts),),
        )

    def one_way(self) -> Step:
        under, *over = attempt(backwards(self._there), self._there, (0.1, 1))
        return self._on_pair(
            "Every street is one-way. {second} cannot go back the way that {first} came: "
            "that street would be needed both ways.",
            under,
            still(arrows(Role.PATH_THERE, self._there)),
            *over,
        )

    def way_back(self) -> Step:
        return self._on_pair(
            "So the path back needs streets of its own. It must be a shortest path too, "
            f"{self.length(self._back)} long.",
            still(arrows(Role.PATH_THERE, self._there)),
            walk(Role.PATH_BACK, self._back, (0.1, 1)),
        )

    def tie(self) -> Step:
        start, goal = self._ends
        there, back = self._there.copy(), self._back.copy()
        there[:, 1::2] = back[:, 1::2] = start[1]
        moved, span = np.array([(goal[0], start[1])]), (0.1, 0.7)
        step = self._on_pair(
            "If {second} moved onto the row of {first}, both paths would need the one street "
            "between them. So no network exists once two terminals share an x or a y.",
            fade(Lines(Role.HEAD_ON, there[1:]), span=(0.7, 0.9)),
            *slide(arrows(Role.PATH_THERE, there), self._there, span),
            *slide(arrows(Role.ATTEMPT, back), self._back, span),
            *slide(Dots(Role.TIE, moved), goal[None], span),
            fade(stop_signs(there[1:]), span=(0.7, 0.9)),
        )
        return replace(step, annotations=(self.subjects(self._pair[0]),))

    def valid(self) -> Step:
        size, network = len(self.grid), arrows(Role.STREET, self.solution.streets(), quiet=True)
        pairs = [self._pair] if size <= _MOST_WITH_PATHS else []
        if pairs and len(self.wanted) < 2:
            among = some_terminals(self.grid, ()).tolist()
            others = zip(among[:2], among[:-3:-1], strict=True)
            pairs = [*((a, b) for a, b in others if a != b), *pairs]
        animations = []
        for pair, (begin, end) in zip(pairs, in_turn(len(pairs), (0.15, 1)), strict=True):
            leave = None if end == 1 else (end - 0.02, end + 0.02)
            there, back = in_turn(2, (begin, end - 0.04))
            animations += [
                walk(Role.PATH_THERE, find_path(self.solution, *pair), there, leave),
                walk(Role.PATH_BACK, find_path(self.solution, *pair[::-1]), back, leave),
            ]
        return Step(
            f"A network is valid if every terminal has a shortest path to every other, here "
            f"{size * (size - 1):,} paths. The task is the valid network of least total length.",
            (still(self.context.backdrop), grow(network, span=(0, 0.15)), *animations),
            (self.subjects(*self._pair),) if pairs else (),
            annotated_from=0.72 if len(pairs) > 1 else 0,
        )

    def price(self) -> Step:
        prepared, optimum = self.context.prepared, self.optimum()
        streets = prepared[0] if isinstance(prepared, tuple) else None
        backdrop = still(self.context.backdrop)
        if streets is None or optimum is None:
            is_waiting = prepared is None or streets is not None
            return Step(
                "The shortest networks with two-way and with one-way streets are "
                + ("still being worked out." if is_waiting else "too hard to prove here."),
                (backdrop,),
                title="Two-way",
                beside=Panel((backdrop,), "One-way"),
            )
        one_way = arrows(Role.STREET, optimum.streets())
        return Step(
            f"With two-way streets the shortest network would be {self.length(streets)} long. "
            f"With one-way streets it is {number(optimum.length)}, and no method is known that "
            "always finds that quickly.",
            (backdrop, grow(Lines(Role.STREET, streets), span=(0, 0.45))),
            title=f"Two-way: {self.length(streets)}",
            beside=Panel(
                (backdrop, grow(one_way, span=(0.45, 1))), f"One-way: {number(optimum.length)}"
            ),
        )
