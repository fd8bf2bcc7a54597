"""Composes pages: a heading, one or two panels, and the caption and the legend below."""

import copy
import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from bdmmn_gui.export.charts import in_print, key_of
from bdmmn_gui.export.framing import Frame, Framing
from bdmmn_gui.export.lettering import Lettering, moved
from bdmmn_gui.export.looks import TEXT_SIZE, look_of
from bdmmn_gui.export.naming import PaperLayout
from bdmmn_gui.export.omissions import Omissions
from bdmmn_gui.export.settings import PIXEL, SIDES, Settings
from bdmmn_gui.export.tex import settable
from bdmmn_gui.page.layout import Layout
from bdmmn_gui.page.marks import Arrows, Fills, Mark, Markers, Strokes
from bdmmn_gui.page.projection import Projection
from bdmmn_gui.page.viewport import Viewport
from bdmmn_gui.story.pages import PageSelection
from bdmmn_gui.story.roles import Role
from bdmmn_gui.story.scene import Box, Scene, bounds
from solver.errors import InputError
from solver.methods import Progress

# With no font size, a figure is laid out at this area and scaled, so text grows with its size.
_AREA = 800 * 600
_NARROWEST = 8 * TEXT_SIZE
_THINNEST = 0.4  # on paper; less may not print
_MOST_HATCHED = 500  # boxes; more are too small to show it
_UNBOUNDED = 1.5 * TEXT_SIZE  # how much shows of a quadrant, beyond the drawing
_NOT_VALID = "This network is not valid."


@dataclass(frozen=True, eq=False)
class Panel:
    scene: Scene
    frame: Frame
    projection: Projection


@dataclass(frozen=True)
class Sheet:
    """Marks that are drawn together. A page is sheets, from bottom to top."""

    marks: list[Mark]
    clip: Box  # left, top, right, bottom; needed only by raster pages
    opacity: float = 1.0
    panel: Panel | None = None  # None for the words around the panels

    def layer_of(self, mark: Mark) -> str:
        if not self.panel:
            return "caption"
        return "chart" if self.panel.scene.is_chart else mark.style.role.layer.value


