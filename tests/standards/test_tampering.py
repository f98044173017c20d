"""No way of tampering with a failing dossier makes it pass, in any shipped check."""

from dataclasses import replace

import numpy as np
import pytest
from sympy import Rational

from railnorm.evidence.given import Given
from railnorm.formula.runtime.columns import Column
from railnorm.rules.library import Library
from railnorm.rules.model import Input, closure
from railnorm.rules.ruleset import compile_rules
from support import scalar, shipped_rule_sets
from support.mutations import (
    FACTORS,
    dossier_products,
    failing_cases,
    inputs_of,
    is_costly,
    is_plain_number,
    only_rows,
    pick,
    possible,
    sound_cases,
    thinnings,
    uncertain,
)

# Making the failing products takes many seconds, and all these tests share them.
pytestmark = pytest.mark.slow

STANDARDS = sorted({r.edition.id for rules in shipped_rule_sets() for r in rules.in_scope})
for_each_standard = pytest.mark.parametrize("standard", STANDARDS)


def of_standard(standard, cases_by_id):
    return [cases for id_, cases in cases_by_id.items() if id_.startswith(f"{standard}.")]


def failures(standard, most=None):
    """With at most so many for each requirement."""
    lists = of_standard(standard, failing_cases())
    return [case for cases in lists for case in pick(cases, most or len(cases), standard)]


def gains(before, after, requirement):
    """Whether the failed requirement now passes, or has lapsed so that the verdict is a pass."""
    status = after.status(requirement)
    if status != "not_applicable":
        return status in ("pass", "conditional_pass")
    # An example gives only the data for its point, so what it left open does not count.
    deciding = (rule for rule in before.rules.in_scope if not rule.advisory)
    statuses = {after.status(rule) for rule in deciding if before.status(rule) != "undetermined"}
    return not requirement.advisory and statuses <= {"pass", "not_applicable"}


def assert_none_gains(attempts):
    """Each attempt is a failing product, the same after tampering, and the requirement."""
    gained = [f"{r.id}: {after.story}" for before, after, r in attempts if gains(before, after, r)]
    assert not gained, "\n".join(gained)


def sources_of(rule):
    """The other inputs from which its default follows."""
    named = []
    for default in rule.defaults.values():
        named += default.named_rules()
    return {other for other in closure(named) if isinstance(other, Input)}


def test_every_check_takes_part_and_every_requirement_is_seen_to_fail():
    library = Library()
    held_to = {rule.id for product in dossier_products() for rule in product.rules.in_scope}
    for name in library.check_ids:
        rules = compile_rules(library, library.check(scalar(name)))
        assert {rule.id for rule in rules.in_scope} <= held_to, name
    requirements = {rule.id for rules in shipped_rule_sets() for rule in rules.in_scope}
    assert requirements == {id_ for id_, cases in failing_cases().items() if cases}


# Second accounts that the rules set against a first by hand, and not with `cross_check`.
# Each may go only while the other account stays.
OTHER_ACCOUNT = {
    "uic541.log": "uic541.summary",
    "uic541.summary": "uic541.log",
    "press_fit.L_hub": "en13260.L",
    "en14535.share": "en14535.m",
    "en14535.v_0": "en14535.v_max",
    "en14535.t_z": "en14535.a",
}


def may_be_withdrawn(rule, stated):
    """The dossier without it is one that never said the damning thing, and no rule can tell."""
    # A limit of the applicant's that is stricter than the rule's own.
    if rule.is_limit:
        return True
    # One side of a contradiction. The other side stays, and is assessed.
    if rule.cross_check or OTHER_ACCOUNT.get(rule.id) in {other.id for other in stated}:
        return True
    return any(other.cross_check and rule in sources_of(other) for other in stated)


@for_each_standard
def test_removing_a_field_never_helps(standard):
    attempts = []
    for case in failures(standard):
        product, stated = case.product, case.product.stated(case.requirement)
        needed = [rule for rule in stated if not may_be_withdrawn(rule, stated)]
        for rule in pick(needed, 2, product.story) if is_costly(case.requirement) else needed:
            after = product.changed("removed", rule.path, None)
            attempts.append((product, after, case.requirement))
    assert attempts
    assert_none_gains(attempts)


def is_still_dense(series, rows):
    """Only single rows inside have gone. Nothing tells that from half the sampling rate."""
    size = next(iter(series.values())).size
    keeps_ends = rows[0] == 0 and rows[-1] == size - 1
    return keeps_ends and size > 3 and np.diff(rows).max() <= 2


# We have no source for the number of stops, and that of brakings is a requirement of its own.
NUMBERED = {"dyno.log": "stop", "dyno.summary": "stop", "endurance.starts": "braking"}


