"""A table's cells to numbers, with the decimal mark decided for the whole column."""

import re
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from railnorm.formula.exact import Array
from railnorm.ground.diagnostics import InputError, Problems, TextError, error
from railnorm.quantities.numbers import Convention, Mark, marks_shown, plain_notation
from railnorm.quantities.quantity import split_quantity
from railnorm.tables.pages import SheetPage
from railnorm.tables.table import Table
from railnorm.tables.workbooks.sheets import Cell

# Any decimal of up to 15 digits comes back from its float unchanged.
FAITHFUL_LENGTH = 15
_ALREADY_PLAIN = re.compile(r"-?[0-9]{1,20}(?:\.[0-9]{1,20})?")
_PROBLEMS_A_COLUMN = 10
_EMPTY = ("a cell is empty", "fill it in, or export the data again")


@dataclass(frozen=True)
class Decimals:
    floats: Array
    # The rows whose float may have lost digits, and how to get such a row's plain text.
    is_long: Array | None = None
    written: Callable[[int], str] = str


def read_decimals(table: Table, position: int, stated: Mark | None) -> Decimals:
    cells = table.cells[position]
    convention = stated or convention_of(table, position)
    numeric = _numeric_rows(table, position)
    plain: dict[str, str] = {}
    texts, problems, faults = [], Problems(), 0
    for row, cell in enumerate(cells):
        try:
            if row in numeric:
                texts.append(_plain(cell, "point"))
            else:
                texts.append(plain.get(cell) or plain.setdefault(cell, _plain(cell, convention)))
        except TextError as fault:
            with problems.caught(f"the column `{table.header.cells[position]}`"):
                raise _unreadable(table, row, position, fault) from None
            if (faults := faults + 1) >= _PROBLEMS_A_COLUMN or "may mean" in fault.message:
                break
    problems.raise_any()
    floats = table.in_order(
        np.array(texts, dtype=float), [s.floats[position] for s in table.stretches]
    )
    is_long = np.array([len(text) > FAITHFUL_LENGTH for text in texts])
    is_long = table.in_order(is_long, [stretch.is_long[position] for stretch in table.stretches])
    if not is_long.any():
        return Decimals(floats)

    def written(row: int) -> str:
        number, _ = split_quantity(table.cell(row, position)) or ("", "")
        return _plain(number, "point" if row in numeric else convention)

    return Decimals(floats, is_long, written)


def read_labels(table: Table, position: int) -> Decimals:
    cells = table.cells[position]
    for row, cell in enumerate(cells):
        if not cell or _stored(table, row, position).fault:
            raise _unreadable(table, row, position, TextError(*_EMPTY))
    own = label_numbers(cells, table.labels.setdefault(position, {}))
    return Decimals(table.in_order(own, [stretch.floats[position] for stretch in table.stretches]))


def label_numbers(labels: list[str], known: dict[str, int]) -> Array:
    return np.array([known.setdefault(label.casefold(), len(known) + 1) for label in labels], float)


def convention_of(table: Table, position: int) -> Convention:
    cells = _typed(table, position)
    in_stretches = (s.marks[position] for s in table.stretches if position in s.marks)
    # The column speaks for itself if it can. If not, the others that are read speak for it.
    if mark := next(in_stretches, None) or first_mark(cells):
        return mark
    others = {mark for other in table.cells if (mark := first_mark(_typed(table, other)))}
    return borrowed_convention(cells, len(table.cells[position]), others, table.header.separator)


def borrowed_convention(
    cells: list[str], rows: int, others: set[Mark], separator: str
) -> Convention:
    """For a column whose cells show no decimal mark, from the marks that other columns show."""
    marked = [cell for cell in cells if "." in cell or "," in cell]
    if marked and len(marked) == rows:
        # Every cell has three digits after its mark: small decimals, or all in the thousands.
        own: Mark = "comma" if "," in marked[0] else "point"
        is_usual = (own, separator) == ("point", ",")
        return own if others == {own} or (not others and is_usual) else "unsettled"
    if len(others) == 1:
        return next(iter(others))
    return "point only" if separator == "," else "unsettled"


def _numeric_rows(table: Table, position: int) -> set[int]:
    """The rows whose cell is a spreadsheet's number, and so has no decimal mark to doubt."""
    if not isinstance(page := table.page, SheetPage):
        return set()
    return {row for row, line in enumerate(table.numbers) if page.cell(line, position).is_number}


def _typed(table: Table, position: int) -> list[str]:
    """The cells that show which decimal mark the file's writer uses."""
    if position in table.label_positions:
        return []
    cells, numeric = table.cells[position], _numeric_rows(table, position)
    return [cell for row, cell in enumerate(cells) if row not in numeric] if numeric else cells


def _stored(table: Table, row: int, position: int) -> Cell:
    page = table.page
    return page.cell(table.numbers[row], position) if isinstance(page, SheetPage) else Cell()


def _unreadable(table: Table, row: int, position: int, cause: TextError) -> InputError:
    span = table.span(table.numbers[row], position, table.cells[position][row])
    if (cell := _stored(table, row, position)).fault:
        return error(cell.fault, span, cell.fix)
    return error(cause.message, span, cause.fix)


def _plain(cell: str, convention: Convention) -> str:
    if not cell:
        raise TextError(*_EMPTY)
    if convention == "point" and _ALREADY_PLAIN.fullmatch(cell):
        return cell
    plain = plain_notation(cell, convention)
    if convention in ("point", "comma") and marks_shown([cell]) - {convention}:
        message = f"`{cell}` does not fit the decimal {convention} of this column"
        raise TextError(message, "use one decimal mark in the whole column")
    return plain


def first_mark(cells: list[str]) -> Mark | None:
    shown = (marks_shown([cell]) for cell in cells if "." in cell or "," in cell)
    return next((marks.pop() for marks in shown if marks), None)
