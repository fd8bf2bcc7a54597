import numpy as np
import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QMenu

import solver
from bdmmn_gui.model.drawing import Drawing
from bdmmn_gui.story.roles import Role
from tests.cases import BY_NAME, unit_edges
from tests.driver import LEFT, RIGHT, wait_until

FIVE = BY_NAME["counterexample"]["points"]


def hover(app, point):
    app.move(point)
    wait_until(app.area.card.isVisible)
    return app.area.card.text()


def choose(app, point, text):
    app.click(point, RIGHT)
    menu = app.canvas.findChildren(QMenu)[-1]
    next(action for action in menu.actions() if action.text().startswith(text)).trigger()
    menu.close()


def _undirected(edge):
    return frozenset((edge[:2], edge[2:]))


def test_hovering_names_a_thing_its_stage_and_its_length(app):
    app.open(FIVE)
    assert "Terminal t2 at (2, 3)" in hover(app, app.terminal(2))
    assert (
        "Forced street, length 4" in (text := hover(app, app.at(0, 2.5))) and "Strips stage" in text
    )
    assert (
        "Added street, length 1" in (text := hover(app, app.at(0.5, 3))) and "Step 1 kept" in text
    )
    assert "Staircase S1, 2 corners" in hover(app, app.at(1.5, 1.5))
    assert "Vertical strip of t0 and t1" in (text := hover(app, app.at(0.5, 3.5))) and "10" in text


def test_why_goes_to_the_step_that_made_a_street(app):
    app.open(FIVE)
    choose(app, app.at(0, 2.5), "Why")
    assert app.caption.startswith("t0 and t1 are neighbours in x")
    app.press("End")
    choose(app, app.at(0.5, 3), "Why")
    assert app.caption.startswith("Step 1 in S1")


def test_two_clicked_terminals_show_both_paths(app):
    app.open(FIVE)
    app.press("Home")
    app.click(app.terminal(0))
    app.click(app.terminal(2))
    there, back = app.window.commands.highlights.paths
    assert (there[0, :2].tolist(), there[-1, 2:].tolist()) == ([0, 0], [2, 3])
    assert (back[0, :2].tolist(), back[-1, 2:].tolist()) == ([2, 3], [0, 0])
    assert unit_edges(np.vstack((there, back))) <= unit_edges(app.analysis.shown.segments)
    assert "from t0 to t2 is 5 long, and the path back 5" in app.caption
    app.press("Esc")
    assert app.caption.startswith("The network is 32")


def test_a_flipped_block_reverses_and_stays_valid_and_as_long(app):
    app.open_example("several-blocks")
    before = app.analysis.shown
    box = before.stages.blocks.boxes[1]
    choose(app, app.at(box[0] + 0.5, box[3] - 0.5), "Flip block 2")
    after = app.analysis.shown
    changed = (after.segments != before.segments).any(axis=1)
    assert (after.segments[changed] == before.segments[changed][:, [2, 3, 0, 1]]).all()
    streets = before.streets()
    inside = ((streets >= np.tile(box[:2], 2)) & (streets <= np.tile(box[2:], 2))).all(axis=1)
    assert (changed == inside).all() and changed.any()
    drawn = np.abs(after.segments[:, 2:] - after.segments[:, :2]).sum()
    assert drawn == before.length == len({_undirected(e) for e in unit_edges(after.segments)})
    assert app.analysis.verdict.valid


def test_the_counterexample_opens_to_32_against_34_with_two_extra_edges(app):
    app.open_example("counterexample")
    left, right = (canvas.shown for canvas in app.area.canvases)
    assert (left.title, right.title) == ("Optimum: 32", "Empty rectangles: 34")
    marked = [
        s.at for scene in (left, right) for s in scene.groups[0].shapes if s.role is Role.EXTRA
    ]
    assert [unit_edges(each) for each in marked] == [{(0, 2, 1, 2), (2, 1, 2, 0)}]
    other = app.area.canvases[1]
    before = other.grab().toImage()
    app.wheel((100, 100), 2)
    assert other.isVisible() and other.grab().toImage() != before


