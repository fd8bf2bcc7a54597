import numpy as np
import pytest

from bdmmn_gui.dialogs.choosers import ColumnDialog, InstanceDialog
from solver.formats import AmbiguousColumns, SeveralInstances, read_bytes


def plotted(dialog):
    return np.column_stack(dialog.plot.dots.getData()).tolist()


def test_the_plot_shows_what_the_chosen_columns_would_give(qtbot):
    data = b"Mill;17;1,5;1.000,5\nFord;4;-3,5;2"
    with pytest.raises(AmbiguousColumns) as raised:
        read_bytes(data)
    qtbot.addWidget(dialog := ColumnDialog(None, raised.value))
    assert plotted(dialog) == [[1.5, 1000.5], [-3.5, 2]]
    dialog.pickers[1].setCurrentIndex(1)
    assert plotted(dialog) == read_bytes(data, columns=("3", "2")).points.tolist()
    dialog.pickers[1].setCurrentIndex(0)
    assert plotted(dialog) == []


def test_the_plot_follows_the_chosen_instance(qtbot):
    with pytest.raises(SeveralInstances) as raised:
        read_bytes(b'{"a": [[1, 2]], "b": [[3, 4], [5, 6]], "c": [[7, 8, 9]]}')
    qtbot.addWidget(dialog := InstanceDialog(None, raised.value))
    for row, points in enumerate(([[1, 2]], [[3, 4], [5, 6]], [])):
        dialog.listed.setCurrentRow(row)
        assert plotted(dialog) == points
