"""Binds the rules of a product's parts to those of the whole."""

from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

from railnorm.base.diagnostics import error, suggest
from railnorm.base.nodes import Scalar
from railnorm.formula.syntax import tree
from railnorm.formula.syntax.types import Typed, need_type
from railnorm.rules.checks import Part
from railnorm.rules.model import Definition, Input, Rule, closure

if TYPE_CHECKING:
    from railnorm.rules.ruleset import RuleSet

# The column of a series of parts that holds each part's id, unless it says `of`.
ID_COLUMN = "id"


@dataclass(frozen=True)
class PartRules:
    """One kind of part of a product, with its compiled check."""

    part: Part
    rules: "RuleSet"
    # For each of the whole's series over these parts: the part's input or value that fills each
    # column. It is None for the column that holds the part's id.
    series: dict[Input, dict[str, Rule | None]]

    @cached_property
    def rules_used(self) -> set[Rule]:
        """All that the part's own requirements, and the whole's series, may rest on."""
        roots: list[Rule] = list(self.rules.in_scope)
        for columns in self.series.values():
            roots += [source for source in columns.values() if source]
        return closure(roots)


def bind_part(part: Part, rules: "RuleSet", whole_inputs: list[Input]) -> PartRules:
    """Finds what the whole reads of a part in the part's `rules`. Raises InputError."""
    for path in (part.serial, part.heat):
        if path:
            _check_text_path(path, rules)
    series = {}
    for rule in whole_inputs:
        if rule.part == part.name:
            series[rule] = {name: _source_of(rule, name, part, rules) for name in rule.fields}
    return PartRules(part, rules, series)


def _check_text_path(path: Scalar, rules: "RuleSet") -> None:
    paths = [rule.path for rule in rules.inputs() if rule.type.is_text]
    if path.text not in paths:
        message = f"the check {rules.check.id} has no text input at `{path.text}`"
        fix = suggest(path.text, paths) or "add an input with `type: text` to one of its rule files"
        raise error(message, path.span, fix)


def _source_of(series: Input, column: str, part: Part, rules: "RuleSet") -> Rule | None:
    """The part's input or value that fills a column of the whole's series."""
    field = series.fields[column]
    if not field.of and column == ID_COLUMN:
        if not field.type.is_text:
            raise error("the parts' ids are text", series.span, "write `id: {type: text}`")
        return None
    name = field.of or column
    candidates: dict[str, Rule] = {}
    for file in rules.files.values():
        for rule in file.named.values():
            if _is_single_value(rule):
                candidates[rule.id] = rule
    source = candidates.get(name) or candidates.get(f"{series.edition.id}.{name}")
    same_name = [rule for rule in candidates.values() if rule.name == name]
    if source is None and len(same_name) == 1:
        source = same_name[0]
    if source is None and same_name:
        ids = " or ".join(f"`of: {rule.id}`" for rule in same_name)
        message = f"column `{column}` reads `{name}`, which several files of the part's check have"
        raise error(message, series.span, f"give the column {ids}")
    if source is None:
        message = (
            f"column `{column}` reads `{name}` of each {part.name}, and the check "
            f"{rules.check.id} has no single input or value of that name"
        )
        raise error(message, series.span, f"name it with `of:`; {suggest(name, candidates)}")
    written = Scalar(series.span, series.name)
    with written.locate_errors():
        node = tree.Name((0, len(series.name)), source.id)
        need_type(Typed(node, source.type), field.type, f"column `{column}` is")
    return source


def _is_single_value(rule: Rule) -> bool:
    if isinstance(rule, Input):
        return not (rule.is_series or rule.type.rows)
    return isinstance(rule, Definition) and not (rule.parameters or rule.type.rows)
