"""A line above the picture: where a presentation stands, and how Ask me is going."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QFrame, QToolButton

from bdmmn_gui.model.quiz import Quiz
from bdmmn_gui.model.state import State
from bdmmn_gui.panels.parts import button, label, resize_font, row, yielding
from solver.wording import counted

_WIDE_ENOUGH_FOR_ALL = 560


class AskMeSwitch(QToolButton):
    def __init__(self, quiz: Quiz) -> None:
        super().__init__()
        self.setObjectName("switch")
        self.setText("Ask me")
        self.setCheckable(True)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)  # it has a key
        self._quiz = quiz
        self.setToolTip("Stop before a step, and let me predict it (A)")
        self.clicked.connect(quiz.switch)
        quiz.changed.connect(self._refresh)

    def _refresh(self) -> None:
        self.setChecked(self._quiz.is_on)


class StatusLine(QFrame):
    """Its height holds from step to step, and so does the canvas."""

    def __init__(self, state: State) -> None:
        super().__init__()
        self.setObjectName("headings")
        self._state = state
        self.chapter, self.step = label(), label(name="muted")
        self.outcome, self.hint, self.score = label(), yielding(label(name="muted")), label()
        self.onwards = button("", self._go_onwards)
        parts = self.chapter, self.step, self.outcome, self.hint, self.score, self.onwards
        self.setLayout(layout := row(*parts, spacing=12))
        layout.setContentsMargins(16, 0, 10, 0)
        layout.setStretch(parts.index(self.hint), 1)
        self.setMinimumWidth(1)
        for signal in (
            state.playback.step_changed,
            state.quiz.changed,
            state.view.mode_changed,
            state.view.theme_changed,
            state.analysis.changed,
        ):
            signal.connect(self._refresh)
        self.hide()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._refresh()

    def _go_onwards(self) -> None:
        quiz = self._state.quiz
        (self._state.playback.forward if quiz.question else quiz.go_to_next_question)()

    def _refresh(self) -> None:
        state, playback = self._state, self._state.playback
        story, entry = playback.story, playback.entry
        is_told = playback.kind.mode != "build" and not state.analysis.compared
        presenting, asking = state.view.presenting, state.quiz.is_on
        if not (story and entry and is_told and (presenting or asking)):
            self.hide()
            return
        size = min(max(self.width() // 75, 14), 26) if presenting else 13
        for each in (self.chapter, self.step, self.outcome, self.hint, self.score):
            resize_font(each, size, bold=each in (self.chapter, self.outcome))
        self.setFixedHeight(2 * size + 8)
        self.chapter.setText(story.chapters[entry.chapter].heading)
        self.step.setText(f"step {playback.index + 1:,} of {len(story):,}")
        for each in (self.chapter, self.step):
            each.setVisible(presenting)
        self._show_quiz(is_last=playback.index == len(story) - 1)
        self.show()

    def _show_quiz(self, is_last: bool) -> None:
        quiz, theme = self._state.quiz, self._state.view.theme
        score = quiz.score
        answered, outcome, colour = score.right + score.wrong, "", theme.ink
        tally = f"{score.right} of {answered} right" if answered else ""
        if score.skipped:
            tally += f"{', ' * bool(answered)}{counted(score.skipped, 'question')} skipped"
        if quiz.was_right is not None:
            outcome, colour = ("✓ Right", theme.green) if quiz.was_right else ("✗ Wrong", theme.red)
        elif quiz.is_open:
            outcome = "Your turn"
        elif is_last and tally:
            outcome, tally = f"Your score: {tally}", ""
        self.outcome.setText(outcome)
        self.outcome.setStyleSheet(f"color: {colour}")
        self.outcome.setVisible(bool(outcome))
        self.hint.setText(self._hint(is_last) if self.width() >= _WIDE_ENOUGH_FOR_ALL else "")
        self.score.setText(tally)
        onwards = "Go on" if quiz.question else "Next question"
        self.onwards.setText("Skip" if quiz.is_open else onwards)
        self.onwards.setVisible(bool(quiz.question or quiz.upcoming))

    def _hint(self, is_last: bool) -> str:
        quiz, story = self._state.quiz, self._state.playback.story
        if quiz.question and quiz.is_open:
            answers = quiz.question.answers
            if quiz.found:
                return f"{len(quiz.found)} found so far; click the next"
            is_numbered = len(answers) <= 9 and all(each.mark for each in answers)
            return "Click, or press its number" if is_numbered else "Click, or use ↑ ↓ and Enter"
        if quiz.question or not (quiz.is_on and story):
            return ""
        if not any(entry.question for entry in story.entries):
            return "No questions here; Watch has many"
        if is_last:
            return "Space starts from the beginning"
        return "Play or step on to be asked" if quiz.upcoming else "No more questions"
