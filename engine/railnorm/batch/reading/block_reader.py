"""Turns a block of a table's rows, from whatever kind of file, into a block of items."""

from dataclasses import replace
from functools import partial

import numpy as np

from railnorm.base.diagnostics import InputError, Problem
from railnorm.base.nodes import Mapping, Node, Scalar, Sequence
from railnorm.batch.reading.blocks import ChoiceCells, ItemBlock, RowCells
from railnorm.batch.reading.cell_values import NOWHERE, dossier_text, list_items, read_cell
from railnorm.batch.reading.column_values import ColumnValues, read_column
from railnorm.batch.reading.item_columns import ItemColumns, MappedColumn, PathColumns, file_path
from railnorm.batch.reading.mapping_file import is_file
from railnorm.evidence.documents import read_document
from railnorm.formula.runtime.exact import Array
from railnorm.rules.model import Field, Input
from railnorm.tables import arrays
from railnorm.tables.arrays import Arrow
from railnorm.tables.cancellation import raise_if_cancelled
from railnorm.tables.table import RowBlock, SpanOf

_NO_ID = Problem("this row has no id", None, "give every row an id")
_GAP = Problem("a value of this list is empty", None, "fill the list from its start, without gaps")


def read_items(rows: RowBlock, columns: ItemColumns) -> ItemBlock:
    """The items of these rows, with the problems of those that cannot be used."""
    reader = _BlockReader(rows, columns)
    ids = arrays.from_texts([])
    if len(rows.lines):
        ids = reader.read_ids(columns.id)
        for group in columns.paths:
            reader.read_path(group)
    problems = reader.problems()
    reader.is_special[list(problems)] = False
    data_of = partial(_row_as_data, rows, columns)
    return ItemBlock(
        ids,
        rows.lines,
        reader.cells,
        problems,
        reader.is_special,
        data_of,
        rows.progress,
        reader.files,
    )


class _BlockReader:
    """Reads the columns of one block, and gathers their problems by row."""

    def __init__(self, rows: RowBlock, columns: ItemColumns) -> None:
        self.cells: dict[Input, RowCells | ChoiceCells] = {}
        self.is_special = np.zeros(len(rows.lines), dtype=bool)
        self.files: list[str] = []
        self._rows = rows
        self._columns = columns
        # By row and position, still without their spans.
        self._cell_problems: dict[int, dict[int, Problem]] = {}

    def read_ids(self, column: MappedColumn) -> Arrow:
        ids = self._texts(column)
        without_id = np.flatnonzero(~arrays.is_filled(ids)).tolist()
        self._add_problems(column, [(row, _NO_ID) for row in without_id])
        return ids

    def read_path(self, group: PathColumns) -> None:
        """Reads the columns of one dossier path, for each input that reads it."""
        column = group.columns[0]
        if group.names_file:
            file_names = self._texts(column)
            distinct_names, codes = arrays.distinct(file_names)
            self.files += filter(None, distinct_names)
            if group.names_document:
                self._read_documents(group, distinct_names, codes)
            else:
                self.is_special |= arrays.is_filled(file_names)
        elif group.is_list:
            self._check_list(group)
        by_field: dict[Field, ColumnValues] = {}
        for rule in group.inputs:
            if is_file(rule) or rule.least_count:
                continue
            field = rule.fields[""]
            if field not in by_field:
                by_field[field] = self._read_values(column, field)
            self.cells[rule] = by_field[field].cells

    def problems(self) -> dict[int, list[Problem]]:
        """By row: the table reader's problems with it, or else those of its cells."""
        rows = self._rows
        problems = {}
        for row in np.flatnonzero(np.isin(rows.lines, list(rows.problems))).tolist():
            problems[row] = rows.problems[int(rows.lines[row])]
        for row in self._cell_problems.keys() - problems.keys():
            raise_if_cancelled()
            span_of = rows.spans(int(rows.lines[row]))
            problems[row] = []
            for position, problem in sorted(self._cell_problems[row].items()):
                problems[row].append(replace(problem, span=span_of(position)))
        return dict(sorted(problems.items()))

    def _texts(self, column: MappedColumn) -> Arrow:
        return arrays.as_trimmed_text(self._rows.columns[column.position])

    def _add_problems(self, column: MappedColumn, problems: list[tuple[int, Problem]]) -> None:
        for row, problem in problems:
            if not problem.context:
                problem = replace(problem, context=column.context)
            self._cell_problems.setdefault(row, {})[column.position] = problem

    def _read_values(self, column: MappedColumn, field: Field) -> ColumnValues:
        values = read_column(self._rows.columns[column.position], column, field)
        self._add_problems(column, values.problems)
        if values.is_special is not None:
            self.is_special |= values.is_special
        return values

    def _read_documents(self, group: PathColumns, names: list[str], codes: Array) -> None:
        """A row whose document is not there is special, and so gets the error of a dossier."""
        is_there = np.array([self._is_document(name) for name in names])[codes]
        is_named = np.array([bool(name) for name in names])[codes]
        self.is_special |= is_named & ~is_there
        for rule in group.inputs:
            self.cells[rule] = ChoiceCells([None, True], is_there.astype(np.int32))

    def _is_document(self, name: str) -> bool:
        raise_if_cancelled()
        if not name:
            return False
        path = Scalar(NOWHERE, file_path(name, self._columns.table_folder), plain=False)
        try:
            read_document(path, self._columns.folder)
        except InputError:
            return False
        return True

    def _check_list(self, group: PathColumns) -> None:
        """Finds the faults in a list's columns. A row that has a list is special."""
        is_later_filled = np.zeros_like(self.is_special)
        for column in reversed(group.columns):
            cells = self._texts(column)
            texts, codes = arrays.distinct(cells)
            problems = [_list_problem(text, column, group.inputs) for text in texts]
            self._add_problems(column, arrays.rows_with(codes, problems))
            # Closing a gap would pair the later readings with others than their own.
            is_filled = arrays.is_filled(cells)
            gaps = np.flatnonzero(is_later_filled & ~is_filled).tolist()
            self._add_problems(column, [(row, _GAP) for row in gaps])
            is_later_filled |= is_filled
        self.is_special |= is_later_filled


