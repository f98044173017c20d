"""What a rule says, item by item, so that two versions can be set side by side."""

from collections import Counter
from collections.abc import Hashable, Iterator
from typing import NamedTuple

from railnorm.analysis.diff.model import ChangeDetail, ItemText, Topic
from railnorm.formula.runtime.readout import readout
from railnorm.formula.syntax.printer import as_text
from railnorm.formula.syntax.types import Type
from railnorm.formula.typeset import typeset
from railnorm.rules.model import (
    Caution,
    Citation,
    Definition,
    Edition,
    Formula,
    FormulaCase,
    Input,
    Plot,
    Requirement,
    Rule,
    RuleTableRow,
    Table,
)

# A number is read with fewer, so two cells that differ never print alike.
_DIGITS = 60


class _ItemName(NamedTuple):
    what: str
    topic: Topic


class RuleItems:
    """Some of a rule's items, in the order in which they were added."""

    def __init__(self) -> None:
        self.texts: dict[_ItemName, ItemText] = {}

    def add(
        self, what: str, content: Formula | str | bool | None, topic: Topic = Topic.OTHER
    ) -> None:
        """Adds an item, unless it is empty or false."""
        if not content:
            return
        if isinstance(content, Formula):
            maths = typeset(content.tree, lambda _: None, lambda _: None)
            text = ItemText(as_text(content.tree), maths)
        else:
            text = ItemText("yes" if content is True else content)
        self.texts[_ItemName(what, topic)] = text


def differences(old: RuleItems, new: RuleItems) -> list[ChangeDetail]:
    details = []
    for name in old.texts | new.texts:
        before = old.texts.get(name)
        after = new.texts.get(name)
        if before != after:
            details.append(ChangeDetail(name.what, before, after, name.topic))
    return details


def dates(edition: Edition) -> RuleItems:
    """The days between which an edition applies."""
    items = RuleItems()
    items.add("applies from", edition.applies_from)
    items.add("applies until", edition.applies_until)
    return items


def wording(rule: Rule) -> RuleItems:
    """The items on which the rule's meaning does not depend, but for its clause."""
    items = RuleItems()
    items.add("title", rule.title)
    items.add("symbol", rule.symbol)
    items.add("note", rule.note)
    items.add("considered", rule.considered)
    _add_citation(items, rule.citation)
    if isinstance(rule, Definition):
        items.add("outside", rule.outside)
        for name, case in _name_cases(rule):
            items.add(f"outside, {name}", case.outside)
            if case.citation != rule.citation:
                _add_citation(items, case.citation, name)
    elif isinstance(rule, Requirement):
        items.add("outside", rule.test.outside)
        items.add("without evidence", "; ".join(needed.otherwise for needed in rule.evidence))
    elif isinstance(rule, Table):
        cited_rows = {_row_name(row): row for row in rule.rows if row.citation}
        for name, row in cited_rows.items():
            if row.citation != rule.citation:
                _add_citation(items, row.citation, name)
    elif isinstance(rule, Plot):
        _add_plot(items, rule)
    return items


def _add_citation(items: RuleItems, citation: Citation | None, case_or_row: str = "") -> None:
    """Adds the rule's own citation, or that of the named case or row."""
    if citation is None:
        return
    suffix = f", {case_or_row}" if case_or_row else ""
    source = ", ".join(filter(None, [citation.work, citation.at]))
    confirmed = "yes" if citation.clause_confirmed else "no"
    items.add(f"basis{suffix}", citation.basis, Topic.SOURCE if case_or_row else Topic.BASIS)
    items.add(f"source{suffix}", source, Topic.SOURCE)
    items.add(f"source note{suffix}", citation.note, Topic.SOURCE_NOTE)
    items.add(f"clause confirmed{suffix}", confirmed, Topic.SOURCE)


def _add_plot(items: RuleItems, plot: Plot) -> None:
    axes = [f"{axis.title} [{axis.type.unit.text}]" for axis in (plot.x, plot.y)]
    legend = [f"{line.title} ({line.style})" for line in plot.lines]
    legend += [zone.title for zone in plot.zones]
    about = [name.text for name in plot.about]
    about += [mark.requirement.text for mark in plot.marks]
    items.add("axes", ", ".join(axes))
    items.add("legend", ", ".join(legend))
    items.add("about", ", ".join(about))
    items.add("drawn", "; ".join(as_text(formula.tree) for formula in plot.formulas()))


def substance(rule: Rule) -> RuleItems:
    """The items on which the rule's own meaning can depend, but for a table's rows."""
    items = RuleItems()
    if isinstance(rule, Input):
        _add_input(items, rule)
    elif isinstance(rule, Definition):
        items.add("unit", _describe_type(rule.declared) if rule.declared else None)
        items.add("valid", rule.valid)
        items.add("parameters", _describe_types(rule.parameters))
        items.add("every case", rule.every_case)
        for name, case in _name_cases(rule):
            items.add(name, case.formula)
            items.add(f"valid, {name}", case.valid)
    elif isinstance(rule, Requirement):
        items.add("for each", rule.for_each)
        items.add("require", rule.test.formula)
        items.add("when", rule.when)
        items.add("valid", rule.test.valid)
        for number, needed in enumerate(rule.evidence, 1):
            items.add(f"evidence {number}", needed.formula)
        items.add("advisory", rule.advisory)
    elif isinstance(rule, Caution):
        items.add("when", rule.when)
    elif isinstance(rule, Table):
        items.add("keys", _describe_types(rule.keys))
        items.add("columns", _describe_types(rule.columns))
        items.add("interpolated", ", ".join(rule.interpolated))
    return items


