"""What the table of terminals and Build's table of pairs show."""

from itertools import combinations, permutations

import numpy as np
import pytest
from PySide6.QtCore import QPointF
from PySide6.QtWidgets import QApplication, QStyleOptionViewItem

import solver
from bdmmn_gui.page.marks import Texts
from bdmmn_gui.panels import pairs_view
from bdmmn_gui.story.roles import Role


def shown(table, row, width):
    option, index = QStyleOptionViewItem(), table.model().index(row, 0)
    table.initViewItemOption(option)
    option.rect.setWidth(width)
    table.itemDelegateForIndex(index).initStyleOption(option, index)
    return option.text


def test_a_long_coordinate_is_rounded_and_is_edited_in_full(app):
    xs = [1.2499999999999999e-06, 5.000000000001, -123456789012345.0, 2.5, 3e15, -1.2345678e-100]
    app.open([(x, y) for y, x in enumerate(xs)])
    app.press("Ctrl+2")
    table = app.window.side.terminals
    width = table.fontMetrics().horizontalAdvance("≈-1.23e+14") + 9
    texts = [shown(table, row, width) for row in range(5)]
    assert texts == ["≈1.25e-06", "≈5", "≈-1.23e+14", "2.5", "3e+15"]
    for row, x in enumerate(xs):
        for width in range(20, 200, 9):
            text = shown(table, row, width)
            assert table.fontMetrics().horizontalAdvance(text) < width
            if text != "…":
                assert float(text.lstrip("≈")) == pytest.approx(x, rel=0.34 * ("≈" in text), abs=0)
    table.setCurrentIndex(table.model().index(0, 0))
    app.press("Return")
    assert float(QApplication.focusWidget().text()) == xs[0]
    app.press("Return")
    assert app.document.points[0, 0] == xs[0] and not app.document.history.count()


def painted_pairs(app, monkeypatch, count):
    app.open(solver.generate("uniform", count))
    app.press("Alt+3")
    app.settle()
    view, painted = app.window.build_page.pairs, []
    monkeypatch.setattr(pairs_view, "paint", lambda _, marks, __: painted.append(marks))
    view.grab()
    return view, painted[-1]


@pytest.mark.parametrize("count", [3, 9])
def test_a_click_takes_the_pair_that_is_drawn_there(app, monkeypatch, count):
    view, marks = painted_pairs(app, monkeypatch, count)
    (cells,) = (mark.at for mark in marks if mark.style.role is Role.CELL_MISSING)
    for cell, pair in zip(cells, permutations(range(count), 2), strict=True):
        assert {view._pair_at(QPointF(*corner)) for corner in cell.reshape(2, 2)} == {pair}


@pytest.mark.parametrize("count", [2, 3, 5, 9, 40])
def test_the_headings_of_the_pairs_cover_nothing(app, monkeypatch, count):
    view, marks = painted_pairs(app, monkeypatch, count)
    texts = [mark for mark in marks if isinstance(mark, Texts) and "×" not in mark.texts]
    assert {"from", "to"} <= {text for mark in texts for text in mark.texts}
    boxes = np.vstack([mark.at for mark in texts]) + np.array((2, 1, -2, -1))
    assert (boxes >= 0).all() and (boxes[:, 2:] <= view.size().toTuple()).all()
    for a, b in combinations((*boxes, np.array(view._square().getCoords())), 2):
        assert (a[:2] >= b[2:]).any() or (b[:2] >= a[2:]).any()
