"""The decision rules of ILAC G8:09/2019, with a guard band equal to the expanded uncertainty."""

from dataclasses import dataclass, field, replace

from railnorm.assess.calculation import Calculation
from railnorm.assess.propagation import Propagation
from railnorm.assess.spreads import Spread
from railnorm.assess.steps import Step, underlying
from railnorm.formula.runtime.columns import Value
from railnorm.formula.runtime.logic import connect, only_if
from railnorm.formula.runtime.unknown import Reason, Unknown
from railnorm.formula.syntax import tree
from railnorm.formula.syntax.printer import as_text
from railnorm.rules.model import Condition, Formula, Requirement


@dataclass
class MarginUncertainty:
    """A requirement, judged again over all that the inputs may be within their uncertainties."""

    # Whether its test holds everywhere there, and somewhere. Unknown if that cannot be told.
    surely: Value = None
    possibly: Value = None
    spreads: dict[frozenset[tree.Node], Spread] = field(default_factory=dict)
    is_complete: bool = True
    # Unknown unless its `valid`, its evidence and the check's premises hold everywhere there.
    is_founded: Value = True
    # False if only a case that is not taken rests on an uncertainty.
    is_stated: bool = True
    # Why it is not shown to hold, where no margin says so.
    gap: Unknown = field(default_factory=Unknown)


def doubt_of(calculation: Calculation, step: Step) -> MarginUncertainty | None:
    """None if the dossier states no uncertainty for anything that the requirement may rest on."""
    if not (step.is_known and _has_uncertainty(calculation)):
        return None
    rule, propagation = step.rule, Propagation(calculation)
    assert isinstance(rule, Requirement)
    is_guarded = calculation.decision_rule != "simple"
    is_stated = any(below.given and below.given.uncertainty for below in underlying([step]))
    if not (propagation.uncertain_below(rule) if is_guarded else is_stated):
        return None
    test = propagation.test(rule.test.formula)
    doubt = MarginUncertainty(test.surely, test.possibly, dict(propagation.spreads))
    if not is_guarded:
        return replace(doubt, is_complete=propagation.has_all_spreads and bool(doubt.spreads))
    # A margin that is too small must not hide that some value within the band is undefined.
    if test.surely is False and propagation.unbounded and calculation.decision_rule == "non_binary":
        doubt.surely = Unknown.of(propagation.unbounded)
    deciding = doubt.surely if step.value else doubt.possibly
    doubt.is_complete = not isinstance(deciding, Unknown)
    if step.value:
        doubt.is_founded = _is_founded(rule, propagation)
    gaps = [found for found in (deciding, doubt.is_founded) if isinstance(found, Unknown)]
    doubt.gap = _within_uncertainty(Unknown.of(gaps))
    doubt.is_stated = is_stated or deciding is not step.value or bool(gaps)
    return doubt


def may_hold(calculation: Calculation, condition: Formula) -> bool | None:
    """Whether a condition may hold within the guard band. None if no band bears on it."""
    if calculation.decision_rule == "simple" or not _has_uncertainty(calculation):
        return None
    propagation = Propagation(calculation)
    if not any(propagation.uncertain_below(named.rule) for named in condition.references.values()):
        return None
    return propagation.condition(condition).possibly is not False


def decided(holds: bool, doubt: MarginUncertainty | None, rule: str) -> str:
    """A value on the boundary of two zones belongs to the better one."""
    if doubt is None or rule == "simple":
        return "pass" if holds else "fail"
    if not holds:
        is_near = rule == "non_binary" and doubt.possibly is True
        return "conditional_fail" if is_near else "fail"
    # A band without bounds fails too. Otherwise a wider uncertainty could lift a failure.
    if rule == "guard_band" and doubt.surely is not True:
        return "fail"
    if isinstance(doubt.surely, Unknown) or doubt.is_founded is not True:
        return "undetermined"
    return "pass" if doubt.surely else "conditional_pass"


def _has_uncertainty(calculation: Calculation) -> bool:
    return any(given.uncertainty for given in calculation.given.values())


def _is_founded(rule: Requirement, propagation: Propagation) -> Value:
    conditions = [*rule.evidence, *rule.premises]
    if valid := rule.test.valid:
        outside = rule.test.outside or f"valid only where {as_text(valid.tree)}"
        conditions.append(Condition(valid, outside))
    found = (
        only_if(propagation.condition(c.formula).surely, True, c.otherwise) for c in conditions
    )
    return connect("and", list(found))


def _within_uncertainty(gap: Unknown) -> Unknown:
    texts = [reason.text for reason in gap.reasons]
    if gap.needs:
        texts.append("a case may apply that needs more data")
    reasons = (Reason(f"within the uncertainty, {text}") for text in dict.fromkeys(texts))
    return Unknown(gap.needs, tuple(reasons))
