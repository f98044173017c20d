"""A series from a table in a text file or a workbook."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np

from railnorm.evidence.bounds import need_possible
from railnorm.evidence.given import Evidence, Given
from railnorm.evidence.grid import need_full_grid
from railnorm.formula.columns import Frame, from_decimals
from railnorm.formula.exact import Array
from railnorm.ground.diagnostics import InputError, Problems, TextError, error
from railnorm.ground.nodes import Mapping
from railnorm.ground.source import Span
from railnorm.quantities.numbers import Mark
from railnorm.quantities.quantity import read_unit
from railnorm.quantities.units import ONE, Unit
from railnorm.rules.fields import read_mark
from railnorm.rules.model import Field, Input
from railnorm.tables.bulk import BulkReader
from railnorm.tables.cells import Decimals, read_decimals, read_labels
from railnorm.tables.locating import locate_table
from railnorm.tables.pages import Page, TextPage
from railnorm.tables.rows import read_rows
from railnorm.tables.table import Table


def read_table_file(entry: Mapping, rule: Input, folder: Path) -> Given:
    written, names = entry["file"].scalar(), entry.section("columns")
    path = folder / written.text.replace("\\", "/")
    wanted = {
        name: (names.text(name),) if name in names else (name, *field.aliases)
        for name, field in rule.fields.items()
    }
    mark = read_mark(entry["decimal"]) if "decimal" in entry else None
    sheet = entry["sheet"].scalar() if "sheet" in entry else None
    page, header, digest = locate_table(path, written, sheet, wanted)
    positions = {name: header.found[name][0][0] for name in wanted}
    if len(set(positions.values())) < len(positions):
        raise error("one column of the file is taken twice", names.span, "name different columns")
    labelled = (name for name, field in rule.fields.items() if field.labels)
    table = Table(page, header, {index for name in labelled for index, _ in header.found[name]})
    read_rows(table, wanted, BulkReader(mark))
    row_lines, taken = table.row_lines, list(positions.values())
    frame = Frame(len(row_lines), _placer(written.text, page, row_lines, taken))
    columns, headings, problems = {}, {}, Problems()
    for name, field in rule.fields.items():
        with problems.caught():
            unit, cells = _only_reading(table, name, field, entry.section("units"), mark)
            columns[name] = from_decimals(frame, cells.floats, unit, cells.is_long, cells.written)
            in_unit = unit.label and f", in {unit.label}"
            headings[name] = f"column {page.column(positions[name])}{in_unit}"
            need_possible(
                name, field, columns[name], cells.floats, partial(_cell_span, table, name)
            )
    problems.raise_any()
    table.stretches.clear()
    need_full_grid(
        rule,
        columns,
        lambda name, row: table.cell(row, positions[name]),
        lambda row: table.span(row_lines[row]),
    )
    notices = tuple(f"In {written.text}, {notice}" for notice in table.notices)
    extent = page.extent(row_lines[0], row_lines[-1])
    evidence = Evidence(path, written.text, digest, extent, headings, notices)
    return Given(columns, written.span, f"{frame.size} rows", (evidence,))


def _placer(name: str, page: Page, lines: Array, positions: list[int]) -> Callable[[int], str]:
    if isinstance(page, TextPage):
        # This outlives the reading, and must not keep a large file in memory.
        return lambda row: f"{name}:{lines[row]}"
    return lambda row: f"{name}:{page.place(lines[row], positions)}"


def _only_reading(
    table: Table, name: str, field: Field, units: Mapping, mark: Mark | None
) -> tuple[Unit, Decimals]:
    """A repeated heading, or a second alias, is harmless only if its columns are the same."""

    def reading(position: int, stated: str) -> tuple[Unit, Decimals]:
        unit = _unit(table, name, position, stated, field, units)
        return unit, read_labels(table, position) if field.labels else read_decimals(
            table, position, mark
        )

    first, *twins = table.header.found[name]
    unit, cells = reading(*first)
    for twin in twins:
        other_unit, others = reading(*twin)
        if (other_unit.factor, other_unit.offset) != (
            unit.factor,
            unit.offset,
        ) or not np.array_equal(others.floats, cells.floats):
            raise _differing(table, name, first[0], twin[0])
    return unit, cells


def _differing(table: Table, name: str, first: int, second: int) -> InputError:
    one, other = table.header.cells[first], table.header.cells[second]
    both = f"columns {table.page.column(first)} and {table.page.column(second)}"
    span = table.span(table.header.line)
    if one == other:
        return error(f"{both} are both headed `{one}`, and differ", span, "rename one of them")
    message = f"{both}, `{one}` and `{other}`, may both be the `{name}`, and differ"
    return error(message, span, f"say in the dossier which to take: `columns: {{{name}: NAME}}`")


def _unit(
    table: Table, name: str, position: int, stated: str, field: Field, units: Mapping
) -> Unit:
    heading = table.header.cells[position]
    below = table.units_row[position] if position < len(table.units_row) else ""
    span = table.span(table.header.line, position, heading)
    found = []
    in_file = [
        (stated, span),
        (below, table.span(table.units_line, position, below) if below else span),
        (table.cell_units.get(position, ""), table.span(table.numbers[0], position)),
    ]
    for text, place in (*in_file, (units.text(name, ""), units.span_of(name))):
        try:
            found += [read_unit(text, field.type.unit)] if text.strip("-") else []
        except TextError as fault:
            raise error(f"column `{heading}`: {fault.message}", place, fault.fix) from None
    if len({(unit.factor, unit.offset) for unit in found}) > 1:
        message = f"column `{heading}` is said to be in {' and in '.join(u.text for u in found)}"
        raise error(message, span, "correct the file, or `units` in the dossier")
    if not found and field.type.unit != ONE:
        usual = field.type.unit.text
        fix = f"head it `{heading} [{usual}]`, or add `units: {{{name}: {usual}}}` to the dossier"
        raise error(f"column `{heading}` has no unit", span, fix)
    return found[0] if found else ONE


def _cell_span(table: Table, name: str, row: int) -> Span:
    return table.span(table.row_lines[row], table.header.found[name][0][0])
