"""What our Ipe figures keep in a mark's `custom` attribute, to read back as their terminals.

A figure may show a terminal in several views, each at its own scale, and has marks for other
things too. Ipe moves a mark by its matrix and leaves `pos` alone, so edits can be told.
"""

import math
import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from urllib.parse import quote, unquote

import numpy as np

from solver.formats.messages import line_error, quoted
from solver.formats.model import PointFile
from solver.formats.names import named
from solver.formats.numerals import check_range
from solver.wording import counted, shortest

NO_TERMINAL = "bdmmn"
_TAG = re.compile(r"bdmmn (\d{1,9}) (\S+) (\S+) (\S+) ?(\S*)")

Point = tuple[float, float]


@dataclass(frozen=True)
class Mark:
    line: int
    layer: str
    placed: Point
    written: Point  # its `pos`
    custom: str


@dataclass(frozen=True)
class _Terminal:
    point: Point
    name: str
    line: int
    is_edited: bool


@dataclass(frozen=True)
class _Tag:
    mark: Mark
    index: int
    point: Point
    unit: float  # of the drawing, to a point of the page
    name: str

    def terminal(self, mark: Mark, name: str) -> _Terminal:
        """For this mark, or for another at its scale."""
        moves = zip(self.point, mark.placed, self.mark.written, strict=True)
        x, y = (true + (now - then) * self.unit for true, now, then in moves)
        return _Terminal((x, y), name, mark.line, (x, y) != self.point or mark is not self.mark)


def terminal_tag(index: int, point: Sequence[float], unit: float, name: str) -> str:
    """Ipe saves the attribute unescaped, so a name is percent-encoded."""
    return (
        f"bdmmn {index} {shortest(point[0])} {shortest(point[1])} {unit:.9g} {quote(name)}".strip()
    )


def terminals_of(marks: list[Mark]) -> PointFile | None:
    """Each once and in its order, then the marks that were added. None if no mark is one."""
    tags = [_parsed(mark) for mark in marks if mark.custom.startswith("bdmmn ")]
    if not tags:
        return None
    copies: dict[int, list[_Tag]] = defaultdict(list)
    for tag in tags:
        copies[tag.index].append(tag)
    terminals = [each for index in sorted(copies) for each in _chosen(copies[index])]
    by_layer = {tag.mark.layer: tag for tag in reversed(tags)}
    added = (mark for mark in marks if not mark.custom)
    terminals += (by_layer.get(mark.layer, tags[0]).terminal(mark, "") for mark in added)
    notes = ["Took the terminals that this figure was made of."]
    if edited := sum(each.is_edited for each in terminals):
        notes.append(f"Took {counted(edited, 'mark')} as moved or added in Ipe.")
    lines = np.array([each.line for each in terminals])
    points = np.array([each.point for each in terminals])
    found = PointFile(check_range(points, lambda row: f"line {lines[row]}"), "Ipe", lines=lines)
    return named(replace(found, notes=tuple(notes)), [each.name for each in terminals])


def _chosen(copies: list[_Tag]) -> list[_Terminal]:
    """A copy that was moved counts, with any that were pasted from it or it from them."""
    moved = next((tag for tag in copies if tag.mark.placed != tag.mark.written), copies[0])
    alike = (tag for tag in copies if tag.mark.written == moved.mark.written)
    pasted = {tag.mark.placed: tag for tag in alike if tag.mark.layer == moved.mark.layer}
    return [tag.terminal(tag.mark, tag.name) for tag in pasted.values()]


def _parsed(mark: Mark) -> _Tag:
    try:
        match = _TAG.fullmatch(mark.custom)
        x, y, unit = map(float, match.group(2, 3, 4) if match else ())
    except ValueError:
        match = None
    if not (match and all(map(math.isfinite, (x, y, unit)))):
        raise line_error(mark.line, f"a terminal's custom value is damaged: {quoted(mark.custom)}")
    return _Tag(mark, int(match[1]), (x, y), unit, unquote(match[5]))
