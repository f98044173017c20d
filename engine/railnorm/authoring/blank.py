"""What a blank dossier asks for: the fields that a check's requirements can depend on."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from railnorm.report.as_text import one_line
from railnorm.rules.model import Definition, Field, Formula, Input, Requirement, Rule, closure
from railnorm.rules.ruleset import RuleSet


@dataclass(frozen=True)
class Question:
    """A dossier field, with the requirements in scope that can depend on it."""

    rule: Input
    asked_by: list[Requirement]

    @property
    def title(self) -> str:
        return one_line(self.rule.title)

    @property
    def clauses(self) -> str:
        by_standard: dict[str, dict[str, None]] = {}
        for one in self.asked_by:
            by_standard.setdefault(one.edition.standard, {})[one.marked_clause] = None
        return one_line("; ".join(f"{name}: {', '.join(c)}" for name, c in by_standard.items()))

    @property
    def count(self) -> str:
        """How many values a list takes. Empty for anything else."""
        least = self.rule.least_count
        if not least:
            return ""
        return f"{least} values" if self.rule.most_count else f"{least} or more values"

    @property
    def remarks(self) -> list[str]:
        defaults = (
            f"Default{name and f' for {name}'}: {_in_words(formula)}."
            for name, formula in self.rule.defaults.items()
        )
        return [one_line(text) for text in (*defaults, self.rule.note, *self._effects()) if text]

    def _effects(self) -> Iterator[str]:
        """What follows from filling it in, or from leaving it out."""
        rule = self.rule
        if rule.cross_check:
            yield "If the other data give it too, both values are assessed, and the worse stands."
        if rule.sets_limit == "yes":
            yield "Reports mark it as the applicant's limit."
        elif rule.sets_limit == "stricter_only":
            yield "It can make the check stricter, but cannot turn a failure into a pass."
        if rule.replaces:
            yield f"The value that it replaces: {_in_words(rule.replaces)}."
        if rule.per_item:
            yield "Each item needs a recording of its own."
        evidence = [condition.formula for one in self.asked_by for condition in one.evidence]
        if rule.is_series and not rule.is_limit and rule in closure(_named(evidence)):
            yield "If it is too thin, it can fail but cannot pass."
        if rule in _named(_open_conditions(self.asked_by)) and not rule.defaults:
            yield "Without it, a result stands only if it is the same in every case."
        for premise in self.asked_by[0].premises:
            if rule in _named([premise.formula]):
                yield f"A premise of the check rests on it: {premise.otherwise.rstrip('.')}."
        if all(one.advisory for one in self.asked_by):
            yield "Only advice rests on it."


def questions_of(rules: RuleSet) -> dict[str, list[Question]]:
    """By group, which is the first part of the path, in the order of the rule files."""
    needs = {requirement: _asked_for(requirement) for requirement in rules.in_scope}
    by_path: dict[str, Question] = {}
    for rule in rules.inputs():
        if users := [requirement for requirement, needed in needs.items() if rule in needed]:
            by_path.setdefault(rule.path, Question(rule, [])).asked_by.extend(users)
    groups: dict[str, list[Question]] = {}
    for path, question in by_path.items():
        groups.setdefault(path.partition(".")[0], []).append(question)
    return groups


def _asked_for(requirement: Requirement) -> set[Rule]:
    """All that it may rest on. An input that a premise only names in `given()` is not asked for."""
    named: list[Rule] = [requirement]
    for premise in requirement.premises:
        formula = premise.formula
        # The name inside `given()` has no type, since its value is never read.
        named += [one.rule for node, one in formula.references.items() if node in formula.types]
    return closure(named, Rule.own_dependencies)


def choices_of(field: Field) -> tuple[str, ...]:
    return ("yes", "no") if field.type.kind == "truth" else field.type.choices


def unit_of(field: Field) -> str:
    """As it is typed. Empty for a plain number, a choice or a truth."""
    return field.type.unit.label if field.type.kind == "number" else ""


def takes(field: Field) -> str:
    if choices := choices_of(field):
        others = f", or another like {field.type.others_like}" if field.type.others_like else ""
        return one_line(f"one of {', '.join(choices)}{others}")
    if field.labels:
        return "names"
    number = "a whole number" if field.whole else "a plain number"
    return f"in {unit_of(field)}" if unit_of(field) else number


def columns_of(rule: Input) -> str:
    return ", ".join(
        f"{name} [{unit_of(field)}]" if unit_of(field) else name
        for name, field in rule.fields.items()
    )


def _named(formulas: Iterable[Formula]) -> set[Rule]:
    return {reference.rule for formula in formulas for reference in formula.references.values()}


def _open_conditions(requirements: list[Requirement]) -> Iterator[Formula]:
    """The conditions that choose the case of a value with `every_case`."""
    for rule in closure(requirements):
        if isinstance(rule, Definition) and rule.every_case:
            yield from (case.when for case in rule.cases if case.when)


def _in_words(default: Formula) -> str:
    """A formula's own names mean nothing to whoever fills in a dossier."""
    used = dict.fromkeys(reference.rule for reference in default.references.values())
    names = [rule.path if isinstance(rule, Input) else f'"{rule.title}"' for rule in used]
    as_typed = default.written.text.replace("[", "").replace("]", "")
    return f"follows from {', '.join(names)}" if names else as_typed
