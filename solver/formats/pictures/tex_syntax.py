"""Just enough of TeX to find TikZ's statements, and to read a tabular's rows."""

import re
from collections.abc import Iterator
from itertools import takewhile

from solver.errors import InputError
from solver.formats.messages import UNCLOSED
from solver.formats.source import MAX_DEPTH
from solver.formats.tables.cells import Line, Row

MAX_EXPANDED = 20_000_000

_COMMENT = re.compile(r"(?<!\\)%.*")
_COMMAND = re.compile(
    r"\\(?:(begin|end)\s*\{(tikzpicture|scope)\}|(foreach|tkzDefPoints?|tkzGet\w*Points?"
    r"|newcommand|renewcommand|tikzset|coordinate|node|path|draw|fill|filldraw|shade|shadedraw|addplot3?)(?![A-Za-z]))"
)
_TOKEN = re.compile(r"\s*+(\\[A-Za-z]+|\\.|[A-Za-z]+|\+\+|--|\S)")
_BRACKET = re.compile(r"\\.|[(){}\[\]]")
_CLOSERS = {"(": ")", "[": "]", "{": "}"}
_TABULAR = re.compile(r"\\begin\{(?:tabular|array|longtable)\}(?:\[\w\])?")
_DATA = re.compile(
    r"\\pgfplotstableread\s*+(?:\[[^\]]*+\])?\s*+\{([^{}\n]*+\n[^{}]*+)\}"
    r"|\\begin\{filecontents\*?\}[^\n]*+([^\\]*+)\\end"
)
_RULE = re.compile(r"\\(?:hline|(?:top|mid|bottom)rule|c(?:line|midrule)\S*)")
_MARKUP = re.compile(r"\\(?:text\w*|math\w+|emph|[bir][ftm]\w*|tiny|small|\w+size)\b|(?<!\\)[${}]")


def without_comments(text: str) -> str:
    return _COMMENT.sub("", text)


def plain_text(tex: str) -> str:
    return re.sub(r"\\([&%#_${}])", r"\1", _MARKUP.sub("", tex.replace("\\\\", " "))).strip()


def tokens(text: str, at: int = 0) -> Iterator[tuple[str, int]]:
    """Words, signs and whole groups in brackets, each with its end."""
    while token := _TOKEN.match(text, at):
        at = _group_end(text, token.start(1)) if token[1] in _CLOSERS else token.end()
        yield text[token.start(1) : at], at


def _group_end(text: str, start: int) -> int:
    """Within braces, other brackets need not match."""
    opener, depth, braces = text[start], 0, 0
    for bracket in _BRACKET.finditer(text, start):
        sign = bracket[0]
        if opener != "{" and sign in "{}":
            braces += 1 if sign == "{" else -1
        elif not braces:
            depth += (sign == opener) - (sign == _CLOSERS[opener])
            if depth == 0:
                return bracket.end()
    raise InputError(UNCLOSED)


def split(text: str, separator: str) -> list[str]:
    """The parts between separators that no brackets enclose."""
    ends = [end for token, end in tokens(text) if token == separator]
    return [
        text[a : b - 1].strip() for a, b in zip([0, *ends], [*ends, len(text) + 1], strict=True)
    ]


class Statements:
    """Each command with its tokens and its line. Loops over written lists are unrolled."""

    def __init__(self, text: str) -> None:
        self._text = text
        self._expanded = 0

    def __iter__(self) -> Iterator[tuple[str, list[str], int]]:
        return self._statements(self._text, 1, 0)

    def _statements(self, text: str, line: int, depth: int) -> Iterator[tuple[str, list[str], int]]:
        at = counted_to = 0
        while command := _COMMAND.search(text, at):
            line += text.count("\n", counted_to, command.start()) * (not depth)
            counted_to, at, name = command.start(), command.end(), command[3]
            if name == "foreach":
                bodies, at = self._loop(text, at, depth)
                for body in bodies:
                    yield from self._statements(body, line, depth + 1)
                continue
            parts = []
            is_path = name and not re.match("tkz|tikzset|.*newcommand", name)
            for token, end in tokens(text, at):
                if not is_path and token[0] not in (_CLOSERS if name else "["):
                    break
                at = end
                if token == ";":
                    break
                parts.append(token)
            else:
                if is_path and not depth and not (parts and parts[-1][0] in "({"):
                    raise InputError(f"line {line}: \\{name} has no semicolon; it may be cut off")
            yield name or f"{command[1]} {command[2]}", parts, line

    def _loop(self, text: str, at: int, depth: int) -> tuple[list[str], int]:
        """The body once for each item, and the loop's end."""
        following = tokens(text, at)
        head = "".join(takewhile(lambda token: token != "in", (token for token, _ in following)))
        listed, start = next(following, ("", len(text)))
        first, end = next(following, ("", len(text)))
        if not first.startswith("{"):
            end = next((end for token, end in following if token == ";"), len(text))
        body = text[start:end]
        # A range or a macro is left as it is, so positions that use it are refused.
        if "..." in listed or not listed.startswith("{"):
            items = [""]
            variables = []
        else:
            items = list(filter(None, split(listed[1:-1], ",")))
            variables = re.findall(r"\\[A-Za-z]+", re.sub(r"\[.*?\]", "", head))
        counter = re.search(r"count\s*=\s*(\\[A-Za-z]+)(?:\s*from\s*(\d{1,9}))?", head)
        bodies = []
        for index, item in enumerate(items, int(counter[2] or 1) if counter else 1):
            parts = [part[1:-1] if part[:1] == "{" else part for part in split(item, "/")]
            values = dict(zip(variables, parts, strict=False))
            values |= {counter[1]: str(index)} if counter and variables else {}
            self._expanded += len(body) + body.count("\\") * len(item) + 20
            if self._expanded > MAX_EXPANDED or depth >= MAX_DEPTH:
                raise InputError("the \\foreach loops are too long to unroll")
            bodies.append(_substituted(body, values))
        return bodies, end


def _substituted(body: str, values: dict[str, str]) -> str:
    return re.sub(r"\\[A-Za-z]+", lambda macro: values.get(macro[0], macro[0]), body)


def data_lines(written: str, first_line: int) -> list[Line]:
    rows = written.replace("\\\\\n", "\n").replace("\\\\", "\n").split("\n")
    return [row for row in enumerate(rows, first_line) if row[1].strip()]


def data_tables(text: str) -> Iterator[list[Line]]:
    """The tables that a document keeps apart from the plots that use them."""
    for found in _DATA.finditer(text):
        group = found.lastindex or 1
        yield data_lines(found[group], text.count("\n", 0, found.start(group)) + 1)


def tabulars(text: str) -> Iterator[list[Row]]:
    at = 0
    while begin := _TABULAR.search(text, at):
        start = next(tokens(text, begin.end()), ("", len(text)))[1]
        if (at := text.find("\\end{", start)) < 0:
            raise InputError("the tabular has no \\end; it may be cut off")
        rows: list[Row] = []
        line = text.count("\n", 0, start) + 1
        for written in re.split(r"\\\\(?:\[\w+\])?", _RULE.sub("", text[start:at])):
            cells = [plain_text(cell) for cell in re.split(r"(?<!\\)&", written)]
            if any(cells):
                rows.append((line + written[: -len(written.lstrip())].count("\n"), cells))
            line += written.count("\n")
        yield rows
