"""Numbered nodes with positions, as TSPLIB and SteinLib both list them."""

from solver.arrays import Floats
from solver.formats.messages import line_error, quoted
from solver.formats.numerals import plain_points, whole_number


class Nodes:
    def __init__(self) -> None:
        # From a node's number to its place in the file's order.
        self.row_of: dict[int, int] = {}
        self.lines: list[int] = []
        self._cells: list[str] = []

    def add(self, words: list[str], line: int) -> None:
        if len(words) != 3:
            found = quoted(" ".join(words))
            raise line_error(line, f"expected a node's number, x and y, found {found}")
        node = whole_number(words[0], line)
        if node in self.row_of:
            raise line_error(
                line, f"node {node} is already on line {self.lines[self.row_of[node]]}"
            )
        self.row_of[node] = len(self.lines)
        self.lines.append(line)
        self._cells += words[1:]

    def points(self) -> Floats:
        return plain_points(self._cells, self.lines)
