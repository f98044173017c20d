"""The empty fields that nothing needs, but that could change a result if they were filled.

They are those whose default was used, and those that `given(...)` asked about.
"""

from collections.abc import Iterable
from dataclasses import dataclass, replace

from railnorm.assess.assessment import Outcome
from railnorm.assess.steps import Step, Working
from railnorm.formula import tree
from railnorm.formula.unknown import Unknown
from railnorm.rules.model import Input


@dataclass(frozen=True)
class Paths:
    optional: frozenset[str] = frozenset()
    # Those whose value is read, other than in a condition that is settled without it.
    read: frozenset[str] = frozenset()

    @classmethod
    def of(cls, parts: Iterable["Paths"]) -> "Paths":
        parts, none = list(parts), frozenset[str]()
        return cls(none.union(*(p.optional for p in parts)), none.union(*(p.read for p in parts)))


class Levers:
    def __init__(self, unreadable: set[str]) -> None:
        self._unreadable = unreadable
        self._found: dict[Step, Paths] = {}

    def gap_of(self, outcome: Outcome) -> Unknown:
        """While a series is missing, `given(x) and x < series` lists x too. It is not needed."""
        paths = self.of_step(outcome.step)
        guarded = paths.optional - paths.read - self._unreadable
        needs = (need for need in outcome.gap.needs if need.instead or need.path not in guarded)
        return replace(outcome.gap, needs=tuple(needs))

    def of_step(self, step: Step) -> Paths:
        if step not in self._found:
            workings = (*step.whens, *step.workings, *step.validity)
            parts = [self._of_node(working, working.formula.tree) for working in workings]
            if isinstance(step.rule, Input):
                own = frozenset([step.rule.path])
                parts.append(Paths(own if step.is_default and step.is_known else frozenset(), own))
            self._found[step] = Paths.of(parts)
        return self._found[step]

    def _of_node(self, working: Working, node: tree.Node) -> Paths:
        if isinstance(node, tree.Call) and node.function == "given":
            rule = working.formula.references[node.arguments[0]].rule
            assert isinstance(rule, Input)
            return Paths(frozenset([] if working.seen.get(node) is True else [rule.path]))
        parts = {child: self._of_node(working, child) for child in node.children()}
        found = Paths.of(parts.values())
        if isinstance(node, tree.Logic):
            deciding = [one for one in parts if working.seen.get(one) is (node.operator == "or")]
            if deciding:
                is_firm = any(not parts[one].optional for one in deciding)
                return Paths() if is_firm else Paths(found.optional)
        source = working.sources.get(node)
        return Paths.of([found, self.of_step(source)]) if source else found
