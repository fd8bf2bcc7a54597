import csv
import io
import pickle

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from solver.formats import AmbiguousColumns, read_bytes

POINTS = [[1.5, -2.25], [30, 4.5], [5.75, 600]]
SPELLINGS = {
    "spaces": "1.5 -2.25\n30 4.5\n5.75 600",
    "aligned": "  1.5   -2.25 \n 30\t\t4.5\n  5.75 600\n",
    "exponents": "15e-1, -2.25E+0\n+3e1, 4.5\n.575e1, 600.",
    "decimal commas": "1,5;-2,25\n30;4,5\n5,75;600",
    "decimal commas and spaces": "1,5 -2,25\n30,0 4,5\n5,75 600,0",
    "quoted decimal commas": '"1,5","-2,25"\n30,"4,5"\n"5,75",600',
    "typographic minus": "1.5 \u22122.25\n30 4.5\n5.75\u00a0600",
    "comments": "# a\n1.5 -2.25 # b\n\n% c\n30 4.5\n// d\n5.75 600",
    "header in a comment": "# lat lon\n-2.25 1.5\n4.5 30\n600 5.75",
    "title": "Wells,\nExported,2024\n,\nY,X\n-2.25,1.5\n,\n4.5,30\n600,5.75\n,",
    "units": "Easting;Northing\nm;m\n1.5;-2.25\n30;4.5\n5.75;600",
    "index": "1 1.5 -2.25\n2 30 4.5\n3 5.75 600",
    "named index": "id,a,b\n17,1.5,-2.25\n4,30,4.5\n9,5.75,600",
    "unnamed index": "   y  x\n0 -2.25 1.5\n1 4.5 30\n2 600 5.75",
    "numbered columns": ",0,1\n0,1.5,-2.25\n1,30,4.5\n2,5.75,600",
    "names with spaces": "Old Mill 1.5 -2.25\nFord 30 4.5\nTop of Hill 5.75 600",
    "some labels": "1.5 -2.25 a\n30 4.5\n5.75 600 c",
    "longer names": "pos_y,error,posX,n\n-2.25,0,1.5,1\n4.5,0,30,1\n600,0,5.75,1",
    "whole names first": "x_err,x,y (m),y_err\n0,1.5,-2.25,1\n0,30,4.5,1\n0,5.75,600,1",
    "count": "3\n1.5 -2.25\n30 4.5\n5.75 600",
    "markdown": "| x | y |\n|---|--:|\n| 1.5 | -2.25 |\n| 30 | 4.5 |\n| 5.75 | 600 |",
    "code fence": "```csv\n1.5,-2.25\n30,4.5\n5.75,600\n```",
    "pairs": "(1.5, -2.25)\n(30,4.5)\n( 5.75 , 600 )",
    "labelled pairs": "A = (1,5; -2,25)\nOld Mill: (30; 4,5)\n3. (5,75; 600)",
    "python": "points = [\n  (1.5, -2.25), (30, 4.5),\n  (5.75, 600),\n]",
    "numpy": "[[  1.5   -2.25]\n [ 30.     4.5 ]\n [  5.75 600.  ]]",
    "mathematica": "{{1.5, -2.25}, {30, 4.5}, {5.75, 600}}",
}


@pytest.mark.parametrize("text", SPELLINGS.values(), ids=SPELLINGS)
def test_spellings_of_one_table(text):
    assert read_bytes(text.encode()).points.tolist() == POINTS


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_encodings_and_line_ends(encoding, line_end):
    text = line_end.join(["lat;Stätte;LONG", "2;Süd;1", "", "4;Île;3"])
    found = read_bytes(text.encode(encoding))
    assert found.points.tolist() == [[1, 2], [3, 4]]
    assert found.lines.tolist() == [2, 4]
    assert found.notes == ("Took x from column 3 (LONG) and y from column 1 (lat).",)


@pytest.mark.parametrize("text", ["1 2\n3 4", "1.234,5.678", "1, 2", "(1,2)", "1;2", "1\t2.5"])
def test_plain_lines_need_no_notes(text):
    assert read_bytes(text.encode()).notes == ()


