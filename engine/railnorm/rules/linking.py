"""Resolves the names in a set of rule files, and checks every formula's dimensions."""

from dataclasses import dataclass, replace

from railnorm.base import limits
from railnorm.base.diagnostics import InputError, Problems, TextError, error
from railnorm.base.nodes import Scalar
from railnorm.formula.checker import Checker
from railnorm.formula.functions.own_calls import mark_own_calls
from railnorm.formula.syntax import tree
from railnorm.formula.syntax.types import (
    TRUTH,
    Type,
    Typed,
    common_type,
    need_kind,
    need_type,
    shared_rows,
)
from railnorm.rules import model
from railnorm.rules.model import Definition, Formula, Input, Rule, RuleFile
from railnorm.rules.resolving import NameResolver, own_function_names


class _AlreadyReportedError(Exception):
    """A rule depends on a faulty one, whose own error says all there is to say."""


@dataclass(frozen=True)
class _RuleSize:
    """How much work a linked rule stands for. Both figures are limited."""

    # The longest chain of rules that starts with this one.
    chain: int
    # The calls to values with parameters that one use of it makes, counting itself.
    calls: int


class Linker:
    """Links the rules of some files: fills in the references and types of their formulas.

    A rule is linked when it is first named, so that its type is known to the formula that names it.
    """

    def __init__(self, files: dict[str, RuleFile]) -> None:
        self._files = files
        self._problems = Problems()
        # The rules that are being linked, each named by the one before it.
        self._in_progress: list[Rule] = []
        self._faulty: set[Rule] = set()
        self._linked: dict[Rule, _RuleSize] = {}

    def link_all(self) -> None:
        """Links every rule, and raises InputError with the faults of them all."""
        for file in self._files.values():
            for rule in file.rules():
                try:
                    self._link(rule)
                except _AlreadyReportedError:
                    continue
        self._problems.raise_any()

    def formula(
        self, file: RuleFile, formula: Formula, variables: dict[str, Type] | None = None
    ) -> Typed:
        """Links a formula that is written in `file`, and returns its type.

        `variables` are the further names that it may use, such as a value's parameters.
        """
        formula.tree = mark_own_calls(formula.tree, own_function_names(file))
        names = NameResolver(formula, file, self._files, self._depend_on)
        checker = Checker(names, variables or {})
        with formula.written.locate_errors():
            typed = checker.check(formula.tree)
        formula.types = checker.types
        formula.mixed = frozenset(checker.mixed)
        return typed

    def link_premise(self, formula: Formula) -> None:
        """Links a check's premise, which writes each name with its file, as `file.name`."""
        uses = [Scalar(formula.written.span, id_) for id_ in self._files]
        any_edition = next(iter(self._files.values())).edition
        self._link_condition(RuleFile(any_edition, uses), formula)

    def _link(self, rule: Rule) -> None:
        if rule not in self._linked and rule not in self._faulty:
            self._in_progress.append(rule)
            # It counts as faulty until it has passed every check.
            self._faulty.add(rule)
            try:
                with self._problems.collecting(rule.context):
                    self._link_formulas(rule)
                    self._linked[rule] = self._measure(rule)
                    self._faulty.remove(rule)
            finally:
                self._in_progress.pop()
        if rule in self._faulty:
            raise _AlreadyReportedError

    def _depend_on(self, rule: Rule, node: tree.Node) -> None:
        """Links a rule that `node` names."""
        if rule in self._in_progress:
            circle = [*self._in_progress[self._in_progress.index(rule) :], rule]
            names = " -> ".join(member.name for member in circle)
            message = f"`{rule.name}` depends on itself: {names}"
            raise TextError(message, "compute one of these from inputs alone", node.at)
        if len(self._in_progress) > limits.RULE_CHAIN:
            raise _chain_too_long(self._in_progress[0])
        self._link(rule)

    def _measure(self, rule: Rule) -> _RuleSize:
        """Works out a rule's size from those of the rules that it names, and refuses too much."""
        chain = calls = 1
        for formula in rule.formulas():
            for other in formula.named_rules():
                if other is rule:
                    continue
                chain = max(chain, 1 + self._linked[other].chain)
                if isinstance(other, Definition) and other.parameters:
                    calls += self._linked[other].calls
        if chain > limits.RULE_CHAIN:
            raise _chain_too_long(rule)
        if calls > limits.RULE_CALLS:
            message = f"this makes more than {limits.RULE_CALLS} calls to values with parameters"
            raise error(message, rule.span, "give repeated results a name of their own")
        return _RuleSize(chain, calls)

    def _link_formulas(self, rule: Rule) -> None:
        file = self._files[rule.edition.id]
        if isinstance(rule, Input):
            self._link_input(file, rule)
        elif isinstance(rule, Definition):
            self._link_definition(file, rule)
        elif isinstance(rule, model.Requirement) and rule.for_each:
            self._link_for_each(file, rule, rule.for_each)
        elif isinstance(rule, model.Requirement | model.Caution):
            for formula in rule.formulas():
                self._link_condition(file, formula)
        elif isinstance(rule, model.Plot):
            self._link_plot(file, rule)

    def _link_condition(self, file: RuleFile, formula: Formula) -> None:
        """Links a formula that must give a single yes or no."""
        typed = self.formula(file, formula)
        with formula.written.locate_errors():
            need_kind(typed, "truth")
            _check_rows(typed, TRUTH)

    def _link_for_each(self, file: RuleFile, rule: model.Requirement, names: Formula) -> None:
        """Links a requirement whose condition has a result for each of the named rows."""
        rows = self.formula(file, names).type.rows
        if not rows or not isinstance(names.tree, tree.Name):
            fix = "name the column that tells its rows apart, such as sections.name"
            raise error("`for_each` needs a column of a series", names.written.span, fix)
        groups = (*rows, names.references[names.tree].id)
        written = rule.test.formula.written
        condition = self.formula(file, Formula(written, rule.row_condition))
        with written.locate_errors():
            need_kind(condition, "truth")
            if condition.type.rows not in (rows, groups):
                message = f"this has no result for each row of `{names.tree.name}`"
                fix = (
                    "compare the series' columns without all(...), or reduce them with "
                    f"`by {names.tree.name}`"
                )
                raise condition.fault(message, fix)
        if rule.when and self.formula(file, rule.when).type.rows:
            message = "`when` is for the whole requirement, and this has a result for each row"
            fix = "to leave rows out, end `require` with `where` and this condition"
            raise error(message, rule.when.written.span, fix)
        for formula in rule.formulas():
            if formula is not names:
                self._link_condition(file, formula)

    def _link_as(self, file: RuleFile, formula: Formula, wanted: Type, role: str) -> None:
        """Links a formula that must have the wanted type. In errors, `role` says what wants it."""
        typed = self.formula(file, formula)
        with formula.written.locate_errors():
            need_type(typed, wanted, role)
            _check_rows(typed, wanted)

    def _link_input(self, file: RuleFile, rule: Input) -> None:
        # The first default of a series sets the rows that the others must have.
        rows: tuple[str, ...] = ()
        for name, default in rule.defaults.items():
            if not rows and (rule.is_series or rule.least_count):
                rows = self.formula(file, default).type.rows
                if not rows:
                    fix = "give a formula with a value for each row"
                    raise error("this default is a single value", default.written.span, fix)
            self._link_as(file, default, rule.fields[name].type.over(rows), "this input is")
        if rule.cross_check:
            self._link_condition(file, rule.cross_check)
        if rule.replaces:
            self._link_as(file, rule.replaces, rule.type.over(()), "this input is")

    def _link_definition(self, file: RuleFile, rule: Definition) -> None:
        typed = {}
        for formula in rule.formulas():
            typed[formula] = self.formula(file, formula, rule.parameters)
        _check_case_types(rule, typed)
        rows = shared_rows(*typed.values())
        _check_case_rows(rule, typed, rows)
        results = [typed[case.formula] for case in rule.cases]
        rule.type = _result_type(rule, results).over(rows)
        conditions = [typed[case.when] for case in rule.cases if case.when]
        if rule.every_case and any(condition.type.rows for condition in conditions):
            message = "`every_case` needs one case for the whole item, not one for each row"
            raise error(message, rule.span, "remove it")

    def _link_plot(self, file: RuleFile, plot: model.Plot) -> None:
        marked = [mark.requirement for mark in plot.marks]
        for name in [*plot.about, *marked]:
            # A later edition may have removed a requirement that its parent's plot marks.
            name.choice([*file.requirements, *file.removed], "requirement")
        ends: list[Formula] = []
        for zone in plot.zones:
            ends += zone.ends
        for line in plot.lines:
            ends += line.over or ()
        for end in ends:
            self._link_as(file, end, plot.x.type, "the x axis is")
        for line in plot.lines:
            self._link_points(file, plot, line.x, line.y)
        for mark in plot.marks:
            self._link_points(file, plot, mark.x, mark.y)

    def _link_points(self, file: RuleFile, plot: model.Plot, x: Formula | None, y: Formula) -> None:
        """Links what a line or a mark draws. Without `x`, `y` is a formula in the variable x."""
        if x:
            typed_y = self.formula(file, y)
            typed_x = self.formula(file, x)
        else:
            variable = plot.x.type.over((plot.id,))
            typed_y = self.formula(file, y, {"x": variable})
            typed_x = Typed(typed_y.node, variable)
        with (x or y).written.locate_errors():
            need_type(typed_x, plot.x.type, "the x axis is")
        with y.written.locate_errors():
            need_type(typed_y, plot.y.type, "the y axis is")
            shared_rows(typed_x, typed_y)


