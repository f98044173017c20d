"""Products from the shipped examples, made to fail, and the ways to tamper with their data."""

import random
from dataclasses import dataclass, replace
from functools import cache, cached_property
from pathlib import Path

import numpy as np
from sympy import Rational

from railnorm.assess.calculation import Calculation
from railnorm.assess.examples import examples_of
from railnorm.assess.worst_case import outcome_of
from railnorm.base.diagnostics import Problems
from railnorm.dossier.data import DataReader
from railnorm.dossier.document import read_dossier
from railnorm.formula.runtime.arithmetic import calculate
from railnorm.formula.runtime.columns import Column, Frame, from_exacts, value_at
from railnorm.formula.syntax.tree import Call
from railnorm.rules.fields import broken_bound
from railnorm.rules.library import Library
from railnorm.rules.model import Input, Requirement
from railnorm.rules.ruleset import RuleSet, compile_rules
from support import DOSSIERS, shipped_rule_sets

FACTORS = [Rational(percent, 100) for percent in (10, 50, 80, 95, 105, 125, 200, 1000)]


@dataclass(frozen=True, eq=False)
class Product:
    """One item's data under its rules. `story` says where they come from, and what was changed."""

    story: str
    rules: RuleSet
    given: dict
    decision_rule: str = "simple"

    @cached_property
    def calculation(self):
        return Calculation(self.given, self.decision_rule)

    def status(self, requirement):
        return outcome_of(self.calculation, requirement).status

    def changed(self, how, path, value):
        """With this at the path, for every standard that reads it. None leaves it out."""
        given = {rule: one for rule, one in self.given.items() if rule.path != path}
        if value is not None:
            given |= dict.fromkeys(self.rules.inputs_by_path[path], value)
        return replace(self, story=f"{self.story}; {path} {how}", given=given)

    def stated(self, requirement):
        """The inputs that it gives and that the requirement may rest on."""
        return [rule for rule in inputs_of(requirement) if rule in self.given]


@dataclass(frozen=True)
class Sample:
    """A product, and one of the requirements that it is held to."""

    product: Product
    requirement: Requirement


def inputs_of(requirement):
    """The inputs that it may rest on, in the order of their ids."""
    inputs = [rule for rule in requirement.dependency_closure if isinstance(rule, Input)]
    return sorted(inputs, key=lambda rule: rule.id)


@cache
def is_costly(requirement):
    """Whether it rests on a numerical method, which takes seconds each time."""
    for rule in requirement.dependency_closure:
        for formula in rule.formulas():
            calls = {node.function for node in formula.tree.walk() if isinstance(node, Call)}
            if calls & {"greatest", "integral"}:
                return True
    return False


@cache
def dossier_products():
    """The items of the example dossiers, read but not assessed.

    A whole product lacks the series that its parts fill. The rule files' examples type those.
    """
    found = []
    library = Library()
    problems = Problems()
    for path in DOSSIERS:
        if (path.parent / "rules").exists():
            continue
        dossier = read_dossier(path, library, problems)
        reader = DataReader(library, path.parent, dossier.convention, problems)
        compiled = {}
        for item in dossier.items:
            if item.check.id not in compiled:
                compiled[item.check.id] = compile_rules(library, item.check, item.editions)
            rules = compiled[item.check.id]
            for part in rules.parts.values():
                compiled[part.rules.check.id] = part.rules
            story = f"{path.parent.name}, item {item.id}"
            found.append(Product(story, rules, reader.read(item.data, rules)))
    problems.raise_any()
    return found


@cache
def example_cases(status):
    """Where a rule file's example expects this status."""
    found = []
    library = Library()
    for rules in shipped_rule_sets():
        file = rules.assessed_files[0]
        if file.edition.is_layered:
            continue
        for example in examples_of(file):
            names = [name.text for name, expected in example.expected if expected.text == status]
            if names:
                problems = Problems()
                reader = DataReader(library, Path(), "point", problems, is_example=True)
                given = reader.read(example.data, rules)
                problems.raise_any()
                product = Product(f"{file.edition.id}, “{example.name}”", rules, given)
                found += [Sample(product, file.requirements[name]) for name in names]
    return found


@cache
def sound_cases():
    """For each requirement's id: first the dossiers that pass it, then the examples."""
    cases = []
    for product in dossier_products():
        for requirement in product.rules.in_scope:
            if not is_costly(requirement) and product.status(requirement) == "pass":
                cases.append(Sample(product, requirement))
    return _by_id([*cases, *example_cases("pass")])


@cache
def failing_cases():
    """For each requirement's id: examples that fail it, and sound products that were spoilt."""
    found = {}
    for id_, cases in _by_id(example_cases("fail")).items():
        found[id_] = pick(cases, 1 if is_costly(cases[0].requirement) else 6, id_)
    for id_, cases in sound_cases().items():
        if not is_costly(cases[0].requirement):
            found.setdefault(id_, []).extend(_spoil(cases[0]))
    return found


