"""Runs a rule file's examples, and finds what none of them reaches."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from railnorm.assess.calculation import Calculation
from railnorm.assess.examples import examples_of, run_example
from railnorm.base.diagnostics import InputError, Problem
from railnorm.rules.model import Case, Definition, Row, RuleFile, Table
from railnorm.rules.opening import Opened


@dataclass
class Tested:
    file: RuleFile
    examples: int = 0
    failed: int = 0
    problems: list[Problem] = field(default_factory=list)
    reached: set[Case | Row] = field(default_factory=set)
    # A status counts only where an example expects it: nobody has vouched for the others.
    statuses: set[tuple[str, str]] = field(default_factory=set)

    def gaps(self) -> Iterator[str]:
        """In an edition that extends another, only among the rules that it adds or changes."""
        own = self.file.edition.edition
        for name, rule in ((n, r) for n, r in self.file.requirements.items() if r.layer == own):
            unseen = [status for status in ("pass", "fail") if (name, status) not in self.statuses]
            if len(unseen) == 2 and rule.test not in self.reached:
                yield f"{rule.span}: no example reaches the requirement {name}"
            elif unseen:
                outcomes = " or to ".join(unseen)
                yield f"{rule.span}: the requirement {name} is never seen to {outcomes}"
        for name, named in ((n, r) for n, r in self.file.named.items() if r.layer == own):
            for number, case in enumerate(named.cases if isinstance(named, Definition) else (), 1):
                if case not in self.reached:
                    is_only = isinstance(named, Definition) and len(named.cases) == 1
                    what = "the value" if is_only else f"case {number} of"
                    yield f"{case.formula.written.span}: no example reaches {what} {name}"
            for number, row in enumerate(named.rows if isinstance(named, Table) else (), 1):
                if row not in self.reached:
                    yield f"{row.span}: no example reaches row {number} of the table {name}"


def run_examples(opened: Opened) -> Tested:
    tested = Tested(opened.file)
    for example in examples_of(opened.file):
        tested.examples += 1
        try:
            calculation = run_example(example, opened.file, opened.rules, opened.library)
        except InputError as failure:
            tested.failed += 1
            tested.problems += failure.problems
            continue
        tested.reached |= _reached(calculation)
        tested.statuses |= {(subject.text, wanted.text) for subject, wanted in example.expected}
    return tested


def _reached(calculation: Calculation) -> set[Case | Row]:
    """Also in its cross-checks, and in the cases that were tried one by one."""
    return calculation.reached.union(*map(_reached, calculation.variants.values()))
