"""All that the user has made, and what becomes of it when the terminals change."""

from dataclasses import dataclass, field, replace

import numpy as np

from solver.arrays import Floats, Ints
from solver.building.edits import settle
from solver.formats import PointFile
from solver.wording import counted


@dataclass(frozen=True, eq=False)
class Drawing:
    """Its arrays are never written to."""

    points: Floats = field(default_factory=lambda: np.empty((0, 2)))
    names: tuple[str, ...] | None = None
    flipped: frozenset[int] = frozenset()  # blocks
    segments: Floats = field(default_factory=lambda: np.empty((0, 4)))  # built by hand
    claimed_length: float | None = None  # what their file says, until they or the terminals change
    loss: str = ""  # what the edit that made this drawing cost the streets, for the user to be told

    @classmethod
    def of(cls, file: PointFile) -> "Drawing":
        drawing = cls(file.points, file.names, file.flipped)
        if file.segments is None:
            return drawing
        return replace(drawing, segments=file.segments, claimed_length=file.length)

    def with_added(self, points: Floats, names: tuple[str, ...] | None) -> "Drawing":
        if names or self.names:
            names = (self.names or ("",) * len(self.points)) + (names or ("",) * len(points))
        return Drawing(np.vstack((self.points, points)), names, segments=self.segments)

    def with_name(self, terminal: int, name: str) -> "Drawing":
        names = list(self.names or ("",) * len(self.points))
        names[terminal] = name
        return replace(self, names=tuple(names) if any(names) else None)

    def with_only(self, kept: Ints) -> "Drawing":
        """Streets go with their line, and are cut back to the lines that still cross them."""
        names = tuple(self.names[each] for each in kept.tolist()) if self.names else ()
        points = self.points.take(kept, axis=0)
        segments = _cut_to_grid(self.segments, self.points, points)
        is_whole = np.array_equal(segments, self.segments)
        loss = "" if is_whole else "Your streets on the removed grid lines went with them."
        return Drawing(points, names if any(names) else None, segments=segments, loss=loss)

    def with_segments(self, segments: Floats) -> "Drawing":
        return replace(self, segments=segments, claimed_length=None)

    def with_points(self, points: Floats) -> "Drawing":
        """The same terminals, moved. Streets follow their grid lines.

        Where that makes two run against each other, the one that moved gives way.
        """
        segments, loss = self.segments, ""
        if len(segments):
            segments = segments.copy()
            for axis in (0, 1):
                # Where terminals were tied, the first of them takes the line.
                lines, owner = np.unique(self.points[:, axis], return_index=True)
                ends = segments[:, axis::2]
                line = lines.searchsorted(ends).clip(max=len(lines) - 1)
                ends[:] = np.where(lines[line] == ends, points[owner[line], axis], ends)
                after, sharing = np.unique(points[:, axis], return_counts=True)
                if len(after) < len(lines) and np.isin(after[sharing > 1], ends).any():
                    loss = "Two grid lines are now one, and so are your streets on them."
            settled, met = settle(segments, (segments != self.segments).any(axis=1))
            # A file's own two-way edges are a fault to inspect, so they are not mended unasked.
            if met and not settle(self.segments, np.ones(len(segments), dtype=np.bool_))[1]:
                segments = settled
                loss = f"Your streets met head-on in {counted(met, 'place')}, and one gave way."
        return replace(self.with_segments(segments), points=points, loss=loss)


def _cut_to_grid(segments: Floats, before: Floats, after: Floats) -> Floats:
    if not (len(segments) and len(after)):
        return segments[:0]
    cut, kept = segments.copy(), np.ones(len(segments), dtype=np.bool_)
    for axis in (0, 1):
        lines, ends = np.unique(after[:, axis]), cut[:, axis::2]
        is_loose = np.isin(ends, np.setdiff1d(before[:, axis], lines))
        heading = np.sign(ends[:, 1] - ends[:, 0])
        above = lines.searchsorted(ends)
        inwards = np.where(np.outer(heading, (1, -1)) > 0, above, above - 1)
        ends[:] = np.where(is_loose, lines.take(inwards, mode="clip"), ends)
        is_on_grid = ((inwards >= 0) & (inwards < len(lines)) | ~is_loose).all(axis=1)
        kept &= ~is_loose.any(axis=1) | (is_on_grid & ((ends[:, 1] - ends[:, 0]) * heading > 0))
    return cut[kept]
