"""Decides how each chosen column writes its numbers: its decimal mark and its unit."""

from dataclasses import replace

from railnorm.base.diagnostics import Problems, TextError, error
from railnorm.quantities.numbers import Convention, is_ambiguous, marks_shown
from railnorm.tables.cells import cell_at
from railnorm.tables.conversion.column_units import UnitFinder
from railnorm.tables.conversion.decimal_marks import decide_conventions, plain_number
from railnorm.tables.conversion.sample import CellSample
from railnorm.tables.structure.preamble import Preamble
from railnorm.tables.table import ChosenColumn, Header, TableColumn, TableRequest


def describe_columns(
    header: Header,
    chosen_columns: list[ChosenColumn],
    sample: CellSample,
    request: TableRequest,
    preamble: Preamble | None = None,
) -> list[TableColumn]:
    """Each chosen column with its decimal mark and its unit. Raises InputError for any in doubt."""
    conventions = {} if request.mark else find_conventions(header, chosen_columns, sample)
    columns = []
    problems = Problems()
    for chosen in chosen_columns:
        position = chosen.position
        column = TableColumn(chosen.key, position, chosen.role, header.cells[position])
        if chosen.role == "numbers":
            column = replace(column, convention=request.mark or conventions[position])
            with problems.collecting(column.context):
                _require_clear_mark(column, sample, request)
            if chosen.target_units:
                with problems.collecting():
                    column = UnitFinder(column, chosen, header, request, preamble).with_unit(sample)
            elif preamble:
                column = replace(column, usual_unit=cell_at(preamble.kinds.units, position))
        columns.append(column)
    problems.raise_any()
    return columns


def find_conventions(
    header: Header, chosen_columns: list[ChosenColumn], sample: CellSample
) -> dict[int, Convention]:
    """By position, the decimal mark that the sample shows for each column of numbers."""
    numbers = {}
    for chosen in chosen_columns:
        if chosen.role == "numbers":
            typed = sample.typed_numbers(chosen.position)
            numbers[chosen.position] = [number for _, number in typed]
    return decide_conventions(numbers, header.separator)


def _require_clear_mark(column: TableColumn, sample: CellSample, request: TableRequest) -> None:
    """Refuses a column whose numbers leave the mark open, or show both equally often."""
    if column.convention != "unsettled":
        return
    mark_so_far: Convention = "unsettled"
    for line, number in sample.typed_numbers(column.position):
        if "." not in number and "," not in number:
            continue
        try:
            if is_ambiguous(number):
                plain_number(number, "unsettled")
            for mark in marks_shown([number]):
                plain_number(number, mark_so_far)
                mark_so_far = mark
        except TextError as fault:
            fix = request.how_to_state_mark if is_ambiguous(number) else fault.fix
            span = sample.spans(line)(column.position)
            raise error(fault.message, span, fix, fault.kind) from None
