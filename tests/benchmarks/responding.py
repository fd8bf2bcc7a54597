"""How long the window keeps its user waiting: to start, to open a file, and for another step."""

import os
import statistics
import subprocess
import sys
import time
from contextlib import contextmanager
from functools import partial

import numpy as np
from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QApplication

import solver
from bdmmn_gui.model import pool
from bdmmn_gui.model.analysis import Analysis
from bdmmn_gui.model.document import Document
from bdmmn_gui.model.drawing import Drawing
from bdmmn_gui.model.loading import Request
from tests.benchmarks.timing import duration, seconds, side_by_side
from tests.driver import wait_until

# Each program ends with the pass in which its first view is painted. The view's class is changed
# only once the program has imported it, since how it does that is part of what is measured.
_UNTIL_FIRST_PAINT = """
import builtins, os, sys
def watching(*arguments, plain=builtins.__import__, **options):
    module = plain(*arguments, **options)
    view = getattr(sys.modules.get("pyqtgraph"), "GraphicsView", None)
    if view and not hasattr(view, "watched"):
        view.watched, paint = True, view.paintEvent
        later = sys.modules["PySide6.QtCore"].QTimer.singleShot
        view.paintEvent = lambda *given: (paint(*given), later(0, lambda: os._exit(0)))
    return module
builtins.__import__ = watching
"""
_EMPTY_WINDOW = """
import pyqtgraph
application = pyqtgraph.mkQApp()
window = pyqtgraph.PlotWidget()
window.resize(1360, 860)
window.show()
application.exec()
"""
_OUR_WINDOW = "from bdmmn_gui.cli import main; main([])"


@contextmanager
def pauses():
    """Fills a list with the stretches in which the window did not answer."""
    found, ticks = [], [time.perf_counter()]
    timer = QTimer(interval=1, timerType=Qt.TimerType.PreciseTimer)
    timer.timeout.connect(lambda: ticks.append(time.perf_counter()))
    timer.start()
    yield found
    timer.stop()
    found += np.diff([*ticks, time.perf_counter()]).tolist()


def in_one_process(request):
    points = solver.read(request.name).points
    solution = solver.solve(
        solver.separate_ties(points).points if request.separate_ties else points
    )
    assert solver.verify(solution.terminals, solution.segments, length=solution.length).valid


def in_the_window(app, request):
    """The stretches from the command until the network and its verdict have been painted."""
    app.open(np.empty((0, 2)))
    app.settle()
    wait_until(lambda: all(worker.ready.is_set() for worker in pool.keep_warm()))
    with pauses() as found:
        app.window.commands.opening.open(request)
        wait_until(lambda: app.analysis.verdict and app.playback.step)
        QApplication.processEvents()
    assert app.analysis.verdict.valid
    app.settle()
    return found


def opening(app, path, name, repeats):
    request, alone, runs = Request(str(path), separate_ties=path.suffix == ".tsp"), [], []
    for _ in range(repeats):
        alone.append(seconds(lambda: in_one_process(request), repeats=1))
        runs.append(in_the_window(app, request))
    baseline, taken = statistics.median(alone), statistics.median(map(sum, runs))
    yield (
        f"{name}: open, solve and verify",
        f"{duration(1.5 * baseline + 0.5)}: 1.5 × {duration(baseline)} in one process + 0.5 s",
        f"{duration(taken)}; longest pause {duration(max(map(max, runs)))}",
    )


def stepping(app, name):
    """Into each step as its motion starts, with the camera arrived, and then through it."""
    longest, whole, frames = [], [], []
    app.camera.yielded = False
    for index in range(len(app.playback.story)):
        with pauses() as found:
            app.playback.scrub(index + 0.01)
            wait_until(lambda: app.playback.step)
            app.frame(app.window.commands.display.reframe)
        moving = [app.frame(app.playback.scrub, index + t) for t in (0.35, 0.7, 1)]
        longest.append(max(found))
        frames += moving
        whole.append(sum(found))
    yield (
        f"{name}: going to another step",
        "no pause over 100 ms",
        f"longest pause {duration(max(longest))}, median {duration(statistics.median(longest))}; "
        f"shown after {duration(statistics.median(whole))}, at most {duration(max(whole))}",
    )
    measured = f"{duration(statistics.median(frames))} median, {duration(max(frames))} at most"
    yield f"{name}: a frame within a step", "no pause over 100 ms", measured


def dragging_shares(app):
    """The part of a drag's frame that the model takes, with no view listening."""
    for count in (200, 2_000):
        document, points = Document(), solver.generate("uniform", count)
        analysis = Analysis(document, app.state.preferences)
        document.open(Drawing(points), "dragged")

        def drag(document=document):
            document.move(np.array([0]), document.points[:1] + 0.001, gesture=document)

        ours, alone = side_by_side([drag, partial(solver.solve, points)], repeats=25)
        assert analysis.shown
        analysis.abandon()
        measured = f"{duration(ours)}, against {duration(alone)} for the solver alone"
        yield f"Dragging among {count:,} terminals: the edit and its analysis", "none", measured


def starting(folder):
    environment = os.environ | {"XDG_CONFIG_HOME": str(folder), "XDG_DATA_HOME": str(folder)}
    # Both run from compiled modules, as an installed program does.
    environment |= {"PYTHONPYCACHEPREFIX": str(folder / "compiled"), "PYTHONDONTWRITEBYTECODE": ""}
    if environment["QT_QPA_PLATFORM"] == "offscreen":
        # Its usual screen is too small for the start screen's picture.
        (screen := folder / "screen.json").write_text(
            '{"screens": [{"width": 1920, "height": 1080}]}'
        )
        environment["QT_QPA_PLATFORM"] = f"offscreen:configfile={screen}"

    def until_painted(program):
        command = [sys.executable, "-c", _UNTIL_FIRST_PAINT + program]
        return lambda: subprocess.run(command, env=environment, check=True, capture_output=True)

    programs = [until_painted(_OUR_WINDOW), until_painted(_EMPTY_WINDOW)]
    side_by_side(programs, repeats=1)
    ours, empty = side_by_side(programs, repeats=9)
    yield (
        "Start to first paint",
        "1.3 × an empty pyqtgraph window",
        f"{ours / empty:.2f} × ({duration(ours)} against {duration(empty)})",
    )
