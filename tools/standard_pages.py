"""The pages under docs/standards, made from the rule files. `pytest --record` rewrites them."""

from collections.abc import Iterable, Iterator

from railnorm.authoring.showing import given_as, premises_of, safeguards_of
from railnorm.formula.syntax.printer import as_text
from railnorm.rules.checks import Check, Selection
from railnorm.rules.library import Library
from railnorm.rules.model import Definition, Input, Requirement, Rule, RuleFile
from railnorm.rules.opening import open_edition

NOTICE = "<!-- Made from the rule files by tools/standard_pages.py. Change those, not this. -->\n"


def pages() -> dict[str, str]:
    library = Library()
    standards = {id_: _editions(library, id_) for id_ in library.ids}
    checks = [library.check(Selection.named(id_).name) for id_ in library.check_ids]
    made = {f"{id_}.md": _standard_page(files, checks) for id_, files in standards.items()}
    made["README.md"] = _index(standards, checks)
    made["misprints.md"] = _misprints(files[0] for files in standards.values())
    return {name: NOTICE + "\n".join(lines) + "\n" for name, lines in made.items()}


def _editions(library: Library, id_: str) -> list[RuleFile]:
    """The default edition first."""
    files = [open_edition(library, content).file for content in library.editions(id_).values()]
    return sorted(files, key=lambda file: file.edition.edition != library.default_edition(id_))


def _table(headings: str, rows: Iterable[Iterable[str]]) -> list[str]:
    cells = [" | ".join(" ".join(cell.split()).replace("|", "\\|") for cell in row) for row in rows]
    rule = "|---" * (headings.count("|") + 1) + "|"
    return ["", f"| {headings} |", rule, *(f"| {row} |" for row in cells)]


def _index(standards: dict[str, list[RuleFile]], checks: list[Check]) -> Iterator[str]:
    yield "# Standards and checks\n"
    yield "The rules come from published papers, not from the standards' own text. Each page says"
    yield "what is covered, what is not, and what each rule rests on. See also the papers'"
    yield "[misprints](misprints.md)."
    yield from _table(
        "Id | Standard | Editions | Subject",
        (
            (
                f"[{id_}]({id_}.md)",
                files[0].edition.standard,
                ", ".join(file.edition.edition for file in files),
                files[0].edition.title,
            )
            for id_, files in standards.items()
        ),
    )
    yield from _table("Check | Subject | Standards | Premises", map(_check, checks))


def _check(check: Check) -> list[str]:
    standards = ", ".join(selection.id for selection in check.standards)
    premises = "; ".join(f"`{premise}`" for premise in premises_of(check))
    return [f"`{check.id}`", check.title, standards, premises]


def _standard_page(files: list[RuleFile], checks: list[Check]) -> Iterator[str]:
    file, edition = files[0], files[0].edition
    citations = (citation for f in files for rule in f.rules() for citation in rule.citations)
    works = list(dict.fromkeys(citation.work for citation in citations if citation.work))
    using = [
        f"`{c.id}`" for c in checks if edition.id in (s.id for s in (*c.standards, *c.editions))
    ]
    yield f"# {edition.standard}: {edition.title}\n"
    yield f"`{edition}`, revision {edition.revision}. Used by {', '.join(using)}."
    yield "† marks a clause number that no source at hand confirms.\n\n## Not covered\n"
    yield from (f"- {text}" for text in edition.not_covered)
    if file.requirements:
        yield "\n## Requirements"
        rows = (_described(rule, works, _condition(rule)) for rule in file.requirements.values())
        yield from _table("Id | Title | Clause | Rule | Basis", rows)
    if file.inputs():
        yield "\n## Dossier fields"
        yield from _table("Field | Meaning | Given as | Default", map(_field, file.inputs()))
    if derived := [rule for rule in file.named.values() if not isinstance(rule, Input)]:
        yield "\n## Values and tables"
        yield from _table("Id | Title | Clause | Basis", (_described(r, works) for r in derived))
    yield from _notes(file)
    for other in files[1:]:
        yield f"\n## Edition {other.edition.edition}"
        rows = (_described(rule, works) for rule in other.requirements.values())
        yield from _table("Id | Title | Clause | Basis", rows)
    if works:
        yield "\n## Sources\n"
        yield from (f"{number}. {work}" for number, work in enumerate(works, 1))


def _described(rule: Rule, works: list[str], *extra: str) -> list[str]:
    own, *refined = rule.citations
    basis = own.basis + (f" [{works.index(own.work) + 1}] {own.at}" if own.work else "")
    if others := sorted({citation.basis for citation in refined} - {own.basis}):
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
    return f"`{as_text(rule.test.formula.tree)}`{when}{evidence}"


def _field(rule: Input) -> list[str]:
    default = "; ".join(f"`{as_text(formula.tree)}`" for formula in rule.defaults.values())
    safeguards = (f"{label.capitalize()}: {text}." for label, text in safeguards_of(rule, "`"))
    meaning = " ".join([f"`{rule.name}`: {rule.title}.", rule.note, *safeguards])
    return [f"`{rule.path}`", meaning, given_as(rule), default]


def _notes(file: RuleFile) -> Iterator[str]:
    marked: dict[tuple[str, str], list[str]] = {}
    for rule in file.rules():
        for citation in rule.citations:
            if citation.basis != "quoted":
                marked.setdefault((citation.basis, citation.note), []).append(f"`{rule.name}`")
    if marked:
        yield "\n## What is not simply quoted\n"
    for (basis, note), names in marked.items():
        yield f"- **{basis.capitalize()}**: {', '.join(dict.fromkeys(names))}. {note}"


def _misprints(files: Iterable[RuleFile]) -> Iterator[str]:
    yield "# Misprints in the papers\n"
    yield "Found by recomputing. Each standard's page names the paper."
    for file in (file for file in files if file.misprints):
        yield f"\n## [{file.edition.standard}]({file.edition.id}.md)"
        rows = ((one.at, one.printed, one.right, one.why) for one in file.misprints)
        yield from _table("Where | Printed | Right | Why", rows)
