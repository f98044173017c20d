"""Compares what a record states, in its result and its page data, with a fresh assessment."""

import json
import math
from collections.abc import Iterator
from typing import Any

from railnorm.approval.archive import PAGES, RESULT, Record, as_bytes
from railnorm.approval.corrections import FIRST_RELEASE, FIRST_STATEMENTS, Corrections
from railnorm.approval.earlier_printing import is_earlier_printing
from railnorm.approval.issuing import data_for_pages
from railnorm.approval.replay import EmbeddedLibrary, replay
from railnorm.approval.verification import Verification, short_list
from railnorm.assess.assessment import Assessment
from railnorm.base.version import EARLIER_VERSIONS, VERSION
from railnorm.report.model import Report
from railnorm.report.renderers.as_json import as_json

JsonObject = dict[str, Any]
# An irrational value is a float, whose last digits may differ between machines.
_TOLERANCE = 1e-9
_ABSENT = "nothing"
_PART_KEYS = ("part", "serial", "heat", "is_missing")
# The keys of page data whose texts hold calculated numbers.
_PRINTED_VALUES = ("result", "value", "limit", "margin", "uncertainty")


def replay_and_compare(record: Record) -> tuple[Assessment, Report, list[str]]:
    """A completed record assessed again, and where that differs from its recorded result."""
    verification = Verification()
    assessment, report = replay(record, EmbeddedLibrary(record))
    check_result(record, report, verification, Corrections())
    return assessment, report, verification.faults


def check_result(
    record: Record, report: Report, verification: Verification, corrections: Corrections
) -> None:
    """Notes whether the record's result.json has the statuses and values of the `report`."""
    with_qualifications = record.manifest.engine != FIRST_RELEASE
    recorded = _facts_of_result(json.loads(record.members[RESULT]), with_qualifications)
    expected = _facts_of_result(json.loads(as_json(report)), with_qualifications)
    _allow_in_result(recorded, expected, corrections)
    found = list(_differences(recorded, expected))
    if found:
        verification.faults.append(
            f"The recorded result is not the one found again: {short_list(found)}."
        )
    else:
        verification.proved.append(
            "Every status and value in the recorded result is found again"
            f"{_exception(corrections)}."
        )


def check_page_data(
    record: Record, report: Report, verification: Verification, corrections: Corrections
) -> None:
    """Notes whether the record's pages.json is what the `report` gives.

    An earlier release may word things otherwise. It may not state other facts.
    """
    engine = record.manifest.engine
    stored = json.loads(record.members[PAGES])
    fresh = json.loads(as_bytes(data_for_pages(record, report)))
    fresh["engine"] = f"railnorm {engine}"
    if engine == FIRST_RELEASE:
        fresh["decision"]["statement"] = FIRST_STATEMENTS[report.decision.rule]
    recorded = _facts_of_pages(stored)
    expected = _facts_of_pages(fresh)
    _allow_in_pages(recorded, expected, corrections)
    if engine == FIRST_RELEASE:
        _allow_earlier_printing(recorded, expected)
    false_facts = list(_differences(recorded, expected))
    others = list(_differences(stored, fresh))
    if false_facts or (others and engine not in EARLIER_VERSIONS):
        found = short_list(false_facts or others)
        verification.faults.append(f"The page data is not what the assessment gives: {found}.")
    elif others:
        verification.has_unproved_pages = True
        verification.proved.append(
            "The page data states the number, product, scope, decision rule, statuses, values "
            f"and deviations that the assessment gives{_exception(corrections)}."
        )
        verification.unproved.append(
            f"The rest of its wording, formulas and plots. The record names railnorm {engine}, "
            f"and {VERSION} differs from it here: {short_list(others, most=3)}."
        )
    else:
        verification.proved.append("All of the page data is what the assessment gives.")


def _exception(corrections: Corrections) -> str:
    if corrections.comparisons or corrections.items:
        return f", apart from {FIRST_RELEASE}'s known faults"
    return ""


