"""Under a header, a # may belong to a name such as "#4" instead of starting a comment."""

import re
from itertools import islice

from solver.formats.numerals import is_number
from solver.formats.pairs import holds_point, is_pair
from solver.formats.source import numbered_lines
from solver.formats.tables.cells import DELIMITERS, SPACES, Line, split_line, without_comments
from solver.formats.tables.columns import SAMPLE_ROWS
from solver.formats.vocabulary import named_axes
from solver.wording import counted

_LABEL = re.compile(r"\s*#(?:[^\s#]| *\d)")
_ID = re.compile(r"\s*#\w")


class RowTest:
    """Tells whether a line that looks commented is a full row of the table as it stands.

    Among ids that are numbers, "#4" is a comment, with a note.
    """

    def __init__(self, text: str) -> None:
        self._doubtful: list[int] = []
        self._ids: set[str] = set()
        self._header_line, self._width, self._separator = 0, 0, ""
        self._starts_with_label = False
        self._taken: list[int] = []
        if "#" in text or "//" in text:
            self._find_header(list(islice(numbered_lines(text), SAMPLE_ROWS)))

    @property
    def notes(self) -> list[str]:
        readings = (
            (self._taken, "Read {} starting with # as data, from line {}."),
            (self._doubtful, "Skipped {} with a # before the id, from line {}, as commented out."),
        )
        return [note.format(counted(len(at), "row"), at[0]) for at, note in readings if at]

    def __call__(self, line: Line, uncommented: str) -> bool:
        number, text = line
        if not self._width or number <= self._header_line:
            return False
        cells = split_line(text, self._separator)
        if len(cells) != self._width:
            return False
        if uncommented:
            rest = split_line(uncommented, self._separator)
            return self._separator != SPACES and (len(rest) < len(cells) or not is_number(rest[-1]))
        has_values = any(is_number(cell) or is_pair(cell) for cell in cells[1:])
        is_row = bool(self._starts_with_label and has_values and _LABEL.match(text))
        # A row whose id comes again has been replaced.
        if self._ids and _ID.match(text) and cells[0].strip("# ") not in self._ids:
            self._doubtful += [number] * holds_point(cells[1:])
        if is_row:
            self._taken.append(number)
        return is_row

    def _find_header(self, lines: list[Line]) -> None:
        plain = {number for number, _ in without_comments(lines, [])}
        for separator in (*DELIMITERS, SPACES):
            rows = [(number, split_line(text, separator)) for number, text in lines]
            for k, (number, names) in enumerate(rows):
                if number in plain and holds_point(names):
                    break
                axes = named_axes(names)
                may_be_header = axes or (number in plain and separator != SPACES)
                if len(names) < 2 or any(map(is_number, names)) or not may_be_header:
                    continue
                below = [(n, cells) for n, cells in rows[k + 1 :] if len(cells) == len(names)]
                if any(holds_point(cells) for _, cells in below):
                    self._header_line, self._width, self._separator = number, len(names), separator
                    firsts = [cells[0] for n, cells in below if n in plain and holds_point(cells)]
                    is_axis = any(0 in pair for pair in axes)
                    is_numeric = bool(firsts) and all(is_number(c) or is_pair(c) for c in firsts)
                    self._starts_with_label = not (is_axis or is_numeric)
                    if is_numeric and not is_axis and number in plain:
                        self._ids = set(map(str.strip, firsts))
                    return
