"""Writes a PageSelection to disk, in the format that the file's name asks for. All or nothing."""

from collections.abc import Callable
from contextlib import ExitStack
from dataclasses import replace
from io import BytesIO
from pathlib import Path
from typing import BinaryIO

from bdmmn_gui.export.figure import Figure
from bdmmn_gui.export.fonts import fonts
from bdmmn_gui.export.gif import write_gif
from bdmmn_gui.export.ipe import write_ipe
from bdmmn_gui.export.painted import write_pdf, write_png
from bdmmn_gui.export.settings import Settings, numbered_paths
from bdmmn_gui.export.svg import write_svg
from bdmmn_gui.export.tikz import write_tex, write_tikz
from bdmmn_gui.story.pages import PageSelection
from solver.formats import atomic_path
from solver.methods import Progress

_PAGE_WRITERS = {".png": write_png, ".svg": write_svg, ".tikz": write_tikz}
_DOCUMENT_WRITERS: dict[str, Callable[[Figure, BinaryIO], None]] = {
    ".pdf": write_pdf,
    ".tex": write_tex,
    ".ipe": write_ipe,
    ".gif": write_gif,
}


def export(
    selection: PageSelection,
    path: Path,
    settings: Settings,
    numbered: bool,
    progress: Progress | None = None,
    warn: Callable[[str], None] | None = None,
) -> list[Path]:
    """Returns the files written. `numbered` asks for out-001.png even if there is one page.

    `warn` gets a sentence on each thing that they do not show.
    """
    settings = settings.for_file(path)
    selection.verify()
    with fonts():
        figure = Figure(selection, settings, progress)
        paths = _write(figure, path, numbered)
        if warn:
            for sentence in figure.omissions.sentences():
                warn(sentence)
    return paths


def _write(figure: Figure, path: Path, numbered: bool) -> list[Path]:
    settings, count = figure.settings, len(figure.selection)
    if not settings.format.numbered:
        with atomic_path(path) as temporary, temporary.open("wb") as file:
            _DOCUMENT_WRITERS[settings.suffix](figure, file)
        return [path]
    paths = numbered_paths(path, count) if numbered or count > 1 else [path]
    # No file takes its place until the last one is written.
    with ExitStack() as pending:
        for page in figure.each_page():
            with pending.enter_context(atomic_path(paths[page])).open("wb") as file:
                _PAGE_WRITERS[settings.suffix](figure.cut_to(page), page, file)
    return paths


def last_page(selection: PageSelection, settings: Settings) -> bytes:
    """In a format that holds one page."""
    file = BytesIO()
    with fonts():
        figure = Figure(replace(selection, steps=selection.steps[-1:]), settings)
        _PAGE_WRITERS[settings.suffix](figure, 0, file)
    return file.getvalue()
