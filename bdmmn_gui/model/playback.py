"""Which step is shown, and how far its motion has come."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

from PySide6.QtCore import QElapsedTimer, QObject, Qt, QTimer, Signal

from bdmmn_gui.model.narration import Narration
from bdmmn_gui.model.preferences import Preferences
from bdmmn_gui.model.step_builder import StepBuilder
from bdmmn_gui.story.scene import Scene
from bdmmn_gui.story.staging import ViewOptions
from bdmmn_gui.story.step import Entry, Step
from bdmmn_gui.story.story import Place, Story

SPEEDS = (0.25, 0.5, 1.0, 1.5, 2.0, 4.0)
_FRAME_MS = 16
_LONGEST_FRAME = 0.25  # seconds; a stall must not skip a step's motion


@dataclass(frozen=True)
class Interlude:
    """A question or its verdict, which comes before a step and has no number of its own."""

    step: Step
    seconds: float
    stopped_play: bool


class Playback(QObject):
    navigated = Signal()  # the user or Play went to a step; comes before `step_changed`
    step_changed = Signal()  # for any reason, edits included
    moved = Signal()  # the step or `t` changed
    playing_changed = Signal()
    story_changed = Signal()  # to one of another kind

    def __init__(self, narration: Narration, preferences: Preferences) -> None:
        super().__init__()
        self._narration, self._preferences = narration, preferences
        self.index = 0
        self.t = 1.0
        self.playing = False
        self.interlude: Interlude | None = None
        # Offered each step that is reached from the one before. True if it interposed something.
        self.interrupts: Callable[[int], bool] = lambda index: False
        self._previewed: Step | None = None
        self._left_interlude: type[Story] | None = None  # in this story, to look at another
        self.came_from: type[Story] | None = None  # the story that `go_back` returns to
        # The user's choice in each story, which the drawing may lack for now.
        self._places: dict[type[Story], Place] = {}
        self._seconds = 0.0  # since the motion began
        self._clock = QElapsedTimer()
        self._timer = QTimer(self, interval=_FRAME_MS, timerType=Qt.TimerType.PreciseTimer)
        self._timer.timeout.connect(self._tick)
        self._builder = StepBuilder(self)
        self._builder.built.connect(lambda: self._show(self.index, self.t))
        narration.retold.connect(self._follow)
        self.show_end()

    @property
    def kind(self) -> type[Story]:
        return self._narration.kind

    @property
    def story(self) -> Story | None:
        return self._narration.story

    @property
    def entry(self) -> Entry | None:
        return self.story.entries[self.index] if self.story else None

    @property
    def step(self) -> Step | None:
        if self.interlude:
            return self.interlude.step
        return self._builder.step(self.story, self.index) if self.story else None

    @property
    def is_building(self) -> bool:
        """A large drawing's step takes a moment. `step_changed` comes again once it is there."""
        return self.story is not None and self.step is None

    @property
    def position(self) -> float:
        """Step k spans the positions above k, up to k + 1."""
        return self.index + (0 if self.interlude else self.t)

    def scenes(self, options: ViewOptions) -> tuple[Scene, ...]:
        assert self.story is not None and self.step is not None
        if self._previewed:
            return self.story.scenes_of(self._previewed, 1.0, options)
        return self.story.scenes_of(self.step, self.t, options)

    def preview(self, step: Step | None) -> None:
        """Another picture in place of the step's, until None or the next step."""
        if step is not self._previewed:
            self._previewed = step
            self.moved.emit()

    def interpose(self, index: int, step: Step, seconds: float) -> None:
        """Stops before step `index`, and shows this until the user goes on."""
        stopped = self.playing or bool(self.interlude and self.interlude.stopped_play)
        self.pause()
        moving = not self._preferences.reduce_motion
        self._navigate(index, float(not moving), Interlude(step, seconds, stopped))
        if moving:
            self._run()

    def redraw_interlude(self, step: Step) -> None:
        assert self.interlude is not None
        self.interlude = replace(self.interlude, step=step)
        self.moved.emit()

    def tell(self, kind: type[Story], resume: bool = False, as_aside: bool = False) -> None:
        """Another story, from its start or from where it was left."""
        self.came_from = (self.came_from or self.kind) if as_aside else None
        from_start = not (resume and kind in self._places)
        if from_start:
            self._places.pop(kind, None)
        returns = not from_start and kind is self._left_interlude
        if self.interlude or returns:
            self._left_interlude = self.kind if self.interlude else None
        self._narration.tell(kind)
        self.story_changed.emit()
        if not (returns and self.interrupts(self.index)):
            self.go_to(self.index, animate=from_start)

    def go_back(self) -> None:
        if self.came_from:
            self.tell(self.came_from, resume=True)

    def show_end(self) -> None:
        """Where a newly opened drawing starts. The camera stays as it is."""
        self._places[self.kind] = Place(list(self.kind.chapters)[-1])
        if self.story and (self.interlude or self.index != len(self.story) - 1):
            self.interlude = None
            self._show(len(self.story) - 1, 1.0)

    def go_to(self, index: int, animate: bool = True) -> None:
        if self.story:
            moving = animate and not self._preferences.reduce_motion
            self._navigate(index, 0.0 if moving else 1.0)
            if moving or self.playing:
                self._run()

    def scrub(self, position: float) -> None:
        if self.story:
            self.pause()
            position = min(max(position, 1e-9), len(self.story))
            index = math.ceil(position) - 1
            self._navigate(index, 1.0 if self._preferences.reduce_motion else position - index)

    def scrub_by(self, steps: float) -> None:
        self.scrub(round(self.position + steps, 6))

    def forward(self) -> None:
        if self.interlude and self.interlude.stopped_play:
            self.toggle()
        elif self.interlude:
            self.go_to(self.index)
        elif self.story and self.index + 1 < len(self.story):
            self._enter(self.index + 1)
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
        self.go_to(len(self.story or ()) - 1, animate=False)

    def change_chapter(self, direction: int) -> None:
        """To the first step of the next chapter, or of the previous one."""
        if self.story and self.entry:
            chapters = list(dict.fromkeys(entry.chapter for entry in self.story.entries))
            place = chapters.index(self.entry.chapter) + direction
            if place < len(chapters):
                self.go_to(self.story.steps_of(chapters[max(place, 0)])[0])
            else:
                self.to_end()

    def study(self, staircase: int) -> Story | None:
        """The story, with all the steps of this staircase."""
        self._narration.study(staircase)
        return self.story

    def toggle(self) -> None:
        if self.playing:
            self.pause()
        elif story := self.story:
            self.playing = True
            self.playing_changed.emit()
            if self.interlude:
                self.go_to(self.index)
            elif self.t < 1:
                self._navigate(self.index, self.t)
                self._run()
            else:
                self._enter((self.index + 1) % len(story))

    def pause(self) -> None:
        self._timer.stop()
        if self.playing:
            self.playing = False
            self.playing_changed.emit()

    def close(self) -> None:
        self.pause()
        self._builder.forget()

    def finish_step(self) -> None:
        """Pause, with nothing left half drawn."""
        self.pause()
        if self.t < 1:
            self.t = 1.0
            self.moved.emit()

    def change_speed(self, direction: int) -> None:
        speed = self._preferences.speed
        beyond = [each for each in SPEEDS[::direction] if (each - speed) * direction > 0]
        self._preferences.speed = beyond[0] if beyond else speed

    def wait(self, seconds: float) -> None:
        """Hold back a motion that is about to begin, while the camera travels."""
        if self.t == 0:
            self._seconds = -seconds

    def advance(self, seconds: float) -> None:
        if not (self.story and self.entry and self.step):
            return
        pace = self.story.pace(self.index) if self.playing else 1
        self._seconds += seconds * self._preferences.speed * (pace if self._seconds >= 0 else 1)
        t = max(self.t, min(self._seconds / (self.interlude or self.entry).seconds, 1.0))
        if t != self.t:
            self.t = t
            self.moved.emit()
        if t < 1:
            return
        if not self.playing or self.index == len(self.story) - 1:
            self.pause()
        elif self._seconds >= self.entry.seconds + self.story.hold_seconds(self.index):
            self._enter(self.index + 1)

    def _enter(self, index: int) -> None:
        if not self.interrupts(index):
            self.go_to(index)

    def _tick(self) -> None:
        self.advance(min(self._clock.restart() / 1000, _LONGEST_FRAME))

    def _run(self) -> None:
        self._clock.start()
        self._timer.start()

    def _navigate(self, index: int, t: float, interlude: Interlude | None = None) -> None:
        assert self.story is not None
        self._timer.stop()
        self._places[self.kind] = self.story.place_of(index)
        self.index, self.t, self.interlude = index, t, interlude
        self._seconds = t * self.story.entries[index].seconds if t < 1 else 0.0
        self.navigated.emit()
        self._show(index, t)

    def _show(self, index: int, t: float) -> None:
        self.index, self.t, self._previewed = index, t, None
        self.step_changed.emit()
        self.moved.emit()

    def _follow(self, replanned: bool) -> None:
        """An edit keeps the chapter, and the step if there is still one like it."""
        story, place = self.story, self._places.get(self.kind)
        self._builder.forget()
        index = story.step_at(place) if story and place else 0
        if story and not replanned:
            self._show(index, self.t)
        else:
            self.index, self.interlude = index, None
            self.pause()
            self._show(index, 1.0)
