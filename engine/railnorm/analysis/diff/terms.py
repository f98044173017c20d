"""Rules as terms, with every value and table substituted down to the dossier's fields."""

from collections.abc import Hashable, Iterable, Sequence

from railnorm.analysis.diff.algebra import Algebra, Term
from railnorm.analysis.diff.polynomials import Polynomial
from railnorm.analysis.diff.translation import TermTranslator, is_given
from railnorm.analysis.proving import interval_of_field, step_of_field
from railnorm.formula.syntax.printer import as_text
from railnorm.quantities.interval import Interval
from railnorm.quantities.units import Exact
from railnorm.rules.fields import all_bounds
from railnorm.rules.model import (
    Definition,
    Field,
    Formula,
    FormulaCase,
    Input,
    KeyCell,
    Requirement,
    Rule,
    RuleTableRow,
    Table,
)


class RuleTerms:
    """The terms of the rules of both editions, in one algebra.

    `inputs` are those of both. A field is assumed to take any value that either one allows.
    """

    def __init__(self, inputs: Iterable[Input]) -> None:
        self.algebra = Algebra()
        # The values that each field may take.
        self.intervals: dict[Polynomial, Interval] = {}
        # None where a field accepts more than the choices that it lists.
        self.choices: dict[Polynomial, frozenset[str] | None] = {}
        # The conditions of cases and rows, as they are written.
        self.labels: dict[Polynomial, str] = {}
        self._terms: dict[Hashable, Term] = {}
        for rule in inputs:
            for column, field in rule.fields.items():
                self._allow_values(self._of_field(rule, column).value, field)

    def _allow_values(self, symbol: Polynomial, field: Field) -> None:
        interval = interval_of_field(field)
        step = step_of_field(field)
        if symbol in self.intervals and self.algebra.steps.get(symbol) != step:
            self.algebra.steps.pop(symbol, None)
        elif step:
            self.algebra.steps[symbol] = step
        self.intervals[symbol] = Interval.hull([interval, self.intervals.get(symbol, interval)])
        choices = self.choices.get(symbol, frozenset())
        if choices is None or field.type.others_like or field.type.is_text:
            self.choices[symbol] = None
        else:
            self.choices[symbol] = choices.union(field.type.choices)

    def of_rule(
        self,
        rule: Rule,
        column: str | None = None,
        arguments: tuple[Term, ...] = (),
        depth: int = 0,
    ) -> Term:
        """The term of a rule, or of a column of it. `depth` counts the integrals around a call."""
        if not arguments:
            depth = 0
        key = (rule, column, arguments, depth)
        if key not in self._terms:
            if isinstance(rule, Input):
                term = self._of_input(rule, column or "")
            elif isinstance(rule, Table):
                term = self._of_table(rule, str(column), arguments)
            elif isinstance(rule, Requirement):
                term = self._of_requirement(rule)
            else:
                assert isinstance(rule, Definition)
                term = self._of_definition(rule, arguments, depth)
            self._terms[key] = term
        return self._terms[key]

    def of_formula(
        self, formula: Formula | None, variables: dict[str, Term] | None = None, depth: int = 0
    ) -> Term:
        """The term of a formula. A condition that is left out always holds."""
        if formula is None:
            return self.algebra.constant(True)
        translator = TermTranslator(self.algebra, formula, self.of_rule, variables or {}, depth)
        return translator.translate(formula.tree)

    def free_arguments(self, count: int) -> tuple[Term, ...]:
        """Arguments of which nothing is known, with which to compare two values by themselves."""
        return tuple(self.algebra.maybe_undefined("parameter", detail=n) for n in range(count))

    def _of_case(
        self, case: FormulaCase, variables: dict[str, Term] | None = None, depth: int = 0
    ) -> Term:
        result = self.of_formula(case.formula, variables, depth)
        return self._only_if(result, case.valid, variables, depth)

    def _only_if(
        self,
        term: Term,
        condition: Formula | None,
        variables: dict[str, Term] | None = None,
        depth: int = 0,
    ) -> Term:
        if condition is None:
            return term
        return self.algebra.only_if(term, self.of_formula(condition, variables, depth))

    def _of_requirement(self, rule: Requirement) -> Term:
        """Without its evidence a requirement can be false, but not true."""
        true = self.algebra.constant(True)
        evidence = [self._only_if(true, condition.formula) for condition in rule.evidence]
        term = self._of_case(rule.test)
        if evidence:
            term = self.algebra.connect("and", [term, *evidence])
        return self._only_if(term, rule.when)

    def _of_definition(self, rule: Definition, arguments: tuple[Term, ...], depth: int) -> Term:
        algebra = self.algebra
        variables = dict(zip(rule.parameters, arguments, strict=True))
        results = [self._of_case(case, variables, depth) for case in rule.cases]
        whens = []
        for case in rule.cases:
            if case.when:
                when = self.of_formula(case.when, variables, depth)
                self._label(when, as_text(case.when.tree))
                whens.append(when)
        term = results[0]
        if whens:
            otherwise = algebra.negate(algebra.connect("or", whens))
            self._label(otherwise, f"{rule.name} takes its last case")
            # Without an `otherwise` case, that condition has no result and drops out.
            term = algebra.choose(zip([*whens, otherwise], results, strict=False))
        return self._only_if(term, rule.valid, variables, depth)

    def _of_field(self, rule: Input, column: str) -> Term:
        """The value that the dossier states. It is the same atom for inputs that read it alike."""
        field = rule.fields[column]
        shape = (field.type.kind, field.type.dimension, field.type.unit.scale)
        detail = (rule.path, column, shape, bool(rule.least_count), field.labels)
        return self.algebra.maybe_undefined("field", (), detail)

    def _of_input(self, rule: Input, column: str) -> Term:
        """The stated value if there is one, and otherwise the default."""
        algebra = self.algebra
        stated = self._of_field(rule, column)
        if column not in rule.defaults:
            return stated
        default = self.of_formula(rule.defaults[column])
        if rule.is_series or rule.least_count:
            defaults = [self.of_formula(rule.defaults[name]) for name in sorted(rule.defaults)]
            operands = [stated, default, *defaults]
            return algebra.maybe_undefined("opaque", operands, "series or default")
        default = self._only_if_allowed(default, rule.fields[column])
        given = is_given(algebra, rule)
        absent = algebra.negate(given)
        self._label(given, f"{rule.name} is given")
        self._label(absent, f"{rule.name} is not given")
        term = algebra.choose([(given, Term(stated.value)), (absent, default)])
        if rule.fields[column].whole and stated.value in algebra.steps:
            algebra.steps[term.value] = algebra.steps[stated.value]
        return term

    def _only_if_allowed(self, default: Term, field: Field) -> Term:
        """A default is undefined where it is a value that the field does not accept."""
        algebra = self.algebra
        term = default
        for bound in all_bounds(field):
            within = algebra.compare(bound.relation, default, algebra.constant(bound.limit))
            term = algebra.only_if(term, within)
        if field.whole:
            detail = ("is whole", field.type.unit.factor)
            term = algebra.only_if(term, algebra.maybe_undefined("opaque", [default], detail))
        return term

    def _of_table(self, table: Table, column: str, arguments: tuple[Term, ...]) -> Term:
        """The cell for these keys. Without keys, it is the whole column as a series."""
        if not arguments:
            if column in table.keys:
                cells = [row.keys[column].only for row in table.rows]
            else:
                cells = [row.cells[column] for row in table.rows]
            return self._among_cells(cells, (), "whole")
        keys = dict(zip(table.keys, arguments, strict=True))
        cases = []
        for block in table.blocks():
            matches, labels = [], []
            for name, cell in block[0].keys.items():
                if name not in table.interpolated:
                    matches.append(self._matches(cell, keys[name]))
                    labels.append(f"{name} is {cell.text}")
            condition = self.algebra.connect("and", matches)
            self._label(condition, ", ".join(labels))
            cases.append((condition, self._of_block(table, block, column, keys)))
        return self.algebra.choose(cases)

    def _of_block(
        self, table: Table, block: list[RuleTableRow], column: str, keys: dict[str, Term]
    ) -> Term:
        """What a single row gives, or a grid of rows in which to interpolate."""
        if not table.interpolated:
            cell = block[0].cells[column]
            if cell is None:
                return self.algebra.maybe_undefined("undefined")
            return self.algebra.constant(cell)
        grid = {}
        for row in block:
            point = tuple(row.keys[name].only for name in table.interpolated)
            grid[point] = row.cells[column]
        points = tuple(sorted(grid))
        position = tuple(keys[name] for name in table.interpolated)
        return self._among_cells([grid[point] for point in points], position, points)

    def _among_cells(
        self, cells: Sequence[Exact | str | bool | None], keys: tuple[Term, ...], layout: Hashable
    ) -> Term:
        """One of these cells, or a weighted mean of some. The keys and the layout decide which."""
        holes = tuple(cell is None for cell in cells)
        outline = self.algebra.symbol("opaque", keys, ("cell layout", layout, holes))
        values = [self.algebra.constant(cell) for cell in cells if cell is not None]
        symbol = self.algebra.symbol("cells", values, outline, is_rising=True)
        return Term(symbol, frozenset([outline]))

    def _matches(self, cell: KeyCell, key: Term) -> Term:
        """The condition that a key cell matches the key."""
        algebra = self.algebra
        if cell.options:
            tests = [algebra.equate(key, algebra.constant(option)) for option in cell.options]
            return algebra.connect("or", tests)
        tests = [algebra.compare(sign, key, algebra.constant(end)) for sign, end in cell.tests]
        return algebra.connect("and", tests)

    def _label(self, condition: Term, label: str) -> None:
        self.labels.setdefault(condition.value, label)
