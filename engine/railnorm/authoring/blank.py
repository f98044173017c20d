"""What a blank dossier asks for: the fields that a check's requirements can depend on."""

from collections.abc import Iterator
from dataclasses import dataclass

from railnorm.report.wording import one_line
from railnorm.rules.model import Definition, Field, Formula, Input, Requirement, Rule, closure
from railnorm.rules.parts import PartRules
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
        """The clauses that ask for it, such as "EN 13260: 3.1.2, 3.2.1; UIC 813: 5"."""
        by_standard: dict[str, dict[str, None]] = {}
        for requirement in self.asked_by:
            clauses = by_standard.setdefault(requirement.edition.standard, {})
            clauses[requirement.marked_clause] = None
        lists = [f"{standard}: {', '.join(clauses)}" for standard, clauses in by_standard.items()]
        return one_line("; ".join(lists))

    @property
    def count(self) -> str:
        """How many values a list takes. Empty for anything else."""
        least = self.rule.least_count
        if not least:
            return ""
        return f"{least} values" if self.rule.most_count else f"{least} or more values"

    @property
    def remarks(self) -> list[str]:
        """Sentences for whoever fills it in: its default, its note, and what follows from it."""
        remarks = []
        for column, formula in self.rule.defaults.items():
            label = f"Default for {column}" if column else "Default"
            remarks.append(f"{label}: {_in_words(formula)}.")
        if self.rule.note:
            remarks.append(self.rule.note)
        remarks += self._consequences()
        return [one_line(remark) for remark in remarks]

    def _consequences(self) -> Iterator[str]:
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
        if rule.is_series and not rule.is_limit and rule in _evidence_rules(self.asked_by):
            yield "If it is too thin, it can fail but cannot pass."
        if rule in _case_choosers(self.asked_by) and not rule.defaults:
            yield "Without it, a result stands only if it is the same in every case."
        if not self.asked_by:
            yield "Reports name the part by it."
            return
        for premise in self.asked_by[0].premises:
            if rule in premise.formula.named_rules():
                yield f"A premise of the check rests on it: {premise.otherwise.rstrip('.')}."
        if all(requirement.advisory for requirement in self.asked_by):
            yield "Only advice rests on it."


def questions_of(rules: RuleSet) -> dict[str, list[Question]]:
    """The fields that a check asks for, in the order of the rule files.

    They are grouped by the start of their paths. A product's parts have questions of their own.
    """
    users = _users_of(rules)
    for part in rules.parts.values():
        for series in part.series:
            users.pop(series, None)
    return _grouped(rules, users)


def part_questions(whole: RuleSet, part: PartRules) -> dict[str, list[Question]]:
    """What is asked of each such part, less what is asked once for the whole product."""
    users = _users_of(part.rules)
    whole_users = _users_of(whole)
    for series, columns in part.series.items():
        for rule in closure(source for source in columns.values() if source):
            if isinstance(rule, Input) and series in whole_users:
                users[rule] = [*users.get(rule, []), *whole_users[series]]
    for path in (part.part.serial, part.part.heat):
        if path:
            users.setdefault(part.rules.inputs_by_path[path.text][0], [])
    asked_once = {rule.path for rule in whole_users}
    return _grouped(
        part.rules, {rule: by for rule, by in users.items() if rule.path not in asked_once}
    )


def part_ids(part: PartRules) -> list[str]:
    """An id for each part of this kind that the product must have."""
    name = part.part.name
    count = part.part.least_count
    return [name] if count == 1 else [f"{name} {number + 1}" for number in range(count)]


def _users_of(rules: RuleSet) -> dict[Input, list[Requirement]]:
    """For each input that is needed, the requirements in scope that can depend on it."""
    users: dict[Input, list[Requirement]] = {}
    for requirement in rules.in_scope:
        for rule in _rules_needed(requirement):
            if isinstance(rule, Input):
                users.setdefault(rule, []).append(requirement)
    return users


def _grouped(rules: RuleSet, users: dict[Input, list[Requirement]]) -> dict[str, list[Question]]:
    by_path: dict[str, Question] = {}
    for rule in rules.inputs():
        if rule in users:
            by_path.setdefault(rule.path, Question(rule, [])).asked_by.extend(users[rule])
    groups: dict[str, list[Question]] = {}
    for path, question in by_path.items():
        groups.setdefault(path.partition(".")[0], []).append(question)
    return groups


def _rules_needed(requirement: Requirement) -> set[Rule]:
    """All that the requirement may rest on, less what a premise only names in `given()`."""
    named: list[Rule] = [requirement]
    for premise in requirement.premises:
        for node, reference in premise.formula.references.items():
            if not premise.formula.is_in_given(node):
                named.append(reference.rule)
    return closure(named, Rule.own_dependencies)


def choices_of(field: Field) -> tuple[str, ...]:
    """The words to choose from. Empty for a number, a text or a document."""
    if field.is_document:
        return ()
    return ("yes", "no") if field.type.kind == "truth" else field.type.choices


def is_number(field: Field) -> bool:
    """Whether a number is written for it. A date is a number only to formulas."""
    return field.type.kind == "number" and not field.type.unit.is_date


def unit_of(field: Field) -> str:
    """The unit as it is typed. Empty for a plain number, a choice, or yes or no."""
    return field.type.unit.label if field.type.kind == "number" else ""


def describe_field(field: Field) -> str:
    """What may be written for the field, such as "in mm" or "one of yes, no"."""
    choices = choices_of(field)
    if choices:
        others = f", or another like {field.type.others_like}" if field.type.others_like else ""
        return one_line(f"one of {', '.join(choices)}{others}")
    if field.labels:
        return "names"
    if field.is_document:
        return "the name of a file"
    if field.type.is_text:
        return f"a text that matches {one_line(field.pattern)}" if field.pattern else "any text"
    if field.type.unit.is_date:
        return "a date, such as 2026-03-31"
    if unit_of(field):
        return f"in {unit_of(field)}"
    return "a whole number" if field.whole else "a plain number"


def columns_of(rule: Input) -> str:
    """The columns of a series, such as "travel [mm], force [kN]"."""
    headings = []
    for name, field in rule.fields.items():
        unit = unit_of(field)
        if unit:
            headings.append(f"{name} [{unit}]")
        elif choices_of(field):
            headings.append(f"{name} ({' or '.join(choices_of(field))})")
        else:
            headings.append(name)
    return ", ".join(headings)


def _evidence_rules(requirements: list[Requirement]) -> set[Rule]:
    """All that the `evidence` of these requirements rests on."""
    named = []
    for requirement in requirements:
        for condition in requirement.evidence:
            named += condition.formula.named_rules()
    return closure(named)


def _case_choosers(requirements: list[Requirement]) -> set[Rule]:
    """The rules that choose the case of a value with `every_case`, under these requirements."""
    named: set[Rule] = set()
    for rule in closure(requirements):
        if isinstance(rule, Definition) and rule.every_case:
            for case in rule.cases:
                if case.when:
                    named.update(case.when.named_rules())
    return named


def _in_words(formula: Formula) -> str:
    """A formula for whoever fills in a dossier, to whom the rule file's names mean nothing."""
    names = []
    for rule in dict.fromkeys(formula.named_rules()):
        names.append(rule.path if isinstance(rule, Input) else f'"{rule.title}"')
    if names:
        return f"follows from {', '.join(names)}"
    return formula.written.text.replace("[", "").replace("]", "")
