"""The terminals alone, for when there is no network to show: ties, or a solve under way."""

import numpy as np

from bdmmn_gui.story.roles import Role
from bdmmn_gui.story.scene import Axes, Dots, Group, Labels, Scene, legend_of
from bdmmn_gui.story.staging import ViewOptions
from solver.arrays import Bools, Floats
from solver.wording import Names


def terminals_scene(
    points: Floats, caption: str, tied: Bools | None, options: ViewOptions, names: Names = None
) -> Scene:
    """Needs no sorting: the grid is one cell around all the terminals."""
    lines = [
        np.array((values.min(), values.max())) if len(values) else values for values in points.T
    ]
    at = np.zeros(points.shape)
    for axis, ends in enumerate(lines):
        if len(ends) and ends[1] > ends[0]:
            at[:, axis] = (points[:, axis] - ends[0]) / (ends[1] - ends[0])
    ties = Dots(Role.TIE, at[:0] if tied is None else at.compress(tied, axis=0))
    shapes = options.visible((ties, Dots(Role.TERMINAL, at), Labels(Role.NAME, at)))
    return Scene(
        Axes(lines[0], lines[1]), (Group(shapes),), at, caption, legend_of(shapes), names=names
    )
