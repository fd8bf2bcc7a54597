"""Every step's caption and facts, against tests/truth.py. The rounding's are in a file apart."""

from itertools import product

import pytest

from bdmmn_gui.story.algorithm import networks
from bdmmn_gui.story.algorithm.stages import Stage
from bdmmn_gui.story.roles import NETWORK_ROLES, Role
from tests.cases import unit_edges
from tests.stories import algorithm, drawn, holds, marked, notes, steps, told, values
from tests.truth import backwards, both_ways, words_for

AXES = "x vertical wide", "y horizontal high"
WAYS = ("row", "column"), ("column", "row")


def test_the_drawings_have_every_quadrant_both_ways_round():
    seen = {(each.sign, each.is_flipped) for _, truth in told() for each in truth.staircases}
    assert len(seen) == 8


def test_the_grid():
    for truth, _, step, _ in steps("terminals"):
        holds(step.caption, truth.size, "horizontal vertical")
        assert values(step) == [truth.size, truth.size * (truth.size - 1)]
    for truth, _, step, scene in steps("grid"):
        holds(step.caption, "column row", len(drawn(scene, Role.GRID)))
        assert values(step) == [truth.size] * 2


def test_the_strips():
    for truth, entry, step, scene in steps("strip"):
        axis = int("neighbours in y" in step.caption)
        place = truth.neighbours[axis].index(entry.subject)
        one, other = (truth.points[each] for each in entry.subject)
        width, height = abs(one[0] - other[0]), abs(one[1] - other[1])
        boundary, names = (
            truth.length(truth.outline(*entry.subject)) / 2,
            truth.names(entry.subject),
        )
        if axis and {entry.subject, entry.subject[::-1]} & set(truth.neighbours[0]):
            holds(step.caption, names, "y x horizontal", boundary)
        else:
            holds(step.caption, names, AXES[axis], 2, width, height, boundary)
        assert values(step) == [place + 1, truth.size - 1, width, height, boundary]
        assert both_ways(drawn(scene, Role.BOUNDARY, bright=True)) == truth.outline(*entry.subject)
    for number, (truth, _, step, _) in enumerate(steps("strips")):
        holds(step.caption, truth.size - 3, AXES[number % 2].rpartition(" ")[0])
        assert values(step) == [truth.size - 1]
    for truth, _, step, _ in steps("all strips"):
        holds(step.caption, "optimum", truth.length(truth.strips))
        assert values(step) == [truth.size - 1, truth.size - 1, truth.length(truth.strips)]


def both_quadrants(sign):
    return f"{words_for(sign)} {words_for((-sign[0], -sign[1]))}"


def test_the_cuts():
    for truth, _, step, scene in steps("one block"):
        assert not truth.cuts and values(step) == [0, 1]
        if truth.size > 2:
            (tried,), inside = (
                marked(truth, scene, Role.SUBJECT),
                marked(truth, scene, Role.IN_THE_WAY),
            )
            first, last = (truth.at[truth.order[0][end]] for end in (0, -1))
            sign = (-1, 1) if first[1] < last[1] else (1, 1)
            assert set(inside) <= set(truth.across(tried, sign))
            (witness,) = (t for t in inside if f"has {truth.name(t)} there" in step.caption)
            holds(step.caption, both_quadrants(sign), truth.names([tried, witness]), truth.size)
    for truth, _, step, scene in steps("cut"):
        cuts = marked(truth, scene, Role.CUT)
        (sign,) = (each for each in ((1, 1), (-1, 1)) if not truth.across(cuts[0], each))
        if len(cuts) == 1:
            holds(step.caption, both_quadrants(sign), truth.name(cuts[0]))
        else:
            holds(step.caption, len(cuts), both_quadrants(sign))
        assert values(step) == [max(map(truth.cuts.index, cuts)) + 1, len(truth.cuts)]


def test_the_blocks():
    for truth, _, step, scene in steps("block"):
        directed = drawn(scene, Role.BOUNDARY, bright=True)
        blocks = [b for b in range(len(truth.blocks)) if truth.strips_of(b) <= directed]
        assert directed == set().union(*map(truth.strips_of, blocks))
        if len(blocks) > 1:
            holds(step.caption, len(blocks))
            assert values(step) == [truth.length(directed)]
            continue
        ways = WAYS[truth.leaves_along(blocks[0]) == "column"]
        holds(step.caption, blocks[0] + 1, len(truth.blocks[blocks[0]]), *ways)
        assert values(step) == [blocks[0] + 1, len(truth.blocks), truth.length(directed)]
    for truth, _, step, _ in steps("all blocks"):
        count = len(truth.blocks)
        holds(step.caption, count)
        assert values(step) == [count, [*map(truth.leaves_along, range(count))].count("row")]


