"""Checks an approval document, and trusts nothing in it."""

import json
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from railnorm.approval.archive import Record, digest, unpack
from railnorm.approval.corrections import (
    FIRST_RELEASE,
    Corrections,
    corrections_of,
    other_readings,
    unknown_to_first_release,
)
from railnorm.approval.document import Document
from railnorm.approval.findings import Findings, some
from railnorm.approval.issuing import typeset_record, typst_version
from railnorm.approval.provenance import compare_rules
from railnorm.approval.reassessing import reassessed
from railnorm.approval.recorded_results import check_page_data, check_result
from railnorm.approval.replay import (
    EmbeddedLibrary,
    general_obstacles,
    items_without_result,
    obstacles,
    replay,
    unmet_requirements,
)
from railnorm.approval.signatures import check_signatures
from railnorm.assess.assessment import Assessment, Assessor
from railnorm.base.diagnostics import InputError
from railnorm.base.version import EARLIER_VERSIONS
from railnorm.report.as_pdf import LAYOUT
from railnorm.report.model import Report
from railnorm.rules.library import Library


def verify_approval(document: Document, packed: bytes, own: Library, trust: list[Any]) -> Findings:
    record = unpack(packed)
    facts = record.manifest
    findings = Findings(f"approval {facts.number} of {facts.date}")
    if altered := record.altered():
        findings.wrong.append(f"These do not match the record's digests: {some(altered)}.")
    else:
        findings.proved.append(
            f"All {len(record.members)} files match their digests in the record {digest(packed)}."
        )
    with _attempt("The dossier could not be assessed again", findings):
        _check_assessment(record, own, findings)
    with _attempt("The pages could not be compared with the record", findings):
        _check_pages(document, record, packed, findings)
    is_signed = False
    with _attempt("The signature could not be looked for", findings):
        is_signed = document.is_signed
    if is_signed:
        check_signatures(document.content, trust, findings)
    elif facts.signed:
        findings.wrong.append("It was issued with a signature, which is no longer there.")
    elif trust:
        findings.wrong.append("It is not signed, and --trust asks for a signer that you trust.")
    else:
        findings.unproved.append(
            f"Who issued it, and when. It names `{facts.by}`, but it is not signed: anybody can "
            "make an approval that verifies, from data of their own."
        )
    findings.unproved.append("That the measurements are true, or any deviation was really granted.")
    return findings


@contextmanager
def _attempt(failed: str, findings: Findings) -> Iterator[None]:
    """A forged record can have any shape. What cannot be checked does not hold."""
    try:
        yield
    except InputError as failure:
        findings.wrong.append(f"{failed}: {some(_causes(failure))}.")
    except json.JSONDecodeError:
        findings.wrong.append(f"{failed}: a file in the record is not JSON.")
    except Exception as failure:
        findings.wrong.append(f"{failed}: something is malformed ({some([repr(failure)])}).")


def _check_assessment(record: Record, own: Library, findings: Findings) -> None:
    embedded = EmbeddedLibrary(record)
    try:
        assessment, report = replay(record, embedded)
    except InputError as failure:
        is_in_rules = any(
            p.span and p.span.source.name.startswith("rules/") for p in failure.problems
        )
        if record.manifest.engine != FIRST_RELEASE or is_in_rules:
            raise
        _note_other_reading([f"{cause}." for cause in _causes(failure)], findings)
        return
    findings.subject += f", for product {report.product['id']}"
    if causes := other_readings(record, assessment):
        _note_other_reading(causes, findings)
        return
    findings.qualifications = list(report.qualifications)
    findings.qualifications += [f"{d.item}: {d.requirement}: {d}" for d in report.deviations]
    _check_release(record, assessment, findings)
    corrections = Corrections()
    with _attempt("The recorded result could not be compared", findings):
        corrections = corrections_of(record, assessment)
        check_result(record, report, findings, corrections)
    _check_statuses(report, corrections, findings)
    with _attempt("The rules could not be compared with yours", findings):
        compare_rules(record, assessment, embedded, own, findings)
    with _attempt("The page data could not be compared", findings):
        check_page_data(record, report, findings, corrections)
    if findings.wrong:
        return
    # The first release did not refuse for these, so they make its record no forgery.
    objections = general_obstacles(report, record.manifest.date)
    if objections and record.manifest.engine != FIRST_RELEASE:
        findings.wrong.append(f"Assessed again, it cannot be approved: {some(objections)}")
    elif findings.is_superseded:
        _assess_as_of_today(record, report, own, findings)


def _causes(failure: InputError) -> list[str]:
    return [f"{p.message} ({p.span})" if p.span else p.message for p in failure.problems]


def _note_other_reading(causes: list[str], findings: Findings) -> None:
    """Nothing of the assessment can be proved, and yet the record need be no forgery."""
    findings.is_read_otherwise = True
    findings.corrected += causes
    findings.unproved.append(
        f"Any of its results. It names railnorm {FIRST_RELEASE}, which misread some files. "
        "Unpack it with --extract, and assess its dossier again."
    )


