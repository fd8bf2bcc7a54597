"""The canvas, its twin for comparisons, and what stands directly above and below them."""

from dataclasses import replace

from PySide6.QtWidgets import QWidget

from bdmmn_gui.canvas.camera import Camera
from bdmmn_gui.canvas.canvas import Canvas
from bdmmn_gui.canvas.mouse import Mouse
from bdmmn_gui.canvas.tool import Tool
from bdmmn_gui.model.state import State
from bdmmn_gui.panels.banners import Banners
from bdmmn_gui.panels.caption import Caption
from bdmmn_gui.panels.cards import Card
from bdmmn_gui.panels.links import Links
from bdmmn_gui.panels.parts import choice, column, frame, label, resize_font, row
from bdmmn_gui.panels.status_line import StatusLine
from bdmmn_gui.panels.welcome import Welcome
from bdmmn_gui.story.scene import CHART_SHARE, LegendEntry, Scene
from bdmmn_gui.story.terminals_only import terminals_scene
from bdmmn_gui.story.words import METHOD_NAMES

Aside = tuple[str, tuple[LegendEntry, ...]]
_LABELS_FOR_A_ROOM = 1.4


class DrawingArea(QWidget):
    def __init__(self, state: State) -> None:
        super().__init__()
        self._state, view = state, state.view
        self._aside: Aside | None = None
        self.camera = Camera()
        self.camera.setParent(self)  # so that a flight ends with the window
        empty = terminals_scene(state.document.points, "", None, view.options)
        self.canvas = Canvas(self.camera, empty, view.theme)
        self.canvases = [self.canvas, Canvas(self.camera, empty, view.theme, leader=self.canvas)]
        self.tools: list[Tool] = []  # the first that wants a gesture gets it
        for canvas in self.canvases:
            Mouse(canvas, self.tools)
        self.canvases[1].setAccessibleName("Canvas for comparison")
        self.links = Links(state)
        self.banners, self.caption = Banners(), Caption(view, self.links)
        self.status = StatusLine(state)
        self.welcome = Welcome(self.canvas, state)

        options: dict[str, object] = {name: method for method, name in METHOD_NAMES.items()}
        self.pickers = [choice(f"Method on the {side}", options) for side in ("left", "right")]
        self._titles = [label(), label()]
        self._headings = frame("headings")
        halves = [row(None, *pair, None) for pair in zip(self._titles, self.pickers, strict=True)]
        self._headings.setLayout(headings := row(*halves, margin=6))
        self._panels = frame("panels")
        self._panels.setLayout(panels := row(*self.canvases, spacing=2))
        for side in (0, 1):
            resize_font(self._titles[side], 17, bold=True)
            self.pickers[side].activated.connect(self._pick)
        self._rows = headings, panels
        self.card, self.toast, self.invitation = (Card(self._panels) for _ in range(3))

        layout = column(
            self.banners, self.status, self._headings, self._panels, self.caption, spacing=0
        )
        layout.setStretchFactor(self._panels, 1)
        self.setLayout(layout)
        self._column = layout
        view.theme_changed.connect(self._apply_theme)
        view.mode_changed.connect(self._apply_mode)
        state.preferences.changed.connect(self._show_rulers)
        self._show_rulers()

    def add_bar(self, bar: QWidget) -> None:
        """Directly under the banners."""
        self._column.insertWidget(1, bar)

    def show_scenes(self, scenes: tuple[Scene, ...]) -> None:
        """One scene, or two side by side."""
        compared = self._state.analysis.compared
        is_titled = bool(compared) or any(scene.title for scene in scenes)
        self._headings.setVisible(len(scenes) > 1 and is_titled)
        self.canvases[1].setVisible(len(scenes) > 1)
        right = round(100 * CHART_SHARE) if scenes[-1].is_chart else 50
        for side, scene in enumerate(scenes):
            self.canvases[side].show_scene(scene)
            self._titles[side].setText(scene.title)
            self.pickers[side].setVisible(bool(compared) and not self._state.view.presenting)
            if compared:
                self.pickers[side].setCurrentIndex(self.pickers[side].findData(compared[side]))
            for layout in self._rows:
                layout.setStretch(side, right if side else 100 - right)
        self.explain(self._aside)
        self.welcome.set_visible(not len(scenes[0].terminals))

    def explain(self, aside: Aside | None) -> None:
        """A caption and legend in place of the Scene's, until None restores those."""
        self._aside, scene = aside, self.canvas.shown
        self.caption.show_text(*(aside or (scene.caption, scene.legend)))

    def _pick(self) -> None:
        left, right = (picker.currentData() for picker in self.pickers)
        self._state.analysis.compare((left, right))

    def _apply_theme(self) -> None:
        view = self._state.view
        theme = replace(view.theme, label_scale=_LABELS_FOR_A_ROOM if view.presenting else 1)
        for canvas in self.canvases:
            canvas.set_theme(theme)

    def _show_rulers(self) -> None:
        for canvas in self.canvases:
            canvas.show_rulers(self._state.preferences.rulers and not self._state.view.presenting)

    def _apply_mode(self) -> None:
        self.banners.show_only_alarms(self._state.view.presenting)
        self._show_rulers()
        self._apply_theme()
        for picker in self.pickers:
            picker.setVisible(
                bool(self._state.analysis.compared) and not self._state.view.presenting
            )
