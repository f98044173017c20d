"""What a rule says, item by item, so that two versions can be set side by side."""

from collections import Counter
from collections.abc import Hashable, Iterator

from railnorm.analysis.diff.model import Detail, Written
from railnorm.formula.runtime.readout import readout
from railnorm.formula.syntax.printer import as_text
from railnorm.formula.syntax.types import Type
from railnorm.formula.typeset import typeset
from railnorm.rules import model
from railnorm.rules.model import Citation, Definition, Formula, Input, Requirement, Row, Rule, Table

Items = dict[str, Written]
# A number is read with fewer, so two cells that differ never print alike.
_DIGITS = 60


def differences(old: Items, new: Items) -> list[Detail]:
    details = (Detail(what, old.get(what), new.get(what)) for what in old | new)
    return [detail for detail in details if detail.before != detail.after]


def wording(rule: Rule) -> Items:
    items = {
        "title": rule.title,
        "symbol": rule.symbol,
        "note": rule.note,
        "considered": rule.considered,
        **_source(rule.citation),
    }
    parts: dict[str, model.Case | Row] = {}
    if isinstance(rule, Definition):
        items["outside"] = rule.outside
        parts = dict(_cases(rule))
    elif isinstance(rule, Requirement):
        items["outside"] = rule.test.outside
        items["without evidence"] = "; ".join(one.otherwise for one in rule.evidence)
    elif isinstance(rule, Table):
        parts = dict(_rows(rule))
    elif isinstance(rule, model.Plot):
        axes = (f"{axis.title} [{axis.type.unit.text}]" for axis in (rule.x, rule.y))
        titles = [*(f"{n.title} ({n.style})" for n in rule.lines), *(z.title for z in rule.zones)]
        items |= {"axes": ", ".join(axes), "legend": ", ".join(titles)}
        items["about"] = ", ".join(
            n.text for n in [*rule.about, *(m.requirement for m in rule.marks)]
        )
        items["drawn"] = "; ".join(as_text(formula.tree) for formula in rule.formulas())
    for name, part in parts.items():
        items[f"outside, {name}"] = getattr(part, "outside", "")
        if part.citation != rule.citation:
            items |= {f"{key}, {name}": text for key, text in _source(part.citation).items()}
    return {what: Written(text) for what, text in items.items() if text}


def substance(rule: Rule) -> Items:
    """All that the rule's own meaning can depend on. If this is unchanged, so is that meaning."""
    items: dict[str, Formula | str | None] = {}
    if isinstance(rule, Input):
        items = {"path": rule.path, "one row for each": ", ".join(rule.one_row_for_each)}
        items |= {
            "least count": str(rule.least_count or ""),
            "most count": str(rule.most_count or ""),
            "cross-check": rule.cross_check,
            "sets limit": rule.sets_limit if rule.is_limit else "",
            "replaces": rule.replaces,
            "per item": "yes" if rule.per_item else "",
        }
        for column, field in rule.fields.items():
            own: dict[str, Formula | str | None] = {
                "unit" if field.type.kind == "number" else "type": _type(field.type),
                "bounds": ", ".join(bound.words for bound in field.bounds),
                "whole": "yes" if field.whole else "",
                "labels": "yes" if field.labels else "",
                "aliases": ", ".join(field.aliases),
                "default": rule.defaults.get(column),
            }
            items |= {f"{what} of {column}" if column else what: one for what, one in own.items()}
    elif isinstance(rule, Definition):
        items = {"unit": _type(rule.declared) if rule.declared else None, "valid": rule.valid}
        items["parameters"] = _types(rule.parameters)
        items["every case"] = "yes" if rule.every_case else ""
        for name, case in _cases(rule):
            items |= {name: case.formula, f"valid, {name}": case.valid}
    elif isinstance(rule, Requirement):
        items = {"require": rule.test.formula, "when": rule.when, "valid": rule.test.valid}
        items |= {f"evidence {n}": one.formula for n, one in enumerate(rule.evidence, 1)}
        items["advisory"] = "yes" if rule.advisory else ""
    elif isinstance(rule, model.Caution):
        items = {"when": rule.when}
    elif isinstance(rule, Table):
        items = {"keys": _types(rule.keys), "columns": _types(rule.columns)}
        items["interpolated"] = ", ".join(rule.interpolated)
    return {what: _written(item) for what, item in items.items() if item}


