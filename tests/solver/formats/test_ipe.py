import pytest

from solver.formats import SeveralInstances, read_bytes

START = """<?xml version="1.0"?>
<!DOCTYPE ipe SYSTEM "ipe.dtd">
<ipe version="70218">
<ipestyle><symbol name="logo"><use name="mark/disk(sx)" pos="99 99"/></symbol></ipestyle>
"""
MARK = '<use name="mark/disk(sx)" pos="1 2"/>'


def document(*pages):
    return START + "".join(f"<page>\n{page}\n</page>" for page in pages) + "</ipe>"


@pytest.mark.parametrize(
    ("page", "point"),
    [
        (MARK, [1, 2]),
        ('<use name="mark/box(sx)"/>', [0, 0]),
        ('<mark pos="3 4" type="1"/>', [3, 4]),
        ('<use name="mark/box(sx)" pos="1 2" matrix="1 10 100 1000 5 7"/>', [206, 2017]),
        # A shift by (10, 0), then a quarter turn.
        (
            f'<group matrix="0 1 -1 0 0 0"><group matrix="1 0 0 1 10 0">{MARK}</group></group>',
            [-2, 11],
        ),
        (f'<group matrix="0 3 -3 0 5 5" transformations="translations">{MARK}</group>', [6, 7]),
        (f'<group matrix="0 3 -3 0 5 5" transformations="rigid">{MARK}</group>', [3, 6]),
        (f'<group matrix="2 0 0 2 0 0"/><x-own>{MARK}</x-own><use name="logo"/>{MARK}', [1, 2]),
    ],
)
def test_a_mark_is_where_ipe_draws_it(page, point):
    found = read_bytes(document(page).encode())
    assert (found.points.tolist(), found.lines.tolist()) == ([point], [6])


def test_a_figure_of_ours_without_tags_gives_each_terminal_once():
    def marks(layer, points):
        return "".join(f'<use layer="{layer}" name="mark/a" pos="{x} {y}"/>' for x, y in points)

    whole = [[1, 2], [3, 7], [5, 4]]
    steps = marks("step1-terminals", whole) + marks("step2-terminals", [[20, 30]])
    compared = marks("terminals", whole + [[x + 50, y] for x, y in whole])
    for page in (steps, compared):
        ours = document(page).replace("<ipestyle>", '<ipestyle name="bdmmn">')
        assert read_bytes(ours.encode()).points.tolist() == whole
        assert len(read_bytes(document(page).encode()).points) > 3


def test_pages_with_marks_are_instances():
    with pytest.raises(SeveralInstances) as raised:
        read_bytes(document(MARK, "", MARK * 2).encode())
    assert raised.value.instances == (("page 1", 1), ("page 3", 2))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (document("<text>a &amp; b</text>"), "no marks"),
        (document(MARK)[:-10], "cut off"),
        (document(MARK.replace("1 2", "1")), "line 6: expected 2 numbers"),
        (document(MARK.replace("1 2", "1&half; 2")), "line 6: XML entities"),
        (
            document(MARK).replace('"ipe.dtd"', '"ipe.dtd" [<!ENTITY a "1">]'),
            "line 2: XML entities",
        ),
        (document("<group>" * 200), "nested deeper"),
        ('<svg width="1"/>', "not with ipe"),
    ],
)
def test_refusals(refusal, text, message):
    assert message in refusal(text)
