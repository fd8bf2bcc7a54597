"""What lies on a page, in its points from the top left. Every writer draws just these."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from bdmmn_gui.theme import Style
from solver.arrays import Floats, Ints

HEADINGS = np.array(((1, 0), (0, 1), (-1, 0), (0, -1)))
_ARROW = np.array(((0.58, 0), (-0.5, 0.44), (-0.26, 0), (-0.5, -0.44)))
_DASHES = {
    "dashed": (2.6, 1.1),
    "dotted": (1.0, 1.2),
    "dash dotted": (3.4, 1.1, 1.0, 1.1),
    "dash dot dotted": (3.4, 1.1, 1.0, 1.1, 1.0, 1.1),
}
HATCH_GAP, HATCH_WIDTH = 8.0, 0.9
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
    def dash(self) -> tuple[float, ...]:
        """The lengths on and off, where the style is dashed."""
        unit = min(max(self.width, 1.5), 3.2)
        return tuple(length * unit for length in _DASHES[self.style.dashes])


@dataclass(frozen=True, eq=False)
class Fills(Mark):
    """`at` is (m, 4): left, top, right, bottom."""

    def hatching(self) -> Floats:
        """The style's slanting lines, (k, 4). They run on from one box into the next."""
        found = []
        for angle in np.radians(self.style.hatch):
            along = np.array((np.cos(angle), -np.sin(angle)))
            across = np.array((np.sin(angle), np.cos(angle)))
            levels = box_corners(self.at) @ across / HATCH_GAP
            first = np.ceil(levels.min(axis=1))
            counts = (np.ceil(levels.max(axis=1)) - first).astype(np.int64)
            box = np.repeat(np.arange(len(counts)), counts)
            level = first[box] + np.arange(len(box)) - (counts.cumsum() - counts)[box]
            feet = (HATCH_GAP * level[:, None] * across)[:, None]
            sides = (self.at[box].reshape(-1, 2, 2) - feet) / along
            ends = np.column_stack((sides.min(axis=1).max(axis=1), sides.max(axis=1).min(axis=1)))
            found.append((feet + ends[..., None] * along).reshape(-1, 4))
        return np.vstack(found)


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
class Paragraph(Texts):
    """The lines of one text, for the writers that leave the breaking of lines to TeX."""

    whole: str = ""


@dataclass(frozen=True, eq=False)
class Density(Mark):
    """How many shapes cover each cell of the box `at`. For raster pages only."""

    counts: NDArray[np.uint8]
    opacities: Floats  # by count
