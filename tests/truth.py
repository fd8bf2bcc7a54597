"""What is true of a drawing, worked out from the definitions in plain Python, to hold captions to.

Of the solver it takes only the finished network. Edges are (column, row, column, row).
"""

from dataclasses import dataclass
from functools import cache, cached_property
from itertools import pairwise

from tests.cases import ranked, unit_edges

SIGNS = ((1, 1), (-1, 1), (-1, -1), (1, -1))


def backwards(edges):
    return {(x2, y2, x1, y1) for x1, y1, x2, y2 in edges}


def both_ways(edges):
    return edges | backwards(edges)


def along(*points):
    return unit_edges([(*start, *end) for start, end in pairwise(points)])


def words_for(sign):
    return f"{'upper' if sign[1] > 0 else 'lower'} {'right' if sign[0] > 0 else 'left'}"


class Truth:
    def __init__(self, solution):
        self.points = solution.terminals.tolist()
        self.at = [tuple(each) for each in ranked(solution.terminals).tolist()]
        self.size = len(self.at)
        self.lines = [sorted(values) for values in zip(*self.points, strict=True)]
        self.order = [sorted(range(self.size), key=lambda t: self.at[t][axis]) for axis in (0, 1)]
        self.neighbours = [list(pairwise(order)) for order in self.order]
        self.network = unit_edges(solution.streets())
        outlines = (self.outline(*pair) for pairs in self.neighbours for pair in pairs)
        self.strips = self.network & set().union(*outlines)
        self._names = solution.names

    def name(self, terminal):
        return self._names[terminal] if self._names else f"t{terminal}"

    def names(self, terminals):
        shown = [*terminals[:2], terminals[-1]] if len(terminals) > 4 else terminals
        return " ".join(map(self.name, shown))

    def length(self, edges):
        xs, ys = self.lines
        return sum(abs(xs[x2] - xs[x1]) + abs(ys[y2] - ys[y1]) for x1, y1, x2, y2 in edges)

    def outline(self, one, other):
        (x1, y1), (x2, y2) = self.at[one], self.at[other]
        return both_ways(along((x1, y1), (x1, y2), (x2, y2), (x2, y1), (x1, y1)))

    def towards(self, point, sign):
        """The terminals inside a quadrant."""
        return [
            terminal
            for terminal, (x, y) in enumerate(self.at)
            if (x - point[0]) * sign[0] > 0 and (y - point[1]) * sign[1] > 0
        ]

    def across(self, terminal, sign):
        """Those in two opposite quadrants."""
        opposite = -sign[0], -sign[1]
        return self.towards(self.at[terminal], sign) + self.towards(self.at[terminal], opposite)

    @cached_property
    def cuts(self):
        inner = self.order[0][1:-1]
        return [t for t in inner if not all(self.across(t, sign) for sign in SIGNS[:2])]

    @cached_property
    def blocks(self):
        ends = [0, *(self.at[cut][0] for cut in self.cuts), self.size - 1]
        return [self.order[0][first : last + 1] for first, last in pairwise(ends)]

    def strips_of(self, block):
        inside = set(self.blocks[block])
        pairs = (pair for pairs in self.neighbours for pair in pairs if set(pair) <= inside)
        return self.strips & set().union(*(self.outline(*pair) for pair in pairs))

    def leaves_along(self, block):
        x, y = self.at[self.blocks[block][0]]
        return "row" if (x, y, x + 1, y) in self.network else "column"

    @cached_property
    def staircases(self):
        found = {}
        for terminal, at in enumerate(self.at):
            for quadrant, sign in enumerate(SIGNS):
                if behind := self.towards(at, (-sign[0], -sign[1])):
                    anchor = [
                        sign[a] * max(sign[a] * self.at[t][a] for t in behind) for a in (0, 1)
                    ]
                    if min(abs(at[0] - anchor[0]), abs(at[1] - anchor[1])) > 1:
                        found.setdefault((*anchor, quadrant), []).append(terminal)
        return [Staircase(self, key[:2], SIGNS[key[2]], found[key]) for key in sorted(found)]

    def total(self, side):
        return sum(staircase.trees[side].cost for staircase in self.staircases)


