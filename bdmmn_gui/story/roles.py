"""What a shape means. The theme decides what each meaning looks like."""

from enum import Enum, StrEnum


class Layer(StrEnum):
    """What the user can hide, and the layers of an Ipe figure."""

    GRID = "grid"
    STRIPS = "strips"
    BLOCKS = "blocks"
    STAIRCASES = "staircases"
    NETWORKS = "networks"
    COMPLETIONS = "completions"
    HIGHLIGHTS = "highlights"
    TERMINALS = "terminals"
    LABELS = "labels"


class Role(Enum):
    GRID = "grid", Layer.GRID, "grid"
    BACKDROP = "backdrop", Layer.GRID, ""
    VERTICAL_STRIP = "vertical strip", Layer.STRIPS, "vertical strip"
    HORIZONTAL_STRIP = "horizontal strip", Layer.STRIPS, "horizontal strip"
    BOUNDARY = "boundary", Layer.STRIPS, "strip boundary"
    QUADRANT = "quadrant", Layer.BLOCKS, "empty quadrant"
    BLOCK = "block", Layer.BLOCKS, "block"
    CUT = "cut", Layer.BLOCKS, "cut terminal"
    BASE = "base", Layer.STAIRCASES, "base"
    REGION = "region", Layer.STAIRCASES, "staircase"
    ORIGIN = "origin", Layer.STAIRCASES, "origin"
    CORNER = "corner", Layer.STAIRCASES, "corner"
    SUBPROBLEM = "subproblem", Layer.NETWORKS, "subproblem"
    OPTION = "option", Layer.NETWORKS, "option"
    A = "network a", Layer.NETWORKS, "A"
    B = "network b", Layer.NETWORKS, "B"
    EVEN = "even street", Layer.NETWORKS, "even (A’s)"
    ODD = "odd street", Layer.NETWORKS, "odd (B’s)"
    ORIGINAL = "original", Layer.NETWORKS, "segment s"
    PRUNED = "pruned", Layer.NETWORKS, "pruned"
    BLOCKED = "blocked", Layer.NETWORKS, "blocked"
    ROUNDED_A = "rounded a", Layer.COMPLETIONS, "rounded A"
    ROUNDED_B = "rounded b", Layer.COMPLETIONS, "rounded B"
    COMPLETION = "completion", Layer.COMPLETIONS, "completion"
    EXTRA = "extra", Layer.HIGHLIGHTS, "only in this network"
    REVERSED = "reversed", Layer.HIGHLIGHTS, "runs the other way"
    GLOW = "glow", Layer.HIGHLIGHTS, ""
    PATH_THERE = "path there", Layer.HIGHLIGHTS, "path there"
    PATH_BACK = "path back", Layer.HIGHLIGHTS, "path back"
    VERTICAL_PATH = "vertical path", Layer.HIGHLIGHTS, "vertical strip’s path"
    HORIZONTAL_PATH = "horizontal path", Layer.HIGHLIGHTS, "horizontal strip’s path"
    CORNER_PATH = "corner path", Layer.HIGHLIGHTS, "corner’s path"
    INWARDS = "inwards", Layer.COMPLETIONS, "towards the corners"
    OUTWARDS = "outwards", Layer.COMPLETIONS, "back to the bases"
    RECTANGLE = "rectangle", Layer.HIGHLIGHTS, ""
    ATTEMPT = "attempt", Layer.HIGHLIGHTS, ""
    EXCESS = "excess", Layer.HIGHLIGHTS, "detour"
    HEAD_ON = "head-on", Layer.HIGHLIGHTS, "needed both ways"
    STOP = "stop", Layer.HIGHLIGHTS, ""
    STREET = "street", Layer.STRIPS, "street"
    WRONG_WAY = "wrong way", Layer.HIGHLIGHTS, "turned the other way"
    CONNECTOR = "connector", Layer.COMPLETIONS, "connector"
    CELL = "cell", Layer.HIGHLIGHTS, ""
    CELL_STRIP = "strip cell", Layer.HIGHLIGHTS, ""
    CELL_JOINED = "joined cell", Layer.HIGHLIGHTS, ""
    CELL_CORNER = "corner cell", Layer.HIGHLIGHTS, ""
    CELL_MISSING = "missing cell", Layer.HIGHLIGHTS, ""
    BAR_A = "bar a", Layer.HIGHLIGHTS, ""
    BAR_B = "bar b", Layer.HIGHLIGHTS, ""
    BAR_CONNECTORS = "bar connectors", Layer.HIGHLIGHTS, ""
    CHART_LINE = "chart line", Layer.HIGHLIGHTS, ""
    CHART_TEXT = "chart text", Layer.HIGHLIGHTS, ""
    CHART_NOTE = "chart note", Layer.HIGHLIGHTS, ""
    HOVER = "hover", Layer.HIGHLIGHTS, ""
    SUBJECT = "subject", Layer.HIGHLIGHTS, ""
    SELECTED = "selected", Layer.HIGHLIGHTS, ""
    TIE = "tie", Layer.HIGHLIGHTS, "shares an x or a y"
    TERMINAL = "terminal", Layer.TERMINALS, "terminal"
    NAME = "name", Layer.LABELS, ""
    NOTE = "note", Layer.LABELS, ""
    WINNER = "winner", Layer.LABELS, ""
    ANSWER = "answer", Layer.HIGHLIGHTS, ""
    CAPTION = "caption", Layer.LABELS, ""

    def __init__(self, key: str, layer: Layer, legend: str) -> None:
        self.key = key  # its style's name in exported figures
        self.layer = layer
        self.legend = legend  # empty for roles that the legend leaves out


NETWORK_ROLES = (Role.A, Role.B)
ROUNDED_ROLES = (Role.ROUNDED_A, Role.ROUNDED_B)
