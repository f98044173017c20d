"""The calculations that a requirement's status comes from. Each can turn at values of its own."""

from railnorm.assess.calculation import Calculation
from railnorm.assess.steps import Step, underlying
from railnorm.assess.variants import without
from railnorm.assess.worst_case import cross_checked, subsets
from railnorm.rules.model import Requirement


def readings(calculation: Calculation, requirement: Requirement) -> list[Calculation]:
    """The calculation and its variants, once `outcome_of` has tried the cases that are open."""
    found = []
    for left_out in subsets(cross_checked(calculation, requirement), requirement):
        variant = without(calculation, left_out)
        found += [variant, *(one for one in variant.variants.values() if one.chosen_cases)]
    return found


def steps_read(calculation: Calculation, requirement: Requirement) -> list[Step]:
    """The requirement's steps in each of its readings, and all below them."""
    return list(underlying(one.step(requirement) for one in readings(calculation, requirement)))
