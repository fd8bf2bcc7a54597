"""What the result, the comparison and the hover cards say, against independent answers."""

from dataclasses import replace
from itertools import chain

import numpy as np
import pytest

import solver
from bdmmn_gui.examples import examples
from bdmmn_gui.story.algorithm.stages import Stage
from bdmmn_gui.story.algorithm.story import Algorithm
from bdmmn_gui.story.comparison import Comparison
from bdmmn_gui.story.context import StoryContext
from bdmmn_gui.story.staging import ViewOptions
from solver.streets import reverse
from tests.cases import BY_NAME, unit_edges
from tests.stories import algorithm, claims, holds, steps, told, values
from tests.truth import Truth, backwards, both_ways

_ROUNDED_STAGES = Stage.ROUNDING, Stage.RESULT


def above(length, least):
    part = 100 * (length - least) / least
    return f"{part:.1f}" if part >= 1 else f"{part:.2f}"


def last_step(solution, optimum=None):
    return Algorithm(StoryContext(solution, optimum=optimum)).entries[-1].build()


def test_the_result_stands_against_the_bound_while_the_optimum_is_unknown():
    for truth, _, step, _ in steps("network"):
        length, strips = truth.length(truth.network), truth.length(truth.strips)
        bound = strips + truth.total(0) + truth.total(1)
        standing = (above(length, bound), "bound", bound) if length > bound else ()
        holds(step.caption, length, *standing, *((strips, length - strips) * (length > strips)))
        assert ("proven optimal" in step.caption) == (length == bound)
        assert values(step) == [strips, length - strips, length, bound, 2 * bound]
        assert "lick" not in step.caption  # the invitation belongs to the window


@pytest.mark.parametrize("name", ["ragged 0", "rounding can lose to empty rectangles"])
def test_the_result_leads_with_the_optimum_once_that_is_known(name):
    case = BY_NAME[name]
    optimum = solver.solve(case["points"], "exact")
    for method, subject in (("paper", "The network is"), ("empty-rectangles", "The network of")):
        solution = solver.solve(case["points"], method)
        truth, step = Truth(solution), last_step(solution, optimum)
        length, least = truth.length(truth.network), case["optimum"]
        standing = (above(length, least), "optimum", least) if length > least else ("optimum",)
        holds(step.caption, length, *standing, case["strips"], length - case["strips"])
        assert step.caption.startswith(subject) and ("% above" in step.caption) == (length > least)
        assert values(step)[2:5] == [length, least, case["lower_bound"]]
    assert last_step(optimum, optimum).caption.startswith(f"The optimum is {least:,g} long: proven")


def test_an_optimal_network_far_above_its_bound_is_called_optimal():
    points = [(0, 2), (1, 1), (2, 0), (1002, 1002)]
    assert "33." in last_step(solver.solve(points)).caption
    caption = last_step(solver.solve(points), solver.solve(points, "exact")).caption
    assert "as short as the optimum" in caption and "%" not in caption


def test_the_comparison():
    for solution, truth in told():
        other = solver.solve(solution.terminals, "empty-rectangles").with_flipped(solution.flipped)
        networks = {"algorithm": truth.network, "empty rectangles": unit_edges(other.streets())}
        for pair in ((solution, other), (other, solution)):
            scenes = Comparison.of(*pair).scenes(algorithm(solution).axes(0), ViewOptions())
            names = [scene.title.partition(":")[0].lower() for scene in scenes]
            lengths = [truth.length(networks[name]) for name in names]
            holds(" ".join(scene.title for scene in scenes), *lengths)
            caption, longer = scenes[0].caption, int(lengths[1] >= lengths[0])
            own, theirs = networks[names[longer]], networks[names[1 - longer]]
            parts = own - both_ways(theirs), theirs - both_ways(own), own & backwards(theirs)
            counts = [len(edges) for edges in parts if edges]
            least, most = sorted(lengths)
            excess = ("against", least, above(most, least)) if most > least else ()
            holds(caption, most, *excess, *counts)
            assert ("% more." in caption) == (most > least)
            verbs = [verb in caption for verb in ("extra", "lacks", "opposite")]
            assert verbs == [bool(edges) for edges in parts]
            assert names[longer] in caption if counts else "the same" in caption


