"""Walks the rows below a header. No row is dropped silently."""

import re
from collections.abc import Callable

from railnorm.ground.diagnostics import InputError, error, listed
from railnorm.quantities.quantity import split_quantity
from railnorm.quantities.units import is_unit
from railnorm.tables.endings import NO_READING, ends_table, is_like_data, is_summary, need_whole
from railnorm.tables.headings import Wanted, is_number
from railnorm.tables.pages import SPACES, WIDE_SPACES, TextPage
from railnorm.tables.table import Table

RULER = re.compile(r"[-=_+|:;,\s]*")


def read_rows(table: Table, wanted: Wanted, read_ahead: Callable[[Table, int], int]) -> None:
    """`read_ahead` may take a stretch of rows from a line on, and returns the line after it."""
    page, header = table.page, table.header
    table.cells = {index: [] for matches in header.found.values() for index, _ in matches}
    number, after_gap, end, comments = header.line, False, len(page), []
    is_text, is_spaced = isinstance(page, TextPage), header.separator in (SPACES, WIDE_SPACES)
    while (number := number + 1) <= end:
        if (following := read_ahead(table, number)) > number:
            number, after_gap = following - 1, False
            continue
        cells = page.cells(number, header.separator)
        if not cells or (not table.numbers and RULER.fullmatch(page.text(number))):
            after_gap = True
            continue
        if not table.numbers and not table.units_row and _takes_units(table, number):
            continue
        if is_text and cells[0][:1] == "#" and page.text(number).startswith("# "):
            comments.append(str(number))
            continue
        own = [cells[index] if index < len(cells) else "" for index in table.cells]
        sums_up = is_summary(table, cells)
        is_odd = not any(map(is_number, own)) or (after_gap and not is_like_data(table, cells))
        if table.numbers and (is_odd or sums_up) and ends_table(table, number, after_gap, wanted):
            break
        if sums_up:
            fix = "remove it, or move it below the last row"
            raise error(
                "this row looks like a summary, and more rows follow", table.span(number), fix
            )
        excess = len(cells) - len(header.cells)
        if is_text and (excess > 0 or (excess and is_spaced)):
            raise _wrong_width(table, number, len(cells))
        table.numbers.append(number)
        for column, cell in zip(table.cells.values(), own, strict=True):
            column.append(cell)
        after_gap = False
    if not table.numbers:
        raise error("the table has no rows", table.span(header.line), "export the data again")
    if comments:
        table.notices.append(f"lines that start with # are not read: {listed(comments)}.")
    need_whole(table)
    _take_units_from_cells(table)


def _takes_units(table: Table, number: int) -> bool:
    bare = [cell.strip("[]() ") for cell in table.page.names(number, table.header.separator)]
    own = [bare[index] for index in table.cells if index < len(bare)]
    if any(is_number(cell) and not cell.startswith("1/") for cell in own):
        return False
    if not any(is_unit(cell) for cell in own) or any(map(NO_READING.fullmatch, own)):
        return False
    table.units_row, table.units_line = bare, number
    return True


def _take_units_from_cells(table: Table) -> None:
    for position, cells in table.cells.items():
        _, unit = split_quantity(cells[0]) or ("", "")
        is_unit_column = unit and position not in table.label_positions and is_unit(unit)
        if is_unit_column and all(cell.endswith(unit) for cell in cells):
            table.cell_units[position] = unit
            cells[:] = [cell.removesuffix(unit).rstrip() for cell in cells]


def _wrong_width(table: Table, number: int, width: int) -> InputError:
    fix = "give every row one cell for each column"
    if table.header.separator == ",":
        fix += "; with decimal commas, separate the cells by semicolons"
    message = f"this row has {width} cells, and the header has {len(table.header.cells)}"
    return error(message, table.span(number), fix)
