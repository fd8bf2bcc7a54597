"""Slides the terminals to where an edit has put them, while the new picture fades in."""

from dataclasses import replace

from PySide6.QtCore import QEasingCurve, QObject, QVariantAnimation

from bdmmn_gui.story.roles import Role
from bdmmn_gui.story.scene import Coordinates, Group, Scene

_MS = 450
_MOVING = (Role.TERMINAL, Role.NAME)


class Glide(QVariantAnimation):
    def __init__(self, parent: QObject) -> None:
        super().__init__(parent, startValue=0.0, endValue=1.0, duration=_MS)
        self.setEasingCurve(QEasingCurve.Type.InOutCubic)
        self._origins: Coordinates | None = None

    def start_from(self, origins: Coordinates) -> None:
        """`origins` are the terminals' columns and rows before the edit."""
        self.stop()
        self._origins = origins
        self.start()

    def applied(self, scene: Scene) -> Scene:
        origins, t = self._origins, self.currentValue()
        is_under_way = self.state() == self.State.Running and t < 1
        if not is_under_way or origins is None or origins.shape != scene.terminals.shape:
            return scene
        at = origins + t * (scene.terminals - origins)
        shapes = (shape for group in scene.groups for shape in group.shapes)
        moving = tuple(
            replace(shape, at=at)
            for shape in shapes
            if shape.role in _MOVING and shape.at.shape == at.shape
        )
        fading = (
            replace(
                group,
                shapes=tuple(shape for shape in group.shapes if shape.role not in _MOVING),
                opacity=group.opacity * (0.15 + 0.85 * t**3),
            )
            for group in scene.groups
        )
        return replace(scene, groups=(*fading, Group(moving)), terminals=at)
