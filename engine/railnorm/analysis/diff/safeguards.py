"""How a requirement changes through what stands beside its formulas.

That is its evidence, whether it is advice, and the cross-checks and open cases below it.
"""

from collections.abc import Iterator

from railnorm.analysis.diff.meanings import Meanings
from railnorm.analysis.diff.model import Part
from railnorm.analysis.diff.proofs import REVERSED, moves, paired
from railnorm.analysis.diff.situations import Situation
from railnorm.analysis.symbolic import Term
from railnorm.rules.model import Definition, Input, Requirement, Rule, closure


def safeguard_parts(old: Requirement, new: Requirement, at: Situation) -> Iterator[Part]:
    if old.advisory and not new.advisory:
        yield Part("it now counts in the verdict", "tighter")
    elif new.advisory and not old.advisory:
        yield Part("it is now only advice", "looser")
    olds, news = (_evidence(rule, at.meanings) for rule in (old, new))
    for _, found in paired("and", olds, news, at):
        yield from (Part("the evidence that a pass needs", move.direction) for move in found)
    if _named_evidence(old, at.meanings) != _named_evidence(new, at.meanings):
        yield Part("the evidence of a requirement that it names", "unknown")
    yield from _cross_check_parts(old, new, at)
    if _open_cases(old, at.meanings) != _open_cases(new, at.meanings):
        yield Part("the cases that are tried while a value is missing", "unknown")


def qualifying_parts(old: Requirement, new: Requirement, at: Situation) -> Iterator[Part]:
    """The changes that move no status, but what a pass says or whether it can be approved."""
    before, after = _inputs(old), _inputs(new)
    for path in sorted(before.keys() & after):
        marks = [{_marks(rule, at.meanings) for rule in inputs[path]} for inputs in (before, after)]
        if marks[0] != marks[1]:
            yield Part(f"what qualifies a pass that rests on {path}, but no status", "unknown")


def has_same_safeguards(old: Input, new: Input, at: Situation) -> bool:
    meanings = at.meanings
    if _marks(old, meanings) != _marks(new, meanings):
        return False
    return not moves(_checked_where(old, meanings), _checked_where(new, meanings), at)


def _marks(rule: Input, meanings: Meanings) -> tuple[str, Term, bool]:
    return rule.sets_limit if rule.is_limit else "", meanings.formula(rule.replaces), rule.per_item


def _evidence(rule: Requirement, meanings: Meanings) -> tuple[Term, ...]:
    terms = (meanings.formula(condition.formula) for condition in rule.evidence)
    operands = (one for term in terms for one in meanings.algebra.operands("and", term))
    return tuple(dict.fromkeys(operands))


def _named_evidence(rule: Requirement, meanings: Meanings) -> set[Term]:
    named = (one for one in _in_order(rule) if isinstance(one, Requirement) and one is not rule)
    return {term for one in named for term in _evidence(one, meanings)}


def _cross_check_parts(old: Requirement, new: Requirement, at: Situation) -> Iterator[Part]:
    """One more variant can only worsen the status, unless it makes the requirement apply."""
    before, after = _inputs(old), _inputs(new)
    whens = (rule.when for rule in (old, new) if rule.when)
    named = (reference.rule for when in whens for reference in when.references.values())
    deciding_if_it_applies = {rule.path for rule in closure(named) if isinstance(rule, Input)}
    for path in sorted(before.keys() & after):
        olds, news = (
            {_checked_where(rule, at.meanings) for rule in inputs[path]}
            for inputs in (before, after)
        )
        what = f"where a stated {path} is also assessed by its default"
        if olds == news:
            continue
        if len(olds) > 1 or len(news) > 1:
            yield Part(what, "unknown")
            continue
        for move in moves(olds.pop(), news.pop(), at):
            is_unknown = path in deciding_if_it_applies
            yield Part(what, "unknown" if is_unknown else REVERSED[move.direction])


def _checked_where(rule: Input, meanings: Meanings) -> Term:
    if rule.cross_check:
        return meanings.formula(rule.cross_check)
    return meanings.algebra.constant(rule.sets_limit == "stricter_only")


def _open_cases(rule: Requirement, meanings: Meanings) -> set[Term]:
    """Any change in them counts: a case is tried even where a proof would rule it out."""
    values = (one for one in _in_order(rule) if isinstance(one, Definition) and one.every_case)
    return {meanings.of(value) for value in values}


def _inputs(requirement: Requirement) -> dict[str, list[Input]]:
    """Those below it, by path."""
    found: dict[str, list[Input]] = {}
    for rule in _in_order(requirement):
        if isinstance(rule, Input):
            found.setdefault(rule.path, []).append(rule)
    return found


def _in_order(requirement: Requirement) -> list[Rule]:
    return sorted(closure([requirement]), key=lambda rule: rule.id)
