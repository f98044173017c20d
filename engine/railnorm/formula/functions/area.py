"""`area`."""

import numpy as np
import sympy

from railnorm.formula.functions.record import Function, ManualLine, as_call, exactly
from railnorm.formula.functions.totals import total
from railnorm.formula.functions.type_rules import area_under
from railnorm.formula.runtime.arithmetic import calculate, calculate_column
from railnorm.formula.runtime.columns import Column, Value
from railnorm.formula.runtime.segments import Segments


def _area(segments: Segments, heights: Column, positions: Column) -> Value:
    follows_neighbour = np.append(False, np.diff(segments.rows) == 1)
    follows_neighbour[segments.starts[segments.sizes > 0]] = False
    trapezoids = segments.narrowed(follows_neighbour[: len(segments.rows)])
    row_before = np.maximum(np.arange(heights.size) - 1, 0)
    sides = calculate("+", heights, heights.take(row_before, heights.frame))
    widths = calculate("-", positions, positions.take(row_before, positions.frame))
    twice_the_area = total(trapezoids, calculate_column("*", sides, widths))
    return calculate("/", twice_the_area, sympy.Integer(2))


AREA = Function(
    name="area",
    usage="area(y, x)",
    argument_counts=exactly(2),
    shape="reduce",
    result_type=area_under,
    evaluate=_area,
    operation=None,
    propagate=None,
    typeset=as_call,
    manual=ManualLine(
        "Lists and series",
        "area(y, x)",
        "The integral of `y` over `x`, by trapezoids between neighbouring rows. "
        "A stretch left out by `where` adds nothing",
    ),
    has_steps=False,
    summarises_rows=True,
)
