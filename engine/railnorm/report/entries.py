"""Steps of the trace to entries of the report."""

from collections.abc import Mapping, Sequence
from dataclasses import asdict
from pathlib import Path
from typing import NamedTuple

import numpy as np
import sympy

from railnorm.assess.part_series import PartSeries
from railnorm.assess.steps import Step
from railnorm.formula.runtime.columns import Column, Frame, Value, value_at
from railnorm.formula.runtime.ranges import Range
from railnorm.formula.runtime.readout import magnitude, magnitudes, readout
from railnorm.formula.runtime.unknown import Unknown
from railnorm.formula.syntax.printer import as_text
from railnorm.quantities.units import Unit
from railnorm.report import sentences
from railnorm.report.case_rows import on_shared_rows, rows_by_case
from railnorm.report.equations import Equation
from railnorm.report.evidence_list import details_in_words
from railnorm.report.series_tables import series_table
from railnorm.report.stated_numbers import StatedNumbers
from railnorm.report.trace_model import CitedSource, PartLink, PlainValue, TableRow, TraceEntry
from railnorm.report.value_text import ValuePrinter, row_count, varies
from railnorm.rules.confirmation_file import Confirmation
from railnorm.rules.confirmations import confirmations_of, kind_of_rule
from railnorm.rules.model import Definition, Input, Requirement, RuleTableRow, Table

_GROUPS_IN_JSON = 100


class Entries:
    """Builds each of one item's entries once. `anchor` is the item's, and starts each of theirs.

    Without `stated`, every number is rounded to `digits`. For a whole product, `parts` has its
    parts by their ids.
    """

    def __init__(
        self,
        anchor: str,
        digits: int,
        confirmations: Sequence[Confirmation],
        stated: StatedNumbers | None = None,
        parts: Mapping[str, "TracedPart"] | None = None,
    ) -> None:
        self.printer = ValuePrinter(digits, stated)
        self.parts = parts or {}
        self._item_anchor = anchor
        self._confirmations = confirmations
        self._built: dict[Step, TraceEntry] = {}
        self._anchors: dict[Step, str] = {}
        self._calls_by_content: dict[str, TraceEntry] = {}
        self._calls_set_out: set[TraceEntry] = set()

    def of(self, step: Step) -> TraceEntry:
        """The step's entry. Calls that read the same share one."""
        if step in self._built:
            return self._built[step]
        uses = list(dict.fromkeys(self.of(used) for used in step.uses()))
        entry = self._new_entry(step, uses)
        shared = self._first_alike(entry) if entry.kind == "call" else entry
        if shared is entry:
            entry.own_calls = [call for call in entry.calls if call not in self._calls_set_out]
            self._calls_set_out.update(entry.own_calls)
        self._built[step] = shared
        self._anchors[step] = shared.anchor
        return shared

    def _first_alike(self, call: TraceEntry) -> TraceEntry:
        used_anchors = [used.anchor for used in call.uses]
        content = repr((call.id, call.arguments, call.result, used_anchors))
        return self._calls_by_content.setdefault(content, call)

    def _new_entry(self, step: Step, uses: list[TraceEntry]) -> TraceEntry:
        rule = step.rule
        kind = _kind(step)
        anchor = self._anchor_for(step, kind)
        title = rule.title
        if step.assuming and kind != "requirement":
            title = f"{title}, {step.assuming}"
        entry = TraceEntry(
            kind=kind,
            id=rule.id,
            anchor=anchor,
            title=title,
            standard=rule.edition.standard,
            clause=rule.clause,
            clause_confirmed=not rule.citation or rule.citation.clause_confirmed,
            note=rule.note,
            layer=rule.layer if rule.edition.is_layered else "",
            confirmed_by=[
                record.by for record in confirmations_of(rule, self._confirmations).valid
            ],
            symbol_name=rule.symbol,
            known=step.is_known,
            result=self.printer.text(step.value, step.type.unit),
            varies=varies(step.value),
            value=_plain_value(step),
            unit=step.type.unit.text if step.type.kind == "number" else None,
            equations=self._equations(step),
            sources=[
                CitedSource(
                    cited.basis, cited.work, cited.at, cited.note, rule.id, rule.title, anchor
                )
                for cited in step.citations
            ],
            uses=uses,
        )
        _add_value_details(entry, step)
        if isinstance(rule, Input):
            _add_origin(entry, step, rule)
            entry.series = series_table(step, rule, self.printer, self._links_of(step))
        if isinstance(rule, Requirement) and rule.for_each:
            entry.for_each = as_text(rule.for_each.tree)
        if isinstance(rule, Table):
            entry.table_rows = [
                _table_row(rule, row, step.column, self.printer) for row in step.rows
            ]
        if isinstance(rule, Table | Definition):
            self._add_arguments(entry, step, rule)
        return entry

    def _links_of(self, step: Step) -> list[PartLink]:
        """The parts that fill the rows of an input."""
        if not (self.parts and isinstance(step.given, PartSeries)):
            return []
        return [self.parts[part.id].link for part in step.given.parts]

    def _anchor_for(self, step: Step, kind: str) -> str:
        """Calls have no name of their own, and a requirement may share its name with a value."""
        anchor = f"{self._item_anchor}-{step.rule.id}"
        if step.arguments is not None:
            anchor += f"-{len(self._built)}"
        elif kind == "requirement":
            anchor += "-required"
        if step.assuming:
            anchor += f"-{len(self._built)}"
        return anchor

    def _equations(self, step: Step) -> list[Equation]:
        by_role = {
            "premise": step.premises,
            "when": step.whens,
            "formula": step.workings,
            "valid": step.validity,
            "evidence": step.evidence,
        }
        rule = step.rule
        case_rows = rows_by_case(step)
        equations = []
        for role, workings in by_role.items():
            root = None
            if role == "formula" and isinstance(rule, Requirement) and rule.for_each:
                root = rule.row_condition
            for working in workings:
                rows = (case_rows[working], step.type.unit) if working in case_rows else None
                equations.append(Equation(role, working, self.printer, self._anchors, root, rows))
        return equations

    def _add_arguments(self, entry: TraceEntry, step: Step, rule: Table | Definition) -> None:
        types = rule.keys if isinstance(rule, Table) else rule.parameters
        for name, argument in on_shared_rows(step.arguments or {}).items():
            entry.arguments.append((name, self.printer.text(argument, types[name].unit)))
            if varies(argument):
                entry.varying_arguments.append(name)