def _check_rows(typed: Typed, wanted: Type) -> None:
    if typed.type.rows == wanted.rows:
        return
    if wanted.rows:
        raise typed.fault("this column's rows are not those of the others", "use one series")
    reducers = "all(...) or any(...)" if wanted == TRUTH else "max, min or mean"
    message = "this gives one result for each row, and a single one is needed"
    raise typed.fault(message, f"reduce it with {reducers}")


def _check_case_types(rule: Definition, typed: dict[Formula, Typed]) -> None:
    """Every case must give the same kind of result, and every other formula a condition."""
    results = [case.formula for case in rule.cases]
    first = typed[results[0]].type
    if first.kind == "number" and not (rule.declared or first.unit.is_date):
        fix = f"the formula gives {first}: add `unit: {first.unit.text}`"
        raise error("`unit` is missing", rule.span, fix)
    for formula, own in typed.items():
        with formula.written.locate_errors():
            # The others stand at this formula's node, so that a fault is shown in its text.
            others = [Typed(own.node, other.type) for other in typed.values()]
            shared_rows(own, *others)
            if formula not in results:
                need_kind(own, "truth")
            elif rule.declared:
                need_type(own, rule.declared, f"`unit: {rule.declared.unit.text}` means")
            elif first.unit.is_date:
                need_type(own, first, "the first case is")
            else:
                need_kind(own, first.kind)


