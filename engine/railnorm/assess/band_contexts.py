"""Where a formula stands while bands are carried through it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TypeAlias

from railnorm.assess.band_ends import Probe
from railnorm.assess.calculation import Calculation, WorkingEnvironment
from railnorm.assess.steps import Working
from railnorm.formula.evaluator import Evaluator
from railnorm.formula.runtime.arithmetic import COMPARISONS
from railnorm.formula.runtime.columns import Value
from railnorm.formula.syntax import tree
from railnorm.formula.uncertainty.bands import Band, TruthBand
from railnorm.rules.model import Formula, Rule

# For the texts of two compared sides, in alphabetical order, the sign of their difference.
AssumedSigns: TypeAlias = Mapping[tuple[str, str], int]


@dataclass(frozen=True)
class FormulaContext:
    """A formula, and the call that it is evaluated for."""

    formula: Formula
    # The bands of its parameters.
    variables: Mapping[str, Band | TruthBand] = field(default_factory=dict)
    # For a value with parameters: the formula that calls it, and the call there.
    caller: "tuple[FormulaContext, tree.Call] | None" = None
    # The value without parameters whose formula it is.
    owner: Rule | None = None
    # Its comparisons only choose a case, a row or a range. They are no margins of a requirement.
    is_condition: bool = False
    # How comparisons are taken to go where the uncertainty leaves them open.
    signs: AssumedSigns = field(default_factory=dict)

    @property
    def calls(self) -> tuple[tree.Node, ...]:
        """The calls that lead here, the outermost first."""
        if not self.caller:
            return ()
        outer, call = self.caller
        return (*outer.calls, call)

    def argument(self, parameter: str) -> "tuple[FormulaContext, tree.Node]":
        """The caller's context, and the node that it gives for this parameter."""
        assert self.caller
        outer, call = self.caller
        return outer, call.arguments[list(self.variables).index(parameter)]

    def kind_of(self, node: tree.Node) -> str:
        return self.formula.types[node].kind

    def stated_value(
        self, calculation: Calculation, node: tree.Node, more_variables: Mapping[str, Value] = {}
    ) -> Value:
        """The node's value, with every input as stated."""
        variables = {name: band.value for name, band in self.variables.items()}
        return self._evaluate(calculation, node, {**variables, **more_variables})

    def moved_value(self, node: tree.Node, probe: Probe) -> Value:
        """The node's value, with some inputs moved."""
        if self.owner:
            # The steps above will need the owner's step too, so the node is not calculated twice.
            for working in probe.step(self.owner).workings:
                if node in working.seen:
                    return working.seen[node]
        key = (*self.calls, node)
        if key not in probe.node_values:
            variables = {}
            for name in self.variables:
                outer, argument = self.argument(name)
                variables[name] = outer.moved_value(argument, probe)
            probe.node_values[key] = self._evaluate(probe, node, variables)
        return probe.node_values[key]

    def assume_sign(self, truth: TruthBand, relation: str, left: str, right: str) -> TruthBand:
        """Decides a comparison, where it is open, by the sign that is assumed for its two sides."""
        sign = self.signs.get((min(left, right), max(left, right)))
        if sign is None:
            return truth
        holds = COMPARISONS[relation](sign if left < right else -sign, 0)
        return TruthBand.certain(truth.possibly if holds else truth.surely)

    def _evaluate(
        self, calculation: Calculation, node: tree.Node, variables: dict[str, Value]
    ) -> Value:
        environment = WorkingEnvironment(calculation, Working(self.formula))
        return Evaluator(environment, variables, types=self.formula.types).evaluate(node)
