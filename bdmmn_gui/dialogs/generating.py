"""The dialog of the generators."""

from PySide6.QtWidgets import QDialog, QFormLayout, QSpinBox, QWidget

from bdmmn_gui.dialogs.common import fill, run
from bdmmn_gui.panels.parts import choice, named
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
