"""What qualifies a requirement's status, in words: stated limits, cross-checks, open cases."""

from railnorm.assess.assessment import ItemAssessment
from railnorm.assess.outcome import Outcome
from railnorm.assess.stated_limits import stated_limits
from railnorm.formula.runtime.columns import Value
from railnorm.formula.runtime.unknown import Unknown
from railnorm.report.entries import Entries
from railnorm.report.model import StatedLimit
from railnorm.rules.model import Input


def stated_limits_of(item: ItemAssessment, outcome: Outcome, entries: Entries) -> list[StatedLimit]:
    """The values of the dossier that set or move the requirement's limit."""
    found = []
    for limit in stated_limits(item.calculation, outcome):
        rule, is_replacing = limit.rule, not isinstance(limit.replaced, Unknown)
        found.append(
            StatedLimit(
                path=rule.path,
                title=rule.title,
                value=_text(limit.step.value, rule, entries),
                replaced=_text(limit.replaced, rule, entries) if is_replacing else "",
                is_stricter_only=rule.sets_limit == "stricter_only",
            )
        )
    return found


def remarks_of(outcome: Outcome, entries: Entries) -> list[str]:
    """Sentences that say which calculations were made besides the one that is shown."""
    remarks = []
    for stated, derived in outcome.cross_checks:
        rule = stated.rule
        assert isinstance(rule, Input)
        one, other = (_text(step.value, rule, entries) for step in (stated, derived))
        if derived.given:
            remarks.append(f"{rule.path} is {one} in the dossier and {other} in its evidence")
        elif rule.cross_check and derived.is_known and one != other:
            remarks.append(
                f"{rule.path} is stated as {one} and follows from the other data as {other}: "
                "the worse status stands"
            )
        elif rule.cross_check and not derived.is_known and outcome.status == "undetermined":
            remarks.append(
                f"{rule.path} is stated as {one}, but must also follow from the other data, "
                "and these do not settle it"
            )
    for step in outcome.open_cases:
        missing = " or ".join(need.path for need in step.value.shortest_needs())
        cause = f"without {missing}, " if missing else ""
        remarks.append(f"{cause}the case of {step.rule.id} is open: each gives this status")
    if outcome.step.assuming:
        remarks.append(f"shown as calculated {outcome.step.assuming}")
    return remarks


def _text(value: Value, rule: Input, entries: Entries) -> str:
    """A series by the range of each column, since a band of limits is more than its row count."""
    if not isinstance(value, dict):
        return entries.text(value, rule.type.unit)
    columns = [
        f"{name}: {entries.text(value[name], field.type.unit)}"
        for name, field in rule.fields.items()
    ]
    return f"({' | '.join(columns)})"
