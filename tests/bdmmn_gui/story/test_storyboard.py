import re
from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import solver
from bdmmn_gui.examples import examples
from bdmmn_gui.story import probe
from bdmmn_gui.story.comparison import differences
from bdmmn_gui.story.pseudocode import PSEUDOCODE
from bdmmn_gui.story.roles import ROUNDED_ROLES, Layer, Role
from bdmmn_gui.story.step import Stage
from bdmmn_gui.story.storyboard import MOTION_SECONDS, Storyboard, ViewOptions
from bdmmn_gui.story.words import brief_number, names, number
from tests.cases import BY_NAME, staircase_rich, unit_edges

each_example = pytest.mark.parametrize("name", examples())


def board_of(name):
    return Storyboard(solver.solve(examples()[name].points))


def content(scene):
    def described(shape):
        return {key: np.asarray(value).tolist() for key, value in vars(shape).items()}

    groups = [(g.opacity, g.wipe, [described(s) for s in g.shapes]) for g in scene.groups]
    return scene.caption, scene.legend, scene.focus, groups


def drawn(scene, *roles):
    shapes = [s.at for group in scene.groups for s in group.shapes if s.role in roles]
    return unit_edges(np.vstack([np.empty((0, 4)), *shapes]))


@each_example
def test_a_scene_does_not_depend_on_the_way_to_it(name):
    board = board_of(name)
    moments = [(index, t) for index in range(len(board)) for t in (0.45, 1)]
    forwards = {moment: content(board.scene(*moment)) for moment in moments}
    scrubbed = [moments[place] for place in np.random.default_rng(0).permutation(len(moments))]
    for route in (moments[::-1], scrubbed):
        fresh = board_of(name)
        assert all(content(fresh.scene(*moment)) == forwards[moment] for moment in route)


def test_the_examples_hold_every_kind_of_rounding_step():
    kinds = {name: {entry.kind for entry in board_of(name).entries} for name in examples()}
    assert set.union(*kinds.values()) >= {
        *("streets", "keep", "slide", "link", "completion", "all rounded"),
        *("connector", "replacement path", "replacement path at a base"),
    }
    assert "replacement path" in kinds["replacement-path"] and "cut" in kinds["several-blocks"]
    assert set(board_of("four-quadrants").context.stairs.quadrant) == {1, 2, 3, 4}
    losing = examples()["rounding-loses"].points
    assert solver.solve(losing).length > solver.solve(losing, "empty-rectangles").length


@settings(max_examples=25)
@given(staircase_rich(most_corners=8, most_parts=2), st.data())
def test_every_step_is_well_formed_and_rounding_ends_at_the_solvers_network(points, data):
    solution = solver.solve(points)
    blocks = st.sets(st.integers(0, len(solution.stages.blocks) - 1))
    solution = solution.with_flipped(data.draw(blocks))
    staircases = len(solution.stages.staircases)
    board = Storyboard(solution, data.draw(st.integers(0, staircases - 1)) if staircases else None)
    completion = solution.orient(solution.completion.streets)
    assert all(a.stage.position <= b.stage.position for a, b in pairwise(board.entries))
    for index, entry in enumerate(board.entries):
        scene, step = board.scene(index), board.step(index)
        assert 1 <= len(re.findall(r"\.(?: |$)", scene.caption)) <= 2, scene.caption
        assert all(int(t) < len(points) for t in re.findall(r"\bt(\d+)", scene.caption))
        assert 0 <= step.line < len(PSEUDOCODE[entry.stage]) and scene.legend
        assert content(board.scene(index, 0.0)) != content(scene)
        if entry.kind == "completion":
            own = completion[solution.completion.owner == entry.staircase]
            assert unit_edges(own) <= drawn(scene, *ROUNDED_ROLES) <= unit_edges(completion)
        if entry.kind == "all rounded":
            assert drawn(scene, *ROUNDED_ROLES) == unit_edges(completion)
        if step.table and entry.kind == "choice":
            assert drawn(scene, Role.BOUNDARY) == unit_edges(board.context.strip_streets)
            costs = [float(fact.value.replace(",", "")) for fact in step.facts]
            (winner,) = (fact.value for fact in step.facts if fact.marked)
            assert winner == number(min(costs)) == step.table.cell(*step.table.current)
    result = drawn(board.scene(len(board) - 1), Role.BOUNDARY, Role.COMPLETION)
    assert result == unit_edges(solution.streets())


