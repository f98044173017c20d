"""Joins the lines of a quoted cell, as spreadsheets write one that holds a line break."""

import re
from dataclasses import replace
from itertools import pairwise

import numpy as np

from railnorm.base.diagnostics import error
from railnorm.tables.cells import is_number
from railnorm.tables.lines import Lines
from railnorm.tables.pages import TextPage, is_spaced

MOST_LINES = 20
_OPENS = re.compile(r'(?:^|[\t;,|]) *"(?P<inside>(?:[^"]|"")*+)$')
_CLOSES = re.compile(r'(?P<inside>(?:[^"]|"")*+)"(?:$|[\t;,|])')
_ANY_SEPARATOR = r"[\t;,|]"


def with_cells_joined(page: TextPage, separator: str = "", width: int = 0) -> TextPage:
    """Blank lines take the place of the joined ones, so that every row keeps its number.

    Given the table's separator and width, it refuses a quoted cell that holds rows. Before these
    are known, it only leaves such lines as they are.
    """
    lines = page.lines
    if b'"' not in lines.content:
        return page
    quotes = np.flatnonzero(np.frombuffer(lines.content, dtype=np.uint8) == ord('"'))
    unclosed = np.flatnonzero(np.diff(np.searchsorted(quotes, lines.starts)) % 2) + 1
    between = re.escape(separator) if separator and not is_spaced(separator) else _ANY_SEPARATOR
    records: list[tuple[int, int]] = []
    for first, last in pairwise(unclosed.tolist()):
        if (records and records[-1][1] >= first) or last - first > MOST_LINES:
            continue
        own = [lines[number] for number in range(first, last + 1)]
        inside = _inside_quotes(own)
        if inside is None or _are_ditto_marks(inside, between):
            continue
        if not _holds_rows(own, inside, between, width):
            records.append((first, last))
        elif width:
            message = f"a quote opens here and closes in line {page.first + last - 1}"
            span = page.spans(page.first + first - 1, separator)(None)
            fix = "remove the quotes, or double each one and put its cell in quotes"
            raise error(f"{message}, so that one cell would hold whole rows", span, fix)
    if not records:
        return page
    parts, done = [], 0
    for first, last in records:
        start, end = lines.starts[first - 1], lines.starts[last] - 1
        joined = lines.content[start:end].replace(b"\r", b"").replace(b"\n", b" ")
        parts += [lines.content[done:start], joined, b"\n" * (last - first)]
        done = end
    return replace(page, lines=Lines(b"".join([*parts, lines.content[done:]])))


def opens_quote(line: str) -> bool:
    """Whether a cell of this line starts with a quote that is not closed, and is no ditto mark."""
    opening = _OPENS.search(line[-2000:]) if line.count('"') % 2 else None
    return opening is not None and not re.match(rf" *($|{_ANY_SEPARATOR})", opening["inside"])


def _inside_quotes(lines: list[str]) -> list[str] | None:
    """What each line has of the quoted cell, or None if the quotes do not enclose a cell."""
    opening, closing = _OPENS.search(lines[0][-2000:]), _CLOSES.match(lines[-1])
    if not opening or not closing:
        return None
    return [opening["inside"], *lines[1:-1], closing["inside"]]


def _are_ditto_marks(inside: list[str], between: str) -> bool:
    """Each quote is then a cell of its own."""
    first, last = inside[0].strip(" "), inside[-1].strip(" ")
    opens_alone = not first or re.match(between, first)
    closes_alone = not last or re.match(between, last[-1])
    return bool(opens_alone and closes_alone and (first or last))


def _holds_rows(lines: list[str], inside: list[str], between: str, width: int) -> bool:
    # Two numbers side by side are the remains of a row, whatever its width.
    if any(re.search(rf"\d\s*{between}\s*[-+]?\d", part) for part in inside[1:]):
        return True
    if width < 2 or len(re.findall(between, "".join(inside))) < width - 1:
        return False
    split = [[cell.strip('" ') for cell in re.split(between, line)] for line in lines]
    is_whole = [len(cells) >= width and not any(cells[width:]) for cells in split]
    if any(is_whole[1:-1]) or (is_whole[0] and is_whole[-1]):
        return True
    return is_whole[-1] and any(map(is_number, re.split(between, inside[0])))
