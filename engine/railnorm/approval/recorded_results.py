"""Holds what a record claims, in its result and for its pages, against a fresh assessment."""

import json
import math
from collections.abc import Iterator
from typing import Any

from railnorm.approval.archive import PAGES, RESULT, Record, as_bytes
from railnorm.approval.corrections import FIRST_RELEASE, FIRST_STATEMENTS, Corrections
from railnorm.approval.findings import Findings, some
from railnorm.approval.issuing import data_for_pages
from railnorm.approval.replay import EmbeddedLibrary, replay
from railnorm.assess.assessment import Assessment
from railnorm.base.version import EARLIER_VERSIONS, VERSION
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
    check_result(record, report, findings, Corrections())
    return assessment, report, findings.wrong


def check_result(
    record: Record, report: Report, findings: Findings, corrections: Corrections
) -> None:
    stored, fresh = json.loads(record.members[RESULT]), json.loads(as_json(report))
    is_qualified = record.manifest.engine != FIRST_RELEASE
    claimed, due = (_result_claims(result, is_qualified) for result in (stored, fresh))
    _allow_in_result(claimed, due, corrections)
    if found := list(_differences(claimed, due)):
        findings.wrong.append(f"The recorded result is not the one found again: {some(found)}.")
    else:
        findings.proved.append(
            f"Every status and value in the recorded result is found again{_but(corrections)}."
        )


def check_page_data(
    record: Record, report: Report, findings: Findings, corrections: Corrections
) -> None:
    """Another release may word things otherwise. It may not claim anything else."""
    stored, engine = json.loads(record.members[PAGES]), record.manifest.engine
    fresh = json.loads(as_bytes(data_for_pages(record, report))) | {"engine": f"railnorm {engine}"}
    if engine == FIRST_RELEASE:
        fresh["decision"]["statement"] = FIRST_STATEMENTS[report.decision.rule]
    claimed, due = _page_claims(stored), _page_claims(fresh)
    _allow_in_pages(claimed, due, corrections)
    false_claims = list(_differences(claimed, due))
    others = list(_differences(stored, fresh))
    if false_claims or (others and engine not in EARLIER_VERSIONS):
        found = some(false_claims or others)
        findings.wrong.append(f"The page data is not what the assessment gives: {found}.")
    elif others:
        findings.has_unproved_pages = True
        findings.proved.append(
            "The page data states the number, product, scope, decision rule, statuses, values "
            f"and deviations that the assessment gives{_but(corrections)}."
        )
        findings.unproved.append(
            f"The rest of its wording, formulas and plots. The record names railnorm {engine}, "
            f"and {VERSION} differs from it here: {some(others, most=3)}."
        )
    else:
        findings.proved.append("All of the page data is what the assessment gives.")


def _but(corrections: Corrections) -> str:
    if corrections.comparisons or corrections.items:
        return f", apart from {FIRST_RELEASE}'s known faults"
    return ""


def _result_claims(result: Data, is_qualified: bool) -> Data:
    """The first release recorded no qualifications."""
    claims = _picked(result, "verdict", "product")
    claims["items"] = [item["id"] for item in result["items"]]
    more = ("advisory", "stated_limits", "deviation") if is_qualified else ()
    for item in result["items"]:
        claims[f"item {item['id']}"] = {
            **_picked(item, "verdict", "check"),
            **(_picked(item, "cautions", "unassessed") if is_qualified else {}),
            "standards": [_picked(one, "id", "edition", "revision") for one in item["standards"]],
            "requirements": _by_id(item["requirements"], "status", *more),
            "values": _by_id(item["values"], "value", "unit", "range", "rows"),
        }
    if is_qualified:
        claims |= _picked(result, "qualifications")
    return claims


def _page_claims(data: Data) -> Data:
    """Data for layout 1 lack the keys of the qualifications, and so does what they are held to."""
    keys = ("verdict", "product", "dossier", "sha256", "engine", "scopes", "qualifications")
    claims = _picked(data, *keys)
    approval = data["approval"]
    claims["approval"] = _picked(approval, "number", "date", "by", "issuer", "record_sha256")
    claims["decision"] = _picked(data["decision"], "rule", "not_given", "not_propagated")
    claims["unconfirmed"] = sorted(rule["id"] for rule in data["unconfirmed"])
    claims["items"] = [item["id"] for item in data["items"]]
    for item in data["items"]:
        names = ("name", "edition", "revision", "verdict", "not_assessed", "not_covered")
        claims[f"item {item['id']}"] = {
            **_picked(item, "verdict", "check_title", "out_of_scope", "unassessed"),
            **(_picked(item, "cautions") if "qualifications" in data else {}),
            "standards": _by_id(item["standards"], *names, "coverage"),
            "inputs": _by_id(item["inputs"], "result", "written"),
            "values": _by_id(item["values"], "result"),
        }
    claims["requirements"] = [[one["item"], one["id"]] for one in data["requirements"]]
    for one in data["requirements"]:
        claims[f"{one['item']}: {one['id']}"] = {
            **_picked(one, "standard", "status", "deviation"),
            **_picked(one, "advisory", "stated_limits", "remarks"),
            **_picked(one["entry"], "title", "clause"),
            "comparisons": [
                _picked(comparison or {}, "value", "limit", "margin", "holds", "uncertainty")
                for comparison in (one["governing"], *one["comparisons"])
            ],
        }
    return claims


def _allow_in_result(claimed: Data, due: Data, corrections: Corrections) -> None:
    """Changes what is `due` to what the record's own release could have found."""
    for (item, id_), status in corrections.statuses.items():
        due[f"item {item}"]["requirements"][id_]["status"] = status
        _take(claimed, due, "verdict")
        _take(claimed[f"item {item}"], due[f"item {item}"], "verdict")
    for item in corrections.items:
        _take_unknown(claimed[f"item {item}"]["values"], due[f"item {item}"]["values"])


def _allow_in_pages(claimed: Data, due: Data, corrections: Corrections) -> None:
    """The same for the page data. A corrected status must still be the recorded one."""
    for item, id_ in corrections.comparisons:
        _take(claimed[f"{item}: {id_}"], due[f"{item}: {id_}"], "comparisons")
        _take(claimed["decision"], due["decision"], "not_given", "not_propagated")
    for (item, id_), status in corrections.statuses.items():
        due[f"{item}: {id_}"]["status"] = status
        _take(claimed[f"{item}: {id_}"], due[f"{item}: {id_}"], "deviation")
        _take(claimed, due, "verdict")
        one, other = claimed[f"item {item}"], due[f"item {item}"]
        _take(one, other, "verdict")
        for standard in other["standards"]:
            _take(one["standards"][standard], other["standards"][standard], "verdict")
    for item in corrections.items:
        _take(claimed, due, "unconfirmed")
        # The pages list only the steps that were reached. The result holds the values too.
        _take(claimed[f"item {item}"], due[f"item {item}"], "values")
        shown, inputs = claimed[f"item {item}"]["inputs"], due[f"item {item}"]["inputs"]
        due[f"item {item}"]["inputs"] = {id_: inputs.get(id_, shown[id_]) for id_ in shown}


def _take(claimed: Data, due: Data, *keys: str) -> None:
    due.update(_picked(claimed, *keys))


def _take_unknown(claimed: Data, due: Data) -> None:
    """Today's engine gives no value for these, so there is nothing to hold them to."""
    for id_ in claimed.keys() - due.keys():
        due[id_] = claimed[id_]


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
