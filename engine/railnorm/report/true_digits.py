"""How many digits the numbers in a formula need for it to be true as it is printed."""

from fractions import Fraction

from railnorm.assess.steps import Working
from railnorm.formula.evaluator import Evaluator
from railnorm.formula.functions.catalogue import built_in
from railnorm.formula.runtime.arithmetic import compare
from railnorm.formula.runtime.columns import Value, is_series, number
from railnorm.formula.runtime.readout import is_number, magnitude
from railnorm.formula.syntax import tree
from railnorm.formula.syntax.tree import Node
from railnorm.quantities.rounding import round_for_display

_MOST_DIGITS = 15


def true_digits(working: Working, digits: int) -> int:
    """The fewest digits, from `digits` up, at which no comparison or step comes out otherwise.

    At five digits, round(0.349997, 0.1) = 0.3 would read round(0.35, 0.1) = 0.3. If no number of
    digits will do, as in 3 * (1/3) == 1, it stays at `digits`.
    """
    nodes = [node for node in working.formula.tree.walk() if _can_jump(working, node)]
    for tried in range(digits, _MOST_DIGITS + 1):
        if all(_is_same_as_printed(working, node, tried) for node in nodes):
            return tried
    return digits


def _can_jump(working: Working, node: Node) -> bool:
    """Whether the least change to the single values in it can change its result altogether."""
    if isinstance(node, tree.Call):
        function = built_in(node)
        if not (function and function.has_steps and is_number(working.seen.get(node, ""))):
            return False
    elif not (isinstance(node, tree.Comparison) and isinstance(working.seen.get(node), bool)):
        return False
    return all(one in working.seen and not is_series(working.seen[one]) for one in node.walk())


def _is_same_as_printed(working: Working, node: Node, digits: int) -> bool:
    printed = _PrintedValues(working, digits)
    named = [one for one in node.walk() if isinstance(one, tree.Name) or one in working.sources]
    if all(printed.of(one) is working.seen[one] for one in named):
        return True
    result = Evaluator(printed, {}).evaluate(node)
    if isinstance(node, tree.Comparison):
        return result is working.seen[node]
    return compare("==", result, working.seen[node]) is True


class _PrintedValues:
    """An environment in which each name of a working has the value that is printed for it."""

    def __init__(self, working: Working, digits: int) -> None:
        self._working = working
        self._digits = digits

    def of(self, node: Node) -> Value:
        """The very value that was seen, if printing does not round it."""
        value = self._working.seen[node]
        unit = self._working.formula.types[node].unit
        if not is_number(value) or unit.is_date:
            return value
        rounded = round_for_display(magnitude(value, unit), self._digits)
        printed = unit.to_base(Fraction(rounded))
        return value if printed == value else number(printed)

    def value(self, node: tree.Name) -> Value:
        return self.of(node)

    def call(self, node: tree.Call, arguments: list[Value]) -> Value:
        return self.of(node)

    def is_given(self, node: tree.Name) -> Value:
        raise AssertionError("the name in given(...) has no value, so it is not evaluated again")

    def label(self, key: tree.Name, value: Value) -> str:
        raise AssertionError("a series is not evaluated again")
