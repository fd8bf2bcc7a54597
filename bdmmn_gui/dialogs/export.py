"""The export dialog, with a preview that the figure writers' own code draws."""

from collections.abc import Mapping
from dataclasses import replace

from PySide6.QtCore import QSize, Qt, QTimer, Signal
from PySide6.QtGui import QColor, QImage, QPainter, QPixmap
from PySide6.QtWidgets import (
    QCheckBox,
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QSpinBox,
    QWidget,
)

from bdmmn_gui.dialogs.common import fill
from bdmmn_gui.export.figure import Figure
from bdmmn_gui.export.painted import render
from bdmmn_gui.export.settings import (
    FORMATS,
    GROUNDS,
    LARGEST_SIDE,
    SMALLEST_SIDE,
    Settings,
    View,
)
from bdmmn_gui.export.tables import TABLES, Table
from bdmmn_gui.model.preferences import Preferences
from bdmmn_gui.panels.parts import button, choice, column, label, named, row
from bdmmn_gui.story.pages import PageSelection
from bdmmn_gui.story.scene import Box
from bdmmn_gui.story.words import sentence
from solver.errors import InputError
from solver.wording import counted

_PREVIEW = QSize(520, 390)
_AROUND_PREVIEW = QSize(380, 130)
_CHECKER = 10


