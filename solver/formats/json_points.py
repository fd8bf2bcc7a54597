"""Other programs' JSON: lists of pairs, lists of objects, or a list for each axis."""

from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from solver.errors import InputError
from solver.formats.columns import choose_columns, columns_note, named_axes
from solver.formats.json_text import number_rows, shown
from solver.formats.messages import quoted, shortened
from solver.formats.model import Columns, Instance, PointFile
from solver.formats.numerals import check_terminal_count, is_number
from solver.formats.table import SAMPLE_ROWS
from solver.wording import counted

# Beside the first of these keys, other lists (of edges, say) are not point sets.
_POINT_KEYS = ("terminals", "points", "coordinates", "coords", "nodes", "vertices")


def read(document: Any, columns: Columns | None) -> list[Instance]:
    instances = [
        (path, _points(records, path, columns)) for path, records in _point_lists(document, "")
    ]
    if not instances:
        raise InputError(
            "no coordinates: expected JSON with [x, y] pairs, objects with x and y, "
            "or points_x and points_y"
        )
    return instances


def _point_lists(value: Any, path: str) -> Iterator[tuple[str, list[Any]]]:
    """Every list of points below `value`, with the path to it."""
    if isinstance(value, list) and not {list, dict}.isdisjoint(map(type, value)):
        if any(map(_is_point, value)):
            yield path, value
        else:
            for index, item in enumerate(value):
                yield from _point_lists(item, f"{path}[{index}]")
    elif isinstance(value, dict):
        lists = {key: item for key, item in value.items() if isinstance(item, list)}
        known = [key for name in _POINT_KEYS for key in lists if key.lower() == name]
        axes = {key: item for key, item in lists.items() if item and _is_scalar(item[0])}
        if named_axes(list(axes)):
            yield path, _zipped(axes, value.get("num_points"))
            return
        for key in [key for key in known if key not in axes][:1] or value:
            yield from _point_lists(value[key], f"{path}.{shortened(key)}".removeprefix("."))


def _is_scalar(value: Any) -> bool:
    return not isinstance(value, list | dict)


def _is_numeric(value: Any) -> bool:
    return isinstance(value, float) or (isinstance(value, str) and is_number(value))


def _is_point(value: Any) -> bool:
    if isinstance(value, dict):
        # An object that holds lists of points is an instance, whatever else it counts.
        scalars = [key for key, item in value.items() if _is_scalar(item)]
        is_flat = len(scalars) == len(value)
        return bool(named_axes(scalars)) or (is_flat and _is_point(list(value.values())))
    return isinstance(value, list) and sum(map(_is_numeric, value[:SAMPLE_ROWS])) >= 2


def _zipped(lists: dict[str, list[Any]], announced: Any) -> list[dict[str, Any]]:
    """One object a point, from one list for each axis."""
    keys = list(lists)
    axes = list(dict.fromkeys(keys[k] for pair in named_axes(keys) for k in pair))
    size = len(lists[axes[0]])
    check_terminal_count(size)
    counts = [(key, float(len(lists[key]))) for key in axes]
    if isinstance(announced, float):
        counts.append(("num_points", announced))
    for key, count in counts:
        if count != size:
            held = counted(size, "value")
            raise InputError(f"{quoted(axes[0])} has {held}, but {quoted(key)} has {shown(count)}")
    return [dict(zip(axes, row, strict=True)) for row in zip(*map(lists.get, axes), strict=True)]


def _points(records: list[Any], path: str, columns: Columns | None) -> PointFile:
    check_terminal_count(len(records))
    model = next(filter(_is_point, records), records[0])
    is_object = isinstance(model, dict)
    keys: list[Any] = list(model) if is_object else list(range(len(model)))
    label = path or "points"
    for index, record in enumerate(records):
        if type(record) is not type(model) or (not is_object and len(record) != len(model)):
            raise InputError(f"{label}[{index}] is {shown(record)}, unlike the other points")

    headers = [key if is_object else "" for key in keys]
    sample = [[_cell(record, key) for key in keys] for record in records[:SAMPLE_ROWS]]
    chosen = choose_columns(headers, sample, columns)
    x, y = (keys[k] for k in chosen)
    try:
        pairs = [[_number(record[x]), _number(record[y])] for record in records]
    except KeyError as error:
        index = next(k for k, record in enumerate(records) if error.args[0] not in record)
        raise InputError(f"{label}[{index}] has no {quoted(error.args[0])}") from error

    notes = [f"Took the points from {quoted(path)}."] if path else []
    if is_object:
        notes.append(f"Took x from {quoted(x)} and y from {quoted(y)}.")
    elif len(keys) > 2 or columns:
        notes.append(columns_note(headers, chosen))
    return PointFile(number_rows(pairs, 2, label), "JSON", tuple(notes))


def _cell(record: Any, key: Any) -> str:
    value = record.get(key, "") if isinstance(record, dict) else record[key]
    return value if isinstance(value, str) else shown(value)


def _number(value: Any) -> Any:
    """A number that was stored as text. Anything else is left for `number_rows` to judge."""
    if isinstance(value, str) and is_number(value):
        with suppress(ValueError):
            return float(value)
    return value
