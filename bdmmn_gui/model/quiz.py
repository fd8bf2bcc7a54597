"""Ask me: the question that is open, the answer that was given, and the score."""

from dataclasses import dataclass

from PySide6.QtCore import QObject, Signal

from bdmmn_gui.model.document import Document
from bdmmn_gui.model.playback import Playback
from bdmmn_gui.story.asking import question_step
from bdmmn_gui.story.step import Question
from bdmmn_gui.story.story import Story


@dataclass(frozen=True)
class Score:
    right: int
    wrong: int
    skipped: int


class Quiz(QObject):
    """It comes before the steps whose entries have a question, when playback steps forward."""

    changed = Signal()

    def __init__(self, document: Document, playback: Playback) -> None:
        super().__init__()
        self._playback = playback
        self.is_on = False
        self.question: Question | None = None
        self.pointed: int | None = None  # these are places in `question.answers`
        self.found: set[int] = set()
        self.given: int | None = None
        self._asked_by: Story | None = None
        self._index = 0  # of the step that it comes before
        # By story and question: whether the first answer was right, or None if there was none.
        self._outcomes: dict[type[Story], dict[tuple[object, ...], bool | None]] = {}
        playback.interrupts = self._ask
        playback.step_changed.connect(self._follow)
        playback.navigated.connect(self._start_over)
        document.changed.connect(self._forget)

    @property
    def is_open(self) -> bool:
        return self.question is not None and self.given is None

    @property
    def was_right(self) -> bool | None:
        """None unless a verdict is shown."""
        if self.question is None or self.given is None:
            return None
        return self.question.answers[self.given].is_right

    @property
    def score(self) -> Score:
        """In this story. Only the first answer to a question counts."""
        outcomes = list(self._outcomes.get(self._playback.kind, {}).values())
        return Score(outcomes.count(True), outcomes.count(False), outcomes.count(None))

    def switch(self, on: bool) -> None:
        self.is_on = on
        if self.question:
            self._playback.go_to(self._playback.index)
        self._forget()

    @property
    def upcoming(self) -> list[int]:
        """The later steps that may have a question."""
        entries = self._playback.story.entries if self._playback.story and self.is_on else []
        return [i for i in range(self._playback.index + 1, len(entries)) if entries[i].question]

    def go_to_next_question(self) -> None:
        """With none left, to the score."""
        self._playback.pause()
        if not any(map(self._ask, self.upcoming)):
            self._playback.to_end()

    def point_at(self, answer: int | None) -> None:
        if self.is_open and answer != self.pointed:
            self.pointed = answer
            self._redraw()

    def point_onwards(self, direction: int) -> None:
        if self.question:
            start = min(-direction, 0) if self.pointed is None else self.pointed
            self.point_at((start + direction) % len(self.question.answers))

    def give(self, answer: int) -> None:
        question = self.question
        if not (question and self.is_open and answer < len(question.answers)):
            return
        is_right = question.answers[answer].is_right
        if is_right and question.needs_all:
            self.found.add(answer)
            if len(self.found) < sum(each.is_right for each in question.answers):
                self._redraw()
                return
        self.given, self.pointed = answer, None
        self._record(is_right)
        given = question.answers[answer]
        self._playback.interpose(self._playback.index, given.verdict(), given.seconds)
        self.changed.emit()

    def _ask(self, index: int) -> bool:
        story = self._playback.story
        ask = story.entries[index].question if story and self.is_on else None
        if not (story and ask and (question := ask())):
            return False
        self.question, self._asked_by, self._index = question, story, index
        self.pointed, self.found, self.given = None, set(), None
        self._playback.interpose(index, question_step(question), question.seconds)
        self.changed.emit()
        return True

    def _follow(self) -> None:
        playback, story = self._playback, self._playback.story
        if self.question and playback.interlude is None:
            if self.is_open and story is self._asked_by and playback.index == self._index:
                self._record(None)
            self.question = self._asked_by = None
            self.changed.emit()
        elif self.question and story and story is not self._asked_by:
            self._renew(story)

    def _renew(self, story: Story) -> None:
        """The story was told anew with the same steps: after a flip, say, or a renaming."""
        assert self.question is not None
        old = [each.is_right for each in self.question.answers]
        ask = story.entries[self._playback.index].question
        question, self._asked_by = ask() if ask else None, story
        if question and [each.is_right for each in question.answers] == old:
            self.question = question
            self._redraw()
        elif not self._ask(self._playback.index):
            self.question = None
            self._playback.go_to(self._playback.index, animate=False)
            self.changed.emit()

    def _redraw(self) -> None:
        assert self.question is not None
        if self.given is None:
            self._playback.redraw_interlude(question_step(self.question, self.found, self.pointed))
        else:
            self._playback.redraw_interlude(self.question.answers[self.given].verdict())
        self.changed.emit()

    def _record(self, outcome: bool | None) -> None:
        assert self._asked_by is not None
        key = _key(self._asked_by, self._index)
        self._outcomes.setdefault(self._playback.kind, {}).setdefault(key, outcome)

    def _start_over(self) -> None:
        if self._playback.index == 0 and self._playback.interlude is None:
            self._outcomes.pop(self._playback.kind, None)
            self.changed.emit()

    def _forget(self) -> None:
        self._outcomes.clear()
        self.changed.emit()


def _key(story: Story, index: int) -> tuple[object, ...]:
    """Names a step even after another staircase was opened in full, which renumbers it."""
    alike = [(entry.chapter, entry.kind, entry.staircase) for entry in story.entries[: index + 1]]
    return alike[-1], alike.count(alike[-1])