def _check_release(record: Record, assessment: Assessment, findings: Findings) -> None:
    """A forger may name an earlier release or layout, to be spared what the later ones show."""
    facts = record.manifest
    if (facts.engine == FIRST_RELEASE) != (facts.layout == 1):
        findings.wrong.append(
            f"It names railnorm {facts.engine} and layout {facts.layout}, "
            "which that release does not write."
        )
    if facts.engine == FIRST_RELEASE and (later := unknown_to_first_release(assessment)):
        findings.wrong.append(
            f"It names railnorm {facts.engine}, which could not have read these: {some(later)}."
        )
    if facts.engine in EARLIER_VERSIONS:
        findings.is_superseded = True
        findings.unproved.append(
            f"That railnorm {facts.engine} made it, as it says. That release is superseded."
        )


def _check_statuses(report: Report, corrections: Corrections, findings: Findings) -> None:
    unmet = unmet_requirements(report)
    found = [text for key, text in unmet.items() if key not in corrections.statuses]
    found += [f"{id_}: no requirement applies" for id_ in items_without_result(report)]
    if found:
        findings.wrong.append(f"Assessed again, it cannot be approved: {some(found)}.")
        return
    passes = "Assessed again under its own rules, every requirement that applies passes"
    if corrections.statuses:
        passes += ", apart from what the engine has corrected"
    if deviations := [f"{one.item}: {one.requirement}" for one in report.deviations]:
        findings.subject += ", with deviations"
        names = some(deviations, most=len(deviations))
        passes += f", except these, which the dossier covers by a deviation: {names}"
    findings.proved.append(f"{passes}.")


def _assess_as_of_today(record: Record, report: Report, own: Library, findings: Findings) -> None:
    today = reassessed(record, Assessor(own))
    findings.is_refused_today = not today.is_approvable
    findings.corrected = [f"{change}." for change in today.changes if change.is_unmet]
    findings.corrected += today.objections
    if today.is_approvable:
        findings.proved.append("Under your rules and this release, it would be approved today.")
    elif not findings.corrected and today.report:
        findings.corrected = obstacles(today.report)
    if today.report:
        for kind in ("limits", "cautions", "advice"):
            for text in today.report.qualifications_by_kind[kind]:
                if text not in report.qualifications:
                    findings.qualifications.append(f"Under today's rules: {text}")


def _check_pages(document: Document, record: Record, packed: bytes, findings: Findings) -> None:
    facts = record.manifest
    if not 1 <= facts.layout <= LAYOUT:
        findings.wrong.append(f"This release lacks layout {facts.layout}: install a later one.")
        return
    ours = Document(typeset_record(record, packed))
    if document.content == ours.content:
        findings.proved.append("Typeset again, the page data gives this file, byte for byte.")
        return
    is_same_typst = facts.typst == typst_version()
    faults, drawn_otherwise = _page_faults(document, ours)
    if drawn_otherwise and is_same_typst:
        faults.append(f"the drawing differs on page {some(drawn_otherwise)}")
    # Two PDF readers may differ over a crafted file. Equal bytes leave no room for that.
    is_only_signed = document.content.startswith(ours.content) and document.is_signed
    if not faults and is_same_typst and not is_only_signed:
        faults.append("they look alike, but the file was changed or saved again after its issue")
    if faults:
        findings.wrong.append(f"The pages are not those that the record gives: {some(faults)}.")
        return
    alike = "text" if drawn_otherwise else "text, drawing and links"
    findings.proved.append(
        f"Typeset again, the page data gives the {alike} of all {ours.page_count} pages, "
        "and no annotation, layer or attachment has been added."
    )
    if drawn_otherwise:
        findings.has_unproved_pages = findings.may_be_drawn_over = True
        findings.unproved.append(
            f"That the pages look as their text reads: something could be drawn over it. The "
            f"record names typst {facts.typst}, and you have {typst_version()}. Install "
            "that version to prove the drawing too."
        )


def _page_faults(document: Document, ours: Document) -> tuple[list[str], list[str]]:
    """What differs under any release of typst, and the pages that are only drawn otherwise."""
    if document.page_count != ours.page_count:
        return [f"there are {document.page_count} pages, not {ours.page_count}"], []
    faults, drawn_otherwise = [], []
    if added := document.features() - ours.features():
        faults.append(f"the file has gained {', '.join(sorted(added))}")
    if document.attachment_names != ours.attachment_names:
        faults.append("the attachments differ")
    for index in range(ours.page_count):
        seen, due = document.page(index), ours.page(index)
        if seen.outline != due.outline:
            faults.append(f"page {index + 1} differs in its annotations, overlays or size")
        elif (seen.drawing, seen.annotations) != (due.drawing, due.annotations):
            if document.text(index) == ours.text(index):
                drawn_otherwise.append(str(index + 1))
            else:
                faults.append(f"the text differs on page {index + 1}")
    return faults, drawn_otherwise
