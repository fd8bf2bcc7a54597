"""Which columns are x, y and the name, in a table of any format.

Numbers are coordinates when the user or a header says so, or when nothing else could be.
"""

import re
from collections.abc import Sequence

import numpy as np

from solver.errors import InputError
from solver.formats import pairs
from solver.formats import vocabulary as known
from solver.formats.messages import quoted, shortened
from solver.formats.model import AmbiguousColumns, Columns, NoCoordinates
from solver.formats.names import name_column
from solver.formats.numerals import counts_up, is_number, is_whole, preview
from solver.formats.tables import hemispheres
from solver.formats.tables.choice import Choice, Field
from solver.wording import counted

# A table is judged by this many rows, and every later row is held to that.
SAMPLE_ROWS = 200
_LISTED_COLUMNS = 8
_EDGE_ENDS = ({"source", "target"}, {"from", "to"}, {"src", "dst"}, {"tail", "head"})
_ON_EARTH = re.compile("geo|gps|location|[ck]oord", re.IGNORECASE)
_FINE_DECIMAL = re.compile(r"[-+]?\d+[.,]\d{3,}")

Rows = Sequence[Sequence[str]]


def choose(headers: Sequence[str], rows: Rows, requested: Columns | None) -> Choice:
    """`rows` are the table's first, as wide as `headers`."""
    fields = _fields(headers, rows)
    if sum(any(map(is_number, field.cells)) for field in fields) < 2 and not (
        requested or known.named_axes(headers)
    ):
        raise NoCoordinates("no coordinates: fewer than two columns hold numbers")
    columns = [field.cells for field in fields[: len(headers)]]
    signs = hemispheres.find(headers, columns)
    stated = _stated(fields, signs)
    if requested:
        x, y = (_find(fields, wanted) for wanted in requested)
        if x == y:
            raise InputError(f"--columns names column {x + 1} for both x and y")
    elif len(stated) == 1:
        x, y = stated[0]
    elif stated:
        raise question("cannot tell which pair of columns is x and y", headers, rows, stated[0])
    elif doubt := _doubt(fields):
        raise question(doubt, headers, rows, _likeliest(fields), lists_columns=False)
    elif len(others := _numbers_but_indices(fields)) == 2:
        x, y = others
        if known.are_twins(fields[y].header, fields[x].header):
            x, y = y, x
        elif _are_swapped(fields, x, y):
            raise question("cannot tell which column is x and which is y", headers, rows, (y, x))
    else:
        cause = f"cannot tell which of the {len(headers)} columns are x and y"
        raise question(cause, headers, rows, _likeliest(fields))
    taken = fields[x], fields[y]
    name = name_column(headers, columns, {field.column for field in taken} | set(signs))
    own_signs = _sign(taken[0], signs, fields), _sign(taken[1], signs, fields)
    notes = []
    if not requested and _may_start_with_latitude(*taken, fields[taken[0].column]):
        first = quoted(taken[0].title)
        notes.append(f"If {first} is the latitude, --columns {y + 1},{x + 1} makes it y.")
    return Choice(*taken, name, own_signs, bool(stated), tuple(notes))


def question(
    cause: str,
    headers: Sequence[str],
    rows: Rows,
    start: tuple[int, int],
    lists_columns: bool = True,
) -> AmbiguousColumns:
    """The message proposes no pair, since a wrong one would read just as well."""
    fields = _fields(headers, rows)
    listed = [
        f"{k} ({shortened(field.title or ', '.join(field.cells[:2]) + ', …')})"
        for k, field in enumerate(fields, 1)
        if any(map(is_number, field.cells))
    ]
    listed[_LISTED_COLUMNS:] = ["…"] * (len(listed) > _LISTED_COLUMNS)
    advice = f"choose two with --columns X,Y from {', '.join(listed)}"
    if not lists_columns:
        advice = "if two columns are x and y all the same, --columns takes them"
    return AmbiguousColumns(
        f"{cause}; {advice}",
        tuple(field.title for field in fields),
        tuple(zip(*(field.cells for field in fields), strict=True)),
        (start[0] + 1, start[1] + 1),
    )


def _fields(headers: Sequence[str], rows: Rows) -> list[Field]:
    """The columns, and after them the halves of each column of pairs."""
    fields = [Field(k, header, [row[k] for row in rows]) for k, header in enumerate(headers)]
    has_numbers = sum(any(map(is_number, field.cells)) for field in fields) >= 2
    for column, header, cells, _ in fields[:]:
        is_position = known.says_position(header)
        if has_numbers and not is_position and _may_be_codes(cells):
            continue
        filled = [cell for cell in cells if cell]
        paired = sum(
            pairs.is_pair(cell) or pairs.is_enclosed(cell, with_height=is_position)
            for cell in filled
        )
        if 2 * paired > len(filled) and not known.says_otherwise(header):
            for half in (0, 1):
                parts = [pairs.halves(cell)[half] for cell in cells]
                fields.append(Field(column, header, parts, half))
    return fields


