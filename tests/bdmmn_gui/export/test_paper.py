"""Figures as an author needs them: real sizes, black and white, and unedited in LaTeX."""

import re
import unicodedata
from dataclasses import replace
from itertools import combinations
from xml.etree import ElementTree

import numpy as np
import pytest
from PIL import Image, ImageSequence

import solver
from bdmmn_gui import figure
from bdmmn_gui.examples import examples
from bdmmn_gui.export.figure import Figure
from bdmmn_gui.export.fonts import application_arguments
from bdmmn_gui.export.looks import look_of
from bdmmn_gui.export.settings import COLUMN, Settings
from bdmmn_gui.export.tex import can_set
from bdmmn_gui.page.marks import Fills
from bdmmn_gui.story.context import StoryContext
from bdmmn_gui.story.motion import still
from bdmmn_gui.story.pages import PageSelection
from bdmmn_gui.story.registry import STORIES
from bdmmn_gui.story.roles import Role
from bdmmn_gui.story.scene import Boxes
from bdmmn_gui.story.step import Chapter, Entry, Panel, Step
from bdmmn_gui.story.story import Story
from bdmmn_gui.theme import LIGHT, channels
from tests import stories
from tests.cases import BY_NAME
from tests.viewers import as_pdf, run

pytestmark = pytest.mark.usefixtures("qapp")

FIVE = BY_NAME["counterexample"]["points"]
NAMES = ["Zoë Łódź", "東京 Київ 🙂", "αβ Þórð", r"$\x_^{#%~&", "Dąb Nguyễn Ưở"]
SVG = "{http://www.w3.org/2000/svg}"
PRINT = look_of(Settings(style="print"))


def build(path, kind, body):
    """Returns the words of each page, and the log."""
    lines = rf"\documentclass{kind}\usepackage{{tikz}}\begin{{document}}", *body, r"\end{document}"
    path.write_text("\n".join(lines))
    pages = run("pdftotext", as_pdf(path), "-", folder=path.parent).split("\f")[:-1]
    return pages, path.with_suffix(".log").read_text(errors="replace")


def test_a_two_column_article_from_unedited_exports(tmp_path):
    column = {"width": "229.5pt", "style": "print"}
    figure(FIVE, stage="strips", legend=True, **column).save(tmp_path / "strips.tikz")
    figure(FIVE, stage="networks", **column).save(tmp_path / "networks.pdf")
    figure(FIVE, names=NAMES, step=3, caption=True, **column).save(tmp_path / "named.tikz")
    figure(FIVE, compare="empty-rectangles", width="16cm").save(tmp_path / "wide.tikz")
    one = r"\begin{figure}[!ht]%s\end{figure}"
    body = (
        "Text.",
        *[one % r"\input{strips.tikz}"] * 2,
        one % r"\includegraphics{networks.pdf}",
        one % r"\tikzset{bd terminal/.style={fill=red}}\input{named.tikz}",
        r"\begin{figure*}\input{wide.tikz}\end{figure*}",
    )
    pages, log = build(tmp_path / "article.tex", "[twocolumn]{article}", body)
    assert not re.search("Overfull|Missing character|Font Warning", log)
    text = unicodedata.normalize("NFC", " ".join(pages))
    assert text.count("horizontal strip") == 2 and "Empty rectangles: 34" in text
    assert all(word in text for word in ("Zoë", "αβ", "#%"))
    fonts = run("pdffonts", "article.pdf", folder=tmp_path)
    assert "CMR9" in fonts and "CMSS" not in fonts and "Type 3" not in fonts
    run("pdftoppm", "-r", 40, "-png", "article.pdf", "page", folder=tmp_path)
    seen = [np.asarray(Image.open(path), dtype=int) for path in tmp_path.glob("page-*.png")]
    assert sum((page == (255, 0, 0)).all(axis=2).any() for page in seen) == 1


def test_a_beamer_deck_from_unedited_exports(tmp_path):
    slides = figure(FIVE, steps="24-25", width="10.5cm", size="1400x1000", view="fixed")
    body = [
        rf"\begin{{frame}}\input{{{p.name}}}\end{{frame}}" for p in slides.save(tmp_path / "s.tikz")
    ]
    pages, log = build(tmp_path / "deck.tex", "{beamer}", body)
    assert "Overfull" not in log and len(pages) == 2
    assert all("Result" in page for page in pages) and "24 / 25" in pages[0]
    fonts = run("pdffonts", "deck.pdf", folder=tmp_path)
    assert "CMSS9" in fonts


