"""The theme of a figure. Print follows from the screen's styles by rule, so every role has one."""

from dataclasses import asdict, dataclass, replace
from functools import cache

from bdmmn_gui.export.settings import Settings
from bdmmn_gui.story.roles import Role
from bdmmn_gui.theme import DARK, LIGHT, Dashes, Style, Theme, channels

# In a figure of real size, this many points of the page make the font size.
TEXT_SIZE = 20.0

_BAND = 7.0  # a line at least this wide lies under or over others
# How black a chart's bars and cells are. They touch, so hues that a rule makes alike would merge.
_SHADES = {
    Role.CELL_JOINED: 0.14,
    Role.CELL_STRIP: 0.36,
    Role.BAR_A: 0.65,
    Role.CELL_CORNER: 0.7,
    Role.BAR_CONNECTORS: 1.0,
}


@dataclass(frozen=True)
class _Ink:
    """What stands for a hue in black and white."""

    dashes: Dashes  # of a line that is dashed on screen
    hatch: tuple[int, ...]
    # How black it is as each of these.
    path: float
    band: float
    weight: float = 1.0  # of a line, against its width on screen


_INKS = {
    "ink": _Ink("dash dotted", (), 0.5, 0.2),
    "blue": _Ink("dashed", (45,), 0.7, 0.3, 0.9),
    "sky": _Ink("dashed", (45,), 0.62, 0.3),
    "indigo": _Ink("dashed", (45,), 0.7, 0.3, 1.2),
    "green": _Ink("dash dotted", (), 0.88, 0.3),
    "amber": _Ink("dash dot dotted", (135,), 0.32, 0.27),
    "orange": _Ink("dashed", (135,), 0.5, 0.13, 0.9),
    "purple": _Ink("dash dot dotted", (45, 135), 0.45, 0.18),
    "red": _Ink("dotted", (70,), 0.4, 0.25),
}


@dataclass(frozen=True)
class Look(Theme):
    printed: bool = False
    serif: bool = False
    real_size: bool = False

    def style(self, role: Role, quiet: bool = False) -> Style:
        return _style(self, role, quiet)

    def grey(self, blackness: float) -> str:
        return self.tint(self.ink, min(blackness, 1))


def look_of(settings: Settings) -> Look:
    printed, dark = settings.style == "print", settings.ground == "dark"
    colours = asdict(DARK if dark else LIGHT)
    if printed:
        colours["ground"], colours["ink"] = ("#ffffff", "#000000")[:: -1 if dark else 1]
    # TeX's fonts are wider than Times, so text that TeX sets is measured in the sans-serif.
    serif = printed and not settings.format.typeset
    return Look(**colours, printed=printed, serif=serif, real_size=bool(settings.font_size))


@cache
def _style(look: Look, role: Role, quiet: bool) -> Style:
    style = _printed(look, role, quiet) if look.printed else Theme.style(look, role, quiet)
    if style.size:
        style = replace(style, serif=look.serif, size=TEXT_SIZE if look.real_size else style.size)
    return style


def _printed(look: Look, role: Role, quiet: bool) -> Style:
    bright, style = LIGHT.style(role), LIGHT.style(role, quiet)
    hue, strength = _hue(bright.colour)
    ink, kept = _INKS[hue], 0.5 if quiet else 1.0
    if style.size:
        on_dark = strength == 0
        colour, plate = (look.ground, look.ink) if on_dark else (look.ink, look.ground)
        # A street that a name must cross still shows through.
        fill = style.fill if role is Role.NAME else 1
        plated = replace(style, plate=plate, fill=fill) if style.plate else style
        return replace(plated, colour=colour, bold=style.bold and on_dark)
    if style.width >= _BAND * (0.8 if quiet else 1):
        is_path = style.arrow == LIGHT.ground
        colour = look.grey(kept * (ink.path if is_path else ink.band) / style.opacity)
        if is_path and hue == "red":  # a fault is no shade of the paths beside it
            return replace(style, colour=colour, arrow=look.ink, dashed=True, dashes=ink.dashes)
        arrow = look.ground if is_path else look.grey(0.55)
        return replace(style, colour=colour, arrow=style.arrow and arrow)
    if style.width:
        is_faint = hue == "green" or (hue == "ink" and strength < 0.6)
        if quiet:  # the strips recede further than what was added to them
            kept = 0.42 if hue == "ink" else 0.68
        return replace(
            style,
            colour=look.grey(kept * (min(1.4 * strength, 0.5) if is_faint else 1)),
            # Black all round, a line stands out by its weight alone.
            width=style.width * (0.75 if hue == "ink" and style.width < 3 else ink.weight),
            dashed=style.dashed or hue in ("red", "amber", "purple"),
            dashes=ink.dashes,
        )
    if style.radius:
        edge = look.ground if style.edge_colour == LIGHT.ground else look.grey(kept)
        fill = style.fill if bright.fill == 1 else 0.4 * style.fill
        colour = look.ink if strength else look.ground
        return replace(style, colour=colour, fill=fill, edge=0.75 * style.edge, edge_colour=edge)
    if role in _SHADES:
        return replace(style, colour=look.ink, fill=_SHADES[role] * (0.3 if quiet else 1))
    return replace(
        style,
        colour=look.ink,
        fill=0.6 * style.fill,
        hatch=ink.hatch,
        edge_colour=look.grey(0.25 if quiet else 0.5),
    )


def _hue(colour: str) -> tuple[str, float]:
    """The colour of the light theme that this one is a tint of, and how strong the tint is."""

    def from_white(code: str) -> list[int]:
        return [255 - channel for channel in channels(code)]

    def fit(name: str) -> tuple[float, float]:
        pure = from_white(getattr(LIGHT, name))
        strength = sum(a * b for a, b in zip(own, pure, strict=True)) / sum(b * b for b in pure)
        return sum((a - strength * b) ** 2 for a, b in zip(own, pure, strict=True)), strength

    own = from_white(colour)
    hue = min(_INKS, key=fit)
    return hue, fit(hue)[1]
