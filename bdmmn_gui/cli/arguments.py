"""The commands, their flags and their help."""

import argparse
import os
from collections.abc import Sequence
from difflib import get_close_matches
from pathlib import Path
from typing import NoReturn

from bdmmn_gui.cli import commands, exporting
from bdmmn_gui.export.settings import GROUNDS, MEDIA, VIEWS
from bdmmn_gui.export.tables import TABLES
from bdmmn_gui.story.algorithm.stages import Stage
from bdmmn_gui.story.registry import STORIES
from bdmmn_gui.story.roles import Layer
from solver.errors import InputError
from solver.generators import FAMILIES
from solver.hard_inputs import AGAINST, FEWEST, MOST
from solver.methods import DEFAULT_TIME_LIMIT
from solver.solution import METHODS

_OVERVIEW = """\
Bidirected minimum Manhattan networks. With no command, opens the window.

commands (each has its own --help):
  solve      print a network's length and lower bound, or all of it as JSON
  verify     check a network against the problem's definition
  export     write steps of the algorithm as figures
  generate   print a seeded set of terminals
  search     look for terminals on which a method is far above the optimum
"""
_EXAMPLES = {
    "": "bdmmn\nbdmmn points.csv\nbdmmn generate ragged 14 > stairs.json\n"
    "bdmmn solve stairs.json --method exact\nbdmmn export stairs.json -o steps.pdf --all-steps",
    "solve": "bdmmn solve points.csv\nbdmmn solve berlin52.tsp --separate-ties --method exact\n"
    "bdmmn solve points.csv --json --stages > result.json",
    "verify": "bdmmn verify result.json\nbdmmn solve points.csv --json | bdmmn verify -",
    "export": "bdmmn export points.csv -o network.svg\n"
    "bdmmn export points.csv -o figure.tikz --width 8cm --style print\n"
    "bdmmn export points.csv -o steps.gif --all-steps --speed 2\n"
    "bdmmn export points.csv -o s2.ipe --all-steps --staircase 2 --only rounding",
    "generate": "bdmmn generate uniform 1000 --seed 7 > points.json\n"
    "bdmmn generate fan 12 | bdmmn solve -",
    "search": "bdmmn search 10 --time-limit 30 > hard.json\n"
    "bdmmn search 8 --against empty-rectangles --trials 500 | bdmmn -",
}


class _Version(argparse.Action):
    """argparse's own wants the version in advance, and finding that would slow every start."""

    def __call__(self, parser: argparse.ArgumentParser, *_: object, **__: object) -> None:
        from importlib.metadata import version

        print(f"bdmmn {version('bdmmn')}")
        parser.exit()


class _Parser(argparse.ArgumentParser):
    def __init__(self, command: str, description: str) -> None:
        examples = "".join(f"\n  {line}" for line in _EXAMPLES[command].splitlines())
        super().__init__(
            prog=f"bdmmn {command}".strip(),
            description=description,
            epilog=f"examples:{examples}",
            formatter_class=argparse.RawDescriptionHelpFormatter,
            # A flag added later must not change what an abbreviation means.
            allow_abbrev=False,
        )

    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message} (see {self.prog} --help)")


def parse(argv: Sequence[str]) -> argparse.Namespace:
    builders = {
        "solve": _solve,
        "verify": _verify,
        "export": _export,
        "generate": _generate,
        "search": _search,
    }
    if argv and argv[0] in builders:
        return builders[argv[0]]().parse_args(argv[1:])
    if (
        argv
        and not os.path.lexists(argv[0])
        and (near := get_close_matches(argv[0], builders, 1, 0.75))
    ):
        raise InputError(f"{argv[0]!r} is no command and no file; did you mean {near[0]!r}?")
    return _window().parse_args(argv)


def _window() -> _Parser:
    parser = _Parser("", _OVERVIEW)
    parser.add_argument("--version", action=_Version, nargs=0, help="show the version and exit")
    _add_points(parser, optional=True)
    parser.set_defaults(run=commands.window)
    return parser


def _solve() -> _Parser:
    parser = _Parser("solve", "Finds a network, verifies it, and prints its length and bound.")
    _add_points(parser)
    _add_method(parser)
    parser.add_argument("--json", action="store_true", help="print the whole network as JSON")
    parser.add_argument("--stages", action="store_true", help="JSON with what each stage found")
    parser.set_defaults(run=commands.solve)
    return parser


def _verify() -> _Parser:
    parser = _Parser("verify", "Checks any network. The exit status is 1 if it is not valid.")
    parser.add_argument("file", metavar="RESULT.json", help="as `solve --json` prints it, or -")
    parser.set_defaults(run=commands.verify)
    return parser


