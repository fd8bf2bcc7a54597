"""The export dialog: three presets, and a preview that the figure writers' own code draws."""

from collections.abc import Mapping
from dataclasses import replace

from PySide6.QtCore import QSize, Qt, QTimer, Signal
from PySide6.QtGui import QColor, QImage, QPainter, QPixmap
from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QLayout,
    QRadioButton,
    QSpinBox,
    QToolButton,
    QWidget,
)

from bdmmn_gui.dialogs.common import fill
from bdmmn_gui.dialogs.export_options import ExportOptions
from bdmmn_gui.export.figure import Figure
from bdmmn_gui.export.gif import seconds_of
from bdmmn_gui.export.painted import render
from bdmmn_gui.export.settings import COLUMN, FORMATS, UNITS, Settings
from bdmmn_gui.export.tables import TABLES, Table
from bdmmn_gui.model.preferences import Preferences
from bdmmn_gui.panels.parts import button, choice, column, label, named, row
from bdmmn_gui.story.pages import PageSelection
from bdmmn_gui.story.registry import STORIES
from bdmmn_gui.story.scene import Box
from bdmmn_gui.story.words import sentence
from solver.errors import InputError
from solver.wording import counted

PRESETS = {
    "Slide": Settings((1280, 720), view="fixed", heading=True, suffix=".pdf"),
    "Paper": Settings(width=COLUMN, style="print", suffix=".pdf"),
    "Web": Settings(speed=2, suffix=".png"),
}
ALL_STEPS, SOME_STEPS = "All steps", "Some steps"

_PREVIEW = QSize(520, 390)
_AROUND_PREVIEW = QSize(380, 130)
_FORM_WIDTH = 310
_CHECKER = 10
_MOST_MEASURED = 500  # pages times terminals


