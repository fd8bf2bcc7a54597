"""The bars of the lesson on the factor 2: the bound, the network, and twice the bound."""

from collections.abc import Sequence
from enum import IntEnum

import numpy as np

from bdmmn_gui.story.lessons import bars
from bdmmn_gui.story.motion import Animation, fade, slide, still
from bdmmn_gui.story.roles import Role
from bdmmn_gui.story.scene import Boxes, Labels
from bdmmn_gui.story.step import Panel
from solver.arrays import Floats
from solver.solution import PaperRecord

MOVE = (0.25, 0.85)  # the part of a step in which streets and bars move together
_BARS = 3


class Part(IntEnum):
    """Of the network, in the order in which they are paid for and stacked."""

    STRIPS = 0
    A = 1
    B = 2
    CONNECTORS = 3


_LOOKS = (
    (Role.CELL_STRIP, "strips"),
    (Role.BAR_A, "rounded A"),
    (Role.BAR_B, "rounded B"),
    (Role.BAR_CONNECTORS, "connectors"),
)


class BudgetChart:
    def __init__(self, stages: PaperRecord, lengths: Sequence[float]) -> None:
        """`lengths` are those of the network's parts."""
        self._bound = bars.bound_pieces(stages)
        self._network = [
            bars.Piece(role, length, name)
            for (role, name), length in zip(_LOOKS, lengths, strict=True)
        ]
        self._scale = 2 * sum(piece.length for piece in self._bound)

    def rising(self, bar: int) -> Panel:
        """The bars up to this one, which comes in."""
        animations = self._two_bars(bar)
        return _panel(animations + self._slots(fading=True) * (bar == 2))

    def paying(self, moving: Sequence[Part] = (), paid: Sequence[Part] = ()) -> Panel:
        """Parts of the second bar move into their room in the third."""
        strips, a, _ = (piece.length for piece in self._bound)
        starts = 0, 2 * strips, 2 * (strips + a), strips
        sources = bars.boxes(1, _BARS, [piece.length for piece in self._network], self._scale)
        fills = []
        for part in (*paid, *moving):
            role, length, _ = self._network[part]
            fill = Boxes(role, bars.boxes(2, _BARS, [length], self._scale, starts[part]))
            fills.append(slide(fill, sources[[part]], MOVE)[1] if part in moving else still(fill))
        return _panel(self._two_bars() + fills + self._slots(fading=False))

    def doubled(self, optimum: float | None) -> Panel:
        twice = [piece._replace(length=2 * piece.length, name="") for piece in self._bound]
        columns = [("network", self._network), ("2 × bound", twice)]
        if optimum is not None:
            columns.append(("2 × optimum", [bars.Piece(Role.CELL_JOINED, 2 * optimum, "")]))
        scale = self._scale if optimum is None else 2 * optimum
        stacks = (
            bars.stack(place, _BARS, name, pieces, scale, (place / _BARS, (place + 1) / _BARS))
            for place, (name, pieces) in enumerate(columns)
        )
        return _panel([animation for stack in stacks for animation in stack])

    def bands(self) -> Floats:
        """In place of the third bar: below the bound, up to the network's length, and above."""
        levels = 0, self._scale / 2, sum(piece.length for piece in self._network), self._scale
        bands = bars.boxes(2, _BARS, np.diff(levels).tolist(), self._scale)
        # The middle one can be too thin to click.
        bands[1, 1::2] += np.array((-0.02, 0.02))
        bands[0, 3], bands[2, 1] = bands[1, 1::2]
        return bands

    def guessing(self, guess: int | None = None) -> Panel:
        """The bands. A guess at the optimum's band moves to the right one."""
        bands = self.bands()
        animations = [
            *self._two_bars(),
            still(bars.frames(bands), bars.name_below(bands, "optimum?")),
        ]
        if guess is not None:
            animations += [still(Boxes(Role.CELL_MISSING, bands[[guess]]))] * (guess != 1)
            animations.append(slide(Boxes(Role.CELL_CORNER, bands[[1]]), bands[[guess]], MOVE)[1])
        return _panel(animations)

    def _two_bars(self, rising: int = _BARS) -> list[Animation]:
        named = [("bound", self._bound), ("network", self._network)][: rising + 1]
        stacks = (
            bars.stack(
                bar, _BARS, name, pieces, self._scale, (0.05, 0.9) if bar == rising else None
            )
            for bar, (name, pieces) in enumerate(named)
        )
        return [animation for stack in stacks for animation in stack]

    def _slots(self, fading: bool) -> list[Animation]:
        strips, a, b = (piece.length for piece in self._bound)
        slots = bars.boxes(2, _BARS, [strips, strips, 2 * a, 2 * b], self._scale)
        # These two rooms are low, so their names stand beside them.
        middles = (slots[2:, 1] + slots[2:, 3]) / 2
        middles[0] = min(middles[0], middles[1] - 0.035)
        beside = np.column_stack((slots[2:, 0], middles))
        frame = (
            bars.frames(slots),
            bars.names(slots, ["strips", "once more", "", ""]),
            Labels(Role.CHART_TEXT, beside, texts=["A twice", "B twice"], anchor=1),
            bars.headings(slots, "2 × bound", self._scale),
        )
        return [fade(*frame, span=(0.1, 0.9)) if fading else still(*frame)]


def fitting_twice(part: Part, names: tuple[str, str], own: float, copies: Sequence[float]) -> Panel:
    """Segments beside their inner and outer copies, which move into twice their length."""
    role, scale = _LOOKS[part][0], 2 * own
    budget = bars.boxes(2, _BARS, [scale], scale)
    sources = bars.boxes(1, _BARS, copies, scale)
    spent, unspent = np.split(bars.boxes(2, _BARS, [sum(copies), scale - sum(copies)], scale), 2)
    pieces = map(bars.Piece, (role, role), copies, ("1st use", "2nd use"))
    animations = [
        *bars.stack(0, _BARS, names[0], [bars.Piece(Role.CELL_JOINED, own, "pays")], scale),
        *bars.stack(1, _BARS, names[1], list(pieces), scale),
        still(bars.frames(sources[np.greater(copies, 0)])),
        slide(Boxes(role, spent), bars.boxes(1, _BARS, [sum(copies)], scale), MOVE)[1],
        still(bars.frames(budget), bars.headings(budget, f"2 × {names[0]}", scale)),
        fade(bars.names(np.vstack((spent, unspent)), ["paid", "unspent"]), span=(MOVE[1], 1)),
    ]
    return _panel(animations)


def _panel(animations: list[Animation]) -> Panel:
    return Panel(tuple(animations), "Lengths", bars.SIZE)
