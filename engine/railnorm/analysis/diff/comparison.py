"""Matches the rules of two editions by name, and sorts what differs into kinds."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from railnorm.analysis.diff import written
from railnorm.analysis.diff.meanings import Meanings
from railnorm.analysis.diff.model import Change, Detail, Diff, Kind, Part, Written
from railnorm.analysis.diff.proofs import REVERSED, Direction, Move, moves, paired, same_value
from railnorm.analysis.diff.ranges import Range
from railnorm.analysis.diff.safeguards import (
    has_same_safeguards,
    qualifying_parts,
    safeguard_parts,
)
from railnorm.analysis.diff.situations import Budget, Situation, TooHardError
from railnorm.analysis.symbolic import Term
from railnorm.formula.syntax import tree
from railnorm.formula.syntax.printer import as_text
from railnorm.rules.model import Caution, Definition, Input, Plot, Requirement, Rule, Table, closure
from railnorm.rules.opening import Opened

_SECTIONS = {
    Input: "input",
    Table: "table",
    Definition: "value",
    Requirement: "requirement",
    Caution: "caution",
    Plot: "plot",
}
_STEPS_FOR_A_REQUIREMENT, _STEPS_FOR_OTHERS = 250_000, 10_000
_STEPS_FOR_ALL, _STEPS_AT_LEAST = 1_000_000, 2_000
_Key = tuple[str, str, str]


def compare(old: Opened, new: Opened) -> Diff:
    return Diff(old.file.edition, new.file.edition, list(_Comparison(old, new).changes()))


def _keyed(opened: Opened) -> dict[_Key, Rule]:
    """The file's own rules have no id in their key, so that two standards can be compared."""
    return {
        ("" if file is opened.file else id_, _SECTIONS[type(rule)], rule.name): rule
        for id_, file in opened.rules.files.items()
        for rule in file.rules()
    }


def _change(rule: Rule, kind: Kind, details: list[Detail]) -> Change:
    return Change(rule.id, kind, _SECTIONS[type(rule)], rule.title, rule.clause, details)


def _edits(old: Rule, new: Rule) -> list[Detail]:
    details = written.differences(written.substance(old), written.substance(new))
    if isinstance(old, Table) and isinstance(new, Table):
        details += written.row_differences(old, new)
        if not details and written.row_order(old) != written.row_order(new):
            details.append(Detail("order of rows", None, Written("changed")))
    return details


