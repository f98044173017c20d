"""The records that say all there is to say about a function or an operator."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal, TypeAlias

from railnorm.formula.boxes import Box, Typesetter
from railnorm.formula.runtime.columns import Value
from railnorm.formula.runtime.operations import Operation
from railnorm.formula.syntax import tree
from railnorm.formula.syntax.types import Type

if TYPE_CHECKING:
    # Bands are made of arithmetic, which looks its operations up in these records.
    from railnorm.formula.uncertainty.bands import Band, TruthBand

# How a function takes its arguments, and so what `evaluate` and `propagate` are called with.
#
#   each      works row by row                   evaluate(*values)
#   look_up   reads series at a key              evaluate(key, *series)
#   along     gives a value for each row         evaluate(segments, *columns)
#   reduce    gives one value, or one a group    evaluate(segments, *columns)
#   range     samples a formula over a range     evaluate(formula, start, end)
#   presence  asks whether an input is given     evaluate(is_given)
#
# `propagate` takes bands for the values and columns, and a `RowFunctions` for the segments.
Shape: TypeAlias = Literal["each", "look_up", "along", "reduce", "range", "presence"]

# The headings of docs/formulas.md that have a table of functions.
ManualSection: TypeAlias = Literal[
    "Functions", "Lists and series", "Integrals, roots and maxima", "Tensors"
]


@dataclass(frozen=True)
class ManualLine:
    """A function's line in docs/formulas.md. Functions with the same `text` share a line."""

    section: ManualSection
    call: str
    text: str


@dataclass(frozen=True, kw_only=True)
class Function:
    """A built-in function. Two records may share a name if they differ in `argument_counts`."""

    name: str
    # How to call it, as an error message suggests it.
    usage: str
    argument_counts: range
    shape: Shape
    # The dimension rule: from the `Typed` arguments to the result's type. It raises TextError.
    result_type: Callable[..., Type]
    evaluate: Callable[..., Value]
    # What `calculate(name, ...)` does: exact and array evaluation, error bounds, ranges and the
    # derivative. None if `evaluate` is made of other operations, or bounds its error itself.
    operation: Operation | None
    # Carries uncertainty bands. If it is None or returns None, the formula is calculated again
    # with each input moved instead. That is always possible, but slow.
    propagate: "Callable[..., Band | TruthBand | None] | None"
    typeset: Callable[[Typesetter, tree.Call], Box]
    manual: ManualLine
    # Its result moves in steps, as a count does. Solve and the trace then take care near one.
    has_steps: bool

    # It takes `by`, although it does not reduce.
    restarts_in_groups: bool = False
    # Its result has rows of its own, which `result_type` names. It takes single values too, and
    # `evaluate` and `propagate` get the arguments as they are, without segments.
    has_own_rows: bool = False
    # For a reduction without `by`: the result where an argument or a row is only a range. It takes
    # the segments and the arguments as they are. If it is None or returns None, such a row is
    # unknown.
    reduce_ranges: Callable[..., Value | None] | None = None

    # What lint, diff and solve may rely on. With none of these, the function is opaque to them.
    # It has a value for all numbers.
    is_always_defined: bool = False
    # It never falls when an argument rises. Over rows, whether it has a value must also not depend
    # on the values.
    is_rising: bool = False
    # It takes a condition, and says whether that holds in all rows or in some.
    is_quantifier: bool = False
    # It passes for a statement on a whole series, however few rows that has.
    summarises_rows: bool = False

    @property
    def may_group(self) -> bool:
        return self.shape == "reduce" or self.restarts_in_groups


@dataclass(frozen=True, kw_only=True)
class Operator:
    """An arithmetic operator. The fields are those of a `Function` that works row by row."""

    # Its sign, or "negative" for the minus sign before a single operand.
    name: str
    result_type: Callable[..., Type]
    operation: Operation
    propagate: "Callable[..., Band]"
    # Takes the typesetter and the operands' nodes.
    typeset: Callable[..., Box]


def exactly(count: int) -> range:
    """The `argument_counts` of a function without optional arguments."""
    return range(count, count + 1)


def as_call(typesetter: Typesetter, node: tree.Call) -> Box:
    """The `typeset` of a function that has no notation of its own."""
    return typesetter.call(node)
