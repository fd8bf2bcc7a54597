"""The files that ship with the program: the examples and the icon."""

import tomllib
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from solver.arrays import Floats
from solver.formats import read_file
from solver.solution import Method

# A wheel has the folder inside this package; a checkout has it beside it.
_PACKAGE = Path(__file__).parent
RESOURCES = (_PACKAGE if (_PACKAGE / "resources").is_dir() else _PACKAGE.parent) / "resources"

ICON = RESOURCES / "icon.svg"


@dataclass(frozen=True)
class Example:
    path: Path
    title: str
    watch: str
    compare: tuple[Method, Method] | None
    even: bool  # whether it is drawn with even spacing

    @property
    def points(self) -> Floats:
        return read_file(self.path).points


@cache
def examples() -> dict[str, Example]:
    listed = tomllib.loads((RESOURCES / "examples.toml").read_text(encoding="utf-8"))["example"]
    return {
        entry["file"]: Example(
            RESOURCES / "examples" / f"{entry['file']}.json",
            entry["title"],
            entry["watch"],
            tuple(entry["compare"]) if "compare" in entry else None,
            entry.get("even", False),
        )
        for entry in listed
    }
