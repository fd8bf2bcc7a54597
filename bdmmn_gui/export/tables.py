"""Terminals and segments as CSV files."""

from pathlib import Path
from typing import Literal, get_args

from solver.arrays import Floats
from solver.formats import atomic_path
from solver.report import segments_csv, terminals_csv
from solver.solution import Solution

Table = Literal["segments", "terminals"]
TABLES: tuple[Table, ...] = get_args(Table)


def export_table(
    solution: Solution, path: Path, table: Table, built: Floats | None = None
) -> list[Path]:
    text = (
        segments_csv(solution, built)
        if table == "segments"
        else terminals_csv(solution.terminals, solution.names)
    )
    with atomic_path(path) as temporary:
        temporary.write_bytes(text.encode())
    return [path]
