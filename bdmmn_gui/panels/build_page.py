"""The side panel in Build: the puzzle, the pens, the pairs, the lengths and the aids."""

from collections.abc import Mapping

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QGridLayout, QMenu, QProgressBar, QPushButton, QWidget

from bdmmn_gui.model.puzzles import puzzles
from bdmmn_gui.model.state import State
from bdmmn_gui.model.workbench import Pen
from bdmmn_gui.panels.pairs_view import PairsView
from bdmmn_gui.panels.parts import button, choice, column, label, named, resize_font, row
from bdmmn_gui.story.build.aids import MOST_TABULATED
from bdmmn_gui.story.build.faults import wrong_length
from bdmmn_gui.story.build.story import Build, all_of
from bdmmn_gui.story.words import METHOD_NAMES, number

PENS: dict[Pen, str] = {"lay": "Lay streets", "erase": "Erase", "terminals": "Edit terminals"}
_HANDLING = {
    "lay": "Drag to lay a street. Click one to reverse it, and right-click to remove it.",
    "erase": "Drag along streets to erase them, edge by edge. A click removes a whole street.",
    "terminals": "Click to add, drag to move, right-click to remove. Streets follow their lines.",
}
_TOO_MANY = (
    f"Beyond {MOST_TABULATED} terminals there is no table of pairs, no hint and no search for "
    "unneeded streets. You can still build, compare and export, and the verifier names a fault."
)
_BAR_STEPS = 1000
_GAP = 8


