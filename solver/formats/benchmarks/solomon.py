"""Solomon's routing problems: a name, the vehicles, then a row for the depot and each customer."""

import re

from solver.formats.model import Columns, Instance
from solver.formats.source import numbered_lines
from solver.formats.tables import table

_HEADER = re.compile(r"^[^\S\n]*CUST\.?\s?NO\.?\s+XCOORD\.?\s+YCOORD\b.*", re.I | re.MULTILINE)
_COLUMN = re.compile(r"CUST\.?\s?NO\.?|(?:READY|DUE|SERVICE)\s+(?:TIME|DATE)|\S+", re.IGNORECASE)


def read(text: str, columns: Columns | None) -> list[Instance] | None:
    if not (header := _HEADER.search(text, 0, 4096)):
        return None
    header_line = text.count("\n", 0, header.start()) + 1
    rows = [(number, line.split()) for number, line in numbered_lines(text) if number > header_line]
    width = len(rows[0][1]) if rows else 3
    headers = (_COLUMN.findall(header[0]) + [""] * width)[: max(width, 3)]
    found = table.from_rows([(header_line, headers), *rows], columns, " ")[0].outcome()
    return [Instance("", found.as_format("Solomon"))]
