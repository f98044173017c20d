"""Makes an approval document: the record, and the pages that the record gives."""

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
from railnorm.approval.gathering import Gathered, gather
from railnorm.base.diagnostics import error, printable
from railnorm.base.files import Fetch, read_from_disk
from railnorm.base.version import VERSION
from railnorm.report.as_json import as_json
from railnorm.report.as_pdf import LAYOUT, page_data, typeset_pages
from railnorm.report.model import Approval, Report
from railnorm.report.pdf_data import layout_1_data
from railnorm.rules.library import Library

# The pages show the record's digest, which the page data inside the record cannot hold.
_OWN_DIGEST = digest(b"the digest of this record")
_LONGEST_NAME = 200


def draft_record(
    dossier: Path, library: Library, approval: Approval, signed: bool, read: Fetch = read_from_disk
) -> Record:
    """All but the result and the page data, which are then worked out from the draft alone."""
    gathered = gather(dossier, library, read)
    return _drafted(dossier.name, gathered, approval, signed)


def stamped(record: Record, approval: Approval, signed: bool) -> Record:
    """A new draft with the same dossier, evidence and rules."""
    facts, own = record.manifest, (RESULT, PAGES, LOGO)
    members = {name: content for name, content in record.members.items() if name not in own}
    gathered = Gathered(members, facts.files, facts.defaults, facts.fields)
    return _drafted(facts.dossier, gathered, approval, signed)


def plain_name(what: str, text: str | None) -> str:
    if text is None:
        return ""
    text = " ".join(text.split())
    if not text or text != printable(text) or len(text) > _LONGEST_NAME:
        raise error(f"{what} cannot be used", fix=f"give 1 to {_LONGEST_NAME} printable characters")
    return text


def _drafted(dossier: str, gathered: Gathered, approval: Approval, signed: bool) -> Record:
    manifest = Manifest(
        engine=VERSION,
        number=approval.number or _number(approval.date, gathered.members),
        date=approval.date,
        by=approval.by,
        issuer=approval.issuer,
        signed=signed,
        layout=LAYOUT,
        typst=typst_version(),
        dossier=dossier,
        files=gathered.files,
        defaults=gathered.defaults,
        fields=gathered.fields,
        sha256={},
    )
    return Record(manifest, gathered.members | ({LOGO: approval.logo} if approval.logo else {}))


def completed(draft: Record, report: Report) -> Record:
    results = {RESULT: as_json(report).encode(), PAGES: as_bytes(data_for_pages(draft, report))}
    return replace(draft, members=draft.members | results)


def issue(record: Record) -> bytes:
    return typeset_record(record, pack(record))


def data_for_pages(record: Record, report: Report) -> dict[str, Any]:
    facts, logo = record.manifest, record.members.get(LOGO)
    approval = Approval(facts.number, facts.date, facts.by, facts.issuer, logo, _OWN_DIGEST)
    return (layout_1_data if facts.layout == 1 else page_data)(report, approval)


def typeset_record(record: Record, packed: bytes) -> bytes:
    """With our own copy of the layout: a record holds data for it, and never a template."""
    data = json.loads(record.members[PAGES].decode().replace(_OWN_DIGEST, digest(packed)))
    logo = record.members.get(LOGO)
    return typeset_pages(
        data, record.manifest.layout, logo, {ATTACHMENT: packed}, record.manifest.date
    )


def typst_version() -> str:
    return version("typst")


def _number(date: str, members: dict[str, bytes]) -> str:
    mark = digest(as_bytes({name: digest(content) for name, content in sorted(members.items())}))
    return f"{date.replace('-', '')}-{mark[:8].upper()}"
