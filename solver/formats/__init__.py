"""Reading point files and results, and saving drawings. `docs/formats.md` describes them.

`reader` is the way in, and `recognition` hands a file to a reader in one of the subpackages. The
other modules here are what those share, and the saving of drawings.
"""

from solver.formats.atomic import WriteError, atomic_path
from solver.formats.drawing import FORMAT_NAME, FORMAT_VERSION, drawing_text, save_drawing
from solver.formats.model import AmbiguousColumns, ClaimedNetwork, PointFile, SeveralInstances
from solver.formats.reader import read as read_file
from solver.formats.reader import read_bytes, read_network
from solver.formats.source import read_limited

__all__ = [
    "FORMAT_NAME",
    "FORMAT_VERSION",
    "AmbiguousColumns",
    "ClaimedNetwork",
    "PointFile",
    "SeveralInstances",
    "WriteError",
    "atomic_path",
    "drawing_text",
    "read_bytes",
    "read_file",
    "read_limited",
    "read_network",
    "save_drawing",
]
