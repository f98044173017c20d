"""Which fields of the form still matter, and in what way."""

from dataclasses import dataclass
from typing import Literal

from railnorm.assess.item import ItemAssessment
from railnorm.assess.steps import Step
from railnorm.evidence.given import Given
from railnorm.formula.runtime.readout import readout
from railnorm.formula.runtime.unknown import Need, Unknown
from railnorm.rules.model import Input
from railnorm.web.forms.fields import Form, FormField
from railnorm.web.forms.optional_inputs import OptionalInputs
from railnorm.web.forms.reading import FilledForm

State = Literal[
    "error", "given", "certified", "needed", "alternative", "default", "optional", "spare"
]


@dataclass(frozen=True)
class FieldState:
    """The tag beside a field, and the note below it. A "spare" field can change no status."""

    state: State
    note: str = ""


def field_states(form: Form, filled: FilledForm, item: ItemAssessment) -> dict[str, FieldState]:
    """The state of every field, by path."""
    asked = _asked_for(form, item)
    states = {}
    for path, field in form.fields.items():
        state = asked.get(path, FieldState("spare"))
        states[path] = _answered(form, field, filled, state.state == "needed") or state
    return states


def _asked_for(form: Form, item: ItemAssessment) -> dict[str, FieldState]:
    """The state of each field that the assessment lacks or could use, by path."""
    gap = Unknown.of(outcome.gap for outcome in item.outcomes)
    steps = {}
    for step in item.steps:
        if isinstance(step.rule, Input) and not step.assuming:
            steps[step.rule.path] = step
    open_paths = {need.path for need in gap.needs}
    optional_inputs = OptionalInputs()
    for outcome in item.outcomes:
        open_paths |= optional_inputs.of_step(outcome.step)
    states = {}
    for path in open_paths:
        if path in steps and steps[path].is_default:
            states[path] = FieldState("default", _default_note(steps[path]))
        else:
            states[path] = FieldState(
                "optional", "It may be left out, but giving it can change a status."
            )
    needs = gap.shortest_needs()
    states |= _alternatives(form, needs, steps)
    for need in needs:
        note = f"Or give {_titles(form, *need.instead)}." if need.instead else ""
        states[need.path] = FieldState("needed", note)
    return states


def _alternatives(form: Form, needs: list[Need], steps: dict[str, Step]) -> dict[str, FieldState]:
    """The fields that may be given in place of a needed one. `steps` has the inputs by path."""
    states = {}
    waiting = [(need.path, need.instead) for need in needs]
    for replaced, alternatives in waiting:
        for path in alternatives:
            if path in states:
                continue
            states[path] = FieldState("alternative", f"In place of {_titles(form, replaced)}.")
            # It may have a default in turn, whose inputs would do as well.
            value = steps[path].value if path in steps else None
            if isinstance(value, Unknown):
                waiting += [(path, need.instead) for need in value.needs]
    return states


def _answered(
    form: Form, field: FormField, filled: FilledForm, is_needed: bool
) -> FieldState | None:
    """The state of a field that has a value or an error. None for an empty one."""
    if field.name in filled.errors:
        return FieldState("error")
    if field is form.certificate:
        return FieldState("given" if field.path in filled.data else "optional")
    rule = form.inputs[field.path][0]
    given = filled.given.get(rule)
    if not given:
        return None
    if field.path not in filled.data:
        return FieldState("certified", f"{given.evidence[0].name} gives {given.written}.")
    note = _how_it_was_read(field, filled, rule, given)
    # A list may still be too short.
    return FieldState("needed" if is_needed else "given", note)


def _how_it_was_read(field: FormField, filled: FilledForm, rule: Input, given: Given) -> str:
    if field.kind == "file":
        phrases = [f"Read {given.written}"]
        for file in given.evidence:
            phrases += [f"{column} from {heading}" for column, heading in file.headings.items()]
        return "; ".join(phrases) + "."
    if field.kind == "list":
        count = len(filled.data[field.path])
        noun = "values" if count > 1 else "value"
        return f"Read as {count} {noun}: {given.written}."
    if field.kind != "number" or isinstance(given.value, dict):
        return ""
    if given.uncertainty and given.written.endswith(f" {field.unit}"):
        return f"Read as {given.written}."
    value = readout(given.value, rule.type.unit, 10)
    if given.uncertainty:
        return f"Read as {value}, with its uncertainty."
    return f"Read as {value}."


def _default_note(step: Step) -> str:
    if step.is_known and not step.type.rows and not isinstance(step.value, dict):
        return f"If left empty: {readout(step.value, step.type.unit)}."
    return "If left empty, it follows from other fields."


def _titles(form: Form, *paths: str) -> str:
    return " and ".join(f"“{form.inputs[path][0].title}”" for path in paths)
