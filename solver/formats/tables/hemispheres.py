"""Columns of N and S, or of E and W, which give unsigned degrees their sign."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from solver.arrays import Floats
from solver.errors import InputError
from solver.formats.messages import quoted
from solver.formats.vocabulary import words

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
