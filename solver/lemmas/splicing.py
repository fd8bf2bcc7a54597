"""Lemma 4.2: any pair's path can be spliced from the paths of strips and of corners."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import IntEnum

import numpy as np

from solver.arrays import Bools, Ints
from solver.lemmas.choosing import roominess, some_staircases
from solver.lemmas.crossing import split
from solver.lemmas.forced_strips import boundaries, strips_at
from solver.lemmas.rectangles import partners
from solver.lemmas.routes import added, backwards, corner_route, gate, straightened, strips_around
from solver.quadrants import SIGNS
from solver.reach import legs, path
from solver.solution import PaperRecord, Solution
from solver.streets import covers

# A path of more grid edges than this has too many pieces to follow.
MOST_EDGES = 400


class Kind(IntEnum):
    VERTICAL_STRIP = 0
    HORIZONTAL_STRIP = 1
    CORNER = 2


@dataclass(frozen=True, eq=False)
class Carrier:
    """The path of one pair of the generating set."""

    kind: Kind
    pair: tuple[int, int]
    route: Ints


def far_terminal(stages: PaperRecord, staircase: int) -> int:
    """The paper's t_j′, with which each corner of the staircase needs a path both ways."""
    return int(stages.staircases.bases(stages.grid, staircase)[1, 0])


def generating_pairs(stages: PaperRecord, terminals: Ints) -> tuple[Bools, Bools]:
    """Among these terminals, as tables from and to: the strips' pairs, and the corners'."""
    grid, stairs = stages.grid, stages.staircases
    ranks = grid.ranks[terminals]
    of_strips = (np.abs(ranks[:, None] - ranks) == 1).any(axis=2)
    of_corners = np.zeros_like(of_strips)
    for corner in np.flatnonzero(np.isin(stairs.terminal, terminals)):
        far = far_terminal(stages, int(stairs.owner[corner]))
        of_corners |= np.outer(terminals == stairs.terminal[corner], terminals == far)
    return of_strips, of_corners | of_corners.T


def corner_path(solution: Solution, staircase: int, corner: int, inwards: bool) -> Carrier:
    """From the far terminal to the corner, or back, the way that the block runs."""
    stages = solution.stages
    far, base = stages.staircases.bases(stages.grid, staircase)[1].tolist()
    loop = boundaries(stages.grid, np.array((far, base)))
    side = _side(solution, staircase, inwards)
    is_flipped = side == inwards
    streets = np.vstack((strips_around(stages, staircase), added(solution, staircase)))
    inside = corner_route(stages, streets, staircase, corner, side)
    if side:
        route = np.vstack((inside, legs(inside[-1, 2:], loop[0, :2])))
    else:
        route = np.vstack((legs(loop[0, :2], loop[0, 2:], inside[0, :2]), inside))
    route = straightened(backwards(route) if is_flipped else route)
    return Carrier(Kind.CORNER, (far, corner) if inwards else (corner, far), route)


def splice(
    solution: Solution, source: int, target: int, with_corners: bool = True
) -> list[tuple[Carrier, Ints]] | None:
    """A pair's path, as pieces of carriers in order. None if these carriers leave it without."""
    start, goal = solution.stages.grid.ranks[[source, target]]
    carriers = _strip_carriers(solution, start, goal)
    if with_corners:
        # The lemma needs only the paths that head the same way.
        carriers = [
            each for each in carriers if _heading(each.route) == _heading(legs(start, goal))
        ]
        carriers += _corner_carriers(solution, start, goal)
    if own := [each for each in carriers if each.pair == (source, target)]:
        return [(own[0], own[0].route)]
    route = path(np.vstack([each.route for each in carriers]), start, goal) if carriers else None
    if route is None:
        return None
    steps = np.repeat(
        np.sign(route[:, 2:] - route[:, :2]),
        np.abs(route[:, 2:] - route[:, :2]).sum(axis=1),
        axis=0,
    )
    edges = legs(start, *(start + steps.cumsum(axis=0)))
    holds = np.array([covers(each.route, edges) for each in carriers])
    pieces, done = [], 0
    while done < len(edges):
        # Staying on the carrier that goes furthest gives the fewest pieces.
        runs = np.logical_and.accumulate(holds[:, done:], axis=1).sum(axis=1)
        pieces.append((carriers[runs.argmax()], straightened(edges[done : done + runs.max()])))
        done += runs.max()
    return pieces


