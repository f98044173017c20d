"""Loads rule files and checks, and gathers all that can be shown to be wrong with them."""

from collections.abc import Collection, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from pathlib import Path

from railnorm.analysis.lint.callers import Callers
from railnorm.analysis.lint.cases import lint_cases
from railnorm.analysis.lint.check_uses import ids_used_outside_formulas, readable_checks, scopes_in
from railnorm.analysis.lint.conditions import lint_always_holds, lint_exclusions, lint_whens
from railnorm.analysis.lint.findings import LintFinding, LintOutcome, Undecided
from railnorm.analysis.lint.limits import lint_bounds, lint_limits
from railnorm.analysis.lint.paths import lint_path
from railnorm.analysis.lint.tables import lint_table
from railnorm.analysis.lint.traps.run import lint_traps
from railnorm.analysis.proving import TooComplexError
from railnorm.base.diagnostics import InputError, Problem, Problems
from railnorm.base.nodes import Mapping
from railnorm.rules.checks import Selection
from railnorm.rules.library import Library
from railnorm.rules.model import Definition, Input, Requirement, Rule, RuleFile, Table
from railnorm.rules.opening import editions_under, open_edition
from railnorm.rules.reading import read_rule_file
from railnorm.rules.ruleset import compile_rules


@dataclass
class LintResult:
    """What lint has found in a folder."""

    # How many of each were linted.
    files: int = 0
    checks: int = 0
    # Why files do not load.
    errors: list[Problem] = field(default_factory=list)
    findings: list[LintFinding] = field(default_factory=list)
    warnings: list[LintFinding] = field(default_factory=list)
    # The ids of the rules about which a question stayed open.
    undecided: set[str] = field(default_factory=set)

    def add(self, outcomes: list[LintOutcome]) -> None:
        """Adds the outcomes of one edition, in the order of their places in its files."""
        findings = []
        for outcome in outcomes:
            if isinstance(outcome, Undecided):
                self.undecided.add(outcome.rule.id)
            else:
                findings.append(outcome)
        findings.sort(key=lambda finding: (finding.span.source.name, finding.span.start))
        for finding in findings:
            if finding.is_warning:
                self.warnings.append(finding)
            else:
                self.findings.append(finding)


def lint_folder(folder: Path | None, folders: Sequence[Path] = ()) -> LintResult:
    """Lints the files under the folder, or ours if it is None. `folders` hold what they use."""
    library, editions = editions_under(folder, folders)
    names = list(dict.fromkeys(map(_edition_name, editions)))
    own_checks = Library([folder]).own_checks if folder else []
    shipped_check_ids = [] if folder else library.check_ids
    result = LintResult(files=len(names), checks=len(own_checks) + len(shipped_check_ids))
    linter = _Linter(library, names)
    for name in names:
        with _collect_errors(result.errors):
            result.add(linter.outcomes_caused_by(library.find(Selection.named(name))))
    for content in own_checks:
        with _collect_errors(result.errors):
            compile_rules(library, library.check(content["id"].scalar()))
    for check_id in shipped_check_ids:
        with _collect_errors(result.errors):
            compile_rules(library, library.check(Selection.named(check_id).name))
    return result


@contextmanager
def _collect_errors(errors: list[Problem]) -> Iterator[None]:
    """Catches an InputError, and adds those of its problems to `errors` that are new.

    A faulty file is met again through each one that uses it, and is reported once.
    """
    try:
        yield
    except InputError as failure:
        known = {(str(problem.span), problem.message) for problem in errors}
        for problem in failure.problems:
            if (str(problem.span), problem.message) not in known:
                errors.append(problem)


def _edition_name(content: Mapping) -> str:
    return f"{content.text('id')}@{content.text('edition')}".casefold()


