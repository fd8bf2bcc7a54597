"""A first line such as `n m`, which may count the points and the edges below it."""

import re
from itertools import islice

from solver.formats.model import Columns, Instance
from solver.formats.numerals import is_number, is_whole
from solver.formats.tables import table
from solver.formats.tables.cells import Line, content_lines
from solver.formats.tables.columns import SAMPLE_ROWS
from solver.formats.vocabulary import named_axes

_WITHOUT_DATA = re.compile(r"\n[ \t]*+(?=[\n#%/])")
# With more rows than this, a first point is unlikely to count the others by chance.
_BY_CHANCE = 20


def read(text: str, columns: Columns | None) -> list[Instance] | None:
    """None unless the first line is counts, or might be."""
    head = list(islice(content_lines(text), SAMPLE_ROWS))
    titles = int(bool(head) and _is_title(head[0][1]))
    if len(head) < titles + 2 or not (counts := whole_numbers(head[titles][1])):
        return None
    return _below_counts(text, titles, counts, head[titles:], columns)


def _words(line: str) -> list[str]:
    """Commas part the values only where nothing else does, since they may be decimal marks."""
    words = line.replace(";", " ").replace(", ", " ").split()
    return words[0].rstrip(",").split(",") if len(words) == 1 else words


def whole_numbers(line: str) -> list[int]:
    words = _words(line)
    return list(map(int, words)) if all(map(is_whole, words)) else []


def _is_title(line: str) -> bool:
    words = _words(line)
    return len(words) != 2 and not re.search(r"[\d,;\t|]", line) and not named_axes(words)


def _below_counts(
    text: str, titles: int, counts: list[int], head: list[Line], columns: Columns | None
) -> list[Instance] | None:
    """No format says what the first line is, so it has to add up and differ from the points."""
    rows = text.strip().count("\n") - len(_WITHOUT_DATA.findall("\n" + text.strip())) - titles
    size = rows if counts == [2, rows] else counts[0]
    if size < 2 or (len(counts) == 1 and size >= rows):
        return None
    count_line = head[0][0]
    sample = [_words(line) for _, line in head[1 : size + 1]]
    cells = [word for words in sample for word in words]
    has_decimals = 4 * sum(not is_whole(word.lstrip("-")) for word in cells) >= 3 * len(cells)
    has_other_width = all(len(words) != len(counts) for words in sample)
    # A label after some points makes rows wider too.
    has_other_width &= len(counts) != 2 or all(is_number(words[-1]) for words in sample if words)
    stands_out = has_other_width or (has_decimals and size >= 3)
    adds_up = rows - size in (0, *counts[1:])
    if rows == size and not stands_out and size <= _BY_CHANCE:
        # With nothing below the points, a further count has to be of something among them.
        adds_up = max(counts) == size
    # Too few rows for its count make it a point, unless it tells the dimension of a file cut off.
    is_short = rows < size and not has_other_width and 2 not in counts[:2]
    if is_short or not (stands_out or adds_up):
        return None

    lines = list(islice(content_lines(text), titles + 1, None))
    points, rest = lines[:size], [line for _, line in lines[size:]]
    is_open = stands_out and adds_up and rows > _BY_CHANCE
    if len(points) < size:
        is_counts = False
    elif not rest:
        tells_dimension = 2 in counts[:2]
        is_counts = has_other_width or stands_out + tells_dimension + (size > _BY_CHANCE) >= 2
    elif _are_edges(rest, size):
        is_beyond = any(not is_whole(word) or int(word) > size for word in cells)
        is_counts = adds_up + stands_out + (len(rest) >= (2 if is_beyond else 4)) >= 2
        if _could_be_terminals([head[0][1], *(line for _, line in lines)]):
            is_counts = False
        else:
            is_open |= adds_up
    else:
        # The further rows may be a depot, or points of a second kind.
        is_likely = (stands_out or rows > _BY_CHANCE) if adds_up else len(rest) == 1
        if not (has_other_width or is_likely):
            return None
        is_counts = has_other_width and len(counts) > 1 and adds_up
    if is_counts:
        left_out = f", and left out all from line {lines[size][0]}" if rest else ""
        note = f"Read line {count_line} as counts, not as a point{left_out}."
        return [found.noting(note) for found in table.from_lines(points, columns)[:1]]
    if len(counts) == 1:
        return None
    instances = table.read(text, columns)
    if is_open:
        (counted_only, *_) = table.from_lines(points, columns)
        name = f"the {size:,} points that line {count_line} announces"
        return [instances[0]._replace(name="all rows"), counted_only._replace(name=name)]
    doubt = f"Read line {count_line} as a point; if it holds counts, keep only the points."
    return [instance.noting(doubt) for instance in instances]


def _could_be_terminals(lines: list[str]) -> bool:
    """Small whole numbers without a tie, which may well look like counts and edges by chance."""
    rows = [whole_numbers(line) for line in lines]
    if any(len(row) != 2 or max(row) > 2 * len(rows) for row in rows):
        return False
    return all(len(set(axis)) == len(rows) for axis in zip(*rows, strict=True))


def _are_edges(lines: list[str], nodes: int) -> bool:
    """Each row starts with two nodes. The rows may have a count of their own."""
    if whole_numbers(lines[0]) == [len(lines) - 1]:
        lines = lines[1:]
    ends = (_words(line)[:2] for line in lines)
    return all(
        len(set(pair)) == 2 and all(is_whole(end) and int(end) <= nodes for end in pair)
        for pair in ends
    )
