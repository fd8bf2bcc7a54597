"""The mouse, the keys and a glossary."""

from collections.abc import Iterable
from html import escape

from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QDialog, QTabWidget, QTextBrowser, QWidget

from bdmmn_gui.dialogs.common import fill
from bdmmn_gui.glossary import glossary
from bdmmn_gui.panels.parts import named

_MOUSE = {
    "Click": "Add a terminal, or select one",
    "Click two terminals": "Show the path each way between them",
    "Drag": "Move a terminal or the selection; elsewhere, pan",
    "Shift + drag": "Select with a rubber band",
    "Double-click a terminal": "Name it",
    "Wheel": "Zoom",
    "Hover": "Say what something is, and which stage made it",
    "Right-click": "Remove a terminal; elsewhere, ask why a street is there or flip a block",
}
_BUILDING = {
    "Drag along the grid": "Lay a one-way street; against a street, turn it",
    "Click a street": "Reverse it",
    "Right-click a street": "Remove it",
    "Shift + drag a terminal": "Move it; its streets follow",
    "Drag with the right button": "Pan",
}
_ABOUT = (
    "<h3>bdmmn {}</h3><p>A visualizer for the bidirected minimum Manhattan network problem.</p>"
    "<p>The algorithm is that of N. Catusse, V. Chepoi, K. Nouioua and Y. Vaxès, "
    "<i>Bidirected minimum Manhattan network problem</i>, <i>Networks</i> 69(2), 2017, "
    "pp. 167–178. This program follows the text of arXiv:1107.1359v1.</p>"
)


def show_help(parent: QWidget, actions: Iterable[QAction]) -> None:
    """The keys are read from the actions, so the list cannot go out of date."""
    keys = {
        action.shortcut().toString(QKeySequence.SequenceFormat.NativeText): action.iconText()
        for action in actions
        if action.shortcuts() and action.isVisible()
    }
    from importlib.metadata import version  # slow to load

    dialog, tabs = QDialog(parent), named(QTabWidget(), "Help")
    dialog.setWindowTitle("Help")
    pages = {
        "&Mouse and keys": _table(_MOUSE) + "<hr>" + _table(keys),
        "In &Build": _table(_BUILDING),
        "&Glossary": _table(glossary()),
        "&About": _ABOUT.format(version("bdmmn")),
    }
    for title, markup in pages.items():
        page = named(QTextBrowser(), title.replace("&", ""))
        page.setHtml(markup)
        tabs.addTab(page, title)
    fill(dialog, None, tabs)
    dialog.resize(680, 600)
    dialog.exec()
    dialog.deleteLater()


def _table(entries: dict[str, str]) -> str:
    rows = (
        f"<tr><td width=160><b>{escape(term)}</b></td><td>{escape(meaning)}</td></tr>"
        for term, meaning in entries.items()
    )
    return f"<table cellpadding=3>{''.join(rows)}</table>"
