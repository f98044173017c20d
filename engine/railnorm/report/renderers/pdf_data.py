"""The report model as the plain data that a PDF layout reads.

An approval is verified against these data. So each key is named here, and a new field of the model
changes nothing until it is added.
"""

from collections.abc import Iterator
from typing import Any

from railnorm.formula.boxes import Box
from railnorm.report.model import (
    Approval,
    Comparison,
    Deviation,
    Item,
    NamedRow,
    Report,
    Requirement,
    Standard,
)
from railnorm.report.trace_model import SeriesTable, TableRow, TraceEntry

Data = dict[str, Any]

# Keys of an item and of an entry that layout 1 does not have.
_PLACE_IN_PRODUCT = ("is_whole", "part", "kind", "description", "serial", "heat", "is_missing")
_ADDED_TO_ENTRIES = ("is_primary", "is_from_parts", "is_document", "obtained", "for_each")


def page_data(report: Report, approval: Approval | None = None) -> Data:
    """All that the pages show, except the logo.

    Each status stands once, in `requirements`. The layout derives the counts, the deviations and
    the statement of conformity from that list, so that they cannot disagree with it.
    """
    requirements = []
    for item in report.items:
        for standard in item.standards:
            for one in standard.requirements:
                requirements.append({"item": item.id, "standard": standard.id, **_requirement(one)})
    return {
        "approval": _approval(approval) if approval else None,
        "verdict": report.verdict,
        "product": [list(pair) for pair in report.product.items()],
        "dossier": report.dossier,
        "sha256": report.sha256,
        "engine": report.engine,
        "decision": {
            "rule": report.decision.rule,
            "statement": report.decision.statement,
            "not_given": list(report.decision.not_given),
            "not_propagated": list(report.decision.not_propagated),
        },
        "confirmations": str(report.confirmations),
        "unconfirmed": _unconfirmed(report),
        "qualifications": {
            kind: list(texts) for kind, texts in report.qualifications_by_kind.items()
        },
        "works": list(report.works),
        "tree": [[item.id, report.verdict_with_parts(item)] for item in report.tree],
        "scopes": [report.same_scope(item) for item in report.scopes],
        "items": [_item(item) for item in report.items],
        "requirements": requirements,
    }


def layout_1_data(report: Report, approval: Approval | None = None) -> Data:
    """Page data without what layout 2 added, to be compared with an older record's."""
    data = page_data(report, approval)
    del data["qualifications"], data["tree"]
    for item, source in zip(data["items"], report.items, strict=True):
        # The objections come first among the cautions.
        del item["cautions"][: len(source.objections)]
        for key in ("unassessed", "evidence", *_PLACE_IN_PRODUCT):
            del item[key]
        for standard in item["standards"]:
            del standard["coverage"], standard["period"], standard["elsewhere_note"]
        for entry in (*item["inputs"], *item["values"]):
            _as_in_layout_1(entry)
    for requirement in data["requirements"]:
        del requirement["advisory"], requirement["stated_limits"], requirement["remarks"]
        del requirement["rows"], requirement["rows_left_out"]
        _as_in_layout_1(requirement["entry"])
        deviation = requirement["deviation"]
        if deviation:
            del deviation["covers"], deviation["value"]
    return data


def _as_in_layout_1(entry: Data) -> None:
    for key in ("series", *_ADDED_TO_ENTRIES):
        del entry[key]
    for equation in entry["equations"]:
        del equation["own_result"]
    for call in entry["calls"]:
        _as_in_layout_1(call)


def _fields(source: object, *names: str) -> Data:
    """Those attributes that are plain data already."""
    return {name: getattr(source, name) for name in names}


def _approval(approval: Approval) -> Data:
    return _fields(approval, "number", "date", "by", "issuer", "record_sha256")


def _item(item: Item) -> Data:
    return {
        "id": item.id,
        "anchor": item.anchor,
        "verdict": item.verdict,
        "check_title": item.check_title,
        **_fields(item, *_PLACE_IN_PRODUCT),
        "evidence": [
            _fields(file, "name", "sha256", "paths", "is_document") for file in item.evidence
        ],
        "standards": [_standard(standard) for standard in item.standards],
        "referred_to": list(item.referred_to),
        "cautions": list(item.cautions),
        "unassessed": list(item.unassessed),
        "out_of_scope": list(item.out_of_scope),
        "figures": [_fields(figure, "title", "svg", "caption") for figure in item.figures],
        "inputs": [_entry(entry) for entry in item.inputs],
        "values": [_entry(entry) for entry in item.values],
    }


def _standard(standard: Standard) -> Data:
    return {
        **_fields(standard, "id", "name", "edition", "revision", "title", "verdict", "coverage"),
        **_fields(standard, "period", "elsewhere_note"),
        "not_assessed": [list(pair) for pair in standard.not_assessed],
        "not_covered": list(standard.not_covered),
    }


def _comparison(comparison: Comparison) -> Data:
    bar = comparison.bar
    return {
        **_fields(comparison, "subject", "value", "limit", "margin", "holds"),
        **_fields(comparison, "place", "rows_failing"),
        "bar": _fields(bar, "start", "end", "value") if bar else None,
        "uncertainty": comparison.uncertainty,
        "contributions": [list(pair) for pair in comparison.contributions],
    }


