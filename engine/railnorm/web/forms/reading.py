"""Reads the answers with the reader of dossiers, field by field, and each only once."""

from collections import OrderedDict
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from railnorm.base.diagnostics import InputError, Problem, Problems, TextError, error
from railnorm.base.files import redirect_reads
from railnorm.base.nodes import Mapping
from railnorm.base.yaml_reader import parse_yaml_bytes
from railnorm.dossier.data import CERTIFICATE, DataReader
from railnorm.dossier.keys import DECISION_RULES
from railnorm.evidence.given import Given
from railnorm.quantities.dates import read_date
from railnorm.quantities.numbers import Convention
from railnorm.rules.library import Library
from railnorm.rules.model import Input
from railnorm.web.forms.advice import problem_for_form
from railnorm.web.forms.answers import (
    Answers,
    DossierValue,
    convention_of,
    dossier_value,
    file_entry,
    text_of,
)
from railnorm.web.forms.fields import Form, FormField
from railnorm.web.forms.writing import DOSSIER, as_yaml, write_dossier
from railnorm.web.uploads import Upload, UploadReader

PRODUCT = ("id", "name", "manufacturer", "date")
_KEPT_READINGS = 2


@dataclass
class FilledForm:
    """What was read from the form's answers."""

    product: dict[str, str]
    decision_rule: str
    convention: Convention = "point only"
    # By path, as the dossier will have it.
    data: dict[str, DossierValue] = field(default_factory=dict)
    files: dict[str, bytes] = field(default_factory=dict)
    given: dict[Input, Given] = field(default_factory=dict)
    # By the name of a control.
    errors: dict[str, list[Problem]] = field(default_factory=dict)
    # The paths for which something was meant to be given, and it is not known what.
    unreadable: set[str] = field(default_factory=set)

    def as_upload(self, check: str) -> Upload:
        """The dossier that the answers make, with its evidence."""
        dossier = write_dossier(check, self.product, self.decision_rule, self.convention, self.data)
        return Upload({DOSSIER: dossier} | self.files, DOSSIER)


@dataclass(frozen=True)
class _FieldReading:
    """One field, read as a dossier's data (`layer`) that hold nothing else."""

    layer: Mapping
    reader: DataReader
    given: dict[Input, Given]
    problems: Sequence[Problem]


