"""Which of a dossier's deviations take effect, and the values that each covers."""

from dataclasses import dataclass, field

from railnorm.assess.calculation import Calculation
from railnorm.assess.comparisons import comparisons_in
from railnorm.assess.limit_checks import LimitCheck
from railnorm.assess.outcome import Outcome, single_outcome
from railnorm.assess.variants import without
from railnorm.assess.worst_case import cross_checked, outcome_of, subsets
from railnorm.base.diagnostics import error, listed
from railnorm.base.nodes import Mapping, Node, Scalar
from railnorm.dossier.deviations import Concession
from railnorm.formula.runtime import series
from railnorm.formula.runtime.arithmetic import compare
from railnorm.formula.runtime.columns import Value, is_series, to_scalar
from railnorm.formula.runtime.logic import connect, negate
from railnorm.formula.runtime.readout import readout
from railnorm.formula.runtime.segments import Segments
from railnorm.formula.runtime.unknown import Unknown
from railnorm.formula.syntax.printer import as_text
from railnorm.quantities.numbers import Convention
from railnorm.quantities.quantity import read_quantity

_OPEN_TO_CONCESSION = ("fail", "conditional_fail", "conditional_pass")
# How a value must stand to the conceded one, by the first sign of the limit that it breaks.
_NO_WORSE = {"<": "<=", ">": ">="}


@dataclass(frozen=True)
class Granted:
    """A deviation that takes effect, with the comparisons that it covers."""

    concession: Concession
    # Each with the outcome that it belongs to: cross-checked inputs give several.
    covered: list[tuple[Outcome, LimitCheck]]


@dataclass
class Concessions:
    """An item's deviations, each under the id of its requirement."""

    granted: dict[str, Granted] = field(default_factory=dict)
    # Why each of the others has no effect, as a sentence.
    void: dict[str, str] = field(default_factory=dict)


def concessions_of(
    calculation: Calculation,
    outcomes: list[Outcome],
    recorded: list[Concession],
    convention: Convention,
) -> Concessions:
    by_id = {outcome.requirement.id: outcome for outcome in outcomes}
    found = Concessions()
    for concession in recorded:
        id_ = concession.requirement.choice(by_id, "requirement")
        outcome, why_not = by_id[id_], ""
        is_repeated = id_ in found.granted or id_ in found.void
        if is_repeated and outcome.status in _OPEN_TO_CONCESSION:
            raise error(f"{id_} has two deviations", concession.requirement.span, "keep one")
        if outcome.requirement.advisory:
            why_not = "that is only advice"
        elif outcome.status not in _OPEN_TO_CONCESSION:
            why_not = f"its status is {outcome.status.replace('_', ' ')}"
        else:
            unmet = _unmet(calculation, outcome)
            if concession.value:
                why_not = _beyond(concession.value, unmet, convention)
            if not why_not:
                found.granted[id_] = Granted(concession, unmet)
        if why_not:
            found.void[id_] = f"The deviation on {id_} has no effect: {why_not}."
    return found


def _unmet(calculation: Calculation, outcome: Outcome) -> list[tuple[Outcome, LimitCheck]]:
    """The comparisons that keep it from passing, the governing one first.

    A stated value that is conceded must not hide a worse one that follows from the other data,
    so each reading of the cross-checked inputs counts.
    """
    rule, readings = outcome.requirement, [outcome]
    for left_out in subsets(cross_checked(calculation, rule), rule):
        variant = without(calculation, left_out)
        reading = single_outcome(variant, rule)
        readings.append(outcome_of(variant, rule) if reading.status == "undetermined" else reading)
    found = []
    for reading in readings:
        if reading.status not in ("pass", "not_applicable") and reading.governing:
            others = [gauge for gauge in reading.gauges if gauge.holds is not True]
            found += [(reading, gauge) for gauge in (reading.governing, *others)]
    return found


def _beyond(value: Node, unmet: list[tuple[Outcome, LimitCheck]], convention: Convention) -> str:
    """Why the conceded value does not cover these comparisons. Empty if it does."""
    if not unmet:
        return "the requirement has no single value to bind it to"
    subjects = list(dict.fromkeys(as_text(gauge.subject) for _, gauge in unmet))
    if isinstance(value, Mapping):
        by_subject = {key.text: node.scalar() for key, node in value}
    elif len(subjects) == 1:
        by_subject = {subjects[0]: value.scalar()}
    else:
        names = listed(subjects)
        return f"it concedes one value, and needs one under the name of each of {names}"
    for outcome, gauge in unmet:
        subject = as_text(gauge.subject)
        if subject not in by_subject:
            return f"it concedes no value for {subject}"
        written = by_subject[subject]
        if isinstance(gauge.value, Unknown):
            return f"it concedes {written.text}, and {subject} is not known"
        conceded = _read(written, gauge, convention)
        if not _is_covered(gauge, conceded):
            return (
                f"it concedes {written.text}, and {subject} is {readout(gauge.value, gauge.unit)}"
            )
        if gauge.rows_failing > 1 and not _covers_every_row(outcome, gauge, conceded):
            return (
                f"it concedes {written.text}, and not every failing row of {subject} is within that"
            )
    return ""


def _read(written: Scalar, gauge: LimitCheck, convention: Convention) -> Value:
    if isinstance(gauge.value, bool):
        return written.truth()
    if isinstance(gauge.value, str):
        is_same = written.text.casefold() == gauge.value.casefold()
        return gauge.value if is_same else written.text
    with written.located():
        return read_quantity(written.text, gauge.unit, convention)


def _is_covered(gauge: LimitCheck, conceded: Value) -> bool:
    """Whether the value is the conceded one, or lies between that and the limit that it breaks."""
    if isinstance(gauge.value, bool | str):
        return bool(gauge.value == conceded)
    if gauge.limits[0][0][0] not in _NO_WORSE:
        return compare("==", gauge.value, conceded) is True
    broken = [sign for sign, limit in gauge.limits if compare(sign, gauge.value, limit) is not True]
    if not broken:
        # It fails by its uncertainty alone, at the limit that is nearest.
        ends = zip(gauge.limits, gauge.limit_nodes, strict=True)
        broken = [sign for (sign, _), node in ends if node is gauge.nearest_limit]
    within = [compare(_NO_WORSE[sign[0]], gauge.value, conceded) is True for sign in broken]
    return bool(within) and all(within)


def _covers_every_row(outcome: Outcome, gauge: LimitCheck, conceded: Value) -> bool:
    """A gauge shows one row. Another may break the other limit, or a limit that varies."""
    working = outcome.step.workings[0]
    seen = working.seen
    for part in comparisons_in(working.formula):
        if part.subject is not gauge.subject or not part.over:
            continue
        values, within = seen[part.subject], []
        for sign, limit in part.ends:
            is_no_worse = compare(_NO_WORSE.get(sign[0], "=="), values, conceded)
            within.append(connect("or", [compare(sign, values, seen[limit]), is_no_worse]))
        condition = seen[part.over.condition]
        is_met = condition if part.over.wanted else negate(condition)
        rows = connect("or", [is_met, connect("and", within)])
        if is_series(rows):
            rows = to_scalar(series.holds_everywhere(Segments.whole(rows), rows))
        if rows is not True:
            return False
    return True
