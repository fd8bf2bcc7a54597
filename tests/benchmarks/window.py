"""How fast the window is, with a canvas of 1400×900. A frame includes repainting the panels."""

import os
import statistics
import tempfile
import time
from itertools import chain
from pathlib import Path

import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from PySide6.QtCore import QEvent, QObject, QPoint, QSize, qInstallMessageHandler
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

import solver
from bdmmn_gui.model import pool
from bdmmn_gui.story.lessons.course import LESSONS
from solver.formats import save_drawing
from tests.benchmarks import responding
from tests.benchmarks.timing import duration, print_table, seconds
from tests.driver import LEFT, RIGHT, Driver, wait_until

CANVAS = QSize(1400, 900)


def main():
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    qInstallMessageHandler(lambda *_: None)  # the offscreen platform warns of every dialog
    QApplication([]).setStyle("Fusion")
    with tempfile.TemporaryDirectory() as name:
        app = TimedDriver(folder := Path(name))
        parts = (
            dragging(app),
            building(app),
            animating(app),
            lessons(app),
            panning(app),
            real_files(app),
            million(app, folder),
        )
        print_table(chain(*parts, responding.dragging_shares(app), responding.starting(folder)))
        app.close()
        pool.end_all()


class PaintCounter(QObject):
    count = 0

    def eventFilter(self, watched, event):
        self.count += event.type() == QEvent.Type.Paint
        return False


class TimedDriver(Driver):
    def __init__(self, folder):
        super().__init__(folder)
        self.window.resize(self.window.size() + CANVAS - self.canvas.size())
        self._paints = PaintCounter()
        self.surface.installEventFilter(self._paints)

    def open_uniform(self, count):
        self.open(solver.generate("uniform", count))
        self.settle()

    def frame(self, change, *arguments):
        """The time from a change until the canvas has been painted."""
        before, started = self._paints.count, time.perf_counter()
        change(*arguments)
        while self._paints.count == before:
            assert time.perf_counter() - started < 20, "the change was never painted"
            QApplication.processEvents()
        return time.perf_counter() - started

    def arrive(self, step):
        self.playback.scrub(step + 0.01)
        self.window.commands.display.reframe()

    def play_through(self):
        """The frames of each step's motion, and each step's first, with the camera arrived."""
        moving, first = [], []
        self.camera.yielded = False
        for index in range(len(self.playback.story)):
            first.append(self.frame(self.arrive, index))
            for t in np.linspace(0.1, 1, 10).tolist():
                self.playback.t = t
                moving.append(self.frame(self.playback.moved.emit))
        return moving, first

    def draw_steps(self):
        """Each step once it is built, from nothing: a slight zoom leaves no item as it is."""
        self.camera.yielded, times = False, []
        for index in range(len(self.playback.story)):
            self.playback.scrub(index + 1)
            wait_until(lambda: not self.playback.is_building)
            self.window.commands.display.reframe()
            QApplication.processEvents()
            times.append(self.frame(self.camera.zoom, 0.999))
            self.camera.yielded = False
        return times

    def pan_and_zoom(self):
        """From the whole drawing down to single streets, panning at every level."""
        moves = [(self.camera.zoom, 1.4), (self.camera.pan, 9, 5)] * 24
        return [self.frame(*move) for move in moves]


def summary(times):
    typical, slow = statistics.median(times), np.percentile(times, 95)
    return f"{duration(typical)} median, {duration(slow)} at 95%"


def drag_frames(app):
    """Those in which the terminal moves: a slight move of the mouse may leave it where it is."""
    start, times = app.terminal(0), []
    way = QPoint(6 if start.x() < 700 else -6, 4 if start.y() < 450 else -4)
    QTest.mousePress(app.surface, LEFT, pos=start)
    for step in range(2, 62):
        before, taken = app.document.points, app.frame(move_and_paint, app, start + step * way)
        if app.document.points is not before:
            assert app.canvas.shown.streets is not None, "the frame showed no network"
            times.append(taken)
    QTest.mouseRelease(app.surface, LEFT, pos=start + step * way)
    assert len(times) > 40
    return times


def move_and_paint(app, point):
    app.move(point, LEFT)
    app.surface.update()


