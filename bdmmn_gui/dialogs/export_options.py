"""All that `bdmmn export` has flags for, as the form behind the export dialog's presets."""

from dataclasses import replace

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QCheckBox, QDoubleSpinBox, QFormLayout, QGridLayout, QSpinBox, QWidget

from bdmmn_gui.export.settings import (
    COLUMN,
    DEFAULT_FONT_SIZE,
    FONT_SIZES,
    FORMATS,
    GROUNDS,
    SIDES,
    SPEEDS,
    UNITS,
    Settings,
)
from bdmmn_gui.panels.parts import choice, label, named, row
from bdmmn_gui.story.roles import Layer
from bdmmn_gui.story.scene import Box
from bdmmn_gui.story.staging import ViewOptions

_PIXELS = "pixels"
_VIEWS: dict[str, object] = {
    "Each step’s subject": "subject",
    "One frame for all steps": "fixed",
    "Whole drawing": "whole",
    "Current view": "current",
}


class ExportOptions(QWidget):
    changed = Signal()

    def __init__(self, shown: ViewOptions, current_view: Box) -> None:
        super().__init__()
        self._current_view, self._settings = current_view, Settings()
        self.unit = choice("Unit", {name: name for name in (_PIXELS, *UNITS)})
        self.sides = [
            named(QSpinBox(minimum=SIDES[0], maximum=SIDES[1], singleStep=100), name)
            for name in ("Width in pixels", "Height in pixels")
        ]
        self.paper_width = named(QDoubleSpinBox(maximum=9999, singleStep=0.5), "Width")
        self._by, self._unit = label("×"), _PIXELS
        # Below the least there is a value for no size of its own.
        self.font_size = QDoubleSpinBox(
            minimum=FONT_SIZES[0] - 1, maximum=FONT_SIZES[1], decimals=1
        )
        self.font_size.setSuffix(" pt")
        self.font_size.setSpecialValueText("Automatic")
        self.medium = choice("Style", {"Colour": "screen", "Black and white": "print"})
        self.ground = choice("Ground", {ground.capitalize(): ground for ground in GROUNDS})
        self.view = choice("View", _VIEWS)
        self.speed = QDoubleSpinBox(minimum=SPEEDS[0], maximum=SPEEDS[1], decimals=1, suffix="×")
        self.speed.setSingleStep(0.5)
        self.caption, self.legend = QCheckBox("&Caption"), QCheckBox("&Legend")
        self.layers = {layer: QCheckBox(layer.capitalize()) for layer in Layer}
        for layer, box in self.layers.items():
            box.setChecked(layer not in shown.hidden)
        self.even_spacing = QCheckBox("&Even spacing")
        self.even_spacing.setChecked(shown.evenness > 0.5)
        self._arrange()

        self.unit.currentIndexChanged.connect(self._convert)
        for signal in (
            *(box.currentIndexChanged for box in (self.unit, self.medium, self.ground, self.view)),
            *(side.valueChanged for side in self.sides),
            *(box.valueChanged for box in (self.paper_width, self.font_size, self.speed)),
            *(box.toggled for box in self.findChildren(QCheckBox)),
        ):
            signal.connect(lambda: self.changed.emit())

    @property
    def shown(self) -> ViewOptions:
        hidden = frozenset(layer for layer, box in self.layers.items() if not box.isChecked())
        return ViewOptions(float(self.even_spacing.isChecked()), hidden)

    @property
    def settings(self) -> Settings:
        """Raises InputError if they cannot be had."""
        view, unit, font = self.view.currentData(), self.unit.currentData(), self.font_size.value()
        return replace(
            self._settings,
            size=(self.sides[0].value(), self.sides[1].value()) if unit == _PIXELS else None,
            width=None if unit == _PIXELS else self.paper_width.value() * UNITS[unit],
            font_size=font if font > self.font_size.minimum() else None,
            style=self.medium.currentData(),
            ground=self.ground.currentData(),
            view=self._current_view if view == "current" else view,
            caption=self.caption.isChecked(),
            legend=self.legend.isChecked(),
            speed=self.speed.value(),
        )

    def set_to(self, given: Settings) -> None:
        self._settings, settings = replace(given, ground="light"), given.completed()
        self._set_size(settings)
        self.font_size.setValue(settings.font_size or 0)
        view = "current" if isinstance(settings.view, tuple) else settings.view
        for box, value in (
            (self.medium, settings.style),
            (self.ground, given.ground),
            (self.view, view),
        ):
            box.setCurrentIndex(box.findData(value))
        self.caption.setChecked(bool(settings.caption))
        self.legend.setChecked(bool(settings.legend))
        self.speed.setValue(settings.speed)
        self._form.setRowVisible(self.speed, settings.suffix == ".gif")

    def set_format(self, suffix: str) -> None:
        """A format's own size gives way to the next one's. Any other size stays."""
        old, self._settings = self._settings.format, replace(self._settings, suffix=suffix)
        size = (self.sides[0].value(), self.sides[1].value()) if self._unit == _PIXELS else None
        if size == old.size and (size or not self._settings.width):
            self._set_size(Settings(suffix=suffix).completed())
        self._form.setRowVisible(self.speed, suffix == ".gif")

    def _set_size(self, settings: Settings) -> None:
        self.unit.setCurrentText(_PIXELS if settings.size else "cm")
        for side, value in zip(
            self.sides, settings.size or FORMATS[".svg"].size or (), strict=True
        ):
            side.setValue(value)
        self.paper_width.setValue((settings.width or COLUMN) / UNITS["cm"])
        self._convert()

    def _convert(self) -> None:
        """The width stays what it was in the unit before. In pixels, it waits in cm."""
        old, self._unit = self._unit, self.unit.currentData()
        ratio = UNITS.get(old, UNITS["cm"]) / UNITS.get(self._unit, UNITS["cm"])
        self.paper_width.setValue(self.paper_width.value() * ratio)
        in_pixels = self._unit == _PIXELS
        if in_pixels != (old == _PIXELS):
            self.font_size.setValue(0 if in_pixels else DEFAULT_FONT_SIZE)
        self.paper_width.setVisible(not in_pixels)
        for part in (*self.sides, self._by):
            part.setVisible(in_pixels)

    def _arrange(self) -> None:
        self._form = form = QFormLayout(self, verticalSpacing=6)
        form.setContentsMargins(0, 0, 0, 0)
        form.addRow(
            "Size", row(self.sides[0], self._by, self.sides[1], self.paper_width, self.unit, None)
        )
        form.addRow("Te&xt", self.font_size)
        form.addRow("St&yle", self.medium)
        form.addRow("&Ground", self.ground)
        form.addRow("&View", self.view)
        form.addRow("Spee&d", self.speed)
        boxes = QGridLayout()
        boxes.setVerticalSpacing(2)
        parts = self.caption, self.legend, *self.layers.values(), self.even_spacing
        for index, box in enumerate(parts):
            boxes.addWidget(box, *divmod(index, 2))
        form.addRow("Show", boxes)
