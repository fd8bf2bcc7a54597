"""What the window says of a network's length and validity, also when the solver is wrong."""

from dataclasses import replace
from fractions import Fraction

import numpy as np
import pytest
from PySide6.QtWidgets import QFrame, QLabel

import solver
from bdmmn_gui.model import pool, tasks
from bdmmn_gui.panels.lengths import quality
from solver import paper
from solver.solution import Completion
from tests.cases import BY_NAME, REFERENCE
from tests.driver import wait_until

FIVE = BY_NAME["counterexample"]["points"]
NEAR_TIE = [(50, 30), (54.6, 34.6), (59.2, 39.2), (63.8, 43.8), (5, 77)]


def lacking_a_street(solution):
    streets = solution.completion.streets[1:]
    owner = None if solution.completion.owner is None else solution.completion.owner[1:]
    completion = Completion(streets, solution.stages.grid.length(streets), owner)
    return replace(solution, completion=completion, optimal=False)


def words_on_screen(app):
    labels = [each.text() for each in app.window.findChildren(QLabel) if each.isVisible()]
    story = app.playback.story
    facts = [fact.value for fact in story.step(app.playback.index).facts]
    return " ".join((*labels, *facts, app.window.side.lengths.chart.accessibleDescription()))


def alarms(app):
    banners = app.area.banners.findChildren(QFrame, "banner")
    return [
        each.accessibleName() for each in banners if each.isVisible() and each.property("alarm")
    ]


@pytest.fixture
def started(monkeypatch):
    """The tasks that go to workers."""
    seen, start = [], pool.start
    monkeypatch.setattr(pool, "start", lambda *work: (seen.append(work[1]), start(*work)))
    return seen


def test_a_wrong_network_is_unmistakable_and_its_length_is_withheld(app, dialogs, monkeypatch):
    points = np.array(FIVE) * 101
    wrong = lacking_a_street(solver.solve(points))
    with monkeypatch.context() as patch:
        patch.setattr(solver, "solve", lambda *_, **__: wrong)
        app.open(points)
    source, target = solver.missing_pairs(points, wrong.segments)[0]
    for key in ("End", "F5"):
        app.press(key)
        (alarm,) = alarms(app)
        assert "not valid" in alarm and f"from t{source} to t{target}" in alarm
        assert f"{wrong.length:,g}" not in words_on_screen(app)
    app.document.name_terminal(source, "depot")
    assert f"from depot to t{target}" in alarms(app)[0]
    app.press("Esc")
    assert app.window.side.lengths.length.text() == "Not valid"
    dialogs.expect(dialogs.button("Ok"))
    app.press("Ctrl+E")
    assert "not valid" in dialogs.messages[0]
    app.open(points)
    assert not alarms(app) and "3,232" in words_on_screen(app)


@pytest.mark.parametrize("count", [5, 80])
def test_compare_verifies_the_side_that_is_not_the_shown_network(app, monkeypatch, count):
    points = np.array(FIVE) * 101 if count == 5 else solver.generate("uniform", count)
    wrong = lacking_a_street(solver.solve(points, "empty-rectangles"))
    wrong = replace(wrong, completion=replace(wrong.completion, length=123456.0))
    beside = tasks.Alternative.beside
    monkeypatch.setattr(
        tasks.Alternative,
        "beside",
        lambda own, first: wrong if own.method == wrong.method else beside(own, first),
    )
    app.open(points)
    app.window.commands.display.show_comparison(("paper", "empty-rectangles"))
    app.settle()
    left, right = (canvas.shown.title for canvas in app.area.canvases)
    assert "not valid" in right and "not valid" not in left and app.analysis.verdict.valid
    assert "empty rectangles is not valid" in alarms(app)[0]
    assert f"{wrong.length:,.0f}" not in words_on_screen(app)


def test_a_bound_above_the_length_is_called_an_internal_error(app, qtbot, monkeypatch):
    app.open(FIVE)
    check = paper.check_bounds
    with monkeypatch.context() as patch, qtbot.captureExceptions() as caught:
        patch.setattr(paper, "check_bounds", lambda bounds, lengths: check(bounds + 99, lengths))
        app.document.add(np.array([[9.0, 9.0]]))
    assert "internal error" in alarms(app)[0] and "lower bound" in alarms(app)[0]
    assert "check_bounds" in str(caught[0][1])
    assert len(app.canvas.shown.terminals) == 6 and app.analysis.shown is None
    assert app.window.side.lengths.length.text() == "No network"
    app.press("Ctrl+Z")
    assert app.analysis.shown.length == 32 and not alarms(app)


