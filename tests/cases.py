"""Inputs and the one validity check that the tests share."""

import json
import os
import shutil
from pathlib import Path

import numpy as np
import pytest
from hypothesis import strategies as st

import solver
from solver.formats import read_file

DATA = Path(__file__).parent / "data"
REFERENCE = json.loads((DATA / "reference-cases.json").read_text())
BY_NAME = {case["name"]: case for case in REFERENCE}
reference_cases = pytest.mark.parametrize("case", REFERENCE, ids=list(BY_NAME))


def pointsets():
    """The folder of public point files."""
    if not os.environ.get("BDMMN_POINTSETS"):
        pytest.skip("BDMMN_POINTSETS does not name the folder of public point files")
    return Path(os.environ["BDMMN_POINTSETS"])


def file_cases():
    """The reference cases that name a public file, each with its points."""
    for case in json.loads((DATA / "reference-files.json").read_text()):
        yield case, read_file(pointsets() / case["file"], instance=case.get("instance")).points


def program(name):
    """Another program's path. CI must have it; elsewhere the test skips."""
    if path := shutil.which(name):
        return path
    if os.environ.get("BDMMN_REQUIRE_PROGRAMS"):
        pytest.fail(f"{name} is not installed")
    pytest.skip(f"{name} is not installed")


def validate(solution):
    # The verifier measures the union, so the length also shows that no two segments overlap.
    verdict = solver.verify(solution.terminals, solution.segments, length=solution.length)
    assert verdict.valid, verdict.message
    spans = np.abs(solution.segments[:, 2:] - solution.segments[:, :2]).sum(axis=1)
    assert (spans > 0).all()
    assert solution.length == pytest.approx(spans.sum(), rel=1e-9, abs=0)
    assert solution.lower_bound <= solution.length


def unit_edges(streets):
    """Streets on whole numbers, as a set of directed edges of length 1."""
    edges = set()
    for x1, y1, x2, y2 in np.asarray(streets, dtype=int).tolist():
        dx, dy = np.sign([x2 - x1, y2 - y1]).tolist()
        for step in range(abs(x2 - x1) + abs(y2 - y1)):
            x, y = x1 + step * dx, y1 + step * dy
            edges.add((x, y, x + dx, y + dy))
    return edges


def ranked(points):
    return np.argsort(np.argsort(points, axis=0, kind="stable"), axis=0)


@st.composite
def staircase_rich(draw, most_corners=14, most_parts=3):
    """Ragged staircases in any quadrants, strung along a diagonal, with very uneven gaps."""
    random = np.random.default_rng(draw(st.integers(0, 2**32)))
    parts, offset = [], 0
    for _ in range(draw(st.integers(1, most_parts))):
        along = random.random(draw(st.integers(2, most_corners + 2)))
        beyond = random.random((draw(st.integers(0, most_corners // 2)), 2))
        beyond[:, 1] = 1 - beyond[:, 0] + 0.4 * beyond[:, 1]
        behind = -random.random((draw(st.integers(1, 2)), 2))
        around = random.uniform(-1, 1.5, (draw(st.integers(0, 2)), 2))
        part = np.vstack((np.column_stack((along, 1 - along)), beyond, behind, around))
        parts.append(offset + ranked(part * random.choice([-1, 1], 2)))
        offset += len(part)
        if draw(st.booleans()):
            parts.append([(offset, offset)])
            offset += 1
    ranks = random.permutation(ranked(np.vstack(parts) * random.choice([-1, 1], 2)))
    gaps = random.choice(draw(st.sampled_from([[1], [1, 2, 3], [1, 2, 10, 40]])), ranks.shape)
    return with_gaps(ranks, gaps)


def runs(count, random):
    """A few rising and falling runs of terminals, whose staircases share bases and lines."""
    run = random.integers(random.integers(2, 7), size=count)
    start, reach = random.random((6, 2)), random.uniform(0.02, 0.6, (6, 1))
    way = random.choice([-1, 1], (6, 2)) * random.uniform(0.2, 1, (6, 2))
    points = start[run] + (reach * way)[run] * random.random((count, 1))
    return with_gaps(points, random.choice([1, 2, 3, 10, 40], (count, 2)))


several_runs = st.builds(runs, st.integers(8, 40), st.integers(0, 2**32).map(np.random.default_rng))


def with_gaps(points, gaps):
    """The same order, with these gaps between the columns and between the rows."""
    return np.take_along_axis(np.cumsum(gaps, axis=0), ranked(points), axis=0).astype(float)


def along_diagonal(parts):
    """Point sets as one, each above and right of the last with a cut terminal between the two.

    Every part keeps its strips and its staircases; others appear, anchored at the cut terminals.
    Also returns the column, which is the row too, where each part starts.
    """
    placed, corner = [], np.zeros(2)
    for part in parts:
        part = np.asarray(part) - np.min(part, axis=0) + corner + 1
        corner = part.max(axis=0) + 1
        placed += [part, [corner]]
    return np.vstack(placed[:-1]), np.cumsum([0, *(len(part) + 1 for part in parts[:-1])])
