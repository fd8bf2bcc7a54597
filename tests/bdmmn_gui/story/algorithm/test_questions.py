"""Ask me's five questions: which answers count, and what is shown before and after."""

from itertools import product

import numpy as np

import solver
from bdmmn_gui.story.asking import question_step
from bdmmn_gui.story.roles import NETWORK_ROLES, Role
from tests.cases import unit_edges
from tests.stories import algorithm, claims, drawn, holds, marked, told
from tests.truth import backwards, both_ways

MOST_IN_A_DRAWING = 7
TELLING = {Role.HEAD_ON, Role.STOP, Role.WINNER, Role.IN_THE_WAY, Role.PRUNED, Role.REGION}


def questions(*kinds):
    """With the truth, the entry, the question's picture, and each answer with its verdict's."""
    found = []
    for solution, truth in told():
        story = algorithm(solution)
        asking = [each for each in story.entries if each.kind.startswith(kinds) and each.question]
        for entry in asking[:: len(asking) // MOST_IN_A_DRAWING + 1]:
            if question := entry.question():
                step = question_step(question)
                roles = {s.role for a in step.animations for s in a.shapes if len(s.at)}
                assert not (roles & TELLING or step.facts or step.table or step.line is not None)
                assert any(answer.is_right for answer in question.answers)
                verdicts = [(each, story.scenes_of(each.verdict())) for each in question.answers]
                found.append((truth, entry, story.scenes_of(step)[0], verdicts))
    assert len(found) > 10
    return found


def test_which_way_a_strip_must_run():
    lone = 0
    for truth, _, scene, verdicts in questions("block"):
        (start,) = marked(truth, scene, Role.SUBJECT)
        given = drawn(scene, Role.BOUNDARY, bright=True)
        assert given <= truth.strips
        lone += not given
        for line, (answer, (verdict,)) in zip(("column", "row"), verdicts, strict=True):
            side = unit_edges(answer.shape.at)
            assert tuple(answer.shape.at[0, :2]) == truth.at[start] and not both_ways(side) & given
            assert all((x1 == x2) == (line == "column") for x1, _, x2, _ in side)
            assert answer.is_right == (side <= truth.network or not given)
            loop = drawn(verdict, Role.STREET, Role.WRONG_WAY)
            assert side <= loop and drawn(verdict, Role.HEAD_ON) == loop & backwards(given)
            assert bool(loop & backwards(given)) != answer.is_right
            if given:
                against = "" if answer.is_right else " against"
                assert claims(verdict.caption).startswith(f"{truth.name(start)} {line}{against} ")
                assert answer.is_right != ("against" in verdict.caption)
            else:
                assert any(len(block) == 2 and start in block for block in truth.blocks)
        assert "column 1 row 2" in claims(scene.caption)
    assert lone


def test_which_terminals_are_corners():
    for truth, entry, scene, verdicts in questions("corners"):
        own, name = truth.staircases[entry.staircase], f"S{entry.staircase + 1}"
        holds(scene.caption, own.ahead, own.behind)
        assert not marked(truth, scene, Role.CORNER) and len(verdicts) == truth.size
        for answer, (verdict,) in verdicts:
            terminal = truth.at.index(tuple(answer.shape.at[0]))
            assert answer.is_right == (terminal in own.corners)
            in_the_way = marked(truth, verdict, Role.IN_THE_WAY)
            if answer.is_right:
                holds(verdict.caption, name, truth.names(own.corners))
            elif terminal not in truth.towards(own.origin, own.sign):
                holds(verdict.caption, truth.name(terminal), own.ahead)
                assert in_the_way == [terminal]
            else:
                back = -own.sign[0], -own.sign[1]
                seen = {*truth.towards(truth.at[terminal], back)} - {
                    *truth.towards(own.origin, back)
                }
                assert in_the_way and set(in_the_way) <= seen
                named = [truth.name(each) for each in (terminal, *in_the_way)]
                assert sorted(claims(verdict.caption).split()) == sorted(named + own.behind.split())


def test_which_split_is_cheapest():
    ties = 0
    for truth, entry, scene, verdicts in questions("choice"):
        tree = truth.staircases[entry.staircase].trees["B" in claims(scene.caption).split()]
        corners = marked(truth, scene, Role.CORNER)
        (options,) = (each for group, each in tree.choices if sorted(group) == corners)
        least = min(option.cost for option in options)
        assert len(verdicts) >= 2 and len({answer.mark for answer, _ in verdicts}) == len(verdicts)
        for answer, scenes in verdicts:
            edges = unit_edges(answer.shape.at)
            (cost,) = {
                o.cost for o in options if set().union(*map(tree.whole, o.segments)) == edges
            }
            assert answer.is_right == (cost == least)
            totals = [float(claims(each.title).split()[-1]) for each in scenes if each.title]
            assert totals == ([] if answer.is_right else [cost, least])
            assert drawn(scenes[0], Role.GLOW) == edges
        ties += sum(answer.is_right for answer, _ in verdicts) > 1
    assert ties


def test_whether_a_segment_is_kept_or_moved():
    kept = []
    for truth, entry, scene, verdicts in questions("keep", "slide"):
        side = int("B’s" in scene.caption)
        tree = truth.staircases[entry.staircase].trees[side]
        segment = tree.segments[marked(truth, scene, Role.SUBJECT)[0]]
        holds(scene.caption, "AB"[side], truth.name(segment.corner), 1, 2)
        kept.append(segment.is_kept)
        for moved, (answer, (verdict,)) in enumerate(verdicts):
            edges = tree.whole(segment, -moved)
            assert both_ways(unit_edges(answer.shape.at)) == both_ways(edges)
            assert drawn(verdict, NETWORK_ROLES[side]) == edges
            assert answer.is_right == (segment.is_moved if moved else segment.is_kept)
            owner = side if answer.is_right else 1 - side
            holds(verdict.caption, ("even", "odd")[owner], "AB"[owner])
            assert ("next line" in verdict.caption) == moved
            assert answer.is_right or verdict.caption.endswith("kept." if moved else "moved.")
            against = edges & backwards(drawn(verdict, Role.EVEN, Role.ODD))
            assert both_ways(drawn(verdict, Role.HEAD_ON)) == both_ways(against)
            assert bool(against) != answer.is_right
    assert 0.2 < np.mean(kept) < 0.8


def is_valid(truth, edges):
    xs, ys = truth.lines
    segments = [(xs[x1], ys[y1], xs[x2], ys[y2]) for x1, y1, x2, y2 in edges]
    return solver.verify(truth.points, segments).valid


def test_a_connector_or_a_replacement_path_counts_if_it_gives_as_good_a_network():
    outcomes, excesses = set(), set()
    for truth, entry, scene, verdicts in questions("connector", "replacement"):
        tree = truth.staircases[entry.staircase].trees[entry.subject[0]]
        segment = tree.segments[marked(truth, scene, Role.SUBJECT)[0]]
        c, detour, b, last = tree.cell(segment)
        holds(scene.caption, "AB"[tree.side], truth.name(segment.corner), 1, 2)
        assert last <= drawn(scene, *NETWORK_ROLES)  # its absence would tell
        for way, (answer, (verdict,)) in zip((c, detour | b), verdicts, strict=True):
            assert both_ways(unit_edges(answer.shape.at)) == both_ways(way)
            clash = way & backwards(truth.network)
            if way <= truth.network and (way is c or backwards(c) <= truth.network):
                assert answer.is_right
            elif clash:
                assert not answer.is_right and both_ways(drawn(verdict, Role.HEAD_ON)) & clash
                on_strip = clash & backwards(truth.strips)
                culprit = ("a base" if way is c else "a strip") if on_strip else "BA"[tree.side]
                assert claims(verdict.caption).startswith(f"against {culprit}")
            else:
                trials = (
                    (truth.network | way) - (one | other) | truth.strips
                    for one, other in product((c, set()), (last, set()))
                )
                least = min(truth.length(each) for each in trials if is_valid(truth, each))
                excess = least - truth.length(truth.network)
                assert answer.is_right == (excess <= 0)
                excesses.add(excess)
                holds(verdict.caption, *((excess, "against") if excess > 0 else ()))
        outcomes.add(tuple(answer.is_right for answer, _ in verdicts))
    assert outcomes == {(True, False), (False, True), (True, True)} and max(excesses) > 0
