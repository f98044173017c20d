"""How a requirement changes through what stands beside its formulas.

That is its evidence, its named rows, whether it is advice, and the cross-checks and open cases
below it.
"""

from collections.abc import Hashable, Iterator

from railnorm.analysis.diff.algebra import Term
from railnorm.analysis.diff.declarations import inputs_on_shared_paths
from railnorm.analysis.diff.model import REVERSED, ChangePart
from railnorm.analysis.diff.proofs import find_shifts, shifts_by_operand
from railnorm.analysis.diff.situations import Situation
from railnorm.analysis.diff.terms import RuleTerms
from railnorm.rules.model import Definition, Input, Requirement, Rule, closure


def safeguard_parts(
    old: Requirement, new: Requirement, situation: Situation
) -> Iterator[ChangePart]:
    """The changes beside the formulas that can move a status or the verdict."""
    terms = situation.terms
    if old.advisory and not new.advisory:
        yield ChangePart("it now counts in the verdict", "tighter")
    elif new.advisory and not old.advisory:
        yield ChangePart("it is now only advice", "looser")
    old_evidence = _evidence(old, terms)
    new_evidence = _evidence(new, terms)
    for _, shifts in shifts_by_operand("and", old_evidence, new_evidence, situation):
        for shift in shifts:
            yield ChangePart("the evidence that a pass needs", shift.direction)
    if _evidence_below(old, terms) != _evidence_below(new, terms):
        yield ChangePart("the evidence of a requirement that it names", "unknown")
    if _row_names(old, terms) != _row_names(new, terms):
        yield ChangePart("the rows that each get a status", "unknown")
    yield from _cross_check_parts(old, new, situation)
    if _values_with_every_case(old, terms) != _values_with_every_case(new, terms):
        yield ChangePart("the cases that are tried while a value is missing", "unknown")


def qualifying_parts(
    old: Requirement, new: Requirement, situation: Situation
) -> Iterator[ChangePart]:
    """The changes that move no status, but what a pass says or whether it can be approved."""
    for path, old_inputs, new_inputs in inputs_on_shared_paths(old, new):
        before = {_qualifiers(rule, situation.terms) for rule in old_inputs}
        after = {_qualifiers(rule, situation.terms) for rule in new_inputs}
        if before != after:
            what = f"what qualifies a pass that rests on {path}, but no status"
            yield ChangePart(what, "unknown")


def has_same_safeguards(old: Input, new: Input, situation: Situation) -> bool:
    """Whether two inputs qualify a pass alike, and are cross-checked for the same dossiers."""
    terms = situation.terms
    if _qualifiers(old, terms) != _qualifiers(new, terms):
        return False
    before = _where_cross_checked(old, terms)
    after = _where_cross_checked(new, terms)
    return not find_shifts(before, after, situation)


def _qualifiers(rule: Input, terms: RuleTerms) -> Hashable:
    """The keys of an input that qualify a pass which rests on it."""
    sets_limit = rule.sets_limit if rule.is_limit else ""
    return sets_limit, terms.of_formula(rule.replaces), rule.per_item


def _row_names(rule: Requirement, terms: RuleTerms) -> Term | None:
    return terms.of_formula(rule.for_each) if rule.for_each else None


def _evidence(rule: Requirement, terms: RuleTerms) -> tuple[Term, ...]:
    """The conditions that its evidence joins with `and`, each once."""
    conjuncts: list[Term] = []
    for condition in rule.evidence:
        conjuncts += terms.algebra.split("and", terms.of_formula(condition.formula))
    return tuple(dict.fromkeys(conjuncts))


def _evidence_below(requirement: Requirement, terms: RuleTerms) -> set[Term]:
    """The evidence of the other requirements on which it depends."""
    conjuncts: set[Term] = set()
    for rule in _rules_below(requirement):
        if isinstance(rule, Requirement) and rule is not requirement:
            conjuncts.update(_evidence(rule, terms))
    return conjuncts


def _cross_check_parts(
    old: Requirement, new: Requirement, situation: Situation
) -> Iterator[ChangePart]:
    """How the cross-checks of the inputs below a requirement differ.

    One more variant can only worsen the status, unless it makes the requirement apply.
    """
    read_by_when = _paths_read_by_when(old) | _paths_read_by_when(new)
    for path, old_inputs, new_inputs in inputs_on_shared_paths(old, new):
        before = {_where_cross_checked(rule, situation.terms) for rule in old_inputs}
        after = {_where_cross_checked(rule, situation.terms) for rule in new_inputs}
        if before == after:
            continue
        what = f"where a stated {path} is also assessed by its default"
        if len(before) > 1 or len(after) > 1:
            yield ChangePart(what, "unknown")
            continue
        for shift in find_shifts(before.pop(), after.pop(), situation):
            yield ChangePart(what, "unknown" if path in read_by_when else REVERSED[shift.direction])


def _paths_read_by_when(requirement: Requirement) -> set[str]:
    if requirement.when is None:
        return set()
    named = [reference.rule for reference in requirement.when.references.values()]
    return {rule.path for rule in closure(named) if isinstance(rule, Input)}


def _where_cross_checked(rule: Input, terms: RuleTerms) -> Term:
    """The condition under which a stated value is also assessed by its default."""
    if rule.cross_check:
        return terms.of_formula(rule.cross_check)
    return terms.algebra.constant(rule.sets_limit == "stricter_only")


def _values_with_every_case(requirement: Requirement, terms: RuleTerms) -> set[Term]:
    """The terms of the values below it that have `every_case`.

    Any change in them counts: a case is tried even where a proof would rule it out.
    """
    values = set()
    for rule in _rules_below(requirement):
        if isinstance(rule, Definition) and rule.every_case:
            values.add(terms.of_rule(rule))
    return values


def _rules_below(requirement: Requirement) -> list[Rule]:
    """The requirement and all that it depends on, in an order that is the same in every run."""
    return sorted(closure([requirement]), key=lambda rule: rule.id)
