"""Branch and price: one staircase's cheapest completion.

Alone, A and B are easy. What is hard is that they may not share an edge, so each contested edge
gets a toll. Whatever the tolls, no completion is shorter than

    the cheapest A with tolls + the cheapest B with tolls − the sum of all tolls,

because a completion pays each toll at most once. The linear program suggests tolls, and the
trees that answer them enlarge it. If the best tolls leave a gap, the search branches on an edge:
either A does without it or B does.
"""

import heapq
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from solver.arrays import Bools, Floats, Ints
from solver.exact.linear_program import LinearProgram, Relaxed
from solver.exact.region import SIDES, Region
from solver.exact.stopping import Limits
from solver.exact.trees import Pair, Trees, bytes_needed
from solver.solution import PaperRecord

# Both relative to one staircase's completion.
PROOF_TOLERANCE = 1e-11  # a bound this close is a proof
TIE_TOLERANCE = 1e-12  # a saving this small is a tie

MAX_BYTES = 2 * 10**9
_TABLES_SHARE = 0.75  # the rest is for the linear program

# The program is rebuilt once the best length is below this part of its unit.
_RESCALE = 0.01


class TooLarge(Exception):
    """The staircase's tables would not fit in MAX_BYTES."""


@dataclass
class Best:
    """What is known of one staircase. It is true at every moment, so a search may be cut off."""

    length: float
    bound: float
    streets: Ints | None = None  # None until the search beats the length that it started from

    @property
    def proven(self) -> bool:
        return self.bound >= self.length * (1 - PROOF_TOLERANCE)


def improve(stages: PaperRecord, staircase: int, best: Best, limits: Limits) -> None:
    """Work on `best` until it is proven. Raises TooLarge, or Stopped from the limits."""
    margin = 1
    while not best.proven:
        region = Region(stages, staircase, margin)
        if bytes_needed(region) > MAX_BYTES * _TABLES_SHARE:
            raise TooLarge
        Search(region, best, limits).run()
        margin *= 2


@dataclass(order=True)
class _Node:
    bound: float
    bans: tuple[tuple[int, int], ...]  # side, edge


