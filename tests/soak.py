"""Seeded random use of the window: edits, steps, undos and changes of view."""

import numpy as np
from PySide6.QtCore import QEvent
from PySide6.QtWidgets import QApplication

from solver.ties import tied
from tests.driver import RIGHT, SHIFT

KEYS = (
    *("Right", "Right", "Left", "PgDown", "PgUp", "Home", "End", "Space", "Shift+Right"),
    *("Ctrl+Z", "Ctrl+Z", "Ctrl+Shift+Z", "T", "N", "Alt+Left", "Alt+Up", "Esc"),
    *("F", "F", "E", "L", "C", "B", "]", "[", "Ctrl+1", "Ctrl+2", "Ctrl+3"),
)
COMMANDS = (
    "Light",
    "Dark",
    "Algorithm",
    "Optimum",
    "Empty rectangles",
    "Reduce motion",
    "Snap to whole numbers",
)
MOST_TERMINALS = 36


def soak(app, actions, seed):
    """Raises if the window ever shows anything but a valid network of its current terminals."""
    random = np.random.default_rng(seed)

    def anywhere():
        return random.integers(5, (app.canvas.width() - 5, app.canvas.height() - 5))

    def on_terminal():
        count = len(app.document.points)
        return app.terminal(random.integers(count)) if count else anywhere()

    def remove():
        app.click(on_terminal(), RIGHT)
        if menu := QApplication.activePopupWidget():
            menu.actions()[random.integers(len(menu.actions()))].trigger()
            menu.close()

    moves = (
        (8, lambda: app.press(random.choice(KEYS))),
        (4, lambda: app.click(anywhere())),
        (2, lambda: app.drag(on_terminal(), anywhere(), anywhere())),
        (2, lambda: app.playback.advance(random.random())),
        (1, lambda: app.click(on_terminal())),
        (1, remove),
        (1, lambda: app.move(anywhere())),
        (0.5, lambda: app.drag(anywhere(), anywhere(), modifier=SHIFT)),
        (0.5, lambda: app.wheel(anywhere(), int(random.integers(-3, 4)))),
        (0.5, lambda: app.command(random.choice(COMMANDS))),
        (0.1, lambda: app.press("Del")),
    )
    odds = np.array([weight for weight, _ in moves])
    for move in random.choice(len(moves), actions, p=odds / odds.sum()):
        moves[move][1]()
        if len(app.document.points) > MOST_TERMINALS:
            app.document.remove(range(0, MOST_TERMINALS, 2))
        QApplication.processEvents()
        QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
        app.window.repaint()
        assert not tied(app.document.points).any()
        assert np.array_equal(app.analysis.shown.terminals, app.document.points)
        assert app.analysis.verdict.valid
