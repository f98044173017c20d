"""The result of `railnorm solve`, for a terminal and as JSON."""

import json
from collections.abc import Iterator
from typing import Any

from railnorm.report import sentences
from railnorm.report.renderers.terminal import Paint
from railnorm.report.solutions import amount, ranges_in_words
from railnorm.report.wording import joined, one_line, status_word, with_remarks
from railnorm.rules.model import Requirement
from railnorm.solve.ranges import PassingRange, RangeEnd
from railnorm.solve.solution import RequirementRanges, Solution, UnmetRequirement
from railnorm.solve.trials import SolvedField

_PRESENT_VALUE_DIGITS = 7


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
        "together": solution.together,
        "verdict": solution.verdict,
        "ranges": [_interval_data(interval) for interval in solution.ranges],
        "scanned": solution.is_scanned,
        "conflict": [_requirement_data(requirement) for requirement in solution.conflict],
        "advice": [_advice_data(alone) for alone in solution.advice],
        "unmet": [_unmet_data(unmet) for unmet in solution.unmet],
    }


def _advice_data(alone: RequirementRanges) -> dict[str, Any]:
    ranges = [_interval_data(interval) for interval in alone.ranges]
    return {**_requirement_data(alone.requirement), "item": alone.item, "ranges": ranges}


def _unmet_data(unmet: UnmetRequirement) -> dict[str, Any]:
    return {
        **_requirement_data(unmet.outcome.requirement),
        "item": unmet.item,
        "scanned": unmet.is_scanned,
        "status": unmet.outcome.status,
        "depends": unmet.depends,
        "missing": unmet.outcome.missing,
    }


def _interval_data(interval: PassingRange) -> dict[str, Any]:
    data: dict[str, Any] = {}
    for side, end in (("low", interval.low), ("high", interval.high)):
        data[side] = None if end.value is None else float(end.value)
        data[f"{side}_included"] = end.is_included
        data[f"{side}_set_by"] = [_requirement_data(requirement) for requirement in end.set_by]
    return data


def _requirement_data(requirement: Requirement) -> dict[str, str]:
    return {"id": requirement.id, "clause": requirement.clause}


def as_text(solutions: list[Solution], paint: Paint) -> str:
    writer = _TextWriter(paint)
    paragraphs = ["\n".join(writer.lines(solution)) for solution in solutions]
    if any(solution.is_scanned for solution in solutions):
        paragraphs.append(paint(sentences.SCAN_EXPLAINED(), "faint"))
    if writer.cites_unconfirmed_clause:
        paragraphs.append(paint(sentences.CLAUSE_NOT_CONFIRMED(), "faint"))
    return "\n\n".join(paragraphs) + "\n"


