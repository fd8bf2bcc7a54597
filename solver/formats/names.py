"""Terminals' names: which text is one, and how it is made safe to show."""

import re
from collections.abc import Collection, Sequence
from dataclasses import replace

from solver.formats.model import PointFile
from solver.formats.numerals import counts_up, is_number
from solver.formats.pairs import is_pair
from solver.formats.vocabulary import NAME, PLACE, says, words
from solver.wording import MAX_NAME_LENGTH, clean_name, counted, terminal_name

# The apostrophe that keeps a spreadsheet from running a cell as a formula.
_FORMULA_GUARD = re.compile(r"'(?='*+\s*+[-+=@])")
# Dates, times, links, WKT, and what has no letter.
_NO_WORDING = re.compile(
    r"\d+[-/:]\d+[-/:]\d|\w+://|\w*(?:POINT|LINESTRING|POLYGON) ?(?:\(|EMPTY)|(?!#\d)[\d\W]*+$"
)


def cleaned(texts: Sequence[str]) -> tuple[str, ...] | None:
    # One look at all the text spares a million calls.
    joined = "|".join(texts)
    is_plain = joined.isprintable() and not any(gap in f"|{joined}|" for gap in ("  ", "| ", " |"))
    if not is_plain or max(map(len, texts), default=0) > MAX_NAME_LENGTH:
        texts = [clean_name(text) for text in texts]
    return tuple(texts) if any(texts) else None


def named(found: PointFile, texts: Sequence[str]) -> PointFile:
    """`found` with a text for each terminal as its name."""
    names = cleaned(texts)
    if names is None:
        return found
    notes = found.notes
    cut = sum(
        len(text) > MAX_NAME_LENGTH and name.endswith("…")
        for text, name in zip(texts, names, strict=True)
    )
    if cut:
        notes += (f"Cut {counted(cut, 'name')} to {MAX_NAME_LENGTH} characters.",)
    return replace(found, names=names, notes=notes, is_drawing=found.is_drawing and not cut)


def labelled(found: PointFile, labels: Sequence[str]) -> PointFile:
    """As `named`, unless the labels only count the terminals or are all the same."""
    is_running = counts_up(labels) or all(t == terminal_name(k) for k, t in enumerate(labels))
    if is_running or (len(labels) > 1 and len(set(labels)) == 1):
        return found
    return named(found, labels)


def name_column(
    headers: Sequence[str], columns: Sequence[Sequence[str]], taken: Collection[int | None] = ()
) -> int | None:
    """The column that is called the name, or else the first with other words in most rows."""

    def rank(k: int) -> int:
        filled = [cell for cell in columns[k] if cell]
        is_text = 2 * sum(map(_is_wording, filled)) > len(filled)
        is_varied = 2 * len(set(filled)) > len(filled)
        if k in taken or not filled:
            return 0
        if says(headers[k], NAME) and (is_varied or headers[k].lower() == "name"):
            return 3 + (len(words(headers[k])) == 1) if is_text or not counts_up(filled) else 0
        is_short = sum(map(len, filled)) <= MAX_NAME_LENGTH * len(filled)
        return (1 + says(headers[k], PLACE)) * (is_text and is_varied and is_short)

    ranks = [rank(k) for k in range(len(headers))]
    return ranks.index(max(ranks)) if any(ranks) else None


def _is_wording(cell: str) -> bool:
    return not (is_number(cell) or is_pair(cell) or _NO_WORDING.match(cell))


def without_formula_guard(cell: str) -> str:
    return cell[1:] if cell[:1] == "'" and _FORMULA_GUARD.match(cell) else cell
