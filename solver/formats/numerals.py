"""From written numbers to coordinates."""

import re
from collections.abc import Callable, Sequence

import numpy as np

from solver.arrays import Floats
from solver.errors import InputError
from solver.formats.messages import line_error, quoted
from solver.limits import MAX_COORDINATE, MAX_TERMINALS

# A number as programs write it.
DECIMAL = r"[-+]?(?:\d++\.?\d*+|\.\d++)(?:[eE][-+]?\d++)?"

_MINUS_SIGNS = "\u2212\u2013\uff0d"
# Thousands marks that can be nothing else.
_GROUP_MARKS = "'\u2019\u00a0\u202f\u2009"


def _numeral(decimal: str, other: str, bare_mark: str = "") -> re.Pattern[str]:
    whole = rf"(?:\d++|[1-9]\d{{0,2}}(?:[{other}{_GROUP_MARKS}]\d{{3}})++)"
    digits = rf"{whole}(?:[{decimal}]\d++)?{bare_mark}"
    return re.compile(rf"\s*+[-+{_MINUS_SIGNS}]?(?:{digits})(?:[eE][-+{_MINUS_SIGNS}]?\d++)?\s*+")


_WITH_POINT = _numeral(".", ",", bare_mark=r"|\d++\.|\.\d++")
# "1," and ",5" are a number beside a separator, so a decimal comma needs digits on both sides.
_WITH_COMMA = _numeral(",", ".")
_TWO_MARKS = re.compile(r"[.,]\d+[.,]")


def is_number(cell: str) -> bool:
    return bool(_WITH_POINT.fullmatch(cell) or _WITH_COMMA.fullmatch(cell))


def is_whole(word: str) -> bool:
    """Whether this can be a count or a node's number."""
    return word.isdecimal() and len(word) <= 18


def counts_up(cells: Sequence[str]) -> bool:
    """Whether a column is plainly an index: 0, 1, 2, ... or 1, 2, 3, ..."""
    words = (cell.strip().removesuffix(".0").removesuffix(".") for cell in cells)
    first = next(words, "")
    if len(cells) < 2 or not is_whole(first) or int(first) > 1:
        return False
    return all(is_whole(word) and int(word) == k for k, word in enumerate(words, int(first) + 1))


def whole_number(word: str, line: int) -> int:
    if not is_whole(word):
        raise line_error(line, f"expected a whole number, found {quoted(word)}")
    return int(word)


def check_terminal_count(count: int) -> None:
    if count > MAX_TERMINALS:
        raise InputError(f"more than {MAX_TERMINALS:,} terminals, which is the limit")


def check_range(rows: Floats, place: Callable[[int], str]) -> Floats:
    """Refuse a NaN or a huge value, saying where its row is."""
    unusable = np.argwhere(~(np.abs(rows) <= MAX_COORDINATE))
    if len(unusable):
        row, column = unusable[0]
        value = rows[row, column]
        cause = f"a coordinate is beyond the limit of {MAX_COORDINATE:g}"
        raise InputError(f"{place(row)}: {'NaN is not a number' if np.isnan(value) else cause}")
    return rows


def plain_points(cells: Sequence[str], lines: Sequence[int]) -> Floats:
    """Points from x, y, x, y, ... as programs write them, with decimal points only."""
    points = _plain_points_or_none(cells, lines)
    if points is None:
        index = next(index for index, cell in enumerate(cells) if not _is_float(cell))
        raise _not_a_number(cells, lines, index)
    return points


def local_points(
    cells: Sequence[str], lines: Sequence[int], separator: str
) -> tuple[Floats, list[str]]:
    """Points from x, y, x, y, ... in any one locale's spelling, and notes on how they read."""
    points = _plain_points_or_none(cells, lines)
    if points is not None:
        return points, _decimal_point_notes(cells, lines, separator)
    decimal_comma = _has_decimal_comma(cells, lines)
    thousands_marks = _GROUP_MARKS + ("." if decimal_comma else ",")
    written = ";".join(cells)
    notes = []
    if decimal_comma and (example := _first_with(",", cells)):
        notes.append(f"Read the comma in numbers such as {quoted(example)} as a decimal mark.")
    present = "".join(mark for mark in thousands_marks if mark in written)
    if present and (example := _first_with(present, cells)):
        notes.append(f"Read numbers such as {quoted(example)} as having thousands marks.")
    for mark in present:
        written = written.replace(mark, "")
    for sign in _MINUS_SIGNS:
        written = written.replace(sign, "-")
    return plain_points(written.replace(",", ".").split(";"), lines), notes


