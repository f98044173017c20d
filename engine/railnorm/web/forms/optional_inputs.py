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
        if step not in self._found:
            workings = (*step.workings, *step.conditions)
            paths = {path for w in workings for path in self._of_node(w, w.formula.tree)}
            if isinstance(step.rule, Input) and step.is_default and step.is_known:
                paths.add(step.rule.path)
            if isinstance(step.rule, Input) and step.given and step.rule.cross_check:
                named = (one.rule for one in step.rule.cross_check.references.values())
                paths.update(rule.path for rule in named if isinstance(rule, Input))
            self._found[step] = paths
        return self._found[step]

    def _of_node(self, working: Working, node: tree.Node) -> set[str]:
        if isinstance(node, tree.Call) and node.function == "given":
            rule = working.formula.references[node.arguments[0]].rule
            assert isinstance(rule, Input)
            return set() if working.seen.get(node) is True else {rule.path}
        parts = {child: self._of_node(working, child) for child in node.children()}
        if isinstance(node, tree.Logic):
            deciding = (one for one in parts if working.seen.get(one) is (node.operator == "or"))
            if any(not parts[one] for one in deciding):
                return set()
        source = working.sources.get(node)
        return set[str]().union(*parts.values(), self.of_step(source) if source else ())
