"""Numbers and terminals as every message, label and caption writes them."""

from collections.abc import Sequence

# A string a terminal. An empty one, or no names at all, stands for t0, t1 and so on.
Names = Sequence[str] | None


def terminal_name(terminal: int, names: Names = None) -> str:
    return names[terminal] if names and names[terminal] else f"t{terminal}"


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}" + ("" if count == 1 else "s")


def shortest(value: float) -> str:
    """The fewest digits that give the same float."""
    return repr(float(value) + 0.0).removesuffix(".0")
