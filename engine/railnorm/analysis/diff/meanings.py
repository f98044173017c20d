"""Rules as terms, with every value and table substituted down to the dossier's fields."""

from collections.abc import Hashable, Iterable

from railnorm.analysis.diff.ranges import Range
from railnorm.analysis.symbolic import ZERO, Algebra, Expression, Term, Translator
from railnorm.formula.syntax import tree
from railnorm.formula.syntax.printer import as_text
from railnorm.rules.fields import all_bounds
from railnorm.rules.model import (
    Case,
    Definition,
    Formula,
    Input,
    KeyCell,
    Requirement,
    Row,
    Rule,
    Table,
)


class Meanings:
    """Of both editions at once. Only what the bounds of both allow is assumed of a field."""

    def __init__(self, inputs: Iterable[Input]) -> None:
        self.algebra = Algebra()
        self.ranges: dict[Expression, Range] = {}
        # None where a field accepts more than the choices that it lists.
        self.choices: dict[Expression, frozenset[str] | None] = {}
        # Conditions as they are written.
        self.labels: dict[Expression, str] = {}
        self._terms: dict[Hashable, Term] = {}
        for rule in inputs:
            for column, field in rule.fields.items():
                symbol, own = self._field(rule, column).value, Range.of_field(field)
                self.ranges[symbol] = Range.around([own, self.ranges.get(symbol, own)])
                known = self.choices.get(symbol, frozenset())
                is_open = known is None or field.type.others_like
                self.choices[symbol] = (
                    None if is_open else frozenset([*(known or ()), *field.type.choices])
                )

    def of(
        self,
        rule: Rule,
        column: str | None = None,
        arguments: tuple[Term, ...] = (),
        depth: int = 0,
    ) -> Term:
        key = (rule, column, arguments, depth if arguments else 0)
        if key not in self._terms:
            if isinstance(rule, Input):
                term = self._input(rule, column or "")
            elif isinstance(rule, Table):
                term = self._table(rule, str(column), arguments)
            elif isinstance(rule, Requirement):
                term = self._requirement(rule)
            else:
                assert isinstance(rule, Definition)
                term = self._definition(rule, arguments, key[-1])
            self._terms[key] = term
        return self._terms[key]

    def parameters(self, count: int) -> tuple[Term, ...]:
        return tuple(self.algebra.opaque("parameter", detail=index) for index in range(count))

    def formula(
        self, formula: Formula | None, variables: dict[str, Term] | None = None, depth: int = 0
    ) -> Term:
        """A condition that is left out always holds."""
        if formula is None:
            return self.algebra.constant(True)

        def resolve(node: tree.Node, arguments: tuple[Term, ...], depth: int) -> Term:
            if isinstance(node, tree.Call) and node.function == "given":
                rule = formula.references[node.arguments[0]].rule
                assert isinstance(rule, Input)
                return self._given(rule)
            reference = formula.references[node]
            term = self.of(reference.rule, reference.column, arguments, depth)
            passed = (
                zip(node.arguments, arguments, strict=True) if isinstance(node, tree.Call) else ()
            )
            return self._over_rows(term, [one for at, one in passed if formula.types[at].rows])

        def is_number(node: tree.Node) -> bool:
            return formula.types[node].kind == "number"

        translator = Translator(self.algebra, resolve, is_number, variables or {}, depth)
        return translator.term(formula.tree)

    def case(self, case: Case, variables: dict[str, Term] | None = None, depth: int = 0) -> Term:
        return self._valid(
            self.formula(case.formula, variables, depth), case.valid, variables, depth
        )

    def _valid(
        self, term: Term, valid: Formula | None, variables: dict[str, Term] | None, depth: int
    ) -> Term:
        return self.algebra.only_if(term, self.formula(valid, variables, depth)) if valid else term

    def _requirement(self, rule: Requirement) -> Term:
        """Without its evidence it can be false, but not true."""
        holds = self.algebra.constant(True)
        proved = [self._valid(holds, condition.formula, {}, 0) for condition in rule.evidence]
        test = self.case(rule.test)
        term = self.algebra.connect("and", [test, *proved]) if proved else test
        return self._valid(term, rule.when, {}, 0)

    def _definition(self, rule: Definition, arguments: tuple[Term, ...], depth: int) -> Term:
        algebra, variables = self.algebra, dict(zip(rule.parameters, arguments, strict=True))
        results = [self.case(case, variables, depth) for case in rule.cases]
        whens = [
            self._labelled(self.formula(case.when, variables, depth), as_text(case.when.tree))
            for case in rule.cases
            if case.when
        ]
        term = results[0]
        if whens:
            rest = algebra.negate(algebra.connect("or", whens))
            self._labelled(rest, f"{rule.name} takes its last case")
            term = algebra.cases(zip([*whens, rest], results, strict=False))
        return self._valid(term, rule.valid, variables, depth)

    def _over_rows(self, term: Term, series: list[Term]) -> Term:
        """A call has the rows of its arguments, even of those that it does not read."""
        marks = {self.algebra.atom("argument", [Term(ZERO, one.needs)]) for one in series}
        return Term(term.value, term.needs | marks)

    def _field(self, rule: Input, column: str) -> Term:
        type_ = rule.fields[column].type
        shape = (type_.kind, type_.dimension, type_.unit.scale, bool(rule.least_count))
        return self.algebra.opaque(
            "field", (), (rule.path, column, shape, rule.fields[column].labels)
        )

    def _given(self, rule: Input) -> Term:
        return Term(self.algebra.atom("given", detail=rule.path))

    def _input(self, rule: Input, column: str) -> Term:
        algebra, stated = self.algebra, self._field(rule, column)
        if column not in rule.defaults:
            return stated
        default, field = self.formula(rule.defaults[column]), rule.fields[column]
        if rule.is_series or rule.least_count:
            columns = [self.formula(formula) for _, formula in sorted(rule.defaults.items())]
            return algebra.opaque("series or default", [stated, default, *columns])
        guarded = default
        for bound in all_bounds(field):
            within = algebra.compare(bound.relation, default, algebra.constant(bound.limit))
            guarded = algebra.only_if(guarded, within)
        if field.whole:
            whole = algebra.opaque("whole", [default], field.type.unit.factor)
            guarded = algebra.only_if(guarded, whole)
        given = self._labelled(self._given(rule), f"{rule.name} is given")
        absent = self._labelled(algebra.negate(given), f"{rule.name} is not given")
        return algebra.cases([(given, Term(stated.value)), (absent, guarded)])

    def _table(self, table: Table, column: str, keys: tuple[Term, ...]) -> Term:
        algebra = self.algebra
        if not keys:
            cells = [
                r.keys[column].only if column in r.keys else r.cells[column] for r in table.rows
            ]
            return self._listed(cells, (), "whole")
        asked, pairs = dict(zip(table.keys, keys, strict=True)), []
        for rows in table.blocks():
            fixed = {n: cell for n, cell in rows[0].keys.items() if n not in table.interpolated}
            match = algebra.connect("and", [self._match(c, asked[n]) for n, c in fixed.items()])
            self._labelled(
                match, ", ".join(f"{name} is {cell.text}" for name, cell in fixed.items())
            )
            pairs.append((match, self._result(table, rows, column, asked)))
        return algebra.cases(pairs)

    def _result(self, table: Table, rows: list[Row], column: str, asked: dict[str, Term]) -> Term:
        if not table.interpolated:
            cell = rows[0].cells[column]
            return self.algebra.opaque("undefined") if cell is None else self.algebra.constant(cell)
        grid = {tuple(row.keys[name].only for name in table.interpolated): row for row in rows}
        points = tuple(sorted(grid))
        keys = tuple(asked[name] for name in table.interpolated)
        return self._listed([grid[point].cells[column] for point in points], keys, points)

    def _listed(self, cells: list[object], keys: tuple[Term, ...], layout: Hashable) -> Term:
        """One of these cells, or a weighted mean of some."""
        outline = self.algebra.atom("layout", keys, (layout, tuple(c is None for c in cells)))
        terms = [self.algebra.constant(cell) for cell in cells if cell is not None]
        return Term(self.algebra.atom("cells", terms, outline), frozenset([outline]))

    def _match(self, cell: KeyCell, key: Term) -> Term:
        algebra = self.algebra
        if cell.options:
            options = (algebra.matches(key, algebra.constant(option)) for option in cell.options)
            return algebra.connect("or", options)
        tests = (algebra.compare(test, key, algebra.constant(end)) for test, end in cell.tests)
        return algebra.connect("and", tests)

    def _labelled(self, condition: Term, label: str) -> Term:
        self.labels.setdefault(condition.value, label)
        return condition
