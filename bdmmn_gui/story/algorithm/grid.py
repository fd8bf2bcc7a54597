"""The terminals, then the grid through them."""

from functools import partial

from bdmmn_gui.story.algorithm.stages import Stage
from bdmmn_gui.story.context import StoryContext
from bdmmn_gui.story.motion import fade, grow
from bdmmn_gui.story.roles import Role
from bdmmn_gui.story.scene import Dots, Lines
from bdmmn_gui.story.step import Entry, Fact, Step
from solver.wording import counted


def plan(context: StoryContext) -> list[Entry]:
    return [
        Entry(Stage.GRID, "terminals", partial(_terminals, context)),
        Entry(Stage.GRID, "grid", partial(_grid, context)),
    ]


def _terminals(context: StoryContext) -> Step:
    size = len(context.grid)
    return Step(
        f"The task: join these {size:,} terminals by one-way horizontal and vertical streets, so "
        "that each reaches every other with no detour. The total length should be least.",
        line=0,
        animations=(fade(Dots(Role.SUBJECT, context.grid.ranks), span=(0, 1)),),
        facts=(Fact("Terminals", f"{size:,}"), Fact("Ordered pairs", f"{size * (size - 1):,}")),
    )


def _grid(context: StoryContext) -> Step:
    size = len(context.grid)
    columns, rows = (Lines(Role.GRID, lines) for lines in context.grid_lines)
    edges = counted(2 * size * (size - 1), "edge")
    return Step(
        "Streets may run only on this grid, which has a column and a row through every terminal. "
        f"Each of its {edges} can be used in one direction at most.",
        line=1,
        animations=(grow(columns, span=(0, 0.6)), grow(rows, span=(0.4, 1))),
        facts=(Fact("Columns", f"{size:,}"), Fact("Rows", f"{size:,}")),
    )
