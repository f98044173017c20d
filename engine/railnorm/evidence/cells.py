"""A column of a series from cells that are read one by one, as a dossier's single values are."""

from dataclasses import dataclass, field

import numpy as np
import sympy

from railnorm.base.diagnostics import Problems
from railnorm.base.nodes import Scalar
from railnorm.evidence.text_columns import holds_texts
from railnorm.formula.runtime.columns import Column, Frame, from_decimals, from_exacts
from railnorm.formula.runtime.ranges import Range
from railnorm.quantities.numbers import NUMBER, Convention
from railnorm.quantities.quantity import RANGE_SIGN
from railnorm.quantities.uncertainty import PLUS_MINUS, read_uncertainty
from railnorm.quantities.units import ONE, Exact
from railnorm.rules.fields import read_value
from railnorm.rules.model import Field
from railnorm.tables.cells import Numbering


@dataclass(frozen=True)
class CellColumn:
    """One column of a series, with what `Given` keeps beside its values."""

    column: Column
    # Of each row. Empty if no row states one.
    uncertainty: tuple[Exact | None, ...] = ()
    # For a column with `labels`: the names as they were first written, by their numbers.
    labels: dict[int, str] = field(default_factory=dict)


def read_cells(
    frame: Frame, cells: list[Scalar], column: Field, convention: Convention, unit: str = ""
) -> CellColumn:
    """Reads one column. `unit` is for bare numbers. Empty cells are left to `mark_empty`."""
    if column.labels:
        return _read_labels(frame, cells)
    if not holds_texts(column):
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
    if holds_texts(column):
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
    numbering = Numbering()
    numbers = numbering.numbers("" if cell.is_empty else cell.text for cell in cells)
    labels = dict(enumerate(numbering.names, 1))
    return CellColumn(from_decimals(frame, numbers, ONE), labels=labels)


def _with_unit(cell: Scalar, unit: str) -> Scalar:
    """The cell with the unit after it, if it has only numbers: 150, <150 or 150 ± 5."""
    sides = PLUS_MINUS.split(RANGE_SIGN.sub("", cell.text))
    if unit and all(NUMBER.fullmatch(side) for side in sides):
        return Scalar(cell.span, f"{cell.text} {unit}")
    return cell
