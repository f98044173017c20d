"""The fields of a table of parts that belong to the whole product, on which its rows must agree."""

from collections.abc import Sequence

from railnorm.base.diagnostics import Problem
from railnorm.base.nodes import Mapping, Node, Scalar
from railnorm.dossier.data import DataReader
from railnorm.dossier.overrides import follows_from_parts, inputs_read
from railnorm.evidence.given import Given
from railnorm.formula.runtime.columns import Column
from railnorm.rules.model import Input, Rule
from railnorm.rules.ruleset import RuleSet


def paths_of_whole(rules: RuleSet) -> set[str]:
    """The dossier paths that hold one value for a whole product, and not one for each part."""
    known_to_parts: set[str] = set()
    used_by_parts: set[Rule] = set()
    passed_up: set[str] = set()
    for part in rules.parts.values():
        known_to_parts.update(part.rules.inputs_by_path)
        used_by_parts |= part.rules_used
        for sources in part.series.values():
            passed_up.update(rule.path for rule in sources.values() if isinstance(rule, Input))
    read_by_parts = {rule.path for rule in used_by_parts if isinstance(rule, Input)}
    paths = (set(rules.inputs_by_path) - known_to_parts) | rules.shared_paths
    for rule in inputs_read(rules):
        # The whole may take such a value from its parts, each of which has its own.
        is_derived = rule.path in read_by_parts and follows_from_parts(rule)
        if not is_derived and rule.path not in passed_up:
            paths.add(rule.path)
    return paths


class ProductFields:
    """Moves the whole's fields out of a product's rows, into one layer of data."""

    def __init__(self, rules: RuleSet, reader: DataReader) -> None:
        self._rules = rules
        self._reader = reader
        self._paths = paths_of_whole(rules)

    def of_part(self, row: Mapping) -> Mapping:
        """The row without the whole's fields."""
        own = {path: entry for path, entry in row.entries.items() if path not in self._paths}
        return Mapping(row.span, own)

    def of_whole(self, rows: Sequence[Mapping]) -> Mapping:
        """Each of the whole's fields, from the first row that fills it."""
        whole = Mapping(rows[0].span)
        for row in rows:
            for key, node in row:
                if key.text in self._paths and key.text not in whole:
                    whole.entries[key.text] = (key, node)
        return whole

    def disagreements(self, row: Mapping, whole: Mapping) -> list[Problem]:
        """A problem for each field that the row fills with another value than the whole has."""
        problems = []
        for key, node in row:
            first = whole.get(key.text)
            if first is None or node.is_empty or self._agree(key, node, first):
                continue
            message = (
                f"`{key.text}` belongs to the whole product, and is {_text_of(node)} here but "
                f"{_text_of(first)} at {first.span}"
            )
            fix = "correct the one that is wrong, or give it in only one row of the product"
            problems.append(Problem(message, node.span, fix))
        return problems

    def _agree(self, key: Scalar, node: Node, other: Node) -> bool:
        """1360 mm and 1360.0 mm agree. A list or a file's name must be written alike."""
        if _text_of(node) == _text_of(other):
            return True
        if not (isinstance(node, Scalar) and isinstance(other, Scalar)):
            return False
        ones = self._read(key, node)
        others = self._read(key, other)
        if not ones or ones.keys() != others.keys():
            return False
        return all(_is_same_single_value(ones[rule], others[rule]) for rule in ones)

    def _read(self, key: Scalar, node: Node) -> dict[Input, Given]:
        data = Mapping(node.span, {key.text: (key, node)})
        return self._reader.fork().read([data], self._rules)


def _is_same_single_value(one: Given, other: Given) -> bool:
    if isinstance(one.value, dict | Column):
        return False
    return bool(one.value == other.value) and one.uncertainty == other.uncertainty


def _text_of(node: Node) -> str:
    """What a row's cells say: a value, a list or a file's name."""
    if isinstance(node, Mapping):
        return node.text("file")
    return "; ".join(item.scalar().text for item in node.one_or_more())
