import re
from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import solver
from bdmmn_gui.examples import examples
from bdmmn_gui.story.algorithm import probe
from bdmmn_gui.story.algorithm.stages import Stage
from bdmmn_gui.story.comparison import differences
from bdmmn_gui.story.roles import NETWORK_ROLES, ROUNDED_ROLES, Layer, Role
from bdmmn_gui.story.staging import ViewOptions
from bdmmn_gui.story.words import brief_number, number
from tests.cases import BY_NAME, staircase_rich, unit_edges
from tests.stories import algorithm, drawn

each_example = pytest.mark.parametrize("name", examples())


def story_of(name):
    return algorithm(solver.solve(examples()[name].points))


def content(scene):
    def described(shape):
        return {key: np.asarray(value).tolist() for key, value in vars(shape).items()}

    groups = [(g.opacity, g.wipe, [described(s) for s in g.shapes]) for g in scene.groups]
    return scene.caption, scene.legend, scene.focus, groups


@each_example
def test_a_scene_does_not_depend_on_the_way_to_it(name):
    story = story_of(name)
    moments = [(index, t) for index in range(len(story)) for t in (0.45, 1)]
    forwards = {moment: content(story.scenes(*moment)[0]) for moment in moments}
    scrubbed = [moments[place] for place in np.random.default_rng(0).permutation(len(moments))]
    for route in (moments[::-1], scrubbed):
        fresh = story_of(name)
        assert all(content(fresh.scenes(*moment)[0]) == forwards[moment] for moment in route)


def test_the_examples_hold_every_kind_of_rounding_step():
    kinds = {name: {entry.kind for entry in story_of(name).entries} for name in examples()}
    assert set.union(*kinds.values()) >= {
        *("streets", "keep", "slide", "link", "completion", "all rounded"),
        *("connector", "replacement path", "replacement path at a base"),
    }
    assert "replacement path" in kinds["replacement-path"] and "cut" in kinds["several-blocks"]
    assert set(story_of("four-quadrants").context.stairs.quadrant) == {1, 2, 3, 4}
    losing = examples()["rounding-loses"].points
    assert solver.solve(losing).length > solver.solve(losing, "empty-rectangles").length


@settings(max_examples=25)
@given(staircase_rich(most_corners=8, most_parts=2), st.data())
def test_every_step_is_well_formed_and_rounding_ends_at_the_solvers_network(points, data):
    solution = solver.solve(points)
    blocks = st.sets(st.integers(0, len(solution.stages.blocks) - 1))
    solution = solution.with_flipped(data.draw(blocks))
    staircases = len(solution.stages.staircases)
    story = algorithm(solution, data.draw(st.integers(0, staircases - 1)) if staircases else None)
    completion = solution.orient(solution.completion.streets)
    order = list(Stage).index
    assert all(order(a.chapter) <= order(b.chapter) for a, b in pairwise(story.entries))
    for index, entry in enumerate(story.entries):
        scene, step = story.scenes(index)[0], story.step(index)
        assert 1 <= len(re.findall(r"\.(?: |$)", scene.caption)) <= 2, scene.caption
        assert all(int(t) < len(points) for t in re.findall(r"\bt(\d+)", scene.caption))
        assert 0 <= step.line < len(story.chapters[entry.chapter].pseudocode) and scene.legend
        assert content(story.scenes(index, 0.0)[0]) != content(scene)
        if entry.kind == "completion":
            own = completion[solution.completion.owner == entry.staircase]
            assert unit_edges(own) <= drawn(scene, *ROUNDED_ROLES) <= unit_edges(completion)
        if entry.kind == "all rounded":
            assert drawn(scene, *ROUNDED_ROLES) == unit_edges(completion)
        if step.table and entry.kind == "choice":
            assert drawn(scene, Role.BOUNDARY) == unit_edges(story.context.strip_streets)
            costs = [float(fact.value.split()[-1].replace(",", "")) for fact in step.facts]
            (winner,) = (fact.value.split()[-1] for fact in step.facts if fact.marked)
            assert winner == number(min(costs)) == step.table.cell(*step.table.current)
    result = drawn(story.scenes(len(story) - 1)[0], Role.BOUNDARY, Role.COMPLETION)
    assert result == unit_edges(solution.streets())


