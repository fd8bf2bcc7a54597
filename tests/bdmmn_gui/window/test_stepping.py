from collections import Counter

import numpy as np
import pytest
from PySide6.QtCore import QEvent, QPoint, Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtTest import QTest
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractItemView,
    QAbstractSlider,
    QApplication,
    QComboBox,
    QHeaderView,
    QScrollBar,
)

import solver
from bdmmn_gui.examples import examples
from bdmmn_gui.panels.table import MatrixView
from bdmmn_gui.story.algorithm.stages import Stage
from bdmmn_gui.theme import DARK, LIGHT, channels
from bdmmn_gui.window import Window
from tests.driver import LEFT, wait_until


def test_keys_step_wherever_the_focus_is(app):
    app.open_example("first-look")
    side = app.window.side
    for focus in (app.canvas, side.lengths.method, side.tabs.tabBar(), app.window.transport.speed):
        focus.setFocus()
        app.press("Home", "Right", "Right", "Left")
        assert app.playback.index == 1
        stages = []
        for _ in range(6):
            app.press("PgDown")
            stages.append(app.playback.entry.chapter)
        assert stages == list(Stage)[1:]
        app.press("PgUp")
        assert app.playback.entry.chapter is Stage.ROUNDING
        app.press("End")
        assert app.caption.startswith("The network is 176 long")


def test_play_starts_from_the_beginning_shows_every_step_and_stops(app):
    app.open_example("counterexample")
    app.state.preferences.reduce_motion = False
    assert not app.playback.playing
    app.press("]", "]", "]", "Space")
    assert app.state.preferences.speed == 4 and app.analysis.compared is None
    seen = []
    while app.playback.playing:
        seen.append((app.playback.index, app.playback.t))
        app.playback.advance(0.05)
    assert seen == sorted(seen) and app.playback.t == 1
    moving = {index for index, t in seen if 0 < t < 1}
    assert moving == set(range(len(app.playback.story)))


def test_play_speeds_up_along_the_strips_and_stepping_does_not(app):
    app.open_example("first-look")
    app.state.preferences.reduce_motion = False
    app.press("Home", "PgDown", "Space")
    ticks = Counter()
    while app.playback.entry.kind == "strip":
        ticks[app.playback.index] += 1
        app.playback.advance(0.1)
    spent = list(ticks.values())
    assert spent == sorted(spent, reverse=True) and spent[-1] < spent[1] / 2
    app.press("Left", "Left", "Right")
    app.playback.advance(0.65)
    assert app.playback.t == pytest.approx(0.5, abs=0.1)


def test_the_list_shows_a_split_on_hover_and_keeps_it_on_a_click(app):
    app.open_example("ragged-staircase")
    app.window.resize(1024, 640)
    app.playback.go_to(58)
    QApplication.processEvents()
    listed, own = app.window.side.details.facts, app.caption
    rows = [listed.visualRect(listed.model().index(row, 0)) for row in range(len(listed.facts))]
    assert len(rows) == 13 and listed.viewport().rect().contains(rows[-1])
    app.surface = listed.viewport()
    app.move(rows[1].center())
    assert listed.facts[1].value in app.caption and app.caption != own
    QApplication.sendEvent(listed, QEvent(QEvent.Type.Leave))
    assert app.caption == own
    app.click(rows[2].center())
    app.press("Down")
    QApplication.sendEvent(listed, QEvent(QEvent.Type.Leave))
    assert listed.facts[3].value in app.caption and app.playback.index == 58
    app.press("Right", "Left")
    assert app.caption == own


def test_examples_open_at_their_start_and_the_result_invites_a_click(app):
    invitation = app.area.invitation
    for example in list(examples().values())[:3]:
        app.command(example.title)
        assert app.playback.index == 0 and not (app.analysis.compared or invitation.isVisible())
    app.press("End")
    assert invitation.isVisible() and "two terminals" in invitation.text()
    app.click(app.terminal(1))
    assert "second" in invitation.text()
    app.click(app.terminal(4))
    assert app.caption.startswith("The path from t1 to t4") and not invitation.isVisible()


@pytest.mark.parametrize("slope", [1, -1])
def test_the_invitation_hides_no_terminal(app, slope):
    app.open([(x, slope * x) for x in range(12)])
    for _ in range(12):
        app.camera.pan(40, 0)
        card = app.area.invitation
        assert card.isVisible()
        assert not any(card.geometry().contains(app.terminal(each)) for each in range(12))


