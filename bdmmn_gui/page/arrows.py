"""Where the arrowheads go: at least one on the visible part of every street that has room."""

import math

import numpy as np

from bdmmn_gui.page.marks import HEADINGS, Arrows
from bdmmn_gui.theme import Style
from solver.arrays import Floats

_SPACING = 150.0
_FLOW_SPACING = 26.0
_NEARBY_CELLS = np.array((0, -1, 1, -2, 2))


def arrow_size(style: Style, weight: float) -> float:
    if style.arrow:
        return style.width * weight * 0.9
    return (7 + 1.7 * style.width) * math.pow(weight, 0.8)


def place_arrows(
    style: Style,
    lines: Floats,
    weight: float,
    grown: Floats | None,
    flow: float | None,
    grid: tuple[Floats, Floats] | None,
) -> Arrows:
    """Each has an equal share of its line. Given the page's `grid`, it avoids the crossings."""
    size, spans = arrow_size(style, weight), lines[:, 2:] - lines[:, :2]
    lengths = np.abs(spans).sum(axis=1)
    spacing = _SPACING / min(weight, 1) if flow is None else _FLOW_SPACING
    counts = np.where(lengths >= 0.7 * size, np.maximum(lengths // spacing, 1), 0).astype(np.int64)
    line = np.repeat(np.arange(len(lines)), counts)
    rank = np.arange(len(line)) - np.repeat(np.cumsum(counts) - counts, counts)
    starts, spans = lines[line, :2], spans[line]
    shares = spans / counts[line, None]
    at = starts + (rank[:, None] + (0.5 if flow is None else flow)) * shares
    if grid and flow is None:
        for axis, crossings in enumerate(grid):
            at[:, axis] = _between(at[:, axis], np.abs(shares[:, axis]) / 2, crossings, 2.5 * size)
    if grown is not None:
        reached = np.abs(at - starts).sum(axis=1) <= (grown * lengths)[line]
        at, spans = at[reached], spans[reached]
    return Arrows(style, at, (spans @ HEADINGS.T).argmax(axis=1), size, style.width * weight)


def _between(places: Floats, reach: Floats, crossings: Floats, roomy: float) -> Floats:
    """The middle of the nearest roomy cell within reach, or else of the widest."""
    edges = np.concatenate(([-np.inf], crossings, [np.inf]))
    cells = (edges.searchsorted(places)[:, None] + _NEARBY_CELLS).clip(1, len(edges) - 1)
    low = np.maximum(edges[cells - 1], (places - reach)[:, None])
    high = np.minimum(edges[cells], (places + reach)[:, None])
    rows, best = np.arange(len(places)), np.minimum(high - low, roomy).argmax(axis=1)
    middles: Floats = (low[rows, best] + high[rows, best]) / 2
    return middles
