"""The one way in for points: recognise the format by content, then pick the instance."""

import os
from collections.abc import Iterable, Sequence
from numbers import Integral
from typing import Any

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


def read(
    path: str | os.PathLike[str],
    *,
    instance: int | None = None,
    columns: Sequence[str | int] | None = None,
) -> PointFile:
    r"""Read terminals from a file, in any format that the window opens.

    The content decides the format, not the extension. Ties and duplicates are kept.

    Parameters
    ----------
    path : str or path-like
    instance : int, optional
        Which of the file's point sets, counted from 1.
    columns : pair of str or int, optional
        The x and the y column, each a header or a number from 1.

    Returns
    -------
    PointFile
        `points`, shaped (n, 2) and in the file's order; `names`, a string a terminal, or None
        if the file names none; and `notes`, sentences on what was taken, assumed or left out.

    Raises
    ------
    InputError
        If the file cannot be read, or does not show which of its numbers are the coordinates.

    Examples
    --------
    >>> import pathlib, tempfile, solver
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "wells.csv")
    ...     _ = path.write_text("name,a,b,depth\nMill,1,7,30\nFord,3,2,25\n")
    ...     wells = solver.read(path, columns=("a", 3))
    >>> wells.points.tolist()
    [[1.0, 7.0], [3.0, 2.0]]
    """
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"path should be a string or a path, not {type(path).__name__}")
    if instance is not None and not isinstance(instance, Integral):
        raise InputError(f"instance should be a whole number from 1, not {instance!r:.40}")
    name = os.fsdecode(path)
    wanted = None if columns is None else _two_columns(columns)
    return read_bytes(read_limited(name), name=name, instance=instance, columns=wanted)


def _two_columns(columns: Any) -> Columns:
    # "2,3" is what the messages advise for the command line.
    listed = columns.split(",") if isinstance(columns, str) else columns
    if isinstance(listed, Iterable) and not isinstance(listed, set | frozenset):
        match list(listed):
            case [str() | Integral() as x, str() | Integral() as y]:
                return str(x), str(y)
    raise InputError(f"columns should be two headers or numbers from 1, not {columns!r:.40}")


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
    for matches, instances in _WITHOUT_COLUMNS:
        if matches(start):
            return _refusing_columns(instances(text), columns)
    return [("", table.read(text, columns))]


def _json_instances(text: str, columns: Columns | None) -> list[Instance]:
    document = json_text.parse(text)
    if drawing.matches(document):
        return _refusing_columns([("", drawing.read(document))], columns)
    instances = json_points.read(document, columns)
    if isinstance(document, dict) and [name for name, _ in instances] == ["terminals"]:
        # Another program's result.
        keys = ("names", "segments", "length") if "segments" in document else ("names",)
        return [("", drawing.with_optional_keys(instances[0][1], document, keys))]
    return instances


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
