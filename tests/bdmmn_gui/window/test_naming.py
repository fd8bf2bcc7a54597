import json

from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest

from bdmmn_gui.model.loading import Request
from tests.driver import LEFT, PLAIN

POINTS = [(0, 0), (10, 40), (20, 30), (30, 20), (40, 10)]


def name_by_double_click(app, terminal, name, ending=Qt.Key.Key_Return):
    app.click(app.terminal(terminal))
    QTest.mouseDClick(app.surface, LEFT, PLAIN, app.terminal(terminal))
    QTest.mouseRelease(app.surface, LEFT, PLAIN, app.terminal(terminal))
    editor = app.window.commands.editing.name_editor
    assert editor.isVisible()
    QTest.keyClicks(editor, name)
    QTest.keyClick(editor, ending)


def test_a_double_click_names_a_terminal_everywhere_as_plain_text(app):
    app.open(POINTS)
    name_by_double_click(app, 0, "<b>Depot</b>")
    name_by_double_click(app, 1, "Nowhere", Qt.Key.Key_Escape)
    assert app.canvas.shown.names == ("<b>Depot</b>", "", "", "", "")
    app.playback.go_to(2)
    assert app.caption.startswith("<b>Depot</b> and t1")
    assert app.area.caption.label.textFormat() == Qt.TextFormat.PlainText
    app.press("Ctrl+Z")
    assert app.caption.startswith("t0 and t1") and not app.document.modified


def test_names_and_flips_survive_ties_saving_and_opening(app, dialogs, tmp_path):
    (source := tmp_path / "towns.csv").write_text("name,x,y\nA,0,0\nA2,0,0\nB,0,4\nC,5,5\nD,7,9\n")
    app.window.commands.opening.open(Request(str(source), separate_ties=True))
    app.settle()
    app.press("Ctrl+2")
    model = app.window.side.terminals.model()
    assert model.setData(model.index(3, 2), "Dorf")
    app.document.flip(1)
    segments = app.analysis.shown.segments
    dialogs.expect(dialogs.file(saved := tmp_path / "towns.json"))
    app.command("Save")
    written = json.loads(saved.read_text())
    assert (written["version"], written["names"], written["flipped"]) == (
        1,
        ["A", "B", "C", "Dorf"],
        [1],
    )
    app.command("New")
    app.window.commands.opening.open(Request(str(saved)))
    assert app.document.terminal_name(3) == "Dorf" and app.document.path == saved
    assert (app.analysis.shown.segments == segments).all()


def test_a_click_that_slips_is_still_a_click(app):
    app.open(POINTS)
    slip = QPoint(3, 2)
    app.drag(app.terminal(1), app.terminal(1) + slip)
    assert app.document.selection.tolist() == [1] and not app.document.modified
    app.drag(app.at(0.5, 0.5), app.at(0.5, 0.5) + slip)
    assert len(app.document.points) == 6


def test_the_view_follows_a_typed_coordinate(app):
    app.open(POINTS)
    app.press("Ctrl+2")
    model = app.window.side.terminals.model()
    assert model.setData(model.index(2, 0), "5000")
    assert app.canvas.rect().contains(app.terminal(2))


def test_opening_export_in_mid_step_finishes_the_step(app, dialogs):
    app.state.preferences.reduce_motion = False
    app.open(POINTS)
    app.playback.scrub(2.4)
    dialogs.expect(dialogs.cancel)
    app.command("Export")
    assert (app.playback.index, app.playback.t) == (2, 1)
