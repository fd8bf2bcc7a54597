"""What the statements of one TikZ picture place, and where."""

import math
import re
from dataclasses import dataclass, field
from enum import Enum
from itertools import takewhile

from solver.formats.model import Columns
from solver.formats.numerals import DECIMAL, is_whole
from solver.formats.pictures import tex_syntax
from solver.formats.tables.cells import Line

# A position, or the words for one that only TikZ could work out, with the transformations on it.
Place = tuple[tuple[float, float] | str, str]

_IN_CENTIMETRES = {"": 1, "cm": 1, "mm": 0.1, "in": 2.54, "pt": 2.54 / 72.27, "bp": 2.54 / 72}
_LENGTH = rf"\s*\{{?\s*({DECIMAL})\s*(cm|mm|in|pt|bp|)\s*\}}?\s*"
_CARTESIAN = re.compile(rf"\((?:\s*axis cs\s*:)?{_LENGTH},{_LENGTH}\)")
_POLAR = re.compile(rf"\({_LENGTH}:{_LENGTH}\)")
_SHIFT = re.compile(r"\b[xy]?shift\s*=[^\]]*")
_TRANSFORMATION = re.compile(
    r"\b(?:[xy]?(?:shift|scale|slant)|rotate(?: around)?|cm|x|y)\s*=[^\]]*"
)
_ELSEWHERE = re.compile(r"\bof\b|\b(?:midway|near|pos\s*=|at\s*=)")
_LABEL = re.compile(r"\blabel\s*=\s*\{?(?:\[[^\]]*\])?(?:[\w\s.-]*:)?((?:\{[^{}]*\}|[^,\]{}])*)")
# Options that leave a node mere text. Any other may be a style that draws it.
_FOR_TEXT = re.compile(
    r"(?:above|below|left|right|sloped|auto|swap|thick|black|white|gr[ae]y|red|green|blue|orange"
    r"|purple|violet|brown|cyan|magenta|teal|label\w*|[\s!\d])*|(?!\s*(?:draw|shape)\b).*=.*",
    re.DOTALL,
)
_LINES = ("--", "-", "|", "to", "edge")
_ALONG_A_LINE = "along a line"
_NO_PLACE = "(not given)"
_LARGEST_DOT = 0.25


class Kind(Enum):
    COORDINATE = "coordinates"
    NODE = "nodes"
    DOT = "dots"
    LABEL = "labels"
    VERTEX = "vertices"


@dataclass(frozen=True)
class Spot:
    kind: Kind
    written: str
    position: tuple[float, float] | None
    # The scopes' and the path's transformations, as written.
    frame: str
    line: int
    name: str = ""

    @property
    def place(self) -> Place:
        return self.position or self.written, self.frame


