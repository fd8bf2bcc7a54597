"""The lessons on lengths: each picture is checked against its caption."""

from collections import Counter
from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest
from hypothesis import given, settings

import solver
from bdmmn_gui.story.context import StoryContext
from bdmmn_gui.story.roles import Role
from bdmmn_gui.story.scene import Boxes, Dots
from tests.cases import BY_NAME, REFERENCE, unit_edges
from tests.lesson_checks import contexts, has_path, joins, near, steps_of, turned, verdicts_of

PATHS = (Role.PATH_THERE, Role.PATH_BACK)
BARS = (Role.CELL_STRIP, Role.BAR_A, Role.BAR_B, Role.BAR_CONNECTORS)
checked = settings(max_examples=40)


def corners_of(seen):
    return seen.step.annotations[0].at


def leads_to_corners(edges, seen):
    """Towards the side of the staircase's box on which its corners lie."""
    (left, bottom, right, top), corners = seen.step.focus, corners_of(seen)
    outwards = [1 if left not in corners[:, 0] else -1, 1 if bottom not in corners[:, 1] else -1]
    assert left < right and bottom < top
    return {np.dot(np.subtract(edge[2:], edge[:2]), outwards) > 0 for edge in edges}


@checked
@given(contexts())
def test_bound(context):
    optimum = solver.solve(context.solution.terminals, "exact").with_flipped(
        context.solution.flipped
    )
    steps = steps_of("bound", replace(context, optimum=optimum))
    if "none" in steps:
        return
    seen = steps["needs"]
    added, network = seen.edges(Role.COMPLETION), unit_edges(optimum.streets())
    assert seen.numbers == near(seen.length(added)) and added | seen.edges(*PATHS) <= network
    assert leads_to_corners(seen.edges(Role.PATH_THERE), seen) == {True}
    assert leads_to_corners(seen.edges(Role.PATH_BACK), seen) == {False}

    seen = steps["parting"]
    there, back = seen.edges(Role.INWARDS), seen.edges(Role.OUTWARDS, beside=True)
    assert there | back == added
    assert False not in leads_to_corners(there, seen) and True not in leads_to_corners(back, seen)
    assert seen.numbers == near(*map(seen.length, (there, back, added)))

    for seen, role in ((steps["network_a"], Role.A), (steps["network_b"], Role.B)):
        is_there = "towards the corners" in seen.caption
        tree = seen.edges(role, beside=True)
        assert leads_to_corners(tree, seen) <= {is_there}
        assert seen.numbers == near(seen.length(tree), seen.length(there if is_there else back))
        assert seen.numbers[0] <= seen.numbers[1]
        assert seen.titled == near(*seen.numbers[::-1])
        assert seen.caption[0] == seen.step.beside.title[0] == role.name
        half = there if is_there else back
        assert (seen.edges(Role.GLOW), seen.edges(Role.GLOW, beside=True)) == (
            half - tree,
            tree - half,
        )

    seen = steps["together"]
    a, b = (seen.edges(role, beside=True) for role in (Role.A, Role.B))
    lengths = seen.length(a) + seen.length(b), seen.length(added)
    assert seen.edges(Role.COMPLETION) == added
    assert seen.numbers == near(*lengths) and seen.titled == near(*lengths[::-1])
    clashing = a & turned(b) | (a | b) & turned(seen.edges(Role.BOUNDARY, quiet=True))
    assert seen.edges(Role.HEAD_ON, beside=True) == clashing
    assert ("Here they clash" in seen.caption) == bool(clashing)

    seen = steps["one_corner"]
    assert seen.numbers == near(*(seen.length([option]) for option in seen.streets(Role.OPTION)))
    assert [min(seen.numbers)] == near(seen.length(seen.edges(Role.A)))
    if seen := steps.get("all_corners"):
        *parts, total = seen.numbers
        costs = steps["each_split"].numbers
        assert min(costs) == total and len(costs) == min(len(corners_of(seen)), 6) + 1
        assert [total] == near(seen.length(seen.edges(Role.A))) and [total] == near(
            sum(parts) or total
        )
        if len(corners_of(seen)) <= 6:
            assert total == steps["network_a"].numbers[0]

    strips, a, b, bound = steps["total"].numbers
    assert [bound, bound] == near(strips + a + b, context.solution.lower_bound)


