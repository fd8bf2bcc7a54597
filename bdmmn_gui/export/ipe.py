"""An Ipe drawing with a view for each step. It reads back as its terminals."""

from collections.abc import Iterator
from typing import BinaryIO
from xml.sax.saxutils import escape

import numpy as np

from bdmmn_gui.export.figure import Figure, Panel
from bdmmn_gui.export.ipe_layers import Layers, Part
from bdmmn_gui.export.ipe_styles import Styles, element
from bdmmn_gui.export.streets import Terminals, arrow_places, with_arrows
from bdmmn_gui.export.tex import decimal, escaped, stand_ins
from bdmmn_gui.page.marks import (
    HATCH_GAP,
    HATCH_WIDTH,
    Arrows,
    Fills,
    Mark,
    Markers,
    Paragraph,
    Strokes,
    Texts,
    box_corners,
)
from bdmmn_gui.story.roles import Role
from solver.arrays import Floats
from solver.formats.pictures.ipe_tags import NO_TERMINAL, terminal_tag

_HIDDEN = "terminals-out-of-view"
_MARK_RADIUS = 0.6  # of its size
_HOLLOW = {"circle": "circle", "square": "box", "diamond": "diamond"}


def write_ipe(figure: Figure, file: BinaryIO) -> None:
    objects, layers = _Objects(figure), Layers()
    for page in figure.each_page():
        layers.add_view(figure.selection.steps[page] + 1, list(objects.parts(page)))
    named = [(name, part) for name, part, _ in layers.named()]
    if hidden := tuple(objects.unseen_terminals()):
        named.append((_HIDDEN, Part(_HIDDEN, hidden)))
    body = [
        each.replace(" ", f' layer="{name}" ', 1) for name, part in named for each in part.objects
    ]
    family = [] if figure.look.printed else [r"\renewcommand{\familydefault}{\sfdefault}"]
    paper = " ".join(map(decimal, figure.paper))
    lines = (
        '<?xml version="1.0"?>',
        '<!DOCTYPE ipe SYSTEM "ipe.dtd">',
        '<ipe version="70218" creator="bdmmn">',
        element("info", title=figure.title),
        element("preamble", escape("\n".join((*family, *stand_ins(body))))),
        *objects.styles.sheets(
            element("layout", paper=paper, origin="0 0", frame=paper, crop="no")
        ),
        "<page>",
        *(
            element("layer", name=name, **({"edit": "no"} if name == "ground" else {}))
            for name in dict(named)
        ),
        *(element("view", layers=" ".join(view), active=view[-1]) for view in layers.views()),
        *body,
        "</page>",
        "</ipe>",
    )
    file.write("".join(f"{line}\n" for line in lines).encode())