def test_a_small_drawing_has_a_step_for_every_item():
    board = board_of("ragged-staircase")
    kinds, stages = [entry.kind for entry in board.entries], board.solution.stages
    assert kinds.count("strip") == 2 * 19 and kinds.count("bases") == len(stages.staircases)
    assert kinds.count("slide") == sum(len(side.moved_corner) for side in stages.rounded)


@pytest.mark.parametrize("family", ["uniform", "clustered", "ragged", "fan", "blocks"])
def test_a_large_drawing_plays_within_minutes_and_any_staircase_opens_in_full(family):
    solution = solver.solve(solver.generate(family, 400))
    board = Storyboard(solution)
    assert sum(MOTION_SECONDS + board.hold_seconds(i) for i in range(len(board))) < 5 * 60
    assert all(board.scene(index).caption for index in range(len(board)))
    last = len(solution.stages.staircases) - 1
    full = Storyboard(solution, last)
    kinds = [full.entries[index].kind for index in full.steps_of(staircase=last)]
    moved = sum(
        (solution.stages.staircases.owner[s.moved_corner] == last).sum()
        for s in solution.stages.rounded
    )
    assert "choices" not in kinds and kinds.count("slide") == moved


@pytest.mark.parametrize("count", [0, 1, 2, 3])
def test_the_smallest_drawings_have_a_picture_for_every_stage(count):
    board = Storyboard(solver.solve([(step, step) for step in range(count)]))
    assert all(board.scene(board.end_of(stage)).caption for stage in Stage)


def test_view_options_change_the_picture_and_no_number():
    board = board_of("first-look")
    last = len(board) - 1
    true, even = board.scene(last), board.scene(last, options=ViewOptions(evenness=1))
    gaps = np.diff([even.axes.xs, even.axes.ys])
    assert gaps == pytest.approx(np.full_like(gaps, gaps[0, 0])) and even.caption == true.caption
    hidden = board.scene(last, options=ViewOptions(hidden=frozenset([Layer.STRIPS])))
    assert drawn(true, Role.BOUNDARY) and not drawn(hidden, Role.BOUNDARY)


@settings(max_examples=15)
@given(staircase_rich(most_corners=6, most_parts=2))
def test_every_edge_of_the_network_leads_to_a_step_that_shows_it(points):
    board = Storyboard(solver.solve(points))
    roles = (Role.BOUNDARY, *ROUNDED_ROLES)
    for x1, y1, x2, y2 in sorted(unit_edges(board.solution.streets()))[::3]:
        spot = (x1 + x2) / 2, (y1 + y2) / 2
        finding = probe.probe(board.context, Stage.RESULT, spot, [spot])
        full = Storyboard(board.solution, finding.staircase)
        step = probe.step_that_made(full, finding)
        assert full.entries[step].stage is finding.stage
        assert {(x1, y1, x2, y2), (x2, y2, x1, y1)} & drawn(full.scene(step), *roles)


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
    board = Storyboard(solver.solve(BY_NAME["counterexample"]["points"]))
    assert board.scene(2).caption.endswith("2 × (1 + 4) = 10.")
    assert "28 + 2 + 2 = 32" in board.scene(len(board) - 2).caption


def test_words():
    assert [names(range(n)) for n in (1, 3, 9)] == ["t0", "t0, t1 and t2", "t0, t1, …, t8"]
    assert [number(v) for v in (0.1 + 0.2, 1234567.8, 3e-9)] == ["0.3", "1,234,568", "3e-09"]
    assert [brief_number(v) for v in (105, 0.000412345, 3.2649e9)] == ["105", "0.00041", "3.265e9"]
