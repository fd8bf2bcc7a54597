"""The verifier's word on each network that has been on screen since the last edit."""

from collections.abc import Callable
from dataclasses import replace

from PySide6.QtCore import QObject

from bdmmn_gui.model import tasks
from bdmmn_gui.model.jobs import Job
from solver import Solution, Verdict
from solver.solution import Completion
from solver.wording import Names

# A flip makes another network, and a new name does not.
_Network = tuple[Completion, frozenset[int]]


class Verification:
    def __init__(self, on_verdict: Callable[[], None], parent: QObject) -> None:
        self._on_verdict = on_verdict
        self._known: dict[_Network, tuple[Verdict, Names]] = {}
        self._subject: Solution | None = None  # of the job
        self._is_in_place = False
        self._given_up: set[_Network] = set()
        self.job = Job(self._take, parent)
        self.job.failed.connect(self._give_up)

    def forget(self) -> None:
        self.job.abandon()
        self._known, self._given_up, self._subject = {}, set(), None

    def verdict(self, solution: Solution | None) -> Verdict | None:
        if solution is None or _network(solution) not in self._known:
            return None
        verdict, names = self._known[_network(solution)]
        # A failure stands while its message is being written anew.
        is_current = verdict.valid or names is solution.names
        return verdict if is_current else replace(verdict, message="checking it again")

    def has_given_up(self, solution: Solution) -> bool:
        return _network(solution) in self._given_up

    def drop_all_but(self, solutions: list[Solution]) -> None:
        if self._subject and _network(self._subject) not in map(_network, solutions):
            self.job.abandon()

    def check_at_once(self, solutions: list[Solution]) -> None:
        for solution in filter(self._is_due, solutions):
            self._start(solution, in_place=True)

    def check_next(self, solutions: list[Solution]) -> None:
        if not self.job.running and (due := next(filter(self._is_due, solutions), None)):
            self._start(due, in_place=False)

    def _is_due(self, solution: Solution) -> bool:
        verdict, names = self._known.get(_network(solution), (None, None))
        is_current = verdict is not None and (verdict.valid or names is solution.names)
        return not (is_current or self.has_given_up(solution))

    def _start(self, solution: Solution, in_place: bool) -> None:
        self._subject, self._is_in_place = solution, in_place
        self.job.start(tasks.verify, solution, in_place=in_place)

    def _take(self, verdict: Verdict) -> None:
        assert self._subject is not None
        self._known[_network(self._subject)] = verdict, self._subject.names
        if not self._is_in_place:
            self._on_verdict()

    def _give_up(self) -> None:
        assert self._subject is not None
        self._given_up.add(_network(self._subject))


def _network(solution: Solution) -> _Network:
    return solution.completion, solution.flipped
