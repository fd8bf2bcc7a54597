"""Ipe XML: the marks of each page, moved by their own and their groups' matrices."""

import math
import re
from collections import Counter
from dataclasses import dataclass, field

import numpy as np

from solver.arrays import Floats, Ints
from solver.errors import InputError
from solver.formats.messages import line_error, quoted, shortened
from solver.formats.model import Instance, PointFile
from solver.formats.numerals import check_range, check_terminal_count
from solver.formats.pictures import xml_text
from solver.formats.pictures.ipe_tags import NO_TERMINAL, Mark, Point, terminals_of
from solver.wording import counted

# Ipe's a b c d s t, which sends (x, y) to (ax + cy + s, bx + dy + t).
Matrix = tuple[float, ...]
_IDENTITY: Matrix = (1, 0, 0, 1, 0, 0)

_OWN_LAYER = re.compile(r"(?:step\d+-)?terminals")


def read(text: str) -> list[Instance]:
    document = _Document()
    xml_text.parse(text, document.visit)
    pages = document.pages
    instances = [page.instance(len(pages), document.is_ours) for page in pages if page.lines]
    if not instances:
        raise InputError("no coordinates: the Ipe drawing has no marks")
    return instances


@dataclass
class _Page:
    number: int
    title: str
    points: list[tuple[float, float]] = field(default_factory=list)
    lines: list[int] = field(default_factory=list)
    # The layer of each mark, and that of the object being read.
    mark_layers: list[str] = field(default_factory=list)
    layer: str = ""
    tagged: dict[int, tuple[Point, str]] = field(default_factory=dict)  # by mark: pos and custom
    layers: int = 0
    other_objects: int = 0
    moves_layers: bool = False

    def instance(self, pages: int, is_ours: bool) -> Instance:
        name = f"page {self.number}" + (f": {shortened(self.title)}" if self.title else "")
        if self.tagged and (own := terminals_of(self._marks())):
            return Instance(name, own)
        points = check_range(np.array(self.points), lambda row: f"line {self.lines[row]}")
        taken = self._own_terminals(points) if is_ours else np.arange(len(points))
        notes = []
        if pages > 1:
            notes.append(f"Took the marks of page {self.number} of {pages}.")
        if is_ours:
            notes.append("These are positions on the page, not the original coordinates.")
        if len(taken) < len(points):
            notes.append("Took the terminals once, though the figure shows them several times.")
        elif self.layers > 1:
            notes.append(f"Took the marks of all {self.layers} layers, shown or hidden.")
        if self.other_objects:
            notes.append(f"Left out {counted(self.other_objects, 'object')} other than marks.")
        if self.moves_layers:
            notes.append("Ignored how single views move their layers.")
        found = PointFile(points[taken], "Ipe", tuple(notes), lines=np.array(self.lines)[taken])
        return Instance(name, found)

    def _marks(self) -> list[Mark]:
        return [
            Mark(self.lines[k], self.mark_layers[k], placed, *self.tagged.get(k, (placed, "")))
            for k, placed in enumerate(self.points)
        ]

    def _own_terminals(self, points: Floats) -> Ints:
        """Our figures without tags may repeat the terminals for each step and each panel.

        A step that zooms in shows only some, so the last of the fullest layers is taken.
        """
        counts = Counter(filter(_OWN_LAYER.fullmatch, self.mark_layers))
        fullest = max(reversed(counts), key=counts.__getitem__, default="")
        layers = np.array(self.mark_layers)
        own = np.flatnonzero(layers == fullest)
        if len(own) >= 4 and len(own) % 2 == 0:
            left, right = np.split(points[own], 2)
            is_beside = (np.ptp(right - left, axis=0) < 0.05).all()
            if is_beside and np.abs(right - left)[0].min() < 0.05:
                own = own[: len(left)]
        return np.union1d(own, np.flatnonzero(~np.isin(layers, list(counts))))


class _Document:
    def __init__(self) -> None:
        self.pages: list[_Page] = []
        self.is_ours = False
        # For each open element, the matrix of its children, or None if they are not drawn.
        self._open: list[Matrix | None] = []

    def visit(self, tag: str, attributes: dict[str, str], line: int, around: list[str]) -> None:
        del self._open[len(around) :]
        if not around and tag not in ("ipe", "ipeselection", "ipepage"):
            raise InputError(f"no coordinates: this XML starts with {quoted(tag)}, not with ipe")
        outer = self._open[-1] if self._open else None
        inner = None
        if (tag == "page" and len(around) == 1) or (tag == "ipeselection" and not around):
            self.pages.append(_Page(len(self.pages) + 1, attributes.get("title", "")))
            inner = _IDENTITY
        elif tag == "ipestyle":
            self.is_ours |= attributes.get("name") == "bdmmn"
        elif tag == "transform" and self.pages:
            self.pages[-1].moves_layers = True
        elif outer is not None:
            inner = self._draw(tag, attributes, outer, line)
        self._open.append(inner)

    def _draw(
        self, tag: str, attributes: dict[str, str], outer: Matrix, line: int
    ) -> Matrix | None:
        page = self.pages[-1]
        # An object without a layer is on that of the one before it.
        page.layer = attributes.get("layer", page.layer)
        if tag == "group":
            return _restricted(_placed(outer, attributes, line), attributes.get("transformations"))
        # Ipe 6 has an element for marks, and Ipe 7 has symbols.
        if tag == "mark" or (tag == "use" and attributes.get("name", "").startswith("mark/")):
            position = _numbers(attributes.get("pos", "0 0"), 2, line)
            if (custom := attributes.get("custom", "")).partition(" ")[0] == NO_TERMINAL:
                page.tagged[len(page.points)] = (position[0], position[1]), custom
            page.points.append(_apply(_placed(outer, attributes, line), *position))
            page.lines.append(line)
            page.mark_layers.append(page.layer)
            check_terminal_count(len(page.lines))
        elif tag == "layer":
            page.layers += 1
        elif tag in ("use", "path", "text", "image"):
            page.other_objects += 1
        return None


def _numbers(text: str, count: int, line: int) -> tuple[float, ...]:
    try:
        values = tuple(map(float, text.split(maxsplit=count)))
    except ValueError:
        values = ()
    if len(values) != count or "_" in text or not all(map(math.isfinite, values)):
        raise line_error(line, f"expected {count} numbers, found {quoted(text)}")
    return values


def _apply(matrix: Matrix, x: float, y: float) -> tuple[float, float]:
    a, b, c, d, s, t = matrix
    return a * x + c * y + s, b * x + d * y + t


def _placed(outer: Matrix, attributes: dict[str, str], line: int) -> Matrix:
    """An object's own matrix, followed by that of the groups around it."""
    if "matrix" not in attributes:
        return outer
    a, b, c, d, s, t = _numbers(attributes["matrix"], 6, line)
    linear = (*outer[:4], 0, 0)
    return (*_apply(linear, a, b), *_apply(linear, c, d), *_apply(outer, s, t))


def _restricted(matrix: Matrix, allowed: str | None) -> Matrix:
    """A group may refuse to be stretched, or to be turned as well."""
    a, b, _, _, s, t = matrix
    if allowed == "translations":
        return (1, 0, 0, 1, s, t)
    if allowed == "rigid":
        length = math.hypot(a, b)
        cosine, sine = (a / length, b / length) if length else (1, 0)
        return (cosine, sine, -sine, cosine, s, t)
    return matrix