class FormReader:
    """Reads a form's answers. A field whose answer has not changed is not read again."""

    def __init__(self, form: Form, library: Library, find: Callable[[str], Upload | None]) -> None:
        self._form = form
        self._library = library
        self._find = find
        # For each path, its last few readings.
        self._cache: dict[str, OrderedDict[str, _FieldReading]] = {
            path: OrderedDict() for path in form.fields
        }

    def read(self, answers: Answers, is_final: bool = False) -> FilledForm:
        """Reads all answers. Only when they are final is the product's id required."""
        filled = _read_heading(answers, is_final)
        if "decision_rule" in filled.errors:
            filled.unreadable.update(self._form.fields)
        filled.convention = convention_of(self._form.fields.values(), answers)
        certificate = self._form.certificate
        readings = {}
        for path, form_field in self._form.fields.items():
            try:
                reading = self._read_field(form_field, answers, filled)
            except InputError as failure:
                self._refuse(form_field, failure.problems, filled)
                continue
            if reading:
                readings[path] = reading
                if form_field is not certificate:
                    filled.given |= reading.given
        if certificate and CERTIFICATE in readings:
            self._join_certificate(certificate, readings, filled)
        if certificate and CERTIFICATE in filled.unreadable:
            filled.unreadable |= self._form.certified.difference(readings)
        for rule in list(filled.given):
            if rule.path in filled.unreadable:
                del filled.given[rule]
        return filled

    def _refuse(
        self, form_field: FormField, problems: Sequence[Problem], filled: FilledForm
    ) -> None:
        """Notes the field's problems, each once, and that its value is not known."""
        errors = filled.errors.setdefault(form_field.name, [])
        for problem in problems:
            shown = problem_for_form(problem, is_typed=form_field.kind != "file")
            if shown not in errors:
                errors.append(shown)
        filled.unreadable.add(form_field.path)

    def _read_field(
        self, form_field: FormField, answers: Answers, filled: FilledForm
    ) -> _FieldReading | None:
        """Reads one field, and adds its value and file to `filled`. None if it is empty."""
        if not text_of(answers, form_field.name):
            return None
        value: DossierValue
        files = {}
        key = answers.get(form_field.key_name, "")
        convention = filled.convention
        if form_field.kind == "file":
            name, content = self._find_file(
                form_field, text_of(answers, form_field.name), key, filled
            )
            files[name] = content
            value = file_entry(form_field, name, answers)
            convention = "point"  # A file's numbers have a decimal mark of their own.
        else:
            value = dossier_value(form_field, answers)
        if not value:
            return None
        cache = self._cache[form_field.path]
        cache_key = repr((value, key, convention))
        reading = cache.pop(cache_key, None)
        if reading is None:
            reading = self._read_value(form_field.path, value, files, convention)
        cache[cache_key] = reading
        if len(cache) > _KEPT_READINGS:
            cache.popitem(last=False)
        if reading.problems:
            raise InputError(*reading.problems)
        filled.data[form_field.path] = value
        filled.files |= files
        return reading

    def _find_file(
        self, form_field: FormField, name: str, key: str, filled: FilledForm
    ) -> tuple[str, bytes]:
        """A name for the field's file that no other file has, and its content."""
        upload = self._find(key)
        if not upload or name not in upload.files:
            raise error(f"the file `{name}` is no longer here", fix="choose it again, or remove it")
        is_taken = name.casefold() in map(str.casefold, (DOSSIER, *filled.files))
        free_name = f"{form_field.id}/{name}" if is_taken else name
        return free_name, upload.files[name]

    def _read_value(
        self, path: str, value: DossierValue, files: dict[str, bytes], convention: Convention
    ) -> _FieldReading:
        layer = parse_yaml_bytes(as_yaml({path: value}), DOSSIER)
        reader = DataReader(self._library, Path(), convention, Problems())
        with redirect_reads(Path(DOSSIER), UploadReader(Upload(files))):
            given, problems = self._read_layers(reader, [layer])
        return _FieldReading(layer, reader, given, problems)

    def _read_layers(
        self, reader: DataReader, layers: list[Mapping]
    ) -> tuple[dict[Input, Given], Sequence[Problem]]:
        given: dict[Input, Given] = {}
        try:
            given = reader.read(layers, self._form.rules)
            reader.raise_any()
        except InputError as failure:
            return given, failure.problems
        return given, ()

    def _join_certificate(
        self, certificate: FormField, readings: dict[str, _FieldReading], filled: FilledForm
    ) -> None:
        """Adds the certificate's values. What is both typed and certified must agree."""
        shared = [path for path in readings if path in self._form.certified]
        layers = [readings[path].layer for path in (*shared, CERTIFICATE)]
        with redirect_reads(Path(DOSSIER), UploadReader(Upload({}))):
            given, problems = self._read_layers(readings[CERTIFICATE].reader.fork(), layers)
        for problem in problems:
            form_field = (
                self._form.fields[problem.context] if problem.context in shared else certificate
            )
            self._refuse(form_field, [problem], filled)
        if CERTIFICATE not in filled.unreadable:
            filled.given |= given


def _read_heading(answers: Answers, is_final: bool) -> FilledForm:
    """The product and the decision rule, with their errors."""
    product = {}
    for key in PRODUCT:
        text = text_of(answers, f"product.{key}")
        if text:
            product[key] = text
    filled = FilledForm(product, text_of(answers, "decision_rule") or DECISION_RULES[0])
    if is_final and "id" not in product:
        fix = "give its serial, drawing or batch number"
        filled.errors["product.id"] = [Problem("a report needs the product's id", fix=fix)]
    if "date" in product:
        try:
            read_date(product["date"])
        except TextError as fault:
            filled.errors["product.date"] = [fault.as_problem()]
    if filled.decision_rule not in DECISION_RULES:
        filled.errors["decision_rule"] = [Problem("this is no decision rule", fix="choose one")]
        filled.decision_rule = DECISION_RULES[0]
    return filled
