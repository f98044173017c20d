"""Runs the examples that a rule file carries."""

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from pathlib import Path
from typing import get_args

from railnorm.assess.calculation import Calculation
from railnorm.assess.outcome import Status
from railnorm.assess.worst_case import outcome_of
from railnorm.base.diagnostics import Problems, error
from railnorm.base.nodes import Mapping, Node, Scalar
from railnorm.dossier.data import DataReader
from railnorm.formula.runtime.arithmetic import compare
from railnorm.formula.runtime.columns import Value, number
from railnorm.formula.runtime.readout import magnitude, readout
from railnorm.formula.runtime.unknown import Unknown
from railnorm.formula.syntax.types import Type
from railnorm.quantities.numbers import plain_notation
from railnorm.quantities.quantity import read_unit, split_quantity
from railnorm.rules.fields import read_value
from railnorm.rules.library import Library
from railnorm.rules.model import Field, RuleFile
from railnorm.rules.reading import read_formula
from railnorm.rules.ruleset import RuleSet


@dataclass(frozen=True)
class Example:
    name: str
    data: tuple[Mapping, ...]
    expected: tuple[tuple[Scalar, Scalar], ...]


def examples_of(file: RuleFile) -> Iterator[Example]:
    for node in file.examples:
        entry = node.mapping().only("name", "note", "data", "expect", "vary")
        name, data = entry.text("name"), tuple(layer.mapping() for layer in entry.each("data"))
        expected = tuple((key, value.scalar()) for key, value in entry.section("expect"))
        if "vary" in entry:
            yield from _varied(name, data, expected, entry["vary"].mapping())
        elif expected:
            yield Example(name, data, expected)
        else:
            raise error("this example expects nothing", entry.span, "add `expect` or `vary`")


def run_example(example: Example, file: RuleFile, rules: RuleSet, library: Library) -> Calculation:
    """Raises InputError for every expectation that is not met."""
    problems = Problems()
    given = DataReader(library, Path(), "point only", problems).read(example.data, rules)
    problems.raise_any()
    calculation = Calculation(given)
    for subject, expected in example.expected:
        with problems.caught(f"the example “{example.name}”"):
            if subject.text in file.requirements and expected.text in get_args(Status):
                found: str = outcome_of(calculation, file.requirements[subject.text]).status
                agrees = found == expected.text
            else:
                formula = read_formula(subject)
                type_ = rules.linker.formula(file, formula).type
                if type_.rows:
                    raise error("this is a series", subject.span, "expect its max, min or count")
                value = calculation.work(formula).result
                agrees = _agrees(value, type_, expected)
                found = (
                    "undetermined" if isinstance(value, Unknown) else readout(value, type_.unit, 9)
                )
            if not agrees:
                message = f"{subject.text} is {found}, and the example expects {expected.text}"
                raise error(message, expected.span, "correct the rule or the example")
    problems.raise_any()
    return calculation


def _varied(
    name: str,
    data: tuple[Mapping, ...],
    expected: tuple[tuple[Scalar, Scalar], ...],
    table: Mapping,
) -> Iterator[Example]:
    table.only("data", "expect", "rows")
    paths = [path.scalar() for path in table.each("data")]
    subjects = [subject.scalar() for subject in table["expect"].one_or_more()]
    for index, row in enumerate(table["rows"].sequence(), 1):
        cells: list[Node] = row.sequence()
        if len(cells) != len(paths) + len(subjects):
            names = ", ".join(column.text for column in (*paths, *subjects))
            raise error("this row has too many or too few cells", row.span, f"give: {names}")
        own = Mapping(row.span, {p.text: (p, cell) for p, cell in zip(paths, cells, strict=False)})
        results = (cell.scalar() for cell in cells[len(paths) :])
        yield Example(
            f"{name}, row {index}", (*data, own), (*expected, *zip(subjects, results, strict=True))
        )


def _agrees(value: Value, type_: Type, expected: Scalar) -> bool:
    if isinstance(value, Unknown) or expected.text == "undetermined":
        return isinstance(value, Unknown) and expected.text == "undetermined"
    text, _, share = expected.text.partition(" within ")
    if text == expected.text and not text.startswith("about "):
        wanted = read_value(expected, Field(type_))
        return compare("==", value, number(wanted) if type_.kind == "number" else wanted) is True
    parts = split_quantity(text.removeprefix("about "))
    if not parts or type_.kind != "number":
        raise error("this is not a number", expected.span, "write, for example, about 2.6 kN")
    with expected.located():
        figure = Decimal(plain_notation(parts[0], "point"))
        found = magnitude(value, read_unit(parts[1] or "1", type_.unit))
        if share:
            tolerance = (
                abs(Fraction(figure)) * Fraction(plain_notation(share.strip("% "), "point")) / 100
            )
        else:
            digits, _, exponent = parts[0].lower().partition("e")
            tolerance = Fraction(10) ** (int(exponent or 0) - len(digits.partition(".")[2])) / 2
    return abs(found - Fraction(figure)) <= tolerance
