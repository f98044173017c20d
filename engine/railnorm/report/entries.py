"""Steps of the trace to entries of the report."""

import re
from collections.abc import Sequence
from dataclasses import asdict
from pathlib import Path
from typing import Any

import numpy as np

from railnorm.assess.steps import Step, Working
from railnorm.formula.runtime.columns import Column, Value, is_series, value_at
from railnorm.formula.runtime.ranges import Range
from railnorm.formula.runtime.readout import is_number, magnitude, magnitudes, readout
from railnorm.formula.runtime.unknown import Unknown
from railnorm.formula.syntax import tree
from railnorm.formula.syntax.printer import as_text
from railnorm.formula.syntax.tree import Node
from railnorm.formula.typeset import Box, quantity, symbol, typeset
from railnorm.quantities.units import Unit
from railnorm.report.model import Entry, Equation, Source, TableRow
from railnorm.rules.confirmations import kind_of, standing
from railnorm.rules.model import Input, Row, Table
from railnorm.rules.records import Confirmation

_LISTED_ROWS = 12
_GROUPS_IN_JSON = 100
# The origin of an input that the dossier states, in a calculation that is made without it.
SET_ASIDE = "set aside"


class Entries:
    """Builds each of one item's entries once."""

    def __init__(self, anchor: str, digits: int, records: Sequence[Confirmation]) -> None:
        self._anchor, self._digits, self._records = anchor, digits, records
        self._built: dict[Step, Entry] = {}
        self._calls: dict[str, Entry] = {}
        self._set_out: set[Entry] = set()

    def of(self, step: Step) -> Entry:
        if step not in self._built:
            uses = list(dict.fromkeys(self.of(used) for used in step.uses()))
            entry = self._entry(step)
            entry.uses = uses
            wording = repr(
                (entry.id, entry.arguments, entry.result, [used.anchor for used in uses])
            )
            first = self._calls.setdefault(wording, entry) if entry.kind == "call" else entry
            if first is entry:
                entry.own_calls = [call for call in entry.calls if call not in self._set_out]
                self._set_out.update(entry.own_calls)
            self._built[step] = first
        return self._built[step]

    def text(self, value: Value, unit: Unit) -> str:
        if isinstance(value, dict):
            return _rows(next(iter(value.values())).size)
        if not (isinstance(value, Column) and value.frame):
            return readout(value, unit, self._digits)
        if value.frame.is_sampled:
            return "varies"
        present, known = np.flatnonzero(value.present), np.flatnonzero(value.known)
        if 0 < len(present) <= _LISTED_ROWS:
            place = value.frame.place if value.frame.is_grouped else None
            texts = ((row, self.text(value_at(value, row), unit)) for row in present.tolist())
            return "; ".join(f"{text} at {place(row)}" if place else text for row, text in texts)
        if not len(known):
            return "?" if len(present) else "no rows"
        if value.data.dtype == bool:
            return f"yes in {int(value.data[known].sum())} of {_rows(len(present))}"
        if not value.is_number:
            return _rows(len(present))
        ends = (known[value.data[known].argmin()], known[value.data[known].argmax()])
        low, high = (self.text(value_at(value, int(row)), unit) for row in ends)
        return f"{_rows(len(present))}, from {low} to {high}"

    def _entry(self, step: Step) -> Entry:
        rule, unit, kind = step.rule, step.type.unit, _kind(step)
        # Calls have no name of their own, and a requirement may share its name with a value.
        suffix = {"requirement": "-required"}.get(kind, "")
        suffix = f"-{len(self._built)}" if step.arguments is not None else suffix
        title = rule.title
        if step.assuming:
            suffix = f"{suffix}-{len(self._built)}"
            title = title if kind == "requirement" else f"{title}, {step.assuming}"
        anchor = f"{self._anchor}-{rule.id}{suffix}"
        entry = Entry(
            kind=kind,
            id=rule.id,
            anchor=anchor,
            title=title,
            standard=rule.edition.standard,
            clause=rule.clause,
            clause_confirmed=not rule.citation or rule.citation.clause_confirmed,
            note=rule.note,
            layer=rule.layer if rule.edition.is_layered else "",
            confirmed_by=[record.by for record in standing(rule, self._records).valid],
            symbol=symbol(rule.symbol),
            known=step.is_known,
            result=self.text(step.value, unit),
            value=_plain(step),
            unit=unit.text if step.type.kind == "number" else None,
            sources=[
                Source(c.basis, c.work, c.at, c.note, rule.id, rule.title, anchor)
                for c in step.citations
            ],
        )
        if isinstance(step.value, Unknown):
            entry.reasons = [r.text for r in step.value.reasons if r.rule == rule.id]
        elif isinstance(step.value, Range):
            ends = (step.value.low, step.value.high)
            entry.range = [float(magnitude(end, unit)) if end.is_finite else None for end in ends]
        elif isinstance(step.value, Column) and step.value.frame:
            entry.rows = int(step.value.present.sum())
            entry.groups = _groups(step.value, unit)
        roles = (
            ("premise", step.premises),
            ("when", step.whens),
            ("formula", step.workings),
            ("valid", step.validity),
            ("evidence", step.evidence),
        )
        entry.equations = [self._equation(role, w) for role, workings in roles for w in workings]
        if isinstance(rule, Input):
            _add_origin(entry, step, rule)
            entry.columns = list(rule.fields) if rule.is_series else []
        if isinstance(rule, Table):
            entry.table_rows = [self._table_row(rule, row, step.column) for row in step.rows]
        types = rule.keys if isinstance(rule, Table) else getattr(rule, "parameters", {})
        for name, argument in (step.arguments or {}).items():
            entry.arguments.append((name, self.text(argument, types[name].unit)))
        return entry

    def _table_row(self, table: Table, row: Row, column: str | None) -> TableRow:
        cells = [(name, key.text) for name, key in row.keys.items()]
        for name in [column] if column else table.columns:
            cell, type_ = row.cells[name], table.columns[name]
            cells.append((name, "none" if cell is None else readout(cell, type_.unit)))
        return TableRow(cells, str(row.span))

    def _box(self, value: Value, unit: Unit) -> Box:
        text = self.text(value, unit)
        if isinstance(value, Range):
            return Box("unit", f"({text})")
        if isinstance(value, dict) or not is_number(value):
            return Box("unit", f"“{text}”" if isinstance(value, str) else text)
        return quantity(text.removesuffix(unit.label).strip(), unit.label)

    def _equation(self, role: str, working: Working) -> Equation:
        formula = working.formula
        # Only the name inside given(...) has no value of its own in the formula.
        calls = (node for node in formula.tree.walk() if isinstance(node, tree.Call))
        asked: dict[Node, Node] = {c: c.arguments[0] for c in calls if c.function == "given"}

        def linked(node: Node, box: Box) -> Box:
            source = working.sources.get(asked.get(node, node))
            return Box("link", self.of(source).anchor, (box,)) if source else box

        def name(node: Node) -> Box | None:
            if not isinstance(node, tree.Name | tree.Call) or node not in formula.references:
                return None
            reference = formula.references[node]
            column = reference.column if isinstance(node, tree.Name) else None
            return linked(node, symbol(column or reference.rule.symbol))

        def symbolic(node: Node) -> Box | None:
            return name(node) if isinstance(node, tree.Name) else None

        def is_replaced(node: Node) -> bool:
            is_named = isinstance(node, tree.Name) or node in working.sources or node in asked
            return is_named and node in working.seen and not is_series(working.seen[node])

        def numeric(node: Node) -> Box | None:
            if is_replaced(node):
                return linked(node, self._box(working.seen[node], formula.types[node].unit))
            return symbolic(node)

        def numeric_text(node: Node) -> str | None:
            if not is_replaced(node):
                return None
            text = self.text(working.seen[node], formula.types[node].unit)
            forms: dict[type, str] = {str: '"{}"', Range: "({})"}
            return forms.get(type(working.seen[node]), "{}").format(text)

        root, text = formula.tree, as_text(formula.tree)
        numbers = as_text(root, numeric_text)
        says_more = numbers != text and not is_replaced(root)
        return Equation(
            role,
            typeset(root, symbolic, name),
            typeset(root, numeric, name) if says_more else None,
            text,
            numbers if says_more else "",
            self.text(working.result, formula.types[root].unit),
        )


