"""Numbers become terminals only on evidence, whatever the format."""

import json
import re
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from solver.formats import AmbiguousColumns, SeveralInstances, read_bytes, read_file
from solver.report import terminals_csv
from solver.wording import clean_name

FILES = Path(__file__).parents[2] / "data" / "point-files"
EXPECTED = json.loads((FILES / "expected.json").read_text())
POINTS = [[1.5, 7], [3, 2.5], [6.5, 9.5]]
ROWS = "1.5 7|3 2.5|6.5 9.5"
NAMED = "name,x,y|A,1.5,7|B,3,2.5|C,6.5,9.5"
ABC = ("A", "B", "C")


def read(text, **options):
    """A bar stands for a line end."""
    return read_bytes(text.replace("|", "\n").encode(), **options)


@pytest.mark.parametrize("name", EXPECTED)
def test_files_in_the_shapes_that_people_have(name):
    instance = 2 if name == "two-rows-x-then-y.csv" else None
    assert read_file(FILES / name, instance=instance).points.tolist() == EXPECTED[name]["points"]


@pytest.mark.parametrize(
    ("text", "names"),
    [
        (f"3 2|{ROWS}|0 1|1 2", None),
        (f"3|{ROWS}|2|1 2 0.5|2 3 0.5", None),
        ("3 2|A 1.5 7|B 3 2.5|C 6.5 9.5|A B|B C", ABC),
        ("# a|3 2 1 1|0 1.5 7 9 1|1 3 2.5 9 0 # b|2 6.5 9.5 9 1|1 0|0 0 1|0", None),
        ("2 rbox 3 D2|3|1.5 7|3 2.5 6.5|9.5", None),
        (f"2|3|{ROWS}", None),
        (f"{NAMED}||Survey of the northern wells, 2021", ABC),
        (f"{NAMED}|Source: ours,,|* provisional", ABC),
        (f"{NAMED}|Итого,11,19|Mean,3.67,6.33", ABC),
        (f"{NAMED}|Min,1.5,2.5|Max,6.5,9.5", ABC),
        (f"{NAMED}||Máximo,6.5,9.5", ABC),
        (f"{NAMED}|count,3,3|mean,3.7,6.3|std,2.6,3.5|min,1.5,2.5|50%,3,7|max,6.5,9.5", ABC),
        ("x,y,kind|1.5,7,max|3,2.5,min|6.5,9.5,max", ("max", "min", "max")),
        (f"2|3 3 3|{ROWS}|2 0 1|2 1 2|2 2 0", None),
        (f"2|4 2 1|-10.101 -10.101|{ROWS}|3 0 1 2|2 0 3", None),
        ("3|3 1 3|1.5 7 0|3 2.5 0|6.5 9.5 0|3 0 1 2", None),
        ("25 200 1|0 1.5 7 0 0 99 0 0 0|1 3 2.5 -9 5 60 9 2 0|2 6.5 9.5 9 1 30 9 0 1", None),
        ("c wells|p edge 3 1|v 1 1.5 7|v 2 3 2.5|v 3 6.5 9.5|e 1 2", None),
        (f"{ROWS}|EOF", None),
        ("id,x,y|#1,1.5,7|#2,3,2.5|# a remark|#3,6.5,9.5", ("#1", "#2", "#3")),
        ("id,x,y|17,1.5,7|#5,0,0|4,3,2.5|9,6.5,9.5", None),
        ("id,x,y|17,1.5,7|#4,0,0|4,3,2.5|# 5,0,0|9,6.5,9.5", None),
        ("kind,x,y,Label|oak,1.5,7,A|elm,3,2.5,B|ash,6.5,9.5,C", ABC),
        ("date,kind,x,y|2024-01-02,oak,1.5,7|2024-01-03,oak,3,2.5|2024-01-04,oak,6.5,9.5", None),
        ("   lat lon|A 7 1.5|B 2.5 3|C 9.5 6.5", ABC),
        ("纬度,经度|7,1.5|2.5,3|9.5,6.5", None),
        ("N,E|7,1.5|2.5,3|9.5,6.5", None),
        ("name,A,B,C|y,7,2.5,9.5|x,1.5,3,6.5", ABC),
        ('n,lat_lon,a,b|A,"7, 1.5",1,1|B,"2.5, 3",4,1|C,"9.5, 6.5",9,1', ABC),
        ("POINT(1.5 7);A|POINT Z (3 2.5 1);B|MULTIPOINT((6.5 9.5));C", ABC),
        ("SRID=4326;POINT(1.5 7)|LINESTRING(0 0,1 1)|MULTIPOINT(3 2.5, 6.5 9.5)", None),
        ("GEOMETRYCOLLECTION (POINT (1.5 7), POINT EMPTY, MULTIPOINT ((3 2.5), (6.5 9.5)))", None),
        ("A = (1.5, 7), B(3, 2.5)|C: (6.5, 9.5)", ABC),
        ("1. (1.5, 7)|2. (3, 2.5)|3. (6.5, 9.5)", None),
        ("Point(1.5, 7)|Point(3, 2.5)|Point(6.5, 9.5)", None),
        ("{'A': array([1.5, 7. ]), 'B': array([3. , 2.5]), 'C': array([6.5, 9.5])}", ABC),
        ("[Point(y=7, x=1.5), Point(y=2.5, x=3), Point(y=9.5, x=6.5)]", None),
        (
            "import numpy|p = numpy.array([[1.5, 7], # a|[3, 2.5], [6.5, 9.5]])|edges = [(0, 1)]",
            None,
        ),
        ("My wells|x = [1.5, 3, 6.5]|y = [7, 2.5, 9.5]|f, ax = plt.subplots()|ax.plot(x, y)", None),
        ("y <- c(7, 2.5, 9.5)|x <- c(1.5, 3, 6.5)", None),
        ("[('A', {'pos': (1.5, 7)}), ('B', {'pos': (3, 2.5)}), ('C', {'pos': (6.5, 9.5)})]", ABC),
        ('{"x": {"A": 1.5, "B": 3, "C": 6.5}, "y": {"C": 9.5, "B": 2.5, "A": 7}}', ABC),
        ('{"0": {"0": 1.5, "1": 3, "2": 6.5}, "1": {"0": 7, "1": 2.5, "2": 9.5}}', None),
        ('{"columns":["y","x"],"index":["A","B","C"],"data":[[7,1.5],[2.5,3],[9.5,6.5]]}', ABC),
        ('{"x": 1.5, "y": 7}|{"x": 3, "y": 2.5}|{"x": 6.5, "y": 9.5}', None),
        ('{"depot": [1.5, 7], "customers": [[3, 2.5], [6.5, 9.5]]}', ("depot", "", "")),
        (json.dumps({"x_range": [0, 9], "y_range": [0, 9], "a": POINTS, "labels": ABC}), ABC),
        (
            json.dumps({"d": (1 - np.eye(3)).tolist(), "a": dict(zip(ABC, POINTS, strict=True))}),
            ABC,
        ),
        (json.dumps({"roads": [[0, 1]], "sites": POINTS, "origin": {"x": 0, "y": 0}}), None),
        (json.dumps([{"n": 1, "m": 2, "at": {"x": x, "y": y}} for x, y in POINTS]), None),
        (
            r"\begin{tikzpicture}[scale=2]|\draw (0,0) -- (9,0) node[right] {$x$};|"
            r"\foreach \x/\y/\n in {1.5/7/A, 3/2.5/B, 6.5/9.5/C}"
            r"  \fill (\x,\y) circle (2pt) node[above] {$\n$};|\end{tikzpicture}",
            ABC,
        ),
        (
            r"\coordinate[label=left:$A$] (p) at (15mm,7cm); % \node (q) at (0,0) {};|"
            r"\path (3,2.5) coordinate (B);|\tkzDefPoint(6.5,9.5){C}",
            ABC,
        ),
        (r"\node[v] at (1.5,7) {A}; \node (b) at (3,2.5) {B}; \node[v] at (6.5,9.5) {C};", ABC),
        (
            r"\coordinate (t0) at (1.5,7); % A|\coordinate (t1) at (3,2.5); % B|"
            r"\coordinate (t2) at (6.5,9.5); % C|\node[bd legend] at (0,0) {strips};",
            ABC,
        ),
        (r"\addplot+[only marks] coordinates {(1.5,7) +- (1,1) (3,2.5) (6.5,9.5)};", None),
        (r"\addplot table[x=b, y index=0] {|a b|7 1.5|2.5 3|9.5 6.5|};", None),
    ],
)
def test_points_and_names_among_other_numbers(text, names):
    found = read(text)
    assert (found.points.tolist(), found.names) == (POINTS, names)


