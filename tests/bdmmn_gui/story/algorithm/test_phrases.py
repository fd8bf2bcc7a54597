"""The words that say what a number is, or which way a comparison goes.

The other tests hold the numbers to the truth, in order. These keep each beside its meaning.
"""

import re

import pytest

from tests.stories import steps

BLOCKED = r"runs the other way on the connector c\. The replacement path c′, b "
LINK_FACTS = "Connectors, Replacement paths, Their length"
# By kind of step: its caption, and the labels of its facts.
PHRASES = {
    "grid": ("one direction at most", "Columns, Rows"),
    "block": (r"leave each terminal along its \w+, arrive along|^The other", ".*its strips"),
    "all staircases": (r"this one staircase.*for this|these \d+ staircases.*do not overlap", ""),
    "choice": (r"(lead from .* to .*;|goes on).*(The cheapest of|costs .*, against|free\.$)", ""),
    "all networks": ("no completion is cheaper", "Length of A, Length of B, .*strips"),
    "slide": (
        r"s′ (will serve|is free).*; s″|nothing to copy|more segments",
        ".*moves.*copies.*pruned",
    ),
    "link": (r"\d by a connector and \d+ by a replacement path", LINK_FACTS),
    "connector": ("Nothing runs against the connector c|connector c closes the gap", LINK_FACTS),
    "replacement path": (BLOCKED, LINK_FACTS),
    "replacement path at a base": (BLOCKED, LINK_FACTS),
    "completion": (r"adds \S+ to the strips; A \+ B was", r"A \+ B before .*completion"),
    "all rounded": (r"A and B \(.*\) into one-way", r".*rounded A, .*rounded B, .*A \+ B"),
    "bound": ("No network can be shorter than.*at most twice", ".*strips, .*A, .*B, Lower bound"),
    "network": (
        r"long: (\S+ above the lower bound|proven).*Strips (make up .*, and completions|force all)",
        ".*strips, .*completions, Whole length, Lower bound, Twice",
    ),
}


@pytest.mark.parametrize("kind", PHRASES)
def test_each_number_stands_beside_its_meaning(kind):
    caption, labels = PHRASES[kind]
    for _, _, step, _ in steps(kind):
        assert re.search(caption, step.caption), step.caption
        assert re.match(labels, ", ".join(fact.label for fact in step.facts))
