"""The result for programs."""

import json
from dataclasses import asdict
from typing import Any

from railnorm.report.model import Entry, Item, Report, Requirement, Source

FORMAT = 1
_DEVIATION_KEYS = ("reason", "reference", "granted_by", "date", "covers", "value")


def as_data(report: Report) -> dict[str, Any]:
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
        "verdict": item.verdict,
        "check": item.check or None,
        "standards": [
            {"id": s.id, "edition": s.edition, "revision": s.revision} for s in item.standards
        ],
        "cautions": item.cautions,
        "unassessed": item.unassessed,
        "requirements": [_requirement(requirement) for requirement in item.requirements],
        "values": [_value(entry) for entry in item.computed],
    }


def _requirement(requirement: Requirement) -> dict[str, Any]:
    return {
        **_common(requirement.entry),
        "status": requirement.status,
        "advisory": requirement.advisory,
        "stated_limits": [limit.path for limit in requirement.stated_limits],
        "missing": requirement.missing,
        "reasons": requirement.reasons,
        "remarks": [*map(str, requirement.stated_limits), *requirement.remarks],
        "marks": requirement.marks,
        "uncertainty": requirement.uncertainty or None,
        "deviation": requirement.deviation
        and {key: getattr(requirement.deviation, key) for key in _DEVIATION_KEYS},
        "comparisons": [
            {key: value for key, value in asdict(comparison).items() if key != "bar"}
            | {"contributions": dict(comparison.contributions)}
            for comparison in requirement.comparisons
        ],
    }


def _value(entry: Entry) -> dict[str, Any]:
    data = {**_common(entry), "value": entry.value, "unit": entry.unit}
    if entry.range:
        data["range"] = entry.range
    if entry.rows is not None:
        data["rows"] = entry.rows
    if entry.groups is not None:
        data["groups"] = [{"place": place, "value": value} for place, value in entry.groups]
    if entry.kind == "input":
        data |= {"path": entry.path, "default": entry.is_default}
        where = {"place": entry.place} if entry.place else {"line": entry.line}
        data["origin"] = {"file": entry.file, **where} if entry.file else None
    if entry.evidence:
        data["evidence"] = [
            {"file": file["name"], "sha256": file["sha256"]} for file in entry.evidence
        ]
    return data


def _common(entry: Entry) -> dict[str, Any]:
    formulas = [equation.formula_text for equation in entry.equations if equation.role == "formula"]
    return {
        "id": entry.id,
        "title": entry.title,
        "clause": entry.clause or None,
        "clause_confirmed": entry.clause_confirmed,
        "layer": entry.layer or None,
        "confirmed_by": entry.confirmed_by,
        "formula": "; ".join(formulas) or None,
        "uses": sorted(_named_below(entry)),
        "sources": [_source(source) for source in _sources(entry)],
    }


def _named_below(entry: Entry) -> set[str]:
    """Calls have no entry in `values`, so what they use counts as used by the caller."""
    named = {used.id for used in entry.uses if used.known and used not in entry.calls}
    return named.union(*map(_named_below, entry.calls))


def _sources(entry: Entry) -> list[Source]:
    found = [*entry.sources, *(source for call in entry.calls for source in _sources(call))]
    return list({(source.rule, source.basis, source.note): source for source in found}.values())


def _source(source: Source) -> dict[str, str]:
    return {key: getattr(source, key) for key in ("rule", "basis", "work", "at", "note")}
