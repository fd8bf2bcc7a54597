"""From a file or a stream to text, within the size limits."""

import codecs
import gzip
import io
import re
import zlib
from collections.abc import Iterator
from pathlib import Path
from typing import BinaryIO

from solver.errors import InputError
from solver.formats.messages import line_error, naming

MAX_BYTES = 200_000_000
MAX_LINES = 10_000_000
MAX_LINE_LENGTH = 100_000
MAX_DEPTH = 100

# UTF-32 comes first because its little-endian mark begins with that of UTF-16.
_BYTE_ORDER_MARKS = (
    ((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE), "utf-32"),
    ((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE), "utf-16"),
)
_OTHER_FILES = {
    b"\x00\x00\x27\x0a": "a shapefile; save its points as GeoJSON or CSV",
    b"\x80\x04\x95": "a pickle, which could run any code; save the points with numpy.save",
    b"%PDF-": "a PDF; if Ipe made it, save it there as XML (.ipe)",
    b"\x89PNG": "an image, not a point file",
    b"ISO-10303-21": "a STEP CAD model, not a SteinLib STP file",
}
_CONTROL_CHARACTER = re.compile("[\x00-\x08\x0e-\x1a]")
_CODE_FENCE = re.compile(r"^[ \t]*```\w*[ \t]*$", re.MULTILINE)
_CHUNK = 1 << 20


def read_limited(path_or_stream: str | Path | BinaryIO) -> bytes:
    """All the bytes of a file or a stream, unless there are too many."""
    is_path = isinstance(path_or_stream, str | Path)
    with naming(str(path_or_stream) if is_path else ""):
        try:
            if not isinstance(path_or_stream, str | Path):
                return _drain(path_or_stream)
            path = Path(path_or_stream)
            if path.is_dir():
                raise InputError("this is a folder, not a file")
            check_size(path.stat().st_size)
            with path.open("rb") as stream:
                return _drain(stream)
        except InputError:
            raise
        except (OSError, ValueError) as error:
            raise InputError(f"cannot be read: {reason(error)}") from error


def reason(error: Exception) -> str:
    """The operating system's own words, without the error number and the path."""
    words = getattr(error, "strerror", None) or str(error) or type(error).__name__
    return words[0].lower() + words[1:]


def unpacked(data: bytes) -> bytes:
    """The content, if it is compressed with gzip."""
    check_size(len(data))
    if not data.startswith(b"\x1f\x8b"):
        return data
    try:
        return _drain(gzip.GzipFile(fileobj=io.BytesIO(data)))
    except (OSError, EOFError, zlib.error) as error:
        raise InputError("the gzip data is damaged or cut off") from error


def decode(data: bytes) -> str:
    """The text of a file, with line feeds for line ends and every line in its place."""
    for signature, kind in _OTHER_FILES.items():
        if data.startswith(signature):
            raise InputError(f"this is {kind}")
    text = _characters(data)
    # Joined files keep a byte-order mark in the middle, and DOS ends a file with Ctrl-Z.
    text = text.replace("\ufeff", "").rstrip("\x1a\x00")
    start = text[:4096]
    if len(_CONTROL_CHARACTER.findall(start)) > 2 + len(start) // 20:
        raise InputError("this is not a text file")
    for line_end in ("\r\n", "\r", "\x85", "\u2028"):
        text = text.replace(line_end, "\n")
    if "```" in text:
        text = _CODE_FENCE.sub("", text)
    if not text or text.isspace():
        raise InputError("no coordinates: the input is empty")
    return text


def numbered_lines(text: str) -> Iterator[tuple[int, str]]:
    """The lines that are not blank, each with its number from 1."""
    if text.count("\n") > MAX_LINES:
        raise InputError(f"more than {MAX_LINES:,} lines, which is the limit")
    start, first = 0, 1
    # Splitting a chunk at a time lets a reader refuse early, with little memory spent.
    while start < len(text):
        end = text.find("\n", start + _CHUNK)
        lines = text[start : end if end >= 0 else None].split("\n")
        for number, line in enumerate(lines, first):
            if len(line) > MAX_LINE_LENGTH:
                raise line_error(number, f"longer than the limit of {MAX_LINE_LENGTH:,} characters")
            if line and not line.isspace():
                yield number, line
        start = end + 1 if end >= 0 else len(text)
        first += len(lines)


def cut_off_notes(text: str, last_point_line: int) -> tuple[str, ...]:
    """A count cannot show a cut inside the last number, but a missing line end hints at it."""
    if last_point_line <= text.count("\n") or text[-1].isspace():
        return ()
    return (f"The file stops right after the number on line {last_point_line}; it may be cut off.",)


def check_size(size: int, when: str = "") -> None:
    if size > MAX_BYTES:
        raise InputError(f"larger than the limit of {MAX_BYTES // 10**6} MB{when}")


def _drain(stream: BinaryIO | gzip.GzipFile) -> bytes:
    chunks, size = [], 0
    while chunk := stream.read(min(_CHUNK, MAX_BYTES + 1 - size)):
        size += len(chunk)
        check_size(size)
        chunks.append(chunk)
    return b"".join(chunks)


def _characters(data: bytes) -> str:
    if encoding := _wide_encoding(data):
        try:
            return data.decode(encoding)
        except UnicodeDecodeError as error:
            raise InputError(f"the {encoding.upper()} text is damaged or cut off") from error
    data = data.removeprefix(codecs.BOM_UTF8)
    try:
        return data.decode()
    except UnicodeDecodeError:
        # Code pages agree on digits and separators, so the wrong one can only garble names.
        return data.decode("cp1252", errors="replace")


def _wide_encoding(data: bytes) -> str | None:
    for marks, encoding in _BYTE_ORDER_MARKS:
        if data.startswith(marks):
            return encoding
    # Without a mark, UTF-16 shows in the zero half of every digit.
    even, odd = data[:512:2], data[1:512:2]
    for high, low, encoding in ((odd, even, "utf-16-le"), (even, odd, "utf-16-be")):
        if high.count(0) > len(high) / 2 and low.count(0) <= len(low) / 10:
            return encoding
    return None
