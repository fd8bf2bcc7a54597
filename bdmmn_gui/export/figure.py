"""Composes pages: one or two panels, with the caption and the legend below."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from bdmmn_gui.export.settings import Settings
from bdmmn_gui.page.layout import Layout
from bdmmn_gui.page.legend import legend_marks
from bdmmn_gui.page.marks import Arrows, Fills, Mark, Markers, Strokes, Texts
from bdmmn_gui.page.painting import text_width
from bdmmn_gui.page.viewport import Viewport, fitted, framing
from bdmmn_gui.story.pages import PageSelection
from bdmmn_gui.story.roles import Role
from bdmmn_gui.story.scene import CHART_SHARE, Box, Scene
from bdmmn_gui.story.words import NO_BREAK, unbreakable
from bdmmn_gui.theme import DARK, LIGHT
from solver.errors import InputError
from solver.methods import Progress

# Every figure is laid out at this area and then scaled, so lines and text grow with its size.
_AREA = 800 * 600
_PADDING = 18.0
_LINE_HEIGHT = 21.0
_TITLE_HEIGHT = 34.0
_SMALLEST_PANEL = 90.0
_CHART_MARGIN = 14.0


@dataclass(frozen=True)
class Sheet:
    """Marks that are drawn together. A page is sheets, from bottom to top."""

    marks: list[Mark]
    clip: Box  # left, top, right, bottom; needed only by raster pages
    opacity: float = 1.0
    is_footer: bool = False


class Figure:
    def __init__(
        self, selection: PageSelection, settings: Settings, progress: Progress | None = None
    ) -> None:
        self.selection, self.settings, self._progress = selection, settings, progress
        self.theme = DARK if settings.ground == "dark" else LIGHT
        self.ground = None if settings.ground == "transparent" else self.theme.ground
        self.title = "".join(c if c.isprintable() else " " for c in settings.title)
        self.scale = math.sqrt(math.prod(settings.size) / _AREA)  # pixels to a point
        self.width, self.height = (side / self.scale for side in settings.size)
        # The tallest footer decides, so that the drawing holds still from page to page.
        footers = [
            self._footer(selection.scenes(page)[0])[1]
            for page in self.each_page("Measuring", 0, 0.1)
        ]
        self._bottom = self.height - max(footers)

    def each_page(
        self, doing: str = "Drawing", start: float = 0.1, end: float = 1
    ) -> Iterator[int]:
        """Reports progress from `start` to `end` on the way."""
        for page in range(len(self.selection)):
            if self._progress:
                done = start + (end - start) * page / len(self.selection)
                self._progress(done, f"{doing} {page + 1} of {len(self.selection)}")
            yield page

    def viewport(self, page: int) -> Viewport:
        scenes, view = self.selection.scenes(page), self.settings.view
        share = 1 - CHART_SHARE if scenes[-1].is_chart else 1 / len(scenes)
        panel = share * self.width, self._bottom - _top(scenes)
        if min(panel) < _SMALLEST_PANEL:
            raise InputError("a figure of this shape leaves no room for the drawing")
        if view == "subject":
            return framing(scenes[0], *panel)
        if view == "whole":
            return fitted(scenes[0].axes.extent(), *panel)
        return fitted(view, *panel, margin=0)

    def sheets(
        self, page: int, raster: bool, t: float = 1.0, viewport: Viewport | None = None
    ) -> list[Sheet]:
        viewport = viewport or self.viewport(page)
        scenes, sheets = self.selection.scenes(page, t), []
        whole = 0.0, 0.0, self.width, self.height
        top, second = _top(scenes), viewport.width
        for index, scene in enumerate(scenes):
            left = index * second
            if scene.is_chart:
                panel = self.width - left, viewport.height
                viewport = fitted(scene.axes.extent(), *panel, margin=_CHART_MARGIN)
            layout = Layout(scene, viewport, self.theme, raster)
            for group in scene.groups:
                marks = [_cropped(mark, viewport) for mark in layout.marks(group.shapes)]
                clip = np.add(layout.uncovered(group), (left, top) * 2).tolist()
                sheets.append(Sheet(_moved(marks, left, top), tuple(clip), group.opacity))
            if index and not scene.is_chart:
                rule = np.array([(left, top, left, top + viewport.height)])
                divider = Strokes(self.theme.style(Role.GRID), rule, 1)
                sheets.append(Sheet([divider], whole, is_footer=True))
            if scene.title:
                style = replace(self.theme.style(Role.CAPTION), bold=True)
                box = np.array([(left, 10, left + viewport.width, top)])
                sheets.append(Sheet([Texts(style, box, (scene.title,), 17)], whole, is_footer=True))
        footer = _moved(self._footer(scenes[0])[0], _PADDING, top + viewport.height)
        return [*sheets, Sheet(footer, whole, is_footer=True)]

    def _footer(self, scene: Scene) -> tuple[list[Mark], float]:
        width, style = self.width - 2 * _PADDING, self.theme.style(Role.CAPTION)
        marks: list[Mark] = []
        height = 0.0
        if self.settings.caption and scene.caption:
            lines = _wrapped(scene.caption, style.size, width)
            tops = 6 + _LINE_HEIGHT * np.arange(len(lines))[:, None]
            boxes = np.array((0, 0, width, _LINE_HEIGHT)) + tops * (0, 1, 0, 1)
            marks.append(Texts(style, boxes, lines, style.size, centred=False))
            height = boxes[-1, 3]
        if self.settings.legend:
            legend, rows = legend_marks(scene.legend, self.theme, width)
            marks += _moved(legend, 0, height + 6)
            height += rows + 6
        return marks, height + 10 if marks else 0


def _top(scenes: tuple[Scene, ...]) -> float:
    return _TITLE_HEIGHT if any(scene.title for scene in scenes) else 0.0


def _wrapped(text: str, size: float, width: float) -> tuple[str, ...]:
    first, *words = unbreakable(text).split(" ")
    lines = [first]
    for word in words:
        if text_width(f"{lines[-1]} {word}", size) <= width:
            lines[-1] += f" {word}"
        else:
            lines.append(word)
    return tuple(line.replace(NO_BREAK, " ") for line in lines)


def _moved(marks: list[Mark], across: float, down: float) -> list[Mark]:
    return [
        replace(mark, at=mark.at + np.resize((across, down), mark.at.shape[-1]))
        for mark in marks
        if len(mark.at)
    ]


def _cropped(mark: Mark, viewport: Viewport) -> Mark:
    """Cut to the panel, so that vector files need no clipping paths and stay easy to edit."""
    size = np.array((viewport.width, viewport.height))
    if not isinstance(mark, Strokes | Fills | Arrows | Markers):
        return mark
    ends = mark.at[:, :2], mark.at[:, -2:]
    inside = ((np.maximum(*ends) > 0) & (np.minimum(*ends) < size)).all(axis=1)
    at = mark.at[inside].clip(0, np.resize(size, mark.at.shape[1]))
    if isinstance(mark, Arrows):
        return replace(mark, at=at, headings=mark.headings[inside])
    return replace(mark, at=at)
