"""Integrals, roots and maxima of a formula over a range, by sampling it.

These have an estimated error and no exact value, so a result that lies within its error of a limit
is undetermined. Where the range's ends are series, all rows are worked at once.
"""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np
import sympy

from railnorm.base import limits
from railnorm.formula.runtime.arithmetic import calculate, compare
from railnorm.formula.runtime.columns import Column, Frame, Value, aligned, derived, to_scalar
from railnorm.formula.runtime.exact import Array, Exacts
from railnorm.formula.runtime.interpolation import between
from railnorm.formula.runtime.unknown import Unknown

Function = Callable[[Value], Value]

_GAUSS_POINTS, _PANELS = 12, (2, 4, 8, 16, 32, 64, 128, 256)
_CONVERGED, _GOOD_ENOUGH = 1e-10, 1e-4
_SCAN, _ZOOM = 64, 16
_ROOT_ZOOMS, _PEAK_ZOOMS = 8, 5
_LEAST_ERROR = 1e-10


class _TooManySamplesError(Exception):
    pass


class _Sampler:
    """Evaluates a function at shares of its range: a row of shares for each row of the range."""

    def __init__(self, function: Function, start: Column, end: Column) -> None:
        self._function, self.start, self.end = function, start, end
        self.outcome = derived([start, end], np.zeros(start.size))
        self._why = Unknown()

    def __call__(self, shares: Array) -> tuple[Array, Array, Array]:
        """Values, their error bounds, and where they are unknown."""
        rows, count = self.start.size, shares.shape[-1]
        if rows * count > limits.SAMPLES:
            raise _TooManySamplesError
        flat = np.broadcast_to(shares, (rows, count)).ravel()
        frame = Frame(rows * count, lambda _: "", is_sampled=True)
        if self.start.frame:
            frame.coarser[self.start.frame] = np.repeat(np.arange(rows), count)
        share = Column(frame, flat, exact=lambda at: _as_rationals(flat[at]))
        value = self._function(between(self.start, self.end, share))
        if isinstance(value, Unknown):
            value = replace(value, is_series=False)
        column = aligned(value, share)[0]
        self._why = column.why
        data, error, unknown = (
            a.reshape(rows, count) for a in (column.data, column.error, ~column.known)
        )
        return np.where(unknown, 0, data), np.where(unknown, 0, error), unknown

    def lose(self, rows: Any, reason: str = "") -> None:
        why = Unknown.because(reason) if reason else self._why
        self.outcome = self.outcome.mark_unknown(rows, why)

    def result(self, data: Array, error: Array) -> Column:
        return replace(self.outcome, data=data, error=error)


def over_range(method: str, function: Function, start: Value, end: Value) -> Value:
    # One trial shows which rows the formula itself runs over, and what it lacks.
    trial = function(start)
    if isinstance(start, Unknown) or isinstance(end, Unknown):
        return calculate("+", calculate("+", start, end), trial)
    start, end, _ = aligned(start, end, sympy.S.Zero if isinstance(trial, Unknown) else trial)
    sampler = _Sampler(function, start, end)
    if method != "integral":
        backwards = aligned(compare(">", start, end), start, filler=False)[0]
        sampler.lose(backwards.data & ~backwards.unknown, "the range ends before it starts")
    try:
        with np.errstate(all="ignore"):
            result = _METHODS[method](sampler)
    except _TooManySamplesError:
        return calculate("+", start, Unknown.because(f"this takes over {limits.SAMPLES} samples"))
    return to_scalar(result) if isinstance(result, Column) else result


