"""The bdmmn window, figure writers and command line.

`figure` and `show` are the supported interface. Submodules are internal.
"""

from importlib import import_module
from typing import TYPE_CHECKING

__all__ = ["figure", "show"]

if TYPE_CHECKING:
    from bdmmn_gui.figures import figure
    from bdmmn_gui.showing import show
else:
    # On first use, since every command and every worker imports this package.
    def __getattr__(name):
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        _refuse_another_solver()
        module = import_module("bdmmn_gui.figures" if name == "figure" else "bdmmn_gui.showing")
        return getattr(module, name)

    def __dir__():
        return [*globals(), *__all__]


def _refuse_another_solver() -> None:
    """Beside a script or a notebook, Python would run the user's solver.py in place of ours."""
    # Not at the top, which `python -m` runs while the working folder is still on the path.
    from importlib.util import find_spec
    from pathlib import Path

    spec, ours = find_spec("solver"), Path(__file__).resolve().parents[1] / "solver"
    if spec and spec.origin and Path(spec.origin).resolve().parent != ours:
        raise ImportError(f"{spec.origin} hides bdmmn's package `solver`: rename or move it")
