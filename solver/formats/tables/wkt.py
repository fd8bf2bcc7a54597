"""Well-known text: the POINTs and MULTIPOINTs among any geometries, alone or in a column."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import islice

import numpy as np

from solver.formats import pairs
from solver.formats.messages import UNCLOSED, line_error, quoted
from solver.formats.model import Columns, Instance, NoCoordinates, PointFile
from solver.formats.numerals import DECIMAL, plain_points
from solver.formats.tables import table
from solver.formats.tables.cells import (
    DELIMITERS,
    Row,
    content_lines,
    split_line,
    split_rows,
)
from solver.formats.tables.columns import SAMPLE_ROWS
from solver.formats.vocabulary import named_axes
from solver.wording import counted

_KINDS = (
    "(?:MULTI)?(?:POINT|LINESTRING|POLYGON|CURVE|SURFACE)|GEOMETRYCOLLECTION|LINEARRING"
    "|CIRCULARSTRING|COMPOUNDCURVE|CURVEPOLYGON|POLYHEDRALSURFACE|TRIANGLE|TIN"
)
_GEOMETRY = re.compile(rf"\b({_KINDS})\s*+Z?M?\s*+(?:(EMPTY)|(?=\())", re.IGNORECASE)
# What lists, quotes, shapely and PostGIS put around geometries.
_AROUND = re.compile(r"""(?:[\s,;"'<>\[\])]|SRID=\d+)*+""", re.IGNORECASE)
_HEADER = re.compile(r'\s*+"?\w+"?[ \t]*\n')
_BRACKET = re.compile(r"[()]")
_POSITION = re.compile(rf"\s*+\(?\s*+({DECIMAL})\s++({DECIMAL})(?:\s++{DECIMAL}){{0,2}}\s*+\)?\s*+")


@dataclass
class _Points:
    cells: list[str] = field(default_factory=list)
    lines: list[int] = field(default_factory=list)
    other_shapes: int = 0

    @property
    def notes(self) -> tuple[str, ...]:
        note = f"Left out {counted(self.other_shapes, 'shape')} other than points."
        return (note,) if self.other_shapes else ()


def read(text: str) -> list[Instance] | None:
    """None unless the text is geometries alone."""
    header = _HEADER.match(text)
    at = header.end() if header and not _GEOMETRY.match(text.lstrip()[:200]) else 0
    if not (found := _points(text, at, 1)):
        return None
    if not found.lines:
        raise NoCoordinates("no coordinates: the WKT has no POINT and no MULTIPOINT")
    points = plain_points(found.cells, found.lines)
    return [Instance("", PointFile(points, "WKT", found.notes, lines=np.array(found.lines)))]


def read_column(text: str, columns: Columns | None) -> list[Instance] | None:
    """A table whose rows hold one point, several or another shape. None for any other table."""
    if columns or not _GEOMETRY.search(text, 0, 65_536) or not (place := _mixed_column(text)):
        return None
    separator, column = place
    total = _Points()

    def row_for_each_point() -> Iterator[Row]:
        for line, cells in split_rows(content_lines(text), separator):
            if not (found := _points("".join(cells[column : column + 1]), 0, line)):
                yield line, cells
                continue
            total.other_shapes += found.other_shapes
            for x, y in zip(found.cells[::2], found.cells[1::2], strict=True):
                yield line, [*cells[:column], f"POINT ({x} {y})", *cells[column + 1 :]]

    instances = table.from_rows(row_for_each_point(), None, separator)
    return [instance.noting(*total.notes) for instance in instances]


def _mixed_column(text: str) -> tuple[str, int] | None:
    """The separator and the column, unless headers or plain points give the positions."""
    lines = list(islice(content_lines(text), SAMPLE_ROWS))
    for separator in DELIMITERS:
        rows = [split_line(line, separator) for _, line in lines]
        held = {
            column: [cell.strip() for cell in cells if _is_geometry(cell)]
            for column, cells in enumerate(zip(*rows, strict=False))
        }
        shapes = [k for k, cells in held.items() if cells and 2 * len(cells) >= len(rows)]
        if len(held) > 1 and len(shapes) == 1 and not named_axes(rows[0]):
            cells = held[shapes[0]]
            has_points = any("POINT" in cell.upper() for cell in cells)
            is_mixed = has_points and not all(map(pairs.is_wkt, cells))
            return (separator, shapes[0]) if is_mixed else None
    return None


def _is_geometry(cell: str) -> bool:
    return bool(_GEOMETRY.match(cell, _skip(cell, 0))) and cell.count("(") == cell.count(")")


def _points(text: str, at: int, line: int) -> _Points | None:
    """None unless there are geometries from `at` on, and nothing else."""
    found, counted_to = _Points(), 0
    while (at := _skip(text, at)) < len(text):
        if not (geometry := _GEOMETRY.match(text, at)):
            return None
        line += text.count("\n", counted_to, at)
        counted_to, at, kind = at, geometry.end(), geometry[1].upper()
        if geometry[2]:
            found.other_shapes += 1
        elif kind == "GEOMETRYCOLLECTION":
            at += 1
        else:
            end = _closing(text, at, line)
            members = text[at + 1 : end].split(",") if kind.endswith("POINT") else []
            found.other_shapes += not members
            for member in members:
                if position := _POSITION.fullmatch(member):
                    found.cells += position.groups()
                    found.lines.append(line)
                elif kind == "POINT":
                    return None  # Point(1, 2) is a point in brackets
                elif member.strip().upper() != "EMPTY":
                    raise line_error(line, f"expected x and y, found {quoted(member)}")
            at = end + 1
    if not (found.lines or found.other_shapes):
        return None
    if text.count("(") > text.count(")"):
        raise line_error(line, UNCLOSED)
    return found


def _skip(text: str, at: int) -> int:
    around = _AROUND.match(text, at)
    return around.end() if around else at


def _closing(text: str, opening: int, line: int) -> int:
    depth = 0
    for bracket in _BRACKET.finditer(text, opening):
        depth += 1 if bracket[0] == "(" else -1
        if depth == 0:
            return bracket.start()
    raise line_error(line, UNCLOSED)
