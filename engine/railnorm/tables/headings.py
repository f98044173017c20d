"""Finds a table's header among titles and metadata, and the wanted columns in it."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeAlias

from railnorm.ground import limits
from railnorm.ground.diagnostics import InputError, error, listed
from railnorm.quantities.numbers import NUMBER
from railnorm.quantities.units import is_unit
from railnorm.tables.pages import SPACES, WIDE_SPACES, Page

# For each column, its own name and then its aliases.
Wanted: TypeAlias = dict[str, tuple[str, ...]]

_WITH_UNIT = re.compile(r"(?P<name>.*?)[\s_]*(?:\[(?P<square>[^\]]*)\]|\((?P<round>.*)\))")
_INVISIBLE = re.compile("[\u00ad\u200b-\u200f\u2060\ufeff]")
# How far below a header its first row is looked for, to choose among separators.
_NEARBY_LINES = 10


@dataclass(frozen=True)
class Header:
    line: int
    separator: str
    cells: list[str]
    # For each wanted column, the cells that bear its name, with the unit that each states.
    found: dict[str, list[tuple[int, str]]]


def is_number(cell: str) -> bool:
    """With or without a unit after it."""
    found = NUMBER.match(cell)
    return found is not None and (found.end() == len(cell) or is_unit(cell[found.end() :]))


def is_complete(header: Header, wanted: Wanted) -> bool:
    return len(header.found) == len(wanted)


def find_header(page: Page, wanted: Wanted) -> Header | None:
    """The header that has every wanted column, or else the line that comes nearest."""
    complete: Header | None = None
    partial: Header | None = None
    for number in range(1, min(len(page), limits.HEADER_LINES) + 1):
        if complete and _is_row_of(complete, page.cells(number, complete.separator)):
            break
        headers = [header_in(page, number, separator, wanted) for separator in page.separators]
        headers = [header for header in headers if not _splits_headings(page, header)]
        # A title such as "Force travel diagram" gives way to a header before the first row.
        if fitting := [header for header in headers if is_complete(header, wanted)]:
            header = next((h for h in fitting if _fits_next_row(page, h)), fitting[0])
            complete = complete if complete and _is_comment(page, number) else header
        best = max(headers, key=lambda header: len(header.found))
        if len(best.found) > (len(partial.found) if partial else 0):
            partial = best
    if complete:
        return complete
    likely = likely_header(page, wanted)
    return likely if likely and (not partial or likely.found) else partial


def header_in(page: Page, number: int, separator: str, wanted: Wanted) -> Header:
    cells = [visible(cell) for cell in page.names(number, separator)]
    named = [(i, cell, fold(cell)) for i, cell in enumerate(cells) if 0 < len(cell) <= 200]

    def bearing(names: Sequence[str]) -> list[tuple[int, str]]:
        matches: dict[int, str] = {}
        for name in map(fold, names):
            for index, cell, folded in named:
                if folded.startswith(name) and (unit := unit_if_named(cell, name)) is not None:
                    matches.setdefault(index, unit)
        return sorted(matches.items())

    found = {column: bearing(names[:1]) or bearing(names[1:]) for column, names in wanted.items()}
    return Header(number, separator, cells, {c: matches for c, matches in found.items() if matches})


def missing_columns(
    page: Page, header: Header | None, wanted: Wanted, other_sheets: Sequence[str] = ()
) -> InputError:
    others = f". No other sheet fits: {listed(other_sheets)}" if other_sheets else ""
    if not header:
        fix = f"start the table with a {page.line_word} of column names and units: {listed(wanted)}"
        return error(f"no header was found{others}", page.span(1), fix)
    absent = [column for column in wanted if column not in header.found]
    names = " or ".join(f"`{wanted[column][0]}`" for column in absent)
    mapping = ", ".join(f"{column}: NAME" for column in absent)
    return error(
        f"there is no column {names}; the columns are {listed(filter(None, header.cells))}{others}",
        page.span(header.line),
        f"rename it, or say in the dossier which to take: `columns: {{{mapping}}}`",
    )


def _is_comment(page: Page, number: int) -> bool:
    return page.text(number).startswith("# ")


def _is_row_of(header: Header, cells: list[str]) -> bool:
    positions = [matches[0][0] for matches in header.found.values()]
    numbers = [index < len(cells) and is_number(cells[index]) for index in positions]
    is_spaced = header.separator in (SPACES, WIDE_SPACES)
    return any(numbers) and (not is_spaced or all(numbers) or len(cells) == len(header.cells))


def _splits_headings(page: Page, header: Header) -> bool:
    """Between tabs, `Ch 1 Kraft` is one heading, and not a column `Kraft`."""
    is_spaced = header.found and header.separator in (SPACES, WIDE_SPACES)
    has_other = is_spaced and re.search(r"\S *[\t;,|]", page.text(header.line))
    return bool(has_other) and not _fits_next_row(page, header)


def _fits_next_row(page: Page, header: Header) -> bool:
    below = range(header.line + 1, min(header.line + _NEARBY_LINES, len(page)) + 1)
    rows = (page.cells(number, header.separator) for number in below)
    first = next((row for row in rows if any(map(is_number, row))), [])
    return len(first) == len(header.cells) and _is_row_of(header, first)


def visible(cell: str) -> str:
    return _INVISIBLE.sub("", cell)


def fold(name: str) -> str:
    return re.sub(r"[\s_]+", " ", unicodedata.normalize("NFKC", name).casefold()).strip()


def unit_if_named(cell: str, folded_name: str) -> str | None:
    """None if the cell bears another name, and "" if it bears this one and no unit."""
    bracketed = _WITH_UNIT.fullmatch(cell)
    unit = (bracketed["square"] or bracketed["round"] or "").strip() if bracketed else ""
    if fold(cell) == folded_name:
        return unit if is_unit(unit) else ""
    # The name may have brackets of its own, as in X(ABSOLUTE) (mm).
    for split in re.finditer(r"[\s_]*(?=[\[(])", cell):
        rest = _WITH_UNIT.fullmatch(cell[split.end() :])
        if rest and not rest["name"] and fold(cell[: split.start()]) == folded_name:
            return (rest["square"] or rest["round"] or "").strip()
    for split in re.finditer(r"\s*/\s*|,\s*|\s+in\s+|[\s_]+", cell):
        rest_text = cell[split.end() :]
        # In `force 1`, the 1 numbers a channel. It is not the unit of a plain number.
        if fold(cell[: split.start()]) == folded_name and rest_text != "1" and is_unit(rest_text):
            return rest_text
    return None


def likely_header(page: Page, wanted: Wanted) -> Header | None:
    """The line of names above the longest run of numbers, to show what the file does have."""
    longest, best = 0, None
    for separator in page.separators:
        line, width, run = 0, 0, 0
        for number in range(1, min(len(page), limits.HEADER_LINES) + 1):
            cells = page.names(number, separator)[:200]
            named = [cell for cell in cells if cell]
            words = [cell for cell in named if not is_number(cell)]
            if len(words) > 1 and 2 * len(words) > len(named) and not (run and len(cells) == width):
                if not all(is_unit(word.strip("[]()")) for word in words):
                    line, width, run = number, len(cells), 0
            elif line and len(cells) == width and (run := run + 1) > longest:
                longest, best = run, (line, separator)
    return header_in(page, *best, wanted) if best else None
