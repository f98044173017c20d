"""What qualifies a requirement's status, in words: stated limits, cross-checks, open cases."""

from railnorm.assess.item import ItemAssessment
from railnorm.assess.outcome import Outcome
from railnorm.assess.stated_limits import stated_limits
from railnorm.assess.steps import Step, StepValue
from railnorm.formula.runtime.unknown import Unknown
from railnorm.report import sentences
from railnorm.report.entries import Entries
from railnorm.report.model import StatedLimit
from railnorm.report.value_text import ValuePrinter
from railnorm.report.wording import joined
from railnorm.rules.model import Input


def stated_limits_of(item: ItemAssessment, outcome: Outcome, entries: Entries) -> list[StatedLimit]:
    """The values of the dossier that set or move the requirement's limit."""
    found = []
    for limit in stated_limits(item.calculation, outcome):
        rule = limit.rule
        replaced = ""
        if not isinstance(limit.replaced, Unknown):
            replaced = _input_text(limit.replaced, rule, entries.printer)
        found.append(
            StatedLimit(
                path=rule.path,
                title=rule.title,
                value=_input_text(limit.step.value, rule, entries.printer),
                replaced=replaced,
                is_stricter_only=rule.sets_limit == "stricter_only",
                part=limit.part,
            )
        )
    return found


def remarks_of(outcome: Outcome, entries: Entries) -> list[str]:
    """Sentences that say which calculations were made besides the one that is shown."""
    remarks = []
    for stated, derived in outcome.cross_checks:
        remark = _cross_check_remark(stated, derived, outcome.status, entries.printer)
        if remark:
            remarks.append(remark)
    remarks += [_open_case_remark(step) for step in outcome.open_cases]
    if outcome.step.assuming:
        remarks.append(sentences.SHOWN_AS_CALCULATED(assuming=outcome.step.assuming))
    return remarks


def _cross_check_remark(stated: Step, derived: Step, status: str, printer: ValuePrinter) -> str:
    """On an input that was assessed both as stated and in another way. Empty if they agree."""
    rule = stated.rule
    assert isinstance(rule, Input)
    stated_text = _input_text(stated.value, rule, printer)
    derived_text = _input_text(derived.value, rule, printer)
    if derived.given:
        sentence = sentences.DIFFERS_FROM_EVIDENCE
    elif rule.cross_check and derived.is_known and stated_text != derived_text:
        sentence = sentences.DIFFERS_FROM_OTHER_DATA
    elif rule.cross_check and not derived.is_known and status == "undetermined":
        sentence = sentences.NOT_SETTLED_BY_OTHER_DATA
    else:
        return ""
    return sentence(path=rule.path, stated=stated_text, derived=derived_text)


def _open_case_remark(step: Step) -> str:
    assert isinstance(step.value, Unknown)
    paths = [need.path for need in step.value.shortest_needs()]
    if not paths:
        return sentences.OPEN_CASE(rule=step.rule.id)
    return sentences.OPEN_CASE_WITHOUT(missing=joined(sentences.EITHER, paths), rule=step.rule.id)


def _input_text(value: StepValue, rule: Input, printer: ValuePrinter) -> str:
    """An input's value. A series has each column's range: a band of limits is more than a count."""
    if not isinstance(value, dict):
        return printer.text(value, rule.type.unit)
    columns = []
    for name, field in rule.fields.items():
        columns.append(f"{name}: {printer.text(value[name], field.type.unit)}")
    return f"({' | '.join(columns)})"
