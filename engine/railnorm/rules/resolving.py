"""Finds the rules that the names in a formula stand for."""

from collections.abc import Callable
from functools import cache

from railnorm.base.diagnostics import TextError, list_names, suggest
from railnorm.formula.checker import Callee
from railnorm.formula.functions.catalogue import function_names
from railnorm.formula.syntax import tree
from railnorm.formula.syntax.types import Type
from railnorm.rules.model import Definition, Formula, Input, Reference, Rule, RuleFile, Table
from railnorm.rules.names import RESERVED_FUNCTIONS


def own_function_names(file: RuleFile) -> set[str]:
    """The built-in functions that the file hides, by a table or a value with parameters.

    So a rule file keeps its meaning when the language gains a function of one of its names.
    """
    names = set()
    for name in _unreserved_functions():
        rule = file.named.get(name)
        if isinstance(rule, Table) or (isinstance(rule, Definition) and rule.parameters):
            names.add(name)
    return names


@cache
def _unreserved_functions() -> tuple[str, ...]:
    return tuple(sorted(function_names().difference(RESERVED_FUNCTIONS)))


class NameResolver:
    """Answers the checker's questions about the names in one formula, which is written in `file`.

    It records each name that it finds in the formula's `references`, and first calls `link` with
    the rule and the node that names it.
    """

    def __init__(
        self,
        formula: Formula,
        file: RuleFile,
        all_files: dict[str, RuleFile],
        link: Callable[[Rule, tree.Node], None],
    ) -> None:
        self._formula = formula
        self._file = file
        self._all_files = all_files
        self._link = link
        self._used_ids = [use.text.casefold() for use in file.uses]

    def type_of(self, node: tree.Name) -> Type:
        """The type of a name that stands without arguments."""
        rule, column = self._find(node.name, node)
        if isinstance(rule, Definition) and rule.parameters:
            raise _needs_arguments(node, rule.parameters)
        columns: dict[str, Type] = {}
        if isinstance(rule, Table):
            if not column:
                raise _needs_arguments(node, rule.keys)
            columns = rule.series_columns
        elif isinstance(rule, Input) and rule.is_series:
            columns = {name: field.type for name, field in rule.fields.items()}
        _check_column(rule, column, columns, node)
        self._record(node, Reference(rule, column))
        return columns[column].over((rule.id,)) if column else rule.type

    def identity(self, node: tree.Name) -> str:
        """The full id of a name that has been resolved, however it is written."""
        return self._formula.references[node].id

    def need_input(self, node: tree.Name) -> None:
        """Resolves the name inside `given()`."""
        rule, column = self._find(node.name, node)
        if column or not isinstance(rule, Input):
            raise TextError(f"`{node.name}` is not an input", "name an entry of `inputs`", node.at)
        self._record(node, Reference(rule))

    def callee(self, node: tree.Call) -> Callee:
        """What a call of a table, or of a value with parameters, takes and gives."""
        rule, rest_of_name = self._find(node.function, node)
        if isinstance(rule, Table) and not rest_of_name:
            column = node.column
            if not column and len(rule.columns) == 1:
                (column,) = rule.columns
            _check_column(rule, column, rule.columns, node)
            self._record(node, Reference(rule, column))
            return Callee(rule.keys, rule.columns[str(column)])
        if rest_of_name or not (isinstance(rule, Definition) and rule.parameters):
            fix = f"to multiply, write {node.function} * (...)"
            raise TextError(f"`{node.function}` takes no arguments", fix, node.at)
        _check_column(rule, node.column, {}, node)
        self._record(node, Reference(rule))
        mixed: frozenset[str] = frozenset()
        for formula in rule.formulas():
            mixed |= formula.mixed
        return Callee(rule.parameters, rule.type, mixed)

    def _record(self, node: tree.Node, reference: Reference) -> None:
        rule = reference.rule
        # A cross-check may compare the stated value itself with the others.
        if not (isinstance(rule, Input) and self._formula is rule.cross_check):
            self._link(rule, node)
        self._formula.references[node] = reference

    def _find(self, name: str, node: tree.Node) -> tuple[Rule, str | None]:
        """The rule that a name such as `file.rule.column` starts with, and what follows it."""
        file = self._file
        first, _, rest = name.partition(".")
        if rest and first in self._used_ids and first not in file.named:
            file = self._all_files[first]
            first, _, rest = rest.partition(".")
        rule = file.named.get(first) or file.requirements.get(first)
        if rule:
            return rule, rest or None
        at = node.at
        if isinstance(node, tree.Call):
            at = (at[0], at[0] + len(name))
        may_be_file = first if rest and file is self._file else None
        raise TextError(f"unknown name `{name}`", self._fix_for(name, node, may_be_file), at)

    def _fix_for(self, name: str, node: tree.Node, may_be_file: str | None) -> str:
        """The fix for an unknown name, whose first part `may_be_file` may be the id of a file."""
        if any(name in rule.type.choices for rule in self._file.inputs()):
            return f'a choice stands in quotes: "{name}"'
        known = list(self._file.named)
        if isinstance(node, tree.Call):
            known += [*RESERVED_FUNCTIONS, *_unreserved_functions()]
        for id_ in self._used_ids:
            known += [f"{id_}.{other}" for other in self._all_files[id_].named]
        if may_be_file and not may_be_file.startswith(tuple(known)):
            return f"if `{may_be_file}` is another rule file, list it under `uses`"
        for candidate in known:
            if candidate.endswith(f".{name}"):
                return f"did you mean `{candidate}`?"
        return suggest(name, known)


def _needs_arguments(node: tree.Name, parameters: dict[str, Type]) -> TextError:
    usage = f"write {node.name}({', '.join(parameters)})"
    return TextError(f"`{node.name}` needs arguments", usage, node.at)


def _check_column(
    rule: Rule, column: str | None, columns: dict[str, Type], node: tree.Node
) -> None:
    """One of the rule's columns must be named if it has any, and none if it has not."""
    if column is None and columns:
        fix = f"add one of: {list_names(f'.{name}' for name in columns)}"
        raise TextError(f"`{rule.name}` has several columns", fix, node.at)
    if column is not None and column not in columns:
        fix = suggest(column, columns) or f"remove `.{column}`"
        raise TextError(f"`{rule.name}` has no column `{column}`", fix, node.at)
