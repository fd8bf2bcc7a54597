"""Answers "what is this?" for a spot of the picture, from the solver's record."""

from dataclasses import replace

import numpy as np

from bdmmn_gui.story.algorithm import strips
from bdmmn_gui.story.algorithm.stages import Stage
from bdmmn_gui.story.context import StoryContext
from bdmmn_gui.story.finding import Finding, Spot, holding
from bdmmn_gui.story.roles import Role
from bdmmn_gui.story.scene import Boxes, Lines
from bdmmn_gui.story.words import SIDE_NAMES, number, staircase_name
from solver.rounding import Link
from solver.wording import counted


def probe(context: StoryContext, stage: Stage, spot: Spot, near: list[Spot]) -> Finding | None:
    """What this stage shows at `spot`. `near` holds the closest points on grid lines."""
    if stage is Stage.GRID or len(context.grid) < 2:
        return None
    for point in near:
        if finding := _added_street(context, stage, point) or _strip_street(context, point):
            return finding
    region = None if stage in (Stage.STRIPS, Stage.BLOCKS) else context.staircase_at(spot)
    if region is not None:
        return _staircase(context, region)
    return _strip_at(context, 0, spot) or _strip_at(context, 1, spot)


def terminal_facts(context: StoryContext, terminal: int) -> list[str]:
    facts = []
    if terminal in context.stages.blocks.cuts:
        facts.append("Blocks stage: a cut terminal, where two blocks meet.")
    if len(owners := context.stairs.owner[context.stairs.terminal == terminal]):
        facts.append(f"Staircases stage: a corner of {' and '.join(map(staircase_name, owners))}.")
    return [*facts, "Click it and another for their paths."]


def _strip_at(
    context: StoryContext, axis: int, spot: Spot, cell: int | None = None
) -> Finding | None:
    cell = int(np.floor(spot[axis])) if cell is None else cell
    box = strips.boxes(context, axis, slice(cell, cell + 1))
    if cell < 0 or not len(holding(box, spot)):
        return None
    pair = strips.pairs(context, axis)[cell].tolist()
    return Finding(
        f"{strips.ROLES[axis].legend.capitalize()} of {context.names(pair)}",
        f"Strips stage: they are neighbours in {'xy'[axis]}, so its whole boundary is forced. "
        f"Length {number(2 * context.grid.length(box))}.",
        Boxes(Role.HOVER, box),
        chapter=Stage.STRIPS,
        kinds=("strip",),
        subject=tuple(pair),
    )


def _strip_street(context: StoryContext, point: Spot) -> Finding | None:
    found = holding(context.stages.strips.streets, point)[:1]
    if not len(found):
        return None
    street = context.stages.strips.streets[found]
    cells = [(a, int(cell)) for a in (0, 1) for cell in (np.ceil(point[a]) - 1, point[a])]
    beside = ((a, s) for a, cell in cells if (s := _strip_at(context, a, point, cell)))
    # A street can also cross the inside of a strip that did not force it.
    axis, strip = next((a, s) for a, s in beside if (s.highlight.at == point * 2).any())
    return replace(
        strip,
        title=f"Forced street, length {number(context.grid.length(street))}",
        detail=f"Strips stage: {context.names(strip.subject)} are neighbours in {'xy'[axis]}, and "
        "reach each other only along the boundary of their strip.",
        highlight=Lines(Role.HOVER, street),
    )


def _added_street(context: StoryContext, stage: Stage, point: Spot) -> Finding | None:
    if stage is Stage.NETWORKS:
        return _network_segment(context, point)
    if stage is Stage.ROUNDING:
        return None if _strip_street(context, point) else _rounded_piece(context, point)
    completion = context.solution.completion
    found = holding(completion.streets, point)[:1]
    if stage is not Stage.RESULT or not len(found):
        return None
    street = completion.streets[found]
    title = f"Added street, length {number(context.grid.length(street))}"
    highlight = Lines(Role.HOVER, street)
    if context.solution.method == "paper" and (piece := _rounded_piece(context, point)):
        return replace(piece, title=title, highlight=highlight)
    if completion.owner is None:
        return Finding(title, "It bounds a rectangle with no terminal inside.", highlight)
    staircase = int(completion.owner[found[0]])
    detail = f"Exact method: part of the cheapest completion found for {staircase_name(staircase)}."
    return Finding(title, detail, highlight, staircase)


def _network_segment(context: StoryContext, point: Spot) -> Finding | None:
    for name, networks in zip(SIDE_NAMES, context.stages.networks, strict=True):
        for corner in holding(networks.streets, point)[:1]:
            street, staircase = networks.streets[[corner]], int(context.stairs.owner[corner])
            return Finding(
                f"Segment of {name}, length {number(context.grid.length(street))}",
                f"A/B networks stage: it joins {context.name(networks.frame.terminal[corner])} to "
                f"the bases of {staircase_name(staircase)}.",
                Lines(Role.HOVER, street),
                staircase,
                Stage.NETWORKS,
                ("choice",),
            )
    return None


def _rounded_piece(context: StoryContext, point: Spot) -> Finding | None:
    for side, rounded in enumerate(context.stages.rounded):
        joining, moved = rounded.joining(), rounded.moved_corner
        links = ("connector", "replacement")
        for streets, corners, kinds, what in (
            (rounded.pruned[rounded.kept_corner], rounded.kept_corner, ("keep",), "Step 1 kept"),
            (rounded.shortened, moved, ("slide",), "Step 2 made it the inner copy s′ of"),
            (rounded.outer, moved, ("slide",), "Step 2 made it the outer copy s″ of"),
            (joining, moved, links, None),
            (rounded.rejoin, moved, links, None),
        ):
            for item in holding(streets, point)[:1].tolist():
                if what is None:
                    is_direct = rounded.link[item] == Link.CONNECTOR
                    link = "the connector c" if is_direct else "a replacement path"
                    what = f"Step 3 added it as {link} for"
                staircase = int(context.stairs.owner[corners[item]])
                terminal = context.stages.networks[side].frame.terminal[corners[item]]
                return Finding(
                    f"Rounded street, length {number(context.grid.length(streets[[item]]))}",
                    f"Rounding stage: {what} {SIDE_NAMES[side]}’s segment that joins "
                    f"{context.name(terminal)} to the bases of {staircase_name(staircase)}.",
                    Lines(Role.HOVER, streets[[item]]),
                    staircase,
                    Stage.ROUNDING,
                    kinds,
                    () if kinds == ("keep",) else (side, item),
                )
    return None


def _staircase(context: StoryContext, staircase: int) -> Finding:
    corners = context.corner_terminals(staircase)
    detail = f"Staircases stage: {context.names(corners)}. A + B is "
    detail += number(context.stages.staircase_bounds[staircase])
    completion = context.solution.completion
    if completion.owner is not None:
        length = context.grid.length(completion.streets[completion.owner == staircase])
        detail += f", its completion {number(length)}"
    return Finding(
        f"Staircase {staircase_name(staircase)}, {counted(len(corners), 'corner')}",
        f"{detail}.",
        Boxes(Role.HOVER, context.regions(context.only(staircase)).at),
        staircase,
        Stage.STAIRCASES,
        ("bases",),
    )
