"""A field in a product that has parts: which items it moves in, and how the whole follows."""

from collections.abc import Hashable, Sequence
from fractions import Fraction

from railnorm.assess.calculation import Calculation
from railnorm.assess.item import ItemAssessment
from railnorm.assess.outcome import Outcome
from railnorm.assess.part_rows import premises_of, read_part_row
from railnorm.assess.part_series import PartRow, columns_read, fill_series, series_of
from railnorm.assess.variants import Variant
from railnorm.evidence.given import Given
from railnorm.quantities.units import Unit
from railnorm.rules.model import Input, Rule, closure
from railnorm.rules.parts import PartRules
from railnorm.solve.trials import SolvedField


class FieldOfWhole(SolvedField):
    """The field as the whole product meets it: itself, and through the parts in which it moves."""

    def __init__(
        self, whole: ItemAssessment, inputs: Sequence[Input], unit: Unit, parts: list[SolvedField]
    ) -> None:
        super().__init__(whole, inputs[0], unit, inputs)
        self.parts = {part.item.id: part for part in parts}
        if parts and (self.present is None or parts[0].is_stated):
            self.present = parts[0].present
        # For each series over those parts, the columns that the field may change.
        self._columns: dict[Input, set[str]] = {}
        for part in parts:
            self.moved_rules.update(part.inputs)
            kind = self.kind_of(part)
            for series, sources in kind.series.items():
                for column, source in sources.items():
                    if any(map(part.affects, rules_behind(source, kind))):
                        self._columns.setdefault(series, set()).add(column)
        self.moved_rules.update(self._columns)

    def is_read_for(self, outcome: Outcome) -> bool:
        requirement = outcome.requirement
        may_be_read = not requirement.dependency_closure.isdisjoint(self.inputs)
        for series, columns in columns_read(self.calculation, requirement).items():
            may_be_read |= not self._columns.get(series, set()).isdisjoint(columns)
        return may_be_read and super().is_read_for(outcome)

    def calculation_at(self, value: Fraction) -> Calculation:
        changes: dict[Input, Given] = self.stated_as(value)
        rows: dict[str, PartRow] = {}
        for rule in self._columns:
            series = series_of(self.calculation, rule)
            parts = {}
            for row in series.parts:
                if row.id in self.parts and row.id not in rows:
                    rows[row.id] = self._row_at(row, value)
                moved = rows.get(row.id, row)
                parts[moved] = moved.variants[0]
            changes[rule] = fill_series(rule, series.sources, parts)
        return Variant(self.calculation, changes)

    def _row_at(self, row: PartRow, value: Fraction) -> PartRow:
        """The part as the whole reads it at this value. Its uncertainties keep their names."""
        part = self.parts[row.id]
        entries = {}
        for source, cell in row.variants[0].cells.items():
            if isinstance(source, Input) and cell.entry:
                entries[source.path] = cell.entry
        return read_part_row(row.id, self.kind_of(part), part.calculation_at(value), entries)


def rules_behind(source: Rule | None, kind: PartRules) -> list[Rule]:
    """The part's rule that fills a column, and those that its check's premises name."""
    if source is None:
        return []
    rules = [source]
    for premise in premises_of(kind):
        rules += premise.formula.named_rules()
    return rules


def fields_to_solve(
    items: Sequence[ItemAssessment], path: str, unit: Unit, only: str | None = None
) -> list[list[SolvedField]]:
    """For each answer, the field in every item that it bears on. The first names the answer.

    `only` is the id of the one item to answer for.
    """
    answers = []
    for item in items:
        if item.rules.parts:
            parts = [one for one in items if one.part and not one.is_missing]
            answers += _in_product(item, parts, path, unit, only)
        elif not item.part and only in (None, item.id) and path in item.rules.inputs_by_path:
            answers.append([SolvedField(item, item.rules.inputs_by_path[path][0], unit)])
    return answers


def _in_product(
    whole: ItemAssessment, parts: list[ItemAssessment], path: str, unit: Unit, only: str | None
) -> list[list[SolvedField]]:
    if only not in (None, whole.id, *(part.id for part in parts)):
        return []
    readers = [part for part in parts if path in part.rules.inputs_by_path]
    read_by_whole = closure(whole.rules.in_scope)
    if not read_by_whole.isdisjoint(whole.rules.inputs_by_path.get(path, [])):
        # No part can have a value of its own for it.
        return [_moving_together(whole, readers, path, unit)]
    sharing: dict[Hashable, list[ItemAssessment]] = {}
    for part in readers:
        if only in (None, whole.id, part.id):
            sharing.setdefault(_entry_of(part, path), []).append(part)
    answers = []
    for group in sharing.values():
        fields = _moving_together(whole, group, path, unit)
        answers.append(fields if len(group) > 1 else fields[::-1])
    return answers


def _entry_of(part: ItemAssessment, path: str) -> Hashable:
    """What is equal for two parts if one entry of the dossier gives the field to both."""
    given = part.calculation.given.get(part.rules.inputs_by_path[path][0])
    if given is None:
        return part.id
    return given.span.source.name, given.span.source.place, given.span.start


def _moving_together(
    whole: ItemAssessment, parts: list[ItemAssessment], path: str, unit: Unit
) -> list[SolvedField]:
    """The field in the whole, and then in each of these parts."""
    inputs: list[Input] = []
    for item in (whole, *parts):
        inputs += item.rules.inputs_by_path.get(path, [])
    fields = [SolvedField(part, part.rules.inputs_by_path[path][0], unit, inputs) for part in parts]
    return [FieldOfWhole(whole, inputs, unit, fields), *fields]
