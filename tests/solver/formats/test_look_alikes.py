"""Numbers that look like terminals and are none, and terminals that look like something else."""

import json
import re

import pytest

from solver.formats import AmbiguousColumns, SeveralInstances, read_bytes

POINTS = [[1.5, 7], [3, 2.5], [6.5, 9.5]]
NAMED = "name,x,y|A,1.5,7|B,3,2.5|C,6.5,9.5"
PLACES = [[-6.792, 39.208], [-3.386, 36.683]]
ABC = ("A", "B", "C")


def read(text, **options):
    """A bar stands for a line end."""
    return read_bytes(text.replace("|", "\n").encode(), **options)


@pytest.mark.parametrize(
    ("text", "names"),
    [
        (
            'wkt,name,a,b|POINT (1.5 7),A,1,8|"LINESTRING (0 0, 1 1)",Road,5,2|POINT EMPTY,D,4,4|'
            'MULTIPOINT (3 2.5),B,7,3|"GEOMETRYCOLLECTION (POINT (6.5 9.5))",C,2,9',
            ABC,
        ),
        ("id;geom|1;MULTIPOINT ((1.5 7), (3 2.5))|2;POINT (6.5 9.5)", None),
        ("x;y;wkt|1.5;7;POINT (0 0)|3;2.5;LINESTRING (0 0, 1 1)|6.5;9.5;POINT EMPTY", None),
        ("  name geometry|0 A POINT (1.5 7)|1 B POINT (3 2.5)|2 C POINT (6.5 9.5)", ABC),
        ("3 2|1 1.5 7|2 3 2.5|3 6.5 9.5|1 2 40|2 3 50", None),
        ("name,cy,cx|A,7,1.5|B,2.5,3|C,9.5,6.5", ABC),
        ("GPSLAT,GPSLON|7,1.5|2.5,3|9.5,6.5", None),
        ("source,target|1.5,7|3,2.5|6.5,9.5", None),
        ("height,weight|1.5,7|3,2.5|6.5,9.5", None),
        ("distance,elevation|1.5,7|3,2.5|6.5,9.5", None),
        ("id,u,v|1,1.5,7|2,3,2.5|3,6.5,9.5", None),
        (json.dumps({"population": POINTS}), None),
        (json.dumps({"pickups": POINTS}), None),
        (json.dumps({"holes": POINTS}), None),
        (json.dumps({"wells": POINTS, "obstacles": [[0.5, 1], [2, 2]]}), None),
        (json.dumps({"latlngs": [point[::-1] for point in POINTS]}), None),
        (json.dumps({"jobs": [{"stops": [{"x": x, "y": y}]} for x, y in POINTS]}), None),
        ('{"A": "POINT (1.5 7)", "B": "POINT (3 2.5)", "C": "POINT (6.5 9.5)"}', ABC),
        ('{"a": {"3": 1.5, "7": 3, "9": 6.5}, "b": {"3": 7, "7": 2.5, "9": 9.5}}', ("3", "7", "9")),
        ("const p = [{x: 1.5, y: 7}, {x: 3, y: 2.5}, {x: 6.5, y: 9.5}];", None),
        (f'data["sites"] = {POINTS}', None),
        (f"p: list[list[float]] = {POINTS}", None),
        (r"\pgfplotstableread{|x y|1.5 7|3 2.5|6.5 9.5|}\wells", None),
        (r"\begin{filecontents*}{w.dat}|1.5 7|3 2.5|6.5 9.5|\end{filecontents*}", None),
    ],
)
def test_points_and_names(text, names):
    found = read(text)
    assert (found.points.tolist(), found.names) == (POINTS, names)


def test_a_y_that_counts_up_is_no_index():
    line = {"type": "LineString", "coordinates": [[5, 0, 30], [8, 1, 40]]}
    assert read(json.dumps(line)).points.tolist() == [[5, 0], [8, 1]]
    with pytest.raises(AmbiguousColumns):
        read("5 0 30|8 1 40")


@pytest.mark.parametrize(
    ("text", "point"),
    [("lat,a,lon,b|7,Süd,1,West", [-1, -7]), ("lat,N/S,lon,O/W|7,N,1,O", [1, 7])],
)
def test_hemispheres_in_other_languages(text, point):
    assert read(text).points.tolist() == [point]