class TracedPart(NamedTuple):
    """A part of the product, with the entries of its own trace."""

    link: PartLink
    entries: Entries


def _kind(step: Step) -> str:
    is_call = step.arguments is not None
    if isinstance(step.rule, Table):
        return "table" if is_call else "value"
    return "call" if is_call else kind_of_rule(step.rule)


def _table_row(
    table: Table, row: RuleTableRow, column: str | None, printer: ValuePrinter
) -> TableRow:
    """The row's keys, and then the column that was read, or else all columns."""
    cells = [(name, key.text) for name, key in row.keys.items()]
    names = [column] if column else list(table.columns)
    for name in names:
        cell = row.cells[name]
        if cell is None:
            cells.append((name, sentences.EMPTY_CELL()))
        else:
            cells.append((name, printer.single(cell, table.columns[name].unit)))
    return TableRow(cells, str(row.span))


def _plain_value(step: Step) -> PlainValue:
    value = step.value
    unit = step.type.unit
    if isinstance(value, Unknown | Range | dict):
        return None
    if isinstance(value, Column) and value.frame:
        if not isinstance(step.rule, Input):
            return None
        rows = np.flatnonzero(value.known).tolist()
        return [_plain_single(value_at(value, row), unit) for row in rows]
    return _plain_single(value, unit)


def _plain_single(value: Value, unit: Unit) -> float | str | bool:
    """A known single value as JSON holds it. A date is text, such as 2026-03-31."""
    if isinstance(value, bool | str):
        return value
    if unit.is_date:
        return readout(value, unit)
    return float(magnitude(value, unit))


def _add_value_details(entry: TraceEntry, step: Step) -> None:
    """Says what stands for a value that is unknown, a range or a series."""
    value = step.value
    unit = step.type.unit
    if isinstance(value, Unknown):
        entry.reasons = [reason.text for reason in value.reasons if reason.rule == step.rule.id]
    elif isinstance(value, Range):
        entry.range = [_plain_end(value.low, unit), _plain_end(value.high, unit)]
    elif isinstance(value, Column) and value.frame:
        entry.rows = int(value.present.sum())
        if value.frame.is_grouped and value.size <= _GROUPS_IN_JSON:
            entry.groups = _groups(value, value.frame, unit)


def _plain_end(end: sympy.Expr, unit: Unit) -> float | str | None:
    return _plain_single(end, unit) if end.is_finite else None


def _groups(column: Column, frame: Frame, unit: Unit) -> list[tuple[str, PlainValue]]:
    values: list[PlainValue]
    if unit.is_date:
        values = [readout(value_at(column, row), unit) for row in range(column.size)]
    elif column.is_number:
        values = [float(f"{amount:.12g}") for amount in magnitudes(column, unit).tolist()]
    else:
        values = column.data.tolist()
    known_rows = np.flatnonzero(column.known).tolist()
    return [(frame.place(row), values[row]) for row in known_rows]


def _add_origin(entry: TraceEntry, step: Step, rule: Input) -> None:
    """Says where an input's value came from."""
    entry.path = rule.path
    entry.is_default = step.is_default
    if rule.is_series:
        entry.columns = list(rule.fields)
    if not step.given:
        entry.is_set_aside = step.is_left_out
        if entry.is_set_aside:
            entry.origin = sentences.SET_ASIDE()
        elif step.is_default and step.is_known:
            entry.origin = sentences.DEFAULT()
        else:
            entry.origin = sentences.NOT_GIVEN()
        return
    if isinstance(step.value, dict):
        entry.rows = row_count(step.value)
    if isinstance(step.given, PartSeries):
        entry.is_from_parts = True
        entry.origin = step.given.written
        return
    span = step.given.span
    entry.file = Path(span.source.name).name
    entry.line = span.line
    entry.place = span.source.place
    entry.written = step.given.written
    entry.origin = f"{entry.file}:{entry.place or entry.line}"
    entry.details = dict(step.given.details)
    entry.obtained = details_in_words(step.given.details)
    entry.is_document = any(field.is_document for field in rule.fields.values())
    if entry.is_document and step.given.evidence:
        entry.result = ", ".join(file.name for file in step.given.evidence)
    for file in step.given.evidence:
        facts = asdict(file)
        # A report is the same in any folder.
        del facts["path"]
        entry.evidence.append(facts)
