"""What a figure's pages do not show of the terminals' names, in sentences for its author."""

from collections.abc import Iterable

from bdmmn_gui.export.fonts import without_font
from bdmmn_gui.export.settings import Settings
from bdmmn_gui.export.tex import can_set
from bdmmn_gui.page.marks import Mark, Texts
from solver.wording import Names, counted

_SVG_KEEPS = "An SVG keeps every name as text, for a viewer that has a font for it."


class Omissions:
    def __init__(self, names: Names, settings: Settings) -> None:
        self._names, self._settings = names or (), settings
        self._characters: set[str] = set()
        self.unnamed: set[str] = set()  # names that found no place

    def read(self, marks: Iterable[Mark]) -> None:
        self._characters.update(*(t for m in marks if isinstance(m, Texts) for t in m.texts))

    def sentences(self) -> list[str]:
        found = []
        if self._settings.format.typeset:
            if lost := [name for name in self._names if not can_set(name)]:
                others = _SVG_KEEPS if without_font("".join(lost)) else "PDF and SVG show them all."
                found.append(
                    f"pdflatex cannot set all of {_listed(lost)}, and shows a question mark or "
                    f"the terminal’s number. {others}"
                )
        elif self._settings.suffix != ".svg":
            boxes = without_font("".join(self._characters))
            if lost := [name for name in self._names if not boxes.isdisjoint(name)]:
                found.append(
                    f"No installed font has all the characters of {_listed(lost)}, so some come "
                    f"out as boxes. Install one that does. {_SVG_KEEPS}"
                )
        if self.unnamed:
            found.append(
                f"There is no room for the name {_listed(sorted(self.unnamed))}. A wider figure, "
                "smaller text or even spacing may make some."
            )
        return found


def _listed(names: list[str]) -> str:
    return f"{names[0]} and {counted(len(names) - 1, 'other name')}" if names[1:] else names[0]
