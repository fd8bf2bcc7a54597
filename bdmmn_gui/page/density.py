"""Too many shapes to tell apart, as one picture of how thickly they lie."""

from itertools import pairwise

import numpy as np

from bdmmn_gui.page.marks import Density
from bdmmn_gui.theme import Style
from solver.arrays import Floats


def density(style: Style, boxes: Floats, cell: float, faintest: float, darkest: float) -> Density:
    """`boxes` is (m, 4), any two opposite corners. Lines and points are boxes too.

    Linear in the boxes plus the cells, however large each box is: mark the four corners with
    +1 and -1, and sum along both axes.
    """
    x1, y1, x2, y2 = np.floor(boxes.T / cell).astype(np.int32, order="C")
    left, right = np.minimum(x1, x2), np.maximum(x1, x2)
    top, bottom = np.minimum(y1, y2), np.maximum(y1, y2)
    first_x, first_y = int(left.min()), int(top.min())
    # QImage wants rows of whole words.
    columns = (int(right.max()) - first_x + 2 + 3) // 4 * 4
    rows = int(bottom.max()) - first_y + 2
    whole = np.int16 if len(boxes) < 2**15 else np.int32
    counts = np.zeros((rows, columns), dtype=whole)
    flat, origin = counts.reshape(-1), first_y * columns + first_x
    above, below = top * columns - origin, (bottom + 1) * columns - origin
    one = whole(1)
    np.add.at(flat, np.concatenate((above + left, below + right + 1)), one)
    np.subtract.at(flat, np.concatenate((above + right + 1, below + left)), one)
    # Every row sums to nothing, so one pass along all of them does for each.
    np.cumsum(flat, out=flat, dtype=whole)
    for previous, row in pairwise(counts):
        np.add(previous, row, out=row)

    sample = flat[::97]
    typical = max(float(sample.sum()) / max(int(np.count_nonzero(sample)), 1), 1.0)
    levels = np.arange(256.0)
    opacities = faintest + (darkest - faintest) * (levels - 1) / (levels - 1 + 1.5 * typical)
    opacities[0] = 0
    place = cell * np.array((first_x, first_y, first_x + columns, first_y + rows), dtype=np.float64)
    return Density(style, place, counts.clip(0, 255, out=counts).astype(np.uint8), opacities)
