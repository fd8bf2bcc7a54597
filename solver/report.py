"""A Solution as the JSON of `bdmmn solve --json`, and as CSV."""

import json
import re
from typing import Any

import numpy as np

from solver.arrays import Floats, Ints
from solver.formats import FORMAT_NAME, FORMAT_VERSION
from solver.paper import rounded_completion
from solver.solution import Solution
from solver.streets import has_length
from solver.wording import Names

_FORMULA_STARTS = ("=", "+", "-", "@")


def result_text(fields: dict[str, Any]) -> str:
    """One key a line."""
    lines = (f"  {json.dumps(key)}: {json.dumps(value)}" for key, value in fields.items())
    return "{\n" + ",\n".join(lines) + "\n}\n"


def result_fields(solution: Solution, stages: bool) -> dict[str, Any]:
    """A drawing's keys and more, so that a result opens as a drawing too."""
    fields: dict[str, Any] = {
        "format": FORMAT_NAME,
        "version": FORMAT_VERSION,
        "method": solution.method,
        "length": solution.length,
        "lower_bound": solution.lower_bound,
        "optimal": solution.optimal,
        "terminals": solution.terminals.tolist(),
        "segments": solution.segments.tolist(),
    }
    if solution.names:
        fields["names"] = list(solution.names)
    if solution.flipped:
        fields["flipped"] = sorted(solution.flipped)
    if stages:
        fields["stages"] = _stages(solution)
    return fields


def terminals_csv(terminals: Floats, names: Names = None) -> str:
    names = names or [""] * len(terminals)
    rows = (
        f"{index},{x!r},{y!r},{text_cell(name)}\n"
        for index, ((x, y), name) in enumerate(zip(terminals.tolist(), names, strict=True))
    )
    return "index,x,y,name\n" + "".join(rows)


def text_cell(text: str) -> str:
    """A spreadsheet runs a cell that starts like a formula, unless an apostrophe leads it."""
    if text.startswith(("\t", "\r")) or text.lstrip("'").lstrip().startswith(_FORMULA_STARTS):
        text = "'" + text
    # Spreadsheets may also split at semicolons and tabs, which the csv module would not quote.
    return '"' + text.replace('"', '""') + '"' if re.search(r'[",;\t\r\n]', text) else text


def segments_csv(solution: Solution, built: Floats | None = None) -> str:
    """The solution's segments, or else those that the user built on its terminals."""
    segments = solution.segments if built is None else built
    strips = len(solution.stages.strips.streets)
    parts = ("strip", "completion") if built is None else ("built", "built")
    rows = (
        f"{x1!r},{y1!r},{x2!r},{y2!r},{parts[index >= strips]}\n"
        for index, (x1, y1, x2, y2) in enumerate(segments.tolist())
    )
    return "x1,y1,x2,y2,part\n" + "".join(rows)


def _stages(solution: Solution) -> dict[str, Any]:
    stages = solution.stages
    grid, stairs = stages.grid, stages.staircases

    def by_staircase(streets: Ints, owner: Ints) -> list[list[list[float]]]:
        groups: list[list[list[float]]] = [[] for _ in range(len(stairs))]
        real = has_length(streets)
        for staircase, segment in zip(owner[real], grid.place(streets[real]).tolist(), strict=True):
            groups[staircase].append(segment)
        return groups

    columns: dict[str, list[Any]] = {
        "corners": [stairs.terminal[stairs.corners(s)].tolist() for s in range(len(stairs))],
        "quadrant": stairs.quadrant.tolist(),
    }
    for side, name in enumerate("ab"):
        columns[name] = by_staircase(stages.networks[side].streets, stairs.owner)
        rounded = rounded_completion(stages, [side])
        assert rounded.owner is not None
        columns[f"rounded_{name}"] = by_staircase(solution.orient(rounded.streets), rounded.owner)

    horizontal = stages.strips.horizontal
    also_vertical = np.abs(np.diff(grid.ranks[horizontal, 0])).ravel() == 1
    return {
        "strips": stages.strips.vertical.tolist() + horizontal[~also_vertical].tolist(),
        "blocks": [stages.blocks.terminals(grid, b).tolist() for b in range(len(stages.blocks))],
        "staircases": [
            dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)
        ],
    }