def test_the_staircases():
    for truth, entry, step, _ in steps("bases"):
        own, name = truth.staircases[entry.staircase], f"S{entry.staircase + 1}"
        vertical, horizontal = map(truth.names, own.bases)
        (slope,) = {
            "rise"
            if (truth.at[a][0] < truth.at[b][0]) == (truth.at[a][1] < truth.at[b][1])
            else "fall"
            for a, b in own.bases
        }
        bases = "vertical", vertical, "horizontal", horizontal
        holds(step.caption, *bases, slope, "right", name, own.ahead)
        facts = " ".join(f"{fact.label.lower()} {fact.value}" for fact in step.facts)
        holds(facts, name, len(truth.staircases), *bases, own.ahead)
        assert [s.at.tolist() for s in step.annotations if s.role is Role.ORIGIN] == [
            [[*own.origin]]
        ]
    for truth, entry, step, scene in steps("corners"):
        own, name = truth.staircases[entry.staircase], f"S{entry.staircase + 1}"
        holds(step.caption, truth.names(own.corners), name, own.behind, truth.name(own.far))
        holds(step.facts[-1].value, truth.names(own.corners))
        assert marked(truth, scene, Role.CORNER) == sorted(own.corners)
    for truth, _, step, _ in steps("all staircases"):
        sizes = [len(each.corners) for each in truth.staircases]
        holds(step.caption, len(sizes) if len(sizes) > 1 else "")
        assert values(step) == [len(sizes), sizes.count(1), max(sizes)]
    for truth, _, step, _ in steps("no staircase"):
        assert not truth.staircases and truth.network == truth.strips
        assert values(step) == [0, truth.length(truth.strips)]


def test_the_groups_of_a_large_drawing():
    large = [(algorithm(solution), truth) for solution, truth in told() if truth.size > 20]
    assert len(large) >= 3
    for story, truth in large:
        others = [s for n, s in enumerate(truth.staircases) if not story.steps_of(staircase=n)]
        sizes = sorted(len(each.corners) for each in others)
        groups = [g for g in (sizes[sizes.count(1) :], sizes[: sizes.count(1)]) if g]
        *found, a, b = (e.build() for e in story.entries if e.kind == "group")
        for step, group in zip(found, groups, strict=True):
            holds(step.caption, len(group), *sorted({group[0], group[-1]}))
            assert values(step) == [len(group), len(truth.staircases)]
        for side, step in enumerate((a, b)):
            cost = sum(each.trees[side].cost for each in others)
            holds(step.caption, "AB"[side], len(others), cost)
            assert values(step) == [cost]
            holds(step.facts[0].label, "AB"[side])


def joins(tree, option, short=None):
    named = ((tree.truth.name(s.corner), WAYS[tree.side][s.upright]) for s in option.segments)
    return " ".join(f"{name} {way[:short]}" for name, way in named)


def summed(option):
    return [*option.terms, option.cost] if len(option.terms) > 1 else option.terms


def check_choice(tree, name, step, scene, corners, options):
    truth, side = tree.truth, "AB"[tree.side]
    best, opening = min(options, key=lambda option: option.cost), (side, truth.names(corners))
    if corners == tree.corners:
        ends = truth.name(tree.staircase.far), name
        opening = side, *ends[:: 1 if tree.leads_inwards else -1], "free"
    if len(corners) > 1:
        holds(step.caption, *opening, len(options), joins(tree, best), *summed(best))
    elif best.cost:
        (other,) = (option for option in options if option is not best)
        way = WAYS[tree.side][other.segments[0].upright]
        holds(step.caption, *opening, joins(tree, best), best.cost, "against", other.cost, way)
    else:
        holds(step.caption, *opening, joins(tree, best), "free")
    assert set().union(*map(tree.whole, best.segments)) == drawn(scene, Role.GLOW)
    row, column = step.table.current
    assert [step.table.names[row], step.table.names[column]] == [
        truth.name(corners[n]) for n in (0, -1)
    ]
    holds(f"{step.table.title} {step.table.cell(row, column)}", side, best.cost)
    if corners == tree.corners:
        for first, last in product(range(len(corners)), repeat=2):
            holds(
                step.table.cell(first, last),
                tree.least(corners[first : last + 1]) if first <= last else "",
            )
    for fact, option in zip(step.facts, options, strict=True):
        holds(fact.label, joins(tree, option, short=3))
        holds(fact.value, *(summed(option) if "=" in fact.value else [option.cost]))
        assert fact.marked == (option is best)
        excess = option.cost - best.cost or ""
        holds(caption := fact.picture().caption, joins(tree, option), *summed(option), excess)
        assert ("rest" in caption) == bool(option.rest)
        assert caption.endswith("more than the cheapest." if excess else "no split is cheaper.")


