"""Ipe XML: the marks of each page, moved by their own and their groups' matrices."""

import math
import re
from dataclasses import dataclass, field
from xml.parsers import expat

import numpy as np

from solver.errors import InputError
from solver.formats.messages import line_error, quoted, shortened
from solver.formats.model import Instance, PointFile
from solver.formats.numerals import check_range, check_terminal_count
from solver.formats.source import MAX_DEPTH
from solver.wording import counted

# Ipe's a b c d s t, which sends (x, y) to (ax + cy + s, bx + dy + t).
Matrix = tuple[float, ...]
_IDENTITY: Matrix = (1, 0, 0, 1, 0, 0)

_SIGNATURE = re.compile(r"\s*+<(?:[?!]|[A-Za-z][\w:-]*+(?:\s|/?>\s*+(?:<|$)))")
_DECLARATION = re.compile(r"\s*+<\?xml[^>]*+>")
# After a DOCTYPE, expat would drop an unknown entity from an attribute without a word.
_ENTITY = re.compile(r"<!ENTITY|&(?!(?:amp|lt|gt|quot|apos);)[^\W\d][\w.:-]*+;")


def matches(start: str) -> bool:
    return _SIGNATURE.match(start) is not None


def read(text: str) -> list[Instance]:
    if entity := _ENTITY.search(text):
        raise line_error(text.count("\n", 0, entity.start()) + 1, "XML entities are not accepted")
    # The text is decoded already, and Ipe itself ignores the declaration.
    if declaration := _DECLARATION.match(text):
        text = "\n" * declaration[0].count("\n") + text[declaration.end() :]
    pages = _Document().parse(text)
    instances = [page.instance(len(pages)) for page in pages if page.lines]
    if not instances:
        raise InputError("no coordinates: the Ipe drawing has no marks")
    return instances


@dataclass
class _Page:
    number: int
    title: str
    points: list[tuple[float, float]] = field(default_factory=list)
    lines: list[int] = field(default_factory=list)
    layers: int = 0
    other_objects: int = 0
    moves_layers: bool = False

    def instance(self, pages: int) -> Instance:
        name = f"page {self.number}" + (f": {shortened(self.title)}" if self.title else "")
        notes = []
        if pages > 1:
            notes.append(f"Took the marks of page {self.number} of {pages}.")
        if self.layers > 1:
            notes.append(f"Took the marks of all {self.layers} layers, shown or hidden.")
        if self.other_objects:
            notes.append(f"Left out {counted(self.other_objects, 'object')} other than marks.")
        if self.moves_layers:
            notes.append("Ignored how single views move their layers.")
        points = check_range(np.array(self.points), lambda row: f"line {self.lines[row]}")
        return name, PointFile(points, "Ipe", tuple(notes), lines=np.array(self.lines))


class _Document:
    def __init__(self) -> None:
        self._parser = expat.ParserCreate()
        self._pages: list[_Page] = []
        # For each open element, the matrix of its children, or None if they are not drawn.
        self._open: list[Matrix | None] = []

    def parse(self, text: str) -> list[_Page]:
        self._parser.StartElementHandler = self._start
        self._parser.EndElementHandler = lambda _: self._open.pop()
        ended = False
        try:
            self._parser.Parse(text, False)
            ended = True
            self._parser.Parse("", True)
        except expat.ExpatError as error:
            cause = "the file may be cut off" if ended else expat.ErrorString(error.code)
            raise line_error(error.lineno, f"not valid XML: {cause}") from error
        return self._pages

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        line = self._parser.CurrentLineNumber
        if len(self._open) >= MAX_DEPTH:
            raise line_error(line, f"nested deeper than the limit of {MAX_DEPTH} levels")
        if not self._open and tag != "ipe":
            raise InputError(f"no coordinates: this XML starts with {quoted(tag)}, not with ipe")
        outer = self._open[-1] if self._open else None
        inner = None
        if tag == "page" and len(self._open) == 1:
            self._pages.append(_Page(len(self._pages) + 1, attributes.get("title", "")))
            inner = _IDENTITY
        elif tag == "transform" and self._pages:
            self._pages[-1].moves_layers = True
        elif outer is not None:
            inner = self._draw(tag, attributes, outer, line)
        self._open.append(inner)

    def _draw(
        self, tag: str, attributes: dict[str, str], outer: Matrix, line: int
    ) -> Matrix | None:
        page = self._pages[-1]
        if tag == "group":
            return _restricted(_placed(outer, attributes, line), attributes.get("transformations"))
        # Ipe 6 has an element for marks, and Ipe 7 has symbols.
        if tag == "mark" or (tag == "use" and attributes.get("name", "").startswith("mark/")):
            position = _numbers(attributes.get("pos", "0 0"), 2, line)
            page.points.append(_apply(_placed(outer, attributes, line), *position))
            page.lines.append(line)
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