def _check_case_rows(rule: Definition, typed: dict[Formula, Typed], rows: tuple[str, ...]) -> None:
    """The value's rows must come from the conditions that choose, or else from every case."""
    conditions = [case.when for case in rule.cases] + [rule.valid]
    for condition in conditions:
        if condition and typed[condition].type.rows == rows:
            return
    for case in rule.cases:
        if typed[case.formula].type.rows != rows:
            fix = "make every case a series over the same rows, or none of them"
            span = case.formula.written.span
            raise error("this case and another differ in their rows", span, fix)


def _result_type(rule: Definition, results: list[Typed]) -> Type:
    """The type of a value whose cases give these results."""
    if not rule.declared:
        choices: list[str] = []
        for result in results:
            choices += result.type.choices
        is_text = any(result.type.is_text for result in results)
        return replace(results[0].type, choices=tuple(dict.fromkeys(choices)), is_text=is_text)
    if rule.declared.unit.scale != "either":
        return rule.declared
    # The unit may be of a temperature or of a difference, so the formulas decide.
    with rule.cases[0].formula.written.locate_errors():
        scale = common_type(*results).unit.scale
    return Type("number", replace(rule.declared.unit, scale=scale))


def _chain_too_long(rule: Rule) -> InputError:
    message = f"more than {limits.RULE_CHAIN} values depend on one another in a chain"
    return error(message, rule.span, "merge some of the steps")
