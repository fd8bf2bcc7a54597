import csv
import json
from xml.etree import ElementTree

import numpy as np
import pytest
from PIL import Image
from PySide6.QtCore import QMimeData, QPointF, Qt, QUrl
from PySide6.QtGui import QDropEvent
from PySide6.QtWidgets import QApplication, QListWidget, QPushButton, QSpinBox, QTextBrowser

import solver
from bdmmn_gui import figure
from bdmmn_gui.application import ErrorReporter
from bdmmn_gui.model.drawing import Drawing
from bdmmn_gui.story.algorithm.stages import Stage
from tests.cases import BY_NAME, pointsets
from tests.driver import LEFT, PLAIN, wait_until

FIVE = BY_NAME["counterexample"]["points"]


def open_file(app, dialogs, path, *answers):
    dialogs.expect(dialogs.file(path), *answers)
    app.press("Ctrl+O")


def exporting(**choices):
    def answer(dialog):
        for name, value in choices.items():
            box = getattr(dialog, name, None) or getattr(dialog.options, name)
            box.setCurrentIndex(box.findData(value))
            assert box.currentData() == value
        dialog.accept()

    return answer


def test_a_saved_drawing_opens_exactly_and_is_listed(app, dialogs, tmp_path):
    points = np.random.default_rng(0).normal(size=(9, 2)) / 3
    app.document.add(points)
    assert app.window.isWindowModified()
    dialogs.expect(dialogs.file(tmp_path / "mine"))
    app.press("Ctrl+S", "Ctrl+N")
    assert not len(app.document.points)
    assert app.state.preferences.recent_files == [str(tmp_path / "mine.json")]
    open_file(app, dialogs, tmp_path / "mine.json")
    assert (app.document.points == points).all() and not app.window.isWindowModified()
    app.press("N", "Del", "Ctrl+S")
    assert len(json.loads((tmp_path / "mine.json").read_text())["terminals"]) == 8


def test_save_never_overwrites_an_imported_table(app, dialogs, tmp_path):
    (path := tmp_path / "wells.csv").write_text(table := "name,lat,lon\na,1,5\nb,2,7\n")
    open_file(app, dialogs, path)
    assert app.document.points.tolist() == [[5, 1], [7, 2]] and "lon" in app.area.banners.text(
        "notes"
    )
    dialogs.expect(dialogs.cancel)
    app.press("T", "Ctrl+S")
    assert path.read_text() == table and app.document.modified


def test_unsaved_work_survives_cancel_and_a_failed_save(app, dialogs, tmp_path):
    app.press("T", "T")
    dialogs.expect(dialogs.button("Cancel"))
    assert not app.window.close()
    dialogs.expect(dialogs.button("Save"), dialogs.cancel)
    app.open_example("crowd")
    app.document.path = tmp_path / "gone" / "<b>.json"
    dialogs.expect(dialogs.button("Save"), dialogs.button("Ok"))
    app.press("Ctrl+N")
    assert "<b>.json: the folder does not exist" in dialogs.messages[-1]
    assert len(app.document.points) == 2 and app.document.modified
    dialogs.expect(dialogs.button("Discard"))
    assert app.window.close()


def test_a_bad_file_says_why_and_leaves_the_drawing(app, dialogs, tmp_path):
    app.press("T")
    (path := tmp_path / "bad.txt").write_text("1 2\n3 4\n5 oops\n")
    open_file(app, dialogs, path, dialogs.button("Ok"))
    assert "line 3" in dialogs.messages[0] and len(app.document.points) == 1


def test_ambiguous_columns_and_several_instances_are_asked_about(app, dialogs, tmp_path):
    def columns(dialog):
        dialog.pickers[0].setCurrentIndex(2)
        dialog.pickers[1].setCurrentIndex(0)
        dialog.accept()

    def second(dialog):
        dialog.findChild(QListWidget).setCurrentRow(1)
        dialog.accept()

    (table := tmp_path / "three.csv").write_text("7,1.5,30\n4,2.5,10\n9,0.5,20\n")
    open_file(app, dialogs, table, columns)
    assert app.document.points.tolist() == [[30, 7], [10, 4], [20, 9]]
    (sets := tmp_path / "sets.txt").write_text("2\n2\n.1 .2\n.3 .4\n3\n.5 .6\n.7 .8\n.9 1\n")
    open_file(app, dialogs, sets, dialogs.cancel)
    assert app.document.name == "three.csv"
    open_file(app, dialogs, sets, second)
    assert app.document.points[0].tolist() == [0.5, 0.6]


