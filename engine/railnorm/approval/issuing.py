"""Makes a record from a dossier, and an approval's PDF from a record."""

import json
from dataclasses import replace
from importlib.metadata import version
from pathlib import Path
from typing import Any

from railnorm.approval.archive import (
    ATTACHMENT,
    LOGO,
    PAGES,
    RESULT,
    Manifest,
    Record,
    as_bytes,
    digest,
    pack,
)
from railnorm.approval.record_inputs import RecordInputs, check_certificate_bounds
from railnorm.approval.replay import EmbeddedLibrary, dossier_of
from railnorm.assess.assessment import Assessment, Assessor
from railnorm.base.diagnostics import InputError, error, printable
from railnorm.base.files import Fetch, read_from_disk, redirect_reads
from railnorm.base.version import VERSION
from railnorm.report.building import build_report
from railnorm.report.model import Approval, Report
from railnorm.report.renderers.as_json import as_json
from railnorm.report.renderers.as_pdf import LAYOUT, page_data, typeset_pages
from railnorm.report.renderers.pdf_data import layout_1_data
from railnorm.rules.library import Library

# The pages show the record's digest, which the page data inside the record cannot hold.
_OWN_DIGEST = digest(b"the digest of this record")
_LONGEST_NAME = 200


def assess_and_record(
    dossier: Path, library: Library, approval: Approval, signed: bool, read: Fetch = read_from_disk
) -> tuple[Record, Assessment, Report]:
    """Assesses a dossier once, from a draft record that it fills as it goes.

    The rules go into the record first, and the engine is given only those. Each file goes into it
    before it is parsed. So the assessment is the one that `replay` gives for the draft, even if
    a file changes meanwhile. The draft lacks only the result and the page data.
    """
    path = Path(dossier.name)
    inputs = RecordInputs()
    with redirect_reads(path, inputs.collecting_from(dossier.parent, read)):
        try:
            inputs.add_rules(path, library)
            embedded = EmbeddedLibrary(_draft(dossier.name, inputs, approval, signed))
            assessment = Assessor(embedded).assess(path)
            check_certificate_bounds(assessment)
        except InputError:
            _raise_as_check_does(dossier, library, read)
            raise
        report = build_report(assessment, with_figures=True)
    return _draft(dossier.name, inputs, approval, signed), assessment, report


def _raise_as_check_does(dossier: Path, library: Library, read: Fetch) -> None:
    """Raises every error of a refused dossier, with the user's own paths and rule files."""
    if read is read_from_disk:
        with redirect_reads(dossier, read_from_disk):
            Assessor(library).assess(dossier)
    else:
        Assessor(library).assess(Path(dossier.name))


def has_current_rules(record: Record, assessment: Assessment, library: Library) -> bool:
    """Whether the record's dossier, brought today, would be accepted under the very same rules.

    `assessment` is the record's own.
    """
    today = RecordInputs()
    try:
        with dossier_of(record) as path:
            today.add_rules(path, library)
            check_certificate_bounds(assessment)
    except InputError:
        return False
    return (
        replace(record, members=today.members).under("rules") == record.under("rules")
        and today.defaults == record.manifest.defaults
        and set(today.fields) >= set(record.manifest.fields)
    )


def redraft(record: Record, approval: Approval, signed: bool) -> Record:
    """A draft for another approval of the same dossier, evidence and rules."""
    manifest = record.manifest
    members = dict(record.members)
    for name in (RESULT, PAGES, LOGO):
        members.pop(name, None)
    inputs = RecordInputs(members, manifest.files, manifest.defaults, manifest.fields)
    return _draft(manifest.dossier, inputs, approval, signed)


def plain_name(what: str, text: str | None) -> str:
    """A name or number on one line, fit to be printed. `what` names it in the error."""
    if text is None:
        return ""
    text = " ".join(text.split())
    if not text or text != printable(text) or len(text) > _LONGEST_NAME:
        raise error(f"{what} cannot be used", fix=f"give 1 to {_LONGEST_NAME} printable characters")
    return text


def _draft(dossier: str, inputs: RecordInputs, approval: Approval, signed: bool) -> Record:
    manifest = Manifest(
        engine=VERSION,
        number=approval.number or _default_number(approval.date, inputs.members),
        date=approval.date,
        by=approval.by,
        issuer=approval.issuer,
        signed=signed,
        layout=LAYOUT,
        typst=typst_version(),
        dossier=dossier,
        files=inputs.files,
        defaults=inputs.defaults,
        fields=inputs.fields,
        sha256={},
    )
    members = dict(inputs.members)
    if approval.logo:
        members[LOGO] = approval.logo
    return Record(manifest, members)


def with_results(draft: Record, report: Report) -> Record:
    """The draft with its result and its page data."""
    results = {RESULT: as_json(report).encode(), PAGES: as_bytes(data_for_pages(draft, report))}
    return replace(draft, members=draft.members | results)


def issue(record: Record) -> bytes:
    """The approval's PDF, with the record attached."""
    return typeset_record(record, pack(record))


def data_for_pages(record: Record, report: Report) -> dict[str, Any]:
    """What the record's layout is given, with a stand-in for the record's own digest."""
    manifest = record.manifest
    logo = record.members.get(LOGO)
    approval = Approval(
        manifest.number, manifest.date, manifest.by, manifest.issuer, logo, _OWN_DIGEST
    )
    if manifest.layout == 1:
        return layout_1_data(report, approval)
    return page_data(report, approval)


def typeset_record(record: Record, packed: bytes) -> bytes:
    """The PDF of a record that is already packed.

    It is set with our own copy of the layout: a record holds data for it, and never a template.
    """
    data = json.loads(record.members[PAGES].decode().replace(_OWN_DIGEST, digest(packed)))
    logo = record.members.get(LOGO)
    return typeset_pages(
        data, record.manifest.layout, logo, {ATTACHMENT: packed}, record.manifest.date
    )


def typst_version() -> str:
    return version("typst")


def _default_number(date: str, members: dict[str, bytes]) -> str:
    """The date and a digest of the inputs, as in 20260331-5C1E09AB."""
    digests = {name: digest(content) for name, content in sorted(members.items())}
    suffix = digest(as_bytes(digests))[:8].upper()
    return f"{date.replace('-', '')}-{suffix}"
