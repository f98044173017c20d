"""The calculations that a requirement's status comes from. Each can turn at values of its own."""

from railnorm.assess.calculation import Calculation
from railnorm.assess.steps import Step, underlying
from railnorm.assess.variants import with_values_set_aside, without
from railnorm.assess.worst_case import cross_checked, outcome_of, subsets
from railnorm.rules.model import Requirement


def readings(calculation: Calculation, requirement: Requirement) -> list[Calculation]:
    """The calculation and its variants, once `outcome_of` has tried the cases that are open."""
    found, checked = [], cross_checked(calculation, requirement)
    for reading in (calculation, *with_values_set_aside(calculation, requirement)):
        for left_out in subsets(checked, requirement):
            variant = without(reading, left_out)
            if reading is not calculation:
                outcome_of(variant, requirement)  # It is made afresh, with no case tried yet.
            found += [variant, *(one for one in variant.variants.values() if one.chosen_cases)]
    return found


def has_uncertainty(steps: list[Step]) -> bool:
    return any(step.given and any(step.given.uncertainty) for step in steps)


def steps_read(calculation: Calculation, requirement: Requirement) -> list[Step]:
    """The requirement's steps in each of its readings, and all below them."""
    return list(underlying(one.step(requirement) for one in readings(calculation, requirement)))
