"""The current chapter's pseudocode, and the current step's numbers."""

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QHeaderView, QWidget

from bdmmn_gui.model.playback import Playback
from bdmmn_gui.panels.parts import column, label, resize_font, row, yielding
from bdmmn_gui.panels.table import Cells, MatrixView, TableView
from bdmmn_gui.story.step import Fact, Table

_MOST_LINES = 8
_MOST_FACT_ROWS = 4  # beside a table; more scroll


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
    def __init__(self, playback: Playback) -> None:
        super().__init__()
        self._playback = playback
        self._facts = TableView("Details of this step", column_names=False)
        self._title = yielding(label(name="muted"))
        self._table = MatrixView("The dynamic program’s table")
        self.setLayout(column(self._facts, self._title, self._table, spacing=4))
        playback.step_changed.connect(self._refresh)

    def showEvent(self, event: QShowEvent) -> None:
        self._refresh()

    def _refresh(self) -> None:
        if not self.isVisible() or self._playback.is_building:
            return
        step = self._playback.step
        table = step.table if step else None
        self._title.setVisible(table is not None)
        self._table.setVisible(table is not None)
        self._show_facts(step.facts if step else (), compact=table is not None)
        if table:
            self._show_table(table)
        else:
            self._table.show_cells(Cells())

    def _show_facts(self, facts: tuple[Fact, ...], compact: bool) -> None:
        view = self._facts
        view.show_cells(
            Cells(
                len(facts),
                ("", ""),
                lambda row, column: facts[row].value if column else facts[row].label,
                marked=lambda row, _: facts[row].marked,
                text_columns=1,
            )
        )
        widest = max((view.fontMetrics().horizontalAdvance(f.value) for f in facts), default=0)
        view.horizontalHeader().setSectionResizeMode(1, QHeaderView.ResizeMode.Fixed)
        view.setColumnWidth(1, round(1.15 * widest) + 14)
        view.setMaximumHeight(view.height_for(min(len(facts), _MOST_FACT_ROWS) if compact else 999))
        self._settle()
        winner = next((row for row, fact in enumerate(facts) if fact.marked), 0)
        view.scrollTo(view.model().index(winner, 0))

    def _show_table(self, table: Table) -> None:
        view = self._table
        self._title.setText(table.title)
        view.show_cells(
            Cells(
                len(table.names),
                table.names,
                table.cell,
                table.names.__getitem__,
                marked=lambda *cell: cell == table.current,
            )
        )
        samples = (table.names[-1], table.cell(0, len(table.names) - 1), table.cell(*table.current))
        widest = max(map(view.fontMetrics().horizontalAdvance, samples))
        self._settle()
        view.centre_on(table.current, round(1.25 * widest) + 14)

    def _settle(self) -> None:
        """Scrolling needs the sizes that the layout is about to give."""
        if layout := self.layout():
            layout.activate()
