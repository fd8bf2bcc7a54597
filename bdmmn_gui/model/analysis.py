"""What is known about the current terminals. An edit drops all of it, so nothing stale shows."""

from PySide6.QtCore import QObject, QTimer, Signal

from bdmmn_gui.model import tasks
from bdmmn_gui.model.document import Document
from bdmmn_gui.model.jobs import Interrupted, Job
from bdmmn_gui.model.preferences import Preferences
from bdmmn_gui.model.worker import Channel
from solver import InputError, Solution, Verdict
from solver.solution import Method

# Numbers of terminals.
_ALL_AT_ONCE = 60  # verified and compared within the frame
_OPTIMUM_UNASKED = 1_000
_EMPTY_RECTANGLES_UNASKED = 200_000

_SETTLE_MS = 150


class Analysis(QObject):
    network_changed = Signal(bool)  # `shown` did; true if an edit was the cause
    changed = Signal()  # anything did

    def __init__(self, document: Document, preferences: Preferences) -> None:
        super().__init__()
        self._document, self._preferences = document, preferences
        self.method: Method = "paper"
        self.compared: tuple[Method, Method] | None = None
        self.shown: Solution | None = None  # the paper's network, until `method`'s is there
        self.verdict: Verdict | None = None  # on `shown`
        self.ties: tasks.Ties | None = None
        self.solve_error: InputError | None = None  # any other reason why there is no network
        self.background_error: InputError | None = (
            None  # why the verifier or another method gave no answer
        )
        self.search: tuple[float, str] | None = None  # the exact method's progress
        self._solutions: dict[Method, Solution] = {}

        self._solving = Job(self._solved, self)
        self._solving.failed.connect(self._refused)
        self._verifying = Job(self._verified, self)
        self._searching, self._filling = Job(self._found, self), Job(self._found, self)
        self._searching.progressed.connect(self._searched)
        for job in (self._verifying, self._searching, self._filling):
            job.failed.connect(self._failed)
        # Work in other processes waits until the mouse rests.
        self._settled = QTimer(self, singleShot=True, interval=_SETTLE_MS)
        self._settled.timeout.connect(self._catch_up)
        document.changed.connect(self.restart)
        document.restyled.connect(self._reshow)
        self.restart()

    @property
    def solving(self) -> bool:
        return not (self.shown or self.ties or self.solve_error)

    @property
    def busy(self) -> bool:
        return self._settled.isActive() or any(job.running for job in self._jobs)

    @property
    def search_is_due(self) -> bool:
        """Whether the first search for the optimum runs, or will, without being asked for."""
        is_small = len(self._document.points) <= _OPTIMUM_UNASKED
        wanted = is_small or self._is_asked_for("exact")
        return wanted and "exact" not in self._solutions and not self.background_error

    @property
    def _jobs(self) -> tuple[Job, ...]:
        return self._solving, self._verifying, self._searching, self._filling

    def _is_asked_for(self, method: Method) -> bool:
        return method in (self.method, *(self.compared or ()))

    def solution(self, method: Method) -> Solution | None:
        found = self._solutions.get(method)
        if found is None:
            return None
        drawing, blocks = self._document.drawing, len(found.stages.blocks)
        # A move can merge blocks for a while, and their flips wait for them.
        flipped = (block for block in drawing.flipped if block < blocks)
        return found.with_flipped(flipped).with_names(drawing.names)

    def restart(self) -> None:
        self.abandon()
        self._solutions = {}
        self.shown = self.verdict = self.ties = self.search = None
        self.solve_error = self.background_error = None
        if tasks.solves_briefly(self._document.points):
            self._solving.start(tasks.solve, self._document.points, in_place=True)
        else:
            self._settled.start()
            self._announce_edit()

    def abandon(self) -> None:
        self._settled.stop()
        for job in self._jobs:
            job.abandon()

    def cancel_solving(self) -> None:
        if self.solving:
            self.abandon()
            self._refused(Interrupted("solving was cancelled"))

    def choose(self, method: Method) -> None:
        self.method = method
        self._reshow()

    def compare(self, methods: tuple[Method, Method] | None) -> None:
        self.compared = methods
        self._schedule()
        self.changed.emit()

    def find_optimum(self) -> None:
        paper = self._solutions.get("paper")
        if paper and not self._searching.running:
            self.search, self.background_error = (0.0, ""), None
            brief = paper.optimal and len(paper.terminals) <= _ALL_AT_ONCE
            self._searching.start(tasks.exact, paper, self._preferences.time_limit, in_place=brief)
            self.changed.emit()

    def stop_search(self) -> None:
        self._searching.stop()

    def _solved(self, outcome: Solution | tasks.Ties) -> None:
        if isinstance(outcome, tasks.Ties):
            self.ties = outcome
        else:
            self._solutions["paper"] = outcome
            if len(outcome.terminals) <= _ALL_AT_ONCE:
                self._fill_in_at_once(outcome)
            self.shown = self.solution(self.method) or self.solution("paper")
            self._schedule()
        self._announce_edit()

    def _fill_in_at_once(self, paper: Solution) -> None:
        self._filling.start(tasks.empty_rectangles, paper, in_place=True)
        if paper.optimal:  # then there is nothing to search
            self._searching.start(tasks.exact, paper, self._preferences.time_limit, in_place=True)

    def _found(self, alternative: tasks.Alternative) -> None:
        if alternative.method == "exact":
            self.search = None
        found, known = alternative.beside(self._solutions["paper"]), self._solutions
        earlier = known.get(found.method)
        # A second search that is stopped early must not replace a better answer.
        if earlier is None or found.optimal or found.length <= earlier.length:
            known[found.method] = found
        if self.shown:
            self._reshow()

    def _reshow(self) -> None:
        shown = self.solution(self.method) or self.solution("paper")
        old = self.shown
        if shown and old and _identity(shown) != _identity(old):
            self._verifying.abandon()
            self.shown, self.verdict = shown, None
            self.network_changed.emit(False)
        self._schedule()
        self.changed.emit()

    def _schedule(self) -> None:
        if self.shown and not self.verdict and len(self.shown.terminals) <= _ALL_AT_ONCE:
            self.verdict = tasks.verify(Channel(), self.shown)
        self._settled.start()

    def _catch_up(self) -> None:
        if self.solving and not self._solving.running:
            self._solving.start(tasks.solve, self._document.points)
        if self.shown is None or self.background_error:
            return
        if not (self.verdict or self._verifying.running):
            self._verifying.start(tasks.verify, self.shown)
        is_cheap = len(self.shown.terminals) <= _EMPTY_RECTANGLES_UNASKED
        wanted = is_cheap or self._is_asked_for("empty-rectangles")
        if wanted and not ("empty-rectangles" in self._solutions or self._filling.running):
            self._filling.start(tasks.empty_rectangles, self._solutions["paper"])
        if self.search_is_due:
            self.find_optimum()

    def _verified(self, verdict: Verdict) -> None:
        self.verdict = verdict
        self.changed.emit()

    def _searched(self, fraction: float, text: str) -> None:
        self.search = fraction, text
        self.changed.emit()

    def _refused(self, error: InputError) -> None:
        self.solve_error = error
        self._announce_edit()

    def _failed(self, error: InputError) -> None:
        self.background_error = error
        self.search = self.search if self._searching.running else None
        self.changed.emit()

    def _announce_edit(self) -> None:
        self.network_changed.emit(True)
        self.changed.emit()


def _identity(solution: Solution) -> object:
    return solution.method, solution.completion, solution.flipped, solution.names
