"""Writes a PageSelection to disk, in the format that the file's name asks for. All or nothing."""

from collections.abc import Callable
from contextlib import ExitStack
from functools import cache
from pathlib import Path
from typing import BinaryIO

from PySide6.QtCore import QCoreApplication
from PySide6.QtGui import QGuiApplication

from bdmmn_gui.export.figure import Figure
from bdmmn_gui.export.gif import write_gif
from bdmmn_gui.export.ipe import write_ipe
from bdmmn_gui.export.painted import write_pdf, write_png, write_svg
from bdmmn_gui.export.settings import Settings, format_of, numbered_paths
from bdmmn_gui.export.tikz import write_tikz
from bdmmn_gui.story.pages import PageSelection
from solver.formats import atomic_path
from solver.methods import Progress

_PAGE_WRITERS = {".png": write_png, ".svg": write_svg}
_DOCUMENT_WRITERS: dict[str, Callable[[Figure, BinaryIO], None]] = {
    ".pdf": write_pdf,
    ".tex": write_tikz,
    ".ipe": write_ipe,
    ".gif": write_gif,
}


def export(
    selection: PageSelection,
    path: Path,
    settings: Settings,
    numbered: bool,
    progress: Progress | None = None,
) -> list[Path]:
    """Returns the files written. `numbered` asks for out-001.png even if there is one page."""
    _application()
    suffix, one_page_a_file = path.suffix.lower(), format_of(path).numbered
    settings.check_for(suffix)
    figure = Figure(selection, settings, progress)
    if not one_page_a_file:
        with atomic_path(path) as temporary, temporary.open("wb") as file:
            _DOCUMENT_WRITERS[suffix](figure, file)
        return [path]
    paths = numbered_paths(path, len(selection)) if numbered or len(selection) > 1 else [path]
    # No file takes its place until the last one is written.
    with ExitStack() as pending:
        for page in figure.each_page():
            with pending.enter_context(atomic_path(paths[page])).open("wb") as file:
                _PAGE_WRITERS[suffix](figure, page, file)
    return paths


@cache
def _application() -> QCoreApplication:
    """Fonts need an application, but no display."""
    return QGuiApplication.instance() or QGuiApplication(["bdmmn", "-platform", "offscreen"])
