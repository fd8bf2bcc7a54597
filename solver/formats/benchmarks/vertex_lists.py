"""Formats that announce their points and the dimension: Triangle, qhull, OFF and DIMACS."""

import re
from collections.abc import Iterator
from itertools import islice

from solver.errors import InputError
from solver.formats.benchmarks.count_line import whole_numbers
from solver.formats.messages import check_count, line_error, quoted
from solver.formats.model import Columns, Instance, NoCoordinates
from solver.formats.numerals import DECIMAL, check_terminal_count, is_whole
from solver.formats.tables import table
from solver.formats.tables.cells import Line, Row, content_lines
from solver.formats.tables.columns import SAMPLE_ROWS, question
from solver.wording import counted

_OFF = re.compile(r"\s*(?:ST)?C?N?OFF(?=$|[\s\d])")
_DIMACS = re.compile(r"\s*p\s+(?:edges?|col|sp|max|min|asn|mat|geom|tw|td|cep|ds|cnf)(?:\s+\d+){2}")
# How qhull writes the vertex that the unbounded cells of a Voronoi diagram share.
_AT_INFINITY = {"-10.101"}
_NUMBERS = re.compile(rf"(?:\s*+{DECIMAL}(?!\S))*+")


def read(text: str, columns: Columns | None) -> list[Instance] | None:
    """None if the text is in none of them."""
    head = list(islice(content_lines(text), SAMPLE_ROWS))
    if len(head) < 2:
        return None
    if _OFF.match(head[0][1]):
        return _off(text, columns)
    if _DIMACS.match(next((line for _, line in head if line.split()[0] != "c"), "")):
        return _dimacs(text, columns)
    if instances := _qhull_off(text, head, columns) or _qhull(text, head, columns):
        return instances
    counts = whole_numbers(head[0][1])
    if _is_triangle(counts, [line.split() for _, line in head[1:]]):
        return _triangle(text, counts, columns)
    return None


def _take(lines: Iterator[Line], size: int, count_line: int) -> list[Line]:
    check_terminal_count(size)
    taken = list(islice(lines, size))
    check_count(count_line, size, len(taken), "point")
    return taken


def _in_the_plane(
    kind: str, rows: list[Row], headers: list[str], columns: Columns | None, *notes: str
) -> list[Instance]:
    """The points of a format that gives their dimension. Only a flat set is taken unasked."""
    if not rows:
        raise InputError("no coordinates: the file announces no points")
    for line, cells in rows:
        if len(cells) < len(headers):
            raise line_error(
                line, f"expected {', '.join(headers)}, found {quoted(' '.join(cells))}"
            )
    further = slice(headers.index("y") + 1, len(headers))
    heights = {tuple(cell.lstrip("-") if not cell.strip("-0.") else cell for cell in cells[further])
               for _, cells in rows}  # fmt: skip
    rows = [(line, cells[: len(headers)]) for line, cells in rows]
    if len(heights) > 1 and not columns:
        cause = f"the points have {len(headers) - headers.index('x')} dimensions, and terminals 2"
        sample = [cells for _, cells in rows[:SAMPLE_ROWS]]
        raise question(cause, headers, sample, (headers.index("x"), headers.index("y")))
    found = table.from_rows([(0, headers), *rows], columns)[0].outcome()
    return [Instance("", found.as_format(kind, *notes, keep_notes=bool(columns)))]


def _axes(dimension: int) -> list[str]:
    return [*"xyz"[:dimension], *(f"coordinate {k + 1}" for k in range(3, dimension))]


def _off(text: str, columns: Columns | None) -> list[Instance]:
    lines = content_lines(text)
    number, line = next(lines)
    if not (line := _OFF.sub("", line)).strip():
        number, line = next(lines)
    if not (counts := whole_numbers(line)):
        raise line_error(number, f"expected OFF's counts, found {quoted(line)}")
    rows = [(n, vertex.split()) for n, vertex in _take(lines, counts[0], number)]
    dimension = 2 if rows and len(rows[0][1]) == 2 else 3
    return _in_the_plane("OFF", rows, _axes(dimension), columns, "Took the vertices.")


def _dimacs(text: str, columns: Columns | None) -> list[Instance]:
    if vertices := [line for line in content_lines(text) if line[1].split()[0] == "v"]:
        return [own.noting("Took the v lines.") for own in table.from_lines(vertices, columns)]
    raise NoCoordinates("no coordinates: this DIMACS file has no v lines, which hold the positions")