def _integral(sample: _Sampler) -> Value:
    nodes, weights = np.polynomial.legendre.leggauss(_GAUSS_POINTS)
    total = size = error = np.full(sample.start.size, np.nan)
    for panels in _PANELS:
        t = ((np.arange(panels)[:, None] + (nodes + 1) / 2) / panels).ravel()
        # Crowding the samples towards both ends copes with an integrand that is steep there.
        weight = np.tile(weights, panels) / (2 * panels) * 6 * t * (1 - t)
        values, errors, unknown = sample(t * t * (3 - 2 * t))
        sample.lose(unknown.any(axis=1))
        before, size_before = total, size
        total, size = values @ weight, np.abs(values) @ weight
        own_error, inherited = 10 * np.abs(total - before), errors @ weight
        error = own_error + inherited + size * 1e-13
        # Watching the size too catches a pole whose two sides cancel.
        is_steady = np.abs(size - size_before) <= 10 * _GOOD_ENOUGH * size
        is_done = (own_error <= _CONVERGED * size + inherited) & is_steady
        if (is_done | ~sample.outcome.known).all():
            break
    sample.lose(~(is_steady & (error <= _GOOD_ENOUGH * size)), "the integral does not converge")
    mean = sample.result(np.nan_to_num(total), np.nan_to_num(error))
    return calculate("*", mean, calculate("-", sample.end, sample.start))


def _root(sample: _Sampler) -> Value:
    rows = np.arange(sample.start.size)
    low, high = np.zeros(len(rows)), np.ones(len(rows))
    for round_ in range(_ROOT_ZOOMS + 1):
        shares = _spaced(low, high, _ZOOM if round_ else _SCAN)
        values, errors, unknown = sample(shares)
        if not round_:
            side = np.sign(values[:, :1])
        stops = (values * side <= errors) | unknown
        stops[:, -1] |= round_ > 0
        first = stops.argmax(axis=1)
        sample.lose(unknown[rows, first] & stops.any(axis=1))
        sample.lose(~stops.any(axis=1), "there is no root in the range")
        before = np.maximum(first - 1, 0)
        low, high = shares[rows, before], shares[rows, first]
        height = np.maximum(np.abs(values[rows, before]), np.abs(values[rows, first]))
        if not round_:
            first_height = height
    sample.lose(
        height > 1000 * first_height, "the formula changes its sign at a pole, not at a root"
    )
    return between(sample.start, sample.end, sample.result(high, high - low + _LEAST_ERROR))


def _greatest(sample: _Sampler) -> Column:
    rows = np.arange(sample.start.size)
    scan = np.linspace(0, 1, _SCAN + 1)
    values, errors, unknown = sample(scan)
    sample.lose(unknown.any(axis=1))
    # The two highest peaks are both followed, since the coarse scan may rank them wrongly.
    padded = np.pad(values, ((0, 0), (1, 1)), constant_values=-np.inf)
    is_peak = (values >= padded[:, :-2]) & (values >= padded[:, 2:])
    centres = scan[np.argsort(np.where(is_peak, -values, np.inf), axis=1, kind="stable")[:, :2]]
    reach, size = 1 / _SCAN, np.abs(values).max(axis=1)
    for _ in range(_PEAK_ZOOMS):
        shares = np.clip(_spaced(centres - reach, centres + reach, _ZOOM), 0, 1)
        values, errors, unknown = sample(shares.reshape(len(rows), -1))
        sample.lose(unknown.any(axis=1))
        best = values.reshape(shares.shape).argmax(axis=2)[..., None]
        centres, reach = np.take_along_axis(shares, best, axis=2)[..., 0], 2 * reach / _ZOOM
    steps = np.abs(np.diff(values.reshape(shares.shape), axis=2)).max(axis=2)
    top = values.argmax(axis=1)
    error = steps[rows, top // (_ZOOM + 1)] + errors.max(axis=1)
    sample.lose(error > size / 10, "the formula has no greatest value in the range")
    return sample.result(values[rows, top], error)


def _spaced(low: Array, high: Array, steps: int) -> Array:
    return np.linspace(low, high, steps + 1, axis=-1)


def _as_rationals(floats: Array) -> Exacts:
    distinct, codes = np.unique(floats, return_inverse=True)
    return Exacts([sympy.Rational(value) for value in distinct.tolist()], codes)


_METHODS: dict[str, Callable[[_Sampler], Value]] = {
    "integral": _integral,
    "root": _root,
    "greatest": _greatest,
}
