"""Figures a column wide: every name, readable charts, and word of what is left out."""

import re
from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest
from PIL import Image

import solver
from bdmmn_gui import figure
from bdmmn_gui.examples import examples
from bdmmn_gui.export.figure import Figure
from bdmmn_gui.page.marks import Fills, Strokes, Texts
from bdmmn_gui.page.room import overlaps, upright
from bdmmn_gui.story.roles import Role
from tests.cases import BY_NAME
from tests.viewers import run

pytestmark = pytest.mark.usefixtures("qapp")

COLUMN = {"width": "8cm", "style": "print"}
FIVE, COURSE = BY_NAME["counterexample"]["points"], examples()["course"].points
LESSONS = "factor-2", "pairs", "empty-rectangles", "rounding"
FONTLESS = "a\U00017000"  # Tangut


def laid_out(points, suffix=".pdf", **choices):
    made = figure(points, **COLUMN | choices)
    return Figure(made._selection, replace(made._settings, suffix=suffix))


def marks(made, page, kind, *roles):
    every = (mark for sheet in made.cut_to(page).sheets(page, False) for mark in sheet.marks)
    return [m for m in every if isinstance(m, kind) and (not roles or m.style.role in roles)]


@pytest.mark.parametrize("suffix", [".pdf", ".tikz"])
@pytest.mark.parametrize("family", ["uniform", "clustered", "fan", "twins", "ragged", "blocks"])
def test_every_terminal_of_a_small_drawing_is_named(family, suffix):
    for count, seed in ((14, 3), (14, 0), (20, 1), (20, 2)):
        made = laid_out(solver.generate(family, count, seed=seed), suffix, stage="rounding")
        (names,) = marks(made, 0, Texts, Role.NAME)
        assert sorted(names.texts) == sorted(f"t{each}" for each in range(count))
        assert (overlaps(names.at, names.at) == 1).all() and not made.omissions.sentences()
        assert (names.at >= 0).all() and (names.at[:, 2:] <= (made.width, made.height)).all()


def test_names_keep_off_a_lessons_paths():
    made = laid_out(COURSE, story="pairs", all_steps=True)
    for page in range(len(made.selection)):
        (names,) = marks(made, page, Texts, Role.NAME)
        for path in marks(made, page, Strokes, Role.PATH_THERE, Role.PATH_BACK, Role.CORNER_PATH):
            assert not overlaps(names.at, upright(path.at)).any()


def test_a_name_without_room_is_reported(tmp_path):
    made = figure([*((x, x) for x in range(20)), (500, 500)], **COLUMN)
    made.save(tmp_path / "f.svg")
    shown = (tmp_path / "f.svg").read_text().count("<text")
    assert re.match(rf"There is no room for the name t\d+ and {20 - shown} other", made.notes[-1])


def test_a_name_without_a_font_is_reported_where_it_shows(tmp_path):
    def notes(suffix, name=FONTLESS, **choices):
        made = figure(FIVE, names=[name, "b", "c", "d", "e"], size="400x300", **choices)
        for _ in range(2):
            made.save(tmp_path / f"f{suffix}")
        return made.notes

    for suffix in (".pdf", ".png"):
        (note,) = notes(suffix)
        assert note.startswith(f"No installed font has all the characters of {FONTLESS},")
    assert not notes(".svg") and not notes(".pdf", hide="labels", caption=False)
    assert not notes(".pdf", "Київ\u200d\ufe0f")
    assert "SVG keeps" in (note := notes(".tikz")[0]) and "PDF" not in note
    assert notes(".tikz", "Київ")[0].endswith("PDF and SVG show them all.")


@pytest.mark.parametrize("story", LESSONS)
def test_a_lessons_drawing_is_whole_or_a_real_close_up(story):
    made = laid_out(COURSE, story=story, all_steps=True)
    whole = laid_out(COURSE).viewport(0).scale
    for page in range(len(made.selection)):
        scale, names = made.viewport(page).scale, marks(made, page, Texts, Role.NAME)
        assert scale > 0.9 * whole
        assert scale > 1.5 * whole or all(len(each.texts) == len(COURSE) for each in names)


@pytest.mark.parametrize(
    ("points", "width", "is_stacked"),
    [(COURSE, "8cm", True), (COURSE, "16cm", False), (FIVE, "8cm", False)],
)
def test_two_drawings_stand_one_above_the_other_if_cramped(points, width, is_stacked):
    made = laid_out(points, compare="empty-rectangles", width=width)
    first, second = (each.at for each in marks(made, 0, Texts, Role.NAME))
    axis = int(is_stacked)
    assert first[:, axis + 2].max() < second[:, axis].min()
    assert (second[:, 2:] <= (made.width, made.height)).all()
    words = [each.at for each in marks(made, 0, Texts)]
    assert (overlaps(np.vstack(words), np.vstack(words)) == 1).all()


@pytest.mark.parametrize("view", ["subject", "fixed"])
def test_each_page_is_as_tall_as_it_needs_unless_the_view_is_fixed(tmp_path, view):
    made = figure(COURSE, story="empty-rectangles", steps="2-3", view=view, **COLUMN)
    info = run("pdfinfo", "-l", 2, made.save(tmp_path / "f.pdf")[0], folder=tmp_path)
    papers = np.array(re.findall(r"size: +(\S+) x (\S+)", info), dtype=float)
    assert papers[:, 0] == pytest.approx(8 * 72 / 2.54, abs=0.01)
    for path, (_, height) in zip(made.save(tmp_path / "f.png"), papers, strict=True):
        with Image.open(path) as image:
            assert 72 * image.height / 600 == pytest.approx(height, abs=0.3)
    assert papers[1, 1] / papers[0, 1] == pytest.approx(1 if view == "fixed" else 2.1, abs=0.15)


@pytest.mark.parametrize("story", ["factor-2", "pairs", "empty-rectangles", "bound"])
def test_a_charts_parts_differ_and_its_words_have_clear_ground(story):
    made = laid_out(COURSE, story=story, all_steps=True)
    for page in range(len(made.selection)):
        sheets = [s for s in made.sheets(page, False) if s.panel and s.panel.scene.is_chart]
        chart = [mark for sheet in sheets for mark in sheet.marks]
        fills = [mark for mark in chart if isinstance(mark, Fills) and not mark.style.quiet]
        for a, b in combinations({each.style for each in fills}, 2):
            assert a.hatch != b.hatch or max(a.fill, b.fill) > 1.5 * min(a.fill, b.fill)
        busy = [each.at for each in fills if each.style.hatch or each.style.fill > 0.5]
        for words in (mark for mark in chart if isinstance(mark, Texts) and not mark.style.plate):
            middles = np.tile((words.at[:, :2] + words.at[:, 2:]) / 2, 2)
            assert "×" in words.texts or not any(overlaps(middles, each).any() for each in busy)


def test_bars_have_a_key_in_print():
    def key(style):
        made = laid_out(COURSE, story="factor-2", style=style, legend=False, caption=False)
        return [m.texts for m in marks(made, 0, Texts, Role.CAPTION) if not m.style.bold]

    assert key("print") == [("A", "B", "connectors")] and not key("screen")
