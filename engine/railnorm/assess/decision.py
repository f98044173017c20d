"""The decision rules of ILAC G8:09/2019, with a guard band equal to the expanded uncertainty."""

from dataclasses import dataclass, field, replace
from typing import Literal

from railnorm.assess import sentences
from railnorm.assess.band_sources import has_uncertainty
from railnorm.assess.calculation import Calculation, reason_if_invalid
from railnorm.assess.expanded_uncertainty import ExpandedUncertainty
from railnorm.assess.propagation import Propagation
from railnorm.assess.steps import Step, with_steps_below
from railnorm.formula.runtime.columns import Value
from railnorm.formula.runtime.logic import and_or, only_if
from railnorm.formula.runtime.unknown import Reason, Unknown
from railnorm.formula.syntax import tree
from railnorm.rules.model import Condition, Formula, Requirement


@dataclass
class MarginUncertainty:
    """A requirement, judged again over all that the inputs may be within their uncertainties."""

    # Whether its test holds everywhere there, and somewhere. Unknown if that cannot be told.
    surely: Value = field(default_factory=Unknown)
    possibly: Value = field(default_factory=Unknown)
    # For the two sides of each comparison, the expanded uncertainty of its margin.
    expanded_uncertainties: dict[frozenset[tree.Node], ExpandedUncertainty] = field(
        default_factory=dict
    )
    # False if the uncertainty could not be carried all the way to the result.
    is_complete: bool = True
    # Unknown unless its `valid`, its evidence and the check's premises hold everywhere there.
    conditions_hold: Value = True
    # False if only a case that is not taken rests on an uncertainty.
    is_stated: bool = True
    # Why it is not shown to hold, where no margin says so.
    gap: Unknown = field(default_factory=Unknown)
    # The conditions of `all` and `any` in which a row that may come or go keeps it from passing.
    with_deciding_row: frozenset[tree.Node] = frozenset()
    # If there are any: each series with all the rows that `where` may keep.
    with_possible_rows: dict[tree.Node, Value] = field(default_factory=dict)


def uncertainty_of(calculation: Calculation, step: Step) -> MarginUncertainty | None:
    """Carries the stated uncertainties to a requirement that has a result.

    None if the dossier states no uncertainty for anything that the requirement may rest on.
    """
    if not (step.is_known and _has_uncertainty(calculation)):
        return None
    rule = step.rule
    assert isinstance(rule, Requirement)
    propagation = Propagation(calculation)
    is_guarded = calculation.decision_rule != "simple"
    may_rest_on_one = bool(propagation.uncertain_below(rule))
    givens = [below.given for below in with_steps_below([step]) if below.given]
    is_stated = may_rest_on_one and any(map(has_uncertainty, givens))
    # Under a guard band, a case that is not taken as stated may be taken within the uncertainty.
    is_reached = may_rest_on_one if is_guarded else is_stated
    if not is_reached:
        return None

    test = propagation.test(rule.test.formula)
    uncertainty = MarginUncertainty(
        test.surely, test.possibly, dict(propagation.expanded_uncertainties)
    )
    if not is_guarded:
        uncertainty.is_complete = propagation.has_all_uncertainties and bool(
            uncertainty.expanded_uncertainties
        )
        return uncertainty

    # A margin that is too small must not hide that some value within the band is undefined.
    if test.surely is False and propagation.unbounded and calculation.decision_rule == "non_binary":
        uncertainty.surely = Unknown.of(propagation.unbounded)
    deciding = uncertainty.surely if step.value else uncertainty.possibly
    uncertainty.is_complete = not isinstance(deciding, Unknown)
    is_overturned = uncertainty.is_complete and deciding is not step.value
    is_felt = is_overturned and (step.value or calculation.decision_rule == "non_binary")
    deciding_rows = dict(propagation.deciding_rows) if is_felt else {}
    if step.value and deciding_rows:
        uncertainty.with_deciding_row = frozenset(deciding_rows)
        uncertainty.with_possible_rows = dict(propagation.with_possible_rows)
    if step.value:
        uncertainty.conditions_hold = _conditions_surely_hold(rule, propagation)
    truths = (deciding, uncertainty.conditions_hold)
    gaps = [truth for truth in truths if isinstance(truth, Unknown)]
    uncertainty.gap = _within_uncertainty(Unknown.of([*gaps, *deciding_rows.values()]))
    uncertainty.is_stated = is_stated or deciding is not step.value or bool(gaps)
    return uncertainty