def _qhull_off(text: str, head: list[Line], columns: Columns | None) -> list[Instance] | None:
    """What qhull's option o writes: the dimension, three counts, the points, then the facets."""
    first, counts = (whole_numbers(line) for _, line in head[:2])
    if len(first) != 1 or len(counts) != 3 or len(head) < 3:
        return None
    (dimension,), (size, facets, _) = first, counts
    if dimension < 2 or any(len(line.split()) != dimension for _, line in head[2 : size + 2]):
        return None
    lines = list(islice(content_lines(text), 2, None))
    # In space the counts look like a point, so they have to add up.
    if dimension > 2 and (len(lines) != size + facets or len(lines) < dimension):
        return None
    rows = [(n, vertex.split()) for n, vertex in _take(iter(lines), size, head[1][0])]
    notes = ["Read the first two lines as qhull's dimension and counts, and left out the facets."]
    if rows and set(rows[0][1]) == _AT_INFINITY:
        notes.append(f"Left out the vertex at infinity on line {rows.pop(0)[0]}.")
    return _in_the_plane("qhull", rows, _axes(dimension), columns, *notes)


def _qhull(text: str, head: list[Line], columns: Columns | None) -> list[Instance] | None:
    """The dimension, the count, then coordinates on any lines. A word starts a comment."""
    first, second = (_leading_numbers(line) for _, line in head[:2])
    is_rbox = "rbox" in head[0][1]
    counts = first + second if len(first) == 1 else first * is_rbox
    if len(counts) != 2 or not all(map(is_whole, counts)):
        return None
    # qhull takes the two in either order.
    dimension, size = map(int, counts) if is_rbox else sorted(map(int, counts))
    rows = [
        (n, _leading_numbers(line)) for n, line in islice(content_lines(text), 3 - len(first), None)
    ]
    rows = [(number, words) for number, words in rows if words]
    total = sum(len(words) for _, words in rows)
    # OR-Library starts alike, but has further counts among its points.
    fits = total == dimension * size and all(
        len(words) % dimension == 0 for _, words in rows[:size]
    )
    if not 2 <= dimension <= 16 or not (is_rbox or fits):
        return None
    check_count(head[1][0], size * dimension, total, "coordinate")
    if len(rows) != size or any(len(words) != dimension for _, words in rows):
        cells = [(number, word) for number, words in rows for word in words]
        groups = (cells[k : k + dimension] for k in range(0, total, dimension))
        rows = [(group[0][0], [word for _, word in group]) for group in groups]
    notes = [] if is_rbox else ["Read the first two lines as qhull's dimension and count."]
    if not is_rbox and first == ["2"]:
        notes.append("If they are OR-Library's counts, the second problem is cut off.")
    return _in_the_plane("qhull", rows, _axes(dimension), columns, *notes)


def _leading_numbers(line: str) -> list[str]:
    numbers = _NUMBERS.match(line)
    return numbers[0].split() if numbers else []


def _is_triangle(counts: list[int], rows: list[list[str]]) -> bool:
    """Vertices, dimension, attributes and markers, above vertices that count from 0 or 1."""
    size, dimension, attributes, markers = [*counts, 0, 0, 0, 0][:4]
    if not 2 <= len(counts) <= 4 or dimension not in (2, 3) or markers > 1:
        return False
    if size == 0:
        return len(counts) == 4 and len(rows[0]) <= 2
    if len(counts) == 2 and (len(rows[0]) != 1 + dimension or len(rows) == sum(counts)):
        return False
    start = int(rows[0][0] == "1")
    return 1 + dimension <= len(rows[0]) <= 2 + dimension + attributes and all(
        words[0] == str(k) for k, words in enumerate(rows[: min(size, 3)], start)
    )


def _triangle(text: str, counts: list[int], columns: Columns | None) -> list[Instance]:
    lines = content_lines(text)
    count_line = next(lines)[0]
    if counts[0] == 0:
        raise InputError("no coordinates: this .poly file leaves its vertices to a .node file")
    rows = [(n, line.partition("#")[0].split()) for n, line in _take(lines, counts[0], count_line)]
    if (
        counts[1:2] == [3]
        and len(counts) == 3
        and all(is_whole(row[1]) for _, row in rows if row[1:])
    ):
        raise InputError("no coordinates: this .ele file holds triangles; open its .node file")
    notes = []
    if after := next(lines, None):
        if len(after[1].partition("#")[0].split()) > 2:
            raise line_error(after[0], f"more follows the {counted(counts[0], 'point')} announced")
        notes.append(f"Took the vertices, and left out all from line {after[0]}.")
    return _in_the_plane("Triangle", rows, ["vertex", *_axes(counts[1])], columns, *notes)
