"""Checks an approval document, and trusts nothing in it."""

import json
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from railnorm.approval.archive import Manifest, Record, digest, unpack
from railnorm.approval.corrections import (
    FIRST_RELEASE,
    Corrections,
    corrections_of,
    other_readings,
    unknown_to_first_release,
)
from railnorm.approval.document import ReceivedPdf
from railnorm.approval.issuing import typeset_record, typst_version
from railnorm.approval.obstacles import (
    general_obstacles,
    items_without_result,
    obstacles,
    unmet_requirements,
)
from railnorm.approval.reassessment import causes_of, reassess
from railnorm.approval.recorded_results import check_page_data, check_result
from railnorm.approval.replay import EmbeddedLibrary, replay
from railnorm.approval.rule_comparison import compare_rules
from railnorm.approval.signatures import check_signatures
from railnorm.approval.verification import Verification, short_list
from railnorm.assess.assessment import Assessment, Assessor
from railnorm.base.diagnostics import InputError
from railnorm.base.version import EARLIER_VERSIONS
from railnorm.report.model import Report
from railnorm.report.renderers.as_pdf import LAYOUT
from railnorm.rules.library import Library


def verify_approval(
    document: ReceivedPdf, packed: bytes, own: Library, trusted: list[Any]
) -> Verification:
    """Checks an approval's digests, result, rules, pages and signature.

    `own` has the verifier's rules, and `trusted` the certificates that may have signed it.
    """
    record = unpack(packed)
    manifest = record.manifest
    verification = Verification(f"approval {manifest.number} of {manifest.date}")
    altered = record.altered()
    if altered:
        verification.faults.append(
            f"These do not match the record's digests: {short_list(altered)}."
        )
    else:
        verification.proved.append(
            f"All {len(record.members)} files match their digests in the record {digest(packed)}."
        )
    with _failure_as_fault("The dossier could not be assessed again", verification):
        _check_assessment(record, own, verification)
    with _failure_as_fault("The pages could not be compared with the record", verification):
        _check_pages(document, record, packed, verification)
    _check_signer(document, manifest, trusted, verification)
    verification.unproved.append(
        "That the measurements are true, or any deviation was really granted."
    )
    return verification


def _check_signer(
    document: ReceivedPdf, manifest: Manifest, trusted: list[Any], verification: Verification
) -> None:
    is_signed = False
    with _failure_as_fault("The signature could not be looked for", verification):
        is_signed = document.is_signed
    if is_signed:
        check_signatures(document.content, trusted, verification)
    elif manifest.signed:
        verification.faults.append("It was issued with a signature, which is no longer there.")
    elif trusted:
        verification.faults.append(
            "It is not signed, and --trust asks for a signer that you trust."
        )
    else:
        verification.unproved.append(
            f"Who issued it, and when. It names `{manifest.by}`, but it is not signed: anybody can "
            "make an approval that verifies, from data of their own."
        )


@contextmanager
def _failure_as_fault(failed: str, verification: Verification) -> Iterator[None]:
    """Notes any exception as a fault, under the words `failed`.

    A forged record can have any shape, and what cannot be checked does not hold.
    """
    try:
        yield
    except InputError as failure:
        verification.faults.append(f"{failed}: {short_list(causes_of(failure))}.")
    except json.JSONDecodeError:
        verification.faults.append(f"{failed}: a file in the record is not JSON.")
    except Exception as failure:
        verification.faults.append(
            f"{failed}: something is malformed ({short_list([repr(failure)])})."
        )


def _check_assessment(record: Record, own: Library, verification: Verification) -> None:
    """Assesses the record again, and compares its result, rules and page data."""
    embedded = EmbeddedLibrary(record)
    try:
        assessment, report = replay(record, embedded)
    except InputError as failure:
        files = [problem.span.source.name for problem in failure.problems if problem.span]
        is_in_rules = any(name.startswith("rules/") for name in files)
        if record.manifest.engine != FIRST_RELEASE or is_in_rules:
            raise
        _note_other_reading([f"{cause}." for cause in causes_of(failure)], verification)
        return
    verification.subject += f", for product {report.product['id']}"
    causes = other_readings(record, assessment)
    if causes:
        _note_other_reading(causes, verification)
        return
    verification.qualifications = list(report.qualifications)
    for deviation in report.deviations:
        verification.qualifications.append(
            f"{deviation.item}: {deviation.requirement}: {deviation}"
        )
    _check_release(record, assessment, verification)
    corrections = Corrections()
    with _failure_as_fault("The recorded result could not be compared", verification):
        corrections = corrections_of(record, assessment)
        check_result(record, report, verification, corrections)
    _check_statuses(report, corrections, verification)
    with _failure_as_fault("The rules could not be compared with yours", verification):
        compare_rules(record, assessment, embedded, own, verification)
    with _failure_as_fault("The page data could not be compared", verification):
        check_page_data(record, report, verification, corrections)
    if verification.faults:
        return
    # The first release did not refuse for these, so they make its record no forgery.
    objections = general_obstacles(report, record.manifest.date)
    if objections and record.manifest.engine != FIRST_RELEASE:
        verification.faults.append(
            f"Assessed again, it cannot be approved: {short_list(objections)}"
        )
    elif verification.is_superseded:
        _assess_as_of_today(record, report, own, verification)