def test_the_dynamic_program():
    for solution, truth in told():
        story = algorithm(solution)
        for number in story.context.featured:
            indices = iter(story.steps_of(Stage.NETWORKS, number))
            for tree in truth.staircases[number].trees:
                choices, name = list(tree.choices), f"S{number + 1}"
                while choices:
                    step, (scene,) = story.step(index := next(indices)), story.scenes(index)
                    if story.entries[index].kind == "choice":
                        check_choice(tree, name, step, scene, *choices.pop(0))
                        continue
                    left = {corner for corners, _ in choices for corner in corners}
                    holds(step.caption, len(left), name, "AB"[tree.side], tree.cost)
                    assert values(step) == [tree.cost]
                    holds(step.facts[0].label, "AB"[tree.side])
                    choices = []
                paid = set().union(*map(tree.whole, tree.segments.values()))
                assert drawn(scene, *NETWORK_ROLES, bright=True) == paid
                assert drawn(scene, *NETWORK_ROLES) - paid <= truth.strips
                for corner in tree.corners:
                    ends = truth.at[tree.staircase.far], truth.at[corner]
                    start, goal = ends[:: 1 if tree.leads_inwards else -1]
                    assert goal in reached(start, drawn(scene, NETWORK_ROLES[tree.side]))


def reached(start, edges):
    points = {start}
    while more := {edge[2:] for edge in edges if edge[:2] in points} - points:
        points |= more
    return points


@pytest.mark.parametrize("index", [0, 5])
def test_a_choice_shows_one_split_at_a_time_with_its_sum(index):
    solution, truth = told()[index]
    story = algorithm(solution)
    largest = max(truth.staircases, key=lambda each: len(each.corners))
    first = story.steps_of(Stage.NETWORKS, truth.staircases.index(largest))[0]
    tree = largest.trees[0]
    assert len(tree.corners) > 2
    for fact, option in zip(story.step(first).facts, tree.choices[0][1], strict=True):
        for (scene,) in (story.scenes(first, sum(fact.span) / 2), story.scenes_of(fact.picture())):
            assert drawn(scene, Role.A, bright=True) == set().union(
                *map(tree.whole, option.segments)
            )
            shapes = [shape for group in scene.groups for shape in group.shapes]
            (total,) = (s.texts[0] for s in shapes if s.role is Role.WINNER)
            holds(total, *summed(option))
            lengths = {
                frozenset(unit_edges([at])): float(n) for n, at in notes(scene) if len(at) == 4
            }
            paid = filter(None, map(tree.whole, option.segments))
            assert set(map(truth.length, lengths)) == set(map(truth.length, paid))
            assert all(truth.length(edges) == length for edges, length in lengths.items())
            rests = [(text, at) for text, at in notes(scene) if len(at) == 2]
            for (text, at), (corners, *_) in zip(rests, option.rest, strict=True):
                holds(text, tree.least(corners))
                x, y = largest.local(at)
                reaches = [largest.local(truth.at[corner]) for corner in corners]
                assert any(x < right and y < top for right, top in reaches)
            shaded = sum(len(s.at) for s in shapes if s.role is Role.SUBPROBLEM and not s.quiet)
            assert shaded == sum(len(part[0]) for part in option.rest)


@pytest.mark.parametrize("most", [0, networks.MOST_CORNERS_SEARCHED])
def test_the_clashes(most, monkeypatch):
    monkeypatch.setattr(networks, "MOST_CORNERS_SEARCHED", most)
    for truth, entry, step, scene in steps.__wrapped__("all networks"):
        featured = [truth.staircases[n] for n in entry.build.args[0].featured]
        assert marked(truth, scene, Role.CORNER) == sorted(
            {corner for each in featured for corner in each.corners}
        )
        featured = truth.staircases if most else featured
        a, b = (
            {e for s in featured for n in s.trees[i].segments.values() for e in s.trees[i].whole(n)}
            for i in (0, 1)
        )
        kinds = {"each other": a & backwards(b), "a strip": (a | b) & backwards(truth.strips)}
        counts = [f"against {what} {len(edges)}" for what, edges in kinds.items() if edges]
        if len(featured) < len(truth.staircases):
            counts = [len(featured), *counts] if counts else ["against each other a strip"]
        holds(step.caption, "A", truth.total(0), "B", truth.total(1), *counts)
        assert both_ways(drawn(scene, Role.HEAD_ON)) == both_ways(set.union(*kinds.values()))
        assert values(step) == [truth.total(0), truth.total(1), truth.length(truth.strips)]


def test_the_bound():
    for truth, _, step, _ in steps("bound"):
        terms = truth.length(truth.strips), truth.total(0), truth.total(1)
        holds(step.caption, "A B", *terms, sum(terms), 2 * sum(terms))
        assert values(step) == [*terms, sum(terms), 2 * sum(terms)]