@pytest.mark.parametrize(("width", "points"), [("8.5cm", 240.945), ("3in", 216), ("40mm", 113.386)])
def test_a_width_is_kept_and_the_figure_is_cropped_to_its_content(tmp_path, width, points):
    made = figure([(0, 0), (10, 3), (4, 5)], width=width, style="print")
    (pdf,), (png,), (svg,) = (made.save(tmp_path / f"f.{end}") for end in ("pdf", "png", "svg"))
    paper = re.search(r"Page size: +(\S+) x (\S+)", run("pdfinfo", pdf, folder=tmp_path))
    assert float(paper[1]) == pytest.approx(points, abs=0.01)
    assert 0.5 * points < float(paper[2]) < 0.7 * points
    with Image.open(png) as image:
        assert image.info["dpi"][0] == pytest.approx(600, abs=1)
        assert 72 * image.width / image.info["dpi"][0] == pytest.approx(points, abs=0.05)
        rows, columns = np.nonzero(np.asarray(image.convert("L")) < 250)
        blank = columns.min(), rows.min(), image.width - columns.max(), image.height - rows.max()
    assert all(1 < side < 600 * 6 / 72 for side in blank)
    assert float(ElementTree.parse(svg).getroot().get("width")[:-2]) == pytest.approx(
        points, abs=0.01
    )


@pytest.mark.parametrize(("count", "font_size"), [(8, None), (60, 7)])
def test_text_has_the_font_size_and_no_line_is_too_thin(tmp_path, count, font_size):
    points = solver.generate("uniform", count)
    (path,) = figure(points, width="6cm", font_size=font_size).save(tmp_path / "f.svg")
    root = ElementTree.parse(path).getroot()
    unit = float(root.get("width")[:-2]) / float(root.get("viewBox").split()[2])

    def sizes(name):
        return [unit * float(each.get(name)) for each in root.iter() if each.get(name)]

    assert sizes("font-size") == pytest.approx([font_size or 9] * 3, abs=0.01)
    assert min(sizes("stroke-width")) >= 0.395


@pytest.mark.parametrize("role", Role)
def test_every_role_is_grey_and_visible_in_print(role):
    for quiet in (False, True):
        style, on_screen = PRINT.style(role, quiet), LIGHT.style(role, quiet)
        colours = filter(None, (style.colour, style.edge_colour, style.plate, style.arrow))
        levels = [set(channels(colour)) for colour in colours]
        assert all(len(level) == 1 for level in levels) and min(map(min, levels)) < 245
        for size in ("width", "fill", "radius", "size"):
            assert bool(getattr(style, size)) == bool(getattr(on_screen, size))


@pytest.fixture(scope="module")
def every_scene():
    scenes = []
    for kind in STORIES.values():
        if kind.name not in ("course", "build"):
            points = examples()[kind.example or "replacement-path"].points
            pages = figure(points, story=kind.name, all_steps=True)._selection
            scenes += (scene for page in range(len(pages)) for scene in pages.scenes(page))
    return scenes


def test_tex_can_set_every_word_of_every_story(every_scene):
    shapes = [shape for scene in every_scene for group in scene.groups for shape in group.shapes]
    texts = {text for shape in shapes for text in getattr(shape, "texts", None) or ()}
    texts |= {text for scene in every_scene for text in (scene.caption, scene.title)}
    texts |= {role.legend for role in Role}
    texts |= {chapter.heading for kind in STORIES.values() for chapter in kind.chapters.values()}
    assert len(texts) > 100 and not [text for text in texts if not can_set(text)]


def test_roles_that_share_a_legend_differ_in_print(every_scene):
    def differ(one, other):
        a, b = PRINT.style(one.role, one.quiet), PRINT.style(other.role, other.quiet)
        kinds = [
            (s.dashed and s.dashes, s.hatch, s.outline, bool(s.arrow), s.fill == 1) for s in (a, b)
        ]
        blackness = [(255 - channels(s.colour)[0]) * s.opacity * (s.fill or 1) for s in (a, b)]
        weights = [s.width + 100 * s.radius for s in (a, b)]
        is_heavier = max(weights) > 1.4 * min(weights)
        return kinds[0] != kinds[1] or is_heavier or max(blackness) > 1.3 * min(blackness)

    legends = {scene.legend for scene in every_scene}
    pairs = {pair for legend in legends for pair in combinations(legend, 2)}
    assert len(pairs) > 100
    assert not {(a.role.key, b.role.key) for a, b in pairs if not differ(a, b)}


