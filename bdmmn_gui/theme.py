"""What each role looks like, in light and in dark.

The hues follow Okabe and Ito's colour-blind safe palette. Roles that appear together also differ
in width, dashes or shape.
"""

from dataclasses import dataclass, replace
from functools import cache
from typing import Literal

from bdmmn_gui.story.roles import Layer, Role

Outline = Literal["circle", "diamond", "square"]
Dashes = Literal["dashed", "dotted", "dash dotted", "dash dot dotted"]
_QUIET = 0.42  # how much of its colour earlier work keeps


@dataclass(frozen=True)
class Style:
    """Sizes are in points of the page, before crowding thins them."""

    role: Role
    colour: str
    quiet: bool = False
    # Lines
    width: float = 0.0
    opacity: float = 1.0
    dashed: bool = False
    offset: float = 0.0  # to the lower right, so that lines on one edge all stay visible
    arrow: str | None = None  # for arrowheads that lie inside the line
    # Boxes and dots
    fill: float = 0.0
    edge: float = 0.0
    edge_colour: str | None = None
    radius: float = 0.0
    outline: Outline = "circle"
    # Labels
    size: float = 0.0
    plate: str | None = None
    bold: bool = False
    # In place of hue, on paper
    dashes: Dashes = "dashed"  # of a dashed line
    hatch: tuple[int, ...] = ()  # the angles of lines in `edge_colour`, in place of a box's fill
    serif: bool = False  # text in the paper's notation

    @property
    def name(self) -> str:
        return f"quiet {self.role.key}" if self.quiet else self.role.key


@dataclass(frozen=True)
class Theme:
    dark: bool
    ground: str
    panel: str
    rule: str
    ink: str
    muted: str
    blue: str
    sky: str
    indigo: str
    green: str
    amber: str
    orange: str
    purple: str
    red: str
    label_scale: float = 1.0  # of the text on the drawing, for a room

    def style(self, role: Role, quiet: bool = False) -> Style:
        return _styles(self)[role, quiet]

    def tint(self, colour: str, amount: float) -> str:
        """The colour that `colour` gives when laid over the ground with this opacity."""
        pairs = zip(channels(colour), channels(self.ground), strict=True)
        return "#" + "".join(f"{round(b + amount * (a - b)):02x}" for a, b in pairs)


LIGHT = Theme(
    dark=False,
    ground="#ffffff",
    panel="#f4f5f7",
    rule="#d9dde3",
    ink="#1f2937",
    muted="#5f6b7c",
    blue="#0b6fc2",
    sky="#3fa7e6",
    indigo="#4630c4",
    green="#008f68",
    amber="#f0b000",
    orange="#d55e00",
    purple="#a23fa6",
    red="#d11f45",
)
DARK = Theme(
    dark=True,
    ground="#12161d",
    panel="#1b212b",
    rule="#323b49",
    ink="#e4e9f1",
    muted="#9aa6b8",
    blue="#58b0ff",
    sky="#56b4e9",
    indigo="#a59bff",
    green="#2fcf9f",
    amber="#f5c542",
    orange="#ff9142",
    purple="#e48ae6",
    red="#ff6680",
)


def channels(colour: str) -> tuple[int, ...]:
    return tuple(bytes.fromhex(colour[1:]))


