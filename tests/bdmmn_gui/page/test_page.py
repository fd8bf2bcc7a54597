from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import solver
from bdmmn_gui.examples import examples
from bdmmn_gui.page.density import density
from bdmmn_gui.page.layout import Layout
from bdmmn_gui.page.marks import HEADINGS, Arrows, Density, Markers, Strokes, Texts
from bdmmn_gui.page.projection import Projection
from bdmmn_gui.page.viewport import Viewport, fitted, framing
from bdmmn_gui.story.roles import Role
from bdmmn_gui.story.scene import Axes, Group, Labels
from bdmmn_gui.theme import DARK, LIGHT, channels
from tests.stories import algorithm

pytestmark = pytest.mark.usefixtures("qapp")


def result(points):
    story = algorithm(solver.solve(points))
    return story.solution, story.scenes(len(story) - 1)[0]


def marks_of(scene, viewport, kind, raster=True):
    layout = Layout(scene, viewport, LIGHT, raster)
    marks = [mark for group in scene.groups for mark in layout.marks(group.shapes)]
    return [m for m in marks if isinstance(m, kind) and m.style.role is not Role.BACKDROP]


@given(st.integers(0, 2**32))
def test_density_counts_what_covers_each_cell(seed):
    boxes = np.random.default_rng(seed).uniform(-9, 30, (40, 4))
    boxes[::3, 2] = boxes[::3, 0]
    found = density(LIGHT.style(Role.BOUNDARY), boxes, 1, 0.1, 0.5)
    expected = np.zeros(found.counts.shape, dtype=int)
    for x1, y1, x2, y2 in (np.floor(boxes) - np.tile(found.at[:2], 2)).astype(int):
        expected[min(y1, y2) : max(y1, y2) + 1, min(x1, x2) : max(x1, x2) + 1] += 1
    assert (found.counts == expected).all()


@given(st.integers(0, 2**32), st.floats(1, 30))
def test_every_street_in_view_is_drawn_with_an_arrow_that_points_its_way(seed, zoom):
    solution, scene = result(solver.generate("uniform", 14, seed))
    viewport = framing(scene, 900, 700).zoomed(
        zoom, *np.random.default_rng(seed).uniform(0, 700, 2)
    )
    page = np.column_stack([viewport.to_page(i % 2, solution.segments[:, i]) for i in range(4)])
    arrows = marks_of(scene, viewport, Arrows)
    heads = np.vstack(
        [np.empty((0, 4)), *(np.hstack((a.at, HEADINGS[a.headings])) for a in arrows)]
    )
    for street in page:
        low, high = np.minimum(street[:2], street[2:]), np.maximum(street[:2], street[2:])
        seen = np.minimum(high, (900, 700)) - np.maximum(low, 0)
        if seen.min() >= 0 and seen.max() > 40:
            on_it = ((heads[:, :2] >= low - 1e-6) & (heads[:, :2] <= high + 1e-6)).all(axis=1)
            assert (heads[on_it, 2:] == np.sign(street[2:] - street[:2])).all(axis=1).any()


def test_a_dense_view_is_a_picture_that_turns_into_streets_and_vectors_never_are():
    _, scene = result(solver.generate("uniform", 5000))
    whole = framing(scene, 900, 700)
    assert marks_of(scene, whole, Density) and not marks_of(scene, whole, Arrows)
    assert not marks_of(scene, whole, Density, raster=False)
    close = whole.zoomed(200, 450, 350)
    assert marks_of(scene, close, Arrows) and not marks_of(scene, close, Density)
    assert sum(len(mark.at) for mark in marks_of(scene, close, Strokes)) < 200


@pytest.mark.parametrize("terminal", [0, 29_999])
def test_any_of_many_terminals_is_named_once_few_are_in_view(terminal):
    points = solver.generate("uniform", 30_000)
    _, scene = result(points)
    whole = framing(scene, 900, 700)
    assert not marks_of(scene, whole, Texts)
    close = Viewport(*points[terminal], whole.scale * 60, 900, 700)
    (names,) = marks_of(scene, close, Texts)
    assert f"t{terminal}" in names.texts


@pytest.mark.parametrize("name", examples())
def test_labels_neither_overlap_nor_leave_the_page(name):
    story = algorithm(solver.solve(examples()[name].points))
    for index in range(len(story)):
        scene = story.scenes(index)[0]
        texts = marks_of(scene, framing(scene, 940, 520), Texts)
        boxes = np.vstack([np.empty((0, 4)), *(mark.at for mark in texts)])
        apart = (boxes[:, None, :2] >= boxes[:, 2:]) | (boxes[:, None, 2:] <= boxes[:, :2])
        assert (~apart.any(axis=2)).sum() == len(boxes), scene.caption
        assert (boxes[:, :2] >= 0).all() and (boxes[:, 2:] <= (940, 520)).all(), scene.caption


