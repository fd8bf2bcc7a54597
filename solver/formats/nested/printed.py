"""Values as Python, numpy, R, MATLAB and Mathematica print them, parsed into what JSON would give.

Nothing is evaluated: any operator, and any function that computes, ends the attempt.
"""

import re
from typing import Any

from solver.errors import InputError
from solver.formats.json_text import check_punctuation
from solver.formats.numerals import DECIMAL
from solver.formats.source import MAX_DEPTH
from solver.formats.vocabulary import named_axes

# A title, a prompt, and statements that change no value.
_IGNORED_LINES = re.compile(
    r"\A\s*+[^\W\d][\w ]*+:?$|^[ \t]*+(?:>>>|Out\[\d+\][:=]"
    r"|(?:import |from \S+ import |(?:print|plot|scatter)\(|plt\.|ax\.|[\w, ]+= *plt\.).*)",
    re.MULTILINE,
)
# All of an assignment but the name: `const p =`, `data["p"] =` or `p: list[Point] =`.
_DECLARATION = re.compile(
    r"""^[ \t]*+(?:(?:const|let|var) (\w++)|\w++\[["'](\w++)["']\]"""
    r"|(\w++): *+\w[\w.\[\], ]*+) *+=",
    re.MULTILINE,
)
_TOKEN = re.compile(
    rf"""[^\S\n]*+(?:(?:[#%]|//).*+)?(?:
        (?P<ellipsis>\.\.\.)
      | (?P<number>(?<![\w.)\]]){DECIMAL}(?![\w.]))
      | (?P<string>u?"(?:[^"\\\n]|\\.)*+"|(?<![\])])u?'(?:[^'\\\n]|\\.)*+')
      | (?P<word>[^\W\d][\w.]*+)
      | (?P<sign><-|[\s\S]|\Z))""",
    re.VERBOSE,
)
_CLOSERS = {"(": ")", "[": "]", "{": "}"}
# Calls that only wrap their argument, and calls whose arguments are a record or a list.
_WRAPPER = re.compile(
    r"(?:as)?array|tensor|matrix|(?:float|u?int)\d*|str_|list|tuple|set|DataFrame"
)
_RECORD = re.compile(
    r"c|dict|data\.frame|frame|P|(?:Point|Vec|Coord|City|Node|Terminal|Q?Point)\w*"
)
_ARRAY_OPTIONS = {"dtype", "shape", "device"}
_CONSTANTS = {"None": None, "null": None, "nan": float("nan"), "inf": float("inf")}
_FLAT_STATEMENTS = 50


class _NotPrinted(Exception):
    pass


def parse(text: str) -> Any:
    """The value, or an object of the assigned values. None if the text is anything else.

    Mere points in brackets, such as `A = (1, 2)`, also give None: they are a table's rows.
    """
    if not re.search(r"[(\[{]", text[:4096]):
        return None
    check_punctuation(text)
    try:
        return _Parser(_DECLARATION.sub(r"\1\2\3 =", _IGNORED_LINES.sub("", text))).document()
    except _NotPrinted:
        return None


def _is_flat(value: Any) -> bool:
    return isinstance(value, list) and {list, dict}.isdisjoint(map(type, value))


