"""Everything that a Job can run. Free of Qt, but for figures."""

from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

import numpy as np

import solver
from bdmmn_gui import sources
from bdmmn_gui.export.choice import Choice
from bdmmn_gui.export.settings import Settings
from bdmmn_gui.export.tables import Table, export_table
from bdmmn_gui.model.drawing import Drawing
from bdmmn_gui.model.loading import Request
from bdmmn_gui.model.worker import Channel
from bdmmn_gui.story.comparison import Differences, differences
from bdmmn_gui.story.pages import PageSelection
from bdmmn_gui.story.staging import ViewOptions
from bdmmn_gui.story.story import Story
from solver.arrays import Bools, Floats, Ints
from solver.empty_rectangles import empty_rectangles_solution
from solver.formats import PointFile, read_bytes, read_limited, save_drawing
from solver.paper import TooSlow, paper_solution
from solver.paths import find_path
from solver.solution import Completion, Method, Solution
from solver.terminals import as_terminals
from solver.ties import Separation, describe_tie, separate_ties, tied
from solver.wording import Names, terminal_name

_ALWAYS_BRIEF = 250  # terminals
_MAYBE_BRIEF = 5_000
_BRIEF_TABLE_WORK = 250**3


@dataclass(frozen=True, eq=False)
class Ties:
    marked: Bools
    pair: tuple[int, int]  # the first tied terminal, and its first partner
    places: Floats  # of those two
    names: Names = None

    @classmethod
    def of(cls, points: Floats, marked: Bools) -> "Ties":
        first = int(marked.argmax())
        second = int(np.flatnonzero((points == points[first]).any(axis=1))[1])
        return cls(marked, (first, second), points[[first, second]])

    @property
    def example(self) -> str:
        names = [terminal_name(terminal, self.names) for terminal in self.pair]
        return describe_tie(self.places, names=names) or ""


@dataclass(frozen=True, eq=False)
class Alternative:
    """Another method's Solution less the stages, which are large and which the window has."""

    method: Method
    lower_bound: float
    optimal: bool
    completion: Completion
    notes: tuple[str, ...]

    @classmethod
    def of(cls, full: Solution) -> "Alternative":
        return cls(full.method, full.lower_bound, full.optimal, full.completion, full.notes)

    def beside(self, paper: Solution) -> Solution:
        return replace(paper, **vars(self))


def solve_if_brief(channel: Channel, points: Floats, names: Names) -> Solution | Ties | None:
    """None if it would take more than a few frames."""
    if len(points) > _MAYBE_BRIEF:
        return None
    if len(points) > _ALWAYS_BRIEF:
        try:
            return paper_solution(as_terminals(points), most_work=_BRIEF_TABLE_WORK)
        except TooSlow:
            return None
        except solver.InputError:
            pass  # a refusal is quick too, and `solve` words it
    return solve(channel, points, names)


def solve(channel: Channel, points: Floats, names: Names = None) -> Solution | Ties:
    try:
        return solver.solve(points, progress=channel.progress)
    except solver.InputError:
        if (marked := tied(points)).any():
            return Ties.of(points, marked)
        # Names take time to check, and only a refusal uses them.
        return solver.solve(points, names=names)


def empty_rectangles(_: Channel, paper: Solution) -> Alternative:
    return Alternative.of(empty_rectangles_solution(paper))


def exact(channel: Channel, paper: Solution, time_limit: float) -> Alternative:
    if paper.optimal:
        return Alternative.of(replace(paper, method="exact"))
    from solver.exact import exact_solution  # HiGHS is slow to load

    progress, cancelled = channel.progress, channel.stop.is_set
    found = exact_solution(paper, time_limit=time_limit, progress=progress, cancelled=cancelled)
    return Alternative.of(found)


def compare(_: Channel, left: Completion, right: Completion) -> tuple[Differences, Differences]:
    return differences(left, right)


def verify(channel: Channel, solution: Solution) -> solver.Verdict:
    check = partial(solver.verify, solution.terminals, solution.segments, length=solution.length)
    verdict = check(progress=channel.progress)
    # Names take time to check, and only a failure uses them.
    return verdict if verdict.valid or not solution.names else check(names=solution.names)


def verify_drawing(_: Channel, drawing: Drawing) -> solver.Verdict:
    return solver.verify(drawing.points, drawing.segments, names=drawing.names)


def paths(_: Channel, solution: Solution, first: int, second: int) -> tuple[Ints, Ints]:
    return find_path(solution, first, second), find_path(solution, second, first)


def load(channel: Channel, request: Request) -> PointFile:
    data = read_limited(request.name) if request.data is None else request.data
    channel.progress(0, f"Finding the terminals in {len(data) / 1e6:,.1f} MB…")
    return read_bytes(data, name=request.name, instance=request.instance, columns=request.columns)


def generate(_: Channel, family: str, size: int, seed: int) -> Floats:
    return solver.generate(family, size, seed)


def separate(_: Channel, points: Floats) -> Separation:
    return separate_ties(points)


def save(_: Channel, path: Path, drawing: Drawing) -> None:
    save_drawing(path, drawing.points, drawing.names, drawing.flipped, drawing.segments)


def prepare(_: Channel, kind: type[Story], solution: Solution) -> object:
    return kind.prepare(solution)


def figures(
    channel: Channel, selection: PageSelection, path: Path, settings: Settings
) -> list[Path]:
    from bdmmn_gui.export.files import export

    return export(selection, path, settings, numbered=False, progress=channel.progress)


def all_steps(channel: Channel, story: str, solution: Solution, time_limit: float) -> PageSelection:
    drawing = sources.drawing_of(solution)
    solve = sources.solving(drawing, solution, time_limit, channel.progress, channel.stop.is_set)
    return Choice(story, solution.method, all_steps=True).selection(solve, drawing, ViewOptions())


def verify_pages(_: Channel, selection: PageSelection) -> None:
    selection.verify()


def table(_: Channel, selection: PageSelection, path: Path, which: Table) -> list[Path]:
    return export_table(selection, path, which)
