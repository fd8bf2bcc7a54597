"""`python -m bdmmn_gui` is `bdmmn`."""

import os
import sys

if __name__ == "__main__":
    # Python looks in the working folder first, where a user may keep a solver.py of their own.
    # It is dropped before any import that Python has not made already, even pathlib's.
    first = os.path.join(sys.path[0], "bdmmn_gui", "__main__.py")  # noqa: PTH118
    if not sys.flags.safe_path and first != __file__:
        del sys.path[0]

    from bdmmn_gui.cli import main

    raise SystemExit(main())