def test_the_clock_moves_a_step(app):
    app.open_example("first-look")
    app.state.preferences.reduce_motion = False
    app.press("Home", "Right")
    assert app.playback.t == 0
    wait_until(lambda: app.playback.t == 1)
    assert app.playback.index == 1


def test_a_step_looks_the_same_however_it_is_reached(app):
    app.open_example("replacement-path")
    app.press("Home")
    steps, forwards = range(len(app.playback.story)), []
    for _ in steps:
        forwards.append((app.caption, app.picture()))
        app.press("Right")
    for caption, picture in reversed(forwards):
        assert caption == app.caption and (picture == app.picture()).all()
        app.press("Left")
    for index in np.random.default_rng(0).permutation(steps).tolist():
        app.playback.scrub(index + 1)
        assert (forwards[index][1] == app.picture()).all()


def test_the_picture_does_not_flicker_when_the_view_comes_to_rest(app):
    app.open(solver.generate("uniform", 200))
    app.settle()
    for stage in Stage:
        app.playback.scrub(app.playback.story.end_of(stage) + 1)
        for dimmed in (False, True):
            app.canvas.show_overlay((), dimmed)
            app.camera.pan(1, 0)
            moving, resting = app.picture().astype(int), app.picture()
            assert np.abs(moving - resting).max() <= 4  # blending rounds to eight bits


def test_the_timeline_scrubs_and_its_names_jump(app):
    app.open_example("first-look")
    app.state.preferences.reduce_motion = False
    timeline = app.window.transport.timeline
    strips = timeline.segments()[1]
    QTest.mouseClick(timeline, LEFT, pos=QPoint(round(strips.x(strips.first + 6.5)), 30))
    app.playback.advance(10)
    assert (app.playback.index, app.playback.t) == (strips.first + 6, 1)
    QTest.mousePress(timeline, LEFT, pos=QPoint(round(strips.x(strips.first + 3.5)), 30))
    assert app.playback.index == strips.first + 3 and app.playback.t == pytest.approx(0.5, abs=0.1)
    before = app.playback.t
    app.press("Shift+Right")
    assert app.playback.t == pytest.approx(before + 0.1, abs=1e-5)
    QTest.mouseClick(timeline, LEFT, pos=QPoint(round(timeline.segments()[5].left) + 9, 8))
    assert app.playback.entry.kind == "streets"


def test_an_edit_during_play_pauses_and_keeps_the_stage(app):
    app.open_example("first-look")
    app.press("PgUp", "Space")
    app.drag(app.terminal(3), app.terminal(3) + QPoint(8, 8))
    assert not app.playback.playing and app.playback.entry.chapter is Stage.ROUNDING
    app.press("Ctrl+Del", "Ctrl+Z")
    assert app.playback.entry.chapter is Stage.ROUNDING


def test_an_edit_keeps_the_step_and_undo_finds_it_again(app):
    app.open_example("first-look")
    app.press("Home", *["Right"] * 7)
    caption = app.caption
    app.drag(app.terminal(0), app.terminal(0) + QPoint(-20, 10))
    assert app.playback.index == 7
    app.document.remove(range(3, 7))
    app.press("Ctrl+Z", "Ctrl+Z")
    assert app.caption == caption


def test_a_click_while_presenting_steps_and_adds_nothing(app):
    app.open_example("first-look")
    app.press("F5", "Home")
    app.click((10, 10))
    assert app.playback.index == 1 and not app.document.modified


def test_a_view_that_shrinks_for_a_moment_comes_back(app):
    app.open_example("first-look")
    app.press("T")
    before = app.camera.viewport
    app.camera.resize(before.width, before.height / 3)
    app.camera.resize(before.width, before.height)
    assert app.camera.viewport == before


def test_the_camera_follows_until_the_user_takes_it(app):
    app.open_example("crowd")
    whole = app.camera.viewport
    app.press("PgUp")
    assert app.camera.viewport.scale > 3 * whole.scale
    app.drag((5, 5), (40, 40))
    taken = app.camera.viewport
    app.press("Right", "End")
    assert app.camera.viewport == taken
    app.press("F")
    assert app.camera.viewport == whole


