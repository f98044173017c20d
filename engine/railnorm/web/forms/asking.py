"""Which fields still matter, and in what way."""

from dataclasses import dataclass
from typing import Literal

from railnorm.assess.assessment import ItemAssessment
from railnorm.assess.steps import Step
from railnorm.formula.runtime.readout import readout
from railnorm.formula.runtime.unknown import Unknown
from railnorm.rules.model import Input
from railnorm.web.forms.fields import Form, FormField
from railnorm.web.forms.optional_inputs import OptionalInputs
from railnorm.web.forms.reading import Filled

State = Literal[
    "error", "given", "certified", "needed", "alternative", "default", "optional", "spare"
]


@dataclass(frozen=True)
class Standing:
    state: State
    note: str = ""


def standings(form: Form, filled: Filled, item: ItemAssessment) -> dict[str, Standing]:
    """By path."""
    gap, levers = Unknown.of(outcome.gap for outcome in item.outcomes), OptionalInputs()
    open_ = {path for outcome in item.outcomes for path in levers.of_step(outcome.step)}
    found = {
        path: Standing("optional", "It may be left out, but giving it can change a status.")
        for path in (*open_, *(need.path for need in gap.needs))
    }
    as_written = (step for step in item.steps if not step.assuming)
    steps = {step.rule.path: step for step in as_written if isinstance(step.rule, Input)}
    for path, step in steps.items():
        if path in found and step.is_default:
            found[path] = Standing("default", _default_note(step))
    needs = gap.shortest_needs()
    waiting = [(need.path, other) for need in needs for other in need.instead]
    for path, other in waiting:
        if other not in found or found[other].state != "alternative":
            found[other] = Standing("alternative", f"In place of {_titles(form, path)}.")
            # It may have a default in turn, whose inputs would do as well.
            inner = steps[other].value if other in steps else None
            deeper = inner.needs if isinstance(inner, Unknown) else ()
            waiting += [(other, third) for need in deeper for third in need.instead]
    for need in needs:
        note = f"Or give {_titles(form, *need.instead)}." if need.instead else ""
        found[need.path] = Standing("needed", note)
    return {
        path: _answered(form, field, filled, found.get(path)) or found.get(path, Standing("spare"))
        for path, field in form.fields.items()
    }


def _answered(
    form: Form, field: FormField, filled: Filled, asked: Standing | None
) -> Standing | None:
    if field.name in filled.errors:
        return Standing("error")
    if field is form.certificate:
        return Standing("given" if field.path in filled.data else "optional")
    rule = form.inputs[field.path][0]
    if not (given := filled.given.get(rule)):
        return None
    if field.path not in filled.data:
        return Standing("certified", f"{given.evidence[0].name} gives {given.written}.")
    note = f"Read as {given.written}."
    if field.kind == "file":
        columns = (f"{name} from {at}" for f in given.evidence for name, at in f.headings.items())
        note = "; ".join([f"Read {given.written}", *columns]) + "."
    elif field.kind == "list":
        count = len(filled.data[field.path])
        note = f"Read as {count} value{'s' * (count > 1)}: {given.written}."
    elif field.kind != "number":
        note = ""
    elif not (given.uncertainty and given.written.endswith(f" {field.unit}")):
        note = f"Read as {readout(given.value, rule.type.unit, 10)}"
        note += ", with its uncertainty." if given.uncertainty else "."
    # A list may still be too short.
    return Standing("needed" if asked and asked.state == "needed" else "given", note)


def _default_note(step: Step) -> str:
    if step.is_known and not step.type.rows and not isinstance(step.value, dict):
        return f"If left empty: {readout(step.value, step.type.unit)}."
    return "If left empty, it follows from other fields."


def _titles(form: Form, *paths: str) -> str:
    return " and ".join(f"“{form.inputs[path][0].title}”" for path in paths)
