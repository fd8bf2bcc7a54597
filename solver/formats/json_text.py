"""Parsing JSON within the limits, and taking arrays of numbers from it."""

import json
import re
from collections import Counter
from itertools import chain
from typing import Any

import numpy as np

from solver.arrays import Floats, Ints
from solver.errors import InputError
from solver.formats.messages import quoted, shortened
from solver.formats.numerals import check_range, check_terminal_count
from solver.formats.source import MAX_DEPTH
from solver.limits import MAX_TERMINALS
from solver.wording import shortest

# Commas and brackets. Counting them bounds the parser's memory before it starts.
MAX_PUNCTUATION = 40_000_000

_SIGNATURE = re.compile(r'\s*+(?://.*+\s*+)*+(?:\{|\[\s*+(?:[-\[\]{"\d]|null|$))')
_JSON_LINES = re.compile(r'\s*+\{".*\}[ \t]*+\n\s*+\{"')
_BETWEEN_LINES = re.compile(r"\}(?=[ \t]*+\n\s*+\{)")
_NOT_STRUCTURE = bytes(set(range(256)) - set(b'[]{}"'))


class NotJson(InputError):
    """The text breaks JSON's syntax, so it may still be another format."""


def matches(start: str) -> bool:
    return _SIGNATURE.match(start) is not None


def check_punctuation(text: str) -> None:
    if len(text) > MAX_PUNCTUATION and sum(map(text.count, ",[]{}")) > MAX_PUNCTUATION:
        raise InputError(f"more than {MAX_PUNCTUATION:,} commas and brackets, which is the limit")


def parse(text: str) -> Any:
    """The document, with every number a float. JSON Lines give a list of their objects."""
    check_punctuation(text)
    if _JSON_LINES.match(text):
        text = "[" + _BETWEEN_LINES.sub("},", text) + "]"
    openings = _opening_depths(text)
    if openings.max(initial=0) > MAX_DEPTH:
        raise InputError(f"nested deeper than the limit of {MAX_DEPTH} levels")
    # Only a result's segments may outnumber the terminals.
    if len(openings) > MAX_TERMINALS and '"segments"' not in text:
        check_terminal_count(_most_siblings(openings))
    try:
        return json.loads(text, parse_int=float, object_pairs_hook=_without_repeats)
    except json.JSONDecodeError as error:
        ended = error.pos >= len(text.rstrip()) or error.msg.startswith("Unterminated")
        found = quoted(text[error.pos : error.pos + 20].partition("\n")[0])
        cause = "it ends early and may be cut off" if ended else f"unexpected {found}"
        place = f"line {error.lineno}, column {error.colno}"
        raise NotJson(f"{place}: not valid JSON: {cause}") from error


def number_rows(rows: Any, width: int, path: str) -> Floats:
    """An array from a list of lists of `width` numbers. Messages call the list `path`."""
    if not isinstance(rows, list):
        raise InputError(f"{path} should be a list, found {shown(rows)}")
    is_regular = set(map(type, rows)) <= {list} and set(map(len, rows)) <= {width}
    if not is_regular or not set(map(type, chain.from_iterable(rows))) <= {float}:
        for index, row in enumerate(rows):
            if not isinstance(row, list) or len(row) != width or set(map(type, row)) != {float}:
                raise InputError(f"{path}[{index}] should be {width} numbers, found {shown(row)}")
    values = np.fromiter(chain.from_iterable(rows), np.float64, len(rows) * width)
    return check_range(values.reshape(-1, width), lambda row: f"{path}[{row}]")


def shown(value: Any) -> str:
    """The start of a value, much as the file has it."""
    if isinstance(value, list):
        return shortened("[" + ", ".join(map(shown, value[:8])) + "]")
    if isinstance(value, dict):
        return "{...}"
    if isinstance(value, str):
        return quoted(value)
    return shortest(value) if isinstance(value, float) else json.dumps(value)


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    members = dict(pairs)
    if len(members) < len(pairs):
        key = Counter(key for key, _ in pairs).most_common(1)[0][0]
        raise InputError(f"the key {quoted(key)} appears twice in one object")
    return members


def _opening_depths(text: str) -> Ints:
    """The depth of each list and object, from 1, in the order in which they open."""
    unescaped = text.encode().replace(b"\\\\", b"").replace(b'\\"', b"")
    marks = np.frombuffer(unescaped.translate(None, _NOT_STRUCTURE), np.uint8)
    is_quote = marks == ord('"')
    brackets = marks[~(is_quote | np.logical_xor.accumulate(is_quote))]
    opens = (brackets == ord("[")) | (brackets == ord("{"))
    depths = np.cumsum(np.where(opens, np.int8(1), np.int8(-1)), dtype=np.int32)
    return np.asarray(depths[opens])


def _most_siblings(depths: Ints) -> int:
    """The longest run of lists or objects that stand side by side and hold no others."""
    changes = np.flatnonzero(np.diff(depths))
    return int(np.diff(changes, prepend=-1, append=len(depths) - 1).max())
