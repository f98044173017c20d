"""Comparisons of bands, and choices between cases that the uncertainty may tip."""

from collections.abc import Sequence
from dataclasses import replace

from railnorm.formula import sentences
from railnorm.formula.runtime.arithmetic import compare
from railnorm.formula.runtime.columns import Value
from railnorm.formula.runtime.logic import and_or, choose, negate, only_if
from railnorm.formula.runtime.series import holds_somewhere
from railnorm.formula.runtime.unknown import Unknown
from railnorm.formula.uncertainty import bands
from railnorm.formula.uncertainty.bands import ZERO, Band, Bounds, TruthBand, has_unknown, if_else


def exact_band(value: Value, kind: str) -> Band | TruthBand:
    """A value that no uncertainty bears on. `kind` is that of its type."""
    return TruthBand.certain(value) if kind == "truth" else Band(value)


def as_band(found: Band | TruthBand) -> Band:
    """A truth as a choice like any other, for where it is compared, counted or used as a key."""
    if isinstance(found, Band):
        return found
    if found.is_exact:
        return Band(found.value)
    stays = and_or("or", [found.surely, negate(found.possibly)])
    return choice_band(found.value, stays, found.rows)


def choice_band(value: Value, stays: Value, rows: TruthBand | None = None) -> Band:
    """A choice, which is known within the uncertainty only where it stays as it is."""
    sure = only_if(stays, value, sentences.OTHER_CHOICE_MAY_APPLY())
    return Band(value, {}, lambda: Bounds(sure, sure, ZERO, ZERO), is_linear=False, rows=rows)


def compare_with_zero(relation: str, margin: Band) -> TruthBand:
    """Whether the margin is above zero (`>`), or at least zero (`>=`)."""
    holds = compare(relation, margin.value, ZERO)
    if margin.is_exact:
        return TruthBand.certain(holds)
    surely = compare(relation, margin.low, ZERO)
    possibly = compare(relation, margin.high, ZERO)
    return TruthBand(holds, surely, possibly, margin.rows)


def is_decided(truth: TruthBand) -> bool:
    """Whether the uncertainty is known to leave it as it is, in every row."""
    is_open = and_or("and", [truth.possibly, negate(truth.surely)])
    return not (has_unknown(is_open) or holds_somewhere(is_open))


def may_hold(truth: TruthBand) -> bool:
    """False only if it is known to hold nowhere within the uncertainty, in any row."""
    return holds_somewhere(truth.possibly) or has_unknown(truth.possibly)


def bounded_only_if(condition: Value, result: Band | TruthBand, reason: str) -> Band | TruthBand:
    """The same result, without bounds where the condition does not hold."""
    if condition is True:
        return result
    if isinstance(result, TruthBand):
        surely = only_if(condition, result.surely, reason)
        possibly = only_if(condition, result.possibly, reason)
        return replace(result, surely=surely, possibly=possibly)

    def bounds() -> Bounds:
        return Bounds(*(only_if(condition, bound, reason) for bound in result.bounds))

    return replace(result, find_bounds=bounds, is_linear=False)


def choose_case(
    kind: str, tests: Sequence[TruthBand], options: Sequence[Band | TruthBand]
) -> Band | TruthBand:
    """The option whose test holds, with bounds that take in each option whose test may hold."""
    if kind == "truth":
        return _choose_truth(tests, [option for option in options if isinstance(option, TruthBand)])
    option_bands = [as_band(option) for option in options]
    if kind == "number":
        return _choose_number(tests, option_bands)
    return _choose_choice(tests, option_bands)


def _choose_number(tests: Sequence[TruthBand], options: Sequence[Band]) -> Band:
    value = _choose_as_stated(tests, [option.value for option in options])
    sensitivities: bands.Sensitivities = {}
    for option in options:
        for source in option.sensitivities:
            if source not in sensitivities:
                amounts = [one.sensitivities.get(source, ZERO) for one in options]
                sensitivities[source] = _choose_as_stated(tests, amounts)

    def bounds() -> Bounds:
        # An option whose test cannot hold widens nothing.
        neutral = Bounds(value, value, ZERO, ZERO)
        each_option = []
        for test, option in zip(tests, options, strict=True):
            pairs = zip(bands.bounds_around(option, value, sensitivities), neutral, strict=True)
            each_option.append([if_else(test.possibly, *pair) for pair in pairs])
        lows, highs, unders, overs = zip(*each_option, strict=True)
        return Bounds(
            bands.least(lows), bands.greatest(highs), bands.least(unders), bands.greatest(overs)
        )

    if all(test.is_exact for test in tests):
        return bands.result_of(options, value, sensitivities, bounds, is_linear=True)
    has_slopes = all(option.has_slopes for option in options)
    rows = bands.rows_of([*tests, *options])
    return Band(value, sensitivities, bounds, is_linear=False, has_slopes=has_slopes, rows=rows)


def _choose_truth(tests: Sequence[TruthBand], options: Sequence[TruthBand]) -> TruthBand:
    surely = []
    possibly = []
    for test, option in zip(tests, options, strict=True):
        surely.append(and_or("or", [negate(test.possibly), option.surely]))
        possibly.append(and_or("and", [test.possibly, option.possibly]))
    value = _choose_as_stated(tests, [option.value for option in options])
    rows = bands.rows_of([*tests, *options])
    return TruthBand(value, and_or("and", surely), and_or("or", possibly), rows)


def _choose_choice(tests: Sequence[TruthBand], options: Sequence[Band]) -> Band:
    value = _choose_as_stated(tests, [option.value for option in options])
    stays = []
    for test, option in zip(tests, options, strict=True):
        stays.append(and_or("or", [negate(test.possibly), compare("==", option.low, value)]))
    return choice_band(value, and_or("and", stays), bands.rows_of([*tests, *options]))


def _choose_as_stated(tests: Sequence[TruthBand], options: Sequence[Value]) -> Value:
    offered = []
    for test, option in zip(tests, options, strict=True):
        offered.append(option if holds_somewhere(test.value) else Unknown())
    conditions = [test.value for test in tests]
    return choose(conditions, offered, sentences.NO_CASE_APPLIES(), sentences.SEVERAL_CASES_APPLY())
