"""Turns the cells of some rows, from whatever kind of file, into a block."""

import posixpath
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from pathlib import PureWindowsPath

import numpy as np

from railnorm.base.diagnostics import Problem
from railnorm.base.nodes import Mapping, Node, Scalar, Sequence
from railnorm.batch.reading.blocks import Block, Choices, Numbers
from railnorm.batch.reading.cell import dossier_text, list_items, read_cell
from railnorm.batch.reading.layout import Layout, Slot, Use
from railnorm.batch.reading.numbers import ReadColumn, read_numbers
from railnorm.rules.model import Field, Input
from railnorm.tables import arrays
from railnorm.tables.arrays import Arrow
from railnorm.tables.stopping import stop_if_asked
from railnorm.tables.table import Rows

_NO_ID = Problem("this row has no id", None, "give every row an id")
_GAP = Problem("a value of this list is empty", None, "fill the list from its start, without gaps")


def assemble(rows: Rows, layout: Layout) -> Block:
    if not len(rows.lines):
        nothing = np.zeros(0, dtype=bool)
        data_of = partial(_data_of, rows, layout)
        return Block(arrays.from_texts([]), rows.lines, {}, {}, nothing, data_of, rows.progress)
    ids = arrays.trimmed(arrays.as_text(rows.columns[layout.id.position]))
    nameless = np.flatnonzero(~arrays.is_filled(ids)).tolist()
    reader = _Reader(rows)
    reader.add(layout.id, [(row, _NO_ID) for row in nameless])
    for use in layout.uses:
        reader.read(use)
    problems = reader.problems()
    reader.special[list(problems)] = False
    data_of = partial(_data_of, rows, layout)
    special, files = reader.special, reader.files
    return Block(ids, rows.lines, reader.cells, problems, special, data_of, rows.progress, files)


class _Reader:
    """Reads the columns of one block, and gathers their faults by row."""

    def __init__(self, rows: Rows) -> None:
        self._rows = rows
        self._faults: dict[int, dict[int, Problem]] = {}
        self.cells: dict[Input, Numbers | Choices] = {}
        self.special = np.zeros(len(rows.lines), dtype=bool)
        self.files: list[str] = []

    def add(self, slot: Slot, faults: list[tuple[int, Problem]]) -> None:
        for row, problem in faults:
            own = problem if problem.context else replace(problem, context=slot.context)
            self._faults.setdefault(row, {})[slot.position] = own

    def read(self, use: Use) -> None:
        slot, done = use.slots[0], dict[Field, ReadColumn]()
        if use.names_file:
            self.special |= arrays.is_filled(names := self._texts(slot))
            self.files += filter(None, arrays.distinct(names)[0])
        elif use.is_list:
            self._read_list(use)
        for rule in (rule for rule in use.inputs if not rule.is_series and not rule.least_count):
            if (own := rule.fields[""]) not in done:
                read = read_numbers if own.type.kind == "number" else _read_choices
                column = done[own] = read(self._rows.columns[slot.position], slot, own)
                self.add(slot, column.problems)
                if column.special is not None:
                    self.special |= column.special
            self.cells[rule] = done[own].cells

    def problems(self) -> dict[int, list[Problem]]:
        rows, found = self._rows, {}
        for row in np.flatnonzero(np.isin(rows.lines, list(rows.problems))).tolist():
            found[row] = rows.problems[int(rows.lines[row])]
        for row in self._faults.keys() - found.keys():
            stop_if_asked()
            span_of = rows.spans(int(rows.lines[row]))
            faults = sorted(self._faults[row].items())
            found[row] = [
                Problem(p.message, span_of(at), p.fix, p.context, p.kind) for at, p in faults
            ]
        return dict(sorted(found.items()))

    def _texts(self, slot: Slot) -> Arrow:
        return arrays.trimmed(arrays.as_text(self._rows.columns[slot.position]))

    def _read_list(self, use: Use) -> None:
        is_later_filled = np.zeros_like(self.special)
        for slot in reversed(use.slots):
            is_filled = arrays.is_filled(cells := self._texts(slot))
            texts, codes = arrays.distinct(cells)
            faults = [next(_list_faults(text, slot, use), None) if text else None for text in texts]
            self.add(slot, list(arrays.rows_with(codes, faults)))
            # Closing a gap would pair the later readings with others than their own.
            gaps = np.flatnonzero(is_later_filled & ~is_filled).tolist()
            self.add(slot, [(row, _GAP) for row in gaps])
            is_later_filled |= is_filled
        self.special |= is_later_filled


def _list_faults(cell: str, slot: Slot, use: Use) -> Iterator[Problem]:
    for item in list_items(cell):
        for rule in use.inputs:
            if problem := read_cell(item, slot, rule.fields[""]).problem if item else _GAP:
                yield problem


def _read_choices(cells: Arrow, slot: Slot, field: Field) -> ReadColumn:
    texts, codes = arrays.distinct(arrays.as_text(cells))
    readings = [read_cell(text, slot, field) for text in texts]
    problems = list(arrays.rows_with(codes, [reading.problem for reading in readings]))
    return ReadColumn(Choices([reading.value for reading in readings], codes), problems)


def _data_of(rows: Rows, layout: Layout, row: int) -> Mapping:
    span_of = rows.spans(int(rows.lines[row]))
    data = Mapping(span_of(None))
    for use in layout.uses:
        values = [(slot, rows.columns[slot.position][row].as_py()) for slot in use.slots]
        filled = [(slot, str(v).strip()) for slot, v in values if v is not None and str(v).strip()]
        span = span_of(use.slots[0].position)
        node: Node = Scalar(span, "")
        if filled and use.names_file:
            node = _file(Scalar(span, _located(filled[0][1], layout), plain=False), use)
        elif filled:
            items: list[Node] = [
                Scalar(span_of(slot.position), dossier_text(item, slot), plain=False)
                for slot, cell in filled
                for item in (list_items(cell) if use.is_list else [cell])
            ]
            node = items[0] if len(items) == 1 else Sequence(span, items)
        data.add(Scalar(span, use.path), node)
    return data


def _located(file: str, layout: Layout) -> str:
    is_absolute = PureWindowsPath(file).anchor
    return file if is_absolute else posixpath.join(layout.table_folder, file)


def _file(name: Scalar, use: Use) -> Node:
    # A certificate, which has no inputs, is never given by its name alone.
    if use.inputs and not use.options:
        return name
    return Mapping(name.span, {"file": (Scalar(name.span, "file"), name), **use.options})
