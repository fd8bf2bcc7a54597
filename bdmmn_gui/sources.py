"""From what a script or the command line gives, to a drawing and to its network. Free of Qt."""

import os
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import cache

from numpy.typing import ArrayLike

import solver
from solver.formats import PointFile
from solver.methods import Progress
from solver.solution import Method, Solution
from solver.terminals import as_names, as_terminals
from solver.ties import describe_tie
from solver.wording import counted

Source = ArrayLike | str | os.PathLike[str] | PointFile | Solution


def drawing_of(
    source: Source,
    names: Iterable[str] | None = None,
    instance: int | None = None,
    columns: Sequence[str | int] | None = None,
) -> PointFile:
    if isinstance(source, str | os.PathLike):
        found = solver.read(source, instance=instance, columns=columns)
    elif instance is not None or columns is not None:
        raise solver.InputError("instance and columns apply only to a file")
    elif isinstance(source, PointFile):
        found = source
    elif isinstance(source, Solution):
        found = PointFile(source.terminals, "", names=source.names, flipped=source.flipped)
    else:
        found = PointFile(as_terminals(source), "")
    return found if names is None else replace(found, names=as_names(names, len(found.points)))


def untied(found: PointFile, separate: bool) -> PointFile:
    """Separates its ties, with a note on what that took, or else refuses them."""
    if separate:
        separation = solver.separate_ties(found.points)
        names = found.names and tuple(found.names[index] for index in separation.kept.tolist())
        notes, points = (*found.notes, separation.summary), separation.points
        segments = None if separation.moved or separation.merged else found.segments
        return replace(
            found, points=points, names=names, notes=notes, lines=None, segments=segments
        )
    if tie := describe_tie(found.points, found.lines, found.names):
        raise solver.InputError(f"{tie}, so no network exists; --separate-ties moves ties apart")
    return found


def solved(
    drawing: PointFile,
    method: Method,
    time_limit: float,
    progress: Progress | None = None,
    cancelled: Callable[[], bool] | None = None,
) -> Solution:
    """The drawing's network, with its names, and with its blocks flipped."""
    solution = solver.solve(
        drawing.points,
        method,
        time_limit=time_limit,
        progress=progress,
        cancelled=cancelled,
        names=drawing.names,
    )
    blocks = len(solution.stages.blocks)
    if unknown := {block for block in drawing.flipped if block >= blocks}:
        note = f"Left out {min(unknown)} from flipped: the drawing has {counted(blocks, 'block')}."
        solution = replace(solution, notes=(*solution.notes, note))
    return solution.with_flipped(drawing.flipped - unknown)


def solving(
    drawing: PointFile,
    known: Solution | None,
    time_limit: float,
    progress: Progress | None,
    cancelled: Callable[[], bool] | None,
) -> Callable[[Method], Solution]:
    """Gives each method's network, found once. `known` stands for that of its own method."""

    @cache
    def solve(method: Method) -> Solution:
        if known and known.method == method:
            return known.with_names(drawing.names)
        return solved(drawing, method, time_limit, progress, cancelled)

    return solve