def test_paste_adds_and_a_dropped_file_opens(app, tmp_path):
    QApplication.clipboard().setText("(1, 2)\n(3, 5)\n")
    app.press("Ctrl+V")
    assert app.document.points.tolist() == [[1, 2], [3, 5]]
    app.press("Ctrl+Z")
    (path := tmp_path / "dropped.txt").write_text("0 0\n4 1\n2 7\n")
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(path)])
    app.window.dropEvent(QDropEvent(QPointF(), Qt.DropAction.CopyAction, data, LEFT, PLAIN))
    wait_until(lambda: app.document.name == "dropped.txt")
    assert len(app.document.points) == 3


@pytest.mark.parametrize("names", [("1", "2", "3"), ("=A1", "", 'the "old" mill, east')])
def test_copied_terminals_keep_their_names(app, names):
    points = np.array([[0.1, 7], [2, 1 / 3], [5, 4]])
    app.document.open(Drawing(points, names), "named")
    app.press("Ctrl+C")
    text = QApplication.clipboard().text()
    rows = list(csv.reader(text.splitlines(), delimiter="\t"))
    assert [row[2] for row in rows] == ["name", *(name.replace("=", "'=") for name in names)]
    app.document.select([2, 0])
    app.press("Ctrl+C", "Ctrl+N", "Ctrl+V")
    assert app.document.drawing.names == names[::-2] and (app.document.points == points[::-2]).all()
    QApplication.clipboard().setText(text)  # as it comes back from a spreadsheet
    app.press("Ctrl+Z", "Ctrl+V")
    assert (app.document.points == points).all()
    assert app.document.drawing.names == names or names[0] == "1"
    QApplication.clipboard().clear()


def test_the_examples_and_the_generators_open_what_was_chosen(app, dialogs):
    def recipe(dialog):
        for box, value in zip(dialog.findChildren(QSpinBox), (17, 5), strict=True):
            box.setValue(value)
        dialog.accept()

    dialogs.expect(recipe)
    app.command("Several blocks")
    assert len(app.analysis.shown.stages.blocks) == 3
    app.press("Ctrl+G")
    assert (app.document.points == solver.generate("uniform", 17, 5)).all()


@pytest.mark.parametrize("command", ["Open", "Save as", "Export", "Generate", "Time limit", "New"])
def test_cancelling_a_dialog_changes_nothing(app, dialogs, command):
    app.document.add(np.array(FIVE, dtype=float))
    dialogs.expect(dialogs.cancel)
    app.command(command)
    assert app.document.points.tolist() == FIVE and app.document.modified


def test_help_lists_the_keys_and_the_terms(app, dialogs):
    pages = []

    def read(dialog):
        pages.extend(page.toPlainText() for page in dialog.findChildren(QTextBrowser))
        dialog.reject()

    dialogs.expect(read)
    app.press("F1")
    assert all(word in "".join(pages) for word in ("Space", "Next chapter", "Replacement path"))


def test_export_writes_the_current_step(app, dialogs, tmp_path):
    app.open(FIVE)
    app.press("Home", "Right", "Right")
    dialogs.expect(exporting(format=".svg"), dialogs.file(tmp_path / "step"))
    app.press("Ctrl+E")
    texts = ElementTree.parse(tmp_path / "step.svg").iter("{http://www.w3.org/2000/svg}text")
    assert app.caption in " ".join(text.text for text in texts)
    dialogs.expect(exporting(format=".png", ground="transparent"), dialogs.file(tmp_path / "step"))
    app.press("Ctrl+E")
    with Image.open(tmp_path / "step.png") as image:
        assert image.size == (1600, 1200) and image.getpixel((0, 0))[3] == 0
    dialogs.expect(exporting(format="terminals"), dialogs.file(tmp_path / "t.csv"))
    app.press("Ctrl+E", "Ctrl+Shift+C")
    assert (tmp_path / "t.csv").read_text().splitlines()[2] == "1,1.0,4.0,"
    assert QApplication.clipboard().image().width() == 1600


def test_the_presets_give_a_slide_a_column_and_an_image(app, dialogs):
    seen = {}

    def try_each(dialog):
        for name, preset in dialog.presets.items():
            preset.click()
            seen[name] = dialog.settings
        assert not dialog.options.isVisible()
        dialog.format.setCurrentIndex(dialog.format.findData(".tikz"))
        dialog.options.unit.setCurrentText("mm")
        seen["TikZ"] = dialog.settings
        dialog.reject()

    app.open(FIVE)
    dialogs.expect(try_each)
    app.press("Ctrl+E")
    slide, paper, web, tikz = seen.values()
    assert (slide.size, slide.view, slide.heading) == ((1280, 720), "fixed", True)
    assert (paper.style, paper.font_size, paper.caption, paper.size) == ("print", 9, False, None)
    assert (web.suffix, web.size, web.font_size, web.heading) == (".png", (1600, 1200), None, False)
    assert (paper.width, tikz.width) == pytest.approx([8 * 72 / 2.54] * 2)


