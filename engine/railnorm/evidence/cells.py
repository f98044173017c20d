"""A series from cells that are read one by one, as a dossier's single values are.

A cell that is empty is unknown. Its row stays, so that nothing can pass for the lack of it.
"""

from dataclasses import dataclass, field, replace

import numpy as np
import sympy

from railnorm.base.diagnostics import Problems, error
from railnorm.base.nodes import Scalar
from railnorm.evidence import sentences
from railnorm.formula.runtime.columns import Column, Frame, from_decimals, from_exacts
from railnorm.formula.runtime.ranges import Range
from railnorm.formula.runtime.unknown import Need, Reason, Unknown
from railnorm.quantities.numbers import NUMBER, Convention
from railnorm.quantities.quantity import RANGE_SIGN
from railnorm.quantities.uncertainty import PLUS_MINUS, read_uncertainty
from railnorm.quantities.units import ONE, Exact
from railnorm.rules.fields import read_value
from railnorm.rules.model import Field, Input
from railnorm.tables.cells import number_labels

# How many empty cells of one column are named as missing. The reason counts them all.
_MOST_NAMED = 10


@dataclass(frozen=True)
class CellColumn:
    """One column of a series, with what `Given` keeps beside its values."""

    column: Column
    # Of each row. Empty if no row states one.
    uncertainty: tuple[Exact | None, ...] = ()
    # For a column with `labels`: the names as they were first written, by their numbers.
    labels: dict[int, str] = field(default_factory=dict)


def holds_quantities(column: Field) -> bool:
    """Whether a column's cells are numbers, and not names, texts, choices, truths or dates."""
    return column.type.kind == "number" and not column.labels and not column.type.unit.is_date


def read_cells(
    frame: Frame, cells: list[Scalar], column: Field, convention: Convention, unit: str = ""
) -> CellColumn:
    """Reads one column. `unit` is for bare numbers. Empty cells are left to `mark_empty`."""
    if column.labels:
        return _read_labels(frame, cells)
    if holds_quantities(column):
        cells = [_with_unit(cell, unit) for cell in cells]
    values = _read_values(cells, column, convention)
    if column.type.kind == "truth":
        return CellColumn(Column(frame, np.array([value is True for value in values])))
    if column.type.kind == "choice":
        return CellColumn(Column(frame, np.array([value or "" for value in values], dtype=str)))
    numbers: list[Exact | Range] = []
    for value in values:
        assert not isinstance(value, str | bool), "these are the cells of a number or a date"
        numbers.append(sympy.S.Zero if value is None else value)
    if not holds_quantities(column):
        return CellColumn(from_exacts(frame, numbers))
    uncertainty = read_uncertainties(cells, numbers, column, convention)
    return CellColumn(from_exacts(frame, numbers), uncertainty)


def read_uncertainties(
    nodes: list[Scalar], values: list[Exact | Range], kind: Field, convention: Convention
) -> tuple[Exact | None, ...]:
    """The uncertainty of each value, or None where it has none. Empty if none has any."""
    uncertainties: list[Exact | None] = []
    for node, value in zip(nodes, values, strict=True):
        if isinstance(value, Range):
            uncertainties.append(None)
            continue
        with node.locate_errors():
            uncertainties.append(read_uncertainty(node.text, value, kind.type.unit, convention))
    if all(uncertainty is None for uncertainty in uncertainties):
        return ()
    return tuple(uncertainties)


def mark_empty(
    rule: Input, columns: dict[str, Column], cells: dict[str, list[Scalar]]
) -> dict[str, Column]:
    """The columns with each empty cell unknown, and named as missing."""
    marked = dict(columns)
    for name, own_cells in cells.items():
        is_empty = np.array([cell.is_empty for cell in own_cells])
        rows = np.flatnonzero(is_empty).tolist()
        if not rows:
            continue
        if name in rule.one_row_for_each:
            fix = f"fill it in: there is one row for each {' and '.join(rule.one_row_for_each)}"
            raise error(f"this row has no {name}", own_cells[rows[0]].span, fix)
        column = columns[name]
        assert column.frame is not None, "a series has rows"
        row_names = _row_names(rule, cells, rows[:_MOST_NAMED])
        needs = tuple(Need(f"{rule.path}[{row_name}].{name}") for row_name in row_names)
        place = column.frame.place(rows[0])
        text = sentences.EMPTY_CELL(column=name, place=place)
        if len(rows) > 1:
            text = sentences.EMPTY_CELLS(column=name, count=len(rows), place=place)
        why = Unknown.of([column.why, Unknown(needs, (Reason(text, rule.path),))])
        marked[name] = replace(column, unknown=column.unknown | is_empty, why=why)
    return marked


def _row_names(rule: Input, cells: dict[str, list[Scalar]], rows: list[int]) -> list[str]:
    """What to call these rows: by a column that tells all rows apart, or else by their numbers."""
    for name, column in rule.fields.items():
        if column.type.is_text or column.labels:
            texts = [cell.text for cell in cells[name] if not cell.is_empty]
            if len(set(texts)) == len(cells[name]):
                return [texts[row] for row in rows]
    return [sentences.ROW_NUMBER(number=row + 1) for row in rows]


def _read_values(
    cells: list[Scalar], column: Field, convention: Convention
) -> list[Exact | Range | str | bool | None]:
    """The value of each cell, or None for an empty one. Each distinct text is read once."""
    values: list[Exact | Range | str | bool | None] = []
    by_text: dict[str, Exact | Range | str | bool | None] = {}
    problems = Problems()
    for cell in cells:
        if cell.is_empty:
            values.append(None)
            continue
        if cell.text not in by_text:
            by_text[cell.text] = None
            with problems.collecting():
                by_text[cell.text] = read_value(cell, column, convention)
        values.append(by_text[cell.text])
    problems.raise_any()
    return values


def _read_labels(frame: Frame, cells: list[Scalar]) -> CellColumn:
    is_filled = np.array([not cell.is_empty for cell in cells])
    names: dict[int, str] = {}
    numbers = np.zeros(len(cells))
    numbers[is_filled] = number_labels([cell.text for cell in cells if not cell.is_empty], {})
    for number, cell in zip(numbers.tolist(), cells, strict=True):
        if number:
            names.setdefault(int(number), cell.text)
    return CellColumn(from_decimals(frame, numbers, ONE), labels=names)


def _with_unit(cell: Scalar, unit: str) -> Scalar:
    """The cell with the unit after it, if it has only numbers: 150, <150 or 150 ± 5."""
    sides = PLUS_MINUS.split(RANGE_SIGN.sub("", cell.text))
    if unit and all(NUMBER.fullmatch(side) for side in sides):
        return Scalar(cell.span, f"{cell.text} {unit}")
    return cell