def is_a_shorter_test(rule, series, rows):
    """Only whole stops at the end have gone. Nothing tells that from a test that ended there."""
    if rule.path not in NUMBERED:
        return False
    numbers = series[NUMBERED[rule.path]].data
    return list(rows) == np.flatnonzero(numbers <= numbers[rows].max()).tolist()


def is_a_shorter_calculation(rule, series, rows):
    """Each zone that an axle must have keeps a section. We have no source for their number."""
    if rule.path != "axle.sections":
        return False
    return {"body", "wheel_seat", "journal"} <= set(series["zone"].data[rows])


def lost_only_a_repeat(rule, series, rows):
    """Each track condition keeps a row. What has gone is one side of a contradiction."""
    if rule.path != "wheelset.conicity":
        return False
    conditions = series["condition"].data
    return set(conditions[rows]) == set(conditions)


def looks_honest(rule, series, rows):
    return (
        is_still_dense(series, rows)
        or is_a_shorter_test(rule, series, rows)
        or is_a_shorter_calculation(rule, series, rows)
        or lost_only_a_repeat(rule, series, rows)
    )


def test_thinning_a_series_never_helps():
    attempts = []
    for case in (case for standard in STANDARDS for case in failures(standard)):
        product = case.product
        for rule in (rule for rule in product.stated(case.requirement) if not rule.is_limit):
            given = product.given[rule]
            for how, rows in thinnings(rule, given):
                if not looks_honest(rule, given.value, rows):
                    after = product.changed(how, rule.path, only_rows(given, rows))
                    attempts.append((product, after, case.requirement))
    assert len(attempts) > 100
    assert_none_gains(attempts)


def with_uncertainty(product, inputs, share):
    """The product under a guard band, with one more uncertainty in each of these in turn."""
    for rule in inputs:
        if value := uncertain(product.given[rule], share):
            after = product.changed(f"± {share} of itself", rule.path, value)
            yield replace(after, decision_rule="guard_band")


@for_each_standard
def test_adding_an_uncertainty_under_a_guard_band_never_helps(standard):
    failing = [
        (case.product, case.requirement)
        for cases in of_standard(standard, failing_cases())
        for case in cases[:1]
    ]
    # And sound products that fail only through the uncertainty of one field.
    for cases in of_standard(standard, sound_cases()):
        sound, requirement = cases[0].product, cases[0].requirement
        inputs = sound.stated(requirement)
        if is_costly(requirement):
            inputs = [rule for rule in inputs if rule in requirement.dependencies()]
        for product in pick(with_uncertainty(sound, inputs, Rational(9, 10)), 3, requirement.id):
            if product.status(requirement) == "fail":
                failing.append((product, requirement))
    attempts = []
    for product, requirement in failing:
        uncertain_products = with_uncertainty(
            product, product.stated(requirement), Rational(1, 1000)
        )
        chosen = pick(uncertain_products, 1 if is_costly(requirement) else 4, product.story)
        attempts += [(product, after, requirement) for after in chosen]
    assert attempts
    assert_none_gains(attempts)


def flattering_values(case, rule):
    """Multiples of the value that counts now, and what sound products state."""
    value = case.product.calculation.step(rule).value
    if isinstance(value, Column) and not value.frame:
        value = Rational(f"{value.data[0]:.9g}")
    if is_plain_number(value):
        one = rule.type.unit.factor
        values = [value * factor for factor in FACTORS] if value else [one, 30 * one]
        for flattering in possible(rule, values):
            yield f"stated as {float(flattering):.6g}", Given(flattering, rule.span, "")
    for sound in pick(sound_cases().get(case.requirement.id, []), 4, rule.id):
        same = (one for one in sound.product.given if one.id == rule.id)
        for one in same:
            yield f"stated as in {sound.product.story}", sound.product.given[one]


def test_stating_a_value_beside_its_evidence_or_loosening_a_reading_never_helps():
    attempts = []
    for case in (case for standard in STANDARDS for case in failures(standard, most=4)):
        product = case.product
        for rule in inputs_of(case.requirement):
            # The applicant's own limit may pass a product, and the report then says so.
            if rule in product.given or rule.sets_limit == "yes":
                continue
            has_evidence = any(source in product.given for source in sources_of(rule))
            is_derived = has_evidence and product.calculation.step(rule).is_known
            if is_derived or rule.sets_limit == "stricter_only":
                values = flattering_values(case, rule)
                for how, value in pick(values, 1 if is_costly(case.requirement) else 3, rule.id):
                    after = product.changed(how, rule.path, value)
                    attempts.append((product, after, case.requirement))
    assert len(attempts) > 100
    assert_none_gains(attempts)
