"""Standards and single rules, as text."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import TypeAlias

from railnorm.authoring.blank import is_number
from railnorm.base.diagnostics import error, suggest
from railnorm.formula.runtime.readout import readout
from railnorm.formula.syntax.printer import as_text
from railnorm.rules.checks import Check, Selection
from railnorm.rules.confirmation_file import Confirmation
from railnorm.rules.confirmations import confirmations_of
from railnorm.rules.formulas import read_conditions
from railnorm.rules.library import Library
from railnorm.rules.model import (
    Citation,
    Definition,
    Field,
    Formula,
    FormulaCase,
    Input,
    Requirement,
    Rule,
    RuleTableRow,
    Table,
)
from railnorm.rules.opening import OpenedEdition, open_named

# A label and its text. One without text is not shown.
_Fact: TypeAlias = tuple[str, str]


def find_rules(name: str, folders: Sequence[Path]) -> tuple[OpenedEdition, list[Rule]]:
    """Opens the edition in `id[.rule][@edition]`, and finds the rules if a rule is named.

    There may be two, since a requirement may share its name with a value.
    """
    rule_id, at_sign, edition = name.partition("@")
    id_, _, rule_name = rule_id.partition(".")
    opened = open_named(id_ + at_sign + edition, folders)
    candidates = [*opened.file.requirements.values(), *opened.file.named.values()]
    found = [rule for rule in candidates if rule.name == rule_name]
    if rule_name and not found:
        fix = suggest(rule_id, [rule.id for rule in candidates])
        raise error(f"{opened.file.edition} has no rule `{rule_name}`", fix=fix)
    return opened, found


def describe_library(library: Library) -> Iterator[str]:
    """The lines of `rules list`: every edition, and then every check."""
    editions = []
    for content in library.all_editions():
        id_ = content.text("id")
        edition = content.text("edition")
        merged = library.layered(content).content
        is_default = edition == library.default_edition(id_)
        title = f"{merged.text('standard')}: {merged.text('title')}"
        if is_default:
            title += " (default)"
        elif "extends" in content:
            title += f" (extends {content.text('extends')})"
        editions.append((f"{id_}@{edition}", title))
    yield "Standards and methods"
    yield from _align(editions)
    yield ""
    yield "Checks"
    checks = [library.check(Selection.named(id_).name) for id_ in library.check_ids]
    yield from _align([(check.id, check.title) for check in checks])


def describe_standard(opened: OpenedEdition) -> Iterator[str]:
    """The lines of `rules show` for a whole edition."""
    file = opened.file
    edition = file.edition
    records = opened.library.confirmations
    yield f"{edition.standard}: {edition.title}"
    yield f"Edition {edition.edition}, revision {edition.revision}"
    if edition.applies_from:
        yield f"It applies from {edition.applies_from}."
    if edition.applies_until:
        yield f"It applies until {edition.applies_until}."
    derived = [rule for rule in file.named.values() if not isinstance(rule, Input)]
    sections = {
        "Requirements": _align([_summary(rule, records) for rule in file.requirements.values()]),
        "Values and tables": _align([_summary(rule, records) for rule in derived]),
        "Inputs": _align([(rule.id, rule.path, rule.title) for rule in file.inputs()]),
        "Not covered": [f"  {text}" for text in edition.not_covered],
    }
    for heading, lines in sections.items():
        if lines:
            yield ""
            yield heading
            yield from lines


def _summary(rule: Rule, records: list[Confirmation]) -> tuple[str, ...]:
    """A rule's id, clause, basis and title."""
    basis: str = rule.citation.basis if rule.citation else ""
    if confirmations_of(rule, records).valid:
        basis = "confirmed"
    title = rule.title
    if isinstance(rule, Requirement) and rule.advisory:
        title += " (advice)"
    return rule.id, rule.marked_clause, basis, title


def describe_rule(rule: Rule, opened: OpenedEdition) -> Iterator[str]:
    """The lines of `rules show` for one rule."""
    edition = rule.edition
    confirmations = confirmations_of(rule, opened.library.confirmations)
    yield f"{rule.id}: {rule.title}"
    facts = [
        ("standard", f"{edition.standard}, edition {edition.edition}"),
        ("layer", rule.layer if edition.is_layered else ""),
        ("clause", rule.marked_clause),
        *_facts_by_kind(rule),
        ("source", _citation_text(rule.citation)),
        ("note", rule.note),
        ("considered", rule.considered),
        ("uses", ", ".join(used.id for used in rule.dependencies())),
    ]
    for record in confirmations.valid:
        facts.append(("confirmed", f"by {record.by} on {record.date}"))
    for record in confirmations.void:
        facts.append(("void", f"confirmed by {record.by} on {record.date}, and changed since"))
    facts.append(("file", str(rule.span)))
    yield from _align([(label, text) for label, text in facts if text])


def given_as(rule: Input) -> str:
    """What a dossier gives for the input, such as "mm" or "series: travel [mm], force [kN]"."""
    if rule.is_series:
        columns = []
        for name, field in rule.fields.items():
            if not is_number(field):
                columns.append(f"{name} ({_kind_in_words(field)})")
            elif field.type.unit.text != "1":
                columns.append(f"{name} [{field.type.unit.text}]")
            else:
                columns.append(name)
        start = f"a row for each {rule.part}" if rule.part else "series"
        return f"{start}: {', '.join(columns)}"
    if not is_number(rule.fields[""]):
        return _kind_in_words(rule.fields[""])
    form = rule.type.unit.label or "number"
    if rule.most_count:
        form += f", a list of {rule.least_count}"
    elif rule.least_count:
        form += f", a list of at least {rule.least_count}"
    return form


