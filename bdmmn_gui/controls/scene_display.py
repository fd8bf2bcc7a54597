"""Puts the model's current Scene on the canvas, and points the camera at it."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import partial

from PySide6.QtCore import QObject, QTimer, Signal

from bdmmn_gui.controls.gliding import Glide
from bdmmn_gui.model import tasks
from bdmmn_gui.model.jobs import Job
from bdmmn_gui.model.state import State
from bdmmn_gui.page.viewport import FLIGHT_SECONDS, framing, hides_detail
from bdmmn_gui.panels.drawing_area import DrawingArea
from bdmmn_gui.story.algorithm.story import Algorithm
from bdmmn_gui.story.comparison import Comparison, Differences, awaited_scene, without_lengths
from bdmmn_gui.story.scene import Box, Scene
from bdmmn_gui.story.terminals_only import terminals_scene
from bdmmn_gui.story.words import METHOD_NAMES
from solver.solution import Method

_COMPARED_IN_PLACE = 50_000  # streets
_PATIENCE_MS = 700
_BUILDING = "Working out this step…"
_TOO_CLOSE = "Some lines here are too close to tell apart. E spaces them evenly."
_ONE_TERMINAL = "A lone terminal needs no street. Click to add another."


class SceneDisplay(QObject):
    scene_changed = Signal()  # to one of another step, drawing or spacing

    def __init__(self, state: State, area: DrawingArea) -> None:
        super().__init__(area)
        self._state, self._area = state, area
        self._still: tuple[Scene, ...] = ()  # a comparison, or terminals with no network
        self._still_of: object = None  # the networks that were compared
        self._differences: tuple[Differences, Differences] | None = None
        self._failed: list[bool] = []  # whether each of them failed the verifier
        self._patience = QTimer(self, singleShot=True, interval=_PATIENCE_MS)
        self._patience.timeout.connect(lambda: area.toast.announce(_BUILDING))
        self._comparing = Job(self._show_differences, self)
        self.last_pair: tuple[Method, Method] | None = None  # which Compare returns to
        self._follow_next = self._hinted = False
        self.glide = Glide(self)
        self.glide.valueChanged.connect(self._show_moment)
        self.glide.stateChanged.connect(self._show_moment)
        playback = state.playback
        playback.navigated.connect(self._leave_comparison)
        playback.step_changed.connect(self._check_comparison)
        playback.step_changed.connect(self._show_step)
        playback.moved.connect(self._show_moment)
        playback.playing_changed.connect(self._take_over)
        state.analysis.changed.connect(self._check_comparison)
        state.document.changed.connect(area.camera.hold)
        state.document.restyled.connect(self._show_step)
        state.document.opened.connect(self._show_opened)
        state.view.options_changed.connect(self._show_step)
        state.view.morphed.connect(self.reframe)
        self._show_step()

    def fit(self) -> None:
        """The whole drawing. Steps move the camera again from here on."""
        self._frame(None, animate=True)

    def reveal(self, terminal: int) -> None:
        """Brings a terminal into view, if it is not."""
        canvas = self._area.canvas
        if not canvas.rect().contains(
            canvas.position_of(canvas.shown.terminals[terminal]).toPoint()
        ):
            self.fit()

    @contextmanager
    def keeping_in_place(self, terminal: int) -> Iterator[None]:
        """While the canvas changes its size."""
        canvas, camera = self._area.canvas, self._area.camera
        spot, yielded = canvas.shown.terminals[terminal], camera.yielded
        before, scale = canvas.position_of(spot), camera.viewport.scale
        yield
        camera.zoom(scale / camera.viewport.scale)
        shift = before - canvas.position_of(spot)
        camera.pan(shift.x(), shift.y())
        camera.yielded = yielded
        self.reveal(terminal)

    def reframe(self) -> None:
        """After the canvas has changed its size by much."""
        self._follow(animate=False)

    def compare(self, on: bool) -> None:
        """With the last pair of methods, and still on the staircase that was in view."""
        analysis, playback = self._state.analysis, self._state.playback
        if playback.kind.mode == "build":
            self._state.workbench.compare(on)
            self.reframe()
            return
        story, staircase = playback.story, playback.entry.staircase if playback.entry else None
        other: Method = "exact" if analysis.method == "paper" else analysis.method
        self.show_comparison((self.last_pair or ("paper", other)) if on else None)
        if on and story and staircase is not None and not self._area.camera.yielded:
            self._frame(story.context.around(staircase), animate=False)

    def show_comparison(self, methods: tuple[Method, Method] | None) -> None:
        playback = self._state.playback
        playback.pause()
        if playback.kind is not Algorithm:
            playback.tell(Algorithm, resume=True)
        playback.show_end()
        self._state.analysis.compare(methods)
        self.reframe()

    def go_to_staircase(self, staircase: int, from_start: bool = False) -> None:
        """To its finished completion or its first step. A comparison only looks there."""
        playback = self._state.playback
        if not (story := playback.study(staircase)):
            return
        self._area.camera.yielded = False
        if self._state.analysis.compared and not from_start:
            self._frame(story.context.around(staircase), animate=True)
        elif from_start:
            playback.go_to(story.steps_of(staircase=staircase)[0])
        else:
            playback.go_to(story.steps_of(staircase=staircase)[-1])

    def _scenes(self) -> tuple[Scene, ...]:
        state, playback = self._state, self._state.playback
        if playback.story and not state.analysis.compared:
            return playback.scenes(state.view.options)
        self._still = self._still or self._comparison() or self._bare()
        return self._still

    def _bare(self) -> tuple[Scene, ...]:
        analysis, points = self._state.analysis, self._state.document.points
        caption = f"These {len(points):,} terminals have no network yet."
        if len(points) < 2:
            caption = _ONE_TERMINAL * len(points)
        tied = analysis.ties.marked if analysis.ties else None
        scene = terminals_scene(
            points, caption, tied, self._state.view.options, self._state.document.drawing.names
        )
        return (scene,) * (2 if analysis.compared and len(points) > 1 else 1)

    def _comparison(self) -> tuple[Scene, ...]:
        analysis, story = self._state.analysis, self._state.playback.story
        if not (analysis.compared and story):
            return ()
        options = self._state.view.options
        axes = story.axes(options.evenness)
        left, right = map(analysis.solution, analysis.compared)
        if left and right and self._differences:
            scenes = Comparison((left, right), self._differences).scenes(axes, options)
        else:
            scenes = tuple(
                awaited_scene(solution, story.solution, METHOD_NAMES[method], axes, options)
                for solution, method in zip((left, right), analysis.compared, strict=True)
            )
        failed = [analysis.has_failed(each) for each in (left, right)]
        return without_lengths(scenes, failed) if any(failed) else scenes

    @property
    def _awaits_step(self) -> bool:
        """Meanwhile the last picture stays."""
        return self._state.playback.is_building and not self._state.analysis.compared

    def _show_step(self) -> None:
        self._still = ()
        if self._awaits_step:
            self._patience.start()
            return
        self._patience.stop()
        if self._area.toast.text() == _BUILDING:
            self._area.toast.hide()
        self._show_moment()
        self.scene_changed.emit()
        if self._follow_next:
            self._follow_next = False
            self._follow(animate=True)

    def _show_moment(self) -> None:
        if not self._awaits_step:
            self._area.show_scenes(tuple(map(self.glide.applied, self._scenes())))

    def _show_opened(self) -> None:
        self._hinted = False
        self._state.analysis.compare(None)
        self.last_pair = None
        self._frame(None, animate=False)

    def _check_comparison(self) -> None:
        analysis = self._state.analysis
        self.last_pair = analysis.compared or self.last_pair
        solutions = [analysis.solution(method) for method in analysis.compared or ()]
        compared = [(each.completion, each.flipped) if each else None for each in solutions]
        failed = [analysis.has_failed(each) for each in solutions]
        verdict_changed, self._failed = any(failed) and failed != self._failed, failed
        if (analysis.compared, compared) != self._still_of:
            self._still_of, self._differences = (analysis.compared, compared), None
            self._comparing.abandon()
            completions = [each.completion for each in solutions if each]
            if len(completions) == 2:
                brief = sum(len(each.streets) for each in completions) <= _COMPARED_IN_PLACE
                self._comparing.start(tasks.compare, *completions, in_place=brief)
            if not self._differences:
                self._show_step()
        elif verdict_changed:
            self._show_step()

    def _show_differences(self, found: tuple[Differences, Differences]) -> None:
        self._differences = found
        self._show_step()

    def _leave_comparison(self) -> None:
        if self._state.analysis.compared:
            self._state.analysis.compare(None)
        self._follow_next = True
        if self._state.playback.kind.mode == "learn":
            self._area.camera.yielded = False  # a lesson's step must show what it speaks of

    def _take_over(self) -> None:
        if self._state.playback.playing:
            self._area.camera.yielded = False

    def _follow(self, animate: bool) -> None:
        scene, camera = self._area.canvas.shown, self._area.camera
        if camera.yielded:
            return
        self._frame(scene.focus, animate)
        may_hint = animate and not (self._hinted or self._state.view.even)
        if may_hint and hides_detail(scene, camera.goal):
            self._hinted = True
            self._area.toast.announce(_TOO_CLOSE)

    def _frame(self, focus: Box | None, animate: bool) -> None:
        preferences = self._state.preferences
        moving = animate and not preferences.reduce_motion
        seconds = FLIGHT_SECONDS / max(preferences.speed, 1) if moving else 0
        scene = replace(self._area.canvas.shown, focus=focus, groups=())
        if self._area.camera.frame(partial(framing, scene), seconds):
            self._state.playback.wait(seconds * preferences.speed)
