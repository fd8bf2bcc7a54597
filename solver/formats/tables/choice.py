"""The columns that were chosen, and how their cells become terminals with signs and names."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from solver.formats import pairs
from solver.formats.messages import quoted, shortened
from solver.formats.model import PointFile
from solver.formats.names import labelled, without_formula_guard
from solver.formats.tables import hemispheres


class Field(NamedTuple):
    """A column, or one half of a column of pairs."""

    column: int
    header: str
    cells: Sequence[str]
    half: int | None = None

    @property
    def title(self) -> str:
        if self.half is None:
            return self.header
        return f"{('1st', '2nd')[self.half]} of {self.header or f'column {self.column + 1}'}"


@dataclass(frozen=True)
class Choice:
    x: Field
    y: Field
    name: int | None
    signs: tuple[Field | None, Field | None]
    # Whether the file itself calls these the coordinates.
    is_stated: bool
    # How else the columns could be read.
    notes: tuple[str, ...] = ()

    @property
    def columns(self) -> list[int]:
        used = (self.x.column, self.y.column, self.name, *(s.column for s in self.signs if s))
        return list(dict.fromkeys(column for column in used if column is not None))

    @property
    def place_of_x(self) -> int | None:
        """In a pair whose two numbers have no headers of their own."""
        is_bare = not self.x.header and {self.x.column, self.y.column} == {0, 1}
        return self.x.column if is_bare else self.x.half

    @property
    def note(self) -> str:
        x, y = (
            f"column {axis.column + 1}" + (f" ({shortened(axis.header)})" if axis.header else "")
            for axis in (self.x, self.y)
        )
        if x == y:
            return f"Took {'y and x' if self.x.half else 'x and y'}, in that order, from {x}."
        return f"Took x from {x} and y from {y}."

    def coordinates(self, cells: Mapping[int, Sequence[Any]]) -> list[Any]:
        """x, y, x, y, ... from the whole of `columns`."""
        values: list[Any] = [None] * (2 * len(cells[self.x.column]))
        for start, (column, _, _, half) in enumerate((self.x, self.y)):
            taken = cells[column]
            values[start::2] = taken if half is None else [pairs.halves(c)[half] for c in taken]
        return values

    def completed(
        self, found: PointFile, cells: Mapping[int, Sequence[Any]], place: Callable[[int], str]
    ) -> PointFile:
        """`found` with its signs and names."""
        points, notes = found.points, found.notes + self.notes
        headers = self.x.header, self.y.header
        for axis, sign in enumerate(self.signs):
            if sign:
                points = points.copy()
                points[:, axis] = hemispheres.signed(
                    points[:, axis], sign.header, cells[sign.column], axis, place
                )
                notes += (f"Took the sign of {'xy'[axis]} from column {sign.column + 1}.",)
            # Where none is positive, the degrees have their sign already.
            elif (
                hemispheres.is_south_or_west(headers[axis], headers[1 - axis])
                and (points[:, axis] > 0).any()
            ):
                points = points.copy()
                points[:, axis] = 0.0 - points[:, axis]
                notes += (f"Turned the sign of {'xy'[axis]}, as {quoted(headers[axis])} says.",)
        found = replace(found, points=points, notes=notes)
        if self.name is None:
            return found
        return labelled(found, [without_formula_guard(cell.strip()) for cell in cells[self.name]])
