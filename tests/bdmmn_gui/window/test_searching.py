import numpy as np
import pytest

import solver
from bdmmn_gui.model.drawing import Drawing
from bdmmn_gui.model.searching import News
from tests.driver import wait_until

START = solver.generate("ragged", 8)
NAMES = tuple("abcdefgh")


def ratio(points, method="paper"):
    return solver.solve(points, method).length / solver.solve(points, "exact").length


def search_until_moved(app):
    app.document.open(Drawing(START, NAMES), "test")
    app.press("Shift+O")
    searching = app.window.commands.searching
    searching._resting.setInterval(0)
    wait_until(lambda: not np.array_equal(app.document.points, START))
    return searching


def fills_the_canvas(app):
    spots = [app.terminal(index) for index in range(len(START))]
    height = max(spot.y() for spot in spots) - min(spot.y() for spot in spots)
    return all(map(app.canvas.rect().contains, spots)) and height > app.canvas.height() / 2


@pytest.mark.parametrize(
    ("method", "name"), [("paper", "Algorithm"), ("empty-rectangles", "Empty")]
)
def test_a_stopped_search_leaves_what_it_shows_in_one_undo_entry(app, method, name):
    app.analysis.choose(method)
    searching = search_until_moved(app)
    first, bar = app.document.points, searching.bar
    wait_until(lambda: app.document.points is not first or method != "paper")
    app.press("Esc")
    wait_until(lambda: not searching.job.running)
    before, after = ratio(START, method), ratio(app.document.points, method)
    assert after > before and bar.ratio.text() == f"{before:.3f} → {after:.3f}"
    assert bar.worst.yData[[0, -1]].tolist() == [before, after]
    assert bar.meaning.text().startswith(name) and bar.status.text() == "Found a worse input."
    assert app.document.drawing.names == NAMES and app.document.history.count() == 1
    assert fills_the_canvas(app)
    app.press("Ctrl+Z")
    assert np.array_equal(app.document.points, START) and bar.isHidden() and fills_the_canvas(app)


def test_even_spacing_comes_and_goes_with_the_worse_input(app):
    view, searching = app.state.view, search_until_moved(app)
    searching.close()
    assert view.even
    app.document.remove([0])
    for key, even in (("Z", True), ("Z", False), ("Shift+Z", True), ("Z", False)):
        app.press(f"Ctrl+{key}")
        assert (view.even, view.options.evenness) == (even, even)
    app.document.remove([0])
    assert not view.even, "another edit has taken the search's place"


@pytest.mark.parametrize("is_before", [True, False])
def test_undo_keeps_a_spacing_that_the_user_chose(app, is_before):
    app.state.view.set_even(is_before)
    search_until_moved(app).close()
    app.press(*["E", "E"] * (not is_before), "Ctrl+Z")
    assert app.state.view.even and np.array_equal(app.document.points, START)


def test_a_search_that_finds_nothing_changes_nothing(app):
    app.open(START)
    searching = app.window.commands.searching
    searching.start()
    searching.job.abandon()
    searching._finish(News(60, *[ratio(START)] * 2, START))
    assert searching.bar.status.text() == "Found no worse input."
    assert not app.state.view.even and not app.document.history.count()


def test_an_edit_ends_the_search_and_is_kept(app):
    searching = search_until_moved(app)
    app.document.remove([0])
    assert not searching.job.running and searching.bar.isHidden()
    assert len(app.document.points) == 7 and app.document.history.count() == 2


def test_terminals_glide_to_their_new_places(app):
    app.open(START)
    glide, goal = app.window.commands.display.glide, app.canvas.shown.terminals
    glide.start_from(goal[::-1])
    glide.setCurrentTime(glide.duration() // 2)
    assert np.allclose(app.canvas.shown.terminals, (goal + goal[::-1]) / 2)
    glide.setCurrentTime(glide.duration())
    assert np.array_equal(app.canvas.shown.terminals, goal)


@pytest.mark.parametrize(
    ("points", "cause"),
    [
        (START[:3], "this drawing has 3"),
        (solver.generate("uniform", 31), "this drawing has 31"),
        ([(0, 0), (0, 1), (2, 2), (3, 3)], "t0 and t1 share x = 0"),
    ],
)
def test_a_drawing_that_cannot_be_searched_is_told_why(app, points, cause):
    app.open(points)
    app.command("Find a worse input")
    assert cause in app.area.toast.text() and not app.window.commands.searching.job.running
