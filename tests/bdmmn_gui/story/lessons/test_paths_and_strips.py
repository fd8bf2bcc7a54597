"""The lessons up to the generating set: each picture is checked against its caption."""

from dataclasses import replace
from itertools import permutations, product

import numpy as np
import pytest
from hypothesis import given, settings

import solver
from bdmmn_gui.story.context import StoryContext
from bdmmn_gui.story.lessons.problem import Problem
from bdmmn_gui.story.registry import STORIES
from bdmmn_gui.story.roles import Role
from bdmmn_gui.story.scene import Dots
from tests.cases import BY_NAME, unit_edges
from tests.lesson_checks import (
    all_but_reverses,
    contexts,
    has_path,
    joins,
    near,
    reached,
    steps_of,
    turned,
)

PIECES = (Role.VERTICAL_PATH, Role.HORIZONTAL_PATH, Role.CORNER_PATH)
checked = settings(max_examples=40)


def strip_edges(seen):
    """Undirected, from the definition."""
    edges = set()
    for first, second in permutations(seen.ranks.tolist(), 2):
        if 1 in np.abs(np.subtract(first, second)):
            turn = first[0], second[1]
            edges |= unit_edges([(*first, *turn), (*turn, *second)])
    return edges


@checked
@given(contexts())
def test_problem(context):
    steps = steps_of("problem", context)
    seen = steps["distance"]
    source, target = seen.terminals
    assert len(context.selection) < 2 or (source, target) == context.selection
    width, height = np.abs(seen.points[source] - seen.points[target])
    assert seen.numbers == near(height, width, width + height)
    seen.assert_shortest(seen.streets(Role.PATH_THERE), source, target)

    seen = steps["equally_short"]
    assert seen.numbers == near(width + height)
    for faint in seen.shapes(Role.PATH_THERE, quiet=True):
        seen.assert_shortest(faint.at, source, target)

    if (seen := steps["detour"]).has_instance:
        route, excess = seen.streets(Role.PATH_THERE), seen.edges(Role.EXCESS)
        assert joins(route, seen.ranks[source], seen.ranks[target])
        assert seen.numbers == near(width + height, seen.length(excess), seen.length(route))
        assert seen.length(route) == pytest.approx(width + height + seen.length(excess))
        assert set() < excess <= unit_edges(route)
        (notes,) = seen.step.notes
        assert list(map(float, notes.texts)) == near(*(seen.length([leg]) for leg in notes.at))

    seen = steps["one_way"]
    assert seen.terminals == [target, source]
    assert seen.edges(Role.HEAD_ON) == seen.edges(Role.ATTEMPT) & turned(
        seen.edges(Role.PATH_THERE)
    )

    assert steps["way_back"].numbers == near(width + height)
    network = unit_edges(context.solution.streets())
    for seen in (steps["way_back"], steps["valid"]):
        seen.assert_shortest(seen.streets(Role.PATH_BACK), target, source)
        assert not seen.edges(Role.PATH_THERE) & turned(seen.edges(Role.PATH_BACK))
    assert seen.edges(Role.PATH_THERE, Role.PATH_BACK) <= network
    assert seen.numbers == [len(list(permutations(seen.points, 2)))]


@pytest.mark.parametrize(
    ("points", "two_way"),
    [
        (BY_NAME["counterexample"]["points"], 12),
        ([(0, 0), (4, 19), (6, 15), (10, 12), (12, 10), (16, 6), (18, 4)], 64),
        ([(0, 0), (3, 4)], 7),
    ],
)
def test_the_two_way_network_is_the_known_one(points, two_way):
    context = StoryContext(solver.solve(points))
    assert "still being worked out" in steps_of("problem", context)["price"].caption
    seen = steps_of("problem", replace(context, prepared=Problem.prepare(context.solution)))[
        "price"
    ]
    assert seen.numbers == seen.titled == [two_way, solver.solve(points, "exact").length]
    edges = seen.edges(Role.STREET)
    assert [seen.length(edges), seen.length(seen.edges(Role.STREET, beside=True))] == seen.numbers
    assert all(has_path(edges | turned(edges), *pair) for pair in permutations(seen.ranks, 2))


