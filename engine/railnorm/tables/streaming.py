"""Reads a text file of any size in pieces of whole lines."""

import codecs
import os
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from railnorm.base import limits
from railnorm.base.decoding import evident_encoding
from railnorm.base.diagnostics import error
from railnorm.formula.runtime.exact import Array
from railnorm.tables.quoted_cells import MOST_LINES
from railnorm.tables.table import TableFile

# The last piece is at least this long, so that it holds the whole footer.
_LAST_BYTES, _LAST_LINES = 65_536, 1000
_LINES_TRIED = 20 * MOST_LINES


@dataclass(frozen=True)
class Piece:
    """Whole lines of a text file."""

    # Each line ends with LF or CRLF. UTF-16 has become UTF-8, and any other encoding is as it was.
    content: bytes
    first_line: int
    line_count: int
    progress: float
    is_last: bool
    # The file ends here without a line end, and so may have been cut short.
    is_open_ended: bool = False


def bytes_of(content: bytes) -> Array:
    return np.frombuffer(content, np.uint8)


def pieces(file: TableFile, size: int, first_line: int = 1) -> Iterator[Piece]:
    line, rest = 1, b""
    for part, progress, is_last in _parts(file, size):
        end = len(part) if is_last else _end_of_lines(part)
        if not end and not is_last:
            if len(rest := rest + part) > limits.TABLE_LINE_BYTES:
                most = limits.TABLE_LINE_BYTES // 1_000_000
                message = f"line {line} of {file.name} is longer than the limit of {most} MB"
                raise error(message, fix="export the table as CSV, with one row on each line")
            continue
        content, rest = _with_line_feeds(rest + memoryview(part)[:end]), part[end:]
        is_open_ended = False
        if is_last:
            content = content.rstrip(b"\x1a")
            is_open_ended = not content.endswith(b"\n")
            content += b"\n" * is_open_ended
        elif b'"' in content and (end := _end_outside_quotes(content)) < len(content):
            content, rest = content[:end], content[end:] + rest
        start = 0
        while line < first_line and start < len(content):
            line, start = line + 1, content.index(b"\n", start) + 1
        if content := content[start:]:
            count = int(np.count_nonzero(bytes_of(content) == ord("\n")))
            yield Piece(content, line, count, progress, is_last, is_open_ended)
            line += count


def up_to(all_pieces: Iterator[Piece], end: int | None) -> Iterator[Piece]:
    """The pieces as if the file ended before line `end`."""
    if end is None:
        yield from all_pieces
        return
    held: list[Piece] = []
    for piece in all_pieces:
        if piece.first_line + piece.line_count + _LAST_LINES < end:
            yield piece
        elif piece.first_line < end:
            held.append(piece)
        else:
            break
    if held:
        count = end - held[0].first_line
        content = b"".join(piece.content for piece in held)
        stop = np.flatnonzero(bytes_of(content) == ord("\n"))[count - 1] + 1
        yield Piece(content[:stop], held[0].first_line, count, 1.0, True)


def _parts(table_file: TableFile, size: int) -> Iterator[tuple[bytes, float, bool]]:
    with table_file.open() as file:
        encoding, total = evident_encoding(file.read(200)), file.seek(0, os.SEEK_END)
        file.seek(len(codecs.BOM_UTF8) if encoding == "utf-8-sig" else 0)
        is_wide = encoding not in (None, "utf-8-sig")
        decoder = codecs.getincrementaldecoder(encoding or "utf-8")("replace")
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
