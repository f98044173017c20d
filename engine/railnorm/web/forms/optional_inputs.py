"""The empty fields that nothing needs, but that could change a result if they were filled.

They are those whose default was used, those that `given(...)` asked about, and those that would
cross-check a stated value.
"""

from railnorm.assess.steps import Step, Working
from railnorm.formula.syntax import tree
from railnorm.rules.model import Input


class OptionalInputs:
    """Finds their dossier paths below a step, and remembers them for the steps that share it."""

    def __init__(self) -> None:
        self._found: dict[Step, set[str]] = {}

    def of_step(self, step: Step) -> set[str]:
        """The paths of the optional inputs that could change the step's value."""
        if step not in self._found:
            self._found[step] = self._search(step)
        return self._found[step]

    def _search(self, step: Step) -> set[str]:
        paths: set[str] = set()
        for working in (*step.workings, *step.conditions):
            paths |= self._of_node(working, working.formula.tree)
        if not isinstance(step.rule, Input):
            return paths
        if step.is_default and step.is_known:
            paths.add(step.rule.path)
        if step.given and step.rule.cross_check:
            for reference in step.rule.cross_check.references.values():
                if isinstance(reference.rule, Input):
                    paths.add(reference.rule.path)
        return paths

    def _of_node(self, working: Working, node: tree.Node) -> set[str]:
        if isinstance(node, tree.Call) and node.function == "given":
            rule = working.formula.references[node.arguments[0]].rule
            assert isinstance(rule, Input)
            return set() if working.seen.get(node) is True else {rule.path}
        paths: set[str] = set()
        for child in node.children():
            below = self._of_node(working, child)
            if not below and _decides(working, child, node):
                return set()  # Whatever is given for the other operands, this one stands.
            paths |= below
        source = working.sources.get(node)
        if source:
            paths |= self.of_step(source)
        return paths


def _decides(working: Working, operand: tree.Node, node: tree.Node) -> bool:
    """Whether the operand is a true one of an `or`, or a false one of an `and`."""
    return isinstance(node, tree.Logic) and working.seen.get(operand) is (node.operator == "or")
