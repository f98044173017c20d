"""The file that says which of a table's columns holds which dossier field."""

from dataclasses import dataclass, field
from pathlib import Path

from railnorm.base.diagnostics import InputError, Problems, error, suggest
from railnorm.base.nodes import Mapping, Node, Scalar
from railnorm.base.yaml_reader import read_yaml
from railnorm.dossier.data import CERTIFICATE
from railnorm.evidence.certificate.request import CERTIFICATE_KEYS
from railnorm.evidence.details import read_details
from railnorm.evidence.documents import DOCUMENT_KEYS
from railnorm.evidence.series import OPTION_KEYS
from railnorm.evidence.solvers.choosing import NODE_FILE_KEYS
from railnorm.quantities.numbers import Mark
from railnorm.rules.fields import read_mark, read_value
from railnorm.rules.library import Library
from railnorm.rules.model import Input
from railnorm.tables.headings import fold_name

FORMAT = 1
ID = "id"
IN_MAPPING = "in a mapping file (--columns)"


@dataclass(frozen=True)
class MappingEntry:
    """What a mapping file says about one dossier path, under `columns`."""

    # The heading or the number of its column. A list may have several.
    headings: list[Scalar]
    unit: Scalar | None = None
    # What each word of the table stands for, by the folded word.
    meanings: dict[str, str] = field(default_factory=dict)
    # The keys beside `file` in a dossier: how to read each file, and how it was obtained.
    options: dict[str, tuple[Scalar, Node]] = field(default_factory=dict)


@dataclass(frozen=True)
class MeasurementHeadings:
    """The headings of a table that has one measurement in each row."""

    # The columns that say what is measured, its value, and its unit.
    name: Scalar
    value: Scalar
    unit: Scalar | None
    # The columns that tell items with the same id apart.
    per: list[Scalar]


@dataclass(frozen=True)
class MappingFile:
    """The content of a mapping file. An empty one stands in where none is given."""

    # By `id`, `certificate` or a path in use.
    entries: dict[str, MappingEntry] = field(default_factory=dict)
    # The headings under `ignore`, and those that are mapped to the paths of other rule files.
    ignored: list[str] = field(default_factory=list)
    for_other_rules: list[str] = field(default_factory=list)
    # The decimal mark.
    mark: Mark | None = None
    sheet: Scalar | None = None
    measurements: MeasurementHeadings | None = None
    # In a table of parts: the column that names each row's product, and that of its kind of part.
    group: Scalar | None = None
    part: MappingEntry | None = None
    # The folder that it lies in.
    folder: Path = Path()

    @property
    def files(self) -> list[Path]:
        """The evidence files that it names itself."""
        names = [file_of_nodes(entry.options) for entry in self.entries.values()]
        return [self.folder / name.text for name in names if name]


def is_file(rule: Input) -> bool:
    """Whether a cell gives this input by the name of a file."""
    return rule.is_series or rule.fields[""].is_document


def file_of_nodes(options: dict[str, tuple[Scalar, Node]]) -> Scalar | None:
    """The name of the file that lists the nodes to keep of a solver's result, if there is one."""
    _, nodes = options.get("nodes", (None, None))
    if isinstance(nodes, Mapping):
        return NODE_FILE_KEYS.check(nodes)["file"].scalar()
    # Numbers and ranges have no letters.
    if isinstance(nodes, Scalar) and not nodes.is_empty and any(map(str.isalpha, nodes.text)):
        return nodes
    return None


def read_mapping_file(path: Path, inputs: dict[str, list[Input]], library: Library) -> MappingFile:
    """Reads and checks a mapping file. `inputs` are those of the rules in use, by their path."""
    content = read_yaml(path).with_lower_case_keys()
    content.check_format(FORMAT)
    content.only("format", "columns", "ignore", "decimal", "sheet", "measurements", "group", "part")
    entries: dict[str, MappingEntry] = {}
    for_other_rules: list[str] = []
    problems = Problems()
    for key, node in content.section("columns"):
        with problems.collecting(key.text):
            target = _target_path(key, inputs, library)
            if target is None:
                for_other_rules += [heading.text for heading in _read_headings(node)]
            elif target in entries:
                raise error(f"`{target}` is given twice", key.span, "keep one")
            else:
                entries[target] = _read_entry(node, target, inputs.get(target, []))
    problems.raise_any()
    ignored = [heading.scalar().text for heading in content.each("ignore")]
    mark = read_mark(content["decimal"]) if "decimal" in content else None
    sheet = _optional_scalar(content, "sheet")
    measurements = None
    if "measurements" in content:
        measurements = _read_measurements(content["measurements"])
    group = _optional_scalar(content, "group")
    part = _read_part(content["part"]) if "part" in content else None
    return MappingFile(
        entries, ignored, for_other_rules, mark, sheet, measurements, group, part, path.parent
    )


