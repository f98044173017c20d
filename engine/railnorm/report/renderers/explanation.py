"""The trace of one value or requirement, as a tree for a terminal."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from railnorm.assess.assessment import Assessment
from railnorm.assess.calculation import Calculation
from railnorm.assess.item import ItemAssessment
from railnorm.assess.outcome import Outcome
from railnorm.assess.part_series import columns_read, series_of
from railnorm.assess.worst_case import outcome_of
from railnorm.base.diagnostics import error, suggest
from railnorm.report import model, sentences
from railnorm.report.building import requirement_of, stated_numbers_of, traced_parts
from railnorm.report.comparisons import digits_for_outcomes
from railnorm.report.entries import Entries
from railnorm.report.equations import Equation
from railnorm.report.renderers.details import (
    describe,
    labelled_status,
    margin_with_shares,
    named_row_lines,
    remarks_on,
)
from railnorm.report.renderers.terminal import Paint, align
from railnorm.report.stated_numbers import StatedNumbers
from railnorm.report.trace_model import CitedSource, SeriesTable, TraceEntry
from railnorm.report.wording import in_words, one_line, part_description, status_word, with_remarks
from railnorm.rules.confirmation_file import Confirmation
from railnorm.rules.model import Definition, Input, Requirement, Rule

_CONDITIONS = {
    "when": sentences.TRACE_WHEN,
    "valid": sentences.TRACE_VALID,
    "premise": sentences.TRACE_PREMISE,
    "evidence": sentences.TRACE_EVIDENCE,
}


class _Branch(NamedTuple):
    """An entry below another. `part` is its item's id, where the trace passes into a part."""

    entry: TraceEntry
    part: str = ""


def explain(assessment: Assessment, name: str, item_id: str | None, paint: Paint) -> str:
    """The trace of the rule with this id, name or dossier path, in one item or in all."""
    items = [item for item in assessment.items if item_id in (None, item.id)]
    if not items:
        ids = [item.id for item in assessment.items]
        raise error(f"the dossier has no item `{item_id}`", fix=suggest(str(item_id), ids))
    traces = []
    for item in _concerned(items, name):
        rule = _find_rule(item, name)
        if rule and item.is_missing:
            assert item.part
            text = sentences.PART_IS_MISSING(id=item.id, title=item.part.title, part=item.part.name)
            traces.append(paint(one_line(text), "undetermined") + "\n")
        elif rule:
            lines = _trace_lines(item, [rule], paint, assessment.confirmations, assessment)
            traces.append("\n".join(lines) + "\n")
    if not traces:
        known = []
        for item in items:
            known += [rule.id for rule in _explainable(item)]
        raise error(f"there is no value or requirement `{name}`", fix=suggest(name, known))
    return "\n".join(traces)


def _concerned(items: list[ItemAssessment], name: str) -> list[ItemAssessment]:
    """A whole and its parts share rule files. Those whose results use the rule are meant."""
    if not any(item.part for item in items):
        return items
    using = []
    for item in items:
        rule = _find_rule(item, name)
        if any(step.rule is rule for step in item.steps):
            using.append(item)
    return using or items


def explain_whole(item: ItemAssessment, confirmations: list[Confirmation], paint: Paint) -> str:
    """The trace of every requirement in scope. What several rest on is traced once."""
    rules = [outcome.step.rule for outcome in item.outcomes]
    lines = list(_trace_lines(item, rules, paint, confirmations))
    lines += [paint(f"! {one_line(caution)}", "undetermined") for caution in item.cautions]
    if item.unassessed:
        lines.append(one_line(sentences.UNASSESSED(paths=", ".join(item.unassessed))))
    lines.append(paint(sentences.VERDICT_IS(verdict=status_word(item.verdict)), item.verdict))
    return "\n".join(lines) + "\n"


def _explainable(item: ItemAssessment) -> list[Rule]:
    """The rules that have one value: requirements, inputs, and values without parameters."""
    requirements: list[Rule] = []
    others: list[Rule] = []
    for file in item.rules.files.values():
        requirements += file.requirements.values()
        for rule in file.named.values():
            if isinstance(rule, Input) or (isinstance(rule, Definition) and not rule.parameters):
                others.append(rule)
    # A requirement that shares its name with a value also explains that value, so it comes first.
    return requirements + others


def _find_rule(item: ItemAssessment, name: str) -> Rule | None:
    rules = _explainable(item)
    matches = [rule for rule in rules if _has_id_or_path(rule, name)]
    if not matches:
        matches = [rule for rule in rules if rule.name == name]
    ids = dict.fromkeys(rule.id for rule in matches)
    if len(ids) > 1:
        raise error(f"`{name}` has several meanings", fix=f"write {' or '.join(ids)}")
    return matches[0] if matches else None