def _facts_of_result(result: JsonObject, with_qualifications: bool) -> JsonObject:
    """What a result states, without its wording. The first release recorded no qualifications."""
    facts = _pick(result, "verdict", "product")
    facts["items"] = [item["id"] for item in result["items"]]
    more = ("advisory", "stated_limits", "deviation", "rows") if with_qualifications else ()
    for item in result["items"]:
        facts[f"item {item['id']}"] = {
            **_pick(item, "verdict", "check"),
            **(_pick(item, "cautions", "unassessed", *_PART_KEYS) if with_qualifications else {}),
            "standards": [_pick(one, "id", "edition", "revision") for one in item["standards"]],
            "requirements": _by_id(item["requirements"], "status", *more),
            "values": _by_id(item["values"], "value", "unit", "range", "rows"),
        }
    if with_qualifications:
        facts |= _pick(result, "qualifications")
    return facts


def _facts_of_pages(data: JsonObject) -> JsonObject:
    """What page data state, without their wording.

    Data for layout 1 lack the keys of the qualifications, and so does what they are held to.
    """
    keys = ("verdict", "product", "dossier", "sha256", "engine", "scopes", "qualifications")
    facts = _pick(data, *keys)
    approval = data["approval"]
    facts["approval"] = _pick(approval, "number", "date", "by", "issuer", "record_sha256")
    facts["decision"] = _pick(data["decision"], "rule", "not_given", "not_propagated")
    facts["unconfirmed"] = sorted(rule["id"] for rule in data["unconfirmed"])
    facts["items"] = [item["id"] for item in data["items"]]
    for item in data["items"]:
        names = ("name", "edition", "revision", "verdict", "not_assessed", "not_covered")
        facts[f"item {item['id']}"] = {
            **_pick(item, "verdict", "check_title", "out_of_scope", "unassessed"),
            **(_pick(item, "cautions", *_PART_KEYS) if "qualifications" in data else {}),
            "standards": _by_id(item["standards"], *names, "coverage"),
            "inputs": _by_id(item["inputs"], "result", "written"),
            "values": _by_id(item["values"], "result"),
        }
    facts["requirements"] = [[one["item"], one["id"]] for one in data["requirements"]]
    for one in data["requirements"]:
        facts[f"{one['item']}: {one['id']}"] = {
            **_pick(one, "standard", "status", "deviation"),
            **_pick(one, "advisory", "stated_limits", "remarks", "rows"),
            **_pick(one["entry"], "title", "clause"),
            "comparisons": [
                _pick(comparison or {}, "value", "limit", "margin", "holds", "uncertainty")
                for comparison in (one["governing"], *one["comparisons"])
            ],
        }
    return facts


def _allow_in_result(recorded: JsonObject, expected: JsonObject, corrections: Corrections) -> None:
    """Changes what is `expected` to what the record's own release could have found."""
    for (item, id_), status in corrections.statuses.items():
        expected[f"item {item}"]["requirements"][id_]["status"] = status
        _accept(recorded, expected, "verdict")
        _accept(recorded[f"item {item}"], expected[f"item {item}"], "verdict")
    for item in corrections.items:
        _accept_unknown(recorded[f"item {item}"]["values"], expected[f"item {item}"]["values"])
    for item in corrections.with_ranges:
        _accept(recorded[f"item {item}"], expected[f"item {item}"], "values")


