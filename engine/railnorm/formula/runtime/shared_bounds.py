"""One error bound for all rows of a column, from the extremes of its operands.

A bound for each row costs ten times as much as the operation itself. A shared one is wider, which
only sends more rows to be settled exactly.
"""

import math

from railnorm.formula.runtime.columns import ROUNDING, TINY, Column


def shared_error(name: str, operands: list[Column]) -> float | None:
    """None where the extremes prove too little, and each row needs its own bound."""
    if name not in ("+", "-", "*", "/", "negative", "abs", "min", "max"):
        return None
    (_, a, a_error), (least_b, b, b_error) = operands[0].sizes, operands[-1].sizes
    if name in ("+", "-"):
        greatest, error = a + b, a_error + b_error
    elif name == "*":
        greatest, error = a * b, (a + a_error) * b_error + (b + b_error) * a_error
    elif name != "/":
        return max(a_error, b_error)
    elif least_b > b * 1e-4 and least_b > 2 * b_error:
        greatest = a / least_b
        error = (a_error + greatest * b_error) / (least_b - b_error)
    else:
        return None
    error += greatest * ROUNDING + TINY
    return error if math.isfinite(2 * greatest + error) else None