def test_a_header_in_another_code_page_still_names_the_latitude():
    assert read_bytes("широта;долгота\n7;1".encode("cp1251")).points.tolist() == [[1, 7]]


@pytest.mark.parametrize(
    ("text", "point"),
    [
        ("7,S,1,W", [-1, -7]),
        ("lat,lon,ns,ew|-7,1,S,E", [1, -7]),
        ("lat,lon,side|7,1,S", [1, 7]),
        ("Lat (°S),Lon (°W)|7,1", [-1, -7]),
        ("name;LAT_N;LONG_W|A;7;1", [-1, 7]),
        ("Latitud Sur,Longitud (°O)|7,1", [-1, -7]),
        ("Breite (°S),Länge (°O)|7,1", [1, -7]),
        ("Lat \uff08°S\uff09,Lon (°W)|-,-|7,1", [-1, -7]),
        ("°S,°E|7,1", [1, -7]),
        ("lat,lon|°S,degrees_west|7,1", [-1, -7]),
        ('[{"latitudeSouth": 7, "longitudeWest": 1}]', [-1, -7]),
        ("Lat (°S),Lon (°W)|-7,-1", [-1, -7]),
        ("Lat (N/S),Lon (west is negative)|7,1", [1, 7]),
        ("lat_s,lon_s|7,1", [1, 7]),
        ("x (s),y (W)|1,7", [1, 7]),
    ],
)
def test_hemispheres(text, point):
    assert read(text).points.tolist() == [point]


