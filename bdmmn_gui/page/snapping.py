"""Lines and boxes on whole pixels: crisp, and faster than smoothed pens."""

from dataclasses import replace

import numpy as np

from bdmmn_gui.page.marks import Fills, Strokes

_MOST_DASHED = 600  # more are too small to show dashes, and slow


def snapped(mark: Fills | Strokes, pixels: float) -> Fills | Strokes:
    """Solid lines become boxes. `pixels` is how many make a point."""
    if isinstance(mark, Fills):
        return Fills(mark.style, np.rint(mark.at * pixels) / pixels)
    width = max(round(mark.width * pixels), 1)
    # A line thinner than a pixel is drawn fainter instead.
    opacity = mark.style.opacity * min(mark.width * pixels, 1)
    style = replace(mark.style, opacity=opacity, fill=opacity)
    at = np.rint(mark.at * pixels - width / 2)
    if style.dashed and len(at) <= _MOST_DASHED:
        return Strokes(style, (at + width / 2) / pixels, width / pixels)
    ends = at[:, :2], at[:, 2:]
    return Fills(style, np.hstack((np.minimum(*ends), np.maximum(*ends) + width)) / pixels)
