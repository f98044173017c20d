"""What the form shows for a check: its fields, in groups."""

from dataclasses import dataclass
from typing import Literal

from railnorm.authoring.blank import Question, choices_of, columns_of, questions_of, takes, unit_of
from railnorm.dossier.data import CERTIFICATE
from railnorm.evidence import solvers
from railnorm.evidence.certificate.layout import Layout, shipped_layouts
from railnorm.report.as_text import one_line
from railnorm.rules.model import Input
from railnorm.rules.ruleset import RuleSet

OPTIONS = "How to read this file"


@dataclass(frozen=True)
class Option:
    """Something that a dossier may say beside a file's name."""

    name: str
    keys: tuple[str, ...]
    label: str
    choices: tuple[str, ...] = ()
    is_list: bool = False


@dataclass(frozen=True)
class FormField:
    # For the page. A path may hold characters that an element's id may not.
    id: str
    path: str
    title: str
    kind: Literal["number", "list", "choice", "open choice", "file"]
    unit: str = ""
    choices: tuple[str, ...] = ()
    hints: tuple[str, ...] = ()
    clauses: str = ""
    options: tuple[Option, ...] = ()
    takes_solver_results: bool = False

    @property
    def name(self) -> str:
        """Of the control that holds its text, or its file's name."""
        return f"data.{self.path}"

    @property
    def key_name(self) -> str:
        return f"key.{self.path}"

    @property
    def file_name(self) -> str:
        return f"file.{self.path}"


class Form:
    def __init__(self, rules: RuleSet) -> None:
        self.rules, self.check = rules, rules.check
        self.inputs = rules.inputs_by_path
        self.groups = {
            group: [_field(f"q{number}-{place}", one) for place, one in enumerate(questions)]
            for number, (group, questions) in enumerate(questions_of(rules).items())
        }
        asked = {field.path for group in self.groups.values() for field in group}
        layouts = [one for one in shipped_layouts() if _has_results(one, asked)]
        self.certificate: FormField | None = None
        # The paths that a certificate may fill.
        self.certified = {path for layout in layouts for path in layout.paths}
        if layouts and not any(path.partition(".")[0] == CERTIFICATE for path in self.inputs):
            self.certificate = _certificate(layouts)
            self.groups = {CERTIFICATE: [self.certificate]} | self.groups
        self.fields = {field.path: field for group in self.groups.values() for field in group}


def _has_results(layout: Layout, asked: set[str]) -> bool:
    return bool(asked.intersection(layout.paths).difference(layout.designations))


def _field(id_: str, question: Question) -> FormField:
    rule, title, clauses = question.rule, question.title, question.clauses
    hints = [one_line(rule.note)] if rule.note else []
    if rule.is_series:
        hints.insert(0, f"A CSV file, text file or workbook with the columns {columns_of(rule)}.")
        return FormField(
            id_,
            rule.path,
            title,
            "file",
            hints=tuple(hints),
            clauses=clauses,
            options=_series_options(rule),
            takes_solver_results=set(rule.fields) == set(solvers.COLUMNS),
        )
    field = rule.fields[""]
    unit, choices = unit_of(field), choices_of(field)
    if field.type.others_like or not (unit or choices):
        hints.insert(0, takes(field))
    if question.count:
        hints.insert(0, f"{question.count}, with a semicolon or a new line between them.")
    chosen: Literal["choice", "open choice"] = "open choice" if field.type.others_like else "choice"
    kind: Literal["list", "number"] = "list" if rule.least_count else "number"
    return FormField(
        id_, rule.path, title, chosen if choices else kind, unit, choices, tuple(hints), clauses
    )


def _option(
    path: str, keys: tuple[str, ...], label: str, *choices: str, is_list: bool = False
) -> Option:
    return Option(f"option.{path}:{':'.join(keys)}", keys, label, choices, is_list)


def _series_options(rule: Input) -> tuple[Option, ...]:
    options = []
    for name, field in rule.fields.items():
        options.append(_option(rule.path, ("columns", name), f"Heading of the {name} column"))
        if not field.labels:
            options.append(_option(rule.path, ("units", name), f"Unit of the {name} column"))
    return (
        *options,
        _option(rule.path, ("decimal",), "Decimal mark", "point", "comma"),
        _option(rule.path, ("sheet",), "Sheet, in a workbook"),
        _option(rule.path, ("group",), "Group, in a TDMS or MDF4 file"),
        _option(rule.path, ("blocks",), "Blocks that repeat the header", "join"),
        _option(rule.path, ("last_line",), "Last line to read"),
    )


def _certificate(layouts: list[Layout]) -> FormField:
    tests = dict.fromkeys(
        name
        for layout in layouts
        for name in (layout.composition.group, *(purpose.name for purpose in layout.purposes))
    )
    options = (
        *(_option(CERTIFICATE, ("inspections", t), f"Inspection number for {t}") for t in tests),
        _option(CERTIFICATE, ("heat",), "Heat, if it covers several"),
        _option(CERTIFICATE, ("contents",), "Contents without a unit", "percent", "fraction"),
        _option(CERTIFICATE, ("ignore",), "Fields to leave unread", is_list=True),
    )
    formats = " or ".join(layout.title for layout in layouts)
    hint = f"{formats}, as a JSON file. It fills in the fields that it has results for."
    return FormField(
        "certificate", CERTIFICATE, "Mill certificate", "file", hints=(hint,), options=options
    )
