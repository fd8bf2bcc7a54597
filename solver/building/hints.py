"""One next move towards a valid network, and then towards a shorter one.

Following the hints ends. The blocks keep the way round that the user gave them. Until the network
is valid, an edge is only ever added, or turned to run as in the model network, so it changes at
most twice. After that every move keeps it valid and shortens it.
"""

from dataclasses import dataclass, field, replace
from typing import Literal

import numpy as np

from solver.arrays import Floats, Ints
from solver.building.corners import Side, sides, unneeded
from solver.building.edits import erase, lay
from solver.building.survey import Survey
from solver.reach import clashes, shared
from solver.solution import Solution
from solver.streets import NO_STREETS, covers, difference, reverse, union

Reason = Literal["stray", "two-way", "wrong way", "strip", "corner", "unneeded", "shorter"]

# Beside its length, what an edge costs a hinted path for being turned, or for leaving the model.
_TURNING, _LEAVING = 2.0, 1.01


@dataclass(frozen=True, eq=False)
class Hint:
    reason: Reason
    lay: Ints = field(default_factory=NO_STREETS.copy)  # some of it may be there already
    remove: Ints = field(default_factory=NO_STREETS.copy)
    pair: tuple[int, int] | None = None  # a strip's terminals, or a missing path's ends
    staircase: int | None = None

    def followed(self, survey: Survey) -> Floats:
        """The segments after the move."""
        if self.reason == "stray":
            survey = replace(survey, strays=survey.strays[:0])
        return survey.segments(lay(erase(survey.streets, self.remove), self.lay))


def next_hint(survey: Survey, best: Solution) -> Hint | None:
    """None once the network is valid, has nothing to spare, and no staircase longer than in `best`.

    `best` is the paper's network or the exact method's, on the same terminals.
    """
    if len(survey.strays):
        return Hint("stray")
    if len(survey.two_way):
        return _one_way(survey)
    model = best.with_flipped(survey.flipped)
    return _strip(survey) or _corner(survey, model) or _spare(survey) or _shorter(survey, model)


def _one_way(survey: Survey) -> Hint:
    stretch = survey.two_way[:1]
    return Hint("two-way", lay(stretch, shared(reverse(stretch), survey.strips)))


def _strip(survey: Survey) -> Hint | None:
    """One with a street the wrong way; else one that is begun; else the leftmost."""
    strips = survey.paper.stages.strips
    pairs = np.vstack((strips.vertical, strips.horizontal))
    a, b = survey.grid.ranks[pairs.T]
    turns = np.stack((a, a, b, b, a), axis=1)
    turns[:, 1, 1], turns[:, 3, 1] = b[:, 1], a[:, 1]  # a strip leaves along the column
    legs = survey.orient(np.concatenate((turns[:, :-1], turns[:, 1:]), axis=2).reshape(-1, 4))
    done = covers(survey.streets, legs).reshape(-1, 4)
    if done.all():
        return None
    opposed = clashes(survey.strips, survey.streets)
    is_clear = np.asarray(covers(difference(survey.strips, opposed), legs).reshape(-1, 4).all(1))
    chosen = np.lexsort((~done.any(axis=1), is_clear, done.all(axis=1)))[0]
    reason: Reason = "strip" if is_clear[chosen] else "wrong way"
    first, second = pairs[chosen].tolist()
    return Hint(reason, legs.reshape(-1, 4, 4)[chosen], pair=(first, second))


def _corner(survey: Survey, model: Solution) -> Hint | None:
    stairs = survey.paper.stages.staircases
    for side in sides(survey):
        for corner in side.unreached():
            path = side.cheapest_path(corner, _costs(survey, side, model))
            base = int(stairs.bases(survey.grid, side.staircase)[0, 0])
            terminal = int(stairs.terminal[stairs.corners(side.staircase)][corner])
            pair = (base, terminal) if side.outward else (terminal, base)
            return Hint("corner", union(path), pair=pair, staircase=side.staircase)
    return None


def _costs(survey: Survey, side: Side, model: Solution) -> Floats:
    """A path keeps to the model, unless the user has begun a route of their own."""
    in_model = covers(model.streets(), side.edges)
    opposed = covers(survey.streets, reverse(side.edges))
    leaving = _LEAVING if (side.laid & ~in_model).any() else np.inf
    factor = np.select(
        (side.laid, in_model & opposed, in_model, opposed), (0, _TURNING, 1, np.inf), leaving
    )
    costs: Floats = factor * survey.grid.lengths(side.edges)
    return costs


def _spare(survey: Survey) -> Hint | None:
    spare = unneeded(survey)
    return Hint("unneeded", remove=spare) if len(spare) else None


def _shorter(survey: Survey, model: Solution) -> Hint | None:
    """The model's completion, in the staircase where that saves most."""
    owner = model.completion.owner
    assert owner is not None
    completion, both, offers = model.orient(model.completion.streets), sides(survey), []
    for there, back in zip(both, both, strict=True):
        own = np.vstack([side.edges[side.laid & ~side.forced] for side in (there, back)])
        better = completion[owner == there.staircase]
        offers.append((survey.grid.excess(own, better), there.staircase, own, better))
    if not offers or (most := max(offers, key=lambda offer: offer[0]))[0] <= 0:
        return None
    _, staircase, own, better = most
    return Hint("shorter", better, erase(own, better), staircase=staircase)