@pytest.mark.parametrize(
    ("text", "right", "count"),
    [
        ("4 3|0 0|1 3|2 1|3 2|0 1|1 2|2 3", "the 4 points", 4),
        ("3 1|10 50|40 70|60 30|1 2", "the 3 points", 3),
        ("v 1 7|v 3 2|v 6 9|e 1 2|e 2 3", "without the edges", 3),
        (f"{NAMED}|Keskiarvo,3.67,6.33", "without the mean", 3),
        (f"{NAMED}|Suma,11,19|Średnia,3.67,6.33", "without the sum", 3),
        (json.dumps({"nodes": [[1, 30], [2, 10]], "pos": POINTS}), "pos", 3),
        (json.dumps({"start": [0, 0], "goal": [9, 8], "via": POINTS}), "via with", 5),
    ],
)
def test_the_right_reading_is_offered(text, right, count):
    with pytest.raises(SeveralInstances) as raised:
        read(text)
    number = int(re.search(rf"(\d) \({right}", str(raised.value))[1])
    assert len(read(text, instance=number).points) == count


@pytest.mark.parametrize(
    "text",
    [
        "Ash,0,10|Bay,30,0|Cove,40,30|Dale,10,40|Centre,20,20",
        "Ash,4,3|Bay,1,0|Cove,7,0|Dale,4,1|Elm,0,3",
        "5 2|1 1|7 4|0 7|6 3|2 6|3 5|4 0",
    ],
)
def test_a_coincidence_costs_no_terminal(text):
    assert len(read(text).points) == text.count("|") + 1


@pytest.mark.parametrize(
    "rest",
    [
        "11 70|12 66|14 67|24 46|25 43|65 40|68 71",
        "11 70|12 66|14 67|24 46|25 43|65 40|68 71|70 1|71 2|73 3",
        "11.5 70.5|12.5 66.5|14.5 67.5",
        "|".join(f"{k}.5 {k}.25" for k in range(14)),
    ],
)
def test_a_first_point_that_cannot_be_counts_needs_no_note(rest):
    found = read(f"10 56|{rest}")
    assert (found.points[0].tolist(), found.notes) == ([10, 56], ())


def test_small_last_rows_of_a_long_table_are_noted():
    found = read("".join(f"{k}.5 {k}.25|" for k in range(5000)) + "0 1|1 2")
    assert len(found.points) == 5002 and "not as edges" in found.notes[0]


@pytest.mark.parametrize(
    "text",
    [
        "jina,upana,urefu|A,-6.792,39.208|B,-3.386,36.683",
        'jina,mahali|A,"(-6.792, 39.208)"|B,"(-3.386, 36.683)"',
        'name,location|A,"-6.8, 39.2"|B,"-3.4, 36.7"',
        'location|"-6.8, 39.2"|"-3.4, 36.7"',
        json.dumps([{"id": k, "location": place} for k, place in enumerate(PLACES)]),
        json.dumps({"locations": PLACES}),
        json.dumps({"depot": PLACES[0], "locations": PLACES[1:]}),
        json.dumps({"depot": {"location": PLACES[0]}, "jobs": [{"n": 7, "location": PLACES[1]}]}),
        json.dumps({"jobs": [{"stops": [{"location": place}]} for place in PLACES]}),
    ],
)
def test_degrees_in_an_unknown_order_come_with_the_way_to_swap_them(text):
    advice = re.search(r'is the latitude, --columns "?(.+?),(.+?)"? makes', str(read(text).notes))
    swapped = read(text, columns=advice.groups()).points
    assert swapped.round(1).tolist() == [[39.2, -6.8], [36.7, -3.4]]


def test_geojson_within_a_record_needs_no_swap():
    records = [{"location": {"type": "Point", "coordinates": place}} for place in PLACES]
    assert "latitude" not in str(read(json.dumps(records)).notes)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('{"type": "Feature", "geometry": {"type": "point"}}', 'the type "point"'),
        ("pos;a;b|12/7;17;300", "column 1 holds"),
        ("at;a;b|x=12 y=7;17;300", "column 1 holds"),
        ("at;a;b|48,137 11,575;17;300", "column 1 holds"),
        ("at;a;b|{coordinates: [1,7]};17;300", "column 1 holds"),
        ("coordinates;a;b|48.137,11.575;17;300", "1st of coordinates"),
        (r"\node[on chain] (a) {};|\node[on chain] (b) {};", "line 2: the position"),
        (r"\begin{polaraxis}\addplot coordinates {(90,1) (180,2)};", "not x and y"),
        (r"\addplot table[x expr=2*\thisrowno{0}] {|1 7|3 2|};", "computes x or y"),
    ],
)
def test_refusals_name_the_cause(refusal, text, cause):
    assert cause in refusal(text.replace("|", "\n"))


def test_a_comma_in_a_name_is_not_blamed_on_decimals(refusal):
    assert "decimal" not in refusal("name,x,y\nAsh,1,2\nBay, North,3,4")


def test_constructed_points_are_not_dropped_in_silence():
    found = read(r"\tkzDefPoints{0/1/A, 2/3/B}\tkzDefMidPoint(A,B)\tkzGetPoint{M}")
    assert len(found.points) == 2 and "Left out 1 point" in " ".join(found.notes)