class Staircase:
    def __init__(self, truth, anchor, sign, corners):
        self.truth, self.anchor, self.sign = truth, anchor, sign
        self.corners = sorted(corners, key=lambda t: self.local(truth.at[t]))
        self.origin = self.point(1, 1)
        self.ahead, self.behind = words_for(sign), words_for((-sign[0], -sign[1]))
        self.bases = [[truth.order[a][anchor[a] + n * sign[a]] for n in (0, 1)] for a in (0, 1)]
        self.far = self.bases[1][0]
        self.is_flipped = (*self.point(0, 1), *self.origin) not in truth.network
        self.trees = Tree(self, 0), Tree(self, 1)
        self.bound = self.trees[0].cost + self.trees[1].cost

    def point(self, x, y):
        return self.anchor[0] + self.sign[0] * x, self.anchor[1] + self.sign[1] * y

    def local(self, point):
        return tuple((point[a] - self.anchor[a]) * self.sign[a] for a in (0, 1))

    @cached_property
    def completion(self):
        corners = [self.local(self.truth.at[corner]) for corner in self.corners]

        def is_inside(point):
            x, y = self.local(point)
            return any(0 <= x <= right and 0 <= y <= top for right, top in corners)

        added = self.truth.network - self.truth.strips
        return {edge for edge in added if is_inside(edge[:2]) and is_inside(edge[2:])}


@dataclass(frozen=True)
class Segment:
    """In its tree's coordinates, in which B looks like A."""

    corner: int
    upright: bool
    line: int
    tail: int
    head: int
    parent: "Segment | None"

    @property
    def is_kept(self):
        """On an even column or an odd row."""
        return self.tail < self.head and self.line % 2 != self.upright

    @property
    def is_moved(self):
        return self.tail < self.head and not self.is_kept

    @property
    def start(self):
        """After the pruning of its first edge."""
        return self.tail + bool(self.parent and self.parent.is_moved)


@dataclass(frozen=True)
class Option:
    segments: list
    rest: list  # of corners, wall and floor
    terms: list

    @property
    def cost(self):
        return sum(self.terms)


class Tree:
    """A or B, by trying every split."""

    def __init__(self, staircase, side):
        self.staircase, self.side, self.truth = staircase, side, staircase.truth
        self.leads_inwards = (side == 0) != staircase.is_flipped
        self.options = cache(self._options)
        self.corners = tuple(staircase.corners[:: -1 if side else 1])
        self.choices = []  # each subproblem's corners and options, in the order of the steps
        self.segments = {}  # by corner
        self._solve(self.corners, None, None)
        self.cost = min(option.cost for option in self.choices[0][1])

    def edges(self, upright, line, tail, head):
        ends = [(line, n) if upright else (n, line) for n in (tail, head)]
        edges = along(*(self.staircase.point(*end[:: -1 if self.side else 1]) for end in ends))
        return edges if self.leads_inwards else backwards(edges)

    def whole(self, segment, shift=0):
        return self.edges(segment.upright, segment.line + shift, segment.tail, segment.head)

    def pruned(self, segment, shift=0):
        return self.edges(segment.upright, segment.line + shift, segment.start, segment.head)

    def cell(self, segment):
        """c, c′, b and b′."""
        upright, line, head = segment.upright, segment.line, segment.head
        return (
            *(self.edges(not upright, at, line - 1, line) for at in (head, head - 1)),
            *(self.edges(upright, at, head - 1, head) for at in (line, line - 1)),
        )

    def _segment(self, corner, upright, wall, floor):
        x, y = self.staircase.local(self.truth.at[corner])[:: -1 if self.side else 1]
        if upright:
            return Segment(corner, True, x - 1, floor.line if floor else 1, y, floor)
        start = wall.line if wall else 0
        while x > start and self.edges(False, y, x - 1, x) <= self.truth.strips:
            x -= 1
        return Segment(corner, False, y, start, x, wall)

    def _options(self, corners, wall, floor):
        options = []
        for split in range(len(corners) + 1):
            row = [self._segment(c, False, wall, floor) for c in corners[:split][-1:]]
            column = [self._segment(c, True, wall, floor) for c in corners[split:][:1]]
            rest = [(corners[: split - 1], wall, each) for each in row]
            rest += [(corners[split + 1 :], each, floor) for each in column]
            rest = [part for part in rest if part[0]]
            terms = [self.truth.length(self.whole(each)) for each in row + column]
            terms += [self.least(part[0]) for part in rest]
            options.append(Option(row + column, rest, terms))
        return options

    def least(self, corners):
        """For a run of corners, which its two neighbours hem in."""
        first, last = (self.corners.index(corners[end]) for end in (0, -1))
        before, after = self.corners[:first][-1:], self.corners[last + 1 :][:1]
        wall = next((self._segment(c, True, None, None) for c in before), None)
        floor = next((self._segment(c, False, None, None) for c in after), None)
        return min(option.cost for option in self.options(tuple(corners), wall, floor))

    def _solve(self, corners, wall, floor):
        options = self.options(corners, wall, floor)
        self.choices.append((corners, options))
        best = min(options, key=lambda option: option.cost)
        self.segments |= {segment.corner: segment for segment in best.segments}
        for part in best.rest:
            self._solve(*part)
