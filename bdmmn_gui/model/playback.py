"""Which step is shown, and how far its motion has come."""

import math

from PySide6.QtCore import QElapsedTimer, QObject, Qt, QTimer, Signal

from bdmmn_gui.model.analysis import Analysis
from bdmmn_gui.model.preferences import Preferences
from bdmmn_gui.story.step import Entry, Stage
from bdmmn_gui.story.storyboard import MOTION_SECONDS, Place, Storyboard

SPEEDS = (0.25, 0.5, 1.0, 1.5, 2.0, 4.0)

_RESULT = Place(Stage.RESULT)
_FRAME_MS = 16
_LONGEST_FRAME = 0.25  # seconds; a stall must not skip a step's motion


class Playback(QObject):
    navigated = Signal()  # the user or Play went to a step; comes before `step_changed`
    step_changed = Signal()  # for any reason, edits included
    moved = Signal()  # the step or `t` changed
    playing_changed = Signal()

    def __init__(self, analysis: Analysis, preferences: Preferences) -> None:
        super().__init__()
        self._analysis, self._preferences = analysis, preferences
        self.board: Storyboard | None = None
        self.index = 0
        self.t = 1.0
        self.playing = False
        self._place = _RESULT  # the user's choice, which the drawing may lack for now
        self._seconds = 0.0  # since the motion began
        self._clock = QElapsedTimer()
        self._timer = QTimer(self, interval=_FRAME_MS, timerType=Qt.TimerType.PreciseTimer)
        self._timer.timeout.connect(self._tick)
        analysis.network_changed.connect(self._follow)
        self._follow(edited=True)

    @property
    def story(self) -> Storyboard | None:
        """The board, unless it has too few terminals for there to be steps."""
        return self.board if self.board and len(self.board) > 1 else None

    @property
    def entry(self) -> Entry | None:
        return self.board.entries[self.index] if self.board else None

    def show_result(self) -> None:
        """Where a newly opened drawing starts."""
        self._place = _RESULT
        if self.board and self.index != len(self.board) - 1:
            self._show(len(self.board) - 1, 1.0)

    def go_to(self, index: int, animate: bool = True) -> None:
        if self.board:
            moving = animate and not self._preferences.reduce_motion
            self._navigate(index, 0.0 if moving else 1.0)
            if moving or self.playing:
                self._run()

    def scrub(self, position: float) -> None:
        """Step k spans the positions above k, up to k + 1."""
        if self.board:
            self.pause()
            position = min(max(position, 1e-9), len(self.board))
            index = math.ceil(position) - 1
            self._navigate(index, 1.0 if self._preferences.reduce_motion else position - index)

    def scrub_by(self, steps: float) -> None:
        self.scrub(round(self.index + self.t + steps, 6))

    def forward(self) -> None:
        if self.board and self.index + 1 < len(self.board):
            self.go_to(self.index + 1)
        else:
            self.to_end()

    def back(self) -> None:
        self.pause()
        self.go_to(max(self.index - 1, 0), animate=False)

    def to_start(self) -> None:
        self.pause()
        self.go_to(0, animate=False)

    def to_end(self) -> None:
        self.pause()
        self.go_to(len(self.board or ()) - 1, animate=False)

    def change_stage(self, direction: int) -> None:
        """To the first step of the next stage, or of the previous one."""
        if self.board and self.entry:
            stages = list(dict.fromkeys(entry.stage for entry in self.board.entries))
            place = stages.index(self.entry.stage) + direction
            if place < len(stages):
                self.go_to(self.board.steps_of(stages[max(place, 0)])[0])
            else:
                self.to_end()

    def study(self, staircase: int) -> Storyboard | None:
        """Give this staircase all its steps."""
        if (
            self.board
            and not self.board.context.detailed
            and self.board.context.studied != staircase
        ):
            self.board = Storyboard(self.board.solution, staircase)
            self._show(self.board.step_at(self._place), 1.0)
        return self.board

    def toggle(self) -> None:
        if self.playing:
            self.pause()
        elif story := self.story:
            self.playing = True
            self.playing_changed.emit()
            if self.t < 1:
                self._navigate(self.index, self.t)
                self._run()
            else:
                self.go_to((self.index + 1) % len(story))

    def pause(self) -> None:
        self._timer.stop()
        if self.playing:
            self.playing = False
            self.playing_changed.emit()

    def change_speed(self, direction: int) -> None:
        speed = self._preferences.speed
        beyond = [each for each in SPEEDS[::direction] if (each - speed) * direction > 0]
        self._preferences.speed = beyond[0] if beyond else speed

    def wait(self, seconds: float) -> None:
        """Hold back a motion that is about to begin, while the camera travels."""
        if self.t == 0:
            self._seconds = -seconds

    def advance(self, seconds: float) -> None:
        if not self.board:
            return
        self._seconds += seconds * self._preferences.speed
        t = max(self.t, min(self._seconds / MOTION_SECONDS, 1.0))
        if t != self.t:
            self.t = t
            self.moved.emit()
        if t < 1:
            return
        if not self.playing or self.index == len(self.board) - 1:
            self.pause()
        elif self._seconds >= MOTION_SECONDS + self.board.hold_seconds(self.index):
            self.go_to(self.index + 1)

    def _tick(self) -> None:
        self.advance(min(self._clock.restart() / 1000, _LONGEST_FRAME))

    def _run(self) -> None:
        self._clock.start()
        self._timer.start()

    def _navigate(self, index: int, t: float) -> None:
        assert self.board is not None
        self._timer.stop()
        self._place = self.board.place_of(index)
        self.index, self.t, self._seconds = index, t, t * MOTION_SECONDS if t < 1 else 0.0
        self.navigated.emit()
        self._show(index, t)

    def _show(self, index: int, t: float) -> None:
        self.index, self.t = index, t
        self.step_changed.emit()
        self.moved.emit()

    def _follow(self, edited: bool) -> None:
        """An edit keeps the stage, and the step if there is still one like it."""
        solution = self._analysis.shown
        if solution and self.board and not edited:
            self.board = Storyboard(solution, self.board.context.studied)
            self._show(self.index, self.t)
            return
        self.pause()
        self.board = Storyboard(solution) if solution else None
        self._show(self.board.step_at(self._place) if self.board else 0, 1.0)
