"""The names that a rule file may give to its entries, columns and parameters."""

import re

from railnorm.base.diagnostics import error
from railnorm.base.nodes import Scalar
from railnorm.formula.syntax.grammar import KEYWORDS, WORD

# The built-in functions whose names no table, and no value with parameters, may have. Never add to
# this: a rule file that has such a name already would stop loading. Every other built-in function
# gives way to a table or value of its name. Messages suggest these in this order.
RESERVED_FUNCTIONS = (
    *("abs", "sqrt", "floor", "ceil", "exp", "ln", "log10"),
    *("sin", "cos", "tan", "asin", "acos", "atan"),
    *("min", "max", "mean", "first", "last", "all", "any", "at_min", "at_max"),
    *("sum", "count", "stdev", "area", "interpolate", "principal", "least_normal"),
    *("integral", "root", "greatest"),
    *("row", "change", "running_min", "running_max", "running_median"),
    "given",
)


def read_name(written: Scalar) -> str:
    """Returns the text, if a formula could use it as a name."""
    name = written.text
    if name in KEYWORDS:
        raise error(f"`{name}` is a word of the formula language", written.span, "pick another")
    if not re.fullmatch(WORD, name):
        fix = "use letters, digits and _, and start with a letter"
        raise error(f"`{name}` cannot be used as a name", written.span, fix)
    return name


def check_callable_name(written: Scalar) -> None:
    """Refuses a reserved name for a table, or for a value with parameters."""
    if written.text in RESERVED_FUNCTIONS:
        raise error(f"`{written.text}` is a built-in function", written.span, "pick another name")
