"""How long work tells its caller how far it has come."""

from collections.abc import Callable

# Takes the fraction done, from 0 to 1, and a line of text.
Progress = Callable[[float, str], None]


def unreported(fraction: float, text: str) -> None:
    """The Progress of a caller that wants none."""


def within(progress: Progress | None, start: float, end: float) -> Progress:
    """The Progress of one part of the work, which takes the whole from `start` to `end`."""
    if progress is None:
        return unreported
    return lambda fraction, text: progress(start + fraction * (end - start), text)
