"""The gallery of examples, and the generators."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QFormLayout, QListWidget, QListWidgetItem, QSpinBox, QWidget

from bdmmn_gui.dialogs.common import fill, run
from bdmmn_gui.examples import Example, examples
from bdmmn_gui.panels import thumbnails
from bdmmn_gui.panels.parts import choice, named
from bdmmn_gui.theme import Theme
from solver.limits import MAX_TERMINALS

Recipe = tuple[str, int, int]  # a family, a number of terminals and a seed

_FAMILIES: dict[str, object] = {
    "Uniform": "uniform",
    "Clustered": "clustered",
    "Fan": "fan",
    "Fan of twins": "twins",
    "Ragged staircase": "ragged",
    "Several blocks": "blocks",
}


def choose_example(parent: QWidget, theme: Theme) -> Example:
    dialog, listed = QDialog(parent), named(QListWidget(), "Examples")
    listed.setWordWrap(True)
    dialog.setWindowTitle("Examples")
    listed.setIconSize(thumbnails.SIZE)
    listed.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
    for example in examples().values():
        text = f"{example.title}\n{example.watch}"
        listed.addItem(QListWidgetItem(thumbnails.thumbnail(example, theme), text))
    listed.setCurrentRow(0)
    listed.itemDoubleClicked.connect(dialog.accept)
    fill(dialog, "Open", listed)
    dialog.resize(720, 666)
    run(dialog)
    return list(examples().values())[listed.currentRow()]


def choose_recipe(parent: QWidget, last: Recipe) -> Recipe:
    dialog, form = QDialog(parent), QFormLayout()
    dialog.setWindowTitle("Generate terminals")
    family = choice("Family", _FAMILIES, last[0])
    size = named(QSpinBox(minimum=1, maximum=MAX_TERMINALS, value=last[1]), "Terminals")
    seed = named(QSpinBox(maximum=2**31 - 1, value=last[2]), "Seed")
    form.addRow("&Family", family)
    form.addRow("&Terminals", size)
    form.addRow("&Seed", seed)
    fill(dialog, "Generate", form)
    run(dialog)
    return family.currentData(), size.value(), seed.value()
