"""N and S, or E and W, in a column or a header, which give unsigned degrees their sign."""

import re
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from solver.arrays import Floats
from solver.errors import InputError
from solver.formats.messages import quoted
from solver.formats.vocabulary import LATITUDE, LONGITUDE, says, words

# For x and for y. "O" is east in German and west in French, so another row or a header
# such as "O/W" has to tell.
_SIGNS = (
    dict.fromkeys(["e", "l", "east", "est", "este", "leste", "ost", "oost"], 1)
    | dict.fromkeys(["w", "west", "ouest", "oeste", "ovest"], -1)
    | {"o": 0},
    dict.fromkeys(["n", "north", "nord", "norte", "noord"], 1)
    | dict.fromkeys(["s", "south", "süd", "sud", "sur", "sul", "zuid"], -1),
)
_HEADERS = {"hemisphere", "hem", "hemi", "ref", "ns", "ew", "lat", "latitude", "lon", "longitude"}
_DEGREES = re.compile(r"[°º]|\bdeg", re.IGNORECASE)
_EXPLAINS_SIGN = re.compile(r"neg|minus|[-\u2212]\s*(?:[)\]=,/]|for\b)|[(\[]\s*[-\u2212]", re.I)

Hemispheres = tuple[int | None, int | None]


def find(headers: Sequence[str], columns: Sequence[Sequence[str]]) -> Hemispheres:
    """The columns for x and y. One alone could be a heading or a size, so its header must tell."""
    east, north = (
        [k for k, cells in enumerate(columns) if _fits(cells, signs)] for signs in _SIGNS
    )
    is_complete = len(east) == len(north) == 1
    x, y = (
        next((k for k in found if is_complete or not _HEADERS.isdisjoint(words(headers[k]))), None)
        for found in (east, north)
    )
    return x, y


def named_axes(headers: Sequence[str]) -> list[tuple[int, int]]:
    """Pairs of columns with headers such as "°W" and "°S"."""
    named = [_words(header) if _DEGREES.search(header) else set() for header in headers]
    xs, ys = ([k for k, own in enumerate(named) if own & signs.keys()] for signs in _SIGNS)
    return [(x, y) for x in xs[:2] for y in ys[:2] if x != y]


def is_south_or_west(header: str, other: str = "") -> bool:
    """As in "Lat (°S)". What the `other` axis has too, as in "lat_s,lon_s", is no hemisphere."""
    named = _words(header) - _words(other)
    # The languages that spell it so have O for west.
    named |= {"w"} if "o" in named and "longitud" in header.lower() else set()
    found = {
        signs[word]
        for signs, degrees in zip(_SIGNS, (LONGITUDE, LATITUDE), strict=True)
        if says(header, degrees) or _DEGREES.search(header)
        for word in named & signs.keys()
    }
    return found - {0} == {-1} and not _EXPLAINS_SIGN.search(header)


def _words(header: str) -> set[str]:
    """Also those in brackets."""
    named = set(words(re.sub(r"[\Wº]", " ", header)))
    return named | {"w", "e"} if {"o", "w"} <= named else named


def signed(
    degrees: Floats, header: str, cells: Sequence[Any], axis: int, place: Callable[[int], str]
) -> Floats:
    letters = [str(cell).strip().lower() for cell in cells]
    signs = dict(_SIGNS[axis])
    if axis == 0:
        beside = set(letters).union(*(word for word in words(header) if len(word) <= 2))
        signs["o"] = ("w" in beside) - ("e" in beside or "l" in beside)
    factors = np.array([signs.get(letter, 0) for letter in letters])
    unclear = np.flatnonzero((factors == 0) | ((factors > 0) & (degrees < 0)))
    if len(unclear):
        row = int(unclear[0])
        raise InputError(
            f"{place(row)}: the hemisphere {quoted(str(cells[row]))} does not settle the sign of "
            f"{degrees[row]:g}; use N, S, E and W with unsigned degrees"
        )
    return np.asarray(factors * np.abs(degrees) + 0.0)


def _fits(cells: Sequence[str], signs: dict[str, int]) -> bool:
    """A stray cell must not hide the column, or all signs would be lost."""
    fitting = sum(cell.strip().lower() in signs for cell in cells)
    return fitting > 0.7 * sum(map(bool, cells))
