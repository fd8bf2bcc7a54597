"""The words around the drawing: a heading above, titles, and the caption and the legend below."""

from dataclasses import dataclass, replace

import numpy as np

from bdmmn_gui.export.charts import framed, name_in_key
from bdmmn_gui.export.looks import Look
from bdmmn_gui.page import legend
from bdmmn_gui.page.marks import Mark, Paragraph, Texts
from bdmmn_gui.page.painting import text_width
from bdmmn_gui.story.roles import Role
from bdmmn_gui.story.scene import LegendEntry
from bdmmn_gui.story.words import NO_BREAK, unbreakable
from bdmmn_gui.theme import Style


@dataclass(frozen=True)
class Lettering:
    look: Look
    left: float
    right: float

    @property
    def title_height(self) -> float:
        return 34.0

    def title(self, text: str, left: float, top: float, width: float) -> Texts:
        """Smaller where it would run into its neighbour."""
        style = replace(self._style, bold=True)
        size = style.size if self.look.real_size else 17
        size = min(size, (width - 8) / text_width(text, 1, True, style.serif))
        box = left, top + 10, left + width, top + self.title_height
        return Texts(style, np.array([box]), (text,), size)

    def heading(self, chapter: str, number: str) -> list[Mark]:
        style, bottom = self._style, self.title_height
        start = self.right - text_width(number, style.size, serif=style.serif)
        bold = replace(style, bold=True)
        size = min(style.size, (start - self.left - 12) / text_width(chapter or " ", 1, True))
        return [
            Texts(bold, np.array([(self.left, 8, start, bottom)]), (chapter,), size, False),
            Texts(style, np.array([(start, 8, self.right, bottom)]), (number,), style.size),
        ]

    def footer(
        self, caption: str, entries: tuple[LegendEntry, ...], least: float = 0
    ) -> tuple[list[Mark], float]:
        """From a top of 0, and with its height. The legend stands at the foot of `least`."""
        width, style, is_real = self.right - self.left, self._style, self.look.real_size
        marks: list[Mark] = []
        height = 0.0
        if caption:
            lines, line = _wrapped(caption, style, width), style.size * (1.2 if is_real else 1.4)
            tops = 6 + line * np.arange(len(lines))[:, None]
            boxes = np.array((0, 0, width, line)) + tops * (0, 1, 0, 1)
            marks.append(Paragraph(style, boxes, lines, style.size, False, caption))
            height = boxes[-1, 3]
        size = style.size if is_real else legend.TEXT_SIZE
        samples, rows = legend.legend_marks(entries, self.look, width, size, name_in_key)
        samples = framed(samples, self.look)
        foot = min(self.left, 10)
        if rows:
            height = max(height, least - foot - rows - 6)
            marks += moved(samples, 0, height + 6)
            height += rows + 6
        return moved(marks, self.left, 0), height + foot if marks else 0

    @property
    def _style(self) -> Style:
        return self.look.style(Role.CAPTION)


def moved(marks: list[Mark], across: float, down: float) -> list[Mark]:
    return [
        replace(mark, at=mark.at + np.resize((across, down), mark.at.shape[-1]))
        for mark in marks
        if len(mark.at)
    ]


def _wrapped(text: str, style: Style, width: float) -> tuple[str, ...]:
    def fits(line: str) -> bool:
        return text_width(line, style.size, serif=style.serif) <= width

    lines: list[str] = []
    for word in unbreakable(text).split(" "):
        if lines and fits(f"{lines[-1]} {word}"):
            lines[-1] += f" {word}"
            continue
        while not fits(word):  # a long name, say
            cut = next((n for n in range(len(word) - 1, 1, -1) if fits(word[:n])), 1)
            lines.append(word[:cut])
            word = word[cut:]
        lines.append(word)
    return tuple(line.replace(NO_BREAK, " ") for line in lines)
