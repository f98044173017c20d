"""A formula of the trace, as written and with its numbers, as text and typeset."""

from collections.abc import Mapping
from dataclasses import replace
from functools import cached_property

from railnorm.assess.steps import Step, Working
from railnorm.formula.boxes import Box, quantity, symbol
from railnorm.formula.runtime.columns import Column, is_series
from railnorm.formula.runtime.ranges import Range
from railnorm.formula.runtime.readout import is_number
from railnorm.formula.syntax import tree
from railnorm.formula.syntax.printer import as_text
from railnorm.formula.syntax.tree import Node
from railnorm.formula.typeset import typeset
from railnorm.quantities.units import Unit
from railnorm.report.true_digits import true_digits
from railnorm.report.value_text import ValuePrinter


class Equation:
    """One formula as it was evaluated. Each form is made only when a format first asks for it.

    `role` is "formula" for one that gives the value, and otherwise the kind of condition:
    "premise", "when", "valid" or "evidence". `anchors` has the link's target for each step.
    `root` is the part of the formula to show. `own_rows` are the rows of the step's value that
    this formula gave, with their unit, where other cases gave the others.
    """

    def __init__(
        self,
        role: str,
        working: Working,
        printer: ValuePrinter,
        anchors: Mapping[Step, str],
        root: Node | None = None,
        own_rows: tuple[Column, Unit] | None = None,
    ) -> None:
        self.role = role
        self._working = working
        self._root = root or working.formula.tree
        self._item_printer = printer
        self._anchors = anchors
        self._own_rows = own_rows

    @cached_property
    def formula_text(self) -> str:
        return as_text(self._root)

    @cached_property
    def numbers_text(self) -> str:
        """The formula with values for its names. Empty if that would say nothing new."""
        if self._has_single_value(self._root):
            return ""
        text = as_text(self._root, self._value_as_text)
        return "" if text == self.formula_text else text

    @cached_property
    def formula(self) -> Box:
        return typeset(self._root, self._name_as_symbol, self._symbol)

    @cached_property
    def numbers(self) -> Box | None:
        if not self.numbers_text:
            return None
        return typeset(self._root, self._value_or_symbol, self._symbol)

    @cached_property
    def result(self) -> str:
        unit = self._working.formula.types[self._root].unit
        return self._item_printer.text(self._working.result, unit)

    @cached_property
    def own_result(self) -> str:
        """For one of several cases over a series: its rows of the result. Otherwise empty."""
        if self._own_rows is None:
            return ""
        return self._item_printer.with_places(*self._own_rows)

    def prepare(self) -> None:
        """Makes every form now."""
        for form in ("formula_text", "numbers_text", "formula", "numbers", "result", "own_result"):
            getattr(self, form)

    @cached_property
    def _printer(self) -> ValuePrinter:
        """For the numbers in the formula. They get more digits where it would else read false."""
        printer = self._item_printer
        if printer.stated is None:
            return printer
        return replace(printer, digits=true_digits(self._working, printer.digits))

    @cached_property
    def _asked_by_given(self) -> dict[Node, Node]:
        """For each `given(name)`, that name: the only one that has no value in the formula."""
        asked: dict[Node, Node] = {}
        for node in self._root.walk():
            if isinstance(node, tree.Call) and node.function == "given":
                asked[node] = node.arguments[0]
        return asked

    def _has_single_value(self, node: Node) -> bool:
        """Whether the node names something whose value can stand in its place."""
        working = self._working
        is_named = (
            isinstance(node, tree.Name) or node in working.sources or node in self._asked_by_given
        )
        return is_named and node in working.seen and not is_series(working.seen[node])

    def _printed_value(self, node: Node) -> str:
        unit = self._working.formula.types[node].unit
        return self._printer.text(self._working.seen[node], unit)

    def _value_as_text(self, node: Node) -> str | None:
        if not self._has_single_value(node):
            return None
        value = self._working.seen[node]
        text = self._printed_value(node)
        if isinstance(value, str):
            return f'"{text}"'
        if isinstance(value, Range):
            return f"({text})"
        return text

    def _value_as_box(self, node: Node) -> Box:
        value = self._working.seen[node]
        text = self._printed_value(node)
        if isinstance(value, str):
            return Box("unit", f"“{text}”")
        if isinstance(value, Range):
            return Box("unit", f"({text})")
        unit = self._working.formula.types[node].unit
        if not is_number(value) or unit.is_date:
            return Box("unit", text)
        return quantity(text.removesuffix(unit.label).strip(), unit.label)

    def _value_or_symbol(self, node: Node) -> Box | None:
        if self._has_single_value(node):
            return self._linked(node, self._value_as_box(node))
        return self._name_as_symbol(node)

    def _name_as_symbol(self, node: Node) -> Box | None:
        return self._symbol(node) if isinstance(node, tree.Name) else None

    def _symbol(self, node: Node) -> Box | None:
        """The symbol of the rule or column that a name or a call refers to."""
        references = self._working.formula.references
        if not isinstance(node, tree.Name | tree.Call) or node not in references:
            return None
        reference = references[node]
        column = reference.column if isinstance(node, tree.Name) else None
        return self._linked(node, symbol(column or reference.rule.symbol))

    def _linked(self, node: Node, box: Box) -> Box:
        """The box as a link to the step that the node leads to, if there is one."""
        source = self._working.sources.get(self._asked_by_given.get(node, node))
        return Box("link", self._anchors[source], (box,)) if source else box
