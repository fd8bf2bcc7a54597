"""Parsing XML within the limits, without entities and without fetching anything."""

import re
from collections.abc import Callable
from xml.parsers import expat

from solver.formats.messages import line_error
from solver.formats.source import MAX_DEPTH

_SIGNATURE = re.compile(r"\s*+<(?:[?!]|[A-Za-z][\w:-]*+(?:\s|/?>\s*+(?:<|$)))")
_DECLARATION = re.compile(r"\s*+<\?xml[^>]*+>")
# After a DOCTYPE, expat would drop an unknown entity from an attribute without a word.
_ENTITY = re.compile(r"<!ENTITY|&(?!(?:amp|lt|gt|quot|apos);)[^\W\d][\w.:-]*+;")

# Takes an element's tag, its attributes, its line, and the tags of the elements around it.
Visitor = Callable[[str, dict[str, str], int, list[str]], None]


def matches(start: str) -> bool:
    return _SIGNATURE.match(start) is not None


def parse(text: str, visit: Visitor) -> None:
    if entity := _ENTITY.search(text):
        raise line_error(text.count("\n", 0, entity.start()) + 1, "XML entities are not accepted")
    # The text is decoded already, and Ipe itself ignores the declaration.
    if declaration := _DECLARATION.match(text):
        text = "\n" * declaration[0].count("\n") + text[declaration.end() :]
    parser = expat.ParserCreate()
    around: list[str] = []

    def start(tag: str, attributes: dict[str, str]) -> None:
        line = parser.CurrentLineNumber
        if len(around) >= MAX_DEPTH:
            raise line_error(line, f"nested deeper than the limit of {MAX_DEPTH} levels")
        visit(tag, attributes, line, around)
        around.append(tag)

    parser.StartElementHandler = start
    parser.EndElementHandler = lambda _: around.pop()
    ended = False
    try:
        parser.Parse(text, False)
        ended = True
        parser.Parse("", True)
    except expat.ExpatError as error:
        cause = "the file may be cut off" if ended else expat.ErrorString(error.code)
        raise line_error(error.lineno, f"not valid XML: {cause}") from error
