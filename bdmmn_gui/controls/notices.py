"""Keeps the banners in step with the model: why there is no network, and what can be done."""

from PySide6.QtCore import QObject, QTimer

from bdmmn_gui.controls.editing import Editing
from bdmmn_gui.model.jobs import Interrupted
from bdmmn_gui.model.state import State
from bdmmn_gui.model.worker import InternalError
from bdmmn_gui.panels.banners import Banners
from bdmmn_gui.story.words import network_name, sentence
from solver.errors import InputError

_PATIENCE_MS = 500
_SOLVING = "Solving…"


class Notices(QObject):
    def __init__(self, state: State, banners: Banners, editing: Editing) -> None:
        super().__init__(banners)
        self._analysis, self._banners, self._editing = state.analysis, banners, editing
        self._search_notes = self._recovery_error = ""
        self._slow = QTimer(self, singleShot=True, interval=_PATIENCE_MS)
        self._slow.timeout.connect(self._show_solving)
        state.analysis.changed.connect(self._refresh)
        state.analysis.progressed.connect(self._show_fraction)
        state.recovery.failed.connect(self._warn_of_recovery)

    def _refresh(self) -> None:
        analysis, banners = self._analysis, self._banners
        if analysis.ties:
            text = (
                f"No network exists: {analysis.ties.example}, and their one shared line cannot "
                f"run both ways. {analysis.ties.marked.sum():,} terminals are tied."
            )
            choices = {"Separate ties": self._editing.separate_ties}
            banners.post("network", text, choices, warning=True)
        elif problem := analysis.solve_error or analysis.background_error:
            again = {"Try again": analysis.restart} if isinstance(problem, Interrupted) else None
            is_ours = isinstance(problem, InternalError)
            banners.post("network", sentence(str(problem)), again, warning=True, alarm=is_ours)
        elif not (analysis.solving and banners.text("network") == _SOLVING):
            banners.withdraw("network")
            self._slow.start()
        self._show_fraction()
        self._show_faults()
        exact = analysis.solution("exact")
        notes = " ".join(exact.notes) if exact and not analysis.search else ""
        if notes != self._search_notes:
            self._search_notes = notes
            banners.withdraw("search")
            if notes:
                banners.post("search", f"The optimum is not proven. {notes}")

    def _show_solving(self) -> None:
        if self._analysis.solving:
            cancel = {"Cancel": self._analysis.cancel_solving}
            self._banners.post("network", _SOLVING, cancel, busy=True)
            self._show_fraction()

    def _show_fraction(self) -> None:
        self._banners.advance("network", self._analysis.fraction)

    def _show_faults(self) -> None:
        faults = self._analysis.faults
        said = " ".join(f"{network_name(each)} is not valid: {why}." for each, why in faults)
        if said:
            self._banners.post("fault", f"✗ {said} This is a fault in bdmmn.", alarm=True)
        else:
            self._banners.withdraw("fault")

    def _warn_of_recovery(self, error: InputError) -> None:
        if not self._recovery_error:  # once is enough
            self._recovery_error = f"Unsaved work cannot be recovered after a crash: {error}."
            self._banners.post("recovery", self._recovery_error, warning=True)