def test_hatching_fills_its_boxes_evenly():
    boxes = np.array([(3.0, 5, 203, 95), (300, 0, 340, 400)])
    for role in (Role.VERTICAL_STRIP, Role.HORIZONTAL_STRIP):
        lines = Fills(PRINT.style(role), boxes).hatching()
        for ends in (lines[:, None, :2], lines[:, None, 2:]):
            beyond = np.maximum(boxes[:, :2] - ends, ends - boxes[:, 2:]).max(axis=2)
            assert (np.abs(beyond).min(axis=1) < 1e-9).all()
        spans = lines[:, 2:] - lines[:, :2]
        assert np.hypot(*spans.T).sum() * 8 == pytest.approx(200 * 90 + 40 * 400, rel=0.01)
        assert (spans.prod(axis=1) <= 0).all() == (role is Role.VERTICAL_STRIP)


def test_print_has_the_papers_notation_and_no_caption(tmp_path):
    (path,) = figure(FIVE, style="print", hide="grid").save(tmp_path / "f.svg")
    root = ElementTree.parse(path).getroot()
    assert {"".join(t.itertext()) for t in root.iter(f"{SVG}text")} == {
        "t₀",
        "t₁",
        "t₂",
        "t₃",
        "t₄",
    }
    layers = [group.get("id") for group in root.findall(f"{SVG}g")]
    assert layers == ["ground", "strips", "completions", "terminals", "labels"]


def test_names_stay_text_in_svg(tmp_path):
    names = ["<script>a</script>", "&amp;", "東京", '"]]>', "🙂"]
    (path,) = figure(FIVE, names=names, step=3).save(tmp_path / "f.svg")
    root = ElementTree.parse(path).getroot()
    assert {text.text for text in root.find(f"{SVG}g[@id='labels']").iter(f"{SVG}text")} == {*names}


class Panels(Story):
    name = title = "panels"
    chapters = {"only": Chapter("Panels")}  # noqa: RUF012

    def plan(self):
        ground = (still(*self.context.ground()),)
        chart = Panel((still(Boxes(Role.BAR_A, np.array([(0.0, 0, 1, 1)]))),), "Bar", (2, 1))
        sides = None, chart, Panel(ground, "Twin")
        return [Entry("only", "step", lambda b=b: Step("", ground, beside=b)) for b in sides]


def marks(made, page, role):
    return [
        m.at for s in made.sheets(page, False) for m in s.marks if m.style.role is role and s.panel
    ]


@pytest.mark.parametrize(
    "settings", [Settings(), Settings(width=COLUMN), Settings(width=3 * COLUMN)]
)
def test_panels_differ_from_page_to_page_and_never_overlap(settings):
    selection = PageSelection(Panels, StoryContext(solver.solve(FIVE)), (0, 1, 2))
    made = Figure(selection, settings)
    ((left, top, right, bottom),), (dots,) = (
        *marks(made, 1, Role.BAR_A),
        marks(made, 1, Role.TERMINAL),
    )
    assert right - left == pytest.approx(2 * (bottom - top)) and right < made.width
    if settings.width == COLUMN:
        assert dots[:, 1].max() < top < bottom < made.height
    else:
        assert dots[:, 0].max() < 0.6 * made.width < left < 0.65 * made.width
    own, twin = marks(made, 2, Role.TERMINAL)
    assert np.ptp(twin - own, axis=0).max() < 1e-9 and own[0, 1] == twin[0, 1]
    assert own[:, 0].max() < made.width / 2 < twin[:, 0].min() < twin[:, 0].max() < made.width
    fixed = Figure(selection, replace(settings, view="fixed"))
    assert len({marks(fixed, page, Role.TERMINAL)[0].tobytes() for page in range(3)}) == 1


@pytest.mark.parametrize("settings", [Settings(), Settings(width=COLUMN)])
def test_a_fixed_view_holds_all_its_steps_subjects(settings):
    solution = solver.solve([*FIVE, (40, -50), (-30, 70)])
    story = stories.algorithm(solution)
    steps = tuple(story.steps_of("networks", staircase=0))
    pages = range(len(steps))
    made = Figure(stories.pages(solution, steps), replace(settings, view="fixed"))
    (view,) = {made.viewport(page) for page in pages}
    for step in steps:
        scene = story.scenes(step)[0]
        assert (np.subtract(scene.axes.extent(scene.focus), view.box) * (1, 1, -1, -1) > 0).all()
    assert view.scale > Figure(made.selection, replace(settings, view="whole")).viewport(0).scale


def test_speed_shortens_a_gif(tmp_path):
    def seconds(speed):
        made = figure(FIVE, step=3, size="160x160", caption=False, legend=False, speed=speed)
        with Image.open(made.save(tmp_path / "f.gif")[0]) as gif:
            return sum(frame.info["duration"] for frame in ImageSequence.Iterator(gif))

    assert seconds(1) / seconds(3) == pytest.approx(3, rel=0.1)


def test_only_linux_draws_offscreen():
    assert ["offscreen" in application_arguments(p) for p in ("linux", "win32", "darwin")] == [
        1,
        0,
        0,
    ]
