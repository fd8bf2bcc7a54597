"""Small pictures, drawn from real networks: one of each example, and one of the problem."""

from dataclasses import replace
from functools import cache

from PySide6.QtCore import QSize, QVariantAnimation
from PySide6.QtGui import QHideEvent, QIcon, QPainter, QPaintEvent, QPixmap, QShowEvent
from PySide6.QtWidgets import QWidget

import solver
from bdmmn_gui.examples import Example, examples
from bdmmn_gui.model.state import State
from bdmmn_gui.page.layout import Layout
from bdmmn_gui.page.painting import blank_image, paint
from bdmmn_gui.page.viewport import fitted
from bdmmn_gui.story.algorithm.story import Algorithm
from bdmmn_gui.story.context import StoryContext
from bdmmn_gui.story.lessons.problem import Problem
from bdmmn_gui.story.roles import Layer
from bdmmn_gui.story.scene import Scene
from bdmmn_gui.story.staging import ViewOptions
from bdmmn_gui.story.step import Step
from bdmmn_gui.theme import Theme

SIZE = QSize(96, 72)
_PIXELS = 2  # sharp on any screen
_PAGE = 1.8  # laid out larger and scaled down, for finer lines
_BARE = ViewOptions(hidden=frozenset((Layer.LABELS, Layer.GRID)))
_LOOP_MS = 9_000


@cache
def thumbnail(example: Example, theme: Theme) -> QIcon:
    story = Algorithm(StoryContext(solver.solve(example.points)))
    (scene,) = story.scenes(len(story) - 1, options=replace(_BARE, evenness=float(example.even)))
    image = blank_image(_PIXELS * SIZE.width(), _PIXELS * SIZE.height())
    with QPainter(image) as painter:
        painter.scale(_PIXELS / _PAGE, _PIXELS / _PAGE)
        _paint(painter, scene, SIZE * _PAGE, theme, _PIXELS / _PAGE)
    icon = QIcon(QPixmap.fromImage(image))
    icon.addPixmap(QPixmap.fromImage(image), QIcon.Mode.Selected)
    return icon


class MovingPicture(QWidget):
    """A small network, on which pair after pair takes its two paths."""

    def __init__(self, state: State) -> None:
        super().__init__(accessibleName="Shortest paths both ways in a network of one-way streets")
        self._state = state
        # The ends of the loop hold its last picture for a while.
        self._loop = QVariantAnimation(self, startValue=0.15, endValue=1.15)
        self._loop.setDuration(_LOOP_MS)
        self._loop.setLoopCount(-1)
        self._loop.valueChanged.connect(lambda: self.update())

    def showEvent(self, event: QShowEvent) -> None:
        if not self._state.preferences.reduce_motion:
            self._loop.start()

    def hideEvent(self, event: QHideEvent) -> None:
        self._loop.stop()

    def paintEvent(self, event: QPaintEvent) -> None:
        story, step = _paths_in_a_network()
        t = 1.0 if self._state.preferences.reduce_motion else min(self._loop.currentValue(), 1.0)
        (scene,) = story.scenes_of(step, t, _BARE)
        with QPainter(self) as painter:
            _paint(
                painter, scene, self.size(), self._state.view.theme, self.devicePixelRatioF(), 16
            )


@cache
def _paths_in_a_network() -> tuple[Problem, Step]:
    story = Problem(StoryContext(solver.solve(examples()["counterexample"].points)))
    return story, story.valid()


def _paint(
    painter: QPainter, scene: Scene, size: QSize, theme: Theme, pixels: float, margin: float = 8
) -> None:
    viewport = fitted(scene.axes.extent(), size.width(), size.height(), margin)
    layout = Layout(scene, viewport, theme, raster=True)
    for group in scene.groups:
        painter.setOpacity(group.opacity)
        paint(painter, layout.marks(group.shapes), pixels)