def _deviation(deviation: Deviation) -> Data:
    return {
        **_fields(deviation, "item", "requirement", "title", "reason", "reference"),
        **_fields(deviation, "granted_by", "date", "covers", "value"),
    }


def _requirement(requirement: Requirement) -> Data:
    return {
        "id": requirement.entry.id,
        "status": requirement.status,
        "entry": _entry(requirement.entry),
        "marks": requirement.marks,
        "comparisons": [_comparison(one) for one in requirement.comparisons],
        "governing": _comparison(requirement.governing) if requirement.governing else None,
        "to_add": list(requirement.to_add),
        "reasons": list(requirement.reasons),
        "rests_on": [
            _fields(source, "title", "anchor", "basis") for source in requirement.rests_on_others
        ],
        "uncertainty": requirement.uncertainty,
        "deviation": _deviation(requirement.deviation) if requirement.deviation else None,
        "would_pass": list(requirement.would_pass),
        "advisory": requirement.advisory,
        "stated_limits": [str(limit) for limit in requirement.stated_limits],
        "remarks": list(requirement.remarks),
        "rows": [_named_row(row) for row in requirement.shown_rows],
        "rows_left_out": requirement.rows_left_out,
    }


def _named_row(row: NamedRow) -> Data:
    comparison = _comparison(row.comparison) if row.comparison else None
    return {"label": row.label, "status": row.status, "comparison": comparison}


def _series(series: SeriesTable) -> Data:
    rows = []
    for row in series.rows:
        part = _fields(row.part, "id", "anchor", "is_missing") if row.part else None
        rows.append({"cells": list(row.cells), "part": part})
    return {"columns": list(series.columns), "rows": rows, "left_out": series.left_out}


def _entry(entry: TraceEntry) -> Data:
    return {
        **_fields(entry, "kind", "id", "anchor", "title", "standard", "clause", "clause_confirmed"),
        **_fields(entry, "note", "layer", "known", "result", "path", "origin", "written"),
        **_fields(entry, *_ADDED_TO_ENTRIES),
        "series": _series(entry.series) if entry.series else None,
        "is_default": entry.is_default,
        "confirmed_by": list(entry.confirmed_by),
        "symbol": _box(entry.symbol),
        "has_unit": bool(entry.unit),
        "is_given": bool(entry.file),
        "columns": list(entry.columns),
        "evidence": [_evidence_file(file) for file in entry.evidence],
        "arguments": [list(pair) for pair in entry.arguments],
        "equations": [
            {
                "role": equation.role,
                "formula": _box(equation.formula),
                "numbers": _box(equation.numbers) if equation.numbers else None,
                "result": equation.result,
                "own_result": equation.own_result,
            }
            for equation in entry.equations
        ],
        "table_rows": [_table_row(row) for row in entry.table_rows],
        "sources": [_fields(source, "basis", "work", "at", "note") for source in entry.sources],
        "reasons": list(entry.reasons),
        "calls": [_entry(call) for call in entry.own_calls],
    }


def _evidence_file(file: Data) -> Data:
    return {
        "name": file["name"],
        "sha256": file["sha256"],
        "extent": file.get("extent", ""),
        "headings": [list(pair) for pair in file.get("headings", {}).items()],
    }


def _table_row(row: TableRow) -> Data:
    return {"cells": [list(cell) for cell in row.cells], "place": row.place}


def _box(box: Box) -> list[list[str | int]]:
    """A tree of boxes as a flat list, since a JSON reader refuses a deep tree.

    Each box is its kind, its text and the number of its parts, and comes after those parts.
    """
    nodes: list[list[str | int]] = []
    waiting = [box]
    while waiting:
        one = waiting.pop()
        nodes.append([one.kind, one.text, len(one.parts)])
        waiting += one.parts
    return nodes[::-1]


def _unconfirmed(report: Report) -> list[Data]:
    """The rules used that nobody has confirmed against the standard's text."""
    rules: dict[tuple[str, bool, str, str], Data] = {}
    for item in report.items:
        for entry in _entries(item):
            if entry.sources and not entry.confirmed_by:
                rule = {
                    "id": entry.id,
                    "title": entry.title,
                    "standard": entry.standard,
                    "clause": entry.clause,
                    "clause_confirmed": entry.clause_confirmed,
                    "marks": entry.marks,
                    "anchor": entry.anchor,
                }
                key = (entry.id, entry.kind == "requirement", entry.title, entry.layer)
                # Items may take different cases of one rule, each with a source of its own.
                listed = rules.setdefault(key, rule)
                listed["marks"] = sorted({*listed["marks"], *entry.marks})
    return list(rules.values())


def _entries(item: Item) -> Iterator[TraceEntry]:
    """The item's requirements, values and inputs, each once and followed by its calls."""
    requirements = [one.entry for one in item.requirements]
    waiting = [*requirements, *item.values, *item.inputs]
    waiting.reverse()
    seen: set[TraceEntry] = set()
    while waiting:
        entry = waiting.pop()
        if entry not in seen:
            seen.add(entry)
            yield entry
            waiting += entry.calls[::-1]
