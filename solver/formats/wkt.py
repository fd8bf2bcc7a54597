"""Well-known text: the POINTs and MULTIPOINTs among any geometries."""

import re

import numpy as np

from solver.formats.messages import line_error, quoted
from solver.formats.model import Instance, NoCoordinates, PointFile
from solver.formats.numerals import DECIMAL, plain_points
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


def read(text: str) -> list[Instance] | None:
    """None unless the text is geometries alone. With other columns it is a table."""
    header = _HEADER.match(text)
    at = header.end() if header and not _GEOMETRY.match(text.lstrip()[:200]) else 0
    cells: list[str] = []
    lines: list[int] = []
    line, counted_to, others = 1, 0, 0
    while (at := _skip(text, at)) < len(text):
        if not (geometry := _GEOMETRY.match(text, at)):
            return None
        line += text.count("\n", counted_to, at)
        counted_to, at, kind = at, geometry.end(), geometry[1].upper()
        if geometry[2]:
            others += 1
        elif kind == "GEOMETRYCOLLECTION":
            at += 1
        else:
            end = _closing(text, at, line)
            members = text[at + 1 : end].split(",") if kind.endswith("POINT") else []
            others += not members
            for member in members:
                if position := _POSITION.fullmatch(member):
                    cells += position.groups()
                    lines.append(line)
                elif kind == "POINT":
                    return None  # Point(1, 2) is a point in brackets
                elif member.strip().upper() != "EMPTY":
                    raise line_error(line, f"expected x and y, found {quoted(member)}")
            at = end + 1
    if not (lines or others):
        return None
    if text.count("(") > text.count(")"):
        raise line_error(line, "a bracket is not closed; the input may be cut off")
    if not lines:
        raise NoCoordinates("no coordinates: the WKT has no POINT and no MULTIPOINT")
    notes = (f"Left out {counted(others, 'shape')} other than points.",) if others else ()
    return [
        Instance("", PointFile(plain_points(cells, lines), "WKT", notes, lines=np.array(lines)))
    ]


def _skip(text: str, at: int) -> int:
    around = _AROUND.match(text, at)
    return around.end() if around else at


def _closing(text: str, opening: int, line: int) -> int:
    depth = 0
    for bracket in _BRACKET.finditer(text, opening):
        depth += 1 if bracket[0] == "(" else -1
        if depth == 0:
            return bracket.start()
    raise line_error(line, "a bracket is not closed; the input may be cut off")