@pytest.mark.parametrize(
    ("text", "count", "note"),
    [
        ("id,x,y|#1,1.5,7|2,3,2.5|3,6.5,9.5", 2, "1 row with a # before the id, from line 2"),
        ("id x y|1 1.5 7|#2 3 2.5|3 6.5 9.5", 2, "1 row with a # before the id, from line 3"),
        ("3 2|1 5|4 7|6 3", 4, "if it holds counts"),
        (f"{NAMED}|Max,8,1", 4, 'the row "Max" on line 5 as a point'),
        ("0,1|5,7|3,9", 3, "not as a header"),
        ("O 0 0|A 1 2|B 3 1|C 4 3", 4, "not as the others' sum"),
        (f"{ROWS}|0 1|1 2", 5, "not as edges"),
    ],
)
def test_another_possible_reading_is_noted(text, count, note):
    found = read(text)
    assert len(found.points) == count and note in " ".join(found.notes)


@pytest.mark.parametrize(
    ("text", "right"),
    [
        (f"{ROWS}||0 1|1 2", "without the edges"),
        (f"{NAMED}|Min,1,2|Max,7,10", 'without the row "Min"'),
        (f"{NAMED}|Kokku,11,19|Min,1.5,2.5", "without the sum"),
        (f"{NAMED}|Kokku,11,19", "without the sum"),
        ('{"start": {"x": 1.5, "y": 7}, "stops": [[3, 2.5], [6.5, 9.5]]}', 'stops with "start"'),
        (json.dumps({"roads": [[0, 1]], "wells": POINTS}), "wells"),
        (
            r"\coordinate (O) at (0,0); \fill (1.5,7) circle (1pt) (3,2.5) circle (1pt)"
            r" (6.5,9.5) circle[radius=1pt];",
            "dots",
        ),
    ],
)
def test_following_the_advice_on_instances_gives_the_points(text, right):
    with pytest.raises(SeveralInstances) as raised:
        read(text)
    number = int(re.search(rf"(\d) \({right}", str(raised.value))[1])
    assert read(text, instance=number).points.tolist() == POINTS
    assert raised.value.previews[number - 1].tolist() == POINTS


