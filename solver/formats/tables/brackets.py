"""Points typed in brackets, such as `A = (1, 2)` or `[(1, 2), (3, 4)]`, as a table's lines."""

import re
from collections.abc import Iterator

from solver.formats.messages import UNCLOSED, line_error, quoted
from solver.formats.tables.cells import Line, content_lines

_OPENERS, _CLOSERS = "([{", ")]}"
_PAIR = re.compile(r"[(\[{]([^()\[\]{}\n]*+)[)\]}]")
_TWO_NUMBERS = re.compile(
    r"\s*+[-+\u2212]?\.?\d[\d.eE+\-]*+[\s,;|]++[-+\u2212]?\.?\d[^a-df-zA-DF-Z]*+"
)
# What may stand before a pair: punctuation, then a label such as "A =", "New York:" or "3.".
_LEAD = re.compile(r"""[\s,;()\[\]{}*\-]*+(?:["']?[^\W\d][\w'" .\-]*+|\d++[.:)]?)?[\s=:,;(\[{]*+""")
# A word before a further bracket is the list's name, not the point's.
_LABEL = re.compile(r"""(?<![\w'" .\-])[ \-]*+(["']?[^\W\d][\w'" .\-]*+)[\s=:,;]*+$""")
_TAIL = re.compile(r"[\s,;.)\]}]*+")
_CLOSER = re.compile(r"[)\]}]")
_HOLDS_VALUES = re.compile(r"\s*+[-+\u2212]?\.?\d")
_WHOLE_PAIR = re.compile(r"\s*+-?\d++,\d++\s*+")


def matches(text: str) -> bool:
    """Whether the first line with two numbers has them in brackets."""
    for _, line in content_lines(text.lstrip()[:4096]):
        first = _PAIR.search(line)
        if first and _TWO_NUMBERS.fullmatch(first[1]) and _LEAD.fullmatch(line[: first.start()]):
            # Numbers after the brackets show a table in which only a name has brackets.
            rest = line[first.end() :]
            return any(opener in rest for opener in _OPENERS) or not re.search(
                r"\d|[,;\t]\s*[\w\"]", rest
            )
        if len(re.findall(r"\d[\d.]*", line)) >= 2:
            return False
    return False


def unwrap(text: str, labels: list[str]) -> Iterator[Line]:
    """What each pair of brackets holds, with its line. Its label goes to `labels`.

    Lines above the first pair pass unchanged.
    """
    depth, number = 0, 0
    started = list_ended = False
    for number, line in content_lines(text):
        depth += sum(map(line.count, _OPENERS)) - sum(map(line.count, _CLOSERS))
        *parts, tail = _PAIR.split(line)
        leads, pairs = parts[::2], parts[1::2]
        if not started and not any(map(_TWO_NUMBERS.fullmatch, pairs)):
            if not line.rstrip().endswith(tuple(_OPENERS)):
                yield number, pairs[0] if len(pairs) == 1 and not leads[0].strip() else line
            continue
        started = True
        if not (all(map(_LEAD.fullmatch, leads)) and _TAIL.fullmatch(tail)):
            raise line_error(number, f"expected points such as (1, 2), found {quoted(line)}")
        for lead, pair in zip(leads, pairs, strict=True):
            if list_ended or _CLOSER.search(lead):
                raise line_error(number, "a second list starts here; keep only the points")
            if not _HOLDS_VALUES.match(pair):
                raise line_error(number, f"expected a point, found {quoted(pair)} in brackets")
            label = _LABEL.search(lead)
            labels.append(label[1].strip("\"' ") if label else "")
            # The space shows that the comma in (1,5) is no decimal comma.
            yield number, pair.replace(",", ", ") if _WHOLE_PAIR.fullmatch(pair) else pair
        list_ended = list_ended or bool(_CLOSER.search(tail))
    if depth > 0:
        raise line_error(number, UNCLOSED)