def uncertainty_of_rows(calculation: Calculation, step: Step) -> MarginUncertainty | None:
    """The same for a requirement with `for_each`, whose `surely` and `possibly` then have rows.

    None unless a guard band bears on them.
    """
    if calculation.decision_rule == "simple" or not _has_uncertainty(calculation):
        return None
    rule = step.rule
    assert isinstance(rule, Requirement)
    propagation = Propagation(calculation)
    is_unknown = isinstance(step.workings[0].seen[rule.row_condition], Unknown)
    if is_unknown or not propagation.uncertain_below(rule):
        return None
    test = propagation.test(replace(rule.test.formula, tree=rule.row_condition))
    conditions_hold = _conditions_surely_hold(rule, propagation)
    return MarginUncertainty(test.surely, test.possibly, conditions_hold=conditions_hold)


def may_hold(calculation: Calculation, condition: Formula) -> bool | None:
    """Whether a condition may hold within the guard band. None if no band bears on it."""
    if calculation.decision_rule == "simple" or not _has_uncertainty(calculation):
        return None
    propagation = Propagation(calculation)
    if not any(propagation.uncertain_below(named.rule) for named in condition.references.values()):
        return None
    return propagation.condition(condition).possibly is not False


def decide(
    holds: bool, uncertainty: MarginUncertainty | None, decision_rule: str
) -> Literal["fail", "conditional_fail", "undetermined", "conditional_pass", "pass"]:
    """The status of a requirement that holds, or does not hold, for the values as stated.

    A value on the boundary of two zones belongs to the better one.
    """
    if uncertainty is None or decision_rule == "simple":
        return "pass" if holds else "fail"
    if not holds:
        is_near = decision_rule == "non_binary" and uncertainty.possibly is True
        return "conditional_fail" if is_near else "fail"
    # A band without bounds fails too. Otherwise a wider uncertainty could lift a failure.
    if decision_rule == "guard_band" and uncertainty.surely is not True:
        return "fail"
    if isinstance(uncertainty.surely, Unknown) or uncertainty.conditions_hold is not True:
        return "undetermined"
    return "pass" if uncertainty.surely else "conditional_pass"


def _has_uncertainty(calculation: Calculation) -> bool:
    return any(map(has_uncertainty, calculation.given.values()))


def _conditions_surely_hold(rule: Requirement, propagation: Propagation) -> Value:
    """True if its evidence, premises and `valid` hold throughout, and otherwise unknown."""
    conditions = [*rule.evidence, *rule.premises]
    valid = rule.test.valid
    if valid:
        conditions.append(Condition(valid, reason_if_invalid(valid, rule.test.outside)))
    truths = []
    for condition in conditions:
        surely = propagation.condition(condition.formula).surely
        truths.append(only_if(surely, True, condition.otherwise))
    return and_or("and", truths)


def _within_uncertainty(gap: Unknown) -> Unknown:
    """The same gap, with reasons that say that it is not there for the values as stated."""
    texts = [reason.text for reason in gap.reasons]
    if gap.needs:
        texts.append(sentences.CASE_NEEDS_DATA())
    reasons = [Reason(sentences.WITHIN_UNCERTAINTY(reason=text)) for text in dict.fromkeys(texts)]
    return Unknown(gap.needs, tuple(reasons))
