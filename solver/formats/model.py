"""What the readers return, and the questions that they raise."""

from dataclasses import dataclass

from solver.arrays import Floats, Ints
from solver.errors import InputError

# The x and the y column, each a header name or a number from 1.
Columns = tuple[str, str]


@dataclass(frozen=True, eq=False)
class PointFile:
    """One set of terminals in the file's order, with its ties and duplicates."""

    points: Floats
    format: str
    # Sentences that tell the user what was taken, assumed or left out.
    notes: tuple[str, ...] = ()
    # True when saving a drawing over the file would lose nothing.
    is_drawing: bool = False
    # Each point's line in the file, from 1.
    lines: Ints | None = None
    # A string a terminal, empty where it has no name. None if none has one.
    names: tuple[str, ...] | None = None
    # Only from a drawing or a result: its reversed blocks, and its streets.
    flipped: frozenset[int] = frozenset()
    segments: Floats | None = None
    length: float | None = None  # what it claims for those streets


# A point set and the name that its file gives it, if any.
Instance = tuple[str, PointFile]


@dataclass(frozen=True, eq=False)
class ClaimedNetwork:
    """A network as a result file claims it. Its geometry is unchecked."""

    terminals: Floats
    segments: Floats
    length: float | None = None
    names: tuple[str, ...] | None = None


# Unpickling calls an exception's class with the message alone, hence the defaults below.


class AmbiguousColumns(InputError):
    """The user has to say which columns are x and y. `suggestion` counts from 1."""

    def __init__(
        self,
        message: str,
        headers: tuple[str, ...] = (),
        rows: tuple[tuple[str, ...], ...] = (),
        suggestion: tuple[int, int] = (1, 2),
    ) -> None:
        super().__init__(message)
        self.headers = headers
        self.rows = rows
        self.suggestion = suggestion


class SeveralInstances(InputError):
    """The user has to pick one of `instances`, each a name and a number of points."""

    def __init__(self, message: str, instances: tuple[tuple[str, int], ...] = ()) -> None:
        super().__init__(message)
        self.instances = instances
