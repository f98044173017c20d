"""Margins without the noise that floating point leaves in their last digits."""

import numpy as np

from railnorm.formula.runtime.exact import Array

DIGITS = 9
_MOST_POWER = 308
_POWERS = np.array([float(f"1e{power}") for power in range(_MOST_POWER + 1)])


def split_digits(margins: Array) -> tuple[Array, Array]:
    """Finite margins as whole numbers of DIGITS digits, and the power of ten of each."""
    sizes = np.abs(margins)
    sizes[sizes == 0] = 1
    powers = np.floor(np.log10(sizes)).astype(np.intp) - (DIGITS - 1)
    np.maximum(powers, -_MOST_POWER, out=powers)
    return np.rint(_times_power_of_ten(margins, -powers)), powers


def round_margins(margins: Array) -> Array:
    """Rounded to DIGITS digits, which keeps the sign. NaN where there is no finite margin."""
    is_finite = np.isfinite(margins)
    digits, powers = split_digits(np.where(is_finite, margins, 0))
    # Adding zero turns -0.0, which would read as outside the limit, into 0.0.
    rounded = _times_power_of_ten(digits, powers) + 0.0
    return np.where(is_finite, rounded, np.nan)


def _times_power_of_ten(numbers: Array, powers: Array) -> Array:
    # Only whole powers of ten are exact, so divide by 1000 rather than multiply by 0.001.
    scaled: Array = numbers * _POWERS[np.maximum(powers, 0)] / _POWERS[np.maximum(-powers, 0)]
    return scaled
