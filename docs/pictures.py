"""Draws every picture of the README and of docs/ with the program itself: `make pictures`."""

import os
import tempfile
import time
from pathlib import Path

from PySide6.QtCore import QSettings
from PySide6.QtWidgets import QApplication

from bdmmn_gui.examples import examples
from bdmmn_gui.export.files import export
from bdmmn_gui.export.settings import Settings
from bdmmn_gui.model.drawing import Drawing
from bdmmn_gui.model.state import State
from bdmmn_gui.story.algorithm.story import Algorithm
from bdmmn_gui.story.context import StoryContext
from bdmmn_gui.story.pages import PageSelection
from bdmmn_gui.story.story import Story
from bdmmn_gui.window import Window
from solver import solve

FOLDER = Path(__file__).parent / "pictures"
# A picture's name, its example, and the kind of step that it shows.
FIGURES = (
    ("strips", "first-look", "all strips"),
    ("blocks", "several-blocks", "all blocks"),
    ("staircase", "first-look", "corners"),
    ("choice", "first-look", "choice"),
    ("slide", "replacement-path", "slide"),
    ("replacement", "replacement-path", "replacement path"),
)
ANIMATED = ("all strips", "block", "corners", "choice", "all networks", "keep", "slide", "network")


def first_steps(story: Story, *kinds: str) -> tuple[int, ...]:
    listed = [entry.kind for entry in story.entries]
    return tuple(listed.index(kind) for kind in kinds)


def figure(file: str, example: str, *kinds: str, size: tuple[int, int] = (800, 680)) -> None:
    story = Algorithm(StoryContext(solve(examples()[example].points)))
    selection = PageSelection.of(story, first_steps(story, *kinds))
    export(selection, FOLDER / file, Settings(size, view="whole"), numbered=False)


def counterexample() -> None:
    points = examples()["counterexample"].points
    selection = PageSelection(
        Algorithm, StoryContext(solve(points, "exact")), beside=solve(points, "empty-rectangles")
    )
    export(selection, FOLDER / "counterexample.svg", Settings((900, 520)), numbered=False)


def screenshot(folder: Path) -> None:
    state = State(QSettings(str(folder / "settings"), QSettings.Format.IniFormat), folder)
    window = Window(state)
    window.showNormal()
    window.resize(1280, 720)
    state.preferences.reduce_motion = True
    state.document.open(Drawing(examples()["ragged-staircase"].points), "Ragged staircase")
    assert state.playback.story is not None
    state.playback.go_to(*first_steps(state.playback.story, "choice"))
    while state.analysis.busy:
        QApplication.processEvents()
        time.sleep(0.01)
    QApplication.processEvents()
    window.grab().save(str(FOLDER / "window.png"))
    state.close()


def main() -> None:
    os.environ["QT_QPA_PLATFORM"] = "offscreen"
    QApplication([]).setStyle("Fusion")
    for name, example, kind in FIGURES:
        figure(f"{name}.svg", example, kind)
    figure("tour.gif", "ragged-staircase", *ANIMATED, size=(720, 520))
    counterexample()
    with tempfile.TemporaryDirectory() as folder:
        screenshot(Path(folder))


if __name__ == "__main__":
    main()
