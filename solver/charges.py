"""Who pays for what rounding adds (section 6, Lemma 6.2 and Theorem 6.3).

Every piece of the completion slides sideways onto a payer of its own length:

    ────────▶ s″                 s′, s″ and b slide onto s, as a kept segment stays on it,
    ┄┄┄┄┄┄┄┄┄┄┄┄┄┄▲──▶ t         and no part of s pays more than twice.
    │ ◁┄┄┄┄┄┄┄┄┄┄ │ c            c and c′ slide onto the near side of a base,
    │─────────────┘ s′           and no edge of it pays more than once.

So length ≤ 2 × (strips + ΣA + ΣB). The paper charges connectors to any strip edges of their
staircase, and takes those of two staircases to be distinct. They are not: the far side of a base
can be the side of another staircase. The near sides are distinct, as docs/proofs.md shows.
"""

from dataclasses import dataclass
from enum import IntEnum

import numpy as np

from solver.arrays import Bools, Ints, Record
from solver.rounding import Link, Rounded
from solver.solution import PaperRecord
from solver.streets import has_length, without_overlaps


class Kind(IntEnum):
    """What a piece is in Algorithm 1."""

    KEPT = 0  # s, where Step 1 keeps it
    INNER = 1  # s′
    OUTER = 2  # s″
    REJOIN = 3  # b
    CONNECTOR = 4  # c
    DETOUR = 5  # c′


@dataclass(frozen=True, eq=False)
class Charges(Record):
    """By piece. The pieces are exactly the completion: none overlaps another, or a strip."""

    pieces: Ints  # streets in the default orientation
    payers: Ints  # each piece moved sideways, so pointing its way and not the payer's own
    kind: Ints
    side: Ints  # 0 for A, 1 for B
    staircase: Ints
    corner: Ints  # whose segment it came from: `networks[side].streets[corner]`

    def __len__(self) -> int:
        return len(self.kind)

    @property
    def on_strips(self) -> Bools:
        """Whether a strip edge pays. Otherwise the corner's segment does."""
        return self.kind >= Kind.CONNECTOR


def find_charges(stages: PaperRecord, staircase: int | None = None) -> Charges:
    """Charge what rounding added to the strips, in one staircase or in all.

    Parameters
    ----------
    stages : PaperRecord
    staircase : int, optional
        With it, the time is O(k log k + log n) for its k corners.

    Returns
    -------
    Charges
        Ordered by side, then by kind, then by corner.

    Examples
    --------
    >>> solution = solver.solve([(0, 0), (1, 4), (2, 3), (3, 2), (4, 1)])
    >>> charges = find_charges(solution.stages)
    >>> solution.stages.grid.length(charges.payers), solution.completion.length
    (4.0, 4.0)
    """
    stairs = stages.staircases
    corners = slice(0, len(stairs.owner)) if staircase is None else stairs.corners(staircase)
    listed = [_pieces(rounded, corners) for rounded in stages.rounded]
    pieces, kind, corner = (np.concatenate(field) for field in zip(*listed, strict=True))
    side = np.repeat(np.array([0, 1], dtype=np.int8), [len(kinds) for _, kinds, _ in listed])

    pieces = without_overlaps(stages.strips.arms.trim(stages.grid, pieces))
    real = has_length(pieces)
    pieces, kind, corner, side = pieces[real], kind[real], corner[real], side[real]

    # A point on each payer's line. The near sides of both bases pass through the origin.
    owner = stairs.owner[corner]
    target = stairs.to_grid(owner, np.ones((len(owner), 2), dtype=np.int32))
    for index, networks in enumerate(stages.networks):
        copies = (side == index) & (kind < Kind.CONNECTOR)
        target[copies] = networks.streets[corner[copies], :2]
    sideways = np.tile(pieces[:, :2] == pieces[:, 2:], 2)
    return Charges(
        pieces, np.where(sideways, np.tile(target, 2), pieces), kind, side, owner, corner
    )


def _pieces(rounded: Rounded, corners: slice) -> tuple[Ints, Ints, Ints]:
    """What rounding made for these corners: streets, kinds and corners. Some have no length."""
    kept, moved = (np.arange(rows.start, rows.stop) for rows in rounded.rows(corners))
    is_direct = rounded.link[moved] == Link.CONNECTOR
    by_kind = (
        (rounded.pruned, rounded.kept_corner[kept]),
        (rounded.shortened, moved),
        (rounded.outer, moved),
        (rounded.rejoin, moved),
        (rounded.connector, moved[is_direct]),
        (rounded.detour, moved[~is_direct]),
    )
    owners = [rounded.kept_corner[kept], *(rounded.moved_corner[rows] for _, rows in by_kind[1:])]
    return (
        np.concatenate([streets[rows] for streets, rows in by_kind]),
        np.repeat(np.array(list(Kind), dtype=np.int8), [len(rows) for _, rows in by_kind]),
        np.concatenate(owners),
    )
