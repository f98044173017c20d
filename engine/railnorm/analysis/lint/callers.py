"""Where a value or a table is needed, and with which arguments."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace

from railnorm.analysis.lint.constraints import ALWAYS, Constraint, all_of, any_of
from railnorm.analysis.lint.linear import FreeVariable
from railnorm.analysis.lint.pieces import Pieces, any_value, where_pieces_related
from railnorm.analysis.lint.translation import FormulaScope, PieceTranslator
from railnorm.formula.syntax import tree
from railnorm.formula.syntax.types import Type
from railnorm.rules.model import (
    Definition,
    Formula,
    Plot,
    Requirement,
    Rule,
    RuleFile,
    Table,
    closure,
)


@dataclass(frozen=True)
class _RuleMention:
    """A node that names or calls a rule, in a formula of the rule `caller`."""

    caller: Rule
    formula: Formula
    node: tree.Node


class Callers:
    """Knows which rules of a file use which, and so where each one's result matters.

    `used_elsewhere` has the ids of the rules that other files use.
    """

    def __init__(self, file: RuleFile, used_elsewhere: Collection[str]) -> None:
        self.translator = PieceTranslator(_texts_named_in(file))
        self._used_elsewhere = used_elsewhere
        self._requirements = file.requirements
        self._needed: dict[Rule, Constraint] = {}
        self._mentions: dict[Rule, list[_RuleMention]] = {}
        for caller in file.rules():
            for formula in caller.formulas():
                for node, reference in formula.references.items():
                    mention = _RuleMention(caller, formula, node)
                    self._mentions.setdefault(reference.rule, []).append(mention)

    def parameters(self, rule: Rule) -> dict[str, Pieces]:
        """A free variable for each parameter of a value, or each key of a table.

        A caller may pass choices beyond those that are declared, so these count too.
        """
        parameters = {}
        for index, (name, type_) in enumerate(_declared_parameters(rule).items()):
            choices = list(type_.choices)
            for mention in self._mentions.get(rule, ()):
                if isinstance(mention.node, tree.Call):
                    choices += mention.formula.types[mention.node.arguments[index]].choices
            widened = replace(type_, choices=tuple(dict.fromkeys(choices)))
            if isinstance(rule, Table) and type_.is_text:
                # No table can list every text, so those that it does not list are no gap.
                listed = [str(option) for row in rule.rows for option in row.keys[name].options]
                widened = Type("choice", choices=tuple(dict.fromkeys(listed)))
            key = ("parameter", rule, name)
            variable = FreeVariable(key, name, type_.unit, whole=type_.unit.is_date)
            parameters[name] = any_value(variable, widened, self.translator.texts)
        return parameters

    def scope(self, rule: Rule, formula: Formula) -> FormulaScope:
        """One of the rule's formulas, with the rule's parameters left free."""
        return FormulaScope(formula, self.parameters(rule), rule)

    def where_true(self, rule: Rule, condition: Formula | None) -> Constraint:
        """Where one of the rule's conditions holds. One that is left out always does."""
        if condition is None:
            return ALWAYS
        return self.translator.where_truth_is(True, self.scope(rule, condition))

    def where_false(self, rule: Rule, condition: Formula) -> Constraint:
        """Where one of the rule's conditions is false, and not just undetermined."""
        return self.translator.where_truth_is(False, self.scope(rule, condition))

    def where_needed(self, rule: Rule) -> Constraint:
        """Where the rule's result matters: anywhere, unless only this file's rules use it."""
        if rule not in self._needed:
            self._needed[rule] = self._find_where_needed(rule)
        return self._needed[rule]

    def _find_where_needed(self, rule: Rule) -> Constraint:
        mentions = self._mentions.get(rule)
        if not mentions or rule.id in self._used_elsewhere:
            return ALWAYS
        if isinstance(rule, Table):
            # To read a column whole needs no row for any key.
            mentions = [mention for mention in mentions if isinstance(mention.node, tree.Call)]
        elif not isinstance(rule, Definition) or rule.informative:
            return ALWAYS
        return any_of(all_of(self._constraints_at(rule, mention)) for mention in mentions)

    def _constraints_at(self, rule: Rule, mention: _RuleMention) -> Iterator[Constraint]:
        """All that holds where this mention of the rule matters."""
        caller = mention.caller
        scope = self.scope(caller, mention.formula)
        if isinstance(mention.node, tree.Call):
            parameters = self.parameters(rule).values()
            for parameter, argument in zip(parameters, mention.node.arguments, strict=True):
                passed = self.translator.translate(scope, argument)
                yield where_pieces_related(parameter, "==", passed)
        yield from self._guards(caller, mention.formula)
        for node in mention.formula.tree.walk():
            if isinstance(node, tree.Logic) and mention.node in node.walk():
                # In `a and b`, b matters only where a holds.
                for operand in node.operands:
                    if mention.node in operand.walk():
                        break
                    yield self.translator.where_truth_is(node.operator == "and", scope, operand)
        if isinstance(caller, Plot):
            about = [self._requirements[name.text] for name in caller.about]
            yield any_of(self.where_true(requirement, requirement.when) for requirement in about)
        yield self.where_needed(caller)

    def _guards(self, rule: Rule, formula: Formula) -> Iterator[Constraint]:
        """The constraints under which the result of one of the rule's formulas counts."""
        if isinstance(rule, Requirement) and formula is not rule.when:
            yield self.where_true(rule, rule.when)
            if formula is rule.test.formula:
                yield self.where_true(rule, rule.test.valid)
        if isinstance(rule, Definition) and formula is not rule.valid:
            yield self.where_true(rule, rule.valid)
            for case in rule.cases:
                if formula not in (case.formula, case.valid):
                    continue
                if case.when:
                    yield self.where_true(rule, case.when)
                else:
                    for other in rule.cases:
                        if other.when:
                            yield self.where_false(rule, other.when)
                if formula is case.formula:
                    yield self.where_true(rule, case.valid)


def _texts_named_in(file: RuleFile) -> list[str]:
    """Every text and choice in the file's rules and in those that they use."""
    texts: set[str] = set()
    for rule in closure(file.rules()):
        for formula in rule.formulas():
            for type_ in formula.types.values():
                texts.update(type_.choices)
        if isinstance(rule, Table):
            for row in rule.rows:
                options = [option for cell in row.keys.values() for option in cell.options]
                texts.update(one for one in (*options, *row.cells.values()) if isinstance(one, str))
    return sorted(texts)


def _declared_parameters(rule: Rule) -> dict[str, Type]:
    if isinstance(rule, Table):
        return rule.keys
    if isinstance(rule, Definition):
        return rule.parameters
    return {}
