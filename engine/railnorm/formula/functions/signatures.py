"""The functions by name."""

from railnorm.formula.functions.catalogue import function_named, function_names
from railnorm.formula.functions.record import Function

FUNCTIONS = tuple(sorted(function_names()))
SIGNATURES = function_names(lambda function: function.shape != "presence")


def signature_of(function: str, arguments: int) -> Function:
    found = function_named(function, arguments)
    assert found
    return found