def _has_id_or_path(rule: Rule, name: str) -> bool:
    return rule.id == name or (isinstance(rule, Input) and rule.path == name)


def _trace_lines(
    item: ItemAssessment,
    rules: list[Rule],
    paint: Paint,
    confirmations: list[Confirmation],
    assessment: Assessment | None = None,
) -> Iterator[str]:
    """With the `assessment`, the trace of a whole product goes on into its parts."""
    outcomes: dict[Rule, Outcome] = {}
    for rule in rules:
        if isinstance(rule, Requirement):
            outcomes[rule] = outcome_of(item.calculation, rule)
    digits = digits_for_outcomes([*item.outcomes, *outcomes.values()])
    stated = stated_numbers_of(item, assessment) if assessment else StatedNumbers(item)
    parts = traced_parts(assessment) if assessment and item.rules.parts else {}
    entries = Entries("", digits, confirmations, stated, parts)
    tree = _Tree(paint)
    yield paint(one_line(_item_heading(item)), "strong")
    for rule in rules:
        entry = entries.of(item.calculation.step(rule))
        calculation = outcomes[rule].calculation if rule in outcomes else item.calculation
        tree.part_branches = _part_branches(calculation, rule, entries)
        if rule in outcomes:
            outcome = outcomes[rule]
            result = requirement_of(item, outcome, entries, with_would_pass=True)
            notes = _notes_on(result, is_in_scope=rule in item.rules.in_scope)
            # The trace is that of the calculation which decided, and the others' values follow it.
            others = [entries.of(step) for step in outcome.steps if step is not outcome.step]
            status = paint(labelled_status(result), "faint" if result.advisory else result.status)
            table = named_row_lines(result, paint)
            yield from tree.lines(result.entry, f"{rule.id}: {status}", notes, others, table)
        else:
            yield from tree.lines(entry)
        if len(rules) > 1:
            yield ""
    for work, number in tree.works.items():
        yield paint(f"[{number}] {one_line(work)}", "faint")


def _item_heading(item: ItemAssessment) -> str:
    about = []
    if item.part:
        about.append(part_description(item.part.title, item.serial, item.heat))
    return with_remarks(sentences.ITEM_NAMED(item=item.id), about)


def _part_branches(
    calculation: Calculation, rule: Rule, entries: Entries
) -> dict[str, list[_Branch]]:
    """By the id of each series of parts below the rule: the parts' entries that the rule reads."""
    if not entries.parts:
        return {}
    branches: dict[str, list[_Branch]] = {}
    for series, read in columns_read(calculation, rule).items():
        given = series_of(calculation, series)
        branches[series.id] = []
        for column in given.sources if series is rule else read:
            for id_, step in given.steps_of(column):
                branches[series.id].append(_Branch(entries.parts[id_].entries.of(step), id_))
    return branches


def _notes_on(requirement: model.Requirement, is_in_scope: bool) -> list[str]:
    notes = remarks_on(requirement)
    for comparison in requirement.comparisons:
        text = describe(comparison)
        if comparison.margin:
            text = sentences.WITH_MARGIN(comparison=text, margin=margin_with_shares(comparison))
        notes.append(text)
    notes += [sentences.ADD_FIELDS(paths=need) for need in requirement.to_add]
    notes += requirement.would_pass
    if requirement.advisory:
        notes.append(sentences.ADVICE_OUTSIDE_VERDICT())
    if not is_in_scope:
        notes.append(sentences.OUTSIDE_SCOPE())
    return notes