def test_a_name_keeps_the_verdict_and_a_flip_waits_for_its_own(app, started):
    app.open(solver.generate("uniform", 1200))
    wait_until(lambda: tasks.verify in started)
    app.document.name_terminal(0, "while it is checked")
    app.settle()
    app.document.name_terminal(1, "afterwards")
    assert app.analysis.verdict.valid and app.analysis.shown.names[1] == "afterwards"
    app.document.flip(0)
    assert app.analysis.verdict is None
    assert app.window.side.lengths.verdict.text() == "Verifying…"
    app.settle()
    for key in ("Ctrl+Z", "Ctrl+Shift+Z"):
        app.press(key)
        assert app.analysis.verdict.valid
    app.settle()
    assert started.count(tasks.verify) == 2


def test_the_message_about_ties_follows_the_names(app):
    app.open([(0, 0), (1, 5), (2, 2), (1, 3)])
    assert "terminals t1 and t3 share x = 1" in app.area.banners.text("network")
    app.document.name_terminal(3, "mill")
    assert "terminals t1 and mill share x = 1" in app.area.banners.text("network")
    app.document.remove([0])
    assert "terminals t0 and mill share x = 1" in app.area.banners.text("network")


def test_a_second_search_never_replaces_a_better_network(app, monkeypatch):
    points = BY_NAME["ragged 0"]["points"]
    best, first = solver.solve(points, "exact"), solver.solve(points)
    assert best.length < first.length
    app.open(points)
    app.analysis.abandon()
    lengths = []
    for found in (first, best, first):
        unproven = tasks.Alternative.of(replace(found, method="exact", optimal=False))
        monkeypatch.setattr(pool, "start", lambda tell, *_, it=unproven: tell("finished", it))
        app.analysis.find_optimum()
        wait_until(lambda: not app.analysis.search)
        lengths.append(app.analysis.solution("exact").length)
        app.analysis.abandon()
    assert lengths == [first.length, best.length, best.length]


def test_the_panel_leads_with_the_distance_to_the_optimum_once_that_is_known(app):
    case, text = BY_NAME["ragged 0"], app.window.side.lengths.quality.text
    app.open(case["points"])
    length = np.abs(np.diff(app.analysis.shown.segments.reshape(-1, 2, 2), axis=1)).sum()
    for reference, name in ((case["lower_bound"], "lower bound"), (case["optimum"], "optimum")):
        part, rest = text().split("% ")
        assert float(part) == pytest.approx(100 * (length - reference) / reference, abs=0.05)
        assert rest == f"above the {name} of {reference:,g}"
        app.settle()
    app.open(NEAR_TIE)
    app.settle()
    assert "bound" not in text() and "%" not in text()
    assert app.window.side.lengths.length.text() == "Length 423.2"


def test_the_words_on_quality_agree_with_the_reference_cases():
    seen = set()
    for case in (each for each in REFERENCE if len(each["points"]) <= 20):
        shown = solver.solve(case["points"], "empty-rectangles")
        text = quality(shown, solver.solve(case["points"], "exact"))
        excess = case["empty_rectangles"] / case["optimum"] - 1
        if excess:
            assert float(text.split("%")[0]) == pytest.approx(100 * excess, abs=0.05)
        else:
            assert text in ("Proven optimal", "As short as the optimum")
        seen.add(bool(excess))
    assert seen == {True, False}


def test_an_excess_that_rounding_hides_is_not_called_equal():
    def true_length(solution):
        ends = [list(map(Fraction, row)) for row in solution.segments.tolist()]
        return sum(abs(x2 - x1) + abs(y2 - y1) for x1, y1, x2, y2 in ends)

    points = [(-1e17, -1e17), *((x + 1, y + 1) for x, y in FIVE)]
    shown, optimum = (solver.solve(points, method) for method in ("empty-rectangles", "exact"))
    assert shown.length == optimum.length and true_length(shown) > true_length(optimum)
    assert quality(shown, optimum) == "Within a billionth of the optimum"