class _Comparison:
    def __init__(self, old: Opened, new: Opened) -> None:
        self._old, self._new = _keyed(old), _keyed(new)
        self._meanings = Meanings([*old.rules.inputs(), *new.rules.inputs()])
        self._edits = {
            rule: _edits(self._old[key], rule)
            for key, rule in self._new.items()
            if key in self._old
        }
        self._counterparts = {
            self._old[key]: self._new[key] for key in self._old.keys() & self._new
        }
        self._changed: set[Rule] = set()
        self._steps_left = _STEPS_FOR_ALL

    def changes(self) -> Iterator[Change]:
        # Requirements come after what they depend on, so `_changed` is complete by then.
        for key, rule in self._new.items():
            if not key[0] and key in self._old:
                yield from self._of_rule(self._old[key], rule)
            elif not key[0]:
                yield _change(rule, "added", written.differences({}, written.substance(rule)))
        for key, rule in self._old.items():
            if not key[0] and key not in self._new:
                yield _change(rule, "removed", written.differences(written.substance(rule), {}))

    def _of_rule(self, old: Rule, new: Rule) -> Iterator[Change]:
        edits, rewording = self._edits[new], []
        is_judged = isinstance(new, Requirement | Caution)
        if edits or (is_judged and self._may_be_affected(old, new)):
            if change := self._in_meaning(old, new):
                self._changed.add(new)
                yield change
            else:
                rewording = edits
        if old.clause != new.clause:
            clauses = (Written(rule.clause) if rule.clause else None for rule in (old, new))
            yield _change(new, "renumbered", [Detail("clause", *clauses)])
        if details := rewording + written.differences(written.wording(old), written.wording(new)):
            yield _change(new, "reworded", details)

    def _may_be_affected(self, old: Rule, new: Rule) -> bool:
        used = closure([new])
        is_rewired = {self._counterparts.get(rule) for rule in closure([old])} != used
        return is_rewired or any(self._edits[rule] for rule in used)

    def _in_meaning(self, old: Rule, new: Rule) -> Change | None:
        change = _change(new, "changed", self._edits[new])
        most = _STEPS_FOR_A_REQUIREMENT if isinstance(new, Requirement) else _STEPS_FOR_OTHERS
        allowed = max(min(most, self._steps_left), _STEPS_AT_LEAST)
        at = Situation(self._meanings, Budget(allowed))
        try:
            if isinstance(old, Requirement) and isinstance(new, Requirement):
                parts = [*self._parts(old, new, at), *safeguard_parts(old, new, at)]
                change.parts = list(dict.fromkeys(parts or qualifying_parts(old, new, at)))
                is_same = not change.parts
            else:
                is_same = self._is_same(old, new, at)
        except (TooHardError, RecursionError):
            is_same, change.direction = False, "unknown"
            change.parts = [Part("too involved to compare, and it may be the same", "unknown")]
        self._steps_left -= allowed - at.budget.left
        if is_same:
            return None
        if isinstance(old, Input) and isinstance(new, Input):
            change.direction = change.direction or _of_bounds(old, new, change.details)
        if isinstance(new, Requirement | Caution):
            used = closure([new]) & self._changed
            change.through = sorted(rule.id for rule in used)
        if change.parts:
            directions = {part.direction for part in change.parts}
            change.direction = directions.pop() if len(directions) == 1 else "unknown"
        return change

    def _is_same(self, old: Rule, new: Rule, at: Situation) -> bool:
        meanings = self._meanings
        if isinstance(old, Input) and isinstance(new, Input):
            if written.declaration(old) != written.declaration(new):
                return False
            return has_same_safeguards(old, new, at) and all(
                same_value(meanings.of(old, name), meanings.of(new, name), field.type.kind, at)
                for name, field in new.fields.items()
            )
        if isinstance(old, Table) and isinstance(new, Table):
            return _layout(old) == _layout(new) and not written.row_differences(old, new)
        if isinstance(old, Caution) and isinstance(new, Caution):
            return not moves(meanings.formula(old.when), meanings.formula(new.when), at)
        assert isinstance(old, Definition) and isinstance(new, Definition)
        if _signature(old) != _signature(new) or old.every_case != new.every_case:
            return False
        arguments = meanings.parameters(len(new.parameters))
        before, after = (meanings.of(rule, None, arguments) for rule in (old, new))
        # With `every_case`, even a case that cannot hold may be tried.
        return before == after if new.every_case else same_value(before, after, new.type.kind, at)

    def _parts(self, old: Requirement, new: Requirement, at: Situation) -> Iterator[Part]:
        meanings, algebra = self._meanings, self._meanings.algebra
        whens = meanings.formula(old.when), meanings.formula(new.when)
        for move in moves(*whens, at):
            yield _part("where it applies", replace(move, direction=REVERSED[move.direction]))
        if moves(meanings.formula(old.test.valid), meanings.formula(new.test.valid), at):
            yield Part("where it is valid", "unknown")
        tests = meanings.formula(old.test.formula), meanings.formula(new.test.formula)
        if tests[0] == tests[1]:
            return
        names = self._links(old) | self._links(new)
        olds, news = (algebra.operands("and", test) for test in tests)
        for part, applies in at.each(lambda part: part.truth(whens[0]) or part.truth(whens[1])):
            for term, found in paired("and", olds, news, part) if applies else ():
                what = names.get(term) or as_text(new.test.formula.tree)
                yield from (_part(what, move) for move in found)

    def _links(self, rule: Requirement) -> dict[Term | None, str]:
        """The text of each condition that `require` joins with `and` or in a chain."""
        formula = rule.test.formula
        links: dict[Term | None, str] = {}
        waiting = [formula.tree]
        for node in waiting:
            if isinstance(node, tree.Logic) and node.operator == "and":
                waiting += node.operands
            elif isinstance(node, tree.Comparison) and len(node.operators) > 1:
                pairs = zip(node.operators, pairwise(node.operands), strict=True)
                waiting += [tree.Comparison(node.at, (sign,), pair) for sign, pair in pairs]
            else:
                links[self._meanings.formula(replace(formula, tree=node))] = as_text(node)
        return links


def _part(what: str, move: Move) -> Part:
    if move.in_coverage:
        return Part(f"{what}: it may be undetermined for other dossiers than before", "unknown")
    return Part(f"{what}, if {' and '.join(move.where)}" if move.where else what, move.direction)


def _layout(table: Table) -> object:
    keys = [(name, written.measure(type_)) for name, type_ in table.keys.items()]
    columns = {name: written.measure(type_) for name, type_ in table.columns.items()}
    return keys, columns, set(table.interpolated)


def _signature(rule: Definition) -> object:
    return [written.measure(type_) for type_ in (rule.type, *rule.parameters.values())]


def _of_bounds(old: Input, new: Input, details: list[Detail]) -> Direction | None:
    """Tighter if the input accepts fewer values than before, and nothing else about it differs."""
    if [detail.what for detail in details] != ["bounds"]:
        return None
    fields = old.fields[""], new.fields[""]
    if not all(bound.limit.is_Rational for field in fields for bound in field.bounds):
        return "unknown"
    before, after = map(Range.of_field, fields)
    if before == after or before & after not in (before, after):
        return "unknown"
    return "tighter" if before & after == after else "looser"
