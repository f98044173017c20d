"""Finds a table's separator and its header, among titles and metadata."""

import re
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import islice, zip_longest

from railnorm.base import limits
from railnorm.base.diagnostics import error, listed
from railnorm.base.nodes import Scalar
from railnorm.base.problem_kinds import OptionNeeded
from railnorm.quantities.units import is_unit
from railnorm.tables.cells import (
    NO_READING,
    cell_at,
    first_filled,
    is_number,
    shape,
    starts_as_number,
    without_brackets,
)
from railnorm.tables.headings import fold, number_in, unit_if_named, visible
from railnorm.tables.pages import SPACES, Page, is_spaced
from railnorm.tables.table import Header, Notices, Request

RULER = re.compile(r"[-=_+|:;,\s]*")
# How far from a header its first row is looked for.
_NEARBY_LINES = 10


def find_header(page: Page, request: Request) -> Header | None:
    """The header that has every wanted column, or else the line that comes nearest."""
    complete, nearest = _search(page, request, _single_lines)
    if complete:
        return complete
    if request.is_by_position:
        return _above_first_row(page, request)
    return _search(page, request, _pairs_of_lines)[0] or _nearest(page, request, nearest)


def is_complete(header: Header, request: Request) -> bool:
    if request.is_by_position and all(n <= len(header.cells) for n in request.numbers):
        return True
    return request.is_header(header.cells)


def position_of(name: Scalar, header: Header, notices: Notices) -> int | None:
    """The position that a name such as `2` asks for. None if it is no number, or is a heading."""
    number = number_in(name.text)
    if number is None:
        return None
    headed = [
        p for p, c in enumerate(header.cells) if unit_if_named(c, fold(name.text)) is not None
    ]
    is_position = 1 <= number <= len(header.cells)
    if headed and is_position and number - 1 not in headed:
        notices.sentences.append(
            f"`{name.text}` is taken for the heading of column {headed[0] + 1}. "
            f"For the position, write `column {number}`."
        )
    if headed:
        return None
    if not is_position:
        headings = f": {listed(filter(None, header.cells))}" if any(header.cells) else ""
        message = f"there is no column {number}; the table has {len(header.cells)}{headings}"
        raise error(message, name.span, "count the columns from 1, or write a heading")
    return number - 1


def are_units(cells: list[str]) -> bool:
    named = [without_brackets(cell) for cell in cells if cell]
    return all(cell in "-–" or is_unit(cell) for cell in named)


def _lines(page: Page) -> range:
    return range(1, min(page.last, limits.HEADER_LINES) + 1)


def _header_in(page: Page, number: int, separator: str) -> Header:
    cells = [visible(cell).strip() for cell in page.names(number, separator)]
    return Header(cells, lambda p: page.spans(number, separator)(p), separator, number, number)


def _single_lines(page: Page, number: int) -> Iterator[Header]:
    for separator in page.separators:
        yield _header_in(page, number, separator)


def _pairs_of_lines(page: Page, number: int) -> Iterator[Header]:
    """Headings of two lines, each read from the top down."""
    for upper in _single_lines(page, number) if number < page.last else ():
        lower = _header_in(page, number + 1, upper.separator).cells
        is_aligned = len(lower) == len(upper.cells) or not is_spaced(upper.separator)
        if is_aligned and upper.cells and not any(map(starts_as_number, lower)):
            pairs = zip_longest(upper.cells, lower, fillvalue="")
            yield replace(upper, cells=[" ".join(p).strip() for p in pairs], last_line=number + 1)


def _search(
    page: Page, request: Request, candidates: Callable[[Page, int], Iterator[Header]]
) -> tuple[Header | None, Header | None]:
    """The last complete header before its first row, and the one with the most wanted names."""
    complete, nearest, most = None, None, 0
    for number in _lines(page):
        if complete and _is_row_of(complete, page.cells(number, complete.separator), request):
            break
        fitting = []
        for header in candidates(page, number):
            count = len(request.named(header.cells))
            if not count or _is_prose(page, header, request):
                continue
            if count > most:
                nearest, most = header, count
            if request.is_header(header.cells) and not _is_row(page, header, request):
                fitting.append(header)
        # A title such as "Force travel diagram" gives way to a header before the first row.
        if fitting and not (complete and page.is_comment(number)):
            complete = max(fitting, key=lambda header: _merit(page, header, request))
            # An item may have no numbers, so that the search could run past it.
            if request.has_ids and not page.is_comment(number):
                break
    return complete, nearest


def _merit(page: Page, header: Header, request: Request) -> tuple[int, bool]:
    """For the ways to split one line. A column of items that is missed would leave a default."""
    count = len(request.named(header.cells)) if request.has_ids else 0
    return count, _fits_next_row(page, header, request)


def _is_row_of(header: Header, cells: list[str], request: Request) -> bool:
    numbers = [is_number(cell_at(cells, position)) for position in request.named(header.cells)]
    is_aligned = not is_spaced(header.separator) or len(cells) == len(header.cells)
    return any(numbers) and (is_aligned or all(numbers))


def _is_prose(page: Page, header: Header, request: Request) -> bool:
    """Split at spaces, a title that mentions the columns would be a header too."""
    if not is_spaced(header.separator):
        return False
    # Between tabs, `Ch 1 Kraft` is one heading, and not a column `Kraft`.
    has_other = re.search(r"\S *[\t;,|]", page.text(header.first_line))
    is_wordy = 2 * len(request.named(header.cells)) < len(header.cells)
    return bool(has_other or is_wordy) and not _fits_next_row(page, header, request)


