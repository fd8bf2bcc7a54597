"""What to open."""

from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from solver.formats.model import Columns

_SMALL_BYTES = 100_000
_PACKED = (b"\x1f\x8b", b"PK\x03\x04")


@dataclass(frozen=True)
class Request:
    name: str  # a path if `is_file`, or else what to call the source
    data: bytes | None = None  # None if the file is yet to be read
    is_file: bool = True
    instance: int | None = None
    columns: Columns | None = None
    separate_ties: bool = False

    @property
    def is_small(self) -> bool:
        """Whether it can be read within a few frames. A packed file or a pipe can hold anything."""
        if self.data is not None:
            return len(self.data) <= _SMALL_BYTES and not self.data.startswith(_PACKED)
        path = Path(self.name)
        with suppress(OSError, ValueError):
            if path.is_file() and path.stat().st_size <= _SMALL_BYTES:
                return not path.read_bytes().startswith(_PACKED)
        return False
