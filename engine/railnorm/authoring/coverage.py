"""Runs a rule file's examples, and finds what none of them reaches."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from railnorm.assess.calculation import Calculation
from railnorm.assess.examples import examples_of, run_example
from railnorm.base.diagnostics import InputError, Problem
from railnorm.rules.model import Definition, FormulaCase, Requirement, RuleFile, RuleTableRow, Table
from railnorm.rules.opening import OpenedEdition


@dataclass
class ExampleResults:
    """How a rule file's examples came out, and what those that hold have exercised."""

    file: RuleFile
    # How many examples there are, and how many do not hold.
    examples: int = 0
    failed: int = 0
    problems: list[Problem] = field(default_factory=list)
    reached: set[FormulaCase | RuleTableRow] = field(default_factory=set)
    # Each requirement's name with a status that is expected of it.
    # A status counts only where an example expects it: nobody has vouched for the others.
    statuses: set[tuple[str, str]] = field(default_factory=set)

    def gaps(self) -> Iterator[str]:
        """A line for each thing that no example exercises.

        In an edition that extends another, only the rules that it adds or changes are looked at.
        """
        for rule in self.file.requirements.values():
            if rule.layer == self.file.edition.edition:
                yield from self._requirement_gaps(rule)
        for named in self.file.named.values():
            if named.layer != self.file.edition.edition:
                continue
            if isinstance(named, Definition):
                yield from self._case_gaps(named)
            elif isinstance(named, Table):
                yield from self._row_gaps(named)

    def _requirement_gaps(self, rule: Requirement) -> Iterator[str]:
        unseen = [status for status in ("pass", "fail") if (rule.name, status) not in self.statuses]
        if len(unseen) == 2 and rule.test not in self.reached:
            yield f"{rule.span}: no example reaches the requirement {rule.name}"
        elif unseen:
            outcomes = " or to ".join(unseen)
            yield f"{rule.span}: the requirement {rule.name} is never seen to {outcomes}"

    def _case_gaps(self, rule: Definition) -> Iterator[str]:
        for number, case in enumerate(rule.cases, 1):
            if case not in self.reached:
                what = "the value" if len(rule.cases) == 1 else f"case {number} of"
                yield f"{case.formula.written.span}: no example reaches {what} {rule.name}"

    def _row_gaps(self, table: Table) -> Iterator[str]:
        for number, row in enumerate(table.rows, 1):
            if row not in self.reached:
                yield f"{row.span}: no example reaches row {number} of the table {table.name}"


def run_examples(edition: OpenedEdition) -> ExampleResults:
    """Runs all of an edition's examples, also after one has failed."""
    results = ExampleResults(edition.file)
    for example in examples_of(edition.file):
        results.examples += 1
        try:
            calculation = run_example(example, edition.file, edition.rules, edition.library)
        except InputError as failure:
            results.failed += 1
            results.problems += failure.problems
            continue
        results.reached |= _reached(calculation)
        results.statuses |= {(subject.text, wanted.text) for subject, wanted in example.expected}
    return results


def _reached(calculation: Calculation) -> set[FormulaCase | RuleTableRow]:
    """The cases and rows that were used, also in cross-checks and in cases tried one by one."""
    reached = set(calculation.reached)
    for variant in calculation.variants.values():
        reached |= _reached(variant)
    return reached