@dataclass
class Picture:
    spots: list[Spot] = field(default_factory=list)
    plots: list[list[Spot]] = field(default_factory=list)
    tables: list[tuple[list[Line], Columns | None]] = field(default_factory=list)
    paths: int = 0
    constructed: int = 0  # points of tkz-euclide, such as intersections
    _has_default_place: bool = False
    _scopes: list[str] = field(default_factory=list)
    _named: dict[str, Spot] = field(default_factory=dict)

    def take(self, command: str, parts: list[str], line: int) -> None:
        if command == "begin scope":
            self._scopes.append("".join(_TRANSFORMATION.findall("".join(parts))))
        elif command == "end scope":
            del self._scopes[-1:]
        elif command.startswith("tkzGet"):
            self.constructed += len(parts)
        elif command.startswith("tkz"):
            self._euclide(command, [part for part in parts if part[0] != "["], line)
        elif command in ("node", "coordinate"):
            self._path("path", [command, *parts], line)
        elif not re.search("command|tikzset|tikzpicture|3", command):
            self._path(command, parts, line)

    def _euclide(self, command: str, parts: list[str], line: int) -> None:
        """tkz-euclide's \\tkzDefPoint(1,2){A} and \\tkzDefPoints{1/2/A, 3/4/B}."""
        if command == "tkzDefPoint":
            points = [(parts[0], parts[1][1:-1])] if len(parts) > 1 else []
        else:
            items = (item.rpartition("/") for item in tex_syntax.split("".join(parts)[1:-1], ","))
            points = [(f"({xy.replace('/', ',')})", name) for xy, _, name in items if xy]
        for written, name in points:
            self._add(self._spot(Kind.COORDINATE, written, "".join(self._scopes), line, name), name)

    def _path(self, command: str, parts: list[str], line: int) -> None:
        options = "".join(takewhile(lambda part: part[0] in "[+", parts))
        frame = "".join(self._scopes + _TRANSFORMATION.findall(options) * (command != "addplot"))
        # An "at" that is not reached, past a macro or an overlay, must not leave the origin.
        current, k = "at …" if "at" in parts else _NO_PLACE, 0
        self.paths += "--" in parts
        while k < len(parts):
            part, before = parts[k], parts[k - 1] if k else ""
            k += 1
            if part[0] == "(":
                current = before + part if before in ("+", "++") else part
                if "--" in parts[max(k - 2, 0) : k + 1]:
                    self.spots.append(self._spot(Kind.VERTEX, current, frame, line))
            elif part in ("node", "coordinate"):
                at = _ALONG_A_LINE if before in _LINES else current
                k = self._node(parts, k, at, frame, line)
            elif part == "circle" and k < len(parts):
                k += 1
                if _is_dot(parts[k - 1], "fill" in command + options or "shade" in command):
                    centre = "(0,0)" if current == _NO_PLACE else current
                    self.spots.append(self._spot(Kind.DOT, centre, frame, line))
            elif part[0] == "{" and "coordinates" in parts[max(k - 3, 0) : k]:
                self.plots.append(self._plot(part[1:-1], frame, line))
            elif (
                part[0] == "{"
                and "table" in parts[max(k - 3, 0) : k]
                and "\n" in part.replace("\\\\", "\n")
            ):
                lines = tex_syntax.data_lines(part[1:-1], line)
                self.tables.append((lines, _table_columns(before)))

    def _node(self, parts: list[str], k: int, at: str, frame: str, line: int) -> int:
        """Takes the node or the coordinate whose word stands before part `k`, and gives its end."""
        is_coordinate = parts[k - 1] == "coordinate"
        options = key = text = ""
        while k < len(parts):
            part = parts[k]
            if part == "at" and k + 1 < len(parts):
                k += 1
                at = parts[k]
            elif part[0] == "[":
                options += part
            elif part[0] == "(" and not key:
                key = part[1:-1].strip()
            else:
                if part[0] == "{" and not is_coordinate:
                    text, k = tex_syntax.plain_text(part), k + 1
                break
            k += 1
        label = _LABEL.search(options)
        options = _LABEL.sub("", options)
        is_styled = not all(map(_FOR_TEXT.fullmatch, re.split(r"[\[\],]", options)))
        # Text at a place that has a name already is its label, whatever its style.
        is_styled &= at[1:-1].strip() not in self._named
        if _ELSEWHERE.search(options):
            at = options
        is_on_a_line = at == _ALONG_A_LINE or "midway" in options or "pos=" in options
        is_mark = key or (not is_on_a_line and (not text or is_styled or "bullet" in text))
        kind = Kind.COORDINATE if is_coordinate else Kind.NODE if is_mark else Kind.LABEL
        if at == _NO_PLACE and kind == Kind.LABEL:
            at = "(0,0)"
        elif at == _NO_PLACE:
            # One mark may be left at the origin. Several are laid out by a chain, tree or matrix.
            at = at if self._has_default_place or "child" in parts else "(0,0)"
            self._has_default_place = True
        if kind != Kind.LABEL:
            frame += "".join(_SHIFT.findall(options))
        name = tex_syntax.plain_text(label[1]) if label else "" if "bullet" in text else text
        self._add(self._spot(kind, at, frame, line, name or key), key)
        return k

    def _plot(self, listed: str, frame: str, line: int) -> list[Spot]:
        parts = [part for part, _ in tex_syntax.tokens(listed)]
        # "+- (1, 2)" is an error bar, and "[a]" a point's label.
        return [
            self._spot(Kind.DOT, part, frame, line, after[1:-1] if after[:1] == "[" else "")
            for before, part, after in zip(["", *parts], parts, [*parts[1:], ""], strict=False)
            if part[0] == "(" and before not in ("-", "=")
        ]

    def _add(self, spot: Spot, key: str) -> None:
        self.spots.append(spot)
        if key:
            self._named[key] = spot

    def _spot(self, kind: Kind, written: str, frame: str, line: int, name: str = "") -> Spot:
        if known := self._named.get(written[1:-1].strip().removesuffix(".center")):
            return Spot(kind, known.written, known.position, known.frame, line, name)
        return Spot(kind, written, _position(written), frame, line, name)


def _table_columns(options: str) -> Columns | None:
    """pgfplots plots the first two columns, unless x=, y= or an index from 0 names others.

    None if it computes what it plots.
    """
    columns = {"x": "1", "y": "2"}
    for axis, way, value in re.findall(
        r"[\[,]\s*([xy])( index| expr|)\s*=\s*\{?([^,\]}]*)", options
    ):
        is_index = way == " index" and is_whole(value.strip())
        if way == " expr":
            return None
        columns[axis] = str(int(value) + 1) if is_index else value.strip()
    return columns["x"], columns["y"]


def _position(written: str) -> tuple[float, float] | None:
    if not (match := _CARTESIAN.fullmatch(written) or _POLAR.fullmatch(written)):
        return None
    first, second = (float(match[k]) * _IN_CENTIMETRES[match[k + 1]] for k in (1, 3))
    if match.re is _CARTESIAN:
        return first, second
    if not math.isfinite(angle := math.radians(first)):
        return None
    # Rounding lets (90:1) have an x of exactly 0.
    return second * round(math.cos(angle), 15) + 0.0, second * round(math.sin(angle), 15) + 0.0


def _is_dot(radius: str, is_filled: bool) -> bool:
    length = re.search(_LENGTH, radius)
    if length is None or "\\" in radius:
        return is_filled
    return float(length[1]) * _IN_CENTIMETRES[length[2]] <= _LARGEST_DOT
