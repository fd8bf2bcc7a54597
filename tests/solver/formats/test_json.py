import json
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from solver.errors import InputError
from solver.formats import drawing_text, read_bytes, read_file, read_network, save_drawing
from solver.wording import clean_name

VERSION_1 = Path(__file__).parents[2] / "data/released" / "drawing-v1.json"
DRAWING = {"format": "bdmmn", "version": 1, "terminals": [[1, 2], [3, 4]]}
RESULT = DRAWING | {"length": 8, "segments": [[1, 2, 3, 2]]}


def test_the_version_1_fixture_opens_and_is_what_save_writes():
    found = read_file(VERSION_1)
    assert found.points.tolist() == [[0, 2], [0.1, -3.5], [0.1 + 0.2, 1e-9], [1e12 + 0.5, 7]]
    assert (found.is_drawing, found.notes, found.lines) == (True, (), None)
    assert drawing_text(found.points) == VERSION_1.read_text()


@settings(derandomize=True, deadline=None, database=None)
@given(st.lists(st.lists(st.floats(-1e100, 1e100), min_size=2, max_size=2), max_size=5))
def test_every_bit_survives_a_save(points):
    text = drawing_text(points)
    assert json.loads(text) == DRAWING | {"terminals": points}
    found = read_bytes(text.encode()).points
    assert (found.shape, found.tobytes()) == ((len(points), 2), np.array(points).tobytes())


@settings(derandomize=True, deadline=None, database=None, max_examples=50)
@given(st.lists(st.text(st.characters(exclude_categories=()), max_size=70), min_size=2, max_size=2))
def test_names_flips_and_streets_survive_a_save(names):
    streets = np.array([[1, 2, 0.1 + 0.2, 2]])
    found = read_bytes(
        drawing_text(DRAWING["terminals"], names, np.array([3, 0]), streets).encode()
    )
    assert list(found.names or ["", ""]) == [clean_name(name) for name in names]
    assert (found.flipped, found.segments.tolist()) == ({0, 3}, streets.tolist())
    assert (found.is_drawing, found.notes) == (True, ())


def test_optional_keys_are_written_only_when_they_hold_something():
    assert (
        json.loads(drawing_text(DRAWING["terminals"], ["", " "], (), np.empty((0, 4)))) == DRAWING
    )


@pytest.mark.parametrize(
    "damage",
    [{"names": ["a"]}, {"names": ["a", 1]}, {"flipped": [-1]}, {"flipped": 1}, {"segments": [[1]]}],
)
def test_a_damaged_optional_key_is_neither_used_nor_written(damage):
    found = read_bytes(json.dumps(DRAWING | damage).encode())
    assert (found.names, found.flipped, found.segments) == (None, set(), None)
    assert not found.is_drawing and f'Left out "{next(iter(damage))}"' in found.notes[0]
    if damage not in ({"names": ["a", 1]}, {"flipped": 1}):
        with pytest.raises(InputError):
            drawing_text(DRAWING["terminals"], **damage)


def test_a_long_name_is_cut_with_a_note():
    found = read_bytes(json.dumps(DRAWING | {"names": ["a\nb", "c" * 99]}).encode())
    assert found.names == ("a b", "c" * 59 + "…")
    assert (found.notes, found.is_drawing) == (("Cut 1 name to 60 characters.",), False)


def test_a_result_of_another_program_brings_its_streets_and_names():
    text = b'{"terminals": [[1, 2], [3, 4]], "segments": [[1, 2, 3, 2]], "names": ["a", ""]}'
    for found in (read_bytes(text), read_network(text)):
        assert (found.segments.tolist(), found.names) == ([[1, 2, 3, 2]], ("a", ""))


@settings(derandomize=True, deadline=None, database=None, max_examples=150)
@given(st.integers(40, 110), st.integers(0, 2), st.sampled_from(["", *'5e-.,[] \n"']))
def test_the_shortcut_for_saved_drawings_agrees_with_the_parser(start, removed, inserted):
    def outcome(text):
        try:
            return read_bytes(text.encode()).points.tolist()
        except InputError:
            return None

    text = drawing_text([[1.5, -2], [3e-9, 40], [5, 6]])
    text = text[:start] + inserted + text[start + removed :]
    assert outcome(text) == outcome(" " + text)


