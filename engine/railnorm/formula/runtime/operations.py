"""What an elementary operation on numbers must say about itself.

Each is defined once, as a SymPy expression in its record under formula/functions. Exact evaluation
builds that expression from numbers, and columns run it through `lambdify`.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import sympy

from railnorm.formula import sentences
from railnorm.formula.runtime.columns import Value
from railnorm.formula.runtime.error_bounds import FloatResult, SharedBound
from railnorm.formula.runtime.exact import Array, is_manageable
from railnorm.formula.runtime.ranges import RangeRule
from railnorm.formula.runtime.ratios import BulkRule
from railnorm.quantities.units import Exact


@dataclass(frozen=True)
class Domain:
    """The operands for which an operation has a value."""

    # Why a result is unknown, for operands outside the domain.
    reason: str
    # Whether these exact operands are inside.
    accepts: Callable[..., bool] = lambda *_: True
    # From the operands' floats and errors, the rows that are surely outside.
    rejects: Callable[[Sequence[Array], Sequence[Array]], Array] | None = None


ALL_NUMBERS = Domain(sentences.TOO_LARGE())


@dataclass(frozen=True, kw_only=True)
class Operation:
    """An operation on one or two numbers, for each way in which numbers are held."""

    # The definition, on SymPy numbers or symbols.
    symbolic: Callable[..., Exact]
    arity: int
    domain: Domain
    # Whether the result for these operands is rational if they all are: `always` or `never`.
    keeps_rational: Callable[[Sequence[Value]], bool]
    # How far each row's float may be from the true result.
    error_bound: Callable[[FloatResult], Array]
    # One such bound for all rows, which is quicker. None if each row needs its own.
    shared_bound: SharedBound | None
    # Exact arithmetic on many rows at once. None leaves each distinct row to SymPy.
    bulk: BulkRule | None
    # The result for operands such as "<0.005 %". None makes it unknown.
    on_ranges: RangeRule | None
    # The derivative by the first operand, at these operands. None if the record's `propagate`
    # needs none, as for a sum or a step.
    derivative: Callable[..., Value] | None

    # The NumPy function, where `lambdify` cannot make it from `symbolic`.
    numpy_function: Callable[..., Array] | None = None
    # A quicker way to the result for some operands. It returns None for the others.
    shortcut: Callable[..., Value | None] | None = None

    @cached_property
    def on_floats(self) -> Callable[..., Array]:
        if self.numpy_function:
            return self.numpy_function
        operands = [sympy.Symbol(f"x{index}") for index in range(self.arity)]
        # SymPy has nothing to simplify here, and its first try at a sum imports all of its tensors.
        with sympy.evaluate(False):
            expression = self.symbolic(*operands)
        return sympy.lambdify(operands, expression, [np], docstring_limit=0)

    def on_exacts(self, *operands: Exact) -> Exact | None:
        """The exact result. None outside the domain, or if it is too large to hold."""
        if not self.domain.accepts(*operands):
            return None
        result = self.symbolic(*operands)
        return result if is_manageable(result) else None


def always(_: Sequence[Value]) -> bool:
    return True


def never(_: Sequence[Value]) -> bool:
    return False