class _Tree:
    """Draws entries as a tree, each in full only once, and numbers the works that they cite."""

    def __init__(self, paint: Paint) -> None:
        self._paint = paint
        # Where the trace goes on below each series that parts fill, by the id of the series.
        self.part_branches: dict[str, list[_Branch]] = {}
        self._seen: set[TraceEntry] = set()
        self.works: dict[str, int] = {}

    def lines(
        self,
        entry: TraceEntry,
        heading: str | None = None,
        notes: Sequence[str] = (),
        more_branches: Sequence[TraceEntry] = (),
        table: Sequence[str] = (),
    ) -> Iterator[str]:
        """The entry and all below it. Without a `heading`, it is headed by its value."""
        heading = heading or self._paint(_name_and_value(entry), "strong")
        if entry in self._seen:
            yield f"{heading}  {self._paint(sentences.SEE_ABOVE(), 'faint')}"
            return
        self._seen.add(entry)
        title = one_line(entry.title)
        if entry.clause:
            title += f" ({one_line(entry.standard)}, {one_line(entry.marked_clause)})"
        yield f"{heading}  {title}"
        branches = [_Branch(used) for used in dict.fromkeys([*entry.uses, *more_branches])]
        if entry.is_from_parts:
            branches += self.part_branches.get(entry.id, [])
        trunk = "│ " if branches else "  "
        for line in (*_details(entry), *notes):
            yield trunk + one_line(line)
        for line in _series_lines(entry.series) if entry.series else table:
            yield trunk + line
        for source in entry.sources:
            yield trunk + self._paint(self._cite(source), "faint")
        for branch in branches:
            first, rest = ("└─ ", "   ") if branch is branches[-1] else ("├─ ", "│  ")
            if branch.part:
                first += f"{one_line(branch.part)}: "
            for index, line in enumerate(self.lines(branch.entry)):
                yield (rest if index else first) + line

    def _cite(self, source: CitedSource) -> str:
        text = in_words(source.basis)
        if source.work:
            number = self.works.setdefault(source.work, len(self.works) + 1)
            sentence = sentences.CITED_PRIMARY if source.basis == "primary" else sentences.CITED
            text = sentence(basis=text, number=number, at=source.at)
        if source.note:
            text = f"{text.rstrip()}: {source.note}"
        return one_line(text)


def _name_and_value(entry: TraceEntry) -> str:
    arguments = ", ".join(f"{name}: {text}" for name, text in entry.arguments)
    name = f"{entry.id}({arguments})" if arguments else entry.id
    return one_line(f"{name} = {entry.result}")


def _details(entry: TraceEntry) -> Iterator[str]:
    if entry.kind == "input":
        yield from _origin_lines(entry)
    for equation in entry.equations:
        yield from _equation_lines(equation, entry)
    for row in entry.table_rows:
        cells = ", ".join(f"{name} {text}" for name, text in row.cells)
        yield sentences.TABLE_ROW_AT(place=row.place, cells=cells)
    yield from entry.reasons
    if entry.layer and entry.sources:
        yield sentences.FROM_EDITION(edition=entry.layer)
    for name in entry.confirmed_by:
        yield sentences.CONFIRMED_BY(names=name)


def _series_lines(series: SeriesTable) -> Iterator[str]:
    table = [[sentences.HEADING_PART(), *series.columns] if series.is_of_parts else series.columns]
    for row in series.rows:
        cells = list(row.cells)
        if row.part:
            remarks = [sentences.MISSING()] if row.part.is_missing else []
            cells.insert(0, with_remarks(row.part.id, remarks))
        table.append([one_line(cell) for cell in cells])
    for cells in align(table, ()):
        yield "  " + "  ".join(cells).rstrip()
    if series.left_out:
        yield "  " + sentences.FURTHER_ROWS(count=series.left_out)


def _origin_lines(entry: TraceEntry) -> Iterator[str]:
    if entry.is_from_parts:
        yield sentences.INPUT_FROM_PARTS(path=entry.path)
    elif entry.file:
        yield sentences.INPUT_FROM(path=entry.path, written=entry.written, origin=entry.origin)
    elif entry.is_set_aside:
        yield sentences.INPUT_SET_ASIDE(path=entry.path)
    elif entry.is_default:
        yield sentences.INPUT_DEFAULTED(path=entry.path)
    else:
        yield sentences.INPUT_NOT_GIVEN(path=entry.path)
    for file in entry.evidence:
        if file["headings"]:
            columns = "; ".join(
                sentences.COLUMN_FROM(column=name, heading=heading)
                for name, heading in file["headings"].items()
            )
            yield f"{file['name']}, {file['extent']}: {columns}"
        elif entry.is_document:
            yield sentences.FILE_WITH_DIGEST(name=file["name"], sha256=file["sha256"])
    if entry.obtained:
        yield entry.obtained


def _equation_lines(equation: Equation, entry: TraceEntry) -> Iterator[str]:
    formula = equation.formula_text
    numbers = equation.numbers_text
    if equation.role != "formula":
        condition = f"{formula}: {numbers}" if numbers else formula
        yield f"{_CONDITIONS[equation.role](formula=condition)} ({equation.result})"
    elif equation.own_result:
        steps = " = ".join(filter(None, (formula, numbers)))
        yield sentences.CASE_GIVES(formula=steps, result=equation.own_result)
    elif entry.kind == "requirement":
        if entry.for_each:
            yield sentences.FOR_EACH(names=entry.for_each)
        yield sentences.REQUIRE(formula=formula)
        if numbers:
            yield sentences.THAT_IS(formula=numbers)
    else:
        yield f"= {formula}"
        if numbers:
            yield f"= {numbers}"
