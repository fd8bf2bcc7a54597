"""Seeded random use of the window in all three modes: edits, steps, answers, undos and saves."""

from pathlib import Path

import numpy as np
from PySide6.QtCore import QEvent
from PySide6.QtWidgets import QApplication

import solver
from bdmmn_gui.model.drawing import Drawing
from bdmmn_gui.model.puzzles import puzzles
from bdmmn_gui.story.registry import STORIES
from solver.formats import read_file
from solver.ties import tied
from tests.cases import unit_edges
from tests.driver import RIGHT, SHIFT

EDITING_KEYS = ("T", "Alt+Left", "Alt+Up", "B", "Shift+Right", "Shift+Up", "R", "X", "Shift+H")
LOOKING_KEYS = (
    *("Right", "Right", "Left", "Up", "Down", "PgDown", "PgUp", "Home", "End", "Space", "N", "Esc"),
    *("F", "F", "E", "L", "C", "]", "[", "Ctrl+1", "Ctrl+2", "Ctrl+3"),
    *("A", "H", "H", "M", "U", "1", "1", "2", "3"),
)
COMMANDS = (
    *("Light", "Dark", "Algorithm", "Optimum", "Empty rectangles"),
    *("Reduce motion", "Snap to whole numbers"),
)
STARTS = ("The beginning", "The strips", "The algorithm", "The empty rectangles")
MOST_TERMINALS = 36


def contents(drawing):
    return drawing.points.tolist(), drawing.names, drawing.segments.tolist()


def soak(app, actions, seed):
    """Raises if the window shows what is not so, or if anything that the user made is lost."""
    user = _User(app, np.random.default_rng(seed))
    moves = (
        (7, user.look, lambda: app.press(user.pick(LOOKING_KEYS))),
        (2, user.look, lambda: app.playback.advance(user.random.random())),
        (1, user.look, lambda: app.move(user.anywhere())),
        (0.5, user.look, lambda: app.wheel(user.anywhere(), int(user.random.integers(-3, 4)))),
        (0.5, user.look, lambda: app.command(user.pick(COMMANDS))),
        (1.2, user.look, user.change_story),
        (0.3, user.look, user.change_puzzle),
        (0.5, user.look, user.save),
        (0.5, user.look, user.answer),
        (2, user.edit, lambda: app.press(user.pick(EDITING_KEYS))),
        (4, user.edit, lambda: app.click(user.anywhere())),
        (3, user.edit, lambda: app.drag(user.on_terminal(), user.anywhere(), user.anywhere())),
        (1, user.edit, lambda: app.drag(user.on_terminal(), user.anywhere(), modifier=SHIFT)),
        (1, user.edit, lambda: app.click(user.on_terminal())),
        (1, user.edit, user.right_click),
        (0.5, user.edit, lambda: app.drag(user.anywhere(), user.anywhere(), modifier=SHIFT)),
        (0.5, user.edit, lambda: app.window.menus.actions[user.pick(STARTS)].trigger()),
        (0.1, user.edit, lambda: app.press("Del")),
        (2, user.retrace, lambda: app.press(user.pick(("Ctrl+Z", "Ctrl+Z", "Ctrl+Shift+Z")))),
    )
    odds = np.array([weight for weight, _, _ in moves])
    for move in user.random.choice(len(moves), actions, p=odds / odds.sum()):
        _, checking, act = moves[move]
        checking(act)
        if len(app.document.points) > MOST_TERMINALS:
            user.edit(lambda: app.document.remove(range(0, MOST_TERMINALS, 2)))
        QApplication.processEvents()
        QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
        app.window.repaint()
        _check_what_is_shown(app)
        user.modes.add(app.playback.kind.mode)
    return user.modes


class _User:
    def __init__(self, app, random):
        self._app, self._document, self.random = app, app.document, random
        self._at_index = {}  # what the drawing held, by place in its undo history
        self.modes = set()

    def pick(self, options):
        return options[self.random.integers(len(options))]

    def anywhere(self):
        canvas = self._app.canvas
        return self.random.integers(5, (canvas.width() - 5, canvas.height() - 5))

    def on_terminal(self):
        count = len(self._document.points)
        return self._app.terminal(self.random.integers(count)) if count else self.anywhere()

    def look(self, act):
        before = contents(self._document.own.drawing)
        act()
        assert contents(self._document.own.drawing) == before

    def edit(self, act):
        history, points = self._document.history, self._document.points
        start = history.index()
        self._at_index[history, start] = contents(self._document.drawing)
        act()
        if history.count() == history.undoLimit():  # from then on, each edit renumbers the rest
            self._at_index.clear()
        elif history.index() > start:
            kept = {at for at in self._at_index if at[0] is not history or at[1] <= start}
            self._at_index = {at: self._at_index[at] for at in kept}
            self._at_index[history, history.index()] = contents(self._document.drawing)
        else:
            assert contents(self._document.drawing) == self._at_index[history, start]
        assert not self._document.visiting or self._document.points is points

    def retrace(self, act):
        act()
        history, now = self._document.history, contents(self._document.drawing)
        assert now == self._at_index.get((history, history.index()), now)

    def right_click(self):
        self._app.click(self.pick((self.on_terminal, self.anywhere))(), RIGHT)
        if menu := QApplication.activePopupWidget():
            self.pick(menu.actions()).trigger()
            menu.close()

    def change_story(self):
        if len(self._document.points) < 2:
            return  # Learn would open an example, and Build a puzzle
        mode = self.pick(("watch", "watch", "learn", "build", "build"))
        if names := [name for name, story in STORIES.items() if story.mode == mode]:
            self._app.window.commands.modes.tell(self.pick(names), as_aside=mode == "learn")

    def change_puzzle(self):
        if self._app.playback.kind.mode == "build" or self._document.visiting:
            puzzle = None if self._document.visiting else self.pick(puzzles())
            self._app.window.commands.building.open_puzzle(puzzle)
            self._at_index = {a: c for a, c in self._at_index.items() if puzzle is None}

    def answer(self):
        quiz = self._app.state.quiz
        if quiz.question and quiz.is_open:
            quiz.give(int(self.random.integers(len(quiz.question.answers))))

    def save(self):
        path = Path(self._app.state.preferences.settings.fileName()).with_name("soak.json")
        self._document.rename(path.name, path)
        self._app.press("Ctrl+S")
        assert contents(Drawing.of(read_file(path))) == contents(self._document.drawing)
        assert not self._document.modified


def _check_what_is_shown(app):
    points, segments = app.document.points, app.document.drawing.segments
    assert not tied(points).any()
    assert np.array_equal(app.analysis.shown.terminals, points)
    assert app.analysis.verdict.valid
    if len(points) < 2:
        return
    missing = solver.missing_pairs(points, segments)  # raises for a street off the grid
    lines = np.sort(points, axis=0)
    ranks = [lines[:, field % 2].searchsorted(ends) for field, ends in enumerate(segments.T)]
    edges = unit_edges(np.column_stack(ranks))
    assert not any(edge[2:] + edge[:2] in edges for edge in edges)
    if app.playback.kind.mode == "build":
        total = len(points) * (len(points) - 1)
        count = f"{total - len(missing):,} of {total:,} " if len(missing) else "✓"
        assert app.window.build_page.count.text().startswith(count)
