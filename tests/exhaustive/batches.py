"""Many small inputs solved as one, and each checked alone from the problem's definition.

The inputs lie along a diagonal, where each keeps its own staircases and gains a few that reach to
its neighbours. Those are left out of the check, and so are the strips to its neighbours, so that
neither can supply a missing path.
"""

from itertools import product

import numpy as np

MAX_TERMINALS = 64  # a bit for each in one number
ACROSS, ALONG = 0, 1
FORWARD, BACK = 0, 1


class Batch:
    """Inputs of equally many terminals, shaped (inputs, terminals, 2), on whole numbers."""

    def __init__(self, inputs):
        self.inputs = inputs = np.asarray(inputs, dtype=float)
        self.count, self.size = inputs.shape[:2]
        self.ranks = inputs.argsort(axis=1).argsort(axis=1)
        self.gaps = np.diff(np.sort(inputs, axis=1), axis=1)
        low, extent = inputs.min(axis=1, keepdims=True), np.ptp(inputs, axis=1, keepdims=True)
        cuts = np.cumsum(extent + 2, axis=0)
        self.points = np.hstack((inputs - low + cuts - extent - 1, cuts)).reshape(-1, 2)

    def inputs_of(self, staircases):
        """By staircase: the input that has it, or -1 if it is anchored on a cut terminal."""
        index, line = np.divmod(staircases.anchor[:, 0], self.size + 1)
        return np.where(line < self.size, index, -1)

    def edges(self, streets, inputs):
        """How many streets run on each edge: by axis, direction, line, first point and input."""
        streets, inputs = streets[inputs >= 0], inputs[inputs >= 0]
        x1, y1, x2, y2 = local = (streets - inputs[:, None] * (self.size + 1)).T
        assert ((local >= 0) & (local < self.size)).all(), "a street leaves its input"
        axis = (x1 == x2).astype(int)
        line = np.where(axis, x1, y1)
        return self._count(axis, line, x1 + y1 - line, x2 + y2 - line, inputs)

    def strips(self):
        """As `edges`: from each terminal up or down its column, then along a neighbour's row."""
        sides = []
        for axis, way in product((0, 1), (1, -1)):
            order = self.ranks[:, :, axis].argsort(axis=1)[:, ::way, None]
            x, y = np.take_along_axis(self.ranks, order, axis=1).T
            sides.append((ALONG, x[:-1], y[:-1], y[1:], np.arange(self.count)))
            sides.append((ACROSS, y[1:], x[:-1], x[1:], np.arange(self.count)))
        fields = np.concatenate([np.broadcast_arrays(*side) for side in sides], axis=1)
        return self._count(*fields.reshape(5, -1)).clip(max=1)

    def _count(self, axis, line, tail, head, inputs):
        changes = np.zeros((2, 2, self.size, self.size, self.count), dtype=np.int8)
        way = (head < tail).astype(int)
        for place, change in ((np.minimum(tail, head), 1), (np.maximum(tail, head), -1)):
            cell = np.ravel_multi_index((axis, way, line, place, inputs), changes.shape)
            np.add.at(changes.reshape(-1), cell, np.int8(change))
        for place in range(1, self.size):
            changes[:, :, :, place] += changes[:, :, :, place - 1]
        return changes[:, :, :, :-1]

    def check(self, stages, completion):
        """Paths, overlaps, the length, and the factor 2 whatever the gaps.

        Returns each input's length, and the length of its strips, A and B.
        """
        inputs = self.inputs_of(stages.staircases)
        strips, added = self.strips(), self.edges(completion.streets, inputs[completion.owner])
        network = strips + added
        self._require(network.sum(axis=1, dtype=np.int8) <= 1, "an edge is used twice")
        self._require(self._all_reached(network > 0), "a path is missing")

        trees = np.vstack([side.streets for side in stages.networks])
        paid = strips + self.edges(trees, np.tile(inputs[stages.staircases.owner], 2))
        # A length is the sum of each gap times the number of edges that cross it.
        network, added, paid = (edges.sum(axis=(1, 2)) for edges in (network, added, paid))
        self._require(network <= 2 * paid, "some gaps break the factor 2")
        length, added, paid = (
            np.einsum("agi,iga->i", crossing, self.gaps) for crossing in (network, added, paid)
        )
        self._require(added == self.totals(stages, completion.lengths(stages)), "a wrong length")
        return length, paid

    def check_solution(self, solution):
        """Also that the bound is that of the trees, and lies between half the length and all."""
        stages = solution.stages
        length, bound = self.check(stages, solution.completion)
        slack = self.totals(stages, solution.staircase_lengths() - stages.staircase_bounds)
        self._require(length - slack == bound, "a wrong bound")
        self._require((bound <= length) & (length <= 2 * bound), "the length is out of bounds")
        return length, bound

    def totals(self, stages, by_staircase):
        return np.bincount(self.inputs_of(stages.staircases) + 1, by_staircase, self.count + 1)[1:]

    def _all_reached(self, has):
        """By terminal and input: whether all terminals have a Manhattan path to it."""
        x, y = self.ranks.T
        inputs, bits = np.arange(self.count), np.uint64(1) << np.arange(self.size, dtype=np.uint64)
        sources = np.zeros(x.shape, dtype=np.uint64)
        for way_x, way_y in product((FORWARD, BACK), repeat=2):
            reached = np.zeros((self.size, self.size, self.count), dtype=np.uint64)
            reached[x, y, inputs] = bits[:, None]
            # Mirrored, so that paths run right and up.
            flip_x, flip_y = (slice(None, None, -1 if way else 1) for way in (way_x, way_y))
            mirrored = reached[flip_x, flip_y]
            right, up = has[ACROSS, way_x][flip_y, flip_x], has[ALONG, way_y][flip_x, flip_y]
            for column, points in enumerate(mirrored):
                if column:
                    points |= mirrored[column - 1] * right[:, column - 1]
                for row in range(1, self.size):
                    points[row] |= points[row - 1] * up[column, row - 1]
            sources |= reached[x, y, inputs]
        return sources == bits.sum()

    def _require(self, holds, fault):
        by_input = holds.reshape(-1, self.count).all(axis=0)
        assert by_input.all(), f"{fault}: {self.inputs[by_input.argmin()].tolist()}"
