"""The trace of one value or requirement, as a tree for a terminal."""

from collections.abc import Iterator, Sequence

from railnorm.assess.assessment import Assessment, ItemAssessment
from railnorm.assess.worst_case import outcome_of
from railnorm.base.diagnostics import error, suggest
from railnorm.report.as_text import (
    Paint,
    clause_of,
    described,
    labelled_status,
    margin_with_sources,
    one_line,
    remarks_on,
    status_word,
)
from railnorm.report.building import requirement_of
from railnorm.report.comparisons import digits_for
from railnorm.report.entries import SET_ASIDE, Entries
from railnorm.report.model import Entry, Source
from railnorm.rules.model import Definition, Input, Requirement, Rule
from railnorm.rules.records import Confirmation

_LEADS = {
    "when": "when ",
    "valid": "valid where ",
    "premise": "the check presumes ",
    "evidence": "a pass also needs ",
}


def explain(assessment: Assessment, name: str, item_id: str | None, paint: Paint) -> str:
    items = [item for item in assessment.items if item_id in (None, item.id)]
    if not items:
        ids = [item.id for item in assessment.items]
        raise error(f"the dossier has no item `{item_id}`", fix=suggest(str(item_id), ids))
    found = [(item, rule) for item in items if (rule := _find(item, name))]
    if not found:
        known = (rule.id for item in items for rule in _explainable(item))
        raise error(f"there is no value or requirement `{name}`", fix=suggest(name, known))
    return "\n".join(
        "\n".join(_explained(item, [rule], paint, assessment.confirmations)) + "\n"
        for item, rule in found
    )


def explain_whole(item: ItemAssessment, records: list[Confirmation], paint: Paint) -> str:
    """Every requirement in scope. What several rest on is traced once."""
    rules = [outcome.step.rule for outcome in item.outcomes]
    verdict = paint(f"Verdict: {status_word(item.verdict)}", item.verdict)
    notes = [paint(f"! {one_line(caution)}", "undetermined") for caution in item.cautions]
    if item.unassessed:
        notes.append(one_line(f"Given, but not assessed: {', '.join(item.unassessed)}"))
    return "\n".join([*_explained(item, rules, paint, records), *notes, verdict]) + "\n"


def _explainable(item: ItemAssessment) -> list[Rule]:
    """Requirements come first: one that shares its name with a value also explains that value."""
    files = item.rules.files.values()
    named = (rule for file in files for rule in file.named.values())
    return [
        *(rule for file in files for rule in file.requirements.values()),
        *(
            r
            for r in named
            if isinstance(r, Input) or (isinstance(r, Definition) and not r.parameters)
        ),
    ]


def _find(item: ItemAssessment, name: str) -> Rule | None:
    rules = _explainable(item)
    matches = [rule for rule in rules if name in (rule.id, getattr(rule, "path", None))]
    matches = matches or [rule for rule in rules if rule.name == name]
    if len(ids := dict.fromkeys(rule.id for rule in matches)) > 1:
        raise error(f"`{name}` has several meanings", fix=f"write {' or '.join(ids)}")
    return matches[0] if matches else None


def _explained(
    item: ItemAssessment, rules: list[Rule], paint: Paint, records: list[Confirmation]
) -> Iterator[str]:
    outcomes = {r: outcome_of(item.calculation, r) for r in rules if isinstance(r, Requirement)}
    digits = digits_for(g for one in (*item.outcomes, *outcomes.values()) for g in one.gauges)
    entries, tree = Entries("", digits, records), _Tree(paint)
    yield paint(f"Item {one_line(item.id)}", "strong")
    for rule in rules:
        entry, heading, extra = entries.of(item.calculation.step(rule)), None, []
        beside: list[Entry] = []
        if isinstance(rule, Requirement):
            outcome = outcomes[rule]
            requirement = requirement_of(item, outcome, entries, digits, True)
            # The trace is that of the calculation which decided, and the others' values follow it.
            entry = requirement.entry
            beside = [entries.of(step) for step in outcome.steps if step is not outcome.step]
            style = "faint" if rule.advisory else outcome.status
            heading = f"{entry.id}: {paint(labelled_status(requirement), style)}"
            extra = list(remarks_on(requirement))
            extra += [
                described(c) + (f", margin {margin_with_sources(c)}" if c.margin else "")
                for c in requirement.comparisons
            ]
            extra += [f"add {need}" for need in requirement.to_add]
            extra += requirement.would_pass
            if rule.advisory:
                extra.append("only advice, so no part of the verdict")
            if rule not in item.rules.in_scope:
                extra.append("outside the scope of this check, so no part of its verdict")
        yield from tree.lines(entry, heading, extra, beside)
        yield from [""] * (len(rules) > 1)
    yield from (paint(f"[{n}] {one_line(work)}", "faint") for work, n in tree.works.items())


