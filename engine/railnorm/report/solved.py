"""The result of `railnorm solve`, for a terminal and as JSON."""

import json
from collections.abc import Iterator
from fractions import Fraction
from typing import Any

from railnorm.quantities.rounding import format_number, with_unit
from railnorm.report.as_text import Paint, one_line, status_word
from railnorm.report.solutions import AS_APPLICANTS_LIMIT, WITHOUT_UNCERTAINTY, amount, in_words
from railnorm.rules.model import Requirement
from railnorm.solve.intervals import End, Interval
from railnorm.solve.solution import Demand, Solution, Unmet
from railnorm.solve.trials import Variable

_SCANNED = (
    "Scanned: not every value was tried, so a narrow range or a narrow gap may have been missed."
)


def as_json(solutions: list[Solution]) -> str:
    variable = solutions[0].variable
    data = {
        "format": 1,
        "path": variable.path,
        "unit": variable.unit.text,
        "items": [_item_data(solution) for solution in solutions],
    }
    return json.dumps(data, ensure_ascii=False, indent=2, allow_nan=False) + "\n"


def _item_data(solution: Solution) -> dict[str, Any]:
    return {
        "id": solution.item,
        "verdict": solution.verdict,
        "ranges": [_interval_data(interval) for interval in solution.intervals],
        "scanned": solution.is_scanned,
        "conflict": [_named(requirement) for requirement in solution.conflict],
        "advice": [
            _named(one.requirement) | {"ranges": list(map(_interval_data, one.intervals))}
            for one in solution.advice
        ],
        "unmet": [
            {
                "id": one.outcome.step.rule.id,
                "clause": one.outcome.step.rule.clause,
                "status": one.outcome.status,
                "depends": one.depends,
                "missing": one.outcome.missing,
            }
            for one in solution.unmet
        ],
    }


def _interval_data(interval: Interval) -> dict[str, Any]:
    data: dict[str, Any] = {}
    for side, end in (("low", interval.low), ("high", interval.high)):
        data[side] = None if end.value is None else float(end.value)
        data[f"{side}_included"] = end.is_included
        data[f"{side}_set_by"] = [_named(requirement) for requirement in end.set_by]
    return data


def _named(requirement: Requirement) -> dict[str, str]:
    return {"id": requirement.id, "clause": requirement.clause}


def as_text(solutions: list[Solution], paint: Paint) -> str:
    text = "\n\n".join("\n".join(_item_lines(solution, paint)) for solution in solutions)
    notes = [_SCANNED] if any(solution.is_scanned for solution in solutions) else []
    if "†" in text:
        notes.append("† The clause number is not confirmed.")
    return "\n\n".join([text, *(paint(note, "faint") for note in notes)]) + "\n"


def _item_lines(solution: Solution, paint: Paint) -> Iterator[str]:
    variable = solution.variable
    present = (
        "not given" if variable.present is None else f"now {_rounded(variable.present, variable)}"
    )
    yield paint(f"Item {one_line(solution.item)}: {variable.path} ({present})", "strong")
    for interval in solution.intervals:
        yield from _interval_lines(interval, solution, paint)
    if not solution.intervals:
        yield from _empty_lines(solution, paint)
    if solution.is_cross_checked:
        yield "  Whatever is stated here, the value that would count without it must pass as well."
    if variable.is_guarded:
        own = "keeps its uncertainty" if variable.has_uncertainty else f"is {WITHOUT_UNCERTAINTY}"
        yield f"  The decision rule is {variable.calculation.decision_rule}. The value {own}."
    if solution.demands:
        yield "  Each requirement alone:"
        yield from (f"    {_demand(demand, variable)}" for demand in solution.demands)
    if solution.advice:
        yield "  Advice, which restricts nothing:"
        yield from (f"    {_demand(demand, variable)}" for demand in solution.advice)
    for depends, heading in (
        (True, "Depends on it, but passes at no value:"),
        (False, "Stays as it is, whatever the value:"),
    ):
        if unmet := [one for one in solution.unmet if one.depends == depends]:
            yield f"  {heading}"
            yield from (f"    {_unmet(one, paint)}" for one in unmet)


def _interval_lines(interval: Interval, solution: Solution, paint: Paint) -> Iterator[str]:
    lead = "Passes" if solution.verdict == "pass" else "Not ruled out, but not shown to pass"
    words = paint(f"{lead}: {in_words(interval, solution.variable)}", solution.verdict)
    remarks = ["all else equal", *(["scanned"] if interval.is_scanned else [])]
    if solution.variable.is_applicants_limit:
        remarks.append(AS_APPLICANTS_LIMIT)
    if others := sum(not one.depends for one in solution.unmet):
        remarks.append(f"{others} unmet whatever the value, below")
    yield f"  {words} ({'; '.join(remarks)})"
    for side, end in (("Lower", interval.low), ("Upper", interval.high)):
        if end.value is not None:
            how = "included" if end.is_included else "not included"
            how += ", rounded inward" if end.is_rounded else ""
            yield f"    {side} end {amount(end.value, solution.variable)}, {how}: {_cause(end)}"


def _empty_lines(solution: Solution, paint: Paint) -> Iterator[str]:
    if not solution.has_effect:
        yield "  No requirement that applies depends on it."
    elif not solution.conflict:
        yield f"  {paint('No value can be shown to pass', 'undetermined')}."
    else:
        words = "No value that was scanned passes" if solution.is_scanned else "No value passes"
        names = " and ".join(map(_cited, solution.conflict))
        verb = "cannot be met" if len(solution.conflict) == 1 else "conflict"
        yield f"  {paint(words, 'fail')}: {names} {verb}."


def _cause(end: End) -> str:
    if end.set_by:
        return f"set by {' and '.join(map(_cited, end.set_by))}"
    return "the scan ends here" if end.ends_scan else "the field's own bound"


def _demand(demand: Demand, variable: Variable) -> str:
    values = ", or ".join(in_words(interval, variable) for interval in demand.intervals)
    remarks = {"scanned": demand.is_scanned, "passes or does not apply": demand.lapses}
    said = "; ".join(remark for remark, holds in remarks.items() if holds)
    return f"{_cited(demand.requirement)}: {values or 'no value'}" + (f" ({said})" if said else "")


def _unmet(unmet: Unmet, paint: Paint) -> str:
    outcome = unmet.outcome
    assert isinstance(outcome.step.rule, Requirement)
    parts = [paint(status_word(outcome.status), outcome.status) + " (scanned)" * unmet.is_scanned]
    if outcome.missing:
        parts.append(f"add {', '.join(need.path for need in outcome.gap.shortest_needs())}")
    parts += [one_line(reason.text) for reason in outcome.gap.reasons[:1]]
    return f"{_cited(outcome.step.rule)}: {'; '.join(parts)}"


def _cited(requirement: Requirement) -> str:
    is_confirmed = not requirement.citation or requirement.citation.clause_confirmed
    clause = one_line(f"{requirement.edition.standard}, {requirement.clause}")
    return f"{requirement.id} ({clause}{'' if is_confirmed else '†'})"


def _rounded(value: Fraction, variable: Variable) -> str:
    return with_unit(format_number(value, 7), variable.unit.label)