def _read_part(node: Node) -> MappingEntry:
    """The column of the kind of part, and what its words stand for."""
    if not isinstance(node, Mapping):
        return MappingEntry([node.scalar()])
    entry = node.with_lower_case_keys().only("heading", "values")
    meanings = _read_meanings(entry.section("values"), [])
    return MappingEntry([entry["heading"].scalar()], meanings=meanings)


def _optional_scalar(mapping: Mapping, key: str) -> Scalar | None:
    return mapping[key].scalar() if key in mapping else None


def _read_measurements(node: Node) -> MeasurementHeadings:
    entry = node.mapping().with_lower_case_keys().only("name", "value", "unit", "per")
    return MeasurementHeadings(
        name=entry["name"].scalar(),
        value=entry["value"].scalar(),
        unit=_optional_scalar(entry, "unit"),
        per=[heading.scalar() for heading in entry.each("per")],
    )


def _target_path(key: Scalar, inputs: dict[str, list[Input]], library: Library) -> str | None:
    """The path that a key names, in any letter case. None if only other rule files use it."""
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


def _read_headings(node: Node) -> list[Scalar]:
    """An entry's headings, which stand alone or under `heading`."""
    written = node.with_lower_case_keys()["heading"] if isinstance(node, Mapping) else node
    headings = [heading.scalar() for heading in written.one_or_more()]
    if not headings or not all(fold_name(heading.text) for heading in headings):
        raise error("no heading is given", node.span, "write the heading that the table has")
    return headings


def _read_entry(node: Node, target: str, inputs: list[Input]) -> MappingEntry:
    """One entry under `columns`. The keys that it may have depend on what the path holds."""
    headings = _read_headings(node)
    is_list = bool(inputs) and all(rule.least_count for rule in inputs)
    if len(headings) > 1 and not is_list:
        raise error(f"`{target}` is not a list", headings[1].span, "give it one heading")
    if not isinstance(node, Mapping):
        return MappingEntry(headings)
    entry = node.with_lower_case_keys()
    options = dict(entry.entries)
    del options["heading"]
    if not inputs and target == CERTIFICATE:
        certificate_options = CERTIFICATE_KEYS.without("file").names
        entry.only("heading", *certificate_options)
        return MappingEntry(headings, options=options)
    if not inputs:
        entry.only("heading")
        return MappingEntry(headings)
    if inputs[0].is_series:
        entry.only("heading", *OPTION_KEYS)
        entry.section("columns").only(*inputs[0].fields)
        read_details(entry)
        if "decimal" in entry:
            read_mark(entry["decimal"])
        return MappingEntry(headings, options=options)
    if inputs[0].fields[""].is_document:
        entry.only("heading", *DOCUMENT_KEYS.without("file").names)
        read_details(entry)
        return MappingEntry(headings, options=options)
    if inputs[0].type.kind == "number" and not inputs[0].type.unit.is_date:
        entry.only("heading", "unit")
        return MappingEntry(headings, _optional_scalar(entry, "unit"))
    entry.only("heading", "values")
    return MappingEntry(headings, meanings=_read_meanings(entry.section("values"), inputs))


def _read_meanings(words: Mapping, inputs: list[Input]) -> dict[str, str]:
    """By the folded word, the value that it stands for. Some input must accept that value."""
    meanings: dict[str, str] = {}
    for word, node in words:
        meaning = "" if node.is_empty else node.scalar().text
        if meaning:
            _check_meaning(node.scalar(), inputs)
        if meanings.setdefault(fold_name(word.text), meaning) != meaning:
            message = f"`{word.text}` is given twice, if letter case is ignored"
            raise error(message, word.span, "keep one")
    return meanings


def _check_meaning(meaning: Scalar, inputs: list[Input]) -> None:
    """Two kinds of part may have other choices for one path, so one input that fits is enough."""
    failures = []
    for rule in inputs:
        try:
            read_value(meaning, rule.fields[""])
            return
        except InputError as failure:
            failures.append(failure)
    if failures:
        raise failures[0]
