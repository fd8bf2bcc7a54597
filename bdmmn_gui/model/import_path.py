"""Where a process that this program starts looks for modules."""

import sys
from contextlib import suppress
from pathlib import Path


def import_path() -> list[str]:
    """This process's path, less the folders in which a user may keep a solver.py or a numpy.py.

    Those are the working folder and the running script's, unless this program lies there.
    """
    home, theirs, main = Path(__file__).resolve().parents[2], set(), sys.modules["__main__"]
    with suppress(OSError):
        theirs.add(Path.cwd())
    if getattr(main, "__spec__", None) is None and (script := getattr(main, "__file__", None)):
        theirs.add(Path(script).resolve().parent)
    folders = [Path(each).resolve() for each in sys.path if Path(each).is_absolute()]
    kept = [folder for folder in folders if folder == home or folder not in theirs]
    return list(map(str, kept if home in kept else (home, *kept)))
