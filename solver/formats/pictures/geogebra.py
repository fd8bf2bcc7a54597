"""GeoGebra's geogebra.xml, from a .ggb file: the construction's points with their labels."""

import math
import re
from dataclasses import dataclass

import numpy as np

from solver.errors import InputError
from solver.formats.json_text import number_rows
from solver.formats.messages import quoted
from solver.formats.model import Instance, NoCoordinates, PointFile, attempt
from solver.formats.names import named
from solver.formats.nested import printed
from solver.formats.nested.json_records import is_pair
from solver.formats.numerals import check_range, check_terminal_count
from solver.formats.pictures import xml_text
from solver.wording import counted

_CONSTRUCTION = ["geogebra", "construction"]


@dataclass
class _Point:
    label: str
    position: tuple[float, ...] = (math.nan, math.nan)
    is_hidden: bool = False


def matches(start: str) -> bool:
    return xml_text.matches(start) and re.search(r"<geogebra[\s>]", start[:4096]) is not None


def read(text: str) -> list[Instance]:
    elements: list[_Point | None] = []
    lists: list[Instance] = []

    def visit(tag: str, attributes: dict[str, str], _: int, around: list[str]) -> None:
        label = attributes.get("label", "")
        if around == _CONSTRUCTION and tag == "element":
            is_point = attributes.get("type", "").lower() in ("point", "point3d")
            elements.append(_Point(label) if is_point else None)
        elif around == _CONSTRUCTION and tag == "expression":
            lists.extend(_typed_list(label, attributes.get("exp", "")))
        elif around == [*_CONSTRUCTION, "element"] and (point := elements[-1]):
            if tag == "coords":
                point.position = _position(attributes, point.label)
            elif tag == "show":
                point.is_hidden = attributes.get("object") == "false"

    xml_text.parse(text, visit)
    points = [point for point in elements if point]
    defined = [point for point in points if all(map(math.isfinite, point.position))]
    shown = [point for point in defined if not point.is_hidden]
    instances = []
    if shown:
        instances.append(attempt("shown points", _terminals, shown)._replace(is_stated=not lists))
    if len(shown) < len(defined):
        instances.append(attempt("hidden points too", _terminals, defined))
    if undefined := len(points) - len(defined):
        note = f"Left out {counted(undefined, 'undefined point')}."
        instances = [instance.noting(note) for instance in instances]
    if not instances + lists:
        raise NoCoordinates("no coordinates: the GeoGebra construction has no points")
    return instances + lists


def _terminals(points: list[_Point]) -> PointFile:
    check_terminal_count(len(points))
    if raised := next((point for point in points if any(point.position[2:])), None):
        raise InputError(f"the point {quoted(raised.label)} does not lie in the plane z = 0")
    positions = np.array([point.position[:2] for point in points])
    check_range(positions, lambda row: f"the point {quoted(points[row].label)}")
    labels = [point.label.replace("{", "").replace("}", "") for point in points]
    return named(PointFile(positions, "GeoGebra"), labels)


def _position(attributes: dict[str, str], label: str) -> tuple[float, ...]:
    """From homogeneous coordinates: x, y and z in the plane, and w as well in space."""
    try:
        *values, weight = (float(attributes[key]) for key in "xyzw"[: 3 + ("w" in attributes)])
    except (KeyError, ValueError) as error:
        raise InputError(f"the coordinates of the point {quoted(label)} are damaged") from error
    return tuple(value / weight + 0.0 if weight else math.nan for value in values)


def _typed_list(label: str, expression: str) -> list[Instance]:
    """A list such as {(1, 2), (3, 4)}, whose points are no elements of their own."""
    rows = printed.parse(expression) if expression.startswith("{(") else None
    if not (isinstance(rows, list) and all(is_pair(row) and len(row) == 2 for row in rows)):
        return []
    name = f"the list {quoted(label)}"
    return [Instance(name, PointFile(number_rows(rows, 2, name), "GeoGebra"))]
