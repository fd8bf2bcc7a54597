"""A step's numbers. Pointing at one that has a picture of its own shows that picture."""

from PySide6.QtCore import QEvent, QModelIndex, Qt
from PySide6.QtWidgets import QHeaderView

from bdmmn_gui.model.playback import Playback
from bdmmn_gui.panels.table import Cells, TableView
from bdmmn_gui.story.step import Fact


class FactList(TableView):
    """A click, or ↑ and ↓, keeps a picture after the pointer has left."""

    def __init__(self, playback: Playback) -> None:
        super().__init__("Details of this step", column_names=False)
        self._playback = playback
        self.facts: tuple[Fact, ...] = ()
        self._kept: int | None = None  # these are rows
        self._shown: int | None = None
        self._lit: int | None = None
        self.setMouseTracking(True)
        self.entered.connect(lambda index: self._show(index.row()))
        self.viewportEntered.connect(lambda: self._show(self._kept))
        self.clicked.connect(lambda index: self._keep(index.row()))
        playback.moved.connect(self._light)

    def show_facts(self, facts: tuple[Fact, ...]) -> None:
        self.facts, self._kept, self._shown, self._lit = facts, None, None, None
        self.show_cells(
            Cells(
                len(facts),
                ("", ""),
                lambda row, column: facts[row].value if column else facts[row].label,
                marked=lambda row, _: facts[row].marked if self._lit is None else row == self._lit,
                text_columns=1,
            )
        )
        longest = max((fact.value for fact in facts), key=len, default="")
        self.horizontalHeader().setSectionResizeMode(1, QHeaderView.ResizeMode.Fixed)
        self.setColumnWidth(1, round(1.15 * self.fontMetrics().horizontalAdvance(longest)) + 14)

    def scroll_to_subject(self) -> None:
        marked = next((row for row, fact in enumerate(self.facts) if fact.marked), 0)
        self.scrollTo(self.model().index(marked if self._lit is None else self._lit, 0))

    def leaveEvent(self, event: QEvent) -> None:
        self._show(self._kept)

    def moveCursor(
        self, action: TableView.CursorAction, modifiers: Qt.KeyboardModifier
    ) -> QModelIndex:
        index = super().moveCursor(action, modifiers)
        if action in (self.CursorAction.MoveUp, self.CursorAction.MoveDown) and index.isValid():
            self._keep(index.row())
        return index

    def _keep(self, row: int) -> None:
        if self.facts[row].picture:
            self._playback.finish_step()
            self._kept = row
            self._show(row)

    def _show(self, row: int | None) -> None:
        picture = None if row is None else self.facts[row].picture
        if (row := row if picture else None) != self._shown:
            self._shown = row
            self._playback.preview(picture() if picture else None)

    def _light(self) -> None:
        """The row whose picture is on the canvas."""
        t, lit = self._playback.t, self._shown
        if lit is None:
            spans = enumerate(fact.span for fact in self.facts)
            lit = next((row for row, span in spans if span and span[0] <= t < span[1]), None)
        if lit != self._lit:
            self._lit = lit
            self.viewport().update()
            if not self.underMouse():
                self.scroll_to_subject()
