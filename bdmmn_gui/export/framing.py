"""Which part of the plane each page shows, and where its panels lie."""

import copy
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
# So does a second drawing with less than this for each terminal, or in all.
_ROOM_FOR_TERMINAL, _NARROWEST_TWIN = 1.5 * TEXT_SIZE, 18 * TEXT_SIZE
# Times its width, for a drawing whose height follows: alone, and above another panel.
_TALLEST, _TALLEST_STACKED = 2.0, 1.1
_WORTH_CUTTING = 1.7  # a close-up that enlarges less is not worth the streets that it cuts off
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
        self._follows = height is None
        self._stacks = [self._follows and self._is_cramped(scenes) for scenes in pages]
        # Cropped drawings have no margins to keep them apart.
        self._gutter = 0 if height else TEXT_SIZE / self._width
        self._shares = list(map(self._share, pages, self._stacks))
        self._tops = [
            title_height * any(scene.title for scene in (scenes[:1] if stacks else scenes))
            for scenes, stacks in zip(pages, self._stacks, strict=True)
        ]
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

    def cut_to(self, page: int) -> "Framing":
        cut = copy.copy(self)
        cut.height = self._height_needed(page)
        return cut

    def frames(self, page: int) -> list[Frame]:
        scenes, top = self._pages[page], self._tops[page]
        own = self._viewport(page)
        frames = [Frame(0, top, own)]
        if len(scenes) == 1:
            return frames
        if not scenes[1].is_chart and self._stacks[page]:
            return [*frames, Frame(0, top + self._below(page), own)]
        if not scenes[1].is_chart:
            return [*frames, Frame(self._width - own.width, top, own)]
        left, room = own.width, (self._width - own.width, own.height)
        if self._stacks[page]:
            left, room = 0, (self._width, self._chart_height(page))
            top = self.height - room[1]
        return [*frames, Frame(left, top, fitted(scenes[1].axes.extent(), *room, _CHART_MARGIN))]

    def _is_cramped(self, scenes: tuple[Scene, ...]) -> bool:
        """Whether its two panels would be, side by side."""
        if scenes[-1].is_chart:
            return CHART_SHARE * self._width < _NARROWEST_CHART
        left, bottom, right, top = scenes[0].axes.extent() or (0, 0, 1, 1)
        needed = min(_ROOM_FOR_TERMINAL * len(scenes[0].terminals), _NARROWEST_TWIN)
        # A tall drawing would come out no larger.
        gains = top - bottom < _TALLEST * (right - left)
        return len(scenes) == 2 and self._width / 2 < needed and gains

    def _share(self, scenes: tuple[Scene, ...], stacks: bool) -> float:
        if stacks or len(scenes) == 1:
            return 1
        return 1 - CHART_SHARE if scenes[1].is_chart else (1 - self._gutter) / 2

    def _hold_still(self) -> None:
        """Every page gets the smallest panel, and a subject that takes in those of all."""
        count, focuses = len(self._pages), [scene.focus for scene in self._subjects]
        focus = None if None in focuses else bounds(np.array(focuses))
        self._subjects = [replace(self._subjects[0], focus=focus)] * count
        self._shares, self._tops = [min(self._shares)] * count, [max(self._tops)] * count

    def _viewport(self, page: int) -> Viewport:
        below = self._below(page)
        if self._view == "fixed":
            below = max(map(self._below, range(len(self._pages)))) if self._follows else 0
        panel = self._shares[page] * self._width, self.height - self._tops[page] - below
        if self._stacks[page] and not self._pages[page][1].is_chart:
            return self._natural[page]
        if self._natural:
            return replace(self._natural[page], height=panel[1])
        if isinstance(self._view, tuple):
            return fitted(self._view, *panel, margin=0)
        return self._close_up(page, *panel) or fitted(self._subjects[page].axes.extent(), *panel)

    def _close_up(self, page: int, width: float, height: float) -> Viewport | None:
        """None if the page shows the whole drawing."""
        scene = self._subjects[page]
        close, whole = framing(scene, width, height), fitted(scene.axes.extent(), width, height)
        is_needless = self._follows and close.scale < _WORTH_CUTTING * whole.scale
        return None if self._view == "whole" or close == whole or is_needless else close

    def _cropped(self) -> list[Viewport]:
        """For each page, a view that is no taller than it has to be."""
        views: dict[int, Viewport] = {}
        whole: dict[float, list[int]] = {}
        tallest = _TALLEST_STACKED if any(self._stacks) else _TALLEST
        for page, scene in enumerate(self._subjects):
            width = self._shares[page] * self._width
            if isinstance(self._view, tuple):
                tall = fitted(self._view, width, tallest * width, margin=0)
                views[page] = _lowered(tall, self._view, 0)
            elif close := self._close_up(page, width, width):
                views[page] = _lowered(close, scene.axes.extent(scene.focus), _AROUND_SUBJECT)
            else:
                whole.setdefault(width, []).append(page)
        for width, pages in whole.items():
            views |= dict.fromkeys(pages, self._tight(pages, width, tallest * width))
        return [views[page] for page in range(len(self._pages))]

    def _tight(self, pages: list[int], width: float, tallest: float) -> Viewport:
        """Lays the pages out with room to spare, to see how far their labels stick out."""
        box = self._subjects[pages[0]].axes.extent() or (0, 0, 1, 1)
        roomy = fitted(box, width, tallest, margin=6 * TEXT_SIZE)
        (left, right), (top, bottom) = (
            np.sort(roomy.to_page(axis, np.array(box[axis::2]))) for axis in (0, 1)
        )
        inks = np.array([self._ink(page, roomy) for page in pages])
        beyond = ((inks - (left, top, right, bottom)) * (-1, -1, 1, 1)).max(axis=0)
        left, top, right, bottom = (beyond.clip(0, left) + _AIR).tolist()
        inner = fitted(box, width - left - right, tallest - top - bottom, margin=0)
        height = (box[3] - box[1]) * inner.scale + top + bottom
        view = replace(inner, width=width, height=height)
        return view.panned((left - right) / 2, (top - bottom) / 2)

    def _height_needed(self, page: int) -> float:
        own = self._natural[page].height
        if self._view == "fixed" or self._stacks[page]:
            return self._tops[page] + own + self._below(page)
        return self._tops[page] + max(own, self._chart_height(page))

    def _below(self, page: int) -> float:
        """The room for a second panel under the drawing."""
        if not self._stacks[page]:
            return 0
        second = self._pages[page][1]
        height = self._chart_height(page) if second.is_chart else self._natural[page].height
        return height + self._title_height * bool(second.title)

    def _chart_height(self, page: int) -> float:
        chart = self._pages[page][-1]
        if not (chart.is_chart and (box := chart.axes.extent())):
            return 0
        width = self._width * (1 if self._stacks[page] else CHART_SHARE)
        return _lowered(fitted(box, width, width, _CHART_MARGIN), box, _CHART_MARGIN).height


def _lowered(viewport: Viewport, box: Box | None, margin: float) -> Viewport:
    needed = (box[3] - box[1]) * viewport.scale + 2 * margin if box else viewport.height
    return replace(viewport, height=min(max(needed, _SMALLEST_PANEL), viewport.height))
