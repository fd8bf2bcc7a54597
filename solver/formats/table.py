"""Tables as spreadsheets save them and people type them."""

import re
from collections.abc import Iterator
from itertools import chain, islice

import numpy as np

from solver.arrays import Floats
from solver.errors import InputError
from solver.formats import brackets
from solver.formats.cells import (
    SPACES,
    Line,
    Row,
    find_separator,
    has_two_numbers,
    split_line,
    split_rows,
    without_comments,
)
from solver.formats.columns import choose_columns, columns_note
from solver.formats.layout import Layout, find_layout
from solver.formats.messages import check_count, line_error, quoted
from solver.formats.model import Columns, PointFile
from solver.formats.numerals import check_range, local_points
from solver.formats.source import MAX_LINE_LENGTH, numbered_lines
from solver.limits import MAX_TERMINALS
from solver.wording import counted

# The layout is decided on this many rows, and every later row is held to it.
SAMPLE_ROWS = 200

_SEPARATOR_NAMES = {",": "commas", ";": "semicolons", "\t": "tabs", "|": "bars"}
_TOTAL = re.compile(r"\s*(?:(?:grand )?totals?|sum|summe|average|mean):?\s*", re.IGNORECASE)
_ONE_DECIMAL = re.compile(r"\s*-?\d{1,18},\d{1,18}\s*")


def read(text: str, columns: Columns | None) -> PointFile:
    in_brackets = brackets.matches(text)
    comments: list[Line] = []
    lines = brackets.unwrap(text) if in_brackets else numbered_lines(text)
    content = without_comments(lines, comments)
    first_lines = list(islice(content, SAMPLE_ROWS))
    separator = find_separator(first_lines)
    if separator is None:
        raise _no_coordinates(first_lines)
    rows = split_rows(chain(first_lines, content), separator)
    sample = list(islice(rows, SAMPLE_ROWS))
    layout = find_layout(sample, comments, separator)
    chosen = choose_columns(layout.headers, layout.rows, columns)

    first_line = sample[layout.skipped][0]
    grid = None if in_brackets else _plain_grid(text, first_line, len(layout.headers), separator)
    number_notes: list[str] = []
    if grid is not None:
        points = check_range(grid.take(chosen, axis=1), lambda row: f"line {first_line + row}")
        point_lines = np.arange(first_line, first_line + len(points))
    else:
        body = islice(chain(sample[layout.skipped :], rows), MAX_TERMINALS + 1)
        cells, numbers = _take(body, layout, chosen, separator)
        points, number_notes = local_points(cells, numbers, separator)
        point_lines = np.array(numbers)
    if layout.count:
        check_count(*layout.count, len(points), "point")

    notes = list(layout.notes)
    if any(layout.headers) or len(layout.headers) > 2 or chosen != (0, 1) or notes:
        notes.append(columns_note(layout.headers, chosen))
    notes += number_notes
    if not columns and not any(layout.headers):
        notes += _doubts(layout.rows, first_lines[layout.skipped :])
    notes += _comment_notes(comments, len(layout.headers), separator)
    return PointFile(points, "table", tuple(notes), lines=point_lines)


def _plain_grid(text: str, first_line: int, width: int, separator: str) -> Floats | None:
    """A shortcut for what programs write: nothing but numbers from `first_line` to the end."""
    if separator not in (",", SPACES) or text.count("\n") > MAX_TERMINALS:
        return None
    lines = text.rstrip().split("\n")[first_line - 1 :]
    if len(lines) > MAX_TERMINALS or max(map(len, lines)) > MAX_LINE_LENGTH:
        return None
    try:
        grid = np.loadtxt(lines, delimiter=separator.strip() or None, comments=None, ndmin=2)
    except ValueError:
        return None
    return grid if grid.shape == (len(lines), width) else None


def _take(
    rows: Iterator[Row], layout: Layout, chosen: tuple[int, int], separator: str
) -> tuple[list[str], list[int]]:
    """The cells x, y, x, y, ... and each row's line."""
    x, y = chosen
    width = len(layout.headers)
    narrowest = max(layout.narrowest, x + 1, y + 1)
    taken: list[str] = []
    numbers: list[int] = []
    narrow_rows: list[Row] = []
    for number, cells in rows:
        if len(cells) != width:
            # A cell too many or too few may have shifted the others.
            if len(cells) < narrowest or "".join(cells[width:]).strip():
                raise _wrong_width((number, cells), width, separator)
            if len(cells) < width and len(narrow_rows) < 2:
                narrow_rows.append((number, cells))
        taken += cells[x], cells[y]
        numbers.append(number)
    # Where only the last row lacks its labels, the file was probably cut inside a number.
    only_last = len(numbers) > 2 and [number for number, _ in narrow_rows] == numbers[-1:]
    if only_last and any(row[-1] for row in layout.rows):
        raise _wrong_width(narrow_rows[0], width, separator)
    if len(numbers) > 2 and (label := next(filter(_TOTAL.fullmatch, cells), None)):
        raise line_error(number, f"the row {quoted(label)} sums up the others; remove or rename it")
    return taken, numbers


def _wrong_width(row: Row, width: int, separator: str) -> InputError:
    number, cells = row
    between = _SEPARATOR_NAMES.get(separator, "spaces")
    hint = "; decimal commas need semicolons or tabs between the values"
    may_be_decimal = separator == "," and len(cells) > width and "." not in "".join(cells)
    return line_error(
        number,
        f"expected {width} values separated by {between}, found {len(cells)} "
        f"in {quoted(separator[0].join(cells))}{hint if may_be_decimal else ''}",
    )


def _no_coordinates(lines: list[Line]) -> InputError:
    for number, line in lines:
        if any(map(str.isdecimal, line)):
            return line_error(number, f"no coordinates: expected two numbers, found {quoted(line)}")
    return InputError("no coordinates: expected rows with two numbers")


def _doubts(rows: list[list[str]], lines: list[Line]) -> list[str]:
    """Notes on a table without a header that could also be read another way."""
    if all(_ONE_DECIMAL.fullmatch(line) for _, line in lines):
        x, y = map(int, rows[0][:2])
        return [f"Read {quoted(lines[0][1])} as the point ({x}, {y}), not as one decimal number."]
    # pandas names columns 0 and 1.
    if rows[0] == ["0", "1"] and rows[1:] and all("." in cell for row in rows[1:] for cell in row):
        return [f"Read line {lines[0][0]} as the point (0, 1), not as a header."]
    return []


def _comment_notes(comments: list[Line], width: int, separator: str) -> list[str]:
    """A row whose label begins with # reads as a comment, which the user should hear of."""
    rows = ((number, split_line(text, separator)) for number, text in comments)
    alike = [number for number, cells in rows if len(cells) == width and has_two_numbers(cells)]
    if not alike:
        return []
    return [f"Skipped {counted(len(alike), 'commented-out row')}, starting on line {alike[0]}."]
