"""Holds what a record claims, in its result and for its pages, against a fresh assessment."""

import json
import math
from collections.abc import Iterator
from typing import Any

from railnorm.assess.assessment import Assessment
from railnorm.ground.version import EARLIER_VERSIONS, VERSION
from railnorm.record.archive import PAGES, RESULT, Record, as_bytes
from railnorm.record.findings import Findings, some
from railnorm.record.issuing import data_for_pages
from railnorm.record.replay import EmbeddedLibrary, replay
from railnorm.report.as_json import as_json
from railnorm.report.model import Report

Data = dict[str, Any]
# An irrational value is a float, whose last digits may differ between machines.
_TOLERANCE = 1e-9
_ABSENT = "nothing"


def replayed(record: Record) -> tuple[Assessment, Report, list[str]]:
    """A completed record assessed again, and where that differs from its recorded result."""
    findings = Findings()
    assessment, report = replay(record, EmbeddedLibrary(record))
    check_result(record, report, findings)
    return assessment, report, findings.wrong


def check_result(record: Record, report: Report, findings: Findings) -> None:
    stored, fresh = json.loads(record.members[RESULT]), json.loads(as_json(report))
    if found := list(_differences(_result_claims(stored), _result_claims(fresh))):
        findings.wrong.append(f"The recorded result is not the one found again: {some(found)}.")
    else:
        findings.proved.append("Every status and value in the recorded result is found again.")


def check_page_data(record: Record, report: Report, findings: Findings) -> None:
    """Another release may word things otherwise. It may not claim anything else."""
    stored, engine = json.loads(record.members[PAGES]), record.manifest.engine
    fresh = json.loads(as_bytes(data_for_pages(record, report))) | {"engine": f"railnorm {engine}"}
    false_claims = list(_differences(_page_claims(stored), _page_claims(fresh)))
    others = list(_differences(stored, fresh))
    if false_claims or (others and engine not in EARLIER_VERSIONS):
        found = some(false_claims or others)
        findings.wrong.append(f"The page data is not what the assessment gives: {found}.")
    elif others:
        findings.has_unproved_pages = True
        findings.proved.append(
            "The page data states the number, product, scope, decision rule, statuses, values "
            "and deviations that the assessment gives."
        )
        findings.unproved.append(
            f"The rest of its wording, formulas and plots. The record names railnorm {engine}, "
            f"and {VERSION} differs from it here: {some(others, most=3)}."
        )
    else:
        findings.proved.append("All of the page data is what the assessment gives.")


def _result_claims(result: Data) -> Data:
    claims = _picked(result, "verdict", "product")
    claims["items"] = [item["id"] for item in result["items"]]
    for item in result["items"]:
        claims[f"item {item['id']}"] = {
            **_picked(item, "verdict", "check"),
            "standards": [_picked(one, "id", "edition", "revision") for one in item["standards"]],
            "requirements": _by_id(item["requirements"], "status"),
            "values": _by_id(item["values"], "value", "unit", "range", "rows"),
        }
    return claims


def _page_claims(data: Data) -> Data:
    claims = _picked(data, "verdict", "product", "dossier", "sha256", "engine", "scopes")
    approval = data["approval"]
    claims["approval"] = _picked(approval, "number", "date", "by", "issuer", "record_sha256")
    claims["decision"] = _picked(data["decision"], "rule", "not_given", "not_propagated")
    claims["unconfirmed"] = sorted(rule["id"] for rule in data["unconfirmed"])
    claims["items"] = [item["id"] for item in data["items"]]
    for item in data["items"]:
        keys = ("name", "edition", "revision", "verdict", "not_assessed", "not_covered")
        claims[f"item {item['id']}"] = {
            **_picked(item, "verdict", "check_title", "out_of_scope"),
            "standards": _by_id(item["standards"], *keys),
            "inputs": _by_id(item["inputs"], "result", "written"),
            "values": _by_id(item["values"], "result"),
        }
    claims["requirements"] = [[one["item"], one["id"]] for one in data["requirements"]]
    for one in data["requirements"]:
        claims[f"{one['item']}: {one['id']}"] = {
            **_picked(one, "standard", "status", "deviation"),
            **_picked(one["entry"], "title", "clause"),
            "comparisons": [
                _picked(comparison or {}, "value", "limit", "margin", "holds", "uncertainty")
                for comparison in (one["governing"], *one["comparisons"])
            ],
        }
    return claims


def _picked(data: Data, *keys: str) -> Data:
    return {key: data.get(key) for key in keys}


def _by_id(entries: list[Data], *keys: str) -> Data:
    """A second entry of one id gets a name of its own, so that it cannot hide the first."""
    found: Data = {}
    for entry in entries:
        name = entry["id"]
        while name in found:
            name += " again"
        found[name] = _picked(entry, *keys)
    return found


def _differences(stored: Any, fresh: Any, place: str = "") -> Iterator[str]:
    if isinstance(stored, list) and isinstance(fresh, list):
        stored, fresh = dict(enumerate(stored, 1)), dict(enumerate(fresh, 1))
    if isinstance(stored, dict) and isinstance(fresh, dict):
        for key in stored | fresh:
            inner = f"{place}/{key}" if place else str(key)
            yield from _differences(stored.get(key, ...), fresh.get(key, ...), inner)
    elif not _is_same(stored, fresh):
        yield f"{place} says {_shown(stored)}, not {_shown(fresh)}"


def _is_same(stored: Any, fresh: Any) -> bool:
    if {type(stored), type(fresh)} <= {int, float}:
        return math.isclose(stored, fresh, rel_tol=_TOLERANCE)
    return type(stored) is type(fresh) and bool(stored == fresh)


def _shown(value: Any) -> str:
    text = _ABSENT if value is ... else json.dumps(value, ensure_ascii=False)
    return text if len(text) <= 60 else f"{text[:60]}..."
