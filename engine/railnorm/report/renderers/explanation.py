"""The trace of one value or requirement, as a tree for a terminal."""

from collections.abc import Iterator, Sequence

from railnorm.assess.assessment import Assessment, ItemAssessment
from railnorm.assess.outcome import Outcome
from railnorm.assess.worst_case import outcome_of
from railnorm.base.diagnostics import error, suggest
from railnorm.report import model, sentences
from railnorm.report.building import requirement_of
from railnorm.report.comparisons import digits_for_outcomes
from railnorm.report.entries import Entries
from railnorm.report.equations import Equation
from railnorm.report.model import CitedSource, TraceEntry
from railnorm.report.renderers.details import (
    describe,
    labelled_status,
    margin_with_shares,
    remarks_on,
)
from railnorm.report.renderers.terminal import Paint
from railnorm.report.wording import in_words, one_line, status_word
from railnorm.rules.confirmation_file import Confirmation
from railnorm.rules.model import Definition, Input, Requirement, Rule

_CONDITIONS = {
    "when": sentences.TRACE_WHEN,
    "valid": sentences.TRACE_VALID,
    "premise": sentences.TRACE_PREMISE,
    "evidence": sentences.TRACE_EVIDENCE,
}


def explain(assessment: Assessment, name: str, item_id: str | None, paint: Paint) -> str:
    """The trace of the rule with this id, name or dossier path, in one item or in all."""
    items = [item for item in assessment.items if item_id in (None, item.id)]
    if not items:
        ids = [item.id for item in assessment.items]
        raise error(f"the dossier has no item `{item_id}`", fix=suggest(str(item_id), ids))
    traces = []
    for item in items:
        rule = _find_rule(item, name)
        if rule:
            lines = _trace_lines(item, [rule], paint, assessment.confirmations)
            traces.append("\n".join(lines) + "\n")
    if not traces:
        known = []
        for item in items:
            known += [rule.id for rule in _explainable(item)]
        raise error(f"there is no value or requirement `{name}`", fix=suggest(name, known))
    return "\n".join(traces)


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
    item: ItemAssessment, rules: list[Rule], paint: Paint, confirmations: list[Confirmation]
) -> Iterator[str]:
    outcomes: dict[Rule, Outcome] = {}
    for rule in rules:
        if isinstance(rule, Requirement):
            outcomes[rule] = outcome_of(item.calculation, rule)
    entries = Entries("", digits_for_outcomes([*item.outcomes, *outcomes.values()]), confirmations)
    tree = _Tree(paint)
    yield paint(sentences.ITEM_NAMED(item=one_line(item.id)), "strong")
    for rule in rules:
        entry = entries.of(item.calculation.step(rule))
        if rule in outcomes:
            outcome = outcomes[rule]
            result = requirement_of(item, outcome, entries, with_would_pass=True)
            notes = _notes_on(result, is_in_scope=rule in item.rules.in_scope)
            # The trace is that of the calculation which decided, and the others' values follow it.
            others = [entries.of(step) for step in outcome.steps if step is not outcome.step]
            status = paint(labelled_status(result), "faint" if result.advisory else result.status)
            yield from tree.lines(result.entry, f"{rule.id}: {status}", notes, others)
        else:
            yield from tree.lines(entry)
        if len(rules) > 1:
            yield ""
    for work, number in tree.works.items():
        yield paint(f"[{number}] {one_line(work)}", "faint")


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
        self._seen: set[TraceEntry] = set()
        self.works: dict[str, int] = {}

    def lines(
        self,
        entry: TraceEntry,
        heading: str | None = None,
        notes: Sequence[str] = (),
        more_branches: Sequence[TraceEntry] = (),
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
        branches = list(dict.fromkeys([*entry.uses, *more_branches]))
        trunk = "│ " if branches else "  "
        for line in (*_details(entry), *notes):
            yield trunk + one_line(line)
        for source in entry.sources:
            yield trunk + self._paint(self._cite(source), "faint")
        for branch in branches:
            first, rest = ("└─ ", "   ") if branch is branches[-1] else ("├─ ", "│  ")
            for index, line in enumerate(self.lines(branch)):
                yield (rest if index else first) + line

    def _cite(self, source: CitedSource) -> str:
        text = in_words(source.basis)
        if source.work:
            number = self.works.setdefault(source.work, len(self.works) + 1)
            text = sentences.CITED(basis=text, number=number, at=source.at)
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
        yield from _equation_lines(equation, is_requirement=entry.kind == "requirement")
    for row in entry.table_rows:
        cells = ", ".join(f"{name} {text}" for name, text in row.cells)
        yield sentences.TABLE_ROW_AT(place=row.place, cells=cells)
    yield from entry.reasons
    if entry.layer and entry.sources:
        yield sentences.FROM_EDITION(edition=entry.layer)
    for name in entry.confirmed_by:
        yield sentences.CONFIRMED_BY(names=name)


def _origin_lines(entry: TraceEntry) -> Iterator[str]:
    if entry.file:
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


def _equation_lines(equation: Equation, is_requirement: bool) -> Iterator[str]:
    formula = equation.formula_text
    numbers = equation.numbers_text
    if equation.role != "formula":
        condition = f"{formula}: {numbers}" if numbers else formula
        yield f"{_CONDITIONS[equation.role](formula=condition)} ({equation.result})"
    elif is_requirement:
        yield sentences.REQUIRE(formula=formula)
        if numbers:
            yield sentences.THAT_IS(formula=numbers)
    else:
        yield f"= {formula}"
        if numbers:
            yield f"= {numbers}"
