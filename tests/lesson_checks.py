"""Reads a lesson's pictures and captions back, by means that the lessons do not use."""

import re
from itertools import pairwise

import numpy as np
import pytest
from hypothesis import strategies as st

import solver
from bdmmn_gui.story.context import StoryContext
from bdmmn_gui.story.registry import STORIES
from bdmmn_gui.story.scene import Boxes, Labels, Lines
from tests.cases import ranked, staircase_rich, unit_edges


@st.composite
def contexts(draw):
    """Small drawings, with some blocks flipped and up to two terminals clicked."""
    uniform = st.builds(
        solver.generate, st.just("uniform"), st.integers(2, 14), st.integers(0, 999)
    )
    solution = solver.solve(draw(staircase_rich(most_corners=5, most_parts=2) | uniform))
    flipped = draw(st.sets(st.integers(0, len(solution.stages.blocks) - 1)))
    terminals = st.integers(0, len(solution.terminals) - 1)
    selection = tuple(draw(st.lists(terminals, max_size=2, unique=True)))
    return StoryContext(solution.with_flipped(flipped), selection=selection)


def steps_of(name, context):
    story = STORIES[name](context)
    return {entry.kind: Seen(story.step(i), context) for i, entry in enumerate(story.entries)}


def verdicts_of(name, context):
    return {
        entry.kind: [Seen(answer.verdict(), context) for answer in entry.question().answers]
        for entry in STORIES[name](context).entries
        if entry.question
    }


def numbers_in(text):
    found = re.findall(r"(?<![\w.])\d[\d,]*(?:\.\d+)?", text)
    return [float(each.replace(",", "")) for each in found]


class Seen:
    """One step at its end."""

    def __init__(self, step, context):
        self.step, self.caption = step, step.caption
        self.points = context.solution.terminals
        self.ranks = ranked(self.points)

    @property
    def has_instance(self):
        return self.step.example is None

    @property
    def numbers(self):
        return numbers_in(self.caption)

    @property
    def titled(self):
        """The numbers above its two panels."""
        return numbers_in(f"{self.step.title} {self.step.beside.title}")

    @property
    def terminals(self):
        return [int(each) for each in re.findall(r"\bt(\d+)", self.caption)]

    def shapes(self, *roles, beside=False, quiet=False, kind=Lines):
        animations = self.step.beside.animations if beside else self.step.animations
        lasting = (shape for each in animations if not each.leave for shape in each.shapes)
        return [
            shape
            for shape in lasting
            if shape.role in roles and isinstance(shape, kind) and quiet in (None, shape.quiet)
        ]

    def streets(self, *roles, **which):
        return np.vstack([np.empty((0, 4), int), *(s.at for s in self.shapes(*roles, **which))])

    def edges(self, *roles, **which):
        return unit_edges(self.streets(*roles, **which))

    def boxes(self, *roles):
        found = self.shapes(*roles, beside=True, kind=Boxes, quiet=None)
        return np.vstack([np.empty((0, 4)), *(shape.at for shape in found)])

    def texts(self, role):
        return [t for s in self.shapes(role, beside=True, kind=Labels) for t in s.texts]

    def length(self, edges):
        xs, ys = np.sort(self.points, axis=0).T
        return sum(abs(xs[a] - xs[c]) + abs(ys[b] - ys[d]) for a, b, c, d in edges)

    def distance(self, source, target):
        return np.abs(self.points[source] - self.points[target]).sum()

    def assert_shortest(self, route, source, target):
        assert joins(route, self.ranks[source], self.ranks[target])
        assert self.length(route.tolist()) == pytest.approx(self.distance(source, target))


def joins(route, start, goal):
    """Whether these are straight legs, each from the end of the last."""
    is_straight = all(a == c or b == d for a, b, c, d in route)
    is_whole = all((first[2:] == second[:2]).all() for first, second in pairwise(route))
    return is_straight and is_whole and [*route[0, :2], *route[-1, 2:]] == [*start, *goal]


def turned(edges):
    return {(c, d, a, b) for a, b, c, d in edges}


def reached(edges, start, goal):
    """The edges that a flood from `start` uses, each a step nearer to `goal`."""
    used, front = set(), [tuple(start)]
    while front:
        x, y = front.pop()
        for ahead in ((x + np.sign(goal[0] - x), y), (x, y + np.sign(goal[1] - y))):
            if (edge := (x, y, *ahead)) in edges and edge not in used:
                used.add(edge)
                front.append(ahead)
    return used


def has_path(edges, start, goal):
    return any(edge[2:] == tuple(goal) for edge in reached(edges, start, goal))


def all_but_reverses(edges, size):
    """Every directed edge of the grid that does not run against these."""
    lines = [(0, k, size - 1, k) for k in range(size)] + [(k, 0, k, size - 1) for k in range(size)]
    every = unit_edges(lines)
    return (every | turned(every)) - turned(edges)


def near(*values):
    """Captions give six digits."""
    return pytest.approx(list(values), rel=1e-5, abs=1e-9)
