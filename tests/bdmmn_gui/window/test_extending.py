"""The story and the tool of docs/architecture.md, added with no change to anything else."""

import re
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest

from bdmmn_gui.cli import main
from bdmmn_gui.story.registry import STORIES
from bdmmn_gui.story.roles import Role
from solver.formats import save_drawing

PAGE = Path(__file__).parents[3] / "docs/architecture.md"
POINTS = [(0, 0), (10, 40), (20, 30), (30, 20), (40, 10)]


@pytest.fixture
def toys(monkeypatch):
    defined = {}
    for source in re.findall(r"```python\n(.*?)```", PAGE.read_text(), re.DOTALL):
        exec(source, defined)
    monkeypatch.setitem(STORIES, "roll-call", defined["RollCall"])
    return defined


def test_a_new_story_is_listed_played_and_presented(toys, launch):
    app = launch()
    app.open(POINTS)
    lessons = app.window.learn_page.list
    assert lessons.item(lessons.count() - 1).text().startswith("Roll call")
    lessons.itemClicked.emit(lessons.item(lessons.count() - 1))
    app.press("Right", "Right")
    assert app.caption == "This is t2."
    marked = [s for g in app.canvas.shown.groups for s in g.shapes if s.role is Role.SUBJECT]
    assert marked[0].at.tolist() == [[2, 3]]
    assert [(s.chapter, s.steps) for s in app.window.transport.timeline.segments()] == [("all", 5)]
    app.press("F5", "Space")
    for _ in range(4):
        app.playback.advance(60)
    assert app.caption == "This is t4." and app.area.status.chapter.text() == "Everyone"


def test_a_new_story_is_exported(toys, qapp, tmp_path):
    save_drawing(source := tmp_path / "points.json", POINTS)
    out = tmp_path / "out.svg"
    assert main(["export", str(source), "-o", str(out), "--story", "roll-call", "--step", "4"]) == 0
    assert "This is t3." in "".join(ElementTree.parse(out).getroot().itertext())


def test_a_new_tool_gets_its_gesture_and_leaves_the_others(toys, app):
    app.open(POINTS)
    app.area.tools.insert(0, toys["Eraser"](app.document))
    app.drag(app.terminal(1), app.terminal(2), app.terminal(3))
    assert np.array_equal(app.document.points, [POINTS[0], POINTS[4]])
    app.press("Ctrl+Z")
    app.click(app.at(0.5, 0.5))
    assert len(app.document.points) == 6
