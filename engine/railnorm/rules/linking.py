"""Resolves the names in a set of rule files, and checks every formula's dimensions."""

from dataclasses import replace

from railnorm.base import limits
from railnorm.base.diagnostics import InputError, Problems, TextError, error, listed, suggest
from railnorm.base.nodes import Scalar
from railnorm.formula.checker import Callee, Checker
from railnorm.formula.functions.signatures import FUNCTIONS
from railnorm.formula.syntax import tree
from railnorm.formula.syntax.types import (
    TRUTH,
    Type,
    Typed,
    alike,
    need_kind,
    need_type,
    shared_rows,
)
from railnorm.rules import model
from railnorm.rules.model import Definition, Formula, Input, Reference, Rule, RuleFile, Table


class _AlreadyReportedError(Exception):
    """A rule depends on a faulty one, whose own error says all there is to say."""


class Linker:
    def __init__(self, files: dict[str, RuleFile]) -> None:
        self.files = files
        self._problems = Problems()
        self._open: list[Rule] = []
        self._faulty: set[Rule] = set()
        # For each linked rule: its longest chain of rules, and the calls that one use of it makes.
        self._sizes: dict[Rule, tuple[int, int]] = {}

    def link_all(self) -> None:
        for file in self.files.values():
            for rule in file.rules():
                try:
                    self.link(rule)
                except _AlreadyReportedError:
                    continue
        self._problems.raise_any()

    def link(self, rule: Rule) -> None:
        if rule not in self._sizes and rule not in self._faulty:
            self._open.append(rule)
            self._faulty.add(rule)
            try:
                with self._problems.caught(rule.context):
                    self._check(rule)
                    self._sizes[rule] = self._measured(rule)
                    self._faulty.remove(rule)
            finally:
                self._open.pop()
        if rule in self._faulty:
            raise _AlreadyReportedError

    def depend_on(self, rule: Rule, node: tree.Node) -> None:
        if rule in self._open:
            circle = " -> ".join(r.name for r in [*self._open[self._open.index(rule) :], rule])
            message = f"`{rule.name}` depends on itself: {circle}"
            raise TextError(message, "compute one of these from inputs alone", node.at)
        if len(self._open) > limits.RULE_CHAIN:
            raise _chain_too_long(self._open[0])
        self.link(rule)

    def formula(
        self, file: RuleFile, formula: Formula, variables: dict[str, Type] | None = None
    ) -> Typed:
        checker = Checker(_Names(self, file, formula), variables or {})
        with formula.written.located():
            typed = checker.check(formula.tree)
        formula.types, formula.mixed = checker.types, frozenset(checker.mixed)
        return typed

    def premise(self, formula: Formula) -> None:
        """Links a check's premise, which writes each name with its file, as `file.name`."""
        uses = [Scalar(formula.written.span, id_) for id_ in self.files]
        some_edition = next(iter(self.files.values())).edition
        self._expect(RuleFile(some_edition, uses, {}, {}, [], []), formula, TRUTH, "")

    def _measured(self, rule: Rule) -> tuple[int, int]:
        used = [ref.rule for formula in rule.formulas() for ref in formula.references.values()]
        used = [other for other in used if other is not rule]
        chain = 1 + max((self._sizes[other][0] for other in used), default=0)
        calls = 1 + sum(
            self._sizes[o][1] for o in used if isinstance(o, Definition) and o.parameters
        )
        if chain > limits.RULE_CHAIN:
            raise _chain_too_long(rule)
        if calls > limits.RULE_CALLS:
            message = f"this makes more than {limits.RULE_CALLS} calls to values with parameters"
            raise error(message, rule.span, "give repeated results a name of their own")
        return chain, calls

    def _check(self, rule: Rule) -> None:
        file = self.files[rule.edition.id]
        if isinstance(rule, Input):
            self._defaults(file, rule)
            if rule.cross_check:
                self._expect(file, rule.cross_check, TRUTH, "")
            if rule.replaces:
                self._expect(file, rule.replaces, rule.type.over(()), "this input is")
        elif isinstance(rule, Definition):
            rule.type = self._definition(file, rule)
            whens = [case.when for case in rule.cases if case.when]
            if rule.every_case and any(when.types[when.tree].rows for when in whens):
                message = "`every_case` needs one case for the whole item, not one for each row"
                raise error(message, rule.span, "remove it")
        elif isinstance(rule, model.Requirement | model.Caution):
            for formula in rule.formulas():
                self._expect(file, formula, TRUTH, "")
        elif isinstance(rule, model.Plot):
            self._plot(file, rule)

    def _defaults(self, file: RuleFile, rule: Input) -> None:
        rows: tuple[str, ...] = ()
        for name, default in rule.defaults.items():
            if rule.is_series or rule.least_count:
                rows = rows or self.formula(file, default).type.rows
                if not rows:
                    fix = "give a formula with a value for each row"
                    raise error("this default is a single value", default.written.span, fix)
            self._expect(file, default, rule.fields[name].type.over(rows), "this input is")

    def _expect(self, file: RuleFile, formula: Formula, wanted: Type, role: str) -> None:
        typed = self.formula(file, formula)
        with formula.written.located():
            need_kind(typed, "truth") if not role else need_type(typed, wanted, role)
            if wanted.rows and typed.type.rows != wanted.rows:
                raise typed.fault(
                    "this column's rows are not those of the others", "use one series"
                )
            if typed.type.rows != wanted.rows:
                reducers = "all(...) or any(...)" if wanted == TRUTH else "max, min or mean"
                message = "this gives one result for each row, and a single one is needed"
                raise typed.fault(message, f"reduce it with {reducers}")

    def _definition(self, file: RuleFile, rule: Definition) -> Type:
        typed = {f: self.formula(file, f, rule.parameters) for f in rule.formulas()}
        results = [case.formula for case in rule.cases]
        leader = typed[results[0]]
        if leader.type.kind == "number" and not rule.declared:
            unit = leader.type.unit.text
            raise error(
                "`unit` is missing",
                rule.span,
                f"the formula gives {leader.type}: add `unit: {unit}`",
            )
        for formula, one in typed.items():
            with formula.written.located():
                shared_rows(one, *(Typed(one.node, other.type) for other in typed.values()))
                if formula not in results:
                    need_kind(one, "truth")
                elif rule.declared:
                    need_type(one, rule.declared, f"`unit: {rule.declared.unit.text}` means")
                else:
                    need_kind(one, leader.type.kind)
        rows = shared_rows(*typed.values())
        # Rows must come from the formula that is chosen, or from the conditions that choose.
        deciding = [case.when for case in rule.cases if case.when] + [rule.valid]
        if not any(formula and typed[formula].type.rows == rows for formula in deciding):
            for formula in (f for f in results if typed[f].type.rows != rows):
                fix = "make every case a series over the same rows, or none of them"
                raise error("this case and another differ in their rows", formula.written.span, fix)
        return _result_type(rule, [typed[f] for f in results]).over(rows)

    def _plot(self, file: RuleFile, plot: model.Plot) -> None:
        for name in [*plot.about, *(mark.requirement for mark in plot.marks)]:
            # A later edition may have removed a requirement that its parent's plot marks.
            name.choice([*file.requirements, *file.removed], "requirement")
        ends = [zone.ends for zone in plot.zones] + [line.over for line in plot.lines if line.over]
        for end in (formula for pair in ends for formula in pair):
            self._expect(file, end, plot.x.type, "the x axis is")
        all_drawn: list[model.Line | model.Mark] = [*plot.lines, *plot.marks]
        for drawn in all_drawn:
            running = {} if drawn.x else {"x": plot.x.type.over((plot.id,))}
            y = self.formula(file, drawn.y, running)
            x = self.formula(file, drawn.x) if drawn.x else Typed(y.node, running["x"])
            with (drawn.x or drawn.y).written.located():
                need_type(x, plot.x.type, "the x axis is")
            with drawn.y.written.located():
                need_type(y, plot.y.type, "the y axis is")
                shared_rows(x, y)