@pytest.mark.parametrize(
    ("text", "x", "y"),
    [
        ("17 1.5 7|4 3 2.5|9 6.5 9.5", "1.5, 3, …", "7, 2.5, …"),
        ("key,a,b,w|17,1.5,7,1|4,3,2.5,1|9,6.5,9.5,1", "a", "b"),
        ("at;d;e|1.5 7;1;1|3 2.5;4;1|6.5 9.5;9;1", "1st of at", "2nd of at"),
        ("3|3 1 3|1.5 7 51|3 2.5 15|6.5 9.5 132|3 0 1 2", "x", "y"),
        ("3 rbox|3|1.5 0 7|3 1 2.5|6.5 4 9.5", "x", "z"),
    ],
)
def test_following_the_advice_on_columns_gives_the_points(text, x, y):
    with pytest.raises(AmbiguousColumns) as raised:
        read(text)
    assert not re.search(r"--columns \d", str(raised.value))
    columns = tuple(re.search(rf"(\d) \({title}\)", str(raised.value))[1] for title in (x, y))
    assert read(text, columns=columns).points.tolist() == POINTS


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (f"{NAMED}|Weir,,", "line 5: x is missing"),
        (f"{NAMED}|Weir", "line 5: expected 3 values"),
        (f"{NAMED}|#4,8,", "line 5: y is missing"),
        ("source,target|0,1|1,2", "ends of edges"),
        ("source,target,weight|0,1,2.5|1,2,3.5", "ends of edges"),
        ("from_id,to_id,length,lanes|A,B,7,2|B,C,4,1", "ends of edges"),
        ("u,v,weight|1,2,7|2,4,4", "ends of edges"),
        ("id,ready_time,due_date|1,0,90|2,30,70", '"ready_time" names other numbers'),
        ('{"nodes": [{"id": 0, "demand": 3, "cost": 5}]}', '"demand" names other numbers'),
        ('{"pickups_deliveries": [[1, 6], [2, 9]]}', '"pickups_deliveries" holds other numbers'),
        (json.dumps({"d": (1 - np.eye(3)).tolist(), "jobs": [[1, 2]]}), "holds other numbers"),
        ("c a graph|p edge 3 2|e 1 2|e 2 3", "DIMACS"),
        ("p sp 3 2|a 1 2 5|a 2 3 7", "DIMACS"),
        ("2|5 4 4|1.5 7|3 2.5", "announces 5 points"),
        ("25 200|0 40 50 3|1 45 68 9|2 46 70 1", "line 1: expected 4 values"),
        ("7 8 9|" * 300 + "3 0 1 2", "line 301: expected 3 values"),
        ("at;a;b|48°12'N 7°15'E;17;300", "column 1 holds"),
        ("2*[1, 2, 3, 4]|3*[5, 6, 7, 8]", "column 1 holds"),
        ("lat,ns,lon,ew|-7,N,1,E", 'line 2: the hemisphere "N"'),
        ("4 2 0 0|1 1.5 7|2 3 2.5", "announces 4 points"),
        ("0 2 0 1|1 0|1 1 2", ".node file"),
        ("2 3 0|1 1 2 3|2 2 3 4", ".ele file"),
        ("2 rbox|3|1 2|3 4", "may be cut off"),
        ("LINESTRING (0 0, 1 1)", "no POINT"),
        ("MULTIPOINT ((0 0), (1 1)", "not closed"),
        ("array([[1., 2.],|...,|[3., 4.]])", "in place of some points"),
        ("[(1, 2), (Fraction(1, 3), 4)]", "line 1"),
        ('{"edges": [[0, 1], [1, 2]]}', '"edges" holds other numbers'),
        ('{"A": [1, 2], "B": [3, 4], "C": null}', 'points["C"] is null'),
        ('{"type": "Topology", "arcs": [[[0, 1], [1, 2]]]}', "TopoJSON"),
        (r"\coordinate (A) at (1,2);|\coordinate (B) at ($(A)+(1,1)$);", "line 2: the position"),
        (r"\node<2> (A) at (1,2) {};", "left for TikZ to compute"),
        (r"\coordinate (A) at (1,2);|\begin{scope}[rotate=9]\coordinate (B) at (3,4);", "turned"),
    ],
)
def test_refusals_name_the_cause(refusal, text, cause):
    assert cause in refusal(text.replace("|", "\n"))


@settings(derandomize=True, deadline=None, database=None)
@given(st.integers(2, 14).flatmap(lambda n: st.tuples(*[st.permutations(range(n))] * 2)))
def test_small_whole_points_do_not_pass_for_counts_or_edges(axes):
    points = list(map(list, zip(*axes, strict=True)))
    assert read("|".join(f"{x} {y}" for x, y in points)).points.tolist() == points


names = st.text("'\"=-@#%/,;| 1a", max_size=6) | st.sampled_from(["Total", "1", "2", "(1, 2)"])


@settings(derandomize=True, deadline=None, database=None)
@given(st.lists(names.map(clean_name), min_size=3, max_size=3))
def test_our_csv_reads_back_with_the_same_names(names):
    found = read_bytes(terminals_csv(np.array(POINTS), names).encode())
    assert (found.points.tolist(), list(found.names or [""] * 3)) == (POINTS, names)
