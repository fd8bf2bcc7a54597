"""The one way in for points: recognise the format by content, then pick the instance.

Numbers become terminals only when the format, a header, a key or the user says that they are
coordinates, or when the file holds nothing else that could be. Otherwise a reader offers each way
to read the file as an instance, asks for columns, or refuses.
"""

import os
from collections.abc import Iterable, Sequence
from numbers import Integral
from typing import Any

import numpy as np

from solver.arrays import Floats
from solver.errors import InputError
from solver.formats import drawing, json_text
from solver.formats.messages import naming
from solver.formats.model import ClaimedNetwork, Columns, Instance, PointFile, SeveralInstances
from solver.formats.source import decode, read_limited, unpacked
from solver.wording import counted

_LISTED_INSTANCES = 6
_PREVIEW_POINTS, _ALL_PREVIEW_POINTS = 2_000, 500_000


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
    >>> wells.points.tolist(), wells.names
    ([[1.0, 7.0], [3.0, 2.0]], ('Mill', 'Ford'))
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
        return _pick(_instances(unpacked(data), columns), instance)


def read_network(data: bytes, *, name: str = "") -> ClaimedNetwork:
    """Read a result's terminals and segments, checking only their shapes and numbers."""
    with naming(name):
        return drawing.network(json_text.parse(decode(unpacked(data))))


def _instances(data: bytes, columns: Columns | None) -> list[Instance]:
    if not columns and (saved := drawing.read_as_saved(data)):
        return [Instance("", saved)]
    # Imported late, so that starting, which opens at most a drawing, does not wait for the readers.
    from solver.formats.recognition import find_instances

    return find_instances(data, columns)


def _pick(instances: list[Instance], wanted: int | None) -> PointFile:
    count = len(instances)
    if wanted is not None and not 1 <= wanted <= count:
        held = counted(count, "instance")
        raise InputError(f"--instance {wanted} is out of range: the file has {held}")
    if wanted is not None or count == 1:
        return instances[(wanted or 1) - 1].outcome()
    stated = [instance for instance in instances if instance.is_stated]
    if len(stated) != 1:
        raise _question(instances)
    others = [f"{k} ({own.name})" for k, own in enumerate(instances, 1) if not own.is_stated]
    more = f" or {counted(len(others) - 1, 'other')}" if len(others) > 1 else ""
    return stated[0].outcome().noting(f"Did not take instance {others[0]}{more}.")


def _question(instances: list[Instance]) -> SeveralInstances:
    count = len(instances)
    names = [instance.name or f"instance {k}" for k, instance in enumerate(instances, 1)]
    sets: list[Floats] = [
        found.points if isinstance(found, PointFile) else np.empty((0, 2))
        for _, found, _ in instances
    ]
    listed = [f"{k} ({name})" for k, name in enumerate(names[:_LISTED_INSTANCES], 1)]
    which = "; ".join(listed) if count <= _LISTED_INSTANCES else ""
    shown = max(min(_PREVIEW_POINTS, _ALL_PREVIEW_POINTS // count), 1)
    return SeveralInstances(
        f"holds {count:,} instances; choose one with --instance, from 1 to {count}"
        + (f": {which}" if which else ""),
        tuple(zip(names, map(len, sets), strict=True)),
        tuple(points[:: 1 + (len(points) - 1) // shown or 1] for points in sets),
    )