def _result_type(rule: Definition, results: list[Typed]) -> Type:
    if not rule.declared:
        choices = dict.fromkeys(choice for result in results for choice in result.type.choices)
        return replace(results[0].type, choices=tuple(choices))
    if rule.declared.unit.scale != "either":
        return rule.declared
    with rule.cases[0].formula.written.located():
        scale = alike(*results).unit.scale
    return Type("number", replace(rule.declared.unit, scale=scale))


def _chain_too_long(rule: Rule) -> InputError:
    message = f"more than {limits.RULE_CHAIN} values depend on one another in a chain"
    return error(message, rule.span, "merge some of the steps")


class _Names:
    """The names that one formula may use. It records each one that is found."""

    def __init__(self, linker: Linker, file: RuleFile, formula: Formula) -> None:
        self._linker, self._file, self._formula = linker, file, formula

    def type_of(self, node: tree.Name) -> Type:
        rule, column = self._find(node.name, node)
        if (isinstance(rule, Table) and not column) or getattr(rule, "parameters", None):
            names = rule.parameters if isinstance(rule, Definition) else getattr(rule, "keys", ())
            usage = f"write {node.name}({', '.join(names)})"
            raise TextError(f"`{node.name}` needs arguments", usage, node.at)
        columns = rule.series_columns if isinstance(rule, Table) else {}
        if isinstance(rule, Input) and rule.is_series:
            columns = {name: field.type for name, field in rule.fields.items()}
        self._need_column(rule, column, columns, node)
        self._use(node, Reference(rule, column))
        return columns[column].over((rule.id,)) if column else rule.type

    def identity(self, node: tree.Name) -> str:
        return self._formula.references[node].id

    def need_input(self, node: tree.Name) -> None:
        rule, column = self._find(node.name, node)
        if column or not isinstance(rule, Input):
            raise TextError(f"`{node.name}` is not an input", "name an entry of `inputs`", node.at)
        self._use(node, Reference(rule))

    def callee(self, node: tree.Call) -> Callee:
        rule, dotted = self._find(node.function, node)
        if isinstance(rule, Table) and not dotted:
            column = node.column or (next(iter(rule.columns)) if len(rule.columns) == 1 else None)
            self._need_column(rule, column, rule.columns, node)
            self._use(node, Reference(rule, column))
            return Callee(rule.keys, rule.columns[str(column)])
        if dotted or not (isinstance(rule, Definition) and rule.parameters):
            fix = f"to multiply, write {node.function} * (...)"
            raise TextError(f"`{node.function}` takes no arguments", fix, node.at)
        self._need_column(rule, node.column, {}, node)
        self._use(node, Reference(rule))
        mixed = frozenset(name for formula in rule.formulas() for name in formula.mixed)
        return Callee(rule.parameters, rule.type, mixed)

    def _use(self, node: tree.Node, reference: Reference) -> None:
        rule = reference.rule
        # A cross-check may compare the stated value itself with the others.
        if not (isinstance(rule, Input) and self._formula is rule.cross_check):
            self._linker.depend_on(rule, node)
        self._formula.references[node] = reference

    def _need_column(
        self, rule: Rule, column: str | None, columns: dict[str, Type], node: tree.Node
    ) -> None:
        if column is None and columns:
            fix = f"add one of: {listed(f'.{name}' for name in columns)}"
            raise TextError(f"`{rule.name}` has several columns", fix, node.at)
        if column is not None and column not in columns:
            fix = suggest(column, columns) or f"remove `.{column}`"
            raise TextError(f"`{rule.name}` has no column `{column}`", fix, node.at)

    def _find(self, name: str, node: tree.Node) -> tuple[Rule, str | None]:
        file, (first, *rest) = self._file, name.split(".")
        used = [use.text.casefold() for use in file.uses]
        if rest and first in used and first not in file.named:
            file, (first, *rest) = self._linker.files[first], rest
        if rule := file.named.get(first) or file.requirements.get(first):
            return rule, ".".join(rest) or None
        known = [*self._file.named, *(FUNCTIONS if isinstance(node, tree.Call) else ())]
        known += [f"{id_}.{other}" for id_ in used for other in self._linker.files[id_].named]
        fix = next((f"did you mean `{k}`?" for k in known if k.endswith(f".{name}")), "")
        choices = (c for r in self._file.inputs() for c in r.type.choices)
        if name in choices:
            fix = f'a choice stands in quotes: "{name}"'
        elif rest and file is self._file and not first.startswith(tuple(known)):
            fix = f"if `{first}` is another rule file, list it under `uses`"
        at = (node.at[0], node.at[0] + len(name)) if isinstance(node, tree.Call) else node.at
        raise TextError(f"unknown name `{name}`", fix or suggest(name, known), at)
