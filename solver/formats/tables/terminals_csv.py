"""The CSV of terminals that bdmmn exports. Its names are taken as they are, whatever they hold."""

import csv
import io

import numpy as np

from solver.errors import InputError
from solver.formats.model import Columns, Instance, PointFile
from solver.formats.names import named, without_formula_guard
from solver.formats.numerals import plain_points
from solver.limits import MAX_TERMINALS

_HEADER = "index,x,y,name\n"


def read(text: str, columns: Columns | None) -> list[Instance] | None:
    """None unless the file is as it was written. Once edited, it is a table like any other."""
    if columns or not text.startswith(_HEADER) or text.count("\n") > MAX_TERMINALS + 1:
        return None
    reader = csv.reader(io.StringIO(text[len(_HEADER) :]), strict=True)
    cells: list[str] = []
    lines, names = [], []
    try:
        for row, (index, x, y, name) in enumerate(filter(None, reader)):
            if index != str(row):
                return None
            cells += x, y
            lines.append(reader.line_num + 1)
            names.append(without_formula_guard(name))
        points = plain_points(cells, lines)
    except (csv.Error, InputError, ValueError):
        return None
    found = PointFile(points, "table", lines=np.array(lines))
    return [Instance("", named(found, names))] if lines else None
