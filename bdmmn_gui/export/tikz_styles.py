"""A TikZ style for each role in a picture. They need no library, and yield to the document's."""

import math

from bdmmn_gui.export.figure import Figure
from bdmmn_gui.export.settings import UNITS
from bdmmn_gui.export.tex import decimal
from bdmmn_gui.page.marks import (
    HATCH_GAP,
    HATCH_WIDTH,
    Arrows,
    Fills,
    Mark,
    Markers,
    Strokes,
    Texts,
)
from bdmmn_gui.theme import channels
from solver.errors import InputError

_WIDEST_HATCHED = 10_000  # pt
_ALIKE = 1.25  # sizes within this factor share their style's


class Styles:
    """A role's first mark sets its size."""

    def __init__(self, figure: Figure) -> None:
        self._figure = figure
        self._colours: dict[str, str] = {}
        self._styles: dict[str, tuple[str, float]] = {}
        self._tip_pen = 0.0  # as a multiple of its street's

    def of(self, mark: Mark) -> str:
        """The options that draw it."""
        if isinstance(mark, Strokes):
            size, sized, others = mark.width, "line width={}", self._line(mark)
        elif isinstance(mark, Markers):
            side = {"circle": 2, "square": 1.7, "diamond": math.sqrt(2)}[mark.style.outline]
            size, sized, others = side * mark.radius, "minimum size={}", self._marker(mark)
        elif isinstance(mark, Texts):
            size, sized, others = mark.size, "", self._text(mark)
        else:
            assert isinstance(mark, Fills)
            size, sized, others = 1, "", self._fill(mark)
        own = self._font(mark) if isinstance(mark, Texts) else sized.format(self.length(size))
        # The prefix keeps clear of TikZ's own keys, such as `name`.
        name = f"bd {mark.style.name}"
        if isinstance(mark, Texts) and mark.style.bold and not mark.style.plate:
            name = "bd title"
        _, usual = self._styles.setdefault(name, (", ".join(filter(None, (*others, own))), size))
        alike = _ALIKE if not isinstance(mark, Texts) else 1.001
        return name if 1 / alike <= size / usual <= alike else f"{name}, {own}"

    def add_arrows(self, arrows: Arrows) -> None:
        """The first bring all tips to about the size that the window has."""
        pen = self._pen_for_tip(arrows.size) / (arrows.stem * self._figure.unit)
        self._tip_pen = self._tip_pen or (1 if arrows.style.arrow else min(max(pen, 0.7), 1.2))

    def _pen_for_tip(self, size: float) -> float:
        """A stealth tip grows with its line."""
        return max((size * self._figure.unit - 2.2) / 2.4, 0.1)

    def definitions(self) -> list[str]:
        styles = [f"  {name}/.prefix style={{{own}}}," for name, (own, _) in self._styles.items()]
        if self._tip_pen:
            tip = rf"solid, -stealth, line width={decimal(self._tip_pen)}\pgflinewidth"
            styles += (
                f"  bd arrow/.prefix style={{{tip}}},",
                r"  bd arrow/.pic={\draw[bd arrow] (0pt,0pt) -- (1.4pt+1.5\pgflinewidth,0pt);},",
                "  sloped, allow upside down, % so that an arrow follows its street",
            )
        return [
            *(rf"\definecolor{{{name}}}{{HTML}}{{{code}}}" for code, name in self._colours.items()),
            r"\tikzset{",
            *styles,
            "}",
        ]

    def colour(self, code: str, name: str) -> str:
        red, green, blue = channels(code)
        if red == green == blue:
            return {0: "black", 255: "white"}.get(red, f"black!{round(100 - red / 2.55)}")
        return self._colours.setdefault(code[1:].upper(), f"bd-{name.replace(' ', '-')}")

    def length(self, points: float) -> str:
        return f"{decimal(points * self._figure.unit / UNITS['pt'])}pt"

    def _line(self, mark: Strokes) -> list[str]:
        style = mark.style
        options = [f"color={self.colour(style.colour, style.name)}", "line cap=rect"]
        if style.dashed:
            lengths = enumerate(map(self.length, mark.dash))
            options[1] = "dash pattern=" + " ".join(
                f"{('on', 'off')[i % 2]} {n}" for i, n in lengths
            )
        if style.opacity < 1:
            options.append(f"opacity={decimal(style.opacity)}")
        if offset := style.offset * mark.width / style.width:
            shift = f"({self.length(offset)},{self.length(-offset)})"
            options.append(f"transform canvas={{shift={{{shift}}}}}")
        if style.arrow:
            width = decimal(self._pen_for_tip(0.9 * mark.width))
            inside = f"{self.colour(style.arrow, 'ground')}, line width={width}pt"
            options.append(f"bd arrow/.append style={{{inside}}}")
        return options

    def _fill(self, mark: Fills) -> list[str]:
        style = mark.style
        if style.hatch:
            colour = self.colour(style.edge_colour or style.colour, style.name)
            lines = " ".join(self._hatching(angle, colour) for angle in style.hatch)
            return ["fill=none", f"path picture={{{lines}}}"]
        return [f"fill={self.colour(style.colour, style.name)}", f"opacity={decimal(style.fill)}"]

    def _marker(self, mark: Markers) -> list[str]:
        style = mark.style
        shape = {"circle": "circle", "square": "rectangle", "diamond": "rectangle, rotate=45"}
        options = [shape[style.outline], "inner sep=0pt"]
        if style.fill:
            options.append(f"fill={self.colour(style.colour, style.name)}")
        if 0 < style.fill < 1:
            options.append(f"fill opacity={decimal(style.fill)}")
        if style.edge:
            edge = self.colour(style.edge_colour or style.colour, f"{style.name} edge")
            options += f"draw={edge}", f"line width={self.length(mark.edge)}"
        return options

    def _text(self, mark: Texts) -> list[str]:
        style = mark.style
        options = [f"text={self.colour(style.colour, style.name)}", "inner sep=0pt"]
        if style.plate:
            options[1] = f"inner sep={self.length(0.12 * mark.size)}, rounded corners=1pt"
            options.append(f"fill={self.colour(style.plate, f'{style.name} plate')}")
        if style.plate and style.fill < 1:
            options.append(f"fill opacity={decimal(style.fill)}, text opacity=1")
        return options

    def _font(self, mark: Texts) -> str:
        size, bold = mark.size * self._figure.unit, r"\bfseries\boldmath" * mark.style.bold
        return rf"font=\fontsize{{{decimal(size)}}}{{{decimal(1.2 * size)}}}\selectfont{bold}"

    def _hatching(self, angle: int, colour: str) -> str:
        """Lines across the whole picture. TikZ's patterns would need a library."""
        figure, radians = self._figure, math.radians(angle)
        step, lean = HATCH_GAP / math.sin(radians), figure.height / math.tan(radians)
        if figure.unit * (figure.width + abs(lean)) > _WIDEST_HATCHED:
            raise InputError("TeX cannot hatch a picture this large: export a PDF")
        first, last = int(-max(lean, 0) / step), int((figure.width - min(lean, 0)) / step)
        length = self.length(figure.height / math.sin(radians))
        return (
            rf"\draw[{colour}, line width={self.length(HATCH_WIDTH)}, "
            rf"shift=(current bounding box.south west)] foreach \k in {{{first},...,{last}}} "
            rf"{{(\k*{self.length(step)},0pt) -- ++({angle}:{length})}};"
        )
