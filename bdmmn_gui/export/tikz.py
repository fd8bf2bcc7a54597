"""TikZ as an author would write it: a picture to \\input, or a document with a picture a page."""

from collections.abc import Iterable, Iterator
from itertools import groupby
from typing import BinaryIO

import numpy as np

from bdmmn_gui.export.figure import Figure, Sheet
from bdmmn_gui.export.streets import arrow_places, with_arrows
from bdmmn_gui.export.tex import decimal, escaped, stand_ins
from bdmmn_gui.export.tikz_plane import Plane
from bdmmn_gui.export.tikz_styles import Styles
from bdmmn_gui.page.marks import Arrows, Fills, Mark, Markers, Paragraph, Strokes, Texts
from solver.arrays import Floats
from solver.errors import InputError

_MOST_SHAPES = 25_000  # on a page; TeX's memory is fixed
_MOST_SINGLY = 4_000  # more are written many to a path, which needs less memory and time
_MOST_IN_A_PATH = 40  # TikZ takes quadratic time over one long path
# Where a label lies, by the corner of its box that is nearest to its terminal.
_SIDES = {"above right": (0, 3), "above left": (2, 3), "below right": (0, 1), "below left": (2, 1)}
_NEXT = "\n  "
_CLEARANCES = 6, 10


def write_tikz(figure: Figure, page: int, file: BinaryIO) -> None:
    introduction = (
        *([f"% {figure.title}"] if figure.title else []),
        r"% Needs only \usepackage{tikz}. To restyle it, set a style before the \input:",
        r"%   \tikzset{bd terminal/.style={fill=red}}",
    )
    # On white, a fragment takes the document's own ground.
    _write(file, *introduction, *_picture(figure, page, figure.settings.ground == "dark"))


def write_tex(figure: Figure, file: BinaryIO) -> None:
    width, height = (decimal(side) for side in figure.paper)
    pages = ((*_picture(figure, page, True), r"\newpage") for page in figure.each_page())
    _write(
        file,
        f"% {figure.title}",
        # The standalone class would be shorter, but small TeX installations lack it.
        r"\RequirePackage{fix-cm}",
        r"\documentclass{article}",
        rf"\usepackage[papersize={{{width}bp,{height}bp}}, margin=0bp]{{geometry}}",
        r"\usepackage{tikz}",
        r"\pagestyle{empty}",
        r"\setlength{\parindent}{0pt}",
        r"\addtolength{\textheight}{1in} % so that rounding cannot push a picture off its page",
        *([] if figure.look.printed else [r"\renewcommand{\familydefault}{\sfdefault}"]),
        r"\begin{document}",
        *(line for page in pages for line in page),
        r"\end{document}",
    )


def _write(file: BinaryIO, *lines: str) -> None:
    file.write("".join(f"{line}\n" for line in lines).encode())


def _picture(figure: Figure, page: int, has_ground: bool) -> list[str]:
    sheets, styles = figure.sheets(page, raster=False), Styles(figure)
    if (count := sum(len(mark.at) for sheet in sheets for mark in sheet.marks)) > _MOST_SHAPES:
        raise InputError(
            f"TeX cannot hold a picture of {count:,} shapes (the limit is {_MOST_SHAPES:,}): "
            "export a closer view, or a PDF"
        )
    assert sheets[0].panel
    first = Plane(figure, sheets[0].panel)
    corners = np.array([(0, figure.height), (figure.width, 0)])
    frame = " rectangle ".join(first.numbers(corners, finer=2))
    body = [rf"\useasboundingbox {frame};"]
    if has_ground and figure.ground:
        body.append(rf"\fill[{styles.colour(figure.ground, 'ground')}] {frame};")
    for panel, own in groupby(sheets, key=lambda sheet: sheet.panel):
        plane = Plane(figure, panel) if panel and panel is not sheets[0].panel else first
        kind = _Crowded if panel and count > _MOST_SINGLY else _Commands
        lines = list(kind(styles, plane, named=bool(panel)).layers(list(own)))
        if panel and len(panel.scene.terminals):
            lines[:0] = f"% The terminals, {plane.explanation}", *plane.coordinates(figure.names)
        if plane is not first:
            (shift,) = first.numbers(plane.origin_on_page, finer=2)
            opening = rf"\begin{{scope}}[shift={{{shift}}}, {plane.options}]"
            lines = ["% The second panel", opening, *_indented(lines), r"\end{scope}"]
        body += lines
    body[:0] = "% Styles", *styles.definitions(), *stand_ins(body)
    return [rf"\begin{{tikzpicture}}[{first.options}]", *_indented(body), r"\end{tikzpicture}%"]


def _indented(lines: list[str]) -> list[str]:
    return [f"  {line}" for line in lines]


