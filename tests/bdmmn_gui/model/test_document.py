import numpy as np
from hypothesis import given, settings
from hypothesis import strategies as st

from bdmmn_gui.model.document import Document


def state(document):
    names = document.drawing.names or ("",) * len(document.points)
    return [(*point, name) for point, name in zip(document.points.tolist(), names, strict=True)]


@settings(max_examples=60)
@given(st.integers(0, 2**32))
def test_edits_match_a_plain_list_and_undo_and_redo_retrace_them(qapp, seed):
    random, document = np.random.default_rng(seed), Document()
    rows, history = [], [[]]
    for edit in range(25):
        kind, index = random.integers(4) if rows else 0, random.integers(max(len(rows), 1))
        if kind == 0:
            points = random.integers(0, 3, (2, 2)).astype(float)  # with duplicates
            document.add(points)
            rows = rows + [(*point, "") for point in points.tolist()]
        elif kind == 1:
            gone = {index, random.integers(len(rows))}
            document.remove(list(gone))
            rows = [row for place, row in enumerate(rows) if place not in gone]
        elif kind == 2:
            gesture = object()
            for to in random.random((3, 1, 2)):
                document.move(np.array([index]), to, gesture)
            rows = [*rows[:index], (*to[0], rows[index][2]), *rows[index + 1 :]]
        else:
            document.name_terminal(index, f"name {edit}")
            rows = [*rows[:index], (*rows[index][:2], f"name {edit}"), *rows[index + 1 :]]
        assert state(document) == rows
        history.append(rows)
    for expected in history[-2::-1]:
        document.history.undo()
        assert state(document) == expected
    for expected in history[1:]:
        document.history.redo()
        assert state(document) == expected