class BuildPage(QWidget):
    puzzle_chosen = Signal(object)  # None for the user's own drawing

    def __init__(self, state: State, actions: Mapping[str, QAction], starts: QMenu) -> None:
        super().__init__()
        self._state, bench = state, state.workbench
        self.puzzle = choice(
            "Drawing or puzzle", dict.fromkeys(map(str, range(len(puzzles()) + 1)))
        )
        self.puzzle.activated.connect(lambda i: self.puzzle_chosen.emit((None, *puzzles())[i]))
        self.task, self.solved = label(wrap=True), label(name="solved", wrap=True)
        self._next = _button(actions["Next puzzle"])
        self.pens = [_button(actions[name]) for name in PENS.values()]
        self._handling = label(name="muted", wrap=True)
        self.count, self._remark = label(wrap=True), label(name="muted", wrap=True)
        self.pairs, self.lengths = PairsView(state.view), _Bars()
        resize_font(self.count, 15, bold=True)
        resize_font(self.task, 14)
        for part in (self.count, self.lengths):
            part.setContentsMargins(0, _GAP, 0, 0)
        self.rival = choice("Compare with", {name: key for key, name in METHOD_NAMES.items()})
        self.rival.activated.connect(lambda: bench.compare(True, self.rival.currentData()))
        self._comparing = _holder(label("Compare with"), self.rival)
        self.unneeded = _button(actions["Show unneeded streets"])
        start = button("Start from", lambda: None)
        start.setMenu(starts)
        self.hint = _button(actions["Hint"])
        self.follow = _button(actions["Follow the hint"], "Do it")
        for control in (self.puzzle, self.rival):
            control.setFocusPolicy(Qt.FocusPolicy.TabFocus)  # a click leaves the keys to the grid

        layout = column(
            row(self.puzzle, self._next),
            self.task,
            self.solved,
            row(*self.pens, spacing=2),
            self._handling,
            self.count,
            self.pairs,
            self._remark,
            self.lengths,
            self._comparing,
            self.unneeded,
            None,
            row(self.hint, self.follow, None, start),
            margin=10,
            spacing=7,
        )
        layout.setStretchFactor(self.pairs, 100)
        layout.setStretch(layout.count() - 2, 1)
        self.setLayout(layout)
        for signal in (state.playback.step_changed, bench.changed, state.puzzling.changed):
            signal.connect(self._refresh)

    def _refresh(self) -> None:
        state, story = self._state, self._state.playback.story
        if state.playback.kind.mode != "build":
            return
        story = story if isinstance(story, Build) else None
        self._show_puzzle(story)
        self._handling.setText(_HANDLING[state.workbench.pen])
        for part in (self.count, self._remark, self.lengths):
            part.setVisible(story is not None)
        self.pairs.setVisible(bool(story and story.is_tabulated))
        self.unneeded.setVisible(bool(story and story.is_tabulated and story.is_valid))
        self._comparing.setVisible(state.workbench.comparing)
        self.rival.setCurrentIndex(self.rival.findData(state.workbench.rival))
        self.follow.setVisible(bool(story and story.hint))
        if story:
            self._show_verdict(story)
            self._show_lengths(story)

    def _show_puzzle(self, story: Build | None) -> None:
        puzzling = self._state.puzzling
        self.puzzle.setItemText(0, "Your own drawing")
        for place, each in enumerate(puzzles(), 1):
            tick = "  ✓" if puzzling.is_solved(each) else ""
            self.puzzle.setItemText(place, f"Puzzle {place}: {each.title}{tick}")
        puzzle = puzzling.current
        self.puzzle.setCurrentIndex((None, *puzzles()).index(puzzle))
        is_solved = bool(puzzle and story and story.is_optimal)
        self.task.setVisible(bool(puzzle) and not is_solved)
        self.solved.setVisible(is_solved)
        self._next.setText("Next" if puzzle else "Try a puzzle")
        self._next.setVisible(bool(puzzling.upcoming) and (is_solved or not puzzle))
        if puzzle:
            self.task.setText(puzzle.task)
            self.solved.setText(f"✓ Solved at par. {puzzle.idea}")

    def _show_verdict(self, story: Build) -> None:
        aids, fault = story.context.aids, ""
        if story.survey.is_faulty:
            fault = "✗ Not valid"
        elif wrong_length(story.survey, aids.claimed_length):
            fault = "✗ The file’s length is wrong"
        if story.is_tabulated:
            self.pairs.show_story(story)
            joined, total = story.pairs
            count = f"{joined:,} of {total:,} pairs have a path"
            remark = "Click a missing pair to see how far it gets."
            if fault:
                remark = f"{count}."
            elif joined == total:
                count, remark = f"✓ {all_of(total)} pairs have a path", "Click a pair for its path."
        else:
            count, remark = "✓ Valid" if story.is_valid else "✗ Not valid", _TOO_MANY
            if len(story.segments) and not aids.verdict:
                count = "Verifying…"
        self.count.setText(fault or count)
        self._remark.setText(remark)

    def _show_lengths(self, story: Build) -> None:
        optimum = story.context.optimum
        self.lengths.show_rows(
            ("Yours", story.survey.length),
            (METHOD_NAMES["paper"], story.solution.length),
            (
                "Par" if self._state.puzzling.current else METHOD_NAMES["exact"],
                optimum.length if optimum else None,
            ),
        )


class _Bars(QWidget):
    """Three lengths on one scale. The first is the user's."""

    def __init__(self) -> None:
        super().__init__()
        grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setVerticalSpacing(3)
        self.rows = [(label(), QProgressBar(maximum=_BAR_STEPS)) for _ in range(3)]
        for place, (name, bar) in enumerate(self.rows):
            bar.setObjectName("other" if place else "")
            bar.setFixedHeight(18)
            grid.addWidget(name, place, 0)
            grid.addWidget(bar, place, 1)

    def show_rows(self, *rows: tuple[str, float | None]) -> None:
        longest = max(length or 0 for _, length in rows)
        for (name, bar), (text, length) in zip(self.rows, rows, strict=True):
            name.setText(text)
            named(bar, text).setValue(round(_BAR_STEPS * (length or 0) / longest))
            bar.setFormat("not known yet" if length is None else number(length))


def _button(action: QAction, text: str = "") -> QPushButton:
    made = button(text or action.iconText(), action.trigger)
    made.setToolTip(action.toolTip())
    made.setCheckable(action.isCheckable())

    def follow() -> None:
        made.setEnabled(action.isEnabled())
        made.setChecked(action.isChecked())

    action.changed.connect(follow)
    made.clicked.connect(follow)
    return made


def _holder(*parts: QWidget) -> QWidget:
    made = QWidget()
    made.setLayout(row(*parts))
    return made
