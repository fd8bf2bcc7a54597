"""Wording shared by the readers. Whatever a file holds, a message stays one short line."""

from collections.abc import Iterator
from contextlib import contextmanager

from solver.errors import InputError
from solver.wording import counted

QUOTED_LENGTH = 40
UNCLOSED = "a bracket is not closed; the input may be cut off"


def printable(text: str) -> str:
    return "".join(character if character.isprintable() else " " for character in text)


def shortened(text: str) -> str:
    text = text.strip()
    return printable(text if len(text) <= QUOTED_LENGTH else text[:QUOTED_LENGTH] + "...")


def quoted(text: str) -> str:
    return f'"{shortened(text)}"'


def line_error(line: int, cause: str) -> InputError:
    return InputError(f"line {line}: {cause}")


def check_count(line: int, announced: int, found: int, noun: str) -> None:
    """Refuse a file that holds more or fewer items than `line` announces."""
    if found != announced:
        hint = "; it may be cut off" if found < announced else ""
        raise line_error(
            line, f"announces {counted(announced, noun)}, but the file has {found:,}{hint}"
        )


@contextmanager
def naming(name: str) -> Iterator[None]:
    """Put the file's name before the message of any refusal, which keeps its type."""
    try:
        yield
    except InputError as error:
        if name:
            error.args = (f"{printable(name)}: {error}",)
        raise