@given(st.floats(-6, 6), st.floats(-1e4, 1e4))
def test_a_flight_is_continuous_from_end_to_end(exponent, distance):
    start = fitted((0, 0, 1, 1), 800, 600)
    goal = Viewport(distance, 0.5, start.scale * 10**exponent, 800, 600)
    for t, end in ((1e-12, start), (1 - 1e-12, goal)):
        near = start.towards(goal, t)
        assert near.scale == pytest.approx(end.scale, rel=1e-6)
        assert abs(near.x - end.x) * end.scale < 1


@pytest.mark.parametrize("theme", [LIGHT, DARK], ids=["light", "dark"])
def test_text_and_bright_lines_have_the_contrast_that_wcag_asks(theme):
    def luminance(colour):
        values = np.array(channels(colour)) / 255
        linear = np.where(values <= 0.04045, values / 12.92, ((values + 0.055) / 1.055) ** 2.4)
        return linear @ (0.2126, 0.7152, 0.0722) + 0.05

    def contrast(one, other):
        return max(ratio := luminance(one) / luminance(other), 1 / ratio)

    for text in (theme.ink, theme.muted):
        assert min(contrast(text, theme.ground), contrast(text, theme.panel)) >= 4.5
    for role in (Role.BOUNDARY, Role.A, Role.B, Role.COMPLETION, Role.PRUNED, Role.CORNER):
        assert contrast(theme.style(role).colour, theme.ground) >= 3


@settings(max_examples=30)
@given(st.integers(0, 2**32), st.booleans())
def test_separated_ties_are_drawn_side_by_side_in_their_order(seed, raster):
    cells = np.random.default_rng(seed).choice(16, 7, replace=False)
    points = solver.separate_ties(np.column_stack(np.divmod(cells, 4)).astype(float)).points
    _, scene = result(points)
    viewport = framing(scene, 900, 700)
    (dots,) = marks_of(scene, viewport, Markers, raster)
    strokes = np.vstack([mark.at for mark in marks_of(scene, viewport, Strokes, raster)])
    for axis, way in enumerate((1, -1)):
        assert (way * np.diff(dots.at[np.argsort(points[:, axis]), axis]) > 6).all()
        assert np.isin(strokes[:, axis::2], dots.at[:, axis]).all()
        moves = np.abs(dots.at[:, axis] - viewport.to_page(axis, points[:, axis]))
        is_tied = (np.abs(points[:, axis] - points[:, axis, None]) < 0.5).sum(axis=1) > 1
        assert moves.max() < 11 and (moves[~is_tied] < 1e-9).all()


@settings(max_examples=30)
@given(st.integers(0, 2**32))
def test_long_names_are_shortened_rather_than_lost(seed):
    points = solver.generate("uniform", 16, seed)
    names = tuple(f"Saint-Remy-en-Bouzemont <b>{'and ' * index}{index:02}" for index in range(16))
    _, scene = result(points)
    viewport = framing(scene, 900, 700)
    (brief,) = marks_of(replace(scene, names=("Sa…00",) * 16), viewport, Texts)
    (long,) = marks_of(replace(scene, names=names), viewport, Texts)
    assert len(long.texts) >= len(brief.texts) and np.ptp(long.at[:, ::2], axis=1).max() < 190
    for start, end in (text.split("…") for text in long.texts):
        assert start and end and any(n.startswith(start) and n.endswith(end) for n in names)


def test_a_label_of_a_lower_group_keeps_off_the_names_and_an_anchored_one_keeps_to_its_room():
    _, scene = result(solver.generate("uniform", 6))
    viewport = framing(scene, 900, 700)
    notes = Labels(Role.NOTE, scene.terminals, texts=["note"] * 6)
    cell = Labels(Role.NOTE, np.array([(2, 2)]), texts=["Llanfairpwll"], anchor=0)
    groups = (
        Group((notes,)),
        Group((cell, replace(cell, room=60 / viewport.scale))),
        scene.groups[-1],
    )
    notes, whole, cut, names = marks_of(replace(scene, groups=groups), viewport, Texts)
    apart = (notes.at[:, None, :2] >= names.at[:, 2:]) | (notes.at[:, None, 2:] <= names.at[:, :2])
    assert len(notes.at) >= 5 and apart.any(axis=2).all()
    assert whole.texts == ("Llanfairpwll",) and "…" in cut.texts[0]
    assert cut.at[0, 0] == pytest.approx(whole.at[0, 0]) and 40 < np.ptp(cut.at[0, ::2]) <= 60


@settings(max_examples=20)
@given(st.integers(0, 2**32), st.sampled_from([2, 4]), st.sampled_from([np.int32, np.float64]))
def test_what_touches_a_box_is_found_in_arrays_of_any_length(seed, columns, kind):
    random, lines = np.random.default_rng(seed), np.arange(100.0)
    at = random.uniform(0, 99, (random.choice([0, 5, 40_000]), columns)).astype(kind)
    projection = Projection(Axes(lines, lines), Viewport(50, 50, 1, 100, 100))
    x, y = at[:, 0::2], at[:, 1::2]
    touches = (x >= 20.5).any(1) & (x <= 30).any(1) & (y >= 10).any(1) & (y <= 59.5).any(1)
    assert projection.within(at, 20.5, 40.5, 30, 90).tolist() == np.flatnonzero(touches).tolist()
