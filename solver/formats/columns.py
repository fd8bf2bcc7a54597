"""Which two columns of a table are x and y."""

import re
import unicodedata
from collections.abc import Sequence

from solver.errors import InputError
from solver.formats.messages import quoted, shortened
from solver.formats.model import AmbiguousColumns, Columns
from solver.formats.numerals import counts_up, is_number, is_whole
from solver.wording import counted

PREVIEW_ROWS = 12

Rows = Sequence[Sequence[str]]

_AXIS_NAMES = (
    ({"x", "xcoord", "xpos", "coordx", "posx"}, {"y", "ycoord", "ypos", "coordy", "posy"}),
    ({"longitude", "longitud", "long", "lon", "lng"}, {"latitude", "latitud", "lat"}),
    ({"easting", "east"}, {"northing", "north"}),
)
_INDEX_NAMES = {"#", "id", "i", "idx", "index", "no", "nr", "node", "fid", "objectid"}
_WORD = re.compile(r"[A-Z]?[a-z]+|[A-Z]+(?![a-z])")
UNIT_IN_BRACKETS = re.compile(r"\([^()]*\)|\[[^\[\]]*\]")


def choose_columns(
    headers: Sequence[str], rows: Rows, requested: Columns | None
) -> tuple[int, int]:
    """The x and the y column, from 0. `rows` are the table's first, as wide as `headers`."""
    if requested:
        x, y = (_find(headers, wanted) for wanted in requested)
        if x == y:
            raise InputError(f"--columns names column {x + 1} for both x and y")
        return x, y
    named = named_axes(headers)
    if len(named) == 1:
        return named[0]
    numeric = [k for k in range(len(headers)) if any(is_number(row[k]) for row in rows)]
    if len(numeric) < 2:
        raise InputError("no coordinates: fewer than two columns hold numbers")
    indices = [k for k in numeric if _folded(headers[k]).rstrip(".") in _INDEX_NAMES]
    # In a table of just two columns, a run 1, 2, 3 is a coordinate.
    if not indices and len(headers) > 2:
        indices = [k for k in numeric if counts_up([row[k] for row in rows])]
    others = [k for k in numeric if k not in indices]
    x, y = named[0] if named else (others[:2] if len(others) >= 2 else numeric[-2:])
    if not named and len(others) == 2 and not _is_misnamed(headers[x], headers[y]):
        return x, y
    raise AmbiguousColumns(
        f"cannot tell which of the {len(headers)} columns are x and y; "
        f"choose them with --columns, such as --columns {x + 1},{y + 1}",
        tuple(headers),
        tuple(tuple(row) for row in rows[:PREVIEW_ROWS]),
        (x + 1, y + 1),
    )


def columns_note(headers: Sequence[str], chosen: tuple[int, int]) -> str:
    x, y = (
        f"column {k + 1}" + (f" ({shortened(headers[k])})" if headers[k] else "") for k in chosen
    )
    return f"Took x from {x} and y from {y}."


def named_axes(headers: Sequence[str]) -> list[tuple[int, int]]:
    """Pairs of columns named as x and y. A whole name such as "x" outranks "x_error"."""
    words = [_words(header) for header in headers]
    for names in ([w if len(w) == 1 else set() for w in words], words):
        pairs: list[tuple[int, int]] = []
        for x_names, y_names in _AXIS_NAMES:
            xs = [k for k, name in enumerate(names) if name & x_names and not name & y_names]
            ys = [k for k, name in enumerate(names) if name & y_names and not name & x_names]
            # Two of each are enough to show that there is a choice.
            pairs += [(x, y) for x in xs[:2] for y in ys[:2]]
        if pairs:
            return pairs
    return []


def _folded(name: str) -> str:
    return unicodedata.normalize("NFKC", name).strip().casefold()


def _words(header: str) -> set[str]:
    name = UNIT_IN_BRACKETS.sub("", unicodedata.normalize("NFKC", header))
    # An accented letter must not split a word and leave a stray "x" or "y".
    name = re.sub(r"[^\W\d_a-zA-Z]", "a", name)
    return {word.lower() for word in _WORD.findall(name)}


def _is_misnamed(x_header: str, y_header: str) -> bool:
    return any(_words(x_header) & ys or _words(y_header) & xs for xs, ys in _AXIS_NAMES)


def _find(headers: Sequence[str], wanted: str) -> int:
    name = _folded(wanted)
    if is_whole(name) and 1 <= int(name) <= len(headers):
        return int(name) - 1
    matches = [k for k, header in enumerate(headers) if name and _folded(header) == name]
    if len(matches) == 1:
        return matches[0]
    if matches:
        raise InputError(f"several columns are named {quoted(wanted)}; give --columns a number")
    names = ", ".join(shortened(header) for header in headers[:PREVIEW_ROWS] if header)
    raise InputError(
        f"--columns: there is no column {quoted(wanted)}; the table has "
        f"{counted(len(headers), 'column')}" + (f" ({names})" if names else " and no header")
    )
