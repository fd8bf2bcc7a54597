"""From the arguments to points and to a Solution, telling the user on standard error."""

import os
import signal
import sys
import threading
import time
from argparse import Namespace
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace

from bdmmn_gui import sources
from solver.formats import PointFile, read_bytes, read_limited
from solver.methods import Progress
from solver.solution import Method, Solution


def source(file: str) -> tuple[bytes, str]:
    """A file's content, and what messages call it."""
    if file == "-":
        return read_limited(sys.stdin.buffer), "standard input"
    return read_limited(file), file


def drawing(arguments: Namespace) -> PointFile:
    """The input's terminals, free of ties, with their names and flipped blocks."""
    data, name = source(arguments.file)
    found = read_bytes(data, name=name, instance=arguments.instance, columns=arguments.columns)
    for note in found.notes:
        tell(note)
    found = sources.untied(replace(found, notes=()), arguments.separate_ties)
    for note in found.notes:
        tell(note)
    return found


def solved(drawing: PointFile, method: Method, time_limit: float) -> Solution:
    """The drawing's network, with its names, and with its blocks flipped."""
    if method == "exact":
        with interruption() as interrupted, progress_line() as progress:
            solution = sources.solved(drawing, method, time_limit, progress, interrupted)
    else:
        solution = sources.solved(drawing, method, time_limit)
    for note in solution.notes:
        tell(note)
    return solution


@contextmanager
def interruption() -> Iterator[Callable[[], bool]]:
    """Tells whether Ctrl+C was pressed, so that work can stop and keep its best."""
    stop = threading.Event()

    def interrupt(*_: object) -> None:
        stop.set()
        signal.signal(signal.SIGINT, previous)  # a second Ctrl+C gives up at once

    previous = signal.signal(signal.SIGINT, interrupt)
    try:
        yield stop.is_set
    finally:
        signal.signal(signal.SIGINT, previous)


@contextmanager
def progress_line() -> Iterator[Progress]:
    """One line that is rewritten in a terminal; in a log, a line every few seconds.

    Spaces wipe the line, since not every terminal knows the escape code for that.
    """
    live = sys.stderr.isatty() and os.environ.get("TERM") != "dumb"
    due = time.monotonic() + (0.3 if live else 2)
    shown = ""

    def rewrite(line: str) -> None:
        nonlocal shown
        # A line that wraps cannot be rewritten. Two columns are left for the echo of Ctrl+C.
        width = _terminal_width() - 3
        sys.stderr.write(f"\r{line.ljust(len(shown))[:width]}")
        shown = line

    def show(fraction: float, text: str) -> None:
        nonlocal due
        if time.monotonic() >= due:
            due = time.monotonic() + (0.1 if live else 5)
            (rewrite if live else tell)(f"{fraction:4.0%} {text}")
            sys.stderr.flush()

    try:
        yield show
    finally:
        if shown:
            sys.stderr.write(f"\r{' ' * (_terminal_width() - 1)}\r")


def _terminal_width() -> int:
    try:
        return os.get_terminal_size(sys.stderr.fileno()).columns or 80
    except OSError:
        return 80


def tell(sentence: str) -> None:
    print(sentence, file=sys.stderr)
