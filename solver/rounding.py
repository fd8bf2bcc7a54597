"""Rounding (section 5, Algorithm 1): from undirected A and B to disjoint one-way streets.

In its frame, A owns the even columns and the odd rows (the paper's Γ^even), and B the others.
Step 1 keeps the segments on a network's own lines. Step 2 replaces every other segment s by
copies on the two lines beside it. Step 3 joins the inner copy to the corner:

    ──────────▶ s″, the outer copy       ─────▶ s″
    ┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄▲──▶ t               ┄┄┄┄┄┄┄┄┄┄┄▲─b─▶──▶ t
          s         c                               c′
    ────────────────┘ s′, the inner      ───────────┘┄b′┄
         connector                          replacement path

This departs from the paper's text in three places; docs/algorithm.md has an input for each,
and docs/proofs.md proves Lemma 6.1 for what is done here.
"""

from dataclasses import dataclass
from enum import IntEnum

import numpy as np

from solver.arrays import Bools, Ints, Record
from solver.frame import BOTTOM_BASE, LEFT_BASE, Frame
from solver.networks import ON_BASE, SideTrees
from solver.streets import covers, has_length, reverse
from solver.threads import in_parallel

_ALL = slice(None)


class Link(IntEnum):
    """How Step 3 joins an inner copy to its corner."""

    CONNECTOR = 0
    AROUND_NETWORK = 1  # a replacement path, because the other network runs down c
    AROUND_BASE = 2  # a replacement path, because a base does


@dataclass(frozen=True, eq=False)
class Rounded(Record):
    """What rounding made of A, or of B, as streets in the default orientation."""

    pruned: Ints  # by corner: its segment, less the first edge where Step 2 moves its parent
    kept_corner: Ints  # corners whose segment Step 1 keeps, ascending
    moved_corner: Ints  # corners whose segment Step 2 moves, ascending; the rest is by these
    inner: Ints  # s′ after Step 2
    full_outer: Ints  # s″ at the length of s
    outer: Ints  # s″ as far as it leads to a corner: often no length
    link: Ints
    connector: Ints  # c, whether taken or not
    shortened: Ints  # s′ after Step 3: without b′ where a replacement path is taken
    detour: Ints  # c′; no length where c is taken
    rejoin: Ints  # b; likewise

    def joining(self, which: Ints | slice = _ALL) -> Ints:
        """The edge that leaves each inner copy: c, or else c′."""
        is_direct = self.link[which] == Link.CONNECTOR
        return np.where(is_direct[:, None], self.connector[which], self.detour[which])

    def rows(self, corners: slice) -> tuple[slice, slice]:
        """Where a range of corners lies in `kept_corner`, and in `moved_corner`."""
        ends = corners.indices(len(self.pruned))[:2]
        kept, moved = self.kept_corner.searchsorted(ends), self.moved_corner.searchsorted(ends)
        return slice(*kept), slice(*moved)

    def pieces(self, corners: slice = _ALL) -> tuple[Ints, Ints]:
        """The finished streets and their corners. They may overlap each other and the strips."""
        k, m = self.rows(corners)
        moved = (self.shortened[m], self.outer[m], self.joining(m), self.rejoin[m])
        streets = np.concatenate((self.pruned.take(self.kept_corner[k], axis=0), *moved))
        owners = np.concatenate((self.kept_corner[k], *[self.moved_corner[m]] * len(moved)))
        real = has_length(streets)
        return streets.compress(real, axis=0), owners.compress(real)


@dataclass(frozen=True)
class _Shifted:
    """A network after Steps 1 and 2. The fields are those of Rounded, but for `tail`."""

    networks: SideTrees
    pruned: Ints
    kept_corner: Ints
    moved_corner: Ints
    tail: Ints  # of both copies, in the frame
    inner: Ints
    full_outer: Ints
    outer: Ints

    def streets(self, wanted: Bools) -> Ints:
        """Those of the wanted corners."""
        kept = self.kept_corner.compress(wanted.take(self.kept_corner))
        moved = wanted.take(self.moved_corner).nonzero()[0]
        return np.concatenate((self.pruned[kept], self.inner[moved], self.outer[moved]))


def round_networks(a: SideTrees, b: SideTrees) -> tuple[Rounded, Rounded]:
    """Round A and B of every staircase. O(k log k) for k corners.

    The paper links A first. But what Step 3 adds to one network, or takes from it, is never the
    other's connector (docs/proofs.md), so each looks only at the other's Step 2.
    """
    corners = len(a.line)
    shifted = in_parallel(_shift, (a, b), corners)
    rounded = in_parallel(lambda side: _link(shifted[side], shifted[1 - side]), (0, 1), corners)
    return rounded[0], rounded[1]


