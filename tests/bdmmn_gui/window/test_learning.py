import numpy as np
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QLabel

from bdmmn_gui.examples import examples
from bdmmn_gui.story.roles import Role
from tests.driver import LEFT, wait_until


def test_the_start_screen_states_the_problem_and_starts_the_course(app):
    welcome = app.area.welcome
    assert welcome.picture.isVisible() and welcome.course.isVisible()
    assert not any(part.isVisible() for part in (app.window.side, app.window.transport))
    welcome.course.click()
    assert np.array_equal(app.document.points, examples()["course"].points)
    assert (app.playback.kind.name, app.playback.index) == ("course", 0)
    assert app.window.learn_page.isVisible() and not welcome.course.isVisible()


def test_the_start_screen_gives_way_to_an_empty_canvas(app):
    app.area.welcome.empty.click()
    assert not app.area.welcome.picture.isVisible() and not len(app.document.points)


def test_why_opens_the_lesson_behind_each_stage_and_esc_returns_to_the_step(app):
    app.open_example("ragged-staircase")
    story, lessons = app.playback.story, {}
    for chapter in story.chapters:
        app.playback.go_to(index := story.steps_of(chapter)[1])
        app.area.links.why.click()
        lessons[chapter] = app.playback.kind.name
        app.press("Right", "Esc")
        assert (app.playback.kind.name, app.playback.index) == ("algorithm", index)
    assert list(lessons.values()) == [
        *("problem", "strips", "blocks", "pairs", "bound", "rounding", "factor-2")
    ]


def test_a_lesson_follows_a_drag_and_a_clicked_pair(app):
    app.open([(0, 0), (10, 40), (20, 30), (30, 20), (40, 10)])
    app.window.commands.modes.tell("problem")
    app.click(app.terminal(0))
    app.click(app.terminal(3))
    assert "from t0 to t3" in app.caption and app.caption.endswith("20 + 30 = 50.")
    app.state.preferences.snap = True
    app.drag(app.terminal(3), app.at(3.5, 2.5))
    assert app.document.points[3].tolist() == [35, 25]
    assert app.playback.index == 0 and "25 + 35 = 60" in app.caption


def test_a_click_in_the_table_of_pairs_shows_that_pairs_splice(app):
    app.open_example("course")
    app.window.commands.modes.tell("pairs")
    app.settle()
    chart = app.area.canvases[1]
    cells = next(s for g in chart.shown.groups for s in g.shapes if s.role is Role.CELL).at
    cell = cells[11 + 4]  # the second row, in which the diagonal is left out
    at = chart.position_of((cell[:2] + cell[2:]) / 2).toPoint()
    QTest.mouseClick(chart.viewport(), LEFT, Qt.KeyboardModifier.NoModifier, at)
    assert app.playback.entry.kind == "spliced" and "From t1 to t5" in app.caption


def test_a_lesson_with_no_instance_offers_an_example(app):
    app.open([(0, 0), (1, 1)])
    app.window.commands.modes.tell("rounding")
    assert "no staircase" in app.caption and app.area.links.example.isVisible()
    app.area.links.example.click()
    assert app.playback.entry.kind == "directed" and not app.area.links.example.isVisible()
    app.press("End")
    app.area.links.sequel.click()
    assert app.playback.kind.name == "factor-2"


def test_the_two_way_network_arrives_from_a_job(app):
    app.open_example("counterexample")
    app.window.commands.modes.tell("problem")
    app.press("End")
    wait_until(lambda: "12 long" in app.caption)
    app.drag(app.terminal(0), app.terminal(0) + QPoint(-30, 30))
    assert "still being worked out" in app.caption


def test_a_chart_has_its_title_in_the_window(app):
    app.open_example("course")
    app.window.commands.modes.tell("empty-rectangles")
    app.press("End")
    app.settle()
    shown = [each.text() for each in app.area.findChildren(QLabel) if each.isVisible()]
    assert "N∅ / optimum" in shown
