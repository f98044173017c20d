"""All that a batch asks of each row, as far as the rules alone tell."""

from dataclasses import dataclass

from railnorm.assess.item import cautions_about
from railnorm.rules.model import Caution, Definition, Input, Requirement, Rule, closure
from railnorm.rules.ruleset import RuleSet


@dataclass(frozen=True)
class PathUsers:
    """The requirements in scope that may use one dossier path."""

    # Their positions in `Questions.all`.
    positions: list[int]
    # It is used in every row, if only to tell that a requirement does not apply.
    is_always_used: bool


class Questions:
    """The requirements and cautions that are evaluated for each row.

    Processes cannot share rules, so they name a question by its position in `all`.
    """

    def __init__(self, rules: RuleSet) -> None:
        used = closure(rules.in_scope)
        outside = _requirements_outside_scope(rules)
        self.requirements = rules.in_scope
        self.all: list[Requirement | Caution] = [
            *rules.in_scope,
            *cautions_about(rules, used),
            *outside,
        ]
        # The requirements and cautions of the check, and then the requirements that it leaves out.
        self.in_scope = range(len(self.all) - len(outside))
        self.outside = range(len(self.in_scope), len(self.all))
        self.limits = limits_among(rules, used)
        # For every path of the rules, also those that nothing in scope uses.
        self.users_by_path = _users_by_path(rules)
        # The inputs that a row may give without need, and that may then fail a requirement outside.
        self.maybe_unassessed: list[Input] = []
        below_outside = closure(outside)
        for rule in rules.inputs():
            if rule in below_outside and not self.users_by_path[rule.path].is_always_used:
                self.maybe_unassessed.append(rule)


def _requirements_outside_scope(rules: RuleSet) -> list[Requirement]:
    """The requirements of the check's own standards that it leaves out, advice apart."""
    outside = []
    for file in rules.assessed_files:
        for rule in file.requirements.values():
            if rule not in rules.in_scope and not rule.advisory:
                outside.append(rule)
    return outside


def limits_among(rules: RuleSet, used: set[Rule]) -> list[Input]:
    """The used inputs that set a limit, one for each dossier path."""
    by_path: dict[str, Input] = {}
    for rule in rules.inputs():
        if rule.is_limit and rule in used:
            by_path.setdefault(rule.path, rule)
    return list(by_path.values())


def _users_by_path(rules: RuleSet) -> dict[str, PathUsers]:
    always_used: set[Rule] = set()
    for rule in rules.in_scope:
        if rule.when:
            named = [reference.rule for reference in rule.when.references.values()]
            always_used |= closure(named, _unconditional_dependencies)
        else:
            always_used |= rule.dependency_closure
    users = {}
    for path, inputs in rules.inputs_by_path.items():
        positions = []
        for position, rule in enumerate(rules.in_scope):
            if not rule.dependency_closure.isdisjoint(inputs):
                positions.append(position)
        users[path] = PathUsers(positions, not always_used.isdisjoint(inputs))
    return users


def _unconditional_dependencies(rule: Rule) -> list[Rule]:
    """The rules that are evaluated whenever this one is."""
    if isinstance(rule, Definition) and not any(case.when for case in rule.cases):
        return rule.own_dependencies()
    return []
