"""One rule file's YAML to the model. Names in formulas are left for `linking`."""

import re
from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import partial
from typing import Any, cast

from railnorm.base.diagnostics import Problems, error
from railnorm.base.nodes import Mapping, Node, Scalar
from railnorm.formula.functions.signatures import FUNCTIONS
from railnorm.formula.syntax.grammar import KEYWORDS, WORD, parse
from railnorm.formula.syntax.types import Type
from railnorm.quantities.quantity import split_quantity
from railnorm.quantities.units import is_unit
from railnorm.rules import model
from railnorm.rules.citations import as_inherited, read_citation
from railnorm.rules.editions import SECTIONS, History, Layered
from railnorm.rules.fields import FIELD_KEYS, read_field, read_unit, read_value
from railnorm.rules.model import Case, Citation, Edition, Field, Formula, Rule, RuleFile
from railnorm.rules.tables import need_full_grids, read_row

FORMAT = 1
FILE_KEYS = (
    *("format", "id", "standard", "edition", "revision", "title", "extends", "carried_over"),
    *("not_covered", "sources", "uses", *SECTIONS, "misprints", "examples"),
)
_COMMON_KEYS = ("title", "clause", "source", "symbol", "note", "considered")
_CASE_KEYS = ("when", "otherwise", "formula", "valid", "outside", "source")


def read_rule_file(layered: Layered, problems: Problems) -> RuleFile:
    """Faulty entries go to `problems`, and the others are still read."""
    content = layered.content
    if not re.fullmatch(r"[a-z][a-z0-9_-]*", (id_ := content["id"].scalar()).text):
        fix = "use lower-case letters, digits and _, and start with a letter"
        raise error(f"`{id_.text}` cannot be used as an id", id_.span, fix)
    edition = Edition(
        id_.text,
        content.text("standard"),
        content.text("edition"),
        content["revision"].scalar().whole_number() if "revision" in content else 1,
        content.text("title"),
        tuple(item.scalar().text for item in content.each("not_covered")),
        "extends" in content,
    )
    file = RuleFile(edition, [n.scalar() for n in content.each("uses")], {}, {}, [], [])
    file.examples, file.removed = content.each("examples"), layered.removed_requirements
    file.added = layered.added_requirements
    for node in content.each("misprints"):
        keys = ("at", "printed", "right", "why")
        file.misprints.append(model.Misprint(*map(node.mapping().only(*keys).text, keys)))
    for section in SECTIONS:
        for key, node in content.section(section):
            clause = node.get("clause") if isinstance(node, Mapping) else None
            context = f", clause {clause.text}" if isinstance(clause, Scalar) else ""
            with problems.caught(f"{edition.id}.{key.text}{context}"):
                history = layered.histories[section, key.text]
                entry = _Entry(edition, key, node, content.section("sources"), history)
                _add(file, _READERS[section](entry))
    return file


def read_formula(node: Node) -> Formula:
    written = node.scalar()
    with written.located():
        return Formula(written, parse(written.text))


def read_conditions(nodes: Iterable[Node]) -> list[model.Condition]:
    """A check's `premises`, or a requirement's `evidence`."""
    conditions = []
    for node in nodes:
        entry = node.mapping().only("require", "otherwise")
        conditions.append(model.Condition(read_formula(entry["require"]), entry.text("otherwise")))
    return conditions


def _add(file: RuleFile, rule: Rule) -> None:
    if isinstance(rule, model.Requirement):
        file.requirements[rule.name] = rule
    elif isinstance(rule, model.Caution):
        file.cautions.append(rule)
    elif isinstance(rule, model.Plot):
        file.plots.append(rule)
    elif twin := file.named.get(rule.name):
        raise error(f"`{rule.name}` is already defined at {twin.span}", rule.span, "rename one")
    else:
        file.named[rule.name] = rule


