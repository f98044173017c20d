"""Logic on boolean arrays, with a short cut for those that repeat one value in all rows.

NumPy is slow on such broadcast arrays, and most masks are of that kind.
"""

import numpy as np

from railnorm.formula.runtime.exact import Array


def broadcast(array: Array, size: int) -> Array:
    """`np.broadcast_to`, at a tenth of its cost."""
    if len(array) != 1 or array.dtype == object:
        return np.broadcast_to(array, size)
    view: Array = np.ndarray(size, array.dtype, array, strides=(0,))
    view.flags.writeable = False
    return view


def is_uniform(array: Array) -> bool:
    """Whether the array is one value that has been broadcast. Its rows are not compared."""
    return array.strides == (0,) and len(array) > 0


def any_true(mask: Array) -> bool:
    return bool(mask[0] if is_uniform(mask) else mask.any())


def mask_not(mask: Array) -> Array:
    return broadcast(~mask[:1], len(mask)) if is_uniform(mask) else ~mask


def mask_and(one: Array, other: Array) -> Array:
    if is_uniform(one):
        return other if one[0] else one
    if is_uniform(other):
        return one if other[0] else other
    return one & other


def mask_or(one: Array, other: Array) -> Array:
    if is_uniform(one):
        return one if one[0] else other
    if is_uniform(other):
        return other if other[0] else one
    return one | other


def as_booleans(data: Array) -> Array:
    """A condition's data as booleans. If it is unknown in all rows, they may be of any type."""
    return data if data.dtype == bool else broadcast(np.zeros(1, dtype=bool), len(data))
