"""The saved drawing, and the result of `solve --json`, which adds keys to it."""

import json
import math
from collections.abc import Collection
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from solver.arrays import Floats
from solver.errors import InputError
from solver.formats.atomic import atomic_path
from solver.formats.json_text import number_rows, shown
from solver.formats.model import ClaimedNetwork, PointFile
from solver.formats.numerals import check_range, check_terminal_count
from solver.wording import Names

FORMAT_NAME = "bdmmn"
FORMAT_VERSION = 1

_KEYS = {"format", "version", "terminals", "names", "flipped", "segments"}


def drawing_text(
    points: ArrayLike,
    names: Names = None,
    flipped: Collection[int] = (),
    segments: Floats | None = None,
) -> str:
    """A drawing with one terminal a line, in digits that read back as the same floats."""
    terminals = np.asarray(points, dtype=np.float64)
    if terminals.size and terminals.shape[1:] != (2,):
        raise InputError(f"terminals should have the shape (n, 2), not {terminals.shape}")
    # Never write a file that could not be opened again.
    terminals = check_range(terminals.reshape(-1, 2), lambda row: f"terminal t{row}")
    check_terminal_count(len(terminals))
    rows = ",".join(["\n    [%r, %r]"] * len(terminals)) % tuple(terminals.ravel().tolist())
    listed = f"[{rows}\n  ]" if rows else "[]"
    optional = {
        "names": list(names) if names and any(names) else [],
        "flipped": sorted(flipped),
        "segments": [] if segments is None else segments.tolist(),
    }
    rest = "".join(f',\n  "{key}": {json.dumps(value)}' for key, value in optional.items() if value)
    return (
        f'{{\n  "format": "{FORMAT_NAME}",\n  "version": {FORMAT_VERSION},\n'
        f'  "terminals": {listed}{rest}\n}}\n'
    )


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


def read(document: dict[str, Any]) -> PointFile:
    _check_version(document.get("version"))
    terminals, segments = _terminals(document), document.get("segments")
    is_drawing = document.keys() <= _KEYS
    kind = "drawing" if is_drawing or segments is None else "result"
    return PointFile(
        terminals,
        f"{FORMAT_NAME} {kind}",
        is_drawing=is_drawing,
        names=_names(document, len(terminals)),
        flipped=_flipped(document),
        segments=None if segments is None else number_rows(segments, 4, "segments"),
    )


def _names(document: dict[str, Any], count: int) -> tuple[str, ...] | None:
    names = document.get("names")
    if names is None:
        return None
    if not (isinstance(names, list) and len(names) == count and set(map(type, names)) <= {str}):
        raise InputError(f"names should be a string for each terminal, found {shown(names)}")
    return tuple(names) if any(names) else None


def _flipped(document: dict[str, Any]) -> frozenset[int]:
    blocks = document.get("flipped", [])
    if not isinstance(blocks, list) or not all(
        isinstance(block, float) and block.is_integer() and block >= 0 for block in blocks
    ):
        raise InputError(f"flipped should list blocks, counted from 0, found {shown(blocks)}")
    return frozenset(map(int, blocks))


def network(document: Any) -> ClaimedNetwork:
    if not isinstance(document, dict):
        raise InputError('a result should be a JSON object with "terminals" and "segments"')
    if matches(document) and "version" in document:
        _check_version(document["version"])
    terminals = _terminals(document)
    if "segments" not in document:
        raise InputError('there is no network: "segments" is missing')
    length = document.get("length")
    if length is not None and not (isinstance(length, float) and math.isfinite(length)):
        raise InputError(f"length should be a number, found {shown(length)}")
    segments = number_rows(document["segments"], 4, "segments")
    return ClaimedNetwork(terminals, segments, length, _names(document, len(terminals)))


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
