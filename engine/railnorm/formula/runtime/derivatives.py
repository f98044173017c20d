"""The slope of each operation, from SymPy's derivative of its definition."""

from functools import cache, partial, reduce

import sympy

from railnorm.formula.runtime.arithmetic import calculate
from railnorm.formula.runtime.columns import Value, number
from railnorm.formula.runtime.operations import OPERATIONS
from railnorm.quantities.units import Exact

_SYMBOLS = sympy.symbols("x0 x1", real=True)
_BRANCHES = {sympy.Add: "+", sympy.Mul: "*", sympy.Pow: "^"}


def slope(name: str, position: int, operands: list[Value]) -> Value:
    """The partial derivative by one operand, at these values."""
    return _value(_derivative(name, position, len(operands)), operands)


@cache
def _derivative(name: str, position: int, arity: int) -> Exact:
    symbolic = OPERATIONS[name].symbolic
    return sympy.powsimp(sympy.diff(symbolic(*_SYMBOLS[:arity]), _SYMBOLS[position]))


def _value(expression: Exact, operands: list[Value]) -> Value:
    if expression.is_number:
        return number(expression)
    if expression.is_Symbol:
        return operands[_SYMBOLS.index(expression)]
    if expression.func in (sympy.sin, sympy.cos):
        degrees = _value(expression.args[0] * 180 / sympy.pi, operands)
        return calculate(expression.func.__name__, degrees)
    parts = [_value(part, operands) for part in expression.args]
    if expression.func in _BRANCHES:
        return reduce(partial(calculate, _BRANCHES[expression.func]), parts)
    if expression.func is sympy.sign:
        return calculate("/", parts[0], calculate("abs", parts[0]))
    return calculate({sympy.exp: "exp", sympy.log: "ln"}[expression.func], *parts)
