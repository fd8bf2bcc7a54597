"""Why two crossing paths give two more."""

from dataclasses import replace
from functools import cached_property

import numpy as np

from bdmmn_gui.story.lessons.lesson import Lesson, Script, arrows, walk
from bdmmn_gui.story.motion import Animation, fade, still
from bdmmn_gui.story.roles import Role
from bdmmn_gui.story.scene import Dots
from bdmmn_gui.story.step import Step
from solver.arrays import Ints
from solver.lemmas import crossing
from solver.lemmas.forced_strips import boundaries
from solver.lemmas.routes import backwards

_PATHS = (Role.VERTICAL_PATH, Role.HORIZONTAL_PATH)
_FILLS = (Role.VERTICAL_STRIP, Role.HORIZONTAL_STRIP)

Pairs = tuple[tuple[int, int], tuple[int, int]]  # of the vertical strip, and of the horizontal one


class Crossing(Lesson):
    name = "crossing"
    title = "Crossing"
    question = "Why do crossing paths give more paths?"

    def script(self) -> Script:
        if self._found is None:
            return [self.none]
        return [self.two_paths, self.meeting, self.swap, self.other_swap, self.back, self.unlike]

    @cached_property
    def _found(self) -> crossing.Crossing | None:
        return crossing.find_crossing(self.grid, self.wanted)

    @property
    def _pairs(self) -> Pairs:
        assert self._found is not None
        return self._found

    def _routes(self, pairs: Pairs) -> list[Ints]:
        """Each pair's path along its strip, the way that the block runs."""
        loops = [boundaries(self.grid, np.array(pair)) for pair in pairs]
        is_flipped = not np.array_equal(self.solution.orient(loops[0]), loops[0])
        return [backwards(loop[2:]) if is_flipped else loop[:2] for loop in loops]

    def _on_cross(
        self, pairs: Pairs, caption: str, *animations: Animation, marked: tuple[int, ...] = ()
    ) -> Step:
        fills = [
            replace(self.rectangle(*pair, role), quiet=True)
            for pair, role in zip(pairs, _FILLS, strict=True)
        ]
        terminals = *pairs[0], *pairs[1]
        return Step(
            caption,
            (still(self.context.backdrop, *fills), *animations),
            (self.subjects(*(marked or terminals)),),
            self.close_on(self.grid.ranks[list(terminals)]),
            annotated_from=0,
        )

    def _halves(self, pairs: Pairs, first: int) -> tuple[Ints, Ints]:
        """One path up to where they meet, and the other from there on."""
        routes = self._routes(pairs)
        point = crossing.meeting_point(*routes)
        return crossing.split(routes[first], point)[0], crossing.split(routes[1 - first], point)[1]

    def _swapping(self, pairs: Pairs, first: int) -> tuple[Animation, ...]:
        before, after = self._halves(pairs, first)
        both = zip(_PATHS, self._routes(pairs), strict=True)
        return (
            still(*(arrows(role, route, quiet=True) for role, route in both)),
            walk(_PATHS[first], before, (0.05, 0.45)),
            walk(_PATHS[1 - first], after, (0.5, 0.85)),
            still(Dots(Role.MEETING, after[:1, :2])),
        )

    def _lengths(self, pairs: Pairs, first: int) -> tuple[str, str, str, str]:
        """The new path's start, its goal, its length and their distance."""
        start, goal = pairs[first][0], pairs[1 - first][1]
        distance = self.length(self.grid.ranks[[start, goal]].reshape(1, 4))
        length = self.length(np.vstack(self._halves(pairs, first)))
        return self.context.name(start), self.context.name(goal), length, distance

    def _swap(self, pairs: Pairs, first: int, caption: str) -> Step:
        start, goal, length, distance = self._lengths(pairs, first)
        text = caption.format(start=start, goal=goal, length=length, distance=distance)
        marked = pairs[first][0], pairs[1 - first][1]
        return self._on_cross(pairs, text, *self._swapping(pairs, first), marked=marked)

    def none(self) -> Step:
        return self.lacking("No vertical strip here passes through a horizontal one of like slope.")

    def two_paths(self) -> Step:
        (a, b), (c, d) = self._pairs
        vertical, horizontal = self._routes(self._pairs)
        way = "up" if self.grid.ranks[b, 1] > self.grid.ranks[a, 1] else "down"
        names = [self.context.name(terminal) for terminal in (a, b, c, d)]
        return self._on_cross(
            self._pairs,
            "These two strips cross. The path from {} to {} and the path from {} to {} both head "
            "{} and to the right.".format(*names, way),
            walk(_PATHS[0], vertical, (0.05, 0.5)),
            walk(_PATHS[1], horizontal, (0.5, 1)),
        )

    def meeting(self) -> Step:
        routes = self._routes(self._pairs)
        point = crossing.meeting_point(*routes)[None]
        return self._on_cross(
            self._pairs,
            "One runs right through the other’s strip, so the two must meet.",
            *(walk(role, route, (0.05, 0.8)) for role, route in zip(_PATHS, routes, strict=True)),
            fade(Dots(Role.MEETING, point), span=(0.6, 0.9)),
        )

    def swap(self) -> Step:
        return self._swap(
            self._pairs,
            0,
            "Follow one path up to there, then the other, and you never turn back. So {start} "
            "reaches {goal} in {length}, their distance, with no new street.",
        )

    def other_swap(self) -> Step:
        return self._swap(
            self._pairs,
            1,
            "The two halves that are left over make a shortest path too, from {start} to {goal}. "
            "Two paths have become four.",
        )

    def back(self) -> Step:
        vertical, horizontal = self._pairs
        return self._swap(
            (vertical[::-1], horizontal[::-1]),
            1,
            "The strips’ paths back meet as well, and swap their ends in the same way. "
            "That takes {start} back to {goal}.",
        )

    def unlike(self) -> Step:
        found = crossing.find_crossing(self.grid, self.wanted, like_slope=False)
        if found is None:
            return self.lacking(
                "This needs both strips to rise, or both to fall. No rising strip here crosses a "
                "falling one, so there is no failure to show."
            )
        # One of the two new paths goes both up and down.
        first = next(
            side
            for side in (0, 1)
            if np.ptp(np.sign(np.diff(np.vstack(self._halves(found, side))[:, 1::2]))) == 2
        )
        route = np.vstack(self._halves(found, first))
        short = route[route[:, 0] == route[:, 2]]
        short = short[[self.grid.lengths(short).argmin()]]
        step = self._swap(
            found,
            first,
            "It fails where one strip rises and the other falls. This path from {start} to {goal} "
            "goes both up and down: {length} for a distance of {distance}.",
        )
        marked = fade(arrows(Role.EXCESS, short), span=(0.85, 1))
        return replace(step, animations=(*step.animations, marked))
