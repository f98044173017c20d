"""Which of a dossier's deviations take effect, and the values that each covers."""

from dataclasses import dataclass, field
from fractions import Fraction
from typing import TypeAlias

from railnorm.assess import sentences
from railnorm.assess.calculation import Calculation
from railnorm.assess.comparisons import comparisons_in
from railnorm.assess.limit_checks import LimitCheck
from railnorm.assess.outcome import Outcome, guard_bands_of, single_outcome
from railnorm.assess.required_variants import CROSS_CHECKS, PART_VARIANTS
from railnorm.assess.rows import checks_in_row
from railnorm.assess.steps import with_steps_below
from railnorm.assess.worst_case import outcome_of, outcomes_in_open_cases
from railnorm.base.diagnostics import error, list_names
from railnorm.base.nodes import Mapping, Node, Scalar
from railnorm.dossier.deviations import Concession
from railnorm.formula.runtime.arithmetic import compare
from railnorm.formula.runtime.columns import Column, Value, is_series, to_scalar
from railnorm.formula.runtime.logic import and_or, negate
from railnorm.formula.runtime.readout import readout
from railnorm.formula.runtime.segments import Segments
from railnorm.formula.runtime.series import all_in_segments
from railnorm.formula.runtime.unknown import Unknown
from railnorm.formula.syntax.printer import as_text
from railnorm.formula.uncertainty.bands import has_unknown
from railnorm.quantities.dates import day_number, read_date
from railnorm.quantities.numbers import Convention
from railnorm.quantities.quantity import read_quantity

# Comparisons, each with the outcome that it belongs to: cross-checked inputs give several.
_Checks: TypeAlias = list[tuple[Outcome, LimitCheck]]

_OPEN_TO_CONCESSION = ("fail", "conditional_fail", "conditional_pass")
_MET = ("pass", "not_applicable")
# How a value must stand to the conceded one, by the first sign of the limit that it breaks.
_NO_WORSE = {"<": "<=", ">": ">="}


@dataclass(frozen=True)
class GrantedConcession:
    """A deviation that takes effect, with the comparisons that it covers."""

    concession: Concession
    covered: _Checks


@dataclass
class Concessions:
    """An item's deviations, each under the id of its requirement."""

    granted: dict[str, GrantedConcession] = field(default_factory=dict)
    # Why each of the others has no effect, as a sentence.
    void: dict[str, str] = field(default_factory=dict)


def concessions_of(
    calculation: Calculation,
    outcomes: list[Outcome],
    recorded: list[Concession],
    convention: Convention,
) -> Concessions:
    """Sorts the deviations that are recorded for an item into the granted and the void."""
    by_id = {outcome.requirement.id: outcome for outcome in outcomes}
    concessions = Concessions()
    for concession in recorded:
        id_ = concession.requirement.choice(by_id, "requirement")
        outcome = by_id[id_]
        is_repeated = id_ in concessions.granted or id_ in concessions.void
        if is_repeated and outcome.status in _OPEN_TO_CONCESSION:
            raise error(f"{id_} has two deviations", concession.requirement.span, "keep one")
        why_not = ""
        if outcome.requirement.advisory:
            why_not = sentences.ONLY_ADVICE()
        elif outcome.status not in _OPEN_TO_CONCESSION:
            why_not = sentences.STATUS_NOT_CONCEDABLE(status=outcome.status.replace("_", " "))
        elif outcome.requirement.for_each:
            by_row = _unmet_rows(outcome)
            why_not = _why_rows_not_covered(concession.value, outcome, by_row, convention)
            if not why_not:
                covered = [one for checks in by_row.values() for one in checks]
                concessions.granted[id_] = GrantedConcession(concession, covered)
        elif _has_row_without_data(outcome):
            why_not = sentences.ROW_LACKS_DATA()
        else:
            unmet = _unmet_checks(calculation, outcome)
            if concession.value:
                why_not = _why_not_covered(concession.value, unmet, convention)
            if not why_not:
                concessions.granted[id_] = GrantedConcession(concession, unmet)
        if why_not:
            sentence = sentences.DEVIATION_HAS_NO_EFFECT(requirement=id_, reason=why_not)
            concessions.void[id_] = sentence
    return concessions


