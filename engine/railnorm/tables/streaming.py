"""Reads a text file of any size in pieces of whole lines, and decodes each piece on its own."""

import codecs
import os
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from railnorm.formula.exact import Array
from railnorm.ground import limits
from railnorm.ground.decoding import evident_encoding, in_code_pages
from railnorm.ground.diagnostics import error
from railnorm.ground.files import opened
from railnorm.tables.wrapped import MOST_LINES

# The last piece is at least this long, so that it holds the whole footer.
_LAST_BYTES = 65_536
_LINES_TRIED = 20 * MOST_LINES
_LETTERS_TRIED = 100_000
UTF_8 = "utf-8"
UNCLEAR = "\ufffd"


@dataclass(frozen=True)
class Piece:
    # Each line ends with LF or CRLF. UTF-16 has become UTF-8, and any other encoding is as it was.
    content: bytes
    first_line: int
    line_count: int
    progress: float
    is_last: bool


def bytes_of(content: bytes) -> Array:
    return np.frombuffer(content, np.uint8)


def pieces(path: Path, size: int, first_line: int = 1) -> Iterator[Piece]:
    line, rest = 1, b""
    for part, progress, is_last in _parts(path, size):
        end = len(part) if is_last else _end_of_lines(part)
        if not end and not is_last:
            if len(rest := rest + part) > limits.TABLE_LINE_BYTES:
                most = limits.TABLE_LINE_BYTES // 1_000_000
                message = f"line {line} of {path} is longer than the limit of {most} MB"
                raise error(message, fix="export the table as CSV, with one row on each line")
            continue
        content, rest = _with_line_feeds(rest + memoryview(part)[:end]), part[end:]
        if is_last:
            content = content.rstrip(b"\x1a")
            content += b"" if content.endswith(b"\n") else b"\n"
        elif b'"' in content and (end := _end_outside_quotes(content)) < len(content):
            content, rest = content[:end], content[end:] + rest
        start = 0
        while line < first_line and start < len(content):
            line, start = line + 1, content.index(b"\n", start) + 1
        if content := content[start:]:
            count = int(np.count_nonzero(bytes_of(content) == ord("\n")))
            yield Piece(content, line, count, progress, is_last)
            line += count


def _parts(path: Path, size: int) -> Iterator[tuple[bytes, float, bool]]:
    with opened(path, limits.TABLE_BYTES) as file:
        total, encoding = os.fstat(file.fileno()).st_size, evident_encoding(file.read(200))
        file.seek(len(codecs.BOM_UTF8) if encoding == "utf-8-sig" else 0)
        is_wide = encoding not in (None, "utf-8-sig")
        decoder = codecs.getincrementaldecoder(encoding or UTF_8)("replace")
        is_last = False
        while not is_last:
            is_last = total - file.tell() <= size + _LAST_BYTES
            part = file.read(size + _LAST_BYTES if is_last else size)
            is_last = is_last or not part
            part = decoder.decode(part, is_last).encode() if is_wide else part
            yield part, 1.0 if is_last else file.tell() / total, is_last


def _end_of_lines(part: bytes) -> int:
    # A CR at the very end may be the first half of a CRLF.
    return part.rfind(b"\n") + 1 or part.rstrip(b"\r").rfind(b"\r") + 1


def _with_line_feeds(content: bytes) -> bytes:
    if b"\r" not in content:
        return content
    written = bytes_of(content)
    if content[-1:] != b"\r" and (written[np.flatnonzero(written == 13) + 1] == 10).all():
        return content
    return content.replace(b"\r\r\n", b"\n").replace(b"\r\n", b"\n").replace(b"\r", b"\n")


def _end_outside_quotes(content: bytes) -> int:
    """The last line end that no quoted cell can span, or else one with all quotes paired."""
    ends, is_odd = [len(content)], list[bool]()
    while ends[-1] and len(ends) < _LINES_TRIED:
        ends.append(content.rfind(b"\n", 0, ends[-1] - 1) + 1)
        is_odd.append(content.count(b'"', ends[-1], ends[-2]) % 2 == 1)
        if len(is_odd) > MOST_LINES and not any(is_odd[-MOST_LINES - 1 :]):
            return ends[-MOST_LINES - 2]
    is_open = content.count(b'"') % 2 == 1
    return ends[is_odd.index(True) + 1] or len(content) if is_open and any(is_odd) else len(content)


def encodings_of(content: bytes) -> list[str]:
    """Those that this text may be in. There are none if it is plain ASCII, and so shows nothing."""
    if content.isascii():
        return []
    # Text in a code page hardly ever forms a letter of UTF-8, let alone more than it breaks.
    text = content.decode(errors="replace")
    if len(content) - len(text) > text.count(UNCLEAR):
        return [UTF_8]
    # Only the letters beyond ASCII and their neighbours tell code pages apart.
    written = bytes_of(content)
    beyond = np.flatnonzero(written > 127)[:_LETTERS_TRIED]
    near = np.unique(np.clip(beyond[:, None] + np.arange(-3, 2), 0, len(written) - 1))
    return list(in_code_pages(written[near].tobytes())) or ["ascii"]


def as_utf_8(content: bytes, encodings: list[str]) -> bytes:
    """`encodings` are those that the file's start allows. A letter in doubt becomes UNCLEAR."""
    if content.isascii() or _is_utf_8(content):
        return content
    if encodings == [UTF_8]:
        return content.decode(errors="replace").encode()
    own = encodings_of(content)
    pages = [page for page in own if page in encodings] or own + encodings
    letters = ({bytes([byte]).decode(page, "replace") for page in pages} for byte in range(256))
    table = "".join(found.pop() if len(found) == 1 else UNCLEAR for found in letters)
    return codecs.charmap_decode(content, "strict", table)[0].encode()


def _is_utf_8(content: bytes) -> bool:
    try:
        content.decode()
    except UnicodeDecodeError:
        return False
    return True
