"""`integral`, `root` and `greatest`, which sample a formula over a range."""

from collections.abc import Callable
from functools import partial

import numpy as np

from railnorm.formula import boxes, sentences
from railnorm.formula.boxes import Box, Typesetter
from railnorm.formula.functions.record import Function, ManualLine, as_call, exactly
from railnorm.formula.functions.type_rules import area_under, same_number
from railnorm.formula.runtime.arithmetic import calculate
from railnorm.formula.runtime.columns import Value
from railnorm.formula.runtime.exact import Array
from railnorm.formula.runtime.interpolation import between
from railnorm.formula.runtime.sampling import Sampler, over_range
from railnorm.formula.syntax import tree
from railnorm.formula.syntax.types import Type, Typed, need_amount

_GAUSS_POINTS = 12
_PANELS = (2, 4, 8, 16, 32, 64, 128, 256)
# Errors as shares of an integral's size: that at which it stops, and the most that it may have.
_CONVERGED = 1e-10
_GOOD_ENOUGH = 1e-4
# A root or a peak is first looked for in a scan of the range, and then in ever smaller stretches.
_SCAN_STEPS = 64
_ZOOM_STEPS = 16
_ROOT_ZOOMS = 8
_PEAK_ZOOMS = 5
_LEAST_ROOT_ERROR = 1e-10


def _integral(sampler: Sampler) -> Value:
    """Gauss-Legendre quadrature, on twice as many panels each time until the result stays."""
    nodes, node_weights = np.polynomial.legendre.leggauss(_GAUSS_POINTS)
    # `mean` is that of the formula over the range, and `size` that of its magnitude.
    mean = size = error = np.full(sampler.start.size, np.nan)
    for panels in _PANELS:
        t = ((np.arange(panels)[:, None] + (nodes + 1) / 2) / panels).ravel()
        # Crowding the samples towards both ends copes with an integrand that is steep there.
        weights = np.tile(node_weights, panels) / (2 * panels) * 6 * t * (1 - t)
        values, errors, unknown = sampler.sample(t * t * (3 - 2 * t))
        sampler.give_up(unknown.any(axis=1))
        mean_before, size_before = mean, size
        mean = values @ weights
        size = np.abs(values) @ weights
        own_error = 10 * np.abs(mean - mean_before)
        inherited_error = errors @ weights
        error = own_error + inherited_error + size * 1e-13
        # Watching the size too catches a pole whose two sides cancel.
        is_steady = np.abs(size - size_before) <= 10 * _GOOD_ENOUGH * size
        is_done = (own_error <= _CONVERGED * size + inherited_error) & is_steady
        if (is_done | ~sampler.outcome.known).all():
            break
    sampler.give_up(~(is_steady & (error <= _GOOD_ENOUGH * size)), sentences.NO_CONVERGENCE())
    result = sampler.result(np.nan_to_num(mean), np.nan_to_num(error))
    return calculate("*", result, calculate("-", sampler.end, sampler.start))


def _root(sampler: Sampler) -> Value:
    """Narrows down the first step of the scan in which the formula leaves its starting side."""
    sampler.need_rising_range()
    rows = np.arange(sampler.start.size)
    low = np.zeros(len(rows))
    high = np.ones(len(rows))
    for zoom in range(_ROOT_ZOOMS + 1):
        is_scan = zoom == 0
        shares = _spaced(low, high, _SCAN_STEPS if is_scan else _ZOOM_STEPS)
        values, errors, unknown = sampler.sample(shares)
        if is_scan:
            starting_side = np.sign(values[:, :1])
        stops = (values * starting_side <= errors) | unknown
        if not is_scan:
            stops[:, -1] = True
        first_stop = stops.argmax(axis=1)
        sampler.give_up(unknown[rows, first_stop] & stops.any(axis=1))
        sampler.give_up(~stops.any(axis=1), sentences.NO_ROOT())
        before = np.maximum(first_stop - 1, 0)
        low = shares[rows, before]
        high = shares[rows, first_stop]
        height = np.maximum(np.abs(values[rows, before]), np.abs(values[rows, first_stop]))
        if is_scan:
            height_in_scan = height
    sampler.give_up(height > 1000 * height_in_scan, sentences.POLE_NOT_ROOT())
    share = sampler.result(high, high - low + _LEAST_ROOT_ERROR)
    return between(sampler.start, sampler.end, share)


