"""Draws every picture of the README and of docs/, and copies the glossary: `make pictures`."""

import os
import tempfile
import time
from pathlib import Path

from PySide6.QtCore import QSettings
from PySide6.QtWidgets import QApplication

from bdmmn_gui.examples import examples
from bdmmn_gui.export.files import export
from bdmmn_gui.export.settings import Settings
from bdmmn_gui.glossary import glossary
from bdmmn_gui.model.drawing import Drawing
from bdmmn_gui.model.state import State
from bdmmn_gui.story.algorithm.story import Algorithm
from bdmmn_gui.story.context import StoryContext
from bdmmn_gui.story.lessons.problem import Problem
from bdmmn_gui.story.pages import PageSelection
from bdmmn_gui.story.registry import STORIES
from bdmmn_gui.story.story import Story
from bdmmn_gui.window import Window
from solver import generate, solve

FOLDER = Path(__file__).parent / "pictures"
# A picture's name, its example, and the kind of step that it shows.
FIGURES = (
    ("strips", "first-look", "all strips"),
    ("blocks", "several-blocks", "all blocks"),
    ("staircase", "first-look", "corners"),
    ("choice", "first-look", "choice"),
    ("networks", "replacement-path", "all networks"),
    ("streets", "replacement-path", "streets"),
    ("slide", "replacement-path", "slide"),
    ("replacement", "replacement-path", "replacement path"),
)
ANIMATED = ("all strips", "block", "corners", "choice", "all networks", "keep", "slide", "network")


def first_steps(story: Story, *kinds: str) -> tuple[int, ...]:
    listed = [entry.kind for entry in story.entries]
    return tuple(listed.index(kind) for kind in kinds)


def figure(
    file: str, example: str, *kinds: str, size: tuple[int, int] = (800, 680), of: str = "algorithm"
) -> None:
    story = STORIES[of](StoryContext(solve(examples()[example].points)))
    selection = PageSelection.of(story, first_steps(story, *kinds))
    export(selection, FOLDER / file, Settings(size, view="whole"), numbered=False)


def counterexample() -> None:
    points = examples()["counterexample"].points
    selection = PageSelection(
        Algorithm, StoryContext(solve(points, "exact")), beside=solve(points, "empty-rectangles")
    )
    export(selection, FOLDER / "counterexample.svg", Settings((900, 520)), numbered=False)


def twins() -> None:
    story = Algorithm(StoryContext(solve(generate("twins", 19))))
    settings = Settings((560, 560), caption=False)
    for name, kind in (("twins", "all networks"), ("twins-rounded", "all rounded")):
        selection = PageSelection.of(story, first_steps(story, kind))
        export(selection, FOLDER / f"{name}.svg", settings, numbered=False)


def problem() -> None:
    points = examples()["counterexample"].points
    story = Problem(StoryContext(solve(points, "exact"), selection=(0, 2)))
    settings = Settings((520, 380), caption=False, view="whole")
    selection = PageSelection.of(story, first_steps(story, "valid"))
    export(selection, FOLDER / "problem.svg", settings, numbered=False)


def screenshots(folder: Path) -> None:
    state = State(QSettings(str(folder / "settings"), QSettings.Format.IniFormat), folder)
    state.preferences.reduce_motion = True
    window = Window(state)
    window.showNormal()
    window.resize(1280, 720)

    def shoot(name: str) -> None:
        due = time.monotonic() + 1
        while state.analysis.busy or time.monotonic() < due:
            QApplication.processEvents()
            time.sleep(0.01)
        window.grab().save(str(FOLDER / f"{name}.png"))

    def show(example: str, story: str, *kinds: str) -> None:
        state.document.open(Drawing(examples()[example].points), examples()[example].title)
        window.commands.modes.tell(story)
        assert state.playback.story is not None
        for step in first_steps(state.playback.story, *kinds):
            state.playback.go_to(step)

    shoot("start")
    show("first-look", "algorithm", "choice")
    shoot("window")
    show("course", "pairs", "spliced")
    shoot("lesson")
    show("counterexample", "build")
    for _ in range(4):
        state.workbench.show_hint(True)
        window.commands.building.follow_hint()
    state.workbench.show_hint(True)
    shoot("build")
    state.close()


def copy_glossary() -> None:
    page, heading = FOLDER.parent / "algorithm.md", "## Glossary\n"
    rows = "".join(f"| {term} | {meaning} |\n" for term, meaning in glossary().items())
    before = page.read_text().split(heading)[0]
    page.write_text(f"{before}{heading}\n| Term | Meaning |\n|---|---|\n{rows}")


def main() -> None:
    os.environ["QT_QPA_PLATFORM"] = "offscreen"
    QApplication([]).setStyle("Fusion")
    for name, example, kind in FIGURES:
        figure(f"{name}.svg", example, kind)
    figure("charges.svg", "ragged-staircase", "all_connectors", size=(1100, 680), of="factor-2")
    figure("tour.gif", "ragged-staircase", *ANIMATED, size=(720, 520))
    counterexample()
    twins()
    problem()
    copy_glossary()
    with tempfile.TemporaryDirectory() as folder:
        screenshots(Path(folder))


if __name__ == "__main__":
    main()
