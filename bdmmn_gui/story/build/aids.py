"""What the user has asked to see of their network, and what is known of it already."""

from typing import NamedTuple

from bdmmn_gui.story.words import method_name, network_name
from solver.building.survey import Survey
from solver.solution import Completion, Solution
from solver.verifier import Verdict

# Up to this many terminals, every pair is checked after each gesture.
MOST_TABULATED = 300


class Rival(NamedTuple):
    """A method's network, in a form that compares equal for as long as it stays the same."""

    title: str
    name: str
    completion: Completion

    @classmethod
    def of(cls, solution: Solution) -> "Rival":
        return cls(method_name(solution), network_name(solution), solution.completion)


class Aids(NamedTuple):
    hinting: bool = False
    shows_unneeded: bool = False
    rival: Rival | None = None
    claimed_length: float | None = None
    verdict: Verdict | None = None  # beyond MOST_TABULATED, once the verifier has answered
    survey: Survey | None = None  # saves making it again
