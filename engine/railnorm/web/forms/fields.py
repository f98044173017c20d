"""What the form shows for a check: its fields, in groups."""

from dataclasses import dataclass
from typing import Literal

from railnorm.authoring.blank import (
    Question,
    choices_of,
    columns_of,
    describe_field,
    is_number,
    questions_of,
    unit_of,
)
from railnorm.dossier.data import CERTIFICATE
from railnorm.evidence.certificate.layout import CertificateLayout, shipped_layouts
from railnorm.evidence.series import special_keys
from railnorm.report.wording import one_line
from railnorm.rules.model import Input
from railnorm.rules.ruleset import RuleSet

OPTIONS_TITLE = "How to read this file"
# An "open choice" also takes values that are not among its choices.
FieldKind = Literal["number", "list", "choice", "open choice", "text", "file"]


@dataclass(frozen=True)
class FileOption:
    """Something that a dossier may say beside a file's name."""

    # The name of its control.
    name: str
    # Where it stands in the file's entry, such as ("units", "force").
    keys: tuple[str, ...]
    label: str
    choices: tuple[str, ...] = ()
    is_list: bool = False


@dataclass(frozen=True)
class FormField:
    """One question of the form, for the dossier path `path`."""

    # For the page. A path may hold characters that an element's id may not.
    id: str
    path: str
    title: str
    kind: FieldKind
    unit: str = ""
    choices: tuple[str, ...] = ()
    hints: tuple[str, ...] = ()
    clauses: str = ""
    options: tuple[FileOption, ...] = ()
    takes_solver_results: bool = False

    @property
    def name(self) -> str:
        """The name of the control that holds its text, or its file's name."""
        return f"data.{self.path}"

    @property
    def key_name(self) -> str:
        """The name of the hidden control that holds the key of its file's upload."""
        return f"key.{self.path}"

    @property
    def file_name(self) -> str:
        """The name of the control by which a file is chosen."""
        return f"file.{self.path}"


class Form:
    """The fields of a check's form: in `groups` as they are shown, and in `fields` by path."""

    def __init__(self, rules: RuleSet) -> None:
        self.rules = rules
        self.check = rules.check
        self.inputs = rules.inputs_by_path
        self.groups: dict[str, list[FormField]] = {}
        asked: set[str] = set()
        for number, (group, questions) in enumerate(questions_of(rules).items()):
            fields = [_form_field(f"q{number}-{place}", one) for place, one in enumerate(questions)]
            self.groups[group] = fields
            asked.update(field.path for field in fields)
        layouts = [one for one in shipped_layouts() if _has_results(one, asked)]
        self.certificate: FormField | None = None
        # The paths that a certificate may fill.
        self.certified: set[str] = set()
        for layout in layouts:
            self.certified.update(layout.paths)
        if layouts and not any(path.partition(".")[0] == CERTIFICATE for path in self.inputs):
            self.certificate = _certificate_field(layouts)
            self.groups = {CERTIFICATE: [self.certificate]} | self.groups
        self.fields: dict[str, FormField] = {}
        for fields in self.groups.values():
            self.fields |= {field.path: field for field in fields}


def _has_results(layout: CertificateLayout, asked: set[str]) -> bool:
    """Whether a certificate can answer one of these paths with a test's result."""
    return bool(asked.intersection(layout.paths).difference(layout.designations))


def _form_field(id_: str, question: Question) -> FormField:
    rule = question.rule
    hints = [one_line(rule.note)] if rule.note else []
    if rule.is_series:
        hints.insert(0, f"A CSV file, text file or workbook with the columns {columns_of(rule)}.")
        return FormField(
            id_,
            rule.path,
            question.title,
            "file",
            hints=tuple(hints),
            clauses=question.clauses,
            options=_series_options(rule),
            takes_solver_results=bool(special_keys(rule)),
        )
    field = rule.fields[""]
    if field.is_document:
        return FormField(
            id_, rule.path, question.title, "file", hints=tuple(hints), clauses=question.clauses
        )
    unit = unit_of(field)
    choices = choices_of(field)
    if field.type.others_like or not (unit or choices):
        hints.insert(0, describe_field(field))
    if question.count:
        hints.insert(0, f"{question.count}, with a semicolon or a new line between them.")
    kind: FieldKind
    if choices:
        kind = "open choice" if field.type.others_like else "choice"
    elif not is_number(field):
        kind = "text"
    else:
        kind = "list" if rule.least_count else "number"
    return FormField(
        id_, rule.path, question.title, kind, unit, choices, tuple(hints), question.clauses
    )


def _option(
    path: str, keys: tuple[str, ...], label: str, *choices: str, is_list: bool = False
) -> FileOption:
    return FileOption(f"option.{path}:{':'.join(keys)}", keys, label, choices, is_list)


def _series_options(rule: Input) -> tuple[FileOption, ...]:
    options = []
    for name, field in rule.fields.items():
        options.append(_option(rule.path, ("columns", name), f"Heading of the {name} column"))
        if is_number(field) and not field.labels:
            options.append(_option(rule.path, ("units", name), f"Unit of the {name} column"))
    return (
        *options,
        _option(rule.path, ("decimal",), "Decimal mark", "point", "comma"),
        _option(rule.path, ("sheet",), "Sheet, in a workbook"),
        _option(rule.path, ("group",), "Group, in a TDMS or MDF4 file"),
        _option(rule.path, ("blocks",), "Blocks that repeat the header", "join"),
        _option(rule.path, ("last_line",), "Last line to read"),
    )


def _certificate_field(layouts: list[CertificateLayout]) -> FormField:
    tests = []
    for layout in layouts:
        tests.append(layout.composition.group)
        tests += [purpose.name for purpose in layout.purposes]
    inspections = [
        _option(CERTIFICATE, ("inspections", test), f"Inspection number for {test}")
        for test in dict.fromkeys(tests)
    ]
    options = (
        *inspections,
        _option(CERTIFICATE, ("heat",), "Heat, if it covers several"),
        _option(CERTIFICATE, ("contents",), "Contents without a unit", "percent", "fraction"),
        _option(CERTIFICATE, ("ignore",), "Fields to leave unread", is_list=True),
    )
    formats = " or ".join(layout.title for layout in layouts)
    hint = f"{formats}, as a JSON file. It fills in the fields that it has results for."
    return FormField(
        "certificate", CERTIFICATE, "Mill certificate", "file", hints=(hint,), options=options
    )