class _Parser:
    def __init__(self, text: str) -> None:
        self._tokens = _TOKEN.finditer(text)
        self._commas = 0
        self._has_lists = "[" in text
        self._kind = self._text = ""
        self._advance()

    def document(self) -> Any:
        names: list[str] = []
        values: list[Any] = []
        while self._skip("\n", ";", ",") or self._text:
            if not self._text:
                break
            name, value = self._item(0, ("=", "<-"))
            if name is None and not isinstance(value, list | dict):
                raise _NotPrinted
            names += [name] if name is not None else []
            values.append(value)
            if len(values) == _FLAT_STATEMENTS and all(map(_is_flat, values)):
                raise _NotPrinted
        # X = (1, 2) beside Y = (3, 4) are two points.
        longest = max(map(_length, values), default=0)
        has_axes = named_axes(names) and (
            longest > 3 or (len(values) == 2 and (longest > 2 or self._has_lists))
        )
        if not has_axes and all(_is_flat(v) or not isinstance(v, list | dict) for v in values):
            raise _NotPrinted
        if len(values) == 1 and isinstance(values[0], dict) and _is_one_pair(values[0]):
            raise _NotPrinted
        if not names:
            return values[0] if len(values) == 1 else values
        if len(set(names)) != len(values):
            raise _NotPrinted
        return dict(zip(names, values, strict=True))

    def _advance(self) -> str:
        passed, token = self._text, next(self._tokens, None)
        self._kind = (token and token.lastgroup) or "sign"
        self._text = token[self._kind] if token else ""
        return passed

    def _skip(self, *signs: str) -> list[str]:
        passed = []
        while self._text in signs:
            passed.append(self._advance())
        return passed

    def _item(self, depth: int, assigning: tuple[str, ...]) -> tuple[str | None, Any]:
        """A value, and its key if it has one."""
        is_word, written = self._kind == "word", self._text
        value = self._value(depth)
        if self._text not in assigning:
            if is_word and isinstance(value, str) and value == written:
                raise _NotPrinted  # a variable
            return None, value
        self._advance()
        self._skip("\n")
        key = written if is_word else repr(value).removesuffix(".0")
        return value if isinstance(value, str) else key, self._value(depth)

    def _value(self, depth: int) -> Any:
        kind, text = self._kind, self._advance()
        if kind == "number":
            return float(text)
        if kind == "string":
            return re.sub(r"\\(.)", r"\1", text.removeprefix("u")[1:-1])
        if kind == "ellipsis" and depth:
            raise InputError('the list was printed with "..." in place of some points')
        if text in _CLOSERS:
            items, keyed = self._members(_CLOSERS[text], depth + 1)
            if items and keyed:
                raise _NotPrinted
            return keyed or items
        if kind != "word":
            raise _NotPrinted
        return self._call(text, depth) if self._text == "(" else _CONSTANTS.get(text, text)

    def _call(self, function: str, depth: int) -> Any:
        name = function.rpartition(".")[2]
        self._advance()
        items, keyed = self._members(")", depth + 1)
        if _WRAPPER.fullmatch(name) and len(items) == 1 and keyed.keys() <= _ARRAY_OPTIONS:
            return items[0]
        if _RECORD.fullmatch(name) and not (items and keyed):
            return keyed or items
        raise _NotPrinted

    def _members(self, closer: str, depth: int) -> tuple[list[Any], dict[str, Any]]:
        if depth > MAX_DEPTH:
            raise _NotPrinted
        items: list[Any] = []
        keyed: dict[str, Any] = {}
        # What stood after each item: a comma, a semicolon, a line end or a space.
        gaps: list[str] = []
        commas = self._commas
        self._skip("\n")
        while self._text != closer:
            key, value = self._item(depth, (":",) if closer == "}" else ("=",))
            if key in keyed:
                raise _NotPrinted
            if key is None:
                items.append(value)
            else:
                keyed[key] = value
            signs = self._skip(",", ";", "\n")
            if len(signs) - signs.count("\n") > 1:
                raise _NotPrinted
            gaps.append(next((sign for sign in ";,\n" if sign in signs), " "))
        self._advance()
        between = set(gaps[:-1])
        if closer == "]" and _is_flat(items) and (rows := _matrix(items, gaps)):
            return rows, keyed
        # Spaces beside commas show a lost comma, or decimal commas.
        has_commas = "," in between or self._commas > commas
        if ";" in between or (has_commas and between - {","}):
            raise _NotPrinted
        self._commas += has_commas
        return items, keyed


def _is_one_pair(keyed: dict[str, Any]) -> bool:
    return len(keyed) == 1 and all(map(_is_flat, keyed.values()))


def _length(value: Any) -> int:
    return len(value) if isinstance(value, list) else 0


def _matrix(items: list[Any], gaps: list[str]) -> list[list[Any]] | None:
    """MATLAB's rows, which semicolons or line ends part."""
    ends = [k + 1 for k, gap in enumerate(gaps[:-1]) if gap in ";\n"]
    rows = [items[a:b] for a, b in zip([0, *ends], [*ends, len(items)], strict=True)]
    widths = set(map(len, rows))
    # numpy wraps a long list into lines, and [1,5; 2,5] is one point with decimal commas.
    if len(rows) < 2 or widths == {1} or (";" not in gaps and max(widths) > 3):
        return None
    if (
        gaps[:3] == [",", ";", ","]
        and len(items) == 4
        and all(v % 1 == 0 for v in items if isinstance(v, float))
    ):
        return None
    return rows
