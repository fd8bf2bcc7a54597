"""A story's answer to "what is this?"."""

from dataclasses import dataclass

import numpy as np

from bdmmn_gui.story.scene import Shape
from bdmmn_gui.story.step import Entry
from solver.arrays import Bools, Ints

Spot = tuple[float, float]  # in grid coordinates


@dataclass(frozen=True)
class Finding:
    title: str
    detail: str
    highlight: Shape
    staircase: int | None = None
    # What the entry of the step that made it looks like.
    chapter: str | None = None
    kinds: tuple[str, ...] = ()
    subject: tuple[int, ...] = ()

    def made_by(self, entry: Entry) -> bool:
        is_there = (entry.chapter, entry.staircase) == (self.chapter, self.staircase)
        return is_there and entry.subject == self.subject and entry.kind.startswith(self.kinds)


def holding(boxes: Ints, spot: Spot) -> Ints:
    """The boxes or streets that hold a point."""

    def between(some: Ints, axis: int) -> Bools:
        # Whole bounds keep the comparison in integers, which matters among millions.
        low, high = int(np.floor(spot[axis])), int(np.ceil(spot[axis]))
        first, second = some[:, axis], some[:, axis + 2]
        inside: Bools = ((first <= low) & (second >= high)) | ((second <= low) & (first >= high))
        return inside

    found = np.flatnonzero(between(boxes, 0))
    return found[between(boxes[found], 1)]