def _below(page: Page, header: Header) -> list[list[str]]:
    lines = range(header.last_line + 1, min(header.last_line + _NEARBY_LINES, page.last) + 1)
    return [cells for number in lines if (cells := page.cells(number, header.separator))]


def _fits_next_row(page: Page, header: Header, request: Request) -> bool:
    positions = request.named(header.cells)
    for row in _below(page, header):
        if any(is_number(cell_at(row, position)) for position in positions):
            return len(row) == len(header.cells)
    return False


def _is_row(page: Page, header: Header, request: Request) -> bool:
    """Whether the numbers that columns are asked for by are readings here, and not headings."""
    if not request.is_by_position or max(request.numbers) > len(header.cells):
        return False
    below = next(iter(_below(page, header)), [])
    if len(below) != len(header.cells):
        return True
    pairs = zip(header.cells, below, strict=True)
    has_words = any(a[:1].isalpha() and starts_as_number(b) for a, b in pairs)
    return not has_words and (any(map(starts_as_number, below)) or not are_units(below))


def _nearest(page: Page, request: Request, partial: Header | None) -> Header | None:
    """For the message on what is missing: the line of names above the longest run of numbers."""
    longest, likely = 0, None
    for separator in page.separators:
        line, width, run = 0, 0, 0
        for number in _lines(page):
            cells = page.names(number, separator)[:200]
            named = [cell for cell in cells if cell]
            words = [cell for cell in named if not is_number(cell)]
            if len(words) > 1 and 2 * len(words) > len(named) and not (run and len(cells) == width):
                if not are_units(words):
                    line, width, run = number, len(cells), 0
            elif line and len(cells) == width and (run := run + 1) > longest:
                longest, likely = run, (line, separator)
    header = _header_in(page, *likely) if likely else None
    if header and partial and len(request.named(header.cells)) < len(request.named(partial.cells)):
        return partial
    return header or partial


def _above_first_row(page: Page, request: Request) -> Header | None:
    """For columns that are taken by position: the rows show where the table starts."""
    if not (found := _first_row(page, request)):
        return None
    first, separator = found
    row = page.cells(first, separator)
    above = (n for n in range(first - 1, 0, -1) if not RULER.fullmatch(page.text(n)))
    headers = []
    for number in islice(above, 4):
        header = _header_in(page, number, separator)
        if len(header.cells) != len(row) or not _may_head(header.cells, row, request):
            break
        headers.append(header)
    # Notes may stand below the units, and the names stand above them.
    units = next((i for i, header in enumerate(headers) if are_units(header.cells)), -1)
    if headers:
        return headers[min(units + 1, len(headers) - 1)]
    return Header([""] * len(row), page.spans(first, separator), separator, first - 1, first - 1)


def _may_head(cells: list[str], row: list[str], request: Request) -> bool:
    own = [cell_at(cells, number - 1) for number in request.numbers]
    if any(is_number(cell) and cell != "1" for cell in own) or any(map(NO_READING.fullmatch, own)):
        return False
    return shape(cells[0]) != shape(row[0]) or shape(row[0]) in ("", "a")


def _first_row(page: Page, request: Request) -> tuple[int, str] | None:
    """The line of the first row, and the separator that gives the most rows of one kind."""
    most, best = 0, None
    positions = [number - 1 for number in request.numbers]
    for separator in page.separators:
        rows = {n: page.cells(n, separator) for n in _lines(page) if not page.is_comment(n)}
        kinds = {n: _kind(cells, positions, separator) for n, cells in rows.items()}
        counts = Counter(kind for kind in kinds.values() if kind)
        for kind, count in counts.most_common(1):
            # `1,5 2,5` has two columns with decimal commas, and not three.
            if count > most or (count == most and separator == SPACES and kind[0] > 1):
                most, best = count, (min(n for n in kinds if kinds[n] == kind), separator)
    if best and best[1] == ",":
        _need_clear_commas(page, best[0], request)
    return best


def _kind(cells: list[str], positions: list[int], separator: str) -> tuple[int, bool] | None:
    """A row's width and whether it starts with a number. None for a line that is no row."""
    if not any(is_number(cell_at(cells, position)) for position in positions):
        return None
    if any(re.search(r"[\t;|]" if separator != SPACES else r"[;|]|,$", cell) for cell in cells):
        return None
    if len(cells) == 1 and (separator == SPACES or re.search(r"[, ]", cells[0])):
        return None
    return len(cells), starts_as_number(cells[first_filled(cells)])


def _need_clear_commas(page: Page, first: int, request: Request) -> None:
    """Without a header, nothing shows that `1,5` is two cells."""
    lines = [page.text(number) for number in _lines(page) if number >= first]
    rows = [line for line in lines if starts_as_number(line)]
    is_paired = re.compile(r"-?\d+,\d+(,-?\d+,\d+)*")
    above = page.cells(first - 1, ",") if first > 1 else []
    if request.mark == "point" or len(above) == len(page.cells(first, ",")):
        return
    if rows and all(map(is_paired.fullmatch, rows)):
        fix = (
            f"if they separate cells, write `decimal: point` {request.where}; if not, add a header"
        )
        span = page.spans(first, ",")(None)
        raise error(
            "these commas may separate cells, or be decimal marks",
            span,
            fix,
            OptionNeeded("decimal"),
        )
