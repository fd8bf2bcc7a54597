"""GeoJSON (RFC 7946): the Points and MultiPoints, named by their features' properties."""

from collections.abc import Iterator
from typing import Any

from solver.errors import InputError
from solver.formats.json_text import shown
from solver.formats.model import Columns, PointFile
from solver.formats.names import labelled, name_column
from solver.formats.nested import json_records
from solver.formats.tables.columns import SAMPLE_ROWS
from solver.wording import counted

_MEMBERS = {"FeatureCollection": "features", "GeometryCollection": "geometries"}
_SHAPES = ("Point", "MultiPoint", "LineString", "MultiLineString", "Polygon", "MultiPolygon")


def matches(value: Any) -> bool:
    if isinstance(value, list):
        return bool(value) and _kind(value[0]) in ("Feature", "Point")
    return bool(_kind(value))


def _kind(value: Any) -> str:
    kind = value.get("type") if isinstance(value, dict) else None
    if not isinstance(kind, str):
        return ""
    if kind == "Topology" and "arcs" in value:
        raise InputError("this is TopoJSON, whose positions are encoded; convert it to GeoJSON")
    needed = "coordinates" if kind in _SHAPES else "geometry" if kind == "Feature" else None
    return kind if (needed or _MEMBERS.get(kind)) in value else ""


def read(value: Any, columns: Columns | None) -> PointFile | None:
    """None if there are only other shapes."""
    positions: list[Any] = []
    owners: list[dict[str, Any]] = []
    others = 0
    for geometry, properties in _geometries(value, {}):
        kind = _kind(geometry)
        held = geometry["coordinates"] if kind in ("Point", "MultiPoint") else []
        others += held == []
        for position in (
            held if held == [] or (kind != "Point" and isinstance(held, list)) else [held]
        ):
            if not (isinstance(position, list) and len(position) >= 2):
                raise InputError(f"a {kind} should have x and y, found {shown(position)}")
            positions.append(position[:2])
            owners.append(properties)
    if not positions:
        return None
    found, _ = json_records.read(positions, positions[0], "", columns or ("1", "2"))
    notes = [f"Left out {counted(others, 'feature')} other than points."] * bool(others)
    found = found.as_format("GeoJSON", *notes, keep_notes=bool(columns))
    keys = list(dict.fromkeys(key for owner in owners[:SAMPLE_ROWS] for key in owner))[:SAMPLE_ROWS]
    sample = [[json_records.text(owner.get(key)) for owner in owners[:SAMPLE_ROWS]] for key in keys]
    if (column := name_column(keys, sample)) is None:
        return found
    return labelled(found, [json_records.text(owner.get(keys[column])) for owner in owners])


def _geometries(value: Any, properties: dict[str, Any]) -> Iterator[tuple[Any, dict[str, Any]]]:
    kind = _kind(value)
    if isinstance(value, list):
        for member in value:
            yield from _geometries(member, properties)
    elif kind in _MEMBERS:
        yield from _geometries(value[_MEMBERS[kind]], properties)
    elif kind == "Feature":
        own = value.get("properties")
        own = own if isinstance(own, dict) else {}
        yield from _geometries(value["geometry"], own | {"id": own.get("id", value.get("id"))})
    elif kind or value is None:
        yield value, properties
    else:
        is_typed = isinstance(value, dict) and "type" in value
        found = f"the type {shown(value['type'])}" if is_typed else shown(value)
        raise InputError(f"expected a whole GeoJSON feature or geometry, found {found}")
