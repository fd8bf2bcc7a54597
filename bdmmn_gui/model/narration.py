"""Which story is told, kept up to date with all that it reads."""

from dataclasses import replace
from typing import Any

from PySide6.QtCore import QObject, QTimer, Signal

from bdmmn_gui.model import tasks
from bdmmn_gui.model.analysis import Analysis
from bdmmn_gui.model.document import Document
from bdmmn_gui.model.jobs import Job
from bdmmn_gui.model.workbench import Workbench
from bdmmn_gui.story.context import StoryContext
from bdmmn_gui.story.story import Story
from solver.solution import Solution

_SETTLE_MS = 200


class Narration(QObject):
    retold = Signal(bool)  # `story` is another object; true if its steps may be others too

    def __init__(
        self, document: Document, analysis: Analysis, workbench: Workbench, kind: type[Story]
    ) -> None:
        super().__init__()
        self._document, self._analysis, self._workbench = document, analysis, workbench
        self.kind = kind
        self.story: Story | None = None  # None while there is no network to tell of
        self._studied: int | None = None
        self._prepared: dict[type[Story], object] = {}
        self._preparing = Job(self._take_prepared, self)
        self._settled = QTimer(self, singleShot=True, interval=_SETTLE_MS)
        self._settled.timeout.connect(self._prepare)
        analysis.network_changed.connect(self._follow_network)
        for signal in (analysis.changed, document.selection_changed, document.streets_changed):
            signal.connect(self._follow_readings)
        workbench.changed.connect(self._follow_readings)

    @property
    def busy(self) -> bool:
        return self._settled.isActive() or self._preparing.running

    def tell(self, kind: type[Story]) -> None:
        self.kind = kind
        self._retell(replanned=True)

    def study(self, staircase: int) -> None:
        """Give this staircase all its steps."""
        if self.story and not self.story.context.detailed and self._studied != staircase:
            self._studied = staircase
            self._retell(replanned=True)

    def abandon(self) -> None:
        self._settled.stop()
        self._preparing.abandon()

    def _readings(self) -> dict[str, Any]:
        """Of the context's optional fields, those that the story shows."""
        chosen, exact = self._document.selection, self._analysis.solution("exact")
        has_failed = self._analysis.has_failed
        known = {
            "selection": tuple(chosen.tolist()) if len(chosen) <= 2 else (),
            "optimum": exact if exact and exact.optimal and not has_failed(exact) else None,
            "failed": has_failed(self._solution()),
            "segments": self._document.drawing.segments,
            "aids": self._workbench.aids() if "aids" in self.kind.reads else None,
            "prepared": self._prepared.get(self.kind),
        }
        return {field: known[field] for field in self.kind.reads}

    def _follow_network(self, edited: bool) -> None:
        if edited:
            self._studied, self._prepared = None, {}
        self._retell(replanned=edited)

    def _follow_readings(self) -> None:
        if story := self.story:
            readings = self._readings()
            if not all(_is_same(getattr(story.context, f), now) for f, now in readings.items()):
                self.story = self.kind(replace(story.context, **readings))
                self.retold.emit(False)

    def _solution(self) -> Solution | None:
        # Only the algorithm's own run ends in another method's network.
        watching = self.kind.mode == "watch"
        return self._analysis.shown if watching else self._analysis.solution("paper")

    def _retell(self, replanned: bool) -> None:
        solution = self._solution()
        self.story = None
        self.abandon()
        if solution and len(solution.terminals) > 1:
            self.story = self.kind(StoryContext(solution, self._studied, **self._readings()))
            if "prepared" in self.kind.reads and self.kind not in self._prepared:
                self._settled.start()
        self.retold.emit(replanned)

    def _prepare(self) -> None:
        if self.story:
            self._preparing.start(tasks.prepare, self.kind, self.story.solution)

    def _take_prepared(self, prepared: object) -> None:
        self._prepared[self.kind] = prepared
        self._follow_readings()


def _is_same(old: Any, new: Any) -> bool:
    """A flipped copy of the optimum is made anew at each asking, but has the same streets."""
    if isinstance(new, tuple):
        return bool(old == new)
    return getattr(old, "completion", old) is getattr(new, "completion", new)
