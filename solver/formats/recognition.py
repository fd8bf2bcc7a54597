"""Which format a file is in, by its content, and the instances that its reader finds."""

from typing import Any

from solver.errors import InputError
from solver.formats import drawing, json_text
from solver.formats.benchmarks import count_line, orlibrary, solomon, steinlib, tsplib, vertex_lists
from solver.formats.binary import archives, npy, workbook
from solver.formats.model import Columns, Instance
from solver.formats.nested import json_points, printed
from solver.formats.pictures import geogebra, ipe, tikz, xml_text
from solver.formats.source import decode
from solver.formats.tables import brackets, table, terminals_csv, wkt

# A format has to show itself within this many characters.
_START = 65_536
_WITH_SIGNATURE = (
    (geogebra.matches, geogebra.read),
    (xml_text.matches, ipe.read),
    (steinlib.matches, steinlib.read),
    (tsplib.matches, tsplib.read),
)


def find_instances(data: bytes, columns: Columns | None) -> list[Instance]:
    if data.startswith(archives.SIGNATURE):
        return archives.read(data, columns, find_instances)
    if data.startswith(workbook.OLD_SIGNATURE):
        return workbook.read_xls(data, columns)
    if data.startswith(npy.SIGNATURE):
        return npy.read(data, columns)
    return _text_instances(decode(data), columns)


def _text_instances(text: str, columns: Columns | None) -> list[Instance]:
    if instances := terminals_csv.read(text, columns):
        return instances
    start = text.lstrip()[:_START]
    if json_text.matches(start):
        try:
            return _json_instances(json_text.parse(text), columns)
        except json_text.NotJson:
            # Python, numpy and Mathematica print lists that only resemble JSON.
            if instances := _printed_instances(text, columns):
                return instances
            if '"' in start or text.count("[") != text.count("]") or not brackets.matches(text):
                raise
    if instances := wkt.read(text):
        return _refusing_columns(instances, columns)
    for matches, read_format in _WITH_SIGNATURE:
        if matches(start):
            return _refusing_columns(read_format(text), columns)
    readers = (
        solomon.read,
        tikz.read,
        wkt.read_column,
        _printed_instances,
        vertex_lists.read,
        count_line.read,
    )
    for try_format in readers:
        if instances := try_format(text, columns):
            return instances
    if orlibrary.matches(start):
        return _refusing_columns(orlibrary.read(text), columns)
    return table.read(text, columns)


def _json_instances(document: Any, columns: Columns | None) -> list[Instance]:
    if drawing.matches(document):
        return _refusing_columns([Instance("", drawing.read(document))], columns)
    instances = json_points.read(document, columns)
    if isinstance(document, dict) and [instance.name for instance in instances] == ["terminals"]:
        # Another program's result.
        keys = ("names", "segments", "length") if "segments" in document else ("names",)
        return [Instance("", drawing.with_optional_keys(instances[0].outcome(), document, keys))]
    return instances


def _printed_instances(text: str, columns: Columns | None) -> list[Instance] | None:
    if (document := printed.parse(text)) is None:
        return None
    instances = json_points.read(document, columns)
    return [own.changed(lambda found: found.as_format("printed list")) for own in instances]


def _refusing_columns(instances: list[Instance], columns: Columns | None) -> list[Instance]:
    if columns:
        kind = instances[0].outcome().format
        raise InputError(f"--columns does not apply: the {kind} format fixes what x and y are")
    return instances