def _paths(command: str, pieces: Iterable[str]) -> Iterator[str]:
    listed = list(pieces)
    for start in range(0, len(listed), _MOST_IN_A_PATH):
        yield from f"{command} {_NEXT.join(listed[start : start + _MOST_IN_A_PATH])};".splitlines()


class _Commands:
    def __init__(self, styles: Styles, plane: Plane, named: bool) -> None:
        self._styles, self._plane, self._named = styles, plane, named
        self._places = plane.places if named else plane.numbers

    def layers(self, sheets: list[Sheet]) -> Iterator[str]:
        marks = [(s.layer_of(each[0]), each) for s in sheets for each in with_arrows(s.marks)]
        for layer, run in groupby(marks, key=lambda each: each[0]):
            yield f"% {layer.capitalize()}"
            for _, (mark, arrows) in run:
                yield from self._draw(mark, arrows)

    def _draw(self, mark: Mark, arrows: Arrows | None) -> Iterator[str]:
        style = self._styles.of(mark)
        if isinstance(mark, Strokes):
            yield from self._streets(mark, arrows, style)
        elif isinstance(mark, Fills):
            corners = self._places(mark.at[:, [0, 3]]), self._places(mark.at[:, [2, 1]])
            # In one path, so that neighbours show no seam.
            yield from _paths(
                rf"\fill[{style}]", map(" rectangle ".join, zip(*corners, strict=True))
            )
        elif isinstance(mark, Markers):
            yield from (rf"\node[{style}] at {place} {{}};" for place in self._places(mark.at))
        elif isinstance(mark, Paragraph):
            left, top, right, _ = mark.at[0].tolist()
            (place,) = self._plane.numbers(np.array([(left, top + 0.2 * mark.size)]))
            block = f"anchor=north west, align=left, text width={self._styles.length(right - left)}"
            yield rf"\node[{style}, {block}] at {place}"
            yield f"  {{{escaped(mark.whole)}}};"
        elif isinstance(mark, Texts):
            yield from self._labels(mark, style)

    def _streets(self, mark: Strokes, arrows: Arrows | None, style: str) -> Iterator[str]:
        if arrows:
            self._styles.add_arrows(arrows)
        at = _without_offset(mark, mark.at)
        ends = self._places(at[:, :2]), self._places(at[:, 2:])
        for start, end, places in zip(*ends, arrow_places(mark, arrows), strict=True):
            tips = "".join(f" pic[pos={decimal(place)}] {{bd arrow}}" for place in places)
            yield rf"\draw[{style}] {start} --{tips.replace('[pos=0.5]', '')} {end};"

    def _labels(self, mark: Texts, style: str) -> Iterator[str]:
        anchor = "anchor=base" if mark.centred else "anchor=base west"
        places = [(anchor, place) for place in self._plane.numbers(mark.anchors())]
        for side, corner in _SIDES.items() if self._named else ():
            for clearance in _CLEARANCES:
                points = mark.at[:, corner] + clearance * np.where(np.less(corner, 2), -1, 1)
                for index, terminal in enumerate(self._plane.terminals.on(points).tolist()):
                    if terminal >= 0:
                        places[index] = f"{side}={self._styles.length(clearance)}", f"(t{terminal})"
        for (where, place), text in zip(places, mark.texts, strict=True):
            yield rf"\node[{style}, {where}] at {place} {{{escaped(text)}}};"


class _Crowded(_Commands):
    """Plain outlines in place of nodes and arrow tips."""

    def _draw(self, mark: Mark, arrows: Arrows | None) -> Iterator[str]:
        numbers, styles = self._plane.numbers, self._styles
        if isinstance(mark, Strokes) and not mark.style.arrow:
            at = _without_offset(mark, mark.at)
            lines = map(" -- ".join, zip(numbers(at[:, :2]), numbers(at[:, 2:]), strict=True))
            yield from _paths(rf"\draw[{styles.of(mark)}]", lines)
            if arrows:
                corners = iter(numbers(_without_offset(mark, arrows.polygons().reshape(-1, 2))))
                heads = map(" -- ".join, zip(*[corners] * 4, strict=True))
                yield from _paths(rf"\fill[{styles.of(mark)}]", heads)
        elif isinstance(mark, Markers) and mark.style.outline == "circle":
            circle = f" circle[radius={styles.length(mark.radius)}]"
            yield from _paths(
                rf"\path[{styles.of(mark)}]", (at + circle for at in numbers(mark.at))
            )
        else:
            yield from super()._draw(mark, arrows)


def _without_offset(mark: Strokes, at: Floats) -> Floats:
    """The style adds it."""
    return at - mark.style.offset * mark.width / mark.style.width