@checked
@given(contexts())
def test_rounding(context):
    steps, network = steps_of("rounding", context), unit_edges(context.solution.streets())
    if "none" in steps:
        return
    seen = steps["directed"]
    a, b, strips = seen.edges(Role.A), seen.edges(Role.B), seen.edges(Role.BOUNDARY, quiet=True)
    a_is_there = seen.caption.startswith("A leads from the bases to the corners")
    assert leads_to_corners(a, seen) <= {a_is_there} and leads_to_corners(b, seen) <= {
        not a_is_there
    }

    seen = steps["clash"]
    between, with_strips = a & turned(b), (a | b) & turned(strips)
    assert seen.edges(Role.HEAD_ON) == between | with_strips
    assert seen.has_instance == steps["cut_off"].has_instance == bool(between | with_strips)
    if seen.has_instance:
        assert ("each other" in seen.caption, "a strip" in seen.caption) == (
            bool(between),
            bool(with_strips),
        )
        assert seen.numbers == [len(seen.streets(Role.HEAD_ON))]
        cut = steps["cut_off"]
        assert cut.step.annotations[0].at.tolist() == cut.ranks[cut.terminals].tolist()
        obstacle = a if "If A keeps" in cut.caption else strips
        assert set() < cut.edges(Role.HEAD_ON) <= cut.edges(Role.ATTEMPT) & turned(obstacle)
        assert leads_to_corners(cut.edges(Role.ATTEMPT), seen) == {"path to" in cut.caption}

    even, odd = steps["lanes"].edges(Role.LANE_A), steps["lanes"].edges(Role.LANE_B)
    assert not (even | odd) & turned(even | odd | strips) and not even & odd

    def is_own(segment, lanes):
        axis = int(segment[0] != segment[2])
        return {e[axis] % 2 for e in lanes if e[axis] == e[axis + 2]} == {segment[axis] % 2}

    wrong = [
        segment
        for role, lanes in ((Role.A, even), (Role.B, odd))
        for segment in seen.streets(role)
        if not is_own(segment, lanes)
    ]
    assert steps["misplaced"].numbers == [len(wrong)] * bool(wrong)

    if (seen := steps["shifted"]).has_instance:
        assert seen.edges(Role.A) <= even | strips and seen.edges(Role.B) <= odd | strips
        (rings,) = seen.shapes(Role.MEETING, kind=Dots)
        assert seen.numbers == [len(wrong)] == [len(rings.at)]

        seen = steps["rerouted"]
        shapes = (shape for each in seen.step.animations for shape in each.shapes)
        before, after = (shape.at for shape in shapes if shape.role is Role.GLOW)
        is_to = "path to" in seen.caption
        assert (seen.ranks[seen.terminals] == (before[-1, 2:] if is_to else before[0, :2])).all()
        assert is_to == (a_is_there == ("A’s path" in seen.caption))
        assert joins(after, before[0, :2], before[-1, 2:]) and unit_edges(after) <= network
        assert seen.numbers == near(seen.length(after), seen.length(before))
        assert seen.numbers[0] == seen.numbers[1]
        assert set() < seen.edges(Role.CONNECTOR) <= network - turned(seen.edges(Role.A, Role.B))

        seen = steps["alternating"]
        for beside, axis in ((False, 0), (True, 1)) * seen.has_instance:
            crossed = []
            for role, band in ((Role.A, Role.BAR_A), (Role.B, Role.BAR_B)):
                (boxes,) = seen.shapes(band, beside=beside, quiet=True, kind=Boxes)
                crossed.append(set(boxes.at[:, axis::2].min(axis=1).tolist()))
                edges = seen.edges(role, beside=beside)
                assert edges <= network and {min(e[axis::2]) for e in edges} <= crossed[-1]
            assert not crossed[0] & crossed[1]

    if (seen := steps["taken"]).has_instance:
        is_a = "A’s path" in seen.caption
        lanes, others = (even, seen.edges(Role.B)) if is_a else (odd, seen.edges(Role.A))
        (gap,), way_round = seen.edges(Role.HEAD_ON), seen.edges(Role.CONNECTOR)
        taker = strips if "a base has" in seen.caption else others
        assert gap in taker | turned(taker) and not way_round & turned(others | strips)
        ring = tuple(seen.shapes(Role.MEETING, kind=Dots)[0].at[0])
        (own,) = (edge for edge in way_round if ring not in (edge[:2], edge[2:]))
        assert len(way_round) == 2 and ring in (gap[:2], gap[2:]) and is_own(own, lanes)

    seen = steps["apart"]
    rounded = seen.edges(Role.A, Role.B, beside=True)
    assert seen.numbers == near(seen.length(a) + seen.length(b), seen.length(rounded))
    assert seen.titled == seen.numbers and rounded <= network - strips


