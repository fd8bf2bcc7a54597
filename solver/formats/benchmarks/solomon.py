"""Solomon's routing problems: a name, the vehicles, then a row for the depot and each customer.

Li and Lim's pickup and delivery problems have such rows under one line of numbers, with no header.
"""

import re
from itertools import islice

from solver.formats.model import Columns, Instance
from solver.formats.numerals import counts_up, is_number
from solver.formats.source import numbered_lines
from solver.formats.tables import table
from solver.formats.tables.cells import content_lines

_HEADER = re.compile(r"^[^\S\n]*CUST\.?\s?NO\.?\s+XCOORD\.?\s+YCOORD\b.*", re.I | re.MULTILINE)
_COLUMN = re.compile(r"CUST\.?\s?NO\.?|(?:READY|DUE|SERVICE)\s+(?:TIME|DATE)|\S+", re.IGNORECASE)
_LI_LIM = ["task", "x", "y", "demand", "earliest", "latest", "service", "pickup", "delivery"]


def read(text: str, columns: Columns | None) -> list[Instance] | None:
    if not (header := _HEADER.search(text, 0, 4096)):
        return _li_lim(text, columns)
    header_line = text.count("\n", 0, header.start()) + 1
    rows = [(number, line.split()) for number, line in numbered_lines(text) if number > header_line]
    width = len(rows[0][1]) if rows else 3
    headers = (_COLUMN.findall(header[0]) + [""] * width)[: max(width, 3)]
    found = table.from_rows([(header_line, headers), *rows], columns, " ")[0].outcome()
    return [Instance("", found.as_format("Solomon"))]


def _li_lim(text: str, columns: Columns | None) -> list[Instance] | None:
    """Vehicles, capacity and speed, above tasks that count from the depot's 0."""
    head = [line.split() for _, line in islice(content_lines(text), 4)]
    if list(map(len, head)) != [3, *[len(_LI_LIM)] * 3] or not all(map(is_number, head[0])):
        return None
    if head[1][0] != "0" or not counts_up([words[0] for words in head[1:]]):
        return None
    (first, _), *rows = ((number, line.split()) for number, line in content_lines(text))
    found = table.from_rows([(first, _LI_LIM), *rows], columns, " ")[0].outcome()
    return [Instance("", found.as_format("Li & Lim", f"Skipped the vehicles on line {first}."))]
