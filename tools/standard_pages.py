"""The pages under docs/standards, made from the rule files. `pytest --record` rewrites them."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import astuple

from railnorm.authoring.describing import given_as, premises_of, safeguards_of
from railnorm.formula.syntax.printer import as_text
from railnorm.rules.checks import Check, Part, Selection
from railnorm.rules.library import Library
from railnorm.rules.model import Definition, Input, Requirement, Rule, RuleFile
from railnorm.rules.opening import open_edition

NOTICE = "<!-- Made from the rule files by tools/standard_pages.py. Change those, not this. -->\n"


def pages() -> dict[str, str]:
    """The text of each page, by its file's name."""
    library = Library()
    standards = {id_: _editions(library, id_) for id_ in library.ids}
    checks = [library.check(Selection.named(id_).name) for id_ in library.check_ids]
    made = {f"{id_}.md": _standard_page(files, checks) for id_, files in standards.items()}
    made["README.md"] = _index(standards, checks)
    made["misprints.md"] = _misprints([files[0] for files in standards.values()])
    return {name: NOTICE + "\n".join(lines) + "\n" for name, lines in made.items()}


def _editions(library: Library, id_: str) -> list[RuleFile]:
    """The editions of a standard, with the default one first."""
    files = [open_edition(library, content).file for content in library.editions(id_).values()]
    return sorted(files, key=lambda file: file.edition.edition != library.default_edition(id_))


def _table(headings: str, rows: Iterable[Sequence[str]]) -> Iterator[str]:
    """A Markdown table, after an empty line. `headings` has a | between each two."""
    yield ""
    yield f"| {headings} |"
    yield "|---" * (headings.count("|") + 1) + "|"
    for row in rows:
        cells = [" ".join(cell.split()).replace("|", "\\|") for cell in row]
        yield f"| {' | '.join(cells)} |"


def _index(standards: dict[str, list[RuleFile]], checks: list[Check]) -> Iterator[str]:
    yield "# Standards and checks\n"
    yield "The rules of the TSIs come from copies of the regulations. The others come from"
    yield "published papers, not from the standards' own text. Each page says what is covered, what"
    yield "is not, and what each rule rests on. See also the papers' [misprints](misprints.md)."
    yield from _table("Id | Standard | Editions | Subject", map(_standard_row, standards.values()))
    yield from _table("Check | Subject | Standards | Parts | Premises", map(_check_row, checks))


def _standard_row(files: list[RuleFile]) -> list[str]:
    default = files[0].edition
    editions = ", ".join(file.edition.edition for file in files)
    return [f"[{default.id}]({default.id}.md)", default.standard, editions, default.title]


def _check_row(check: Check) -> list[str]:
    standards = ", ".join(selection.id for selection in check.standards)
    parts = "; ".join(map(_part_text, check.parts))
    premises = "; ".join(f"`{premise}`" for premise in dict.fromkeys(premises_of(check)))
    return [f"`{check.id}`", check.title, standards, parts, premises]


def _part_text(part: Part) -> str:
    """Such as "2 × `wheel`, held to `wagon-wheel`"."""
    count = str(part.least_count) if part.most_count else f"at least {part.least_count}"
    return f"{count} × `{part.name}`, held to `{part.check.text}`"


def _standard_page(files: list[RuleFile], checks: list[Check]) -> Iterator[str]:
    default, *others = files
    works = _works_cited(files)
    yield f"# {default.edition.standard}: {default.edition.title}\n"
    yield _revision_and_checks(default, checks)
    yield "† marks a clause number that no source at hand confirms."
    yield from _edition_sections(default, works, "##")
    for other in others:
        yield f"\n## Edition {other.edition.edition}"
        if other.edition.is_layered:
            rows = [_rule_row(rule, works) for rule in other.requirements.values()]
            yield from _table("Id | Title | Clause | Basis", rows)
        else:
            yield f"\n{other.edition.title}. {_revision_and_checks(other, checks)}"
            yield from _edition_sections(other, works, "###")
    if works:
        yield "\n## Sources\n"
        for number, work in enumerate(works, 1):
            yield f"{number}. {work}"


def _revision_and_checks(file: RuleFile, checks: list[Check]) -> str:
    edition = file.edition
    using = [f"`{check.id}`" for check in checks if _names_edition(check, file)]
    return f"`{edition}`, revision {edition.revision}. Used by {', '.join(using)}."


