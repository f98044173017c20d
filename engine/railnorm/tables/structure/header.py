"""Finds a table's separator and its header, among titles and metadata."""

import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from itertools import zip_longest

from railnorm.base.diagnostics import error, list_names
from railnorm.base.nodes import Scalar
from railnorm.tables import sentences
from railnorm.tables.cells import are_units, cells_at, filled_cells, is_number, starts_as_number
from railnorm.tables.headings import column_number, units_of_named
from railnorm.tables.structure.header_by_position import header_above_first_row
from railnorm.tables.table import Header, Notices, TableRequest
from railnorm.tables.views import LineView, is_spaced, line_as_header, top_lines

# How far from a header its first row is looked for.
_NEARBY_LINES = 10


def find_header(view: LineView, request: TableRequest) -> Header | None:
    """The header that has every wanted column, or else the line that comes nearest."""
    complete, most_named = _search(view, request, _one_line_headers)
    if complete:
        return complete
    if request.is_by_position:
        return header_above_first_row(view, request)
    complete, _ = _search(view, request, _two_line_headers)
    return complete or _likeliest_header(view, request, most_named)


def is_complete(header: Header, request: TableRequest) -> bool:
    """Whether the header has every column that the request needs."""
    if request.is_by_position and all(number <= len(header.cells) for number in request.numbers):
        return True
    return request.is_header(header.cells)


def position_by_number(name: Scalar, header: Header, notices: Notices) -> int | None:
    """The position that a name such as `2` asks for. None if it is no number, or is a heading."""
    number = column_number(name.text)
    if number is None:
        return None
    is_position = 1 <= number <= len(header.cells)
    with_this_heading = list(units_of_named(header.cells, name.text))
    if with_this_heading:
        if is_position and number - 1 not in with_this_heading:
            column = with_this_heading[0] + 1
            notice = sentences.NUMBER_IS_HEADING(name=name.text, column=column, number=number)
            notices.warnings.append(notice)
        return None
    if not is_position:
        message = f"there is no column {number}; the table has {len(header.cells)}"
        if header.has_headings:
            message += f": {list_names(filled_cells(header.cells))}"
        raise error(message, name.span, "count the columns from 1, or write a heading")
    return number - 1


def _one_line_headers(view: LineView, line: int) -> Iterator[Header]:
    """The line as a header, with each separator in turn."""
    for separator in view.separators:
        yield line_as_header(view, line, separator)


def _two_line_headers(view: LineView, line: int) -> Iterator[Header]:
    """The line and the next as one header, with each heading read from the top down."""
    if line >= view.last:
        return
    for upper in _one_line_headers(view, line):
        lower = line_as_header(view, line + 1, upper.separator)
        is_aligned = len(lower.cells) == len(upper.cells) or not is_spaced(upper.separator)
        if is_aligned and upper.cells and not any(map(starts_as_number, lower.cells)):
            pairs = zip_longest(upper.cells, lower.cells, fillvalue="")
            cells = [" ".join(pair).strip() for pair in pairs]
            yield replace(upper, cells=cells, last_line=line + 1)


def _search(
    view: LineView, request: TableRequest, candidates: Callable[[LineView, int], Iterator[Header]]
) -> tuple[Header | None, Header | None]:
    """The last complete header before its first row, and the one with the most wanted names."""
    complete: Header | None = None
    most_named: Header | None = None
    most_names = 0
    for line in top_lines(view):
        if complete and _is_row_of(complete, view.cells(line, complete.separator), request):
            break
        complete_here = []
        for header in candidates(view, line):
            name_count = len(request.named_positions(header.cells))
            if not name_count or _is_prose(view, header, request):
                continue
            if name_count > most_names:
                most_named = header
                most_names = name_count
            if request.is_header(header.cells) and not _holds_readings(view, header, request):
                complete_here.append(header)
        # A title such as "Force travel diagram" gives way to a header before the first row.
        if complete_here and not (complete and view.is_comment(line)):
            complete = max(complete_here, key=partial(_rank, view, request))
            # An item may have no numbers, so that the search could run past it.
            if (request.has_ids or request.has_texts) and not view.is_comment(line):
                break
    return complete, most_named


