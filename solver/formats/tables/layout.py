"""What the first rows of a table show: its title, its header and where its data starts."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from solver.formats.messages import line_error, quoted
from solver.formats.model import NoCoordinates
from solver.formats.numerals import counts_up, is_number, is_whole
from solver.formats.pairs import holds_point, is_pair
from solver.formats.tables.cells import SPACES, Line, Row, split_line
from solver.formats.tables.hemispheres import is_south_or_west
from solver.formats.vocabulary import UNIT_IN_BRACKETS, named_axes, names_y_first, says_position
from solver.wording import counted

# What starts as a number does, or stands for a missing one.
_VALUE = re.compile(
    r"[-+.(\u2212]*\d|(?:[-+#]?(?:nan|n/?a|null|none|inf|infinity)|[-?]|#.+[!?])$", re.IGNORECASE
)
_UNIT = re.compile(
    r"|[-–—]+|\(.*\)|\[.*\]|[kcmµ]?m|met(?:er|re)s?|ft|mi|in|p[xt]|"
    r"° ?[NESW]?|deg\w*(?: [NESW][a-z]*)?|units?",
    re.IGNORECASE,
)
_WORDS = re.compile(r"[^\W\d_]{2}")


@dataclass(frozen=True)
class Layout:
    # One for each column, "" where it has no name.
    headers: list[str]
    # The first rows of data, without any that are too wide or too narrow.
    rows: list[list[str]]
    # How many rows stand above the data.
    skipped: int
    # The fewest cells that a row may have: labels after the last number can be left out.
    narrowest: int
    # The line and the value of a count above the data.
    count: tuple[int, int] | None
    notes: list[str]


def find_layout(sample: Sequence[Row], comments: Sequence[Line], separator: str) -> Layout:
    widths = Counter(len(cells) for _, cells in sample if holds_point(cells))
    if not widths:
        for line, cells in sample:
            if cell := next(filter(re.compile(r"\d\s?°.*\d").search, cells), None):
                raise line_error(line, f"expected decimal degrees, found {quoted(cell)}")
        raise NoCoordinates("no coordinates: no row holds two numbers")
    width = widths.most_common(1)[0][0]
    typical = [cells for _, cells in sample if len(cells) == width and holds_point(cells)]
    numeric = [
        k for k in range(width) if 2 * sum(_is_filled(c[k]) for c in typical) >= len(typical)
    ]
    shape = _Shape(typical, numeric, separator)

    headers: list[str] = []
    position = _header_position(sample, shape)
    if position is not None:
        headers = shape.as_header(sample[position][1])
        titles = list(sample[:position])
        skipped = position + 1
    else:
        skipped = next((k for k, (_, cells) in enumerate(sample) if not shape.is_title(cells)), 0)
        titles = list(sample[:skipped])
    notes = [_title_note(titles, separator)] if titles else []

    count = None
    if skipped < len(sample):
        line, cells = sample[skipped]
        if headers and _is_units(cells):
            notes.append(f"Skipped the units on line {line}.")
            skipped += 1
            for k, unit in enumerate(cells[: len(headers)]):
                if is_south_or_west(f"{headers[k]} {unit}") and not is_south_or_west(headers[k]):
                    headers[k] += f" ({unit.strip(' ()[]')})"
        elif not headers and len(cells) == 1 and is_whole(cells[0].strip()):
            count = line, int(cells[0].strip())
            skipped += 1
        # numpy and gnuplot keep the header in a comment.
        above = [text for number, text in comments if number < line]
        if not headers and above:
            names = shape.as_header(split_line(above[-1], separator))
            headers = names if len(names) == width and named_axes(names) else []

    headers = headers or [""] * width
    narrowest = min(max(numeric, default=1) + 1, len(headers))
    rows = [
        [cell.strip() for cell in (cells + [""] * len(headers))[: len(headers)]]
        for _, cells in sample[skipped:]
        if len(cells) >= narrowest
    ]
    if not rows:
        raise NoCoordinates("no coordinates: no row below the header holds two numbers")
    return Layout(headers, rows, skipped, narrowest, count, notes)


@dataclass(frozen=True)
class _Shape:
    """What a row of data looks like, to tell other rows from it."""

    typical: list[list[str]]
    numeric: list[int]
    separator: str

    @property
    def width(self) -> int:
        return len(self.typical[0])

    def is_data(self, cells: list[str]) -> bool:
        return len(cells) == self.width and all(_is_filled(cells[k]) for k in self.numeric)

    def is_damaged(self, cells: list[str]) -> bool:
        """Whether this may be a row of data with a bad or a missing value."""
        values = [cells[k].strip() for k in self.numeric if k < len(cells)]
        if len(cells) == self.width and (any(map(_is_value, values)) or not any(values)):
            return True
        return len(cells) < self.width and any(map(is_number, values))

    def is_title(self, cells: list[str]) -> bool:
        """A row that may be data must not pass for a title, or it would be dropped."""
        if holds_point(cells) or self.is_damaged(cells):
            return False
        text = "".join(cells)
        return bool(_WORDS.search(text)) or not re.search(r"\d", text)

    def as_header(self, cells: list[str]) -> list[str]:
        """The columns' names, or none if this row cannot be the header."""
        names = [cell.strip() for cell in cells]
        by_spaces = self.separator.startswith(SPACES)
        if by_spaces:
            names = [name for name in names if not UNIT_IN_BRACKETS.fullmatch(name)]
        # R and pandas print no name over the index.
        one_short = len(names) == self.width - 1 >= 2 and self.separator != ","
        is_named = 0 not in self.numeric and bool(named_axes(names))
        if one_short and (is_named or counts_up([row[0] for row in self.typical])):
            names = ["", *names]
        # pandas numbers the columns that have no names.
        if names == ["", *map(str, range(self.width - 1))]:
            return names
        if named_axes(names) and (len(names) == self.width or not by_spaces):
            return names
        if len(names) == self.width == 1:
            return names if says_position(names[0]) or names_y_first(names[0]) is not None else []
        is_full = len(names) == self.width and sum(map(bool, names)) > 1
        return names if is_full and not self.is_damaged(names) else []


def _header_position(sample: Sequence[Row], shape: _Shape) -> int | None:
    """The row above the data that names x and y, or else the last that may be a header."""
    position = None
    below_numbers = False
    for k, (_, cells) in enumerate(sample):
        if names := shape.as_header(cells):
            if named_axes(names):
                return k
            if not below_numbers and (position is None or not _is_units(cells)):
                position = k
        elif shape.is_data(cells):
            break
        elif len(cells) == shape.width and any(is_number(cells[c]) for c in shape.numeric):
            below_numbers = True
    return position


def _is_filled(cell: str) -> bool:
    return is_number(cell) or is_pair(cell)


def _is_value(cell: str) -> bool:
    return _VALUE.match(cell) is not None or is_pair(cell)


def _is_units(cells: list[str]) -> bool:
    return all(_UNIT.fullmatch(cell.strip()) and not re.search(r"\d", cell) for cell in cells)


def _title_note(titles: list[Row], separator: str) -> str:
    line, cells = titles[0]
    text = quoted(separator[0].join(filter(None, cells)))
    if len(titles) == 1:
        return f"Skipped the title on line {line}: {text}."
    return f"Skipped {counted(len(titles), 'line')} above the table, starting with {text}."
