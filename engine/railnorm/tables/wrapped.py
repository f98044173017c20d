"""Joins the lines of a quoted cell, as spreadsheets write one that holds a line break."""

import re
from itertools import pairwise

import numpy as np

from railnorm.tables.lines import Lines

MOST_LINES = 20
_OPENS = re.compile(r'(?:^|[\t;,|])"(?:[^"]|"")*+$')
_CLOSES = re.compile(r'(?:[^"]|"")*+"(?:$|[\t;,|])')
_LIKE_ROW = re.compile(r"\d\s*[\t;,|]\s*[-+]?\d")


def with_cells_joined(lines: Lines) -> Lines:
    """Blank lines take the place of the joined ones, so that every row keeps its number."""
    if b'"' not in lines.content:
        return lines
    quotes = np.flatnonzero(np.frombuffer(lines.content, dtype=np.uint8) == ord('"'))
    unclosed = np.flatnonzero(np.diff(np.searchsorted(quotes, lines.starts)) % 2) + 1
    records: list[tuple[int, int]] = []
    for first, last in pairwise(unclosed.tolist()):
        if (not records or records[-1][1] < first) and _is_one_cell(lines, first, last):
            records.append((first, last))
    if not records:
        return lines
    parts, done = [], 0
    for first, last in records:
        start, end = lines.starts[first - 1], lines.starts[last] - 1
        joined = lines.content[start:end].replace(b"\n", b" ")
        parts += [lines.content[done:start], joined, b"\n" * (last - first)]
        done = end
    return Lines(b"".join([*parts, lines.content[done:]]).decode())


def _is_one_cell(lines: Lines, first: int, last: int) -> bool:
    if last - first > MOST_LINES or not _OPENS.search(lines[first][-2000:]):
        return False
    closing = _CLOSES.match(lines[last])
    # Two stray quotes, such as ditto marks, must not swallow the rows between them.
    inside = [lines[number].partition('"')[0] for number in range(first + 1, last + 1)]
    return closing is not None and not any(map(_LIKE_ROW.search, inside))