def _rank(view: LineView, request: TableRequest, header: Header) -> tuple[int, bool]:
    """Ranks the ways to split one line. A column of items that is missed would leave a default."""
    if request.has_texts:
        # No number need show where the cells end, and a text may have spaces.
        return 0 if is_spaced(header.separator) else len(header.cells), True
    name_count = len(request.named_positions(header.cells)) if request.has_ids else 0
    return name_count, _fits_next_row(view, header, request)


def _is_row_of(header: Header, cells: list[str], request: TableRequest) -> bool:
    """Whether a line has numbers under the header's wanted names."""
    wanted_cells = cells_at(cells, request.named_positions(header.cells))
    are_numbers = [is_number(cell) for cell in wanted_cells]
    is_aligned = not is_spaced(header.separator) or len(cells) == len(header.cells)
    return any(are_numbers) and (is_aligned or all(are_numbers))


def _is_prose(view: LineView, header: Header, request: TableRequest) -> bool:
    """Whether it is a title that mentions the columns, and a header only when split at spaces."""
    if not is_spaced(header.separator):
        return False
    # Between tabs, `Ch 1 Kraft` is one heading, and not a column `Kraft`.
    has_other_separator = re.search(r"\S *[\t;,|]", view.text(header.first_line)) is not None
    is_wordy = 2 * len(request.named_positions(header.cells)) < len(header.cells)
    return (has_other_separator or is_wordy) and not _fits_next_row(view, header, request)


def _lines_below(view: LineView, header: Header) -> Iterator[list[str]]:
    """The cells of each filled line shortly below a header."""
    last = min(header.last_line + _NEARBY_LINES, view.last)
    for line in range(header.last_line + 1, last + 1):
        cells = view.cells(line, header.separator)
        if cells:
            yield cells


def _fits_next_row(view: LineView, header: Header, request: TableRequest) -> bool:
    """Whether the next line with a number in a wanted column is as wide as the header."""
    positions = request.named_positions(header.cells)
    for cells in _lines_below(view, header):
        if any(map(is_number, cells_at(cells, positions))):
            return len(cells) == len(header.cells)
    return False


def _holds_readings(view: LineView, header: Header, request: TableRequest) -> bool:
    """Whether the numbers that columns are asked for by are readings here, and not headings."""
    if not request.is_by_position or max(request.numbers) > len(header.cells):
        return False
    below = next(_lines_below(view, header), [])
    if len(below) != len(header.cells):
        return True
    for upper, lower in zip(header.cells, below, strict=True):
        if upper[:1].isalpha() and starts_as_number(lower):
            return False
    return any(map(starts_as_number, below)) or not are_units(below)


def _likeliest_header(
    view: LineView, request: TableRequest, most_named: Header | None
) -> Header | None:
    """The line that was probably meant as the header, for the message on what it lacks."""
    above_rows = _header_of_longest_run(view)
    if above_rows is None or most_named is None:
        return above_rows or most_named
    if len(request.named_positions(above_rows.cells)) < len(
        request.named_positions(most_named.cells)
    ):
        return most_named
    return above_rows


def _header_of_longest_run(view: LineView) -> Header | None:
    """The line of words that has the longest run of equally wide rows below it."""
    best: tuple[int, str] | None = None
    longest_run = 0
    for separator in view.separators:
        header_line = width = run = 0
        for line in top_lines(view):
            cells = view.header_cells(line, separator)[:200]
            filled = filled_cells(cells)
            words = [cell for cell in filled if not is_number(cell)]
            is_mostly_words = len(words) > 1 and 2 * len(words) > len(filled)
            continues_run = run > 0 and len(cells) == width
            if is_mostly_words and not continues_run:
                if not are_units(words):
                    header_line = line
                    width = len(cells)
                    run = 0
            elif header_line and len(cells) == width:
                run += 1
                if run > longest_run:
                    longest_run = run
                    best = (header_line, separator)
    return line_as_header(view, *best) if best else None
