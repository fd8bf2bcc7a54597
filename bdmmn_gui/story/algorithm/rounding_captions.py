"""What Steps 1 to 3 of the rounding say about themselves."""

from bdmmn_gui.story.algorithm.rounding_schedule import Move
from bdmmn_gui.story.algorithm.rounding_setting import PARITIES
from bdmmn_gui.story.context import StoryContext
from bdmmn_gui.story.words import SIDE_NAMES, number, staircase_name
from solver.arrays import Ints
from solver.rounding import Link
from solver.streets import has_length
from solver.wording import counted

LINK_KINDS = {
    Link.CONNECTOR: "connector",
    Link.AROUND_NETWORK: "replacement path",
    Link.AROUND_BASE: "replacement path at a base",
}


def _where(move: Move) -> str:
    return "the other staircases" if move.staircase is None else staircase_name(move.staircase)


def _is_on_strips(context: StoryContext, streets: Ints) -> bool:
    return not has_length(context.stages.strips.arms.trim(context.grid, streets)).any()


def keep(context: StoryContext, move: Move, corners: list[Ints]) -> str:
    parts = []
    for name, networks, kept in zip(SIDE_NAMES, context.stages.networks, corners, strict=True):
        if len(kept) > 3 or (len(kept) and move.staircase is None):
            parts.append(f"{counted(len(kept), 'segment')} of {name}")
        elif len(kept):
            segments = "segment" if len(kept) == 1 else "segments"
            terminals = sorted(networks.frame.terminal[kept].tolist())
            parts.append(f"{name}’s {segments} for {context.names(terminals)}")
    lie = "lies on a street of its" if move.size == 1 else "lie on streets of their"
    stay = "it stays" if move.size == 1 else "they stay"
    return f"Step 1 in {_where(move)}: {' and '.join(parts)} already {lie} own network, so {stay}."


def slide(context: StoryContext, side: int, item: int, corner: int, prunes_others: bool) -> str:
    rounded, name = context.stages.rounded[side], context.name(corner)
    wrong = (
        f"Step 2: {SIDE_NAMES[side]}’s segment s for {name} lies on an {PARITIES[1 - side]} line"
    )
    if not has_length(rounded.inner[[item]])[0]:
        return (
            f"{wrong}, but earlier pruning has taken all of it. There is nothing to copy, and "
            f"Step 3 will link {name}."
        )
    inner = f"s′ will serve {name}"
    if _is_on_strips(context, rounded.inner[[item]]):
        inner = "s′ is free, on strip edges"
    if has_length(rounded.outer[[item]])[0]:
        outer = "s″ stays as far as other corners need it"
    elif prunes_others:
        outer = "s″ is pruned, and so is the first edge of the branch off s"
    else:
        outer = "s″ is not needed, and is pruned"
    return (
        f"{wrong}, so it is copied onto the {PARITIES[side]} lines on both sides. "
        f"The copy {inner}; {outer}."
    )


def slides(move: Move) -> str:
    return (
        f"Step 2 in {_where(move)}: {move.size:,} more segments lie on the other "
        "network’s streets. Each splits into two copies, and what no corner needs is pruned."
    )


def link(context: StoryContext, side: int, item: int, corner: int, drops: bool) -> str:
    rounded = context.stages.rounded[side]
    connector, kind = rounded.connector[[item]], Link(rounded.link[item])
    what = "copy s′" if has_length(rounded.inner[[item]])[0] else "path"
    short = f"Step 3: {SIDE_NAMES[side]}’s {what} is one line short of the strip edge at "
    short += context.name(corner)
    if kind is Link.CONNECTOR:
        if _is_on_strips(context, connector):
            return f"{short}. The connector c closes the gap for free, on a strip edge."
        length = number(context.grid.length(connector))
        return f"{short}. Nothing runs against the connector c, so it closes the gap for {length}."
    obstacle = obstacle_to(side, kind)
    fate = "b′ is dropped" if drops else "b′ stays, as another path uses it"
    return (
        f"{short}, and {obstacle} runs the other way on the connector c. The replacement path "
        f"c′, b goes round that cell instead; {fate}."
    )


def obstacle_to(side: int, kind: Link) -> str:
    return "a base" if kind is Link.AROUND_BASE else SIDE_NAMES[1 - side]


def links(move: Move, replaced: int) -> str:
    return (
        f"Step 3 in {_where(move)}: {move.size:,} more copies are joined to their "
        f"corners, {move.size - replaced:,} by a connector and {replaced:,} by a replacement path."
    )
