"""Ask me in the window, first on a story that playback and the panels have never heard of."""

from functools import partial
from typing import ClassVar

import numpy as np
import pytest

from bdmmn_gui.model.quiz import Score
from bdmmn_gui.story.motion import still
from bdmmn_gui.story.roles import Role
from bdmmn_gui.story.scene import Boxes, Dots, Lines
from bdmmn_gui.story.step import Answer, Chapter, Entry, Panel, Question, Step
from bdmmn_gui.story.story import Story


def saying(caption):
    return partial(Step, caption, ())


class Riddles(Story):
    name, title, mode = "riddles", "Riddles", "watch"
    chapters: ClassVar = {"riddles": Chapter("Three riddles")}

    def plan(self):
        questions = None, self.which_line, self.which_terminals, self.which_bar, None
        return [
            Entry("riddles", f"{n}", saying(f"Step {n}."), question=question)
            for n, question in enumerate(questions)
        ]

    def which_line(self):
        answers = (
            Answer(Lines(Role.A, np.array([(x, 0, x, 6)])), x == 4, saying(f"Line {x}."), (x, 0.5))
            for x in (1, 4)
        )
        return Question(Step(f"Which line, {self.context.name(0)}?", ()), tuple(answers))

    def which_terminals(self):
        answers = (
            Answer(Dots(Role.CORNER, self.context.grid.ranks[[t]]), t > 4, saying(f"Not {t}."))
            for t in range(7)
        )
        return Question(Step("Which terminals?", ()), tuple(answers), needs_all=True)

    def which_bar(self):
        bars = [Boxes(Role.BAR_A, np.array([(x, 0, x + 0.3, 1)])) for x in (0, 0.7)]
        step = Step("Which bar?", (), beside=Panel((still(*bars),), chart=(1, 1)))
        answers = (Answer(bar, bar is bars[0], saying("A bar.")) for bar in bars)
        return Question(step, tuple(answers), is_beside=True)


@pytest.fixture
def asked(app):
    app.open_example("first-look")
    app.playback.tell(Riddles)
    app.press("A", "Right")
    return app


def test_a_question_comes_before_its_step_and_a_click_answers_it(asked):
    app, status = asked, asked.area.status
    assert (app.playback.index, app.caption) == (1, "Which line, t0?")
    app.click(app.at(2.5, 3))
    assert app.state.quiz.is_open and not app.document.modified
    app.click(app.at(1, 3))
    assert (app.caption, status.outcome.text()) == ("Line 1.", "✗ Wrong")
    app.click(app.at(1, 3))
    assert (app.playback.index, app.caption) == (1, "Step 1.")
    app.press("Right")
    app.click(app.terminal(0))
    app.press("Left", "Right")
    app.click(app.terminal(5))
    app.click(app.terminal(6))
    assert status.outcome.text() == "✓ Right"
    assert app.state.quiz.score == Score(right=0, wrong=2, skipped=0)  # the first answer counts


def test_keys_and_skipping_lead_to_a_score_in_a_presentation(asked):
    app, status = asked, asked.area.status
    app.press("F5", "Right", "Right", "Up", "Return")
    assert (status.chapter.text(), status.step.text()) == ("Three riddles", "step 3 of 5")
    assert app.state.quiz.is_open
    app.click(app.terminal(5))
    app.press("Right", "Right")
    chart = app.area.canvases[1]
    app.surface = chart.viewport()
    app.click(chart.position_of((0.85, 0.5)).toPoint())
    app.press("Right", "Right")
    assert status.isVisible() and status.chapter.isVisible()
    assert status.outcome.text() == "Your score: 1 of 2 right, 1 question skipped"
    app.press("Home")
    assert app.state.quiz.score == Score(0, 0, 0)


def test_asking_why_returns_to_the_open_question(app):
    app.open_example("first-look")
    app.press("Home", "PgDown", "PgDown", "A", "Right")
    question = app.caption
    app.window.commands.modes.ask_why()
    assert app.playback.kind.name == "blocks" and not app.state.quiz.question
    app.press("Esc")
    assert app.caption == question and app.state.quiz.score == Score(0, 0, 0)


def test_the_first_example_asks_all_five_kinds_and_each_is_answered_by_a_click(app):
    app.open_example("first-look")
    app.press("F5", "Home", "A")
    quiz, kinds, steps = app.state.quiz, [], len(app.playback.story)
    while app.playback.index < steps - 1:
        app.press("Right")
        if question := quiz.question if quiz.is_open else None:
            kinds.append(app.playback.entry.kind)
            right = [each for each in question.answers if each.is_right]
            for answer in right if question.needs_all else right[-1:]:
                app.move(at := app.at(*(answer.mark or answer.shape.at[0])))
                assert question.answers[quiz.pointed] is answer and not app.area.card.isVisible()
                app.click(at)
            assert quiz.was_right
    assert set(kinds) == {"block", "corners", "choice", "keep", "connector"}
    assert app.area.status.outcome.text() == f"Your score: {len(kinds)} of {len(kinds)} right"
    assert not app.document.modified


def test_play_stops_for_a_question_and_goes_on_after_the_verdict(asked):
    app = asked
    app.press("Home", "Space")
    app.playback.advance(60)
    assert not app.playback.playing and app.state.quiz.is_open
    app.press("2", "Right")
    assert app.playback.playing and app.caption == "Step 1."


def test_the_switch_jumps_and_edits_close_a_question_and_a_renaming_does_not(asked):
    app, quiz = asked, asked.state.quiz
    assert app.window.side.ask_me.isChecked()
    app.document.edit(app.document.drawing.with_name(0, "home"), "Name")
    assert app.caption == "Which line, home?"
    app.window.side.ask_me.click()
    assert app.caption == "Step 1." and not app.window.menus.actions["Ask me"].isChecked()
    app.press("Right")
    assert app.caption == "Step 2." and not app.area.status.isVisible()
    app.press("A", "Right", "End")
    assert app.caption == "Step 4." and quiz.question is None
    app.press("Home", "Right")
    app.document.remove([6])
    assert quiz.question is None and quiz.score == Score(0, 0, 0)


def test_next_question_passes_over_the_steps_that_ask_nothing(app):
    app.open_example("first-look")
    app.press("Home", "A")
    status, asked = app.window.area.status, []
    while status.onwards.isVisible():
        assert status.onwards.text() == "Next question"
        status.onwards.click()
        if app.window.state.quiz.is_open:
            asked.append(app.playback.index)
            status.onwards.click()
    entries = app.playback.story.entries
    assert asked == [i for i, each in enumerate(entries) if each.question and each.question()]
    assert app.window.state.quiz.score.skipped == len(asked) > 3