def declaration(rule: Input) -> Hashable:
    """What an input accepts, whatever the units and the order it is written in."""
    fields = frozenset(
        (
            column,
            *measure(field.type),
            frozenset(field.type.choices),
            field.type.others_like,
            frozenset((bound.relation, bound.limit) for bound in field.bounds),
            field.whole and field.type.unit.factor,
            field.labels,
            frozenset(field.aliases),
        )
        for column, field in rule.fields.items()
    )
    return rule.path, fields, rule.least_count, rule.most_count, frozenset(rule.one_row_for_each)


def measure(type_: Type) -> tuple[Hashable, ...]:
    return type_.kind, type_.dimension, type_.unit.scale


def row_differences(old: Table, new: Table) -> list[Detail]:
    """Rows are matched by what their keys mean, so neither their order nor their units count."""
    before, after, details = _by_keys(old), _by_keys(new), []
    for key in before | after:
        if key not in after:
            details.append(Detail("row removed", _whole_row(old, before[key]), None))
        elif key not in before:
            details.append(Detail("row added", None, _whole_row(new, after[key])))
        else:
            details += [
                Detail(
                    f"{column}, {_row_name(after[key])}",
                    Written(_cell(old, before[key], column)),
                    Written(_cell(new, after[key], column)),
                )
                for column in old.columns | new.columns
                if before[key].cells.get(column) != after[key].cells.get(column)
            ]
    return details


def row_order(table: Table) -> list[Hashable]:
    return list(_by_keys(table))


def _by_keys(table: Table) -> dict[Hashable, Row]:
    rows: dict[Hashable, Row] = {}
    seen: Counter[Hashable] = Counter()
    for row in table.rows:
        key = frozenset((n, cell.tests, frozenset(cell.options)) for n, cell in row.keys.items())
        seen[key] += 1
        rows[key, seen[key]] = row
    return rows


def _cell(table: Table, row: Row, column: str) -> str:
    cell = row.cells.get(column)
    return "none" if cell is None else readout(cell, table.columns[column].unit, _DIGITS)


def _row_name(row: Row) -> str:
    return "row " + ", ".join(f"{name} {cell.text}" for name, cell in row.keys.items())


def _whole_row(table: Table, row: Row) -> Written:
    cells = ", ".join(f"{column} {_cell(table, row, column)}" for column in table.columns)
    return Written(f"{_row_name(row).removeprefix('row ')}: {cells}")


def _rows(table: Table) -> Iterator[tuple[str, Row]]:
    return ((_row_name(row), row) for row in table.rows if row.citation)


def _cases(rule: Definition) -> Iterator[tuple[str, model.Case]]:
    seen: Counter[str] = Counter()
    for case in rule.cases:
        name = "formula" if len(rule.cases) == 1 else "otherwise"
        name = f"when {as_text(case.when.tree)}" if case.when else name
        seen[name] += 1
        yield name if seen[name] == 1 else f"{name} ({seen[name]})", case


def _source(citation: Citation | None) -> dict[str, str]:
    if not citation:
        return {}
    return {
        "basis": citation.basis,
        "source": ", ".join(filter(None, [citation.work, citation.at])),
        "source note": citation.note,
        "clause confirmed": "yes" if citation.clause_confirmed else "no",
    }


def _type(type_: Type) -> str:
    if type_.kind == "choice":
        others = f", or like {type_.others_like}" if type_.others_like else ""
        return f"one of {', '.join(type_.choices)}{others}"
    return type_.unit.text if type_.kind == "number" else "boolean"


def _types(types: dict[str, Type]) -> str:
    return "; ".join(f"{name}: {_type(type_)}" for name, type_ in types.items())


def _written(item: Formula | str) -> Written:
    if isinstance(item, str):
        return Written(item)
    return Written(as_text(item.tree), typeset(item.tree, lambda _: None, lambda _: None))
