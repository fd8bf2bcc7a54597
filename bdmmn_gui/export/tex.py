"""Text and numbers as pdflatex reads them with no package loaded, for TikZ and for Ipe."""

import re
import unicodedata
from collections.abc import Iterable

from bdmmn_gui.page.notation import SYMBOL
from solver.wording import Names

_GREEK = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi o pi rho varsigma "
    "sigma tau upsilon phi chi psi omega"
)
_GREEK_CAPITALS = (
    "A B Gamma Delta E Z H Theta I K Lambda M N Xi O Pi P Sigma Sigma T Upsilon Phi X Psi Omega"
)
_MATHEMATICS = {
    **dict(zip(map(chr, range(0x3B1, 0x3CA)), _GREEK.split(), strict=True)),
    **dict(zip(map(chr, range(0x391, 0x3AA)), _GREEK_CAPITALS.split(), strict=True)),
    "×": "times",
    "≤": "le",
    "≥": "ge",
    "≠": "ne",
    "≈": "approx",
    "·": "cdot",
    "±": "pm",
    "→": "to",
    "←": "gets",
    "↔": "leftrightarrow",
    "∞": "infty",
    "\N{UNION}": "cup",
    "½": "frac12",
    "−": "-",
    "<": "<",
    ">": ">",
    "|": "|",
    "\\": "backslash",
    "{": "lbrace",
    "}": "rbrace",
}
_LETTERS = {
    "ß": "ss",
    "æ": "ae",
    "Æ": "AE",
    "œ": "oe",
    "Œ": "OE",
    "ø": "o",
    "Ø": "O",
    "ł": "l",
    "Ł": "L",
    "đ": "dj",
    "Đ": "DJ",
    "ð": "dh",
    "Ð": "DJ",
    "þ": "th",
    "Þ": "TH",
    "\u0131": "i",
}
_CHARACTERS = {
    **{chr(code): chr(code) for code in range(0x20, 0x7F)},
    **{special: f"\\{special}" for special in "#%&_"},
    **{c: f"$\\{name}$" if name[1:] else f"${name}$" for c, name in _MATHEMATICS.items()},
    **{letter: f"{{\\{name}}}" for letter, name in _LETTERS.items()},
    "$": r"{\char36}",
    "^": r"\^{}",
    "~": r"\~{}",
    "`": "{`}",
    '"': "{''}",
    "…": r"\dots{}",
    "′": "$'$",
    "″": "$''$",
    "∅": r"$_\emptyset$",
    "°": r"$^\circ$",
    "\xa0": "~",
    "’": "'",
    "\u2018": "{`}",
    "“": "{``}",
    "”": "{''}",
    "–": "{--}",
    "—": "{---}",
    **{chr(0x2080 + digit): f"$_{digit}$" for digit in range(10)},
    "²": "$^2$",
    "³": "$^3$",
    "\u200b": "{}",
}
_ABOVE = dict(
    zip(
        "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c",
        "`'^~=u.\"rHv",
        strict=True,
    )
)
_BELOW = {"\u0323": "d", "\u0326": "textcommabelow", "\u0327": "c", "\u0328": "k", "\u0331": "b"}
_HOOK, _HORN = "\u0309", "\u031b"
# What LaTeX's first font encoding lacks. A document with a richer one keeps its own letters.
_STAND_INS = {
    "k": r"[1]{{\ooalign{#1\cr\hidewidth\lower1.4ex\hbox{`}\cr}}}",
    "dj": r"{\leavevmode\rlap{\kern.2em\raise.8ex\hbox{-}}d}",
    "DJ": r"{\leavevmode\rlap{\raise.3ex\hbox{-}}D}",
    "dh": r"{\leavevmode\rlap{\kern.2em\raise.8ex\hbox{-}}$\partial$}",
    "th": r"{\leavevmode\rlap{b}p}",
    "TH": r"{\leavevmode\rlap{I}\kern.17em\raise.3ex\hbox{o}}",
}
_UNSET = "?"


def escaped(text: str) -> str:
    """The paper's symbols become mathematics, and what pdflatex cannot set a question mark."""
    start, *found = SYMBOL.split(text)
    parts = [_plain(start)]
    for letter, tail, after in zip(found[::3], found[1::3], found[2::3], strict=True):
        tail = re.sub(r"\d+", r"_{\g<0>}", tail).replace("′", "'").replace("″", "''")
        parts += f"${letter}{tail}$", _plain(after)
    # Two formulas side by side would open a display.
    return "".join(parts).replace("$$", "${}$")


def settable(names: Names) -> tuple[str, ...] | None:
    """A name of which pdflatex can set no letter gives way to the terminal's number."""

    def has_some(name: str) -> bool:
        return name.isascii() or any(_set_clusters("".join(filter(str.isalnum, name)) or name))

    return tuple(name if has_some(name) else "" for name in names) if names else None


def can_set(text: str) -> bool:
    return text.isascii() or all(_set_clusters(text))


def stand_ins(lines: Iterable[str]) -> list[str]:
    """Definitions for the letters in these lines that LaTeX may lack."""
    used = set(re.findall(r"\\([A-Za-z]+)", "".join(lines)))
    return [
        rf"\ProvideTextCommandDefault{{\{name}}}{definition}"
        for name, definition in _STAND_INS.items()
        if name in used
    ]


def decimal(value: float, digits: int = 2) -> str:
    return f"{round(value, digits) + 0.0:.{digits + 1}f}".rstrip("0").rstrip(".")


def _plain(text: str) -> str:
    apart = re.sub("-(?=-)", "-\u200b", text)  # two hyphens would make a dash
    return "".join(cluster or _UNSET for cluster in _set_clusters(apart))


def _set_clusters(text: str) -> list[str | None]:
    """Each character with its accents. Joiners and the selectors of emoji are dropped."""
    parts = re.sub("[\u200c\u200d\ufe00-\ufe0f]", "", unicodedata.normalize("NFD", text))
    parts = parts.replace("=\u0338", "≠")
    return [_accented(*each) for each in re.findall("(.)([\u0300-\u036f]*)", parts, re.DOTALL)]


def _accented(letter: str, accents: str) -> str | None:
    code = _CHARACTERS.get(letter)
    if code is None or not (letter.isascii() and letter.isalpha()):
        return code  # Greek is set as mathematics, without its accents
    if not all(each in (*_ABOVE, *_BELOW, _HOOK, _HORN) for each in accents):
        return None
    above = [each for each in accents if each in _ABOVE or each == _HOOK]
    if above and letter in "ij":
        code = rf"{{\{letter}}}"
    for level, accent in enumerate(above):
        if level or accent == _HOOK:  # TeX stacks no accents itself
            sign = "'" if accent == _HOOK else rf"\{_ABOVE[accent]}{{}}"
            lift = decimal(0.55 * (level + letter.isupper()) + 0.2 * (accent == _HOOK))
            code = (
                rf"{{\ooalign{{\hidewidth\raise{lift}ex\hbox{{{sign}}}\hidewidth\cr {code}\cr}}}}"
            )
        else:
            code = rf"\{_ABOVE[accent]}" + (code if letter in "ij" else f"{{{code}}}")
    for accent in filter(_BELOW.__contains__, accents):
        code = rf"\{_BELOW[accent]}{{{code}}}"
    return code + r"\kern-.17em\lower.2ex\hbox{'}\kern-.08em{}" * (_HORN in accents)
