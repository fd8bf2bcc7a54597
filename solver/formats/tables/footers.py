"""What may stand below a table's terminals: remarks, totals and edges."""

import re
from collections.abc import Iterator, Sequence
from itertools import dropwhile, islice

import numpy as np

from solver.arrays import Floats
from solver.formats.messages import line_error, quoted
from solver.formats.model import Instance, PointFile
from solver.formats.numerals import is_number
from solver.formats.pairs import holds_point
from solver.formats.tables.cells import Row
from solver.formats.vocabulary import STATISTIC, TOTAL, UNIT_IN_BRACKETS, words
from solver.wording import counted

_LONGEST_FOOTER = 40
_MOST_SUMMARIES = 5
_CHUNK = 4096
_WORD = re.compile(r"[^\W\d_]{2,}")
# "Source: …", a footnote's sign, "(4 rows)", or a closing word.
_REMARK = re.compile(r"[^:]{0,30}[^\W\d_] ?[:\uff1a]|[*†©]|[(\[]\d+ \w|(?:END|EOF)$", re.IGNORECASE)
# A word, unlike the letter that names a corner of a parallelogram.
_LABEL = re.compile(r"[^\W\d_]{3}|[^\x00-\xff]")
_QUARTILE = re.compile("(?:25|50|75)%")
_SENTENCE = re.compile(r"\w+: +[^\W\d_]{2}")


class Body:
    """A table's rows without the remarks below them. The rest is known once all are taken."""

    def __init__(self, rows: Iterator[Row]) -> None:
        self._rows = rows
        self.last_rows: list[Row] = []
        self.notes: list[str] = []

    def __iter__(self) -> Iterator[Row]:
        held: list[Row] = []
        while chunk := list(islice(self._rows, _CHUNK)):
            held += chunk
            yield from held[:-_LONGEST_FOOTER]
            del held[:-_LONGEST_FOOTER]
        end = len(held)
        while end > 1 and not _may_be_data(held[end - 1][1], held[end - 2][1]):
            end -= 1
        if end < len(held) and holds_point(held[end - 1][1]) and _is_remark(held[end], held[:end]):
            line, cells = held[end]
            self.notes.append(f"Skipped the footer from line {line}: {quoted(_text(cells))}.")
            del held[end:]
        self.last_rows = held
        yield from held


def _text(cells: Sequence[str]) -> str:
    return " ".join(filter(None, map(str.strip, cells)))


def _may_be_data(cells: list[str], above: list[str]) -> bool:
    text = _text(cells)
    is_prose = len(cells) != len(above) and len(_WORD.findall(text)) > 2
    is_sentence = _SENTENCE.match(text) and not _SENTENCE.match(_text(above))
    return holds_point(cells) and not (is_prose or is_sentence)


def _is_remark(row: Row, above: list[Row]) -> bool:
    """A row that may be a terminal without its coordinates must not pass, or it would be lost."""
    line, cells = row
    text, filled = _text(cells), [cell for cell in cells if cell.strip()]
    if not _WORD.search(text):
        return False
    spacing = above[-1][0] - above[-2][0] if len(above) > 2 else 1
    is_apart, is_full = line - above[-1][0] > spacing, len(cells) == len(above[-1][1])
    has_numbers = any(map(is_number, cells))
    if _is_total(filled[0]) or (_REMARK.match(text) and not _REMARK.match(_text(above[-1][1]))):
        return is_apart or not (is_full and has_numbers) or _is_total(filled[0])
    longest = max(len(_WORD.findall(_text(other))) for _, other in above if holds_point(other))
    is_prose = len(_WORD.findall(text)) > max(longest + 1, 2)
    return (is_prose or len(filled) == 1) if is_apart else is_prose and not has_numbers


def _is_total(cell: str, labels: frozenset[str] = TOTAL) -> bool:
    named = set(words(cell)) - {"grand", "general", "overall", "standard", "value"}
    return bool(named) and named <= labels and not re.search(r"\d", UNIT_IN_BRACKETS.sub("", cell))


def _statistic_labels(last_rows: list[Row]) -> list[str]:
    """Those of the rows at the end. A "max" that comes twice is a kind of point."""
    labels: list[str] = []
    for _, cells in reversed(last_rows):
        named = (cell for cell in cells if _is_total(cell, STATISTIC) or _QUARTILE.fullmatch(cell))
        label = next(named, "")
        is_repeated = label and sum(label in own for _, own in last_rows[-_LONGEST_FOOTER:]) > 1
        if not label or (is_repeated and not _is_total(label)):
            break
        labels.insert(0, label)
    return list(dropwhile(_QUARTILE.fullmatch, labels))