def test_a_drawing_that_could_not_be_opened_is_not_saved(tmp_path):
    save_drawing(tmp_path / "a.json", [[1, 2]])
    for points in ([[np.nan, 2]], [[1, 2, 3, 4]]):
        with pytest.raises(InputError):
            save_drawing(tmp_path / "a.json", points)
    assert read_file(tmp_path / "a.json").points.tolist() == [[1, 2]]


@pytest.mark.parametrize(
    "document",
    [
        RESULT,
        DRAWING | {"author": "[[[ \\"},
        [[1, 2], [3, 4]],
        [["1", "2"], ["3", "4e0"]],
        [{"Y": 2, "X": 1, "id": 7}, {"X": 3, "Y": 4}],
        [{"lat": 2, "lng": 1, "tags": []}, {"lat": 4, "lng": 3, "tags": []}],
        {"edges": [[0, 1]], "points": [[1, 2], [3, 4]]},
        {"data": {"wells": [{"x": 1, "y": 2}, {"x": 3, "y": 4}]}},
        {"num_points": 2, "points_y": [2, 4], "points_x": [1, 3], "constraints": [[0, 1]]},
    ],
)
def test_point_lists_that_save_must_not_overwrite(document):
    found = read_bytes(json.dumps(document).encode())
    assert (found.points.tolist(), found.is_drawing) == ([[1, 2], [3, 4]], False)


def test_options_choose_among_lists_and_their_values():
    text = b'{"a": [[1, 2, 3]], "b": [[4, 5, 6]]}'
    assert read_bytes(text, instance=2, columns=("3", "1")).points.tolist() == [[6, 4]]


@pytest.mark.parametrize(
    ("document", "message"),
    [
        (DRAWING | {"version": 2, "terminals": "other"}, "version 2"),
        (DRAWING | {"version": True}, "version should be a whole number"),
        (DRAWING | {"terminals": [[1, 2], [3, None]]}, "terminals[1] should be 2 numbers"),
        (DRAWING | {"terminals": [[1, np.nan]]}, "terminals[0]: NaN"),
        (DRAWING | {"terminals": [[1, 10**400]]}, "beyond the limit"),
        ([[1, 2], [3, True]], "points[1] should be 2 numbers"),
        ([[1, 2], [3, 4, 5]], "points[1] is [3, 4, 5]"),
        ([None, [1, 2]], "points[0] is null"),
        ([{"x": 1}, {"x": 3, "y": 4}], 'points[0] has no "y"'),
        ([[7, 8, 9], [4, 5, 6]], "--columns"),
        ({"points_x": [1, 2], "points_y": [3]}, '"points_y" has 1'),
        ({"points_x": [1], "points_y": [3], "num_points": 2}, '"num_points" has 2'),
        ({"points": [], "edges": [[0, 1]]}, "no coordinates"),
        ([], "no coordinates"),
        ('[{"x": 1, "y": 2, "x": 3}]', 'the key "x" appears twice'),
        ('{"points":\n[[1, 2] [3, 4]]}', "line 2"),
        ("[" * 101 + "]" * 101, "nested deeper"),
    ],
)
def test_refusals(refusal, document, message):
    assert message in refusal(document if isinstance(document, str) else json.dumps(document))


@pytest.mark.parametrize("document", [DRAWING, [[1, 2], [3, 4]]])
def test_every_cut_is_refused(refusal, document):
    text = json.dumps(document, indent=1)
    for size in range(len(text)):
        refusal(text[:size])


def test_a_network_needs_only_terminals_and_segments():
    network = read_network(json.dumps(RESULT).encode())
    assert (network.segments.tolist(), network.length) == ([[1, 2, 3, 2]], 8)
    bare = read_network(b'{"terminals": [[1, 2]], "segments": []}')
    assert (bare.terminals.shape, bare.segments.shape, bare.length) == ((1, 2), (0, 4), None)


@pytest.mark.parametrize(
    ("document", "message"),
    [
        (DRAWING, '"segments" is missing'),
        (RESULT | {"segments": [[1, 2, 3]]}, "segments[0] should be 4 numbers"),
        (RESULT | {"length": "8"}, "length should be a number"),
        (RESULT | {"version": 2}, "version 2"),
        ([], "should be a JSON object"),
    ],
)
def test_network_refusals(refusal, document, message):
    assert message in refusal(json.dumps(document), read_network)
