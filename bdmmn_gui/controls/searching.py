"""Find a worse input: runs the search, and moves the drawing to each worse one that it finds."""

from functools import cached_property

import numpy as np
from PySide6.QtCore import QObject, QTimer

from bdmmn_gui.controls.scene_display import SceneDisplay
from bdmmn_gui.model.jobs import Job
from bdmmn_gui.model.searching import News, find_worse
from bdmmn_gui.model.state import State
from bdmmn_gui.panels.drawing_area import DrawingArea
from bdmmn_gui.panels.search_bar import SearchBar
from bdmmn_gui.story.words import METHOD_NAMES, sentence
from solver.errors import InputError
from solver.hard_inputs import FEWEST, MOST, Against

_REST_MS = 1000  # each input stays long enough to be seen
_EDIT = "Find a worse input"
_EVEN = "Hard inputs have tiny gaps beside huge ones, so they are drawn with even spacing (E)."


class Searching(QObject):
    """Any other edit, and so Undo too, ends the search and closes its bar."""

    def __init__(self, state: State, area: DrawingArea, display: SceneDisplay) -> None:
        super().__init__(area)
        self._state, self._area, self._display = state, area, display
        self.job = Job(self._finish, self)
        self.job.progressed.connect(self._hear)
        self.job.failed.connect(self._fail)
        self._resting = QTimer(self, singleShot=True, interval=_REST_MS)
        self._seed = 0  # counts the searches, so that each takes a new course
        self._start = state.document.drawing
        self._gesture = object()
        self._is_open = self._is_editing = False
        self._index = 0  # in the undo stack
        # The index after the edit that switched even spacing on, until the user switches it.
        self._spaced_from: int | None = None
        state.view.mode_changed.connect(self._yield_spacing)
        state.document.histories.indexChanged.connect(self._follow_history)
        state.document.edited.connect(self._yield_to_edit)

    @cached_property
    def bar(self) -> SearchBar:
        """Made when first needed, since a plot would slow the window's start."""
        bar = SearchBar(self._state.view)
        bar.pressed.connect(lambda: self.job.stop() if self.job.running else self.start())
        bar.dismissed.connect(self.close)
        self._area.add_bar(bar)
        return bar

    def start(self) -> None:
        state = self._state
        if self.job.running:
            return
        if obstacle := self._obstacle():
            self._area.toast.announce(obstacle)
            return
        methods = state.analysis.compared or (state.analysis.method,)
        against: Against = "empty-rectangles" if "empty-rectangles" in methods else "paper"
        self._start, self._gesture, self._is_open = state.document.drawing, object(), True
        self.bar.begin(METHOD_NAMES[against])
        self.bar.show()
        self._area.banners.withdraw("notes")
        state.playback.pause()
        if state.playback.kind.mode == "watch":
            state.playback.show_end()
        self._refit()
        self._resting.start()
        self.job.start(find_worse, state.document.points, against, self._seed)
        self._seed += 1

    def close(self) -> None:
        """The terminals stay where they are."""
        self.job.abandon()
        if self._is_open:
            self._is_open = False
            self.bar.hide()

    def _obstacle(self) -> str:
        document, ties = self._state.document, self._state.analysis.ties
        if document.visiting:
            return "A puzzle’s terminals stay as they are."
        if not FEWEST <= len(document.points) <= MOST:
            return (
                f"The search takes from {FEWEST} to {MOST} terminals, and this drawing has "
                f"{len(document.points):,}."
            )
        return (
            f"The search needs a network, but {ties.example}. Separate ties first." if ties else ""
        )

    def _hear(self, _: float, news: News) -> None:
        self.bar.record(news)
        if not self._resting.isActive():
            self._adopt(news)

    def _finish(self, news: News) -> None:
        self.bar.record(news)
        self._adopt(news)
        is_unchanged = np.array_equal(news.points, self._start.points)
        self.bar.end("Found no worse input." if is_unchanged else "Found a worse input.")

    def _fail(self, error: InputError) -> None:
        self.bar.end("The search ended early.")
        self._area.toast.announce(sentence(str(error)))

    def _adopt(self, news: News) -> None:
        document = self._state.document
        self.bar.show_ratio(news.ratio)
        if np.array_equal(news.points, document.points):
            return
        if not self._state.preferences.reduce_motion:
            self._display.glide.start_from(self._area.canvas.shown.terminals)
        is_first, self._is_editing = document.drawing is self._start, True
        try:
            worse = self._start.with_points(news.points.copy())
            document.edit(worse, _EDIT, self._gesture)
        finally:
            self._is_editing = False
        if is_first and not self._state.view.even:
            self._spaced_from = self._index
            self._state.view.set_even(True)
            self._area.toast.announce(_EVEN)
        self._refit()
        self._resting.start()

    def _refit(self) -> None:
        self._area.camera.yielded = False
        self._display.reframe()

    def _follow_history(self, index: int) -> None:
        """Undoing a search, or redoing it, changes the drawing's size altogether."""
        before, self._index = self._index, index
        history, spaced = self._state.document.history, self._spaced_from
        if spaced is not None and history.text(spaced - 1) != _EDIT:
            self._spaced_from = None
        elif spaced is not None and (index >= spaced) != (before >= spaced):
            self._state.view.set_even(index >= spaced, animate=False)
        if index != before and history.text(min(index, before)) == _EDIT:
            self._refit()

    def _yield_spacing(self) -> None:
        spaced = self._spaced_from
        if spaced is not None and self._state.view.even != (self._index >= spaced):
            self._spaced_from = None

    def _yield_to_edit(self) -> None:
        if not self._is_editing:
            self._display.glide.stop()
            self.close()