def _has_row_without_data(outcome: Outcome) -> bool:
    """Whether a failure hides a row that an empty cell, or a part without a value, leaves open."""
    columns: list[Column] = []
    for step in with_steps_below([outcome.step]):
        if step.given and isinstance(step.given.value, dict):
            columns += step.given.value.values()
    if not any(map(has_unknown, columns)):
        return False
    working = outcome.step.workings[0]
    for comparison in comparisons_in(working.formula):
        if comparison.over and has_unknown(working.seen[comparison.over.condition]):
            return True
    return False


def _unmet_checks(calculation: Calculation, outcome: Outcome) -> _Checks:
    """The comparisons that keep the requirement from passing, the governing one first.

    A stated value that is conceded must not hide a worse one that follows from the other data,
    so each variant of the cross-checked inputs counts, and each of a product's parts.
    """
    rule = outcome.requirement
    outcomes = [outcome]
    cross_checked = CROSS_CHECKS.expand(calculation, rule, [calculation])
    for variant in PART_VARIANTS.expand(calculation, rule, cross_checked):
        in_variant = single_outcome(variant, rule)
        if in_variant.status == "undetermined":
            in_variant = outcome_of(variant, rule)
        outcomes.append(in_variant)
    unmet = []
    for one in outcomes:
        if one.status in ("pass", "not_applicable"):
            continue
        governing = one.governing
        if governing:
            unmet.append((one, governing))
            unmet += [(one, check) for check in one.limit_checks if check.holds is not True]
    return unmet


def _unmet_rows(outcome: Outcome) -> dict[str, _Checks]:
    """By its label, each row that does not pass, with what it misses in any variant."""
    unmet: dict[str, _Checks] = {row.label: [] for row in outcome.rows if row.status not in _MET}
    for variant in outcome.worst_over:
        for one in outcomes_in_open_cases(variant, outcome.requirement):
            bands = guard_bands_of(one.calculation, one.uncertainty)
            for index, row in enumerate(one.rows):
                if row.status in _MET or row.label not in unmet:
                    continue
                checks = checks_in_row(one.step, index, bands)
                missed = [check for check in checks if not _is_cleared(check)]
                unmet[row.label] += [(one, check) for check in missed or checks]
    return unmet


def _is_cleared(check: LimitCheck) -> bool:
    """Whether it holds, and by no less than its guard band."""
    return check.holds is True and (check.margin is None or check.to_spare >= 0)


def _why_rows_not_covered(
    value: Node | None, outcome: Outcome, by_row: dict[str, _Checks], convention: Convention
) -> str:
    """Why a deviation does not cover these rows. It must name each, unless there is only one."""
    for row in outcome.rows:
        if row.status == "undetermined":
            return sentences.ROW_NOT_CONCEDABLE(label=row.label)
    names = outcome.step.row_names
    if names and isinstance(names.are_clear, Unknown):
        return sentences.ROWS_NOT_TOLD_APART()
    by_name: dict[str, _Checks] = {}
    for label, unmet in by_row.items():
        if not unmet:
            return sentences.NO_VALUE_TO_BIND()
        subjects = [as_text(check.subject) for _, check in unmet]
        for subject, one in zip(subjects, unmet, strict=True):
            name = label
            if len(set(subjects)) > 1:
                name = sentences.SUBJECT_OF_ROW(subject=subject, label=label)
            by_name.setdefault(name, []).append(one)

    conceded: dict[str, Node] = {}
    if isinstance(value, Mapping):
        conceded = {key.text: node for key, node in value}
    elif value and len(by_name) == 1:
        conceded = dict.fromkeys(by_name, value)
    lacking = [name for name in by_name if name not in conceded]
    if lacking or not by_name:
        return sentences.NEEDS_VALUE_FOR_ROWS(labels=list_names(lacking))
    for name, unmet in by_name.items():
        why_not = _why_not_covered(conceded[name], unmet, convention)
        if why_not:
            return sentences.IN_ROW(label=name, reason=why_not)
    return ""


