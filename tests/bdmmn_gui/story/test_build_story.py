import re

import numpy as np
import pytest
from hypothesis import given, settings

import solver
from bdmmn_gui.story.build.advice import LESSONS
from bdmmn_gui.story.build.aids import Aids, Rival
from bdmmn_gui.story.build.story import Build
from bdmmn_gui.story.context import StoryContext
from bdmmn_gui.story.registry import STORIES
from tests.solver.test_building import scribble, seeds, small


def test_every_hint_has_a_lesson():
    assert all(STORIES[name].mode == "learn" for name in LESSONS.values())


@settings(max_examples=8)
@given(small, seeds)
def test_each_picture_on_the_way_is_calm_and_its_numbers_are_true(points, random):
    paper, best = solver.solve(points), solver.solve(points, "exact")
    others = solver.solve(points, "empty-rectangles").segments
    clutter = paper.stages.grid.place(scribble(len(points), 6, random))
    segments = np.vstack((others[random.random(len(others)) < 0.9], clutter, (0.5, 0, 3, 7)))
    pair = tuple(random.permutation(len(points))[:2].tolist())

    def told(selection=(), **aids):
        story = Build(StoryContext(paper, None, selection, best, segments, aids=Aids(**aids)))
        scene = story.scenes(0)[0]
        assert len(scene.legend) <= 5 and 1 <= len(re.findall(r"\.( |$)", scene.caption)) <= 2
        return story, scene.caption

    def length(of):
        return np.abs(of[:, 2:] - of[:, :2]).sum()

    while True:
        story, caption = told(hinting=True)
        told(rival=Rival.of(best))
        if not story.survey.is_faulty:
            missing = solver.missing_pairs(points, segments).tolist()
            assert ("has no path" in told(pair)[1]) == (list(pair) in missing)
            assert f" {length(segments):,g} long" in told()[1]
            total = len(points) * (len(points) - 1)
            counts = f"{total - len(missing)} of the {total}" if missing else f"All {total}"
            assert told()[1].startswith(counts.replace("All 2", "Both") if total == 2 else counts)
        if story.is_valid and not story.is_optimal:
            unsure = Build(StoryContext(paper, segments=segments)).step(0).caption
            assert unsure.endswith(f"the algorithm’s {paper.length:,g}.") or (
                length(segments) == pytest.approx(paper.lower_bound)
            )
        if not story.hint:
            break
        after = story.hint.followed(story.survey)
        if saving := re.search(r"saves ([\d,]+)", caption):
            assert length(segments) - length(after) == pytest.approx(
                int(saving[1].replace(",", ""))
            )
        segments = after
    assert caption.endswith(f"{best.length:,g} long, and none is shorter.")