def _greatest(sampler: Sampler) -> Value:
    """Zooms in on the two highest peaks of the scan, which may have ranked them wrongly."""
    sampler.need_rising_range()
    rows = np.arange(sampler.start.size)
    scan = np.linspace(0, 1, _SCAN_STEPS + 1)
    values, errors, unknown = sampler.sample(scan)
    sampler.give_up(unknown.any(axis=1))
    padded = np.pad(values, ((0, 0), (1, 1)), constant_values=-np.inf)
    is_peak = (values >= padded[:, :-2]) & (values >= padded[:, 2:])
    highest_first = np.argsort(np.where(is_peak, -values, np.inf), axis=1, kind="stable")
    centres = scan[highest_first[:, :2]]
    size = np.abs(values).max(axis=1)
    reach = 1 / _SCAN_STEPS
    for _ in range(_PEAK_ZOOMS):
        shares = np.clip(_spaced(centres - reach, centres + reach, _ZOOM_STEPS), 0, 1)
        values, errors, unknown = sampler.sample(shares.reshape(len(rows), -1))
        sampler.give_up(unknown.any(axis=1))
        best = values.reshape(shares.shape).argmax(axis=2)[..., None]
        centres = np.take_along_axis(shares, best, axis=2)[..., 0]
        reach = 2 * reach / _ZOOM_STEPS
    steps = np.abs(np.diff(values.reshape(shares.shape), axis=2)).max(axis=2)
    top = values.argmax(axis=1)
    error = steps[rows, top // (_ZOOM_STEPS + 1)] + errors.max(axis=1)
    sampler.give_up(error > size / 10, sentences.NO_GREATEST())
    return sampler.result(values[rows, top], error)


def _spaced(low: Array, high: Array, steps: int) -> Array:
    return np.linspace(low, high, steps + 1, axis=-1)


def _type_of_root(formula: Typed, variable: Typed) -> Type:
    need_amount(formula)
    return variable.type


def _type_of_greatest(formula: Typed, _: Typed) -> Type:
    return same_number(formula)


def _typeset_integral(typesetter: Typesetter, node: tree.Call) -> Box:
    integrand, variable, start, end = node.arguments
    sign = Box("limits", parts=(Box("operator", "∫"), typesetter.box(start), typesetter.box(end)))
    differential = boxes.row(Box("unit", "\u2009d"), typesetter.box(variable))
    return boxes.row(sign, typesetter.box(integrand, tree.PRODUCT), differential)


def _sampled(
    name: str,
    result_type: Callable[[Typed, Typed], Type],
    method: Callable[[Sampler], Value],
    typeset: Callable[[Typesetter, tree.Call], Box],
    manual: str,
) -> Function:
    return Function(
        name=name,
        usage=f"{name}(formula, variable, start, end)",
        argument_counts=exactly(4),
        shape="range",
        result_type=result_type,
        evaluate=partial(over_range, method),
        operation=None,
        propagate=None,
        typeset=typeset,
        manual=ManualLine("Integrals, roots and maxima", f"{name}(f, x, a, b)", manual),
        has_steps=False,
    )


INTEGRAL = _sampled(
    "integral",
    area_under,
    _integral,
    _typeset_integral,
    "The integral of the formula `f` as the new name `x` runs from `a` to `b`",
)
ROOT = _sampled(
    "root",
    _type_of_root,
    _root,
    as_call,
    "The first `x` from `a` at which `f` reaches zero. Undetermined if there is none",
)
GREATEST = _sampled("greatest", _type_of_greatest, _greatest, as_call, "The greatest value of `f`")