@checked
@given(contexts())
def test_strips(context):
    steps = steps_of("strips", context)
    seen = steps["neighbours"]
    first, second = seen.terminals
    axis = int("neighbours in y: no row" in seen.caption)
    assert axis or "neighbours in x: no column" in seen.caption
    assert abs(seen.ranks[first, axis] - seen.ranks[second, axis]) == 1
    start, goal, size = seen.ranks[first], seen.ranks[second], len(seen.ranks)

    if "middle" in steps:
        there = steps["middle"].edges(Role.PATH_THERE)
        seen.assert_shortest(steps["middle"].streets(Role.PATH_THERE), first, second)
        assert not has_path(all_but_reverses(there, size), goal, start)
        for kind, end in (("back_along_a_side", second), ("back_across_first", first)):
            clash = steps[kind].edges(Role.HEAD_ON)
            assert set() < clash <= turned(there) & steps[kind].edges(Role.ATTEMPT)
            assert steps[kind].terminals == [end]
            assert any(tuple(seen.ranks[end]) in (edge[:2], edge[2:]) for edge in clash)

    seen = steps["two_choices"]
    for beside, title in ((False, seen.step.title), (True, seen.step.beside.title)):
        there, back = (seen.streets(r, beside=beside) for r in (Role.PATH_THERE, Role.PATH_BACK))
        seen.assert_shortest(there, first, second)
        seen.assert_shortest(back, second, first)
        area = sum(a * d - b * c for a, b, c, d in np.vstack((there, back)))
        assert area != 0 and title == ("Anticlockwise" if area > 0 else "Clockwise")
    assert seen.numbers == near(2 * seen.distance(first, second))
    assert steps["all_forced"].numbers == near(seen.length(strip_edges(seen)))

    question = next((e.question() for e in STORIES["strips"](context).entries if e.question), None)
    for answer in question.answers if question else ():
        (rung,) = answer.shape.at.tolist()
        there = unit_edges([(*start, *rung[:2]), rung, (*rung[2:], *goal)])
        assert answer.is_right == has_path(all_but_reverses(there, size), goal, start)


@checked
@given(contexts())
def test_blocks(context):
    steps, network = steps_of("blocks", context), unit_edges(context.solution.streets())
    if (seen := steps["edge_clash"]).has_instance:
        kept, wrong = seen.edges(Role.STREET), seen.edges(Role.WRONG_WAY)
        assert kept | turned(wrong) <= network
        assert seen.edges(Role.HEAD_ON) == kept & turned(wrong) != set()
        assert steps["edge_agrees"].edges(Role.STREET) == kept | turned(wrong)

    if (seen := steps["stranded"]).has_instance:
        _, shared, source, target = seen.terminals
        both = seen.edges(Role.STREET, Role.WRONG_WAY)
        assert steps["touching"].edges(Role.STREET, Role.WRONG_WAY) == both
        kept, wrong = ({e[:2] for e in seen.edges(role)} for role in (Role.STREET, Role.WRONG_WAY))
        assert kept & wrong == {(*seen.ranks[shared],)} and steps["touching"].terminals == [shared]
        assert not both & turned(both)
        ends = seen.ranks[source], seen.ranks[target]
        assert not has_path(all_but_reverses(both, len(seen.ranks)), *ends)
        assert shared == (target if "lead out" in seen.caption else source)

    seen = steps["spreading"]
    spread = seen.edges(Role.STREET)
    touched = [t for t, at in enumerate(seen.ranks.tolist()) if any([*e[:2]] == at for e in spread)]
    assert seen.numbers == [len(touched)] and spread <= network
    low, high = seen.ranks[touched].min(axis=0), seen.ranks[touched].max(axis=0)
    inside = {
        e
        for e in strip_edges(seen)
        if (low <= np.reshape(e, (2, 2))).all() and (np.reshape(e, (2, 2)) <= high).all()
    }
    assert spread | turned(spread) == inside | turned(inside)

    if "cut" in steps:
        (cut,) = steps["cut"].terminals
        slopes = np.sign(np.delete(seen.ranks - seen.ranks[cut], cut, axis=0)).prod(axis=1)
        assert len(set(slopes)) == 1
        seen = steps["through_the_cut"]
        flipped = seen.edges(Role.STREET, quiet=True)
        assert set() < steps["cut"].edges(Role.STREET) <= flipped - network
        assert seen.edges(Role.PATH_THERE, Role.PATH_BACK) <= flipped
        assert all(has_path(flipped, *pair) for pair in permutations(seen.ranks, 2))


