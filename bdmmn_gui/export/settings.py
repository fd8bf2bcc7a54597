"""What the user chooses about a figure. Free of Qt, so that the command line can check it."""

import re
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Literal, get_args

from bdmmn_gui.story.scene import Box
from solver.errors import InputError

Ground = Literal["light", "dark", "transparent"]
GROUNDS: tuple[Ground, ...] = get_args(Ground)
Medium = Literal["screen", "print"]
MEDIA: tuple[Medium, ...] = get_args(Medium)
# "subject" follows the camera to what each step is about, and "fixed" holds all of that at once.
NamedView = Literal["subject", "fixed", "whole"]
VIEWS: tuple[NamedView, ...] = get_args(NamedView)
View = NamedView | Box  # a box is a part of the plane

# Lengths on paper are in points of 1/72 inch. Authors know their column in TeX's smaller pt.
UNITS = {"cm": 72 / 2.54, "mm": 72 / 25.4, "in": 72.0, "pt": 72 / 72.27}
PIXEL = 72 / 96
DEFAULT_FONT_SIZE = 9.0
COLUMN = 8 * UNITS["cm"]  # fits the column of LaTeX's two-column article

SIDES = 100, 12_000  # pixels
WIDTHS = 2, 200  # cm
FONT_SIZES = 4, 72
SPEEDS = 0.1, 20


@dataclass(frozen=True)
class Format:
    name: str
    size: tuple[int, int] | None = (800, 600)  # the default, in pixels. Without one, a column wide
    numbered: bool = False  # holds one page, so several steps give several files
    typeset: bool = False  # TeX sets its text
    ragged: bool = False  # its pages can differ in height
    resolution: int = 600  # pixels to an inch, when it has a width and no size


FORMATS = {
    ".png": Format("PNG image", (1600, 1200), numbered=True, ragged=True),
    ".svg": Format("SVG drawing", numbered=True, ragged=True),
    ".pdf": Format("PDF document", ragged=True),
    ".tikz": Format("TikZ picture to input", None, numbered=True, typeset=True, ragged=True),
    ".tex": Format("LaTeX document", typeset=True),
    ".ipe": Format("Ipe drawing", typeset=True),
    ".gif": Format("GIF animation", resolution=192),
}


@dataclass(frozen=True)
class Settings:
    """None stands for the default of the format or of the style."""

    size: tuple[int, int] | None = None
    ground: Ground = "light"
    caption: bool | None = None
    legend: bool | None = None
    view: View = "subject"
    width: float | None = None
    font_size: float | None = None
    style: Medium = "screen"
    speed: float = 1.0
    heading: bool = False  # the chapter and the step's number, wherever there is a caption
    title: str = ""  # for the file's metadata
    suffix: str = ".svg"

    def __post_init__(self) -> None:
        if self.size and not all(SIDES[0] <= side <= SIDES[1] for side in self.size):
            raise InputError(
                f"a figure's sides must be from {SIDES[0]} to {SIDES[1]:,} pixels, "
                f"not {self.size[0]}×{self.size[1]}"
            )
        centimetres = None if self.width is None else round(self.width / UNITS["cm"], 6)
        for name, value, (least, most), unit in (
            ("width", centimetres, WIDTHS, " cm"),
            ("font size", self.font_size, FONT_SIZES, " pt"),
            ("speed", self.speed, SPEEDS, ""),
        ):
            if value is not None and not least <= value <= most:
                raise InputError(f"the {name} must be from {least} to {most}{unit}, not {value:g}")
        if self.suffix == ".gif" and self.ground == "transparent":
            raise InputError("a GIF cannot have a transparent ground: choose light or dark")

    @property
    def format(self) -> Format:
        return FORMATS[self.suffix]

    def completed(self) -> "Settings":
        """With the defaults filled in. It then has a size or a width, or both."""
        size = self.size or (None if self.width else self.format.size)
        width = self.width or (None if size else COLUMN)
        on_screen = self.style == "screen"
        return replace(
            self,
            size=size,
            width=width,
            font_size=self.font_size or (DEFAULT_FONT_SIZE if width else None),
            caption=on_screen if self.caption is None else self.caption,
            legend=on_screen if self.legend is None else self.legend,
        )

    def for_file(self, path: Path) -> "Settings":
        if path.suffix.lower() not in FORMATS:
            known = ", ".join((*FORMATS, ".csv"))
            raise InputError(
                f"cannot tell the format of {path.name!r}: end its name in one of {known}"
            )
        return replace(self, suffix=path.suffix.lower())


def parse_length(text: str) -> float:
    """From "8.5cm" to points."""
    if not (match := re.fullmatch(rf"\s*(\d+\.?\d*|\.\d+)\s*({'|'.join(UNITS)})\s*", text.lower())):
        raise InputError(f"expected a width such as 8.5cm, 85mm, 3.3in or 240pt, not {text!r}")
    return float(match[1]) * UNITS[match[2]]


def numbered_paths(path: Path, count: int) -> list[Path]:
    """out.png becomes out-001.png, out-002.png and so on."""
    digits = max(3, len(str(count)))
    return [path.with_stem(f"{path.stem}-{page:0{digits}}") for page in range(1, count + 1)]
