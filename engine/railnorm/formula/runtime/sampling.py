"""Samples a formula over a range, for the numerical methods that find integrals, roots and maxima.

Their results have an estimated error and no exact value, so one that lies within its error of a
limit is undetermined. Where the range's ends are series, all rows are worked at once.
"""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple, TypeAlias

import numpy as np
import sympy

from railnorm.base import limits
from railnorm.formula import sentences
from railnorm.formula.runtime.arithmetic import calculate, compare
from railnorm.formula.runtime.columns import Column, Frame, Value, align, row_wise_result, to_scalar
from railnorm.formula.runtime.exact import Array, ExactValues
from railnorm.formula.runtime.interpolation import between
from railnorm.formula.runtime.unknown import Unknown

# A formula, as a function of its variable.
SampledFormula: TypeAlias = Callable[[Value], Value]


class Samples(NamedTuple):
    """For each row of the range, a row of values, their error bounds, and which are unknown."""

    values: Array
    errors: Array
    unknown: Array


class _TooManySamplesError(Exception):
    pass


class Sampler:
    """Evaluates a formula at shares of its range, and keeps track of the rows that fail."""

    def __init__(self, formula: SampledFormula, start: Column, end: Column) -> None:
        self._formula = formula
        self.start = start
        self.end = end
        # Its data mean nothing. It says which rows have no result, and why.
        self.outcome = row_wise_result([start, end], np.zeros(start.size))
        self._why_samples_failed = Unknown()

    def sample(self, shares: Array) -> Samples:
        """The formula at these shares, from 0 to 1: the same for all rows, or a row for each."""
        rows = self.start.size
        count = shares.shape[-1]
        if rows * count > limits.SAMPLES:
            raise _TooManySamplesError
        flat = np.broadcast_to(shares, (rows, count)).ravel()
        frame = Frame(rows * count, lambda _: "", is_sampled=True)
        if self.start.frame:
            frame.coarser[self.start.frame] = np.repeat(np.arange(rows), count)
        share = Column(frame, flat, exact=lambda wanted: _as_rationals(flat[wanted]))
        value = self._formula(between(self.start, self.end, share))
        if isinstance(value, Unknown):
            value = replace(value, is_series=False)
        column, _ = align(value, share)
        self._why_samples_failed = column.why
        unknown = ~column.known.reshape(rows, count)
        values = np.where(unknown, 0, column.data.reshape(rows, count))
        errors = np.where(unknown, 0, column.error.reshape(rows, count))
        return Samples(values, errors, unknown)

    def give_up(self, rows: Array | np.bool, reason: str = "") -> None:
        """Leaves these rows without a result, by default because their last samples failed."""
        why = Unknown.because(reason) if reason else self._why_samples_failed
        self.outcome = self.outcome.mark_unknown(np.asarray(rows), why)

    def need_rising_range(self) -> None:
        """Gives up the rows whose range ends before it starts."""
        is_backwards, _ = align(compare(">", self.start, self.end), self.start, filler=False)
        self.give_up(is_backwards.data & ~is_backwards.unknown, sentences.RANGE_BACKWARDS())

    def result(self, data: Array, error: Array) -> Column:
        return replace(self.outcome, data=data, error=error)


def over_range(
    method: Callable[[Sampler], Value], formula: SampledFormula, start: Value, end: Value
) -> Value:
    """Runs a numerical method on a formula from `start` to `end`."""
    # One trial shows which rows the formula itself runs over, and what it lacks.
    trial = formula(start)
    if isinstance(start, Unknown) or isinstance(end, Unknown):
        return calculate("+", calculate("+", start, end), trial)
    start, end, _ = align(start, end, sympy.S.Zero if isinstance(trial, Unknown) else trial)
    try:
        with np.errstate(all="ignore"):
            result = method(Sampler(formula, start, end))
    except _TooManySamplesError:
        too_many = Unknown.because(sentences.TOO_MANY_SAMPLES(limit=limits.SAMPLES))
        return calculate("+", start, too_many)
    return to_scalar(result) if isinstance(result, Column) else result


def _as_rationals(floats: Array) -> ExactValues:
    distinct, codes = np.unique(floats, return_inverse=True)
    return ExactValues([sympy.Rational(value) for value in distinct.tolist()], codes)
