"""A small picture of each example, drawn from its real network."""

from functools import cache

from PySide6.QtCore import QSize
from PySide6.QtGui import QIcon, QPainter, QPixmap

import solver
from bdmmn_gui.examples import Example
from bdmmn_gui.page.layout import Layout
from bdmmn_gui.page.painting import blank_image, paint
from bdmmn_gui.page.viewport import fitted
from bdmmn_gui.story.algorithm.story import Algorithm
from bdmmn_gui.story.context import StoryContext
from bdmmn_gui.story.roles import Layer
from bdmmn_gui.story.staging import ViewOptions
from bdmmn_gui.theme import Theme

SIZE = QSize(96, 72)
_PIXELS = 2  # sharp on any screen
_PAGE = 1.8  # laid out larger and scaled down, for finer lines


@cache
def thumbnail(example: Example, theme: Theme) -> QIcon:
    story = Algorithm(StoryContext(solver.solve(example.points)))
    bare = ViewOptions(hidden=frozenset((Layer.LABELS, Layer.GRID)))
    (scene,) = story.scenes(len(story) - 1, options=bare)
    viewport = fitted(scene.axes.extent(), _PAGE * SIZE.width(), _PAGE * SIZE.height(), margin=8)
    layout = Layout(scene, viewport, theme, raster=True)
    image = blank_image(_PIXELS * SIZE.width(), _PIXELS * SIZE.height())
    with QPainter(image) as painter:
        painter.scale(_PIXELS / _PAGE, _PIXELS / _PAGE)
        for group in scene.groups:
            paint(painter, layout.marks(group.shapes), _PIXELS / _PAGE)
    icon = QIcon(QPixmap.fromImage(image))
    icon.addPixmap(QPixmap.fromImage(image), QIcon.Mode.Selected)
    return icon