def preview(rows: Sequence[Sequence[str]], x: int, y: int) -> Floats:
    """The rows that have numbers in two columns, each number read by itself. Only for a look."""

    def value(cell: str) -> float:
        thousands = "," if "." in cell and _WITH_POINT.fullmatch(cell) else "." * ("," in cell)
        digits = re.sub(f"[{thousands}{_GROUP_MARKS}]", "", cell).replace(",", ".")
        digits = re.sub(f"[{_MINUS_SIGNS}]", "-", digits)
        return float(digits) if _is_float(digits) else np.nan

    points = np.array([(value(row[x]), value(row[y])) for row in rows]).reshape(-1, 2)
    return np.asarray(points[(np.abs(points) <= MAX_COORDINATE).all(axis=1)])


def _plain_points_or_none(cells: Sequence[str], lines: Sequence[int]) -> Floats | None:
    check_terminal_count(len(lines))
    try:
        values = np.fromiter(map(float, cells), np.float64, len(cells))
    except ValueError:
        return None
    # float() takes 1_000 for a thousand.
    if "_" in "".join(cells):
        return None
    return check_range(values.reshape(-1, 2), lambda row: f"line {lines[row]}")


def _is_float(cell: str) -> bool:
    try:
        float(cell)
    except ValueError:
        return False
    return "_" not in cell


def _not_a_number(cells: Sequence[str], lines: Sequence[int], index: int) -> InputError:
    axis, cell = "xy"[index % 2], cells[index]
    cause = f"is {quoted(cell)}, which is not a number" if cell.strip() else "is missing"
    return line_error(lines[index // 2], f"{axis} {cause}")


def _first_with(marks: str, cells: Sequence[str]) -> str | None:
    return next(filter(re.compile(f"[{marks}]").search, map(str.strip, cells)), None)


def _first_misfit(cells: Sequence[str], numeral: re.Pattern[str]) -> int | None:
    return next((index for index, cell in enumerate(cells) if not numeral.fullmatch(cell)), None)


def _decimal_point_notes(cells: Sequence[str], lines: Sequence[int], separator: str) -> list[str]:
    """Where the point in 1.234 could also group thousands, say how it was read, or refuse."""
    # Spreadsheets that group thousands with points separate with semicolons or tabs.
    if separator not in (";", "\t") or _first_misfit(cells, _WITH_COMMA) is not None:
        return []
    if separator == ";":
        _refuse_if_grouped(".", cells, lines)
    elif all("." in cell for cell in cells):
        return []
    example = _first_with(".", cells)
    return [f"Read the point in {quoted(example)} as a decimal mark."] if example else []


def _has_decimal_comma(cells: Sequence[str], lines: Sequence[int]) -> bool:
    """Decide between 1,5 and 1.5 for the whole table, or refuse where it does not show."""
    not_point, not_comma = _first_misfit(cells, _WITH_POINT), _first_misfit(cells, _WITH_COMMA)
    if not_point is not None and not_comma is not None:
        for index, cell in enumerate(cells):
            if not is_number(cell):
                raise _not_a_number(cells, lines, index)
        raise _mixed_marks(cells, lines, not_point, not_comma)
    comma, point = (next((i for i, c in enumerate(cells) if mark in c), None) for mark in ",.")
    if comma is None:
        return not_point is not None
    # Only a number such as 1.234,5 or 1,234,567 proves that a mark groups thousands.
    if (point is not None or not_point is None) and any(map(_TWO_MARKS.search, cells)):
        return not_comma is None
    if point is not None:
        raise _mixed_marks(cells, lines, comma, point)
    if not_point is None:
        _refuse_if_grouped(",", cells, lines)
    return True


def _refuse_if_grouped(mark: str, cells: Sequence[str], lines: Sequence[int]) -> None:
    """Given that every `mark` stands before three digits, refuse if that may change the shape.

    With a mark in every number, the two readings differ only in scale.
    """
    marked = [index for index, cell in enumerate(cells) if mark in cell]
    if 0 < len(marked) < len(cells):
        cell = cells[marked[0]].strip()
        raise line_error(
            lines[marked[0] // 2],
            f"{quoted(cell)} may have decimals or a thousands mark; "
            f"save the numbers without thousands marks, or write {quoted(cell + '0')} for decimals",
        )


def _mixed_marks(cells: Sequence[str], lines: Sequence[int], *indices: int) -> InputError:
    first, second = sorted(indices)
    return line_error(
        lines[second // 2],
        f"{quoted(cells[second])} and {quoted(cells[first])} on line {lines[first // 2]} "
        "mix points and commas; use one decimal mark and no thousands marks",
    )
