"""The saved drawing, and the result of `solve --json`, which adds keys to it."""

import json
import math
from collections.abc import Collection, Iterable
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from solver.arrays import Floats
from solver.errors import InputError
from solver.formats import json_text
from solver.formats.atomic import atomic_path
from solver.formats.json_text import number_rows, shown
from solver.formats.model import ClaimedNetwork, PointFile
from solver.formats.names import cleaned, named
from solver.formats.numerals import check_range, check_terminal_count
from solver.formats.source import decode
from solver.limits import MAX_TERMINALS
from solver.wording import Names, counted

FORMAT_NAME = "bdmmn"
FORMAT_VERSION = 1

_OPENING = b'{\n  "format": "bdmmn",\n  "version": 1,\n  "terminals": ['
_ROW = b"\n    [, ],"
_KEYS = {"format", "version", "terminals", "names", "flipped", "segments"}


def drawing_text(
    points: ArrayLike,
    names: Names = None,
    flipped: Collection[int] = (),
    segments: Floats | None = None,
) -> str:
    """A drawing with one terminal a line, in digits that read back as the same floats."""
    # Never write a file that could not be opened again.
    terminals = _rows(points, 2, "terminals")
    check_terminal_count(len(terminals))
    fields = {
        "format": f'"{FORMAT_NAME}"',
        "version": str(FORMAT_VERSION),
        "terminals": _listed(terminals),
    }
    if names and len(names) != len(terminals):
        raise InputError(f"{counted(len(names), 'name')} for {counted(len(terminals), 'terminal')}")
    if kept := cleaned(names or ()):
        fields["names"] = json.dumps(kept, ensure_ascii=False)
    if blocks := _flipped([float(block) for block in flipped]):
        fields["flipped"] = json.dumps(sorted(blocks))
    if segments is not None and len(segments):
        fields["segments"] = _listed(_rows(segments, 4, "segments"))
    return "{\n" + ",\n".join(f'  "{key}": {value}' for key, value in fields.items()) + "\n}\n"


def _rows(values: ArrayLike, width: int, key: str) -> Floats:
    rows = np.asarray(values, dtype=np.float64)
    if rows.size and rows.shape[1:] != (width,):
        raise InputError(f"{key} should have the shape (n, {width}), not {rows.shape}")
    return check_range(rows.reshape(-1, width), lambda row: f"{key}[{row}]")


def _listed(rows: Floats) -> str:
    line = "\n    [" + ", ".join(["%r"] * rows.shape[1]) + "]"
    lines = ",".join([line] * len(rows)) % tuple(rows.ravel().tolist())
    return f"[{lines}\n  ]" if lines else "[]"


def save_drawing(
    path: str | Path,
    points: ArrayLike,
    names: Names = None,
    flipped: Collection[int] = (),
    segments: Floats | None = None,
) -> None:
    text = drawing_text(points, names, flipped, segments)
    with atomic_path(path) as temporary:
        temporary.write_bytes(text.encode())


def matches(document: Any) -> bool:
    return isinstance(document, dict) and document.get("format") == FORMAT_NAME


def read_as_saved(data: bytes) -> PointFile | None:
    """A shortcut for the layout that Save writes. None for other text, or if it is damaged.

    One flat list is parsed far faster than a list for each terminal.
    """
    start = len(_OPENING)
    if not data.startswith(_OPENING) or (end := data.find(b"\n  ]", start)) < 0:
        return None
    rows = data[start:end] + b","
    skeleton = rows.translate(None, b"0123456789.e+-")
    count = len(skeleton) // len(_ROW)
    # The counts show that no digit stands outside the brackets.
    is_regular = skeleton == _ROW * count and rows.count(b"\n    [") == count == rows.count(b"],")
    if not is_regular or count > MAX_TERMINALS:
        return None
    try:
        values = json.loads(b"[" + rows[:-1].translate(None, b"[]") + b"]", parse_int=float)
        points = check_range(np.array(values).reshape(count, 2), str)
        return read(json_text.parse(decode(_OPENING + data[end:])), points)
    except ValueError:
        return None


def read(document: dict[str, Any], terminals: Floats | None = None) -> PointFile:
    _check_version(document.get("version"))
    is_drawing = document.keys() <= _KEYS
    kind = "drawing" if is_drawing or "segments" not in document else "result"
    terminals = _terminals(document) if terminals is None else terminals
    found = PointFile(terminals, f"{FORMAT_NAME} {kind}", is_drawing=is_drawing)
    return with_optional_keys(found, document, ("names", "flipped", "segments", "length"))


def with_optional_keys(
    found: PointFile, document: dict[str, Any], keys: Iterable[str]
) -> PointFile:
    """A damaged key costs a note, not the terminals, and keeps Save from overwriting it."""
    for key in keys:
        if (value := document.get(key)) is None:
            continue
        try:
            if key == "names":
                found = named(found, _names(value, len(found.points)))
            elif key == "flipped":
                found = replace(found, flipped=_flipped(value))
            elif key == "length":
                found = replace(found, length=_length(value))
            else:
                found = replace(found, segments=number_rows(value, 4, key))
        except InputError as error:
            notes = (*found.notes, f'Left out "{key}": {error}.')
            found = replace(found, notes=notes, is_drawing=False)
    return found


def _names(names: Any, count: int) -> list[str]:
    if not (isinstance(names, list) and len(names) == count and set(map(type, names)) <= {str}):
        raise InputError(f"expected a string for each terminal, found {shown(names)}")
    return names


def _flipped(blocks: Any) -> frozenset[int]:
    if not isinstance(blocks, list) or not all(
        isinstance(block, float) and block.is_integer() and 0 <= block < MAX_TERMINALS
        for block in blocks
    ):
        raise InputError(f"expected a list of blocks, counted from 0, found {shown(blocks)}")
    return frozenset(map(int, blocks))


def _length(length: Any) -> float | None:
    if length is None or (isinstance(length, float) and math.isfinite(length)):
        return length
    raise InputError(f"length should be a number, found {shown(length)}")


def network(document: Any) -> ClaimedNetwork:
    if not isinstance(document, dict):
        raise InputError('a result should be a JSON object with "terminals" and "segments"')
    if matches(document) and "version" in document:
        _check_version(document["version"])
    terminals = _terminals(document)
    if "segments" not in document:
        raise InputError('there is no network: "segments" is missing')
    length = _length(document.get("length"))
    segments = number_rows(document["segments"], 4, "segments")
    names = with_optional_keys(PointFile(terminals, ""), document, ["names"]).names
    return ClaimedNetwork(terminals, segments, length, names)


def _check_version(version: Any) -> None:
    if not (isinstance(version, float) and version.is_integer() and version >= 1):
        raise InputError(f"version should be a whole number from 1, found {shown(version)}")
    if version > FORMAT_VERSION:
        raise InputError(
            f"this drawing has version {shown(version)}, and this bdmmn reads up to version "
            f"{FORMAT_VERSION}; open it with a newer bdmmn"
        )


def _terminals(document: dict[str, Any]) -> Floats:
    if "terminals" not in document:
        raise InputError('no coordinates: "terminals" is missing')
    terminals = number_rows(document["terminals"], 2, "terminals")
    check_terminal_count(len(terminals))
    return terminals