def _name(key: Scalar) -> str:
    if key.text in KEYWORDS:
        raise error(f"`{key.text}` is a word of the formula language", key.span, "pick another")
    if not re.fullmatch(WORD, key.text):
        fix = "use letters, digits and _, and start with a letter"
        raise error(f"`{key.text}` cannot be used as a name", key.span, fix)
    return key.text


def _optional_formula(entry: Mapping, key: str) -> Formula | None:
    return read_formula(entry[key]) if key in entry else None


def _fields(entry: Mapping, *extra_keys: str) -> dict[str, Field]:
    for _, node in entry:
        if isinstance(node, Mapping):
            node.only(*FIELD_KEYS, *extra_keys)
    return {_name(name): read_field(entry[name.text]) for name, _ in entry}


def _types(entry: Mapping, *extra_keys: str) -> dict[str, Type]:
    """Keys, columns and parameters have a unit or choices, but no bounds."""
    for _, node in entry:
        if isinstance(node, Mapping):
            node.only("unit", "one_of", "type", *extra_keys)
    return {name: field.type for name, field in _fields(entry, *extra_keys).items()}


class _Entry:
    def __init__(
        self, edition: Edition, key: Scalar, node: Node, works: Mapping, history: History
    ) -> None:
        self._edition, self._key, self._works, self._history = edition, key, works, history
        self._entry = replace(node.mapping(), span=key.span)

    def _common(self, *keys: str, cited: bool = True) -> dict[str, Any]:
        entry = self._entry.only(*_COMMON_KEYS, *keys)
        has_source = cited or "source" in entry
        return {
            "edition": self._edition,
            "name": _name(self._key),
            "title": entry.text("title", None if cited else entry.text("path", self._key.text)),
            "clause": entry.text("clause", None if cited else ""),
            "citation": self._cite(entry["source"]) if has_source else None,
            "span": self._key.span,
            "symbol": entry.text("symbol", self._key.text),
            "note": entry.text("note", ""),
            "considered": entry.text("considered", ""),
            "layer": self._history.layer,
        }

    def _cite(self, node: Node, within: Citation | None = None) -> Citation:
        return as_inherited(read_citation(node, self._works, within), self._history, self._works)

    def _callable_name(self) -> None:
        if self._key.text in FUNCTIONS:
            message = f"`{self._key.text}` is a built-in function"
            raise error(message, self._key.span, "pick another name")

    def input(self) -> Rule:
        entry, rule = self._entry, self._plain_input()
        if entry.text("cross_check", "") in ("false", "no"):
            rule.waived = ("cross_check",)
        else:
            rule.cross_check = _optional_formula(entry, "cross_check")
        rule.replaces = _optional_formula(entry, "replaces")
        rule.per_item = entry.flag("per_item")
        if "sets_limit" in entry:
            word = entry["sets_limit"].scalar().choice(("yes", "no", "stricter_only"), "answer")
            rule.sets_limit = cast(model.SetsLimit, word)
        if edition := self._history.safeguard_changed_in:
            note = f"Edition {edition} changes how a stated value counts, and names no source."
            rule.safeguard_citation = Citation("unconfirmed", note=note)
        if rule.cross_check and not rule.defaults:
            fix = "add `default:` with the formula by which it follows from other fields"
            raise error("`cross_check` needs a default", entry.span_of("cross_check"), fix)
        if rule.replaces and not rule.is_limit:
            fix = "add `sets_limit: yes`, or remove `replaces`"
            raise error("only a limit replaces a value", entry.span_of("replaces"), fix)
        return rule

    def _plain_input(self) -> model.Input:
        entry = self._entry
        keys = (
            ("series", "one_row_for_each", "per_item")
            if "series" in entry
            else (*FIELD_KEYS, "count", "least_count", "replaces")
        )
        common = self._common("path", *keys, "default", "cross_check", "sets_limit", cited=False)
        path = entry["path"].scalar()
        if not re.fullmatch(r"[\w-]+(\.[\w-]+)*", path.text):
            raise error("a path is names joined by points", path.span, "write it like part.length")
        if "series" in entry:
            fields = _fields(entry.section("series"), "aliases", "labels")
            if not fields or any(field.type.kind != "number" for field in fields.values()):
                fix = "give each column a unit, as in {time: s, force: kN}"
                raise error("a series has columns of numbers", entry.span_of("series"), fix)
            rule = model.Input(**common, path=path.text, fields=fields)
            grid = entry.each("one_row_for_each")
            rule.one_row_for_each = tuple(name.scalar().choice(fields, "column") for name in grid)
            if "default" in entry:
                defaults = entry.section("default").only(*fields)
                rule.defaults = {name: read_formula(defaults[name]) for name in fields}
            return rule
        field = read_field(entry)
        rule = model.Input(**common, path=path.text, fields={"": field}, type=field.type)
        if count := entry.get("count") or entry.get("least_count"):
            rule.least_count = count.scalar().whole_number()
            rule.most_count = rule.least_count if "count" in entry else None
            rule.type = field.type.over((rule.id,))
            if not 1 <= rule.least_count <= 10_000 or field.type.kind != "number":
                raise error("a list holds numbers, from 1 to 10000 of them", count.span)
        if "default" in entry:
            rule.defaults = {"": _default(entry["default"].scalar(), field)}
        return rule

    def table(self) -> Rule:
        entry, common = self._entry, self._common("keys", "columns", "rows")
        self._callable_name()
        keys, columns = (
            _types(entry["keys"].mapping(), "interpolate"),
            _types(entry["columns"].mapping()),
        )
        if not keys or not columns or set(keys) & set(columns):
            fix = "give at least one of each, all with different names"
            raise error("a table needs keys and columns", entry.span, fix)
        cite = partial(self._cite, within=common["citation"])
        rows, problems = [], Problems()
        for node in entry["rows"].sequence():
            with problems.caught():
                rows.append(read_row(node, keys, columns, cite))
        problems.raise_any()
        if not rows:
            raise error("the table has no rows", entry.span_of("rows"), "add one")
        detailed = (
            (key.text, node) for key, node in entry.section("keys") if isinstance(node, Mapping)
        )
        interpolated = tuple(name for name, node in detailed if node.flag("interpolate"))
        table = model.Table(
            **common, keys=keys, columns=columns, rows=rows, interpolated=interpolated
        )
        if interpolated:
            need_full_grids(table)
        return table

    def value(self) -> Rule:
        entry = self._entry
        keys = ("unit", "parameters", "formula", "cases", "valid", "outside", "informative")
        common = self._common(*keys, "every_case")
        if ("formula" in entry) == ("cases" in entry):
            raise error("a value has either `formula` or `cases`", entry.span, "give one of them")
        if "parameters" in entry:
            self._callable_name()
        if "formula" in entry:
            cases = [Case(None, read_formula(entry["formula"]), None, "", None)]
        else:
            cases = self._cases(entry["cases"], common["citation"])
        if entry.flag("every_case") and ("parameters" in entry or len(cases) < 2 or cases[-1].when):
            message = "`every_case` needs cases that end with `otherwise`, and no parameters"
            fix = "end the cases with `- otherwise: FORMULA`, so that one of them always holds"
            raise error(message, entry.span_of("every_case"), fix)
        return model.Definition(
            **common,
            declared=Type("number", read_unit(entry["unit"].scalar())) if "unit" in entry else None,
            parameters=_types(entry.section("parameters")),
            cases=cases,
            valid=_optional_formula(entry, "valid"),
            outside=entry.text("outside", ""),
            informative=entry.flag("informative"),
            every_case=entry.flag("every_case"),
        )

    def _cases(self, node: Node, within: Citation) -> list[Case]:
        entries = [item.mapping().only(*_CASE_KEYS) for item in node.sequence()]
        if not entries:
            raise error("there are no cases", node.span, "add one, or use `formula`")
        cases = []
        for entry in entries:
            is_last_resort = "otherwise" in entry
            if is_last_resort and (
                entry is not entries[-1] or {"when", "formula"} & set(entry.entries)
            ):
                fix = "end the list with `- otherwise: FORMULA`"
                raise error("`otherwise` stands alone, in the last case", entry.span, fix)
            cases.append(
                Case(
                    None if is_last_resort else read_formula(entry["when"]),
                    read_formula(entry["otherwise" if is_last_resort else "formula"]),
                    _optional_formula(entry, "valid"),
                    entry.text("outside", ""),
                    self._cite(entry["source"], within) if "source" in entry else None,
                )
            )
        return cases

    def requirement(self) -> Rule:
        entry = self._entry
        common = self._common("when", "require", "valid", "outside", "evidence", "advisory")
        valid, outside = _optional_formula(entry, "valid"), entry.text("outside", "")
        test = Case(None, read_formula(entry["require"]), valid, outside, None)
        return model.Requirement(
            **common,
            when=_optional_formula(entry, "when"),
            test=test,
            evidence=read_conditions(entry.each("evidence")),
            advisory=entry.flag("advisory"),
            waived=("evidence",) if "evidence" in entry and not entry.each("evidence") else (),
        )

    def caution(self) -> Rule:
        common = self._common("when", "say", cited=False)
        common["title"] = self._entry.text("say")
        return model.Caution(**common, when=read_formula(self._entry["when"]))

    def plot(self) -> Rule:
        entry = self._entry
        common = self._common("about", "x", "y", "lines", "zones", "marks", cited=False)
        zones = [node.mapping().only("title", "from", "to") for node in entry.each("zones")]
        marks = [node.mapping().only("requirement", "x", "y") for node in entry.each("marks")]
        return model.Plot(
            **common,
            x=_axis(entry["x"]),
            y=_axis(entry["y"]),
            lines=[_line(node) for node in entry["lines"].sequence()],
            zones=[model.Zone(zone.text("title"), _ends(zone)) for zone in zones],
            marks=[
                model.Mark(mark["requirement"].scalar(), *(read_formula(mark[k]) for k in "xy"))
                for mark in marks
            ],
            about=[node.scalar() for node in entry["about"].one_or_more()],
        )


