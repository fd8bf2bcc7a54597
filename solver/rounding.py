"""Rounding (section 5, Algorithm 1): from undirected A and B to disjoint one-way streets.

In its frame, A owns the even columns and the odd rows (the paper's Γ^even), and B the others.
Step 1 keeps the segments on a network's own lines. Step 2 replaces every other segment s by
copies on the two lines beside it. Step 3 joins the inner copy to the corner:

    ──────────▶ s″, the outer copy       ─────▶ s″
    ┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄▲──▶ t               ┄┄┄┄┄┄┄┄┄┄┄▲─b─▶──▶ t
          s         c                               c′
    ────────────────┘ s′, the inner      ───────────┘┄b′┄
         connector                          replacement path

This departs from the paper's text in three places; docs/algorithm.md has an input for each.
"""

from dataclasses import dataclass
from enum import IntEnum

import numpy as np

from solver.arrays import Bools, Ints, Record
from solver.frame import BOTTOM_BASE, LEFT_BASE, Frame
from solver.networks import ON_BASE, SideTrees
from solver.streets import covers, has_length, reverse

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

    def pieces(self) -> tuple[Ints, Ints]:
        """The finished streets and their corners. They may overlap each other and the strips."""
        moved = (self.shortened, self.outer, self.joining(), self.rejoin)
        streets = np.concatenate((self.pruned.take(self.kept_corner, axis=0), *moved))
        corners = np.concatenate((self.kept_corner, *[self.moved_corner] * len(moved)))
        real = has_length(streets)
        return streets.compress(real, axis=0), corners.compress(real)


@dataclass(frozen=True)
class _Shifted:
    """A network after Steps 1 and 2."""

    networks: SideTrees
    pruned: Ints
    kept_corner: Ints
    moved_corner: Ints
    tail: Ints  # of both copies
    inner: Ints
    full_outer: Ints
    outer: Ints

    def streets(self) -> Ints:
        return np.concatenate((self.pruned.take(self.kept_corner, axis=0), self.inner, self.outer))


def round_networks(a: SideTrees, b: SideTrees) -> tuple[Rounded, Rounded]:
    """Each step is done for both networks before the next. O(k log k) for k corners."""
    shifted_a, shifted_b = _shift(a), _shift(b)
    rounded_a = _link(shifted_a, shifted_b.streets())
    return rounded_a, _link(shifted_b, rounded_a.pieces()[0])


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
    """Steps 1 and 2."""
    vertical, line, head, parent = networks.vertical, networks.line, networks.head, networks.parent
    real = networks.tail < head
    moved = real & ((line & 1).astype(np.bool_) == vertical)

    # Pruning: what started on s now starts on s″, one edge further along.
    child = np.flatnonzero(parent != ON_BASE)
    tail = networks.tail.copy()
    tail[child] += moved[parent[child]]

    # s″ serves only the children of s, so it ends at the last line that any of them uses.
    has_children = np.zeros(len(line), dtype=np.bool_)
    has_children[parent[child]] = True
    last_line = line[child] + moved[child] * np.where(has_children[child], 1, -1)
    outer_head = tail.copy()
    np.maximum.at(outer_head, parent[child], last_line.astype(outer_head.dtype))

    streets = networks.frame.streets
    m = np.flatnonzero(moved)
    return _Shifted(
        networks,
        pruned=streets(np.arange(len(line)), vertical, line, tail, head),
        kept_corner=np.flatnonzero(real & ~moved),
        moved_corner=m,
        tail=tail[m],
        inner=streets(m, vertical[m], line[m] - 1, tail[m], head[m]),
        full_outer=streets(m, vertical[m], line[m] + 1, tail[m], head[m]),
        outer=streets(m, vertical[m], line[m] + 1, tail[m], outer_head[m]),
    )


def _link(shifted: _Shifted, other_network: Ints) -> Rounded:
    """Step 3."""
    networks, m = shifted.networks, shifted.moved_corner
    streets = networks.frame.streets
    vertical, line, head = networks.vertical[m], networks.line[m], networks.head[m]

    connector = streets(m, ~vertical, head, line - 1, line)
    on_base: Bools = ~vertical & (head == 1)
    on_network = covers(other_network, reverse(connector))
    link = np.select([on_base, on_network], [Link.AROUND_BASE, Link.AROUND_NETWORK], Link.CONNECTOR)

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
        link.astype(np.int8),
        connector,
        shortened=streets(m, vertical, line - 1, shifted.tail, turn),
        detour=streets(m, ~vertical, turn, line - replaced, line),
        rejoin=streets(m, vertical, line, turn, head),
    )
