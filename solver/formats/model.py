"""What the readers return, and the questions that they raise."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import NamedTuple, ParamSpec

from solver.arrays import Floats, Ints
from solver.errors import InputError

# The x and the y column, each a header name or a number from 1.
Columns = tuple[str, str]
_Arguments = ParamSpec("_Arguments")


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

    def with_notes(self, *notes: str) -> "PointFile":
        return replace(self, notes=notes)

    def noting(self, *notes: str) -> "PointFile":
        return replace(self, notes=tuple(dict.fromkeys(self.notes + notes)))

    def as_format(self, name: str, *notes: str, keep_notes: bool = True) -> "PointFile":
        return replace(self, format=name, notes=self.notes * keep_notes + notes)

    def first(self, count: int, note: str) -> "PointFile":
        lines = None if self.lines is None else self.lines[:count]
        names = self.names[:count] if self.names and any(self.names[:count]) else None
        return replace(self, points=self.points[:count], lines=lines, names=names).noting(note)


class Instance(NamedTuple):
    """One of a file's point sets, or one way to read it. Its error is raised once it is chosen."""

    name: str
    found: PointFile | InputError
    # Whether the file itself calls these the terminals. If it says so of only one, nobody is asked.
    is_stated: bool = False

    def outcome(self) -> PointFile:
        if isinstance(self.found, InputError):
            raise self.found
        return self.found

    def changed(self, change: Callable[[PointFile], PointFile]) -> "Instance":
        return (
            self if isinstance(self.found, InputError) else self._replace(found=change(self.found))
        )

    def noting(self, *notes: str) -> "Instance":
        return self.changed(lambda found: found.noting(*notes)) if notes else self


def attempt(
    name: str,
    read: Callable[_Arguments, PointFile],
    *args: _Arguments.args,
    **kwargs: _Arguments.kwargs,
) -> Instance:
    """A fault in one part of a file must not keep the user from the others."""
    try:
        return Instance(name, read(*args, **kwargs))
    except InputError as error:
        return Instance(name, error)


def attempt_each(
    name: str,
    read: Callable[_Arguments, list[Instance]],
    *args: _Arguments.args,
    **kwargs: _Arguments.kwargs,
) -> list[Instance]:
    """As `attempt`, for a part that may hold several instances, or none."""
    try:
        instances = read(*args, **kwargs)
    except NoCoordinates:
        return []
    except InputError as error:
        error.args = (f"{name}: {error}",)
        return [Instance(name, error)]
    return [own._replace(name=", ".join(filter(None, (name, own.name)))) for own in instances]


@dataclass(frozen=True, eq=False)
class ClaimedNetwork:
    """A network as a result file claims it. Its geometry is unchecked."""

    terminals: Floats
    segments: Floats
    length: float | None = None
    names: tuple[str, ...] | None = None


class NoCoordinates(InputError):
    """Nothing here could be terminals, so a sheet or an array like this is no instance."""


# Unpickling calls an exception's class with the message alone, hence the defaults below.


class AmbiguousColumns(InputError):
    """The user has to say which columns are x and y. `rows` are the table's first.

    `suggestion`, from 1, is only where a preview starts. It may be wrong, so no message gives it.
    """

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
    """The user has to pick one of `instances`, each a name and a number of points.

    `previews` has some of the points of each. Both are empty for one that cannot be read yet.
    """

    def __init__(
        self,
        message: str,
        instances: tuple[tuple[str, int], ...] = (),
        previews: tuple[Floats, ...] = (),
    ) -> None:
        super().__init__(message)
        self.instances = instances
        self.previews = previews
