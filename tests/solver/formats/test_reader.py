import contextlib
import gzip
import io
import pickle
import re

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import solver
from solver.errors import InputError
from solver.formats import read_bytes, read_file, read_limited, read_network, source


def test_content_decides_the_format_and_the_result_pickles(tmp_path):
    path = tmp_path / "points.ipe"
    path.write_bytes(gzip.compress(b"1 2\n3 4\n"))
    found = pickle.loads(pickle.dumps(read_file(path, instance=1)))
    assert (found.format, found.points.tolist()) == ("table", [[1, 2], [3, 4]])


@pytest.mark.parametrize("columns", [("b", 1), [np.int64(2), "a"], "2,1"])
def test_read_takes_columns_by_name_or_number(tmp_path, columns):
    (path := tmp_path / "a.csv").write_text("a,b,c\n7,8,9")
    assert solver.read(str(path), columns=columns).points.tolist() == [[8, 7]]


@pytest.mark.parametrize(
    "wrong",
    [{"columns": 2}, {"columns": "ab"}, {"columns": (0, 1)}, {"instance": "1"}, {"path": None}],
)
def test_read_names_a_wrong_argument(tmp_path, wrong):
    (path := tmp_path / "a.csv").write_text("a,b\n7,8")
    with pytest.raises(InputError, match=next(iter(wrong))):
        solver.read(**{"path": path} | wrong)


@pytest.mark.parametrize(("name", "cause"), [("gone", "no such file"), ("", "a folder")])
def test_unreadable_paths(tmp_path, name, cause):
    with pytest.raises(InputError, match=f"{re.escape(str(tmp_path / name))}: .*{cause}"):
        read_file(tmp_path / name)


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b" \n", "empty"),
        (b"PK\x03\x04 1 2", "zip data is damaged"),
        (bytes(range(256)), "not a text file"),
        ("1 2".encode("utf-16")[:-1], "cut off"),
        (gzip.compress(b"1 2")[:-3], "cut off"),
        (b"1 2\n" + b"3" * 100_001, "line 2: longer than the limit"),
        (b"1 2" + b"\n" * 10_000_001, "10,000,000 lines"),
    ],
    ids=range(7),
)
def test_refusals_name_the_file(refusal, data, message):
    assert re.match(f"a b: .*{message}", refusal(data, name="a\nb"))


def test_the_size_limit_stops_reading(monkeypatch, refusal):
    monkeypatch.setattr(source, "MAX_BYTES", 100)
    assert len(read_bytes(read_limited(io.BytesIO(b"1 2\n" * 25))).points) == 25
    stream = io.BytesIO(b"1 2\n" * 1000)
    with pytest.raises(InputError, match="larger than the limit"):
        read_limited(stream)
    assert stream.tell() == 101
    assert "larger than the limit" in refusal(gzip.compress(stream.getvalue()))


@pytest.mark.parametrize("text", ["1 2\n" * 4, "1;2\n" * 4, "[[1,2],[1,2],[1,2],[1,2]]"])
def test_the_terminal_limit(monkeypatch, refusal, text):
    for module in ("numerals", "tables.table", "json_text"):
        monkeypatch.setattr(f"solver.formats.{module}.MAX_TERMINALS", 3)
    assert "more than 3 terminals" in refusal(text)


SAMPLES = [
    'Wells\nid;name;x;y\n1;"a;b";1,5;2\n2;c;3;4\n',
    "# x y\n2\n1 2\n3 4\n",
    "A = (1, 2)\nB = (3, 4)\n",
    "2\n1\n1 2\n1\n3 4\n",
    "TYPE: TSP\nDIMENSION: 2\nNODE_COORD_SECTION\n1 1 2\n2 3 4\nEOF\n",
    "33D32945\nSECTION Terminals\nTerminals 1\nT 1\nEND\nSECTION Coordinates\nDD 1 2 3\nEND\nEOF",
    '<ipe><page><group matrix="1 0 0 1 2 3"><use name="mark/a" pos="1 2"/></group></page></ipe>',
    '{"format": "bdmmn", "version": 1, "terminals": [[1, 2]], "segments": [[1, 2, 3, 4]]}',
    '{"a": [{"x": 1, "y": 2}], "b": {"points_x": [1], "points_y": [2]}, "c": [[1, 2]]}',
    '{"depot": [1, 2], "at": {"a": {"pos": [3, 4]}, "b": {"pos": [5, 6]}}, "edges": [[0, 1]]}',
    '{"type": "Feature", "geometry": {"type": "MultiPoint", "coordinates": [[1, 2], [3, 4]]}}',
    "3 2\n1.5 2.5\n3.5 4.5\n5.5 6.5\n0 1\n1 2\n",
    "2 2 0 1\n1 1 2 0\n2 3 4 0\n1 0\n1 1 2\n",
    "2 rbox\n2\n1 2\n3 4\n",
    "OFF\n2 0 0\n1 2 0\n3 4 0\n",
    "GEOMETRYCOLLECTION(POINT(1 2), MULTIPOINT((3 4), (5 6)))",
    'n,at,lat,ns\n#1,"POINT (1 2)",3,S\nb,"(3, 4)",5,N\n\nSource: us',
    "x = np.array([1., 2.], dtype=f)\ny = [3; 4]\np = {0: (1, 2)}",
    r"\foreach \x/\y in {1/2,3/4} {\fill (\x,\y) circle (1pt) node[above] {a};}",
    r"\node[label=a] (a) at (1,2) {}; \addplot table[x=b] {a b\\1 2}; \tkzDefPoint(1,2){A}",
]
INSERTS = [*'\n\t ,;"#()[]{}<>-.0x²\x00\u0663', "", "null", "1e999", "9" * 30, "EOF\n", "[]", "{}"]
edits = st.tuples(st.integers(0, 90), st.integers(0, 6), st.sampled_from(INSERTS))


@settings(derandomize=True, deadline=None, database=None, max_examples=400)
@given(
    st.sampled_from(SAMPLES),
    st.lists(edits, min_size=1, max_size=4),
    st.sampled_from([None, None, ("2", "1"), ("x", "3")]),
)
def test_damage_gives_points_or_one_line(text, changes, columns):
    for place, removed, inserted in changes:
        start = place % (len(text) + 1)
        text = text[:start] + inserted + text[start + removed :]
    with contextlib.suppress(InputError):
        read_network(text.encode())
    try:
        found = read_bytes(text.encode(), columns=columns)
    except InputError as error:
        assert str(error).isprintable()
    else:
        assert found.points.shape[1:] == (2,) and np.isfinite(found.points).all()
        assert len(found.points) or found.format.startswith("bdmmn")
        assert found.lines is None or len(found.lines) == len(found.points)
