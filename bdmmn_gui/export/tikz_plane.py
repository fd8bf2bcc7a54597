"""From the page back to the drawing's own coordinates, or to some that TeX can hold."""

import math

import numpy as np

from bdmmn_gui.export.figure import Figure, Panel
from bdmmn_gui.export.settings import UNITS
from bdmmn_gui.export.streets import Terminals
from bdmmn_gui.export.tex import decimal
from solver.arrays import Floats
from solver.wording import shortest

# TeX's numbers and lengths in pt end at 16,383, and have five decimals.
_LARGEST_NUMBER, _LONGEST, _DECIMALS = 10_000, 6_000, 5
_UNITS = 0.05, 2_000
_ALL_NAMED = 500  # terminals; of more, only those whose row or column is in view


class Plane:
    """A panel's coordinates: (x - origin) / step, with y up."""

    def __init__(self, figure: Figure, panel: Panel) -> None:
        self._panel, view = panel, panel.frame.viewport
        self.terminals = Terminals(panel)
        self._centre = np.array((view.x, view.y))
        self._origin, self._step = np.zeros(2), 1.0
        axes, to_pt = panel.scene.axes, view.scale * figure.unit / UNITS["pt"]
        if axes.true and len(axes.xs) > 1:
            self._origin = np.array((axes.xs[0], axes.ys[0]))
            self._step = float(axes.xs[1] - axes.xs[0])
        self._is_by_rank = bool(axes.true)
        if not _UNITS[0] <= self._step * to_pt <= _UNITS[1]:
            self._step, self._is_by_rank = 10.0 ** -math.floor(math.log10(to_pt)), False
        self.unit = self._step * to_pt
        corners = self.of(np.array([(0, 0), (figure.width, figure.height)]))
        if not self._holds(corners).all():
            round_ = 10.0 ** math.floor(math.log10(view.width / view.scale))
            self._origin, self._is_by_rank = np.round(self._centre / round_) * round_, False
        self._digits = min(max(math.ceil(math.log10(self.unit / 0.1)), 0), _DECIMALS)

    @property
    def options(self) -> str:
        unit = decimal(self.unit, _DECIMALS)
        return f"x={unit}pt, y={unit}pt"

    @property
    def origin_on_page(self) -> Floats:
        frame = self._panel.frame
        across, down = (frame.viewport.to_page(axis, self._origin[[axis]]) for axis in (0, 1))
        return np.column_stack((across + frame.left, down + frame.top))

    def of(self, points: Floats) -> Floats:
        frame = self._panel.frame
        view = frame.viewport
        middle = frame.left + view.width / 2, frame.top + view.height / 2
        from_centre = (points - middle) * (1, -1) / view.scale
        own: Floats = (self._centre - self._origin + from_centre) / self._step
        return own

    def numbers(self, points: Floats, finer: int = 0) -> list[str]:
        digits = min(self._digits + finer, _DECIMALS)
        return [f"({decimal(x, digits)},{decimal(y, digits)})" for x, y in self.of(points).tolist()]

    def places(self, points: Floats) -> list[str]:
        """By the terminals wherever they can be, so that streets follow one that is moved."""
        lines = self.terminals.through(points).tolist()
        return [
            plain if min(x, y) < 0 else f"(t{x})" if x == y else f"(t{x} |- t{y})"
            for (x, y), plain in zip(lines, self.numbers(points), strict=True)
        ]

    def coordinates(self, names: tuple[str, ...] | None) -> list[str]:
        scene, in_view = self._panel.scene, self.terminals.in_view
        true = np.column_stack([scene.axes.place(a, scene.terminals[:, a]) for a in (0, 1)])
        own = np.where(in_view, self.of(self.terminals.at), (true - self._origin) / self._step)
        # A far terminal is still needed for its column or its row.
        holds = self._holds(own)
        own = np.where(holds, own, self.of(self.terminals.at))
        named = in_view.any(axis=1) | (holds.all(axis=1) & (len(own) <= _ALL_NAMED))
        return [
            rf"\coordinate (t{terminal}) at ({decimal(x, _DECIMALS)},{decimal(y, _DECIMALS)});"
            + (f" % {names[terminal]}" if names and names[terminal] else "")
            for terminal, (x, y) in zip(np.flatnonzero(named), own[named].tolist(), strict=True)
        ]

    @property
    def explanation(self) -> str:
        if self._is_by_rank:
            return "by column and row"
        if self._step == 1 and not self._origin.any():
            return "at their own coordinates"
        step = "" if self._step == 1 else f" / {self._step:g}"
        shift = " - ({}, {})".format(*map(shortest, self._origin)) if self._origin.any() else ""
        return f"at ((x, y){shift}){step}, which TeX can hold"

    def _holds(self, values: Floats) -> np.ndarray:
        return np.abs(values) <= min(_LARGEST_NUMBER, _LONGEST / self.unit)