@checked
@given(contexts())
def test_crossing(context):
    steps, network = steps_of("crossing", context), unit_edges(context.solution.streets())
    if "none" in steps:
        return
    seen = steps["two_paths"]
    a, b, c, d = seen.terminals
    seen.assert_shortest(seen.streets(Role.VERTICAL_PATH), a, b)
    seen.assert_shortest(seen.streets(Role.HORIZONTAL_PATH), c, d)
    heading = (1, 1 if "head up" in seen.caption else -1)
    assert (np.sign(seen.points[[b, d]] - seen.points[[a, c]]) == heading).all()
    for kind, pair in (("swap", [a, d]), ("other_swap", [c, b]), ("back", [d, a])):
        seen = steps[kind]
        assert seen.terminals == pair and seen.edges(*PIECES) <= network
        seen.assert_shortest(seen.streets(*PIECES), *pair)
    assert steps["swap"].numbers == near(seen.distance(a, d))
    if (seen := steps["unlike"]).has_instance:
        assert joins(seen.streets(*PIECES), *seen.ranks[seen.terminals])
        assert seen.numbers == near(
            seen.length(seen.edges(*PIECES)), seen.distance(*seen.terminals)
        )
        assert seen.numbers[0] > seen.numbers[1]


@checked
@given(contexts())
def test_pairs(context):
    steps, network = steps_of("pairs", context), unit_edges(context.solution.streets())
    seen = steps["of_strips"]
    strips = network & (strip_edges(seen) | turned(strip_edges(seen)))
    pairs = list(permutations(seen.ranks, 2))
    neighbours = sum(1 in np.abs(start - goal) for start, goal in pairs)
    joined = sum(has_path(strips, *pair) for pair in pairs)
    assert seen.numbers == [len(pairs), neighbours]

    if (seen := steps["swapped"]).terminals:
        assert seen.numbers == [joined] and seen.edges(*PIECES) <= strips
        seen.assert_shortest(seen.streets(*PIECES), *seen.terminals)
    if "dead_end" in steps and (seen := steps["dead_end"]).has_instance:
        ends = seen.ranks[seen.terminals]
        assert not has_path(strips, *ends)
        assert seen.edges(Role.PATH_THERE) == reached(strips, *ends)
        assert seen.edges(Role.EXCESS) <= strips - reached(strips, *ends)
        if len(seen.ranks) <= 20:
            assert len(seen.boxes(Role.CELL_MISSING)) - 1 == len(pairs) - joined  # 1 is the key's
    if "served" in steps:
        seen = steps["served"]
        there, back = seen.streets(Role.PATH_THERE), seen.streets(Role.PATH_BACK)
        corner = seen.ranks.tolist().index(there[-1, 2:].tolist())
        seen.assert_shortest(there, seen.terminals[0], corner)
        seen.assert_shortest(back, corner, seen.terminals[0])
        assert seen.edges(Role.PATH_THERE, Role.PATH_BACK) <= network

        for seen, role in (
            (steps["gate_in"], Role.PATH_THERE),
            (steps["gate_out"], Role.PATH_BACK),
        ):
            opposite, corners = (marks.at for marks in seen.step.annotations)
            (ring,) = seen.shapes(Role.MEETING, kind=Dots)[0].at
            assert len(opposite) and seen.edges(role) <= network
            for pair in product(opposite, corners):
                start, goal = pair if role is Role.PATH_THERE else pair[::-1]
                assert has_path(seen.edges(role), start, ring) and has_path(
                    seen.edges(role), ring, goal
                )
                assert (np.abs(start - ring) + np.abs(ring - goal) == np.abs(start - goal)).all()

    if (seen := steps["spliced"]).terminals:
        assert len(context.selection) < 2 or tuple(seen.terminals) == context.selection
        seen.assert_shortest(seen.streets(*PIECES), *seen.terminals)
        counts = len(seen.shapes(*PIECES[:2])), len(seen.shapes(Role.CORNER_PATH))
        assert seen.numbers == [count for count in counts if count]
    assert not len(seen.boxes(Role.CELL_MISSING))
