"""Terminals and segments as CSV files."""

from pathlib import Path
from typing import Literal, get_args

from bdmmn_gui.story.pages import PageSelection
from solver.formats import atomic_path
from solver.report import segments_csv, terminals_csv

Table = Literal["segments", "terminals"]
TABLES: tuple[Table, ...] = get_args(Table)


def export_table(selection: PageSelection, path: Path, table: Table) -> list[Path]:
    solution, built = selection.context.solution, selection.context.segments
    if table == "terminals":
        text = terminals_csv(solution.terminals, solution.names)
    else:
        selection.verify()
        text = segments_csv(solution, built)
    with atomic_path(path) as temporary:
        temporary.write_bytes(text.encode())
    return [path]
