"""The one way in for points: recognise the format by content, then pick the instance."""

from pathlib import Path

from solver.errors import InputError
from solver.formats import (
    brackets,
    drawing,
    ipe,
    json_points,
    json_text,
    orlibrary,
    steinlib,
    table,
    tsplib,
)
from solver.formats.messages import naming
from solver.formats.model import ClaimedNetwork, Columns, Instance, PointFile, SeveralInstances
from solver.formats.source import decode, read_limited
from solver.wording import counted

# A format has to show itself within this many characters.
_START = 65_536
_WITHOUT_COLUMNS = (
    (ipe.matches, ipe.read),
    (steinlib.matches, steinlib.read),
    (tsplib.matches, tsplib.read),
    (orlibrary.matches, orlibrary.read),
)


def read_file(
    path: str | Path, *, instance: int | None = None, columns: Columns | None = None
) -> PointFile:
    """Read a point file. `instance` counts from 1; a column is a name or a number from 1."""
    return read_bytes(read_limited(path), name=str(path), instance=instance, columns=columns)


def read_bytes(
    data: bytes, *, name: str = "", instance: int | None = None, columns: Columns | None = None
) -> PointFile:
    """Read points in any format. A refusal's message starts with `name`, if there is one."""
    with naming(name):
        return _pick(_instances(decode(data), columns), instance)


def read_network(data: bytes, *, name: str = "") -> ClaimedNetwork:
    """Read a result's terminals and segments, checking only their shapes and numbers."""
    with naming(name):
        return drawing.network(json_text.parse(decode(data)))


def _instances(text: str, columns: Columns | None) -> list[Instance]:
    start = text.lstrip()[:_START]
    if json_text.matches(start):
        try:
            return _json_instances(text, columns)
        except json_text.NotJson:
            # Python, numpy and Mathematica print lists that only resemble JSON.
            if '"' in start or text.count("[") != text.count("]") or not brackets.matches(text):
                raise
    for matches, read in _WITHOUT_COLUMNS:
        if matches(start):
            return _refusing_columns(read(text), columns)
    return [("", table.read(text, columns))]


def _json_instances(text: str, columns: Columns | None) -> list[Instance]:
    document = json_text.parse(text)
    if drawing.matches(document):
        return _refusing_columns([("", drawing.read(document))], columns)
    return json_points.read(document, columns)


def _refusing_columns(instances: list[Instance], columns: Columns | None) -> list[Instance]:
    if columns:
        kind = instances[0][1].format
        raise InputError(f"--columns does not apply: the {kind} format fixes what x and y are")
    return instances


def _pick(instances: list[Instance], wanted: int | None) -> PointFile:
    count = len(instances)
    if wanted is None and count > 1:
        raise SeveralInstances(
            f"holds {count:,} instances; choose one with --instance, from 1 to {count}",
            tuple(
                (name or f"instance {number}", len(found.points))
                for number, (name, found) in enumerate(instances, 1)
            ),
        )
    if wanted is not None and not 1 <= wanted <= count:
        held = counted(count, "instance")
        raise InputError(f"--instance {wanted} is out of range: the file has {held}")
    return instances[(wanted or 1) - 1][1]