def pick(things, most, seed):
    """At most so many of the things, and the same ones for the same seed."""
    things = list(things)
    return random.Random(seed).sample(things, min(most, len(things)))


def _by_id(cases):
    found = {}
    for case in cases:
        found.setdefault(case.requirement.id, []).append(case)
    return found


def _spoil(case):
    """Some ways in which one changed field makes the product fail."""
    product = case.product
    requirement = case.requirement
    changes = []
    for rule in product.stated(requirement):
        for how, make in _faults(rule, product.given[rule]):
            changes.append((how, rule.path, make))
    found = []
    for how, path, make in pick(changes, 12, product.story + requirement.id):
        spoilt = product.changed(how, path, make())
        if spoilt.status(requirement) == "fail":
            found.append(Sample(spoilt, requirement))
        if len(found) == 3:
            break
    return found


def _faults(rule, given):
    """Ways to change a value, each with a function that does it, as most are never tried."""
    if rule.is_series:
        for name in _measured_columns(rule, given):
            for factor in FACTORS[1:-1]:
                for part, start, end in (("all", 0, 1), ("middle", 0.4, 0.6), ("end", 0.8, 1)):
                    how = f"with {name} times {factor} ({part})"
                    arguments = (given, name, factor, start, end)
                    yield how, lambda arguments=arguments: _scaled_rows(*arguments)
    elif rule.type.kind == "truth" and not rule.fields[""].is_document:
        yield "reversed", lambda: replace(given, value=not given.value)
    elif is_plain_number(given.value):
        for value in possible(rule, [given.value * factor for factor in FACTORS]):
            yield f"is {float(value):.6g}", lambda value=value: replace(given, value=value)


def is_plain_number(value):
    return isinstance(value, Rational)


def possible(rule, values):
    """The values that lie within the input's bounds."""
    return [value for value in values if not broken_bound(value, rule.fields[""])]


def _measured_columns(rule, given):
    """The columns of quantities but the first, which orders the rows."""
    columns = list(rule.fields)[1:] if isinstance(given.value, dict) else []
    measured = [name for name in columns if name not in _group_columns(rule)]
    return [name for name in measured if not rule.fields[name].type.unit.is_date]


def _group_columns(rule):
    """The columns that name a row or a group: texts, choices, truths, labels and whole numbers."""
    columns = []
    for name, field in rule.fields.items():
        if field.type.kind != "number" or field.labels or field.whole:
            columns.append(name)
    return columns


def _scaled_rows(given, name, factor, start, end):
    column = given.value[name]
    factors = [Rational(1)] * column.size
    for row in range(column.size):
        if start <= row / column.size < end:
            factors[row] = factor
    scaled = calculate("*", column, from_exacts(column.frame, factors))
    return replace(given, value=given.value | {name: scaled})


def thinnings(rule, given):
    """Ways to drop rows of a series, each with the rows that stay."""
    if not isinstance(given.value, dict):
        return
    size = next(iter(given.value.values())).size
    rows = np.arange(size)
    masks = {}
    share = rows / size
    # The reader refuses a grid with holes, so only whole groups can go from one.
    if not rule.one_row_for_each:
        masks = {
            "the first row": rows == 0,
            "the last row": rows == size - 1,
            "the ends": (rows == 0) | (rows == size - 1),
            "the ends and the middle": np.isin(rows, [0, size // 2, size - 1]),
            "the first half": share < 0.5,
            "the last half": share >= 0.5,
            "all but the middle third": (share < 1 / 3) | (share >= 2 / 3),
            "all but the last quarter": share < 0.75,
        }
    for name in _group_columns(rule):
        labels = given.value[name].data
        for label in pick(np.unique(labels), 3, name):
            masks[f"all but {name} {label}"] = labels != label
            masks[f"{name} {label}"] = labels == label
    for how, mask in masks.items():
        if 0 < mask.sum() < size:
            yield f"thinned to {how}", rows[mask]


def only_rows(given, rows):
    frame = Frame(len(rows), lambda row: f"row {row + 1}")
    return replace(given, value={name: c.take(rows, frame) for name, c in given.value.items()})


def uncertain(given, share):
    """With this share of each reading as its uncertainty. None if it cannot have one."""
    value = given.value
    is_list = isinstance(value, Column) and value.frame and not value.unknown.any()
    readings = [value_at(value, row) for row in range(value.size)] if is_list else [value]
    if any(given.uncertainty) or not all(map(is_plain_number, readings)) or not any(readings):
        return None
    return replace(given, uncertainty=tuple(abs(reading) * share for reading in readings))