class _Linter:
    """Lints the editions of a library, each only once. An edition is known by its YAML content.

    `linted` names the editions whose findings will be shown, in that order.
    """

    def __init__(self, library: Library, linted: list[str]) -> None:
        self._library = library
        self._linted = linted
        self._opened: dict[Mapping, RuleFile] = {}
        self._outcomes: dict[Mapping, list[LintOutcome]] = {}
        self._checks = readable_checks(library)
        # Every edition, read but not linked. One that cannot be read is reported in its own turn.
        self._unlinked: dict[Mapping, RuleFile] = {}
        for content in library.all_editions():
            with suppress(InputError):
                self._unlinked[content] = read_rule_file(library.layered(content), Problems())
        self._used_by_checks = ids_used_outside_formulas(self._checks, self._unlinked.values())

    def outcomes_caused_by(self, content: Mapping) -> list[LintOutcome]:
        """An edition's outcomes, without its parent's findings and what later editions use."""
        outcomes = self._all_outcomes(content)
        inherited = set()
        parent = self._parent(content)
        if parent:
            with suppress(InputError):
                for outcome in self._all_outcomes(parent):
                    if isinstance(outcome, LintFinding):
                        inherited.add(outcome.identity)
        descendants = [other for other in self._unlinked if content in self._ancestors(other)]
        used_by_descendants = self._ids_used_by(descendants, content)

        def is_caused_here(outcome: LintOutcome) -> bool:
            if isinstance(outcome, Undecided):
                return True
            if outcome.kind == "unused" and outcome.rule.id in used_by_descendants:
                return False
            return outcome.identity not in inherited

        return list(filter(is_caused_here, outcomes))

    def _all_outcomes(self, content: Mapping) -> list[LintOutcome]:
        if content in self._outcomes:
            return self._outcomes[content]
        file = self._open(content)
        used_elsewhere = self._ids_used_by(self._users(file), content) | self._used_by_checks
        callers = Callers(file, used_elsewhere)
        outcomes: list[LintOutcome] = []
        for rule in file.rules():
            outcomes += _lint_logic(rule, callers)
        requirements = list(file.requirements.values())
        outcomes += lint_exclusions(requirements, scopes_in(file, self._checks), callers)
        outcomes += _lint_unused(file, used_elsewhere)
        outcomes += lint_traps(file, used_elsewhere)
        outcomes += self._lint_paths(file)
        outcomes += self._lint_notes(content, file)
        self._outcomes[content] = outcomes
        return outcomes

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

    def _users(self, file: RuleFile) -> list[Mapping]:
        """The editions that name this file's standard under `uses`."""
        users = []
        for content, other in self._unlinked.items():
            if any(use.text.casefold() == file.edition.id for use in other.uses):
                users.append(content)
        return users

    def _ids_used_by(self, users: list[Mapping], content: Mapping) -> set[str]:
        """The ids of the rules that these editions use, or all of `content` if one is faulty."""
        rules = []
        try:
            for user in users:
                rules += self._open(user).rules()
        except InputError:
            # A file that does not load might use anything.
            return {rule.id for rule in self._open(content).rules()}
        return {used.id for used in _used_by(rules)}

    def _lint_paths(self, file: RuleFile) -> Iterator[LintFinding]:
        """Compares the file's inputs with each other, and with those of other standards.

        Two editions of a standard never meet. Of two linted files, the later one is told.
        """
        name = str(file.edition).casefold()
        later = self._linted[self._linted.index(name) :] if name in self._linted else []
        others = []
        for content, other in self._unlinked.items():
            if other.edition.id != file.edition.id and _edition_name(content) not in later:
                others += other.inputs()
        for rule in file.inputs():
            yield from lint_path(rule, others)
            others.append(rule)

    def _lint_notes(self, content: Mapping, file: RuleFile) -> Iterator[LintFinding]:
        """Finds the rules that an edition changes without a `source`."""
        histories = self._library.layered(content).histories
        for (section, name), history in histories.items():
            if section in ("cautions", "plots") or not history.unsourced_in:
                continue
            rules = file.requirements if section == "requirements" else file.named
            rule = rules.get(name)
            if rule and rule.citation:
                message = f"edition {history.unsourced_in} changes `{name}` and does not say why"
                fix = "add a `source`: with `ref` and `basis`, or {basis: unconfirmed, note: ...}"
                yield LintFinding("no note", rule, message, rule.span, fix, history.unsourced_in)


def _lint_logic(rule: Rule, callers: Callers) -> Iterator[LintOutcome]:
    """The outcomes that need the prover: gaps, overlaps, and conditions that cannot change."""
    try:
        yield from lint_whens(rule, callers)
        if isinstance(rule, Input):
            yield from lint_bounds(rule)
        elif isinstance(rule, Table):
            yield from lint_table(rule, callers)
        elif isinstance(rule, Definition):
            yield from lint_cases(rule, callers)
        elif isinstance(rule, Requirement):
            yield from lint_always_holds(rule, callers)
            yield from lint_limits(rule, callers)
    except (TooComplexError, RecursionError):
        yield Undecided(rule)


def _used_by(rules: list[Rule]) -> set[Rule]:
    used: set[Rule] = set()
    for rule in rules:
        used.update(rule.dependencies())
    return used


def _lint_unused(file: RuleFile, used_elsewhere: Collection[str]) -> Iterator[LintFinding]:
    used = _used_by(file.rules())
    for rule in file.named.values():
        if rule in used or rule.id in used_elsewhere:
            continue
        noun = {Input: "input", Table: "table"}.get(type(rule), "value")
        fix = "use it or remove it"
        if rule.layer != file.edition.edition:
            fix = f"use it, or write `{rule.name}: remove` under `{noun}s` in this edition"
        if isinstance(rule, Definition) and not rule.parameters:
            if rule.informative:
                continue
            fix += "; if it is a result for information, add `informative: yes`"
        yield LintFinding("unused", rule, f"nothing uses the {noun} `{rule.name}`", rule.span, fix)