@pytest.mark.parametrize(
    ("text", "first", "note"),
    [
        ("1,5\n2,7", [1, 5], "not as one decimal number"),
        ("1.234\t987", [1.234, 987], "as a decimal mark"),
        ("1.234;5.678", [1.234, 5.678], "as a decimal mark"),
        ("1,234;5,678", [1.234, 5.678], "as a decimal mark"),
        ("1,2340;987", [1.234, 987], "as a decimal mark"),
        ("1.234,5;987", [1234.5, 987], "thousands marks"),
        ('"1,234.5",987', [1234.5, 987], "thousands marks"),
        ("1\u202f234,5;987", [1234.5, 987], "thousands marks"),
        ("0,1\n.5,.6", [0, 1], "not as a header"),
        ("My 12 wells\n1 2", [1, 2], 'title on line 1: "My 12 wells"'),
        ("#1 2\n3 4", [3, 4], "1 commented-out row"),
    ],
)
def test_assumptions_are_stated(text, first, note):
    found = read_bytes(text.encode())
    assert found.points[0].tolist() == first
    assert note in " ".join(found.notes)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("1,234\t987", 'line 1: "1,234" may have decimals or a thousands mark'),
        ("1,234;987", 'line 1: "1,234" may have decimals or a thousands mark'),
        ("5;6\n1.234;987", 'line 2: "1.234" may have decimals or a thousands mark'),
        ("id,x,y\n1,1,2\n2,3,4\nTotal,4,7", 'line 4: the row "Total"'),
        ("1.234;7\n5,5;8", 'line 2: "5,5" and "1.234" on line 1 mix'),
        ("x,y\n1,5,2,5", "line 2: expected 2 values separated by commas, found 4"),
        ("1,5;2,5\n3,5;;4,5\n5,5;6,5", "line 2: expected 2 values"),
        ("1,2,a\n3,4,b\n5,6", "line 3: expected 3 values"),
        ("1;2\n3,4\n5,6", "line 1: expected 2 values"),
        ("Mill,12N,3E\nFord,1,2", 'line 1: x is "12N"'),
        ("3\n1 2\n3 4", "line 1: announces 3 points, but the file has 2"),
        ('a,1,2\n"b,3,4\nc,5,6', "line 2: a quote is not closed"),
        ("1 2\n1e101 2", "line 2: a coordinate is beyond the limit"),
        ("(1, 2)\n(3, 4", "line 2: expected points such as (1, 2)"),
        ("[(1, 2),\n(3, 4),", "line 2"),
        ("[(1,5; 2)]\n[(0; 0)]", "line 2: a second list"),
        ("x,y\n", "no coordinates"),
        ("1.5\n2.5", "line 1: no coordinates"),
    ],
)
def test_refusals(refusal, text, message):
    assert message in refusal(text)


@pytest.mark.parametrize("bad", ["", "n/a", "NaN", "inf", "#N/A", "#DIV/0!", "ca. 5", "1_0", "5-"])
@pytest.mark.parametrize("header", [[], ["x,y"], ["a,b"]])
def test_a_bad_value_never_drops_its_row(refusal, bad, header):
    for row in (0, 1, 299):
        for damaged in (f"{bad},7.5", f"7.5,{bad}"):
            rows = ["1.5,2.5"] * 300
            rows[row] = damaged
            assert f"line {row + len(header) + 1}:" in refusal("\n".join(header + rows))


@pytest.mark.parametrize(
    ("text", "suggestion"),
    [
        ("7;8;9\n4;5;6", (1, 2)),
        ("1 8 9 3\n2 5 6 3", (2, 3)),
        ("x,y,lat,lon\n1,2,3,4", (1, 2)),
        ("name,x1,y1,x2,y2\na,1,2,3,4", (2, 3)),
        ("id,height\n4,5\n9,6", (1, 2)),
        ("1 0 0\n2 1 4\n3 2 3", (2, 3)),
    ],
)
def test_ambiguous_columns_are_asked_for(text, suggestion):
    with pytest.raises(AmbiguousColumns, match="--columns") as raised:
        read_bytes(text.encode())
    assert raised.value.suggestion == suggestion


def test_the_question_carries_a_preview_to_another_process():
    with pytest.raises(AmbiguousColumns) as raised:
        read_bytes(b"7;8;9\n" * 20, name="a.csv")
    question = pickle.loads(pickle.dumps(raised.value))
    assert str(question).startswith("a.csv: cannot tell")
    assert (question.headers, question.rows) == (("", "", ""), (("7", "8", "9"),) * 20)


def test_columns_by_name_or_number(refusal):
    text = "Cost,A,B\n7,8,9"
    assert read_bytes(text.encode(), columns=("b", "1")).points.tolist() == [[9, 7]]
    assert "3 columns (Cost, A, B)" in refusal(text, columns=("a", "4"))
    assert "both x and y" in refusal(text, columns=("a", "2"))
    assert "several columns" in refusal("a,a,b\n1,2,3", columns=("a", "b"))


coordinates = st.floats(-1e100, 1e100)
names = st.text('ab ,;"\n\té', max_size=6).map("n{}z".format)


@settings(derandomize=True, deadline=None, database=None, max_examples=150)
@given(
    st.lists(st.tuples(names, coordinates, coordinates), min_size=1, max_size=6),
    st.sampled_from(",;\t"),
    st.sampled_from([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]),
    st.permutations(range(3)),
)
def test_what_the_csv_module_writes_reads_back_exactly(rows, delimiter, quoting, order):
    file = io.StringIO()
    table = [[row[k] for k in order] for row in [("name", "x", "y"), *rows]]
    csv.writer(file, delimiter=delimiter, quoting=quoting).writerows(table)
    assert read_bytes(file.getvalue().encode()).points.tolist() == [[x, y] for _, x, y in rows]


@settings(derandomize=True, deadline=None, database=None)
@given(
    st.lists(st.tuples(coordinates, coordinates), min_size=1, max_size=6),
    st.sampled_from([(" ", "."), (",", "."), (";", ","), (" ", ","), ("\t", ",")]),
    st.integers(1, 2),
)
def test_bare_numbers_read_back_exactly(points, marks, spacing):
    separator, decimal = marks
    lines = [separator.join(f"{v:.17e}".replace(".", decimal) for v in point) for point in points]
    found = read_bytes(("\n" * spacing).join(lines).encode())
    assert found.points.tolist() == [list(point) for point in points]
    assert found.lines.tolist() == [1 + spacing * k for k in range(len(points))]
