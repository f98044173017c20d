"""A rule file's own table or value wins over a built-in function of the same name."""

from railnorm.formula.functions.catalogue import built_in
from railnorm.formula.functions.own_calls import mark_own_calls
from railnorm.formula.syntax import tree
from railnorm.formula.syntax.grammar import parse
from railnorm.formula.syntax.printer import as_text


def built_in_calls(formula):
    calls = [node for node in formula.walk() if isinstance(node, tree.Call)]
    return [call.function for call in calls if built_in(call)]


def test_only_the_own_names_stop_being_built_in_and_only_in_the_copy():
    text = "1 < abs(sqrt(x) + 2 [mm]) <= max(sqrt(y) by k)"
    marked = mark_own_calls(parse(text), {"sqrt"})
    assert built_in_calls(marked) == ["abs", "max"]
    assert as_text(marked) == text
    assert built_in_calls(parse(text)) == ["abs", "sqrt", "max", "sqrt"]
    assert mark_own_calls(marked, {"sqrt"}) is marked
