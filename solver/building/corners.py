"""The paths between each staircase's anchor and its corners.

Once the strips are there, each block's all one way round, a network is valid just if all these
paths exist (the paper's Lemma 4.2, less the parts that run on strips). Two staircases share only
edges of strips, so each can be searched by itself.
"""

import math
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from solver.arrays import Bools, Floats, Ints
from solver.building.survey import Survey
from solver.staircases import Staircases
from solver.streets import NO_STREETS, covers, difference, reverse, union


@dataclass(frozen=True, eq=False)
class Side:
    """A staircase's edges, directed all away from its anchor or all towards it."""

    staircase: int
    outward: bool
    edges: Ints  # in the grid; each comes after those nearer to the anchor
    far_ends: Ints  # (m, 3), in the staircase's coordinates: x, y, and 1 if the edge is vertical
    laid: Bools
    forced: Bools  # by a strip
    corners: list[list[int]]  # x and y

    def unreached(self) -> list[int]:
        """The corners that lack their path, counted within the staircase."""
        return self._sweep(self._open_edges())

    def needed(self, lengths: Floats) -> Bools:
        """Laid edges that serve all corners, with none to spare. Long chains are dropped first."""
        needed, is_open = self.laid.copy(), self._open_edges()
        for chain in sorted(self._chains(), key=lambda chain: -lengths[chain].sum()):
            x, y, vertical = self.far_ends[chain[0]].tolist()
            is_open[vertical][x] ^= 1 << y
            if self._sweep(is_open):
                is_open[vertical][x] ^= 1 << y
            else:
                needed[chain] = False
        return needed

    def cheapest_path(self, corner: int, costs: Floats) -> Ints:
        """Its edges in the order of travel. There must be one of finite cost."""
        best: dict[tuple[int, int], tuple[float, int]] = {(0, 0): (0.0, -1)}  # cost, last edge
        ends = self.far_ends.tolist()
        for edge, ((x, y, vertical), cost) in enumerate(zip(ends, costs.tolist(), strict=True)):
            offer = best[x - 1 + vertical, y - vertical][0] + cost, edge
            best[x, y] = min(offer, best.get((x, y), (math.inf, edge)))
        (x, y), path = self.corners[corner], []
        assert best[x, y][0] < math.inf
        while (edge := best[x, y][1]) >= 0:
            path.append(edge)
            x, y = x - 1 + ends[edge][2], y - ends[edge][2]
        return self.edges[path[::-1] if self.outward else path]

    def _chains(self) -> list[list[int]]:
        """The laid edges that no strip forces, in runs that a path takes whole or not at all."""
        laid = np.flatnonzero(self.laid)
        ends = [((x - 1 + up, y - up), (x, y)) for x, y, up in self.far_ends[laid].tolist()]
        degree = Counter(point for pair in ends for point in pair)
        degree.update((x, y) for x, y in self.corners)  # a path may end there
        chains: list[list[int]] = []
        ending_at: dict[tuple[int, int], list[int]] = {}
        for edge, (near, far) in zip(laid.tolist(), ends, strict=True):
            if not self.forced[edge]:
                if degree[near] != 2 or near not in ending_at:
                    chains.append([])
                    ending_at[near] = chains[-1]
                ending_at[far] = ending_at.pop(near)
                ending_at[far].append(edge)
        return chains

    def _open_edges(self) -> list[list[int]]:
        """[vertical][x] has bit y set if the edge whose far end is (x, y) is laid."""
        is_open = [[0] * (self.corners[-1][0] + 1) for _ in range(2)]
        for x, y, vertical in self.far_ends[self.laid].tolist():
            is_open[vertical][x] |= 1 << y
        return is_open

    def _sweep(self, is_open: list[list[int]]) -> list[int]:
        columns, reached = [], 1
        for x, (across, up) in enumerate(zip(*is_open, strict=True)):
            reached &= across if x else 1
            # Adding carries each reached point's bit up its run of open edges.
            runs = up >> 1
            reached |= ((reached & runs) + runs) ^ runs
            columns.append(reached)
        return [index for index, (x, y) in enumerate(self.corners) if not columns[x] >> y & 1]


def sides(survey: Survey) -> Iterator[Side]:
    """Two for each staircase."""
    stairs = survey.paper.stages.staircases
    if not len(stairs):
        return
    owner, far_ends = _edges_under_corners(stairs)
    x, y, vertical = far_ends.T
    away = stairs.to_grid(owner, np.column_stack((x - 1 + vertical, y - vertical, x, y)))
    ways = [
        (outward, edges, covers(survey.streets, edges), covers(survey.strips, edges))
        for outward, edges in ((True, away), (False, reverse(away)))
    ]
    starts = owner.searchsorted(np.arange(len(stairs) + 1)).tolist()
    for staircase in range(len(stairs)):
        own = slice(starts[staircase], starts[staircase + 1])
        corners = stairs.position[stairs.corners(staircase)].tolist()
        for outward, edges, laid, forced in ways:
            yield Side(
                staircase, outward, edges[own], far_ends[own], laid[own], forced[own], corners
            )


def unneeded(survey: Survey) -> Ints:
    """Streets of a valid network that can all go at once, after which every edge is needed.

    Of two routes that serve the same pairs, one stays.
    """
    needed = [side.edges[side.needed(survey.grid.lengths(side.edges))] for side in sides(survey)]
    return difference(survey.streets, union(NO_STREETS, survey.strips, *needed))


def _edges_under_corners(stairs: Staircases) -> tuple[Ints, Ints]:
    """Each edge's staircase and far end, sorted by staircase, x and y."""
    right, top = stairs.position.T.astype(np.int64)
    left = np.roll(right, 1) + 1
    left[stairs.start[:-1]] = 0
    counts = 2 * (right + 1 - left) * (top + 1)  # two edges arrive at each point
    corner = np.repeat(np.arange(len(counts)), counts)
    point, vertical = np.divmod(np.arange(len(corner)) - (counts.cumsum() - counts)[corner], 2)
    x, y = np.divmod(point, top[corner] + 1)
    x += left[corner]
    exists = x + vertical * (y - x) > 0
    return stairs.owner[corner[exists]], np.column_stack((x, y, vertical))[exists]
