"""Two networks on the same terminals, side by side, with their differences marked."""

from dataclasses import dataclass, replace

import numpy as np

from bdmmn_gui.story.context import StoryContext
from bdmmn_gui.story.gaps import gap_marks
from bdmmn_gui.story.roles import Role
from bdmmn_gui.story.scene import Axes, Dots, Group, Labels, Lines, Scene, legend_of
from bdmmn_gui.story.staging import ViewOptions
from bdmmn_gui.story.words import NOT_VALID, method_name, network_name, number, percent
from solver.arrays import Ints
from solver.building.edits import edge_count
from solver.solution import Completion, Solution
from solver.streets import NO_STREETS, difference, reverse
from solver.wording import counted


@dataclass(frozen=True, eq=False)
class Differences:
    """Of one network from another, in the default orientation."""

    extra: Ints  # streets where the other has none
    reversed: Ints  # streets where the other runs the opposite way
    shared: Ints

    @classmethod
    def of(cls, own: Ints, other: Ints) -> "Differences":
        changed = difference(own, other)
        extra = difference(changed, reverse(other))
        return cls(extra, difference(changed, extra), difference(own, changed))

    @property
    def exist(self) -> bool:
        return bool(len(self.extra) + len(self.reversed))

    @property
    def pieces(self) -> Ints:
        """All its streets, cut so that each marked one has an arrowhead of its own."""
        return np.vstack((self.shared, self.extra, self.reversed))

    def marks(self) -> tuple[Lines, Lines]:
        return Lines(Role.EXTRA, self.extra), Lines(Role.REVERSED, self.reversed)

    def described(self, other: "Differences") -> str:
        """A sentence, less its subject."""
        extra, lacking, turned = map(edge_count, (self.extra, other.extra, self.reversed))
        clauses = (
            (extra, f"has {counted(extra, 'extra edge')}"),
            (lacking, f"lacks {lacking:,} of the other’s" + ("" if extra else " edges")),
            (turned, f"runs {counted(turned, 'edge')} the opposite way"),
        )
        *most, last = (clause for count, clause in clauses if count)
        return f"{', '.join(most)} and {last}." if most else f"{last}."


def differences(left: Completion, right: Completion) -> tuple[Differences, Differences]:
    """Of each from the other. Both networks hold the strips, so only completions can differ."""
    return Differences.of(left.streets, right.streets), Differences.of(right.streets, left.streets)


@dataclass(frozen=True, eq=False)
class Comparison:
    solutions: tuple[Solution, Solution]
    differences: tuple[Differences, Differences]

    @classmethod
    def of(cls, left: Solution, right: Solution) -> "Comparison":
        return cls((left, right), differences(left.completion, right.completion))

    def scenes(self, axes: Axes, options: ViewOptions) -> tuple[Scene, ...]:
        panels = []
        for solution, different in zip(self.solutions, self.differences, strict=True):
            context = StoryContext(solution)
            shapes = (
                context.backdrop,
                *different.marks(),
                Lines(Role.BOUNDARY, context.strip_streets, directed=True),
                Lines(Role.COMPLETION, solution.orient(different.pieces), directed=True),
                *gap_marks(axes),
                Dots(Role.TERMINAL, context.grid.ranks),
                Labels(Role.NAME, context.grid.ranks),
            )
            panels.append(options.visible(shapes))
        legend, caption = legend_of(panels[0] + panels[1]), self._caption()
        return tuple(
            Scene(
                axes,
                (Group(shapes),),
                solution.stages.grid.ranks,
                caption,
                legend,
                title=f"{method_name(solution)}: {number(solution.length)}",
                streets=solution.stages.strips.streets,
                names=solution.names,
            )
            for solution, shapes in zip(self.solutions, panels, strict=True)
        )

    def _caption(self) -> str:
        if not any(each.exist for each in self.differences):
            return f"The two networks are the same, {number(self.solutions[0].length)} long."
        longer = int(self.solutions[1].length >= self.solutions[0].length)
        worse, better = self.solutions[longer], self.solutions[1 - longer]
        lengths = f"The two networks are equally long, {number(worse.length)}."
        if worse.length > better.length:
            lengths = (
                f"{network_name(worse)} is {number(worse.length)} long against "
                f"{number(better.length)}, {percent(worse.length / better.length - 1)} more."
            )
        own, other = self.differences[longer], self.differences[1 - longer]
        which = "It" if worse.length > better.length else network_name(worse)
        return f"{lengths} {which} {own.described(other)}"


def awaited_scene(
    solution: Solution | None, paper: Solution, name: str, axes: Axes, options: ViewOptions
) -> Scene:
    """One side of a comparison that is not ready. An unknown network shows its forced strips."""
    shown = solution or replace(paper, completion=Completion(NO_STREETS, 0.0))
    same = Differences(NO_STREETS, NO_STREETS, shown.completion.streets)
    scene = Comparison((shown, shown), (same, same)).scenes(axes, options)[0]
    title = scene.title if solution else f"{name}: …"
    return replace(scene, caption="Still working on the comparison.", title=title)


def without_lengths(scenes: tuple[Scene, ...], failed: list[bool]) -> tuple[Scene, ...]:
    """A comparison in which a network has failed the verifier."""
    return tuple(
        replace(
            scene,
            caption=NOT_VALID,
            title=f"{scene.title.partition(':')[0]}: ✗ not valid" if is_wrong else scene.title,
        )
        for scene, is_wrong in zip(scenes, failed, strict=True)
    )
