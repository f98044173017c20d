"""The file that says which of a table's columns holds which dossier field."""

from dataclasses import dataclass, field
from pathlib import Path

from railnorm.base.diagnostics import Problems, error, suggest
from railnorm.base.nodes import Mapping, Node, Scalar
from railnorm.base.yaml_reader import read_yaml
from railnorm.dossier.data import CERTIFICATE
from railnorm.evidence.certificate.request import KEYS as CERTIFICATE_KEYS
from railnorm.evidence.table_file import KEYS as TABLE_KEYS
from railnorm.quantities.numbers import Mark
from railnorm.rules.fields import read_mark, read_value
from railnorm.rules.library import Library
from railnorm.rules.model import Input
from railnorm.tables.headings import fold

FORMAT = 1
ID = "id"
_SERIES_KEYS = (*TABLE_KEYS, "group", "steps")


@dataclass(frozen=True)
class Entry:
    headings: list[Scalar]
    unit: Scalar | None = None
    # What each word of the table stands for, by the folded word.
    values: dict[str, str] = field(default_factory=dict)
    # How to read the files of a series, or the certificates.
    options: dict[str, tuple[Scalar, Node]] = field(default_factory=dict)


@dataclass(frozen=True)
class Measurements:
    """The headings of a table that has one measurement in each row."""

    name: Scalar
    value: Scalar
    unit: Scalar | None
    # The columns that tell items with the same id apart.
    per: list[Scalar]


@dataclass(frozen=True)
class ColumnMap:
    """A mapping file."""

    # By `id`, `certificate` or a path in use.
    entries: dict[str, Entry] = field(default_factory=dict)
    ignored: list[str] = field(default_factory=list)
    # The headings that are mapped to the paths of other rule files.
    for_others: list[str] = field(default_factory=list)
    mark: Mark | None = None
    sheet: Scalar | None = None
    measurements: Measurements | None = None


def read_column_map(path: Path, inputs: dict[str, list[Input]], library: Library) -> ColumnMap:
    content, problems = read_yaml(path).with_lower_case_keys(), Problems()
    content.check_format(FORMAT)
    content.only("format", "columns", "ignore", "decimal", "sheet", "measurements")
    entries: dict[str, Entry] = {}
    for_others: list[str] = []
    for key, node in content.section("columns"):
        with problems.caught(key.text):
            target = _target(key, inputs, library)
            if target is None:
                for_others += [heading.text for heading in _headings(node)]
            elif target in entries:
                raise error(f"`{target}` is given twice", key.span, "keep one")
            else:
                entries[target] = _entry(node, target, inputs.get(target, []))
    problems.raise_any()
    return ColumnMap(
        entries,
        [heading.scalar().text for heading in content.each("ignore")],
        for_others,
        read_mark(content["decimal"]) if "decimal" in content else None,
        content["sheet"].scalar() if "sheet" in content else None,
        _measurements(content["measurements"]) if "measurements" in content else None,
    )


def _measurements(node: Node) -> Measurements:
    entry = node.mapping().with_lower_case_keys().only("name", "value", "unit", "per")
    return Measurements(
        entry["name"].scalar(),
        entry["value"].scalar(),
        entry["unit"].scalar() if "unit" in entry else None,
        [heading.scalar() for heading in entry.each("per")],
    )


def _target(key: Scalar, inputs: dict[str, list[Input]], library: Library) -> str | None:
    """None for a path that only other rule files use."""
    known = list(dict.fromkeys([ID, CERTIFICATE, *inputs]))
    if key.text in known:
        return key.text
    if key.text in library.input_paths:
        return None
    alike = [path for path in known if path.casefold() == key.text.casefold()]
    if len(alike) != 1:
        fix = suggest(key.text, known)
        raise error(f"no rule file knows the field `{key.text}`", key.span, fix)
    return alike[0]


def _headings(node: Node) -> list[Scalar]:
    named = node.with_lower_case_keys()["heading"] if isinstance(node, Mapping) else node
    headings = [heading.scalar() for heading in named.one_or_more()]
    if not headings or not all(fold(heading.text) for heading in headings):
        raise error("no heading is given", node.span, "write the heading that the table has")
    return headings


def _entry(node: Node, target: str, inputs: list[Input]) -> Entry:
    headings = _headings(node)
    if len(headings) > 1 and not (inputs and all(rule.least_count for rule in inputs)):
        raise error(f"`{target}` is not a list", headings[1].span, "give it one heading")
    if not isinstance(node, Mapping):
        return Entry(headings)
    entry = node.with_lower_case_keys()
    options = {key: pair for key, pair in entry.entries.items() if key != "heading"}
    if not inputs and target == CERTIFICATE:
        entry.only("heading", *(key for key in CERTIFICATE_KEYS if key != "file"))
        return Entry(headings, options=options)
    if not inputs:
        entry.only("heading")
        return Entry(headings)
    if inputs[0].is_series:
        entry.only("heading", *_SERIES_KEYS)
        entry.section("columns").only(*inputs[0].fields)
        if "decimal" in entry:
            read_mark(entry["decimal"])
        return Entry(headings, options=options)
    if inputs[0].type.kind == "number":
        entry.only("heading", "unit")
        return Entry(headings, entry["unit"].scalar() if "unit" in entry else None)
    entry.only("heading", "values")
    return Entry(headings, values=_values(entry.section("values"), inputs))


def _values(words: Mapping, inputs: list[Input]) -> dict[str, str]:
    values: dict[str, str] = {}
    for word, node in words:
        meaning = "" if node.is_empty else node.scalar().text
        for rule in inputs if meaning else ():
            read_value(node.scalar(), rule.fields[""])
        if values.setdefault(fold(word.text), meaning) != meaning:
            message = f"`{word.text}` is given twice, if letter case is ignored"
            raise error(message, word.span, "keep one")
    return values
