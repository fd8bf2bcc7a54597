"""Tables as spreadsheets save them and people type them."""

import re
from collections.abc import Iterable, Iterator
from itertools import chain, islice
from operator import itemgetter

import numpy as np

from solver.arrays import Floats
from solver.errors import InputError
from solver.formats.messages import check_count, line_error, quoted
from solver.formats.model import AmbiguousColumns, Columns, Instance, NoCoordinates, PointFile
from solver.formats.names import labelled
from solver.formats.numerals import check_range, check_terminal_count, is_number, local_points
from solver.formats.pairs import has_two_numbers
from solver.formats.source import MAX_LINE_LENGTH, numbered_lines
from solver.formats.tables import brackets, footers
from solver.formats.tables.cells import (
    SPACES,
    Line,
    Row,
    find_separator,
    split_line,
    split_rows,
    without_comments,
)
from solver.formats.tables.choice import Choice
from solver.formats.tables.columns import SAMPLE_ROWS, choose
from solver.formats.tables.hash_rows import RowTest
from solver.formats.tables.layout import Layout, find_layout
from solver.formats.vocabulary import named_axes
from solver.limits import MAX_TERMINALS
from solver.wording import counted

# For rows that come as cells, whose numbers no separator can have split.
NO_SEPARATOR = "|"

_SEPARATOR_NAMES = {",": "commas", ";": "semicolons", "\t": "tabs", "|": "bars"}
_ONE_DECIMAL = re.compile(r"\s*-?\d{1,18},\d{1,18}\s*")


def read(text: str, columns: Columns | None) -> list[Instance]:
    comments: list[Line] = []
    if brackets.matches(text):
        labels: list[str] = []
        lines = without_comments(brackets.unwrap(text, labels), comments)
        instances = from_lines(lines, columns, comments)
        return [own.changed(lambda found: _with_labels(found, labels)) for own in instances]
    is_row = RowTest(text)
    lines = without_comments(numbered_lines(text), comments, is_row)
    instances = from_lines(lines, columns, comments, text)
    return [instance.noting(*is_row.notes) for instance in instances]


def from_lines(
    lines: Iterable[Line],
    columns: Columns | None,
    comments: list[Line] | None = None,
    text: str | None = None,
) -> list[Instance]:
    """`comments` fills as `lines` are taken. `text`, if given, is what they were cut from."""
    lines = iter(lines)
    first_lines = list(islice(lines, SAMPLE_ROWS))
    separator = find_separator(first_lines)
    if separator is None:
        raise _no_coordinates(first_lines)
    rows = split_rows(chain(first_lines, lines), separator)
    instances = from_rows(rows, columns, separator, comments, text)
    if not columns and all(_ONE_DECIMAL.fullmatch(line) for _, line in first_lines):
        line = first_lines[0][1]
        x, y = map(int, line.split(","))
        doubt = f"Read {quoted(line)} as the point ({x}, {y}), not as one decimal number."
        return [instance.noting(doubt) for instance in instances]
    return instances


def from_rows(
    rows: Iterable[Row],
    columns: Columns | None,
    separator: str = NO_SEPARATOR,
    comments: list[Line] | None = None,
    text: str | None = None,
) -> list[Instance]:
    comments = [] if comments is None else comments
    body = footers.Body(iter(rows))
    rest = iter(body)
    sample = list(islice(rest, SAMPLE_ROWS))
    if not columns and _has_a_row_for_each_axis(sample):
        return _transposed(sample, separator)
    layout = find_layout(sample, comments, separator)
    data = islice(chain(sample[layout.skipped :], rest), MAX_TERMINALS + 1)
    try:
        choice = choose(layout.headers, layout.rows, columns)
    except AmbiguousColumns as question:
        # Nobody is asked for columns if every answer would be refused.
        size = sum(1 for _ in _fitting(data, len(layout.headers), layout.narrowest, separator))
        check_terminal_count(size)
        if layout.count:
            check_count(*layout.count, size, "point")
        if any(layout.headers) or not _may_be_transposed(sample[layout.skipped :]):
            raise
        (across,) = _transposed(sample[layout.skipped :], separator)
        return [Instance("a point in each row", question), across]

    first_line = sample[layout.skipped][0]
    grid = _plain_grid(text, first_line, len(layout.headers), separator, choice)
    if grid is not None:
        lines = np.arange(first_line, first_line + len(grid))

        def place(row: int) -> str:
            return f"line {first_line + row}"

        found = PointFile(check_range(grid, place), "table", lines=lines)
        found = choice.completed(found, {}, place)
        body.last_rows = body.last_rows or [(int(lines[-1]), list(map(str, grid[-1])))]
    else:
        found = _terminals(data, layout, choice, separator)
    if layout.count:
        check_count(*layout.count, len(found.points), "point")

    notes = list(layout.notes)
    is_plain = not any(layout.headers) and len(layout.headers) == 2
    if not is_plain or (choice.x.column, choice.y.column) != (0, 1) or notes:
        notes.append(choice.note)
    # pandas names columns 0 and 1.
    if not columns and is_plain and layout.rows[0] == ["0", "1"] and layout.rows[1:]:
        notes.append(f"Read line {first_line} as the point (0, 1), not as a header.")
    later = (*found.notes, *body.notes, *_comment_notes(comments, len(layout.headers), separator))
    found = found.with_notes(*notes, *later)
    instances = footers.without_totals(found, body.last_rows)
    if not (any(layout.headers) or layout.count) and instances[0].found is found:
        return instances if len(instances) > 1 else footers.without_edges(found, body.last_rows)
    return instances


