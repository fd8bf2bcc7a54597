import json

import numpy as np
import pytest
from PySide6.QtCore import QPoint
from PySide6.QtTest import QTest

import solver
from bdmmn_gui.cli import main
from bdmmn_gui.model.loading import Request
from bdmmn_gui.model.puzzles import puzzles
from bdmmn_gui.story.build.aids import MOST_TABULATED
from bdmmn_gui.story.roles import Role
from tests.cases import BY_NAME, ranked, unit_edges
from tests.driver import LEFT, RIGHT, SHIFT
from tests.soak import contents

FIVE = BY_NAME["counterexample"]["points"]  # their coordinates are their columns and rows


@pytest.fixture
def building(app):
    app.open(FIVE)
    app.press("Alt+3")
    app.settle()
    return app


def lay(app, *points, **options):
    app.drag(*(app.at(*point) for point in points), **options)


def edges(app):
    return unit_edges(app.document.drawing.segments)


def along(*points):
    return unit_edges(np.hstack((points[:-1], points[1:])))


def drawn(app, role):
    shapes = (shape for group in app.canvas.shown.groups for shape in group.shapes)
    return [row for shape in shapes if shape.role is role for row in shape.at.tolist()]


def open_file(app, path, **fields):
    path.write_text(json.dumps(fields))
    app.window.commands.opening.open(Request(str(path)))
    app.settle()


def test_a_drag_goes_round_corners_turns_what_it_meets_and_is_one_undo(building):
    ring = (0, 0), (0, 4), (1, 4), (1, 0), (0, 0)
    lay(building, *ring)
    assert edges(building) == along(*ring) and building.document.points.tolist() == FIVE
    assert building.caption.startswith("2 of the 20 ordered pairs have a path. The streets are 10 ")
    lay(building, (0, 3), (0, 1))
    assert edges(building) == along(*ring) - along((0, 1), (0, 3)) | along((0, 3), (0, 1))
    building.press("Ctrl+Z")
    assert edges(building) == along(*ring)
    lay(building, (0, 0), (0, 2))
    assert building.document.history.index() == 1, "laying what is there is no edit"


def test_a_wobbly_drag_keeps_to_its_line_and_going_back_takes_it_up(building):
    points = (0, 1), (1.1, 1.3), (2.2, 0.7), (4, 1.1), (4, 3), (4, 1.2), (2.9, 0.9)
    lay(building, *points)
    assert edges(building) == along((0, 1), (3, 1))
    lay(building, (0, 3), (3, 3), (0, 3))
    assert building.document.history.count() == 1


def test_a_click_reverses_a_street_and_a_right_click_or_the_eraser_removes(building):
    lay(building, (0, 2), (2, 2), (2, 0))
    building.click(building.at(0.5, 2) + QPoint(0, 4))
    assert edges(building) == along((2, 2), (0, 2)) | along((2, 2), (2, 0))
    building.click(building.at(2, 1.5), RIGHT)
    building.click(building.terminal(4), RIGHT)
    building.click(building.at(3.5, 3.5))
    assert edges(building) == along((2, 2), (0, 2)) and len(building.document.points) == 5
    QTest.mouseClick(building.window.build_page.pens[1], LEFT)
    lay(building, (0, 2), (1, 2))
    assert edges(building) == along((2, 2), (1, 2))


def test_the_keyboard_does_all_of_it(building):
    building.press("Up", "Shift+Up", "Shift+Up", "Shift+Right", "Shift+Left", "Shift+Left")
    assert edges(building) == along((0, 0), (0, 2)) | along((1, 2), (0, 2))
    building.press("Down", "R")
    assert edges(building) == along((1, 2), (0, 2), (0, 0))
    building.press("X", "N", "N", "Shift+Down", "Shift+Down", "2", "Shift+Up")
    assert edges(building) == along((1, 2), (0, 2)) | along((1, 4), (1, 3))
    building.press("Alt+1", "Home", "Right")
    assert building.playback.index == 1, "the arrows step again in Watch"


def test_a_missing_pair_shows_how_far_its_paths_get(building):
    lay(building, (0, 0), (0, 1), (2, 1), (2, 0))
    table = building.window.build_page.pairs
    QTest.mouseClick(table, LEFT, pos=table.position_of(0, 3).toPoint())
    assert building.caption.startswith("t0 has no path to t3.")
    assert unit_edges(drawn(building, Role.REACHED)) == along((0, 0), (0, 1), (2, 1))
    assert drawn(building, Role.STOP) == [[2, 1]]
    lay(building, (2, 1), (3, 1), (3, 2))
    assert building.caption.startswith("t0 has a path to t3. It is 5 long")
    seen = set()
    for _ in range(19):
        building.press("M")
        seen.add(tuple(building.document.selection.tolist()))
    assert len(seen) == 19 and (0, 3) not in seen
    building.move(building.at(0, 0.5))
    building.press("Del")
    assert len(building.document.points) == 5 and (0, 0, 0, 1) not in edges(building)