def own_lines(frame: Frame, staircase: int) -> Ints:
    """The one-way streets that a network owns in a staircase, its sides of the bases included."""
    corners = frame.staircases.corners(staircase)
    x, y = frame.x[corners], frame.y[corners]
    runs = frame.staircases.run[corners]
    below = runs[::-1, 0] if frame.transposed else runs[:, 1]  # where each corner's strip ends
    columns, rows = np.arange(LEFT_BASE, x[-1] + 1, 2), np.arange(BOTTOM_BASE, y[0] + 1, 2)
    vertical = np.arange(len(columns) + len(rows)) < len(columns)
    # A corner's own column leads away from it as far as its strip does.
    nearest = np.searchsorted(x, columns)
    tops = np.where(x[nearest] == columns, below[nearest], y[nearest]).clip(BOTTOM_BASE)
    ends = x[np.searchsorted(-y, -rows, side="right") - 1]
    streets = frame.streets(
        np.full(len(vertical), corners.start),
        vertical,
        np.concatenate((columns, rows)),
        np.where(vertical, BOTTOM_BASE, LEFT_BASE),
        np.concatenate((tops, ends)),
    )
    return streets.compress(has_length(streets), axis=0)


def _shift(networks: SideTrees) -> _Shifted:
    """Steps 1 and 2. A child of s is a segment that starts on it.

               ▲ child                         ▲ pruned
               │                    ───────────┘ s″, up to `outer_head`
    ───────────┴────────▶ s    ⇒    ┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄
    tail             head           ────────────────────▶ s′
    """
    vertical, line, head = networks.vertical, networks.line, networks.head
    real = networks.tail < head
    on_own_line = (line & 1).astype(np.bool_) != vertical  # an even column, or an odd row
    moved = real & ~on_own_line
    child = (networks.parent != ON_BASE).nonzero()[0]
    parent = networks.parent[child]

    # Pruning: what started on s now starts on s″, one edge further along.
    tail = networks.tail.copy()
    tail[child] += moved[parent]

    # s″ serves only the children of s, so it ends at the last line that any of them uses:
    # a kept child's own, a moved child's inner copy, or its outer copy if it has children too.
    is_parent = np.zeros(len(line), dtype=np.bool_)
    is_parent[parent] = True
    last_line = line[child] + moved[child] * np.where(is_parent[child], 1, -1)
    outer_head = tail.copy()
    np.maximum.at(outer_head, parent, last_line.astype(outer_head.dtype))

    m = moved.nonzero()[0]
    streets = networks.frame.streets
    pruned = networks.streets.copy()
    pruned[child] = streets(child, vertical[child], line[child], tail[child], head[child])
    vertical, line, tail, head = vertical[m], line[m], tail[m], head[m]
    return _Shifted(
        networks,
        pruned,
        kept_corner=(real & on_own_line).nonzero()[0],
        moved_corner=m,
        tail=tail,
        inner=streets(m, vertical, line - 1, tail, head),
        full_outer=streets(m, vertical, line + 1, tail, head),
        outer=streets(m, vertical, line + 1, tail, outer_head[m]),
    )


def _link(shifted: _Shifted, other: _Shifted) -> Rounded:
    """Step 3."""
    networks, m = shifted.networks, shifted.moved_corner
    streets, stairs = networks.frame.streets, networks.frame.staircases
    vertical, line, head = networks.vertical[m], networks.line[m], networks.head[m]

    connector = streets(m, ~vertical, head, line - 1, line)
    on_base: Bools = ~vertical & (head == 1)
    # A corner's own segment in the other network never takes its connector, and most are alone.
    has_company = (stairs.sizes > 1).take(stairs.owner)
    on_network = has_company.take(m)
    on_network[on_network] = covers(other.streets(has_company), reverse(connector[on_network]))
    link = np.full(len(m), Link.CONNECTOR, dtype=np.int8)
    link[on_network], link[on_base] = Link.AROUND_NETWORK, Link.AROUND_BASE

    # b′ leaves this copy only. Where another corner's path uses it, that path still has it.
    replaced = on_base | on_network
    turn = head - replaced
    return Rounded(
        shifted.pruned,
        shifted.kept_corner,
        m,
        shifted.inner,
        shifted.full_outer,
        shifted.outer,
        link,
        connector,
        shortened=streets(m, vertical, line - 1, shifted.tail, turn),
        detour=streets(m, ~vertical, turn, line - replaced, line),
        rejoin=streets(m, vertical, line, turn, head),
    )