def _allow_in_pages(recorded: JsonObject, expected: JsonObject, corrections: Corrections) -> None:
    """As `_allow_in_result`, for page data. A corrected status must still be the recorded one."""
    for item, id_ in corrections.comparisons:
        _accept(recorded[f"{item}: {id_}"], expected[f"{item}: {id_}"], "comparisons")
        _accept(recorded["decision"], expected["decision"], "not_given", "not_propagated")
    for (item, id_), status in corrections.statuses.items():
        expected[f"{item}: {id_}"]["status"] = status
        _accept(recorded[f"{item}: {id_}"], expected[f"{item}: {id_}"], "deviation")
        _accept(recorded, expected, "verdict")
        recorded_item = recorded[f"item {item}"]
        expected_item = expected[f"item {item}"]
        _accept(recorded_item, expected_item, "verdict")
        for id_, standard in expected_item["standards"].items():
            _accept(recorded_item["standards"][id_], standard, "verdict")
    for item in corrections.items:
        _accept(recorded, expected, "unconfirmed")
        recorded_item = recorded[f"item {item}"]
        expected_item = expected[f"item {item}"]
        # The pages list only the steps that were reached. The result holds the values too.
        _accept(recorded_item, expected_item, "values")
        shown = recorded_item["inputs"]
        reached = expected_item["inputs"]
        expected_item["inputs"] = {id_: reached.get(id_, shown[id_]) for id_ in shown}
        if item in corrections.with_ranges:
            for id_, entry in expected_item["inputs"].items():
                _accept(shown[id_], entry, "result")


def _allow_earlier_printing(recorded: object, expected: object) -> None:
    """Accepts each printed value that is today's, with its large numbers rounded."""
    if isinstance(recorded, list) and isinstance(expected, list):
        for old, new in zip(recorded, expected, strict=False):
            _allow_earlier_printing(old, new)
    elif isinstance(recorded, dict) and isinstance(expected, dict):
        for key in recorded.keys() & expected.keys() - {"product"}:
            old, new = recorded[key], expected[key]
            is_text = isinstance(old, str) and isinstance(new, str)
            if is_text and key in _PRINTED_VALUES and is_earlier_printing(old, new):
                expected[key] = old
            else:
                _allow_earlier_printing(old, new)


def _accept(recorded: JsonObject, expected: JsonObject, *keys: str) -> None:
    """Takes the recorded values of these keys as the expected ones."""
    expected.update(_pick(recorded, *keys))


def _accept_unknown(recorded: JsonObject, expected: JsonObject) -> None:
    """Accepts the values that today's engine does not give: there is nothing to hold them to."""
    for id_ in recorded.keys() - expected.keys():
        expected[id_] = recorded[id_]


def _pick(data: JsonObject, *keys: str) -> JsonObject:
    return {key: data.get(key) for key in keys}


def _by_id(entries: list[JsonObject], *keys: str) -> JsonObject:
    """These keys of each entry, by its id.

    A second entry of one id gets a name of its own, so that it cannot hide the first.
    """
    found: JsonObject = {}
    for entry in entries:
        name = entry["id"]
        while name in found:
            name += " again"
        found[name] = _pick(entry, *keys)
    return found


def _differences(stored: object, fresh: object, place: str = "") -> Iterator[str]:
    """A phrase for each place where two JSON values differ. `...` stands for an absent one."""
    if isinstance(stored, list) and isinstance(fresh, list):
        stored = dict(enumerate(stored, 1))
        fresh = dict(enumerate(fresh, 1))
    if isinstance(stored, dict) and isinstance(fresh, dict):
        for key in stored | fresh:
            inner = f"{place}/{key}" if place else str(key)
            yield from _differences(stored.get(key, ...), fresh.get(key, ...), inner)
    elif not _is_same(stored, fresh):
        yield f"{place} says {_excerpt(stored)}, not {_excerpt(fresh)}"


def _is_same(stored: Any, fresh: Any) -> bool:
    if {type(stored), type(fresh)} <= {int, float}:
        return math.isclose(stored, fresh, rel_tol=_TOLERANCE)
    return type(stored) is type(fresh) and bool(stored == fresh)


def _excerpt(value: object) -> str:
    text = _ABSENT if value is ... else json.dumps(value, ensure_ascii=False)
    return text if len(text) <= 60 else f"{text[:60]}..."
