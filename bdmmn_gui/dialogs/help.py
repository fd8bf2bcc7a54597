"""The mouse, the keys and a glossary."""

from collections.abc import Iterable
from html import escape
from importlib.metadata import version

from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QDialog, QTabWidget, QTextBrowser, QWidget

from bdmmn_gui.dialogs.common import fill
from bdmmn_gui.panels.parts import named

_MOUSE = {
    "Click": "Add a terminal, or select one",
    "Click two terminals": "Show the path each way between them",
    "Drag": "Move a terminal or the selection; elsewhere, pan",
    "Shift + drag": "Select with a rubber band",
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
_GLOSSARY = {
    "Terminal": "A given point. No two may share an x or a y.",
    "Manhattan path": "A path of horizontal and vertical pieces that makes no detour.",
    "Street": "A straight run of grid edges that all point the same way.",
    "Strip": "The rectangle between two terminals that are neighbours in x or in y. Every network "
    "contains its boundary.",
    "Cut terminal": "One that has no other terminal in two opposite quadrants.",
    "Block": "The terminals from one cut terminal to the next. Its streets can be reversed "
    "together at no cost.",
    "Staircase": "A region behind two crossing strips, its bases, where the strips leave paths "
    "missing. The bases part at its origin.",
    "Corner": "A terminal on a staircase’s steps. It needs a path from the bases and one back.",
    "A and B": "The cheapest ways to give all corners the one path and the other, if streets "
    "could run both ways.",
    "Rounding": "Moves A and B onto alternating one-way lines, so that they share no edge.",
    "Connector": "The edge c that joins a moved segment to its corner.",
    "Replacement path": "The way round one cell, c′ and b, where the connector is blocked.",
    "Completion": "The streets that a network adds to the strips in a staircase.",
    "Lower bound": "Strips + A + B. No network is shorter.",
    "Empty rectangles": "The outlines of all rectangles between two terminals that hold no third. "
    "The paper calls this network N∅.",
    "Generating set": "The pairs whose paths imply all others. Large drawings are verified on it.",
}
_ABOUT = (
    "<h3>bdmmn {}</h3><p>A visualizer for the bidirected minimum Manhattan network problem.</p>"
    "<p>The algorithm is that of N. Catusse, V. Chepoi, K. Nouioua and Y. Vaxès, "
    "<i>Bidirected minimum Manhattan network problem</i>, arXiv:1107.1359.</p>"
)


def show_help(parent: QWidget, actions: Iterable[QAction]) -> None:
    """The keys are read from the actions, so the list cannot go out of date."""
    keys = {
        action.shortcut().toString(QKeySequence.SequenceFormat.NativeText): action.iconText()
        for action in actions
        if action.shortcuts() and action.isVisible()
    }
    dialog, tabs = QDialog(parent), named(QTabWidget(), "Help")
    dialog.setWindowTitle("Help")
    pages = {
        "&Mouse and keys": _table(_MOUSE) + "<hr>" + _table(keys),
        "In &Build": _table(_BUILDING),
        "&Glossary": _table(_GLOSSARY),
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