def _list_problem(cell: str, column: MappedColumn, inputs: list[Input]) -> Problem | None:
    """The first problem with a cell that holds values of a list."""
    if not cell:
        return None
    for item in list_items(cell):
        if not item:
            return _GAP
        for rule in inputs:
            problem = read_cell(item, column, rule.fields[""]).problem
            if problem:
                return problem
    return None


def _row_as_data(rows: RowBlock, columns: ItemColumns, row: int) -> Mapping:
    """One row as the `data` of a dossier, with a key for every path that has a column."""
    span_of = rows.spans(int(rows.lines[row]))
    data = Mapping(span_of(None))
    for group in columns.paths:
        span = span_of(group.columns[0].position)
        filled = _filled_cells(rows, group, row)
        node: Node = Scalar(span, "")
        if filled and group.names_file:
            _, file_name = filled[0]
            path = file_path(file_name, columns.table_folder)
            node = _file_entry(Scalar(span, path, plain=False), group)
        elif filled:
            values = _value_nodes(filled, group.is_list, span_of)
            node = values[0] if len(values) == 1 else Sequence(span, values)
        data.add(Scalar(span, group.path), node)
    return data


def _filled_cells(rows: RowBlock, group: PathColumns, row: int) -> list[tuple[MappedColumn, str]]:
    """The text of each filled cell that a row has for a path, after its column."""
    filled = []
    for column in group.columns:
        value = rows.columns[column.position][row].as_py()
        text = "" if value is None else str(value).strip()
        if text:
            filled.append((column, text))
    return filled


def _value_nodes(
    cells: list[tuple[MappedColumn, str]], is_list: bool, span_of: SpanOf
) -> list[Node]:
    nodes: list[Node] = []
    for column, cell in cells:
        items = list_items(cell) if is_list else [cell]
        for item in items:
            nodes.append(Scalar(span_of(column.position), dossier_text(item, column), plain=False))
    return nodes


def _file_entry(path: Scalar, group: PathColumns) -> Node:
    """A file as a dossier gives it: by its path alone, or under `file` beside its options."""
    # A certificate or a document is never given by its path alone.
    if any(rule.is_series for rule in group.inputs) and not group.options:
        return path
    return Mapping(path.span, {"file": (Scalar(path.span, "file"), path), **group.options})
