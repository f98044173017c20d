"""Matches the rules of two editions by name, and sorts what differs into kinds."""

from collections.abc import Iterator
from typing import NamedTuple

from railnorm.analysis.diff.declarations import direction_of_values
from railnorm.analysis.diff.items import (
    RuleItems,
    dates,
    differences,
    has_same_row_order,
    row_differences,
    substance,
    wording,
)
from railnorm.analysis.diff.meaning import has_same_meaning, requirement_parts
from railnorm.analysis.diff.model import (
    ChangeDetail,
    ChangeKind,
    ChangePart,
    Diff,
    ItemText,
    RuleChange,
    Topic,
)
from railnorm.analysis.diff.situations import Situation
from railnorm.analysis.diff.terms import RuleTerms
from railnorm.analysis.parts import ids_that_fill
from railnorm.analysis.proving import Budget, TooComplexError
from railnorm.rules.model import Caution, Definition, Input, Plot, Requirement, Rule, Table, closure
from railnorm.rules.opening import OpenedEdition

_SECTIONS = {
    Input: "input",
    Table: "table",
    Definition: "value",
    Requirement: "requirement",
    Caution: "caution",
    Plot: "plot",
}
_STEPS_FOR_A_REQUIREMENT = 250_000
_STEPS_FOR_ANOTHER_RULE = 10_000
_STEPS_FOR_ALL_RULES = 1_000_000
# What a rule still gets when the others have spent it all.
_STEPS_AT_LEAST = 2_000


class _RuleKey(NamedTuple):
    """What a rule has in common with its counterpart in the other edition."""

    # The id of the file, if the edition only uses it. The edition's own rules have none here, so
    # that two standards can be compared.
    used_file: str
    section: str
    name: str


def compare(old: OpenedEdition, new: OpenedEdition) -> Diff:
    """Finds all that differs from the old edition to the new one."""
    before = old.file.edition
    after = new.file.edition
    changes = _EditionComparer(old, new).changes()
    return Diff(before, after, changes, differences(dates(before), dates(after)))


