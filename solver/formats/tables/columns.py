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
_ON_EARTH = re.compile("geo(?!m)|gps|location|cities", re.IGNORECASE)
_ON_A_MAP = re.compile("geo|gps|location|cities|[ck]oord", re.IGNORECASE)
_DECIMAL = re.compile(r"[-+]?\d+[.,](\d+)")
_PLAIN_TITLE = re.compile(r"[^\W\d][\w .]{0,40}|(?:1st|2nd) of [\w .]{1,40}")

Rows = Sequence[Sequence[str]]


def choose(
    headers: Sequence[str], rows: Rows, requested: Columns | None, key: str | None = None
) -> Choice:
    """`rows` are the table's first, as wide as `headers`. In JSON, they stand under `key`."""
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
    if not requested and _may_start_with_latitude(*taken, fields, key or ""):
        first = quoted(taken[0].title) if taken[0].title else "the first number"
        # A key's place may differ between the lists of one file, but its name does not.
        by_name = key is not None and all(_PLAIN_TITLE.fullmatch(own.title) for own in taken)
        swapped = f'"{taken[1].title},{taken[0].title}"' if by_name else f"{y + 1},{x + 1}"
        notes.append(f"If {first} is the latitude, --columns {swapped} makes it y.")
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
    headers = [field.header for field in columns]
    named = known.named_axes(headers) or hemispheres.named_axes(headers)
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
            is_mapped = _ON_A_MAP.search(header) and written[0][:1] != "["
            if is_mapped and _may_be_degrees(cells, fields[k + 1].cells):
                in_one_cell.insert(-1, (k + 1, k))
    places = [(x, y) for x, y in named if not known.says_otherwise(fields[x].header)]
    east, north = signs
    if not (named or in_one_cell) and east and north and abs(east - north) == 2:
        return [(east - 1, north - 1)]
    return places or in_one_cell or named


def _doubt(fields: list[Field]) -> str | None:
    """Why the columns of numbers may hold no coordinates at all."""
    others = _numbers_but_indices(fields)
    if _lists_edges(fields, others):
        return "the headers name the ends of edges or periods, not coordinates"
    if len(others) < 2:
        return "fewer than two columns hold numbers other than an index"
    measures = [fields[k].header for k in others if known.says_measure(fields[k].header)]
    # A table of just two columns may well plot something against time or distance.
    if len(others) - len(measures) < (2 if len(fields) > 2 else 1):
        return f"the header {quoted(measures[0])} names other numbers, not coordinates"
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


def _lists_edges(fields: list[Field], others: list[int]) -> bool:
    """Also where the first end counts up, and so passes for an index."""
    headers = [field.header if field.half is None else "" for field in fields]
    if ends := known.named_ends(headers):
        cells = [cell for k in ends for cell in fields[k].cells]
        return all(is_whole(cell) or not (is_number(cell) or pairs.is_pair(cell)) for cell in cells)
    # Taken together, these may be x and y.
    return 0 not in others and list(map(known.folded, headers[:2])) in (["u", "v"], ["i", "j"])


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
        whole = [k for k in numeric if fields[k].half is None]
        indices = [k for k in whole if counts_up([cell.lstrip("#") for cell in fields[k].cells])]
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


def _may_be_degrees(north: Sequence[str], east: Sequence[str], decimals: int = 3) -> bool:
    """Latitudes and then longitudes, as maps give them."""
    if not any(len(number[1]) >= decimals for number in map(_DECIMAL.fullmatch, north) if number):
        return False
    degrees = np.abs(preview(list(zip(north, east, strict=True)), 0, 1))
    return bool((degrees <= (90, 180)).all() and (degrees > 1).any())


def _may_start_with_latitude(x: Field, y: Field, fields: list[Field], key: str) -> bool:
    """Under headers that name no axis in a language that is known here."""
    headers = [x.header, y.header]
    header = x.header or (key if _ON_A_MAP.search(key) else "")
    is_named = known.named_axes(headers) or hemispheres.named_axes(headers)
    is_ordered = known.names_y_first(header) is not None or known.are_twins(*headers)
    # WKT and GeoJSON start with the longitude.
    is_standard = any(pairs.is_wkt(own.cells[0]) or own.cells[0] == "Point" for own in fields)
    if is_named or is_ordered or is_standard or (len(header) <= 1 and header.isascii()):
        return False
    return _may_be_degrees(x.cells, y.cells, 1 if _ON_EARTH.search(header) else 3)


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
