"""All that a story is told about, and the shapes and choices that several steps share."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, fields
from functools import cached_property
from typing import Any, SupportsIndex

import numpy as np

from bdmmn_gui.story.build.aids import Aids
from bdmmn_gui.story.finding import Spot, holding
from bdmmn_gui.story.roles import NETWORK_ROLES, Role
from bdmmn_gui.story.scene import Box, Boxes, Dots, Lines, bounds
from solver.arrays import Bools, Floats, Ints
from solver.grid import Grid
from solver.solution import PaperRecord, Solution
from solver.staircases import Staircases
from solver.streets import reverse
from solver.wording import terminal_name

EVERY_ITEM_UP_TO = 20  # terminals
_FEATURED_STAIRCASES = 3
_SHOWN_BEFORE_GROUPING = 2
_MOST_CORNERS_IN_VIEW = 5


@dataclass(frozen=True, eq=False)
class StoryContext:
    solution: Solution
    studied: int | None = None  # a staircase that the user asked to see in full
    # These are filled in for the stories that list them in `reads`.
    selection: tuple[int, ...] = ()  # at most two terminals, in the order of the clicks
    optimum: Solution | None = None  # once it is proven
    segments: Floats | None = None  # the user's own network
    aids: Aids = Aids()  # noqa: RUF009
    prepared: object = None  # what the story's `prepare` gave, once that is done
    failed: bool = False  # the verifier has refused `solution`

    def __getstate__(self) -> dict[str, Any]:
        return {each.name: getattr(self, each.name) for each in fields(self)}

    @property
    def stages(self) -> PaperRecord:
        return self.solution.stages

    @property
    def grid(self) -> Grid:
        return self.stages.grid

    @property
    def stairs(self) -> Staircases:
        return self.stages.staircases

    @property
    def detailed(self) -> bool:
        return len(self.grid) <= EVERY_ITEM_UP_TO

    def name(self, terminal: SupportsIndex) -> str:
        return terminal_name(int(terminal), self.solution.names)

    def names(self, terminals: Sequence[int] | Ints) -> str:
        """t1; t1 and t2; t1, t2 and t3; t1, t2, …, t9."""
        if len(terminals) > 4:
            return "{}, {}, …, {}".format(*(self.name(terminals[i]) for i in (0, 1, -1)))
        *most, last = map(self.name, terminals)
        return f"{', '.join(most)} and {last}" if most else last

    def staircase_at(self, spot: Spot) -> int | None:
        boxes, owner = self.region_boxes
        found = holding(boxes, spot)
        return int(owner[found[0]]) if len(found) else None

    def block_at(self, spot: Spot) -> int | None:
        found = holding(self.stages.blocks.boxes, spot)
        return int(found[0]) if len(found) else None

    @cached_property
    def featured(self) -> list[int]:
        """The staircases that have steps of their own: all of them, or the largest."""
        if self.detailed or len(self.stairs) <= _FEATURED_STAIRCASES:
            return list(range(len(self.stairs)))
        # Among equals the costliest is the easiest to see.
        costs = self.stages.staircase_bounds
        weight = self.stairs.sizes + costs / (2 * costs.max() or 1)
        largest = np.argpartition(weight, -_FEATURED_STAIRCASES)[-_FEATURED_STAIRCASES:]
        return sorted({*largest.tolist(), *([] if self.studied is None else [self.studied])})

    @cached_property
    def turn(self) -> Ints:
        """By staircase: its place among the featured. The others share the last turn."""
        turn = np.full(len(self.stairs), len(self.featured), dtype=np.int8)
        turn[self.featured] = np.arange(len(self.featured))
        return turn

    @cached_property
    def others(self) -> Bools:
        others: Bools = self.turn == len(self.featured)
        return others

    def batches(self, items: Ints, staircase: int | None = None) -> Iterator[Ints]:
        """Items one at a time; in a large drawing, the first few and then the rest together."""
        in_full = self.detailed or (staircase is not None and staircase == self.studied)
        singly = len(items) if in_full else _SHOWN_BEFORE_GROUPING
        yield from items[:singly, None]
        if len(items) > singly:
            yield items[singly:]

    @cached_property
    def grid_lines(self) -> Ints:
        """Columns, then rows."""
        size = len(self.grid)
        lines = np.zeros((2, size, 4), dtype=np.int32)
        lines[0, :, 0] = lines[0, :, 2] = lines[1, :, 1] = lines[1, :, 3] = np.arange(size)
        lines[0, :, 3] = lines[1, :, 2] = size - 1
        return lines

    @cached_property
    def backdrop(self) -> Lines:
        return Lines(Role.BACKDROP, self.grid_lines.reshape(-1, 4))

    @cached_property
    def strip_streets(self) -> Ints:
        return self.solution.orient(self.stages.strips.streets)

    def ground(self) -> tuple[Lines, Lines]:
        """The grid and the directed strips, as earlier work."""
        return self.backdrop, Lines(Role.BOUNDARY, self.strip_streets, quiet=True, directed=True)

    @cached_property
    def region_boxes(self) -> tuple[Ints, Ints]:
        return self.stairs.regions()

    def regions(self, which: Bools | None = None, quiet: bool = False) -> Boxes:
        boxes, owner = self.region_boxes
        chosen = boxes if which is None else boxes.compress(which[owner], axis=0)
        return Boxes(Role.REGION, chosen, quiet)

    def spotlight(self, current: Bools) -> tuple[Boxes, Boxes]:
        """All regions, with only these bright."""
        return self.regions(~current, quiet=True), self.regions(current)

    def only(self, staircase: int) -> Bools:
        chosen: Bools = np.arange(len(self.stairs)) == staircase
        return chosen

    def network(self, side: int, corners: Ints | Bools | slice, quiet: bool = False) -> Lines:
        """These corners' segments of A or B, each drawn from the base outwards."""
        streets = self.stages.networks[side].streets[corners]
        return Lines(NETWORK_ROLES[side], reverse(streets) if side else streets, quiet)

    def approaches(self, side: int, corners: Ints) -> Lines:
        """The strip edges on which a path covers the rest of the way, for free."""
        streets = self.stages.networks[side].approaches(corners)
        return Lines(Role.BOUNDARY, self.solution.orient(streets), directed=True)

    def dots(self, role: Role, terminals: Ints | list[int], quiet: bool = False) -> Dots:
        return Dots(role, self.grid.ranks[terminals], quiet)

    def corner_terminals(self, staircase: int) -> Ints:
        return self.stairs.terminal[self.stairs.corners(staircase)]

    def around(self, staircase: int) -> Box:
        corners = self.grid.ranks[self.corner_terminals(staircase)]
        return bounds(np.vstack((corners, self.stairs.anchor[staircase])))

    def close_up(self, staircase: int, part: Ints) -> Box:
        """A small staircase stays in view whole; a large one is followed into its parts."""
        if len(self.corner_terminals(staircase)) <= _MOST_CORNERS_IN_VIEW:
            return self.around(staircase)
        whole = np.reshape(self.around(staircase), (2, 2))
        wider = np.reshape(bounds(part), (2, 2)) + np.array([[-3], [3]])
        return bounds(np.clip(wider, *whole))

    def is_flipped(self, staircase: int) -> bool:
        edge = self.stairs.to_grid(staircase, np.array([[0, 1, 1, 1]]))
        return int(self.stages.blocks.of(edge)[0]) in self.solution.flipped
