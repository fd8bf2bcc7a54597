"""TikZ and Ipe files hold the drawing itself, as their users would have made it."""

import re
from xml.etree import ElementTree

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from PIL import Image

import solver
from bdmmn_gui import figure
from bdmmn_gui.examples import examples
from bdmmn_gui.export import tikz
from bdmmn_gui.export.figure import Figure
from bdmmn_gui.export.ipe_layers import Layers, Part
from bdmmn_gui.export.settings import Settings
from bdmmn_gui.export.tex import escaped, settable
from bdmmn_gui.export.tikz_styles import Styles
from bdmmn_gui.page.legend import legend_marks
from bdmmn_gui.page.marks import Arrows
from bdmmn_gui.story.roles import Role
from bdmmn_gui.story.scene import LegendEntry
from solver.formats import read_bytes
from tests import stories
from tests.cases import BY_NAME, unit_edges
from tests.viewers import as_pdf, renderings, run

pytestmark = pytest.mark.usefixtures("qapp")

FIVE = np.array(BY_NAME["counterexample"]["points"], dtype=float)
NAMES = ("a & <b>", '"東京" 100%', "", "Zoë", "\\end{x}")


def written(tmp_path, suffix, points=FIVE, **flags):
    return figure(points, **flags).save(tmp_path / f"f{suffix}")[0]


def coordinates(text):
    found = re.findall(r"\\coordinate \(t\d+\) at \((\S+),(\S+)\);", text)
    return np.array(found, dtype=float)


def test_tikz_has_the_drawings_coordinates_and_a_draw_for_each_street(tmp_path):
    text = written(tmp_path, ".tikz", style="print", hide="grid", names=NAMES).read_text()
    assert (coordinates(text) == FIVE).all() and f"(1,4); % {NAMES[1]}" in text

    def point(name):
        column, *row = map(int, re.findall(r"\d+", name))
        return FIVE[column, 0], FIVE[(row or [column])[0], 1]

    streets = re.findall(r"\\draw\[bd \w+\] \((.*?)\) -- pic.*\{bd arrow\} \((.*?)\);", text)
    segments = [(*point(start), *point(end)) for start, end in streets]
    assert sorted(segments) == sorted(map(tuple, solver.solve(FIVE).segments.tolist()))
    assert all(f"\n  % {layer}\n" in text for layer in ("Strips", "Completions", "Labels"))


@pytest.mark.parametrize("suffix", [".tex", ".ipe"])
def test_arrowheads_point_along_their_streets(tmp_path, suffix):
    """A head is wider at its back. The four streets of a ring run four ways."""
    flags = {"hide": "grid,labels,terminals", "style": "print", "font_size": 40}
    (seen,) = renderings([written(tmp_path, suffix, [(0, 0), (1, 1)], size="500x500", **flags)])
    ink = np.asarray(Image.open(seen).convert("L")) < 128
    for x1, y1, x2, y2 in solver.solve([(0, 0), (1, 1)]).segments.tolist():
        side = (ink if y1 == y2 else ink.T[:, ::-1])[:, 150:350]
        widths = (side[:250] if (y1 == 1 if y1 == y2 else x1 == 0) else side[250:]).sum(axis=0)
        head = np.flatnonzero(widths > widths.min() + 1)
        assert (widths.argmax() < head.mean()) == (x2 + y2 > x1 + y1)


@pytest.mark.parametrize(("scale", "shift"), [(1e-9, 0), (3e7, 0), (1, 1e12), (1e90, -1e92)])
def test_tikz_rescales_what_tex_could_not_hold(tmp_path, scale, shift):
    text = written(tmp_path, ".tikz", FIVE * scale + shift).read_text()
    at, unit = coordinates(text), float(re.search(r"\[x=(\S+)pt", text)[1])
    assert np.abs(at).max() * max(unit, 1) < 16_000 and "which TeX can hold" in text
    assert (at - at[0]) * unit == pytest.approx(FIVE * 52, rel=0.05)


@pytest.mark.parametrize(("size", "points"), [("1000x500", FIVE * 1e9), ("1200x600", FIVE + 1e9)])
def test_a_tex_document_has_one_page_a_step(tmp_path, size, points):
    path = written(tmp_path, ".tex", points, steps="1-2", size=size)
    pages = run("pdftotext", as_pdf(path), "-", folder=tmp_path).split("\f")[:-1]
    assert [re.search(r"\d+ / 25", page)[0] for page in pages] == ["1 / 25", "2 / 25"]


def test_a_crowded_picture_is_the_same_in_fewer_commands(tmp_path, monkeypatch):
    flags = {"size": "400x400", "step": 25, "caption": False, "hide": "grid"}
    (singly,) = renderings([path := written(tmp_path, ".tex", **flags)])
    expected, commands = (
        np.asarray(Image.open(singly).convert("L"), int),
        path.read_text().count(";"),
    )
    monkeypatch.setattr(tikz, "_MOST_SINGLY", 0)
    (crowded,) = renderings([written(tmp_path, ".tex", **flags)])
    assert np.abs(np.asarray(Image.open(crowded).convert("L")) - expected).mean() < 0.5
    assert path.read_text().count(";") < 0.6 * commands


def test_every_role_has_a_tikz_style():
    made = Figure(stories.pages(solver.solve(FIVE)), Settings(style="print"))
    styles, drawn = Styles(made), [role for role in Role if not made.look.style(role).size]
    for mark in legend_marks([LegendEntry(role, False, True) for role in drawn], made.look, 500)[0]:
        styles.add_arrows(mark) if isinstance(mark, Arrows) else styles.of(mark)
    defined = re.findall(r"bd ([\w -]+)/\.prefix style", "\n".join(styles.definitions()))
    assert set(defined) == {role.key for role in drawn} | {"caption", "arrow"}


