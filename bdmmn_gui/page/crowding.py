"""How much room a view has, and so how boldly it is drawn."""

import math

import numpy as np

from bdmmn_gui.page.projection import Projection
from bdmmn_gui.story.scene import Coordinates

# A distance between neighbours on the page, and the weight that suits it.
_LINE_WEIGHTS = (0.4, 1, 4, 10, 24, 100), (0.12, 0.18, 0.37, 0.62, 1, 1.3)
_DOT_WEIGHTS = (6, 30, 120), (0.12, 0.3, 0.8)
_MOST_MEASURED = 6_000
_ROOMY = 24.0
_TYPICAL_COVER = 0.55  # the part of each grid line that is a street, among uniform terminals


def line_weight(gap: float) -> float:
    return float(np.interp(gap, *_LINE_WEIGHTS))


def dot_weight(count: int, projection: Projection) -> float:
    return float(np.interp(math.sqrt(math.prod(projection.size) / count), *_DOT_WEIGHTS))


def street_gap(streets: Coordinates | None, projection: Projection) -> float:
    """The mean distance between parallel streets in view.

    In real data it is far above the grid's: most lines come from distant terminals and carry no
    street here, and lines from separated ties look like one.
    """
    if streets is None or projection.gap >= _ROOMY:
        return projection.gap
    at = projection.in_view(streets, enough=_MOST_MEASURED)
    if not 0 < len(at) <= _MOST_MEASURED:
        return projection.gap if len(at) else _ROOMY
    lines = np.rint(projection.place(at))
    area = np.ptp(lines[:, ::2]) * np.ptp(lines[:, 1::2])
    inks = []
    for axis in (0, 1):
        line = lines[:, axis].astype(np.int64)
        lengths = np.abs(lines[:, 3 - axis] - lines[:, 1 - axis])
        on_each = np.bincount(line - line.min(), lengths)
        inks.append(np.minimum(on_each, np.ptp(lines[:, 1 - axis :: 2])).sum())
    return max(projection.gap, min(float(_TYPICAL_COVER * area / max(*inks, 1)), _ROOMY))