class _EditionComparer:
    """Compares each rule of an edition with its counterpart, within one budget for them all."""

    def __init__(self, old: OpenedEdition, new: OpenedEdition) -> None:
        self._old = _rules_by_key(old)
        self._new = _rules_by_key(new)
        self._named = {rule.id: rule for rule in new.file.named.values()}
        self._terms = RuleTerms([*old.rules.inputs(), *new.rules.inputs()])
        # The new rule for each old one that has one.
        self._counterparts: dict[Rule, Rule] = {}
        # For each of those new rules, how it is written otherwise where that may matter.
        self._edits: dict[Rule, list[ChangeDetail]] = {}
        for key, rule in self._new.items():
            if key in self._old:
                self._counterparts[self._old[key]] = rule
                self._edits[rule] = _find_edits(self._old[key], rule)
        self._changed_in_meaning: set[Rule] = set()
        self._rewordings: dict[Rule, RuleChange] = {}
        self._steps_left = _STEPS_FOR_ALL_RULES

    def changes(self) -> list[RuleChange]:
        changes = list(self._compare_rules())
        for rule, rewording in self._rewordings.items():
            rewording.may_mean_otherwise = self._may_mean_otherwise(rule)
        return changes

    def _may_mean_otherwise(self, rule: Rule) -> bool:
        """Only requirements and cautions have been compared through all that they rest on."""
        if isinstance(rule, Requirement | Caution):
            return rule in self._changed_in_meaning
        return not self._changed_in_meaning.isdisjoint(closure([rule, *self._read_in_parts(rule)]))

    def _read_in_parts(self, rule: Rule) -> list[Rule]:
        """The edition's rules that fill a series of parts below this one. No formula names them."""
        ids: list[str] = []
        for below in closure([rule]):
            if isinstance(below, Input) and below.part:
                ids += ids_that_fill(below)
        return [self._named[id_] for id_ in ids if id_ in self._named]

    def _changed_in_parts(self, rule: Rule) -> set[Rule]:
        return closure(self._read_in_parts(rule)) & self._changed_in_meaning

    def _compare_rules(self) -> Iterator[RuleChange]:
        # Requirements come after what they depend on, so its changes are known by then.
        for key, rule in self._new.items():
            if key.used_file:
                continue
            if key in self._old:
                yield from self._compare_rule(self._old[key], rule)
            else:
                yield _change_of(rule, "added", differences(RuleItems(), substance(rule)))
        for key, rule in self._old.items():
            if not key.used_file and key not in self._new:
                yield _change_of(rule, "removed", differences(substance(rule), RuleItems()))

    def _compare_rule(self, old: Rule, new: Rule) -> Iterator[RuleChange]:
        edits = self._edits[new]
        rewording = differences(wording(old), wording(new))
        changes_through_others = isinstance(new, Requirement | Caution)
        if edits or (changes_through_others and self._may_be_affected(old, new)):
            change = self._compare_meaning(old, new)
            if change:
                self._changed_in_meaning.add(new)
                yield change
            else:
                rewording = edits + rewording
        if old.clause != new.clause:
            clause = ChangeDetail("clause", _clause_of(old), _clause_of(new))
            yield _change_of(new, "renumbered", [clause])
        if rewording:
            self._rewordings[new] = _change_of(new, "reworded", rewording)
            yield self._rewordings[new]

    def _may_be_affected(self, old: Rule, new: Rule) -> bool:
        """Whether the rule depends on other rules than before, or on one that was edited."""
        if self._changed_in_parts(new):
            return True
        used = closure([new])
        used_before = {self._counterparts.get(rule) for rule in closure([old])}
        return used_before != used or any(self._edits[rule] for rule in used)

    def _compare_meaning(self, old: Rule, new: Rule) -> RuleChange | None:
        """The change in meaning, or None if there can be shown to be none."""
        is_same, parts = self._prove(old, new)
        in_parts = self._changed_in_parts(new) if isinstance(new, Requirement | Caution) else set()
        if in_parts:
            parts.append(ChangePart("the values that it reads of the product's parts", "unknown"))
        elif is_same:
            return None
        change = _change_of(new, "changed", self._edits[new])
        change.parts = parts
        if parts:
            directions = {part.direction for part in parts}
            change.direction = directions.pop() if len(directions) == 1 else "unknown"
        elif [detail.topic for detail in change.details] == [Topic.BOUNDS]:
            assert isinstance(old, Input) and isinstance(new, Input)
            change.direction = direction_of_values(old.fields[""], new.fields[""])
        if isinstance(new, Requirement | Caution):
            changed_below = (closure([new]) & self._changed_in_meaning) | in_parts
            change.through = sorted(rule.id for rule in changed_below)
        return change

    def _prove(self, old: Rule, new: Rule) -> tuple[bool, list[ChangePart]]:
        """Whether the two are shown to mean the same, and the parts in which they do not."""
        most = _STEPS_FOR_A_REQUIREMENT if isinstance(new, Requirement) else _STEPS_FOR_ANOTHER_RULE
        allowed = max(min(most, self._steps_left), _STEPS_AT_LEAST)
        situation = Situation(self._terms, Budget(allowed))
        try:
            if isinstance(old, Requirement) and isinstance(new, Requirement):
                parts = requirement_parts(old, new, situation)
                return not parts, parts
            return has_same_meaning(old, new, situation), []
        except (TooComplexError, RecursionError):
            return False, [ChangePart("too involved to compare, and it may be the same", "unknown")]
        finally:
            self._steps_left -= allowed - situation.budget.steps_left


def _rules_by_key(opened: OpenedEdition) -> dict[_RuleKey, Rule]:
    """The rules of the edition, and of the files that it uses."""
    rules = {}
    for file_id, file in opened.rules.files.items():
        used_file = "" if file is opened.file else file_id
        for rule in file.rules():
            rules[_RuleKey(used_file, _SECTIONS[type(rule)], rule.name)] = rule
    return rules


def _find_edits(old: Rule, new: Rule) -> list[ChangeDetail]:
    """The differences in how a rule is written that may change its meaning."""
    edits = differences(substance(old), substance(new))
    if isinstance(old, Table) and isinstance(new, Table):
        edits += row_differences(old, new)
        if not edits and not has_same_row_order(old, new):
            edits.append(ChangeDetail("order of rows", None, ItemText("changed")))
    return edits


def _change_of(rule: Rule, kind: ChangeKind, details: list[ChangeDetail]) -> RuleChange:
    return RuleChange(rule.id, kind, _SECTIONS[type(rule)], rule.title, rule.clause, details)


def _clause_of(rule: Rule) -> ItemText | None:
    return ItemText(rule.clause) if rule.clause else None