def _add_input(items: RuleItems, rule: Input) -> None:
    items.add("path", rule.path)
    items.add("one row for each", ", ".join(rule.one_row_for_each))
    items.add("least count", str(rule.least_count or ""))
    items.add("most count", str(rule.most_count or ""))
    items.add("cross-check", rule.cross_check)
    items.add("sets limit", rule.sets_limit if rule.is_limit else "")
    items.add("replaces", rule.replaces)
    items.add("per item", rule.per_item)
    items.add("part", rule.part)
    for column, field in rule.fields.items():
        suffix = f" of {column}" if column else ""
        has_unit = field.type.kind == "number" and not field.type.unit.is_date
        type_word = "unit" if has_unit else "type"
        type_ = "document" if field.is_document else _describe_type(field.type)
        bounds = ", ".join(bound.words for bound in field.bounds)
        items.add(f"{type_word}{suffix}", type_)
        items.add(f"pattern{suffix}", field.pattern)
        items.add(f"filled by{suffix}", field.of)
        items.add(f"bounds{suffix}", bounds, Topic.OTHER if column else Topic.BOUNDS)
        items.add(f"whole{suffix}", field.whole)
        items.add(f"labels{suffix}", field.labels)
        items.add(f"aliases{suffix}", ", ".join(field.aliases))
        items.add(f"default{suffix}", rule.defaults.get(column))


def row_differences(old: Table, new: Table) -> list[ChangeDetail]:
    """The rows and cells that differ.

    Rows are matched by what their keys mean, so neither their order nor their units count.
    """
    old_rows = _rows_by_keys(old)
    new_rows = _rows_by_keys(new)
    details = []
    for keys in old_rows | new_rows:
        if keys not in new_rows:
            removed = _describe_row(old, old_rows[keys])
            details.append(ChangeDetail("row removed", removed, None, Topic.WHOLE_ROW))
        elif keys not in old_rows:
            added = _describe_row(new, new_rows[keys])
            details.append(ChangeDetail("row added", None, added, Topic.WHOLE_ROW))
        else:
            details += _cell_differences(old, old_rows[keys], new, new_rows[keys])
    return details


def _cell_differences(
    old: Table, old_row: RuleTableRow, new: Table, new_row: RuleTableRow
) -> Iterator[ChangeDetail]:
    for column in old.columns | new.columns:
        if old_row.cells.get(column) != new_row.cells.get(column):
            before = ItemText(_describe_cell(old, old_row, column))
            after = ItemText(_describe_cell(new, new_row, column))
            yield ChangeDetail(f"{column}, {_row_name(new_row)}", before, after)


def has_same_row_order(old: Table, new: Table) -> bool:
    return list(_rows_by_keys(old)) == list(_rows_by_keys(new))


def _rows_by_keys(table: Table) -> dict[Hashable, RuleTableRow]:
    """Each row under what its keys match. Rows that match the same are numbered."""
    rows: dict[Hashable, RuleTableRow] = {}
    seen: Counter[Hashable] = Counter()
    for row in table.rows:
        keys = frozenset(
            (name, cell.tests, frozenset(cell.options)) for name, cell in row.keys.items()
        )
        seen[keys] += 1
        rows[keys, seen[keys]] = row
    return rows


def _describe_cell(table: Table, row: RuleTableRow, column: str) -> str:
    cell = row.cells.get(column)
    return "none" if cell is None else readout(cell, table.columns[column].unit, _DIGITS)


def _describe_keys(row: RuleTableRow) -> str:
    return ", ".join(f"{name} {cell.text}" for name, cell in row.keys.items())


def _row_name(row: RuleTableRow) -> str:
    return f"row {_describe_keys(row)}"


def _describe_row(table: Table, row: RuleTableRow) -> ItemText:
    cells = [f"{column} {_describe_cell(table, row, column)}" for column in table.columns]
    return ItemText(f"{_describe_keys(row)}: {', '.join(cells)}")


def _name_cases(rule: Definition) -> Iterator[tuple[str, FormulaCase]]:
    """Each case under a name that its condition gives it. Repeated names are numbered."""
    seen: Counter[str] = Counter()
    for case in rule.cases:
        if case.when:
            name = f"when {as_text(case.when.tree)}"
        else:
            name = "formula" if len(rule.cases) == 1 else "otherwise"
        seen[name] += 1
        if seen[name] > 1:
            name += f" ({seen[name]})"
        yield name, case


def _describe_type(type_: Type) -> str:
    if type_.is_text:
        return "text"
    if type_.kind == "choice":
        others = f", or like {type_.others_like}" if type_.others_like else ""
        return f"one of {', '.join(type_.choices)}{others}"
    return type_.unit.text if type_.kind == "number" else "boolean"


def _describe_types(types: dict[str, Type]) -> str:
    return "; ".join(f"{name}: {_describe_type(type_)}" for name, type_ in types.items())
