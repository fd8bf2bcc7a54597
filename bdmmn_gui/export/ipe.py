"""An Ipe drawing with a layer for each overlay, and a view for each step."""

from typing import BinaryIO
from xml.etree.ElementTree import Element, ElementTree, SubElement, indent

import numpy as np

from bdmmn_gui.export.figure import Figure
from bdmmn_gui.export.tex import decimal, escaped
from bdmmn_gui.page.marks import Arrows, Fills, Mark, Markers, Strokes, Texts, box_corners
from bdmmn_gui.story.roles import Role
from bdmmn_gui.theme import channels
from solver.arrays import Floats

_TERMINAL = "mark/disk(sx)"


def write_ipe(figure: Figure, file: BinaryIO) -> None:
    document = _Document(figure)
    for page in figure.each_page():
        document.add_view(page)
    file.write(b'<?xml version="1.0"?>\n<!DOCTYPE ipe SYSTEM "ipe.dtd">\n')
    document.tree().write(file, encoding="utf-8", xml_declaration=False)


class _Document:
    def __init__(self, figure: Figure) -> None:
        self._figure = figure
        self._unit = 0.75 * figure.scale
        self._colours: dict[str, str] = {}
        self._opacities: set[int] = set()
        self._views: list[list[str]] = []
        self._objects: list[Element] = []
        self._layer = ""

    def add_view(self, page: int) -> None:
        figure = self._figure
        prefix = f"step{page + 1}-" if len(figure.selection) > 1 else ""
        layers: dict[str, None] = {"ground": None} if figure.ground else {}
        if figure.ground and page == 0:  # a later one would lie over the earlier views
            self._layer = "ground"
            whole = np.array([(0, 0, figure.width, figure.height)])
            self._paths(box_corners(whole), fill=self._colour(figure.ground, "ground"))
        for sheet in figure.sheets(page, raster=False):
            for mark in sheet.marks:
                self._layer = prefix + ("caption" if sheet.is_footer else mark.style.role.layer)
                layers[self._layer] = None
                self._add(mark, sheet.is_footer)
        self._views.append(list(layers))

    def tree(self) -> ElementTree:
        figure = self._figure
        root = Element("ipe", version="70218", creator="bdmmn")
        SubElement(root, "info", title=figure.title)
        SubElement(root, "preamble").text = r"\renewcommand{\familydefault}{\sfdefault}"
        style = SubElement(root, "ipestyle", name="bdmmn")
        paper = f"{self._length(figure.width)} {self._length(figure.height)}"
        SubElement(style, "layout", paper=paper, origin="0 0", frame=paper, crop="no")
        disk = SubElement(style, "symbol", name=_TERMINAL, transformations="translations")
        SubElement(disk, "path", fill="sym-stroke").text = "0.6 0 0 0.6 0 0 e"
        for code, name in self._colours.items():
            value = " ".join(f"{channel / 255:.3f}" for channel in channels(code))
            SubElement(style, "color", name=name, value=value)
        for percent in sorted(self._opacities):
            SubElement(style, "opacity", name=f"alpha{percent}", value=decimal(percent / 100))
        page = SubElement(root, "page")
        for layer in dict.fromkeys(layer for view in self._views for layer in view):
            SubElement(page, "layer", name=layer)
        for view in self._views:
            SubElement(page, "view", layers=" ".join(view), active=view[-1])
        page.extend(self._objects)
        indent(root, space="")
        return ElementTree(root)

    def _add(self, mark: Mark, in_footer: bool) -> None:
        style = mark.style
        colour = self._colour(mark.colour, style.name)
        if isinstance(mark, Strokes):
            dash = "[{} {}] 0".format(*map(self._length, mark.dash))
            look = {"dash": dash} if style.dashed else {"cap": "2"}
            look |= self._opacity(style.opacity)
            self._paths(
                mark.at.reshape(-1, 2, 2), stroke=colour, pen=self._length(mark.width), **look
            )
        elif isinstance(mark, Fills):
            self._paths(box_corners(mark.at), fill=colour, **self._opacity(style.fill))
        elif isinstance(mark, Arrows):
            self._paths(mark.polygons(), fill=colour)
        elif isinstance(mark, Texts):
            self._texts(mark, colour)
        elif isinstance(mark, Markers) and style.role is Role.TERMINAL and not in_footer:
            size = self._length((mark.radius - mark.edge / 2) / 0.6)
            for centre in mark.at.tolist():
                self._object(
                    "use", name=_TERMINAL, pos=self._point(*centre), size=size, stroke=colour
                )
        elif isinstance(mark, Markers):
            self._markers(mark, colour)

    def _markers(self, mark: Markers, colour: str) -> None:
        style = mark.style
        look = {"fill": colour, **self._opacity(style.fill)} if style.fill else {}
        if style.edge:
            edge = self._colour(style.edge_colour or style.colour, f"{style.name} edge")
            look |= {"stroke": edge, "pen": self._length(mark.edge)}
        if (polygons := mark.polygons()) is not None:
            self._paths(polygons, **look)
            return
        radius = self._length(mark.radius)
        for centre in mark.at.tolist():
            self._object("path", **look).text = f"{radius} 0 0 {radius} {self._point(*centre)} e"

    def _texts(self, mark: Texts, colour: str) -> None:
        style = mark.style
        if style.plate:
            plate = self._colour(style.plate, f"{style.name} plate")
            self._paths(box_corners(mark.at), fill=plate, **self._opacity(style.fill))
        for anchor, text in zip(mark.anchors().tolist(), mark.texts, strict=True):
            self._object(
                "text",
                pos=self._point(*anchor),
                stroke=colour,
                type="label",
                transformations="translations",
                size=self._length(mark.size),
                halign="center" if mark.centred else "left",
                valign="baseline",
            ).text = rf"\bfseries {escaped(text)}" if style.bold else escaped(text)

    def _paths(self, shapes: Floats, **look: str) -> None:
        """An object each, so that any one can be picked in Ipe."""
        for first, *others in shapes.tolist():
            steps = [f"{self._point(*first)} m", *(f"{self._point(*point)} l" for point in others)]
            self._object("path", **look).text = "\n".join(steps + ["h"] * (len(others) > 1))

    def _object(self, tag: str, **attributes: str) -> Element:
        self._objects.append(Element(tag, {"layer": self._layer, **attributes}))
        return self._objects[-1]

    def _colour(self, code: str, name: str) -> str:
        return self._colours.setdefault(code, f"bd-{name.replace(' ', '-')}")

    def _opacity(self, opacity: float) -> dict[str, str]:
        if opacity >= 1:
            return {}
        self._opacities.add(percent := round(100 * opacity))
        return {"opacity": f"alpha{percent}"}

    def _point(self, x: float, y: float) -> str:
        return f"{self._length(x)} {self._length(self._figure.height - y)}"

    def _length(self, points: float) -> str:
        return decimal(points * self._unit)