class Figure:
    """Marks and `width` and `height` are in the page's own points.

    One of them is `unit` points of 1/72 inch on paper, and `scale` pixels in an image.
    """

    def __init__(
        self, selection: PageSelection, settings: Settings, progress: Progress | None = None
    ) -> None:
        self.names = selection.context.solution.names  # in full, whatever the pages show
        if settings.format.typeset and (names := settable(self.names)) != self.names:
            selection = selection.with_names(names)
        self.selection, self._progress = selection, progress
        self.settings = settings = settings.completed()
        self.omissions = Omissions(self.names, settings)  # of the pages drawn so far
        self.look = look_of(settings)
        self.ground = None if settings.ground == "transparent" else self.look.ground
        self.title = "".join(c if c.isprintable() else " " for c in settings.title)
        self.unit, self.width, height = _dimensions(settings)
        padding = 18.0 if settings.size else 2.0
        self._lettering = lettering = Lettering(self.look, padding, self.width - padding)
        self._pages = pages = [
            tuple(map(self._outline, selection.scenes(page)))
            for page in self.each_page("Measuring", 0, 0.1)
        ]
        # The tallest footer decides, so that the drawing holds still from page to page.
        self._footer_height = footer = max(self._footer(page)[1] for page in range(len(pages)))
        has_heading = settings.heading and settings.caption and not selection.beside
        self._top = lettering.title_height if has_heading else 0.0
        room = self.width, height and height - self._top - footer
        self._framing = Framing(pages, settings.view, room, lettering.title_height, self._ink)
        self.height = height or self._top + self._framing.height + footer
        self.scale = self._pixels_to_a_point()

    @property
    def pixels(self) -> tuple[int, int]:
        own = round(self.scale * self.width), math.ceil(self.scale * self.height)
        return self.settings.size or own

    @property
    def paper(self) -> tuple[float, float]:
        return self.unit * self.width, self.unit * self.height

    def cut_to(self, page: int) -> "Figure":
        """For drawing this page alone: no taller than it needs, where pages may differ."""
        settings = self.settings
        if settings.size or settings.view == "fixed" or not settings.format.ragged:
            return self
        cut = copy.copy(self)
        cut._framing, cut._footer_height = self._framing.cut_to(page), self._footer(page)[1]
        cut.height = self._top + cut._framing.height + cut._footer_height
        return cut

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
        return self._framing.frames(page)[0].viewport

    def sheets(
        self, page: int, raster: bool, t: float = 1.0, viewport: Viewport | None = None
    ) -> list[Sheet]:
        """`viewport` is where the camera is on its way to the page's own."""
        scenes, sheets, lettering = self.selection.scenes(page, t), [], self._lettering
        words = lettering.heading(*self.selection.heading(page)) if self._top else []
        for scene, frame in zip(scenes, self._framing.frames(page), strict=True):
            view = viewport if viewport and not scene.is_chart else frame.viewport
            left, top = frame.left, frame.top + self._top
            layout = self._layout(scene, view, raster)
            panel = Panel(scene, Frame(left, top, view), layout.projection)
            for group, whole_marks in zip(scene.groups, self._marks(layout), strict=True):
                marks = [_cropped(mark, view) for mark in whole_marks]
                clip = np.add(layout.uncovered(group), (left, top) * 2).tolist()
                sheets.append(Sheet(moved(marks, left, top), tuple(clip), group.opacity, panel))
            if isinstance(layout, PaperLayout) and t == 1:
                self.omissions.unnamed |= layout.unnamed
            if left and not scene.is_chart and self.settings.size:
                rule = np.array([(left, top, left, top + view.height)])
                words.append(Strokes(self.look.style(Role.GRID), rule, 1))
            if scene.title:
                above = top - lettering.title_height
                words.append(lettering.title(scene.title, left, above, view.width))
        footer, _ = self._footer(page, self._footer_height)
        words += moved(footer, 0, self._top + self._framing.height)
        whole = 0.0, 0.0, self.width, self.height
        sheets.append(Sheet([self._printable(mark) for mark in words], whole))
        self.omissions.read(mark for sheet in sheets for mark in sheet.marks)
        return sheets

    def _outline(self, scene: Scene) -> Scene:
        """Without its shapes. A chart's legend is the key that it needs in print."""
        if scene.is_chart and self.look.printed:
            scene = replace(scene, legend=key_of(scene))
        return replace(scene, groups=())

    def _footer(self, page: int, least: float = 0) -> tuple[list[Mark], float]:
        scene, last = self._pages[page][0], self._pages[page][-1]
        caption = scene.caption if self.settings.caption else ""
        if not caption and self.selection.flaw:
            caption = _NOT_VALID
        key = last.legend if last.is_chart else ()
        legend = scene.legend if self.settings.legend else ()
        return self._lettering.footer(caption, (*key, *legend), least)

    def _layout(self, scene: Scene, viewport: Viewport, raster: bool) -> Layout:
        if not self.look.real_size:
            return Layout(scene, viewport, self.look, raster)
        moves = self.settings.suffix == ".gif"
        holds_still = moves or self.settings.view == "fixed"
        return PaperLayout(scene, viewport, self.look, raster, holds_still, thorough=not moves)

    def _marks(self, layout: Layout) -> list[list[Mark]]:
        """Of each group."""
        groups = [layout.marks(group.shapes) for group in layout.scene.groups]
        if layout.scene.is_chart and self.look.printed:
            groups = in_print(groups, self.look)
        return [list(map(self._printable, marks)) for marks in groups]

    def _printable(self, mark: Mark) -> Mark:
        style, least = mark.style, _THINNEST / self.unit if self.look.real_size else 0
        if isinstance(mark, Strokes) and mark.width < least:
            return replace(mark, width=least)
        if isinstance(mark, Markers) and 0 < mark.edge < least:
            # A halo is no line, and would swallow a small dot.
            edge = least * style.radius / mark.radius * (style.edge_colour != self.look.ground)
            return replace(mark, style=replace(style, edge=edge))
        if isinstance(mark, Fills) and style.hatch and len(mark.at) > _MOST_HATCHED:
            return replace(mark, style=replace(style, hatch=()))
        return mark

    def _ink(self, page: int, viewport: Viewport) -> Box:
        points = [np.array([(viewport.width / 2, viewport.height / 2)])]
        for scene in self.selection.scenes(page):
            if scene.is_chart:
                continue
            layout = self._layout(scene, viewport, raster=True)
            last = len(scene.axes.xs) - 1
            grid = layout.projection.place(np.array([(0, last), (last, 0)]))
            for mark in (mark for marks in self._marks(layout) for mark in marks):
                at = mark.at.reshape(-1, 2)
                at = np.where(at < 0, grid[0] - _UNBOUNDED, at)
                at = np.where(at > layout.projection.size, grid[1] + _UNBOUNDED, at)
                points += (at + side * _reach(mark) for side in (-1, 1))
        return bounds(np.vstack(points))

    def _pixels_to_a_point(self) -> float:
        if self.settings.size:
            return self.settings.size[0] / self.width
        wanted = self.unit * self.settings.format.resolution / 72
        return math.floor(min(wanted, SIDES[1] / max(self.width, self.height)) * self.width) / (
            self.width
        )


def _dimensions(settings: Settings) -> tuple[float, float, float | None]:
    """The unit, the width, and the height unless it follows from the content."""
    size = settings.size
    paper = settings.width or PIXEL * (size or SIDES)[0]
    if settings.font_size:
        unit = settings.font_size / TEXT_SIZE
        if paper / unit < _NARROWEST:
            raise InputError(f"text of {settings.font_size:g} pt leaves no room for the drawing")
    else:
        unit = PIXEL * math.sqrt(math.prod(size or SIDES) / _AREA)
    return unit, paper / unit, size and paper / unit * size[1] / size[0]


def _reach(mark: Mark) -> float:
    """How far its ink goes beyond its coordinates."""
    if isinstance(mark, Markers):
        return mark.radius + mark.edge / 2
    if isinstance(mark, Arrows):
        return 0.45 * mark.size
    return mark.width / 2 if isinstance(mark, Strokes) else 0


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
