"""Reads the entries under `inputs`."""

import re

from railnorm.base.diagnostics import error
from railnorm.base.nodes import Mapping, Scalar
from railnorm.quantities.quantity import split_quantity
from railnorm.quantities.units import is_unit
from railnorm.rules import keys
from railnorm.rules.entries import CommonFields, RuleEntry
from railnorm.rules.fields import read_field, read_fields, read_value, read_word
from railnorm.rules.formulas import read_formula, read_optional_formula
from railnorm.rules.model import Citation, Field, Formula, Input

_LONGEST_LIST = 10_000


def read_input(entry: RuleEntry) -> Input:
    content = entry.content
    if "series" in content:
        rule = _read_series(content, entry.read_common(keys.SERIES_INPUT))
    else:
        rule = _read_value_or_list(content, entry.read_common(keys.VALUE_OR_LIST_INPUT))
    _read_safeguards(entry, rule)
    return rule


def _read_path(content: Mapping) -> str:
    path = content["path"].scalar()
    if not re.fullmatch(r"[\w-]+(\.[\w-]+)*", path.text):
        raise error("a path is names joined by points", path.span, "write it like part.length")
    return path.text


def _read_series(content: Mapping, common: CommonFields) -> Input:
    path = _read_path(content)
    columns = read_fields(content.section("series"), keys.SERIES_COLUMN)
    if not columns:
        fix = "give each column a unit or a type, as in {name: {type: text}, force: kN}"
        raise error("this series has no columns", content.span_of("series"), fix)
    rule = Input(**common, path=path, fields=columns, part=content.text("part", ""))
    for name, column in columns.items():
        span = content.section("series").span_of(name)
        if column.is_document:
            raise error("a column cannot hold documents", span, "make it an input of its own")
        if column.of and not rule.part:
            raise error("`of` reads a part's value", span, "name the kind of part with `part:`")
        if rule.part and (column.whole or column.pattern):
            message = "a column that parts fill has no `whole` or `pattern`"
            raise error(message, span, "put it on the part's own input")
    if rule.part and "one_row_for_each" in content:
        message = "a series of parts has one row for each part"
        raise error(message, content.span_of("one_row_for_each"), "remove it")
    if rule.part and "default" in content:
        message = "a series of parts has no default: a missing part is undetermined"
        raise error(message, content.span_of("default"), "remove it")
    grid = content.each("one_row_for_each")
    rule.one_row_for_each = tuple(name.scalar().choice(columns, "column") for name in grid)
    if "default" in content:
        defaults = content.section("default").only(*columns)
        rule.defaults = {name: read_formula(defaults[name]) for name in columns}
    return rule


def _read_value_or_list(content: Mapping, common: CommonFields) -> Input:
    path = _read_path(content)
    field = read_field(content)
    rule = Input(**common, path=path, fields={"": field}, type=field.type)
    count = content.get("count") or content.get("least_count")
    if count:
        rule.least_count = count.scalar().whole_number()
        rule.most_count = rule.least_count if "count" in content else None
        rule.type = field.type.over((rule.id,))
        if not 1 <= rule.least_count <= _LONGEST_LIST or field.type.kind != "number":
            raise error(f"a list holds numbers, from 1 to {_LONGEST_LIST} of them", count.span)
    if "default" in content:
        if field.is_document:
            raise error("a document has no default", content.span_of("default"), "remove it")
        rule.defaults = {"": _read_default(content["default"].scalar(), field)}
    return rule


def _read_default(written: Scalar, field: Field) -> Formula:
    """A default is a formula, or a value written as in a dossier."""
    text = written.text
    quantity = split_quantity(text)
    if field.type.kind == "truth" and text.casefold() in ("yes", "no"):
        text = "true" if written.truth() else "false"
    elif text in field.type.choices:
        text = f'"{text}"'
    elif field.type.kind == "number" and quantity:
        number, unit = quantity
        # In `2 / s` and `2 - t`, what follows the number is the rest of a formula.
        if unit and unit[0] not in "*/-" and is_unit(unit):
            # This refuses a value that the field could not have in a dossier either.
            read_value(written, field)
            text = f"{number} [{unit}]"
    return read_formula(Scalar(written.span, text, written.plain))


def _read_safeguards(entry: RuleEntry, rule: Input) -> None:
    """Adds to the rule the keys that say how a value stated in a dossier counts."""
    content = entry.content
    if content.text("cross_check", "") in ("false", "no"):
        rule.waived = ("cross_check",)
    else:
        rule.cross_check = read_optional_formula(content, "cross_check")
    rule.replaces = read_optional_formula(content, "replaces")
    rule.per_item = content.flag("per_item")
    if "sets_limit" in content:
        rule.sets_limit = read_word(content["sets_limit"], keys.SETS_LIMIT_ANSWERS, "answer")
    changed_in = entry.history.safeguard_changed_in
    if changed_in:
        note = f"Edition {changed_in} changes how a stated value counts, and names no source."
        rule.safeguard_citation = Citation("unconfirmed", note=note)
    if rule.cross_check and not rule.defaults:
        fix = "add `default:` with the formula by which it follows from other fields"
        raise error("`cross_check` needs a default", content.span_of("cross_check"), fix)
    if rule.replaces and not rule.is_limit:
        fix = "add `sets_limit: yes`, or remove `replaces`"
        raise error("only a limit replaces a value", content.span_of("replaces"), fix)
