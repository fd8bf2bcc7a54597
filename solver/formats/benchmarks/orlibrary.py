"""OR-Library Steiner files: the number of problems, then for each its size and its points."""

import re
from collections.abc import Iterator
from itertools import dropwhile, islice

import numpy as np

from solver.formats.messages import check_count, line_error, quoted
from solver.formats.model import Instance, PointFile
from solver.formats.numerals import check_terminal_count, plain_points, whole_number
from solver.formats.source import cut_off_notes, numbered_lines
from solver.formats.tables.cells import Line
from solver.wording import counted

# Two lines of one whole number each, then a line of more than one number.
_TWO_COUNTS = re.compile(
    r"^[ \t]*+\d++[ \t]*+\n\s*+\d++[ \t]*+\n\s*+[-+.\d]\S*+[ \t]++[-+.\d]", re.MULTILINE
)
_SENTENCE = re.compile(r"[^\W\d]{2}[ ]++[^\W\d]{2}")


def matches(start: str) -> bool:
    counts = _TWO_COUNTS.search(start)
    if not counts:
        return False
    # A note may stand above the counts, but rows of a table may not.
    above = start[: counts.start()].strip()
    return not above or bool(_SENTENCE.search(above))


def read(text: str) -> list[Instance]:
    counts = _TWO_COUNTS.search(text)
    above = text[: counts.start() if counts else 0]
    first_line = above.count("\n") + 1
    notes = (f"Skipped the text above line {first_line}.",) if above.strip() else ()
    lines = dropwhile(lambda line: line[0] < first_line, numbered_lines(text))
    announced = whole_number(next(lines)[1].strip(), first_line)
    instances: list[Instance] = []
    for number, line in lines:
        if len(instances) == announced:
            raise line_error(number, f"more follows the {counted(announced, 'problem')} announced")
        cells, numbers = _problem(lines, whole_number(line.strip(), number), number)
        doubts = cut_off_notes(text, numbers[-1]) if len(instances) + 1 == announced else ()
        points = plain_points(cells, numbers)
        found = PointFile(points, "OR-Library", notes + doubts, lines=np.array(numbers))
        instances.append(Instance(f"problem {len(instances) + 1}", found))
    check_count(first_line, announced, len(instances), "problem")
    return instances


def _problem(lines: Iterator[Line], size: int, size_line: int) -> tuple[list[str], list[int]]:
    check_terminal_count(size)
    if size == 0:
        raise line_error(size_line, "no coordinates: the problem has no points")
    cells, numbers = [], []
    for number, line in islice(lines, size):
        words = line.split()
        if len(words) != 2:
            raise line_error(number, f"expected x and y, found {quoted(line)}")
        cells += words
        numbers.append(number)
    check_count(size_line, size, len(numbers), "point")
    return cells, numbers