def test_some_steps_of_another_story_are_exported_without_a_layer(app, dialogs, tmp_path):
    def choose(dialog):
        dialog.story.setCurrentIndex(dialog.story.findData("strips"))
        dialog.story.activated.emit(dialog.story.currentIndex())
        dialog.ends[0].setValue(2)
        dialog.ends[1].setValue(3)
        dialog.options.layers["labels"].setChecked(False)
        exporting(format=".svg", scope="Some steps")(dialog)

    app.open(FIVE)
    dialogs.expect(choose, dialogs.file(tmp_path / "window"))
    app.press("Ctrl+E")
    made = figure(FIVE, story="strips", steps="2-3", hide="labels", title=app.document.name)
    expected = [path.read_text() for path in made.save(tmp_path / "python.svg")]
    assert [path.read_text() for path in sorted(tmp_path.glob("window-*"))] == expected


def test_the_export_options_survive_a_cancelled_name_and_the_next_export(app, dialogs, tmp_path):
    app.open([(0, 0), (1, 1)])
    chosen = exporting(format=".pdf", scope="All steps")
    dialogs.expect(chosen, dialogs.cancel, exporting(), dialogs.file(tmp_path / "a"))
    app.press("Ctrl+E")
    dialogs.expect(exporting(format=".svg"), dialogs.file(tmp_path / "b"))
    app.press("Ctrl+E")
    assert (tmp_path / "a.pdf").exists()
    assert len(list(tmp_path.glob("b-*.svg"))) == len(app.playback.story)


def test_a_cancelled_export_leaves_no_file(app, dialogs, tmp_path):
    app.open_example("ragged-staircase")
    (folder := tmp_path / "out").mkdir()
    dialogs.on_progress = lambda dialog: len(list(folder.iterdir())) > 2 and dialog.reject()
    dialogs.expect(exporting(format=".png", scope="All steps"), dialogs.file(folder / "step"))
    app.press("Ctrl+E")
    wait_until(lambda: not list(folder.iterdir()))


def test_research_from_a_real_file_to_one_staircases_rounding(app, dialogs, tmp_path):
    open_file(app, dialogs, pointsets() / "berlin52.tsp")
    app.command("Separate ties")
    app.settle()
    assert app.analysis.solution("exact").optimal
    app.press("Ctrl+3", "Down", "Up", "Return")
    worst = app.playback.entry.staircase
    paper, exact = (app.analysis.solution(m).staircase_lengths() for m in ("paper", "exact"))
    assert worst == (paper - exact).argmax()
    scope = f"Staircase S{worst + 1}: Rounding"
    dialogs.expect(exporting(format=".ipe", scope=scope), dialogs.file(tmp_path / "worst"))
    app.press("Ctrl+E")
    views = ElementTree.parse(tmp_path / "worst.ipe").findall("page/view")
    assert len(views) == len(app.playback.story.steps_of(Stage.ROUNDING, worst)) > 2


def test_a_running_windows_copy_is_not_offered_but_an_abandoned_one_is(launch, tmp_path):
    first = launch()
    first.press("T", "T", "T")
    wait_until(lambda: list((tmp_path / "recovery").glob("[!.]*.json")))
    second = launch()
    second.window.commands.opening.offer_recovery()
    assert not second.area.banners.text("recovery")
    next((tmp_path / "recovery").glob("*.lock")).unlink()
    second.window.commands.opening.offer_recovery()
    second.area.banners.findChildren(QPushButton)[0].click()
    assert (second.document.points == first.document.points).all() and second.document.modified
    second.document.history.setClean()
    wait_until(lambda: not list((tmp_path / "recovery").glob("*.json")))


def test_an_unexpected_error_shows_a_dialog_and_keeps_the_drawing(app, dialogs, tmp_path):
    app.press("T", "T")
    dialogs.expect(dialogs.button("Ok"))
    report = ErrorReporter(app.window)
    for _ in range(3):
        report(ValueError, ValueError("surprise"), None)
    wait_until(lambda: dialogs.messages)
    assert "still here" in dialogs.messages[0] and len(app.document.points) == 2
    assert list((tmp_path / "recovery").glob("*.json"))
