"""The puzzles, which of them is open, and how far the user has come in each."""

import json
import tomllib
from contextlib import suppress
from dataclasses import dataclass
from functools import cache

import numpy as np
from PySide6.QtCore import QObject, Signal

from bdmmn_gui.examples import RESOURCES
from bdmmn_gui.model.document import Document
from bdmmn_gui.model.drawing import Drawing
from bdmmn_gui.model.playback import Playback
from bdmmn_gui.model.preferences import Preferences
from bdmmn_gui.story.build.story import Build
from solver import solve
from solver.arrays import Floats
from solver.formats.json_text import number_rows


@dataclass(frozen=True, eq=False)
class Puzzle:
    key: str
    title: str
    task: str
    idea: str  # told once it is solved
    terminals: list[list[float]]
    start: str | list[list[float]] = "nothing"

    @property
    def points(self) -> Floats:
        return np.array(self.terminals, dtype=np.float64)

    @property
    def first_segments(self) -> Floats:
        if self.start == "empty-rectangles":
            return solve(self.points, "empty-rectangles").segments
        if self.start == "strips":
            stages = solve(self.points).stages
            return stages.grid.place(stages.strips.streets)
        return np.array([] if self.start == "nothing" else self.start, np.float64).reshape(-1, 4)


@cache
def puzzles() -> tuple[Puzzle, ...]:
    listed = tomllib.loads((RESOURCES / "puzzles.toml").read_text(encoding="utf-8"))["puzzle"]
    return tuple(Puzzle(**entry) for entry in listed)


class Puzzling(QObject):
    """A puzzle's streets are kept with the preferences, so leaving one loses nothing."""

    changed = Signal()

    def __init__(self, document: Document, playback: Playback, preferences: Preferences) -> None:
        super().__init__()
        self._document, self._playback, self._preferences = document, playback, preferences
        self._last: Puzzle | None = None
        document.streets_changed.connect(self._keep_streets)
        document.opened.connect(self.changed)
        playback.step_changed.connect(self._note_if_solved)

    @property
    def current(self) -> Puzzle | None:
        return self._last if self._document.visiting else None

    @property
    def upcoming(self) -> Puzzle | None:
        """The next one that is not solved, going round to the first if need be."""
        after = puzzles().index(self.current) + 1 if self.current else 0
        in_turn = (*puzzles()[after:], *puzzles()[: max(after - 1, 0)])
        return next((each for each in in_turn if not self.is_solved(each)), None)

    def is_solved(self, puzzle: Puzzle) -> bool:
        return puzzle.key in self._preferences.solved_puzzles

    def open(self, puzzle: Puzzle | None) -> None:
        """None returns to the user's own drawing."""
        if puzzle is None:
            self._document.end_visit()
        elif puzzle is not self.current:
            # Until the new puzzle is shown, a solved network on the screen must not count for it.
            self._last, segments = None, puzzle.first_segments
            with suppress(ValueError):  # never begun, or damaged
                kept = str(self._preferences.settings.value(f"puzzles/{puzzle.key}", ""))
                segments = number_rows(json.loads(kept), 4, "streets")
            self._document.visit(Drawing(puzzle.points, segments=segments), puzzle.title)
            self._last = puzzle
            self.changed.emit()

    def _keep_streets(self) -> None:
        if self.current:
            streets = json.dumps(self._document.drawing.segments.tolist())
            self._preferences.settings.setValue(f"puzzles/{self.current.key}", streets)

    def _note_if_solved(self) -> None:
        puzzle, story = self.current, self._playback.story
        is_open = puzzle and not self.is_solved(puzzle)
        if puzzle and is_open and isinstance(story, Build) and story.is_optimal:
            self._preferences.solved_puzzles = [*self._preferences.solved_puzzles, puzzle.key]
            self.changed.emit()