class _Tree:
    """Draws entries as a tree, each in full only once, and numbers the works that they cite."""

    def __init__(self, paint: Paint) -> None:
        self._paint = paint
        self._seen: set[Entry] = set()
        self.works: dict[str, int] = {}

    def lines(
        self,
        entry: Entry,
        heading: str | None = None,
        extra: Sequence[str] = (),
        beside: Sequence[Entry] = (),
    ) -> Iterator[str]:
        """`extra` adds lines to the entry, and `beside` adds branches."""
        arguments = ", ".join(f"{name}: {text}" for name, text in entry.arguments)
        name = f"{entry.id}({arguments})" if arguments else entry.id
        heading = heading or self._paint(one_line(f"{name} = {entry.result}"), "strong")
        if entry in self._seen:
            yield f"{heading}  {self._paint('(see above)', 'faint')}"
            return
        self._seen.add(entry)
        clause = f" ({one_line(entry.standard)}, {clause_of(entry)})" if entry.clause else ""
        yield f"{heading}  {one_line(entry.title)}{clause}"
        branches = list(dict.fromkeys([*entry.uses, *beside]))
        bar = "│ " if branches else "  "
        yield from (bar + one_line(line) for line in (*_details(entry), *extra))
        yield from (bar + self._paint(self._cited(source), "faint") for source in entry.sources)
        for used in branches:
            first, rest = ("└─ ", "   ") if used is branches[-1] else ("├─ ", "│  ")
            for index, line in enumerate(self.lines(used)):
                yield (rest if index else first) + line

    def _cited(self, source: Source) -> str:
        text = source.basis
        if source.work:
            text += f" from [{self.works.setdefault(source.work, len(self.works) + 1)}] {source.at}"
        return one_line(f"{text.rstrip()}: {source.note}" if source.note else text)


def _details(entry: Entry) -> Iterator[str]:
    if entry.file:
        yield f"{entry.path}: {entry.written}, from {entry.origin}"
    elif entry.origin == SET_ASIDE:
        yield f"{entry.path} is set aside here, and its default is used"
    elif entry.kind == "input":
        yield f"{entry.path} is not given" + (
            ", so its default is used" if entry.is_default else ""
        )
    for file in (file for file in entry.evidence if file["headings"]):
        columns = "; ".join(f"{name} from {place}" for name, place in file["headings"].items())
        yield f"{file['name']}, {file['extent']}: {columns}"
    for equation in entry.equations:
        if equation.role != "formula":
            numbers = f": {equation.numbers_text}" if equation.numbers_text else ""
            yield f"{_LEADS[equation.role]}{equation.formula_text}{numbers} ({equation.result})"
        else:
            leads = ("require ", "that is ") if entry.kind == "requirement" else ("= ", "= ")
            texts = (equation.formula_text, equation.numbers_text)
            yield from (lead + text for lead, text in zip(leads, texts, strict=True) if text)
    for row in entry.table_rows:
        yield f"table row at {row.place}: {', '.join(f'{n} {text}' for n, text in row.cells)}"
    yield from entry.reasons
    if entry.layer and entry.sources:
        yield f"from edition {entry.layer}"
    yield from (f"confirmed by {name}" for name in entry.confirmed_by)