def _why_not_covered(value: Node, unmet: _Checks, convention: Convention) -> str:
    """Why the conceded value does not cover these comparisons. Empty if it does."""
    if not unmet:
        return sentences.NO_VALUE_TO_BIND()
    subjects = list(dict.fromkeys(as_text(check.subject) for _, check in unmet))
    if isinstance(value, Mapping):
        by_subject = {key.text: node.scalar() for key, node in value}
    elif len(subjects) == 1:
        by_subject = {subjects[0]: value.scalar()}
    else:
        return sentences.NEEDS_VALUE_FOR_EACH(subjects=list_names(subjects))
    for outcome, check in unmet:
        subject = as_text(check.subject)
        if subject not in by_subject:
            return sentences.NO_VALUE_CONCEDED(subject=subject)
        written = by_subject[subject]
        if isinstance(check.value, Unknown):
            return sentences.CONCEDED_VALUE_UNKNOWN(conceded=written.text, subject=subject)
        conceded = _read_conceded(written, check, convention)
        if not _is_covered(check, conceded):
            return sentences.VALUE_BEYOND_CONCEDED(
                conceded=written.text, subject=subject, value=readout(check.value, check.unit)
            )
        if check.rows_failing > 1 and not _covers_every_row(outcome, check, conceded):
            return sentences.ROW_BEYOND_CONCEDED(conceded=written.text, subject=subject)
    return ""


def _read_conceded(written: Scalar, check: LimitCheck, convention: Convention) -> Value:
    """Reads a conceded value as the same kind of thing as the value that was checked."""
    if isinstance(check.value, bool):
        return written.truth()
    if isinstance(check.value, str):
        is_same = written.text.casefold() == check.value.casefold()
        return check.value if is_same else written.text
    with written.locate_errors():
        if check.unit.is_date:
            return check.unit.to_base(Fraction(day_number(read_date(written.text))))
        return read_quantity(written.text, check.unit, convention)


def _is_covered(check: LimitCheck, conceded: Value) -> bool:
    """Whether the value is the conceded one, or lies between that and the limit that it breaks."""
    value = check.value
    if isinstance(value, bool | str):
        return bool(value == conceded)
    first_relation, _ = check.limits[0]
    if first_relation[0] not in _NO_WORSE:
        return compare("==", value, conceded) is True
    broken = [sign for sign, limit in check.limits if compare(sign, value, limit) is not True]
    if not broken:
        # It fails by its uncertainty alone, at the limit that is nearest.
        for (sign, _), node in zip(check.limits, check.limit_nodes, strict=True):
            if node is check.nearest_limit:
                broken.append(sign)
    if not broken:
        return False
    return all(compare(_NO_WORSE[sign[0]], value, conceded) is True for sign in broken)


def _covers_every_row(outcome: Outcome, check: LimitCheck, conceded: Value) -> bool:
    """Whether the conceded value covers all failing rows of a series.

    A check shows one row. Another may break the other limit, or a limit that varies.
    """
    working = outcome.step.workings[0]
    seen = working.seen
    for comparison in comparisons_in(working.formula):
        if comparison.subject is not check.subject or not comparison.over:
            continue
        values = seen[comparison.subject]
        within = []
        for sign, limit in comparison.ends:
            is_no_worse = compare(_NO_WORSE.get(sign[0], "=="), values, conceded)
            within.append(and_or("or", [compare(sign, values, seen[limit]), is_no_worse]))
        condition = seen[comparison.over.condition]
        is_met = condition if comparison.over.wanted else negate(condition)
        if not _holds_in_every_row(and_or("or", [is_met, and_or("and", within)])):
            return False
    return True


def _holds_in_every_row(truth: Value) -> bool:
    if isinstance(truth, Column) and is_series(truth):
        truth = all_in_segments(Segments.whole(truth), truth)
    if isinstance(truth, Column):
        truth = to_scalar(truth)
    return truth is True