def _export() -> _Parser:
    parser = _Parser("export", "Writes a figure, by default of the result. Needs no display.")
    _add_points(parser)
    _add_method(parser)
    add, stages = parser.add_argument, [stage.value for stage in Stage]
    kinds = ".png, .svg, .pdf, .tikz, .tex, .ipe, .gif or .csv"
    add("-o", "--output", metavar="OUT", type=Path, required=True, help=f"ends in {kinds}")
    stories = f"{', '.join(STORIES)} (algorithm)"
    add("--story", metavar="NAME", choices=STORIES, default="algorithm", help=stories)
    choose = parser.add_mutually_exclusive_group().add_argument
    choose("--stage", choices=stages, help="this stage, complete")
    choose("--step", metavar="K", type=int, help="this step, from 1, as the window counts")
    choose("--steps", metavar="A-B", help="these steps, as --all-steps writes them")
    choose("--all-steps", action="store_true", help="a page, view or numbered file a step")
    choose("--compare", choices=METHODS, help="the result beside that of this method")
    add("--staircase", metavar="K", type=int, help="go through staircase SK in full, and no other")
    add("--only", choices=stages, help="with --all-steps: the steps of this stage alone")
    add("--size", metavar="WxH", help="in pixels (1600x1200 for PNG, else 800x600)")
    add("--width", metavar="LENGTH", help="on paper, as in 8.5cm; the height follows the drawing")
    add("--font-size", metavar="PT", type=float, help="of all text (9 with --width)")
    add("--style", choices=MEDIA, help="print is black and white, with no caption (screen)")
    add("--ground", choices=GROUNDS, default="light", help="the background (light)")
    add(
        "--view", choices=VIEWS, help="what to frame; fixed holds one frame for all steps (subject)"
    )
    add("--hide", metavar="LAYER,…", help=f"leave out any of: {', '.join(Layer)}")
    add("--even-spacing", action="store_true", help="draw by rank; lengths stay true")
    add("--caption", action=argparse.BooleanOptionalAction, help="show the caption, or not")
    add("--legend", action=argparse.BooleanOptionalAction, help="show the legend, or not")
    add("--speed", metavar="X", type=float, help="of a GIF (1)")
    add("--table", choices=TABLES, help="what a .csv file holds (segments)")
    parser.set_defaults(run=exporting.export)
    return parser


def _generate() -> _Parser:
    parser = _Parser("generate", "Prints a drawing. The same seed gives the same terminals.")
    parser.add_argument("family", metavar="FAMILY", choices=FAMILIES, help=", ".join(FAMILIES))
    parser.add_argument("count", metavar="N", type=int, help="how many terminals")
    parser.add_argument("--seed", metavar="S", type=int, default=0, help="a whole number (0)")
    parser.set_defaults(run=commands.generate)
    return parser


def _search() -> _Parser:
    parser = _Parser("search", "Prints the drawing with the worst ratio to the optimum it finds.")
    add = parser.add_argument
    add("count", metavar="N", type=int, help=f"how many terminals, from {FEWEST} to {MOST}")
    add("--against", choices=AGAINST, default="paper", help="the method (paper)")
    add("--seed", metavar="S", type=int, default=0, help="fixes the course of the search (0)")
    _add_time_limit(parser, "to search")
    add("--trials", metavar="K", type=int, help="stop after so many changes, to repeat a search")
    parser.set_defaults(run=commands.search)
    return parser


def _add_points(parser: _Parser, optional: bool = False) -> None:
    add, kinds = parser.add_argument, "a drawing, table, JSON, TSPLIB, STP, OR-Library or Ipe file"
    add("file", metavar="FILE", nargs="?" if optional else None, help=f"{kinds}; - reads stdin")
    add("--instance", metavar="K", type=int, help="which of the file's point sets, from 1")
    add("--columns", metavar="X,Y", type=_columns, help="by header, or by number from 1")
    add("--separate-ties", action="store_true", help="part terminals that share an x or a y")


def _add_method(parser: _Parser) -> None:
    parser.add_argument("--method", choices=METHODS, default="paper", help="(paper)")
    _add_time_limit(parser, "for the exact method")


def _add_time_limit(parser: _Parser, purpose: str) -> None:
    parser.add_argument(
        "--time-limit",
        metavar="S",
        type=float,
        default=DEFAULT_TIME_LIMIT,
        help=f"seconds {purpose} (%(default)g); Ctrl+C also keeps the best so far",
    )


def _columns(text: str) -> tuple[str, str]:
    parts = [part.strip() for part in text.split(",")]
    if len(parts) != 2 or not all(parts):
        raise argparse.ArgumentTypeError(f"expected two columns, as in 2,3 or lon,lat: {text!r}")
    return parts[0], parts[1]
