"""Runs the examples that a rule file carries."""

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

from railnorm.assess.calculation import Calculation
from railnorm.assess.outcome import Outcome
from railnorm.assess.status import WORST_FIRST, Status
from railnorm.assess.worst_case import outcome_of
from railnorm.base.diagnostics import InputError, Problems, error, suggest
from railnorm.base.nodes import Mapping, Node, Scalar
from railnorm.dossier.data import DataReader
from railnorm.formula.runtime.arithmetic import compare
from railnorm.formula.runtime.columns import Value, number
from railnorm.formula.runtime.readout import magnitude, readout
from railnorm.formula.runtime.unknown import Unknown
from railnorm.formula.syntax.types import Type
from railnorm.quantities.numbers import plain_notation
from railnorm.quantities.quantity import read_unit, split_quantity
from railnorm.rules import keys
from railnorm.rules.fields import read_value
from railnorm.rules.formulas import read_formula
from railnorm.rules.library import Library
from railnorm.rules.model import Field, RuleFile
from railnorm.rules.ruleset import RuleSet


@dataclass(frozen=True)
class Example:
    """One test of a rule file: an entry under `examples`, or one row of its `vary`."""

    name: str
    # Dossier data in layers, each of which overrides those before it.
    data: tuple[Mapping, ...]
    # Each requirement or formula, with the status or the value that it must have.
    expected: tuple[tuple[Scalar, Scalar], ...]


def examples_of(file: RuleFile) -> Iterator[Example]:
    for node in file.examples:
        entry = keys.EXAMPLE.check(node)
        name = entry.text("name")
        data = tuple(layer.mapping() for layer in entry.each("data"))
        expected = tuple((key, value.scalar()) for key, value in entry.section("expect"))
        example = Example(name, data, expected)
        if "vary" in entry:
            yield from _examples_by_row(example, entry["vary"].mapping())
        elif expected:
            yield example
        else:
            raise error("this example expects nothing", entry.span, "add `expect` or `vary`")


def run_example(example: Example, file: RuleFile, rules: RuleSet, library: Library) -> Calculation:
    """Calculates an example. Raises InputError with every expectation that is not met."""
    problems = Problems()
    reader = DataReader(library, Path(), "point only", problems, is_example=True)
    given = reader.read(example.data, rules)
    problems.raise_any()
    calculation = Calculation(given)
    for subject, expected in example.expected:
        with problems.collecting(f"the example “{example.name}”"):
            name, _, label = subject.text.partition(" at ")
            if name in file.requirements and expected.text in WORST_FIRST:
                outcome = outcome_of(calculation, file.requirements[name])
                status = _status_of_row(outcome, label, subject) if label else outcome.status
                if status != expected.text:
                    raise _mismatch(subject, status, expected)
            else:
                _check_value(calculation, file, rules, subject, expected)
    problems.raise_any()
    return calculation


def _status_of_row(outcome: Outcome, label: str, subject: Scalar) -> Status:
    """The status that an example expects as `requirement at LABEL`."""
    statuses = [row.status for row in outcome.rows if row.label == label]
    if not statuses:
        labels = [row.label for row in outcome.rows]
        fix = suggest(label, labels) if labels else "only a requirement with `for_each` has rows"
        raise error(f"{outcome.requirement.name} has no row `{label}` here", subject.span, fix)
    return min(statuses, key=WORST_FIRST.index)


def _examples_by_row(shared: Example, table: Mapping) -> Iterator[Example]:
    """An example for each row of a `vary`, on top of the data and expectations that all share."""
    keys.VARY.check(table)
    paths = [path.scalar() for path in table.each("data")]
    subjects = [subject.scalar() for subject in table["expect"].one_or_more()]
    for index, row in enumerate(table["rows"].sequence(), 1):
        cells: list[Node] = row.sequence()
        if len(cells) != len(paths) + len(subjects):
            names = ", ".join(column.text for column in (*paths, *subjects))
            raise error("this row has too many or too few cells", row.span, f"give: {names}")
        entries = {path.text: (path, cell) for path, cell in zip(paths, cells, strict=False)}
        results = [cell.scalar() for cell in cells[len(paths) :]]
        yield Example(
            f"{shared.name}, row {index}",
            (*shared.data, Mapping(row.span, entries)),
            (*shared.expected, *zip(subjects, results, strict=True)),
        )


def _check_value(
    calculation: Calculation, file: RuleFile, rules: RuleSet, subject: Scalar, expected: Scalar
) -> None:
    formula = read_formula(subject)
    type_ = rules.linker.formula(file, formula).type
    if type_.rows:
        raise error("this is a series", subject.span, "expect its max, min or count")
    value = calculation.work(formula).result
    if isinstance(value, Unknown):
        if expected.text != "undetermined":
            raise _mismatch(subject, "undetermined", expected)
    elif expected.text == "undetermined" or not _agrees(value, type_, expected):
        raise _mismatch(subject, readout(value, type_.unit, 9), expected)


def _mismatch(subject: Scalar, found: str, expected: Scalar) -> InputError:
    message = f"{subject.text} is {found}, and the example expects {expected.text}"
    return error(message, expected.span, "correct the rule or the example")


def _agrees(value: Value, type_: Type, expected: Scalar) -> bool:
    """Whether a known value is as expected: exactly, `about X`, or `X within P %`."""
    text, within, percentage = expected.text.partition(" within ")
    is_exact = not within and not text.startswith("about ")
    if is_exact or type_.is_text or type_.unit.is_date:
        wanted = read_value(expected, Field(type_))
        if not isinstance(wanted, str | bool):
            return compare("==", value, number(wanted)) is True
        return compare("==", value, wanted) is True
    quantity = split_quantity(text.removeprefix("about "))
    if not quantity or type_.kind != "number":
        raise error("this is not a number", expected.span, "write, for example, about 2.6 kN")
    number_text = quantity[0]
    unit_text = quantity[1] or "1"
    with expected.locate_errors():
        figure = Fraction(Decimal(plain_notation(number_text, "point")))
        found = magnitude(value, read_unit(unit_text, type_.unit))
        if percentage:
            share = Fraction(plain_notation(percentage.strip("% "), "point")) / 100
            tolerance = abs(figure) * share
        else:
            tolerance = _half_of_last_digit(number_text)
    return abs(found - figure) <= tolerance


def _half_of_last_digit(number_text: str) -> Fraction:
    digits, _, exponent = number_text.lower().partition("e")
    _, _, decimals = digits.partition(".")
    return Fraction(10) ** (int(exponent or 0) - len(decimals)) / 2
