"""The current chapter's pseudocode, and the current step's numbers."""

from PySide6.QtGui import QHideEvent, QResizeEvent, QShowEvent
from PySide6.QtWidgets import QWidget

from bdmmn_gui.model.playback import Playback
from bdmmn_gui.panels.fact_list import FactList
from bdmmn_gui.panels.parts import column, label, resize_font, row, yielding
from bdmmn_gui.panels.table import Cells, MatrixView
from bdmmn_gui.story.step import Table

_MOST_LINES = 8
_FEWEST_TABLE_ROWS = 4
_UNLIMITED = 2**24 - 1


class Pseudocode(QWidget):
    def __init__(self, playback: Playback, *switches: QWidget) -> None:
        super().__init__(accessibleName="Pseudocode")
        self._playback = playback
        self._heading, self._count = label(), label(name="muted")
        resize_font(self._heading, 15, bold=True)
        self._lines = [yielding(label(name="line")) for _ in range(_MOST_LINES)]
        lines = column(*self._lines, spacing=0)
        self.setLayout(column(row(self._heading, None, self._count, *switches), lines))
        playback.step_changed.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        story, index, entry = self._playback.story, self._playback.index, self._playback.entry
        chapters = self._playback.kind.chapters
        key, current = next(iter(chapters)), None
        self._count.clear()
        if story and entry:
            key, current = entry.chapter, step.line if (step := self._playback.step) else None
            self._count.setText(f"{index + 1:,} of {len(story):,}")
        self._heading.setText(f"{list(chapters).index(key) + 1}  {chapters[key].heading}")
        texts = chapters[key].pseudocode
        for number, line in enumerate(self._lines):
            line.setVisible(number < len(texts))
            line.setText(texts[number] if number < len(texts) else "")
            if line.property("current") != (number == current):
                line.setProperty("current", number == current)
                line.style().polish(line)
                line.update()


class Details(QWidget):
    """The list takes the room that it needs, and a table gets what is left, if that is enough."""

    def __init__(self, playback: Playback) -> None:
        super().__init__()
        self._playback = playback
        self.facts = FactList(playback)
        self._title = yielding(label(name="muted"))
        self._table = MatrixView("The dynamic program’s table")
        self._has_table = False
        self.setLayout(layout := column(self.facts, self._title, self._table, spacing=4))
        layout.setStretch(0, 1000)
        layout.setStretch(2, 1)
        self.setFocusProxy(self.facts)
        self.setMinimumHeight(self.facts.minimumHeight())
        playback.step_changed.connect(self._refresh)

    def showEvent(self, event: QShowEvent) -> None:
        self._refresh()

    def hideEvent(self, event: QHideEvent) -> None:
        self.facts.show_facts(())
        self._playback.preview(None)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._share_room()

    def _refresh(self) -> None:
        if not self.isVisible() or self._playback.is_building:
            return
        step = self._playback.step
        table = step.table if step else None
        self._has_table = table is not None
        self.facts.show_facts(step.facts if step else ())
        self._share_room()
        if table:
            self._show_table(table)
        else:
            self._table.show_cells(Cells())

    def _share_room(self) -> None:
        needed = self.facts.height_for(len(self.facts.facts))
        left = self.height() - needed - self._title.sizeHint().height()
        fits = self._has_table and left >= self.facts.height_for(_FEWEST_TABLE_ROWS)
        self.facts.setVisible(bool(self.facts.facts))
        self._title.setVisible(fits)
        self._table.setVisible(fits)
        self.facts.setMaximumHeight(needed if fits else _UNLIMITED)
        # Scrolling needs the sizes that the layout is about to give.
        if layout := self.layout():
            layout.activate()
        self.facts.scroll_to_subject()

    def _show_table(self, table: Table) -> None:
        """A row's name and a column's read as one group: t2… and …t5."""
        view = self._table
        self._title.setText(table.title)
        view.show_cells(
            Cells(
                len(table.names),
                [f"…{name}" for name in table.names],
                table.cell,
                lambda row: f"{table.names[row]}…",
                marked=lambda *cell: cell == table.current,
            )
        )
        last = len(table.names) - 1
        samples = (f"…{table.names[-1]}", table.cell(0, last), table.cell(*table.current))
        widest = max(map(view.fontMetrics().horizontalAdvance, samples))
        view.centre_on(table.current, round(1.25 * widest) + 8)
