"""The algorithm's stages, each with a few lines of pseudocode. A step names its line."""

from enum import StrEnum

from bdmmn_gui.story.step import Chapter


class Stage(StrEnum):
    GRID = "grid"
    STRIPS = "strips"
    BLOCKS = "blocks"
    STAIRCASES = "staircases"
    NETWORKS = "networks"
    ROUNDING = "rounding"
    RESULT = "result"


_PSEUDOCODE = {
    Stage.GRID: (
        "take terminals with distinct x and y",
        "draw a column and a row through each",
    ),
    Stage.STRIPS: (
        "for neighbours in x: take their rectangle",
        "for neighbours in y: take their rectangle",
        "keep all these boundaries",
    ),
    Stage.BLOCKS: (
        "cut where opposite quadrants are empty",
        "for each block: direct its strips",
        "any block may be reversed",
    ),
    Stage.STAIRCASES: (
        "where two rising or two falling strips cross:",
        "  collect the corners that face the crossing",
        "only these still lack paths",
    ),
    Stage.NETWORKS: (
        "for each staircase, for A and then B:",
        "  one corner: take its cheaper segment",
        "  several: take the cheapest split, recurse",
        "strips + A + B is a lower bound",
    ),
    Stage.ROUNDING: (
        "give A the even lines and B the odd ones",
        "1. keep the segments on their own lines",
        "2. copy the rest to both sides; prune",
        "3. join s′ to its corner by c",
        "    or, if c is taken, by c′ and b",
        "completion = rounded A + rounded B",
    ),
    Stage.RESULT: (
        "bound = strips + A + B",
        "network = strips + completions",
    ),
}
CHAPTERS: dict[str, Chapter] = {
    stage: Chapter("A/B networks" if stage is Stage.NETWORKS else stage.capitalize(), lines)
    for stage, lines in _PSEUDOCODE.items()
}