def _is_statistic(above: Floats, values: Floats) -> bool:
    lowest, highest = above.min(axis=0), above.max(axis=0)
    spreads = [spread(above, axis=0, ddof=lost) for spread in (np.std, np.var) for lost in (0, 1)]
    others = lowest, highest, highest - lowest, above.mean(axis=0), np.median(above, axis=0)
    rounding = 0.005 + (highest - lowest) / 100
    return _is_sum(above, values) or any(
        (np.abs(values - exact) <= rounding).all() for exact in (*others, *spreads, len(above))
    )


def _is_sum(above: Floats, values: Floats) -> bool:
    return bool(values.any() and np.allclose(values, above.sum(axis=0), rtol=1e-4, atol=0))


def _without_statistics(found: PointFile, labels: list[str], rows: list[Row]) -> list[Instance]:
    line = rows[-len(labels)][0]
    end = len(found.points) - len(labels)
    what = f"the row {quoted(labels[0])} on line {line}" + " and all below it" * (len(labels) > 1)
    without = found.first(end, f"Skipped {what}.")
    if _is_statistic(found.points[:end], found.points[end]):
        return without_totals(without, rows[: -len(labels)])
    if any(map(_is_total, labels)):
        cause = f"the row {quoted(labels[0])} may sum up the others; remove or rename it"
        raise line_error(line, cause)
    if len(labels) == 1:
        return [Instance("", found.noting(f"Read {what} as a point."))]
    return [Instance("all rows", found), Instance(f"without {what}", without)]


def without_totals(found: PointFile, last_rows: list[Row]) -> list[Instance]:
    """Last rows are left out if their labels and their values both show that they sum up others."""
    points, lines = found.points, found.lines
    if len(points) < 3 or lines is None or not last_rows:
        return [Instance("", found)]
    if labels := _statistic_labels(last_rows)[2 - len(points) :]:
        return _without_statistics(found, labels, last_rows)
    rows = [cells for _, cells in last_rows[-min(len(points) - 2, _MOST_SUMMARIES) :]]
    for end in range(len(points) - len(rows), len(points)):
        above, values, below = points[:end], points[end], rows[end - len(points) :]
        line = int(lines[end])
        if not (kind := _summary(above, values)):
            continue
        # Among small whole numbers these turn up by chance, so only a last sum of several counts.
        is_last_sum = kind == "sum" and end > 2 and len(below) == 1
        is_chance = not is_last_sum and np.isin(points, range(20)).all()
        if not is_chance and all(map(_has_label, below)):
            what = f"the {kind} on line {line}" + " and all below it" * (len(below) > 1)
            without = found.first(end, f"Skipped {what}.")
            return [Instance("all rows", found), Instance(f"without {what}", without)]
        if len(below) == 1 and end > 2:
            note = f"Read line {line} as a point, not as the others' {kind}."
            return [Instance("", found.noting(note))]
    return [Instance("", found)]


def _has_label(cells: list[str]) -> bool:
    return any(not cell.strip() or _LABEL.search(cell) for cell in cells)


def _summary(above: Floats, values: Floats) -> str:
    """What the values are of the rows above, whatever the language of their label."""
    if _is_sum(above, values):
        return "sum"
    lowest, highest, mean = above.min(axis=0), above.max(axis=0), above.mean(axis=0)
    # A terminal in the middle of a symmetric set is its mean too.
    if np.allclose(mean - lowest, highest - mean):
        return ""
    rounding = np.median(np.abs(above - mean), axis=0) / 200
    return "mean" if (np.abs(values - mean) <= rounding).all() else ""


def without_edges(found: PointFile, last_rows: list[Row]) -> list[Instance]:
    """Last rows of small whole numbers, below rows of other numbers, may be a graph's edges."""
    points, lines = found.points, found.lines
    is_edge = ((points == np.floor(points)) & (points >= 0) & (points < len(points))).all(axis=1)
    end = len(points) - int(np.argmin(is_edge[::-1]))
    edges = points[end:]
    if lines is None or end < 3 or len(edges) < 2 or edges.max() > end:
        return [Instance("", found)]
    if (edges[:, 0] == edges[:, 1]).any() or 2 * is_edge[:end].sum() > end:
        return [Instance("", found)]
    rows = f"{counted(len(edges), 'row')} from line {lines[end]}"
    is_apart = lines[end] - lines[end - 1] > lines[end - 1] - lines[end - 2]
    # DIMACS and its kin start each edge with an "e".
    is_tagged = all(cells[0].lower() in ("e", "edge") for _, cells in last_rows[-len(edges) :])
    if len(last_rows[-1][1]) > 2 and not is_tagged:
        return [Instance("", found)]
    if not (is_apart or is_tagged) and len(edges) < max(end - 1, 8):
        return [Instance("", found.noting(f"Read the {rows} as points, not as edges."))]
    without = found.first(end, f"Left out the {rows}.")
    return [
        Instance("all rows", found),
        Instance(f"without the edges from line {lines[end]}", without),
    ]