def dragging(app):
    for count, target in ((200, "16 ms"), (2_000, "33 ms")):
        app.open_uniform(count)
        work = f"Dragging among {count:,} terminals: solve, story and repaint"
        yield work, target, summary(drag_frames(app))


def lessons(app):
    """Every step of every lesson."""
    for name, count in (("the first example", 0), ("200 terminals", 200)):
        app.open_uniform(count) if count else app.open_example("first-look")
        frames = {}
        for lesson in LESSONS:
            app.window.commands.modes.tell(lesson.name)
            app.settle()
            frames[lesson.name] = app.play_through()[0]
        slowest = max(frames, key=lambda each: np.percentile(frames[each], 95))
        measured = f"{summary([*chain(*frames.values())])}; {slowest}: {summary(frames[slowest])}"
        yield f"A lesson’s frame on {name}: all lessons; the slowest", "16 ms", measured
    app.command("Watch")


def building(app):
    """Each gesture lays an L, reverses a street or removes one, and is then undone."""
    app.open_uniform(100)
    app.command("Build")
    app.command("The algorithm")
    random, times = np.random.default_rng(0), []
    for turn in range(90):
        (x, y), (other_x, other_y) = random.integers(100, size=(2, 2)).tolist()
        street = random.choice(app.state.workbench.survey.streets)
        point, button = app.at(*(street[:2] + street[2:]) / 2), RIGHT if turn % 3 == 1 else LEFT
        if turn % 3:
            QTest.mousePress(app.surface, button, pos=point)
        else:
            app.drag(app.at(x, y), app.at(other_x, y), app.at(other_x, other_y), release=False)
        QApplication.processEvents()
        before, started = app.document.drawing, time.perf_counter()
        QTest.mouseRelease(app.surface, button, pos=point)
        QApplication.processEvents()
        if app.document.drawing is not before:  # a click on a terminal only selects it
            times.append(time.perf_counter() - started)
            app.document.history.undo()
        app.document.select([])
    assert len(times) > 60
    app.command("Watch")
    yield "A gesture in Build among 100 terminals: all pairs and repaint", "33 ms", summary(times)


def animating(app):
    for count, target in ((200, "16 ms"), (20_000, "33 ms")):
        app.open_uniform(count)
        moving, first = app.play_through()
        yield (
            f"An animation frame with {count:,} terminals, over all steps",
            target,
            summary(moving),
        )
        yield f"Going to another step with {count:,} terminals", "none", summary(first)


def agg_seconds(segments):
    figure = Figure((CANVAS.width() / 100, CANVAS.height() / 100), dpi=100)
    axes = figure.add_axes((0, 0, 1, 1), aspect="equal")
    axes.add_collection(LineCollection(segments.reshape(-1, 2, 2), linewidths=0.72))
    axes.set_axis_off()
    axes.autoscale()
    return seconds(FigureCanvasAgg(figure).draw)


def panning(app):
    app.open_uniform(20_000)
    whole = statistics.median(app.frame(app.camera.pan, way, way) for way in (7, 7, -7, -7) * 5)
    agg = agg_seconds(app.analysis.shown.segments)
    measured = f"{agg / whole:.1f} × faster ({duration(whole)} against {duration(agg)})"
    yield (
        "Panning with all of 20,000 terminals in view",
        "30 × faster than matplotlib’s Agg",
        measured,
    )
    app.open_uniform(100_000)
    yield (
        "Pan or zoom with 100,000 terminals, at every level",
        "100 ms",
        summary(app.pan_and_zoom()),
    )


def opening(app, path, name, repeats=3):
    yield from responding.opening(app, path, name, repeats)
    yield f"{name}: pan or zoom", "none", summary(app.pan_and_zoom())
    yield from responding.stepping(app, name)
    times = app.draw_steps()
    measured = f"{summary(times)}, {duration(max(times))} at most"
    yield f"{name}: drawing a step that is built", "100 ms", measured


def real_files(app):
    if folder := os.environ.get("BDMMN_POINTSETS"):
        for name in ("usa13509.tsp", "pla85900.tsp"):
            yield from opening(app, Path(folder) / name, name)


def million(app, folder):
    save_drawing(path := folder / "million.json", solver.generate("uniform", 1_000_000))
    yield from opening(app, path, "1,000,000 terminals", repeats=1)


if __name__ == "__main__":
    main()
