"""Uses of `given()` by which a dossier gains from leaving a value out."""

from collections.abc import Iterator
from typing import Literal, TypeAlias

from railnorm.analysis.lint.findings import LintFinding
from railnorm.analysis.lint.traps.subformulas import Subformula, one_level_down, roots
from railnorm.formula.syntax import tree
from railnorm.rules.model import Definition, Input, Requirement

# Which result of a condition favours the applicant. In a case's `when`, either may.
_Favoured: TypeAlias = Literal["true", "false", "either", "unknown"]
_OPPOSITE: dict[_Favoured, _Favoured] = {"true": "false", "false": "true"}
_OR_SAY_WHY = "If leaving it out cannot help, say why with `considered:`"


def lint_omissions(rule: Requirement) -> Iterator[LintFinding]:
    """Warns of each `given()` below the requirement that may favour the applicant when false."""
    queue: list[tuple[Subformula, _Favoured]] = []
    queue += [(when, "false") for when in roots(rule, rule.when)]
    queue += [(test, "true") for test in roots(rule, rule.test.formula)]
    seen = set(queue)
    for subformula, favoured in queue:
        # An author's reason covers the entry's own conditions, but not the cases of other values.
        if subformula.owner.considered:
            favoured = "unknown"
        if subformula.calls("given") and favoured in ("false", "either"):
            yield from _lint_given(rule, subformula, favoured)
        fresh = [entry for entry in _step_down(subformula, favoured) if entry not in seen]
        seen.update(fresh)
        queue += fresh


def _step_down(outer: Subformula, favoured: _Favoured) -> Iterator[tuple[Subformula, _Favoured]]:
    """The subformulas one level down, each with the result of it that favours the applicant."""
    rule = outer.named_rule
    if isinstance(rule, Definition):
        for when in roots(rule, *(case.when for case in rule.cases)):
            yield when, "either"
    opposite = _OPPOSITE.get(favoured, favoured)
    match outer.node:
        case tree.Not(operand=operand):
            yield outer.at(operand), opposite
        case tree.Call(function="all", arguments=(tree.Where() as rows,)):
            # The fewer rows are picked, the easier it is for all of them to hold.
            yield outer.at(rows.subject), favoured
            yield outer.at(rows.condition), opposite
        case _:
            passes_truth_on = outer.kind == "truth" and not isinstance(outer.node, tree.Comparison)
            for inner in one_level_down(outer):
                yield inner, favoured if passes_truth_on else "unknown"


def _lint_given(rule: Requirement, test: Subformula, favoured: _Favoured) -> Iterator[LintFinding]:
    name = test.first_child()
    if favoured == "either":
        if isinstance(name.named_rule, Input) and name.named_rule.is_limit:
            return  # Without the applicant's limit, the rule's own holds.
        message = f"leaving `{name}` out chooses a case, and `{rule.name}` rests on it"
        fix = "remove `given()`, and add `every_case: yes` so that the cases must agree"
    else:
        effect = "switches off" if test.formula is rule.when else "can help to pass"
        message = f"leaving `{name}` out {effect} `{rule.name}`"
        fix = "remove `given()`, so that the result is undetermined without the value"
    span = test.formula.written.span
    yield LintFinding("left out", test.owner, message, span, f"{fix}. {_OR_SAY_WHY}", str(name))
