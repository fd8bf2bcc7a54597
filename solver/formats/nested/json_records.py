"""A list of JSON rows or objects as a table, whose columns may lie in nested objects."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import chain
from typing import Any

import numpy as np

from solver.errors import InputError
from solver.formats.json_text import shown
from solver.formats.messages import quoted
from solver.formats.model import Columns, PointFile
from solver.formats.names import labelled
from solver.formats.numerals import check_range, check_terminal_count, is_number
from solver.formats.tables.choice import Choice
from solver.formats.tables.columns import SAMPLE_ROWS, choose
from solver.wording import shortest

# The keys or places that lead from a record to one of its values.
Route = tuple[Any, ...]
_MISSING = object()
_DEEPEST = 3


def is_scalar(value: Any) -> bool:
    return not isinstance(value, list | dict)


def is_numeric(value: Any) -> bool:
    return isinstance(value, float) or (isinstance(value, str) and is_number(value))


def is_pair(value: Any) -> bool:
    return isinstance(value, list) and 2 <= len(value) <= 3 and all(map(is_numeric, value))


def members(record: Any, route: Route = ()) -> Iterator[tuple[Route, Any]]:
    """A record's values, with those of the objects within it."""
    for key, value in record.items() if isinstance(record, dict) else enumerate(record):
        if isinstance(value, dict) and len(route) < _DEEPEST:
            yield from members(value, (*route, key))
        else:
            yield (*route, key), value


def header(route: Route) -> str:
    return ".".join(key for key in route if isinstance(key, str))


def text(value: Any) -> str:
    if isinstance(value, float):
        return shortest(value)
    if is_pair(value):
        return f"[{', '.join(map(text, value))}]"
    return value if isinstance(value, str) else ""


def read(
    records: list[Any],
    model: Any,
    path: str,
    columns: Columns | None,
    *,
    keys: Sequence[str] = (),
    headers: Sequence[str] = (),
) -> tuple[PointFile, Choice]:
    """The terminals, and the columns that they are from. All records must be like `model`.

    `keys` name the records, and `headers` the places in a row.
    """
    check_terminal_count(len(records))

    def place(row: int) -> str:
        return f"{path or 'points'}[{quoted(keys[row]) if keys else row}]"

    is_object = isinstance(model, dict)
    if set(map(type, records)) != {type(model)} or not (
        is_object or set(map(len, records)) == {len(model)}
    ):
        for row, record in enumerate(records):
            if type(record) is not type(model) or (not is_object and len(record) != len(model)):
                raise InputError(f"{place(row)} is {shown(record)}, unlike the other points")

    sample = records[:SAMPLE_ROWS]
    routes = list(
        dict(chain.from_iterable(map(members, [model, *sample] if is_object else [model])))
    )
    routes = routes[: max(SAMPLE_ROWS, len(model))]
    names = list(headers) if len(headers) == len(routes) else list(map(header, routes))
    rows = list(zip(*(map(text, _column(sample, route)) for route in routes), strict=True))
    choice = choose(names, rows, columns, path)
    cells = {column: _column(records, routes[column]) for column in choice.columns}
    for axis in (choice.x, choice.y):
        if _MISSING in cells[axis.column]:
            row = cells[axis.column].index(_MISSING)
            raise InputError(f"{place(row)} has no {quoted(names[axis.column])}")
    if choice.name is not None:
        cells[choice.name] = list(map(text, cells[choice.name]))

    values = choice.coordinates(cells)
    if set(map(type, values)) != {float}:
        values = list(map(_number, values))
        for row in range(len(records)):
            if set(map(type, pair := values[2 * row : 2 * row + 2])) != {float}:
                raise InputError(f"{place(row)} should be 2 numbers, found {shown(pair)}")
    points = check_range(np.array(values).reshape(-1, 2), place)

    notes = [f"Took the points from {quoted(path)}."] if path else []
    if choice.x.header and choice.x.half is None:
        notes.append(f"Took x from {quoted(choice.x.header)} and y from {quoted(choice.y.header)}.")
    elif choice.x.header or len(routes) > 2 or columns:
        notes.append(choice.note)
    found = choice.completed(PointFile(points, "JSON", tuple(notes)), cells, place)
    return labelled(found, keys) if keys and not found.names else found, choice


def _column(records: list[Any], route: Route) -> list[Any]:
    first, *rest = route
    if isinstance(first, int):
        values = [record[first] for record in records]
    else:
        values = [record.get(first, _MISSING) for record in records]
    for key in rest:
        values = [v.get(key, _MISSING) if isinstance(v, dict) else _MISSING for v in values]
    return values


def _number(value: Any) -> Any:
    """A number that was stored as text. Anything else is left to be refused."""
    if isinstance(value, str) and is_number(value):
        with suppress(ValueError):
            return float(value)
    return value