def test_unneeded_streets_are_shown_once_the_network_is_valid(building):
    assert not building.window.build_page.unneeded.isVisible()
    building.command("The optimum")
    free = {(3, 3, 3, 4), (3, 4, 4, 4)}
    lay(building, (3, 3), (3, 4), (4, 4))
    assert "34 long, 6.2% above the optimum of 32" in building.caption
    building.press("U")
    assert unit_edges(drawn(building, Role.UNNEEDED)) == free and "saves 2." in building.caption


def test_a_hint_is_one_move_and_ends_with_the_next_edit(building):
    lay(building, (1, 0), (1, 4))  # against the default
    building.press("H")
    hinted = unit_edges(drawn(building, Role.TO_LAY))
    assert hinted == along((1, 4), (0, 4), (0, 0), (1, 0))
    assert "t0 and t1" in building.caption and "neighbours in x" in building.caption
    building.press("W")
    assert building.playback.kind.name == "strips"
    building.press("Esc")
    QTest.mouseClick(building.window.build_page.follow, LEFT)
    assert edges(building) == hinted | along((1, 0), (1, 4))
    assert not drawn(building, Role.TO_LAY)


def test_compare_turns_the_other_network_the_users_way_round(building):
    own = solver.solve(FIVE, "empty-rectangles").with_flipped([0]).segments
    building.state.workbench.set_segments(own, "")
    building.press("C")
    assert building.playback.kind.mode == "build"
    assert [each.shown.title for each in building.area.canvases] == ["Yours: 34", "Algorithm: 32"]
    assert building.caption.endswith("Yours has 2 extra edges and runs 2 edges the opposite way.")
    building.press("C")
    assert not building.area.canvases[1].isVisible()


def test_streets_follow_a_terminal_and_give_way_aloud(building):
    lay(building, (0, 1), (2, 1))
    lay(building, (4, 1), (3, 1))
    before, start = contents(building.document.drawing), building.terminal(2)
    beyond = building.at(3.5, 3)
    building.drag(start, beyond, start, modifier=SHIFT)
    assert contents(building.document.drawing) == before, "dragging back restores them"
    assert not building.area.toast.isVisible()
    building.drag(start, beyond, modifier=SHIFT)
    assert building.document.points[2].tolist() == [3.5, 3]
    assert sorted(building.document.drawing.segments.tolist()) == [[0, 1, 3, 1], [4, 1, 3, 1]]
    assert building.area.toast.isVisible() and "head-on" in building.area.toast.text()
    building.press("Ctrl+Z")
    assert contents(building.document.drawing) == before
    building.document.move(np.array([2]), np.array([(3.0, 3.0)]))
    assert "lines are now one" in building.area.toast.text()
    building.press("Ctrl+Z")
    building.document.remove([4])
    assert not edges(building) and "Undo brings them back" in building.area.toast.text()


def test_the_network_is_saved_verified_recovered_and_exported(building, launch, dialogs, tmp_path):
    building.command("The empty rectangles")
    building.state.recovery.write()
    (copy,) = (tmp_path / "recovery").glob("*.json")
    assert unit_edges(json.loads(copy.read_text())["segments"]) == edges(building)
    dialogs.expect(dialogs.file(path := tmp_path / "own.json"))
    building.press("Ctrl+S")
    assert main(["verify", str(path)]) == 0
    for name in ("own.csv", "own.svg"):
        assert main(["export", str(path), "--story", "build", "-o", str(tmp_path / name)]) == 0
    table = np.loadtxt(tmp_path / "own.csv", delimiter=",", skiprows=1, usecols=range(4))
    assert unit_edges(table) == edges(building)
    assert "34 long" in (tmp_path / "own.svg").read_text()
    dialogs.expect(lambda dialog: dialog.accept(), dialogs.file(tmp_path / "window.png"))
    building.press("C", "Ctrl+E")
    assert (tmp_path / "window.png").read_bytes().startswith(b"\x89PNG")
    again = launch()
    again.window.commands.opening.open(Request(str(path)))
    assert again.playback.kind.mode == "build" and edges(again) == edges(building)


