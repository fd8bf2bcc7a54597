"""`bdmmn_gui.figure`, which `bdmmn export` calls too. Qt is loaded only when something is drawn."""

import os
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from numbers import Integral, Real
from pathlib import Path

from bdmmn_gui import sources
from bdmmn_gui.export.choice import Choice, one_of, parse_layers, parse_pair
from bdmmn_gui.export.settings import (
    GROUNDS,
    MEDIA,
    VIEWS,
    Ground,
    Medium,
    NamedView,
    Settings,
    parse_length,
)
from bdmmn_gui.export.tables import TABLES, Table, export_table
from bdmmn_gui.story.gaps import wide_gaps
from bdmmn_gui.story.pages import PageSelection
from bdmmn_gui.story.staging import ViewOptions
from solver.errors import InputError
from solver.methods import DEFAULT_TIME_LIMIT, Progress
from solver.solution import Method, Solution
from solver.wording import counted

_MOST_AS_SVG = 500  # terminals, in a notebook

_CRAMPED = "A few gaps are far wider than the rest, so even spacing may give a clearer figure."


class Illustration:
    """What `figure` gives: one page or several, not yet drawn.

    Attributes
    ----------
    notes : tuple of str
        Sentences on what was assumed or left out, and on why a search stopped short. After
        `save`, also on the names that its files do not show in full.
    flaw : str or None
        For the story "build": why the drawing's own network is not valid.
    """

    def __init__(
        self, selection: PageSelection, settings: Settings, numbered: bool, notes: tuple[str, ...]
    ) -> None:
        self._selection, self._settings, self._numbered = selection, settings, numbered
        self.notes = self._own_notes = notes
        self.flaw = selection.flaw

    def __len__(self) -> int:
        return len(self._selection)

    def __repr__(self) -> str:
        terminals = counted(len(self._selection.context.solution.terminals), "terminal")
        story = self._selection.kind.name
        return f"<Figure of {terminals}: {counted(len(self), 'step')} of the story {story!r}>"

    def save(
        self,
        path: str | os.PathLike[str],
        *,
        table: Table | None = None,
        progress: Progress | None = None,
    ) -> list[Path]:
        """Write it in the format that the extension names. A failure leaves old files whole.

        Parameters
        ----------
        path : str or path-like
            Ends in .png, .svg, .pdf, .tikz, .tex, .ipe, .gif or .csv.
        table : {"segments", "terminals"}, optional
            What a .csv file holds; the segments by default.
        progress : callable, optional
            Called with the fraction done and a line of text.

        Returns
        -------
        list of Path
            The files written. A series in .png, .svg or .tikz is out-001.png, out-002.png, ….

        Raises
        ------
        InputError
            If the format is unknown or cannot hold the figure, or the file cannot be written.
        """
        if not isinstance(path, str | os.PathLike):
            raise InputError(f"path should be a string or a path, not {type(path).__name__}")
        path, self.notes = Path(path), self._own_notes
        if path.suffix.lower() == ".csv":
            return export_table(self._selection, path, one_of("table", table or "segments", TABLES))
        if table:
            raise InputError("--table applies only to a .csv file")
        from bdmmn_gui.export.files import export

        def warn(note: str) -> None:
            self.notes += (note,)

        return export(self._selection, path, self._settings, self._numbered, progress, warn)

    def _repr_png_(self) -> tuple[bytes, dict[str, int]]:
        """Of the last page. It has more pixels than its size on the screen."""
        settings = replace(self._settings, suffix=".svg").completed()
        width = settings.size[0] if settings.size else round((settings.width or 0) * 96 / 72)
        return self._last_page(".png"), {"width": width}

    def _repr_svg_(self) -> str | None:
        is_small = len(self._selection.context.solution.terminals) <= _MOST_AS_SVG
        return self._last_page(".svg").decode().split("\n", 1)[1] if is_small else None

    def _last_page(self, suffix: str) -> bytes:
        from bdmmn_gui.export.files import last_page

        return last_page(self._selection, replace(self._settings, suffix=suffix))


