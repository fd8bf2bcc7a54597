"""The paper's symbols in plain text: t3, s′, o."""

import re

# A letter, then a terminal's number or the primes. In a sentence, "a" and capitals may be words.
SYMBOL = re.compile(r"(?<![\w’'…])(t(?=[0-9])|^a$|[b-z](?![0-9]))([0-9]*[′″]?)(?![\w’'…])")
_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


def in_notation(text: str) -> list[tuple[str, bool]]:
    """Runs of text, each with whether it is italic: t3 becomes an italic t and ₃."""
    start, *found = SYMBOL.split(text)
    runs = [(start, False)]
    for letter, tail, after in zip(found[::3], found[1::3], found[2::3], strict=True):
        runs += (letter, True), (tail.translate(_SUBSCRIPTS) + after, False)
    return [run for run in runs if run[0]]
