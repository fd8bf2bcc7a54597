import numpy as np
import pytest

import bdmmn_gui
import solver
from bdmmn_gui.examples import examples
from bdmmn_gui.story.roles import Role
from bdmmn_gui.story.staging import ViewOptions
from tests.stories import algorithm

HARD = examples()["hard-input"].points


def marks(points, evenness):
    story = algorithm(solver.solve(points))
    (scene,) = story.scenes(len(story) - 1, options=ViewOptions(evenness))
    return {shape.role: shape for shape in scene.groups[-1].shapes}


@pytest.mark.parametrize("axis", [0, 1])
def test_even_spacing_marks_the_one_wide_gap_with_its_width(axis):
    points = HARD if axis else HARD[:, ::-1]
    found = marks(points, 1)
    below = (points[:, axis] < 700).sum()
    assert found[Role.WIDE_GAP].at[0, axis::2].tolist() == [below - 0.5] * 2
    assert found[Role.NOTE].texts == ["gap 1,398"]


def test_true_spacing_and_ordinary_gaps_have_no_mark():
    assert Role.WIDE_GAP not in marks(HARD, 0)
    assert Role.WIDE_GAP not in marks(np.array(examples()["course"].points), 1)


def test_a_figure_that_is_cramped_by_a_wide_gap_suggests_even_spacing():
    assert "even spacing" in " ".join(bdmmn_gui.figure(HARD).notes)
    assert not bdmmn_gui.figure(HARD, even_spacing=True).notes
