"""Laying, turning and picking one-way streets."""

import numpy as np

from solver.arrays import Bools, Floats, Ints
from solver.grid import Grid
from solver.reach import clashes, shared
from solver.streets import NO_STREETS, difference, reverse, union


def two_way(streets: Ints) -> Ints:
    """The stretches that run both ways, each once: to the right, or upwards."""
    both = clashes(streets, streets)
    forward: Ints = both[(both[:, :2] <= both[:, 2:]).all(axis=1)]
    return forward


def edge_count(streets: Ints) -> int:
    return int(abs(streets[:, 2:] - streets[:, :2]).sum())


def lay(streets: Ints, new: Ints) -> Ints:
    """With `new` added. What ran against it is turned. `new` must not run against itself."""
    return union(difference(streets, reverse(new)), new)


def lay_route(streets: Ints, route: Ints) -> Ints:
    """A leg at a time, so that an edge runs the way that the route last passed it."""
    for leg in route[:, None]:
        streets = lay(streets, leg)
    return streets


def erase(streets: Ints, along: Ints) -> Ints:
    """Without these edges, whichever way they run."""
    return difference(streets, np.vstack((along, reverse(along))))


def street_at(grid: Grid, streets: Ints, edge: Ints) -> Ints:
    """The street on an edge, as (1, 4), or none. `streets` are maximal.

    It reaches to the nearest terminal or junction on each side. A street that only crosses it
    makes no junction.
    """
    axis = int(edge[0] == edge[2])
    line, start = edge[1 - axis], edge[axis::2].min()
    on_line = streets[:, 1 - axis :: 2] == line
    spans = streets[:, axis::2]
    holds = on_line.all(axis=1) & (spans.min(axis=1) <= start) & (spans.max(axis=1) > start)
    if not holds.any():
        return NO_STREETS
    street: Ints = streets[holds][:1].copy()
    terminal = (grid.in_column if axis else grid.in_row)[line]
    stops = np.append(spans[on_line], grid.ranks[terminal, axis])
    ends = street[0, axis::2]
    ends[:] = ends.clip(stops[stops <= start].max(), stops[stops > start].min())
    return street


def settle(segments: Floats, yields: Bools) -> tuple[Floats, int]:
    """Segments in true coordinates with no edge both ways, and how many stretches that took.

    Where two run against each other, one that `yields` gives way to one that does not. Between
    equals, the one to the right or upwards stays. Diagonals are left as they are.
    """
    straight = (segments[:, :2] == segments[:, 2:]).any(axis=1)
    # Any increasing numbering of the coordinates serves as a grid, even among tied terminals.
    values, ranks = np.unique(segments[straight], return_inverse=True)
    streets = ranks.reshape(-1, 4).astype(np.int32)
    if not len(forward := two_way(streets)):
        return segments, 0
    firm = streets[~yields[straight]]
    backward_wins = difference(shared(reverse(forward), firm), reverse(firm))
    settled = lay(lay(streets, forward), backward_wins)
    return np.vstack((values[settled], segments[~straight])), len(forward)
