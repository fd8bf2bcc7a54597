"""The algorithm's run, stage by stage."""

from dataclasses import replace

from bdmmn_gui.story.algorithm import (
    blocks,
    grid,
    networks,
    probe,
    result,
    rounding,
    staircases,
    strips,
)
from bdmmn_gui.story.algorithm.stages import CHAPTERS, Stage
from bdmmn_gui.story.finding import Finding, Spot
from bdmmn_gui.story.step import Entry, Step
from bdmmn_gui.story.story import Story
from bdmmn_gui.story.words import NOT_VALID

_STAGES = (grid, strips, blocks, staircases, networks, rounding, result)
_STAIRCASE_STAGES = (Stage.STAIRCASES, Stage.NETWORKS, Stage.ROUNDING)
_FEWER_THAN_TWO = ("There are no terminals.", "A lone terminal needs no street.")
_LESSONS: dict[str, str] = {
    Stage.GRID: "problem",
    Stage.STRIPS: "strips",
    Stage.BLOCKS: "blocks",
    Stage.STAIRCASES: "pairs",
    Stage.NETWORKS: "bound",
    Stage.ROUNDING: "rounding",
    Stage.RESULT: "factor-2",
}


class Algorithm(Story):
    name = "algorithm"
    title = "The algorithm"
    mode = "watch"
    chapters = CHAPTERS
    reads = frozenset({"optimum", "failed"})

    def plan(self) -> list[Entry]:
        if (size := len(self.solution.terminals)) < 2:
            return [Entry(Stage.RESULT, "network", lambda: Step(_FEWER_THAN_TWO[size], ()))]
        entries = [entry for stage in _STAGES for entry in stage.plan(self.context)]
        if self.context.failed:
            build = entries[-1].build
            entries[-1] = replace(
                entries[-1], build=lambda: replace(build(), caption=NOT_VALID, facts=())
            )
        return entries

    def probe(self, index: int, spot: Spot, near: list[Spot]) -> Finding | None:
        return probe.probe(self.context, Stage(self.entries[index].chapter), spot, near)

    def terminal_facts(self, terminal: int) -> list[str]:
        return probe.terminal_facts(self.context, terminal)

    def staircase_under(self, index: int, spot: Spot) -> int | None:
        is_grouped = self.entries[index].chapter in _STAIRCASE_STAGES and not self.context.detailed
        return self.context.staircase_at(spot) if is_grouped else None

    def step_with_paths(self, index: int) -> int | None:
        return len(self) - 1

    def lesson_behind(self, index: int) -> str | None:
        entry = self.entries[index]
        if entry.kind == "network" and self.solution.method == "empty-rectangles":
            return "empty-rectangles"
        return "crossing" if entry.kind == "bases" else _LESSONS[entry.chapter]
