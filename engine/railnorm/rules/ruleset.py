"""The compiled rules for one check: its standards and all that they refer to."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

from railnorm.base.diagnostics import InputError, Problem, Problems, error, suggest
from railnorm.rules.checks import Check, Selection
from railnorm.rules.formulas import read_conditions
from railnorm.rules.library import Library
from railnorm.rules.linking import Linker
from railnorm.rules.model import Input, Requirement, RuleFile, closure
from railnorm.rules.parts import PartRules, bind_part
from railnorm.rules.reading import read_rule_file


@dataclass(eq=False)
class RuleSet:
    """A check with its rule files, read and linked."""

    check: Check
    # By id, with those that are only referred to.
    files: dict[str, RuleFile]
    # The requirements that the check assesses.
    in_scope: list[Requirement]
    # For linking further formulas to these files, such as those of examples.
    linker: Linker
    # By name, for a product that has parts.
    parts: dict[str, PartRules] = field(default_factory=dict)
    # The dossier paths of the parts' inputs that the check calls `shared`.
    shared_paths: frozenset[str] = frozenset()

    @property
    def assessed_files(self) -> list[RuleFile]:
        """The files that the check names, without those that are only referred to."""
        return [self.files[selection.id] for selection in self.check.standards]

    def inputs(self) -> list[Input]:
        inputs = []
        for file in self.files.values():
            inputs += file.inputs()
        return inputs

    @cached_property
    def inputs_by_path(self) -> dict[str, list[Input]]:
        """The inputs of each dossier path. Several files may declare the same one."""
        found: dict[str, list[Input]] = {}
        for rule in self.inputs():
            found.setdefault(rule.path, []).append(rule)
        return found


def compile_rules(
    library: Library,
    check: Check,
    editions: Sequence[Selection] = (),
    forced: Selection | None = None,
) -> RuleSet:
    """Reads and links the rule files that a check needs. Raises InputError with every fault.

    `editions` take the place of those that the check names, or of the defaults. `forced` takes the
    place of all of these, if its standard is used at all. Both hold for the check's parts too.
    """
    try:
        return _compile_with_parts(library, check, (*check.editions, *editions), forced)
    except InputError as failure:
        raise _blame_editions(failure, library, check, editions) from None


def _blame_editions(
    failure: InputError, library: Library, check: Check, editions: Sequence[Selection]
) -> InputError:
    """The failure, after a word on `editions` if it lies in a check that is sound without them."""
    span = failure.problems[0].span
    if not (editions and check.id and span):
        return failure
    try:
        _compile_with_parts(library, check, check.editions, None)
        check_files = library.check_files(Selection.named(check.id).name)
    except InputError:
        return failure
    if all(span.source is not file.span.source for file in check_files):
        return failure
    names = ", ".join(selection.name.text for selection in editions)
    cause = Problem(
        f"the check {check.id} cannot run under {names}, which lacks something that it names",
        editions[0].name.span,
        "remove this edition, or choose a check that was written for it",
    )
    return InputError(cause, *failure.problems)


def _compile_with_parts(
    library: Library, check: Check, editions: Sequence[Selection], forced: Selection | None
) -> RuleSet:
    rules = _compile_one(library, check, editions, forced)
    used = dict.fromkeys(rules.files)
    for part in check.parts:
        part_check = library.check(part.check)
        if part_check.parts:
            message = f"`{part_check.id}` has parts itself, so it cannot be a part's check"
            raise error(message, part.check.span, "name its parts as parts of this product")
        part_rules = _compile_one(library, part_check, (*part_check.editions, *editions), forced)
        rules.parts[part.name] = bind_part(part, part_rules, rules.inputs())
        used |= dict.fromkeys(part_rules.files)
    for selection in editions:
        if selection.id not in used:
            message = f"this check does not use {selection.id}"
            raise error(message, selection.name.span, f"name one of: {', '.join(used)}")
    rules.shared_paths = _shared_paths(rules)
    return rules


def _shared_paths(rules: RuleSet) -> frozenset[str]:
    paths: set[str] = set()
    for part in rules.parts.values():
        paths.update(part.rules.inputs_by_path)
    shared: set[str] = set()
    for name in rules.check.shared:
        found = {path for path in paths if f"{path}.".startswith(f"{name.text}.")}
        if not found:
            raise error(f"no part has a field `{name.text}`", name.span, suggest(name.text, paths))
        shared |= found
    return frozenset(shared)


def _compile_one(
    library: Library, check: Check, editions: Sequence[Selection], forced: Selection | None
) -> RuleSet:
    """Compiles a check without its parts. Editions of standards that it lacks are passed over."""
    chosen = {selection.id: selection for selection in (*check.standards, *editions)}
    if forced:
        chosen[forced.id] = forced
    files = _read_files(library, check.standards, chosen)
    linker = Linker(files)
    linker.link_all()
    in_scope = []
    for selection in check.standards:
        in_scope += _selected_requirements(selection, files[selection.id])
    _add_premises(check, linker, in_scope)
    return RuleSet(check, files, in_scope, linker)


def _read_files(
    library: Library, standards: Sequence[Selection], chosen: dict[str, Selection]
) -> dict[str, RuleFile]:
    """Reads the standards and all that they use, in the editions that are `chosen` by id."""
    files: dict[str, RuleFile] = {}
    problems = Problems()
    waiting = list(standards)
    while waiting:
        selection = waiting.pop(0)
        if selection.id in files:
            continue
        with problems.collecting():
            content = library.find(chosen.get(selection.id, selection))
            files[selection.id] = read_rule_file(library.layered(content), problems)
            for use in files[selection.id].uses:
                if "@" in use.text:
                    fix = "remove the edition: the check or the dossier chooses it"
                    raise error("`uses` names a standard, not an edition", use.span, fix)
                waiting.append(Selection(use))
    problems.raise_any()
    return files


def _add_premises(check: Check, linker: Linker, in_scope: list[Requirement]) -> None:
    """Makes every requirement in scope rest on the check's premises."""
    premises = read_conditions(check.premises)
    for premise in premises:
        linker.link_premise(premise.formula)
        if not closure(premise.formula.named_rules()).isdisjoint(in_scope):
            message = "a premise cannot rest on a requirement that the check assesses"
            raise error(message, premise.formula.written.span, "write it with inputs and values")
    for requirement in in_scope:
        requirement.premises = tuple(premises)


def _selected_requirements(selection: Selection, file: RuleFile) -> list[Requirement]:
    # A check may name a requirement that this edition has removed.
    known = [*file.requirements, *file.removed]
    names = {name.choice(known, "requirement") for name in selection.requirements}
    if not names:
        return list(file.requirements.values())
    return [rule for name, rule in file.requirements.items() if name in names]
