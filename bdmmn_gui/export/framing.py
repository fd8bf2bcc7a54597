"""Which part of the plane each page shows, and where its panels lie."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from bdmmn_gui.export.looks import TEXT_SIZE
from bdmmn_gui.export.settings import View
from bdmmn_gui.page.viewport import Viewport, fitted, framing
from bdmmn_gui.story.scene import CHART_SHARE, Box, Scene, bounds
from solver.errors import InputError

_SMALLEST_PANEL = 90.0
_CHART_MARGIN = 14.0
# A chart has its text laid out for a window. With less room than this it goes under the drawing.
_NARROWEST_CHART = 22 * TEXT_SIZE
_TALLEST = 2.0  # times its width, for a drawing whose height follows
_AROUND_SUBJECT = 50.0
_AIR = 3.0

# The box around all that a page draws in a view: left, top, right, bottom.
Ink = Callable[[int, Viewport], Box]


@dataclass(frozen=True)
class Frame:
    left: float
    top: float  # a title stands just above it
    viewport: Viewport


class Framing:
    """Frames for the pages' scenes. With no `height`, it is what the tallest page needs."""

    def __init__(
        self,
        pages: Sequence[tuple[Scene, ...]],
        view: View,
        size: tuple[float, float | None],
        title_height: float,
        ink: Ink,
    ) -> None:
        self._pages, self._view, self._title_height, self._ink = pages, view, title_height, ink
        self._width, height = size
        self._stacks = height is None and CHART_SHARE * self._width < _NARROWEST_CHART
        # Cropped drawings have no margins to keep them apart.
        self._gutter = 0 if height else TEXT_SIZE / self._width
        self._shares = [self._share(scenes) for scenes in pages]
        self._tops = [title_height * any(scene.title for scene in scenes) for scenes in pages]
        self._subjects = [scenes[0] for scenes in pages]
        if view == "fixed":
            self._hold_still()
        self._natural: list[Viewport] = []
        if height is None:
            self._natural = self._cropped()
            height = max(map(self._height_needed, range(len(pages))))
        elif min(min(self._shares) * self._width, height - max(self._tops)) < _SMALLEST_PANEL:
            raise InputError("a figure of this shape leaves no room for the drawing")
        self.height = height

    def frames(self, page: int) -> list[Frame]:
        scenes, top = self._pages[page], self._tops[page]
        own = self._viewport(page)
        frames = [Frame(0, top, own)]
        if len(scenes) == 1:
            return frames
        if not scenes[1].is_chart:
            return [*frames, Frame(self._width - own.width, top, own)]
        left, room = own.width, (self._width - own.width, own.height)
        if self._stacks:
            left, room = 0, (self._width, self._chart_height(page))
            top = self.height - room[1]
        return [*frames, Frame(left, top, fitted(scenes[1].axes.extent(), *room, _CHART_MARGIN))]

    def _share(self, scenes: tuple[Scene, ...]) -> float:
        if scenes[-1].is_chart:
            return 1 if self._stacks else 1 - CHART_SHARE
        return 1 if len(scenes) == 1 else (1 - self._gutter) / 2

    def _hold_still(self) -> None:
        """Every page gets the smallest panel, and a subject that takes in those of all."""
        count, focuses = len(self._pages), [scene.focus for scene in self._subjects]
        focus = None if None in focuses else bounds(np.array(focuses))
        self._subjects = [replace(self._subjects[0], focus=focus)] * count
        self._shares, self._tops = [min(self._shares)] * count, [max(self._tops)] * count

    def _viewport(self, page: int) -> Viewport:
        below = self._below(page)
        if self._view == "fixed":
            below = max(map(self._below, range(len(self._pages)))) if self._stacks else 0
        panel = self._shares[page] * self._width, self.height - self._tops[page] - below
        if self._natural:
            return replace(self._natural[page], height=panel[1])
        if isinstance(self._view, tuple):
            return fitted(self._view, *panel, margin=0)
        return self._close_up(page, *panel) or fitted(self._subjects[page].axes.extent(), *panel)

    def _close_up(self, page: int, width: float, height: float) -> Viewport | None:
        """None if the page shows the whole drawing."""
        scene = self._subjects[page]
        close, whole = framing(scene, width, height), fitted(scene.axes.extent(), width, height)
        return None if self._view == "whole" or close == whole else close

    def _cropped(self) -> list[Viewport]:
        """For each page, a view that is no taller than it has to be."""
        views: dict[int, Viewport] = {}
        whole: dict[float, list[int]] = {}
        for page, scene in enumerate(self._subjects):
            width = self._shares[page] * self._width
            if isinstance(self._view, tuple):
                tall = fitted(self._view, width, _TALLEST * width, margin=0)
                views[page] = _lowered(tall, self._view, 0)
            elif close := self._close_up(page, width, width):
                views[page] = _lowered(close, scene.axes.extent(scene.focus), _AROUND_SUBJECT)
            else:
                whole.setdefault(width, []).append(page)
        for width, pages in whole.items():
            views |= dict.fromkeys(pages, self._tight(pages, width))
        return [views[page] for page in range(len(self._pages))]

    def _tight(self, pages: list[int], width: float) -> Viewport:
        """Lays the pages out with room to spare, to see how far their labels stick out."""
        box = self._subjects[pages[0]].axes.extent() or (0, 0, 1, 1)
        roomy = fitted(box, width, _TALLEST * width, margin=6 * TEXT_SIZE)
        (left, right), (top, bottom) = (
            np.sort(roomy.to_page(axis, np.array(box[axis::2]))) for axis in (0, 1)
        )
        inks = np.array([self._ink(page, roomy) for page in pages])
        beyond = ((inks - (left, top, right, bottom)) * (-1, -1, 1, 1)).max(axis=0)
        left, top, right, bottom = (beyond.clip(0, left) + _AIR).tolist()
        inner = fitted(box, width - left - right, _TALLEST * width - top - bottom, margin=0)
        height = (box[3] - box[1]) * inner.scale + top + bottom
        view = replace(inner, width=width, height=height)
        return view.panned((left - right) / 2, (top - bottom) / 2)

    def _height_needed(self, page: int) -> float:
        own = self._natural[page].height
        if self._view == "fixed" or self._stacks:
            return self._tops[page] + own + self._below(page)
        return self._tops[page] + max(own, self._chart_height(page))

    def _below(self, page: int) -> float:
        """The room for a chart under the drawing."""
        chart = self._pages[page][-1]
        if not (self._stacks and chart.is_chart):
            return 0
        return self._chart_height(page) + self._title_height * bool(chart.title)

    def _chart_height(self, page: int) -> float:
        chart = self._pages[page][-1]
        if not (chart.is_chart and (box := chart.axes.extent())):
            return 0
        width = self._width * (1 if self._stacks else CHART_SHARE)
        return _lowered(fitted(box, width, width, _CHART_MARGIN), box, _CHART_MARGIN).height


def _lowered(viewport: Viewport, box: Box | None, margin: float) -> Viewport:
    needed = (box[3] - box[1]) * viewport.scale + 2 * margin if box else viewport.height
    return replace(viewport, height=min(max(needed, _SMALLEST_PANEL), viewport.height))
