"""What a JSON value looks like: a point, a table's columns, or a matrix of distances."""

from typing import Any

from solver.formats import pairs
from solver.formats import vocabulary as known
from solver.formats.nested import geojson
from solver.formats.nested.json_records import header, is_numeric, is_pair, is_scalar, members
from solver.formats.numerals import is_whole
from solver.formats.tables.columns import SAMPLE_ROWS


def column_keys(parts: dict[str, Any]) -> list[str]:
    """The members that are a table's columns, x first where it is named."""
    keys = [name for name, part in parts.items() if part and not known.says_otherwise(name)]
    flat = [name for name in keys if is_scalar(next(iter(_values(parts[name]))))]
    if named := known.named_axes(flat):
        axes = list(dict.fromkeys(flat[k] for pair in named for k in pair))
        first = parts[axes[0]]
        # Points may be called X and Y too.
        if has_axes(first) or (len(keys) > 3 and all(is_pair(parts[name]) for name in keys)):
            return []
        alike = [n for n in flat if type(parts[n]) is type(first) and len(parts[n]) == len(first)]
        if all(type(parts[name]) is type(first) for name in axes):
            return axes + [name for name in alike if name not in axes]
    if len(keys) < 2 or len(keys) < len(parts):
        return []
    first = parts[keys[0]]
    if any(type(parts[name]) is not type(first) or len(parts[name]) != len(first) for name in keys):
        return []
    # A table has more rows than columns, or a column of text. pandas numbers its rows.
    if isinstance(first, list):
        return keys if flat == keys and len(first) > max(len(keys), 3) else []
    is_indexed = all(map(is_whole, first)) and all(parts[n].keys() == first.keys() for n in keys)
    has_text = any(not any(map(is_numeric, parts[name].values())) for name in flat)
    return keys if is_indexed and (len(first) > len(keys) or has_text) else []


def _values(part: Any) -> Any:
    return part.values() if isinstance(part, dict) else part


def is_distance_matrix(rows: Any) -> bool:
    size = len(rows) if isinstance(rows, list) else 0
    return size > 2 and all(
        isinstance(row, list) and len(row) == size and row[k] == 0 for k, row in enumerate(rows)
    )


def pairs_nodes(rows: Any, size: int) -> bool:
    """Whether rows hold the numbers of a matrix's `size` nodes, and are not one for each."""
    if not isinstance(rows, list) or len(rows) == size:
        return False
    nodes = set(range(size + 1))
    return all(is_pair(row) and nodes.issuperset(row) for row in rows)


def has_axes(value: Any) -> bool:
    """Whether an object has an x and a y of its own."""
    if not isinstance(value, dict):
        return False
    return bool(known.named_axes([key for key, item in value.items() if is_scalar(item)]))


def names_a_point(value: Any) -> bool:
    """Whether an object's keys give it one position, at any depth."""
    if has_axes(value):
        return True
    if not isinstance(value, dict) or len(value) > SAMPLE_ROWS:
        return False
    held = {header(route): item for route, item in members(value)}
    positions = [
        key for key, item in held.items() if _is_position(item) and known.says_position(key)
    ]
    scalars = [key for key, item in held.items() if is_scalar(item)]
    scalars = [key for key in scalars if not any(map(known.says_otherwise, key.split(".")))]
    places = [scalars[x] for x, _ in known.named_axes(scalars)] or positions
    # An object that holds lists of points is an instance, whatever else it has.
    return len(places) == 1 and (known.says_position(places[0]) or not _holds_lists(held))


def _is_position(value: Any) -> bool:
    return is_pair(value) or (isinstance(value, str) and pairs.is_pair(value))


def _holds_lists(held: dict[str, Any]) -> bool:
    lists = (item for key, item in held.items() if not known.says_otherwise(key))
    return any(isinstance(item, list) and item and not is_scalar(item[0]) for item in lists)


def is_point(value: Any) -> bool:
    if isinstance(value, list):
        if sum(map(is_numeric, value[:SAMPLE_ROWS])) >= 2:
            return True
        # A name and a pair.
        return len(value) == 2 and is_scalar(value[0]) and _is_position(value[1])
    if not isinstance(value, dict):
        return False
    if names_a_point(value):
        return True
    held = {key: item for key, item in value.items() if not known.says_otherwise(key)}
    # Several pairs and nothing else are points with their names as keys.
    positions = sum(map(_is_position, held.values()))
    if (positions == 1 or 1 < positions < len(held)) and not _holds_lists(held):
        return True
    return all(map(is_scalar, value.values())) and sum(map(is_numeric, value.values())) >= 2


def is_named_object(value: Any) -> bool:
    is_couple = isinstance(value, list) and len(value) == 2
    return is_couple and is_scalar(value[0]) and names_a_point(value[1])


def is_lone_point(value: Any, owner_key: str) -> bool:
    if isinstance(value, list):
        return len(value) <= 8 and all(map(is_scalar, value)) and is_point(value)
    if geojson.matches(value) and value["type"] not in ("Point", "Feature"):
        return False
    is_possible = known.says_position(owner_key) or (not owner_key and len(value) == 2)
    return names_a_point(value) or (is_possible and is_point(value))