def _edition_sections(file: RuleFile, works: list[str], heading: str) -> Iterator[str]:
    """All that one edition holds. `heading` is the mark of its sections' level."""
    edition = file.edition
    yield f"\n{heading} Not covered\n"
    for text in edition.not_covered:
        yield f"- {text}"
    if file.requirements:
        yield f"\n{heading} Requirements"
        rows = [_rule_row(rule, works, _condition(rule)) for rule in file.requirements.values()]
        yield from _table("Id | Title | Clause | Rule | Basis", rows)
    if file.inputs():
        yield f"\n{heading} Dossier fields"
        yield from _table("Field | Meaning | Given as | Default", map(_field_row, file.inputs()))
    derived = [rule for rule in file.named.values() if not isinstance(rule, Input)]
    if derived:
        yield f"\n{heading} Values and tables"
        yield from _table(
            "Id | Title | Clause | Basis", [_rule_row(rule, works) for rule in derived]
        )
    yield from _notes(file, heading)


def _works_cited(files: list[RuleFile]) -> list[str]:
    """The titles of the sources, in the order in which they are first cited."""
    works = []
    for file in files:
        for rule in file.rules():
            works += [citation.work for citation in rule.citations if citation.work]
    return list(dict.fromkeys(works))


def _names_edition(check: Check, file: RuleFile) -> bool:
    named = [(one.id, one.edition) for one in (*check.standards, *check.editions)]
    return (file.edition.id, file.edition.edition) in named


def _rule_row(rule: Rule, works: list[str], *extra: str) -> list[str]:
    """The rule's name, title and clause, then the `extra` cells, and its basis."""
    own, *of_cases_or_rows = rule.citations
    basis: str = own.basis
    if own.work:
        basis += f" [{works.index(own.work) + 1}] {own.at}"
    others = sorted({citation.basis for citation in of_cases_or_rows} - {own.basis})
    if others:
        basis += f"; in part {' or '.join(others)}"
    title = rule.title
    if isinstance(rule, Requirement) and rule.advisory:
        title += " (advice)"
    elif isinstance(rule, Definition) and rule.every_case:
        title += " (while its case is not known, all cases must agree)"
    return [f"`{rule.name}`", title, rule.marked_clause, *extra, basis]


def _condition(rule: Requirement) -> str:
    when = f", when `{as_text(rule.when.tree)}`" if rule.when else ""
    needed = ", ".join(f"`{as_text(condition.formula.tree)}`" for condition in rule.evidence)
    evidence = f". A pass needs {needed}" if needed else ""
    condition = f"`{as_text(rule.test.formula.tree)}`"
    if rule.for_each:
        names = as_text(rule.for_each.tree)
        condition = f"For each `{names}`: `{as_text(rule.row_condition)}`"
    return f"{condition}{when}{evidence}"


def _field_row(rule: Input) -> list[str]:
    default = "; ".join(f"`{as_text(formula.tree)}`" for formula in rule.defaults.values())
    safeguards = (f"{label.capitalize()}: {text}." for label, text in safeguards_of(rule, "`"))
    meaning = " ".join([f"`{rule.name}`: {rule.title}.", rule.note, *safeguards])
    return [f"`{rule.path}`", meaning, given_as(rule), default]


def _notes(file: RuleFile, heading: str) -> Iterator[str]:
    """The notes of the citations that reports mark, each with the rules that share it."""
    marked: dict[tuple[str, str], list[str]] = {}
    for rule in file.rules():
        for citation in rule.citations:
            if citation.is_marked:
                marked.setdefault((citation.basis, citation.note), []).append(f"`{rule.name}`")
    if marked:
        yield f"\n{heading} What is not simply quoted\n"
    for (basis, note), names in marked.items():
        yield f"- **{basis.capitalize()}**: {', '.join(dict.fromkeys(names))}. {note}"


def _misprints(files: Iterable[RuleFile]) -> Iterator[str]:
    yield "# Misprints in the papers\n"
    yield "Found by recomputing. Each standard's page names the paper."
    for file in files:
        if not file.misprints:
            continue
        yield f"\n## [{file.edition.standard}]({file.edition.id}.md)"
        rows = [astuple(misprint) for misprint in file.misprints]
        yield from _table("Where | Printed | Right | Why", rows)
