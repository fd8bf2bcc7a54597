"""What only a file can bring: segments off the grid, two-way edges and a wrong length."""

import math

import numpy as np

from bdmmn_gui.story.roles import Role
from bdmmn_gui.story.scene import Dots, Lines, Shape
from solver.building.survey import Survey
from solver.wording import counted

_MOST_STRAYS_DRAWN = 200
_MOST_DOTS = 2_000
_DOTS_ACROSS = 70  # along a segment as long as the drawing is wide


def marks(survey: Survey) -> tuple[Shape, ...]:
    return Lines(Role.TWO_WAY, survey.two_way), _dotted(survey)


def tally(survey: Survey) -> str:
    """A sentence on all the faults, if there is more than the one that the verifier names."""
    counts = (len(survey.strays), "stray segment"), (len(survey.two_way), "two-way street")
    if sum(count for count, _ in counts) < 2:
        return ""
    return f"In all there are {' and '.join(counted(*each) for each in counts if each[0])}."


def wrong_length(survey: Survey, claimed: float | None) -> str:
    if claimed is None or math.isclose(claimed, survey.length, rel_tol=1e-9):
        return ""
    return f"The file gives the length as {claimed:.12g}, but it is {survey.length:.12g}."


def _dotted(survey: Survey) -> Dots:
    """Dots can follow a diagonal, even where even spacing bends it. They keep within the grid."""
    strays, lines = survey.strays[:_MOST_STRAYS_DRAWN], (survey.grid.xs, survey.grid.ys)
    size = max(each[-1] - each[0] for each in lines)
    wanted = _DOTS_ACROSS * np.hypot(*(strays[:, 2:] - strays[:, :2]).T) / size
    counts = wanted.clip(2, _MOST_DOTS // max(len(strays), 20)).astype(np.int64)
    runs = [np.linspace(s[:2], s[2:], count) for s, count in zip(strays, counts, strict=True)]
    dots = np.vstack((np.empty((0, 2)), *runs))
    for axis, positions in enumerate(lines if runs else ()):
        dots[:, axis] = np.interp(dots[:, axis], positions, np.arange(len(positions)))
    return Dots(Role.STRAY, dots)
