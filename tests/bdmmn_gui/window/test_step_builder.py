import threading
from dataclasses import replace

import numpy as np
import pytest

from bdmmn_gui.model import step_builder
from tests.cases import BY_NAME
from tests.driver import wait_until

FIVE = BY_NAME["counterexample"]["points"]


@pytest.fixture
def large(app, monkeypatch):
    """Five terminals that count as many. Returns what their steps look like when built in place."""
    app.open(FIVE)
    pictures = {}
    for index in (2, 9):
        app.playback.go_to(index)
        pictures[index] = app.caption, app.picture()
    monkeypatch.setattr(step_builder, "BUILT_IN_PLACE", 0)
    app.playback.to_end()
    app.settle()
    return pictures


def test_the_last_picture_stays_until_the_newest_step_is_built(app, large):
    entries, gate, built, before = app.playback.story.entries, threading.Event(), [], app.caption
    for index, entry in enumerate(entries):
        entries[index] = replace(
            entry, build=lambda i=index, e=entry: (gate.wait(60), built.append(i), e.build())[-1]
        )
    for index in (2, 5, 9):
        app.playback.go_to(index)
    assert app.playback.index == 9 and app.caption == before
    wait_until(app.area.toast.isVisible)
    gate.set()
    app.settle()
    assert app.area.toast.isHidden()
    assert built == [2, 9]
    assert app.caption == large[9][0] and np.array_equal(app.picture(), large[9][1])


def test_a_motion_waits_for_its_step_and_an_edit_drops_it(app, large):
    app.state.preferences.reduce_motion = False
    app.playback.go_to(2)
    app.playback.advance(9)
    assert app.playback.t == 0
    app.document.remove([0, 1, 2])
    app.settle()
    assert len(app.canvas.shown.terminals) == 2


def test_a_bug_in_a_step_reaches_the_error_hook(app, large, qtbot):
    entries = app.playback.story.entries
    entries[2] = replace(entries[2], build=lambda: 1 / 0)
    with qtbot.captureExceptions() as caught:
        app.playback.go_to(2)
        wait_until(lambda: caught)
    assert caught[0][0] is ZeroDivisionError
    app.playback.go_to(9)
    app.settle()
    assert app.caption == large[9][0]
