"""Bidirected minimum Manhattan networks.

    >>> import solver
    >>> solution = solver.solve([(0, 0), (1, 4), (2, 3), (3, 2), (4, 1)])
    >>> solution.length, solver.verify(solution.terminals, solution.segments).valid
    (32.0, True)

The names below are the supported interface. Submodules are internal.
"""

from solver.errors import InputError
from solver.formats.reader import read
from solver.generators import generate
from solver.hard_inputs import HardInput, search
from solver.methods import solve
from solver.solution import Solution
from solver.ties import separate_ties
from solver.verifier import Verdict, missing_pairs, verify

__all__ = [
    "HardInput",
    "InputError",
    "Solution",
    "Verdict",
    "generate",
    "missing_pairs",
    "read",
    "search",
    "separate_ties",
    "solve",
    "verify",
]
