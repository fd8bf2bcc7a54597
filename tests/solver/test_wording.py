from xml.etree import ElementTree
from xml.sax.saxutils import escape

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from solver.wording import MAX_NAME_LENGTH, clean_name


@pytest.mark.parametrize(
    ("text", "name"),
    [
        (" Old\r\n\tMill ", "Old Mill"),
        ("a\x00\ud800\u202eb\u2028", "a b"),
        ("<b>São & 東京</b>", "<b>São & 東京</b>"),
        ("a" * 61, "a" * 59 + "…"),
    ],
    ids=range(4),
)
def test_clean_names(text, name):
    assert clean_name(text) == name


@settings(derandomize=True, deadline=None, database=None)
@given(st.text(st.characters(exclude_categories=()), max_size=90))
def test_a_clean_name_is_one_short_line_that_survives_xml(text):
    name = clean_name(text)
    assert len(name) <= MAX_NAME_LENGTH and len(name.splitlines()) <= 1
    assert clean_name(name) == name
    assert (ElementTree.fromstring(f"<a>{escape(name)}</a>".encode()).text or "") == name
