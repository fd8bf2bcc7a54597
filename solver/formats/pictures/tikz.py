"""TikZ and pgfplots: coordinates, nodes, dots and plots, at the positions that are written out."""

import re
from dataclasses import replace
from itertools import pairwise

import numpy as np

from solver.errors import InputError
from solver.formats.messages import line_error, quoted
from solver.formats.model import Columns, Instance, NoCoordinates, PointFile, attempt, attempt_each
from solver.formats.names import labelled
from solver.formats.numerals import check_range, check_terminal_count
from solver.formats.pictures import tex_syntax
from solver.formats.pictures.tikz_paths import Kind, Picture, Place, Spot
from solver.formats.tables import table
from solver.wording import counted, terminal_name

_SIGNATURE = re.compile(
    r"^[ \t]*+\\(?:documentclass|coordinate|node|path|draw|fill|filldraw|addplot|foreach|tikz"
    r"|tkzDefPoints?|pgfplotstableread|begin)(?![A-Za-z])",
    re.MULTILINE,
)
_OTHER_AXIS = re.compile(r"\\begin\{(polaraxis|ternaryaxis|smithchart)\}")
_REMARK = re.compile(r"; % (.*)")


def read(text: str, columns: Columns | None) -> list[Instance] | None:
    if not _SIGNATURE.search(text, 0, 65_536):
        return None
    lines, text = text.split("\n"), tex_syntax.without_comments(text)
    if axis := _OTHER_AXIS.search(text):
        raise InputError(f"the coordinates in a {axis[1]} are not x and y")
    pictures = [Picture()]
    for command, parts, line in tex_syntax.Statements(text):
        if command == "begin tikzpicture":
            pictures.append(Picture())
        else:
            pictures[-1].take(command, parts, line)
    held = [instances for picture in pictures if (instances := _instances(picture, lines, columns))]
    instances = [
        instance._replace(name=f"picture {number}, " * (len(held) > 1) + instance.name)
        for number, own in enumerate(held, 1)
        for instance in own
    ]
    for number, rows in enumerate(tex_syntax.tabulars(text), 1):
        instances += attempt_each(f"table {number}", table.from_rows, rows, columns)
    for number, data in enumerate(tex_syntax.data_tables(text), 1):
        instances += attempt_each(f"data {number}", table.from_lines, data, columns)
    if not instances:
        raise NoCoordinates("no coordinates: the TeX has no \\coordinate, node, dot, plot or table")
    return instances


def _instances(picture: Picture, lines: list[str], columns: Columns | None) -> list[Instance]:
    """Each kind of mark is an instance, unless another kind marks all its places too."""
    kinds = {kind: [spot for spot in picture.spots if spot.kind == kind] for kind in Kind}
    own = kinds[Kind.COORDINATE]
    if own and all(spot.name == terminal_name(k) for k, spot in enumerate(own)):
        # A figure of ours, with each terminal's name in a comment.
        remarks = (_REMARK.search(lines[spot.line - 1]) for spot in own)
        own = [replace(s, name=r[1] if r else "") for s, r in zip(own, remarks, strict=True)]
        return [attempt("coordinates", _terminals, "coordinates", own, {}, columns)]
    sets = [(kind.value, kinds[kind]) for kind in (Kind.COORDINATE, Kind.NODE, Kind.DOT)]
    sets += [(f"plot {number}", plot) for number, plot in enumerate(picture.plots, 1)]
    sets = [(name, spots) for name, spots in sets if spots]
    places = [{spot.place for spot in spots} for _, spots in sets]
    sets = [
        marks
        for k, marks in enumerate(sets)
        if places[k] not in places[:k] and not (len(sets) < 9 and _are_highlights(k, sets, places))
    ]
    if len(sets) > 1:
        merged = {spot.place: spot for _, spots in sets for spot in spots}
        sets.append(("all together", sorted(merged.values(), key=lambda spot: spot.line)))
    if not (sets or picture.tables):
        sets = [(kind.value, kinds[kind]) for kind in (Kind.LABEL, Kind.VERTEX) if kinds[kind]]
        sets = sets[:1] if len(kinds[Kind.LABEL]) > 1 or picture.paths == 1 else []
    names = _names(picture.spots)
    instances = [attempt(name, _terminals, name, spots, names, columns) for name, spots in sets]
    if kinds[Kind.NODE] and (texts := len(kinds[Kind.LABEL])):
        note = f"Left out {counted(texts, 'node')} of plain text."
        instances = [instance.noting(note) for instance in instances]
    if picture.constructed:
        note = f"Left out {counted(picture.constructed, 'point')} that tkz-euclide constructs."
        instances = [instance.noting(note) for instance in instances]
    for number, (rows, plotted) in enumerate(picture.tables, 1):
        name = f"table {number}"
        if columns or plotted:
            instances += attempt_each(name, table.from_lines, rows, columns or plotted)
        else:
            cause = "the plot computes x or y from its table; --columns takes two as written"
            instances.append(Instance(name, InputError(cause)))
    return instances


def _are_highlights(k: int, sets: list[tuple[str, list[Spot]]], places: list[set[Place]]) -> bool:
    """Whether a set only repeats some of another's marks. Coordinates may be mere helpers."""
    marks = [own for (name, _), own in zip(sets, places, strict=True) if name != "coordinates"]
    return sets[k][0] != "coordinates" and any(places[k] < other for other in marks)


def _names(spots: list[Spot]) -> dict[Place, str]:
    names: dict[Place, str] = {}
    # GeoGebra writes each dot's label right after it, and a little aside.
    dots = [k for k, spot in enumerate(spots) if spot.kind == Kind.DOT]
    marks = [spot for spot in spots if spot.kind != Kind.VERTEX]
    labelled_dots = [
        (a, b) for a, b in pairwise(marks) if (a.kind, b.kind) == (Kind.DOT, Kind.LABEL)
    ]
    if len(labelled_dots) == len(dots):
        names = {dot.place: label.name for dot, label in labelled_dots}
    # A terminal's own name outranks a label at its place.
    for spot in sorted(marks, key=lambda spot: spot.kind != Kind.LABEL):
        if spot.name:
            names[spot.place] = spot.name
    return names


def _terminals(
    kind: str, spots: list[Spot], names: dict[Place, str], columns: Columns | None
) -> PointFile:
    if columns:
        raise InputError("--columns does not apply: the TikZ format fixes what x and y are")
    check_terminal_count(len(spots))
    for spot in spots:
        if spot.position is None:
            cause = f"the position {quoted(spot.written)} is left for TikZ to compute"
            raise line_error(spot.line, f"{cause}; write it as two numbers")
        if spot.frame != spots[0].frame:
            cause = f"is shifted, turned or scaled unlike that on line {spots[0].line}"
            raise line_error(spot.line, f"the point {cause}; give all in the same coordinates")
    lines = np.array([spot.line for spot in spots])
    points = check_range(np.array([spot.position for spot in spots]), lambda k: f"line {lines[k]}")
    found = PointFile(points, "TikZ", (f"Took the picture's {kind}.",), lines=lines)
    return labelled(found, [spot.name or names.get(spot.place, "") for spot in spots])
