"""Reads the answers with the reader of dossiers, field by field, and each only once."""

from collections import OrderedDict
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from railnorm.base.diagnostics import InputError, Problem, Problems, TextError, error
from railnorm.base.files import fetching
from railnorm.base.nodes import Mapping
from railnorm.base.yaml_reader import yaml_in
from railnorm.dossier.data import CERTIFICATE, DataReader
from railnorm.dossier.document import DECISION_RULES
from railnorm.evidence.given import Given
from railnorm.quantities.dates import read_date
from railnorm.quantities.numbers import Convention
from railnorm.rules.library import Library
from railnorm.rules.model import Input
from railnorm.web.forms.fields import Form, FormField
from railnorm.web.forms.typed import Answers, convention_of, file_entry, text_of, written
from railnorm.web.forms.wording import reworded
from railnorm.web.forms.writing import DOSSIER, as_yaml, dossier_of
from railnorm.web.uploads import Upload, UploadReader

PRODUCT = ("id", "name", "manufacturer", "date")
_KEPT_READINGS = 2


@dataclass
class Filled:
    """What was read from the form's answers."""

    product: dict[str, str]
    decision_rule: str
    convention: Convention = "point only"
    # By path, as the dossier will have it.
    data: dict[str, Any] = field(default_factory=dict)
    files: dict[str, bytes] = field(default_factory=dict)
    given: dict[Input, Given] = field(default_factory=dict)
    # By the name of a control.
    errors: dict[str, list[Problem]] = field(default_factory=dict)
    # The paths for which something was meant to be given, and it is not known what.
    unreadable: set[str] = field(default_factory=set)

    def as_upload(self, check: str) -> Upload:
        dossier = dossier_of(check, self.product, self.decision_rule, self.convention, self.data)
        return Upload({DOSSIER: dossier} | self.files, DOSSIER)


@dataclass(frozen=True)
class _Reading:
    layer: Mapping
    reader: DataReader
    given: dict[Input, Given]
    problems: Sequence[Problem]


class FormReader:
    def __init__(self, form: Form, library: Library, find: Callable[[str], Upload | None]) -> None:
        self._form, self._library, self._find = form, library, find
        self._kept: dict[str, OrderedDict[str, _Reading]] = {p: OrderedDict() for p in form.fields}

    def read(self, answers: Answers, is_final: bool = False) -> Filled:
        filled, readings = _heading(answers, is_final), {}
        if "decision_rule" in filled.errors:
            filled.unreadable.update(self._form.fields)
        convention = filled.convention = convention_of(self._form.fields.values(), answers)
        for path, one in self._form.fields.items():
            try:
                if reading := self._field(one, answers, convention, filled):
                    readings[path] = reading
                    filled.given |= reading.given if one is not self._form.certificate else {}
            except InputError as failure:
                self._refuse(one, failure.problems, filled)
        if self._form.certificate and CERTIFICATE in readings:
            self._join(self._form.certificate, readings, filled)
        if self._form.certificate and CERTIFICATE in filled.unreadable:
            filled.unreadable |= self._form.certified.difference(readings)
        filled.given = {r: v for r, v in filled.given.items() if r.path not in filled.unreadable}
        return filled

    def _refuse(self, one: FormField, problems: Sequence[Problem], filled: Filled) -> None:
        found = (reworded(problem, one.kind != "file") for problem in problems)
        filled.errors[one.name] = list(dict.fromkeys([*filled.errors.get(one.name, ()), *found]))
        filled.unreadable.add(one.path)

    def _field(
        self, one: FormField, answers: Answers, convention: Convention, filled: Filled
    ) -> _Reading | None:
        value: Any
        files, key = {}, answers.get(one.key_name, "")
        if one.kind != "file":
            value = written(one, answers)
        elif value := text_of(answers, one.name):
            files = self._evidence(one, value, key, filled)
            # A file's numbers have a decimal mark of their own.
            value, convention = file_entry(one, next(iter(files)), answers), "point"
        if not value:
            return None
        kept, sign = self._kept[one.path], repr((value, key, convention))
        reading = kept.pop(sign, None) or self._reading(one.path, value, files, convention)
        kept[sign] = reading
        if len(kept) > _KEPT_READINGS:
            kept.popitem(last=False)
        if reading.problems:
            raise InputError(*reading.problems)
        filled.data[one.path] = value
        filled.files |= files
        return reading

    def _evidence(self, one: FormField, name: str, key: str, filled: Filled) -> dict[str, bytes]:
        upload = self._find(key)
        if not upload or name not in upload.files:
            raise error(f"the file `{name}` is no longer here", fix="choose it again, or remove it")
        is_taken = name.casefold() in map(str.casefold, (DOSSIER, *filled.files))
        return {f"{one.id}/{name}" if is_taken else name: upload.files[name]}

    def _reading(
        self, path: str, value: Any, files: dict[str, bytes], convention: Convention
    ) -> _Reading:
        layer = yaml_in(as_yaml({path: value}), DOSSIER)
        reader = DataReader(self._library, Path(), convention, Problems())
        with fetching(Path(DOSSIER), UploadReader(Upload(files))):
            return _Reading(layer, reader, *self._through(reader, [layer]))

    def _through(
        self, reader: DataReader, layers: list[Mapping]
    ) -> tuple[dict[Input, Given], Sequence[Problem]]:
        given: dict[Input, Given] = {}
        try:
            given = reader.read(layers, self._form.rules)
            reader.raise_any()
        except InputError as failure:
            return given, failure.problems
        return given, ()

    def _join(self, certificate: FormField, readings: dict[str, _Reading], filled: Filled) -> None:
        """What is both typed and certified must agree."""
        shared = [path for path in readings if path in self._form.certified]
        layers = [readings[path].layer for path in (*shared, CERTIFICATE)]
        with fetching(Path(DOSSIER), UploadReader(Upload({}))):
            given, problems = self._through(readings[CERTIFICATE].reader.fork(), layers)
        for problem in problems:
            one = self._form.fields[problem.context] if problem.context in shared else certificate
            self._refuse(one, [problem], filled)
        if CERTIFICATE not in filled.unreadable:
            filled.given |= given


def _heading(answers: Answers, is_final: bool) -> Filled:
    product = {key: text for key in PRODUCT if (text := text_of(answers, f"product.{key}"))}
    filled = Filled(product, text_of(answers, "decision_rule") or DECISION_RULES[0])
    if is_final and "id" not in product:
        fix = "give its serial, drawing or batch number"
        filled.errors["product.id"] = [Problem("a report needs the product's id", fix=fix)]
    if "date" in product:
        try:
            read_date(product["date"])
        except TextError as fault:
            filled.errors["product.date"] = [Problem(fault.message, fix=fault.fix)]
    if filled.decision_rule not in DECISION_RULES:
        filled.errors["decision_rule"] = [Problem("this is no decision rule", fix="choose one")]
        filled.decision_rule = DECISION_RULES[0]
    return filled