def figure(
    points_or_solution: sources.Source,
    *,
    story: str = "algorithm",
    method: Method | None = None,
    stage: str | None = None,
    step: int | None = None,
    steps: str | tuple[int, int] | None = None,
    all_steps: bool = False,
    only: str | None = None,
    staircase: int | None = None,
    compare: Method | None = None,
    size: str | tuple[int, int] | None = None,
    width: str | None = None,
    font_size: float | None = None,
    style: Medium = "screen",
    ground: Ground = "light",
    view: NamedView = "subject",
    hide: str | Iterable[str] = (),
    even_spacing: bool = False,
    caption: bool | None = None,
    legend: bool | None = None,
    speed: float = 1.0,
    title: str = "",
    names: Iterable[str] | None = None,
    instance: int | None = None,
    columns: Sequence[str | int] | None = None,
    separate_ties: bool = False,
    time_limit: float = DEFAULT_TIME_LIMIT,
    progress: Progress | None = None,
    cancelled: Callable[[], bool] | None = None,
) -> Illustration:
    """A figure of a verified network, or of steps on the way to it. It needs no display.

    It shows itself in a notebook; of a series, the last page does.

    Parameters
    ----------
    points_or_solution : array_like, Solution, str or path-like, or what `solver.read` gives
        Terminals shaped (n, 2), a network that is solved already, or a file.
    story : str
        "algorithm", a lesson's name, or "build" for a drawing's own segments.
    method : {"paper", "exact", "empty-rectangles"}, optional
        By default a Solution's own, or else "paper".
    stage, step, steps, all_steps, compare : optional
        At most one of these, or else the last step: a stage by name, a step from 1, a range such
        as "5-9" or (5, 9), every step, or the result beside that of another method.
    only, staircase : optional
        Keep to one stage of `all_steps`, or to the staircase of this number.
    size : str or pair of int, optional
        In pixels, such as "1600x1200".
    width : str, optional
        On paper, such as "8.5cm", in cm, mm, in or pt. Without `size`, the height follows.
    font_size : float, optional
        In points; 9 where there is a `width`. With neither, text scales with the size.
    style : {"screen", "print"}
        "print" is black and white, in the paper's notation.
    ground : {"light", "dark", "transparent"}
    view : {"subject", "fixed", "whole"}
        Frame each step's subject, those of all the steps at once, or the whole drawing.
    hide : str or iterable of str
        Layers to leave out, such as "grid,labels".
    even_spacing : bool
        Draw by rank.
    caption, legend : bool, optional
        By default both, or in "print" neither.
    speed : float
        Of a GIF.
    title : str
        For the file's metadata.
    names : iterable of str, optional
        One for each terminal, in place of those that it has.
    instance, columns, separate_ties : optional
        As in `solver.read` and `solver.separate_ties`.
    time_limit, progress, cancelled : optional
        As in `solver.solve`.

    Returns
    -------
    Illustration
        Its `save(path)` writes it.

    Raises
    ------
    InputError
        For bad input, or if a method's network fails the verifier.

    Examples
    --------
    >>> import bdmmn_gui, pathlib, tempfile
    >>> points = [(0, 0), (1, 4), (2, 3), (3, 2), (4, 1)]
    >>> bdmmn_gui.figure(points, steps="5-9")
    <Figure of 5 terminals: 5 steps of the story 'algorithm'>
    >>> column = bdmmn_gui.figure(points, stage="strips", width="8.5cm", style="print")
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     [path.name for path in column.save(pathlib.Path(folder, "strips.tikz"))]
    ['strips.tikz']
    """
    given = points_or_solution if isinstance(points_or_solution, Solution) else None
    for name, value in (("step", step), ("staircase", staircase)):
        if not isinstance(value, Integral | None):
            raise InputError(f"{name} should be a whole number from 1, not {value!r:.40}")
    if not (isinstance(font_size, Real | None) and isinstance(speed, Real)):
        raise InputError("font_size and speed should be numbers")
    method = method or (given.method if given else "paper")
    span = None if steps is None else parse_pair(steps, "-–", "steps such as 5-9")
    choice = Choice(story, method, stage, step, span, all_steps, only, staircase, compare)
    settings = Settings(
        None if size is None else parse_pair(size, "xX×", "a size such as 1600x1200"),
        one_of("ground", ground, GROUNDS),
        caption,
        legend,
        one_of("view", view, VIEWS),
        None if width is None else parse_length(str(width)),
        font_size,
        one_of("style", style, MEDIA),
        speed,
        heading=choice.is_series,
        title=str(title),
    )
    options = ViewOptions(float(bool(even_spacing)), parse_layers(hide))
    drawing = sources.drawing_of(points_or_solution, names, instance, columns)
    drawing = sources.untied(drawing, separate_ties)
    solve_once = sources.solving(drawing, given, time_limit, progress, cancelled)
    notes = list(drawing.notes)

    def solve(method: Method) -> Solution:
        notes.extend((solution := solve_once(method)).notes)
        return solution

    selection = choice.selection(solve, drawing, options)
    selection.verify()
    grid = selection.context.grid
    if not even_spacing and len(wide_gaps(grid.xs, grid.ys)):
        notes.append(_CRAMPED)
    return Illustration(selection, settings, choice.is_series, tuple(dict.fromkeys(notes)))