def test_a_small_drawing_has_a_step_for_every_item():
    story = story_of("ragged-staircase")
    kinds, stages = [entry.kind for entry in story.entries], story.solution.stages
    assert kinds.count("strip") == 2 * 19 and kinds.count("bases") == len(stages.staircases)
    assert kinds.count("slide") == sum(len(side.moved_corner) for side in stages.rounded)


@pytest.mark.parametrize("family", ["uniform", "clustered", "ragged", "fan", "blocks"])
def test_a_large_drawing_plays_within_minutes_and_any_staircase_opens_in_full(family):
    solution = solver.solve(solver.generate(family, 400))
    story = algorithm(solution)
    assert (
        sum(
            (e.seconds + story.hold_seconds(i)) / story.pace(i) for i, e in enumerate(story.entries)
        )
        < 5 * 60
    )
    assert all(story.scenes(index)[0].caption for index in range(len(story)))
    last = len(solution.stages.staircases) - 1
    full = algorithm(solution, last)
    kinds = [full.entries[index].kind for index in full.steps_of(staircase=last)]
    moved = sum(
        (solution.stages.staircases.owner[s.moved_corner] == last).sum()
        for s in solution.stages.rounded
    )
    assert "choices" not in kinds and kinds.count("slide") == moved


@pytest.mark.parametrize("count", [0, 1, 2, 3])
def test_the_smallest_drawings_have_a_picture_for_every_stage(count):
    story = algorithm(solver.solve([(step, step) for step in range(count)]))
    assert all(story.scenes(story.end_of(stage))[0].caption for stage in Stage)


def test_view_options_change_the_picture_and_no_number():
    story = story_of("first-look")
    last = len(story) - 1
    true, even = story.scenes(last)[0], story.scenes(last, options=ViewOptions(evenness=1))[0]
    gaps = np.diff([even.axes.xs, even.axes.ys])
    assert gaps == pytest.approx(np.full_like(gaps, gaps[0, 0])) and even.caption == true.caption
    hidden = story.scenes(last, options=ViewOptions(hidden=frozenset([Layer.STRIPS])))[0]
    assert drawn(true, Role.BOUNDARY) and not drawn(hidden, Role.BOUNDARY)


@settings(max_examples=15)
@given(staircase_rich(most_corners=6, most_parts=2))
def test_every_edge_of_the_network_leads_to_a_step_that_shows_it(points):
    story = algorithm(solver.solve(points))
    roles = (Role.BOUNDARY, *NETWORK_ROLES)
    for x1, y1, x2, y2 in sorted(unit_edges(story.solution.streets()))[::3]:
        spot = (x1 + x2) / 2, (y1 + y2) / 2
        finding = probe.probe(story.context, Stage.RESULT, spot, [spot])
        full = algorithm(story.solution, finding.staircase)
        step = full.step_that_made(finding)
        assert full.entries[step].chapter is finding.chapter
        assert {(x1, y1, x2, y2), (x2, y2, x1, y1)} & drawn(full.scenes(step)[0], *roles)


@settings(max_examples=25)
@given(staircase_rich(most_corners=6, most_parts=2))
def test_differences_agree_with_sets_of_edges(points):
    own, other = solver.solve(points), solver.solve(points, "empty-rectangles")
    mine, theirs = unit_edges(own.streets()), unit_edges(other.streets())
    against = {(x2, y2, x1, y1) for x1, y1, x2, y2 in theirs}
    found, _ = differences(own.completion, other.completion)
    assert unit_edges(found.reversed) == mine & against
    assert unit_edges(found.extra) == mine - theirs - against


def test_captions_use_the_drawings_own_numbers():
    story = algorithm(solver.solve(BY_NAME["counterexample"]["points"]))
    assert story.scenes(2)[0].caption.endswith("2 × (1 + 4) = 10.")
    assert "28 + 2 + 2 = 32" in story.scenes(len(story) - 2)[0].caption


def test_words():
    names = story_of("crowd").context.names
    assert [names(range(n)) for n in (1, 3, 9)] == ["t0", "t0, t1 and t2", "t0, t1, …, t8"]
    assert [number(v) for v in (0.1 + 0.2, 1234567.8, 3e-9)] == ["0.3", "1,234,568", "3e-09"]
    assert [brief_number(v) for v in (105, 0.000412345, 3.2649e9)] == ["105", "0.00041", "3.265e9"]
