"""Whether two versions of a rule mean the same, and in which direction a requirement moves."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from railnorm.analysis.diff.algebra import Term
from railnorm.analysis.diff.declarations import declaration_parts, input_signature, type_signature
from railnorm.analysis.diff.items import row_differences
from railnorm.analysis.diff.model import ChangePart
from railnorm.analysis.diff.proofs import (
    Shift,
    find_shifts,
    have_same_outcomes,
    is_same_value,
    shifts_by_operand,
)
from railnorm.analysis.diff.safeguards import (
    has_same_safeguards,
    qualifying_parts,
    safeguard_parts,
)
from railnorm.analysis.diff.situations import Situation
from railnorm.analysis.diff.terms import RuleTerms
from railnorm.formula.syntax import tree
from railnorm.formula.syntax.printer import as_text
from railnorm.rules.model import (
    Caution,
    Definition,
    Formula,
    Input,
    Requirement,
    Rule,
    Table,
)


def requirement_parts(old: Requirement, new: Requirement, situation: Situation) -> list[ChangePart]:
    """Each way in which a requirement differs. An empty list is a proof that it is the same."""
    parts = [*_formula_parts(old, new, situation), *safeguard_parts(old, new, situation)]
    parts += declaration_parts(old, new)
    if not parts:
        parts = list(qualifying_parts(old, new, situation))
    return _one_for_each_text(parts)


def _one_for_each_text(parts: list[ChangePart]) -> list[ChangePart]:
    """Parts that read alike become one, which has a direction only if they agree on it."""
    merged: dict[str, ChangePart] = {}
    for part in parts:
        if merged.setdefault(part.what, part) != part:
            merged[part.what] = ChangePart(part.what, "unknown")
    return list(merged.values())


def _formula_parts(
    old: Requirement, new: Requirement, situation: Situation
) -> Iterator[ChangePart]:
    """How `when`, `valid` and `require` differ."""
    terms = situation.terms
    old_when = terms.of_formula(old.when)
    new_when = terms.of_formula(new.when)
    if old_when != new_when and not have_same_outcomes(old_when, new_when, situation):
        for shift in find_shifts(old_when, new_when, situation):
            # A requirement that applies to fewer dossiers is looser.
            yield _describe_shift("where it applies", shift.reverse())
    if find_shifts(terms.of_formula(old.test.valid), terms.of_formula(new.test.valid), situation):
        yield ChangePart("where it is valid", "unknown")

    old_test = terms.of_formula(old.test.formula)
    new_test = terms.of_formula(new.test.formula)
    if old_test == new_test:
        return
    texts = _conjunct_texts(old.test.formula, terms) | _conjunct_texts(new.test.formula, terms)
    olds = terms.algebra.split("and", old_test)
    news = terms.algebra.split("and", new_test)

    def either_applies(branch: Situation) -> bool | None:
        return branch.truth(old_when) or branch.truth(new_when)

    for branch, applies in situation.split_until_settled(either_applies):
        if not applies or have_same_outcomes(old_test, new_test, branch):
            continue
        for conjunct, shifts in shifts_by_operand("and", olds, news, branch):
            what = texts.get(conjunct) or as_text(new.test.formula.tree)
            for shift in shifts:
                yield _describe_shift(what, shift)


def _conjunct_texts(formula: Formula, terms: RuleTerms) -> dict[Term | None, str]:
    """The text of each condition that the formula joins with `and` or in a chain."""
    texts: dict[Term | None, str] = {}
    waiting = [formula.tree]
    for node in waiting:
        if isinstance(node, tree.Logic) and node.operator == "and":
            waiting += node.operands
        elif isinstance(node, tree.Comparison) and len(node.operators) > 1:
            for relation, sides in zip(node.operators, pairwise(node.operands), strict=True):
                waiting.append(tree.Comparison(node.at, (relation,), sides))
        else:
            texts[terms.of_formula(replace(formula, tree=node))] = as_text(node)
    return texts


def _describe_shift(what: str, shift: Shift) -> ChangePart:
    if shift.in_coverage:
        what += ": it may be undetermined for other dossiers than before"
        return ChangePart(what, "unknown")
    if shift.where:
        what += f", if {' and '.join(shift.where)}"
    return ChangePart(what, shift.direction)


def has_same_meaning(old: Rule, new: Rule, situation: Situation) -> bool:
    """Whether two inputs, tables, cautions or values can be shown to mean the same."""
    if isinstance(old, Input) and isinstance(new, Input):
        return _is_same_input(old, new, situation)
    if isinstance(old, Table) and isinstance(new, Table):
        return _table_signature(old) == _table_signature(new) and not row_differences(old, new)
    if isinstance(old, Caution) and isinstance(new, Caution):
        if any(declaration_parts(old, new)):
            return False
        terms = situation.terms
        return not find_shifts(terms.of_formula(old.when), terms.of_formula(new.when), situation)
    assert isinstance(old, Definition) and isinstance(new, Definition)
    return _is_same_definition(old, new, situation)


def _is_same_input(old: Input, new: Input, situation: Situation) -> bool:
    if input_signature(old) != input_signature(new):
        return False
    if not has_same_safeguards(old, new, situation):
        return False
    for column, field in new.fields.items():
        before = situation.terms.of_rule(old, column)
        after = situation.terms.of_rule(new, column)
        if not is_same_value(before, after, field.type.kind, situation):
            return False
    return True


def _is_same_definition(old: Definition, new: Definition, situation: Situation) -> bool:
    if _definition_signature(old) != _definition_signature(new) or old.every_case != new.every_case:
        return False
    arguments = situation.terms.free_arguments(len(new.parameters))
    before = situation.terms.of_rule(old, None, arguments)
    after = situation.terms.of_rule(new, None, arguments)
    if new.every_case:
        # Even a case that cannot hold may be tried.
        return before == after
    return is_same_value(before, after, new.type.kind, situation)


def _table_signature(table: Table) -> object:
    keys = [(name, type_signature(type_)) for name, type_ in table.keys.items()]
    columns = {name: type_signature(type_) for name, type_ in table.columns.items()}
    return keys, columns, set(table.interpolated)


def _definition_signature(rule: Definition) -> object:
    return [type_signature(type_) for type_ in (rule.type, *rule.parameters.values())]
