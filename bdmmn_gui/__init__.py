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
        module = import_module("bdmmn_gui.figures" if name == "figure" else "bdmmn_gui.showing")
        return getattr(module, name)

    def __dir__():
        return [*globals(), *__all__]
