"""Where a value or a table is needed, and with which arguments."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace

from railnorm.analysis.lint.conditions import ALWAYS, Condition, all_of, any_of
from railnorm.analysis.lint.linear import Variable
from railnorm.analysis.lint.pieces import Pieces, Scope, Translator, compared, free
from railnorm.formula.syntax import tree
from railnorm.rules.model import Definition, Formula, Plot, Requirement, Rule, RuleFile, Table


@dataclass(frozen=True)
class Use:
    caller: Rule
    formula: Formula
    node: tree.Node


class Callers:
    def __init__(self, file: RuleFile, used_elsewhere: Collection[str]) -> None:
        self.translator = Translator()
        self._used_elsewhere = used_elsewhere
        self._requirements = file.requirements
        self._needed: dict[Rule, Condition] = {}
        self._uses: dict[Rule, list[Use]] = {}
        for caller in file.rules():
            for formula in caller.formulas():
                for node, reference in formula.references.items():
                    self._uses.setdefault(reference.rule, []).append(Use(caller, formula, node))

    def parameters(self, rule: Rule) -> dict[str, Pieces]:
        """Or a table's keys. A caller may pass choices beyond those that are declared."""
        declared = rule.keys if isinstance(rule, Table) else getattr(rule, "parameters", {})
        found = {}
        for index, (name, type_) in enumerate(declared.items()):
            passed = (
                choice
                for use in self._uses.get(rule, ())
                if isinstance(use.node, tree.Call)
                for choice in use.formula.types[use.node.arguments[index]].choices
            )
            widened = replace(type_, choices=tuple(dict.fromkeys([*type_.choices, *passed])))
            found[name] = free(Variable(("parameter", rule, name), name, type_.unit), widened)
        return found

    def scope(self, rule: Rule, formula: Formula) -> Scope:
        return Scope(formula, self.parameters(rule), rule)

    def truth(self, rule: Rule, formula: Formula | None, wanted: bool = True) -> Condition:
        return self.translator.truth(self.scope(rule, formula), wanted) if formula else ALWAYS

    def needed(self, rule: Rule) -> Condition:
        """What is not called from this file alone may be needed anywhere."""
        if rule not in self._needed:
            uses = self._uses.get(rule)
            is_open = rule.id in self._used_elsewhere or getattr(rule, "informative", False)
            if not uses or is_open or not isinstance(rule, Definition | Table):
                self._needed[rule] = ALWAYS
            else:
                whole = isinstance(rule, Table)
                calls = [u for u in uses if not (whole and isinstance(u.node, tree.Name))]
                self._needed[rule] = any_of(all_of(self._at(rule, use)) for use in calls)
        return self._needed[rule]

    def _at(self, rule: Rule, use: Use) -> Iterator[Condition]:
        scope = self.scope(use.caller, use.formula)
        if isinstance(use.node, tree.Call):
            for own, passed in zip(self.parameters(rule).values(), use.node.arguments, strict=True):
                yield compared(own, "==", self.translator.pieces(scope, passed))
        for guard, wanted in _guards(use.caller, use.formula):
            yield self.truth(use.caller, guard, wanted)
        for node in use.formula.tree.walk():
            if isinstance(node, tree.Logic) and use.node in node.walk():
                # In `a and b`, b matters only where a holds.
                for operand in node.operands:
                    if use.node in operand.walk():
                        break
                    yield self.translator.truth(scope, node.operator == "and", operand)
        if isinstance(use.caller, Plot):
            about = (self._requirements[name.text] for name in use.caller.about)
            yield any_of(self.truth(requirement, requirement.when) for requirement in about)
        yield self.needed(use.caller)


def _guards(rule: Rule, formula: Formula) -> Iterator[tuple[Formula | None, bool]]:
    """The conditions under which the result of one of the rule's formulas counts."""
    if isinstance(rule, Requirement) and formula is not rule.when:
        yield rule.when, True
        if formula is rule.test.formula:
            yield rule.test.valid, True
    if isinstance(rule, Definition) and formula is not rule.valid:
        yield rule.valid, True
        for case in (case for case in rule.cases if formula in (case.formula, case.valid)):
            if case.when:
                yield case.when, True
            else:
                yield from ((other.when, False) for other in rule.cases)
            if formula is case.formula:
                yield case.valid, True
