"""Terminals beside their proven optimum."""

from dataclasses import dataclass

from solver.arrays import Floats
from solver.solution import Solution
from solver.wording import counted


@dataclass(frozen=True, eq=False, repr=False)
class HardInput:
    """Terminals on which a method is above the optimum, as `search` finds them.

    Attributes
    ----------
    points : ndarray, shape (n, 2)
    ratio : float
        `network.length / optimum.length`.
    network, optimum : Solution
        That of the method searched against, and the proven optimum.
    trials : int
        How many changes were tried. With the seed, it repeats the search on any clock.
    """

    network: Solution
    optimum: Solution
    trials: int = 0

    @property
    def points(self) -> Floats:
        return self.network.terminals

    @property
    def ratio(self) -> float:
        return self.network.length / self.optimum.length

    @property
    def summary(self) -> str:
        return (
            f"ratio {self.ratio:.4f} on {counted(len(self.points), 'terminal')}: "
            f"{self.network.method} {self.network.length:.12g}, "
            f"optimum {self.optimum.length:.12g}, after {counted(self.trials, 'trial')}"
        )

    def __repr__(self) -> str:
        return f"<HardInput with {self.summary}>"