class ExportDialog(QDialog):
    copy_requested = Signal()
    story_requested = Signal(str)  # by name; `offer` answers it

    def __init__(
        self,
        parent: QWidget,
        selections: Mapping[str, PageSelection],
        current_view: Box,
        preferences: Preferences,
        last: Settings | None = None,
    ) -> None:
        """`selections` are the choices of what to export, by name. `last` was chosen before."""
        super().__init__(parent)
        self.setWindowTitle("Export")
        self._preferences = preferences
        first = next(iter(selections.values()))
        self.presets = {name: QRadioButton(f"&{name}") for name in PRESETS}
        formats: dict[str, object] = {f"{f.name} ({end})": end for end, f in FORMATS.items()}
        self.format = choice("Format", formats | {f"CSV of the {t}": t for t in TABLES})
        told = (kind for kind in STORIES.values() if kind.mode != "build" or kind is first.kind)
        self.story = choice("Story", {kind.title: kind.name for kind in told})
        self.scope = choice("Steps", {})
        self.ends = [named(QSpinBox(minimum=1), f"{end} step") for end in ("First", "Last")]
        self.offer(selections)
        self.options = ExportOptions(first.options, current_view)
        self.more = QToolButton(autoRaise=True)
        self.preview, self._summary = label(wrap=True), label(name="muted", wrap=True)
        self._arrange()

        self._due = QTimer(self, singleShot=True, interval=60)
        self._due.timeout.connect(self._refresh)
        for signal in (
            self.scope.currentIndexChanged,
            self.options.changed,
            *(end.valueChanged for end in self.ends),
        ):
            signal.connect(lambda: self._due.start())
        self.format.currentIndexChanged.connect(self._follow_format)
        self.story.activated.connect(lambda: self.story_requested.emit(self.story.currentData()))
        self.more.toggled.connect(self._unfold)
        for name, each in self.presets.items():
            each.clicked.connect(lambda _=False, name=name: self._set_to(PRESETS[name]))
        self.accepted.connect(self._remember)
        self._recall(last)
        self._unfold(False)
        self.format.setFocus()

    def offer(self, selections: Mapping[str, PageSelection]) -> None:
        self._selections, first = selections, next(iter(selections.values()))
        self.story.setCurrentIndex(self.story.findData(first.kind.name))
        count, start = len(selections[ALL_STEPS]), first.steps[0] + 1
        for end, value in zip(self.ends, (start if start < count else 1, count), strict=True):
            end.setMaximum(count)
            end.setValue(value)
        self.scope.clear()
        for name in (*selections, *([SOME_STEPS] if count > 1 else [])):
            self.scope.addItem(name, name)

    @property
    def selection(self) -> PageSelection:
        if (scope := self.scope.currentData()) == SOME_STEPS:
            first, last = sorted(end.value() for end in self.ends)
            chosen = replace(self._selections[ALL_STEPS], steps=tuple(range(first - 1, last)))
        else:
            chosen = self._selections[scope]
        return replace(chosen, options=self.options.shown)

    @property
    def table(self) -> Table | None:
        return next((table for table in TABLES if table == self.format.currentData()), None)

    @property
    def settings(self) -> Settings:
        settings = self.options.settings
        return replace(settings, heading=settings.heading or len(self.selection) > 1)

    def _arrange(self) -> None:
        self.preview.setAccessibleName("Preview")
        room = self.screen().availableSize() - _AROUND_PREVIEW
        self.preview.setFixedSize(_PREVIEW.boundedTo(room).expandedTo(QSize(100, 100)))
        self.preview.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.more.setText("More &options")
        self.more.setCheckable(True)
        self.more.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self._summary.setMinimumWidth(_FORM_WIDTH)
        self._form = form = QFormLayout(verticalSpacing=8)
        form.addRow("For", row(*self.presets.values(), None, spacing=14))
        form.addRow("&Format", self.format)
        form.addRow("Sto&ry", self.story)
        form.addRow("S&teps", self.scope)
        self._range = row(label("From"), self.ends[0], label("to"), self.ends[1], None)
        form.addRow("", self._range)
        form.setRowVisible(self._range, False)
        side = column(form, self._summary, row(self.more, None), self.options, None, spacing=8)
        buttons = fill(self, "Export…", row(self.preview, side, spacing=16))
        self._accept = buttons.button(QDialogButtonBox.StandardButton.Ok)
        self._accept.setDefault(True)
        self._copy = button("Copy &image", self.copy_requested.emit)
        buttons.addButton(self._copy, QDialogButtonBox.ButtonRole.ActionRole)
        if layout := self.layout():
            layout.setSizeConstraint(QLayout.SizeConstraint.SetFixedSize)

    def _unfold(self, is_open: bool) -> None:
        self.options.setVisible(is_open)
        self._form.setRowVisible(self.story, is_open)
        self.more.setArrowType(Qt.ArrowType.DownArrow if is_open else Qt.ArrowType.RightArrow)

    def _recall(self, last: Settings | None) -> None:
        name = self._preferences.export_preset
        name = name if name in PRESETS else "Web"
        self.presets[name].setChecked(True)
        self._set_to(last or PRESETS[name])
        if (index := self.format.findData(self._preferences.export_format)) >= 0:
            self.format.setCurrentIndex(index)

    def _set_to(self, settings: Settings) -> None:
        self.format.setCurrentIndex(self.format.findData(settings.suffix))
        self.options.set_to(settings)
        self._due.start()

    def _follow_format(self) -> None:
        if not self.table:
            self.options.set_format(self.format.currentData())
        self._due.start()

    def _remember(self) -> None:
        self._preferences.export_format = self.format.currentData()
        for name, each in self.presets.items():
            if each.isChecked():
                self._preferences.export_preset = name

    def _refresh(self) -> None:
        for widget in (self.story, self.scope, self.options, *self.ends):
            widget.setEnabled(not self.table)
        self._form.setRowVisible(self._range, self.scope.currentData() == SOME_STEPS)
        self._accept.setEnabled(True)
        self._summary.clear()
        if self.table:
            columns = "x1, y1, x2, y2, part" if self.table == "segments" else "index, x, y, name"
            self.preview.setText(f"A table with the columns\n{columns}")
        else:
            try:
                self._show_last_page()
            except InputError as error:
                self.preview.setText(sentence(str(error)))
                self._accept.setEnabled(False)
        is_one_page = not self.table and len(self.selection) == 1
        self._copy.setEnabled(is_one_page and self._accept.isEnabled())

    def _show_last_page(self) -> None:
        selection, pixels = self.selection, self.devicePixelRatioF()
        # The other pages shape its frame, but measuring many would hold up the window.
        size = len(selection) * len(selection.context.solution.terminals)
        measured = selection.steps if size <= _MOST_MEASURED else selection.steps[-1:]
        figure = Figure(replace(selection, steps=measured), self.settings).cut_to(len(measured) - 1)
        room = self.preview.size() * pixels
        zoom = min(room.width() / figure.pixels[0], room.height() / figure.pixels[1])
        pixmap = _on_checkers(render(figure, len(measured) - 1, zoom=zoom))
        pixmap.setDevicePixelRatio(pixels)
        self.preview.setPixmap(pixmap)
        self._summary.setText(" ".join(_outcome(selection, figure)))


def _outcome(selection: PageSelection, figure: Figure) -> list[str]:
    settings, sentences = figure.settings, []
    if settings.size:
        sentences.append("{} × {} pixels.".format(*settings.size))
    else:
        width, height = (side / UNITS["cm"] for side in figure.paper)
        sentences.append(f"{width:.1f} × {height:.1f} cm, with text of {settings.font_size:g} pt.")
    if len(selection) > 1:
        unit = {".ipe": "view", ".gif": "step"}.get(settings.suffix, "page")
        pages = counted(len(selection), "numbered file" if settings.format.numbered else unit)
        sentences.append(f"{pages}; the last is shown.")
    if settings.suffix == ".gif":
        sentences.append(f"About {seconds_of(selection) / settings.speed:.0f} seconds.")
    if selection.flaw:
        sentences.append(sentence(f"the network is not valid: {selection.flaw}"))
    return [*sentences, *figure.omissions.sentences()]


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
