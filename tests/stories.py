"""Stories on given terminals, for the tests."""

import re
from functools import cache

import numpy as np

import solver
from bdmmn_gui.examples import examples
from bdmmn_gui.story.algorithm.story import Algorithm
from bdmmn_gui.story.context import StoryContext
from bdmmn_gui.story.pages import PageSelection
from bdmmn_gui.story.roles import Role
from tests.cases import BY_NAME, along_diagonal, runs, unit_edges
from tests.truth import SIGNS, Truth

_CLAIM = re.compile(
    r"\b(?:[tpS]?\d+(?:\.\d+)?|[ABxy](?! terminal| path| corner)|upper|lower(?! bound)"
    r"|left|right|rise|fall|even(?! the)|odd|row|column|col|[Vv]ertical|[Hh]orizontal|wide|high"
    r"|towards|back|free|dropped|stays|pruned|against|a base|a strip|each other|optimum|bound)\b"
)
_AWKWARD = "b' is still needed", "outer copy meets a strip", "connector on a base"
_LONGER_REPLACEMENT = [(0, 0), (4, 31), (7, 27), (11, 25), (13, 10), (19, 4), (25, 16)]


def algorithm(solution, studied=None):
    return Algorithm(StoryContext(solution, studied))


def pages(solution, steps=(0,), beside=None):
    return PageSelection(Algorithm, StoryContext(solution), steps, beside=beside)


def drawn(scene, *roles, bright=False):
    """The edges of a Scene's lines."""
    shapes = (s for group in scene.groups for s in group.shapes if not (bright and s.quiet))
    return unit_edges(np.vstack([np.empty((0, 4)), *(s.at for s in shapes if s.role in roles)]))


def claims(text):
    """A text's numbers, names and words of direction, in order."""
    return " ".join(_CLAIM.findall(re.sub(r"(?<=\d),(?=\d{3})", "", text)))


def holds(text, *expected):
    """`text` claims just these things."""
    wanted = (f"{e:.6g}" if isinstance(e, float | int) else e for e in expected)
    said, true = claims(text), " ".join(filter(None, wanted))
    assert said == true, f"{text}\nclaims {said}\nfor    {true}"


@cache
def told():
    """Solutions that between them have every kind of step, in every quadrant and flipped."""
    random = np.random.default_rng(5)
    drawings = [each.points for name, each in examples().items() if len(each.points) <= 20]
    drawings += [runs(count, random) for count in (2, 3, 6, 9, 12, 14, 16, 18, 30, 45)]
    drawings += [BY_NAME[name]["points"] for name in _AWKWARD]
    ragged = examples()["ragged-staircase"].points
    drawings.append(along_diagonal([ragged, *[examples()["counterexample"].points] * 4])[0])
    drawings.append(_LONGER_REPLACEMENT)
    solutions = []
    for index, points in enumerate(drawings):
        solution = solver.solve(random.permutation(points) * SIGNS[index % 4])
        flipped = np.flatnonzero(random.random(len(solution.stages.blocks)) < 0.5).tolist()
        names = tuple(f"p{n}" for n in range(len(points))) if index % 3 else None
        solutions.append(solution.with_flipped(flipped).with_names(names))
    return [(solution, Truth(solution)) for solution in solutions]


@cache
def stories():
    return [(algorithm(solution), truth) for solution, truth in told()]


@cache
def steps(kind):
    """Each step of a kind in those solutions, with the truth, its entry and its last Scene."""
    found = [
        (truth, entry, step := entry.build(), story.scenes_of(step)[0])
        for story, truth in stories()
        for entry in story.entries
        if entry.kind == kind
    ]
    assert found
    return found


def values(step):
    """The numbers of its facts."""
    return [float(each) for fact in step.facts for each in claims(fact.value).split()]


def marked(truth, scene, role):
    """The terminals under a role's bright dots."""
    shapes = (s for group in scene.groups for s in group.shapes if s.role is role and not s.quiet)
    return sorted({truth.at.index(tuple(at)) for shape in shapes for at in shape.at.tolist()})


def notes(scene):
    """Each label's text, and the point or line that it stands at."""
    shapes = (s for group in scene.groups for s in group.shapes if s.role is Role.NOTE)
    return [(text, at) for s in shapes for text, at in zip(s.texts, s.at, strict=True)]