def _with_labels(found: PointFile, labels: list[str]) -> PointFile:
    return labelled(found, labels) if len(labels) == len(found.points) else found


def _has_a_row_for_each_axis(rows: list[Row]) -> bool:
    """As in "x, 1, 3, 5" above "y, 2, 4, 6", perhaps with a row of names."""
    if len(rows) > 3 or len({len(cells) for _, cells in rows}) != 1 or len(rows[0][1]) < 4:
        return False
    return bool(named_axes([cells[0] for _, cells in rows])) and not named_axes(rows[0][1])


def _may_be_transposed(rows: list[Row]) -> bool:
    if len(rows) != 2 or not len(rows[0][1]) == len(rows[1][1]) > 3:
        return False
    (_, xs), (_, ys) = rows
    return all(map(is_number, xs + ys)) and (xs[0], ys[0]) not in (("0", "1"), ("1", "2"))


def _transposed(rows: list[Row], separator: str) -> list[Instance]:
    across = [(rows[0][0], list(cells)) for cells in zip(*(row for _, row in rows), strict=True)]
    found = from_rows(across, None, separator)[0].outcome()
    note = "Read the table on its side, with a point in each column."
    return [Instance("a point in each column", found.with_notes(note))]


def _plain_grid(
    text: str | None, first_line: int, width: int, separator: str, choice: Choice
) -> Floats | None:
    """A shortcut for what programs write: nothing but numbers from `first_line` to the end."""
    if text is None or separator not in (",", SPACES) or text.count("\n") > MAX_TERMINALS:
        return None
    if choice.columns != [choice.x.column, choice.y.column] or choice.x.half is not None:
        return None
    lines = text.rstrip().split("\n")[first_line - 1 :]
    if len(lines) > MAX_TERMINALS or max(map(len, lines)) > MAX_LINE_LENGTH:
        return None
    try:
        grid = np.loadtxt(lines, delimiter=separator.strip() or None, comments=None, ndmin=2)
    except ValueError:
        return None
    return grid.take(choice.columns, axis=1) if grid.shape == (len(lines), width) else None


def _terminals(rows: Iterator[Row], layout: Layout, choice: Choice, separator: str) -> PointFile:
    width, used = len(layout.headers), choice.columns
    narrowest = max(layout.narrowest, choice.x.column + 1, choice.y.column + 1)
    # With one column used, itemgetter would give no tuple.
    take = itemgetter(*used, used[0])
    taken: list[str] = []
    numbers: list[int] = []
    narrow_rows: list[Row] = []
    for number, cells in _fitting(rows, width, narrowest, separator):
        if len(cells) != width:
            if len(cells) < width and len(narrow_rows) < 2:
                narrow_rows.append((number, cells))
            cells = cells + [""] * (width - len(cells))
        taken += take(cells)
        numbers.append(number)
    # Where only the last row lacks its labels, the file was probably cut inside a number.
    only_last = len(numbers) > 2 and [number for number, _ in narrow_rows] == numbers[-1:]
    if only_last and any(row[-1] for row in layout.rows):
        raise _wrong_width(narrow_rows[0], width, separator)
    by_column = {column: taken[k :: len(used) + 1] for k, column in enumerate(used)}
    points, notes = local_points(choice.coordinates(by_column), numbers, separator)
    found = PointFile(points, "table", tuple(notes), lines=np.array(numbers))
    return choice.completed(found, by_column, lambda row: f"line {numbers[row]}")


def _fitting(rows: Iterator[Row], width: int, narrowest: int, separator: str) -> Iterator[Row]:
    """A cell too many or too few may have shifted the others."""
    for row in rows:
        cells = row[1]
        if len(cells) != width and (len(cells) < narrowest or "".join(cells[width:]).strip()):
            raise _wrong_width(row, width, separator)
        yield row


def _wrong_width(row: Row, width: int, separator: str) -> InputError:
    number, cells = row
    between = _SEPARATOR_NAMES.get(separator, "spaces")
    hint = "; decimal commas need semicolons or tabs between the values"
    has_halves = 0 < len(cells) - width <= sum(map(is_number, cells)) - 2
    may_be_decimal = separator == "," and has_halves and "." not in "".join(cells)
    return line_error(
        number,
        f"expected {width} values separated by {between}, found {len(cells)} "
        f"in {quoted(separator[0].join(cells))}{hint if may_be_decimal else ''}",
    )


def _no_coordinates(lines: list[Line]) -> InputError:
    for number, line in lines:
        if any(map(str.isdecimal, line)):
            return line_error(number, f"no coordinates: expected two numbers, found {quoted(line)}")
    return NoCoordinates("no coordinates: expected rows with two numbers")


def _comment_notes(comments: list[Line], width: int, separator: str) -> list[str]:
    """A row whose label begins with # may read as a comment, which the user should hear of."""
    rows = ((number, split_line(text, separator)) for number, text in comments)
    alike = [number for number, cells in rows if len(cells) == width and has_two_numbers(cells)]
    if not alike:
        return []
    return [f"Skipped {counted(len(alike), 'commented-out row')}, starting on line {alike[0]}."]
