"""Symbolic attributes for Ipe: the usual ones, and more where none of them is near."""

import math
from xml.sax.saxutils import quoteattr

from PIL import ImageColor

from bdmmn_gui.export.tex import decimal
from bdmmn_gui.theme import channels

# Ipe has each kind's "normal" built in. The other names are those of a new drawing.
_SIZES: dict[str, dict[str, float]] = {
    "pen": {"normal": 0.4, "heavier": 0.8, "fat": 1.2, "ultrafat": 2},
    "symbolsize": {"tiny": 1.1, "small": 2, "normal": 3, "large": 5},
    "arrowsize": {"tiny": 3, "small": 5, "normal": 7, "large": 10},
    "opacity": {"10%": 0.1, "30%": 0.3, "50%": 0.5, "75%": 0.75},
}
_NEAR = {"pen": 1.33, "symbolsize": 1.3, "arrowsize": 1.4, "opacity": 1.12}
_TEXT_SIZES: dict[float, str] = {
    5: "tiny",
    7: "script",
    8: "footnote",
    9: "small",
    10: "normal",
    12: "large",
}
_DASHES = {
    "dashed": "4",
    "dotted": "1 3",
    "dash dotted": "4 2 1 2",
    "dash dot dotted": "4 2 1 2 1 2",
}
_GRIDS = {8: 3, 16: 6, 32: 12, 10: 3.5, 20: 7, 14: 5, 28: 10, 56: 20}  # points, and about in mm
# The names are X11's, and so the web's but for three.
_COLOURS = {
    name: "#{:02x}{:02x}{:02x}".format(*ImageColor.getrgb(name))
    for name in (
        *("red", "blue", "yellow", "orange", "gold", "brown", "navy", "pink", "seagreen"),
        *("turquoise", "violet"),
        *(f"dark{hue}" for hue in ("blue", "cyan", "gray", "green", "magenta", "orange", "red")),
        *(f"light{hue}" for hue in ("blue", "cyan", "gray", "green", "yellow")),
    )
} | {"green": "#00ff00", "purple": "#a020f0", "gray": "#bebebe"}
_GREYS = {0: "black", 169: "darkgray", 190: "gray", 211: "lightgray", 255: "white"}


def _disk(radius: float) -> str:
    return f"{radius} 0 0 {radius} 0 0 e"


def _polygon(*corners: tuple[float, float]) -> str:
    return " ".join(f"{x} {y} {'l' if i else 'm'}" for i, (x, y) in enumerate(corners)) + " h"


def _square(half: float) -> str:
    return _polygon((half, half), (-half, half), (-half, -half), (half, -half))


def _diamond(half: float) -> str:
    return _polygon((half, 0), (0, half), (-half, 0), (0, -half))


def _mark(*outlines: str, inside: str = "") -> str:
    rim = f'<path fill="sym-stroke" fillrule="eofill">{" ".join(outlines)}</path>'
    return f'<group><path fill="sym-fill">{inside}</path>{rim}</group>' if inside else rim


def _arrow(tip: float, notch: float, paint: str) -> str:
    back = tip - 1
    outline = _polygon((tip, 0), (back, 0.333), (round(back + notch, 2), 0), (back, -0.333))
    return f"<path {paint}>{outline}</path>"


_IN_PEN = 'pen="sym-pen" stroke="sym-stroke" fill="sym-stroke"'
_MARKS = {
    "circle(sx)": _mark(_disk(0.6), _disk(0.4)),
    "disk(sx)": _mark(_disk(0.6)),
    "fdisk(sfx)": _mark(_disk(0.6), _disk(0.4), inside=_disk(0.5)),
    "box(sx)": _mark(_square(0.6), _square(0.4)),
    "square(sx)": _mark(_square(0.6)),
    "fsquare(sfx)": _mark(_square(0.6), _square(0.4), inside=_square(0.5)),
    "cross(sx)": "<group>{}{}</group>".format(
        *(
            _mark(
                _polygon((-0.57, -0.43 * y), (0.43, 0.57 * y), (0.57, 0.43 * y), (-0.43, -0.57 * y))
            )
            for y in (1, -1)
        )
    ),
}
_ARROWS = {
    "pointed": _arrow(0, 0.2, _IN_PEN),
    "mid-normal": _arrow(0.5, 0, _IN_PEN),
    "mid-pointed": _arrow(0.5, 0.2, _IN_PEN),
}


