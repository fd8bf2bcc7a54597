"""TSPLIB 95: `KEYWORD : value` lines, then sections of data, then an optional EOF."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np

from solver.errors import InputError
from solver.formats.benchmarks.nodes import Nodes
from solver.formats.messages import check_count, line_error, quoted, shortened
from solver.formats.model import Instance, PointFile
from solver.formats.numerals import check_terminal_count, whole_number
from solver.formats.source import cut_off_notes, numbered_lines
from solver.formats.tables.cells import Line

_SIGNATURE = re.compile(
    r"^[ \t]*+(?:(?i:(?:NODE_COORD|DISPLAY_DATA|EDGE_WEIGHT|EDGE_DATA|TOUR)_SECTION)"
    r"|EDGE_WEIGHT_TYPE[ \t]*+:|TYPE[ \t]*+:[ \t]*+(?:A?TSP|SOP|HCP|CVRP|TOUR)\b)",
    re.MULTILINE,
)
_KEYWORD = re.compile(r"\s*+([A-Za-z]\w*+)\s*+(:?)(.*)")
_NODES, _DISPLAY = "NODE_COORD_SECTION", "DISPLAY_DATA_SECTION"


def matches(start: str) -> bool:
    return _SIGNATURE.search(start) is not None


def read(text: str) -> list[Instance]:
    lines = numbered_lines(text)
    instances = []
    while problem := _next_problem(lines):
        instances.append(_instance(problem, text))
    if not instances:
        raise InputError(f"no coordinates: there is no {_NODES}")
    return instances


@dataclass
class _Problem:
    keywords: dict[str, Line] = field(default_factory=dict)
    sections: dict[str, Nodes] = field(default_factory=dict)

    def value(self, keyword: str) -> str:
        return self.keywords.get(keyword, (0, ""))[1]

    @property
    def is_spatial(self) -> bool:
        kinds = self.value("NODE_COORD_TYPE") + " " + self.value("EDGE_WEIGHT_TYPE")
        return "THREED" in kinds.upper() or "_3D" in kinds.upper()


def _next_problem(lines: Iterator[Line]) -> _Problem | None:
    """Read up to the next EOF, so that files joined end to end give one problem each."""
    problem = _Problem()
    section = ""
    for number, line in lines:
        match = _KEYWORD.match(line)
        keyword = match[1].upper() if match else ""
        if keyword == "EOF":
            if problem.keywords:
                break
        elif match and (match[2] or not section or keyword.endswith("_SECTION")):
            if keyword in problem.keywords and keyword in (_NODES, _DISPLAY, "DIMENSION"):
                raise line_error(number, f"a second {keyword} before EOF")
            problem.keywords[keyword] = number, match[3].strip()
            section = keyword if keyword.endswith("_SECTION") else ""
            if section == _DISPLAY or (section == _NODES and not problem.is_spatial):
                problem.sections[section] = Nodes()
            if keyword == "DIMENSION":
                check_terminal_count(whole_number(problem.value(keyword), number))
        elif line.lstrip().startswith("#"):
            continue
        elif section in problem.sections:
            problem.sections[section].add(line.split(), number)
        elif not section:
            raise line_error(number, f"expected a TSPLIB keyword, found {quoted(line)}")
    return problem if problem.keywords else None


def _instance(problem: _Problem, text: str) -> Instance:
    notes = []
    if _NODES in problem.sections:
        nodes = problem.sections[_NODES]
        if problem.value("EDGE_WEIGHT_TYPE").upper() == "GEO":
            notes.append("Read GEO coordinates as written: latitude is x, in degrees.minutes.")
        if _DISPLAY in problem.sections:
            notes.append(f"Took the {_NODES}, not the {_DISPLAY}.")
    elif _DISPLAY in problem.sections:
        nodes = problem.sections[_DISPLAY]
        notes.append(f"Took the {_DISPLAY}, whose positions are meant for drawing only.")
    elif problem.is_spatial:
        raise InputError("the nodes are three-dimensional, and terminals lie in the plane")
    elif "EDGE_WEIGHT_SECTION" in problem.keywords:
        raise InputError("no coordinates: this TSPLIB file gives only the distances between nodes")
    else:
        raise InputError(f"no coordinates: there is no {_NODES}")
    if "DIMENSION" in problem.keywords:
        line, dimension = problem.keywords["DIMENSION"]
        check_count(line, int(dimension), len(nodes.lines), "node")
    if not nodes.lines:
        raise InputError("no coordinates: the section that should hold them is empty")
    notes += cut_off_notes(text, nodes.lines[-1])
    found = PointFile(nodes.points(), "TSPLIB", tuple(notes), lines=np.array(nodes.lines))
    return Instance(shortened(problem.value("NAME")), found)
