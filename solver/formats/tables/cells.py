"""From a table's lines to rows of cells: comments, separators and quotes."""

import csv
import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import chain, groupby

from solver.errors import InputError
from solver.formats.messages import line_error
from solver.formats.numerals import is_number
from solver.formats.pairs import has_two_numbers, holds_point, is_enclosed
from solver.formats.source import numbered_lines

Line = tuple[int, str]
Row = tuple[int, list[str]]

SPACES = " "
# Spaces again, but a run of words such as "New York" is one cell.
SPACES_AROUND_NAMES = "  "
# On a draw the earlier one wins, since a later one may be part of a name or a number.
DELIMITERS = ("\t", ";", "|", ",")
_SEPARATORS = (*DELIMITERS, SPACES, SPACES_AROUND_NAMES)

# A spreadsheet's #N/A or #DIV/0! is a missing value, not a comment.
_COMMENT = re.compile(r"\s*(?:#(?!N/A|NV\b|[A-Z/0]+[!?]|#{2,}[,;\t])|//|%)")
_TRAILING_COMMENT = re.compile(r"(?<=[\d.)\]])\s++(?:(?:#|//)\s.*|(?<= )(?:#|//)[^,;\t]{0,200}+$)")
_EMPTY_ROW = re.compile(r'[\s,;|"]*+|(?=.*(?:---|===))[-=+:|\s]*+')
_QUOTED_OR_WORD = re.compile(r'"([^"]*)"|(POINT ?Z?M? ?\([^()]*+\)(?!\S)|\S+)')
_SPACES_AFTER_QUOTE = re.compile(r'" ++(?=[,;|\t]|$)')


def without_comments(
    lines: Iterable[Line], comments: list[Line], is_row: Callable[[Line, str], bool] | None = None
) -> Iterator[Line]:
    """The lines that hold something. Comment lines go to `comments`, without their sign.

    `is_row`, given a line and what would be left of it, can keep it whole.
    """
    for number, line in lines:
        if not line[:1].isalnum():
            if (sign := _COMMENT.match(line)) and not (is_row and is_row((number, line), "")):
                comments.append((number, line[sign.end() :]))
                continue
            # A lone quote may close a cell that began on an earlier line.
            if _EMPTY_ROW.fullmatch(line) and line.count('"') % 2 == 0:
                continue
        if "#" in line or "//" in line:
            left = _TRAILING_COMMENT.sub("", line)
            if left != line and not (is_row and is_row((number, line), left)):
                line = left
        yield number, line


def content_lines(text: str) -> Iterator[Line]:
    return without_comments(numbered_lines(text), [])


def find_separator(lines: Sequence[Line]) -> str | None:
    """The separator that gives the most rows of one width with a point in each."""
    without_decimal_commas = [line for line in lines if not _has_decimal_commas(line[1])]

    def score(separator: str, is_data: Callable[[list[str]], bool]) -> int:
        usable = without_decimal_commas if separator == "," else lines
        try:
            rows = [cells for _, cells in split_rows(usable, separator)]
        except InputError:
            rows = [split_line(line, separator) for _, line in usable]
        return max(Counter(len(row) for row in rows if is_data(row)).values(), default=0)

    # Any whole line of two numbers is a bare pair, so those count last.
    for is_data, separators in ((_has_plain_point, _SEPARATORS), (holds_point, DELIMITERS)):
        scores = [score(separator, is_data) for separator in separators]
        if any(scores):
            return _SEPARATORS[scores.index(max(scores))]
    return None


def _has_plain_point(cells: Sequence[str]) -> bool:
    return has_two_numbers(cells) or (len(cells) > 1 and any(map(is_enclosed, cells)))


def split_line(line: str, separator: str) -> list[str]:
    """One line's cells, for a look at it that must not fail on an unclosed quote."""
    with suppress(InputError):
        return next(split_rows([(0, line)], separator))[1]
    return line.split(separator)


def split_rows(lines: Iterable[Line], separator: str) -> Iterator[Row]:
    remaining = iter(lines)
    delimiter = None if separator.startswith(SPACES) else separator
    joins_names = separator == SPACES_AROUND_NAMES
    for number, line in remaining:
        if '"' not in line and (delimiter or "POINT" not in line):
            cells = line.split(delimiter)
        elif delimiter:
            yield from _quoted_rows(chain([(number, line)], remaining), delimiter)
            return
        else:
            cells = [in_quotes or word for in_quotes, word in _QUOTED_OR_WORD.findall(line)]
        yield number, _join_names(cells) if joins_names else cells


def _quoted_rows(lines: Iterable[Line], delimiter: str) -> Iterator[Row]:
    """Rows whose quoted cells may hold separators and line breaks."""
    row_lines: list[int] = []

    def texts() -> Iterator[str]:
        for number, line in lines:
            row_lines.append(number)
            yield (_SPACES_AFTER_QUOTE.sub('"', line) if '" ' in line else line) + "\n"

    try:
        for cells in csv.reader(texts(), delimiter=delimiter, skipinitialspace=True, strict=True):
            yield row_lines[0], cells
            row_lines.clear()
    except csv.Error as error:
        raise line_error(row_lines[0], "a quote is not closed where its cell ends") from error


def _has_decimal_commas(line: str) -> bool:
    """Cut at its commas, "1,5 2,5" would pass for two numbers around a name."""
    return has_two_numbers([word for word in re.split(r"[\s;|]+", line) if "," in word])


def _join_names(words: list[str]) -> list[str]:
    if not any(map(is_number, words)):
        return words
    cells: list[str] = []
    for numeric, group in groupby(words, is_number):
        run = list(group)
        cells += run if numeric else [" ".join(run)]
    return cells