def _note_other_reading(causes: list[str], verification: Verification) -> None:
    """Notes that nothing of the assessment can be proved, though the record need be no forgery."""
    verification.is_read_otherwise = True
    verification.corrected += causes
    verification.unproved.append(
        f"Any of its results. It names railnorm {FIRST_RELEASE}, which misread some files. "
        "Unpack it with --extract, and assess its dossier again."
    )


def _check_release(record: Record, assessment: Assessment, verification: Verification) -> None:
    """Checks that the release which the record names could have written it.

    A forger may name an earlier release or layout, to be spared what the later ones show.
    """
    manifest = record.manifest
    if (manifest.engine == FIRST_RELEASE) != (manifest.layout == 1):
        verification.faults.append(
            f"It names railnorm {manifest.engine} and layout {manifest.layout}, "
            "which that release does not write."
        )
    later = unknown_to_first_release(assessment) if manifest.engine == FIRST_RELEASE else []
    if later:
        verification.faults.append(
            f"It names railnorm {manifest.engine}, which could not have read these: "
            f"{short_list(later)}."
        )
    if manifest.engine in EARLIER_VERSIONS:
        verification.is_superseded = True
        verification.unproved.append(
            f"That railnorm {manifest.engine} made it, as it says. That release is superseded."
        )


def _check_statuses(report: Report, corrections: Corrections, verification: Verification) -> None:
    """Checks that the statuses allow an approval, apart from those that are corrected."""
    unmet = unmet_requirements(report)
    found = [text for key, text in unmet.items() if key not in corrections.statuses]
    found += items_without_result(report)
    if found:
        verification.faults.append(f"Assessed again, it cannot be approved: {short_list(found)}.")
        return
    passes = "Assessed again under its own rules, every requirement that applies passes"
    if corrections.statuses:
        passes += ", apart from what the engine has corrected"
    deviations = [f"{one.item}: {one.requirement}" for one in report.deviations]
    if deviations:
        verification.subject += ", with deviations"
        names = short_list(deviations, most=len(deviations))
        passes += f", except these, which the dossier covers by a deviation: {names}"
    verification.proved.append(f"{passes}.")


def _assess_as_of_today(
    record: Record, report: Report, own: Library, verification: Verification
) -> None:
    """Notes what the verifier's own rules make of a superseded approval."""
    today = reassess(record, Assessor(own))
    verification.is_refused_today = not today.is_approvable
    verification.corrected = [f"{change}." for change in today.changes if change.is_unmet]
    verification.corrected += today.objections
    if today.is_approvable:
        verification.proved.append("Under your rules and this release, it would be approved today.")
    elif not verification.corrected and today.report:
        verification.corrected = obstacles(today.report)
    if today.report:
        for kind in ("limits", "cautions", "advice"):
            for text in today.report.qualifications_by_kind[kind]:
                if text not in report.qualifications:
                    verification.qualifications.append(f"Under today's rules: {text}")


def _check_pages(
    document: ReceivedPdf, record: Record, packed: bytes, verification: Verification
) -> None:
    """Typesets the record again, and compares that with the document."""
    manifest = record.manifest
    if not 1 <= manifest.layout <= LAYOUT:
        verification.faults.append(
            f"This release lacks layout {manifest.layout}: install a later one."
        )
        return
    ours = ReceivedPdf(typeset_record(record, packed))
    if document.content == ours.content:
        verification.proved.append("Typeset again, the page data gives this file, byte for byte.")
        return
    is_same_typst = manifest.typst == typst_version()
    faults, drawn_otherwise = _page_faults(document, ours)
    if drawn_otherwise and is_same_typst:
        faults.append(f"the drawing differs on page {short_list(drawn_otherwise)}")
    # Two PDF readers may differ over a crafted file. Equal bytes leave no room for that.
    is_only_signed = document.content.startswith(ours.content) and document.is_signed
    if not faults and is_same_typst and not is_only_signed:
        faults.append("they look alike, but the file was changed or saved again after its issue")
    if faults:
        verification.faults.append(
            f"The pages are not those that the record gives: {short_list(faults)}."
        )
        return
    alike = "text" if drawn_otherwise else "text, drawing and links"
    verification.proved.append(
        f"Typeset again, the page data gives the {alike} of all {ours.page_count} pages, "
        "and no annotation, layer or attachment has been added."
    )
    if drawn_otherwise:
        verification.has_unproved_pages = verification.may_be_drawn_over = True
        verification.unproved.append(
            f"That the pages look as their text reads: something could be drawn over it. The "
            f"record names typst {manifest.typst}, and you have {typst_version()}. Install "
            "that version to prove the drawing too."
        )


def _page_faults(document: ReceivedPdf, ours: ReceivedPdf) -> tuple[list[str], list[str]]:
    """What differs under any release of typst, and the pages that are only drawn otherwise."""
    if document.page_count != ours.page_count:
        return [f"there are {document.page_count} pages, not {ours.page_count}"], []
    faults = []
    drawn_otherwise = []
    added = document.features() - ours.features()
    if added:
        faults.append(f"the file has gained {', '.join(sorted(added))}")
    if document.attachment_names != ours.attachment_names:
        faults.append("the attachments differ")
    for index in range(ours.page_count):
        seen = document.page(index)
        expected = ours.page(index)
        if seen.outline != expected.outline:
            faults.append(f"page {index + 1} differs in its annotations, overlays or size")
        elif (seen.drawing, seen.annotations) != (expected.drawing, expected.annotations):
            if document.text(index) == ours.text(index):
                drawn_otherwise.append(str(index + 1))
            else:
                faults.append(f"the text differs on page {index + 1}")
    return faults, drawn_otherwise