def test_the_wheel_zooms_about_the_mouse(app):
    app.open_example("first-look")
    before, scale = app.terminal(3), app.camera.viewport.scale
    app.wheel(before, 3)
    assert app.camera.viewport.scale > 1.5 * scale
    assert (app.terminal(3) - before).manhattanLength() <= 2


def test_a_click_on_a_grouped_staircase_goes_through_it(app):
    app.open(solver.generate("uniform", 30))
    app.press("Home", *["PgDown"] * 4, "Left")
    context = app.playback.story.context
    staircase = int(np.flatnonzero(context.others)[3])
    box = context.regions(context.only(staircase)).at[0]
    app.press("E")
    app.click(app.at(*(box[:2] + box[2:]) / 2))
    assert len(app.document.points) == 30
    assert (app.playback.entry.staircase, app.playback.entry.kind) == (staircase, "bases")
    assert app.playback.story.steps_of(Stage.ROUNDING, staircase)


def test_themes_layers_and_presenting(app):
    app.open_example("first-look")
    assert tuple(app.picture()[2, 2]) == channels(LIGHT.ground)
    app.command("Dark")
    labelled = app.picture()
    assert tuple(labelled[2, 2]) == channels(DARK.ground)
    app.press("L")
    assert app.picture().sum() < labelled.sum()
    small = app.area.caption.label.font().pixelSize()
    app.press("F5", "Home")
    assert not (app.window.side.isVisible() or app.window.transport.isVisible())
    assert app.area.caption.label.font().pixelSize() > small and app.playback.index == 0
    app.press("Esc")
    assert app.window.side.isVisible()


def test_the_theme_follows_the_system_unless_one_is_chosen(app, monkeypatch):
    hints = QGuiApplication.styleHints()
    monkeypatch.setattr(type(hints), "colorScheme", lambda _: Qt.ColorScheme.Dark)
    hints.colorSchemeChanged.emit(Qt.ColorScheme.Dark)
    assert tuple(app.picture()[2, 2]) == channels(DARK.ground)
    app.command("Light")
    assert tuple(app.picture()[2, 2]) == channels(LIGHT.ground)


def test_preferences_and_layout_are_remembered(launch):
    first = launch()
    first.command("Dark")
    first.press("L", "[", "Ctrl+3")
    first.window.resize(720, 560)
    first.window.close()
    window = launch().window
    assert window.state.view.theme is DARK and window.state.preferences.speed == 0.5
    assert window.state.view.options.hidden == {"labels"} and window.side.tabs.currentIndex() == 2
    restored = Window(window.state)  # the driver resizes its own
    assert (restored.width(), restored.height()) == (720, 560)
    restored.deleteLater()


def test_a_tiny_window_still_draws_every_step(app):
    app.open_example("counterexample")
    app.window.resize(1, 1)
    app.press("Home")
    for _ in range(len(app.playback.story)):
        assert not app.window.grab().isNull()
        app.press("Right")
    assert app.window.width() < 500 and app.window.height() < 400
    QApplication.processEvents()
    assert app.canvas.width() == app.window.width()


def test_every_control_has_an_accessible_name(app):
    kinds = (QAbstractButton, QAbstractSlider, QAbstractItemView, QComboBox)
    controls = [control for kind in kinds for control in app.window.findChildren(kind)]
    app.open_example("first-look")
    own = [c for c in controls if c.isVisible() and not isinstance(c, QHeaderView | QScrollBar)]
    assert len(own) > 12
    assert [c for c in own if not (c.accessibleName() or getattr(c, "text", str)())] == []


@pytest.mark.parametrize("size", [(1280, 720), (1500, 950)])
def test_the_table_shows_its_current_cell_and_cuts_off_no_column(app, size):
    app.window.resize(*size)
    app.open(solver.generate("ragged", 20))
    story, view = app.playback.story, app.window.findChild(MatrixView)
    tables = {i: table for i in range(len(story)) if (table := story.step(i).table)}
    assert max(len(table.names) for table in tables.values()) > 10
    for index, table in tables.items():
        app.playback.scrub(index + 0.5)
        QApplication.processEvents()
        page = view.viewport().rect()
        assert page.contains(view.visualRect(view.model().index(*table.current)))
        for column in range(len(table.names)):
            left = view.columnViewportPosition(column)
            right = left + view.columnWidth(column)
            assert not any(left < edge < right for edge in (0, page.width()))
