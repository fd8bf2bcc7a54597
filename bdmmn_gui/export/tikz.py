"""A standalone LaTeX document with a TikZ picture a page, and a named style for each role."""

from collections.abc import Iterator
from typing import BinaryIO

from bdmmn_gui.export.figure import Figure
from bdmmn_gui.export.tex import decimal, escaped
from bdmmn_gui.page.marks import Arrows, Fills, Mark, Markers, Strokes, Texts
from solver.arrays import Floats
from solver.errors import InputError

_MOST_SHAPES = 25_000  # on a page; TeX's memory is fixed


def write_tikz(figure: Figure, file: BinaryIO) -> None:
    document = _Document(figure)
    pictures = [line for page in figure.each_page() for line in document.picture(page)]
    width, height = (decimal(0.75 * side) for side in figure.settings.size)
    lines = (
        f"% {figure.title}",
        # The standalone class would be shorter, but small TeX installations lack it.
        r"\RequirePackage{fix-cm}",
        r"\documentclass{article}",
        rf"\usepackage[papersize={{{width}bp,{height}bp}}, margin=0bp]{{geometry}}",
        r"\usepackage{tikz}",
        r"\pagestyle{empty}",
        r"\setlength{\parindent}{0bp}",
        r"\renewcommand{\familydefault}{\sfdefault}",
        *(rf"\definecolor{{{name}}}{{HTML}}{{{code}}}" for code, name in document.colours.items()),
        r"\tikzset{",
        *(f"  {name}/.style={{{options}}}," for name, options in document.styles.items()),
        "}",
        r"\begin{document}",
        *pictures,
        r"\end{document}",
    )
    file.write("".join(f"{line}\n" for line in lines).encode())


class _Document:
    """Collects the colours and styles that the pictures use. A style's argument is its size."""

    def __init__(self, figure: Figure) -> None:
        self._figure = figure
        self._unit = 0.75 * figure.scale
        self.colours: dict[str, str] = {}
        self.styles: dict[str, str] = {}

    def picture(self, page: int) -> Iterator[str]:
        figure = self._figure
        marks = [mark for sheet in figure.sheets(page, raster=False) for mark in sheet.marks]
        if (count := sum(len(mark.at) for mark in marks)) > _MOST_SHAPES:
            raise InputError(
                f"TeX cannot hold a picture of {count:,} shapes (the limit is {_MOST_SHAPES:,}): "
                "export a closer view, or a PDF"
            )
        yield rf"\begin{{tikzpicture}}[x={self._unit:.4f}bp, y=-{self._unit:.4f}bp]"
        frame = f"(0,0) rectangle ({decimal(figure.width)},{decimal(figure.height)});"
        yield rf"  \useasboundingbox {frame}"
        if figure.ground:
            yield rf"  \fill[{self._colour(figure.ground, 'ground')}] {frame}"
        for mark in marks:
            yield from (f"  {line}" for line in self._commands(mark))
        yield r"\end{tikzpicture}"
        yield r"\newpage"

    def _commands(self, mark: Mark) -> Iterator[str]:
        style = mark.style
        colour = self._colour(mark.colour, style.name)
        if isinstance(mark, Texts):
            yield from self._nodes(mark, colour)
            return
        if isinstance(mark, Strokes):
            options = f"draw={colour}, line width=#1, "
            on, off = map(self._length, mark.dash)
            options += f"dash pattern=on {on} off {off}" if style.dashed else "line cap=rect"
            if style.opacity < 1:
                options += f", draw opacity={decimal(style.opacity)}"
            use = self._style(style.name, options, mark.width)
            paths = _joined(mark.at.reshape(-1, 2, 2), " -- ")
        elif isinstance(mark, Fills):
            use = self._style(style.name, f"fill={colour}, fill opacity={decimal(style.fill)}")
            paths = _joined(mark.at.reshape(-1, 2, 2), " rectangle ")
        elif isinstance(mark, Arrows):
            use = self._style(f"{style.name} arrow", f"fill={colour}")
            paths = _joined(mark.polygons(), " -- ", " -- cycle")
        else:
            assert isinstance(mark, Markers)
            use, paths = self._markers(mark, colour)
        # TikZ takes quadratic time over one long path.
        for start in range(0, len(paths), 40):
            yield rf"\path[{use}]"
            yield from (f"  {path}" for path in paths[start : start + 40])
            yield ";"

    def _markers(self, mark: Markers, colour: str) -> tuple[str, list[str]]:
        style, options = mark.style, []
        if style.fill:
            options.append(f"fill={colour}, fill opacity={decimal(style.fill)}")
        if style.edge:
            edge = self._colour(style.edge_colour or style.colour, f"{style.name} edge")
            options.append(f"draw={edge}, line width=#1")
        use = self._style(style.name, ", ".join(options), mark.edge)
        if (polygons := mark.polygons()) is not None:
            return use, _joined(polygons, " -- ", " -- cycle")
        return use, _joined(mark.at[:, None], "", f" circle[radius={self._length(mark.radius)}]")

    def _nodes(self, mark: Texts, colour: str) -> Iterator[str]:
        style = mark.style
        options = rf"text={colour}, inner sep=1pt, font=\fontsize{{#1}}{{#1}}\selectfont"
        if style.bold:
            options += r"\bfseries\boldmath"
        if style.plate:
            plate = self._colour(style.plate, f"{style.name} plate")
            options += f", fill={plate}, fill opacity={decimal(style.fill)}, text opacity=1"
            options += ", rounded corners=1.5pt"
        use = self._style(style.name, options, mark.size)
        anchor = "base" if mark.centred else "base west"
        for (x, y), text in zip(mark.anchors().tolist(), mark.texts, strict=True):
            at = f"({decimal(x)},{decimal(y)})"
            yield rf"\node[{use}, anchor={anchor}] at {at} {{{escaped(text)}}};"

    def _style(self, name: str, options: str, size: float = 0) -> str:
        """The prefix keeps clear of TikZ's own keys, such as `name`."""
        self.styles.setdefault(f"bd {name}", options)
        return f"bd {name}={self._length(size)}" if size else f"bd {name}"

    def _colour(self, code: str, name: str) -> str:
        return self.colours.setdefault(code[1:].upper(), f"bd-{name.replace(' ', '-')}")

    def _length(self, points: float) -> str:
        return f"{decimal(points * self._unit)}bp"


def _joined(shapes: Floats, operator: str, ending: str = "") -> list[str]:
    return [
        operator.join(f"({decimal(x)},{decimal(y)})" for x, y in points) + ending
        for points in shapes.tolist()
    ]
