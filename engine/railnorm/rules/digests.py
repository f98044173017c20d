"""Digests of what rules mean: their clauses, formulas, limits and fields, but not their wording.

Users' confirmations store these digests. Whatever is added here must leave the digest of a rule
that does not use the addition unchanged.
"""

import hashlib
import json
from typing import assert_never

import sympy

from railnorm.formula.syntax import tree
from railnorm.formula.syntax.types import Type
from railnorm.quantities.units import Exact
from railnorm.rules import model
from railnorm.rules.model import Field, Formula, FormulaCase, Rule, RuleFile, closure


def rule_digest(rule: Rule) -> str:
    """The digest of the rule and all that it depends on, in any file."""
    dependencies = closure([rule], Rule.own_dependencies) - {rule}
    return _digest([_meaning(rule), _sorted_meanings(dependencies)])


def file_digest(file: RuleFile) -> str:
    """The digest of the file's own rules. Plots decide nothing, and are left out."""
    rules = {rule for rule in file.rules() if not isinstance(rule, model.Plot)}
    return _digest(_sorted_meanings(rules))


def _digest(meaning: object) -> str:
    return hashlib.sha256(json.dumps(meaning, sort_keys=True).encode()).hexdigest()


def _sorted_meanings(rules: set[Rule]) -> list[str]:
    return sorted(json.dumps(_meaning(rule), sort_keys=True) for rule in rules)


def _meaning(rule: Rule) -> dict[str, object]:
    """The rule as JSON data. Empty parts are left out, so an unused key changes no digest."""
    parts: dict[str, object] = {"id": rule.id, "clause": rule.clause}
    if isinstance(rule, model.Input):
        parts |= {
            "path": rule.path,
            "fields": {name: _field(field) for name, field in rule.fields.items()},
            "count": [rule.least_count, rule.most_count],
            "defaults": {name: _formula(default) for name, default in rule.defaults.items()},
            "grid": rule.one_row_for_each,
            "cross_check": _formula(rule.cross_check),
            "sets_limit": rule.is_limit and rule.sets_limit,
            "replaces": _formula(rule.replaces),
            "per_item": rule.per_item,
            "part": rule.part,
        }
    elif isinstance(rule, model.Definition):
        parts |= {
            "type": _type(rule.type),
            "parameters": [[name, _type(type_)] for name, type_ in rule.parameters.items()],
            "cases": [_case(case) for case in rule.cases],
            "valid": _formula(rule.valid),
            "every_case": rule.every_case,
        }
    elif isinstance(rule, model.Table):
        parts |= {
            "keys": [[name, _type(type_)] for name, type_ in rule.keys.items()],
            "columns": {name: _type(type_) for name, type_ in rule.columns.items()},
            "interpolated": rule.interpolated,
            "rows": [_row(row) for row in rule.rows],
        }
    elif isinstance(rule, model.Requirement):
        parts |= {
            "when": _formula(rule.when),
            "require": _case(rule.test),
            "evidence": [_formula(condition.formula) for condition in rule.evidence],
            "advisory": rule.advisory,
            "for_each": _formula(rule.for_each),
        }
    elif isinstance(rule, model.Caution):
        parts["caution"] = _formula(rule.when)
    return {key: part for key, part in parts.items() if part}


def _case(case: FormulaCase) -> list[object]:
    return [_formula(case.when), _formula(case.formula), _formula(case.valid)]


def _row(row: model.RuleTableRow) -> list[object]:
    keys = []
    for key in row.keys.values():
        tests = [[relation, _constant(limit)] for relation, limit in key.tests]
        keys.append([tests, key.options])
    return [keys, {name: _constant(cell) for name, cell in row.cells.items()}]


def _field(field: Field) -> list[object]:
    bounds = [[bound.relation, _constant(bound.limit)] for bound in field.bounds]
    meaning: list[object] = [
        _type(field.type),
        bounds,
        field.whole,
        field.labels,
        sorted(field.aliases),
    ]
    optional = {
        "text": field.type.is_text,
        "pattern": field.pattern,
        "document": field.is_document,
        "of": field.of,
    }
    return meaning + [[key, value] for key, value in optional.items() if value]


def _type(type_: Type) -> list[object]:
    return [
        type_.kind,
        _dimension(type_),
        type_.unit.scale == "point",
        sorted(type_.choices),
        type_.others_like,
    ]


def _dimension(type_: Type) -> dict[str, str]:
    return {name: str(power) for name, power in type_.dimension.items()}


def _constant(value: Exact | str | bool | None) -> object:
    if value is None or isinstance(value, str | bool):
        return value
    # Not SymPy's own printing, which may change between its releases.
    near = value if value.is_Rational else sympy.floor(value * 10**40) / 10**40
    assert isinstance(near, sympy.Rational)
    return [str(near.p), str(near.q)]


def _formula(formula: Formula | None) -> object:
    if formula is None:
        return None
    return [_node(node, formula) for node in formula.tree.walk()]


def _node(node: tree.Node, formula: Formula) -> list[object]:
    """One node, with its number of operands, so that a flat list of nodes has one reading."""
    reference = formula.references.get(node)
    match node:
        case tree.Number():
            return ["number", _constant(node.value), _dimension(formula.types[node])]
        case tree.Text(_, constant) | tree.Truth(_, constant):
            return ["constant", constant]
        case tree.Name(_, name):
            return ["name", reference.id if reference else name]
        case tree.Call(_, function, arguments, by):
            return ["call", reference.id if reference else function, len(arguments), by is not None]
        case tree.Arithmetic(_, sign) | tree.Logic(_, sign):
            return [sign, len(list(node.children()))]
        case tree.Comparison(_, signs):
            return list(signs)
        case tree.Among(_, _, options):
            return ["in", len(options)]
        case tree.Pi():
            return ["pi"]
        case tree.Negative():
            return ["negative"]
        case tree.Not():
            return ["not"]
        case tree.Where():
            return ["where"]
        case _:
            assert_never(node)
