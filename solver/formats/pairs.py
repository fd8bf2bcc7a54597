"""Both coordinates in one cell: `POINT (1.5 2)`, `(1.5, 2)` or `1.5 2`."""

import re
from collections.abc import Sequence
from typing import Any

from solver.formats.numerals import DECIMAL, is_number

_BETWEEN = r"(?:\s*+[,;]\s*+|\s++)"
_WKT = re.compile(
    rf"\s*+<?(?:SRID=\d++;)?(?:MULTI)?POINT\s*+Z?M?\s*+\(\(?\s*+({DECIMAL})\s++({DECIMAL})"
    rf"(?:\s++{DECIMAL}){{0,2}}\s*+\)\)?>?\s*+",
    re.IGNORECASE,
)
_IN_BRACKETS = re.compile(
    rf"\s*+(?:c|point)?\s*+[(\[{{]\s*+({DECIMAL}){_BETWEEN}({DECIMAL})"
    rf"({_BETWEEN}{DECIMAL})?\s*+[)\]}}]\s*+",
    re.IGNORECASE,
)
_BARE = re.compile(rf"\s*+({DECIMAL}){_BETWEEN}({DECIMAL})\s*+")
# Degrees, a hemisphere, two decimals, WKT or WKB, a list within text or cut at its commas, x and y.
_HINT = re.compile(
    r"\d\s?[°º](?!\s?[CF])|\d[.,]\d+\s?[NSEW]\b|(?<![\d.])\d+\.\d+[^\d.]{1,8}\d+\.\d+(?![\d.:])"
    r"|(?i:point|linestring|polygon)\s*\(|^0101000[0-9A-F]{30}|[(\[{]\s*-?[\d.]+$"
    r"|\d,\d{3,}[ ;/]+-?\d+,\d{3}|\[\s*-?[\d.]+,\s*-?[\d.]+\s*\]|(?i:\bx\W+\d.*\by\W+\d)"
)
_WORDLESS = re.compile(r"[\W_]*+\d[\d.,]*+[ /|;]++[-+]?\d[\d.,]*+\W*+")


def is_wkt(cell: str) -> bool:
    return _WKT.fullmatch(cell) is not None


def is_enclosed(cell: str, *, with_height: bool = False) -> bool:
    pair = _IN_BRACKETS.fullmatch(cell)
    return is_wkt(cell) if pair is None else with_height or pair[3] is None


def is_pair(cell: str) -> bool:
    return is_enclosed(cell) or (_BARE.fullmatch(cell) is not None and not is_number(cell))


def may_be_position(cell: str) -> bool:
    """Whether text that cannot be read as coordinates looks as if it held some."""
    return _HINT.search(cell[:200]) is not None


def is_wordless(cell: str) -> bool:
    """Two numbers and only signs beside them, such as "12/7"."""
    return _WORDLESS.fullmatch(cell) is not None


def has_two_numbers(cells: Sequence[str]) -> bool:
    numbers = filter(is_number, cells)
    return next(numbers, None) is not None and next(numbers, None) is not None


def holds_point(cells: Sequence[str]) -> bool:
    return has_two_numbers(cells) or any(map(is_pair, cells))


def halves(cell: Any) -> tuple[Any, Any]:
    """A cell that is no pair is given back twice, to be refused as no number."""
    if isinstance(cell, list) and 2 <= len(cell) <= 3:
        return cell[0], cell[1]
    if isinstance(cell, str):
        for spelling in (_WKT, _IN_BRACKETS, _BARE):
            if pair := spelling.fullmatch(cell):
                return pair[1], pair[2]
    return cell, cell
