"""`bdmmn export`: hands its flags to `bdmmn_gui.figure`, and saves the figure."""

from argparse import Namespace
from contextlib import nullcontext
from dataclasses import replace
from pathlib import Path

from bdmmn_gui.cli import inputs
from bdmmn_gui.cli.preflight import loading_qt
from bdmmn_gui.export.choice import needs_optimum
from bdmmn_gui.export.settings import Settings
from bdmmn_gui.figures import figure
from bdmmn_gui.story.pages import InvalidNetwork
from bdmmn_gui.story.registry import STORIES
from solver.errors import InputError

_NOT_VALID = 1
_KEYWORDS = (
    *("story", "method", "stage", "step", "steps", "all_steps", "only", "staircase", "compare"),
    *("size", "width", "font_size", "style", "ground", "view", "hide", "even_spacing"),
    *("caption", "legend", "speed", "time_limit"),
)


def export(arguments: Namespace) -> int:
    output: Path = arguments.output
    _check_output(arguments)
    drawing = replace(inputs.drawing(arguments), notes=())
    if arguments.file != "-" and output.exists() and output.samefile(arguments.file):
        raise InputError(f"{output.name!r} is the input file: choose another name for the output")
    keywords = {
        name: value for name in _KEYWORDS if (value := getattr(arguments, name)) is not None
    }
    title = "" if arguments.file == "-" else Path(arguments.file).name
    searches = "exact" in (arguments.method, arguments.compare)
    stoppable = searches or needs_optimum(STORIES[arguments.story])
    try:
        with (
            inputs.interruption() if stoppable else nullcontext() as interrupted,
            inputs.progress_line() as progress,
        ):
            progress_ = progress if stoppable else None
            made = figure(
                drawing, **keywords, title=title, progress=progress_, cancelled=interrupted
            )
    except InvalidNetwork as failure:
        inputs.tell(f"bdmmn: {failure}; nothing was written")
        return _NOT_VALID
    for note in (told := made.notes):
        inputs.tell(note)
    with loading_qt(), inputs.progress_line() as progress:
        written = made.save(output, table=arguments.table, progress=progress)
    if len(written) > 1:
        inputs.tell(f"Wrote {written[0]} to {written[-1]}.")
    for note in made.notes[len(told) :]:
        inputs.tell(note)
    if made.flaw and arguments.table != "terminals":
        inputs.tell(f"bdmmn: the network that was written is not valid: {made.flaw}")
        return _NOT_VALID
    return 0


def _check_output(arguments: Namespace) -> None:
    """Before the solve, which may take long."""
    suffix = arguments.output.suffix.lower()
    if arguments.speed is not None and suffix != ".gif":
        raise InputError("--speed applies only to a .gif file")
    if suffix == ".csv":
        chosen = arguments.stage, arguments.step, arguments.steps, arguments.compare
        if arguments.all_steps or {*chosen, arguments.staircase} - {None, "result"}:
            raise InputError("a .csv file holds the finished network, not its steps")
    elif arguments.table:
        raise InputError("--table applies only to a .csv file")
    else:
        Settings(ground=arguments.ground).for_file(arguments.output)