def _default(written: Scalar, field: Field) -> Formula:
    """A default is a formula, or a value written as in a dossier."""
    text, kind, parts = written.text, field.type.kind, split_quantity(written.text)
    if kind == "truth" and text.casefold() in ("yes", "no"):
        text = str(written.truth()).lower()
    elif text in field.type.choices:
        text = f'"{text}"'
    elif kind == "number" and parts and parts[1][:1] not in "*/-" and is_unit(parts[1]):
        read_value(written, field)
        text = f"{parts[0]} [{parts[1]}]"
    return read_formula(Scalar(written.span, text, written.plain))


def _axis(node: Node) -> model.Axis:
    entry = node.mapping().only("title", "unit")
    return model.Axis(entry.text("title"), Type("number", read_unit(entry["unit"].scalar())))


def _ends(entry: Mapping) -> tuple[Formula, Formula]:
    return read_formula(entry["from"]), read_formula(entry["to"])


def _line(node: Node) -> model.Line:
    entry = node.mapping().only("title", "style", "x", "y", "from", "to")
    styles = ("line", "points", "limit")
    style = entry["style"].scalar().choice(styles, "style") if "style" in entry else "line"
    x, y = _optional_formula(entry, "x"), read_formula(entry["y"])
    return model.Line(entry.text("title"), style, y, x, None if x else _ends(entry))


_READERS: dict[str, Callable[[_Entry], Rule]] = {
    "inputs": _Entry.input,
    "tables": _Entry.table,
    "values": _Entry.value,
    "requirements": _Entry.requirement,
    "cautions": _Entry.caution,
    "plots": _Entry.plot,
}
