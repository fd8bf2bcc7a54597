"""Numbers and terminals as every message, label and caption writes them."""

import re
from collections.abc import Sequence

# A string a terminal. An empty one, or no names at all, stands for t0, t1 and so on.
Names = Sequence[str] | None

MAX_NAME_LENGTH = 60
# Control characters, lone surrogates, what XML forbids, and marks that turn the text around them.
_UNSAFE = re.compile(
    r"[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufeff\ufffe\uffff\u200b\u202a-\u202e\u2066-\u2069]"
)


def clean_name(text: str) -> str:
    """A name that is safe to show: one line of at most MAX_NAME_LENGTH, ending in … if cut."""
    name = " ".join(_UNSAFE.sub(" ", text).split())
    return name if len(name) <= MAX_NAME_LENGTH else name[: MAX_NAME_LENGTH - 1].rstrip() + "…"


def terminal_name(terminal: int, names: Names = None) -> str:
    return names[terminal] if names and names[terminal] else f"t{terminal}"


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}" + ("" if count == 1 else "s")


def shortest(value: float) -> str:
    """The fewest digits that give the same float."""
    return repr(float(value) + 0.0).removesuffix(".0")
