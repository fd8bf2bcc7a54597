"""Each format is opened by another program, whose rendering must match the PNG."""

from dataclasses import replace
from functools import cache
from xml.etree import ElementTree

import numpy as np
import pytest
from PIL import Image, ImageFilter, ImageSequence

import solver
from bdmmn_gui.examples import examples
from bdmmn_gui.export.figure import Figure
from bdmmn_gui.export.files import export
from bdmmn_gui.export.painted import render
from bdmmn_gui.export.settings import Settings
from bdmmn_gui.story.roles import Layer
from bdmmn_gui.story.staging import ViewOptions
from tests import stories
from tests.stories import algorithm
from tests.viewers import as_pdf, renderings, run

pytestmark = pytest.mark.usefixtures("qapp")

DRAWN = frozenset(Layer) - {Layer.LABELS}
SVG = "{http://www.w3.org/2000/svg}"
AWKWARD = '<a href="x">&amp; \\input{x} 100% $_#\n\\undefined \x01 é.csv'
PLAIN = Settings((800, 600), caption=False, legend=False, title=AWKWARD)


def reel_of(example, *kinds):
    solution = solver.solve(examples()[example].points)
    listed = [entry.kind for entry in algorithm(solution).entries]
    return stories.pages(solution, tuple(listed.index(kind) for kind in kinds))


@pytest.fixture(scope="module")
def selection():
    return reel_of("replacement-path", "all strips", "choice", "replacement path", "network")


@cache
def blurred(path, size=(800, 600)):
    with Image.open(path) as image:
        assert image.width / image.height == size[0] / size[1]
        small = image.convert("RGB").resize(size, Image.Resampling.BOX)
        return np.asarray(small.filter(ImageFilter.GaussianBlur(3)), dtype=np.int16)


def unlike(one, other):
    """The share of the picture that is clearly different. Fonts and rounding give a little."""
    return (np.abs(blurred(one) - blurred(other)).max(axis=2) > 30).mean()


@pytest.mark.parametrize("suffix", [".svg", ".pdf", ".tex", ".ipe"])
@pytest.mark.parametrize(("ground", "style"), [("light", "print"), ("dark", "screen")])
def test_other_programs_draw_what_the_png_shows(selection, tmp_path, suffix, ground, style):
    settings = replace(PLAIN, ground=ground, style=style)
    expected = export(selection, tmp_path / "own.png", settings, numbered=True)
    seen = renderings(export(selection, tmp_path / f"figure{suffix}", settings, numbered=True))
    assert len(seen) == len(selection)
    # Ipe has its own arrows and pens, and black shows each pixel that a line is rounded to.
    limit = 0.005 * (1 + (suffix == ".ipe")) * (1 + (style == "print"))
    for page, rendering in enumerate(seen):
        assert unlike(rendering, expected[page]) < limit < unlike(rendering, expected[page - 1])


@pytest.mark.parametrize("suffix", [".pdf", ".tex", ".ipe"])
def test_every_caption_sets_as_text(tmp_path, suffix):
    solution = solver.solve(examples()["four-quadrants"].points)
    story = algorithm(solution)
    steps = tuple({entry.kind: index for index, entry in enumerate(story.entries)}.values())
    words_alone = replace(stories.pages(solution, steps), options=ViewOptions(hidden=DRAWN))
    (path,) = export(words_alone, tmp_path / f"all{suffix}", Settings(title=AWKWARD), True)
    pages = run("pdftotext", pdf := as_pdf(path), "-", folder=tmp_path).split("\f")[:-1]
    assert len(pages) == len(steps) and "The task: join these 12 terminals" in pages[0]
    assert run("pdfimages", "-list", pdf, folder=tmp_path).splitlines()[2:] == []


@pytest.mark.parametrize("suffix", [".pdf", ".tex", ".ipe"])
def test_a_comparison_exports_with_both_titles(tmp_path, suffix):
    points = examples()["counterexample"].points
    selection = stories.pages(
        solver.solve(points, "exact"), beside=solver.solve(points, "empty-rectangles")
    )
    (path,) = export(selection, tmp_path / f"versus{suffix}", Settings(), numbered=False)
    text = run("pdftotext", as_pdf(path), "-", folder=tmp_path)
    assert "Optimum: 32" in text and ": 34" in text and "2 extra edges" in text


def test_svg_is_pure_vectors_and_a_files_name_stays_text(selection, tmp_path):
    path = export(selection, tmp_path / "f.svg", Settings(title=AWKWARD), numbered=True)[-1]
    root = ElementTree.parse(path).getroot()
    assert not list(root.iter(f"{SVG}image")) and not list(root.iter(f"{SVG}a"))
    assert root.findtext(f"{SVG}title") == AWKWARD.replace("\n", " ").replace("\x01", " ")
    with_text = root.findall(f".//{SVG}text/..")
    assert with_text and all(g.get("font-family").endswith("sans-serif") for g in with_text)


def test_a_larger_png_is_the_same_picture(selection, tmp_path):
    one = replace(selection, steps=selection.steps[-1:])
    (small,) = export(one, tmp_path / "small.png", Settings((800, 600)), False)
    (large,) = export(one, tmp_path / "large.png", Settings((3200, 2400)), False)
    assert (255 - blurred(large)).sum() == pytest.approx((255 - blurred(small)).sum(), rel=0.1)
    assert unlike(small, large) < 0.002


def test_a_gif_moves_and_ends_on_the_last_step(selection, tmp_path):
    settings = Settings((400, 300))
    (path,) = export(selection, tmp_path / "f.gif", settings, numbered=True)
    with Image.open(path) as gif:
        assert gif.info["loop"] == 0
        frames = [
            np.asarray(frame.convert("RGB"), dtype=int) for frame in ImageSequence.Iterator(gif)
        ]
    assert len({frame.tobytes() for frame in frames}) > 10 * len(selection)
    image = render(Figure(selection, settings), len(selection) - 1)
    last = np.frombuffer(image.constBits(), np.uint8).reshape(300, 400, 4)[..., 2::-1]
    assert (frames[-1][0, 0] == 255).all() and np.abs(frames[-1] - last).mean() < 0.3


@pytest.mark.parametrize("suffix", [".png", ".pdf", ".tex", ".ipe", ".gif"])
def test_an_export_that_fails_half_way_leaves_the_old_files(selection, tmp_path, suffix):
    def fail(fraction, _):
        if fraction >= 0.5:
            raise OSError(28, "No space left on device")

    old = tmp_path / ("f-001.png" if suffix == ".png" else f"f{suffix}")
    old.write_text("old")
    with pytest.raises(solver.InputError, match="space"):
        export(selection, tmp_path / f"f{suffix}", Settings((200, 200)), True, fail)
    assert list(tmp_path.iterdir()) == [old] and old.read_text() == "old"


def test_too_much_for_tex_is_refused(tmp_path):
    solution = solver.solve(solver.generate("uniform", 9000))
    selection = stories.pages(solution, (len(algorithm(solution)) - 1,))
    with pytest.raises(solver.InputError, match="closer view"):
        export(selection, tmp_path / "f.tex", Settings(), numbered=False)


@pytest.mark.parametrize("name", examples())
def test_no_step_leaves_the_picture_unchanged(name):
    solution = solver.solve(examples()[name].points)
    steps = tuple(range(len(algorithm(solution))))
    figure = Figure(stories.pages(solution, steps), replace(PLAIN, size=(400, 300)))
    pictures = [render(figure, page) for page in steps]
    assert [page for page in steps[1:] if pictures[page] == pictures[page - 1]] == []
