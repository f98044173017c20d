"""The coverage factor k with which a dossier's uncertainties are expanded."""

import re
from dataclasses import replace
from fractions import Fraction

import sympy

from railnorm.base.diagnostics import error
from railnorm.base.nodes import Mapping
from railnorm.evidence.given import Given
from railnorm.quantities.units import Exact
from railnorm.rules.model import Input

# About 95 %. No guard band is narrower than this makes it.
USUAL_COVERAGE = 2
LEAST_COVERAGE = 1
MOST_COVERAGE = 20


def read_coverage_factor(content: Mapping) -> Fraction | None:
    """Reads a dossier's `coverage_factor`. None if it states none."""
    if "coverage_factor" not in content:
        return None
    written = content["coverage_factor"].scalar()
    if re.fullmatch(r"[0-9]{1,2}([.,][0-9]{1,20})?", written.text):
        factor = Fraction(written.text.replace(",", "."))
        if LEAST_COVERAGE <= factor <= MOST_COVERAGE:
            return factor
    fix = f"write the k of your uncertainties as a number from {LEAST_COVERAGE} to {MOST_COVERAGE}"
    raise error(f"`{written.text}` is not a coverage factor", written.span, f"{fix}, such as 2")


def widen_uncertainties(
    given: dict[Input, Given], coverage_factor: Fraction | None
) -> dict[Input, Given]:
    """Scales uncertainties of a smaller k to k = 2. Those of a greater k stay as they are."""
    if coverage_factor is None or coverage_factor >= USUAL_COVERAGE:
        return given
    scale = USUAL_COVERAGE / sympy.Rational(coverage_factor)
    scaled = dict(given)
    for rule, value in given.items():
        if value.uncertainty or value.column_uncertainty:
            by_column = {}
            for name, amounts in value.column_uncertainty.items():
                by_column[name] = _scaled(amounts, scale)
            own = _scaled(value.uncertainty, scale)
            scaled[rule] = replace(value, uncertainty=own, column_uncertainty=by_column)
    return scaled


def _scaled(amounts: tuple[Exact | None, ...], scale: Exact) -> tuple[Exact | None, ...]:
    return tuple(None if amount is None else amount * scale for amount in amounts)