@cache
def _styles(theme: Theme) -> dict[tuple[Role, bool], Style]:
    t, ground = theme, theme.ground
    bright = (
        Style(Role.GRID, t.tint(t.muted, 0.6), width=1.2),
        Style(Role.BACKDROP, t.tint(t.muted, 0.14), width=1),
        Style(Role.WIDE_GAP, t.tint(t.muted, 0.7), width=1.3, dashed=True),
        Style(Role.VERTICAL_STRIP, t.sky, fill=0.3),
        Style(Role.HORIZONTAL_STRIP, t.amber, fill=0.28),
        Style(Role.BOUNDARY, t.tint(t.ink, 0.86), width=1.9),
        Style(Role.QUADRANT, t.muted, fill=0.16),
        Style(Role.BLOCK, t.sky, fill=0.16),
        Style(Role.CUT, t.ink, radius=10, edge=2, outline="square"),
        Style(Role.BASE, t.sky, fill=0.2),
        Style(Role.REGION, t.green, fill=0.15),
        Style(Role.ORIGIN, ground, radius=4.5, fill=1, edge=2.2, edge_colour=t.ink),
        Style(Role.CORNER, t.green, radius=12, edge=2, outline="diamond"),
        Style(Role.SUBPROBLEM, t.green, fill=0.17),
        Style(Role.OPTION, t.tint(t.ink, 0.75), width=1.8, dashed=True),
        Style(Role.A, t.blue, width=3.4, offset=-2),
        Style(Role.B, t.orange, width=3.4, offset=2, dashed=True),
        Style(Role.EVEN, t.tint(t.muted, 0.24), width=10, arrow=t.muted),
        Style(Role.ODD, t.tint(t.muted, 0.24), width=10, dashed=True, arrow=t.muted),
        Style(Role.LANE_A, t.tint(t.blue, 0.2), width=12, arrow=t.tint(t.blue, 0.6)),
        Style(Role.LANE_B, t.tint(t.orange, 0.2), width=12, arrow=t.tint(t.orange, 0.6)),
        Style(Role.PRUNED, t.ink, width=2, dashed=True),
        Style(Role.ROUNDED_A, t.blue, width=3.4),
        Style(Role.ROUNDED_B, t.orange, width=3.4, dashed=True),
        Style(Role.COMPLETION, t.indigo, width=3.6),
        Style(Role.EXTRA, t.tint(t.amber, 0.62), width=14),
        Style(Role.REVERSED, t.tint(t.purple, 0.34), width=13, dashed=True),
        Style(Role.GLOW, t.tint(t.amber, 0.42), width=13),
        Style(Role.PATH_THERE, t.green, width=9, arrow=ground),
        Style(Role.PATH_BACK, t.purple, width=9, arrow=ground),
        Style(Role.VERTICAL_PATH, t.sky, width=9, arrow=ground),
        Style(Role.HORIZONTAL_PATH, t.amber, width=9, arrow=ground),
        Style(Role.CORNER_PATH, t.green, width=9, arrow=ground),
        Style(Role.INWARDS, t.green, width=3.6),
        Style(Role.OUTWARDS, t.purple, width=3.6, dashed=True),
        Style(Role.RECTANGLE, t.muted, fill=0.13),
        Style(Role.ATTEMPT, t.purple, width=3.2, offset=9),
        Style(Role.EXCESS, t.red, width=9, arrow=ground),
        Style(Role.HEAD_ON, t.tint(t.red, 0.32), width=20),
        Style(Role.STOP, ground, size=15, plate=t.red, fill=1, bold=True),
        Style(Role.STREET, t.tint(t.ink, 0.86), width=2.2),
        Style(Role.WRONG_WAY, t.red, width=2.4, offset=3.5, dashed=True),
        Style(Role.CONNECTOR, t.amber, width=4.6),
        Style(Role.GUIDE, t.tint(t.muted, 0.3), width=1),
        Style(Role.TO_LAY, t.indigo, width=8, arrow=ground),
        Style(Role.UNNEEDED, t.tint(t.amber, 0.62), width=14),
        Style(Role.REACHED, t.green, width=9, arrow=ground),
        Style(Role.TWO_WAY, t.tint(t.red, 0.5), width=17),
        Style(Role.STRAY, t.red, radius=2.4, fill=1),
        Style(Role.PEN, t.blue, radius=7, edge=2, fill=0.25),
        Style(Role.MEETING, t.ink, radius=12, edge=2.2),
        Style(Role.PAYER, t.tint(t.green, 0.3), width=13),
        Style(Role.CELL, t.muted, fill=0.11),
        Style(Role.CELL_STRIP, t.muted, fill=0.55),
        Style(Role.CELL_JOINED, t.green, fill=0.3),
        Style(Role.CELL_CORNER, t.green, fill=0.9),
        Style(Role.CELL_MISSING, t.red, fill=0.3),
        Style(Role.BAR_A, t.blue, fill=0.55),
        Style(Role.BAR_B, t.orange, fill=0.55),
        Style(Role.BAR_CONNECTORS, t.amber, fill=0.85),
        Style(Role.CHART_LINE, t.ink, width=1.5),
        Style(Role.CHART_TEXT, t.ink, size=13),
        Style(Role.CHART_NOTE, t.muted, size=12),
        Style(Role.HOVER, t.amber, width=10, opacity=0.5, fill=0.2, radius=12),
        Style(Role.SUBJECT, t.amber, radius=13, fill=0.55),
        Style(Role.SELECTED, t.blue, radius=10, edge=2.4),
        Style(Role.IN_THE_WAY, t.red, radius=11, edge=2.2),
        Style(Role.TIE, t.red, radius=10, edge=2, fill=0.2, outline="square"),
        Style(Role.TERMINAL, t.ink, radius=6, fill=1, edge=1.4, edge_colour=ground),
        Style(Role.NAME, t.ink, size=13 * t.label_scale, plate=ground, fill=0.7),
        Style(Role.NOTE, t.ink, size=14 * t.label_scale, plate=ground, fill=0.88, bold=True),
        Style(Role.WINNER, ground, size=14, plate=t.ink, fill=1, bold=True),
        Style(Role.ANSWER, ground if t.dark else t.ink, size=17, plate=t.amber, fill=1, bold=True),
        Style(Role.CAPTION, t.ink, size=15),
    )
    return {
        (style.role, quiet): _quietened(theme, style) if quiet else style
        for style in bright
        for quiet in (False, True)
    }


def _quietened(theme: Theme, style: Style) -> Style:
    if style.fill:
        return replace(style, quiet=True, fill=style.fill * 0.42)
    # Rounding still works with these while they are quiet, so they must stay easy to follow.
    kept = 0.58 if style.role.layer is Layer.NETWORKS else _QUIET
    return replace(
        style, quiet=True, colour=theme.tint(style.colour, kept), width=style.width * 0.8
    )
