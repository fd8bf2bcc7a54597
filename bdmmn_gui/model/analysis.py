"""What is known about the current terminals. An edit drops all of it, so nothing stale shows."""

from dataclasses import replace

from PySide6.QtCore import QObject, QTimer, Signal

from bdmmn_gui.model import tasks
from bdmmn_gui.model.document import Document
from bdmmn_gui.model.jobs import Interrupted, Job
from bdmmn_gui.model.preferences import Preferences
from bdmmn_gui.model.verification import Verification
from solver import InputError, Solution, Verdict
from solver.solution import Method

# Numbers of terminals.
_ALL_AT_ONCE = 60  # verified and compared within the frame
_OPTIMUM_UNASKED = 1_000
_EMPTY_RECTANGLES_UNASKED = 200_000

_SETTLE_MS = 150


class Analysis(QObject):
    network_changed = Signal(bool)  # `shown` did; true if an edit was the cause
    changed = Signal()  # anything did, but for `fraction`
    progressed = Signal()  # `fraction` did

    def __init__(self, document: Document, preferences: Preferences) -> None:
        super().__init__()
        self._document, self._preferences = document, preferences
        self.method: Method = "paper"
        self.compared: tuple[Method, Method] | None = None
        self.shown: Solution | None = None  # the paper's network, until `method`'s is there
        self.ties: tasks.Ties | None = None
        self.solve_error: InputError | None = None  # any other reason why there is no network
        # Why the verifier or another method gave no answer.
        self.background_error: InputError | None = None
        self.fraction = 0.0  # of the solve that is under way, or else of the verifier's check
        self.search: tuple[float, str] | None = None  # the exact method's progress
        self._solutions: dict[Method, Solution] = {}

        self._solving = Job(self._solved, self)
        self._solving.failed.connect(self._refused)
        self._verification = Verification(self._verified, self)
        self._verifying = self._verification.job
        self._searching, self._filling = Job(self._found, self), Job(self._found, self)
        self._searching.progressed.connect(self._searched)
        for job in (self._verifying, self._searching, self._filling):
            job.failed.connect(self._failed)
        for job in (self._solving, self._verifying):
            job.progressed.connect(self._advanced)
        # Work in other processes waits until the mouse rests.
        self._settled = QTimer(self, singleShot=True, interval=_SETTLE_MS)
        self._settled.timeout.connect(self.catch_up)
        document.changed.connect(self.restart)
        document.restyled.connect(self._restyle)
        self._names = document.drawing.names
        self.restart()

    @property
    def solving(self) -> bool:
        return not (self.shown or self.ties or self.solve_error)

    @property
    def verdict(self) -> Verdict | None:
        """On `shown`."""
        return self._verification.verdict(self.shown)

    @property
    def verifying(self) -> bool:
        """Whether a verdict on `shown` is still to come."""
        shown = self.shown
        return bool(shown and not (self.verdict or self._verification.has_given_up(shown)))

    @property
    def faults(self) -> list[tuple[Solution, str]]:
        """The networks on screen that failed the verifier, each with the reason."""
        judged = ((each, self._verification.verdict(each)) for each in self._on_screen)
        return [(each, said.message) for each, said in judged if said and not said.valid]

    @property
    def optimum(self) -> Solution | None:
        """A network that is proven to be shortest, whichever method found it."""
        found = filter(None, map(self.solution, self._solutions))
        return next((each for each in found if each.optimal and not self.has_failed(each)), None)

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

    @property
    def _on_screen(self) -> list[Solution]:
        """The stories draw the paper's network too, and measure against the optimum."""
        methods: tuple[Method, ...] = (*(self.compared or ()), "paper")
        if self.shown and not self._solutions["paper"].optimal:
            methods += ("exact",)
        found = filter(None, (self.shown, *map(self.solution, methods)))
        return list({each.method: each for each in found}.values())

    def has_failed(self, solution: Solution | None) -> bool:
        verdict = self._verification.verdict(solution)
        return verdict is not None and not verdict.valid

    def _is_asked_for(self, method: Method) -> bool:
        return method in (self.method, *(self.compared or ()))

    def solution(self, method: Method) -> Solution | None:
        found = self._solutions.get(method)
        if found is None:
            return None
        drawing, blocks = self._document.drawing, len(found.stages.blocks)
        # A move can merge blocks for a while, and their flips wait for them.
        flipped = (block for block in drawing.flipped if block < blocks)
        self._solutions[method] = found = found.with_flipped(flipped).with_names(drawing.names)
        return found

    def restart(self) -> None:
        self.abandon()
        self._verification.forget()
        self._solutions, self._names, self.fraction = {}, self._document.drawing.names, 0.0
        self.shown = self.ties = self.search = None
        self.solve_error = self.background_error = None
        self._settled.start()
        self._solving.start(tasks.solve_if_brief, self._document.points, self._names, in_place=True)

    def abandon(self) -> None:
        self._settled.stop()
        for job in self._jobs:
            job.abandon()

    def catch_up(self) -> None:
        """Starts the work that is due in other processes, without waiting for further edits."""
        self._settled.stop()
        if self.solving and not self._solving.running:
            self._solving.start(tasks.solve, self._document.points, self._names)
        if self.shown is None:
            return
        self._verification.check_next(self._on_screen)
        if self.background_error:
            return
        # What nobody has asked for waits for the verdict, and then needs no further worker.
        is_cheap = len(self.shown.terminals) <= _EMPTY_RECTANGLES_UNASKED
        wanted = (is_cheap and self.verdict) or self._is_asked_for("empty-rectangles")
        if wanted and not ("empty-rectangles" in self._solutions or self._filling.running):
            self._filling.start(tasks.empty_rectangles, self._solutions["paper"])
        if self.search_is_due:
            self.find_optimum()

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
            limit = self._preferences.time_limit
            self._searching.start(tasks.exact, paper, limit, in_place=paper.optimal)
            self.changed.emit()

    def stop_search(self) -> None:
        self._searching.stop()

    def _solved(self, outcome: Solution | tasks.Ties | None) -> None:
        is_at_rest = not self._settled.isActive()  # as it is after a solve in a worker
        if isinstance(outcome, tasks.Ties):
            self.ties = replace(outcome, names=self._names)
        elif outcome:
            self._solutions["paper"] = outcome
            if len(outcome.terminals) <= _ALL_AT_ONCE:
                self._fill_in_at_once(outcome)
            self.shown = self.solution(self.method) or self.solution("paper")
            self._schedule()
        self._announce_edit()
        if is_at_rest:
            self.catch_up()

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

    def _restyle(self) -> None:
        """Messages name terminals, so they follow a new name."""
        old, self._names = self._names, self._document.drawing.names
        if self.ties:
            self.ties = replace(self.ties, names=self._names)
        if old is not self._names and type(self.solve_error) is InputError:
            self.restart()
        else:
            self._reshow()

    def _reshow(self) -> None:
        shown = self.solution(self.method) or self.solution("paper")
        old = self.shown
        self.shown = shown
        self._schedule()
        if shown and old and _identity(shown) != _identity(old):
            self.network_changed.emit(False)
        self.changed.emit()

    def _schedule(self) -> None:
        self._verification.drop_all_but(self._on_screen)
        if self.shown and not self._verifying.running:
            self.fraction = 0.0
            if len(self.shown.terminals) <= _ALL_AT_ONCE:
                self._verification.check_at_once(self._on_screen)
        self._settled.start()

    def _verified(self) -> None:
        self.fraction = 0.0
        self.catch_up()
        self.changed.emit()

    def _advanced(self, fraction: float) -> None:
        self.fraction = fraction
        self.progressed.emit()

    def _searched(self, fraction: float, text: str) -> None:
        self.search = fraction, text
        self.changed.emit()

    def _refused(self, error: InputError) -> None:
        self.solve_error = error
        self._announce_edit()

    def _failed(self, error: InputError) -> None:
        self.background_error = error
        self.search = self.search if self._searching.running else None
        self._settled.start()  # another network may be waiting for the verifier
        self.changed.emit()

    def _announce_edit(self) -> None:
        self.network_changed.emit(True)
        self.changed.emit()


def _identity(solution: Solution) -> object:
    return solution.method, solution.completion, solution.flipped, solution.names