def _stated(fields: list[Field], signs: hemispheres.Hemispheres) -> list[tuple[int, int]]:
    """The pairs of fields that headers, hemispheres or WKT call x and y."""
    columns = [field for field in fields if field.half is None]
    named = known.named_axes([field.header for field in columns])
    in_one_cell = []
    for k, (column, _, cells, half) in enumerate(fields):
        header, written = fields[column].header, fields[column].cells
        if half != 0:
            continue
        is_y_first = known.names_y_first(header)
        if any(map(pairs.is_wkt, written)):
            in_one_cell.append((k, k + 1))
        elif is_y_first is not None:
            in_one_cell.append((k + 1, k) if is_y_first else (k, k + 1))
        elif known.says_position(header) and not _may_be_codes(written):
            in_one_cell.append((k, k + 1))
            # Maps write latitude first, and programs' lists longitude, so both orders remain.
            if _ON_EARTH.search(header) and _may_be_degrees(written, cells, fields[k + 1].cells):
                in_one_cell.insert(-1, (k + 1, k))
    places = [(x, y) for x, y in named if not known.says_otherwise(fields[x].header)]
    east, north = signs
    if not (named or in_one_cell) and east and north and abs(east - north) == 2:
        return [(east - 1, north - 1)]
    return places or in_one_cell or named


def _doubt(fields: list[Field]) -> str | None:
    """Why the columns of numbers may hold no coordinates at all."""
    others = _numbers_but_indices(fields)
    if len(others) < 2:
        return "fewer than two columns hold numbers other than an index"
    are_nodes = all(is_whole(cell) for k in others for cell in fields[k].cells)
    if are_nodes and {known.folded(fields[k].header) for k in others} in _EDGE_ENDS:
        return "the headers name the ends of edges, not coordinates"
    numeric = {field.column for field in fields if any(map(is_number, field.cells))}
    for column, header, cells, _ in fields:
        if column not in numeric and not known.says_otherwise(header):
            is_axis = known.names_axis(header, 0) or known.names_axis(header, 1)
            is_called_so = (is_axis and re.search(r"\d", cells[0])) or (
                known.says_position(header) and pairs.is_wordless(cells[0])
            )
            if is_called_so or 2 * sum(map(pairs.may_be_position, cells)) > len(cells):
                return f"column {column + 1} holds {quoted(cells[0])}, which is no plain point"
    return None


def _are_swapped(fields: list[Field], x: int, y: int) -> bool:
    first, second = fields[x].header, fields[y].header
    # "Breite" is a width beside a height, and otherwise the latitude.
    is_latitude = known.says(first, known.LATITUDE) and not known.says(second, known.HEIGHT)
    return is_latitude or known.names_axis(first, 1) or known.names_axis(second, 0)


def _numbers_but_indices(fields: list[Field]) -> list[int]:
    numeric = [k for k, field in enumerate(fields) if any(map(is_number, field.cells))]
    indices = [k for k in numeric if known.folded(fields[k].header).rstrip(".") in known.INDEX]
    # In a table of just two columns, a run 1, 2, 3 is a coordinate.
    if not indices and len(fields) > 2:
        indices = [k for k in numeric if fields[k].half is None and counts_up(fields[k].cells)]
        # Between two columns of numbers, it is as likely to be y.
        if len(numeric) == 3 and indices == numeric[1:2]:
            indices = []
    return [k for k in numeric if k not in indices]


def _likeliest(fields: list[Field]) -> tuple[int, int]:
    """Where the window's preview starts: halves of pairs, then decimals, then the leftmost."""
    others = _numbers_but_indices(fields)
    if len(others) < 2:
        others = [k for k, field in enumerate(fields) if any(map(is_number, field.cells))][-2:]
    others.sort(key=lambda k: (fields[k].half is None, all(map(is_whole, fields[k].cells))))
    x, y = sorted(others[:2])
    return x, y


def _may_be_codes(cells: Sequence[str]) -> bool:
    """Such as "555 1234"."""
    return all(re.fullmatch(r"(?:\d+ \d+)?", cell) for cell in cells)


def _may_be_degrees(written: Sequence[str], north: Sequence[str], east: Sequence[str]) -> bool:
    """Latitudes and then longitudes, as maps give them. A program's list has longitude first."""
    if written[0][:1] == "[" or not any(map(_FINE_DECIMAL.fullmatch, north)):
        return False
    degrees = np.abs(preview(list(zip(north, east, strict=True)), 0, 1))
    return bool((degrees <= (90, 180)).all() and (degrees > 1).any())


def _may_start_with_latitude(x: Field, y: Field, column: Field) -> bool:
    """Under headers that name no axis in a language that is known here."""
    is_named = known.named_axes([x.header, y.header]) or known.are_twins(x.header, y.header)
    is_ordered = known.names_y_first(x.header) is not None or pairs.is_wkt(column.cells[0])
    if is_named or is_ordered or not x.header or (len(x.header) == 1 and x.header.isascii()):
        return False
    return _may_be_degrees(column.cells, x.cells, y.cells)


def _sign(field: Field, signs: hemispheres.Hemispheres, fields: list[Field]) -> Field | None:
    """The column of hemispheres that belongs to a field."""
    for column, degrees in zip(signs, (known.LONGITUDE, known.LATITUDE), strict=True):
        if known.says(field.header, degrees) or (None not in signs and column == field.column + 1):
            return None if column is None else fields[column]
    return None


def _find(fields: list[Field], wanted: str) -> int:
    name = wanted.strip().casefold()
    if is_whole(name) and 1 <= int(name) <= len(fields):
        return int(name) - 1
    for spelling in (str.casefold, known.folded):
        name = spelling(wanted.strip())
        matches = [k for k, field in enumerate(fields) if name and spelling(field.title) == name]
        if len(matches) == 1:
            return matches[0]
        if matches:
            raise InputError(f"several columns are named {quoted(wanted)}; give --columns a number")
    names = ", ".join(shortened(field.title) for field in fields[:12] if field.title)
    raise InputError(
        f"--columns: there is no column {quoted(wanted)}; the table has "
        f"{counted(len(fields), 'column')}" + (f" ({names})" if names else " and no header")
    )