def _kind_in_words(field: Field) -> str:
    """What is written for a field that is no number."""
    if field.is_document:
        return "document"
    if field.type.kind == "truth":
        return "yes or no"
    if field.type.is_text:
        return f"text that matches {field.pattern}" if field.pattern else "text"
    return "date" if field.type.unit.is_date else ", ".join(field.type.choices)


def safeguards_of(rule: Input, quote: str = "") -> list[tuple[str, str]]:
    """What keeps a dossier from gaining by this input, with labels. `quote` encloses formulas."""
    found = []
    if rule.cross_check:
        both = "a stated value and the default are both assessed, and the worse status stands"
        condition = f"{quote}{as_text(rule.cross_check.tree)}{quote}"
        found.append(("cross-check", f"where {condition}, {both}"))
    if rule.sets_limit == "yes":
        found.append(("limit", "the applicant sets it, and reports say so"))
    elif rule.sets_limit == "stricter_only":
        found.append(("limit", "a stated value can make the rules stricter, but not looser"))
    if rule.replaces:
        found.append(("replaces", f"{quote}{as_text(rule.replaces.tree)}{quote}"))
    if rule.per_item:
        found.append(("per item", "one recording cannot serve two items"))
    return found


def premises_of(check: Check) -> list[str]:
    """The formulas of a check's premises, as text."""
    return [as_text(premise.formula.tree) for premise in read_conditions(check.premises)]


def cells_of(table: Table, row: RuleTableRow) -> list[str]:
    """The text of a row's cells under the table's columns."""
    texts = []
    for name, cell in row.cells.items():
        texts.append("none" if cell is None else readout(cell, table.columns[name].unit, 12))
    return texts


def _facts_by_kind(rule: Rule) -> Iterator[_Fact]:
    if isinstance(rule, Input):
        yield from _input_facts(rule)
    elif isinstance(rule, Requirement):
        yield from _requirement_facts(rule)
    elif isinstance(rule, Definition):
        yield from _value_facts(rule)
    elif isinstance(rule, Table):
        yield from _table_facts(rule)


def _input_facts(rule: Input) -> Iterator[_Fact]:
    yield "field", rule.path
    yield "given as", given_as(rule)
    bounds = []
    for field in rule.fields.values():
        bounds += [bound.words for bound in field.bounds]
    yield "must be", " and ".join(bounds)
    for default in rule.defaults.values():
        yield "default", _formula_text(default)
    yield from safeguards_of(rule)


def _requirement_facts(rule: Requirement) -> Iterator[_Fact]:
    yield "when", _formula_text(rule.when)
    if rule.for_each:
        yield "for each", _formula_text(rule.for_each)
        yield "require", as_text(rule.row_condition)
        yield "  valid", _formula_text(rule.test.valid)
    else:
        yield from _case_facts(rule.test, "require")
    for condition in rule.evidence:
        yield "evidence", _formula_text(condition.formula)
        yield "  otherwise", condition.otherwise
    if rule.advisory:
        yield "advice", "its status counts in no verdict"


def _value_facts(rule: Definition) -> Iterator[_Fact]:
    yield "unit", rule.type.unit.label
    yield "parameters", ", ".join(rule.parameters)
    for case in rule.cases:
        is_otherwise = not case.when and len(rule.cases) > 1
        yield from _case_facts(case, "otherwise" if is_otherwise else "formula")
    yield "valid", _formula_text(rule.valid)
    if rule.every_case:
        yield "every case", "while the case is not known, a status stands if all cases agree"


def _table_facts(table: Table) -> Iterator[_Fact]:
    yield "columns", f"{' | '.join(table.keys)} -> {' | '.join(table.columns)}"
    for row in table.rows:
        keys = " | ".join(key.text for key in row.keys.values())
        yield "row", f"{keys} -> {' | '.join(cells_of(table, row))}"
        yield "  source", _citation_text(row.citation)


def _case_facts(case: FormulaCase, label: str) -> Iterator[_Fact]:
    text = _formula_text(case.formula)
    if case.when:
        text += f", when {_formula_text(case.when)}"
    yield label, text
    yield "  valid", _formula_text(case.valid)
    yield "  source", _citation_text(case.citation)


def _formula_text(formula: Formula | None) -> str:
    return as_text(formula.tree) if formula else ""


def _citation_text(citation: Citation | None) -> str:
    if not citation:
        return ""
    text = f"{citation.basis}:"
    place = ", ".join(part for part in (citation.work, citation.at) if part)
    if place:
        text += f" {place}."
    if citation.note:
        text += f" {citation.note}"
    return text


def _align(rows: Sequence[tuple[str, ...]]) -> list[str]:
    """Indented lines with the cells in columns. The first cell keeps its own indentation."""
    table = []
    for label, *cells in rows:
        on_one_line = [" ".join(cell.split()) for cell in cells]
        table.append([label, *on_one_line])
    widths = [max(map(len, column)) for column in zip(*table, strict=True)]
    return ["  " + "  ".join(map(str.ljust, row, widths)).rstrip() for row in table]
