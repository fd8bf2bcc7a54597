"""An SVG drawing with a named group for each layer. Qt's own generator cannot name groups."""

from collections import Counter
from itertools import groupby
from typing import BinaryIO
from xml.etree.ElementTree import Element, SubElement, tostring

from bdmmn_gui.export.figure import Figure
from bdmmn_gui.export.tex import decimal
from bdmmn_gui.page.marks import (
    HATCH_WIDTH,
    Arrows,
    Fills,
    Mark,
    Markers,
    Strokes,
    Texts,
    box_corners,
)
from bdmmn_gui.page.notation import in_notation
from bdmmn_gui.page.painting import font_family
from solver.arrays import Floats

_NAMESPACES = {
    "xmlns": "http://www.w3.org/2000/svg",
    "xmlns:inkscape": "http://www.inkscape.org/namespaces/inkscape",
}
_MOST_IN_A_PATH = 5_000  # XML parsers refuse very long attributes


def write_svg(figure: Figure, page: int, file: BinaryIO) -> None:
    sides = [f"{decimal(side)}pt" for side in figure.paper]
    if not figure.settings.width:
        sides = list(map(str, figure.pixels))
    box = f"0 0 {decimal(figure.width)} {decimal(figure.height)}"
    root = _add(None, "svg", **_NAMESPACES, width=sides[0], height=sides[1], viewBox=box)
    _add(root, "title").text = figure.title
    _add(root, "desc").text = figure.selection.scenes(page)[0].caption
    if figure.ground:
        _add(_layer(root, "ground"), "rect", width="100%", height="100%", fill=figure.ground)
    sheets, seen = figure.sheets(page, raster=False), Counter[str]()
    marks = [(sheet.layer_of(mark), mark) for sheet in sheets for mark in sheet.marks]
    # A layer that lies both under and over another comes twice.
    for name, run in groupby(marks, key=lambda each: each[0]):
        seen[name] += 1
        layer = _layer(root, f"{name}-{seen[name]}" if seen[name] > 1 else name)
        for _, mark in run:
            _draw(_add(layer, "g", **{"class": mark.style.name.replace(" ", "-")}), mark)
    file.write(tostring(root, encoding="utf-8", xml_declaration=True))


def _layer(root: Element, name: str) -> Element:
    return _add(root, "g", id=name, **{"inkscape:groupmode": "layer", "inkscape:label": name})


def _draw(group: Element, mark: Mark) -> None:
    style = mark.style
    if isinstance(mark, Texts):
        _texts(group, mark)
    elif isinstance(mark, Strokes):
        _set(group, stroke=style.colour, stroke_width=mark.width, stroke_opacity=style.opacity)
        if style.dashed:
            _set(group, stroke_dasharray=" ".join(map(decimal, mark.dash)))
        else:
            _set(group, stroke_linecap="square")
        _paths(group, mark.at.reshape(-1, 2, 2))
    elif isinstance(mark, Fills) and style.hatch:
        _set(group, stroke=style.edge_colour or style.colour, stroke_width=HATCH_WIDTH)
        _paths(group, mark.hatching().reshape(-1, 2, 2))
    elif isinstance(mark, Fills):
        _set(group, fill=style.colour, fill_opacity=style.fill)
        _paths(group, box_corners(mark.at))
    elif isinstance(mark, Arrows):
        _set(group, fill=mark.colour)
        _paths(group, mark.polygons())
    elif isinstance(mark, Markers):
        _set(group, fill=style.colour if style.fill else "none", fill_opacity=style.fill)
        if style.edge:
            _set(group, stroke=style.edge_colour or style.colour, stroke_width=mark.edge)
        if (polygons := mark.polygons()) is not None:
            _paths(group, polygons)
        else:
            for x, y in mark.at.tolist():
                _add(group, "circle", cx=x, cy=y, r=mark.radius)


def _paths(group: Element, shapes: Floats) -> None:
    ending = "Z" if shapes.shape[1] > 2 else ""
    for start in range(0, len(shapes), _MOST_IN_A_PATH):
        outlines = (
            "M" + "L".join(f"{decimal(x)} {decimal(y)}" for x, y in points) + ending
            for points in shapes[start : start + _MOST_IN_A_PATH].tolist()
        )
        _add(group, "path", d="".join(outlines))


def _texts(group: Element, mark: Texts) -> None:
    style = mark.style
    fallback = "serif" if style.serif else "sans-serif"
    _set(group, fill=style.colour, font_size=mark.size)
    _set(group, font_family=f"'{font_family(style.serif)}', {fallback}")
    _set(group, font_weight="bold" if style.bold else "normal")
    _set(group, text_anchor="middle" if mark.centred else "start")
    for (left, top, right, bottom), (x, y), text in zip(
        mark.at.tolist(), mark.anchors().tolist(), mark.texts, strict=True
    ):
        if style.plate:
            plate = _add(group, "rect", x=left, y=top, width=right - left, height=bottom - top)
            _set(plate, rx=3.0, fill=style.plate, fill_opacity=style.fill)
        line = _add(group, "text", x=x, y=y)
        line.text = "" if style.serif else text
        for run, italic in in_notation(text) if style.serif else ():
            SubElement(line, "tspan", {"font-style": "italic"} if italic else {}).text = run


def _add(parent: Element | None, tag: str, **attributes: str | float) -> Element:
    element = Element(tag) if parent is None else SubElement(parent, tag)
    element.tail = "\n"
    _set(element, **attributes)
    return element


def _set(element: Element, **attributes: str | float) -> None:
    for name, value in attributes.items():
        element.set(name.replace("_", "-"), value if isinstance(value, str) else decimal(value))