@checked
@given(contexts())
def test_factor_two(context):
    steps, solution = steps_of("factor-2", context), context.solution
    assert len(steps) == 10
    seen = steps["lower_bound"]
    parts = [seen.length(seen.edges(role)) for role in (Role.BOUNDARY, Role.A, Role.B)]
    strips, a, b = parts
    assert seen.numbers == near(*parts, solution.lower_bound)

    seen = steps["network"]
    added = [seen.length(seen.edges(role)) for role in (Role.A, Role.B, Role.CONNECTOR)]
    assert seen.numbers == near(solution.length) == near(strips + sum(added)).expected
    assert steps["budget"].numbers == near(2 * solution.lower_bound)
    _, between, above = verdicts_of("factor-2", context)["budget"]
    assert between.numbers == near(solution.lower_bound, solution.length)
    assert above.numbers == near(solution.length)

    def payments(seen, role):
        """How often each edge pays, in either direction."""
        edges = [e for street in np.rint(seen.streets(role)) for e in unit_edges([street])]
        paid = Counter(min(edge, *turned([edge])) for edge in edges)
        payers = seen.edges(Role.PAYER)
        assert paid.keys() <= payers | turned(payers)
        assert seen.length(edges) == pytest.approx(seen.length(seen.edges(role, quiet=True)))
        return paid

    def assert_fits_twice(seen, role):
        paid, own = payments(seen, role), seen.length(seen.edges(Role.PAYER))
        assert seen.numbers == near(seen.length(paid.elements()), 2, own)
        assert all(times <= 2 for times in paid.values())
        if own:
            (segment,), boxes = seen.boxes(Role.CELL_JOINED), seen.boxes(*BARS)
            heights = np.ptp(boxes[:, 1::2], axis=1) / np.ptp(segment[1::2]) * own
            assert heights[:2].max() <= own * (1 + 1e-9)
            assert [heights[:2].sum(), heights[2:].sum()] == near(*seen.numbers[:1] * 2)

    for kind, role, numbers in (("a", Role.A, (added[0], 2, a)), ("b", Role.B, (added[1], 2, b))):
        seen = steps[f"segments_of_{kind}"]
        assert seen.numbers == near(*numbers)
        assert_fits_twice(seen, role)
    if (seen := steps["one_segment"]).has_instance:
        assert_fits_twice(seen, Role.A if "segment of A" in seen.caption else Role.B)

    seen = steps["all_connectors"]
    assert seen.has_instance == bool(added[2])
    if seen.has_instance:
        paid, boundary = payments(seen, Role.CONNECTOR), seen.edges(Role.BOUNDARY, quiet=True)
        assert set(paid.values()) == {1} and paid.keys() <= boundary | turned(boundary)
        assert seen.numbers == near(added[2], strips)

    seen = steps["within_budget"]
    assert seen.numbers == near(solution.length, 2, *parts, 2 * solution.lower_bound)
    boxes, slots = seen.boxes(*BARS), seen.streets(Role.CHART_LINE, beside=True, quiet=True)
    budget = np.ptp(slots[:, 1::2])
    heights = [np.ptp(boxes[boxes[:, 0] // (1 / 3) == bar, 1::2], axis=1).sum() for bar in range(3)]
    shares = np.array(heights) / budget * 2 * solution.lower_bound
    assert shares.tolist() == near(solution.lower_bound, solution.length, solution.length)
    assert boxes[:, 3].max() <= slots[:, 1::2].max() + 1e-9


@pytest.mark.parametrize("case", REFERENCE[::4], ids=lambda case: case["name"])
def test_the_last_inequality_and_the_waste_have_the_reference_numbers(case):
    solution = solver.solve(case["points"])
    context = StoryContext(solution, optimum=solver.solve(case["points"], "exact"))
    if len(case["points"]) < 2:
        return
    seen = steps_of("factor-2", context)["within_twice"]
    excess = 100 * (solution.length / case["optimum"] - 1)
    assert seen.numbers[2:5] == near(solution.length, 2 * case["lower_bound"], 2 * case["optimum"])
    assert seen.numbers[5:] == pytest.approx([excess] * (excess > 0), abs=0.05)
    seen = steps_of("empty-rectangles", context)["waste"]
    excess = 100 * (case["empty_rectangles"] / case["optimum"] - 1)
    assert seen.numbers[:2] == near(case["empty_rectangles"], case["optimum"])
    assert seen.titled == seen.numbers[:2]
    assert seen.numbers[2:] == pytest.approx([excess] * (excess > 0), abs=0.05)


@settings(max_examples=20)
@given(contexts())
def test_empty_rectangles(context):
    steps = steps_of("empty-rectangles", context)
    seen = steps["growing"]

    def is_empty(first, second):
        low, high = np.sort(seen.points[[first, second]], axis=0)
        return not ((seen.points > low) & (seen.points < high)).all(axis=1).any()

    assert is_empty(*steps["one_rectangle"].terminals)
    empty = sum(is_empty(*pair) for pair in combinations(range(len(seen.points)), 2))
    edges = seen.edges(Role.STREET)
    assert seen.numbers == near(empty, seen.length(edges))
    assert all(has_path(edges, *pair) for pair in combinations(seen.ranks, 2))
    seen = steps["waste"]
    others = seen.edges(Role.STREET, beside=True)
    assert seen.edges(Role.EXTRA) | turned(seen.edges(Role.EXTRA)) == (
        edges | turned(edges)
    ) - others - turned(others)


def test_the_plot_has_the_known_ratios():
    seen = steps_of(
        "empty-rectangles", StoryContext(solver.solve(BY_NAME["counterexample"]["points"]))
    )["ratios"]
    sizes, ratios = np.array(seen.texts(Role.CHART_TEXT), dtype=float).reshape(2, -1)
    plotted = dict(zip(sizes, ratios, strict=True))
    assert (plotted[5], plotted[25]) == (round(34 / 32, 2), round(694 / 320, 2))
    heights = np.ptp(seen.boxes(Role.CELL_MISSING)[:, 1::2], axis=1)
    assert heights / heights[0] == pytest.approx(ratios / ratios[0], rel=0.01)
    assert seen.numbers == [ratios[-1], sizes[-1], 2] and (np.diff(ratios) > 0).all()


def test_each_fan_is_labelled_with_its_own_lengths():
    context = StoryContext(solver.solve(BY_NAME["counterexample"]["points"]))
    fans = steps_of("empty-rectangles", context)["fans"].step.beside.animations
    assert fans[0].shapes[-1].texts == ["5 terminals: N∅ 34, optimum 32"]
