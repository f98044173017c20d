"""Loads rule files and checks, and gathers all that can be shown to be wrong with them."""

from collections.abc import Collection, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field, replace
from pathlib import Path

from railnorm.analysis.lint.callers import Callers
from railnorm.analysis.lint.cases import lint_cases
from railnorm.analysis.lint.findings import Finding, Undecided
from railnorm.analysis.lint.limits import lint_bounds, lint_limits
from railnorm.analysis.lint.linear import TooComplexError
from railnorm.analysis.lint.paths import lint_path
from railnorm.analysis.lint.tables import lint_table
from railnorm.analysis.lint.traps.run import lint_traps
from railnorm.base.diagnostics import InputError, Problem, Problems
from railnorm.base.nodes import Mapping
from railnorm.formula.syntax import tree
from railnorm.rules.checks import Selection, read_check
from railnorm.rules.library import Library
from railnorm.rules.model import Definition, Input, Requirement, Rule, RuleFile, Table
from railnorm.rules.opening import editions_under, open_edition
from railnorm.rules.reading import read_conditions, read_rule_file
from railnorm.rules.ruleset import compile_rules


@dataclass
class Lint:
    """What lint has found in a folder."""

    files: int = 0
    checks: int = 0
    errors: list[Problem] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)
    warnings: list[Finding] = field(default_factory=list)
    # The ids of the rules about which a question stayed open.
    undecided: set[str] = field(default_factory=set)


def lint_folder(folder: Path | None, folders: Sequence[Path] = ()) -> Lint:
    """The files under the folder, or ours if there is none. `folders` hold what they refer to."""
    library, editions = editions_under(folder, folders)
    editions = list({_name(content): content for content in editions}.values())
    checks = Library([folder]).own_checks if folder else []
    check_ids = [] if folder else library.check_ids
    result = Lint(len(editions), len(checks) + len(check_ids))
    linter = _Linter(library, [_name(content) for content in editions])
    for content in editions:
        with _collected(result.errors):
            outcomes = linter.caused_by(library.find(Selection.named(_name(content))))
            findings = [one for one in outcomes if isinstance(one, Finding)]
            for finding in sorted(findings, key=lambda f: (f.span.source.name, f.span.start)):
                (result.warnings if finding.is_warning else result.findings).append(finding)
            result.undecided |= {one.rule.id for one in outcomes if isinstance(one, Undecided)}
    for content in checks:
        with _collected(result.errors):
            compile_rules(library, read_check(content))
    for id_ in check_ids:
        with _collected(result.errors):
            compile_rules(library, library.check(Selection.named(id_).name))
    return result


@contextmanager
def _collected(errors: list[Problem]) -> Iterator[None]:
    """A faulty file is met again through each one that uses it, and is reported once."""
    try:
        yield
    except InputError as failure:
        known = {(str(problem.span), problem.message) for problem in errors}
        errors += [p for p in failure.problems if (str(p.span), p.message) not in known]


def _name(content: Mapping) -> str:
    return f"{content.text('id')}@{content.text('edition')}".casefold()


def _named_in_premises(library: Library) -> set[str]:
    """The ids of the rules that any check's premises name. A faulty check has its own error."""
    found = set()
    for id_ in library.check_ids:
        with suppress(InputError):
            premises = read_conditions(library.check(Selection.named(id_).name).premises)
            for node in (node for premise in premises for node in premise.formula.tree.walk()):
                if isinstance(node, tree.Name | tree.Call):
                    name = node.name if isinstance(node, tree.Name) else node.function
                    found.add(".".join(name.split(".")[:2]))
    return found


