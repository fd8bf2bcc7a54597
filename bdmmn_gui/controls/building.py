"""Build's commands: where to start, hints, missing pairs and puzzles."""

import numpy as np

from bdmmn_gui.controls.modes import Modes
from bdmmn_gui.model.puzzles import Puzzle
from bdmmn_gui.model.state import State
from bdmmn_gui.panels.drawing_area import DrawingArea
from bdmmn_gui.story.build.story import Build
from solver.solution import Method


class Building:
    def __init__(self, state: State, area: DrawingArea, modes: Modes) -> None:
        self._state, self._area, self._modes = state, area, modes
        self._bench, self._document = state.workbench, state.document
        state.document.opened.connect(self._show_opened)
        state.document.changed.connect(self._offer_terminals)
        state.playback.story_changed.connect(self._enter)
        state.document.noted.connect(self._tell)

    @property
    def story(self) -> Build | None:
        story = self._state.playback.story
        return story if isinstance(story, Build) else None

    def open_puzzle(self, puzzle: Puzzle | None) -> None:
        self._state.view.set_even(False, animate=False)
        self._area.banners.withdraw("notes")
        self._state.puzzling.open(puzzle)

    def next_puzzle(self) -> None:
        self.open_puzzle(self._state.puzzling.upcoming)

    def start_again(self) -> None:
        """From nothing, or from what the puzzle gives."""
        puzzle = self._state.puzzling.current
        segments = puzzle.first_segments if puzzle else np.empty((0, 4))
        self._bench.set_segments(segments, "Start again")

    def start_from_strips(self) -> None:
        if survey := self._bench.survey:
            self._bench.set_segments(survey.grid.place(survey.strips), "Start from the strips")

    def start_from(self, method: Method) -> None:
        if solution := self._state.analysis.solution(method):
            self._bench.set_segments(solution.segments, "Start from a method’s network")

    def show_hint(self) -> None:
        self._bench.show_hint(True)
        self._present()

    def follow_hint(self) -> None:
        if self.story and (hint := self.story.hint):
            self._bench.set_segments(hint.followed(self.story.survey), "Follow the hint")

    def show_pair(self, source: int, target: int) -> None:
        """Or hides it, if it is shown."""
        is_shown = self._document.selection.tolist() == [source, target]
        self._document.select([] if is_shown else [source, target])
        self._present()

    def next_missing_pair(self) -> None:
        """The closest first: their paths serve the pairs beyond them."""
        if not (self.story and len(missing := self.story.survey.missing)):
            return
        starts, goals = self.story.survey.grid.ranks[missing.T]
        pairs = missing[np.abs(starts - goals).sum(axis=1).argsort(kind="stable")].tolist()
        shown = self._document.selection.tolist()
        self._document.select(pairs[(pairs.index(shown) + 1) % len(pairs) if shown in pairs else 0])
        self._present()

    def _present(self) -> None:
        """Lets the picture move in, and the camera go to its subject."""
        if self.story and self.story.step(0).focus:
            self._area.camera.yielded = False
        self._state.playback.go_to(0)

    def _enter(self) -> None:
        if self._state.playback.kind.mode != "build":
            return
        if not len(self._document.points) and self._state.puzzling.upcoming:
            self.next_puzzle()
        self._choose_pen()

    def _show_opened(self) -> None:
        if len(self._document.drawing.segments):
            self._modes.enter("build")
        self._choose_pen()

    def _offer_terminals(self) -> None:
        if len(self._document.points) < 2:
            self._choose_pen()

    def _choose_pen(self) -> None:
        self._bench.take_pen("lay" if len(self._document.points) > 1 else "terminals")

    def _tell(self, note: str) -> None:
        if note:
            self._area.toast.announce(note)
        else:
            self._area.toast.hide()