def element(tag: str, content: str | None = None, **attributes: object) -> str:
    """`content` is XML already."""
    listed = "".join(f" {name}={quoteattr(str(value))}" for name, value in attributes.items())
    return f"<{tag}{listed}/>" if content is None else f"<{tag}{listed}>{content}</{tag}>"


class Styles:
    def __init__(self, ground: str) -> None:
        self._colours: dict[str, str] = {}
        inside = _arrow(0.5, 0.2, f'fill="{_rgb(ground)}"')
        self._own = [
            element("symbol", inside, name="arrow/mid-inside(spx)"),
            _symbol("diamond(sx)", _mark(_diamond(0.6), _diamond(0.47))),
        ]

    def colour(self, code: str, name: str) -> str:
        """Other than the usual greys, it is named after the first role that has it."""
        red, green, blue = channels(code)
        nearest = min(_GREYS, key=lambda level: abs(level - red))
        if red == green == blue and abs(nearest - red) <= 10:
            return _GREYS[nearest]
        if code not in self._colours:
            name = f"bd-{name.replace(' ', '-')}"
            self._colours[code] = name + "-" * list(self._colours.values()).count(name)
            self._own.append(element("color", name=self._colours[code], value=_rgb(code)))
        return self._colours[code]

    def size(self, kind: str, value: float) -> str:
        usual = _SIZES[kind]
        name = min(usual, key=lambda each: abs(math.log(usual[each] / value)))
        if 1 / _NEAR[kind] <= usual[name] / value <= _NEAR[kind]:
            return name
        value = float(f"{value:.2g}")
        name = f"{value:.0%}" if kind == "opacity" else f"size {decimal(value)}"
        self._own.append(element(kind, name=name, value=decimal(value, 3)))
        return name

    def text_size(self, points: float) -> str:
        return _TEXT_SIZES.get(round(points, 2), decimal(points))

    def tiling(self, angle: int, width: float, step: float) -> str:
        name, look = f"hatch {angle}", {"width": decimal(width), "step": decimal(step)}
        self._own.append(element("tiling", name=name, angle=(angle + 90) % 180 - 90, **look))
        return name

    def sheets(self, layout: str) -> list[str]:
        own = "\n".join(("", layout, *dict.fromkeys(self._own), ""))
        return [element("ipestyle", _usual(), name="basic"), element("ipestyle", own, name="bdmmn")]


def _usual() -> str:
    commands = {"footnote": "footnotesize", "script": "scriptsize"}
    sizes = "tiny", "script", "footnote", "small", "large", "Large", "LARGE", "huge", "Huge"
    values: dict[str, dict[str, object]] = {
        **{kind: dict(usual) for kind, usual in _SIZES.items()},
        "color": {name: _rgb(code) for name, code in _COLOURS.items()},
        "dashstyle": {name: f"[{lengths}] 0" for name, lengths in _DASHES.items()},
        "textsize": {name: f"\\{commands.get(name, name)}" for name in sizes},
        "gridsize": {"4 pts": 4} | {f"{pt} pts (~{mm} mm)": pt for pt, mm in _GRIDS.items()},
        "anglesize": {f"{angle} deg": angle for angle in (90, 60, 45, 30, 22.5)},
    }
    lines = (
        *(
            element(kind, name=name, value=value)
            for kind, named in values.items()
            for name, value in named.items()
            if name != "normal"
        ),
        element("tiling", name="falling", angle=-60, width=1, step=4),
        element("tiling", name="rising", angle=30, width=1, step=4),
        *(_symbol(name, shape) for name, shape in _MARKS.items()),
        *(element("symbol", shape, name=f"arrow/{name}(spx)") for name, shape in _ARROWS.items()),
    )
    return "\n".join(("", *lines, ""))


def _symbol(name: str, shape: str) -> str:
    return element("symbol", shape, name=f"mark/{name}", transformations="translations")


def _rgb(code: str) -> str:
    return " ".join(decimal(channel / 255, 3) for channel in channels(code))
