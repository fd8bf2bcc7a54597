"""Labels in a figure of real size. Its reader cannot zoom in, so they try harder for a place."""

from collections.abc import Sequence

import numpy as np

from bdmmn_gui.page.labels import place_labels
from bdmmn_gui.page.layout import Layout
from bdmmn_gui.page.marks import Texts
from bdmmn_gui.page.projection import Projection
from bdmmn_gui.page.room import (
    MOST_AVOIDED,
    STREET,
    Label,
    Room,
    Setting,
    Wanted,
    overlaps,
    upright,
)
from bdmmn_gui.page.viewport import Viewport
from bdmmn_gui.story.roles import Role
from bdmmn_gui.story.scene import Coordinates, Lines, Scene, Shape
from bdmmn_gui.theme import Theme
from solver.arrays import Floats

_HEAVY = 3.0  # a line this wide hides the text on it
# Places around a point, in halves of the label and its clearance. The corners are the usual ones.
_STEPS = (-1, -0.5, 0, 0.5, 1)
_AROUND = np.array([(x, y) for x in _STEPS for y in _STEPS if max(abs(x), abs(y)) == 1])
_FARTHER = np.array((0, 7))
# The costs of a place that is no corner, and of one that is nearer to another terminal.
_UNUSUAL, _MISLEADING = 3 * STREET, 25 * STREET
_HIDDEN = 6 * STREET  # and of each heavy line under it
_ROUNDS = 8


class PaperLayout(Layout):
    """A crowd does not shrink its labels. Unless they must hold still, they avoid heavy lines.

    A `thorough` search is too slow for each frame of a motion.
    """

    def __init__(
        self,
        scene: Scene,
        viewport: Viewport,
        theme: Theme,
        raster: bool,
        holds_still: bool,
        thorough: bool,
    ) -> None:
        super().__init__(scene, viewport, theme, raster)
        self.unnamed: set[str] = set()  # terminals that found no place for their name
        self._rounds = _ROUNDS if thorough else 1
        self._heavy = np.empty((0, 4)) if holds_still else self._heavy_lines()

    def _place(self, shapes: Sequence[Shape], taken: Floats | None) -> list[Texts]:
        def new_room(projection: Projection, streets: Coordinates | None, taken: Floats) -> Room:
            return _PaperRoom(projection, streets, taken, self._heavy, self._rounds, self.unnamed)

        return place_labels(shapes, self.projection, self._theme, 1, self.scene, taken, new_room)

    def _heavy_lines(self) -> Floats:
        """As boxes."""
        boxes = [np.empty((0, 4))]
        for shape in (shape for group in self.scene.groups for shape in group.shapes):
            width = self._theme.style(shape.role, shape.quiet).width
            if isinstance(shape, Lines) and width >= _HEAVY and not shape.quiet:
                at = self.projection.in_view(shape.at, MOST_AVOIDED)
                if len(at) <= MOST_AVOIDED:
                    reach = np.multiply((-1, -1, 1, 1), width / 2)
                    boxes.append(upright(self.projection.place(at)) + reach)
        return np.vstack(boxes)


class _PaperRoom(Room):
    def __init__(
        self,
        projection: Projection,
        streets: Coordinates | None,
        taken: Floats,
        heavy: Floats,
        rounds: int,
        unnamed: set[str],
    ) -> None:
        super().__init__(projection, streets, taken)
        self._heavy, self._rounds, self._unnamed = heavy, rounds, unnamed
        self._named, self._fewest_lost = np.empty((0, 2)), list[str]()

    def claim_all(self, setting: Setting, wanted: list[Wanted], widths: list[float]) -> list[Label]:
        are_names = setting.style.role is Role.NAME
        self._named = np.reshape([at for _, at, _ in wanted if are_names], (-1, 2))
        self._fewest_lost = [text for text, _, _ in wanted]
        found = super().claim_all(setting, wanted, widths)
        if are_names:
            self._unnamed.update(self._fewest_lost)
        return found

    def _claim_each(
        self, setting: Setting, wanted: list[Wanted], widths: list[float]
    ) -> list[Label | None]:
        """Those that found no place choose first in the next round."""
        before, order, rounds = self._taken, list(range(len(wanted))), []
        for _ in range(self._rounds):
            self._taken = before
            found = {each: self._claim(setting, wanted[each], widths) for each in order}
            lost = [each for each in order if not found[each]]
            rounds.append((lost, found, self._taken))
            if lost == order[: len(lost)]:
                break
            order = lost + [each for each in order if found[each]]
        lost, found, self._taken = min(rounds, key=lambda each: len(each[0]))
        self._fewest_lost = min(self._fewest_lost, [wanted[each][0] for each in lost], key=len)
        return [found[each] for each in range(len(wanted))]

    def _offers(self, anchor: Floats, half: Floats, clearance: float) -> tuple[Floats, Floats]:
        boxes, costs = super()._offers(anchor, half, clearance)
        costs += self._flaws(boxes, anchor)
        if len(anchor) != 2 or costs.min() <= _UNUSUAL:
            return boxes, costs
        centres = (anchor + _AROUND * (half + clearance + _FARTHER[:, None, None])).reshape(-1, 2)
        more = np.hstack((centres - half, centres + half))
        extra = self._costs(more) + self._flaws(more, anchor) + np.repeat(_FARTHER, len(_AROUND))
        return np.vstack((boxes, more)), np.append(costs, extra + _UNUSUAL)

    def _flaws(self, boxes: Floats, anchor: Floats) -> Floats:
        costs: Floats = _HIDDEN * np.minimum(overlaps(boxes, self._heavy), 2.0)
        if len(self._named):
            distances = _distances(boxes, np.vstack((anchor, self._named)))
            costs += _MISLEADING * (distances.min(axis=1) < distances[:, 0] - 1)
        return costs


def _distances(boxes: Floats, points: Floats) -> Floats:
    """From each box to each point."""
    beyond = np.maximum(boxes[:, None, :2] - points, points - boxes[:, None, 2:]).clip(0)
    distances: Floats = np.linalg.norm(beyond, axis=2)
    return distances
