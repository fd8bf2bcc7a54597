"""Is this segment kept or moved?"""

from dataclasses import dataclass
from functools import partial
from itertools import islice

import numpy as np

from bdmmn_gui.story.algorithm.marks import head_on, of_side, spot_along
from bdmmn_gui.story.algorithm.rounding_schedule import Schedule
from bdmmn_gui.story.algorithm.rounding_setting import PARITIES, one_way_streets
from bdmmn_gui.story.context import StoryContext
from bdmmn_gui.story.motion import Animation, fade, grow, slide, still
from bdmmn_gui.story.roles import Role
from bdmmn_gui.story.scene import Lines
from bdmmn_gui.story.step import Answer, Question, Step
from bdmmn_gui.story.words import SIDE_NAMES
from solver.arrays import Ints
from solver.reach import clashes
from solver.rounding import own_lines


@dataclass(frozen=True)
class _Segment:
    context: StoryContext
    staircase: int
    side: int
    corner: int
    is_kept: bool

    def street(self, moved: bool) -> Ints:
        """Where it is, or one line nearer to the base."""
        tree, at = self.context.stages.networks[self.side], np.array([self.corner])
        line = tree.line[at] - moved
        return tree.frame.streets(at, tree.vertical[at], line, tree.tail[at], tree.head[at])

    def clash(self, moved: bool) -> Ints:
        other = self.context.stages.networks[1 - self.side].frame
        return clashes(self.street(moved), own_lines(other, self.staircase))

    @property
    def length(self) -> float:
        return self.context.grid.length(
            self.context.stages.networks[self.side].streets[[self.corner]]
        )

    @property
    def terminal(self) -> int:
        return int(self.context.stages.networks[self.side].frame.terminal[self.corner])

    def step(self, caption: str, *animations: Animation) -> Step:
        context = self.context
        streets = (one_way_streets(context, self.staircase, side) for side in (0, 1))
        return Step(
            caption,
            (still(*streets, *context.ground()), *animations),
            annotations=(context.dots(Role.SUBJECT, [self.terminal]),),
            focus=context.close_up(self.staircase, self.street(moved=False)),
            annotated_from=0,
        )


def kept_or_moved(schedule: Schedule, index: int) -> Question | None:
    """`index` is the move that lays out a staircase's even and odd streets."""
    context, staircase = schedule.context, schedule.moves[index].staircase
    assert staircase is not None
    if not (segment := _chosen(context, staircase)):
        return None
    here = of_side(context, segment.side, segment.street(moved=False))
    there = Lines(Role.OPTION, segment.street(moved=True))
    answers = tuple(
        Answer(
            shape,
            is_right=moved != segment.is_kept,
            verdict=partial(_verdict, segment, moved),
            mark=spot_along(segment.street(moved)[0], 0.7 if moved else 0.3),
        )
        for moved, shape in ((False, here), (True, there))
    )
    caption = (
        f"Is {SIDE_NAMES[segment.side]}’s segment for {context.name(segment.terminal)} kept where "
        "it is (1), or moved to the next line (2)?"
    )
    return Question(segment.step(caption, still(here), fade(there, span=(0.3, 1))), answers)


def _verdict(segment: _Segment, moved: bool) -> Step:
    context, side, is_right = segment.context, segment.side, moved != segment.is_kept
    lines = of_side(context, side, segment.street(moved))
    source = context.solution.orient(segment.street(moved=False))
    shown = slide(lines, source, (0.05, 0.6)) if moved else (grow(lines, span=(0, 0.6)),)
    where = "On the next line it would lie" if moved else "Where it is, it lies"
    if is_right:
        caption = f"{where} on an {PARITIES[side]} line, which runs {SIDE_NAMES[side]}’s way."
        return segment.step(caption, fade(Lines(Role.GLOW, lines.at), span=(0.6, 1)), *shown)
    band, signs = head_on(segment.clash(moved), (0.6, 1))
    caption = (
        f"{where} on an {PARITIES[1 - side]} street, which runs the other way and belongs to "
        f"{SIDE_NAMES[1 - side]}. So it is {'kept' if moved else 'moved'}."
    )
    return segment.step(caption, band, *shown, signs)


def _chosen(context: StoryContext, staircase: int) -> _Segment | None:
    """The longest kept segment or the longest moved one, by a toss that the drawing decides.

    One that lies within a base will not do: no street beside it could show a wrong answer up.
    """
    corners, kinds = context.stairs.corners(staircase), list[_Segment]()
    for is_kept in (True, False):
        segments = []
        for side, rounded in enumerate(context.stages.rounded):
            kept, moved = rounded.rows(corners)
            among = rounded.kept_corner[kept] if is_kept else rounded.moved_corner[moved]
            segments += [_Segment(context, staircase, side, c, is_kept) for c in among.tolist()]
        segments.sort(key=lambda each: -each.length)
        kinds += islice((each for each in segments if len(each.clash(moved=each.is_kept))), 1)
    toss = np.random.default_rng(context.corner_terminals(staircase))
    return kinds[toss.integers(len(kinds))] if kinds else None