class _Objects:
    """One for each street, box and label, so that any one can be picked in Ipe."""

    def __init__(self, figure: Figure) -> None:
        self._figure, self.styles = figure, Styles(figure.look.ground)
        self._terminals = figure.selection.context.solution.terminals
        self._is_seen = np.zeros(len(self._terminals), dtype=np.bool_)

    def parts(self, page: int) -> Iterator[Part]:
        figure = self._figure
        whole = box_corners(np.array([(0, 0, figure.width, figure.height)]))
        ground = figure.ground and self.styles.colour(figure.ground, "ground")
        yield Part("ground", tuple(self._paths(whole, fill=ground) if ground else ()))
        for sheet in figure.sheets(page, raster=False):
            for mark, arrows in with_arrows(sheet.marks):
                yield Part(sheet.layer_of(mark), tuple(self._draw(mark, arrows, sheet.panel)))

    def unseen_terminals(self) -> Iterator[str]:
        """For a layer that no view shows."""
        figure = self._figure
        extent = np.ptp(self._terminals, axis=0).max(initial=0) if len(self._terminals) else 0
        scale = min(figure.width, figure.height) / (extent or 1)
        for terminal in np.flatnonzero(~self._is_seen).tolist():
            x, y = scale * (self._terminals[terminal] - self._terminals.min(axis=0))
            pos, tag = self._point(x, figure.height - y), self._tag(terminal, scale)
            yield element("use", name="mark/disk(sx)", pos=pos, custom=tag)

    def _draw(self, mark: Mark, arrows: Arrows | None, panel: Panel | None) -> Iterator[str]:
        style, styles = mark.style, self.styles
        if isinstance(mark, Strokes):
            yield from self._streets(mark, arrows)
        elif isinstance(mark, Fills) and style.hatch:
            colour = styles.colour(style.edge_colour or style.colour, f"{style.name} hatch")
            for angle in style.hatch:
                unit = self._figure.unit
                tiling = styles.tiling(angle, unit * HATCH_WIDTH, unit * HATCH_GAP)
                yield from self._paths(box_corners(mark.at), fill=colour, tiling=tiling)
        elif isinstance(mark, Fills):
            yield from self._paths(box_corners(mark.at), **self._filled(style.colour, mark))
        elif isinstance(mark, Texts):
            yield from self._texts(mark)
        elif isinstance(mark, Markers):
            yield from self._tinted(mark) if 0 < style.fill < 1 else self._marks(mark, panel)

    def _streets(self, mark: Strokes, arrows: Arrows | None) -> Iterator[str]:
        style, unit = mark.style, self._figure.unit
        look = {
            "stroke": self.styles.colour(style.colour, style.name),
            "pen": self.styles.size("pen", unit * mark.width),
            **({"dash": style.dashes} if style.dashed else {"cap": "2"}),
            **self._opacity(style.opacity),
        }
        head = {}
        if arrows:
            # Ipe draws the pen around a head, which makes it larger.
            shape, size = ("inside", arrows.size) if style.arrow else ("pointed", 0.8 * arrows.size)
            head["arrow"] = f"mid-{shape}/{self.styles.size('arrowsize', unit * size)}"
        for line, places in zip(mark.at, arrow_places(mark, arrows), strict=True):
            yield from self._paths(line.reshape(1, 2, 2), **look, **(head if places else {}))

    def _marks(self, mark: Markers, panel: Panel | None) -> Iterator[str]:
        style, colour = mark.style, self.styles.colour
        has_rim = style.edge and style.edge_colour != self._figure.look.ground
        radius = mark.radius + mark.edge / (2 if has_rim else -2)
        radius *= 0.85 if style.outline == "square" else 1
        look = {"size": self.styles.size("symbolsize", self._figure.unit * radius / _MARK_RADIUS)}
        solid = "square" if style.outline == "square" else "disk"
        name = f"{solid}(sx)" if style.fill else f"{_HOLLOW[style.outline]}(sx)"
        look["stroke"] = colour((has_rim and style.edge_colour) or style.colour, style.name)
        if style.fill and has_rim:
            name, look["fill"] = f"f{solid}(sfx)", colour(style.colour, f"{style.name} inside")
        tags = [NO_TERMINAL] * len(mark.at)
        if panel and style.role is Role.TERMINAL and not panel.scene.is_chart:
            for index, terminal in enumerate(Terminals(panel).on(mark.at).tolist()):
                if terminal >= 0:
                    self._is_seen[terminal] = True
                    tags[index] = self._tag(terminal, panel.frame.viewport.scale)
        for centre, tag in zip(mark.at.tolist(), tags, strict=True):
            yield element("use", name=f"mark/{name}", pos=self._point(*centre), **look, custom=tag)

    def _tag(self, terminal: int, scale: float) -> str:
        names, point = self._figure.names, self._terminals[terminal].tolist()
        unit = 1 / (scale * self._figure.unit)
        return terminal_tag(terminal, point, unit, names[terminal] if names else "")

    def _tinted(self, mark: Markers) -> Iterator[str]:
        """Ipe's marks are opaque."""
        style = mark.style
        look = self._filled(style.colour, mark)
        if style.edge:
            look["stroke"] = self.styles.colour(style.edge_colour or style.colour, style.name)
            look["pen"] = self.styles.size("pen", self._figure.unit * mark.edge)
        if (polygons := mark.polygons()) is not None:
            yield from self._paths(polygons, **look)
            return
        radius = self._length(mark.radius)
        for centre in mark.at.tolist():
            yield element("path", f"{radius} 0 0 {radius} {self._point(*centre)} e", **look)

    def _texts(self, mark: Texts) -> Iterator[str]:
        style = mark.style
        look = {
            "stroke": self.styles.colour(style.colour, style.name),
            "size": self.styles.text_size(self._figure.unit * mark.size),
            "transformations": "translations",
        }
        if isinstance(mark, Paragraph):
            left, top, right, _ = mark.at[0].tolist()
            pos, width = self._point(left, top + 0.2 * mark.size), self._length(right - left)
            text = escape(rf"\raggedright {escaped(mark.whole)}")
            yield element("text", text, pos=pos, type="minipage", width=width, valign="top", **look)
            return
        if style.plate:
            yield from self._paths(box_corners(mark.at), **self._filled(style.plate, mark))
        look |= {"halign": "center" if mark.centred else "left", "valign": "baseline"}
        for anchor, text in zip(mark.anchors().tolist(), mark.texts, strict=True):
            text = escape(r"\bfseries\boldmath " * style.bold + escaped(text))
            yield element("text", text, pos=self._point(*anchor), type="label", **look)

    def _paths(self, shapes: Floats, **look: str) -> Iterator[str]:
        for first, *others in shapes.tolist():
            steps = [f"{self._point(*first)} m", *(f"{self._point(*point)} l" for point in others)]
            yield element("path", "\n".join(steps + ["h"] * (len(others) > 1)), **look)

    def _filled(self, colour: str, mark: Mark) -> dict[str, str]:
        name = f"{mark.style.name} plate" if isinstance(mark, Texts) else mark.style.name
        return {"fill": self.styles.colour(colour, name), **self._opacity(mark.style.fill)}

    def _opacity(self, opacity: float) -> dict[str, str]:
        return {"opacity": self.styles.size("opacity", opacity)} if opacity < 1 else {}

    def _point(self, x: float, y: float) -> str:
        return f"{self._length(x)} {self._length(self._figure.height - y)}"

    def _length(self, points: float) -> str:
        return decimal(points * self._figure.unit)
