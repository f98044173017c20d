"""Finds the record of a function or an operator.

The records are those at the top level of this package's modules. They are collected on first use,
since they are themselves written with the arithmetic that looks them up.
"""

import importlib
import pkgutil
from collections.abc import Callable
from functools import cache

from railnorm.formula import functions as package
from railnorm.formula.functions.own_calls import OwnCall
from railnorm.formula.functions.record import Function, Operator
from railnorm.formula.runtime.operations import Operation
from railnorm.formula.syntax import tree


@cache
def all_records() -> tuple[Function | Operator, ...]:
    """Every record, by the name of its module and then in written order."""
    records: list[Function | Operator] = []
    for found in pkgutil.iter_modules(package.__path__):
        module = importlib.import_module(f"{package.__name__}.{found.name}")
        for value in vars(module).values():
            if isinstance(value, Function | Operator) and value not in records:
                records.append(value)
    return tuple(records)


def all_functions() -> list[Function]:
    return [record for record in all_records() if isinstance(record, Function)]


def function_names(test: Callable[[Function], bool] = lambda _: True) -> frozenset[str]:
    """The names of the functions, or of those that pass a test."""
    return frozenset(function.name for function in all_functions() if test(function))


def built_in(call: tree.Call) -> Function | None:
    """The function that is called. None for a table or a value with parameters."""
    if isinstance(call, OwnCall):
        return None
    return function_named(call.function, len(call.arguments))


def function_named(name: str, argument_count: int) -> Function | None:
    """The function of that name. Of several, it is the one that comes nearest to the count."""
    candidates = _functions_by_name().get(name)
    if not candidates:
        return None
    for function in candidates:
        if argument_count < function.argument_counts.stop:
            return function
    return candidates[-1]


@cache
def operator_named(name: str) -> Operator:
    for record in all_records():
        if isinstance(record, Operator) and record.name == name:
            return record
    raise KeyError(name)


@cache
def operation_named(name: str) -> Operation:
    """The operation of an operator, or of a function that has one."""
    for record in all_records():
        if record.name == name and record.operation:
            return record.operation
    raise KeyError(name)


@cache
def _functions_by_name() -> dict[str, list[Function]]:
    """The records of each name, those with fewer arguments first."""
    by_name: dict[str, list[Function]] = {}
    for function in sorted(all_functions(), key=lambda function: function.argument_counts.start):
        by_name.setdefault(function.name, []).append(function)
    return by_name