class _TextWriter:
    """Puts solutions into lines, and notes whether the dagger needs explaining."""

    def __init__(self, paint: Paint) -> None:
        self._paint = paint
        self.cites_unconfirmed_clause = False

    def lines(self, solution: Solution) -> Iterator[str]:
        variable = solution.variable
        yield self._paint(_heading(solution), "strong")
        for interval in solution.ranges:
            yield from self._interval_lines(interval, solution)
        if not solution.ranges:
            yield f"  {self._why_no_range(solution)}"
        if solution.together:
            items = ", ".join(map(one_line, solution.together))
            yield f"  {sentences.TOGETHER(items=items)}"
        if solution.is_cross_checked:
            yield f"  {sentences.CROSS_CHECKED()}"
        if variable.is_guarded:
            yield f"  {_decision_note(variable)}"
        each_alone = [self._alone(alone, solution) for alone in solution.by_requirement]
        yield from _section(sentences.EACH_ALONE(), each_alone)
        advice = [self._alone(alone, solution) for alone in solution.advice]
        yield from _section(sentences.ADVICE_ALONE(), advice)
        depending = [unmet for unmet in solution.unmet if unmet.depends]
        proved = [self._unmet(unmet, solution) for unmet in depending if not unmet.is_scanned]
        yield from _section(sentences.UNMET_DEPENDING(), proved)
        scanned = [self._unmet(unmet, solution) for unmet in depending if unmet.is_scanned]
        yield from _section(sentences.UNMET_IN_SCAN(), scanned)
        regardless = [self._unmet(unmet, solution) for unmet in solution.unmet if not unmet.depends]
        yield from _section(sentences.UNMET_REGARDLESS(), regardless)

    def _interval_lines(self, interval: PassingRange, solution: Solution) -> Iterator[str]:
        variable = solution.variable
        sentence = sentences.PASSES if solution.verdict == "pass" else sentences.NOT_RULED_OUT
        result = sentence(values=ranges_in_words([interval], variable))
        remarks = [sentences.ALL_ELSE_EQUAL()]
        if interval.is_scanned:
            remarks.append(sentences.SCANNED())
        if variable.is_applicants_limit:
            remarks.append(sentences.AS_APPLICANTS_LIMIT())
        unmet_regardless = sum(not unmet.depends for unmet in solution.unmet)
        if unmet_regardless:
            remarks.append(sentences.OTHERS_UNMET(count=unmet_regardless))
        yield f"  {with_remarks(self._paint(result, solution.verdict), remarks)}"
        ends = ((sentences.LOWER_END, interval.low), (sentences.UPPER_END, interval.high))
        for sentence, end in ends:
            if end.value is not None:
                value = amount(end.value, variable)
                text = sentence(value=value, remarks=_end_remarks(end), cause=self._cause(end))
                yield f"    {text}"

    def _why_no_range(self, solution: Solution) -> str:
        if not solution.has_effect:
            return sentences.NO_EFFECT()
        if not solution.conflict:
            if solution.is_scanned:
                return self._paint(sentences.NO_SCANNED_VALUE_PASSES(), "undetermined") + "."
            return self._paint(sentences.NOT_SHOWN_TO_PASS(), "undetermined") + "."
        result = sentences.NO_VALUE_PASSES()
        names = joined(sentences.BOTH, map(self._cite, solution.conflict))
        why = sentences.CANNOT_BE_MET(requirements=names, count=len(solution.conflict))
        return f"{self._paint(result, 'fail')}: {why}"

    def _cause(self, end: RangeEnd) -> str:
        if end.set_by:
            names = joined(sentences.BOTH, map(self._cite, end.set_by))
            return sentences.SET_BY(requirements=names)
        if end.borders_untried:
            return sentences.NEXT_NOT_TRIED()
        return sentences.SCAN_ENDS() if end.ends_scan else sentences.FIELD_BOUND()

    def _alone(self, alone: RequirementRanges, solution: Solution) -> str:
        remarks = []
        if alone.is_scanned:
            remarks.append(sentences.SCANNED())
        if alone.includes_not_applicable:
            remarks.append(sentences.PASSES_OR_LAPSES())
        values = ranges_in_words(alone.ranges, solution.variable)
        if alone.is_scanned and not alone.ranges:
            values = sentences.NONE_FOUND()
        text = f"{self._cite(alone.requirement)}: {with_remarks(values, remarks)}"
        return _with_item(text, alone.item, solution)

    def _unmet(self, unmet: UnmetRequirement, solution: Solution) -> str:
        outcome = unmet.outcome
        status = self._paint(status_word(outcome.status), outcome.status)
        if unmet.is_scanned:
            status += f" ({sentences.SCANNED()})"
        facts = [status]
        if outcome.missing:
            paths = ", ".join(need.path for need in outcome.gap.shortest_needs())
            facts.append(sentences.ADD_FIELDS(paths=paths))
        if outcome.gap.reasons:
            facts.append(one_line(outcome.gap.reasons[0].text))
        text = f"{self._cite(outcome.requirement)}: {'; '.join(facts)}"
        return _with_item(text, unmet.item, solution)

    def _cite(self, requirement: Requirement) -> str:
        clause = one_line(f"{requirement.edition.standard}, {requirement.clause}")
        if requirement.citation and not requirement.citation.clause_confirmed:
            self.cites_unconfirmed_clause = True
            clause += "†"
        return f"{requirement.id} ({clause})"


def _with_item(text: str, item: str, solution: Solution) -> str:
    """Says whose requirement it is, where those of several items are listed."""
    return sentences.IN_ITEM(item=one_line(item), text=text) if solution.together else text


def _heading(solution: Solution) -> str:
    variable = solution.variable
    item = one_line(solution.item)
    if variable.present is None:
        return sentences.SOLVED_FOR_ABSENT(item=item, path=variable.path)
    value = amount(variable.present, variable, _PRESENT_VALUE_DIGITS)
    return sentences.SOLVED_FOR(item=item, path=variable.path, value=value)


def _decision_note(variable: SolvedField) -> str:
    rule = variable.calculation.decision_rule
    if variable.has_uncertainty:
        return sentences.KEEPS_UNCERTAINTY(rule=rule)
    return sentences.HAS_NO_UNCERTAINTY(rule=rule)


def _end_remarks(end: RangeEnd) -> str:
    remarks = [sentences.INCLUDED() if end.is_included else sentences.NOT_INCLUDED()]
    if end.is_rounded:
        remarks.append(sentences.ROUNDED_INWARD())
    return ", ".join(remarks)


def _section(heading: str, lines: list[str]) -> Iterator[str]:
    if lines:
        yield f"  {heading}"
    for line in lines:
        yield f"    {line}"