class ExportDialog(QDialog):
    copy_requested = Signal()

    def __init__(
        self,
        parent: QWidget,
        selections: Mapping[str, PageSelection],
        current_view: Box,
        preferences: Preferences,
    ) -> None:
        """`selections` are the choices of what to export, by name."""
        super().__init__(parent)
        self.setWindowTitle("Export")
        self._selections, self._current_view, self._preferences = (
            selections,
            current_view,
            preferences,
        )
        formats: dict[str, object] = {
            f"{f.name} ({suffix})": suffix for suffix, f in FORMATS.items()
        }
        formats |= {f"CSV of the {table}": table for table in TABLES}
        self.format = choice("Format", formats, preferences.export_format)
        self.scope = choice("Steps", {name: name for name in selections})
        views: dict[str, object] = {
            "Each step’s subject": "subject",
            "Whole drawing": "whole",
            "Current view": "current",
        }
        self.view = choice("View", views)
        grounds: dict[str, object] = {ground.capitalize(): ground for ground in GROUNDS}
        self.ground = choice("Ground", grounds, preferences.export_ground)
        self.sides = [
            named(QSpinBox(minimum=SMALLEST_SIDE, maximum=LARGEST_SIDE, singleStep=100), name)
            for name in ("Width", "Height")
        ]
        self.caption, self.legend = QCheckBox("&Caption"), QCheckBox("&Legend")
        self.caption.setChecked(preferences.export_caption)
        self.legend.setChecked(preferences.export_legend)
        self.preview, self._summary = label(wrap=True), label(name="muted", wrap=True)
        self.preview.setAccessibleName("Preview")
        room = self.screen().availableSize() - _AROUND_PREVIEW
        self.preview.setFixedSize(_PREVIEW.boundedTo(room).expandedTo(QSize(100, 100)))
        self.preview.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self._arrange()

        self._due = QTimer(self, singleShot=True, interval=60)
        self._due.timeout.connect(self._refresh)
        for box in (self.format, self.scope, self.view, self.ground):
            box.currentIndexChanged.connect(self._changed)
        for signal in (
            *(side.valueChanged for side in self.sides),
            self.caption.toggled,
            self.legend.toggled,
        ):
            signal.connect(self._changed)
        self.format.currentIndexChanged.connect(self._suggest_size)
        self.accepted.connect(self._remember)
        self._suggested = (SMALLEST_SIDE, SMALLEST_SIDE)
        self._suggest_size()
        self.format.setFocus()

    @property
    def selection(self) -> PageSelection:
        return self._selections[self.scope.currentData()]

    @property
    def table(self) -> Table | None:
        return next((table for table in TABLES if table == self.format.currentData()), None)

    @property
    def settings(self) -> Settings:
        chosen = self.view.currentData()
        view: View = self._current_view if chosen == "current" else chosen
        size = self.sides[0].value(), self.sides[1].value()
        caption, legend = self.caption.isChecked(), self.legend.isChecked()
        return Settings(size, self.ground.currentData(), caption, legend, view)

    def _arrange(self) -> None:
        form = QFormLayout(verticalSpacing=8)
        form.addRow("&Format", self.format)
        form.addRow("&Steps", self.scope)
        form.addRow("&View", self.view)
        form.addRow("&Ground", self.ground)
        form.addRow("Size", row(self.sides[0], label("×"), self.sides[1], label("pixels")))
        form.addRow("", row(self.caption, self.legend, None))
        buttons = fill(
            self, "Export…", row(self.preview, column(form, self._summary, None), spacing=16)
        )
        self._accept = buttons.button(QDialogButtonBox.StandardButton.Ok)
        self._accept.setDefault(True)
        self._copy = button("Copy &image", self.copy_requested.emit)
        buttons.addButton(self._copy, QDialogButtonBox.ButtonRole.ActionRole)

    def _suggest_size(self) -> None:
        """A size that the user has typed stays."""
        if not self.table and self.settings.size == self._suggested:
            self._suggested = FORMATS[self.format.currentData()].size
            for side, value in zip(self.sides, self._suggested, strict=True):
                side.setValue(value)
        self._changed()

    def _changed(self) -> None:
        self._due.start()

    def _refresh(self) -> None:
        for widget in (self.scope, self.view, self.ground, *self.sides, self.caption, self.legend):
            widget.setEnabled(not self.table)
        self._copy.setEnabled(not self.table and len(self.selection) == 1)
        self._accept.setEnabled(True)
        self._summary.setText(self._outcome())
        if self.table:
            columns = "x1, y1, x2, y2, part" if self.table == "segments" else "index, x, y"
            self.preview.setText(f"A table with the columns\n{columns}")
            return
        try:
            self.settings.check_for(self.format.currentData())
            self.preview.setPixmap(self._previewed())
        except InputError as error:
            self.preview.setText(sentence(str(error)))
            self._accept.setEnabled(False)

    def _outcome(self) -> str:
        suffix = self.format.currentData()
        if self.table or len(self.selection) == 1:
            return "Lines and text scale with the size." if not self.table else ""
        unit = {".ipe": "view", ".gif": "animated step", ".pdf": "page", ".tex": "page"}
        return (
            f"{counted(len(self.selection), unit.get(suffix, 'numbered file'))}. The last is shown."
        )

    def _previewed(self) -> QPixmap:
        settings, pixels = self.settings, self.devicePixelRatioF()
        size = QSize(*settings.size).scaled(
            self.preview.size() * pixels, Qt.AspectRatioMode.KeepAspectRatio
        )
        size = size.expandedTo(QSize(SMALLEST_SIDE, SMALLEST_SIDE))
        last = replace(self.selection, steps=self.selection.steps[-1:])
        image = render(Figure(last, replace(settings, size=(size.width(), size.height()))), 0)
        pixmap = _on_checkers(image)
        pixmap.setDevicePixelRatio(pixels)
        return pixmap

    def _remember(self) -> None:
        preferences, settings = self._preferences, self.settings
        preferences.export_format = self.format.currentData()
        preferences.export_ground = settings.ground
        preferences.export_caption, preferences.export_legend = settings.caption, settings.legend


def _on_checkers(image: QImage) -> QPixmap:
    """So that a transparent ground shows as one."""
    tile, pixmap = QPixmap(2 * _CHECKER, 2 * _CHECKER), QPixmap(image.size())
    tile.fill(QColor("white"))
    with QPainter(tile) as painter:
        for corner in (0, _CHECKER):
            painter.fillRect(corner, corner, _CHECKER, _CHECKER, QColor("#e9e9e9"))
    with QPainter(pixmap) as painter:
        painter.drawTiledPixmap(pixmap.rect(), tile)
        painter.drawImage(0, 0, image)
        painter.setPen(QColor("gray"))
        painter.drawRect(pixmap.rect().adjusted(0, 0, -1, -1))
    return pixmap
