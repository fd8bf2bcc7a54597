"""Terminals' names: which text is one, and how it is made safe to show."""

import re
from collections.abc import Sequence
from dataclasses import replace

from solver.formats.model import PointFile
from solver.formats.numerals import counts_up
from solver.wording import MAX_NAME_LENGTH, clean_name, counted

# The apostrophe that keeps a spreadsheet from running a cell as a formula.
_FORMULA_GUARD = re.compile(r"'(?='*+\s*+[-+=@])")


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
    if counts_up(labels) or (len(labels) > 1 and len(set(labels)) == 1):
        return found
    return named(found, labels)


def without_formula_guard(cell: str) -> str:
    return cell[1:] if cell[:1] == "'" and _FORMULA_GUARD.match(cell) else cell
