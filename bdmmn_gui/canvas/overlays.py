"""Keeps an overlay of pyqtgraph items for each shape, and hands data only to those that changed."""

from collections import defaultdict
from collections.abc import Hashable, Sequence
from dataclasses import dataclass

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QPointF, QRectF
from PySide6.QtWidgets import QGraphicsItem, QGraphicsRectItem

from bdmmn_gui.canvas.items import ITEMS, Dashes, Item, Lettering, Shading
from bdmmn_gui.page.layout import Layout
from bdmmn_gui.page.marks import Density, Fills, Mark, Strokes
from bdmmn_gui.page.snapping import snapped
from bdmmn_gui.story.scene import Group, Labels, Lines, Shape
from solver.threads import in_parallel

_WORTH_CACHING = 300  # marks
_Flag, _Cache = QGraphicsItem.GraphicsItemFlag, QGraphicsItem.CacheMode


@dataclass(frozen=True)
class Page:
    """A Layout, and where it lies in the ViewBox."""

    layout: Layout
    corner: QPointF
    pixels: float  # to a point
    epoch: object  # the same for pages that differ by a pan alone


@dataclass(frozen=True, eq=False)
class _Part:
    """What one overlay shows: a shape, or else all the labels of its group."""

    group: Group
    shape: Shape | None
    top: tuple[Shape, ...] = ()  # what labels make way for

    @property
    def kind(self) -> Hashable:
        return (self.shape.role, type(self.shape).__name__) if self.shape else None

    @property
    def content(self) -> Hashable:
        """Equal for parts that look the same. Steps wrap the same arrays in new shapes."""
        shape = self.shape
        if shape is None:
            return self.group.shapes, self.top
        lines = (shape.directed, id(shape.grown), shape.flow) if isinstance(shape, Lines) else ()
        return self.kind, shape.quiet, id(shape.at), lines


class Overlay(QGraphicsRectItem):
    """The parent of one shape's items, such as its lines and their arrowheads. It cuts them off
    where a sweep has got to."""

    def __init__(self) -> None:
        super().__init__()
        self.setFlag(_Flag.ItemHasNoContents)
        self.part: _Part | None = None  # holding it keeps its arrays' ids
        self.items: list[Item] = []  # those in use
        self._all: dict[type[Item], list[Item]] = defaultdict(list)
        self._costly: list[Item] = []
        self._page: Page | None = None
        self._slides = False

    def suits(self, page: Page) -> bool:
        """Whether its items can stay as they are, if its shape does."""
        held = self._page
        return held is page or (self._slides and held is not None and held.epoch is page.epoch)

    def show_part(self, part: _Part, page: Page, marks: Sequence[Mark] | None) -> None:
        """Without `marks`, the items keep their data."""
        self.part, group = part, part.group
        if marks is not None:
            self._hand_out(marks, page)
        # What changes in every frame would only be slowed by a cache. But a faded item needs one,
        # or its marks show through each other, and text is smoothed another way without one.
        is_cached = marks is None or group.opacity < 1 or part.shape is None
        mode = _Cache.DeviceCoordinateCache if is_cached else _Cache.NoCache
        for item in self._costly:
            if item.cacheMode() != mode:
                item.setCacheMode(mode)
        self.setOpacity(group.opacity)
        self.setFlag(_Flag.ItemClipsChildrenToShape, group.wipe is not None)
        if group.wipe:
            left, top, right, bottom = map(round, page.layout.uncovered(group))
            uncovered = QRectF(left, top, right - left, bottom - top)
            self.setRect(uncovered.translated(page.corner - self.pos()))
        self.setVisible(not group.wipe or not self.rect().isEmpty())

    def rest(self) -> None:
        """Lets go of the shape, whose arrays may be large, and of the cached pictures."""
        self.hide()
        self.part = self._page = None
        self._drop_caches()

    def _drop_caches(self) -> None:
        for item in self._costly:
            item.setCacheMode(_Cache.NoCache)

    def _hand_out(self, marks: Sequence[Mark], page: Page) -> None:
        self._page = page
        self._slides = len(marks) == 1 and _is_whole_picture(marks[0], page.layout)
        self.setPos(page.corner)
        self._drop_caches()  # one that changes size would keep a part of the old picture
        earlier, self.items, self._costly = self.items, [], []
        for mark in marks:
            item = self._free_item(ITEMS[type(mark)])
            item.show_mark(mark, page.pixels)  # type: ignore[arg-type]
            if item.zValue() != len(self.items):
                item.setZValue(len(self.items))
            if item not in earlier:
                item.show()
            self.items.append(item)
            if isinstance(item, Dashes | Shading | Lettering) or len(mark.at) > _WORTH_CACHING:
                self._costly.append(item)
        for item in set(earlier) - set(self.items):
            item.hide()

    def _free_item(self, kind: type[Item]) -> Item:
        item = next((each for each in self._all[kind] if each not in self.items), None)
        if item is None:
            self._all[kind].append(item := kind())
            item.setParentItem(self)
        return item


