"""One set of terminals beside its proven optimum: measured, stretched, and tidied."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from solver.arrays import Floats
from solver.exact import exact_solution
from solver.hard_inputs.gaps import GapProgram
from solver.hard_inputs.result import HardInput
from solver.methods import solve
from solver.solution import Method

# Tidying may give up this part of what the network wastes.
TIDYING_LOSS = 0.01
_CLOSE = 1e-4


class Stopped(Exception):
    """The time is up, or the user has had enough, before there is a proven ratio."""


@dataclass(frozen=True)
class Judge:
    against: Method
    stopped: Callable[[], bool] | None = None

    def measure(self, points: Floats) -> HardInput:
        network = solve(points, self.against)
        paper = network if self.against == "paper" else solve(points)
        optimum = exact_solution(paper, time_limit=np.inf, cancelled=self.stopped)
        if not optimum.optimal:
            raise Stopped
        return HardInput(network, optimum)

    def stretch(self, points: Floats, enough: float) -> HardInput | None:
        """The terminals with the best gaps for their network, if the ratio reaches `enough`.

        The first rival is the lower bound. No network is shorter, so most terminals are turned
        down before their optimum is sought. Where the bound proves loose, the optimum is next.
        """
        network = solve(points, self.against)
        stages, program = network.stages, GapProgram(network, self._check)
        bound = np.concatenate([part.streets for part in (stages.strips, *stages.networks)])
        if (wider := program.widest(bound, enough)) is None:
            return None
        best = self.measure(wider)
        if best.optimum.length > best.network.lower_bound * (1 + _CLOSE):
            wider = program.widest(best.optimum.streets(), max(enough, best.ratio + _CLOSE))
            if wider is not None:
                best = max(best, self.measure(wider), key=lambda each: each.ratio)
        return best if best.ratio >= enough else None

    def tidy(self, candidate: HardInput) -> HardInput:
        """On small whole numbers. The optimum there can only be shorter than the old streets."""
        ratio = candidate.ratio - TIDYING_LOSS * (candidate.ratio - 1)
        points = GapProgram(candidate.network, self._check).smallest(
            candidate.optimum.streets(), ratio
        )
        return candidate if points is None else self.measure(points)

    def _check(self) -> None:
        if self.stopped and self.stopped():
            raise Stopped
