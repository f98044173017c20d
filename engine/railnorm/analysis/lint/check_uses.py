"""What checks and the rules on a whole product use of a rule file, without a formula of its own."""

from collections.abc import Collection, Iterator
from contextlib import suppress

from railnorm.analysis.parts import ids_that_fill
from railnorm.base.diagnostics import InputError
from railnorm.formula.syntax import tree
from railnorm.rules.checks import Check, Selection
from railnorm.rules.formulas import read_conditions
from railnorm.rules.library import Library
from railnorm.rules.model import Formula, RuleFile


def readable_checks(library: Library) -> list[Check]:
    """The library's checks. A faulty one is left out, and has its own error."""
    checks = []
    for check_id in library.check_ids:
        with suppress(InputError):
            checks.append(library.check(Selection.named(check_id).name))
    return checks


def ids_used_outside_formulas(checks: list[Check], files: Collection[RuleFile]) -> set[str]:
    """The ids of what premises name, of parts' serials and heats, and of what a whole reads."""
    ids: set[str] = set()
    paths: set[str] = set()
    for check in checks:
        with suppress(InputError):
            for premise in read_conditions(check.premises):
                ids.update(_ids_named_in(premise.formula))
        for part in check.parts:
            paths.update(path.text for path in (part.serial, part.heat) if path)
    for file in files:
        for rule in file.inputs():
            if rule.path in paths:
                ids.add(rule.id)
            if rule.part:
                ids.update(ids_that_fill(rule))
    return ids


def _ids_named_in(premise: Formula) -> Iterator[str]:
    """A premise writes `standard.rule`, and may go on with `.column`."""
    for node in premise.tree.walk():
        if isinstance(node, tree.Name | tree.Call):
            name = node.name if isinstance(node, tree.Name) else node.function
            yield ".".join(name.split(".")[:2])


def scopes_in(file: RuleFile, checks: list[Check]) -> list[set[str]]:
    """For each check that names the file's standard, the ids of the requirements that it takes."""
    scopes = []
    for check in checks:
        for selection in check.standards:
            if selection.id == file.edition.id:
                names = [name.text for name in selection.requirements] or list(file.requirements)
                scopes.append({f"{file.edition.id}.{name}" for name in names})
    return scopes