def test_a_comparison_of_equally_long_networks_gives_that_length():
    solution = solver.solve([(0, 0), (1, 3), (2, 2), (3, 1)])
    turned = replace(solution.completion, streets=reverse(solution.completion.streets))
    comparison = Comparison.of(solution, replace(solution, completion=turned))
    scene, _ = comparison.scenes(algorithm(solution).axes(0), ViewOptions())
    assert scene.caption.startswith("The two networks are equally long, 22.")


def findings(story, chapter, edges):
    for edge in sorted(edges)[:: len(edges) // 12 + 1]:
        spot = (edge[0] + edge[2]) / 2, (edge[1] + edge[3]) / 2
        finding = story.probe(story.end_of(chapter), spot, [spot])
        lit = both_ways(unit_edges(finding.highlight.at))
        assert edge in lit
        yield edge, finding, lit


def test_hovering_over_strips_and_terminals():
    for solution, truth in told():
        story = algorithm(solution)
        for edge, finding, lit in findings(story, Stage.STRIPS, truth.strips):
            axis = int("neighbours in y" in finding.detail)
            assert finding.subject in truth.neighbours[axis]
            assert edge in truth.outline(*finding.subject) and lit <= both_ways(truth.strips)
            holds(finding.title, truth.length(lit) / 2)
            holds(finding.detail, truth.names(finding.subject), "xy"[axis], "each other")
        for pair in truth.neighbours[0][:4] + truth.neighbours[1][:4]:
            spot = tuple(np.minimum(*(truth.at[each] for each in pair)) + 0.5)
            finding = story.probe(story.end_of(Stage.STRIPS), spot, [])
            axis, pair = int(finding.title.startswith("Horizontal")), finding.subject
            assert pair in truth.neighbours[axis] and truth.at[pair[0]][axis] == int(spot[axis])
            holds(finding.title, ("Vertical", "Horizontal")[axis], truth.names(pair))
            holds(finding.detail, "xy"[axis], truth.length(truth.outline(*pair)) / 2)
        for terminal in range(truth.size):
            facts = " ".join(story.terminal_facts(terminal))
            assert ("cut terminal" in facts) == (terminal in truth.cuts)
            holds(
                facts,
                *(f"S{n}" for n, s in enumerate(truth.staircases, 1) if terminal in s.corners),
            )


def test_hovering_over_the_optimum_names_the_staircase():
    solution = solver.solve(examples()["four-quadrants"].points, "exact")
    story, truth = algorithm(solution), Truth(solution)
    for number, own in enumerate(truth.staircases, 1):
        for _, finding, lit in findings(story, Stage.RESULT, own.completion):
            holds(f"{finding.title} {finding.detail}", truth.length(lit) / 2, f"S{number}")


def test_hovering_in_staircases():
    for solution, truth in told():
        story = algorithm(solution)
        for number, own in enumerate(truth.staircases[:4], 1):
            finding = story.probe(len(story) - 1, own.point(1.5, 1.5), [])
            holds(finding.title, f"S{number}", len(own.corners))
            added = truth.length(own.completion)
            holds(finding.detail, truth.names(own.corners), "A B", own.bound, added)
            segments = {
                f"{'AB'[tree.side]} {truth.name(s.corner)} S{number}": (tree, s)
                for tree in own.trees
                for s in tree.segments.values()
            }
            paid = set().union(*(tree.whole(s) for tree, s in segments.values()))
            for _, finding, lit in findings(story, Stage.NETWORKS, paid):
                side, length = claims(finding.title).split()
                tree, segment = segments[f"{side} {claims(finding.detail).removeprefix('A B ')}"]
                assert (
                    lit == both_ways(tree.whole(segment)) and float(length) == truth.length(lit) / 2
                )
            added_streets = (findings(story, s, own.completion) for s in _ROUNDED_STAGES)
            for edge, finding, lit in chain(*added_streets):
                holds(finding.title, truth.length(lit) / 2)
                step, whose = claims(finding.detail).split(" ", 1)
                tree, segment = segments[whose]
                c, detour, b, _ = tree.cell(segment)
                parts = {
                    "1 kept": tree.whole(segment),
                    "2 made it the inner": tree.pruned(segment, -1),
                    "2 made it the outer": tree.pruned(segment, 1),
                    "3 added it as the connector": c,
                    "3 added it as a replacement": detour | b,
                }
                (said,) = (part for words, part in parts.items() if words in finding.detail)
                assert edge in said and (step == "1") == segment.is_kept
