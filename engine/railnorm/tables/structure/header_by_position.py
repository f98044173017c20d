"""Finds the start of a table whose columns are taken by position, and which may have no header."""

import re
from collections import Counter
from typing import NamedTuple

from railnorm.base.diagnostics import error
from railnorm.base.problem_kinds import OptionNeeded
from railnorm.tables.cells import (
    NO_READING,
    RULER,
    are_units,
    cells_at,
    first_filled,
    is_number,
    shape,
    starts_as_number,
)
from railnorm.tables.table import Header, TableRequest
from railnorm.tables.views import SPACES, LineView, line_as_header, top_lines

# Of names, units and notes together.
_MOST_HEADER_LINES = 4
_PAIRS_OF_NUMBERS = re.compile(r"-?\d+,\d+(,-?\d+,\d+)*")


class _RowForm(NamedTuple):
    """What the rows of one table have in common."""

    width: int
    starts_with_number: bool


def header_above_first_row(view: LineView, request: TableRequest) -> Header | None:
    """The header that the rows lead to, with empty headings if there is none. None without rows."""
    positions = [number - 1 for number in request.numbers]
    found = _find_first_row(view, positions)
    if not found:
        return None
    first, separator = found
    if separator == ",":
        _require_clear_commas(view, first, request)
    row = view.cells(first, separator)
    # From the bottom up.
    candidates: list[Header] = []
    for line in range(first - 1, 0, -1):
        if RULER.fullmatch(view.text(line)):
            continue
        header = line_as_header(view, line, separator)
        if len(header.cells) != len(row) or not _may_be_header(header.cells, row, positions):
            break
        candidates.append(header)
        if len(candidates) == _MOST_HEADER_LINES:
            break
    if not candidates:
        no_headings = [""] * len(row)
        return Header(no_headings, view.spans(first, separator), separator, first - 1, first - 1)
    # Notes may stand below the units, and the names stand above them.
    for index, header in enumerate(candidates):
        if are_units(header.cells):
            return candidates[min(index + 1, len(candidates) - 1)]
    return candidates[0]


def _may_be_header(cells: list[str], first_row: list[str], positions: list[int]) -> bool:
    """Whether a line has no reading in the wanted columns, and starts unlike the first row."""
    for cell in cells_at(cells, positions):
        if (is_number(cell) and cell != "1") or NO_READING.fullmatch(cell):
            return False
    row_start = shape(first_row[0])
    return shape(cells[0]) != row_start or row_start in ("", "a")


def _find_first_row(view: LineView, positions: list[int]) -> tuple[int, str] | None:
    """The line of the first row, and the separator that gives the most rows of one form."""
    lines = [line for line in top_lines(view) if not view.is_comment(line)]
    best = None
    most_rows = 0
    for separator in view.separators:
        counts = Counter[_RowForm]()
        first_lines: dict[_RowForm, int] = {}
        for line in lines:
            form = _row_form(view.cells(line, separator), positions, separator)
            if form:
                counts[form] += 1
                first_lines.setdefault(form, line)
        if not counts:
            continue
        form, count = counts.most_common(1)[0]
        # `1,5 2,5` has two columns with decimal commas, and not three.
        wins_tie = separator == SPACES and form.width > 1
        if count > most_rows or (count == most_rows and wins_tie):
            most_rows = count
            best = (first_lines[form], separator)
    return best


def _row_form(cells: list[str], positions: list[int], separator: str) -> _RowForm | None:
    """None for a line that is no row, or that seems to have another separator."""
    if not any(map(is_number, cells_at(cells, positions))):
        return None
    other_separator = r"[;|]|,$" if separator == SPACES else r"[\t;|]"
    if any(re.search(other_separator, cell) for cell in cells):
        return None
    if len(cells) == 1 and (separator == SPACES or re.search(r"[, ]", cells[0])):
        return None
    return _RowForm(len(cells), starts_as_number(cells[first_filled(cells)]))


def _require_clear_commas(view: LineView, first: int, request: TableRequest) -> None:
    """Refuses rows such as `1,5` with no header above, since nothing shows them to be two cells."""
    above = view.cells(first - 1, ",") if first > 1 else []
    if request.mark == "point" or len(above) == len(view.cells(first, ",")):
        return
    texts = [view.text(line) for line in range(first, top_lines(view).stop)]
    rows = [text for text in texts if starts_as_number(text)]
    if rows and all(map(_PAIRS_OF_NUMBERS.fullmatch, rows)):
        raise error(
            "these commas may separate cells, or be decimal marks",
            view.spans(first, ",")(None),
            f"if they separate cells, write `decimal: point` {request.where}; if not, add a header",
            OptionNeeded("decimal"),
        )
