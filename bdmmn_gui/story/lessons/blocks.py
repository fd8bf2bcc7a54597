"""Why the strips of a block turn as one, and why blocks do not."""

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
    intended,
    walk,
)
from bdmmn_gui.story.motion import Animation, Effect, fade, grow, still
from bdmmn_gui.story.roles import Role
from bdmmn_gui.story.scene import OUTSIDE, Box, Boxes, Lines
from bdmmn_gui.story.step import Step
from solver.arrays import Ints
from solver.lemmas import compatibility
from solver.lemmas.compatibility import Neighbours
from solver.lemmas.forced_strips import boundaries, find_strip
from solver.lemmas.problem import along_sides
from solver.lemmas.routes import backwards
from solver.paths import find_path
from solver.reach import clashes
from solver.streets import NO_STREETS, difference
from solver.wording import counted

_MOST_TOLD_APART = 2_000
_NO_CUT = (
    "No terminal here has two opposite quadrants empty, so nothing stops the spreading. "
    "All the strips form one block."
)


class Blocks(Lesson):
    name = "blocks"
    title = "Blocks"
    question = "Why does a block turn as one?"

    def script(self) -> Script:
        has_cuts = len(self.stages.blocks.cuts) > 0
        ending = [self.cut, self.through_the_cut] if has_cuts else [self.no_cut]
        neighbours = self.edge_clash, self.edge_agrees, self.touching, self.stranded
        return [*neighbours, self.spreading, *ending]

    def _loop(self, first: int, second: int) -> Ints:
        return self.oriented(boundaries(self.grid, np.array((first, second))))

    def _one_turned(self, strips: Neighbours) -> tuple[Ints, Ints]:
        terminal, kept, turned = strips
        return self._loop(terminal, kept), backwards(self._loop(terminal, turned))

    @cached_property
    def _sharing(self) -> Neighbours | None:
        return compatibility.find_sharing_an_edge(self.stages, self.wanted)

    def _on_two(self, strips: Neighbours, caption: str, *animations: Animation) -> Step:
        terminal, kept, turned = strips
        fills = [self.rectangle(terminal, other) for other in (kept, turned)]
        return Step(
            caption,
            (still(self.context.backdrop, *fills), *animations),
            (self.subjects(terminal),),
            None if self.context.detailed else self.close_on(self.grid.ranks[list(strips)]),
            annotated_from=0,
        )

    def edge_clash(self) -> Step:
        if not (strips := self._sharing):
            return self.lacking("No two strips of this drawing share an edge.")
        terminal, (loop, wrong) = strips.terminal, self._one_turned(strips)
        clash = clashes(loop, wrong)
        return self._on_two(
            strips,
            f"Choose a direction for one strip at {self.context.name(terminal)}. If its neighbour "
            "is turned like this, the street that they share is needed both ways.",
            fade(Lines(Role.HEAD_ON, clash), span=(0.8, 1)),
            walk(Role.STREET, loop, (0, 0.4)),
            walk(Role.WRONG_WAY, wrong, (0.4, 0.8)),
            fade(stop_signs(clash), span=(0.8, 1)),
        )

    def edge_agrees(self) -> Step:
        if not (strips := self._sharing):
            return self.lacking("With no shared edge, no strip passes its direction on that way.")
        terminal, kept, turned = strips
        loop, other = self._loop(terminal, kept), self._loop(terminal, turned)
        return self._on_two(
            strips,
            "A strip has only two directions, so the neighbour must take the other one. "
            "The first choice has decided the second.",
            grow(Lines(Role.GLOW, clashes(loop, backwards(other))), span=(0.15, 0.35)),
            still(arrows(Role.STREET, loop)),
            Animation((arrows(Role.WRONG_WAY, backwards(other)),), leave=(0, 0.2)),
            walk(Role.STREET, other, (0.3, 1)),
        )

    @cached_property
    def _touching(self) -> Neighbours | None:
        return compatibility.find_touching(self.stages, self.wanted)

    def touching(self) -> Step:
        if not (strips := self._touching):
            return self.lacking("No two strips of one block meet here in a terminal alone.")
        terminal, (loop, wrong) = strips.terminal, self._one_turned(strips)
        step = self._on_two(
            strips,
            f"These two strips share only {self.context.name(terminal)}. Turning one of them makes "
            "no street clash, so is it allowed?",
            still(arrows(Role.STREET, loop)),
            Animation((arrows(Role.STREET, backwards(wrong)),), leave=(0.2, 0.4)),
            walk(Role.WRONG_WAY, wrong, (0.4, 1)),
        )
        return replace(step, focus=self._around_touching(strips))

    def _around_touching(self, strips: Neighbours) -> Box:
        return self.close_on(self.grid.ranks[[*strips, compatibility.stranded(self.grid, strips)]])

    def stranded(self) -> Step:
        if not (strips := self._touching):
            return self.lacking("So no terminal can be stranded between two such strips.")
        terminal, (loop, wrong) = strips.terminal, self._one_turned(strips)
        other, both = compatibility.stranded(self.grid, strips), np.vstack((loop, wrong))
        leads_out = self._both_lead_out(terminal, other, both)
        pair = (other, terminal) if leads_out else (terminal, other)
        ranks = self.grid.ranks
        routes = [along_sides(ranks[pair[0]], ranks[pair[1]], axis) for axis in (0, 1)]
        tries = [attempt(r, both, s) for r, s in zip(routes, in_turn(2), strict=True)]
        here, start, goal = map(self.context.name, (terminal, *pair))
        step = self._on_two(
            strips,
            f"No: both streets on {self.context.name(other)}’s side of {here} now lead "
            f"{'out' if leads_out else 'in'}. So {start} has no shortest path to {goal}.",
            *(under for under, _, _ in tries),
            still(arrows(Role.STREET, loop), arrows(Role.WRONG_WAY, wrong)),
            *map(intended, routes, (tried.span for _, tried, _ in tries)),
            *(each for _, *over in tries for each in over),
        )
        focus = self._around_touching(strips)
        return replace(step, annotations=(self.subjects(*pair),), focus=focus)

    def _both_lead_out(self, terminal: int, towards: int, streets: Ints) -> bool:
        here, there = self.grid.ranks[[terminal, towards]]
        first_edge = np.array([(*here, here[0] + np.sign(there[0] - here[0]), here[1])])
        return not len(clashes(first_edge, streets))

    def spreading(self) -> Step:
        first, second = (self._sharing or find_strip(self.grid, self.wanted))[:2]
        waves = [self.solution.orient(w) for w in compatibility.waves(self.stages, first, second)]
        block = int(self.stages.blocks.of(waves[0][:1])[0])
        size = len(self.stages.blocks.terminals(self.grid, block))
        glows, directed, done = [], [], NO_STREETS
        for wave, (begin, end) in zip(waves, in_turn(len(waves), (0, 0.9)), strict=True):
            # Among very many streets the few that came before do not show.
            new = difference(wave, done) if len(wave) <= _MOST_TOLD_APART else wave
            done = np.vstack((done, wave))
            glows.append(
                Animation((Lines(Role.GLOW, new),), Effect.GROW, (begin, end), (end, end + 0.09))
            )
            directed.append(grow(arrows(Role.STREET, new), span=(begin, end)))
        return Step(
            "So one choice spreads from strip to strip. All that it reaches is a block, here "
            f"{counted(size, 'terminal')}, and can only be turned as one.",
            (
                fade(Boxes(Role.BLOCK, self.stages.blocks.boxes[[block]]), span=(0.8, 1)),
                still(self.context.backdrop, Lines(Role.STREET, self.context.strip_streets, True)),
                *glows,
                *directed,
            ),
        )

    def no_cut(self) -> Step:
        return replace(self.lacking(_NO_CUT), example="several-blocks")

    @cached_property
    def _cut(self) -> int:
        """Its place among the cut terminals."""
        chosen = np.flatnonzero(np.isin(self.stages.blocks.cuts, self.wanted))
        return int(chosen[0]) if len(chosen) else 0

    def _empty_quadrants(self) -> Boxes:
        blocks = self.stages.blocks
        at = self.grid.ranks[blocks.cuts[self._cut]]
        away = np.array((-1, 1) if blocks.rising else (1, 1)) * OUTSIDE
        return Boxes(Role.QUADRANT, np.array([(*at, *away), (*at, *-away)]))

    def cut(self) -> Step:
        blocks, streets = self.stages.blocks, self.context.strip_streets
        is_next = blocks.of(streets) == self._cut + 1
        turned = backwards(streets[is_next])
        return Step(
            f"The spreading stops at {self.context.name(blocks.cuts[self._cut])}, a cut terminal. "
            "Both quadrants between its strips are empty, so turning the next block strands "
            "nobody.",
            (
                fade(self._empty_quadrants(), span=(0, 0.35)),
                fade(Lines(Role.GLOW, turned), span=(0.35, 0.5)),
                still(self.context.backdrop, arrows(Role.STREET, streets[~is_next], quiet=True)),
                Animation((arrows(Role.STREET, streets[is_next]),), leave=(0.4, 0.55)),
                grow(arrows(Role.STREET, turned), span=(0.5, 1)),
            ),
            (self.context.dots(Role.CUT, blocks.cuts[[self._cut]]),),
            self.close_on(blocks.boxes[self._cut : self._cut + 2]),
            annotated_from=0,
        )

    def through_the_cut(self) -> Step:
        blocks, cut = self.stages.blocks, int(self.stages.blocks.cuts[self._cut])
        turned = self.solution.with_flipped(self.solution.flipped ^ {self._cut + 1})
        column, (first, _), (_, last) = (
            self.grid.ranks[cut, 0],
            *blocks.boxes[self._cut : self._cut + 2, ::2],
        )
        pair = self.grid.in_column[[max(first, column - 3), min(last, column + 3)]].tolist()
        there, back = find_path(turned, *pair), find_path(turned, *pair[::-1])
        return Step(
            f"Every path between the two blocks can go through {self.context.name(cut)}, whichever "
            "way each of them runs. So each block is directed by itself, and both ways cost the "
            "same.",
            (
                still(self._empty_quadrants(), self.context.backdrop),
                still(arrows(Role.STREET, turned.streets(), quiet=True)),
                walk(Role.PATH_THERE, there, (0.05, 0.5)),
                walk(Role.PATH_BACK, back, (0.5, 1)),
            ),
            (self.context.dots(Role.CUT, [cut]), self.subjects(*pair)),
            self.close_on(there, back),
            annotated_from=0,
        )