class Search:
    """Solves one region, lowest bound first, and writes what it learns into `best`."""

    def __init__(self, region: Region, best: Best, limits: Limits) -> None:
        self._region, self._best, self._limits = region, best, limits
        self._trees = [Trees(region, side, limits) for side in SIDES]
        # The shortest pair in the region. Unlike `best`, it may share the two-way lines.
        self._ceiling = best.length
        self._waiting = [_Node(best.bound, ())]

    def run(self) -> None:
        while self._waiting:
            node = heapq.heappop(self._waiting)
            if not self._is_closed(node) and (edge := self._explore(node)) is not None:
                for side in SIDES:
                    heapq.heappush(self._waiting, _Node(node.bound, (*node.bans, (side, edge))))
        self._best.bound = max(self._best.bound, self._ceiling)

    @cached_property
    def _program(self) -> LinearProgram:
        return LinearProgram(self._region, self._trees[0].root, self._ceiling, self._limits)

    def _explore(self, node: _Node) -> int | None:
        """Close the node, or else return an edge to branch on.

        The attempts grow dearer. Each raises the node's bound or lowers the ceiling, and the node
        is closed as soon as the two meet.
        """
        lengths = self._allowed_lengths(node)

        # 1. The cheapest trees with no tolls bound the node, and solve it unless they clash.
        self._raise_bound(node, self._price(lengths, np.zeros(lengths.shape[1])))
        if self._is_closed(node):
            return None
        untolled = [trees.cheapest() for trees in self._trees]
        clashes = self._offer(untolled)
        if self._is_closed(node):
            return None

        # 2. One tree goes round the other.
        pairs = [untolled, *self._give_way(untolled, lengths)]
        if self._is_closed(node):
            return None

        # 3. The linear program starts from those pairs, and finds the best tolls.
        self._prepare_program(pairs, lengths)
        relaxed = self._generate_expansions(node, lengths)
        return None if self._is_closed(node) else self._most_contested(relaxed, lengths, clashes)

    def _allowed_lengths(self, node: _Node) -> Floats:
        """By side and edge: its length, or infinity where the node bans it."""
        # An edge longer than a whole known pair is of no use, and would upset HiGHS.
        lengths = np.where(self._region.lengths > self._ceiling, np.inf, self._region.lengths)
        for ban in node.bans:
            lengths[ban] = np.inf
        return lengths

    def _prepare_program(self, pairs: list[Pair], lengths: Floats) -> None:
        if self._ceiling < self._program.unit * _RESCALE:
            del self._program
        for pair in pairs:
            self._program.add(pair)
        self._program.ban(np.isinf(lengths))

    def _most_contested(self, relaxed: Relaxed, lengths: Floats, clashes: Bools) -> int:
        """The edge of which both sides have the largest share."""
        open_to_both = self._region.contested & np.isfinite(lengths).all(axis=0)
        overlap = relaxed.usage.min(axis=0) * open_to_both
        # Branching on plain clashes ends too, so the search is complete even if HiGHS fails.
        return int(overlap.argmax() if overlap.any() else clashes.argmax())

    def _generate_expansions(self, node: _Node, lengths: Floats) -> Relaxed:
        """Enlarge the program until the node is closed or no expansion can lower it."""
        while True:
            relaxed = self._program.solve()
            if self._offer(relaxed.trees).any():
                self._give_way(relaxed.trees, lengths)
            if not self._is_closed(node):
                self._raise_bound(node, self._price(lengths, relaxed.tolls))
            if self._is_closed(node):
                return relaxed
            pair = [self._trees[side].cheapest(relaxed.started[side]) for side in SIDES]
            if not self._program.add(pair):
                return relaxed

    def _price(self, lengths: Floats, tolls: Floats) -> float:
        """The bound that these tolls give. Leaves each side's tables filled for them."""
        paid = sum(self._trees[side].fill(lengths[side] + tolls) for side in SIDES)
        return paid - float(tolls.sum())

    def _give_way(self, pair: Pair, lengths: Floats) -> list[Pair]:
        """Each side in turn keeps its tree, and the other goes round it if it can."""
        used, pairs = self._used(pair), []
        for side, trees in enumerate(self._trees):
            if trees.fill(np.where(used[1 - side], np.inf, lengths[side])) < np.inf:
                pairs.append([*pair[:side], trees.cheapest(), *pair[side + 1 :]])
                self._offer(pairs[-1])
        return pairs

    def _offer(self, pair: Pair) -> Bools:
        """Keep the pair if it is the best yet. Returns the contested edges that both sides use."""
        used = self._used(pair)
        shared = used.all(axis=0)
        clashes: Bools = shared & self._region.contested
        if not clashes.any():
            length = float(self._region.lengths[used].sum())
            self._ceiling = min(self._ceiling, length)
            if not shared.any() and length < self._best.length * (1 - TIE_TOLERANCE):
                self._best.length, self._best.streets = length, self._region.streets(used)
        return clashes

    def _used(self, pair: Pair) -> Bools:
        used = np.zeros(self._region.lengths.shape, dtype=np.bool_)
        for side, expansions in enumerate(pair):
            used[side, [edge for _, branches in expansions for edge, _ in branches]] = True
        return used

    def _raise_bound(self, node: _Node, bound: float) -> None:
        node.bound = max(node.bound, bound)
        lowest = min(node.bound, self._ceiling, *(other.bound for other in self._waiting[:1]))
        self._best.bound = max(self._best.bound, lowest)

    def _is_closed(self, node: _Node) -> bool:
        return node.bound >= self._ceiling * (1 - PROOF_TOLERANCE)
