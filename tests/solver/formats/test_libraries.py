"""TSPLIB, SteinLib and OR-Library."""

import pickle

import pytest

from solver.formats import SeveralInstances, read_bytes

TSP = """NAME : three
COMMENT : with 2 numbers: 5 6
TYPE : CVRP
DIMENSION: 3
EDGE_WEIGHT_TYPE : EUC_2D
NODE_COORD_SECTION
 1 1.5e1 2
 2 3 -4
 3 5 60
DEMAND_SECTION
1 0
2 7
3 9
DEPOT_SECTION
1
-1
EOF
"""
MATRIX = "TYPE: TSP\nDIMENSION: 2\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_SECTION\n0 7 0\n"
STP = """33D32945 STP File, STP Format Version 1.0
SECTION Comment
Name "path #1"
END
Section Graph # three nodes in a row
Nodes 3
Edges 2
E 1 2 5
E 2 3 5
End
SECTION Terminals
Terminals 2
T 3
t 1
END
SECTION Coordinates
DD 1 10 11
DD 2 20 21
DD 3 30 31
END
EOF
"""
OR_LIBRARY = " 2\n 2\n .1 .2\n .3 .4\n 1\n .5 .6\n"


def test_tsplib_takes_only_the_coordinates():
    found = read_bytes(TSP.encode())
    assert found.points.tolist() == [[15, 2], [3, -4], [5, 60]]
    assert (found.format, found.notes, found.lines.tolist()) == ("TSPLIB", (), [7, 8, 9])


def test_tsplib_falls_back_on_display_data():
    found = read_bytes(f"{MATRIX}DISPLAY_DATA_SECTION\n1 5 6\n2 7 8\n".encode())
    assert found.points.tolist() == [[5, 6], [7, 8]]
    assert "DISPLAY_DATA_SECTION" in found.notes[0]


def test_geo_is_read_as_written():
    found = read_bytes(TSP.replace("EUC_2D", "GEO").encode())
    assert found.points[0].tolist() == [15, 2]
    assert "GEO" in found.notes[0]


def test_stp_takes_only_the_terminals():
    found = read_bytes(STP.encode())
    assert found.points.tolist() == [[30, 31], [10, 11]]
    assert found.lines.tolist() == [19, 17]


def test_stp_roots_and_prizes_are_terminals():
    text = STP.replace("T 3\nt 1", "Root 2\nTP 3 0.5")
    assert read_bytes(text.encode()).points.tolist() == [[30, 31], [20, 21]]


def test_a_note_above_or_library_counts_may_hold_numbers():
    found = read_bytes(f"One point was moved to\n.7 .8\n\n{OR_LIBRARY}".encode(), instance=1)
    assert found.points.tolist() == [[0.1, 0.2], [0.3, 0.4]]
    assert found.lines.tolist() == [6, 7]


@pytest.mark.parametrize(
    ("text", "instances", "last_point"),
    [
        (TSP + TSP.replace("60", "70"), (("three", 3), ("three", 3)), [5, 70]),
        (STP + STP.replace("t 1", "T 2"), (("path #1", 2), ("path #1", 2)), [20, 21]),
        (OR_LIBRARY, (("problem 1", 2), ("problem 2", 1)), [0.5, 0.6]),
    ],
)
def test_several_instances(refusal, text, instances, last_point):
    with pytest.raises(SeveralInstances, match="--instance") as raised:
        read_bytes(text.encode())
    assert pickle.loads(pickle.dumps(raised.value)).instances == instances
    assert read_bytes(text.encode(), instance=2).points[-1].tolist() == last_point
    assert "out of range" in refusal(text, instance=3)
    assert "--columns does not apply" in refusal(text, instance=1, columns=("1", "2"))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (MATRIX, "no coordinates"),
        (TSP.replace("EUC_2D", "EUC_3D"), "three-dimensional"),
        (TSP.replace(" 2 3 -4\n", ""), "line 4: announces 3 nodes, but the file has 2"),
        (TSP.replace("2 3 -4", "2 3"), "line 8: expected a node's number, x and y"),
        (TSP.replace("2 3 -4", "1 3 -4"), "line 8: node 1 is already on line 7"),
        (TSP.replace("-4", "4,5"), 'line 8: y is "4,5"'),
        (TSP.replace("DIMENSION: 3", "DIMENSION: 2000001"), "2,000,000 terminals"),
        (STP.replace("DD 3 30 31\n", ""), "line 13: terminal 3 has no coordinates"),
        (STP.replace("t 1\n", ""), "line 12: announces 2 terminals"),
        (STP.replace("DD 2 20 21", "DDD 2 20 21 22"), "line 18: the node has 3 dimensions"),
        (STP.partition("SECTION Coordinates")[0] + "EOF", "no coordinates"),
        (OR_LIBRARY + "1\n.7 .8\n", "line 7: more follows the 2 problems"),
        (OR_LIBRARY.replace(".4", ""), "line 4: expected x and y"),
    ],
)
def test_refusals(refusal, text, message):
    assert message in refusal(text)


@pytest.mark.parametrize(
    ("text", "start", "end"),
    [(TSP, "NODE", "60"), (STP, "\n", "END\nEOF"), (OR_LIBRARY, "1\n .5", "6")],
)
def test_every_cut_is_refused(refusal, text, start, end):
    for size in range(text.index(start) + 1, text.rindex(end)):
        refusal(text[:size], instance=1)


def test_a_cut_inside_the_last_number_is_noted():
    assert "cut off" in read_bytes(TSP[: TSP.index("60") + 1].encode()).notes[0]