@pytest.mark.parametrize(
    ("text", "tex"),
    [
        ("5% of t12, s′ and B’s s″", r"5\% of $t_{12}$, $s'$ and B's $s''$"),
        ("Zoë Łódź í", r"Zo\"{e} {\L}\'{o}d\'{z} \'{\i}"),
        ("<>--", "$<${}$>$-{}-"),
        ("Café ☕", r"Caf\'{e} ?"),
    ],
)
def test_text_in_tex(text, tex):
    assert escaped(text) == tex


@settings(max_examples=60)
@given(st.text(st.characters(max_codepoint=0x2300, codec=None)))
def test_any_text_is_inert_in_tex(text):
    tex = escaped(text)
    assert tex.isascii() and tex.isprintable() and "$$" not in tex
    bare = re.sub(r"\\.", "", re.sub(r"\$[^$]*\$", "", tex))
    assert not set(bare) & set("#%&_^$") and bare.count("{") == bare.count("}")
    assert not re.search(r"\\(input|def|end|begin|par)\b", escaped(f"\\input{text}\\end"))


def test_a_name_that_tex_cannot_set_gives_way_to_the_number():
    assert settable(("東京", "Київ!", "🙂", "é☕", "??", "")) == ("", "", "", "é☕", "??", "")


def test_ipe_streets_are_paths_with_arrows_and_symbolic_attributes(tmp_path):
    path = written(tmp_path, ".ipe", width="8cm", style="print")
    root = ElementTree.parse(path).getroot()
    layers = [layer.get("name") for layer in root.iter("layer")]
    assert layers == ["ground", "grid", "strips", "completions", "terminals", "labels"]
    streets = [each for each in root.find("page") if each.get("arrow")]
    assert {each.get("pen") for each in streets} == {"heavier", "ultrafat"}
    assert {each.get("stroke") for each in streets} == {"black"}
    ends = np.array([re.findall(r"[\d.]+", each.text) for each in streets], dtype=float)
    ends = (ends - np.tile(ends[:, :2].min(axis=0), 2)) * 4 / np.ptp(ends[:, 0])
    assert unit_edges(ends.round()) == unit_edges(solver.solve(FIVE).segments)
    assert {"red", "dashed", "16 pts (~6 mm)"} <= {each.get("name") for each in root.iter()}


@pytest.mark.parametrize(
    "flags",
    [
        {"steps": "10-20", "legend": True},
        {"compare": "empty-rectangles", "even_spacing": True},
        {"hide": "terminals"},
        {"story": "problem"},
    ],
)
def test_an_ipe_figure_reads_back_as_its_terminals(tmp_path, flags):
    points = FIVE / 7 + (1e6, -3)
    found = solver.read(written(tmp_path, ".ipe", points, names=NAMES, **flags))
    assert (found.points == points).all() and found.names == NAMES


def test_a_close_up_reads_back_whole_also_after_ipe_has_saved_it(tmp_path):
    points = examples()["crowd"].points
    names = (NAMES * len(points))[: len(points)]
    path = written(tmp_path, ".ipe", points, names=names, staircase=1, stage="networks")
    assert 'layer="terminals-out-of-view"' in path.read_text()
    run("ipetoipe", "-xml", path, "saved.ipe", folder=tmp_path)
    found = solver.read(tmp_path / "saved.ipe")
    assert (found.points == points).all() and found.names == names


def test_marks_that_were_moved_pasted_or_added_in_ipe_count(tmp_path):
    text = written(tmp_path, ".ipe", legend=False).read_text()
    marks = re.findall(r'<use layer="terminals".*', text)
    first, last = (np.array(re.search(r'pos="(.*?)"', marks[k])[1].split(), float) for k in (0, 4))
    unit = (last - first)[0] / 4
    moved, pasted = (
        marks[k].replace(" pos", f' matrix="1 0 0 1 {unit / 2} 0" pos') for k in (1, 2)
    )
    added = '<use name="mark/box(sx)" pos="{} {}"/>'.format(*first + 2.5 * unit)
    text = text.replace(marks[1], moved).replace(marks[2], marks[2] + pasted + added)
    expected = [(0, 0), (1.5, 4), (2, 3), (2.5, 3), (3, 2), (4, 1), (2.5, 2.5)]
    assert read_bytes(text.encode()).points == pytest.approx(np.array(expected), abs=1e-3)
    with pytest.raises(solver.InputError, match="damaged"):
        read_bytes(text.replace("bdmmn 3 3", "bdmmn 3 x").encode())


def test_ipe_views_share_what_does_not_change(tmp_path):
    path = written(tmp_path, ".ipe", solver.generate("uniform", 14), steps="3-30")
    root = ElementTree.parse(path).getroot()
    assert len(root.findall("page/view")) == 28 and len(root.findall("page/layer")) < 28 + 10
    assert len(root.findall("page/use[@layer='terminals']")) == 14


@settings(max_examples=60)
@given(st.lists(st.lists(st.integers(0, 5), min_size=1, max_size=6), min_size=1, max_size=6))
def test_each_ipe_view_shows_its_own_parts_in_their_order(pages):
    parts = [Part(f"overlay{k % 2}", (str(k),) * (1 + 15 * k)) for k in range(6)]
    layers = Layers()
    for step, page in enumerate(pages, 1):
        layers.add_view(step, [parts[k] for k in page])
    for page, view in zip(pages, layers.views(), strict=True):
        shown = [part for name, part, _ in layers.named() if name in view]
        assert shown == [parts[k] for k in page]