@pytest.mark.parametrize(
    ("more", "length", "named", "role"),
    [
        ([[0, 0, 4, 4]], 32, "from (0, 0) to (4, 4), is not axis-parallel", Role.STRAY),
        ([[0, 0.5, 9, 0.5]], 32, "from (0, 0.5) to (9, 0.5), is off the grid", Role.STRAY),
        ([[0, 1, 0, 0]], 33, "from (0, 0) to (0, 1) runs both ways", Role.TWO_WAY),
        ([], 31, "gives the length as 31, but it is 32", Role.STREET),
    ],
)
def test_another_programs_fault_is_shown_and_named(app, tmp_path, more, length, named, role):
    segments = solver.solve(FIVE).segments.tolist() + more
    open_file(app, tmp_path / "theirs.json", terminals=FIVE, segments=segments, length=length)
    assert named in app.caption and drawn(app, role)
    assert app.window.build_page.count.text().startswith("✗")
    assert app.document.drawing.segments.tolist() == segments and app.document.path is None
    if more:
        app.press("H", "Shift+H")
        assert app.caption.endswith("32 long, and none is shorter.")


def test_a_large_drawing_is_built_on_and_verified_in_the_background(app, tmp_path):
    solution = solver.solve(ranked(solver.generate("uniform", MOST_TABULATED + 1)))
    fields = {"terminals": solution.terminals.tolist(), "segments": solution.segments.tolist()}
    open_file(app, tmp_path / "large.json", **fields)
    page = app.window.build_page
    assert page.count.text() == "✓ Valid" and not page.pairs.isVisible()
    app.press("Up", "Up", "X")
    assert page.count.text() == "Verifying…"
    app.settle()
    assert page.count.text() == "✗ Not valid" and "No directed Manhattan path" in app.caption


@pytest.mark.parametrize("puzzle", puzzles(), ids=lambda puzzle: puzzle.key)
def test_each_puzzle_is_solved_by_gestures(app, puzzle):
    app.command("Build")
    app.command(f"Puzzle {puzzles().index(puzzle) + 1}: {puzzle.title}")
    app.settle()
    assert not app.state.puzzling.is_solved(puzzle)
    best = solver.solve(puzzle.points, "exact")
    assert best.optimal and app.window.build_page.lengths.rows[2][1].text() == f"{best.length:g}"
    wanted = unit_edges(best.streets())
    for street in best.streets().tolist():
        lay(app, street[:2], street[2:])
    app.press("2")
    for edge in unit_edges(app.state.workbench.survey.streets) - wanted:
        lay(app, edge[:2], edge[2:])
    assert solver.verify(puzzle.points, app.document.drawing.segments, length=best.length).valid
    assert app.state.puzzling.is_solved(puzzle) and app.window.build_page.solved.isVisible()


def test_a_solved_network_does_not_count_for_the_next_puzzle(building):
    building.command("The optimum")
    building.document.select([0, 1])
    building.command("Next puzzle")
    assert building.state.puzzling.current and not building.state.preferences.solved_puzzles


def test_the_puzzles_teach_what_they_say():
    by_key = {puzzle.key: puzzle for puzzle in puzzles()}

    def solved(key, method="exact"):
        return solver.solve(by_key[key].points, method)

    def laid(segments):
        return {frozenset((edge[:2], edge[2:])) for edge in unit_edges(segments)}

    for key in ("neighbours", "crossing", "against-the-flow", "too-many"):
        assert solved(key).completion.length == 0
    flow = by_key["against-the-flow"]
    assert laid(flow.first_segments) == laid(solved(flow.key).segments)
    assert solved(flow.key).stages.blocks.cuts.tolist() == [1]
    assert solved("corner").stages.staircases.sizes.tolist() == [1]
    assert solver.verify(by_key["too-many"].points, by_key["too-many"].first_segments).valid
    assert solved("beat-the-algorithm").length < solved("beat-the-algorithm", "paper").length


def test_a_puzzle_keeps_its_terminals_its_streets_and_the_users_work(building, launch, dialogs):
    lay(building, (0, 0), (0, 2))
    own, document = contents(building.document.drawing), building.document
    building.command("Next puzzle")
    fixed = document.points.tolist()
    lay(building, (0, 0), (0, 1), (1, 1), (1, 0), (0, 0))
    building.drag(building.terminal(0), building.at(0.5, 0.5), modifier=SHIFT)
    building.press("T", "Ctrl+A", "Del", "Ctrl+Del", "Alt+1")
    building.click(building.at(0.5, 0.3))
    assert document.points.tolist() == fixed
    building.state.recovery.write()
    (copy,) = building.state.recovery._folder.glob("*.json")
    assert json.loads(copy.read_text())["segments"] == own[2]

    dialogs.expect(dialogs.button("Cancel"))
    building.press("Ctrl+N")
    assert contents(document.drawing) == own and document.modified
    building.press("Ctrl+Z")
    assert not edges(building)

    later = launch()
    later.command("Build")
    assert later.state.puzzling.current is puzzles()[1], "the first that is not solved"
    later.window.commands.building.open_puzzle(puzzles()[0])
    assert len(edges(later)) == 14 and "✓" in later.window.build_page.puzzle.currentText()
