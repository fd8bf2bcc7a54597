"""SteinLib STP: sections from SECTION to END, closed by EOF. Only terminals are taken."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np

from solver.errors import InputError
from solver.formats.benchmarks.nodes import Nodes
from solver.formats.messages import check_count, line_error, quoted, shortened
from solver.formats.model import Instance, PointFile
from solver.formats.numerals import check_terminal_count, whole_number
from solver.formats.source import numbered_lines
from solver.formats.tables.cells import Line
from solver.wording import counted

_MAGIC = "33d32945"
_SIGNATURE = re.compile(
    rf"^[ \t]*+(?:{_MAGIC}|section[ \t]++(?:graph|terminals|coordinates)[ \t]*+$)",
    re.MULTILINE | re.IGNORECASE,
)


def matches(start: str) -> bool:
    return _SIGNATURE.search(start) is not None


def read(text: str) -> list[Instance]:
    lines = numbered_lines(text)
    instances = []
    while problem := _next_problem(lines):
        instances.append(Instance(problem.name, _terminals(problem)))
    return instances


@dataclass
class _Problem:
    name: str = ""
    sections: set[str] = field(default_factory=set)
    nodes: Nodes = field(default_factory=Nodes)
    # From a terminal's node number to the line that lists it.
    terminals: dict[int, int] = field(default_factory=dict)
    roots: dict[int, int] = field(default_factory=dict)
    # From "nodes" and "terminals" to the line that counts them, and its count.
    counts: dict[str, tuple[int, int]] = field(default_factory=dict)

    def take(self, section: str, words: list[str], line: int) -> None:
        keyword, first = words[0].lower(), "".join(words[1:2])
        if (section, keyword) in (("graph", "nodes"), ("terminals", "terminals")):
            self.counts[keyword] = line, whole_number(first, line)
            check_terminal_count(int(first))
        elif section == "terminals" and keyword in ("t", "tp"):
            node = whole_number(first, line)
            if self.terminals.setdefault(node, line) != line:
                raise line_error(line, f"terminal {node} is already on line {self.terminals[node]}")
        elif section == "terminals" and keyword in ("root", "rootp"):
            self.roots[whole_number(first, line)] = line
        elif section == "coordinates" and keyword == "dd":
            self.nodes.add(words[1:], line)
        elif section == "coordinates" and set(keyword) == {"d"}:
            dimensions = counted(len(keyword), "dimension")
            raise line_error(line, f"the node has {dimensions}, and terminals lie in the plane")
        elif section in ("", "terminals", "coordinates"):
            place = f"the {section.title()} section" if section else "no section"
            raise line_error(line, f"unexpected {quoted(' '.join(words))} in {place}")


def _next_problem(lines: Iterator[Line]) -> _Problem | None:
    problem, section, started = _Problem(), "", 0
    for number, line in lines:
        words = line.partition("#")[0].split()
        if not words:
            continue
        keyword = words[0].lower()
        started = started or number
        if keyword == "eof":
            return problem
        if keyword == "section":
            section = " ".join(words[1:]).lower()
            problem.sections.add(section)
        elif keyword == "end":
            section = ""
        elif keyword == "name" and section.startswith("comment"):
            name = re.search(r'"([^"]*)"', line)
            problem.name = shortened(name[1] if name else " ".join(words[1:]))
        elif keyword != _MAGIC or problem.sections:
            problem.take(section, words, number)
    if started and (section or "coordinates" not in problem.sections):
        raise line_error(number, "the file ends before its EOF; it may be cut off")
    return problem if started else None


def _terminals(problem: _Problem) -> PointFile:
    nodes = problem.nodes
    if not nodes.lines:
        raise InputError("no coordinates: this STP file does not say where its nodes are")
    if "terminals" in problem.sections:
        terminals = problem.terminals | problem.roots
        # Files differ on whether the count includes a root that has no T line.
        if (count := problem.counts.get("terminals")) and count[1] != len(terminals):
            check_count(*count, len(problem.terminals), "terminal")
        if not terminals:
            raise InputError("no coordinates: the Terminals section is empty")
        for node, line in terminals.items():
            if node not in nodes.row_of:
                raise line_error(line, f"terminal {node} has no coordinates")
        rows = [nodes.row_of[node] for node in terminals]
        others = len(nodes.lines) - len(rows)
        notes = [f"Took the terminals and left out {counted(others, 'other node')}."] * bool(others)
    else:
        if count := problem.counts.get("nodes"):
            check_count(*count, len(nodes.lines), "node")
        rows = list(range(len(nodes.lines)))
        notes = ["There is no Terminals section, so every node is a terminal."]
    if "obstacles" in problem.sections:
        notes.append("Left out the obstacles.")
    lines = np.array(nodes.lines)[rows]
    return PointFile(nodes.points()[rows], "SteinLib STP", tuple(notes), lines=lines)