def through_the_gate(
    solution: Solution, staircase: int, corners: Sequence[int], inwards: bool, most: int
) -> tuple[dict[int, Ints], dict[int, Ints]]:
    """Paths between a gate and the nearest terminals opposite the corners, and those corners.

    The gate lies in the rectangle of any two of these, so the paths join up in every way.
    """
    stages, ranks = solution.stages, solution.stages.grid.ranks
    point = gate(stages, staircase, _side(solution, staircase, inwards))
    sign = SIGNS[stages.staircases.quadrant[staircase] - 1]
    offsets = (stages.staircases.anchor[staircase] - ranks) * sign
    edges = np.where((offsets >= 0).all(axis=1), offsets.sum(axis=1), MOST_EDGES)
    opposite = np.flatnonzero(edges < MOST_EDGES)
    streets, outside = solution.streets(), {}
    for terminal in opposite[edges[opposite].argsort(kind="stable")][:most].tolist():
        route = path(streets, *(ranks[terminal], point)[:: 1 if inwards else -1])
        assert route is not None, "the proof of Lemma 4.2"
        outside[terminal] = route
    routes = {each: corner_path(solution, staircase, each, inwards).route for each in corners}
    return outside, {each: split(route, point)[inwards] for each, route in routes.items()}


def _side(solution: Solution, staircase: int, inwards: bool) -> int:
    """0 for A and 1 for B: the one that leads this way, as the block runs."""
    edge = solution.stages.staircases.to_grid(staircase, np.array([[0, 1, 1, 1]]))
    return int(inwards == (solution.orient(edge) != edge).any())


def find_spliced_pair(stages: PaperRecord, wanted: Sequence[int] = ()) -> tuple[int, int] | None:
    """A corner and a terminal behind it that is not its far terminal."""
    grid, stairs = stages.grid, stages.staircases
    options: list[tuple[float, int, int]] = []
    for staircase in some_staircases(stages, wanted)[:4]:
        far, behind = far_terminal(stages, staircase), -SIGNS[stairs.quadrant[staircase] - 1]
        corners = stairs.terminal[stairs.corners(staircase)].tolist()
        for corner in [each for each in corners if each in wanted] or corners[:8]:
            others = partners(grid, corner, behind.tolist())
            edges = np.abs(grid.ranks[others] - grid.ranks[corner]).sum(axis=1)
            others = others[(others != far) & (edges <= MOST_EDGES)]
            is_between = ~np.isin(others, stairs.bases(grid, staircase))
            score = is_between + roominess(grid, others, np.array(corner))
            options += zip(score.tolist(), others.tolist(), [corner] * len(others), strict=True)
    return max(options)[1:] if options else None


def _heading(route: Ints) -> list[int]:
    signs: list[int] = np.sign(route[-1, 2:] - route[0, :2]).tolist()
    return signs


def _strip_carriers(solution: Solution, start: Ints, goal: Ints) -> list[Carrier]:
    """Those on the rectangle's lines, both ways."""
    grid = solution.stages.grid
    low, high = np.sort((start, goal), axis=0)
    near = np.union1d(grid.in_column[low[0] : high[0] + 1], grid.in_row[low[1] : high[1] + 1])
    strips = strips_at(grid, near)
    strips = np.vstack((strips, strips[:, [1, 0, 2]]))
    loops = boundaries(grid, strips[:, :2])
    is_flipped = (solution.orient(loops) != loops).any(axis=1)[::4]
    return [
        Carrier(Kind(axis), (first, second), backwards(loop[2:]) if flipped else loop[:2])
        for (first, second, axis), loop, flipped in zip(
            strips.tolist(), loops.reshape(-1, 4, 4), is_flipped, strict=True
        )
    ]


def _corner_carriers(solution: Solution, start: Ints, goal: Ints) -> list[Carrier]:
    """Those of the corners in the rectangle that head the same way."""
    stairs, heading = solution.stages.staircases, np.sign(goal - start)
    low, high = np.sort((start, goal), axis=0)
    at = solution.stages.grid.ranks.take(stairs.terminal, axis=0)
    carriers = []
    for corner in np.flatnonzero(((at >= low) & (at <= high)).all(axis=1)):
        staircase = int(stairs.owner[corner])
        if agreement := int(SIGNS[stairs.quadrant[staircase] - 1] @ heading):
            terminal = int(stairs.terminal[corner])
            carriers.append(corner_path(solution, staircase, terminal, agreement > 0))
    return carriers
