"""`bdmmn export`: which steps the flags mean."""

from argparse import Namespace
from dataclasses import replace
from pathlib import Path

import numpy as np

from bdmmn_gui.cli import inputs
from bdmmn_gui.cli.preflight import loading_qt
from bdmmn_gui.export.settings import Settings, format_of
from bdmmn_gui.export.tables import export_table
from bdmmn_gui.story.algorithm.stages import Stage
from bdmmn_gui.story.algorithm.story import Algorithm
from bdmmn_gui.story.build.aids import Aids
from bdmmn_gui.story.context import StoryContext
from bdmmn_gui.story.pages import PageSelection
from bdmmn_gui.story.registry import STORIES
from bdmmn_gui.story.staging import ViewOptions
from bdmmn_gui.story.story import Story
from solver.errors import InputError
from solver.solution import Method, Solution
from solver.wording import counted


def export(arguments: Namespace) -> int:
    output: Path = arguments.output
    settings = _settings(arguments)
    drawing = inputs.drawing(arguments)
    if arguments.file != "-" and output.exists() and output.samefile(arguments.file):
        raise InputError(f"{output.name!r} is the input file: choose another name for the output")
    kind = STORIES[arguments.story]
    method: Method = arguments.method if kind.mode == "watch" else "paper"
    solution = inputs.solved(drawing, method, arguments.time_limit)
    built = None
    if "segments" in kind.reads:
        built = np.empty((0, 4)) if drawing.segments is None else drawing.segments
    if settings is None:
        export_table(solution, output, arguments.table or "segments", built)
        return 0
    options = ViewOptions(evenness=float(arguments.even_spacing))
    if arguments.compare:
        beside = inputs.solved(drawing, arguments.compare, arguments.time_limit)
        selection = PageSelection(Algorithm, StoryContext(solution), options=options, beside=beside)
    else:
        context = StoryContext(solution, _studied(solution, arguments.staircase))
        if "optimum" in kind.reads and kind.mode == "learn":
            exact = inputs.solved(drawing, "exact", arguments.time_limit)
            context = replace(context, optimum=exact if exact.optimal else None)
        if "prepared" in kind.reads:
            context = replace(context, prepared=kind.prepare(solution))
        if built is not None:
            context = replace(context, segments=built, aids=Aids(claimed_length=drawing.length))
        story = kind(context)
        selection = PageSelection.of(story, _steps(story, arguments), options)
    numbered = bool(arguments.all_steps or arguments.steps)
    with loading_qt():
        from bdmmn_gui.export import files
    with inputs.progress_line() as progress:
        written = files.export(selection, output, settings, numbered, progress)
    if len(written) > 1:
        inputs.tell(f"Wrote {written[0]} to {written[-1]}.")
    return 0


def _settings(arguments: Namespace) -> Settings | None:
    """None for a table. Checked before the solve, which may take long."""
    if arguments.only and not arguments.all_steps:
        raise InputError("--only narrows --all-steps; for one picture use --stage")
    if arguments.compare and arguments.staircase is not None:
        raise InputError("--staircase does not apply to --compare")
    if arguments.story != "algorithm" and (arguments.stage or arguments.only or arguments.compare):
        raise InputError("--stage, --only and --compare apply only to the algorithm's story")
    if arguments.output.suffix.lower() == ".csv":
        chosen = (arguments.stage, arguments.step, arguments.compare, arguments.staircase)
        if (
            arguments.all_steps
            or arguments.steps
            or any(each not in (None, "result") for each in chosen)
        ):
            raise InputError("a .csv file holds the finished network, not its steps")
        return None
    if arguments.table:
        raise InputError("--table applies only to a .csv file")
    default_size = format_of(arguments.output).size
    return Settings(
        arguments.size or default_size,
        arguments.ground,
        not arguments.no_caption,
        not arguments.no_legend,
        arguments.view,
        title="" if arguments.file == "-" else Path(arguments.file).name,
    )


def _studied(solution: Solution, number: int | None) -> int | None:
    if number is None:
        return None
    if not 1 <= number <= (total := len(solution.stages.staircases)):
        there_are = counted(total, "staircase")
        raise InputError(f"--staircase {number} is out of range: this drawing has {there_are}")
    return number - 1


def _steps(story: Story, arguments: Namespace) -> tuple[int, ...]:
    if arguments.steps:
        first, last = arguments.steps
        if first < 1 or last > len(story):
            has = counted(len(story), "step")
            raise InputError(f"--steps {first}-{last} is out of range: this drawing has {has}")
        return tuple(range(first - 1, last))
    if arguments.step is not None:
        if not 1 <= arguments.step <= len(story):
            has = counted(len(story), "step")
            raise InputError(f"--step {arguments.step} is out of range: this drawing has {has}")
        return (arguments.step - 1,)
    name, studied = arguments.only or arguments.stage, story.context.studied
    stage = Stage(name) if name else None
    if not arguments.all_steps and studied is None:
        return (story.end_of(stage) if stage else len(story) - 1,)
    if not (steps := story.steps_of(stage, studied)):
        where = "this drawing" if studied is None else f"staircase S{studied + 1}"
        raise InputError(f"{where} has no step in the {name} stage")
    return tuple(steps if arguments.all_steps else steps[-1:])