class Overlays:
    def __init__(self, box: pg.ViewBox) -> None:
        self._box = box
        self.shown: list[Overlay] = []  # from bottom to top
        self._spare: dict[Hashable, list[Overlay]] = defaultdict(list)

    def show_groups(self, groups: Sequence[Group], page: Page) -> None:
        parts = [part for group in groups for part in _parts(group, groups[-1])]
        holding: dict[Hashable, list[Overlay]] = defaultdict(list)
        for overlay in reversed(self.shown):
            assert overlay.part is not None
            holding[overlay.part.content].append(overlay)
        unchanged = [same.pop() if (same := holding[part.content]) else None for part in parts]
        freed = [overlay for overlays in holding.values() for overlay in overlays]
        for overlay in freed:
            assert overlay.part is not None
            self._spare[overlay.part.kind].append(overlay)
        due = [p for p, o in zip(parts, unchanged, strict=True) if not (o and o.suits(page))]
        marks = _marks(due, page)
        self.shown = []
        for height, (part, kept) in enumerate(zip(parts, unchanged, strict=True)):
            overlay = kept or self._spare_overlay(part.kind)
            overlay.show_part(part, page, marks.get(part))
            overlay.setZValue(height)
            self.shown.append(overlay)
        for overlay in set(freed) - set(self.shown):
            overlay.rest()

    def _spare_overlay(self, kind: Hashable) -> Overlay:
        if self._spare[kind]:
            return self._spare[kind].pop()
        self._box.addItem(overlay := Overlay(), ignoreBounds=True)
        return overlay


def _parts(group: Group, top: Group) -> list[_Part]:
    parts = [_Part(group, shape) for shape in group.shapes if not isinstance(shape, Labels)]
    return parts if len(parts) == len(group.shapes) else [*parts, _Part(group, None, top.shapes)]


def _marks(parts: list[_Part], page: Page) -> dict[_Part, Sequence[Mark]]:
    """Large shapes share two cores. Labels stay on this thread, since they need Qt's fonts."""

    def of_shape(shape: Shape) -> list[Mark]:
        marks = page.layout.marks_of(shape)
        return [snapped(m, page.pixels) if isinstance(m, Fills | Strokes) else m for m in marks]

    shapes = {part: part.shape for part in parts if part.shape}
    size = sum(len(shape.at) for shape in shapes.values())
    drawn = dict(zip(shapes, in_parallel(of_shape, list(shapes.values()), size), strict=True))
    return {p: drawn[p] if p.shape else page.layout.labels(p.group.shapes) for p in parts}


def _is_whole_picture(mark: Mark, layout: Layout) -> bool:
    """A density picture that the page did not cut is the same wherever the view is panned."""
    if not (isinstance(mark, Density) and layout.projection.sees_all):
        return False
    return bool(
        (mark.at[:2] >= 0).all() and np.less(mark.at[2:] - 10, layout.projection.size).all()
    )
