"""Numbers and names as captions write them."""

import re
from collections.abc import Sequence

from solver.solution import Method, Solution

METHOD_NAMES: dict[Method, str] = {
    "paper": "Algorithm",
    "exact": "Optimum",
    "empty-rectangles": "Empty rectangles",
}
_NETWORK_NAMES = {
    "Algorithm": "The algorithm’s network",
    "Optimum": "The optimum",
    "Best found": "The best network found",
    "Empty rectangles": "The network of empty rectangles",
}
NOT_VALID = "A network shown here failed the verifier, so its length is not given."
SIDE_NAMES = "AB"
NO_BREAK = "\N{NO-BREAK SPACE}"
METHODS_EXPLAINED = (
    "Algorithm: the paper’s method, at most twice the optimum.\n"
    "Optimum: the shortest network there is.\n"
    "Empty rectangles: the outlines of all rectangles between two terminals that hold no third."
)
# Sums of the same lengths in another order differ by far less than this part.
_NINE_DIGITS = 1e-9


def method_name(solution: Solution) -> str:
    unproven = solution.method == "exact" and not solution.optimal
    return "Best found" if unproven else METHOD_NAMES[solution.method]


def network_name(solution: Solution) -> str:
    """To begin a sentence with."""
    name = method_name(solution)
    return _NETWORK_NAMES.get(name, name)


def number(value: float) -> str:
    """Six significant digits, or all the whole ones up to a trillion."""
    return f"{value:,.0f}" if 1e5 <= abs(value) < 1e12 else f"{value:,.6g}"


def summed(terms: Sequence[float], total: float) -> str:
    """Such as "12 + 3 = 15". A single term is its own total."""
    return f"{' + '.join(map(number, terms))} = {number(total)}" if terms[1:] else number(total)


def brief_number(value: float, room: int = 7) -> str:
    """With fewer digits where a cell has room for only so many characters."""
    shorter = (re.sub(r"e\+?(-?)0?", r"e\1", f"{value:,.{digits}g}") for digits in (4, 3, 2))
    mantissa, exponent = f"{value:.1e}".split("e")
    fitting = (text for text in (number(value), *shorter) if len(text) <= room)
    return next(fitting, f"{mantissa}e{int(exponent)}")


def percent(fraction: float) -> str:
    return f"{100 * fraction:.{1 if fraction >= 0.01 else 2}f}%" if fraction >= 1e-4 else "<0.01%"


def quality(shown: Solution, optimum: Solution | None) -> str:
    """How far a network is from the optimum or, while that is unknown, from the lower bound."""
    if shown.optimal:
        return "Proven optimal"
    if optimum is None:
        excess = percent(shown.length / shown.lower_bound - 1)
        return f"{excess} above the lower bound of {number(shown.lower_bound)}"
    if (part := shown.length / optimum.length - 1) > _NINE_DIGITS:
        return f"{percent(part)} above the optimum of {number(optimum.length)}"
    # Rounded sums can hide a tiny excess or invent one.
    is_longer = shown.stages.grid.excess(shown.completion.streets, optimum.completion.streets) > 0
    return "Within a billionth of the optimum" if is_longer else "As short as the optimum"


def unbreakable(caption: str) -> str:
    """Keeps each formula on one line."""
    return re.sub(r" ([×+=≤]) ", rf"{NO_BREAK}\1{NO_BREAK}", caption)


def sentence(message: str) -> str:
    """An error's message, which is written to follow a colon, by itself."""
    return f"{message[:1].upper()}{message[1:]}."


def staircase_name(staircase: int) -> str:
    return f"S{staircase + 1}"
