"""What Build is doing: the pen in hand, the aids that are on, and edits of the streets."""

from typing import Literal

from PySide6.QtCore import QObject, QTimer, Signal

from bdmmn_gui.model import tasks
from bdmmn_gui.model.analysis import Analysis
from bdmmn_gui.model.document import Document
from bdmmn_gui.model.drawing import Drawing
from bdmmn_gui.model.jobs import Job
from bdmmn_gui.story.build.aids import MOST_TABULATED, Aids, Rival
from solver.arrays import Floats, Ints
from solver.building.survey import Survey
from solver.solution import Method
from solver.streets import difference
from solver.verifier import Verdict

Pen = Literal["lay", "erase", "terminals"]
_SETTLE_MS = 200


class Workbench(QObject):
    """What is known of a drawing is kept with that drawing, so none of it outlives an edit."""

    changed = Signal()

    def __init__(self, document: Document, analysis: Analysis) -> None:
        super().__init__()
        self._document, self._analysis = document, analysis
        self.pen: Pen = "lay"
        self.shows_unneeded = self.comparing = False
        self.rival: Method = "paper"
        self._hinted: Drawing | None = None
        self._surveyed: tuple[Drawing, Survey] | None = None
        self._verified: tuple[Drawing, Verdict | None] | None = None
        self._verifying = Job(self._take_verdict, self)
        self._settled = QTimer(self, singleShot=True, interval=_SETTLE_MS)
        self._settled.timeout.connect(self._verify)
        document.edited.connect(self._forget)
        document.selection_changed.connect(self._make_way_for_pair)
        document.opened.connect(lambda: self.compare(False))

    @property
    def busy(self) -> bool:
        return self._settled.isActive() or self._verifying.running

    @property
    def survey(self) -> Survey | None:
        """None while there is no grid to build on."""
        drawing, paper = self._document.drawing, self._analysis.solution("paper")
        if not paper or len(drawing.points) < 2:
            return None
        if not (self._surveyed and self._surveyed[0] is drawing):
            self._surveyed = drawing, Survey.of(paper, drawing.segments)
        return self._surveyed[1]

    def aids(self) -> Aids:
        """For the story. Asking is what sets the verifier going on a large drawing."""
        drawing, analysis = self._document.drawing, self._analysis
        verified = self._verified if self._verified and self._verified[0] is drawing else None
        if not verified and len(drawing.points) > MOST_TABULATED and len(drawing.segments):
            self._settled.start()
        rival = analysis.solution(self.rival) or analysis.solution("paper")
        return Aids(
            self._hinted is drawing,
            self.shows_unneeded,
            Rival.of(rival) if rival and self.comparing else None,
            drawing.claimed_length,
            verified[1] if verified else None,
            self.survey,
        )

    def take_pen(self, pen: Pen) -> None:
        self.pen = pen
        self.changed.emit()

    def show_hint(self, shown: bool) -> None:
        self._hinted = self._document.drawing if shown else None
        if shown:
            self.comparing = False
            self._document.select([])
        self.changed.emit()

    def show_unneeded(self, shown: bool) -> None:
        self.shows_unneeded = shown
        if shown:
            self.comparing, self._hinted = False, None
            self._document.select([])
        self.changed.emit()

    def compare(self, on: bool, rival: Method | None = None) -> None:
        self.comparing, self.rival, self._hinted = on, rival or self.rival, None
        self.changed.emit()

    def set_streets(self, streets: Ints, text: str) -> None:
        """One undo entry, or none if nothing would change."""
        if survey := self.survey:
            old = survey.streets
            if len(difference(streets, old)) or len(difference(old, streets)):
                self.set_segments(survey.segments(streets), text)

    def set_segments(self, segments: Floats, text: str) -> None:
        drawing = self._document.drawing
        if segments.tobytes() != drawing.segments.tobytes():
            self._document.edit(drawing.with_segments(segments), text)

    def abandon(self) -> None:
        self._settled.stop()
        self._verifying.abandon()

    def _forget(self) -> None:
        self._verifying.abandon()
        self._hinted = self._verified = None
        if self._surveyed and self._surveyed[0] is not self._document.drawing:
            self._surveyed = None

    def _make_way_for_pair(self) -> None:
        if len(self._document.selection) == 2 and (self.comparing or self._hinted):
            self.compare(False)

    def _verify(self) -> None:
        self._verified = self._document.drawing, None
        self._verifying.start(tasks.verify_drawing, self._document.drawing)

    def _take_verdict(self, verdict: Verdict) -> None:
        self._verified = self._document.drawing, verdict
        self.changed.emit()
