"""`bdmmn_gui.show`.

The window gets a process of its own. It then finds no Qt application or platform chosen already,
and the caller's signals, exception hook, garbage collector and event loop stay as they were.
"""

import subprocess
import sys
import tempfile
from collections.abc import Iterable
from pathlib import Path

import numpy as np

from bdmmn_gui.model.import_path import import_path
from bdmmn_gui.sources import Source, drawing_of
from solver.arrays import Floats
from solver.errors import InputError
from solver.formats import save_drawing

# In the folder that the two processes share.
GIVEN, RETURNED, REFUSAL = "given.json", "returned.npy", "refusal.txt"
_PROGRAM = """
import sys
sys.path[:0] = sys.argv[2:]
from bdmmn_gui.cli.shown import main
main(sys.argv[1])
"""


def show(points: Source = (), *, names: Iterable[str] | None = None) -> Floats:
    """Open the window, and wait until it is closed.

    Parameters
    ----------
    points : array_like, Solution, str or path-like, or what `solver.read` gives
        Terminals shaped (n, 2), or a file. They may have ties. By default there are none.
    names : iterable of str, optional
        One for each terminal.

    Returns
    -------
    ndarray, shape (n, 2)
        The terminals as they were when the window closed.

    Raises
    ------
    InputError
        For bad input, or if there is no display.
    RuntimeError
        If the window's process was killed.

    Examples
    --------
    >>> import bdmmn_gui, solver
    >>> edited = bdmmn_gui.show([(0, 0), (2, 1)])
    >>> solver.solve(edited).length
    6.0
    """
    drawing = drawing_of(points, names)
    with tempfile.TemporaryDirectory(prefix="bdmmn-") as name:
        folder = Path(name)
        save_drawing(
            folder / GIVEN, drawing.points, drawing.names, drawing.flipped, drawing.segments
        )
        command = [sys.executable, "-P", "-c", _PROGRAM, name, *import_path()]
        status = subprocess.run(command, stdin=subprocess.DEVNULL, check=False).returncode
        if (folder / REFUSAL).exists():
            raise InputError((folder / REFUSAL).read_text(encoding="utf-8"))
        if not (folder / RETURNED).exists():
            raise RuntimeError(f"the window ended with status {status}; its next start recovers")
        returned: Floats = np.load(folder / RETURNED)
        return returned
