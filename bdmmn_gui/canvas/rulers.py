"""True coordinates along the canvas's edges, and those of the pointer."""

import math
from decimal import Decimal

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import Qt
from PySide6.QtGui import QFont, QFontMetricsF, QPen
from PySide6.QtWidgets import QLabel, QWidget

from bdmmn_gui.canvas.pointer import Pointer
from bdmmn_gui.page.viewport import Viewport
from bdmmn_gui.story.scene import Axes
from bdmmn_gui.theme import Theme

THICKNESS = 20
_TEXT_SIZE = 10
_BETWEEN_TEXTS = 26.0  # at least, in points
_ROOMY = 72.0  # from one round number to the next, at least
_MANY_ZEROS = 6
_SHORT = 9  # characters

Tick = tuple[float, str]  # a place, and how it is written


class Ruler(pg.AxisItem):  # type: ignore[misc]
    """The one for y is turned on its side, so that no number is too long for it."""

    def __init__(self, axis: int) -> None:
        super().__init__("top", maxTickLength=4)
        self._axis, font = axis, QFont()
        font.setPixelSize(_TEXT_SIZE)
        font.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
        self._digit = QFontMetricsF(font).horizontalAdvance("0")
        self._measured: tuple[Axes | None, Viewport] | None = None
        self.ticks: list[Tick] = []  # from the left or the bottom, in points
        self.enableAutoSIPrefix(False)
        self.setStyle(tickFont=font, tickTextOffset=3, autoExpandTextSpace=False, maxTextLevel=0)
        self.holder = pg.ItemGroup()  # an AxisItem mistakes its bounds if it is turned itself
        self.holder.setRotation(-90 * axis)
        self.setParentItem(self.holder)

    def set_theme(self, theme: Theme) -> None:
        self.setPen(QPen(Qt.PenStyle.NoPen))
        self.setTickPen(theme.tint(theme.muted, 0.55))
        self.setTextPen(theme.muted)
        self._measured = None

    def measure(self, axes: Axes, view: Viewport) -> None:
        if (measured := (axes if axes.true else None, view)) == self._measured:
            return
        self._measured, length = measured, view.height if self._axis else view.width
        self.holder.setPos(*((0, THICKNESS + length) if self._axis else (THICKNESS, 0)))
        self.setHeight(THICKNESS)  # an AxisItem loses it if it is restyled while hidden
        self.resize(length, THICKNESS)
        ticks = self._on_lines(axes, view, length) if axes.true else []
        if len(ticks) < 2:
            ticks = self._round(axes, view, length)
        self.ticks = ticks
        self.setRange(0, length)
        self.setTicks([ticks])
        # A new cache: one that changes size would keep a part of the old picture.
        self.setCacheMode(self.CacheMode.NoCache)
        self.setCacheMode(self.CacheMode.DeviceCoordinateCache)

    def _round(self, axes: Axes, view: Viewport, length: float) -> list[Tick]:
        low, high = (axes.to_true(self._axis, end) for end in view.box[self._axis :: 2])
        if high <= low:
            return []
        # Fewer where the numbers are long, and none finer than floats are.
        room = max(self._room(written(high, (high - low) / 10)), _ROOMY)
        least = max((high - low) * room / length, 4 * math.ulp(max(abs(low), abs(high))))
        steps = (Decimal(each).scaleb(Decimal(least).adjusted()) for each in (1, 2, 5, 10))
        step = float(exact := next(each for each in steps if each >= least))
        multiples = range(math.floor(low / step), math.ceil(high / step) + 1)
        values = [float(multiple * exact) for multiple in multiples]
        return self._placed([(each, written(each, step)) for each in values], axes, view, length)

    def _on_lines(self, axes: Axes, view: Viewport, length: float) -> list[Tick]:
        """In even spacing round numbers would bunch, so every so many grid lines has its own."""
        assert axes.true is not None
        axis, lines, true = self._axis, axes[self._axis], axes.true[self._axis]
        first, end = lines.searchsorted(view.box[axis::2]).tolist()
        span = (lines[end - 1] - lines[first]) * view.scale if end > first else 0
        if span < _ROOMY:
            return []
        gap = span / (end - first - 1)
        stride = 2 ** max(math.ceil(math.log2(self._room("0000") / gap)), 0)
        ticks = []
        for line in range(-(-first // stride) * stride, end, stride):
            # A long number gives way to the shortest one nearby, and its tick moves with it.
            reach = 0.1 * stride * gap / view.scale
            low, high = (axes.to_true(axis, lines[line] + way * reach) for way in (-1, 1))
            value = float(true[line])
            if len(written(value)) > _SHORT:
                near = (float(f"{value:.{digits}e}") for digits in range(17))
                value = next((each for each in near if low <= each <= high), value)
            ticks.append((value, written(value)))
        return self._placed(ticks, axes, view, length)

    def _placed(self, ticks: list[Tick], axes: Axes, view: Viewport, length: float) -> list[Tick]:
        """Less those that would crowd the one before, or be cut off."""
        placed, reached = [], -math.inf
        for value, text in ticks:
            page = float(view.to_page(self._axis, np.array(axes.from_true(self._axis, value))))
            along, half = length - page if self._axis else page, self._digit * len(text) / 2
            if max(reached + _BETWEEN_TEXTS / 2, 0) <= along - half and along + half <= length:
                placed.append((along, text))
                reached = along + half
        return placed

    def _room(self, text: str) -> float:
        return self._digit * len(text) + _BETWEEN_TEXTS


class Readout(QLabel):
    """A widget, so that a move of the mouse does not repaint the canvas."""

    def __init__(self, canvas: QWidget) -> None:
        super().__init__(canvas)
        self.setAccessibleName("Position of the pointer")
        self._canvas = canvas
        self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.setAlignment(Qt.AlignmentFlag.AlignRight)
        self.hide()

    def set_theme(self, theme: Theme) -> None:
        self.setStyleSheet(
            f"color: {theme.muted}; background: {theme.ground}; font-size: 11px; padding: 2px 6px"
        )

    def show_position(self, pointer: Pointer | None) -> None:
        """To as many digits as a pixel is worth."""
        if pointer is None:
            self.hide()
            return
        x, y = map(written, pointer.true_position.tolist(), pointer.true_pixel.tolist())
        self.setText(f"x {x}   y {y}")
        # It only grows while it shows, since the canvas must repaint whatever it uncovers.
        self.resize(
            self.sizeHint().expandedTo(self.size()) if self.isVisible() else self.sizeHint()
        )
        self.move(self._canvas.width() - self.width(), self._canvas.height() - self.height())
        self.show()


def written(value: float, resolution: float | None = None) -> str:
    """With the digits that tell it from a number `resolution` away; by default, with all."""
    number = Decimal(repr(value)).normalize()
    if resolution:
        place = math.floor(math.log10(max(resolution, math.ulp(value))) + 1e-9)
        number = number.quantize(Decimal(1).scaleb(place))
    if not number:
        return "0"
    # An exponent only where it saves many zeros.
    if number.adjusted() <= -_MANY_ZEROS or int(number.as_tuple().exponent) >= _MANY_ZEROS:
        text = f"{number.normalize():e}".replace("e+", "e")
    else:
        text = f"{number:f}"
    return text.replace("-", "\N{MINUS SIGN}")
