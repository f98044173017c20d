"""Standards and single rules, as text."""

from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from railnorm.base.diagnostics import error, suggest
from railnorm.formula.runtime.readout import readout
from railnorm.formula.syntax.printer import as_text
from railnorm.rules.checks import Check, Selection
from railnorm.rules.confirmations import standing
from railnorm.rules.library import Library
from railnorm.rules.model import Case, Citation, Definition, Input, Requirement, Row, Rule, Table
from railnorm.rules.opening import Opened, open_named
from railnorm.rules.reading import read_conditions


def find_rules(name: str, folders: Sequence[Path]) -> tuple[Opened, list[Rule]]:
    """For `id[@edition]`, no rules. For `id.rule[@edition]`, those of that name."""
    head, at, edition = name.partition("@")
    id_, _, rule_name = head.partition(".")
    opened = open_named(id_ + at + edition, folders)
    sections = (opened.file.requirements, opened.file.named)
    found: list[Rule] = [section[rule_name] for section in sections if rule_name in section]
    if rule_name and not found:
        names = (rule.id for section in sections for rule in section.values())
        raise error(f"{opened.file.edition} has no rule `{rule_name}`", fix=suggest(head, names))
    return opened, found


def listing(library: Library) -> Iterator[str]:
    rows = []
    for content in library.all_editions():
        id_, edition = content.text("id"), content.text("edition")
        whole = library.layered(content).content
        remark = "default" if edition == library.default_edition(id_) else ""
        remark = remark or (f"extends {content.text('extends')}" if "extends" in content else "")
        title = f"{whole.text('standard')}: {whole.text('title')}"
        rows.append((f"{id_}@{edition}", f"{title} ({remark})" if remark else title))
    yield from ("Standards and methods", *_columns(rows), "", "Checks")
    checks = (library.check(Selection.named(id_).name) for id_ in library.check_ids)
    yield from _columns((check.id, check.title) for check in checks)


def standard_shown(opened: Opened) -> Iterator[str]:
    edition, records = opened.file.edition, opened.library.confirmations
    yield f"{edition.standard}: {edition.title}"
    yield f"Edition {edition.edition}, revision {edition.revision}"
    named = list(opened.file.named.values())
    groups: dict[str, list[Rule]] = {
        "Requirements": list(opened.file.requirements.values()),
        "Values and tables": [rule for rule in named if not isinstance(rule, Input)],
    }
    for heading, rules in groups.items():
        rows = (
            (
                rule.id,
                rule.marked_clause,
                "confirmed"
                if standing(rule, records).valid
                else getattr(rule.citation, "basis", ""),
                rule.title + (" (advice)" if getattr(rule, "advisory", False) else ""),
            )
            for rule in rules
        )
        yield from ("", heading, *_columns(rows)) if rules else ()
    if inputs := opened.file.inputs():
        yield from ("", "Inputs", *_columns((rule.id, rule.path, rule.title) for rule in inputs))
    if edition.not_covered:
        yield from ("", "Not covered", *(f"  {text}" for text in edition.not_covered))


def rule_shown(rule: Rule, opened: Opened) -> Iterator[str]:
    edition, found = rule.edition, standing(rule, opened.library.confirmations)
    yield f"{rule.id}: {rule.title}"
    facts = [
        ("standard", f"{edition.standard}, edition {edition.edition}"),
        ("layer", rule.layer if edition.is_layered else ""),
        ("clause", rule.marked_clause),
        *_content(rule),
        ("source", _cited(rule.citation)),
        ("note", rule.note),
        ("considered", rule.considered),
        ("uses", ", ".join(used.id for used in rule.dependencies())),
        *(("confirmed", f"by {record.by} on {record.date}") for record in found.valid),
        *(("void", f"confirmed by {r.by} on {r.date}, and changed since") for r in found.void),
        ("file", str(rule.span)),
    ]
    yield from _columns(fact for fact in facts if fact[1])


def given_as(rule: Input) -> str:
    if rule.is_series:
        units = (f"{name} [{field.type.unit.text}]" for name, field in rule.fields.items())
        return f"series: {', '.join(units).replace(' [1]', '')}"
    forms = {"truth": "yes or no", "choice": ", ".join(rule.type.choices)}
    form = forms.get(rule.type.kind) or rule.type.unit.label or "number"
    if rule.least_count:
        form += f", a list of {'' if rule.most_count else 'at least '}{rule.least_count}"
    return form


def safeguards_of(rule: Input, quote: str = "") -> list[tuple[str, str]]:
    """What keeps a dossier from gaining by this input, with labels. `quote` encloses formulas."""
    found = []
    if rule.cross_check:
        both = "a stated value and the default are both assessed, and the worse status stands"
        found.append(
            ("cross-check", f"where {quote}{as_text(rule.cross_check.tree)}{quote}, {both}")
        )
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
    return [as_text(premise.formula.tree) for premise in read_conditions(check.premises)]


def cells_of(table: Table, row: Row) -> list[str]:
    return [
        "none" if cell is None else readout(cell, table.columns[name].unit, 12)
        for name, cell in row.cells.items()
    ]


def _content(rule: Rule) -> Iterator[tuple[str, str]]:
    if isinstance(rule, Input):
        yield from (("field", rule.path), ("given as", given_as(rule)))
        yield (
            "must be",
            " and ".join(b.words for field in rule.fields.values() for b in field.bounds),
        )
        yield from (("default", as_text(default.tree)) for default in rule.defaults.values())
        yield from safeguards_of(rule)
    elif isinstance(rule, Requirement):
        yield "when", as_text(rule.when.tree) if rule.when else ""
        yield from _case(rule.test, "require")
        for condition in rule.evidence:
            yield "evidence", as_text(condition.formula.tree)
            yield "  otherwise", condition.otherwise
        yield "advice", "its status counts in no verdict" if rule.advisory else ""
    elif isinstance(rule, Definition):
        yield from (("unit", rule.type.unit.label), ("parameters", ", ".join(rule.parameters)))
        for case in rule.cases:
            is_rest = not case.when and len(rule.cases) > 1
            yield from _case(case, "otherwise" if is_rest else "formula")
        yield "valid", as_text(rule.valid.tree) if rule.valid else ""
        if rule.every_case:
            yield "every case", "while the case is not known, a status stands if all cases agree"
    elif isinstance(rule, Table):
        yield "columns", f"{' | '.join(rule.keys)} -> {' | '.join(rule.columns)}"
        for row in rule.rows:
            cells = cells_of(rule, row)
            yield (
                "row",
                f"{' | '.join(key.text for key in row.keys.values())} -> {' | '.join(cells)}",
            )
            yield "  source", _cited(row.citation)


def _case(case: Case, label: str) -> Iterator[tuple[str, str]]:
    when = f", when {as_text(case.when.tree)}" if case.when else ""
    yield label, as_text(case.formula.tree) + when
    yield "  valid", as_text(case.valid.tree) if case.valid else ""
    yield "  source", _cited(case.citation)


def _cited(citation: Citation | None) -> str:
    if not citation:
        return ""
    place = ", ".join(filter(None, (citation.work, citation.at)))
    return " ".join(filter(None, (f"{citation.basis}:", place and f"{place}.", citation.note)))


def _columns(rows: Iterable[tuple[str, ...]]) -> list[str]:
    table = [
        [" ".join(cell.split()) if at else cell for at, cell in enumerate(row)] for row in rows
    ]
    widths = [max(map(len, column)) for column in zip(*table, strict=True)]
    return ["  " + "  ".join(map(str.ljust, row, widths)).rstrip() for row in table]
