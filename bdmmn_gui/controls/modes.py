"""Going between Watch, Learn and Build, and to the lesson behind a step."""

from bdmmn_gui.controls.opening import Opening
from bdmmn_gui.examples import examples
from bdmmn_gui.model.state import State
from bdmmn_gui.story.registry import STORIES
from bdmmn_gui.story.story import Mode, Story


class Modes:
    def __init__(self, state: State, opening: Opening) -> None:
        self._state, self._opening = state, opening
        self._last: dict[Mode, type[Story]] = {}

    def enter(self, mode: Mode) -> None:
        """At the story and the step where the user left it."""
        kind = self._last.get(mode) or next((s for s in STORIES.values() if s.mode == mode), None)
        if kind and mode != self._state.playback.kind.mode:
            self.tell(kind.name, resume=True)

    def tell(self, name: str, resume: bool = False, as_aside: bool = False) -> None:
        kind = STORIES[name]
        if kind.example and not len(self._state.document.points):
            self._opening.open_terminals_of(examples()[kind.example])
        if not as_aside:
            self._last[kind.mode] = kind
        self._state.playback.tell(kind, resume, as_aside)

    def open_example(self, name: str) -> None:
        """The lesson goes on there, with the same step if the example has it."""
        playback = self._state.playback
        had_nothing = len(playback.story or ()) <= 1
        self._opening.open_terminals_of(examples()[name])
        playback.go_to(0 if had_nothing else playback.index)

    def ask_why(self) -> None:
        """Opens the lesson behind the step, or else returns from it."""
        playback = self._state.playback
        if playback.came_from:
            playback.go_back()
        elif playback.story and (lesson := playback.story.lesson_behind(playback.index)):
            self.tell(lesson, as_aside=True)