def test_compare_returns_to_its_last_pair_and_stays_on_the_staircase_in_view(app):
    app.open_example("counterexample")
    app.press("F5", "Home", "End", "C")
    assert app.area.canvases[1].shown.title == "Empty rectangles: 34"
    app.press("Esc")
    app.open_example("crowd")
    whole = app.camera.viewport.scale
    app.press("PgUp", "C")
    assert app.analysis.compared == ("paper", "exact") and app.camera.viewport.scale > 2 * whole


def test_a_small_drawing_gets_its_optimum_unasked(app):
    case = BY_NAME["ragged 0"]
    app.open(case["points"])
    assert app.analysis.solution("exact") is None  # the window has not waited for it
    app.settle()
    rows = {name: values[0] for name, values, _ in app.window.side.lengths.chart.rows()}
    assert rows["Optimum"] == case["optimum"] and rows["Bound"] == case["lower_bound"]
    app.command("Optimum")
    assert app.analysis.shown.length == case["optimum"] and app.analysis.verdict.valid


def test_an_edit_drops_the_search_and_its_answer_never_shows(app):
    app.open(solver.generate("ragged", 200))
    app.command("Optimum")
    wait_until(lambda: app.analysis.search and app.analysis.search[1])
    seen = []
    app.analysis.changed.connect(lambda: seen.append(app.analysis.solution("exact")))
    app.document.remove(range(9, 200))
    app.settle()
    assert {len(each.terminals) for each in seen if each} == {9}
    assert seen[-1].length == solver.solve(app.document.points, "exact").length


def test_cancel_keeps_the_best_network_so_far(app):
    app.open(solver.generate("ragged", 200))
    search = app.window.side.lengths.search
    wait_until(lambda: search.isVisible() and search.text() == "Cancel")
    search.click()
    app.settle()
    best = app.analysis.solution("exact")
    assert not best.optimal and best.length <= app.analysis.shown.length
    assert "cancelled" in app.area.banners.text("search") and search.text() == "Find the optimum"


def test_undo_during_a_solve_shows_only_the_newest_drawing(app):
    app.open(FIVE)
    app.document.edit(Drawing(solver.generate("fan", 2500)), "Slow")
    wait_until(lambda: "Solving" in app.area.banners.text("network"))
    assert app.window.side.lengths.verdict.text() == ""
    app.press("Ctrl+Z")
    app.settle()
    assert app.analysis.shown.length == 32 and not app.area.banners.text("network")


def test_a_large_drawing_says_which_check_ran_and_only_once_it_has(app):
    app.open(solver.generate("uniform", 6000))
    assert app.window.side.lengths.verdict.text().startswith("Verifying…")
    app.settle()
    assert app.window.side.lengths.verdict.text() == "✓ Verified: generating set"
    assert app.analysis.solution("exact") is None


def test_the_list_of_staircases_sorts_by_loss_and_a_click_goes_there(app):
    app.open(solver.generate("uniform", 60, seed=2))
    app.settle()
    app.press("Ctrl+3")
    table = app.window.side.staircases.table
    model = table.model()

    def column(index):
        return [model.index(row, index).data() for row in range(model.rowCount())]

    losses = [float(text) for text in column(4)]
    saved = app.analysis.shown.length - app.analysis.solution("exact").length
    assert losses == sorted(losses, reverse=True) and sum(losses) == pytest.approx(saved) and saved
    QTest.mouseClick(table.viewport(), LEFT, pos=QPoint(20, 8))
    assert app.caption.startswith(f"{column(0)[0]} is complete")
    app.press("C")
    QTest.mouseClick(table.viewport(), LEFT, pos=QPoint(20, 8 + 5 * 21))
    assert app.analysis.compared and app.playback.entry.kind == "network"
    table.horizontalHeader().setSortIndicator(0, Qt.SortOrder.AscendingOrder)
    assert column(0)[:3] == ["S1", "S2", "S3"]