class _Linter:
    def __init__(self, library: Library, linted: list[str]) -> None:
        self._library, self._linted = library, linted
        self._opened: dict[Mapping, RuleFile] = {}
        self._outcomes: dict[Mapping, list[Finding | Undecided]] = {}
        self._in_premises = _named_in_premises(library)
        # Every edition, read but not linked. One that cannot be read is reported in its own turn.
        self._read: dict[Mapping, RuleFile] = {}
        for content in library.all_editions():
            with suppress(InputError):
                self._read[content] = read_rule_file(library.layered(content), Problems())

    def caused_by(self, content: Mapping) -> list[Finding | Undecided]:
        outcomes = self._all_about(content)
        inherited = set()
        if parent := self._parent(content):
            with suppress(InputError):
                inherited = {o.identity for o in self._all_about(parent) if isinstance(o, Finding)}
        heirs = [other for other in self._read if content in self._ancestors(other)]
        used_by_heirs = self._used_by(heirs, content)
        return [
            one
            for one in outcomes
            if isinstance(one, Undecided)
            or not (
                one.identity in inherited or (one.kind == "unused" and one.rule.id in used_by_heirs)
            )
        ]

    def _all_about(self, content: Mapping) -> list[Finding | Undecided]:
        if content not in self._outcomes:
            file = self._open(content)
            referring = [
                other
                for other, read in self._read.items()
                if file.edition.id in (use.text.casefold() for use in read.uses)
            ]
            used_elsewhere = self._used_by(referring, content) | self._in_premises
            callers = Callers(file, used_elsewhere)
            self._outcomes[content] = [
                *(outcome for rule in file.rules() for outcome in _logic(rule, callers)),
                *_unused(file, used_elsewhere),
                *lint_traps(file, used_elsewhere),
                *self._conflicts(file),
                *self._missing_notes(content, file),
            ]
        return self._outcomes[content]

    def _open(self, content: Mapping) -> RuleFile:
        if content not in self._opened:
            self._opened[content] = open_edition(self._library, content).file
        return self._opened[content]

    def _parent(self, content: Mapping) -> Mapping | None:
        if "extends" not in content:
            return None
        return self._library.find(Selection(content["extends"].scalar()))

    def _ancestors(self, content: Mapping) -> list[Mapping]:
        parent = self._parent(content)
        return [parent, *self._ancestors(parent)] if parent else []

    def _used_by(self, others: list[Mapping], content: Mapping) -> set[str]:
        try:
            rules = [rule for other in others for rule in self._open(other).rules()]
        except InputError:
            # A file that does not load might use anything.
            return {rule.id for rule in self._open(content).rules()}
        return {used.id for rule in rules for used in rule.dependencies()}

    def _conflicts(self, file: RuleFile) -> Iterator[Finding]:
        """Two editions of a standard never meet. Of two linted files, the later one is told."""
        own = str(file.edition).casefold()
        later = self._linted[self._linted.index(own) :] if own in self._linted else []
        others = [
            rule
            for content, other in self._read.items()
            if other.edition.id != file.edition.id and _name(content) not in later
            for rule in other.inputs()
        ]
        for rule in file.inputs():
            yield from lint_path(rule, others)
            others.append(rule)

    def _missing_notes(self, content: Mapping, file: RuleFile) -> Iterator[Finding]:
        histories = self._library.layered(content).histories
        for (section, name), history in histories.items():
            rule = (file.requirements if section == "requirements" else file.named).get(name)
            if section in ("cautions", "plots") or not (rule and rule.citation):
                continue
            if history.unsourced_in:
                message = f"edition {history.unsourced_in} changes `{name}` and does not say why"
                fix = "add a `source`: with `ref` and `basis`, or {basis: unconfirmed, note: ...}"
                yield Finding("no note", rule, message, rule.span, fix, history.unsourced_in)


def _logic(rule: Rule, callers: Callers) -> Iterator[Finding | Undecided]:
    try:
        if isinstance(rule, Input):
            yield from lint_bounds(rule)
        elif isinstance(rule, Table):
            yield from lint_table(rule, callers)
        elif isinstance(rule, Definition):
            yield from lint_cases(rule, callers)
        elif isinstance(rule, Requirement):
            yield from lint_limits(rule, callers)
    except (TooComplexError, RecursionError):
        yield Undecided(rule)


def _unused(file: RuleFile, used_elsewhere: Collection[str]) -> Iterator[Finding]:
    used = {other for rule in file.rules() for other in rule.dependencies()}
    for rule in file.named.values():
        if rule in used or rule.id in used_elsewhere:
            continue
        noun = {Input: "input", Table: "table"}.get(type(rule), "value")
        message = f"nothing uses the {noun} `{rule.name}`"
        fix = "use it or remove it"
        if rule.layer != file.edition.edition:
            fix = f"use it, or write `{rule.name}: remove` under `{noun}s` in this edition"
        finding = Finding("unused", rule, message, rule.span, fix)
        if not isinstance(rule, Definition) or rule.parameters:
            yield finding
        elif not rule.informative:
            fix = f"{fix}; if it is a result for information, add `informative: yes`"
            yield replace(finding, fix=fix)
