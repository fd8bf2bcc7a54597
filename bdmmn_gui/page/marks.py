"""What lies on a page, in its points from the top left. Every writer draws just these."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from bdmmn_gui.theme import Style
from solver.arrays import Floats, Ints

HEADINGS = np.array(((1, 0), (0, 1), (-1, 0), (0, -1)))
_ARROW = np.array(((0.58, 0), (-0.5, 0.44), (-0.26, 0), (-0.5, -0.44)))
_OUTLINES = {
    "diamond": HEADINGS.astype(np.float64),
    "square": 0.85 * np.array(((1, 1), (-1, 1), (-1, -1), (1, -1))),
}


def box_corners(boxes: Floats) -> Floats:
    """Boxes (m, 4) as polygons (m, 4, 2)."""
    return boxes[:, [0, 1, 2, 1, 2, 3, 0, 3]].reshape(-1, 4, 2)


@dataclass(frozen=True, eq=False)
class Mark:
    style: Style
    at: Floats

    @property
    def colour(self) -> str:
        return self.style.colour


@dataclass(frozen=True, eq=False)
class Strokes(Mark):
    """`at` is (m, 4), each axis-parallel. Solid ones have square caps, so corners close."""

    width: float

    @property
    def dash(self) -> tuple[float, float]:
        """The lengths on and off, where the style is dashed."""
        unit = min(max(self.width, 1.5), 3.2)
        return 2.6 * unit, 1.1 * unit


@dataclass(frozen=True, eq=False)
class Fills(Mark):
    """`at` is (m, 4): left, top, right, bottom."""


@dataclass(frozen=True, eq=False)
class Arrows(Mark):
    """`at` is (m, 2)."""

    headings: Ints  # rows of HEADINGS
    size: float
    stem: float  # the width of the line that they sit on

    @property
    def colour(self) -> str:
        return self.style.arrow or self.style.colour

    def polygons(self) -> Floats:
        """Shaped (m, 4, 2)."""
        forward = HEADINGS[self.headings][:, None, :]
        sideways = forward[..., ::-1] * (-1, 1)
        outline = _ARROW[:, :1] * forward + _ARROW[:, 1:] * sideways
        polygons: Floats = self.at[:, None, :] + self.size * outline
        return polygons


@dataclass(frozen=True, eq=False)
class Markers(Mark):
    """`at` is (m, 2)."""

    radius: float

    @property
    def edge(self) -> float:
        return self.style.edge * self.radius / self.style.radius

    def polygons(self) -> Floats | None:
        """Shaped (m, 4, 2), or None for circles."""
        outline = _OUTLINES.get(self.style.outline)
        return None if outline is None else self.at[:, None, :] + self.radius * outline


@dataclass(frozen=True, eq=False)
class Texts(Mark):
    """`at` is (m, 4): the box of each text, which is one line."""

    texts: tuple[str, ...]
    size: float
    centred: bool = True  # or else starting at the left

    def anchors(self) -> Floats:
        """On each baseline: its middle if centred, or else its start."""
        middles = (self.at[:, :2] + self.at[:, 2:]) / 2
        x = middles[:, 0] if self.centred else self.at[:, 0]
        return np.column_stack((x, middles[:, 1] + 0.36 * self.size))


@dataclass(frozen=True, eq=False)
class Density(Mark):
    """How many shapes cover each cell of the box `at`. For raster pages only."""

    counts: NDArray[np.uint8]
    opacities: Floats  # by count