def _kind(step: Step) -> str:
    if step.arguments is not None:
        return "table" if isinstance(step.rule, Table) else "call"
    return "value" if isinstance(step.rule, Table) else kind_of(step.rule)


def _rows(count: int) -> str:
    return f"{count} row" if count == 1 else f"{count} rows"


def _plain(step: Step) -> Any:
    value, unit = step.value, step.type.unit
    if isinstance(value, Unknown | Range | dict):
        return None
    if isinstance(value, Column) and value.frame:
        if not isinstance(step.rule, Input):
            return None
        rows = np.flatnonzero(value.known).tolist()
        return [float(magnitude(value_at(value, row), unit)) for row in rows]
    return float(magnitude(value, unit)) if is_number(value) else value


def _groups(column: Column, unit: Unit) -> list[tuple[str, Any]] | None:
    if not (column.frame and column.frame.is_grouped and column.size <= _GROUPS_IN_JSON):
        return None
    amounts = magnitudes(column, unit) if column.is_number else column.data
    plain = [float(f"{a:.12g}") if column.is_number else a for a in amounts.tolist()]
    return [(column.frame.place(row), plain[row]) for row in np.flatnonzero(column.known).tolist()]


def _add_origin(entry: Entry, step: Step, rule: Input) -> None:
    entry.path, entry.is_default = rule.path, step.is_default
    if not step.given:
        entry.origin = "default" if step.is_default and step.is_known else "not given"
        if step.assuming and rule.path in re.split("[ ,]", step.assuming):
            entry.origin = SET_ASIDE
        return
    span = step.given.span
    entry.file, entry.line = Path(span.source.name).name, span.line
    entry.place, entry.written = span.source.place, step.given.written
    entry.origin = f"{entry.file}:{entry.place or entry.line}"
    if isinstance(step.value, dict):
        entry.rows = next(iter(step.value.values())).size
    files = (asdict(file) for file in step.given.evidence)
    entry.evidence = [{key: part for key, part in file.items() if key != "path"} for file in files]
