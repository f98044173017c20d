"""The result for programs."""

import json
from dataclasses import asdict
from typing import Any

from railnorm.report.model import Comparison, Deviation, Item, Report, Requirement, Standard
from railnorm.report.trace_model import CitedSource, TraceEntry

FORMAT = 1


def as_data(report: Report) -> dict[str, Any]:
    """The JSON result as dicts and lists. docs/reports.md has its keys."""
    return {
        "format": FORMAT,
        "verdict": report.verdict,
        "product": report.product,
        "engine": report.engine,
        "decision_rule": report.decision.rule,
        "confirmations": asdict(report.confirmations),
        "qualifications": report.qualifications,
        "items": [_item(item) for item in report.items],
    }


def as_json(report: Report) -> str:
    return json.dumps(as_data(report), ensure_ascii=False, indent=2, allow_nan=False) + "\n"


def _item(item: Item) -> dict[str, Any]:
    return {
        "id": item.id,
        **_place_in_product(item),
        "verdict": item.verdict,
        "check": item.check or None,
        "standards": [_standard(standard) for standard in item.standards],
        "cautions": item.cautions,
        "unassessed": item.unassessed,
        "requirements": [_requirement(requirement) for requirement in item.requirements],
        "values": [_value(entry) for entry in item.computed],
    }


def _place_in_product(item: Item) -> dict[str, str | bool]:
    """Only the keys that the item has a value for."""
    facts: dict[str, str | bool] = {
        "is_whole": item.is_whole,
        "part": item.part,
        "serial": item.serial,
        "heat": item.heat,
        "is_missing": item.is_missing,
    }
    return {key: fact for key, fact in facts.items() if fact}


def _standard(standard: Standard) -> dict[str, str | int]:
    data: dict[str, str | int] = {
        "id": standard.id,
        "edition": standard.edition,
        "revision": standard.revision,
    }
    if standard.applies_from:
        data["applies_from"] = standard.applies_from
    if standard.applies_until:
        data["applies_until"] = standard.applies_until
    return data


def _requirement(requirement: Requirement) -> dict[str, Any]:
    data = {
        **_common(requirement.entry),
        "status": requirement.status,
        "advisory": requirement.advisory,
        "stated_limits": list(dict.fromkeys(limit.path for limit in requirement.stated_limits)),
        "missing": requirement.missing,
        "reasons": requirement.reasons,
        "remarks": [*map(str, requirement.stated_limits), *requirement.remarks],
        "marks": requirement.marks,
        "uncertainty": requirement.uncertainty or None,
        "deviation": _deviation(requirement.deviation) if requirement.deviation else None,
        "comparisons": [_comparison(comparison) for comparison in requirement.comparisons],
    }
    if requirement.entry.for_each:
        data["for_each"] = requirement.entry.for_each
        data["rows"] = [{"label": row.label, "status": row.status} for row in requirement.rows]
    return data


def _deviation(deviation: Deviation) -> dict[str, str]:
    return {
        "reason": deviation.reason,
        "reference": deviation.reference,
        "granted_by": deviation.granted_by,
        "date": deviation.date,
        "covers": deviation.covers,
        "value": deviation.value,
    }


def _comparison(comparison: Comparison) -> dict[str, Any]:
    return {
        "subject": comparison.subject,
        "value": comparison.value,
        "limit": comparison.limit,
        "margin": comparison.margin,
        "holds": comparison.holds,
        "place": comparison.place,
        "rows_failing": comparison.rows_failing,
        "uncertainty": comparison.uncertainty,
        "contributions": dict(comparison.contributions),
    }


def _value(entry: TraceEntry) -> dict[str, Any]:
    data = {**_common(entry), "value": entry.value, "unit": entry.unit}
    if entry.range:
        data["range"] = entry.range
    if entry.rows is not None:
        data["rows"] = entry.rows
    if entry.groups is not None:
        data["groups"] = [{"place": place, "value": value} for place, value in entry.groups]
    if entry.kind == "input":
        data["path"] = entry.path
        data["default"] = entry.is_default
        data["origin"] = _origin(entry)
    if entry.series and entry.series.is_of_parts:
        data["parts"] = [row.part.id for row in entry.series.rows if row.part]
    if entry.details:
        data["details"] = entry.details
    if entry.evidence:
        data["evidence"] = [
            {"file": file["name"], "sha256": file["sha256"]} for file in entry.evidence
        ]
    return data


def _origin(entry: TraceEntry) -> dict[str, str | int] | None:
    if not entry.file:
        return None
    if entry.place:
        return {"file": entry.file, "place": entry.place}
    return {"file": entry.file, "line": entry.line}


def _common(entry: TraceEntry) -> dict[str, Any]:
    """The keys that a requirement and a value share."""
    formulas = [equation.formula_text for equation in entry.equations if equation.role == "formula"]
    return {
        "id": entry.id,
        "title": entry.title,
        "clause": entry.clause or None,
        "clause_confirmed": entry.clause_confirmed,
        "layer": entry.layer or None,
        "confirmed_by": entry.confirmed_by,
        "formula": "; ".join(formulas) or None,
        "uses": sorted(_ids_used(entry)),
        "sources": [_source(source) for source in _distinct_sources(entry)],
    }


def _ids_used(entry: TraceEntry) -> set[str]:
    """Calls have no entry in `values`, so what they use counts as used by the caller."""
    ids = set()
    for caller in entry.with_calls():
        calls = caller.calls
        for used in caller.uses:
            if used.known and used not in calls:
                ids.add(used.id)
    return ids


def _distinct_sources(entry: TraceEntry) -> list[CitedSource]:
    """Those of the entry and of its calls."""
    distinct = {}
    for one in entry.with_calls():
        for source in one.sources:
            distinct[source.rule, source.basis, source.note] = source
    return list(distinct.values())


def _source(source: CitedSource) -> dict[str, str]:
    return {
        "rule": source.rule,
        "basis": source.basis,
        "work": source.work,
        "at": source.at,
        "note": source.note,
    }
