"""Uses of `given()` by which a dossier gains from leaving a value out."""

from collections.abc import Iterator
from typing import Literal, TypeAlias

from railnorm.analysis.lint.findings import Finding
from railnorm.analysis.lint.traps.reach import Part, inside, whole
from railnorm.formula.syntax import tree
from railnorm.rules.model import Definition, Input, Requirement

# Which result of a condition favours the applicant. In a case's `when`, either may.
_Favoured: TypeAlias = Literal["true", "false", "either", "unknown"]
_OPPOSITE: dict[_Favoured, _Favoured] = {"true": "false", "false": "true"}
_OR_SAY_WHY = "If leaving it out cannot help, say why with `considered:`"


def lint_omissions(rule: Requirement) -> Iterator[Finding]:
    waiting: list[tuple[Part, _Favoured]] = [(part, "false") for part in whole(rule, rule.when)]
    waiting += [(part, "true") for part in whole(rule, rule.test.formula)]
    seen = set(waiting)
    for part, outer in waiting:
        # An author's reason covers the entry's own conditions, but not the cases of other values.
        favoured: _Favoured = "unknown" if part.owner.considered else outer
        if part.calls("given") and favoured in ("false", "either"):
            yield from _warning(rule, part, favoured)
        fresh = [one for one in _followed(part, favoured) if one not in seen]
        seen.update(fresh)
        waiting += fresh


def _followed(part: Part, favoured: _Favoured) -> Iterator[tuple[Part, _Favoured]]:
    node, opposite = part.node, _OPPOSITE.get(favoured, favoured)
    if isinstance(rule := part.named, Definition):
        yield from ((when, "either") for when in whole(rule, *(c.when for c in rule.cases)))
    if isinstance(node, tree.Not):
        yield part.at(node.operand), opposite
    elif part.calls("all") and isinstance(rows := next(node.children()), tree.Where):
        yield part.at(rows.subject), favoured
        yield part.at(rows.condition), opposite
    else:
        is_truth = part.type and part.type.kind == "truth"
        keeps = is_truth and not isinstance(node, tree.Comparison)
        yield from ((one, favoured if keeps else "unknown") for one in inside(part))


def _warning(rule: Requirement, test: Part, favoured: _Favoured) -> Iterator[Finding]:
    name = test.at(next(test.node.children()))
    if favoured == "either":
        if isinstance(name.named, Input) and name.named.is_limit:
            return  # Without the applicant's limit, the rule's own holds.
        message = f"leaving `{name}` out chooses a case, and `{rule.name}` rests on it"
        fix = "remove `given()`, and add `every_case: yes` so that the cases must agree"
    else:
        effect = "switches off" if test.formula is rule.when else "can help to pass"
        message = f"leaving `{name}` out {effect} `{rule.name}`"
        fix = "remove `given()`, so that the result is undetermined without the value"
    span = test.formula.written.span
    yield Finding("left out", test.owner, message, span, f"{fix}. {_OR_SAY_WHY}", str(name))
